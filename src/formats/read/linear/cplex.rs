//! Parses the LP format of CPLEX, as PuLP, HiGHS, GLPK and Gurobi write it.
//!
//! A *row* is a constraint, its *sense* is its relation (`<=`, `>=` or `=`), and a *side* is a
//! number that bounds its sum. The *cursor* is a [`Tokens`], which is copied to look ahead.

use super::errors::{
    quadratic, semi_continuous, truncated, unsupported, unsupported_section, unused_variables,
};
use super::model::{Model, Sense};
use super::origin::Origin;
use super::tokens::{Dialect, Kind, Token, Tokens};
use crate::formats::read::location::Tally;
use crate::problem::{Error, Goal, Result, Text, excerpt, text};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Objective(Goal),
    Rows,
    Bounds,
    /// The list of integer variables.
    Generals,
    Binaries,
    SemiContinuous,
    /// A section that is valid in the format, but is not supported here.
    Unsupported,
    End,
}

/// The spellings of each section's header, with their tokens separated by spaces. They are tried in
/// this order, so “general constraints” must come before “general”.
const KEYWORDS: [(Section, &[&str]); 9] = [
    (
        Section::Unsupported,
        &[
            "general constraints",
            "general constraint",
            "gencons",
            "user cuts",
            "sos",
            "pwlobj",
            "scenario",
        ],
    ),
    (
        Section::Objective(Goal::Max),
        &["max", "maximize", "maximise", "maximum"],
    ),
    (
        Section::Objective(Goal::Min),
        &["min", "minimize", "minimise", "minimum"],
    ),
    (
        Section::Rows,
        &[
            "subject to",
            "such that",
            "st",
            "s.t.",
            "st.",
            "lazy constraints",
        ],
    ),
    (Section::Bounds, &["bounds", "bound"]),
    (
        Section::Generals,
        &["generals", "general", "gen", "integers", "integer"],
    ),
    (Section::Binaries, &["binaries", "binary", "bin"]),
    (
        Section::SemiContinuous,
        &["semi - continuous", "semis", "semi"],
    ),
    (Section::End, &["end"]),
];

/// Whether the text opens with a comment, or opens with a goal and has a line “End”.
pub fn is_recognized(text: &str) -> bool {
    let first_keyword = peek_keyword(&Tokens::new(text, Dialect::Cplex));
    let opens_with_goal = matches!(first_keyword, Some((Section::Objective(_), _)));
    let is_end = |line: &str| line.trim().eq_ignore_ascii_case("end");
    text.trim_start().starts_with('\\') || (opens_with_goal && text.lines().rev().any(is_end))
}

/// Parses a file into a model, and adds remarks for the user to `notes`.
pub fn parse<'a>(text: &'a str, notes: &mut Vec<Text>) -> Result<Model<'a>> {
    let mut parser = Parser {
        tokens: Tokens::new(text, Dialect::Cplex),
        model: Model::default(),
        binaries: Vec::new(),
        unused_variables: Tally::default(),
    };
    parser.parse_sections()?;
    let mut model = parser.model;
    for index in parser.binaries {
        model.variables[index].make_binary();
    }
    model.constant += text.lines().find_map(glpk_constant).unwrap_or(0.0);
    notes.extend(parser.unused_variables.note(unused_variables()));
    Ok(model)
}

/// The objective's constant, if this line is the comment in which GLPK writes it.
fn glpk_constant(line: &str) -> Option<f64> {
    let number = line.trim().strip_prefix("\\* constant term = ")?;
    number.strip_suffix(" *\\")?.parse().ok()
}

/// The section whose keyword opens a line at the cursor, and the cursor after that keyword.
#[inline]
fn peek_keyword<'a>(tokens: &Tokens<'a>) -> Option<(Section, Tokens<'a>)> {
    let first = tokens.peek();
    // This function runs for every name, so it must reject most of them quickly. Most names have a
    // digit, and no keyword does.
    let may_be_keyword = first.opens_line
        && first.kind == Kind::Word
        && !first.text.bytes().any(|byte| byte.is_ascii_digit());
    if !may_be_keyword {
        return None;
    }
    KEYWORDS.iter().find_map(|&(section, spellings)| {
        let after = spellings
            .iter()
            .find_map(|spelling| skip_words(tokens, spelling))?;
        Some((section, after))
    })
}

