//! The tokens of the LP format.

use super::model::Sense;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Word,
    Number(f64),
    /// 1 for a plus, and −1 for a minus.
    Sign(f64),
    Sense(Sense),
    /// One character that is none of the above.
    Other(char),
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
    pub opens_line: bool,
    /// Its line, up to the token.
    before: &'a str,
}

impl Token<'_> {
    pub fn column(self) -> usize {
        self.before.chars().count() + 1
    }
}

/// A place in the text. A copy of it looks ahead.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    rest: &'a str,
    /// The text from the start of the current line on.
    from_line: &'a str,
    line: usize,
    opens_line: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let text = text.trim_end();
        Self { rest: text, from_line: text, line: 1, opens_line: true }
    }

    pub fn peek(mut self) -> Token<'a> {
        self.next()
    }

    pub fn next(&mut self) -> Token<'a> {
        self.skip_spaces_and_comments();
        let (kind, length) = token(self.rest);
        let before = &self.from_line[..self.from_line.len() - self.rest.len()];
        let text;
        (text, self.rest) = self.rest.split_at(length);
        Token { kind, text, line: self.line, opens_line: std::mem::take(&mut self.opens_line), before }
    }

    /// Takes the next token if it is of this kind.
    pub fn take(&mut self, kind: Kind) -> bool {
        let mut ahead = *self;
        let found = ahead.next().kind == kind;
        *self = if found { ahead } else { *self };
        found
    }

    fn skip_spaces_and_comments(&mut self) {
        loop {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
            if self.rest.starts_with('\\') {
                self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
            }
            let Some(rest) = self.rest.strip_prefix('\n') else { return };
            *self = Self { rest, from_line: rest, line: self.line + 1, opens_line: true };
        }
    }
}

/// The kind and the length of the token at the start of `text`.
fn token(text: &str) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    if let Some((sense, rest)) = Sense::strip(text) {
        return (Kind::Sense(sense), text.len() - rest.len());
    }
    let other = (Kind::Other(first), first.len_utf8());
    match first {
        '+' => (Kind::Sign(1.0), 1),
        '-' | '−' | '–' => (Kind::Sign(-1.0), first.len_utf8()),
        '0'..='9' | '.' => {
            let length = number_length(text);
            text[..length].parse().map_or(other, |number| (Kind::Number(number), length))
        }
        // A comma here is a decimal comma, which must not pass for the start of a name.
        '[' | ']' | ',' => other,
        _ if ends_name(first) => other,
        _ => (Kind::Word, name_length(text)),
    }
}

fn number_length(text: &str) -> usize {
    let run =
        |text: &str, also: char| text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit() || c == also).len();
    let mantissa = run(text, '.');
    let exponent = text[mantissa..].strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    match exponent.map(|digits| (digits, run(digits, '0'))) {
        Some((digits, length @ 1..)) => text.len() - digits.len() + length,
        _ => mantissa,
    }
}

fn ends_name(c: char) -> bool {
    c.is_whitespace() || "+-−–*^<>=≤≥:;\\".contains(c)
}

/// An index may hold anything but spaces, as in Gurobi's `x[2026-07-01]`.
fn name_length(text: &str) -> usize {
    /// A bracket that is still open this far on is no index.
    const MOST_BYTES: usize = 255;
    let mut depth = 0_usize;
    let mut unbracketed = None;
    for (place, c) in text.char_indices() {
        match c {
            '[' => depth += 1,
            ']' if depth > 0 => (depth, unbracketed) = (depth - 1, None),
            ']' => return place,
            _ if c.is_whitespace() || ((depth == 0 || place > MOST_BYTES) && ends_name(c)) => {
                return unbracketed.unwrap_or(place);
            }
            _ if ends_name(c) => unbracketed = unbracketed.or(Some(place)),
            _ => {}
        }
    }
    unbracketed.unwrap_or(text.len())
}
