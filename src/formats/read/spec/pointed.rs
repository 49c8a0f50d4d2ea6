//! The specification of a *pointed* matrix: one whose values, weights and right-hand sides the user
//! has selected on the sheet. These parts may lie anywhere, and the items may run across or down.

use crate::formats::read::linear::Sense;
use crate::formats::read::sheet::{NumberFormat, Position};
use crate::problem::Goal;

/// How to read a matrix cell by cell.
#[derive(Clone, Debug)]
pub struct PointedMatrixSpec {
    pub items: Vec<PointedItem>,
    pub limits: Vec<PointedLimit>,
    /// How often each item may be chosen. It may be infinite.
    pub copies: f64,
    pub goal: Goal,
    pub numbers: NumberFormat,
}

/// The cells of one item.
#[derive(Clone, Copy, Debug)]
pub struct PointedItem {
    pub name: Option<Position>,
    pub value: Position,
}

/// The cells of one limit.
#[derive(Clone, Debug)]
pub struct PointedLimit {
    pub name: Option<Position>,
    /// The cell of each item's weight in this limit, in the order of the items.
    pub weights: Vec<Position>,
    /// The limit's sign: at most, at least or equal.
    pub sense: Sense,
    pub side: Side,
}

/// A limit's right-hand side.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    /// The number is in this cell, where the limit's sign may stand before it.
    Cell(Position),
    /// The number is this capacity, which the user gave as an option.
    Given(u64),
}
