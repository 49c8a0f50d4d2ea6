//! The tokenizer for the two dialects of LP files: that of CPLEX, and that of lp_solve.

use super::model::Sense;
use crate::formats::read::location::Location;
use crate::problem::{Error, Text, excerpt, text};

/// A dialect of the LP format. The two differ in their comments, and in what ends a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// A backslash opens a comment.
    Cplex,
    /// Comments are as in C++, and commas separate names.
    LpSolve,
}

/// The kind of a token, with its value if it has one.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A name or a keyword.
    Word,
    Number(f64),
    /// 1 for a plus, and −1 for a minus.
    Sign(f64),
    /// A relation, such as `<=`.
    Sense(Sense),
    /// One character that is none of the above.
    Other(char),
    /// The end of the text.
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The token's line, counted from 1.
    pub line: usize,
    /// Whether it is the first token on its line.
    pub opens_line: bool,
    /// The text of the line before the token, from which an error finds the column.
    line_prefix: &'a str,
}

impl Token<'_> {
    /// An error that opens with the token's line and column.
    pub fn error(self, fault: Text) -> Error {
        let location = Location {
            line: self.line,
            column: Some(self.line_prefix.chars().count() + 1),
        };
        location.error(fault)
    }

    /// The error for finding this token in place of what is `expected`.
    pub fn unexpected(self, expected: Text) -> Error {
        let Text { en, ru } = expected;
        let shown = excerpt(self.text);
        self.error(text!(
            "expected {en}, but found “{shown}”.",
            "ожидается {ru}, а стоит «{shown}»."
        ))
    }
}

/// A cursor over the tokens of a text. To look ahead, copy it.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    dialect: Dialect,
    /// The token at the cursor, which has not been taken yet.
    next: Token<'a>,
    /// The text after `next`.
    rest: &'a str,
    /// The text from the start of the line of `next`.
    from_line_start: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        let text = text.trim_end();
        let placeholder = Token {
            kind: Kind::End,
            text: "",
            line: 1,
            opens_line: true,
            line_prefix: "",
        };
        let mut tokens = Self {
            dialect,
            next: placeholder,
            rest: text,
            from_line_start: text,
        };
        tokens.advance();
        tokens.next.opens_line = true;
        tokens
    }

    #[inline]
    pub fn peek(&self) -> Token<'a> {
        self.next
    }

    #[inline]
    pub fn next(&mut self) -> Token<'a> {
        let token = self.next;
        self.advance();
        token
    }

    /// Takes the next token if it is of this kind, and returns whether it did.
    #[inline]
    pub fn take(&mut self, kind: Kind) -> bool {
        let is_found = self.next.kind == kind;
        if is_found {
            self.advance();
        }
        is_found
    }

    /// Takes any plus and minus signs, and returns their product; `None` if there are none.
    #[inline]
    pub fn take_signs(&mut self) -> Option<f64> {
        let mut product = None;
        while let Kind::Sign(sign) = self.next.kind {
            self.advance();
            product = Some(product.unwrap_or(1.0) * sign);
        }
        product
    }

    /// Takes a number, and the `*` that may follow it.
    #[inline]
    pub fn take_coefficient(&mut self) -> Option<f64> {
        let Kind::Number(number) = self.next.kind else {
            return None;
        };
        self.advance();
        self.take(Kind::Other('*'));
        Some(number)
    }

    /// Takes the `name:` that may open a row, and returns the name.
    pub fn take_label(&mut self) -> Option<&'a str> {
        let mut ahead = *self;
        let name = ahead.next();
        if !matches!(name.kind, Kind::Word | Kind::Number(_)) || !ahead.take(Kind::Other(':')) {
            return None;
        }
        *self = ahead;
        Some(name.text)
    }

    fn advance(&mut self) {
        let line = self.skip_blanks();
        let (kind, length) = first_token(self.rest, self.dialect);
        let (text, rest) = self.rest.split_at(length);
        self.next = Token {
            kind,
            text,
            line,
            opens_line: line > self.next.line,
            line_prefix: &self.from_line_start[..self.from_line_start.len() - self.rest.len()],
        };
        self.rest = rest;
    }

    /// Moves past spaces and comments, and returns the number of the line that it reaches.
    #[inline]
    fn skip_blanks(&mut self) -> usize {
        let skip_to_line_end = |text: &'a str| &text[text.find('\n').unwrap_or(text.len())..];
        let mut line = self.next.line;
        let mut rest = self.rest;
        loop {
            match (rest.as_bytes(), self.dialect) {
                ([b' ', ..], _) => rest = &rest[1..],
                ([b'\n', ..], _) => {
                    rest = &rest[1..];
                    self.from_line_start = rest;
                    line += 1;
                }
                ([b'\\', ..], Dialect::Cplex) | ([b'/', b'/', ..], Dialect::LpSolve) => {
                    rest = skip_to_line_end(rest);
                }
                ([b'/', b'*', ..], Dialect::LpSolve) => {
                    // A comment that is never closed becomes a token, which the parser refuses.
                    let Some((comment, after)) = rest["/*".len()..].split_once("*/") else {
                        break;
                    };
                    if let Some(last_break) = comment.rfind('\n') {
                        self.from_line_start = &rest["/*".len() + last_break + 1..];
                        line += comment.matches('\n').count();
                    }
                    rest = after;
                }
                // Any other printable ASCII character starts a token.
                ([b'!'..=b'~', ..], _) => break,
                _ => match rest.strip_prefix(char::is_whitespace) {
                    Some(after) => rest = after,
                    None => break,
                },
            }
        }
        self.rest = rest;
        line
    }
}