/// The cursor after `words`, which spaces separate; `None` unless they come next, all on one line.
fn skip_words<'a>(tokens: &Tokens<'a>, words: &str) -> Option<Tokens<'a>> {
    let line = tokens.peek().line;
    let mut ahead = *tokens;
    for word in words.split(' ') {
        let token = ahead.peek();
        if token.line != line || !token.text.eq_ignore_ascii_case(word) {
            return None;
        }
        ahead.next();
    }
    Some(ahead)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    model: Model<'a>,
    /// The variables declared binary. Their bounds are set last, since a section of bounds may
    /// follow.
    binaries: Vec<usize>,
    /// The variables that are declared, but are in no row and not in the objective.
    unused_variables: Tally,
}

impl<'a> Parser<'a> {
    /// Reads the whole file, from the goal to “End”.
    fn parse_sections(&mut self) -> Result<()> {
        let Some((Section::Objective(goal), after)) = peek_keyword(&self.tokens) else {
            let expectation = text!("“Maximize” or “Minimize”", "«Maximize» или «Minimize»");
            return Err(expected(self.tokens.peek(), expectation));
        };
        self.model.goal = Some(goal);
        self.tokens = after;
        self.parse_objective()?;
        loop {
            let first = self.tokens.peek();
            let Some((section, after)) = self.peek_header() else {
                let expectation = text!("a sign, or the next section", "знак или следующий раздел");
                return Err(expected(first, expectation));
            };
            if self.model.variable_indices.contains(first.text) {
                return Err(keyword_as_variable(first));
            }
            self.tokens = after;
            match section {
                Section::End if self.tokens.peek().kind == Kind::End => return Ok(()),
                Section::End => {
                    let expectation = text!("nothing after “End”", "конец файла после «End»");
                    return Err(expected(self.tokens.peek(), expectation));
                }
                Section::Objective(_) => return Err(second_objective(first)),
                _ => self.parse_entries(section, first.text)?,
            }
        }
    }

    /// The section whose header stands at the cursor, and the cursor after it. A keyword before a
    /// colon is the name of a row, unless the colon ends its line or the keyword opens the first
    /// rows.
    fn peek_header(&self) -> Option<(Section, Tokens<'a>)> {
        let (section, mut after) = peek_keyword(&self.tokens)?;
        let has_colon = after.take(Kind::Other(':'));
        let opens_first_rows = section == Section::Rows && self.model.rows.is_empty();
        (!has_colon || opens_first_rows || after.peek().opens_line).then_some((section, after))
    }

    /// Reads the entries of a section, up to the next header.
    fn parse_entries(&mut self, section: Section, header: &str) -> Result<()> {
        while self.peek_header().is_none() {
            let first = self.tokens.peek();
            match section {
                _ if first.kind == Kind::End => return Err(truncated(first.line, "End")),
                Section::Rows => self.parse_row()?,
                Section::Bounds => self.parse_bound()?,
                Section::Generals => {
                    let variable = self.take_declared_variable()?;
                    self.model.variables[variable].is_integer = true;
                }
                Section::Binaries => {
                    let variable = self.take_declared_variable()?;
                    self.binaries.push(variable);
                }
                Section::SemiContinuous => return Err(semi_continuous(first.line, first.text)),
                _ => return Err(unsupported_section(first.line, header, first.text)),
            }
        }
        Ok(())
    }

    fn parse_objective(&mut self) -> Result<()> {
        // Gurobi opens a model of several objectives with “Minimize multi-objectives”.
        let next = self.tokens.peek();
        if next.text.eq_ignore_ascii_case("multi") && !next.opens_line {
            return Err(second_objective(next));
        }
        self.tokens.take(Kind::Other(':'));
        if self.peek_header().is_none() {
            self.tokens.take_label();
        }
        self.model.constant = self.parse_sum(None)?;
        Ok(())
    }

