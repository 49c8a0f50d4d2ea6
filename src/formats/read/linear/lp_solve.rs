//! Parses the LP format of lp_solve: an objective, constraints and declarations, each ending in a
//! semicolon.
//!
//! ```text
//! max: 3 x + 2 y;
//! wood: x + y <= 4;
//! x <= 3;          /* one variable and no name: a bound */
//! int x, y;
//! ```
//!
//! Variables and numbers may stand on both sides of a relation, and a plus may be left out between
//! terms on one line.
//!
//! A *row* is a constraint, its *sense* is its relation (`<=`, `>=` or `=`), and its *sides* are
//! the lower and the upper bound on its sum.

use super::errors::{quadratic, semi_continuous, unsupported_section, unused_variables};
use super::model::{Model, Sense, StatedBounds, Term};
use super::names::NameMap;
use super::origin::Origin;
use super::tokens::{Dialect, Kind, Token, Tokens};
use crate::formats::read::location::Tally;
use crate::problem::{Error, Goal, Result, Text, excerpt, text};

const SEMICOLON: Kind = Kind::Other(';');

/// What a declaration says of the variables that it lists.
#[derive(Clone, Copy)]
enum Declaration {
    Integer,
    Binary,
    Free,
    SemiContinuous,
    SpecialOrderedSet,
}

/// Whether the text opens with `max:` or `min:` and an objective that ends in a semicolon.
pub fn is_recognized(text: &str) -> bool {
    let mut tokens = Tokens::new(text, Dialect::LpSolve);
    take_goal(&mut tokens).is_some() && opens_with_statement(tokens)
}

/// Whether a file that is known to be in some LP dialect is in this one. Unlike [`is_recognized`],
/// this does not require a goal.
pub fn matches_dialect(text: &str) -> bool {
    let mut tokens = Tokens::new(text, Dialect::LpSolve);
    tokens.take_label();
    opens_with_statement(tokens)
}

/// Whether a sum and a semicolon follow. In the dialect of CPLEX, a relation or a row's name comes
/// before any semicolon.
fn opens_with_statement(mut tokens: Tokens) -> bool {
    while matches!(
        tokens.peek().kind,
        Kind::Word | Kind::Number(_) | Kind::Sign(_) | Kind::Other('*')
    ) {
        tokens.next();
    }
    tokens.peek().kind == SEMICOLON
}

/// Parses a file into a model, and adds remarks for the user to `notes`. The model's goal is `None`
/// if the file names none, because the releases of lp_solve differ on what that means.
pub fn parse<'a>(text: &'a str, notes: &mut Vec<Text>) -> Result<Model<'a>> {
    let mut parser = Parser {
        tokens: Tokens::new(text, Dialect::LpSolve),
        model: Model::default(),
        named_rows: NameMap::default(),
        bounds: Vec::new(),
        binaries: Vec::new(),
        unused_variables: Tally::default(),
    };
    parser.parse_objective()?;
    while parser.tokens.peek().kind != Kind::End {
        match parser.declaration_keyword() {
            Some(declaration) => parser.parse_declaration(declaration)?,
            None => parser.parse_constraint()?,
        }
    }
    let mut model = parser.model;
    for (variable, bounds) in model.variables.iter_mut().zip(parser.bounds) {
        bounds.apply_to(variable);
    }
    for index in parser.binaries {
        model.variables[index].make_binary();
    }
    notes.extend(parser.unused_variables.note(unused_variables()));
    Ok(model)
}

/// Takes `max:`, `min:` or one of their longer spellings.
fn take_goal(tokens: &mut Tokens) -> Option<Goal> {
    let mut ahead = *tokens;
    let goal = match ahead.take_label()?.to_ascii_lowercase().as_str() {
        "max" | "maximize" | "maximise" => Goal::Max,
        "min" | "minimize" | "minimise" => Goal::Min,
        _ => return None,
    };
    *tokens = ahead;
    Some(goal)
}

/// A linear expression, such as the one to the left or the right of a relation.
#[derive(Default)]
struct Sum {
    terms: Vec<Term>,
    constant: f64,
}

