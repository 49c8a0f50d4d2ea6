//! Parses the MPS format, free or in fixed columns.
//!
//! A *row* is a constraint or the objective, and a *column* is a variable. A *vector* is a named
//! set of right-hand sides, ranges or bounds. An *entry* is a line of data under a section's
//! header.
//!
//! Where solvers differ, this follows HiGHS and Gurobi: the first `N` row is the objective, its
//! right-hand side is minus the constant, and a variable between the markers `INTORG` and `INTEND`
//! is 0 or 1 if it has no bounds. The section `OBJNAME` may name another `N` row as the objective.

use super::errors::{quadratic, semi_continuous, truncated, unsupported, unsupported_section};
use super::model::{Model, Sense};
use super::names::NameMap;
use super::origin::Origin;
use crate::formats::read::location::Tally;
use crate::problem::{Error, Goal, Result, Text, excerpt, text};
use std::ops::Range;

/// The byte positions of the six fields of a line in the fixed format.
const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

/// How a line is split into fields.
#[derive(Clone, Copy, PartialEq)]
enum Variant {
    /// Spaces separate the fields.
    Free,
    /// The fields lie at [`FIXED_FIELDS`], so a name may hold spaces.
    Fixed,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Name,
    Goal,
    ObjectiveName,
    Rows,
    Columns,
    RightHandSides,
    Ranges,
    Bounds,
    Quadratic,
    /// A section that is valid in the format, but is not supported here.
    Unsupported,
    End,
}

/// The spellings of each section's header.
const HEADERS: [(Section, &[&str]); 11] = [
    (Section::Name, &["NAME"]),
    (Section::Goal, &["OBJSENSE", "OBJSENS"]),
    (Section::ObjectiveName, &["OBJNAME"]),
    (Section::Rows, &["ROWS", "LAZYCONS"]),
    (Section::Columns, &["COLUMNS"]),
    (Section::RightHandSides, &["RHS"]),
    (Section::Ranges, &["RANGES"]),
    (Section::Bounds, &["BOUNDS"]),
    (
        Section::Quadratic,
        &["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"],
    ),
    (
        Section::Unsupported,
        &[
            "SOS",
            "SETS",
            "INDICATORS",
            "USERCUTS",
            "GENCONS",
            "PWLOBJ",
            "CSECTION",
            "SCENARIOS",
        ],
    ),
    (Section::End, &["ENDATA"]),
];

/// Whether the header `ROWS` stands near the top.
pub fn is_recognized(text: &str) -> bool {
    /// How many lines are searched, blank lines and comments aside. Only the model's name, the goal
    /// and the objective's name come before `ROWS`.
    const SEARCHED_LINES: usize = 8;
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('*'));
    lines.take(SEARCHED_LINES).any(|line| line == "ROWS")
}

/// Parses an MPS file, in the free format or else the fixed one, and adds remarks for the user to
/// `notes`.
pub fn parse<'a>(text: &'a str, notes: &mut Vec<Text>) -> Result<Model<'a>> {
    // The free format reads fixed files too, unless a name holds spaces. If both formats fail, the
    // error on the later line is reported, since its format is likelier to be the right one.
    let parser = Parser::run(text, Variant::Free).or_else(|free_error| {
        Parser::run(text, Variant::Fixed).map_err(|fixed_error| {
            if fixed_error.line() > free_error.line() {
                fixed_error
            } else {
                free_error
            }
        })
    })?;
    let mut model = parser.model;
    for (row, sides) in parser.row_sides.iter().enumerate() {
        sides.apply_to(&mut model, row);
    }
    let mut implicit_binaries = Tally::default();
    for (variable, has_bound) in model.variables.iter_mut().zip(parser.has_bound) {
        if variable.is_integer && !has_bound {
            variable.make_binary();
            implicit_binaries.add(variable.origin.line);
        }
    }
    notes.extend(implicit_binaries.note(text!(
        "Integer variables with no bounds, taken as 0 or 1, as is the rule for MPS",
        "Целых переменных без границ (считаются равными 0 или 1, как принято в MPS)"
    )));
    notes.extend(parser.free_rows.note(text!(
        "N rows other than the objective, left out",
        "Строк типа N, кроме целевой (пропущены)"
    )));
    Ok(model)
}