    /// Reads a row: `name: terms <= number`, or `name: number <= terms <= number`.
    fn parse_row(&mut self) -> Result<()> {
        let origin = Origin::line(self.tokens.peek().line);
        let name = self.tokens.take_label().unwrap_or_default();
        let row = self.model.add_row(name, origin)?;
        let left_side = self.take_left_side();
        let constant = self.parse_sum(Some(row))?;
        let sense_token = self.tokens.peek();
        let sense = self.take_sense()?;
        let number = self.take_number()?;
        self.model.set_side(row, sense, number - constant);
        if let Some((number, left_sense)) = left_side {
            if left_sense != sense || sense == Sense::Equal {
                let expectation = text!(
                    "the same inequality as on the left",
                    "то же неравенство, что и слева"
                );
                return Err(expected(sense_token, expectation));
            }
            self.model
                .set_side(row, left_sense.mirrored(), number - constant);
        }
        self.check_row_ends(name, origin)
    }

    /// Checks that a row's right-hand side is followed by a new line, or by the name of the next
    /// row.
    fn check_row_ends(&self, name: &str, origin: Origin) -> Result<()> {
        let next = self.tokens.peek();
        let mut ahead = self.tokens;
        let is_label = ahead.take(Kind::Word) && ahead.take(Kind::Other(':'));
        if next.opens_line || next.kind == Kind::End || is_label {
            return Ok(());
        }
        // The arrow of an indicator constraint, as in `b = 1 -> x <= 4`, is two tokens.
        if skip_words(&self.tokens, "- >").is_some() {
            return Err(indicator(name, origin));
        }
        let expectation = text!(
            "the end of the row after its one number",
            "конец строки после числа в правой части"
        );
        Err(expected(next, expectation))
    }

    /// Reads a bound: `x free`, `x <= 4`, `1 <= x` or `1 <= x <= 4`.
    fn parse_bound(&mut self) -> Result<()> {
        let line = self.tokens.peek().line;
        let left_side = self.take_left_side();
        let variable = self.take_declared_variable()?;
        if let Some((number, sense)) = left_side {
            self.model
                .set_bound(variable, sense.mirrored(), number, line);
        }
        let next = self.tokens.peek();
        if left_side.is_none() && next.text.eq_ignore_ascii_case("free") {
            self.tokens.next();
            self.model
                .set_bound(variable, Sense::AtLeast, f64::NEG_INFINITY, line);
            self.model
                .set_bound(variable, Sense::AtMost, f64::INFINITY, line);
        } else if left_side.is_none() || matches!(next.kind, Kind::Sense(_)) {
            let sense = self.take_sense()?;
            let number = self.take_number()?;
            self.model.set_bound(variable, sense, number, line);
        }
        Ok(())
    }

    /// Takes the number and the sense that open `1 <= x + y <= 4`, if there are any. In a row with
    /// no variables, such as `0 <= 3`, the first number is the row's sum, so nothing is taken.
    fn take_left_side(&mut self) -> Option<(f64, Sense)> {
        let mut ahead = self.tokens;
        let number = take_signed_number(&mut ahead)?;
        let Kind::Sense(sense) = ahead.next().kind else {
            return None;
        };
        let mut after_second_number = ahead;
        if take_signed_number(&mut after_second_number).is_some()
            && after_second_number.peek().opens_line
        {
            return None;
        }
        self.tokens = ahead;
        Some((number, sense))
    }

    /// Reads terms for as long as signs join them, and adds them to this row or, with none, to the
    /// objective. Returns the sum of the numbers that have no variable.
    fn parse_sum(&mut self, row: Option<usize>) -> Result<f64> {
        let mut constant = 0.0;
        let mut sign = self.tokens.take_signs();
        loop {
            let number = self.tokens.take_coefficient();
            let coefficient = sign.unwrap_or(1.0) * number.unwrap_or(1.0);
            let next = self.tokens.peek();
            if !coefficient.is_finite() {
                let expectation = text!(
                    "a finite coefficient before this",
                    "конечный коэффициент перед этим"
                );
                return Err(expected(next, expectation));
            }
            match next.kind {
                Kind::Other('[') => return Err(quadratic(next.line, next_name(self.tokens))),
                Kind::Word if self.peek_header().is_none() => self.take_term(row, coefficient)?,
                _ if number.is_some() => constant += coefficient,
                _ if sign.is_none() => return Ok(constant),
                _ => {
                    let expectation = text!("a number or a variable", "число или переменная");
                    return Err(expected(next, expectation));
                }
            }
            sign = self.tokens.take_signs();
            if sign.is_none() {
                return Ok(constant);
            }
        }
    }

