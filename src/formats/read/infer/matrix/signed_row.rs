//! The rows of a matrix that are limits: those with a sign (<=, >= or =) and a right-hand side.

use crate::formats::read::linear::Sense;
use crate::formats::read::sheet::{Cell, Row};
use crate::formats::read::spec::matrix::{LimitRow, is_tick};
use crate::formats::read::values::{any_number, is_dash, is_number};

/// A row that states a limit.
#[derive(Clone, Copy)]
pub struct SignedRow<'a> {
    pub row: Row<'a>,
    /// The cell with the sign.
    pub sign: Cell<'a>,
    pub sense: Sense,
    /// The right-hand side. It may be a part of the sign's cell.
    pub rhs: Cell<'a>,
}

impl<'a> SignedRow<'a> {
    /// The row as a limit; `None` unless it has a sign, and either a coefficient before the sign or
    /// a number in the next filled cell after it.
    pub fn of(row: Row<'a>) -> Option<Self> {
        let (sign, sense, is_sign_alone) = row.cells().find_map(|cell| {
            let (sense, rest) = Sense::parse_prefix(cell.text)?;
            (rest.is_empty() || is_number(rest.trim())).then_some((cell, sense, rest.is_empty()))
        })?;
        let rhs_column = if is_sign_alone {
            let next = row.cells().find(|cell| cell.column > sign.column);
            next.map_or(sign.column + 1, |next| next.column)
        } else {
            sign.column
        };
        let rhs = LimitRow {
            line: row.line,
            sense,
            rhs_column,
        }
        .rhs(row);
        let has_coefficient = row
            .cells()
            .any(|cell| cell.column < sign.column && (is_numeric(cell) || is_tick(cell)));
        (has_coefficient || (is_sign_alone && is_numeric(rhs))).then_some(Self {
            row,
            sign,
            sense,
            rhs,
        })
    }

    pub fn to_spec(self) -> LimitRow {
        LimitRow {
            line: self.row.line,
            sense: self.sense,
            rhs_column: self.rhs.column,
        }
    }

    /// Whether the sign is an inequality in a cell of its own, followed by a number. Other kinds of
    /// table hardly ever have that.
    pub fn is_unmistakable(&self) -> bool {
        self.sense != Sense::Equal && self.sign.column != self.rhs.column && is_numeric(self.rhs)
    }

    /// The coefficient in a column, read with either decimal mark. A blank or a dash is 0, and a
    /// tick or a cross is 1. `None` if the cell holds other text.
    pub fn coefficient(&self, column: usize) -> Option<f64> {
        let cell = self.row.get_merged(column);
        if cell.is_blank() || is_dash(cell.text) {
            Some(0.0)
        } else if is_tick(cell) {
            Some(1.0)
        } else {
            any_number(cell.text)
        }
    }
}

/// Whether a cell holds a number, or a formula whose result was not saved.
pub fn is_numeric(cell: Cell) -> bool {
    is_number(cell.text) || cell.is_uncalculated()
}

/// Whether a cell holds text that is not a coefficient in any spelling.
pub fn is_words(cell: Cell) -> bool {
    !cell.is_blank() && !is_numeric(cell) && !is_tick(cell) && !is_dash(cell.text)
}
