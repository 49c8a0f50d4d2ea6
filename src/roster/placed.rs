//! Places a kind of shift on the timeline, at each of its starts and with each of its lengths. Each
//! result is a *placed shift*. Instants are in seconds, as `clock.rs` defines them.
//!
//! A placed shift's *closing time* is the end of the last period that it overlaps. Work after that
//! meets no demand.

use super::clock::{DAY, HOUR, MINUTE};
use super::demand::Axis;
use super::pattern::{Length, Pattern, Pause};
use super::shift::{Shift, is_cost};
use super::timeline::{End, Timeline};
use crate::problem::{Error, Result, Text, gcd, text};

/// The most placed shifts in a roster. Each is an item of the problem.
pub const MAX_PLACED: usize = 200_000;

/// How many earlier placed shifts are searched for one that dominates a shift which runs past
/// closing time. Missing one is harmless, and without breaks the last few always settle it.
const MAX_COMPARED: usize = 200;

/// The greatest number of people that a shift may have as its minimum. Totals of seconds worked
/// then stay exact.
const MAX_MINIMUM: u64 = 1_000_000;

/// One kind of shift with one start and one length.
#[derive(Debug)]
pub struct Placed {
    /// The index of its kind among the shifts.
    pub shift: usize,
    /// The instant at which it starts.
    pub start: i64,
    /// The instant at which it is over.
    pub end: i64,
    /// The numbers of the first and the last period that it overlaps. If the roster repeats, the
    /// numbers count on through the cycles (see `timeline.rs`).
    pub periods: [i64; 2],
    /// The index of the day on which it starts, if the demand has days.
    pub day: Option<usize>,
    /// The starts and ends of its breaks, in order.
    pub pauses: Vec<[i64; 2]>,
    /// The seconds that are paid for if the shift's cost is per unit of time. Breaks are included.
    /// Where the periods have no times of day, a shift that is cut short is paid for its full
    /// length.
    pub paid: i64,
    /// The start and the end of a placed shift that *dominates* it: one of the same kind and day
    /// that costs no more, and is at work whenever this one is of use. One is looked for only if
    /// this shift runs past closing time or is cut short by it, and the user did not give its exact
    /// time of start.
    pub dominator: Option<[i64; 2]>,
}

/// Which placed shifts a model lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    All,
    /// Leaves out those that have a `dominator`.
    Undominated,
}

impl Placed {
    /// The start and the end of each time at work between its breaks.
    pub fn pieces(&self) -> Vec<[i64; 2]> {
        let mut pieces = Vec::new();
        let mut from = self.start;
        for &[pause_start, pause_end] in &self.pauses {
            pieces.push([from, pause_start]);
            from = pause_end;
        }
        pieces.push([from, self.end]);
        pieces.retain(|[from, to]| from < to);
        pieces
    }

    /// Whether it is at work whenever `other` is, until `closing`.
    fn covers(&self, other: &Self, closing: i64) -> bool {
        let own_pieces = self.pieces();
        other.pieces().into_iter().all(|[from, to]| {
            let contains_piece = |&[start, end]: &[i64; 2]| start <= from && to.min(closing) <= end;
            from >= closing || own_pieces.iter().any(contains_piece)
        })
    }
}

/// A kind of shift, with what is needed to place it.
pub struct ShiftPlacer<'a> {
    /// Its index among the shifts.
    pub index: usize,
    pub shift: &'a Shift,
    pub pattern: &'a Pattern,
    pub timeline: &'a Timeline,
}

