//! A parser of spreadsheet formulas, as xlsx stores them: in English, with commas between
//! arguments.
//!
//! It is our own, and knows only the syntax that linear models use. `formualizer-parse` 4.1 would
//! do the job, but adds about 90 KB to the WebAssembly module.

use super::reference::{Range, sheet_index};
use super::value::Scalar;
use crate::formats::read::sheet::workbook::package::Package;
use std::collections::HashMap;

/// The deepest nesting of parentheses, calls, signs and defined names. Excel allows 64 nested
/// calls.
pub const MAX_DEPTH: usize = 64;
/// The most operands in a formula, with its defined names written out. Excel's formulas have at
/// most 8,192 characters.
const MAX_OPERANDS: usize = 10_000;
/// The operators of each level of precedence, from the loosest to the tightest. They are tried in
/// order, so `<=` must come before `<`, with which it starts.
const PRECEDENCE: [&[(&str, Operator)]; 5] = {
    use Operator::*;
    [
        &[
            ("<=", AtMost),
            (">=", AtLeast),
            ("<>", Unequal),
            ("<", Less),
            (">", Greater),
            ("=", Equal),
        ],
        &[("&", Concatenate)],
        &[("+", Add), ("-", Subtract)],
        &[("*", Multiply), ("/", Divide)],
        &[("^", Power)],
    ]
};

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Concatenate,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// The syntax tree of a formula. Defined names are replaced by their definitions.
pub enum Expression {
    Constant(Scalar),
    Range(Range),
    /// Several areas, as in `A1:A3,C1:C3`.
    Union(Vec<Expression>),
    /// A first operand, and then operators of one precedence, each with its right operand. They
    /// apply from left to right. It is a list so that a long sum is not a deep tree.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    /// A function, by its name in upper case, and its arguments.
    Call(String, Vec<Expression>),
}

/// Why a formula cannot be parsed.
#[derive(Clone, Copy, PartialEq)]
pub enum ParseError {
    /// It is nested too deeply, or is too long. A name that is defined in terms of itself also
    /// gives this error.
    TooDeep,
    /// It holds `#REF!`, or a name or a sheet that does not exist.
    BrokenReference,
    /// It has syntax that is not read here, such as a table's column or another workbook.
    Unsupported,
}

type Parsed<T> = Result<T, ParseError>;

impl Operator {
    /// The comparison at the start of `text`, and what follows it.
    pub fn strip_comparison(text: &str) -> Option<(Self, &str)> {
        let mut comparisons = PRECEDENCE[0].iter();
        comparisons.find_map(|&(sign, operator)| Some((operator, text.strip_prefix(sign)?)))
    }
}

/// The names that a formula may use: those of a workbook's sheets, and its defined names.
pub struct Names<'a> {
    pub sheets: Vec<&'a str>,
    /// The formula of each defined name. The key is the index of the sheet to which the name is
    /// local (`None` for the whole workbook), and the name in lower case.
    defined: HashMap<(Option<usize>, String), &'a str>,
}

impl<'a> Names<'a> {
    pub fn from_package(package: &'a Package) -> Self {
        let defined = package.names.iter().map(|defined| {
            let key = (defined.sheet, defined.name.to_lowercase());
            (key, defined.formula.as_str())
        });
        Self {
            sheets: package.sheet_names().collect(),
            defined: defined.collect(),
        }
    }

    /// Whether this name is defined for this sheet alone, and not for the whole workbook.
    pub fn is_local(&self, sheet: usize, name: &str) -> bool {
        self.defined
            .contains_key(&(Some(sheet), name.to_lowercase()))
    }

    /// The formula that a name stands for on a sheet. The sheet's own name hides the workbook's.
    pub fn definition(&self, sheet: usize, name: &str) -> Option<&'a str> {
        let in_scope = |scope| self.defined.get(&(scope, name.to_lowercase())).copied();
        in_scope(Some(sheet)).or_else(|| in_scope(None))
    }
}

/// Where a formula stands, which decides what its references mean.
#[derive(Clone, Copy)]
pub struct Context {
    /// The index of the formula's sheet, from 0.
    pub sheet: usize,
    /// The rows and columns by which its relative references move. A formula that was filled down
    /// or across is stored only once, as written for its first cell.
    pub shift: (i64, i64),
    /// The rows and columns by which the relative references in its defined names move. Those are
    /// stored as if the name were used in `A1`.
    pub name_shift: (i64, i64),
}