/// What a name under `ROWS` stands for.
#[derive(Clone, Copy)]
enum RowKind {
    Objective,
    /// An `N` row other than the objective. It constrains nothing.
    Free,
    /// The row of the model with this index.
    Constraint(usize),
}

/// What the sections `ROWS`, `RHS` and `RANGES` say of one constraint.
struct RowSides {
    sense: Sense,
    /// The right-hand side, which is 0 unless it is given.
    right_hand_side: Option<f64>,
    /// The distance from the right-hand side to the row's other bound, if it has one.
    range: Option<f64>,
}

impl RowSides {
    /// Sets the lower and the upper bound of this row of the model.
    fn apply_to(&self, model: &mut Model, row: usize) {
        let number = self.right_hand_side.unwrap_or(0.0);
        model.set_side(row, self.sense, number);
        let Some(range) = self.range else {
            return;
        };
        // The range's sign matters only for an equation.
        if self.sense == Sense::AtMost || (self.sense == Sense::Equal && range < 0.0) {
            model.set_side(row, Sense::AtLeast, number - range.abs());
        } else {
            model.set_side(row, Sense::AtMost, number + range.abs());
        }
    }
}

#[derive(Default)]
struct Parser<'a> {
    model: Model<'a>,
    /// The line being read, from 1.
    line: usize,
    /// The name of the objective's row.
    objective: Option<&'a str>,
    row_kinds: NameMap<'a, RowKind>,
    /// What the file says of the bounds of each row of the model, by its index.
    row_sides: Vec<RowSides>,
    /// For each variable, whether it is named under `BOUNDS`.
    has_bound: Vec<bool>,
    /// The name of the current section's one vector of sides, ranges or bounds.
    vector_name: Option<&'a str>,
    /// The name and the index of the variable on the last line under `COLUMNS`.
    last_column: Option<(&'a str, usize)>,
    /// Whether the line lies between the markers `INTORG` and `INTEND`.
    is_in_integer_block: bool,
    /// The `N` rows other than the objective, counted for a note.
    free_rows: Tally,
}

impl<'a> Parser<'a> {
    /// Reads the whole text in one variant of the format, and returns the finished parser.
    fn run(text: &'a str, variant: Variant) -> Result<Self> {
        let mut parser = Self::default();
        let mut section = Section::Name;
        let mut header = "";
        let mut fields = Vec::new();
        let is_ascii = text.is_ascii();
        for (number, line) in (1..).zip(text.trim_end().lines()) {
            parser.line = number;
            // One field more than any entry has is enough to refuse a longer line.
            let max_fields = FIXED_FIELDS.len() + 1;
            fields.clear();
            if is_ascii {
                fields.extend(line.split_ascii_whitespace().take(max_fields));
            } else {
                fields.extend(line.split_whitespace().take(max_fields));
            }
            let Some(&first) = fields.first().filter(|&&first| first != "$") else {
                continue;
            };
            if first.starts_with('*') {
                parser.model.goal = parser.model.goal.or_else(|| pulp_goal(line));
                continue;
            }
            fields.truncate(parser.count_fields_before_comment(&fields, section));
            if section == Section::End {
                return Err(parser.text_after_end());
            }
            if let Some(next) = parser.section_opened_by(&fields, line.starts_with(first), section)
            {
                section = next;
                header = first;
                parser.open_section(section, line, &fields)?;
                continue;
            }
            if variant == Variant::Fixed && section != Section::Goal {
                fields = fixed_fields(line).ok_or_else(|| parser.malformed(header))?;
            }
            parser.parse_entry(section, header, &fields)?;
        }
        if section != Section::End {
            return Err(truncated(parser.line, "ENDATA"));
        }
        if let Some(name) = parser.objective
            && !matches!(parser.row_kinds.get(name), Some(RowKind::Objective))
        {
            return Err(parser.no_such_row(name));
        }
        Ok(parser)
    }

