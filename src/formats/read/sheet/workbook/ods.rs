//! Reads OpenDocument spreadsheets (ods). The calamine crate would keep every sheet as a full
//! rectangle, and does not say what is hidden or merged, so the cells are streamed from the XML.

use super::package::SheetEntry;
use super::xml::{attribute, push_text, start, walk};
use crate::formats::read::archive::Archive;
use crate::formats::read::sheet::area::Area;
use crate::formats::read::sheet::grid::{
    Cell, Grid, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, NO_RESULT, too_many_cells,
};
use crate::formats::read::values::{iso_duration, shown_digits, time_name};
use crate::problem::Result;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashSet;
use std::ops::Range;

/// The file in the zip archive that holds all sheets.
const CONTENT: &str = "content.xml";
/// The highest line number. It is above the cap on rows, since a sheet ends in a run of up to a
/// million blank rows.
const MAX_LINES: usize = 2 * MAX_ROWS;

/// The workbook's sheets, in order.
pub fn sheets(archive: &mut Archive) -> Result<Vec<SheetEntry>> {
    let mut sheets = Vec::new();
    // A sheet is hidden through its style, and the styles come first.
    let mut current_style = String::new();
    let mut hiding_styles = HashSet::new();
    walk(archive, CONTENT, &mut |event| {
        let text = |element, name| attribute(element, name).unwrap_or_default().into_owned();
        if let Some(style) = start(event, "style") {
            current_style = text(style, "name");
        } else if let Some(properties) = start(event, "table-properties")
            && text(properties, "display") == "false"
        {
            hiding_styles.insert(current_style.clone());
        } else if let Some(table) = start(event, "table") {
            sheets.push(SheetEntry {
                name: text(table, "name"),
                is_visible: !hiding_styles.contains(&text(table, "style-name")),
            });
        }
        Ok(())
    })?;
    Ok(sheets)
}

/// The grid of the sheet with this name.
pub fn grid(archive: &mut Archive, name: &str) -> Result<Grid> {
    let mut reader = SheetReader::default();
    let mut is_in_sheet = false;
    walk(archive, CONTENT, &mut |event| {
        if reader.ignored_depth == 0
            && let Some(table) = start(event, "table")
        {
            let has_name = attribute(table, "name").is_some_and(|table_name| table_name == name);
            is_in_sheet = has_name && reader.lines_done == 0;
        }
        if is_in_sheet {
            reader.read(event)
        } else {
            Ok(())
        }
    })?;
    reader.grid.merge(reader.merged)?;
    Ok(reader.grid)
}

/// Builds a grid from the XML events of one sheet.
#[derive(Default)]
struct SheetReader {
    grid: Grid,
    merged: Vec<Area>,
    /// How many lines of the sheet have been read, blank ones too.
    lines_done: usize,
    row: OpenRow,
    /// The cell whose element is open.
    cell: Option<CellRun>,
    /// How many elements are open inside a comment or a drawing, itself included.
    ignored_depth: usize,
}

/// The row whose element is open.
#[derive(Default)]
struct OpenRow {
    /// The number of identical lines that it stands for.
    repeats: usize,
    is_hidden: bool,
    /// How many of its columns have been read, blank ones too.
    columns_done: usize,
    /// Those of its cells so far that are not blank.
    cells: Vec<CellRun>,
}

/// A cell that may repeat along its row.
struct CellRun {
    text: String,
    columns: Range<usize>,
    /// Whether its value is the text inside its element, and not an attribute.
    is_text: bool,
    is_number: bool,
    is_formula: bool,
}

impl SheetReader {
    fn read(&mut self, event: &Event) -> Result<()> {
        match event {
            Event::Start(element) if self.ignored_depth > 0 || self.is_floating_object(element) => {
                self.ignored_depth += 1;
            }
            Event::End(_) if self.ignored_depth > 0 => self.ignored_depth -= 1,
            _ if self.ignored_depth > 0 => {}
            Event::Start(element) => match element.local_name().as_ref() {
                "table-row" => self.open_row(element),
                "table-cell" | "covered-table-cell" => self.open_cell(element),
                // A paragraph, a run of spaces, a tab or a line break.
                "p" | "s" | "tab" | "line-break" => {
                    if let Some(text) = self.open_text() {
                        text.push(' ');
                    }
                }
                _ => {}
            },
            Event::End(element) => match element.local_name().as_ref() {
                "table-row" => self.close_row()?,
                "table-cell" => {
                    let filled = self.cell.take().filter(|cell| !cell.text.trim().is_empty());
                    self.row.cells.extend(filled);
                }
                "covered-table-cell" => self.cell = None,
                _ => {}
            },
            _ => {
                if let Some(text) = self.open_text() {
                    push_text(event, text);
                }
            }
        }
        Ok(())
    }

