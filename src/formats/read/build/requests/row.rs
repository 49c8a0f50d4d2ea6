//! Reads one row of a table as one request: its time, value, size and copies. Time is counted in
//! the *ticks* of the table's [`Clock`]: numbered periods, days or seconds.

use crate::formats::read::build::copies::copies_in;
use crate::formats::read::location::{Location, Tally};
use crate::formats::read::sheet::{Cell, Row};
use crate::formats::read::spec::clock::{Clock, MomentReader};
use crate::formats::read::spec::columns::{ColumnSet, Joining};
use crate::formats::read::spec::requests::{Copies, Finish, RequestsSpec, Size, Timing, Worth};
use crate::formats::read::values::{DAY, Moment, is_dash, share_meridiem, shown_digits, time};
use crate::problem::{Error, Result, excerpt, text};
use std::ops::Range;

/// The greatest power of ten by which sizes are multiplied to make them whole.
const MAX_SIZE_FACTOR: f64 = 1e6;

/// What one row asks for. It is kept small, since there may be five million.
pub struct Request {
    /// The index of its row in the grid.
    row: u32,
    line: u32,
    /// The ticks that the request occupies.
    pub span: Range<i64>,
    pub value: f64,
    /// How much of the capacity it takes, in the units of the table.
    pub size: f64,
    /// How often it may be chosen. It is infinite where the copies are unlimited.
    pub copies: f64,
    pub end_rule: EndRule,
    /// Whether its value was left blank, and so is 0.
    pub lacks_value: bool,
    /// Whether its size was left blank, and so is 1.
    pub lacks_size: bool,
}

impl Request {
    /// The index of its row in the grid.
    pub fn row(&self) -> usize {
        self.row as usize
    }

    /// Its line in the file.
    pub fn line(&self) -> usize {
        self.line as usize
    }
}

/// How a request with times of day got its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EndRule {
    AsWritten,
    /// The end is a time before the start, and so lies on the next day.
    Overnight,
    /// The end is a date with no time, and that day is held until midnight.
    WholeDay,
}

/// The units of time and of size that all rows of a table share. They are final only once every row
/// has been read.
pub struct Units {
    /// The table's clock, with the offset from UTC of the first time that names one.
    pub clock: Clock,
    /// The power of ten that makes every size a whole number.
    pub size_factor: f64,
    /// The rows whose size was rounded up, since even the greatest factor leaves it with decimals.
    pub rounded_sizes: Tally,
}

/// Reads the rows of one table in turn.
pub struct RowReader<'a> {
    spec: &'a RequestsSpec,
    moments: MomentReader,
    units: Units,
}

impl<'a> RowReader<'a> {
    pub fn new(spec: &'a RequestsSpec) -> Self {
        let timing = spec.timing.as_ref();
        Self {
            spec,
            moments: MomentReader::new(
                timing.map(|timing| timing.bare_numbers).unwrap_or_default(),
            ),
            units: Units {
                clock: timing.map_or(Clock::NUMBERED, |timing| timing.clock),
                size_factor: 1.0,
                rounded_sizes: Tally::default(),
            },
        }
    }

    pub fn finish(self) -> Units {
        self.units
    }

    /// The request in the row that has this index.
    pub fn request(&mut self, row: Row, index: usize) -> Result<Request> {
        let spec = self.spec;
        if row.width() > spec.max_width {
            return Err(too_wide(row));
        }
        let (span, end_rule) = match &spec.timing {
            Some(timing) => self.span(timing, row)?,
            // In a plain knapsack, every item occupies period 1.
            None => (1..2, EndRule::AsWritten),
        };
        let value = self.value(row, &span)?;
        let copies = match &spec.copies {
            Copies::Same(copies) => *copies,
            Copies::Each(set) => {
                combine(set, row, |cell| copies_in(cell, &spec.numbers))?.unwrap_or(1.0)
            }
        };
        if let Some(group) = &spec.group
            && group
                .columns
                .iter()
                .all(|&column| row.get_merged(column).is_blank())
        {
            return Err(no_group(group.cell(row)));
        }
        let size = match &spec.size {
            Some(size) => self.size(size, row)?,
            None => Some(1.0),
        };
        Ok(Request {
            row: index as u32,
            line: row.line as u32,
            span,
            value: value.unwrap_or(0.0),
            size: size.unwrap_or(1.0),
            copies,
            end_rule,
            lacks_value: value.is_none(),
            lacks_size: size.is_none(),
        })
    }