impl ShiftPlacer<'_> {
    /// An error in one `field` of this shift's description.
    fn error(&self, field: &str, fault: Text) -> Error {
        self.shift.error(self.index, field, fault)
    }

    /// The placed shifts of this kind, in the order of their starts.
    pub fn place(&self, listing: Listing) -> Result<Vec<Placed>> {
        self.check()?;
        let mut all: Vec<Placed> = Vec::new();
        let mut tried = 0;
        for start in self.pattern.starts.list(self.timeline) {
            for length in self.lengths(start.instant) {
                tried += 1;
                if tried > MAX_PLACED {
                    return Err(too_many_placed_shifts());
                }
                let end = self.timeline.end_after(start.instant, length);
                let Some(mut placed) = self.place_one(start.instant, end, length)? else {
                    continue;
                };
                let [_, closing] = self.timeline.span(placed.periods[1]);
                if !start.is_exact_time && (end.is_cut || placed.end > closing) {
                    placed.dominator = self.find_dominator(&placed, closing, &all);
                }
                if placed.dominator.is_none() || listing == Listing::All {
                    all.push(placed);
                }
            }
        }
        if all.is_empty() && self.shift.min > Some(0) {
            return Err(self.error("least", never_worked()));
        }
        // A break at a fixed time of day may miss some of the placed shifts, but not all of them.
        let is_timed = matches!(self.pattern.length, Length::Seconds(_));
        let never_pauses = !all.is_empty() && all.iter().all(|placed| placed.pauses.is_empty());
        if is_timed && never_pauses && !self.pattern.pauses.is_empty() {
            return Err(self.error("break", break_does_not_fit()));
        }
        Ok(all)
    }

    /// Its lengths from one start, in rising order. A range gives its two ends, and every length
    /// between them that ends with a period.
    fn lengths(&self, start: i64) -> Vec<Length> {
        let timeline = self.timeline;
        match (self.pattern.length, self.pattern.longest) {
            (Length::Rows(shortest), Some(Length::Rows(longest))) => {
                let longest = longest.min(timeline.count() as i64).max(shortest);
                (shortest..=longest).map(Length::Rows).collect()
            }
            (Length::Seconds(shortest), Some(Length::Seconds(longest))) => {
                let mut lengths = vec![shortest];
                if let Some(first) = timeline.period_from(start + shortest) {
                    let periods = first..=timeline.period_until(start + longest);
                    let ends = periods.map(|period| timeline.span(period)[1] - start);
                    lengths.extend(ends.filter(|&length| length < longest));
                }
                lengths.push(longest);
                lengths.dedup();
                lengths.into_iter().map(Length::Seconds).collect()
            }
            (length, _) => vec![length],
        }
    }

    /// The placed shift from `start` to `end`, or `None` if it overlaps no period.
    fn place_one(&self, start: i64, end: End, length: Length) -> Result<Option<Placed>> {
        let timeline = self.timeline;
        let first = timeline.period_from(start);
        let Some(first) = first.filter(|&first| timeline.span(first)[0] < end.instant) else {
            return Ok(None);
        };
        let mut pauses = Vec::new();
        for &pause in &self.pattern.pauses {
            pauses.extend(self.place_break(start, end, length, pause)?);
        }
        pauses.sort_unstable();
        Ok(Some(Placed {
            shift: self.index,
            start,
            end: end.instant,
            periods: [first, timeline.period_until(end.instant)],
            day: self.start_day(start, first),
            pauses,
            paid: match length {
                Length::Rows(rows) if timeline.demand.axis != Axis::Times => rows * DAY,
                _ => end.instant - start,
            },
            dominator: None,
        }))
    }

    /// The index of the day to which a shift with this `start` belongs. Within a period, that is
    /// the period's day. Otherwise it is the calendar's day or, if the demand lacks that one, the
    /// day of the `first` period that the shift overlaps.
    fn start_day(&self, start: i64, first: i64) -> Option<usize> {
        let timeline = self.timeline;
        let days = &timeline.demand.days;
        let by_calendar = || days.binary_search_by_key(&start.div_euclid(DAY), |day| day.number);
        (timeline.listed_day(start))
            .or_else(|| by_calendar().ok())
            .or(timeline.demand.periods[timeline.index(first)].day)
    }

    /// The start and the end of one of the `earlier` placed shifts that dominates `late`.
    fn find_dominator(&self, late: &Placed, closing: i64, earlier: &[Placed]) -> Option<[i64; 2]> {
        let has_daily_quotas = self.timeline.demand.has_parts_of_days();
        let dominates = |other: &&Placed| {
            other.dominator.is_none()
                && (other.day == late.day || !has_daily_quotas)
                && (other.paid <= late.paid || !self.shift.per_unit)
                && other.covers(late, closing)
        };
        let found = earlier.iter().rev().take(MAX_COMPARED).find(dominates)?;
        Some([found.start, found.end])
    }

    /// The start and the end of a break. A break at a fixed time, or in a shift that is cut short,
    /// is trimmed to the shift, and is `None` if it falls outside. Any other break that does not
    /// fit is an error.
    fn place_break(
        &self,
        start: i64,
        end: End,
        length: Length,
        pause: Pause,
    ) -> Result<Option<[i64; 2]>> {
        let shift_end = end.instant;
        let (break_length, after) = match pause {
            Pause::At(time, seconds) => {
                let from = start + (time - start).rem_euclid(DAY);
                return Ok((from < shift_end).then_some([from, shift_end.min(from + seconds)]));
            }
            Pause::After(break_length, after) => (break_length, after),
        };
        let after = after.unwrap_or_else(|| {
            self.time_before_middle_break(length, shift_end - start, break_length)
        });
        let from = self.timeline.end_after(start, after).instant;
        let to = self.timeline.end_after(from, break_length).instant;
        if start < from && to < shift_end {
            Ok(Some([from, to]))
        } else if end.is_cut {
            Ok((from < shift_end).then_some([from, to.min(shift_end)]))
        } else {
            Err(self.error("break", break_does_not_fit()))
        }
    }

    /// The time at work before a break of length `pause` in the middle of a shift. The shift lasts
    /// `length` as described, and `seconds` as placed.
    fn time_before_middle_break(&self, length: Length, seconds: i64, pause: Length) -> Length {
        match (length, pause) {
            (Length::Rows(rows), Length::Rows(pause)) => Length::Rows((rows - pause).max(0) / 2),
            (Length::Seconds(_), Length::Rows(pause)) => {
                Length::Rows((seconds / DAY - pause).max(0) / 2)
            }
            (_, Length::Seconds(pause)) => {
                // The time is rounded down to a multiple of `step`, so that the break starts at a
                // round time. For a break of 45 minutes, the step is 15 minutes.
                let step = match self.timeline.demand.axis {
                    Axis::Times => gcd(pause, HOUR),
                    Axis::Days | Axis::Rows => DAY,
                };
                Length::Seconds((seconds - pause).max(0) / 2 / step * step)
            }
        }
    }

    /// Refuses a description that cannot hold, wherever it starts.
    fn check(&self) -> Result<()> {
        let Pattern {
            length, longest, ..
        } = *self.pattern;
        self.check_length(length, "length")?;
        if let Some(longest) = longest {
            self.check_length(longest, "length")?;
            let is_ascending = match (length, longest) {
                (Length::Rows(low), Length::Rows(high))
                | (Length::Seconds(low), Length::Seconds(high)) => low <= high,
                _ => false,
            };
            if !is_ascending {
                return Err(self.error("length", backward_range()));
            }
        }
        for &pause in &self.pattern.pauses {
            if let Pause::After(break_length, after) = pause {
                self.check_length(break_length, "break")?;
                self.check_length(after.unwrap_or(break_length), "break")?;
            }
        }
        if !is_cost(self.shift.cost) {
            return Err(self.error("cost", wrong_cost()));
        }
        let min = self.shift.min.unwrap_or(0);
        if min > self.shift.max.unwrap_or(u64::MAX).min(MAX_MINIMUM) {
            return Err(self.error("least", wrong_minimum()));
        }
        Ok(())
    }

    /// Refuses a length that does not suit the periods, or is longer than the cycle of a roster
    /// that repeats. `field` is where the error is reported.
    fn check_length(&self, length: Length, field: &str) -> Result<()> {
        let Timeline { demand, cycle, .. } = self.timeline;
        let is_past_cycle = cycle.is_some_and(|cycle| match length {
            Length::Rows(rows) => rows > demand.periods.len() as i64,
            Length::Seconds(seconds) => seconds > cycle,
        });
        let fault = match (length, demand.axis) {
            (Length::Rows(0) | Length::Seconds(..MINUTE), _) => no_length(),
            (Length::Seconds(_), Axis::Rows) => length_must_be_rows(),
            (Length::Seconds(seconds), Axis::Days) if seconds % DAY != 0 => length_must_be_days(),
            _ if is_past_cycle => too_long(),
            _ => return Ok(()),
        };
        Err(self.error(field, fault))
    }
}

