//! Converts between a time zone's local time and UTC.
//!
//! All times are in seconds: the day's number times [`DAY`], plus the time of day. A value named
//! `clock` is a local time. Offsets are in seconds east of UTC.
//!
//! A calendar should describe each zone that it names, in a `VTIMEZONE`. For files that do not,
//! `zones.txt` has the present rule of each zone of the tz database, and the year since which the
//! rule holds. That takes a hundredth of the space of the zones' whole history. `zones.mjs` writes
//! the file.

use super::components::Component;
use super::rule::{Expander, Rule, Until, parse_clock};
use crate::formats::read::values::{DAY, HOUR, MINUTE, calendar_day};
use crate::problem::Result;
use crate::sort::CompactSort;
use std::collections::HashMap;

/// The built-in rules of the time zones.
const BUILT_IN: &str = include_str!("zones.txt");
/// A zone's first lookahead, in seconds: how far past a queried time its transitions are listed. A
/// longer one lists them less often, but more at a time.
const MIN_LOOKAHEAD: i64 = 5 * LEAP_YEAR;
/// The length of a leap year, in seconds.
const LEAP_YEAR: i64 = 366 * DAY;

/// A zone's index in [`Zones`].
pub type ZoneId = usize;
/// The index of UTC, which is always the first zone.
pub const UTC: ZoneId = 0;

/// One setting of a zone's clocks, such as its summer time, with the times at which it comes into
/// force. RFC 5545 calls this an observance.
struct Observance {
    /// The offset just before the observance comes into force.
    offset_before: i64,
    /// The offset while it is in force.
    offset: i64,
    /// The time from which `rules` are expanded, as a local time under `offset_before`.
    start: i64,
    /// The rules that give the local times at which the observance comes into force.
    rules: Vec<Rule>,
    /// Single local times at which it comes into force, beside those of `rules`.
    dates: Vec<i64>,
    /// Seconds to add to the times of `rules`. The tz database has changes such as “26 hours into
    /// the fourth Thursday”, which a rule alone cannot state.
    delay: i64,
}

/// A change of a zone's clocks.
#[derive(Clone, Copy)]
struct Transition {
    utc: i64,
    offset_before: i64,
    offset: i64,
}

/// A time zone, with a cache of its transitions.
#[derive(Default)]
struct Zone {
    name: String,
    observances: Vec<Observance>,
    /// The time from which the observances are right. `None` if the zone is unknown.
    known_from: Option<i64>,
    /// The transitions up to `horizon`, in order.
    transitions: Vec<Transition>,
    /// The time up to which `transitions` has been listed.
    horizon: i64,
    /// How far `horizon` was last set past the queried time, in seconds. It doubles each time that
    /// the transitions are listed again.
    lookahead: i64,
}

/// The zones that one calendar names.
pub struct Zones {
    zones: Vec<Zone>,
    /// The id of each zone, by its name.
    ids: HashMap<String, ZoneId>,
    expander: Expander,
    /// The first zone in which a time was converted although its rules for that time are unknown.
    pub first_unknown: Option<ZoneId>,
}

impl Zones {
    /// A list that holds only UTC.
    pub fn new() -> Self {
        let mut zones = Self {
            zones: Vec::new(),
            ids: HashMap::new(),
            expander: Expander::default(),
            first_unknown: None,
        };
        zones.id("UTC");
        zones
    }

    /// The id of the zone of this name. A zone that is new is added, with its built-in rule if it
    /// has one.
    pub fn id(&mut self, name: &str) -> ZoneId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        self.ids.insert(name.to_owned(), self.zones.len());
        self.zones.push(Zone {
            name: name.to_owned(),
            ..built_in(name).unwrap_or_default()
        });
        self.zones.len() - 1
    }

    pub fn name(&self, id: ZoneId) -> &str {
        &self.zones[id].name
    }

    /// Whether the zone has rules, from the file or built in.
    pub fn is_known(&self, id: ZoneId) -> bool {
        self.zones[id].known_from.is_some()
    }

    /// Replaces a zone's rules with those of its `VTIMEZONE`. A description that is incomplete, or
    /// is of UTC, is ignored.
    pub fn read_definition(&mut self, component: &Component) {
        let id = self.id(&component.value("TZID"));
        let observances: Option<Vec<_>> = component.children.iter().map(parse_observance).collect();
        if let Some(observances) =
            observances.filter(|observances| !observances.is_empty() && id != UTC)
        {
            self.zones[id].observances = observances;
            self.zones[id].known_from = Some(i64::MIN);
        }
    }

    /// The UTC time at which a zone's clock reads `clock`. As RFC 5545 says, a local time that is
    /// skipped or repeated when the clocks change takes the offset from before the change.
    pub fn utc_of(&mut self, id: ZoneId, clock: i64) -> Result<i64> {
        let has_happened =
            |change: &Transition| change.utc + change.offset.max(change.offset_before) <= clock;
        Ok(clock - self.offset(id, clock, &has_happened)?)
    }

    /// What a zone's clock reads at this UTC time.
    pub fn clock_at(&mut self, id: ZoneId, utc: i64) -> Result<i64> {
        Ok(utc + self.offset(id, utc, &|change| change.utc <= utc)?)
    }

    /// The zone's offset after the last transition for which `has_happened` is true. `time` is the
    /// queried time, local or in UTC, and decides how far the transitions must be listed. An
    /// unknown zone has an offset of 0.
    fn offset(
        &mut self,
        id: ZoneId,
        time: i64,
        has_happened: &dyn Fn(&Transition) -> bool,
    ) -> Result<i64> {
        let zone = &mut self.zones[id];
        if id != UTC && zone.known_from.is_none_or(|from| time < from) {
            self.first_unknown = self.first_unknown.or(Some(id));
        }
        if time + DAY > zone.horizon {
            zone.lookahead = (2 * zone.lookahead).max(MIN_LOOKAHEAD);
            zone.horizon = time + zone.lookahead;
            zone.list_transitions(&mut self.expander)?;
        }
        let count = zone.transitions.partition_point(has_happened);
        Ok(match zone.transitions[..count].last() {
            Some(change) => change.offset,
            None => zone
                .transitions
                .first()
                .map_or(0, |first| first.offset_before),
        })
    }
}