    /// The ticks that a row occupies, and the rule that gave its end.
    fn span(&mut self, timing: &Timing, row: Row) -> Result<(Range<i64>, EndRule)> {
        let mut start = self
            .moments
            .start(&timing.start, timing.day.as_ref(), row)?;
        let (columns, is_end_inclusive) = match &timing.finish {
            Finish::End(columns) => (columns, false),
            Finish::Last(columns) => (columns, true),
            Finish::Length(columns, unit) => {
                let start_tick = self.ticks(start, &timing.start, row)?;
                let length = timing
                    .clock
                    .length(columns, row, *unit, &self.spec.numbers)?;
                return Ok((start_tick..start_tick + length, EndRule::AsWritten));
            }
        };
        let mut end = self.moments.read(columns, row)?;
        let is_undated = matches!(end, Moment::Calendar { date: None, .. });
        if is_undated && columns.range_half().is_none() {
            let spelled = [&timing.start, columns].map(|set| set.cell(row).text);
            share_am_pm(&mut start, &mut end, spelled);
        }
        if let Moment::Calendar { date, .. } = &mut end {
            *date = date.or(start.date());
        }
        let start_tick = self.ticks(start, &timing.start, row)?;
        let end_tick = self.ticks(end, columns, row)?;

        let is_timed = timing.clock.scale.is_timed();
        let is_in_day_up_to_start = |tick: i64| (start_tick - DAY + 1..=start_tick).contains(&tick);
        // In a table with times, an end that is a date alone runs to the midnight after it, if the
        // end is inclusive or falls on the day of the start.
        if is_timed && end.time().is_none() && (is_end_inclusive || is_in_day_up_to_start(end_tick))
        {
            if end_tick + DAY < start_tick {
                return Err(ends_before_start(&timing.start, columns, row));
            }
            Ok((start_tick..end_tick + DAY, EndRule::WholeDay))
        } else if is_undated && end_tick < start_tick && is_in_day_up_to_start(end_tick) {
            // An end at 00:00 is plainly the midnight that closes the day.
            let is_midnight = end.time() == Some(0);
            let rule = if is_midnight {
                EndRule::AsWritten
            } else {
                EndRule::Overnight
            };
            Ok((start_tick..end_tick + DAY, rule))
        } else if end_tick < start_tick {
            Err(ends_before_start(&timing.start, columns, row))
        } else {
            // An inclusive end occupies its own period or day too.
            let extra_tick = i64::from(is_end_inclusive && !is_timed);
            Ok((start_tick..end_tick + extra_tick, EndRule::AsWritten))
        }
    }

    /// The ticks of a moment. The first moment that names an offset from UTC sets the clock's
    /// offset.
    fn ticks(&mut self, moment: Moment, columns: &ColumnSet, row: Row) -> Result<i64> {
        let clock = &mut self.units.clock;
        if let Moment::Calendar { offset, .. } = moment {
            clock.offset = clock.offset.or(offset);
        }
        clock.ticks(moment, || columns.cell(row))
    }

    /// What a row is worth; `None` if that is left blank.
    fn value(&self, row: Row, span: &Range<i64>) -> Result<Option<f64>> {
        let amount = |set| combine(set, row, |cell| self.spec.numbers.read(cell));
        Ok(match &self.spec.worth {
            Worth::One => Some(1.0),
            Worth::Total(set) if set.is_single() => amount(set)?,
            Worth::Total(set) => amount(set)?.map(shown_digits),
            Worth::Rate(set, unit) => {
                let periods = (span.end - span.start) as f64 / *unit as f64;
                amount(set)?.map(|rate| shown_digits(rate * periods))
            }
        })
    }

