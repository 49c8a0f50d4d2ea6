//! The specification of a table of shifts: a list with a row for each, or a grid of marks.

use super::demand::DemandSpec;
use crate::formats::read::sheet::{NumberFormat, Position};

/// How to read the shifts in a table.
#[derive(Clone, Debug)]
pub enum ShiftsSpec {
    List(ShiftListSpec),
    Marks(ShiftMarksSpec),
}

/// A table with a row for each shift.
#[derive(Clone, Debug)]
pub struct ShiftListSpec {
    /// The line of each shift in the file, numbered from 1.
    pub lines: Vec<usize>,
    /// The columns that are read. No two have the same `part`.
    pub columns: Vec<ShiftColumn>,
    pub numbers: NumberFormat,
}

/// One column of a list of shifts.
#[derive(Clone, Copy, Debug)]
pub struct ShiftColumn {
    pub part: ShiftPart,
    /// The column in the sheet, numbered from 0.
    pub column: usize,
    /// The unit of a number that is written without one, if this is a column of lengths.
    pub unit: BareLength,
}

/// What a column says about each shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShiftPart {
    Name,
    Start,
    End,
    Length,
    /// The shortest length of a shift whose length may vary.
    Shortest,
    /// The longest length of a shift whose length may vary.
    Longest,
    /// The days on which the shift is worked.
    Days,
    /// The pay for the whole shift.
    Cost,
    /// The pay by the hour.
    Rate,
    /// The length of the shift's break.
    Break,
    BreakStart,
    /// How long the shift has run when its break starts.
    BreakAfter,
    BreakEnd,
    /// The most people who may work the shift.
    MaxPeople,
    /// The fewest people who must work the shift.
    MinPeople,
}

/// The unit of a *bare* length, which is a number written without one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BareLength {
    /// Rows of the demand table.
    Rows,
    Minutes,
    Hours,
    Days,
    /// Hours, if the shift's start is a time of day. Otherwise the number gets no unit.
    HoursBesideTime,
    /// The number's size decides the unit of a break: minutes for a whole number from
    /// [`MIN_BARE_BREAK_MINUTES`] up, and hours for any other. This applies only in a shift of up
    /// to a day.
    BySize,
}

/// The smallest bare length of a break that is read as minutes. No break lasts that many hours.
pub const MIN_BARE_BREAK_MINUTES: u32 = 10;

/// A demand table that has a column or a row for each shift, with a mark in each period that the
/// shift covers.
#[derive(Clone, Debug)]
pub struct ShiftMarksSpec {
    pub demand: DemandSpec,
    pub shifts: Vec<MarkedShift>,
    pub numbers: NumberFormat,
}

/// One shift in a grid of marks.
#[derive(Clone, Debug)]
pub struct MarkedShift {
    pub name: Position,
    /// The cell of the shift's cost. With `None`, the shift costs 1.
    pub cost: Option<Position>,
    /// The cells of the shift's marks. Each shares a row or a column with the number of people
    /// needed in a period that the shift covers.
    pub marks: Vec<Position>,
}
