//! The grid that holds one sheet or text file, with its rows and its cells.
//!
//! A row's *line* is its number in the file, from 1. Its *index* counts only the rows that are not
//! blank, from 0. Columns count from 0. A merged area stores its text only in its upper left cell,
//! which is the cell that is *seen* at every position of the area.

use super::area::Area;
use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::location::Location;
use crate::formats::read::preview::{PreviewRow, SHOWN_COLUMNS, SHOWN_ROWS, SheetCells, SheetRow};
use crate::problem::{Error, MAX_ITEMS, Result, Text, excerpt, text};

/// The most filled cells. With their text, this many fit in the memory of a WebAssembly module.
pub(super) const MAX_CELLS: usize = 30_000_000;
/// The most filled rows: one for each item, and some for a title, a header and totals.
pub(super) const MAX_ROWS: usize = MAX_ITEMS + 100;
/// The most columns. A spreadsheet has 16,384 columns; a pasted matrix may have more.
pub(super) const MAX_COLUMNS: usize = 1_000_000;
/// The most bytes of text in all the cells together.
const MAX_TEXT_BYTES: usize = 2 * MOST_FILE_BYTES;
/// The text that stands for a formula whose result the workbook does not hold.
pub(super) const NO_RESULT: &str = "=?";

/// The most columns of a sheet that are shown for the user to select cells in.
const MAX_SELECTABLE_COLUMNS: usize = 1000;
/// How many of a sheet's last rows are shown there too, since demands and totals stand in them.
const SELECTABLE_LAST_ROWS: usize = 3;

/// The cells of one sheet.
///
/// It holds only the cells and rows that are not blank, so its size is that of the data.
#[derive(Debug, Default)]
pub struct Grid {
    /// The texts of all the cells, one after another.
    text: String,
    cells: Vec<StoredCell>,
    rows: Vec<StoredRow>,
    /// The merged areas, with an entry for each of their columns, in rising order. An entry is that
    /// column, the area's first and last line, and the area's leftmost column.
    merged: Vec<[u32; 4]>,
    /// The character that separates the cells of a text file; `None` for any other grid. A text
    /// that was split at spaces has the tab here.
    pub delimiter: Option<u8>,
}

#[derive(Debug)]
struct StoredRow {
    line: u32,
    /// The index of its first cell in `cells`.
    first_cell: u32,
    /// How many fields its line of text has, blank ones too. It is `u32::MAX` in a workbook.
    fields: u32,
    hidden: bool,
}

/// A filled cell.
#[derive(Debug)]
struct StoredCell {
    /// The byte of the grid's text at which the cell's text starts.
    start: u32,
    /// The byte just after the cell's text.
    end: u32,
    column: u32,
    /// As [`Cell::typed`].
    typed: bool,
    /// As [`Cell::formula`].
    formula: bool,
}

/// A row that is not blank.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// Its line in the file, from 1.
    pub line: usize,
    grid: &'a Grid,
    cells: &'a [StoredCell],
    stored: &'a StoredRow,
}

/// Where a cell stands in its sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line in the file, from 1.
    pub line: usize,
    /// The column, from 0.
    pub column: usize,
}

/// A cell, which may be blank.
#[derive(Clone, Copy, Default)]
pub struct Cell<'a> {
    /// The cell's text, without the spaces around it.
    pub text: &'a str,
    /// The line in the file, from 1.
    pub line: usize,
    /// The column, from 0.
    pub column: usize,
    /// Whether a workbook stored it as a number, so that its point is a decimal point.
    pub typed: bool,
    /// Whether it is the result of a formula in a workbook.
    pub formula: bool,
}

impl Grid {
    pub(super) fn delimited_by(delimiter: u8) -> Self {
        Self {
            delimiter: Some(delimiter),
            ..Self::default()
        }
    }

    pub fn push_text(&mut self, line: usize, column: usize, text: &str) -> Result<()> {
        self.push(Cell {
            text,
            line,
            column,
            ..Cell::default()
        })
    }

