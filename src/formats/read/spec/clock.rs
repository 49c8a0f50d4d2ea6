//! The clock of a table of requests: how its periods are written, and how they are counted.
//!
//! Every start, end and length becomes a whole number of *ticks*. A tick is one numbered period,
//! one day or one second, as the table's [`Scale`] says.
//!
//! A [`Moment`] is a start or an end as it was parsed: a period's number, a date, a time of day, or
//! a date with a time. A *bare* number is one with no unit or other mark, such as `3` or `930`.
//! A *day number* counts days from 1 January of the year 1, which is day 1.

use super::columns::{ColumnSet, join};
use crate::formats::read::options::DateOrder;
use crate::formats::read::sheet::{Cell, NumberFormat, Row};
use crate::formats::read::values::headings::Measure;
use crate::formats::read::values::{
    DAY, Date, DateFormat, Moment, MomentCache, WEEK, bare_time, duration, is_dash, time_range,
};
use crate::problem::{Error, Result, text};

/// The greatest length in ticks, which keeps every sum of ticks far from overflow.
const MAX_TICKS: f64 = 1e15;

/// What a tick is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// A numbered period.
    Numbers,
    /// A day of the calendar.
    Days,
    /// A second, counted from midnight.
    Times,
    /// A second of a dated day. Its tick is the day number times [`DAY`], plus the time of day.
    DatedTimes,
}

impl Scale {
    /// Whether the ticks are seconds.
    pub fn is_timed(self) -> bool {
        matches!(self, Self::Times | Self::DatedTimes)
    }

    /// The ticks in one unit of a length or a rate. `None` if ticks are seconds, and `unit` is
    /// missing or is no length of time.
    pub fn ticks_in(self, unit: Option<Measure>) -> Option<i64> {
        match (self, unit) {
            (Self::Days, Some(Measure::Week)) => Some(WEEK / DAY),
            (Self::Numbers | Self::Days, _) => Some(1),
            (Self::Times | Self::DatedTimes, unit) => unit?.seconds(),
        }
    }
}

/// What the bare numbers among a table's starts and ends are.
#[derive(Clone, Copy, Debug, Default)]
pub struct BareNumbers {
    /// Whether a number such as 930 is a time of day.
    pub are_times: bool,
    /// Whether a number such as 46204 is a spreadsheet's serial number of a date.
    pub are_serial_dates: bool,
}

/// Turns moments into ticks.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub scale: Scale,
    /// The order of the parts of dates. It is `None` where no date depends on one.
    pub order: Option<DateOrder>,
    /// The day number of the first day of the twelve months in which dates with no year fall.
    pub first_day: Option<i64>,
    /// The offset from UTC, in seconds, to which all times that name an offset are moved.
    pub offset: Option<i32>,
}

impl Clock {
    /// The clock of a plain knapsack, all of whose items hold period 1.
    pub const NUMBERED: Self = Self {
        scale: Scale::Numbers,
        order: None,
        first_day: None,
        offset: None,
    };

