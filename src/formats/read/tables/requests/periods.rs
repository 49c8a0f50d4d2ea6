//! The periods, each of which becomes a limit: every number or day of the span, or the stretches between times.

use super::clock::Scale;
use crate::formats::read::sheet::{DAY, date_name, time_name};
use crate::formats::read::spot::Spot;
use crate::problem::{Code, Instant, Period, Result, text};
use std::ops::Range;

const MOST_NUMBERED_PERIODS: i64 = 1_000_000;
/// A century. A longer span comes from a slip in some year.
const MOST_DAYS: i64 = 36_525;

pub struct Axis {
    scale: Scale,
    /// In rising order. Period `k` runs from `cuts[k]` to `cuts[k + 1]`.
    cuts: Vec<i64>,
}

impl Axis {
    /// The axis of some requests, each with its line.
    pub fn new<'a>(scale: Scale, spans: impl Iterator<Item = (&'a Range<i64>, usize)> + Clone) -> Result<Self> {
        let held = || spans.clone().filter(|(span, _)| !span.is_empty());
        let earliest = held().min_by_key(|(span, _)| span.start);
        let Some(((first, line), (last, last_line))) = earliest.zip(held().max_by_key(|(span, _)| span.end)) else {
            return Ok(Self { scale, cuts: Vec::new() });
        };
        let (most, limit) = match scale {
            Scale::Numbers => {
                (MOST_NUMBERED_PERIODS, text!("{MOST_NUMBERED_PERIODS} periods", "{MOST_NUMBERED_PERIODS} периодов"))
            }
            Scale::Days => (MOST_DAYS, text!("100 years", "100 лет")),
            Scale::Times | Scale::DatedTimes => (MOST_DAYS * DAY, text!("100 years", "100 лет")),
        };
        if last.end - first.start > most {
            let (en, ru) = (limit.en, limit.ru);
            let fault = crate::Text {
                en: format!("this request ends more than {en} after the one on line {line} starts. Check both."),
                ru: format!("от начала заявки в строке {line} до конца этой проходит больше {ru}. Проверьте обе."),
            };
            return Err(Spot::line(last_line).error_of(Code::TooLarge, fault));
        }
        if matches!(scale, Scale::Numbers | Scale::Days) {
            return Ok(Self { scale, cuts: (first.start..=last.end).collect() });
        }
        let mut axis = Self { scale, cuts: vec![first.start, last.end] };
        axis.cut_at(held().flat_map(|(span, _)| [span.start, span.end]));
        Ok(axis)
    }

    /// Starts a period at each of these ticks that lies within the span.
    pub fn cut_at(&mut self, ticks: impl Iterator<Item = i64>) {
        let (Some(&first), Some(&last)) = (self.cuts.first(), self.cuts.last()) else { return };
        if matches!(self.scale, Scale::Numbers | Scale::Days) {
            return;
        }
        self.cuts.extend(ticks.filter(|tick| (first..last).contains(tick)));
        self.cuts.sort_unstable();
        self.cuts.dedup();
    }

    pub fn len(&self) -> usize {
        self.cuts.len().saturating_sub(1)
    }

    pub fn start(&self, period: usize) -> i64 {
        self.cuts[period]
    }

    pub fn held_by(&self, span: &Range<i64>) -> Range<usize> {
        let place = |tick: i64| match self.scale {
            Scale::Numbers | Scale::Days => (tick - self.cuts[0]) as usize,
            Scale::Times | Scale::DatedTimes => self.cuts.partition_point(|&cut| cut < tick),
        };
        if span.is_empty() { 0..0 } else { place(span.start)..place(span.end) }
    }

    /// Periods that are numbered from 1 go by their limits' own numbers.
    pub fn needs_names(&self) -> bool {
        self.scale != Scale::Numbers || self.cuts.first() != Some(&1)
    }

    pub fn period(&self, period: usize) -> Period {
        let instant = |tick: i64| match self.scale {
            Scale::Numbers => Instant::Number(tick),
            Scale::Days => Instant::Text(date_name(tick)),
            Scale::Times => Instant::Text(time_name(tick)),
            Scale::DatedTimes => {
                Instant::Text(format!("{} {}", date_name(tick.div_euclid(DAY)), time_name(tick.rem_euclid(DAY))))
            }
        };
        let end = matches!(self.scale, Scale::Times | Scale::DatedTimes).then(|| instant(self.cuts[period + 1]));
        Period { start: instant(self.cuts[period]), end, group: None }
    }

    /// `7`, `2026-07-01`, `09:00–10:30` or `2026-07-01 09:00–10:30`.
    pub fn name(&self, period: usize) -> String {
        let (start, end) = (self.cuts[period], self.cuts[period + 1]);
        let time = |tick: i64| time_name(tick.rem_euclid(DAY));
        let dated = |tick: i64| format!("{} {}", date_name(tick.div_euclid(DAY)), time(tick));
        match self.scale {
            Scale::Numbers => start.to_string(),
            Scale::Days => date_name(start),
            Scale::Times => format!("{}–{}", time(start), time(end)),
            Scale::DatedTimes if start.div_euclid(DAY) == end.div_euclid(DAY) => {
                format!("{}–{}", dated(start), time(end))
            }
            Scale::DatedTimes => format!("{}–{}", dated(start), dated(end)),
        }
    }
}
