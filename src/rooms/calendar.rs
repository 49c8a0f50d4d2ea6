//! Places the periods of a problem's limits on one axis of time. A limit's *period* is the stretch
//! of time that it stands for, such as a night.
//!
//! An instant is a number of milliseconds since 1970, as in JavaScript, or the period's own number
//! where periods are numbered. Weekdays lie in the week of 5 January 1970, and times with no day on
//! 1 January 1970.

use crate::problem::{Error, Incidence, Instant, Period, Problem, Result, text};
use chrono::NaiveDate;
use std::ops::Range;

/// The milliseconds in a second.
pub const SECOND: i64 = 1000;
/// The milliseconds in a minute.
pub const MINUTE: i64 = 60 * SECOND;
/// The milliseconds in an hour.
pub const HOUR: i64 = 60 * MINUTE;
/// The milliseconds in a day.
pub const DAY: i64 = 24 * HOUR;
/// The start of 5 January 1970, from which weeks are counted.
pub const FIRST_MONDAY: i64 = 4 * DAY;
/// The days of the week, as the problem format spells them.
pub const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/// The greatest absolute value of an instant. Sums and differences of a few instants then stay
/// exact, even in an `f64`.
pub const MAX_INSTANT: i64 = 1 << 50;

/// How days are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Days {
    Dates,
    Weekdays,
    None,
}

/// The format in which instants are written. With no days and no times, they are plain numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    pub days: Days,
    /// Whether instants have a time of day.
    pub has_times: bool,
}

impl Clock {
    /// The clock of periods that are only numbered.
    pub const NUMBERS: Self = Self {
        days: Days::None,
        has_times: false,
    };

    /// Parses an instant of the problem format, such as `7`, `2026-07-01`, `Mon 09:00` or `09:00`.
    /// It returns the clock that the text uses, and the instant.
    pub fn parse(text: &str) -> Option<(Self, i64)> {
        if let Ok(number) = text.parse::<i64>() {
            return (number.unsigned_abs() < MAX_INSTANT as u64).then_some((Self::NUMBERS, number));
        }
        let (day, time) = match text.split_once(' ') {
            Some(parts) => parts,
            None if text.contains(':') => ("", text),
            None => (text, ""),
        };
        let (days, midnight) = match WEEKDAYS.iter().position(|&name| name == day) {
            Some(weekday) => (Days::Weekdays, FIRST_MONDAY + weekday as i64 * DAY),
            None if day.is_empty() && !time.is_empty() => (Days::None, 0),
            None => (Days::Dates, midnight_of(day)?),
        };
        let has_times = !time.is_empty();
        let mut instant = midnight;
        for (digits, unit) in time.split_terminator(':').zip([HOUR, MINUTE, SECOND]) {
            instant += i64::from(digits.parse::<u16>().ok()?) * unit;
        }
        Some((Self { days, has_times }, instant))
    }

    fn of(instant: &Instant) -> Option<(Self, i64)> {
        match instant {
            Instant::Number(number) => Self::parse(&number.to_string()),
            Instant::Text(text) => Self::parse(text),
        }
    }

    /// The length of every period, where periods are nights (`DAY`) or are numbered (1). It is
    /// `None` with times of day, where lengths vary.
    pub fn step(self) -> Option<i64> {
        match (self.days, self.has_times) {
            (_, true) => None,
            (Days::None, false) => Some(1),
            (_, false) => Some(DAY),
        }
    }

    /// The length after which weekdays, or times with no day, come round again.
    pub fn cycle(self) -> Option<i64> {
        match (self.days, self.has_times) {
            (Days::Weekdays, _) => Some(7 * DAY),
            (Days::None, true) => Some(DAY),
            _ => None,
        }
    }
}

/// The start of a day such as `2026-07-01`.
fn midnight_of(date: &str) -> Option<i64> {
    let mut parts = date.splitn(3, '-').map(|part| part.parse::<u16>().ok());
    let year = parts.next()??;
    let month = parts.next()??;
    let day = parts.next()??;
    let date = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())?;
    Some(date.and_hms_opt(0, 0, 0)?.and_utc().timestamp_millis())
}

/// The limits of one group, such as a type of room. They are consecutive, and in order of time.
pub struct Block {
    pub group: Option<String>,
    /// The index of its first limit.
    pub first: usize,
    /// The instants that bound its periods: its `k`th limit runs from `cuts[k]` to `cuts[k + 1]`.
    pub cuts: Vec<i64>,
}

impl Block {
    pub fn limits(&self) -> Range<usize> {
        self.first..self.first + self.cuts.len() - 1
    }

    /// The stretch of time of one of its limits.
    pub fn span_of(&self, limit: usize) -> Range<i64> {
        self.cuts[limit - self.first]..self.cuts[limit - self.first + 1]
    }