impl Context {
    /// The context of a formula that belongs to no cell, so that its references do not move.
    pub fn for_sheet(sheet: usize) -> Self {
        Self {
            sheet,
            shift: (0, 0),
            name_shift: (0, 0),
        }
    }
}

/// Parses a formula, and returns it with the number of its operands.
pub fn parse(text: &str, names: &Names, context: Context) -> Parsed<(Expression, usize)> {
    let mut parser = Parser {
        rest: text,
        names,
        context,
        depth: 0,
        operand_count: 0,
    };
    let expression = parser.parse_all()?;
    Ok((expression, parser.operand_count))
}

/// A recursive-descent parser of one formula.
struct Parser<'a> {
    /// The text that has not been read.
    rest: &'a str,
    names: &'a Names<'a>,
    context: Context,
    /// The current depth of nesting: how many operands have been begun and not finished.
    depth: usize,
    /// How many operands have been read, those in defined names included.
    operand_count: usize,
}

impl<'a> Parser<'a> {
    /// Reads the whole formula, which may start with `=`. Any text that is left over is an error.
    fn parse_all(&mut self) -> Parsed<Expression> {
        self.take("=");
        let expression = self.parse_union()?;
        if self.rest.trim().is_empty() {
            Ok(expression)
        } else {
            Err(ParseError::Unsupported)
        }
    }

    /// Reads one expression, or several that are separated by commas.
    fn parse_union(&mut self) -> Parsed<Expression> {
        let mut parts = vec![self.parse_chain(0)?];
        while self.take(",") {
            parts.push(self.parse_chain(0)?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Expression::Union(parts)
        })
    }

