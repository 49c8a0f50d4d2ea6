//! Parses a text that holds nothing but numbers, as benchmark files do.

use crate::problem::MAX_ENTRIES;

/// The maximum count of numbers in a file. It allows one for each coefficient of the largest
/// problem, and as many again for values and capacities.
const MAX_NUMBERS: usize = 2 * MAX_ENTRIES;

/// All the numbers of a text in their order, and how they fall into lines.
pub struct NumberLines {
    pub numbers: Vec<f64>,
    /// How many numbers each line has, blank lines and comments aside.
    pub widths: Vec<usize>,
}

impl NumberLines {
    /// Parses a text. The result is `None` if the text has anything but numbers and comments (after
    /// `#` or `//`), or more than [`MAX_NUMBERS`] numbers.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parsed = Self {
            numbers: Vec::new(),
            widths: Vec::new(),
        };
        for line in text.lines() {
            let count_before = parsed.numbers.len();
            for field in fields(without_comment(line)) {
                parsed.numbers.push(parse_number(field)?);
                if parsed.numbers.len() > MAX_NUMBERS {
                    return None;
                }
            }
            if parsed.numbers.len() > count_before {
                parsed.widths.push(parsed.numbers.len() - count_before);
            }
        }
        Some(parsed)
    }
}

fn without_comment(line: &str) -> &str {
    let start = [line.find('#'), line.find("//")]
        .into_iter()
        .flatten()
        .min();
    &line[..start.unwrap_or(line.len())]
}

/// The fields of a line that are not blank. Spaces or semicolons separate them or, in a line that
/// has neither, commas. So `1,5 2` is not taken for three numbers.
pub fn fields(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim();
    let is_separator = |c: char| c.is_whitespace() || c == ';';
    let splits_at_commas = !line.contains(is_separator);
    line.split(move |c| is_separator(c) || (splits_at_commas && c == ','))
        .map(|field| field.trim_matches([',', '"']))
        .filter(|field| !field.is_empty())
}

/// Parses a finite number.
pub fn parse_number(field: &str) -> Option<f64> {
    field.parse().ok().filter(|number: &f64| number.is_finite())
}

/// The number as a count; `None` unless it is whole, and from 1 to [`MAX_NUMBERS`].
pub fn as_count(number: f64) -> Option<usize> {
    (number.fract() == 0.0 && (1.0..=MAX_NUMBERS as f64).contains(&number))
        .then_some(number as usize)
}

/// A cursor that takes numbers from the front of a list. Its methods return `None` if too few are
/// left.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub remaining: &'a [f64],
}

impl<'a> Cursor<'a> {
    /// Takes the next `count` numbers.
    pub fn take(&mut self, count: usize) -> Option<&'a [f64]> {
        let (taken, rest) = self.remaining.split_at_checked(count)?;
        self.remaining = rest;
        Some(taken)
    }

    pub fn number(&mut self) -> Option<f64> {
        Some(self.take(1)?[0])
    }

    /// Takes one number, which must be a count as [`as_count`] defines it.
    pub fn count(&mut self) -> Option<usize> {
        as_count(self.number()?)
    }

    /// Takes a matrix, row by row.
    pub fn matrix(&mut self, rows: usize, columns: usize) -> Option<Vec<Vec<f64>>> {
        let numbers = self.take(rows.checked_mul(columns)?)?;
        Some(numbers.chunks(columns).map(<[f64]>::to_vec).collect())
    }
}
