//! The demand: periods, and the people needed in each.
//!
//! An *instant* is a number of seconds, in which day number `d` begins at `d * DAY`.

use super::clock::{DAY, MINUTE, WEEK, WEEK_DAYS, range_name};
use crate::problem::{Error, Result, text};
use std::time::Duration;

/// The most periods in a demand. It is more than the hours of a year.
pub const MAX_PERIODS: usize = 10_000;

/// The most people needed in one period. Totals of seconds worked then stay exact.
const MAX_NEEDED: u64 = 1_000_000;

const WEEKDAY_NAMES: [&str; WEEK_DAYS as usize] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/// Periods in their order, and the people needed in each.
///
/// Make one with a constructor below, or from a file with [`read_demand`](crate::read_demand).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Demand {
    /// Whether the periods are plain rows, whole days or times of day.
    pub(crate) axis: Axis,
    /// The days that the periods lie in. Empty if the demand names no days.
    pub(crate) days: Vec<Day>,
    /// The periods, in order of time. There is at least one, and none overlap.
    pub(crate) periods: Vec<Need>,
}

/// What the periods of a demand are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// Names or numbers, with no clock. Each is taken to last one day, and to adjoin the next.
    Rows,
    /// Whole days.
    Days,
    /// Times of day, on one day or several.
    Times,
}

/// A day of the demand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Day {
    /// Its label: a weekday in the user's spelling, an ISO date, or any other text.
    pub spelled: String,
    /// The week that it lies in, from 1. It is above 1 only if the demand lists a weekday again.
    pub week: i64,
    /// Its day number, where day 1 is a Monday. For a date, day 1 is 0001-01-01.
    pub number: i64,
    pub kind: DayKind,
}

/// How the days of a demand are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DayKind {
    Weekday,
    Date,
    Label,
}

/// A period, and the people needed in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Need {
    /// The index of its day in `Demand::days`. Hours past midnight keep the day on which they were
    /// listed.
    pub day: Option<usize>,
    /// Its times or its name. Empty for a whole day.
    pub label: String,
    /// The instant at which it starts, in seconds.
    pub start: i64,
    /// The instant at which it is over, in seconds.
    pub end: i64,
    pub needed: u64,
}

impl Day {
    /// The day that lies `index` days after the first Monday.
    fn after_monday(index: usize) -> Self {
        Self {
            spelled: WEEKDAY_NAMES[index % WEEKDAY_NAMES.len()].to_owned(),
            week: index as i64 / WEEK_DAYS + 1,
            number: index as i64 + 1,
            kind: DayKind::Weekday,
        }
    }

    /// The day's label, followed by its week's number from the second week on: `Mon`, then `Mon
    /// (2)`.
    pub fn name(&self) -> String {
        if self.week > 1 {
            format!("{} ({})", self.spelled, self.week)
        } else {
            self.spelled.clone()
        }
    }
}

impl Demand {
    /// Named periods with no clock, each with the people needed. Shifts then last whole periods.
    ///
    /// # Errors
    /// If there are no periods or more than 10,000, or one needs more than a million people.
    pub fn by_period<S: Into<String>>(periods: impl IntoIterator<Item = (S, u64)>) -> Result<Self> {
        let periods = (0..).zip(periods).map(|(row, (name, needed))| Need {
            day: None,
            label: name.into(),
            start: row * DAY,
            end: (row + 1) * DAY,
            needed,
        });
        Self::checked(Axis::Rows, 0, periods)
    }

    /// The people needed on each whole day, from a Monday on.
    ///
    /// # Errors
    /// As [`by_period`](Self::by_period).
    pub fn by_weekday(needed: &[u64]) -> Result<Self> {
        let periods = needed.iter().enumerate().map(|(index, &needed)| {
            let start = (index as i64 + 1) * DAY;
            Need {
                day: Some(index),
                label: String::new(),
                start,
                end: start + DAY,
                needed,
            }
        });
        Self::checked(Axis::Days, needed.len(), periods)
    }

    /// The people needed through one day, in periods that each last `period`. The first starts
    /// `opening` after midnight.
    ///
    /// # Errors
    /// As [`by_period`](Self::by_period), and if the periods do not fit into 24 hours.
    pub fn by_time(opening: Duration, period: Duration, needed: &[u64]) -> Result<Self> {
        let periods = periods_of_day(None, opening, period, needed)?;
        Self::checked(Axis::Times, 0, periods.into_iter())
    }

    /// As [`by_time`](Self::by_time), for each of several days from a Monday on.
    ///
    /// # Errors
    /// As [`by_time`](Self::by_time).
    pub fn by_weekday_and_time(
        opening: Duration,
        period: Duration,
        days: &[impl AsRef<[u64]>],
    ) -> Result<Self> {
        let mut periods = Vec::new();
        for (index, needed) in days.iter().enumerate() {
            periods.extend(periods_of_day(
                Some(index),
                opening,
                period,
                needed.as_ref(),
            )?);
        }
        Self::checked(Axis::Times, days.len(), periods.into_iter())
    }

