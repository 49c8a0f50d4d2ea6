//! How to read a matrix: a column for each item, a row of values, and a row for each limit.
//!
//! Lines count from 1 and columns from 0, as in a [`Grid`](crate::formats::read::sheet::Grid).

use crate::formats::read::linear::Sense;
use crate::formats::read::sheet::{Cell, NumberFormat, Row};
use crate::problem::Goal;

/// Where the parts of a matrix stand, and how its numbers are written.
#[derive(Clone, Debug)]
pub struct MatrixSpec {
    /// The column of each item, in rising order.
    pub item_columns: Vec<usize>,
    /// The line of the items' names.
    pub name_line: Option<usize>,
    /// The line of the items' values.
    pub value_line: usize,
    pub copies: Copies,
    /// The column of the limits' names.
    pub label_column: Option<usize>,
    pub limits: Vec<LimitRow>,
    pub goal: Goal,
    pub numbers: NumberFormat,
}

/// How often each item may be chosen.
#[derive(Clone, Copy, Debug)]
pub enum Copies {
    /// This line gives each item's number of copies. A blank cell there means 1.
    OnLine(usize),
    /// Every item has this number of copies, which may be infinite.
    Same(f64),
}

/// A row that states a limit.
#[derive(Clone, Copy, Debug)]
pub struct LimitRow {
    pub line: usize,
    /// The limit's sign: at most, at least or equal.
    pub sense: Sense,
    /// The column of its right-hand side.
    pub rhs_column: usize,
}

impl LimitRow {
    /// The right-hand side in this limit's row, without the sign that may share its cell.
    pub fn rhs(self, row: Row<'_>) -> Cell<'_> {
        let cell = row.get(self.rhs_column);
        match Sense::parse_prefix(cell.text) {
            Some((_, number)) if !number.is_empty() => Cell {
                text: number.trim(),
                ..cell
            },
            _ => cell,
        }
    }
}

/// Whether a cell holds a cross or a tick, which counts as 1. Staff schedules use such marks for
/// the periods that a shift covers.
pub fn is_tick(cell: Cell) -> bool {
    matches!(cell.text, "x" | "X" | "х" | "Х" | "×" | "✓" | "✔" | "●")
}
