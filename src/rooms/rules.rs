//! The user's list of named rooms, the rules for giving them out, and what each request asks of its
//! room. The code says `kind` for a type of room. `calendar.rs` defines instants and clocks.

use super::calendar::{Calendar, Clock, DAY, Days, MAX_INSTANT, MINUTE};
use crate::problem::{Error, Result, excerpt, text};
use crate::sort::CompactSort;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::ops::Range;

/// The most rooms in a list. The largest hotels have about 7,000.
pub(crate) const MAX_ROOMS: usize = 10_000;
/// The most closed stretches of all rooms together, once those that repeat are written out.
const MAX_CLOSED_SPANS: usize = 1_000_000;
/// The longest gap between two stays, in nights or minutes. As minutes it is about a week.
const MAX_GAP: u32 = 10_000;

/// A room with a name, as [`read_rooms`](crate::formats::read_rooms) gives it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Room {
    /// Its name, which no other room has.
    pub name: String,
    /// Its type, such as `Double`. A room with none suits every request.
    #[serde(rename = "type", default, skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    /// How many people it holds. `None` is any number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seats: Option<u64>,
    /// When it can take nobody.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) closed: Vec<Closure>,
}

/// A time at which a room is closed. Both ends are spelled as the problem format spells instants.
///
/// A day or a numbered period at the end is included, and a time of day is when the room opens
/// again. Weekdays repeat every week, and times with no day repeat every day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Closure {
    pub from: String,
    pub to: String,
}

/// What one request asks of its room.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Request {
    /// The type of room. By default it is the group of the request's periods.
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    /// How many people come. A request for several rooms shares them out evenly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub people: Option<u64>,
    /// The names of the rooms that it must get, whatever their type. They count only while the
    /// request is promised.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub held: Vec<String>,
}

/// The named rooms, and the rules for giving them out.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct RoomRules {
    pub rooms: Vec<Room>,
    /// Whether a request may have a better type: one that first appears later in `rooms`.
    pub upgrades: bool,
    /// The free time between two stays in a room: minutes where there are times of day, and
    /// otherwise whole periods.
    pub gap: u32,
    /// What each item asks of its room. Items past the end of the list ask for nothing special.
    pub requests: Vec<Request>,
}

/// The form in which names and types are compared: trimmed, and in lower case.
pub(super) fn key(name: &str) -> String {
    name.trim().to_lowercase()
}

impl RoomRules {
    pub(super) fn request(&self, item: usize) -> &Request {
        static DEFAULT_REQUEST: Request = Request {
            kind: None,
            people: None,
            held: Vec::new(),
        };
        self.requests.get(item).unwrap_or(&DEFAULT_REQUEST)
    }

    /// The type that an item asks for, given the group of its periods.
    pub(super) fn kind_of<'a>(&'a self, item: usize, group: Option<&'a str>) -> Option<&'a str> {
        let kind = self.request(item).kind.as_deref().or(group);
        kind.filter(|kind| !kind.is_empty())
    }

    /// The types of room, each listed once in order of first appearance, which is from the plainest
    /// to the best.
    pub(crate) fn kinds(&self) -> Vec<&str> {
        let mut seen = std::collections::HashSet::new();
        let kinds = self.rooms.iter().filter_map(|room| room.kind.as_deref());
        kinds.filter(|kind| seen.insert(key(kind))).collect()
    }

    /// The place of each room in the list, by the [`key`] of its name.
    pub(super) fn places(&self) -> Result<HashMap<String, usize>> {
        if self.rooms.len() > MAX_ROOMS {
            return Err(too_many("rooms", "номеров", MAX_ROOMS));
        }
        let mut places = HashMap::new();
        for (place, room) in self.rooms.iter().enumerate() {
            let name = key(&room.name);
            if name.is_empty() || places.insert(name, place).is_some() {
                return Err(needs_own_name(place).at(format!("rooms[{place}].name")));
            }
        }
        Ok(places)
    }

    /// The gap between stays, in the instants of this clock.
    pub(super) fn gap_on(&self, clock: Clock) -> Result<i64> {
        if self.gap > MAX_GAP {
            return Err(gap_too_long().at("gap"));
        }
        Ok(i64::from(self.gap) * clock.step().unwrap_or(MINUTE))
    }