    /// Makes a demand whose days are `weekdays` days from a Monday on. Fails if it is empty or too
    /// large.
    fn checked(axis: Axis, weekdays: usize, periods: impl Iterator<Item = Need>) -> Result<Self> {
        let periods: Vec<Need> = periods.take(MAX_PERIODS + 1).collect();
        if periods.len() > MAX_PERIODS {
            return Err(too_many_periods());
        }
        if periods.is_empty() || periods.iter().any(|period| period.needed > MAX_NEEDED) {
            return Err(Error::invalid(text!(
                "A demand has at least one period, and each needs at most {MAX_NEEDED} people.",
                "В потребности должен быть хотя бы один период, и в каждом нужно не больше \
                 {MAX_NEEDED} человек."
            ))
            .at("demand"));
        }
        Ok(Self {
            axis,
            days: (0..weekdays).map(Day::after_monday).collect(),
            periods,
        })
    }

    /// The name of a period's day, if the demand has days.
    pub(crate) fn day_name(&self, period: usize) -> Option<String> {
        self.periods[period].day.map(|day| self.days[day].name())
    }

    /// Puts the name of a period's day, if it has one, before `label`.
    pub(crate) fn prefix_with_day(&self, period: usize, label: &str) -> String {
        let day = self.day_name(period).unwrap_or_default();
        format!("{day} {label}").trim().to_owned()
    }

    /// A period's full name, such as `Mon 06:00–10:00`.
    pub(crate) fn name(&self, period: usize) -> String {
        self.prefix_with_day(period, &self.periods[period].label)
    }

    /// The seconds from the start of the first period to the end of the last.
    pub(crate) fn span(&self) -> i64 {
        self.periods[self.periods.len() - 1].end - self.periods[0].start
    }

    /// How the days are named, if there are any.
    pub(crate) fn day_kind(&self) -> Option<DayKind> {
        self.days.first().map(|day| day.kind)
    }

    /// Whether it has days, and several periods may lie in one.
    pub(crate) fn has_parts_of_days(&self) -> bool {
        self.axis != Axis::Days && !self.days.is_empty()
    }

    /// Whether it is whole weeks of weekdays, or a single day of 24 hours. Such a demand usually
    /// describes a pattern that repeats.
    pub(crate) fn is_whole_cycle(&self) -> bool {
        match self.day_kind() {
            Some(DayKind::Weekday) => self.days.len().is_multiple_of(WEEK_DAYS as usize),
            Some(_) => false,
            None => self.axis == Axis::Times && self.span() == DAY,
        }
    }

    /// The week of the day with this index, from 0. Weeks of dates begin on Mondays, and others on
    /// the first day. A demand with no days counts as one week.
    pub(crate) fn week_of(&self, day: Option<usize>) -> usize {
        let week = |day: &Day| match day.kind {
            DayKind::Weekday => day.week,
            DayKind::Date | DayKind::Label => (day.number - 1).div_euclid(WEEK_DAYS),
        };
        day.map_or(0, |day| {
            (week(&self.days[day]) - week(&self.days[0])) as usize
        })
    }

    /// The number of weeks from its first day to its last.
    pub(crate) fn weeks(&self) -> usize {
        self.week_of(self.days.len().checked_sub(1)) + 1
    }

    /// The length in seconds of one cycle, if the demand is taken to repeat. It is the span rounded
    /// up to whole weeks for weekdays, and otherwise to whole days.
    pub(crate) fn cycle(&self) -> i64 {
        let is_weekly = self.axis != Axis::Rows && self.day_kind() == Some(DayKind::Weekday);
        let unit = if is_weekly { WEEK } else { DAY };
        (self.span() + unit - 1) / unit * unit
    }
}

/// The consecutive periods of one day, one for each of `needed`. `day` is the day's index from the
/// first Monday, or `None` if the demand has no days.
fn periods_of_day(
    day: Option<usize>,
    opening: Duration,
    period: Duration,
    needed: &[u64],
) -> Result<Vec<Need>> {
    let opening = i64::try_from(opening.as_secs()).unwrap_or(i64::MAX);
    let length = i64::try_from(period.as_secs()).unwrap_or(i64::MAX);
    if opening >= DAY || length < MINUTE || length.saturating_mul(needed.len() as i64) > DAY {
        return Err(Error::invalid(text!(
            "A day opens before 24:00, and its periods last at least a minute each and at most 24 \
             hours together.",
            "День начинается до 24:00, а его периоды длятся не меньше минуты каждый и не больше 24 \
             часов вместе."
        ))
        .at("demand"));
    }
    let midnight = day.map_or(0, |index| (index as i64 + 1) * DAY);
    let periods = (0..).zip(needed).map(|(row, &needed)| {
        let start = midnight + opening + row * length;
        Need {
            day,
            label: range_name(start, start + length),
            start,
            end: start + length,
            needed,
        }
    });
    Ok(periods.collect())
}

/// The refusal of a demand with more than [`MAX_PERIODS`].
pub fn too_many_periods() -> Error {
    Error::too_large(text!(
        "A demand table may have at most {MAX_PERIODS} periods. Take a shorter time, or longer \
         periods.",
        "В таблице потребности может быть не больше {MAX_PERIODS} периодов. Возьмите срок короче \
         или периоды длиннее."
    ))
}
