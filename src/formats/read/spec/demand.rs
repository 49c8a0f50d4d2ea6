//! The specification of a demand table: periods, and the people needed in each.

use super::clock::not_a_time;
use crate::formats::read::sheet::{Cell, Grid, NumberFormat, Position};
use crate::formats::read::values::headings::roster_words::CLOSED;
use crate::formats::read::values::{
    Moment, day, day_and_time, is_dash, mentions, share_meridiem, time, time_range,
};
use crate::problem::{Error, Result, text};
use crate::roster::{Axis, Day, MAX_PERIODS};

/// The most entries in a demand table, blank ones included. A grid may leave half its cells blank.
pub const MAX_ENTRIES: usize = 2 * MAX_PERIODS;

/// How to read a demand table, whether it is a list or a grid.
#[derive(Clone, Debug)]
pub struct DemandSpec {
    /// Whether the periods are times of day, whole days, or rows with no clock.
    pub axis: Axis,
    /// The days, in order. A table with no days has one element here, whose `day` is `None`.
    pub days: Vec<DaySpec>,
    /// Whether the cells of the times hold their days too, as in `Mon 06:00`.
    pub has_dated_times: bool,
    /// Whether the table is a grid of days and times. There, a period with a stated end is left out
    /// of its day if its cell [`is_nothing`]. One with no stated end is kept, and needs nobody.
    pub is_grid: bool,
    pub numbers: NumberFormat,
}

/// One day and its periods.
#[derive(Clone, Debug)]
pub struct DaySpec {
    pub day: Option<Day>,
    /// The day's periods, in order.
    pub periods: Vec<PeriodSpec>,
}

/// Where the cells of one period stand. A cell that the table does not have is at line 0.
#[derive(Clone, Copy, Debug)]
pub struct PeriodSpec {
    pub day: Position,
    /// The cell of the period's start time, its range of times, or its name.
    pub from: Position,
    /// The cell of the period's end time.
    pub to: Position,
    /// The cell of the number of people needed.
    pub needed: Position,
    /// The seconds to add to the period's start and to its end as they are written: half a day for
    /// an afternoon on a twelve-hour clock, and a whole day for a time past midnight.
    pub added_seconds: [i64; 2],
}

/// The cells of one period, as they were written. A cell that the table does not have is blank.
#[derive(Clone, Copy, Default)]
pub struct Entry<'a> {
    pub day: Cell<'a>,
    /// The cell of the period's start time, its range of times, or its name.
    pub from: Cell<'a>,
    /// The cell of the period's end time.
    pub to: Cell<'a>,
    /// The cell of the number of people needed.
    pub needed: Cell<'a>,
}

impl DemandSpec {
    /// Fetches the cells of one period from the grid.
    pub fn entry<'a>(&self, period: &PeriodSpec, grid: &'a Grid) -> Entry<'a> {
        let entry = Entry {
            day: grid.cell(period.day),
            from: grid.cell(period.from),
            to: grid.cell(period.to),
            needed: grid.cell(period.needed),
        };
        if self.has_dated_times {
            entry.split_days_from_times()
        } else {
            entry
        }
    }
}

impl<'a> Entry<'a> {
    /// Splits the cells `from` and `to`, where each holds a day and a time, as in `Mon 06:00`. They
    /// keep the times, and `day` gets the day of `from`.
    pub fn split_days_from_times(self) -> Self {
        let [day, from] = day_and_time_in(self.from);
        let [_, to] = day_and_time_in(self.to);
        Self {
            day,
            from,
            to,
            ..self
        }
    }

    /// The period's start and, if it has one, its end. Each is as it is written, in seconds since
    /// its own midnight.
    pub fn times(&self) -> Result<(i64, Option<i64>)> {
        if let Some([start, end]) = time_range(self.from.text) {
            return Ok((start, Some(end)));
        }
        let time_in = |cell: Cell| {
            let serial = || Some(Moment::from_serial(cell.text)?.time().unwrap_or(0).into());
            time(cell.text, true)
                .or_else(serial)
                .ok_or_else(|| not_a_time(cell))
        };
        let start = time_in(self.from)?;
        if self.to.is_blank() {
            return Ok((start, None));
        }
        let [start, end] =
            share_meridiem([start, time_in(self.to)?], [self.from.text, self.to.text]);
        Ok((start, Some(end)))
    }

    /// The specification that points at this entry's cells. `added_seconds` is as in
    /// [`PeriodSpec`].
    pub fn period_spec(&self, added_seconds: [i64; 2]) -> PeriodSpec {
        PeriodSpec {
            day: self.day.position(),
            from: self.from.position(),
            to: self.to.position(),
            needed: self.needed.position(),
            added_seconds,
        }
    }
}

/// Splits a cell into its day and its time. A day with no time stands for its midnight.
fn day_and_time_in(cell: Cell) -> [Cell; 2] {
    let fallback_time = if day(cell.text).is_some() {
        "00:00"
    } else {
        cell.text
    };
    let parts = day_and_time(cell.text).unwrap_or([cell.text, fallback_time]);
    parts.map(|text| Cell { text, ..cell })
}

/// Whether a cell stands for no number: it is blank, a dash, or a word such as “closed”.
pub fn is_nothing(cell: Cell) -> bool {
    cell.is_blank() || is_dash(cell.text) || mentions(cell.text, CLOSED)
}

/// The error for a period that is given twice.
pub fn repeated_period(cell: Cell) -> Error {
    cell.error(text!(
        "repeats or overlaps another period. Give each period once; if the table is for several \
         teams, keep the rows of one.",
        "повторяет другой период или пересекается с ним. Укажите каждый период один раз; если \
         таблица общая для нескольких отделов, оставьте строки одного."
    ))
}