    /// Adds a cell, unless it is blank. Cells must come row by row, from left to right.
    pub fn push(
        &mut self,
        Cell {
            text,
            line,
            column,
            typed,
            formula,
        }: Cell,
    ) -> Result<()> {
        let text = trim(text);
        if text.is_empty() {
            return Ok(());
        }
        if self.text.len() + text.len() > MAX_TEXT_BYTES {
            return Err(too_large());
        }
        if self.cells.len() == MAX_CELLS || self.rows.len() > MAX_ROWS || column >= MAX_COLUMNS {
            return Err(too_many_cells());
        }
        if self
            .rows
            .last()
            .is_none_or(|last| last.line as usize != line)
        {
            let first_cell = self.cells.len() as u32;
            self.rows.push(StoredRow {
                line: line as u32,
                first_cell,
                fields: u32::MAX,
                hidden: false,
            });
        }
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.cells.push(StoredCell {
            start,
            end: self.text.len() as u32,
            column: column as u32,
            typed,
            formula,
        });
        Ok(())
    }

    /// Says how many fields the line that was just pushed has, blank ones too.
    pub(super) fn end_line(&mut self, line: usize, fields: usize) {
        if let Some(row) = self.rows.last_mut().filter(|row| row.line as usize == line) {
            row.fields = fields as u32;
        }
    }

    /// Marks the row on this line as hidden in its workbook.
    pub(super) fn hide(&mut self, line: usize) {
        if let Ok(index) = self
            .rows
            .binary_search_by_key(&line, |row| row.line as usize)
        {
            self.rows[index].hidden = true;
        }
    }

    /// Records the merged areas of a workbook's sheet.
    pub(super) fn merge(&mut self, areas: impl IntoIterator<Item = Area>) -> Result<()> {
        // Each row under a merged cell repeats its text, so a small file could unfold into a huge
        // problem.
        let mut bytes_left = MOST_FILE_BYTES;
        for Area { lines, columns } in areas {
            let length = self
                .on_line(*lines.start())
                .map_or(0, |row| row.get(*columns.start()).text.len());
            let rows = lines.end().saturating_sub(*lines.start()).min(self.len());
            bytes_left = bytes_left
                .checked_sub(length.saturating_mul(rows))
                .ok_or_else(too_large)?;
            if self
                .merged
                .len()
                .saturating_add(columns.end().saturating_sub(*columns.start()))
                > MAX_ROWS
            {
                return Err(too_many_cells());
            }
            let [top, bottom, left] =
                [*lines.start(), *lines.end(), *columns.start()].map(|number| number as u32);
            self.merged
                .extend(columns.map(|column| [column as u32, top, bottom, left]));
        }
        self.merged.sort_unstable();
        Ok(())
    }

    /// A grid of the cells of an area, in the rows that pass `keep`. The cells keep their lines and
    /// columns.
    pub fn crop(&self, area: &Area, keep: impl Fn(Row) -> bool) -> Result<Self> {
        let mut part = Self {
            delimiter: self.delimiter,
            merged: self.merged.clone(),
            ..Self::default()
        };
        for row in self
            .rows()
            .take_while(|row| row.line <= *area.lines.end())
            .filter(|&row| area.lines.contains(&row.line) && keep(row))
        {
            for cell in row
                .cells()
                .filter(|cell| area.columns.contains(&cell.column))
            {
                part.push(cell)?;
            }
            part.end_line(row.line, row.fields().min(area.columns.end() + 1));
            if row.is_hidden() {
                part.hide(row.line);
            }
        }
        Ok(part)
    }

    /// A grid of the first rows, which hold about this many cells; `None` if no rows lie beyond
    /// that many cells.
    pub fn top(&self, cells: usize) -> Result<Option<Self>> {
        let count = self
            .rows
            .partition_point(|row| (row.first_cell as usize) < cells);
        let Some(next) = self.rows.get(count) else {
            return Ok(None);
        };
        let area = Area {
            lines: 1..=next.line as usize,
            ..Area::WHOLE
        };
        self.crop(&area, |_| true).map(Some)
    }

