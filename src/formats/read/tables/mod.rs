//! A grid of cells, read as `requests`, a `matrix` or a `tableau`.

mod matrix;
mod requests;
mod tableau;

pub use requests::{Table, known_headings};

use super::options::{ReadOptions, TableLayout};
use super::preview::Preview;
use super::sheet::{Grid, Numbers};
use crate::problem::{Problem, Result};

pub type Found = (Problem, Option<Table>);

pub fn read(grid: Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Found> {
    let mapped = (!options.columns.is_empty()).then_some(TableLayout::Requests);
    let layout = options.layout.or(mapped).or_else(|| layout_of(&grid)).unwrap_or(TableLayout::Requests);
    preview.layout = Some(layout);
    preview.rows = grid.shown_from(0);
    let numbers = Numbers::new(&grid, options.decimal);
    let found = match layout {
        TableLayout::Matrix => matrix::read(&grid, &numbers, options, preview).map(|problem| (problem, None)),
        TableLayout::Tableau => tableau::read(&grid, &numbers, options, preview).map(|problem| (problem, None)),
        TableLayout::Requests => {
            requests::read(&grid, &numbers, options, preview).map(|(problem, rows)| (problem, Some(rows)))
        }
    };
    preview.decimal = numbers.relied_on();
    let (problem, rows) = found?;
    Ok((problem, rows.map(|rows| Table { grid, rows })))
}

pub fn layout_of(grid: &Grid) -> Option<TableLayout> {
    if requests::has_start_and_end(grid) {
        Some(TableLayout::Requests)
    } else if matrix::is_there(grid) {
        Some(TableLayout::Matrix)
    } else if tableau::has_named_margins(grid) {
        Some(TableLayout::Tableau)
    } else if requests::has_known_header(grid) {
        Some(TableLayout::Requests)
    } else {
        tableau::has_the_shape(grid).then_some(TableLayout::Tableau)
    }
}