    /// Takes a variable's name, and adds it to this row or, with none, to the objective.
    #[inline]
    fn take_term(&mut self, row: Option<usize>, coefficient: f64) -> Result<()> {
        let name = self.tokens.next();
        if matches!(self.tokens.peek().kind, Kind::Other('^' | '*')) {
            return Err(quadratic(name.line, name.text));
        }
        let variable = self.model.variable(name.text, name.line)?;
        match row {
            Some(row) => self.model.add_term(row, variable, coefficient)?,
            None => self.model.variables[variable].value += coefficient,
        }
        Ok(())
    }

    /// Takes a variable's name outside the objective and the rows, and returns its index. A
    /// variable that is new is added, and counted as unused.
    fn take_declared_variable(&mut self) -> Result<usize> {
        let name = self.tokens.next();
        if name.kind != Kind::Word {
            return Err(expected(name, text!("a variable", "переменная")));
        }
        if !self.model.variable_indices.contains(name.text) {
            self.unused_variables.add(name.line);
        }
        self.model.variable(name.text, name.line)
    }

    fn take_sense(&mut self) -> Result<Sense> {
        let token = self.tokens.next();
        match token.kind {
            Kind::Sense(sense) => Ok(sense),
            _ => Err(expected(
                token,
                text!("+, -, <=, >= or =", "+, -, <=, >= или ="),
            )),
        }
    }

    fn take_number(&mut self) -> Result<f64> {
        let first = self.tokens.peek();
        take_signed_number(&mut self.tokens)
            .ok_or_else(|| expected(first, text!("a number", "число")))
    }
}

/// Takes a number or an infinity, with at most one sign.
fn take_signed_number(tokens: &mut Tokens) -> Option<f64> {
    let mut sign = 1.0;
    let mut token = tokens.next();
    if let Kind::Sign(written_sign) = token.kind {
        sign = written_sign;
        token = tokens.next();
    }
    if let Kind::Number(number) = token.kind {
        return Some(sign * number);
    }
    let is_infinity = ["inf", "infinity"]
        .iter()
        .any(|word| token.text.eq_ignore_ascii_case(word));
    is_infinity.then_some(sign * f64::INFINITY)
}

/// The first name at or after the cursor; empty if there is none.
fn next_name(mut tokens: Tokens<'_>) -> &str {
    while !matches!(tokens.peek().kind, Kind::Word | Kind::End) {
        tokens.next();
    }
    tokens.peek().text
}

/// The error for finding a token in place of `expectation`. The end of the file and a semicolon get
/// messages of their own.
fn expected(found: Token, expectation: Text) -> Error {
    match found.kind {
        Kind::End => truncated(found.line, "End"),
        Kind::Other(';') => found.error(text!(
            "a semicolon belongs to the LP format of lp_solve, but the file opens like that of \
             CPLEX. Keep to one of the two.",
            "точка с запятой бывает в формате LP программы lp_solve, а файл начинается как в \
             формате CPLEX. Придерживайтесь одного из двух."
        )),
        _ => found.unexpected(expectation),
    }
}

fn keyword_as_variable(token: Token) -> Error {
    let word = token.text;
    token.error(text!(
        "“{word}” is both a keyword and a variable. Rename the variable.",
        "«{word}» — и ключевое слово, и переменная. Переименуйте переменную."
    ))
}

fn indicator(name: &str, origin: Origin) -> Error {
    let name = excerpt(name);
    let cause = text!(
        "the row “{name}” is an indicator constraint.",
        "строка «{name}» — индикаторное ограничение."
    );
    unsupported(origin, cause)
}

fn second_objective(token: Token) -> Error {
    let cause = text!(
        "the model has several objectives.",
        "в модели несколько целевых функций."
    );
    unsupported(Origin::line(token.line), cause)
}