    /// How much of the capacity a row takes; `None` if that is left blank. It raises the size
    /// factor as far as this size needs to become whole.
    fn size(&mut self, size: &Size, row: Row) -> Result<Option<f64>> {
        let numbers = &self.spec.numbers;
        let read = |cell: Cell| {
            if size.is_whole {
                Ok(numbers.count(cell)? as f64)
            } else {
                numbers.read(cell)
            }
        };
        let with_size_path = |error: Error| match error.path() {
            None => error.at("columns.size"),
            Some(_) => error,
        };
        let Some(amount) = combine(&size.columns, row, read).map_err(with_size_path)? else {
            return Ok(None);
        };
        if amount < 0.0 {
            return Err(with_size_path(not_a_size(size.columns.cell(row))));
        }
        let is_whole = |factor: f64| shown_digits(amount * factor).fract() == 0.0;
        let factor = &mut self.units.size_factor;
        while *factor < MAX_SIZE_FACTOR && !is_whole(*factor) {
            *factor *= 10.0;
        }
        if is_whole(*factor) {
            return Ok(Some(amount));
        }
        // Rounding up keeps every selection within the true capacity.
        self.units.rounded_sizes.add(row.line);
        Ok(Some((amount * *factor).ceil() / *factor))
    }
}

/// Applies an am or pm that only one of two times has to the other too, as within a range such as
/// `9am-5`. `spelled` holds the texts of the start and the end.
fn share_am_pm(start: &mut Moment, end: &mut Moment, spelled: [&str; 2]) {
    if let (
        Moment::Calendar {
            time: Some(start), ..
        },
        Moment::Calendar {
            time: Some(end), ..
        },
    ) = (start, end)
    {
        let times = [*start, *end].map(i64::from);
        let are_times_alone = || spelled.iter().all(|text| time(text, true).is_some());
        let shared = share_meridiem(times, spelled);
        if shared != times && are_times_alone() {
            [*start, *end] = shared.map(|time| time as i32);
        }
    }
}

/// The sum or the product of a row's filled cells; `None` if there are none, or if the first factor
/// is missing.
fn combine(set: &ColumnSet, row: Row, read: impl Fn(Cell) -> Result<f64>) -> Result<Option<f64>> {
    let is_product = set.joining == Joining::Product;
    let mut total = None;
    for &column in &set.columns {
        let cell = row.unmerged(column)?;
        if cell.is_blank() || is_dash(cell.text) {
            if is_product && total.is_none() {
                break;
            }
            continue;
        }
        let number = read(cell)?;
        total = Some(match total {
            None => number,
            Some(total) if is_product => total * number,
            Some(total) => total + number,
        });
    }
    Ok(total)
}

fn too_wide(row: Row) -> Error {
    let location = Location {
        line: row.line,
        column: Some(row.width()),
    };
    location.error(text!(
        "this row has more cells than the header. Put quotes around a cell that holds the \
         separator, or give the column a heading.",
        "в этой строке больше ячеек, чем в заголовке. Возьмите в кавычки ячейку, в которой есть \
         разделитель, или озаглавьте столбец."
    ))
}

fn ends_before_start(start: &ColumnSet, end: &ColumnSet, row: Row) -> Error {
    let mut buffer = String::new();
    let start = excerpt(start.text(row, &mut buffer));
    let cell = Cell {
        text: end.text(row, &mut buffer),
        ..end.cell(row)
    };
    cell.error(text!(
        "is before the start, “{start}”. Mend one of the two.",
        "раньше начала, «{start}». Исправьте одно из двух."
    ))
}

fn no_group(cell: Cell) -> Error {
    let fault = text!(
        "does not say whose capacity this request takes. Fill it in, or leave such rows out.",
        "не говорит, чью вместимость занимает заявка. Заполните её или пропустите такие строки."
    );
    cell.error(fault).at("skip")
}

fn not_a_size(cell: Cell) -> Error {
    cell.error(text!(
        "cannot be a size. Write a number that is 0 or more.",
        "не может быть размером. Нужно число не меньше 0."
    ))
}