    /// The ticks of a moment. `cell` gives the cell that the moment was read from, for an error.
    pub fn ticks<'a>(self, moment: Moment, cell: impl Fn() -> Cell<'a>) -> Result<i64> {
        let (date, time, offset) = match moment {
            Moment::Number(number) if self.scale == Scale::Numbers => return Ok(number),
            Moment::Number(_) => return Err(not_same_kind(cell())),
            Moment::Calendar { date, time, offset } => (date, time, offset),
        };
        let zone_shift = offset
            .zip(self.offset)
            .map(|(written, common)| common - written);
        let seconds = i64::from(time.unwrap_or(0) + zone_shift.unwrap_or(0));
        match (self.scale, date) {
            (Scale::Days, Some(date)) => self.day_number(date, cell),
            (Scale::DatedTimes, Some(date)) => Ok(self.day_number(date, cell)? * DAY + seconds),
            (Scale::Times, None) => Ok(seconds),
            _ => Err(not_same_kind(cell())),
        }
    }

    fn day_number<'a>(self, date: Date, cell: impl Fn() -> Cell<'a>) -> Result<i64> {
        let format = DateFormat {
            order: self.order.unwrap_or(DateOrder::Dmy),
            first_day: self.first_day,
        };
        format.day_of(date).ok_or_else(|| {
            if date.has_year() {
                not_in_order(cell())
            } else {
                not_a_date(cell())
            }
        })
    }

    /// The ticks of a period that is spelled outside the table; `None` if it is no period of this
    /// clock, or a date that the table's order does not settle.
    pub fn ticks_of(self, text: &str) -> Option<i64> {
        if let (Scale::Times, Some(time)) = (self.scale, bare_time(text)) {
            return Some(time);
        }
        let serial = Moment::from_serial(text).filter(|_| self.scale != Scale::Numbers);
        let moment = serial.or_else(|| Moment::parse(text))?;
        // A date is ambiguous if swapping its day and month gives another real date. One written
        // with dots, such as 3.4.2026, is taken to have its day first.
        let is_ambiguous = |date: Date| {
            let both = date
                .day_number_in(DateOrder::Dmy)
                .zip(date.day_number_in(DateOrder::Mdy));
            date.mark != b'.' && both.is_some_and(|(one, other)| one != other)
        };
        if self.order.is_none() && moment.date().is_some_and(is_ambiguous) {
            return None;
        }
        self.ticks(moment, Cell::default).ok()
    }

    /// The ticks in a row's length: `3`, `3 nights` or, with times of day, `1:30` and `1.5 h`. A
    /// bare number is in `unit`. The lengths in several columns are added, and some of those cells
    /// may be blank, but not all.
    pub fn length(
        self,
        columns: &ColumnSet,
        row: Row,
        unit: Option<Measure>,
        numbers: &NumberFormat,
    ) -> Result<i64> {
        let may_skip_blanks = !columns.is_single() && !columns.is_blank(row);
        let mut ticks = 0;
        for &column in &columns.columns {
            let cell = row.get_merged(column);
            if !(may_skip_blanks && (cell.is_blank() || is_dash(cell.text))) {
                ticks += self.cell_length(cell, unit, numbers)?;
            }
        }
        Ok(ticks)
    }

    fn cell_length(self, cell: Cell, unit: Option<Measure>, numbers: &NumberFormat) -> Result<i64> {
        let is_bare = cell.text.bytes().all(|byte| byte.is_ascii_digit());
        if !is_bare && let Some(seconds) = duration(cell.text) {
            return if self.scale.is_timed() {
                Ok(seconds)
            } else if seconds % DAY == 0 {
                Ok(seconds / DAY)
            } else {
                Err(not_whole_days(cell))
            };
        }
        let amount = if self.scale.is_timed() {
            numbers.read(cell)?
        } else {
            numbers.count(cell)? as f64
        };
        let ticks_per_unit = self.scale.ticks_in(unit).ok_or_else(|| no_unit(cell))?;
        let ticks = amount * ticks_per_unit as f64;
        if !(0.0..=MAX_TICKS).contains(&ticks) {
            return Err(not_a_length(cell));
        }
        Ok(ticks.round() as i64)
    }
}

/// Reads the moments in the rows of one grid.
#[derive(Default)]
pub struct MomentReader {
    bare_numbers: BareNumbers,
    cache: MomentCache,
    /// Holds a date while its parts are joined.
    buffer: String,
}

impl MomentReader {
    pub fn new(bare_numbers: BareNumbers) -> Self {
        Self {
            bare_numbers,
            ..Self::default()
        }
    }

    /// The moment that a row has in these columns.
    pub fn read(&mut self, set: &ColumnSet, row: Row) -> Result<Moment> {
        if let Some(half) = set.range_half()
            && let Some(times) = time_range(row.get_merged(set.first()).text)
        {
            return Ok(Moment::from_time(times[half]));
        }
        let Some(time_column) = set.time_column() else {
            return self.read_joined(set, &set.columns, row, self.bare_numbers.are_times);
        };
        let date_columns = &set.columns[..set.columns.len() - 1];
        let day = self.read_joined(set, date_columns, row, false)?;
        let cell = row.get_merged(time_column);
        if cell.is_blank() {
            return Ok(day);
        }
        let date = Some(day.date().ok_or_else(|| not_a_date(set.cell(row)))?);
        match self.read_cell(cell, true)? {
            Moment::Calendar { time, offset, .. } if time.is_some() => {
                Ok(Moment::Calendar { date, time, offset })
            }
            _ => Err(not_a_time(cell)),
        }
    }

