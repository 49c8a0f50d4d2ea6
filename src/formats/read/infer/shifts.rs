//! Infers how to read a table of shifts.
//!
//! The table is either a *list*, with a row for each shift, or a grid of *marks*: a demand table
//! with a mark in each period that a shift covers. In a list, a column's *part* is what it says
//! about each shift, such as its start or its cost. A *place* is an index into the rows of a
//! [`DenseTable`], which leaves out empty columns. A *bare* number is one with no unit.

use super::demand::{self, marks};
use super::dense::{CellKind, DenseTable, List, SEARCHED_ROWS};
use super::numbers::{number_format, one_currency};
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{Findings, Inferred, ReadResult};
use crate::formats::read::location::unreadable;
use crate::formats::read::options::{ReadOptions, TableLayout};
use crate::formats::read::sheet::{Cell, CommonCurrency, Grid, NumberFormat};
use crate::formats::read::spec::shifts::{
    BareLength, MIN_BARE_BREAK_MINUTES, ShiftColumn, ShiftListSpec, ShiftMarksSpec, ShiftPart,
    ShiftsSpec,
};
use crate::formats::read::values::headings::roster_words::{
    AFTER, AT, BREAKS, DAYS, ENDS, HOURLY, HOURS, LENGTHS, MAXIMUM, MINIMUM, MINUTES, NAMES,
    NEEDED, PAY, PEOPLE, STARTS,
};
use crate::formats::read::values::{
    HOUR, MINUTE, any_number, is_among, mentions, time_range, unit_named, words,
};
use crate::problem::{Error, Result, Text, text};

/// The short words that mean a start or an end even in a heading of several words, as in “break
/// to”.
const UNAMBIGUOUS_SHORT_WORDS: &str = "to до с по";
/// The words for time that name no unit.
const TIME_WORDS: &str = "time время zeit";
/// The parts that say when a shift is over. A list needs one of them.
const ENDING_PARTS: [ShiftPart; 4] = [
    ShiftPart::Length,
    ShiftPart::Longest,
    ShiftPart::End,
    ShiftPart::Days,
];

/// The likeliest specification of a table of shifts that agrees with the options.
pub fn infer(grid: &Grid, options: &ReadOptions) -> Inferred<ShiftsSpec> {
    Inferred::run(|findings| {
        let table = DenseTable::whole(grid)?;
        let marks = marks::find(&table);
        let header = find_header(&table);
        let is_demand = options.layout == Some(TableLayout::Demand);
        match marks {
            None if is_demand => Err(no_marks().into()),
            Some(marks) if is_demand => {
                marks_spec(grid, marks, options, findings).map(ShiftsSpec::Marks)
            }
            // A list may tick the days of its shifts, which looks like marks. So a list's header
            // wins unless the marks are unmistakable.
            Some(marks) if marks.is_unmistakable() || !is_list_header(&table, header) => {
                marks_spec(grid, marks, options, findings).map(ShiftsSpec::Marks)
            }
            _ => list_spec(grid, table, header, options, findings).map(ShiftsSpec::List),
        }
    })
}

/// Whether a demand table holds its own shifts, as a grid of marks.
pub fn has_marks(grid: &Grid) -> bool {
    DenseTable::whole(grid).is_ok_and(|table| marks::find(&table).is_some())
}

/// How clearly a sheet holds shifts: 2 if it has marks, or a header with a name or pay; 1 if its
/// header has only other parts, such as times; and 0 otherwise. A workbook's sheet is chosen by
/// this.
pub fn clarity(grid: &Grid) -> u8 {
    if has_marks(grid) {
        return 2;
    }
    let Some(table) = DenseTable::top(grid, SEARCHED_ROWS) else {
        return 0;
    };
    let Some(header) = find_header(&table) else {
        return 0;
    };
    let is_specific_to_shifts = |cell: &Cell| {
        matches!(
            part_named(cell.text),
            Some(ShiftPart::Name | ShiftPart::Cost | ShiftPart::Rate)
        )
    };
    if table.rows[header].iter().any(is_specific_to_shifts) {
        2
    } else {
        1
    }
}

