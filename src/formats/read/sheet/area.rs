//! Rectangles of cells, and their names in the notation of spreadsheets, such as `B3:F20`.

use crate::problem::{Error, Result, excerpt, text};
use std::fmt;
use std::ops::RangeInclusive;

/// The number of letters, A to Z, from which the names of columns are made.
const ALPHABET_SIZE: usize = 26;
/// The most letters in a column's name. Five name more columns than a grid may have.
const MAX_LETTERS: usize = 5;

/// A rectangle of cells.
#[derive(Clone, Debug)]
pub struct Area {
    /// Its lines (the rows of the sheet), numbered from 1.
    pub lines: RangeInclusive<usize>,
    /// Its columns, numbered from 0.
    pub columns: RangeInclusive<usize>,
}

/// A corner of an area, which may leave out its column or its line.
#[derive(Clone, Copy, Default)]
struct Corner {
    column: Option<usize>,
    line: Option<usize>,
}

impl Area {
    /// The whole sheet.
    pub const WHOLE: Self = Self {
        lines: 1..=usize::MAX,
        columns: 0..=usize::MAX - 1,
    };

    /// Parses `B3:F20`, `B3:F`, `B:F`, `3:20`, or `B3` for all from there on.
    pub fn parse(name: &str) -> Result<Self> {
        let area = match name.split_once(':') {
            Some((first, last)) => Self::between(Corner::parse(first), Corner::parse(last)),
            None => Self::between(Corner::parse(name), Some(Corner::default())),
        };
        area.ok_or_else(|| names_no_cells(name))
    }

    /// As [`parse`](Self::parse), but `B3` is that one cell.
    pub fn parse_block(name: &str) -> Result<Self> {
        let (first, last) = name.split_once(':').unwrap_or((name, name));
        Self::between(Corner::parse(first), Corner::parse(last)).ok_or_else(|| names_no_cells(name))
    }

    /// The area from the upper left to the lower right corner; `None` if a corner is `None`, or if
    /// they are the wrong way round.
    fn between(first: Option<Corner>, last: Option<Corner>) -> Option<Self> {
        let (first, last) = first.zip(last)?;
        let lines = first.line.unwrap_or(1)..=last.line.unwrap_or(*Self::WHOLE.lines.end());
        let columns = first.column.unwrap_or(0)..=last.column.unwrap_or(*Self::WHOLE.columns.end());
        (!lines.is_empty() && !columns.is_empty()).then_some(Self { lines, columns })
    }

    /// The smallest area that holds these cells, each given as its line and its column; `None` if
    /// there are no cells.
    pub fn around(cells: impl Iterator<Item = (usize, usize)> + Clone) -> Option<Self> {
        let lines = cells.clone().map(|(line, _)| line);
        let columns = cells.map(|(_, column)| column);
        Some(Self {
            lines: lines.clone().min()?..=lines.max()?,
            columns: columns.clone().min()?..=columns.max()?,
        })
    }
}

/// Writes the area as in `B3:F20`.
impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let left = column_letters(*self.columns.start());
        let right = column_letters(*self.columns.end());
        write!(
            f,
            "{left}{}:{right}{}",
            self.lines.start(),
            self.lines.end()
        )
    }
}

/// The name of a column: `A` for column 0, and `AA` for column 26.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % ALPHABET_SIZE) as u8);
    match column / ALPHABET_SIZE {
        0 => last.into(),
        before => format!("{}{last}", column_letters(before - 1)),
    }
}

impl Corner {
    /// Parses `B3`, `$B$3`, `B` or `3`.
    fn parse(name: &str) -> Option<Self> {
        let name = name.trim().replace('$', "").to_ascii_uppercase();
        let (letters, digits) =
            name.split_at(name.bytes().take_while(u8::is_ascii_uppercase).count());
        if name.is_empty() || letters.len() > MAX_LETTERS {
            return None;
        }
        // The letters count from A = 1, so 0 means that there are none.
        let number = (letters.bytes()).fold(0, |number, letter| {
            ALPHABET_SIZE * number + usize::from(letter - b'A') + 1
        });
        let line = match digits {
            "" => None,
            _ => Some(digits.parse().ok()?),
        };
        Some(Self {
            column: number.checked_sub(1),
            line,
        })
    }
}

fn names_no_cells(name: &str) -> Error {
    let text = text!(
        "“{name}” names no cells. Give the upper left and the lower right one, as in B3:F20.",
        "«{name}» — не диапазон ячеек. Укажите левую верхнюю и правую нижнюю, например B3:F20.",
        name = excerpt(name)
    );
    Error::invalid(text).at("cells")
}
