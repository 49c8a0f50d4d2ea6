//! The grid, its rows and its cells.

use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::preview::{SHOWN_COLUMNS, SHOWN_ROWS, Shown};
use crate::formats::read::spot::Spot;
use crate::problem::{Error, MOST_ITEMS, Result, Text, excerpt, text};

/// With their text, this many fit in the memory of a WebAssembly module.
const MOST_CELLS: usize = 30_000_000;
/// A row for each item, and some for a title, a header and totals.
const MOST_ROWS: usize = MOST_ITEMS + 100;
/// A spreadsheet has 16,384 columns; a pasted matrix may have more.
const MOST_COLUMNS: usize = 1_000_000;

/// Holds only the cells and rows that are not blank, so its size is that of the data.
#[derive(Debug, Default)]
pub struct Grid {
    text: String,
    cells: Vec<Stored>,
    /// Each row's line, and the place of its first cell in `cells`.
    rows: Vec<(u32, u32)>,
    /// `None` for a workbook.
    pub delimiter: Option<u8>,
    /// Every record has at least this many fields, blank ones too, so no cell among them was pushed there.
    pub fields: usize,
}

#[derive(Debug)]
struct Stored {
    start: u32,
    end: u32,
    column: u32,
    typed: bool,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub line: usize,
    text: &'a str,
    cells: &'a [Stored],
}

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub text: &'a str,
    pub line: usize,
    /// From 0.
    pub column: usize,
    /// A workbook stored it as a number, so its point is a decimal point.
    pub typed: bool,
}

impl Grid {
    /// Cells must come row by row, from left to right.
    pub(super) fn push(&mut self, line: usize, column: usize, text: &str, typed: bool) -> Result<()> {
        let text = trim(text);
        if text.is_empty() {
            return Ok(());
        }
        if self.text.len() + text.len() > 2 * MOST_FILE_BYTES {
            return Err(too_large());
        }
        if self.cells.len() == MOST_CELLS || self.rows.len() > MOST_ROWS || column >= MOST_COLUMNS {
            return Err(Error::too_large(text!(
                "A table may have at most {MOST_ITEMS} rows, {MOST_COLUMNS} columns and {MOST_CELLS} cells. Remove what is not needed.",
                "В таблице может быть не больше {MOST_ITEMS} строк, {MOST_COLUMNS} столбцов и {MOST_CELLS} ячеек. Удалите лишнее."
            )));
        }
        if self.rows.last().is_none_or(|&(last, _)| last as usize != line) {
            self.rows.push((line as u32, self.cells.len() as u32));
        }
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.cells.push(Stored { start, end: self.text.len() as u32, column: column as u32, typed });
        Ok(())
    }

    pub(super) fn delimited_by(delimiter: u8) -> Self {
        Self { delimiter: Some(delimiter), ..Self::default() }
    }

    /// A few rows from this place on, cut to a size that can be looked at.
    pub fn shown_from(&self, place: usize) -> Vec<Shown> {
        let cells = |row: Row| (0..row.width().min(SHOWN_COLUMNS)).map(|k| excerpt(row.get(k).text)).collect();
        self.rows().skip(place).take(SHOWN_ROWS).map(|row| Shown { line: row.line, cells: cells(row) }).collect()
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let (line, first) = self.rows[index];
        let end = self.rows.get(index + 1).map_or(self.cells.len(), |&(_, next)| next as usize);
        Row { line: line as usize, text: &self.text, cells: &self.cells[first as usize..end] }
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.row(index))
    }
}

impl<'a> Row<'a> {
    /// The cells that are not blank. There is at least one.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone {
        self.cells.iter().map(move |stored| self.cell(stored))
    }

    pub fn first(self) -> Cell<'a> {
        self.cell(&self.cells[0])
    }

    pub fn last(self) -> Cell<'a> {
        self.cell(&self.cells[self.cells.len() - 1])
    }

    pub fn get(self, column: usize) -> Cell<'a> {
        match self.cells.binary_search_by_key(&column, |stored| stored.column as usize) {
            Ok(place) => self.cell(&self.cells[place]),
            Err(_) => Cell { text: "", line: self.line, column, typed: false },
        }
    }

    /// The number of columns up to the last cell that is not blank.
    pub fn width(self) -> usize {
        self.last().column + 1
    }

    fn cell(self, &Stored { start, end, column, typed }: &Stored) -> Cell<'a> {
        Cell { text: &self.text[start as usize..end as usize], line: self.line, column: column as usize, typed }
    }
}

impl Cell<'_> {
    pub fn is_blank(self) -> bool {
        self.text.is_empty()
    }

    pub fn spot(self) -> Spot {
        Spot { line: self.line, column: Some(self.column + 1) }
    }

    /// An error that says where the cell is and what it holds. `fault` goes on from there: “is not a number.”
    #[cold]
    pub fn error(self, fault: Text) -> Error {
        let shown = excerpt(self.text);
        let subject = if self.is_blank() {
            text!("an empty cell", "пустая ячейка")
        } else {
            text!("“{shown}”", "«{shown}»")
        };
        self.spot()
            .error(Text { en: format!("{} {}", subject.en, fault.en), ru: format!("{} {}", subject.ru, fault.ru) })
    }
}

/// Without spaces, invisible marks, and the wrappings that keep a cell as text in a spreadsheet.
fn trim(text: &str) -> &str {
    let invisible = |c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let text = text.trim_matches(invisible);
    let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let quoted = text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    formula.or(quoted).unwrap_or(text)
}