/// Whether a header is that of a list of shifts, rather than of a demand. It must name an end or a
/// length, and also a name or pay.
fn is_list_header(table: &DenseTable, header: Option<usize>) -> bool {
    let has = |parts: &[ShiftPart]| {
        let mut headings = header.into_iter().flat_map(|header| &table.rows[header]);
        headings.any(|cell| part_named(cell.text).is_some_and(|part| parts.contains(&part)))
    };
    has(&[ShiftPart::End, ShiftPart::Length])
        && has(&[ShiftPart::Name, ShiftPart::Cost, ShiftPart::Rate])
}

fn marks_spec(
    grid: &Grid,
    marks: marks::Marks,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<ShiftMarksSpec> {
    let costs: Vec<Cell> = (marks.shifts.iter())
        .filter_map(|shift| Some(grid.cell(shift.cost?)))
        .collect();
    findings.mention(text!(
        "from the marks in its periods",
        "по отметкам в периодах"
    ));
    match costs.first() {
        None => findings.decide(Decision::by_convention(Topic::Unit, no_costs())),
        Some(cell) if !marks.has_labelled_wages => {
            let statement = taken_as_costs_from(cell);
            findings.decide(Decision::by_convention(Topic::Column, statement));
        }
        Some(_) => {}
    }
    // The demand's own findings are reported when it is read, so they are dropped here.
    let (inferred_demand, _outline) = demand::infer(grid, options);
    Ok(ShiftMarksSpec {
        demand: inferred_demand.spec?,
        shifts: marks.shifts,
        numbers: cost_format(grid, &costs, options, findings)?,
    })
}

/// Infers the number format of the costs, and refuses costs in several currencies.
fn cost_format(
    grid: &Grid,
    costs: &[Cell],
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<NumberFormat> {
    let given = NumberFormat {
        decimal: options.decimal,
        prefix: None,
    };
    one_currency(costs.iter().copied(), CommonCurrency::default(), findings)?;
    number_format(grid, costs.iter().copied(), given, findings)
}

/// The specification of a list of shifts. `header` is the index of the row that looks like its
/// header, which the user's option overrides.
fn list_spec(
    grid: &Grid,
    table: DenseTable,
    header: Option<usize>,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<ShiftListSpec> {
    let (first_row, has_header) = match options.header {
        Some(line) => (table.first_below(line), line > 0),
        None => (header.map_or(0, |header| header + 1), header.is_some()),
    };
    let mut list = List::below(table, first_row, has_header);
    if list.body.rows.is_empty() {
        return Err(no_shifts().into());
    }
    list.filter(options, findings)?;
    let mut parts = ColumnParts {
        list: &list,
        places: Vec::new(),
    };
    let unknown = parts.assign_by_headings()?;
    parts.assign_by_contents(&unknown, has_header, findings);
    if ENDING_PARTS.iter().all(|&part| parts.place(part).is_none()) {
        return Err(no_shifts().into());
    }
    let pay = parts
        .place(ShiftPart::Cost)
        .or(parts.place(ShiftPart::Rate));
    let costs: Vec<Cell> = pay
        .into_iter()
        .flat_map(|place| list.body.column(place))
        .collect();
    let numbers = cost_format(grid, &costs, options, findings)?;
    let column = |&(part, place): &(ShiftPart, usize)| ShiftColumn {
        part,
        column: list.body.column_numbers[place] - 1,
        unit: parts.unit(part, place),
    };
    let columns: Vec<ShiftColumn> = parts.places.iter().map(column).collect();
    for statement in parts.assumptions() {
        findings.decide(Decision::by_convention(Topic::Unit, statement));
    }
    // A merged cell carries the first line that it covers, so a row's own line is the greatest.
    let line = |row: &Vec<Cell>| row.iter().map(|cell| cell.line).max();
    Ok(ShiftListSpec {
        lines: list.body.rows.iter().filter_map(line).collect(),
        columns,
        numbers,
    })
}

/// The part that a heading names; `None` if the heading is not understood.
fn part_named(heading: &str) -> Option<ShiftPart> {
    let words = words(heading);
    let has_word_of = |list| words.iter().any(|word| is_among(word, list));
    // “De” and “a” mean a start and an end only where they stand alone, or beside one of
    // `UNAMBIGUOUS_SHORT_WORDS`.
    let is_unambiguous = |word: &String| {
        word.chars().count() > 2 || words.len() == 1 || has_word_of(UNAMBIGUOUS_SHORT_WORDS)
    };
    let clearly_mentions = |list| {
        words
            .iter()
            .any(|word| is_among(word, list) && is_unambiguous(word))
    };
    if has_word_of(BREAKS) {
        return Some(if has_word_of(AFTER) {
            ShiftPart::BreakAfter
        } else if clearly_mentions(ENDS) {
            ShiftPart::BreakEnd
        } else if clearly_mentions(STARTS) || (has_word_of(AT) && words.len() == 2) {
            ShiftPart::BreakStart
        } else {
            ShiftPart::Break
        });
    }
    let is_length = has_word_of(LENGTHS) || has_word_of(HOURS);
    // “min” is the unit in “length (min)”, but means the minimum in “min length”.
    let starts_with_min = words.first().is_some_and(|word| is_among(word, MINIMUM));
    // The first rule that holds gives the part.
    let rules = [
        (
            has_word_of(HOURLY) || (has_word_of(PAY) && has_word_of(HOURS)),
            ShiftPart::Rate,
        ),
        (has_word_of(PAY), ShiftPart::Cost),
        (has_word_of(MAXIMUM) && is_length, ShiftPart::Longest),
        (has_word_of(MAXIMUM), ShiftPart::MaxPeople),
        (starts_with_min && is_length, ShiftPart::Shortest),
        (has_word_of(MINIMUM) && !is_length, ShiftPart::MinPeople),
        (clearly_mentions(STARTS), ShiftPart::Start),
        (clearly_mentions(ENDS), ShiftPart::End),
        (
            is_length || (has_word_of(MINUTES) && heading.len() > "min".len()),
            ShiftPart::Length,
        ),
        (has_word_of(DAYS), ShiftPart::Days),
        (has_word_of(NAMES), ShiftPart::Name),
    ];
    rules
        .into_iter()
        .find(|&(fits, _)| fits)
        .map(|(_, part)| part)
}

/// The index of the row with the most known headings, of the rows that have no data and that name a
/// start, a length or days. Of equal rows, the first is taken.
fn find_header(table: &DenseTable) -> Option<usize> {
    let parts_in = |index: usize| {
        table.rows[index]
            .iter()
            .filter_map(|cell| part_named(cell.text))
    };
    let is_header = |&index: &usize| {
        let is_data = |cell: &Cell| {
            matches!(
                CellKind::of_cell(cell.text),
                CellKind::Numbers | CellKind::Times
            )
        };
        let is_timing = |part| {
            part == ShiftPart::Start || (part != ShiftPart::End && ENDING_PARTS.contains(&part))
        };
        !table.rows[index].iter().any(is_data) && parts_in(index).any(is_timing)
    };
    let headers = (0..table.rows.len().min(SEARCHED_ROWS)).filter(is_header);
    headers.rev().max_by_key(|&index| parts_in(index).count())
}

/// The parts that the columns of a list have been given so far.
struct ColumnParts<'l, 'a> {
    list: &'l List<'a>,
    /// Each part, with its place in the rows.
    places: Vec<(ShiftPart, usize)>,
}

impl ColumnParts<'_, '_> {
    fn place(&self, part: ShiftPart) -> Option<usize> {
        let found = self.places.iter().find(|&&(assigned, _)| assigned == part);
        found.map(|&(_, place)| place)
    }

    fn lacks(&self, part: ShiftPart) -> bool {
        self.place(part).is_none()
    }

    fn cell_kind(&self, place: usize) -> CellKind {
        CellKind::of(self.list.body.column(place))
    }

    /// Assigns the parts that the headings name. Returns the filled places whose headings are not
    /// understood.
    fn assign_by_headings(&mut self) -> Result<Vec<usize>> {
        let header = &self.list.header;
        let parts: Vec<Option<ShiftPart>> =
            header.iter().map(|cell| part_named(cell.text)).collect();
        let is_filled: Vec<bool> = (0..header.len())
            .map(|place| self.cell_kind(place) != CellKind::Nothing)
            .collect();
        let has_any_of = |sought: &[ShiftPart]| {
            (0..header.len()).any(|place| {
                is_filled[place] && parts[place].is_some_and(|part| sought.contains(&part))
            })
        };
        let has_pay = has_any_of(&[ShiftPart::Cost, ShiftPart::Rate]);
        let has_ending = has_any_of(&ENDING_PARTS);
        let mut unknown = Vec::new();
        for (place, &part) in parts.iter().enumerate() {
            // A column of costs that was left empty must not make every shift cost 1.
            let is_empty_pay = !has_pay
                && part == Some(ShiftPart::Cost)
                && self.list.body.column(place).all(Cell::is_blank);
            if !is_filled[place] && !is_empty_pay {
                continue;
            }
            let part = match part {
                None => {
                    unknown.push(place);
                    continue;
                }
                Some(ShiftPart::Name) if !self.lacks(ShiftPart::Name) => continue,
                Some(ShiftPart::Days) if self.cell_kind(place) == CellKind::Numbers => {
                    ShiftPart::Length
                }
                // With nothing else to say how long a shift is, “min” is its minutes.
                Some(ShiftPart::MinPeople) if !has_ending && self.has_start_and_no_range() => {
                    ShiftPart::Length
                }
                Some(part) => part,
            };
            if !self.lacks(part) {
                return Err(same_heading(header[place]));
            }
            self.places.push((part, place));
        }
        Ok(unknown)
    }

    /// Whether there is a column of starts, and the first row has no range of times such as
    /// `9:00-17:00`.
    fn has_start_and_no_range(&self) -> bool {
        let first_row = &self.list.body.rows[0];
        !self.lacks(ShiftPart::Start)
            && first_row.iter().all(|cell| time_range(cell.text).is_none())
    }

    /// Gives the columns with unknown headings the parts that their cells suggest.
    fn assign_by_contents(&mut self, unknown: &[usize], has_header: bool, findings: &mut Findings) {
        let list = self.list;
        // A first column that only numbers the rows says nothing about the shifts.
        let is_counter =
            |place: usize| place == 0 && list.body.rows.len() > 1 && list.counts_rows(0);
        // A number of people is no cost, whatever else it may be.
        let may_be_cost = |place: usize| {
            let counts_people = [NEEDED, PEOPLE]
                .iter()
                .any(|words| mentions(list.header[place].text, words));
            self.cell_kind(place) == CellKind::Numbers && !is_counter(place) && !counts_people
        };
        let cost_candidates: Vec<usize> = unknown
            .iter()
            .copied()
            .filter(|&place| may_be_cost(place))
            .collect();
        for &place in unknown.iter().filter(|&&place| !is_counter(place)) {
            let is_range = time_range(list.body.rows[0][place].text).is_some();
            let possible: &[ShiftPart] = match self.cell_kind(place) {
                CellKind::Times if is_range => &[ShiftPart::Length],
                CellKind::Times if !has_header => &[ShiftPart::Start, ShiftPart::End],
                CellKind::Numbers if cost_candidates == [place] && self.lacks(ShiftPart::Rate) => {
                    &[ShiftPart::Cost]
                }
                CellKind::Words | CellKind::DayParts => &[ShiftPart::Name],
                _ => &[],
            };
            let part = possible.iter().copied().find(|&part| self.lacks(part));
            let statement = match part {
                Some(ShiftPart::Cost) => Some(taken_as_cost(&list.name(place))),
                Some(_) => None,
                None => Some(not_read(&list.name(place))),
            };
            if let Some(statement) = statement {
                findings.decide(Decision::by_convention(Topic::Column, statement));
            }
            self.places.extend(part.map(|part| (part, place)));
        }
    }

    /// The unit of a bare number in a column: the one that its heading names, or else the usual one
    /// for its part.
    fn unit(&self, part: ShiftPart, place: usize) -> BareLength {
        let words = words(self.list.header[place].text);
        let units = words.iter().filter(|word| !is_among(word, TIME_WORDS));
        // The “min” of “min hours” is no unit.
        let named_unit = units
            .skip(usize::from(part == ShiftPart::Shortest))
            .find_map(|word| unit_named(word));
        match (named_unit, part) {
            (Some(MINUTE), _) => BareLength::Minutes,
            (Some(HOUR), _) | (None, ShiftPart::Shortest | ShiftPart::Longest) => BareLength::Hours,
            (Some(_), _) => BareLength::Days,
            (None, ShiftPart::Length) => BareLength::HoursBesideTime,
            (None, ShiftPart::Break) => BareLength::BySize,
            (None, _) => BareLength::Rows,
        }
    }

    /// The notes on what the list leaves unsaid about its lengths and its pay.
    fn assumptions(&self) -> Vec<Text> {
        let has_bare = |part, unit| {
            self.place(part).is_some_and(|place| {
                let mut cells = self.list.body.column(place);
                self.unit(part, place) == unit
                    && cells.any(|cell| any_number(cell.text) > Some(0.0))
            })
        };
        let starts_at_times = self
            .place(ShiftPart::Start)
            .is_some_and(|place| self.cell_kind(place) == CellKind::Times);
        let has_bare_length = has_bare(ShiftPart::Length, BareLength::HoursBesideTime);
        let mut notes = Vec::new();
        if has_bare_length && starts_at_times && self.lacks(ShiftPart::End) {
            notes.push(length_in_hours());
        }
        if has_bare(ShiftPart::Break, BareLength::BySize) && (starts_at_times || !has_bare_length) {
            notes.push(break_by_size());
        }
        match (self.place(ShiftPart::Cost), self.place(ShiftPart::Rate)) {
            (None, Some(_)) => notes.push(breaks_are_paid()),
            (None, None) => notes.push(no_costs()),
            (Some(_), _) => {}
        }
        notes
    }
}

fn no_marks() -> Error {
    let text = text!(
        "This demand table marks no shifts of its own. Describe them.",
        "В этой таблице потребности смены не отмечены. Опишите их."
    );
    unreadable(text).at("shifts")
}

fn no_shifts() -> Error {
    unreadable(text!(
        "No shifts were found here. Give a row for each, under headings such as shift, start, end \
         (or length) and cost.",
        "Смены не найдены. Нужно по строке на смену и заголовки, например: смена, начало, конец \
         (или длительность), стоимость."
    ))
}

fn same_heading(cell: Cell) -> Error {
    cell.error(text!(
        "says the same as an earlier heading. Keep one column for each thing.",
        "означает то же, что один из заголовков левее. Оставьте по одному столбцу на каждое \
         свойство."
    ))
}

fn taken_as_cost(name: &str) -> Text {
    text!(
        "The column “{name}” is taken as the cost of a shift.",
        "Столбец «{name}» считается стоимостью смены."
    )
}

fn not_read(name: &str) -> Text {
    text!(
        "The column “{name}” is not read.",
        "Столбец «{name}» не читается."
    )
}

fn length_in_hours() -> Text {
    text!(
        "A length with no unit, beside a time of day, is in hours.",
        "Длительность без единицы измерения рядом со временем суток считается в часах."
    )
}

fn break_by_size() -> Text {
    text!(
        "A break with no unit is in minutes from {MIN_BARE_BREAK_MINUTES} up, and otherwise in \
         hours.",
        "Перерыв без единицы измерения считается в минутах, если он от {MIN_BARE_BREAK_MINUTES}, а \
         иначе — в часах."
    )
}

fn breaks_are_paid() -> Text {
    text!(
        "Pay by the hour is counted for the whole shift, with any break.",
        "Почасовая ставка начисляется за всю смену, вместе с перерывом."
    )
}

fn no_costs() -> Text {
    text!(
        "No column gives a cost, so every shift costs 1.",
        "Столбца со стоимостью нет, поэтому каждая смена стоит 1."
    )
}

fn taken_as_costs_from(cell: &Cell) -> Text {
    text!(
        "The numbers from line {line}, column {column} on are taken as the shifts' costs.",
        "Числа начиная со строки {line}, столбца {column} считаются стоимостью смен.",
        line = cell.line,
        column = cell.column + 1
    )
}
