//! Reads a block of cells that was pasted into the page's form. It splits the text into cells and
//! reads their numbers; the form decides where they go.

use super::findings::Findings;
use super::infer::numbers::number_format;
use super::sheet::{Cell, CommonCurrency, NumberFormat, tabbed};
use super::values::is_number;
use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::problem::{Error, MAX_ITEMS, Result, text};
use serde::Serialize;

/// The most cells in a block, blank ones included, since those are sent to the page too.
const MAX_CELLS: usize = MAX_ITEMS;

/// One pasted cell.
#[derive(Clone, Default, Serialize)]
pub struct BlockCell {
    text: String,
    /// The numbers that the text may mean: none for a word, and one for a number. A number such as
    /// `1,234` has two, with a decimal point and with a decimal comma, if no other cell settles it.
    readings: Vec<f64>,
}

/// The cells by row and column, up to the last row and column that are not blank.
///
/// Cells are separated by tabs, as spreadsheets copy them. If `allows_lists` is set and the text
/// has no tab, they may also be separated by semicolons, or by the spaces between numbers.
pub fn read_block(text: &str, allows_lists: bool) -> Result<Vec<Vec<BlockCell>>> {
    if text.len() > MOST_FILE_BYTES {
        return Err(too_large());
    }
    let mut text = text
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    if allows_lists && !text.contains('\t') {
        text = text.lines().map(with_tabs).collect::<Vec<_>>().join("\n");
    }
    let grid = tabbed(&text)?;
    let width = grid.rows().map(|row| row.width()).max().unwrap_or(0);
    if grid
        .rows()
        .next_back()
        .is_some_and(|last| last.line.saturating_mul(width) > MAX_CELLS)
    {
        return Err(Error::too_large(text!(
            "A pasted block may have at most {MAX_CELLS} cells. Open it as a file.",
            "Во вставляемом блоке может быть не больше {MAX_CELLS} ячеек. Откройте его как файл."
        )));
    }

    let cells = grid.rows().flat_map(|row| row.cells());
    let format = number_format(
        &grid,
        cells,
        NumberFormat::default(),
        &mut Findings::default(),
    );
    // With no mark settled, an ambiguous number keeps both its readings.
    let format = format.unwrap_or_default();
    let mut currency = CommonCurrency::default();
    let mut block = Vec::new();
    // The line breaks within quoted cells so far. They add lines to the text, but no rows.
    let mut breaks_in_cells = 0;
    for row in grid.rows() {
        let row_index = (row.line - 1)
            .saturating_sub(breaks_in_cells)
            .max(block.len());
        block.resize(row_index + 1, vec![BlockCell::default(); width]);
        for cell @ Cell { text, column, .. } in row.cells() {
            breaks_in_cells += text.matches('\n').count();
            let readings = readings(cell, &format);
            if !readings.is_empty() {
                currency.check(cell)?;
            }
            block[row_index][column] = BlockCell {
                text: text.replace('\n', " "),
                readings,
            };
        }
    }
    Ok(block)
}

/// The numbers that a cell may mean.
fn readings(cell: Cell, format: &NumberFormat) -> Vec<f64> {
    if let Ok(number) = format.read(cell) {
        return vec![number];
    }
    let both = format.readings(cell);
    both.point.into_iter().chain(both.comma).collect()
}

/// A line such as `4 6 7`, `[4, 6, 7]` or `4,5; 6`, with tabs between its cells.
fn with_tabs(line: &str) -> String {
    let bare = line
        .trim()
        .trim_start_matches('[')
        .trim_end_matches([']', ';', ','])
        .replace(", ", " ");
    let parts: Vec<&str> = bare
        .split([' ', ';'])
        .filter(|part| !part.is_empty())
        .collect();
    // Spaces may group the digits of one number, as in `1 200 000`. But three or more full groups,
    // as in `100 200 300`, are taken for a list.
    let is_one_number = is_number(line)
        && parts
            .first()
            .is_some_and(|first| parts.len() <= 2 || first.len() < 3);
    let is_list = !line.contains(';') && !is_one_number && parts.iter().all(|part| is_number(part));
    if is_list {
        parts.join("\t")
    } else {
        line.trim_matches([' ', '[', ']']).replace(';', "\t")
    }
}