pub fn too_many_placed_shifts() -> Error {
    Error::too_large(text!(
        "These shifts can start in too many ways. Take fewer periods or fewer shifts, or say when \
         they may start.",
        "У этих смен слишком много вариантов начала. Возьмите меньше периодов или смен либо \
         укажите, когда они начинаются."
    ))
    .at("shifts")
}

fn break_does_not_fit() -> Text {
    text!(
        "the break does not fit within it. Shorten the break, or move it.",
        "перерыв в неё не помещается. Сократите или перенесите его."
    )
}

fn never_worked() -> Text {
    text!(
        "it has a minimum, but meets none of the periods. Move it, or remove the minimum.",
        "у неё есть минимум, но она не попадает ни в один период. Перенесите её или уберите \
         минимум."
    )
}

fn backward_range() -> Text {
    text!(
        "write the shorter length first, as in 4 to 8 hours.",
        "укажите сначала меньшую длительность, например 4–8 часов."
    )
}

fn wrong_cost() -> Text {
    text!(
        "its cost must be a number from 0 to a billion.",
        "её стоимость должна быть числом от 0 до миллиарда."
    )
}

fn wrong_minimum() -> Text {
    text!(
        "its minimum must be no greater than its maximum, or than a million.",
        "её минимум должен быть не больше её максимума и не больше миллиона."
    )
}

fn no_length() -> Text {
    text!(
        "a length must be more than nothing.",
        "длительность должна быть больше нуля."
    )
}

fn length_must_be_rows() -> Text {
    text!(
        "the periods have no times, so a length is a number of rows, such as 3.",
        "у периодов нет времени, поэтому длительность задаётся числом строк, например 3."
    )
}

fn length_must_be_days() -> Text {
    text!(
        "the periods are whole days, so a length is a number of days, such as 5.",
        "периоды — целые дни, поэтому длительность задаётся числом дней, например 5."
    )
}

fn too_long() -> Text {
    text!(
        "it is longer than the whole pattern that repeats. Shorten it.",
        "она длиннее всего повторяющегося цикла. Сократите её."
    )
}
