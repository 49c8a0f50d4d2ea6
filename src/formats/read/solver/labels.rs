//! Names for a Solver model's variables and constraints, from the labels beside their cells.

use super::reference::{Address, Range};
use super::workbook::Workbook;
use crate::formats::read::linear::Sense;
use crate::problem::excerpt;
use std::collections::HashMap;

/// How many cells to the left of an area, or above it, are searched for its label. A row of
/// coefficients may lie between a constraint's label and its sum.
const SEARCHED_CELLS: u32 = 250;

/// A label for each cell of an area, row by row. It is empty where there is none.
///
/// A column of cells is named by the labels to its left, a row by those above it, and a block by
/// both, as `North → Leeds`. A single cell takes the label to its left, or else the one above it.
pub fn labels(workbook: &Workbook, area: Range) -> Vec<String> {
    let Range {
        corner,
        rows,
        columns,
    } = area;
    let label_left_of = |row: u32| {
        let nearest_first = (corner.column.saturating_sub(SEARCHED_CELLS)..corner.column).rev();
        first_label(
            workbook,
            &mut nearest_first.map(|column| Address {
                column,
                ..corner.offset(row, 0)
            }),
        )
    };
    let label_above = |column: u32| {
        let nearest_first = (corner.row.saturating_sub(SEARCHED_CELLS)..corner.row).rev();
        first_label(
            workbook,
            &mut nearest_first.map(|row| Address {
                row,
                ..corner.offset(0, column)
            }),
        )
    };
    let or_empty = Option::unwrap_or_default;
    match (rows, columns) {
        (1, 1) => vec![or_empty(label_left_of(0).or_else(|| label_above(0)))],
        (_, 1) => (0..rows).map(label_left_of).map(or_empty).collect(),
        (1, _) => (0..columns).map(label_above).map(or_empty).collect(),
        _ => {
            let headings: Vec<_> = (0..columns).map(label_above).collect();
            let mut labels = Vec::new();
            for label in (0..rows).map(label_left_of) {
                labels.extend(headings.iter().map(|heading| match (&label, heading) {
                    (Some(label), Some(heading)) => format!("{label} → {heading}"),
                    _ => or_empty(label.clone().or_else(|| heading.clone())),
                }));
            }
            labels
        }
    }
}

/// The text of the first of these cells that holds words, and not only a sign such as `<=`. A
/// trailing `:` or `=` is dropped, and a long text is shortened.
fn first_label(workbook: &Workbook, cells: &mut dyn Iterator<Item = Address>) -> Option<String> {
    let mut texts = cells.filter_map(|cell| workbook.text(cell));
    let label = texts.find(|text| !Sense::is_sign(text) && text.contains(char::is_alphanumeric))?;
    Some(excerpt(label.trim_end_matches([':', '=', ' '])))
}

/// A name for each labelled cell, in the same order. A cell with no label is named by its address.
/// If different cells share a label, each gets its address too, as in `Cost (B7)`.
pub fn distinct_names(labelled: &[(Address, String)]) -> Vec<String> {
    let mut first_cells = HashMap::new();
    let mut is_shared: HashMap<&str, bool> = HashMap::new();
    for (cell, label) in labelled {
        let first = *first_cells.entry(label.as_str()).or_insert(*cell);
        *is_shared.entry(label).or_default() |= first != *cell;
    }
    let name = |(cell, label): &(Address, String)| match label.as_str() {
        "" => cell.name(),
        label if is_shared[label] => format!("{label} ({})", cell.name()),
        label => label.to_owned(),
    };
    labelled.iter().map(name).collect()
}