/// The kind of the token at the start of `text`, and its length in bytes.
fn first_token(text: &str, dialect: Dialect) -> (Kind, usize) {
    let Some(first) = text.chars().next() else {
        return (Kind::End, 0);
    };
    if first == '+' {
        return (Kind::Sign(1.0), 1);
    }
    // Most tokens are plain names or whole numbers, with a space after them.
    let plain_length = text
        .bytes()
        .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
        .count();
    if plain_length > 0 && matches!(text.as_bytes().get(plain_length), Some(b' ' | b'\n')) {
        if !first.is_ascii_digit() {
            return (Kind::Word, plain_length);
        } else if let Ok(whole) = text[..plain_length].parse::<u32>() {
            return (Kind::Number(whole.into()), plain_length);
        }
    }
    if let Some((sense, rest)) = Sense::parse_prefix(text) {
        return (Kind::Sense(sense), text.len() - rest.len());
    }
    let other = (Kind::Other(first), first.len_utf8());
    match first {
        '-' | '−' | '–' => (Kind::Sign(-1.0), first.len_utf8()),
        '0'..='9' | '.' => {
            let length = number_length(text);
            text[..length]
                .parse()
                .map_or(other, |number| (Kind::Number(number), length))
        }
        // A comma here is a decimal comma, which must not pass for the start of a name.
        '[' | ']' | ',' => other,
        _ if ends_name(first) => other,
        '/' if dialect == Dialect::LpSolve => other,
        _ => (Kind::Word, name_length(text, dialect)),
    }
}

/// The length in bytes of the number at the start of `text`. In `2e1` the `e` opens an exponent,
/// and in `2ex` a name.
fn number_length(text: &str) -> usize {
    let after_mantissa = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let after_exponent = after_mantissa
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    text.len() - after_exponent.unwrap_or(after_mantissa).len()
}

fn ends_name(c: char) -> bool {
    c.is_whitespace() || "+-−–*^<>=≤≥:;\\".contains(c)
}

/// The length in bytes of the name at the start of `text`. An index in brackets may hold anything
/// but spaces, as in Gurobi's `x[2026-07-01]`.
fn name_length(text: &str, dialect: Dialect) -> usize {
    /// The maximum length of a name with an index, in bytes, which is the limit of CPLEX. A bracket
    /// that is still open after that many bytes does not count as an index.
    const MAX_INDEXED_BYTES: usize = 255;
    let mut open_brackets = 0_usize;
    // Where the name ends if the brackets that are open at this point are never closed.
    let mut fallback_end = None;
    for (position, c) in text.char_indices() {
        let rest = &text[position..];
        let is_end = ends_name(c)
            || (dialect == Dialect::LpSolve
                && (c == ',' || rest.starts_with("//") || rest.starts_with("/*")));
        let may_be_index = open_brackets > 0 && position <= MAX_INDEXED_BYTES && !c.is_whitespace();
        match c {
            '[' => open_brackets += 1,
            ']' if open_brackets == 0 => return position,
            ']' => {
                open_brackets -= 1;
                fallback_end = None;
            }
            _ if is_end && may_be_index => fallback_end = fallback_end.or(Some(position)),
            _ if is_end => return fallback_end.unwrap_or(position),
            _ => {}
        }
    }
    fallback_end.unwrap_or(text.len())
}