    /// Its limits whose periods overlap a stretch of time.
    pub fn limits_within(&self, span: &Range<i64>) -> Range<usize> {
        let starts = &self.cuts[..self.cuts.len() - 1];
        let first = self.cuts[1..].partition_point(|&end| end <= span.start);
        let end = starts.partition_point(|&start| start < span.end);
        self.first + first..self.first + end.max(first)
    }
}

/// The block that a stay is in, and its stretch of time.
pub type StaySpan<'a> = (&'a Block, Range<i64>);

/// The time that each limit of a problem stands for.
pub struct Calendar {
    pub clock: Clock,
    /// The blocks, in the order of their limits. There is at least one, unless the problem has no
    /// limits.
    pub blocks: Vec<Block>,
}

impl Calendar {
    /// The calendar of the limits' periods. If the first limit has no period, all the limits are
    /// numbered from 1 instead.
    pub fn of(problem: &Problem) -> Result<Self> {
        let Some(first) = problem.period(0) else {
            return Ok(Self::numbered(problem.limit_count()));
        };
        let (clock, _) = Clock::of(&first.start).ok_or_else(not_bookings)?;
        let mut calendar = Self {
            clock,
            blocks: Vec::new(),
        };
        for limit in 0..problem.limit_count() {
            let period = problem.period(limit);
            let added = period.and_then(|period| calendar.push(limit, period));
            added.ok_or_else(not_bookings)?;
        }
        Ok(calendar)
    }

    fn numbered(limits: usize) -> Self {
        let block = Block {
            group: None,
            first: 0,
            cuts: (1..=limits as i64 + 1).collect(),
        };
        Self {
            clock: Clock::NUMBERS,
            blocks: Vec::from_iter((limits > 0).then_some(block)),
        }
    }

    /// Adds the next limit's period. It returns `None` if the period is not valid on the calendar's
    /// clock, or does not start where the last one of its group ends.
    fn push(&mut self, limit: usize, period: &Period) -> Option<()> {
        let (clock, start) = Clock::of(&period.start)?;
        let mut length = match &period.end {
            Some(end) => {
                let (_, end) = Clock::of(end)?;
                end - start
            }
            None => clock.step()?,
        };
        // A period such as 22:00–06:00 ends in the next cycle.
        if length <= 0 {
            length += clock.cycle()?;
        }
        if self
            .blocks
            .last()
            .is_none_or(|block| block.group != period.group)
        {
            self.blocks.push(Block {
                group: period.group.clone(),
                first: limit,
                cuts: vec![start],
            });
        }
        let cuts = &mut self.blocks.last_mut()?.cuts;
        let previous_end = *cuts.last()?;
        let gap = previous_end - start;
        let is_contiguous = clock.cycle().map_or(gap, |cycle| gap % cycle) == 0;
        cuts.push(previous_end + length);
        (clock == self.clock && is_contiguous && length > 0 && previous_end < MAX_INSTANT)
            .then_some(())
    }

    pub fn block_of(&self, limit: usize) -> &Block {
        &self.blocks[self.blocks.partition_point(|block| block.first <= limit) - 1]
    }

    /// The stretch of time from the start of the earliest period to the end of the latest.
    pub fn span(&self) -> Range<i64> {
        let cuts = || self.blocks.iter().flat_map(|block| &block.cuts).copied();
        cuts().min().unwrap_or(0)..cuts().max().unwrap_or(0)
    }

    /// For each item, its block and the time for which it holds a room; `None` if it holds none.
    pub fn stays(&self, problem: &Problem) -> Result<Vec<Option<StaySpan<'_>>>> {
        let spans = match &problem.incidence {
            Incidence::Columns(spans) => spans,
            other if other.ones() == 0 => return Ok(vec![None; problem.item_count()]),
            _ => return Err(not_bookings()),
        };
        let mut stays = Vec::with_capacity(spans.len());
        for span in spans {
            if span.is_empty() {
                stays.push(None);
                continue;
            }
            let first = span.start as usize;
            let last = span.end as usize - 1;
            let block = self.block_of(first);
            if !block.limits().contains(&last) {
                return Err(not_bookings());
            }
            let stay_span = block.span_of(first).start..block.span_of(last).end;
            stays.push(Some((block, stay_span)));
        }
        Ok(stays)
    }
}

/// The error for a problem whose items are not stays in consecutive periods.
pub fn not_bookings() -> Error {
    Error::invalid(text!(
        "This is not a list of bookings. Each request must hold one run of periods that follow \
         each other.",
        "Это не список броней. Каждая заявка должна занимать несколько периодов, идущих подряд."
    ))
}
