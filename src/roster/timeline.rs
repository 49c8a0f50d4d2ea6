//! Arithmetic on the demand's periods and on instants, which are in seconds (see `clock.rs`).
//!
//! If the roster repeats, the periods go on without end, one *cycle* after another. A period's
//! *number* then counts on through the cycles, and its *index* is its place in the demand. Both
//! start at 0. Periods that have only names or numbers, and no clock, are called *rows*. Each is
//! taken to last one day.

use super::clock::{DAY, HOUR};
use super::demand::{Axis, Demand};
use super::pattern::Length;

/// A demand, with the arithmetic of instants and periods on it.
#[derive(Debug)]
pub struct Timeline {
    pub demand: Demand,
    /// The seconds in one cycle, or `None` if the roster does not repeat.
    pub cycle: Option<i64>,
    /// For each period, how many consecutive periods can be worked from it on, before the table
    /// ends or the business closes for the night. It is `i64::MAX` if neither ever happens.
    periods_until_closing: Vec<i64>,
}

/// Where a length of time ends.
#[derive(Clone, Copy)]
pub struct End {
    pub instant: i64,
    /// Whether the length was cut short: it is a number of rows, and too few were left before
    /// closing time or the end of the table.
    pub is_cut: bool,
}

impl Timeline {
    pub fn new(demand: Demand, cyclic: bool) -> Self {
        let count = demand.periods.len();
        let mut timeline = Self {
            cycle: cyclic.then(|| demand.cycle()),
            demand,
            periods_until_closing: vec![i64::MAX; count],
        };
        // `run` counts the periods from `index` to the next closing. There are two passes
        // backwards, so that the count can wrap round the end.
        let mut run = i64::MAX;
        for index in (0..count).rev().chain((0..count).rev()) {
            run = if timeline.closes_after(index) {
                1
            } else {
                run.saturating_add(1)
            };
            timeline.periods_until_closing[index] = run;
        }
        timeline
    }

    /// Whether the table ends after this period, or the business closes for the night.
    fn closes_after(&self, index: usize) -> bool {
        let is_last = index + 1 == self.count();
        if is_last && self.cycle.is_none() {
            return true;
        }
        let need = &self.demand.periods[index];
        let next = &self.demand.periods[(index + 1) % self.count()];
        let is_new_day = need.day != next.day || (is_last && need.day.is_some());
        let [reopening, _] = self.span(index as i64 + 1);
        self.demand.axis == Axis::Times && is_new_day && reopening > need.end
    }

    /// The number of periods in the demand.
    pub fn count(&self) -> usize {
        self.demand.periods.len()
    }

    pub fn first_start(&self) -> i64 {
        self.demand.periods[0].start
    }

    /// The seconds in an hour, a day or a row, whichever lengths are counted in.
    pub fn unit(&self) -> i64 {
        match self.demand.axis {
            Axis::Times => HOUR,
            Axis::Days | Axis::Rows => DAY,
        }
    }

    /// Converts seconds to hours, days or rows, whichever lengths are counted in.
    pub fn in_units(&self, seconds: i64) -> f64 {
        seconds as f64 / self.unit() as f64
    }

    /// The matching instant in the first cycle. If the roster does not repeat, it is the instant
    /// itself.
    pub fn in_first_cycle(&self, instant: i64) -> i64 {
        match self.cycle {
            Some(cycle) => self.first_start() + (instant - self.first_start()).rem_euclid(cycle),
            None => instant,
        }
    }

    /// The index of the period with this number.
    pub fn index(&self, period: i64) -> usize {
        period.rem_euclid(self.count() as i64) as usize
    }

    /// The start and the end of the period with this number.
    pub fn span(&self, period: i64) -> [i64; 2] {
        let need = &self.demand.periods[self.index(period)];
        let cycles = period.div_euclid(self.count() as i64);
        [need.start, need.end].map(|instant| instant + cycles * self.cycle.unwrap_or(0))
    }

    /// The number of the first period that is not over at this instant, or `None` if all are.
    pub fn period_from(&self, instant: i64) -> Option<i64> {
        let folded = self.in_first_cycle(instant);
        let periods = &self.demand.periods;
        let index = periods.partition_point(|period| period.end <= folded);
        match self.cycle {
            Some(cycle) => Some(index as i64 + (instant - folded) / cycle * self.count() as i64),
            None => (index < self.count()).then_some(index as i64),
        }
    }

    /// The number of the last period that has begun before this instant.
    pub fn period_until(&self, instant: i64) -> i64 {
        match self.period_from(instant) {
            Some(period) if self.span(period)[0] < instant => period,
            Some(period) => period - 1,
            None => self.count() as i64 - 1,
        }
    }

    /// The index of the day under which the demand lists this instant, if it lies in a period.
    pub fn listed_day(&self, instant: i64) -> Option<usize> {
        let period = self.period_from(instant)?;
        let day = self.demand.periods[self.index(period)].day;
        day.filter(|_| self.span(period)[0] <= instant)
    }

    /// The end of a length of time that begins at this instant.
    pub fn end_after(&self, instant: i64, length: Length) -> End {
        let (instant, is_cut) = match (length, self.period_from(instant)) {
            (Length::Seconds(seconds), _) => (instant + seconds, false),
            (Length::Rows(0), _) => (instant, false),
            (Length::Rows(_), None) => (instant, true),
            (Length::Rows(rows), Some(first)) => {
                let run = self.periods_until_closing[self.index(first)];
                (self.span(first + rows.min(run) - 1)[1], rows > run)
            }
        };
        End { instant, is_cut }
    }
}
