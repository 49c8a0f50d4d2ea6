//! Parses the `VEVENT` components of an iCalendar file into events.
//!
//! A *series* is a repeating event, and an *occurrence* is one time that it takes place. A
//! *replacement* is a separate event that changes one occurrence of a series.

use super::components::{Component, Property};
use super::rule::{Rule, parse_clock};
use super::zones::{UTC, ZoneId, Zones};
use crate::formats::read::location::Location;
use crate::formats::read::values::{DAY, iso_duration};
use crate::problem::{Error, Result, excerpt, text};
use std::collections::HashMap;

/// A date or a time as it is written.
#[derive(Clone, Copy)]
pub struct Time {
    /// The local date and time, in seconds: the day's number times [`DAY`], plus the time of day.
    /// Day 1 is 1 January of the year 1.
    pub clock: i64,
    /// The time zone. It is `None` for a date, and for a “floating” time, which is the same local
    /// time in every zone.
    pub zone: Option<ZoneId>,
    /// Whether it names a whole day.
    pub is_date: bool,
}

/// How an event says when it is over.
#[derive(Clone, Copy)]
pub enum End {
    /// The event ends at this time (`DTEND`).
    At(Time),
    /// The event lasts `days` calendar days, and then `seconds` of elapsed time (`DURATION`). The
    /// two are kept apart because a day may have 23 hours when the clocks change.
    After { days: i64, seconds: i64 },
}

/// Which occurrence of a repeating event another event replaces (`RECURRENCE-ID`).
#[derive(Clone, Copy)]
pub struct Replaced {
    /// When that occurrence would have started.
    pub start: Time,
    /// Whether all later occurrences change in the same way (`RANGE=THISANDFUTURE`).
    pub with_later: bool,
}

/// An event as the file states it, before its repetitions are expanded.
pub struct Event {
    /// The line of its `BEGIN`, from 1.
    pub line: usize,
    /// The event's `UID`, which a series shares with its replacements. It may be empty.
    pub uid: String,
    /// The event's revision number, which rises when it is edited.
    pub sequence: u32,
    pub summary: String,
    pub status: String,
    pub location: String,
    pub categories: String,
    pub start: Time,
    pub end: End,
    /// `RRULE`: when it repeats.
    pub rules: Vec<Rule>,
    /// `RDATE`: further starts, each perhaps with an end of its own.
    pub extra_dates: Vec<(Time, Option<End>)>,
    /// `EXRULE`: rules whose occurrences are left out of the series.
    pub excluding_rules: Vec<Rule>,
    /// `EXDATE`: the starts, or whole days, that are left out of the series.
    pub excluded_dates: Vec<Time>,
    /// The occurrence that this event replaces, if it is a replacement.
    pub replaces: Option<Replaced>,
}

impl Event {
    /// Parses a `VEVENT`, and adds the time zones that it names to `zones`.
    pub fn parse(component: &Component, zones: &mut Zones) -> Result<Self> {
        let start = component
            .first("DTSTART")
            .ok_or_else(|| no_start(component.line))?;
        let start = parse_time(start, &start.value(), zones)?;
        let rules = |name| {
            let stated = component.all(name).filter(|rule| !rule.value().is_empty());
            stated
                .map(|rule| Rule::parse(&rule.value(), rule.line))
                .collect::<Result<Vec<_>>>()
        };
        let mut event = Self {
            line: component.line,
            uid: component.value("UID"),
            sequence: component.value("SEQUENCE").parse().unwrap_or(0),
            summary: component.value("SUMMARY"),
            status: component.value("STATUS"),
            location: component.value("LOCATION"),
            categories: component.value("CATEGORIES"),
            start,
            end: parse_end(component, start, zones)?,
            rules: rules("RRULE")?,
            extra_dates: Vec::new(),
            excluding_rules: rules("EXRULE")?,
            excluded_dates: Vec::new(),
            replaces: None,
        };
        for property in &component.properties {
            if property.is("RECURRENCE-ID") {
                let range = property.parameter("RANGE").unwrap_or_default();
                event.replaces = Some(Replaced {
                    start: parse_time(property, &property.value(), zones)?,
                    with_later: range.eq_ignore_ascii_case("THISANDFUTURE"),
                });
            } else if property.is("RDATE") {
                for entry in entries(&property.value()) {
                    event
                        .extra_dates
                        .push(parse_period(property, entry, zones)?);
                }
            } else if property.is("EXDATE") {
                for entry in entries(&property.value()) {
                    event
                        .excluded_dates
                        .push(parse_time(property, entry, zones)?);
                }
            }
        }
        // Some programs copy the rule of a series into the event that replaces one occurrence.
        if event.replaces.is_some() {
            event.rules.clear();
            event.extra_dates.clear();
            event.excluding_rules.clear();
            event.excluded_dates.clear();
        }
        Ok(event)
    }