impl Zone {
    /// Fills `transitions` from the observances, up to `horizon`.
    fn list_transitions(&mut self, expander: &mut Expander) -> Result<()> {
        self.transitions.clear();
        for observance in &self.observances {
            let mut onsets = observance.dates.clone();
            for rule in &observance.rules {
                let last = match rule.until {
                    Some(Until::Utc(utc)) => self.horizon.min(utc + observance.offset_before),
                    Some(Until::Local(clock)) => self.horizon.min(clock),
                    None => self.horizon,
                };
                onsets.extend(expander.expand(rule, observance.start, Some(last))?);
            }
            self.transitions
                .extend(onsets.into_iter().map(|clock| Transition {
                    utc: clock + observance.delay - observance.offset_before,
                    offset_before: observance.offset_before,
                    offset: observance.offset,
                }));
        }
        self.transitions.compact_sort_by_key(|change| change.utc);
        Ok(())
    }
}

/// Parses a `STANDARD` or a `DAYLIGHT` component; `None` if a part is missing or invalid.
fn parse_observance(component: &Component) -> Option<Observance> {
    let start = parse_clock(&component.value("DTSTART"))?;
    let mut dates = vec![start];
    for property in component.all("RDATE") {
        for date in property.value().split(',') {
            dates.push(parse_clock(date)?);
        }
    }
    let rules = component
        .all("RRULE")
        .map(|rule| Rule::parse(&rule.value(), rule.line).ok());
    Some(Observance {
        offset_before: parse_offset(&component.value("TZOFFSETFROM"))?,
        offset: parse_offset(&component.value("TZOFFSETTO"))?,
        start,
        rules: rules.collect::<Option<_>>()?,
        dates,
        delay: 0,
    })
}

/// Parses an offset such as `+0530` or `-001730` (hours, minutes and perhaps seconds) into seconds.
fn parse_offset(text: &str) -> Option<i64> {
    let (sign, digits) = match text.strip_prefix('-') {
        Some(digits) => (-1, digits),
        None => (1, text.trim_start_matches('+')),
    };
    let two_digits = |from: usize| {
        digits
            .get(from..from + 2)?
            .parse::<u8>()
            .ok()
            .map(i64::from)
    };
    let seconds = two_digits(0)? * HOUR + two_digits(2)? * MINUTE + two_digits(4).unwrap_or(0);
    (seconds < DAY).then_some(sign * seconds)
}

/// The zone of this name in `zones.txt`, whose opening comment describes its lines.
fn built_in(name: &str) -> Option<Zone> {
    // Some programs put their own prefix before the name, as in `/mozilla.org/1/Europe/Rome`.
    let matches_name = |known: &str| {
        let prefix = name.strip_suffix(known);
        prefix.is_some_and(|prefix| {
            prefix.is_empty() || (name.starts_with('/') && prefix.ends_with('/'))
        })
    };
    let mut lines = BUILT_IN.lines().filter_map(|line| line.split_once(" = "));
    let (definition, _) = lines.find(|(_, names)| names.split(' ').any(matches_name))?;
    let fields: Vec<&str> = definition.split(' ').collect();
    let minutes = |field: &str| Some(field.parse::<i64>().ok()? * MINUTE);
    let [year, standard, summer @ ..] = &fields[..] else {
        return None;
    };
    let known_from = calendar_day(year.parse().ok()?, 1, 1)? * DAY;
    // The rules start a year early, so that the right offset is already in force at `known_from`.
    let start = known_from - LEAP_YEAR;
    let standard = minutes(standard)?;
    let yearly = |offset_before, offset, [month, day, time]: [&str; 3]| {
        let rule = Rule::parse(&format!("FREQ=YEARLY;BYMONTH={month};BYDAY={day}"), 1).ok()?;
        Some(Observance {
            offset_before,
            offset,
            start,
            rules: vec![rule],
            dates: Vec::new(),
            delay: minutes(time)?,
        })
    };
    let mut observances = vec![Observance {
        offset_before: standard,
        offset: standard,
        start,
        rules: Vec::new(),
        dates: vec![start],
        delay: 0,
    }];
    if let [summer, month, day, time, end_month, end_day, end_time] = *summer {
        let summer = minutes(summer)?;
        observances.push(yearly(standard, summer, [month, day, time])?);
        observances.push(yearly(summer, standard, [end_month, end_day, end_time])?);
    }
    Some(Zone {
        observances,
        known_from: Some(known_from),
        ..Zone::default()
    })
}