    /// Whether this element is a comment, a text box or another drawing. Those are stored inside
    /// the cell that they are anchored to, but their text is not the cell's.
    fn is_floating_object(&self, element: &BytesStart) -> bool {
        let name = element.name();
        let is_text = name
            .prefix()
            .is_some_and(|prefix| prefix.as_ref() == "text");
        (self.cell.is_some() && !is_text) || name.local_name().as_ref() == "shapes"
    }

    /// The text so far of the open cell, if text is its value.
    fn open_text(&mut self) -> Option<&mut String> {
        self.cell
            .as_mut()
            .filter(|cell| cell.is_text)
            .map(|cell| &mut cell.text)
    }

    fn open_row(&mut self, row: &BytesStart) {
        self.row.repeats = count_attribute(row, "number-rows-repeated");
        self.row.is_hidden = attribute(row, "visibility").is_some_and(|state| state != "visible");
        self.row.columns_done = 0;
    }

    fn open_cell(&mut self, cell: &BytesStart) {
        let line = self.lines_done + 1;
        let left = self.row.columns_done;
        let repeats = count_attribute(cell, "number-columns-repeated");
        self.row.columns_done = (left + repeats).min(MAX_COLUMNS + 1);

        let height = count_attribute(cell, "number-rows-spanned");
        let width = count_attribute(cell, "number-columns-spanned");
        if height > 1 || width > 1 {
            self.merged.push(Area {
                lines: line..=line + height - 1,
                columns: left..=left + width - 1,
            });
        }

        let value_type = attribute(cell, "value-type");
        let is_formula = attribute(cell, "formula").is_some();
        let number = attribute(cell, "value")
            .and_then(|number| number.parse().ok())
            .filter(|_| value_type.as_deref() != Some("string"));
        let value = number
            .map(|number| shown_digits(number).to_string())
            .or_else(|| attribute(cell, "date-value").map(String::from))
            .or_else(|| iso_duration(&attribute(cell, "time-value")?).map(time_name))
            .or_else(|| attribute(cell, "boolean-value").map(String::from))
            .or_else(|| (is_formula && value_type.is_none()).then(|| NO_RESULT.to_owned()));
        self.cell = Some(CellRun {
            is_text: value.is_none(),
            text: value.unwrap_or_default(),
            columns: left..self.row.columns_done,
            is_number: number.is_some(),
            is_formula,
        });
    }

    fn close_row(&mut self) -> Result<()> {
        let first_line = self.lines_done + 1;
        self.lines_done += self.row.repeats;
        let filled: usize = self.row.cells.iter().map(|run| run.columns.len()).sum();
        if self.lines_done > MAX_LINES || filled.saturating_mul(self.row.repeats) > MAX_CELLS {
            return Err(too_many_cells());
        }
        if filled > 0 {
            for line in first_line..=self.lines_done {
                self.push_line(line)?;
            }
        }
        self.row.cells.clear();
        Ok(())
    }

    /// Copies the open row to this line of the grid.
    fn push_line(&mut self, line: usize) -> Result<()> {
        for run in &self.row.cells {
            for column in run.columns.clone() {
                self.grid.push(Cell {
                    text: &run.text,
                    line,
                    column,
                    typed: run.is_number,
                    formula: run.is_formula,
                })?;
            }
        }
        if self.row.is_hidden {
            self.grid.hide(line);
        }
        Ok(())
    }
}

/// An attribute that counts repeats or spanned cells. It is 1 if it is missing.
fn count_attribute(element: &BytesStart, name: &str) -> usize {
    attribute(element, name)
        .and_then(|count| count.parse::<usize>().ok())
        .map_or(1, |count| count.clamp(1, MAX_ROWS))
}