    /// Whether it repeats, or replaces an occurrence of an event that does.
    pub fn is_in_series(&self) -> bool {
        !self.rules.is_empty() || !self.extra_dates.is_empty() || self.replaces.is_some()
    }

    /// The zones of its times, perhaps with repeats. The ends of extra dates are left out. The zone
    /// of its start comes first.
    pub fn zones(&self) -> impl Iterator<Item = ZoneId> {
        let end = match self.end {
            End::At(time) => Some(time),
            End::After { .. } => None,
        };
        std::iter::once(self.start)
            .chain(end)
            .chain(self.replaces.map(|replaced| replaced.start))
            .chain(self.extra_dates.iter().map(|&(start, _)| start))
            .chain(self.excluded_dates.iter().copied())
            .filter_map(|time| time.zone)
    }
}

/// Removes the events of which the file also has a later revision, and all but the last replacement
/// of any one occurrence. Other events that share a `UID` and a revision all stay, because files
/// made by hand reuse one for different events. An event with no `UID` stays too, unless it is a
/// replacement.
pub fn drop_superseded(events: &mut Vec<Event>) {
    let identity = |event: &Event| {
        let replaced_start = event.replaces.map(|replaced| replaced.start.clock);
        (event.uid.clone(), replaced_start)
    };
    // For each identity, the highest revision and the last line that has it.
    let mut latest = HashMap::new();
    for event in events.iter() {
        let highest = latest.entry(identity(event)).or_insert((0, 0));
        *highest = (event.sequence, event.line).max(*highest);
    }
    events.retain(|event| {
        let (sequence, line) = latest[&identity(event)];
        match event.replaces {
            Some(_) => event.line == line,
            None => event.uid.is_empty() || event.sequence == sequence,
        }
    });
}

/// The entries of a comma-separated list, without blank ones.
fn entries(list: &str) -> impl Iterator<Item = &str> {
    list.split(',')
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
}

/// Parses `text`, which is the value of `property` or one entry of it.
fn parse_time(property: &Property, text: &str, zones: &mut Zones) -> Result<Time> {
    let clock = parse_clock(text).ok_or_else(|| not_a_time(property, text))?;
    let is_date = !text.contains(['T', 't']);
    let zone = if is_date {
        None
    } else if text.ends_with(['Z', 'z']) {
        Some(UTC)
    } else {
        property.parameter("TZID").map(|name| zones.id(name))
    };
    Ok(Time {
        clock,
        zone,
        is_date,
    })
}

/// Parses the end of an event from its `DTEND`, or else from its `DURATION`.
fn parse_end(component: &Component, start: Time, zones: &mut Zones) -> Result<End> {
    let end = match (component.first("DTEND"), component.first("DURATION")) {
        (Some(property), _) => End::At(parse_time(property, &property.value(), zones)?),
        (None, Some(property)) => parse_duration(property, &property.value())?,
        (None, None) => End::At(start),
    };
    // An event of one day is often written with no end, or with its start as its end.
    let has_no_length = match end {
        End::At(time) => time.clock == start.clock,
        End::After { days, seconds } => days == 0 && seconds == 0,
    };
    Ok(if start.is_date && has_no_length {
        End::After {
            days: 1,
            seconds: 0,
        }
    } else {
        end
    })
}

/// Parses a duration such as `P1DT2H`.
fn parse_duration(property: &Property, text: &str) -> Result<End> {
    let total = iso_duration(text).ok_or_else(|| not_a_time(property, text))?;
    let date_part = text.split('T').next().and_then(iso_duration);
    let days = date_part.unwrap_or(0) / DAY;
    Ok(End::After {
        days,
        seconds: total - days * DAY,
    })
}

/// Parses an entry of `RDATE`: `start`, `start/end` or `start/duration`.
fn parse_period(property: &Property, text: &str, zones: &mut Zones) -> Result<(Time, Option<End>)> {
    let Some((start, end)) = text.split_once('/') else {
        return Ok((parse_time(property, text, zones)?, None));
    };
    let end = if end.contains('P') {
        parse_duration(property, end)?
    } else {
        End::At(parse_time(property, end, zones)?)
    };
    Ok((parse_time(property, start, zones)?, Some(end)))
}

fn no_start(line: usize) -> Error {
    Location::line(line).error(text!(
        "this event is damaged, or has no start. Export the calendar again.",
        "это событие повреждено или не имеет начала. Выгрузите календарь заново."
    ))
}

fn not_a_time(property: &Property, text: &str) -> Error {
    let shown = excerpt(text);
    Location::line(property.line).error(text!(
        "“{shown}” is no valid date, time or duration. Export the calendar again.",
        "«{shown}» — неверная дата, время или длительность. Выгрузите календарь заново."
    ))
}