    /// Reads what follows a header on its own line.
    fn open_section(&mut self, section: Section, line: &'a str, fields: &[&'a str]) -> Result<()> {
        let header = fields[0];
        self.vector_name = None;
        match section {
            Section::Name => {
                let title = line.trim()[header.len()..].trim();
                self.model.title = (!title.is_empty()).then_some(title);
            }
            Section::Goal | Section::ObjectiveName if fields.len() > 1 => {
                self.parse_entry(section, header, &fields[1..])?;
            }
            _ => {}
        }
        Ok(())
    }

    /// The number of fields before a comment. A comment opens with a `$`, but so may a name.
    fn count_fields_before_comment(&self, fields: &[&str], section: Section) -> usize {
        let introduces_name = matches!(
            section,
            Section::Rows | Section::Bounds | Section::ObjectiveName
        );
        let is_name = |position: usize, field: &str| {
            (introduces_name && position == 1 && field != "$")
                || self.row_kinds.contains(field)
                || self.model.variable_indices.contains(field)
        };
        (1..fields.len())
            .find(|&position| {
                fields[position].starts_with('$') && !is_name(position, fields[position])
            })
            .unwrap_or(fields.len())
    }

    /// The section that this line opens, if it is a header. The first word alone does not tell,
    /// since a variable may be named `RHS` and an entry need not be indented. But an entry has more
    /// fields than a header.
    fn section_opened_by(
        &self,
        fields: &[&str],
        is_unindented: bool,
        current: Section,
    ) -> Option<Section> {
        if fields.len() > 2 && !self.row_kinds.is_empty() {
            return None;
        }
        let &(section, _) = HEADERS.iter().find(|(_, names)| {
            names
                .iter()
                .any(|name| fields[0].eq_ignore_ascii_case(name))
        })?;
        let fits = match section {
            Section::Name => self.row_kinds.is_empty(),
            Section::Goal | Section::ObjectiveName | Section::Quadratic => {
                fields.len() == 1
                    || (fields.len() == 2 && (is_unindented || current == Section::Name))
            }
            _ => fields.len() == 1,
        };
        fits.then_some(section)
    }

    /// Reads one entry of `section`. `header` is the section's name as written, for messages.
    fn parse_entry(&mut self, section: Section, header: &str, fields: &[&'a str]) -> Result<()> {
        match (section, fields) {
            (Section::Goal, &[goal]) => {
                self.model.goal = Some(goal_named(goal).ok_or_else(|| self.malformed(header))?)
            }
            (Section::ObjectiveName, &[name]) => self.objective = Some(name),
            (Section::Rows, &[kind, name]) => self.parse_row(kind, name)?,
            // Gurobi gives each of several objectives a priority, a weight and two tolerances.
            (Section::Rows, &["N", name, _, _, _, _]) => return Err(self.several_objectives(name)),
            (Section::Columns, &[_, "'MARKER'", "'INTORG'"]) => self.is_in_integer_block = true,
            (Section::Columns, &[_, "'MARKER'", "'INTEND'"]) => self.is_in_integer_block = false,
            (Section::Columns, &[name, ref pairs @ ..]) if matches!(pairs.len(), 2 | 4) => {
                self.parse_column(name, pairs)?
            }
            // A line with no variable continues the variable of the line above.
            (Section::Columns, &[row, _] | &[row, _, _, _]) if self.row_kinds.contains(row) => {
                let (name, _) = self.last_column.ok_or_else(|| self.malformed(header))?;
                self.parse_column(name, fields)?;
            }
            (Section::RightHandSides | Section::Ranges, _) => {
                // One or two pairs of a row and a number, which the vector's name may precede.
                let (vector_name, pairs) = match fields {
                    [_, _] | [_, _, _, _] => (None, fields),
                    [vector_name, pairs @ ..] if matches!(pairs.len(), 2 | 4) => {
                        (Some(*vector_name), pairs)
                    }
                    _ => return Err(self.malformed(header)),
                };
                self.check_vector(vector_name)?;
                for pair in pairs.chunks(2) {
                    self.parse_side(pair[0], pair[1], section)?;
                }
            }
            (Section::Bounds, &[kind, ref rest @ ..]) => {
                self.parse_bound(&kind.to_ascii_uppercase(), rest)?
            }
            (Section::Quadratic, &[name, ..]) => return Err(quadratic(self.line, name)),
            (Section::Unsupported, _) => {
                return Err(unsupported_section(self.line, header, &fields.join(" ")));
            }
            _ => return Err(self.malformed(header)),
        }
        Ok(())
    }

    /// Reads an entry of `ROWS`. Its `kind` is `L` (≤), `G` (≥), `E` (=) or `N` (no constraint).
    fn parse_row(&mut self, kind: &str, name: &'a str) -> Result<()> {
        let sense = match kind {
            "L" | "l" => Some(Sense::AtMost),
            "G" | "g" => Some(Sense::AtLeast),
            "E" | "e" => Some(Sense::Equal),
            "N" | "n" => None,
            _ => return Err(self.malformed("ROWS")),
        };
        let row_kind = if let Some(sense) = sense {
            self.row_sides.push(RowSides {
                sense,
                right_hand_side: None,
                range: None,
            });
            RowKind::Constraint(self.model.add_row(name, Origin::line(self.line))?)
        } else if self.objective.is_none_or(|objective| objective == name) {
            self.objective = Some(name);
            RowKind::Objective
        } else {
            self.free_rows.add(self.line);
            RowKind::Free
        };
        if self.row_kinds.contains(name) {
            return Err(self.repeated_row(name));
        }
        self.row_kinds.get_or_insert(name, row_kind);
        Ok(())
    }

    /// Reads a variable's coefficients, from pairs of a row's name and a number.
    fn parse_column(&mut self, name: &'a str, pairs: &[&str]) -> Result<()> {
        let variable = match self.last_column {
            Some((last, variable)) if last == name => variable,
            _ => self.model.variable(name, self.line)?,
        };
        self.last_column = Some((name, variable));
        self.has_bound.resize(self.model.variables.len(), false);
        self.model.variables[variable].is_integer |= self.is_in_integer_block;
        for pair in pairs.chunks(2) {
            let row_name = pair[0];
            let number_text = pair[1];
            let row_kind = self.row_kind(row_name)?;
            let number = self.parse_number(number_text)?;
            // A repeated entry is refused, since solvers disagree on whether it adds to the first
            // or replaces it. A repeat goes unnoticed if the objective's first entry was 0, or if
            // another variable has entered the row in between.
            match row_kind {
                _ if number.is_infinite() => return Err(self.not_a_number(number_text)),
                RowKind::Objective if self.model.variables[variable].value != 0.0 => {
                    return Err(self.repeated_row(row_name));
                }
                RowKind::Objective => self.model.variables[variable].value = number,
                RowKind::Constraint(row)
                    if self.model.rows[row]
                        .terms
                        .last()
                        .is_some_and(|&(last, _)| last == variable) =>
                {
                    return Err(self.repeated_row(row_name));
                }
                RowKind::Constraint(row) => self.model.add_term(row, variable, number)?,
                RowKind::Free => {}
            }
        }
        Ok(())
    }

    /// Reads a row's right-hand side or its range, as `section` says.
    fn parse_side(&mut self, name: &str, number: &str, section: Section) -> Result<()> {
        let number = self.parse_number(number)?;
        let slot = match (self.row_kind(name)?, section) {
            (RowKind::Constraint(row), Section::RightHandSides) => {
                &mut self.row_sides[row].right_hand_side
            }
            (RowKind::Constraint(row), _) => &mut self.row_sides[row].range,
            (RowKind::Objective, Section::RightHandSides) => {
                self.model.constant = -number;
                return Ok(());
            }
            _ => return Ok(()),
        };
        if slot.is_some() {
            return Err(self.repeated_row(name));
        }
        *slot = Some(number);
        Ok(())
    }

    /// Reads an entry of `BOUNDS`. `kind` is its type in upper case, such as `UP`. `fields` are the
    /// rest: perhaps the vector's name, then the variable, and a number if the type needs one.
    fn parse_bound(&mut self, kind: &str, fields: &[&'a str]) -> Result<()> {
        let needs_number = !["FR", "MI", "PL", "BV"].contains(&kind);
        let (vector_name, name, number) = match *fields {
            [vector_name, name, number] => (Some(vector_name), name, self.parse_number(number)?),
            [vector_name, name] if !needs_number && self.model.variable_indices.contains(name) => {
                (Some(vector_name), name, 0.0)
            }
            [name, number] => (None, name, self.parse_number(number)?),
            [name] if !needs_number => (None, name, 0.0),
            _ => return Err(self.malformed("BOUNDS")),
        };
        self.check_vector(vector_name)?;
        // A variable that is missing from COLUMNS is refused, since it cannot be told from a
        // misspelling. HiGHS does write such files, for a variable that is in neither the objective
        // nor a row.
        let variable = self.model.variable_indices.get(name);
        let variable = variable.ok_or_else(|| self.no_such_variable(name))?;
        let (lower, upper) = match kind {
            "LO" | "LI" => (Some(number), None),
            "UP" | "UI" => (None, Some(number)),
            "FX" => (Some(number), Some(number)),
            "BV" => (Some(0.0), Some(1.0)),
            "FR" => (Some(f64::NEG_INFINITY), Some(f64::INFINITY)),
            "MI" => (Some(f64::NEG_INFINITY), None),
            "PL" => (None, Some(f64::INFINITY)),
            "SC" | "SI" => return Err(semi_continuous(self.line, name)),
            _ => return Err(self.malformed("BOUNDS")),
        };
        if let Some(lower) = lower {
            self.model
                .set_bound(variable, Sense::AtLeast, lower, self.line);
        }
        if let Some(upper) = upper {
            self.model
                .set_bound(variable, Sense::AtMost, upper, self.line);
        }
        self.model.variables[variable].is_integer |= ["LI", "UI", "BV"].contains(&kind);
        self.has_bound[variable] = true;
        Ok(())
    }

    /// Refuses a second vector in one section. The format allows several as alternatives, but does
    /// not say which to use.
    fn check_vector(&mut self, name: Option<&'a str>) -> Result<()> {
        self.vector_name = self.vector_name.or(name);
        match name {
            Some(name) if self.vector_name != Some(name) => Err(self.second_vector(name)),
            _ => Ok(()),
        }
    }

    fn row_kind(&self, name: &str) -> Result<RowKind> {
        self.row_kinds
            .get(name)
            .ok_or_else(|| self.no_such_row(name))
    }

    /// Parses a number. Its exponent may have a D, as Fortran writes it.
    fn parse_number(&self, text: &str) -> Result<f64> {
        if let Ok(whole) = text.parse::<u32>() {
            return Ok(whole.into());
        }
        let number = text.parse().or_else(|_| {
            text.replace(['D', 'd'], "e")
                .replace('−', "-")
                .parse::<f64>()
        });
        number
            .ok()
            .filter(|number| !number.is_nan())
            .ok_or_else(|| self.not_a_number(text))
    }

    fn error(&self, fault: Text) -> Error {
        Origin::line(self.line).error(fault)
    }

    fn text_after_end(&self) -> Error {
        self.error(text!(
            "nothing may follow ENDATA.",
            "после ENDATA ничего не должно быть."
        ))
    }

    fn several_objectives(&self, name: &str) -> Error {
        let name = excerpt(name);
        let cause = text!(
            "“{name}” is one of several objectives.",
            "«{name}» — одна из нескольких целевых функций."
        );
        unsupported(Origin::line(self.line), cause)
    }

    fn second_vector(&self, name: &str) -> Error {
        let name = excerpt(name);
        self.error(text!(
            "“{name}” starts a second vector in this section. Keep one.",
            "с «{name}» в этом разделе начинается второй вектор. Оставьте один."
        ))
    }

    fn no_such_variable(&self, name: &str) -> Error {
        let name = excerpt(name);
        self.error(text!(
            "there is no variable “{name}” under COLUMNS.",
            "в разделе COLUMNS нет переменной «{name}»."
        ))
    }

    fn not_a_number(&self, text: &str) -> Error {
        let shown = excerpt(text);
        self.error(text!(
            "“{shown}” is not a number. Write one such as 1234.5.",
            "«{shown}» — не число. Запишите, например, 1234.5."
        ))
    }

    fn no_such_row(&self, name: &str) -> Error {
        self.error(text!(
            "there is no row “{name}” under ROWS.",
            "в разделе ROWS нет строки «{name}».",
            name = excerpt(name)
        ))
    }

    fn repeated_row(&self, name: &str) -> Error {
        self.error(text!(
            "the row “{name}” is given twice here. Keep one.",
            "строка «{name}» задана здесь дважды. Оставьте одну.",
            name = excerpt(name)
        ))
    }

    /// The error for a line that does not fit the section under `header`, with a sample of one that
    /// does.
    fn malformed(&self, header: &str) -> Error {
        let section = if header.is_empty() { "NAME" } else { header };
        let sample = match section.to_ascii_uppercase().as_str() {
            "ROWS" | "LAZYCONS" => "L rooms",
            "COLUMNS" => "x rooms 1",
            "RHS" | "RANGES" => "set rooms 4",
            "BOUNDS" => "UP set x 4",
            "OBJSENSE" | "OBJSENS" => "MAX",
            _ => "ROWS",
        };
        self.error(text!(
            "this is neither an entry of the section {section} nor the header of a section. \
             Expected a line such as “{sample}”; a comment opens with * or $.",
            "это не запись раздела {section} и не заголовок раздела. Ожидается строка вроде \
             «{sample}»; комментарий начинается с * или $."
        ))
    }
}

/// The goal, if this line is the comment in which PuLP states it.
fn pulp_goal(line: &str) -> Option<Goal> {
    goal_named(line.trim_start().strip_prefix("*SENSE:")?.trim())
}

fn goal_named(word: &str) -> Option<Goal> {
    match word.to_ascii_lowercase().as_str() {
        "max" | "maximize" | "maximise" => Some(Goal::Max),
        "min" | "minimize" | "minimise" => Some(Goal::Min),
        _ => None,
    }
}

/// The fields of a line in the fixed format that are not blank; `None` if anything stands between
/// or after the fields.
fn fixed_fields(line: &str) -> Option<Vec<&str>> {
    /// How many columns of a line hold data. The rest is ignored: punched cards had their sequence
    /// number there.
    const CARD_COLUMNS: usize = 72;
    // A comment may open in either field that would hold a row's name.
    let opens_comment = |&start: &usize| {
        line.get(start..)
            .is_some_and(|rest| rest.trim_start().starts_with('$'))
    };
    let end = [FIXED_FIELDS[2].start, FIXED_FIELDS[4].start]
        .into_iter()
        .find(opens_comment)
        .unwrap_or(CARD_COLUMNS);
    let line = line.get(..end).unwrap_or(line);
    let is_stray = |(position, c): (usize, char)| {
        c != ' ' && !FIXED_FIELDS.iter().any(|field| field.contains(&position))
    };
    if line.char_indices().any(is_stray) {
        return None;
    }
    let fields = FIXED_FIELDS
        .iter()
        .map(|field| line.get(field.start.min(line.len())..field.end.min(line.len())));
    fields
        .map(|field| field.map(str::trim))
        .filter(|&field| field != Some(""))
        .collect()
}