impl Sum {
    fn minus(mut self, other: Self) -> Self {
        self.terms.extend(
            other
                .terms
                .into_iter()
                .map(|(variable, coefficient)| (variable, -coefficient)),
        );
        self.constant -= other.constant;
        self
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    model: Model<'a>,
    /// The index of each named row. A later `name: <= 6;` gives it a second side.
    named_rows: NameMap<'a, usize>,
    /// The stated bounds, by the variable's index. The list may be shorter than that of the
    /// variables; the rest have none.
    bounds: Vec<StatedBounds>,
    /// The indices of the variables declared binary. Their bounds are set last, after `bounds`.
    binaries: Vec<usize>,
    /// The variables that are declared, but are in no row and not in the objective.
    unused_variables: Tally,
}

impl<'a> Parser<'a> {
    fn parse_objective(&mut self) -> Result<()> {
        self.model.goal = take_goal(&mut self.tokens);
        let sum = self.parse_sum()?.unwrap_or_default();
        self.model.constant = sum.constant;
        for (variable, coefficient) in sum.terms {
            self.model.variables[variable].value += coefficient;
        }
        self.end_statement()
    }

    /// Reads a constraint: `name: sum <= sum;`, `name: number <= sum <= number;`, or
    /// `name: <= number;`.
    fn parse_constraint(&mut self) -> Result<()> {
        let first = self.tokens.peek();
        let name = self.tokens.take_label();
        let left = self.parse_sum()?;
        let sense = self.take_sense()?;
        let right = self.parse_required_sum()?;
        let Some(left) = left else {
            self.add_second_side(first, sense, &right)?;
            return self.end_statement();
        };
        let second_relation = self.tokens.peek();
        if let Kind::Sense(second_sense) = second_relation.kind {
            self.tokens.next();
            let last = self.parse_required_sum()?;
            let are_ends_numbers = left.terms.is_empty() && last.terms.is_empty();
            if second_sense != sense || sense == Sense::Equal || !are_ends_numbers {
                return Err(malformed_range(second_relation));
            }
            let sides = [(sense.mirrored(), left.constant), (sense, last.constant)];
            self.add_row_or_bounds(name, first.line, right, &sides)?;
        } else if left.terms.is_empty() {
            self.add_row_or_bounds(
                name,
                first.line,
                right,
                &[(sense.mirrored(), left.constant)],
            )?;
        } else {
            self.add_row_or_bounds(name, first.line, left.minus(right), &[(sense, 0.0)])?;
        }
        self.end_statement()
    }

    /// Adds the constraint `sum sense number` for each of `sides`. It becomes a bound if the sum is
    /// one variable and there is no name, and otherwise a row.
    fn add_row_or_bounds(
        &mut self,
        name: Option<&'a str>,
        line: usize,
        sum: Sum,
        sides: &[(Sense, f64)],
    ) -> Result<()> {
        if name.is_none()
            && let [(variable, coefficient)] = sum.terms[..]
            && coefficient != 0.0
        {
            for &(sense, number) in sides {
                let sense = if coefficient < 0.0 {
                    sense.mirrored()
                } else {
                    sense
                };
                self.add_bound(variable, sense, (number - sum.constant) / coefficient, line);
            }
            return Ok(());
        }
        let row = self
            .model
            .add_row(name.unwrap_or_default(), Origin::line(line))?;
        for (variable, coefficient) in sum.terms {
            self.model.add_term(row, variable, coefficient)?;
        }
        for &(sense, number) in sides {
            self.model.set_side(row, sense, number - sum.constant);
        }
        if let Some(name) = name {
            self.named_rows.get_or_insert(name, row);
        }
        Ok(())
    }

    fn add_bound(&mut self, variable: usize, sense: Sense, number: f64, line: usize) {
        self.bounds
            .resize(self.model.variables.len(), StatedBounds::default());
        self.bounds[variable].tighten(sense, number);
        self.model.variables[variable].origin = Origin::line(line);
    }

    /// Handles `name: <= number;`, which gives the earlier row of that name the side that it lacks.
    fn add_second_side(&mut self, name: Token, sense: Sense, side: &Sum) -> Result<()> {
        let Some(row) = self.named_rows.get(name.text) else {
            return Err(no_row_to_extend(name));
        };
        let lacks_side = match sense {
            Sense::AtMost => self.model.rows[row].upper == f64::INFINITY,
            Sense::AtLeast => self.model.rows[row].lower == f64::NEG_INFINITY,
            Sense::Equal => false,
        };
        if !lacks_side || !side.terms.is_empty() {
            return Err(no_row_to_extend(name));
        }
        self.model.set_side(row, sense, side.constant);
        Ok(())
    }

    /// The kind of the declaration that starts at the next token, if one does. A name must follow
    /// the keyword, since a row too may be named `int`.
    fn declaration_keyword(&self) -> Option<Declaration> {
        let mut ahead = self.tokens;
        let keyword = ahead.next();
        if keyword.kind != Kind::Word || ahead.peek().kind != Kind::Word {
            return None;
        }
        match keyword.text.to_ascii_lowercase().as_str() {
            "int" => Some(Declaration::Integer),
            "bin" | "binary" => Some(Declaration::Binary),
            "free" => Some(Declaration::Free),
            "sec" | "sin" => Some(Declaration::SemiContinuous),
            "sos" | "sos1" | "sos2" => Some(Declaration::SpecialOrderedSet),
            _ => None,
        }
    }