    /// For each room, the stretches within the calendar in which it is closed. They are in order,
    /// and never touch. Where the periods are nights, a day that is partly closed is closed.
    pub(super) fn closed_spans(&self, calendar: &Calendar) -> Result<Vec<Vec<Range<i64>>>> {
        let whole = calendar.span();
        let step = calendar.clock.step().unwrap_or(1);
        let mut spans_by_room = Vec::with_capacity(self.rooms.len());
        let mut count = 0;
        for (place, room) in self.rooms.iter().enumerate() {
            let mut spans = Vec::new();
            for closure in &room.closed {
                let (span, cycle) = closure.span_and_cycle(calendar.clock).ok_or_else(|| {
                    unfit_closure(room, closure).at(format!("rooms[{place}].closed"))
                })?;
                // A closure that never repeats gets a cycle that is longer than any calendar.
                let cycle = cycle.unwrap_or(4 * MAX_INSTANT);
                // Start at the first repetition that ends after the calendar begins.
                let mut shift = ((whole.start - span.end).div_euclid(cycle) + 1) * cycle;
                while span.start + shift < whole.end {
                    let start = (span.start + shift).div_euclid(step) * step;
                    let end = (span.end + shift + step - 1).div_euclid(step) * step;
                    spans.push(start.max(whole.start)..end.min(whole.end));
                    shift += cycle;
                    count += 1;
                    if count > MAX_CLOSED_SPANS {
                        return Err(too_many("closed times", "закрытий", MAX_CLOSED_SPANS));
                    }
                }
            }
            spans_by_room.push(merged(spans));
        }
        Ok(spans_by_room)
    }
}

impl Closure {
    /// The closure's stretch of time, and the length of the cycle if it repeats. It is `None` if
    /// the closure is misspelt, or does not apply to the bookings' clock, as a date does not apply
    /// to numbered periods.
    fn span_and_cycle(&self, bookings_clock: Clock) -> Option<(Range<i64>, Option<i64>)> {
        let (clock, start) = Clock::parse(&self.from)?;
        let (end_clock, last) = Clock::parse(&self.to)?;
        let mut end = last + end_clock.step().unwrap_or(0);
        if end <= start {
            end += clock.cycle()?;
        }
        let suits_bookings = match clock.days {
            _ if clock == Clock::NUMBERS => bookings_clock == clock && end_clock == clock,
            Days::Dates => bookings_clock.days == Days::Dates,
            Days::Weekdays => bookings_clock.days != Days::None,
            Days::None => bookings_clock.has_times && end_clock.has_times && end - start <= DAY,
        };
        (suits_bookings && end_clock.days == clock.days && start < end)
            .then_some((start..end, clock.cycle()))
    }
}

/// The same stretches in order, with those that overlap or touch joined.
fn merged(mut spans: Vec<Range<i64>>) -> Vec<Range<i64>> {
    spans.compact_sort_by_key(|span| span.start);
    let mut joined: Vec<Range<i64>> = Vec::new();
    for span in spans {
        match joined.last_mut() {
            Some(last) if span.start <= last.end => last.end = last.end.max(span.end),
            _ => joined.push(span),
        }
    }
    joined
}

/// Whether `span` overlaps any of `spans`, which must be sorted and disjoint.
pub(super) fn overlaps_any(spans: &[Range<i64>], span: &Range<i64>) -> bool {
    let next = spans.partition_point(|other| other.end <= span.start);
    spans.get(next).is_some_and(|other| other.start < span.end)
}

/// The error for exceeding `max` of something, which `en` and `ru` name in the plural.
pub(super) fn too_many(en: &str, ru: &str, max: usize) -> Error {
    let mut text = text!("A plan with named rooms", "В плане с именованными номерами");
    text.en += &format!(" can have at most {max} {en}. Plan a part at a time.");
    text.ru += &format!(" может быть не больше {max} {ru}. Планируйте по частям.");
    Error::too_large(text)
}

fn gap_too_long() -> Error {
    Error::invalid(text!(
        "The gap between stays can be at most {MAX_GAP}.",
        "Перерыв между бронями не может быть больше {MAX_GAP}."
    ))
}

fn needs_own_name(place: usize) -> Error {
    let number = place + 1;
    Error::invalid(text!(
        "Room {number} of the list needs a name that no other room has.",
        "Номеру в строке {number} списка нужно название, которого нет у других."
    ))
}

fn unfit_closure(room: &Room, closure: &Closure) -> Error {
    Error::invalid(text!(
        "Room {name} is closed from “{from}” to “{to}”, which is not a stretch of the bookings' \
         time. Write it as the bookings are written: with dates, weekdays, times or numbers.",
        "Номер {name} закрыт с «{from}» по «{to}», но к времени броней это не отнести. Запишите \
         срок так же, как в бронях: датами, днями недели, временем или числами.",
        name = excerpt(&room.name),
        from = excerpt(&closure.from),
        to = excerpt(&closure.to)
    ))
}
