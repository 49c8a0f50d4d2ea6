//! The time axis of a table of requests: its periods, each of which becomes a limit.
//!
//! With numbered periods or dates, every number or day from the first start to the last end is a
//! period. With times of day, a period is the stretch between two neighbouring starts, ends or
//! changes of capacity. Time is counted in *ticks*: numbered periods, days or seconds, as the
//! [`Scale`] says.

use super::row::Request;
use crate::formats::read::location::Location;
use crate::formats::read::spec::clock::Scale;
use crate::formats::read::values::{DAY, date_name, push_time, time_name};
use crate::problem::{Code, Error, Instant, Period, Result, Text, text};
use std::ops::Range;

/// The longest span of a table, in numbered periods.
const MAX_NUMBERED_PERIODS: i64 = 1_000_000;
/// The longest span of a table in days, which is a century. A longer one comes from a mistyped
/// year.
const MAX_DAYS: i64 = 36_525;

/// The periods of some requests, in order.
#[derive(Clone)]
pub struct Axis {
    scale: Scale,
    /// The ticks at which periods meet, rising. Period `k` runs from `cuts[k]` to
    /// `cuts[k + 1]`.
    cuts: Vec<i64>,
    /// For times, an index that finds a tick among the cuts in constant time. The span is divided
    /// into equal buckets, and this holds how many cuts lie before each.
    cuts_before: Vec<u32>,
    /// A bucket is `2^bucket_bits` ticks long.
    bucket_bits: u32,
}

impl Axis {
    /// The periods that these requests span. It is an error if the span is too long.
    pub fn new(scale: Scale, requests: &[&Request]) -> Result<Self> {
        let nonempty = || requests.iter().filter(|request| !request.span.is_empty());
        let earliest = nonempty().min_by_key(|request| request.span.start);
        let latest = nonempty().max_by_key(|request| request.span.end);
        let Some((earliest, latest)) = earliest.zip(latest) else {
            return Ok(Self::from_cuts(scale, Vec::new()));
        };
        let first = earliest.span.start;
        let last = latest.span.end;
        let max_ticks = match scale {
            Scale::Numbers => MAX_NUMBERED_PERIODS,
            Scale::Days => MAX_DAYS,
            Scale::Times | Scale::DatedTimes => MAX_DAYS * DAY,
        };
        if last - first > max_ticks {
            return Err(too_long(scale, earliest, latest));
        }
        if !scale.is_timed() {
            return Ok(Self::from_cuts(scale, (first..=last).collect()));
        }
        let mut axis = Self::from_cuts(scale, vec![first, last]);
        axis.cut_at(nonempty().flat_map(|request| [request.span.start, request.span.end]));
        Ok(axis)
    }

    fn from_cuts(scale: Scale, cuts: Vec<i64>) -> Self {
        Self {
            scale,
            cuts,
            cuts_before: Vec::new(),
            bucket_bits: 0,
        }
    }

    /// Starts a period at each of these ticks that lies within the span, and rebuilds the index. It
    /// does nothing for numbers and days, where every tick starts a period already.
    pub fn cut_at(&mut self, ticks: impl Iterator<Item = i64>) {
        let (Some(&first), Some(&last)) = (self.cuts.first(), self.cuts.last()) else {
            return;
        };
        if !self.scale.is_timed() {
            return;
        }
        self.cuts
            .extend(ticks.filter(|tick| (first..last).contains(tick)));
        self.cuts.sort_unstable();
        self.cuts.dedup();
        // A bucket is one to two mean gaps between cuts long, so it holds few cuts on average.
        let mean_gap = (last - first) / self.cuts.len() as i64;
        self.bucket_bits = (mean_gap + 1).ilog2() + 1;
        self.cuts_before = vec![0; ((last - first) >> self.bucket_bits) as usize + 2];
        for cut in &self.cuts {
            self.cuts_before[((cut - first) >> self.bucket_bits) as usize + 1] += 1;
        }
        for bucket in 1..self.cuts_before.len() {
            self.cuts_before[bucket] += self.cuts_before[bucket - 1];
        }
    }