    /// Reads a declaration, such as `int x, y z;`.
    fn parse_declaration(&mut self, declaration: Declaration) -> Result<()> {
        let keyword = self.tokens.next();
        while self.tokens.peek().kind == Kind::Word {
            let name = self.tokens.next();
            match (declaration, self.model.variable_indices.get(name.text)) {
                (Declaration::SemiContinuous, _) => {
                    return Err(semi_continuous(name.line, name.text));
                }
                (Declaration::SpecialOrderedSet, _) => {
                    return Err(unsupported_section(name.line, keyword.text, name.text));
                }
                (_, None) => self.unused_variables.add(name.line),
                (Declaration::Integer, Some(variable)) => {
                    self.model.variables[variable].is_integer = true
                }
                (Declaration::Binary, Some(variable)) => self.binaries.push(variable),
                (Declaration::Free, Some(variable)) => {
                    self.add_bound(variable, Sense::AtLeast, f64::NEG_INFINITY, name.line);
                }
            }
            self.tokens.take(Kind::Other(','));
        }
        self.end_statement()
    }

    /// Reads terms and numbers up to a relation or a semicolon; `None` if there are none.
    fn parse_sum(&mut self) -> Result<Option<Sum>> {
        let mut sum: Option<Sum> = None;
        loop {
            // A statement that lacks its semicolon must not run on into the next one.
            let first = self.tokens.peek();
            let sign = self.tokens.take_signs();
            if sum.is_some() && sign.is_none() && first.opens_line {
                return Ok(sum);
            }
            let number = self.tokens.take_coefficient();
            let coefficient = sign.unwrap_or(1.0) * number.unwrap_or(1.0);
            let next = self.tokens.peek();
            let is_variable = next.kind == Kind::Word && !(number.is_some() && next.opens_line);
            let is_second_number = matches!(next.kind, Kind::Number(_)) && !next.opens_line;
            if !coefficient.is_finite() || is_second_number {
                return Err(expected(next, text!("a variable", "переменная")));
            } else if is_variable {
                self.tokens.next();
                if matches!(self.tokens.peek().kind, Kind::Other('^' | '*')) {
                    return Err(quadratic(next.line, next.text));
                }
                let variable = self.model.variable(next.text, next.line)?;
                sum.get_or_insert_default()
                    .terms
                    .push((variable, coefficient));
            } else if number.is_some() {
                sum.get_or_insert_default().constant += coefficient;
            } else if sign.is_some() {
                return Err(expected_term(next));
            } else {
                return Ok(sum);
            }
        }
    }

    fn parse_required_sum(&mut self) -> Result<Sum> {
        self.parse_sum()?
            .ok_or_else(|| expected_term(self.tokens.peek()))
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

    fn end_statement(&mut self) -> Result<()> {
        if self.tokens.take(SEMICOLON) {
            return Ok(());
        }
        Err(expected(
            self.tokens.peek(),
            text!("a semicolon", "точка с запятой"),
        ))
    }
}

/// The error for finding a token in place of `expectation`. The end of the file gets a message of
/// its own.
fn expected(found: Token, expectation: Text) -> Error {
    if found.kind == Kind::End {
        return Origin::line(found.line).error(text!(
            "the file stops here without the semicolon that ends a statement of lp_solve, so it \
             may be cut off.",
            "файл обрывается здесь без точки с запятой, которой кончается запись lp_solve, и, \
             возможно, неполон."
        ));
    }
    let Text { en, ru } = expectation;
    found.unexpected(text!(
        "{en} (in the format of lp_solve)",
        "{ru} (в формате lp_solve)"
    ))
}

fn expected_term(found: Token) -> Error {
    expected(
        found,
        text!("a number or a variable", "число или переменная"),
    )
}

fn malformed_range(relation: Token) -> Error {
    relation.error(text!(
        "a row with two relations needs a number at each end and the same inequality twice, as in \
         2 <= x + y <= 6.",
        "в строке с двумя знаками по краям должны стоять числа, а неравенства — совпадать, как в \
         2 <= x + y <= 6."
    ))
}

fn no_row_to_extend(name: Token) -> Error {
    let shown = excerpt(name.text);
    name.error(text!(
        "“{shown}” names no earlier row that lacks this side. Write the row in full.",
        "выше нет строки «{shown}», которой недостаёт этой границы. Запишите строку целиком."
    ))
}