    /// The first `count` rows and the last few, with their texts in full, for the user to select
    /// cells in.
    pub fn cells_to_show(&self, count: usize) -> SheetCells {
        let top = count.min(self.len());
        let last_rows_start = self.len().saturating_sub(SELECTABLE_LAST_ROWS).max(top);
        let shown = |row: Row| SheetRow {
            line: row.line,
            cells: (0..row.width().min(MAX_SELECTABLE_COLUMNS))
                .map(|column| row.get(column).text.to_owned())
                .collect(),
            hidden: row.is_hidden(),
        };
        let indices = (0..top).chain(last_rows_start..self.len());
        SheetCells {
            rows: indices.map(|index| shown(self.row(index))).collect(),
            last_line: self.rows.last().map_or(0, |row| row.line as usize),
            width: self.rows().map(Row::width).max().unwrap_or(0),
        }
    }

    /// A few rows from this index on, for a preview. Wide rows and long texts are cut short.
    pub fn shown_from(&self, index: usize) -> Vec<PreviewRow> {
        let cells = |row: Row| {
            (0..row.width().min(SHOWN_COLUMNS))
                .map(|column| excerpt(row.get(column).text))
                .collect()
        };
        self.rows()
            .skip(index)
            .take(SHOWN_ROWS)
            .map(|row| PreviewRow {
                line: row.line,
                cells: cells(row),
            })
            .collect()
    }

    /// The number of rows that are not blank.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let stored = &self.rows[index];
        let end = self
            .rows
            .get(index + 1)
            .map_or(self.cells.len(), |next| next.first_cell as usize);
        Row {
            line: stored.line as usize,
            grid: self,
            cells: &self.cells[stored.first_cell as usize..end],
            stored,
        }
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// The row on a line of the file, unless it is blank.
    pub fn on_line(&self, line: usize) -> Option<Row<'_>> {
        self.rows
            .binary_search_by_key(&line, |row| row.line as usize)
            .ok()
            .map(|index| self.row(index))
    }

    /// The cell that is seen at a position. On a line with no cells of its own it is blank, even
    /// under a merged area.
    pub fn cell(&self, Position { line, column }: Position) -> Cell<'_> {
        match self.on_line(line) {
            Some(row) => row.get_merged(column),
            None => Cell {
                line,
                column,
                ..Cell::default()
            },
        }
    }

    /// The upper left cell of the merged area that covers this position; `None` if there is no such
    /// area, or if that cell is blank.
    fn merged_over(&self, line: usize, column: usize) -> Option<Cell<'_>> {
        let before = self.merged.partition_point(|&[merged_column, top, ..]| {
            (merged_column as usize, top as usize) <= (column, line)
        });
        let [merged_column, top, bottom, left] =
            self.merged[before.checked_sub(1)?].map(|number| number as usize);
        if merged_column != column || line > bottom {
            return None;
        }
        Some(self.on_line(top)?.get(left)).filter(|cell| !cell.is_blank())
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

    /// The row's own cell in a column, ignoring merged areas. It may be blank.
    #[inline]
    pub fn get(self, column: usize) -> Cell<'a> {
        match self.cells.get(column) {
            // With no blanks to its left, a cell is stored at its own column.
            Some(stored) if stored.column as usize == column => self.cell(stored),
            _ => self.binary_search_cell(column),
        }
    }

    fn binary_search_cell(self, column: usize) -> Cell<'a> {
        match self
            .cells
            .binary_search_by_key(&column, |stored| stored.column as usize)
        {
            Ok(index) => self.cell(&self.cells[index]),
            Err(_) => Cell {
                line: self.line,
                column,
                ..Cell::default()
            },
        }
    }

    /// The cell that is seen in this column: the row's own, or the one that is merged over it.
    #[inline]
    pub fn get_merged(self, column: usize) -> Cell<'a> {
        let cell = self.get(column);
        if cell.is_blank() {
            self.grid.merged_over(self.line, column).unwrap_or(cell)
        } else {
            cell
        }
    }

    /// The cells that are seen in these rising columns and are not blank, each with its column's
    /// index in `columns`.
    pub fn merged_among(self, columns: &[usize]) -> impl Iterator<Item = (usize, Cell<'a>)> {
        let has_no_merges = self.grid.merged.is_empty();
        let own_cells = self
            .cells()
            .filter_map(|cell| Some((columns.binary_search(&cell.column).ok()?, cell)));
        let seen_cells = columns
            .iter()
            .map(move |&column| self.get_merged(column))
            .enumerate();
        // Only one of the two iterators runs. Without merged areas, the row's own cells are enough.
        let own_cells = has_no_merges.then_some(own_cells);
        let seen_cells = (!has_no_merges).then_some(seen_cells);
        own_cells.into_iter().flatten().chain(
            seen_cells
                .into_iter()
                .flatten()
                .filter(|(_, cell)| !cell.is_blank()),
        )
    }

    /// The row's own cell in a column, for a number that must not count twice. It is an error if
    /// another cell is merged over it.
    pub fn unmerged(self, column: usize) -> Result<Cell<'a>> {
        let seen = self.get_merged(column);
        if (seen.line, seen.column) == (self.line, column) {
            return Ok(seen);
        }
        Err(seen.error(text!(
            "is merged over several cells, so it may hold for each or for all together. Unmerge \
             them, and fill in each.",
            "занимает объединённые ячейки и может относиться и к каждой, и ко всем сразу. \
             Разъедините их и заполните каждую."
        )))
    }

    /// The number of columns up to the last cell that is not blank.
    pub fn width(self) -> usize {
        self.last().column + 1
    }

    /// The number of fields in a line of text, blank ones too. A workbook's rows have no end, so
    /// for them it is `u32::MAX`.
    pub fn fields(self) -> usize {
        self.stored.fields as usize
    }

    pub fn is_hidden(self) -> bool {
        self.stored.hidden
    }

    fn cell(
        self,
        &StoredCell {
            start,
            end,
            column,
            typed,
            formula,
        }: &StoredCell,
    ) -> Cell<'a> {
        let text = &self.grid.text[start as usize..end as usize];
        Cell {
            text,
            line: self.line,
            column: column as usize,
            typed,
            formula,
        }
    }
}