    /// The number of periods.
    pub fn len(&self) -> usize {
        self.cuts.len().saturating_sub(1)
    }

    /// The tick at which a period starts.
    pub fn start(&self, period: usize) -> i64 {
        self.cuts[period]
    }

    /// The indices of the periods that a request's span of ticks covers.
    pub fn periods_in(&self, span: &Range<i64>) -> Range<usize> {
        let cut_index = |tick: i64| match self.scale {
            Scale::Numbers | Scale::Days => (tick - self.cuts[0]) as usize,
            Scale::Times | Scale::DatedTimes => {
                let bucket = ((tick - self.cuts[0]) >> self.bucket_bits) as usize;
                let [low, high] = [bucket, bucket + 1]
                    .map(|bucket_index| self.cuts_before[bucket_index] as usize);
                low + self.cuts[low..high].partition_point(|&cut| cut < tick)
            }
        };
        if span.is_empty() {
            0..0
        } else {
            cut_index(span.start)..cut_index(span.end)
        }
    }

    /// Whether the limits need names. Periods that are numbered from 1 go by their limits' own
    /// numbers.
    pub fn needs_names(&self) -> bool {
        self.scale != Scale::Numbers || self.cuts.first() != Some(&1)
    }

    /// Each period from the index `from` on, with its name: `7`, `2026-07-01`, `09:00–10:30` or
    /// `2026-07-01 09:00–10:30`.
    pub fn periods(&self, from: usize) -> impl Iterator<Item = (Period, String)> {
        // The latest day's name is cached, since most periods share their day with their
        // neighbours.
        let mut cached_day = i64::MIN;
        let mut cached_name = String::new();
        let mut date_and_time = move |tick: i64| {
            let day = tick.div_euclid(DAY);
            if cached_day != day {
                cached_day = day;
                cached_name = date_name(day) + " ";
            }
            let mut text = String::with_capacity(cached_name.len() + "00:00:00".len());
            text.push_str(&cached_name);
            push_time(&mut text, tick.rem_euclid(DAY));
            text
        };
        let between = |start, end| Period::starting(Instant::Text(start)).until(Instant::Text(end));
        self.cuts.windows(2).skip(from).map(move |pair| {
            let start = pair[0];
            let end = pair[1];
            match self.scale {
                Scale::Numbers => (Period::starting(Instant::Number(start)), start.to_string()),
                Scale::Days => (
                    Period::starting(Instant::Text(date_name(start))),
                    date_name(start),
                ),
                Scale::Times => {
                    let name = [start, end]
                        .map(|tick| time_name(tick.rem_euclid(DAY)))
                        .join("–");
                    (between(time_name(start), time_name(end)), name)
                }
                Scale::DatedTimes => {
                    let first = date_and_time(start);
                    let last = date_and_time(end);
                    // The name leaves out the end's date if that is the start's date too.
                    let is_same_day = start.div_euclid(DAY) == end.div_euclid(DAY);
                    let end_name = match last.split_once(' ') {
                        Some((_, time)) if is_same_day => time,
                        _ => last.as_str(),
                    };
                    let name = [first.as_str(), "–", end_name].concat();
                    (between(first, last), name)
                }
            }
        })
    }

    pub fn name(&self, period: usize) -> String {
        self.periods(period)
            .next()
            .map(|(_, name)| name)
            .unwrap_or_default()
    }
}

fn too_long(scale: Scale, earliest: &Request, latest: &Request) -> Error {
    let Text { en, ru } = match scale {
        Scale::Numbers => text!(
            "{MAX_NUMBERED_PERIODS} periods",
            "{MAX_NUMBERED_PERIODS} периодов"
        ),
        _ => text!("100 years", "100 лет"),
    };
    let line = earliest.line();
    let fault = text!(
        "this request ends more than {en} after the one on line {line} starts. Check both.",
        "от начала заявки в строке {line} до конца этой проходит больше {ru}. Проверьте обе."
    );
    Location::line(latest.line()).error_of(Code::TooLarge, fault)
}
