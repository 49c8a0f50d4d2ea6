//! Rebuilds the periods of a list of bookings after an edit. Periods are added, split and trimmed
//! to fit the dates of the stays.
//!
//! Each period of each *group* (a type of room) is one limit. `calendar.rs` defines instants,
//! clocks and blocks.

use super::calendar::{
    Block, Calendar, Clock, DAY, Days, FIRST_MONDAY, HOUR, MAX_INSTANT, MINUTE, SECOND, WEEKDAYS,
};
use super::rules::{Room, key};
use crate::problem::{Error, Goal, Instant, Item, Limit, Period, Problem, Result, text};
use chrono::{DateTime, Datelike};
use std::collections::HashMap;
use std::ops::Range;

/// The most nights or numbered periods of one type of room: a hundred years of nights. A longer
/// span usually comes from a mistyped year. The cap is twice the old problem's number of limits, if
/// that is greater.
const MAX_PERIODS: usize = 36_600;

/// When a booking holds its room, and of which type.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Stay {
    /// The instant at which it starts. Both ends are `None` for a booking that holds no room.
    start: Option<i64>,
    end: Option<i64>,
    /// Its type of room, where there are types.
    #[serde(default)]
    group: Option<String>,
}

impl Stay {
    fn span(&self) -> Option<Range<i64>> {
        Some(self.start?..self.end?).filter(|span| !span.is_empty())
    }
}

/// A problem with an item for each stay, and the limits that those need. The items have their
/// ranges, and no values.
///
/// A period keeps its number of rooms in `old`. A new period has the usual number of its type, and
/// a new type has none. With named `rooms`, every period has as many as the list has of its type or
/// of no type.
pub(crate) fn lay_out(old: &Problem, stays: &[Stay], rooms: &[Room]) -> Result<Problem> {
    let calendar = Calendar::of(old)?;
    let mut groups: Vec<&Option<String>> =
        calendar.blocks.iter().map(|block| &block.group).collect();
    let mut places: HashMap<_, usize> = groups.iter().copied().zip(0..).collect();
    let mut spans_by_group = vec![Vec::new(); groups.len()];
    for stay in stays {
        if let Some(span) = stay.span() {
            let place = *places.entry(&stay.group).or_insert(groups.len());
            if place == groups.len() {
                groups.push(&stay.group);
                spans_by_group.push(Vec::new());
            }
            spans_by_group[place].push(span);
        }
    }
    // A list of named rooms already records the types, so a type with no stays needs no periods.
    let drops_unused_groups =
        !rooms.is_empty() && spans_by_group.iter().any(|spans| !spans.is_empty());

    let mut limits = Vec::new();
    let mut blocks = Vec::new();
    for (place, (group, spans)) in groups.into_iter().zip(spans_by_group).enumerate() {
        let layout = GroupLayout {
            old,
            clock: calendar.clock,
            group,
            old_block: calendar.blocks.get(place),
            named_count: (!rooms.is_empty()).then(|| suitable_room_count(rooms, group)),
        };
        let cuts = if drops_unused_groups && spans.is_empty() {
            Vec::new()
        } else {
            layout.cuts(&spans)?
        };
        let first = limits.len();
        let usual_count = layout.usual_count();
        limits.extend(
            cuts.windows(2)
                .map(|ends| layout.limit(ends[0]..ends[1], usual_count)),
        );
        if limits.len() > crate::problem::MAX_LIMITS {
            return Err(too_far());
        }
        let group = group.clone();
        blocks.push(Block { group, first, cuts });
    }
    let item = |stay: &Stay| match stay.span() {
        Some(span) => {
            let stay_limits = blocks[places[&stay.group]].limits_within(&span);
            Item::new(0.0).limits(stay_limits.start + 1..=stay_limits.end)
        }
        None => Item::new(0.0),
    };
    Problem::new(Goal::Max, stays.iter().map(item), limits)
}

/// The number of rooms that suit a group.
fn suitable_room_count(rooms: &[Room], group: &Option<String>) -> u64 {
    let group = group.as_deref().filter(|group| !group.is_empty());
    let suits = |room: &&Room| {
        let kinds = group.zip(room.kind.as_deref());
        kinds.is_none_or(|(group, kind)| key(group) == key(kind))
    };
    rooms.iter().filter(suits).count() as u64
}

/// One type of room whose periods are being laid out again.
struct GroupLayout<'a> {
    old: &'a Problem,
    clock: Clock,
    group: &'a Option<String>,
    /// The group's limits in `old`. It is `None` for a new group.
    old_block: Option<&'a Block>,
    /// Its number of rooms, where those are named.
    named_count: Option<u64>,
}