    /// Reads operands joined by the operators of this level of [`PRECEDENCE`], or of tighter ones.
    fn parse_chain(&mut self, level: usize) -> Parsed<Expression> {
        let Some(operators) = PRECEDENCE.get(level) else {
            return self.parse_operand();
        };
        let first = self.parse_chain(level + 1)?;
        let mut steps = Vec::new();
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.take(sign)) {
            steps.push((operator, self.parse_chain(level + 1)?));
        }
        Ok(if steps.is_empty() {
            first
        } else {
            Expression::Chain(Box::new(first), steps)
        })
    }

    /// Reads a value with its leading signs and a trailing `%`. In a spreadsheet these bind tighter
    /// than a power: `-2^2` is 4.
    fn parse_operand(&mut self) -> Parsed<Expression> {
        self.depth += 1;
        self.operand_count += 1;
        if self.depth > MAX_DEPTH || self.operand_count > MAX_OPERANDS {
            return Err(ParseError::TooDeep);
        }
        let apply_constant = |operand, operator, number| {
            let number = Expression::Constant(Scalar::Number(number));
            Expression::Chain(Box::new(operand), vec![(operator, number)])
        };
        let mut operand = if self.take("-") {
            apply_constant(self.parse_operand()?, Operator::Multiply, -1.0)
        } else if self.take("+") {
            self.parse_operand()?
        } else {
            self.parse_primary()?
        };
        if self.take("%") {
            operand = apply_constant(operand, Operator::Divide, 100.0);
        }
        self.depth -= 1;
        Ok(operand)
    }

    /// Reads an expression in parentheses, a constant, a call or a reference.
    fn parse_primary(&mut self) -> Parsed<Expression> {
        if self.take("(") {
            let inner = self.parse_union()?;
            self.expect(")")?;
            return Ok(inner);
        }
        if self.take("\"") {
            return Ok(Expression::Constant(Scalar::Text(
                self.take_quoted('"')?.into(),
            )));
        }
        if self.take("'") {
            let sheet = self.take_quoted('\'')?;
            self.expect("!")?;
            return self.parse_sheet_reference(&sheet);
        }
        if let Some(number) = self.take_number() {
            return Ok(Expression::Constant(Scalar::Number(number)));
        }
        let word = self.take_word()?;
        if self.take("!") {
            self.parse_sheet_reference(word)
        } else if self.take("(") {
            self.parse_call(word)
        } else if word.eq_ignore_ascii_case("TRUE") || word.eq_ignore_ascii_case("FALSE") {
            Ok(Expression::Constant(Scalar::Boolean(
                word.eq_ignore_ascii_case("TRUE"),
            )))
        } else {
            self.parse_reference(word, self.context.sheet)
        }
    }

    /// Reads the arguments of a function, after its opening parenthesis.
    fn parse_call(&mut self, name: &str) -> Parsed<Expression> {
        // A colon before the name makes a range with a computed end, such as `A1:INDEX(…)`.
        if name.contains(':') {
            return Err(ParseError::Unsupported);
        }
        let mut arguments = Vec::new();
        while !self.take(")") {
            if !arguments.is_empty() {
                self.expect(",")?;
            }
            let is_omitted = self.rest.trim_start().starts_with([',', ')']);
            arguments.push(if is_omitted {
                Expression::Constant(Scalar::Blank)
            } else {
                self.parse_chain(0)?
            });
        }
        Ok(Expression::Call(name.to_ascii_uppercase(), arguments))
    }

    /// Reads what follows a sheet's name and its `!`.
    fn parse_sheet_reference(&mut self, name: &str) -> Parsed<Expression> {
        // A bracket marks another workbook's sheet, and a colon a run of sheets.
        if name.contains(['[', ':']) {
            return Err(ParseError::Unsupported);
        }
        let sheet = sheet_index(&self.names.sheets, name).ok_or(ParseError::BrokenReference)?;
        let word = self.take_word()?;
        self.parse_reference(word, sheet)
    }

    /// Resolves `word`, which is a range's address or a defined name, on this sheet.
    fn parse_reference(&mut self, word: &str, sheet: usize) -> Parsed<Expression> {
        // A bracket after the word opens a table's column, as in `Sales[Price]`.
        if self.rest.starts_with('[') {
            return Err(ParseError::Unsupported);
        }
        if let Some(range) = Range::parse(word, sheet, self.context.shift) {
            return Ok(Expression::Range(range));
        }
        let mut inner = Parser {
            rest: self
                .names
                .definition(sheet, word)
                .ok_or(ParseError::BrokenReference)?,
            context: Context {
                shift: self.context.name_shift,
                ..self.context
            },
            ..*self
        };
        let expression = inner.parse_all()?;
        self.operand_count = inner.operand_count;
        Ok(expression)
    }

    /// Takes a name or an address.
    fn take_word(&mut self) -> Parsed<&'a str> {
        if self.take("#REF!") {
            return Err(ParseError::BrokenReference);
        }
        let is_word_char = |c: char| c.is_alphanumeric() || "_.$:\\?".contains(c);
        let after = self.rest.trim_start_matches(is_word_char);
        let word = &self.rest[..self.rest.len() - after.len()];
        self.rest = after;
        if word.is_empty() {
            Err(ParseError::Unsupported)
        } else {
            Ok(word)
        }
    }

    /// Takes a number, but not the start of a range of rows such as `2:7`.
    fn take_number(&mut self) -> Option<f64> {
        let skip_digits =
            |text: &'a str| text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let mut after = skip_digits(self.rest);
        if let Some(exponent) = after.strip_prefix(['E', 'e']) {
            after = skip_digits(exponent.trim_start_matches(['+', '-']));
        }
        let number = self.rest[..self.rest.len() - after.len()].parse().ok()?;
        if after.starts_with(':') {
            return None;
        }
        self.rest = after;
        Some(number)
    }

    /// Takes a text up to its closing quote. A doubled quote stands for one.
    fn take_quoted(&mut self, quote: char) -> Parsed<String> {
        let mut text = String::new();
        loop {
            let (part, after) = self.rest.split_once(quote).ok_or(ParseError::Unsupported)?;
            text.push_str(part);
            self.rest = after;
            let Some(after_second) = after.strip_prefix(quote) else {
                return Ok(text);
            };
            text.push(quote);
            self.rest = after_second;
        }
    }

    /// Skips spaces, and takes `token` if it comes next. Returns whether it did.
    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        let after = self.rest.strip_prefix(token);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.take(token) {
            Ok(())
        } else {
            Err(ParseError::Unsupported)
        }
    }
}

impl Expression {
    /// Appends to `ranges` every range that the expression refers to.
    pub fn collect_ranges(&self, ranges: &mut Vec<Range>) {
        match self {
            Self::Constant(_) => {}
            Self::Range(range) => ranges.push(*range),
            Self::Union(parts) | Self::Call(_, parts) => {
                for part in parts {
                    part.collect_ranges(ranges);
                }
            }
            Self::Chain(first, steps) => {
                first.collect_ranges(ranges);
                for (_, operand) in steps {
                    operand.collect_ranges(ranges);
                }
            }
        }
    }

    /// The ranges of an expression that is only a range or a union of ranges; otherwise `None`.
    pub fn areas(&self) -> Option<Vec<Range>> {
        match self {
            Self::Range(range) => Some(vec![*range]),
            Self::Union(parts) => {
                let areas: Option<Vec<_>> = parts.iter().map(Self::areas).collect();
                Some(areas?.concat())
            }
            _ => None,
        }
    }
}