impl Cell<'_> {
    pub fn is_blank(self) -> bool {
        self.text.is_empty()
    }

    /// Whether it is a formula that was saved without its result.
    pub fn is_uncalculated(self) -> bool {
        self.formula && self.text == NO_RESULT
    }

    pub fn position(self) -> Position {
        Position {
            line: self.line,
            column: self.column,
        }
    }

    pub fn location(self) -> Location {
        Location {
            line: self.line,
            column: Some(self.column + 1),
        }
    }

    /// An error that says where the cell is and what it holds. `fault` is the rest of that
    /// sentence, such as “is not a number.” A formula with no saved result gets a message of its
    /// own instead.
    #[cold]
    pub fn error(self, fault: Text) -> Error {
        if self.is_uncalculated() {
            return self.location().error(text!(
                "this formula has no saved result. Open the workbook and save it, so that it is \
                 calculated.",
                "у этой формулы нет сохранённого результата. Откройте книгу и сохраните её, чтобы \
                 формула вычислилась."
            ));
        }
        let shown = excerpt(self.text);
        let subject = if self.is_blank() {
            text!("an empty cell", "пустая ячейка")
        } else {
            text!("“{shown}”", "«{shown}»")
        };
        self.location().error(Text {
            en: format!("{} {}", subject.en, fault.en),
            ru: format!("{} {}", subject.ru, fault.ru),
        })
    }
}

#[cold]
pub(super) fn too_many_cells() -> Error {
    Error::too_large(text!(
        "A table may have at most {MAX_ITEMS} rows, {MAX_COLUMNS} columns and {MAX_CELLS} \
         cells. Remove what is not needed.",
        "В таблице может быть не больше {MAX_ITEMS} строк, {MAX_COLUMNS} столбцов и {MAX_CELLS} \
         ячеек. Удалите лишнее."
    ))
}

/// Strips spaces and invisible marks from both ends. It also strips the wrappings that keep a cell
/// as text in a spreadsheet, as in `="007"` and `'=x`.
fn trim(text: &str) -> &str {
    // Most texts have nothing to strip, which their first and last bytes show.
    if let [first, .., last] = text.as_bytes()
        && first.is_ascii_alphanumeric()
        && last.is_ascii_graphic()
    {
        return text;
    }
    let invisible = |c: char| {
        c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    };
    let text = text.trim_matches(invisible);
    let formula = text
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    let quoted = text
        .strip_prefix('\'')
        .filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    formula.or(quoted).unwrap_or(text)
}