    /// A row's start, from the columns `start`. A time of day with no date of its own gets the date
    /// in the columns `day`.
    pub fn start(
        &mut self,
        start: &ColumnSet,
        day: Option<&ColumnSet>,
        row: Row,
    ) -> Result<Moment> {
        let moment = self.read(start, row)?;
        let (
            Some(day),
            Moment::Calendar {
                date: None,
                time,
                offset,
            },
        ) = (day, moment)
        else {
            return Ok(moment);
        };
        let own_day = self.read_joined(day, &day.columns, row, false)?;
        let date = Some(own_day.date().ok_or_else(|| not_a_date(day.cell(row)))?);
        Ok(Moment::Calendar { date, time, offset })
    }

    /// The moment in some of a set's columns: one cell, or the parts of a date. With `as_time`, a
    /// bare number in a single cell is read as a time of day.
    fn read_joined(
        &mut self,
        set: &ColumnSet,
        columns: &[usize],
        row: Row,
        as_time: bool,
    ) -> Result<Moment> {
        let cell = set.cell(row);
        if columns.len() == 1 {
            if self.bare_numbers.are_serial_dates
                && let Some(moment) = Moment::from_serial(cell.text)
            {
                return Ok(moment);
            }
            return self.read_cell(cell, as_time);
        }
        let text = join(columns, row, &mut self.buffer);
        self.cache
            .parse(text)
            .ok_or_else(|| not_a_period(Cell { text, ..cell }))
    }

    fn read_cell(&mut self, cell: Cell, as_time: bool) -> Result<Moment> {
        if as_time && let Some(time) = bare_time(cell.text) {
            return Ok(Moment::from_time(time));
        }
        self.cache
            .parse(cell.text)
            .ok_or_else(|| not_a_period(cell))
    }
}

fn not_a_period(cell: Cell) -> Error {
    cell.error(text!(
        "is not a period. Write a whole number, a date such as 2026-07-31, or a time such as \
         14:30.",
        "— не период. Запишите целое число, дату (например, 31.07.2026) или время (например, \
         14:30)."
    ))
}

pub fn not_a_date(cell: Cell) -> Error {
    cell.error(text!(
        "is not a date. Write one such as 2026-07-31.",
        "— не дата. Запишите, например, 31.07.2026."
    ))
}

pub fn not_a_time(cell: Cell) -> Error {
    cell.error(text!(
        "is not a time of day. Write one such as 14:30.",
        "— не время суток. Запишите, например, 14:30."
    ))
}

/// The error for a date that does not exist when its day and month are read in the order that the
/// table uses.
pub fn not_in_order(cell: Cell) -> Error {
    let fault = text!(
        "is no date with its day and month in the order of the others. Write all the dates in one \
         way.",
        "не читается как дата с тем же порядком дня и месяца, что у остальных. Запишите все даты \
         одинаково."
    );
    cell.error(fault).at("dates")
}

fn not_same_kind(cell: Cell) -> Error {
    cell.error(text!(
        "is not of the same kind as the first start. Use whole numbers, dates or times of day \
         throughout.",
        "не того же вида, что первое начало. Везде должны быть либо целые числа, либо даты, либо \
         время суток."
    ))
}

/// The error for a length or a rate with no unit, in a table that has times of day.
pub fn no_unit(cell: Cell) -> Error {
    let fault = text!(
        "has no unit, and the requests have times of day. Say whether this column goes by the \
         minute, the hour or the day.",
        "дано без единицы, а у заявок есть время суток. Укажите единицу этого столбца: минута, \
         час или сутки."
    );
    cell.error(fault).at("unit")
}

fn not_whole_days(cell: Cell) -> Error {
    cell.error(text!(
        "is not a whole number of periods, and the starts have no times of day. Give them times, \
         or write a whole number.",
        "— не целое число периодов, а у начал нет времени суток. Добавьте время или запишите \
         целое число."
    ))
}

fn not_a_length(cell: Cell) -> Error {
    cell.error(text!(
        "cannot be a length. Check it.",
        "не может быть длительностью. Проверьте это число."
    ))
}