impl GroupLayout<'_> {
    /// The instants, in order, that bound the periods which these stays need.
    fn cuts(&self, stays: &[Range<i64>]) -> Result<Vec<i64>> {
        let mut cuts: Vec<i64> = stays
            .iter()
            .flat_map(|stay| [stay.start, stay.end])
            .collect();
        if let Some(block) = self.old_block {
            let counts = &self.old.max[block.limits()];
            let changes = (1..counts.len()).filter(|&place| counts[place] != counts[place - 1]);
            let mut changes = changes.map(|place| block.cuts[place]).peekable();
            // A group with no stays keeps its periods. If its number of rooms varies, the user has
            // set that, so the old ends and every change of the number are kept.
            if stays.is_empty() {
                cuts.extend(&block.cuts);
            } else if changes.peek().is_some() {
                cuts.extend(changes.chain([block.cuts[0], block.cuts[counts.len()]]));
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        let (Some(&first), Some(&last)) = (cuts.first(), cuts.last()) else {
            return Ok(cuts);
        };
        if first < -MAX_INSTANT || last > MAX_INSTANT {
            return Err(too_far());
        }
        if self.clock.cycle().is_some_and(|cycle| last - first > cycle) {
            return Err(overlaps_next_cycle());
        }
        let Some(step) = self.clock.step() else {
            return Ok(cuts);
        };
        let count = (last - first) / step;
        if count > MAX_PERIODS.max(2 * self.old.limit_count()) as i64 {
            return Err(too_far());
        }
        Ok((0..=count).map(|place| first + place * step).collect())
    }

    /// The number of rooms, other than 0, that the group has for the longest time. New periods get
    /// this number, so closing some nights, or adding a room to a few, does not affect them.
    fn usual_count(&self) -> u64 {
        let Some(block) = self.old_block else {
            return 0;
        };
        let mut durations: HashMap<i64, i64> = HashMap::new();
        for limit in block.limits().filter(|&limit| self.old.max[limit] > 0) {
            let span = block.span_of(limit);
            *durations.entry(self.old.max[limit]).or_default() += span.end - span.start;
        }
        let longest = durations
            .into_iter()
            .map(|(count, time)| (time, count))
            .max();
        longest.map_or(0, |(_, count)| count as u64)
    }

    /// The limit for one period. It takes its number of rooms from the first old limit that it
    /// overlaps, and that limit's name too if the period is the same.
    fn limit(&self, span: Range<i64>, usual_count: u64) -> Limit {
        let overlapped = self.old_block.and_then(|block| {
            let limit = block.limits_within(&span).next()?;
            Some((limit, block.span_of(limit) == span))
        });
        let count = overlapped.map_or(usual_count, |(limit, _)| self.old.max[limit] as u64);
        let old_name = overlapped
            .filter(|&(_, is_unchanged)| is_unchanged)
            .and_then(|(limit, _)| self.old.limit_name(limit));
        let period = Period {
            start: format_instant(self.clock, span.start),
            end: self
                .clock
                .has_times
                .then(|| format_instant(self.clock, span.end)),
            group: self.group.clone(),
        };
        Limit::at_most(self.named_count.unwrap_or(count))
            .name(old_name.map_or_else(|| self.name(&span), str::to_owned))
            .period(period)
    }

    /// A period's name as the readers give it: `7`, `Suite: 2026-07-01` or `Mon 09:00–10:30`.
    fn name(&self, span: &Range<i64>) -> String {
        let (day, time) = day_and_time(self.clock, span.start);
        let (last_day, end) = day_and_time(self.clock, span.end);
        // The step is a period's length: 1 if periods are numbered, a day if they are nights, and
        // `None` with times of day.
        let when = match self.clock.step() {
            Some(1) => span.start.to_string(),
            Some(_) => day,
            None if day == last_day => format!("{day} {time}–{end}").trim().to_owned(),
            None => format!("{day} {time}–{last_day} {end}"),
        };
        match self.group {
            Some(group) => format!("{group}: {when}"),
            None => when,
        }
    }
}

/// An instant as the problem format spells it. With no days, the hours run on past 24.
fn format_instant(clock: Clock, instant: i64) -> Instant {
    let (day, time) = day_and_time(clock, instant);
    match clock.days {
        _ if clock == Clock::NUMBERS => Instant::Number(instant),
        Days::None => Instant::Text(time_of(instant)),
        _ => Instant::Text(format!("{day} {time}").trim().to_owned()),
    }
}

/// The day and the time of an instant. Each is empty if the clock has none.
fn day_and_time(clock: Clock, instant: i64) -> (String, String) {
    let day = match clock.days {
        Days::Dates => {
            let date = DateTime::from_timestamp_millis(instant).unwrap_or_default();
            format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
        }
        Days::Weekdays => {
            WEEKDAYS[(instant - FIRST_MONDAY).div_euclid(DAY).rem_euclid(7) as usize].to_owned()
        }
        Days::None => String::new(),
    };
    let time = clock.has_times.then(|| time_of(instant.rem_euclid(DAY)));
    (day, time.unwrap_or_default())
}

/// Formats the milliseconds since midnight as `09:30` or `09:30:15`.
fn time_of(time: i64) -> String {
    let minutes = format!("{:02}:{:02}", time / HOUR, time % HOUR / MINUTE);
    match time % MINUTE / SECOND {
        0 => minutes,
        seconds => format!("{minutes}:{seconds:02}"),
    }
}

fn overlaps_next_cycle() -> Error {
    Error::invalid(text!(
        "The bookings would run round into the periods where they begin. Shorten this one, or open \
         a table with dates.",
        "Брони замкнулись бы по кругу и зашли на начальные периоды. Сократите эту бронь или \
         откройте таблицу с датами."
    ))
}

fn too_far() -> Error {
    Error::invalid(text!(
        "This is too far from the other bookings. Check the year.",
        "Это слишком далеко от остальных броней. Проверьте год."
    ))
}
