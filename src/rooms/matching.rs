//! Matches the bookings in a newer copy of a sheet with those in the older copy that was planned.

use super::rules::key;
use std::collections::{HashMap, VecDeque};

/// The fields by which a booking is recognised.
#[derive(Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Identity {
    /// Its reference in the sheet; empty if it has none.
    #[serde(skip)]
    pub reference: String,
    pub name: String,
    /// The instants at which it starts and ends, as `calendar.rs` defines them.
    pub start: Option<i64>,
    pub end: Option<i64>,
    /// Its value. It only tells apart bookings that agree in all else.
    pub value: f64,
    /// The index of its row in its sheet. It is `None` for a booking that was typed in.
    pub row: Option<usize>,
}

/// One round of matching, named after the fields that must agree. The strictest runs first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Reference,
    NameDatesAndValue,
    NameAndDates,
    /// The name alone finds a booking whose dates changed. A match counts only if exactly one
    /// unmatched booking on each side has that name.
    Name,
}

impl Pass {
    /// The text that must be equal for two bookings to match in this pass. It is `None` if the pass
    /// goes by the reference alone or the name alone, and the booking has none.
    fn key(self, booking: &Identity) -> Option<String> {
        let name = key(&booking.name);
        let Identity {
            start, end, value, ..
        } = booking;
        match self {
            Self::Reference => Some(key(&booking.reference)).filter(|text| !text.is_empty()),
            Self::NameDatesAndValue => Some(format!("{start:?} {end:?} {value} {name}")),
            Self::NameAndDates => Some(format!("{start:?} {end:?} {name}")),
            Self::Name => Some(name).filter(|text| !text.is_empty()),
        }
    }
}

/// For each of the `newer` bookings, returns the index of the same booking among the `older`, if it
/// is there. Two bookings with different references never match.
pub(crate) fn match_bookings(older: &[Identity], newer: &[Identity]) -> Vec<Option<usize>> {
    let mut matches = vec![None; newer.len()];
    let mut is_taken = vec![false; older.len()];
    for pass in [
        Pass::Reference,
        Pass::NameDatesAndValue,
        Pass::NameAndDates,
        Pass::Name,
    ] {
        let old_by_key = unmatched_by_key(older, pass, &|place| !is_taken[place]);
        let mut new_by_key = unmatched_by_key(newer, pass, &|place| matches[place].is_none());
        for (key, mut old_places) in old_by_key {
            let new_places = new_by_key.remove(&key).unwrap_or_default();
            if pass == Pass::Name && (old_places.len(), new_places.len()) != (1, 1) {
                continue;
            }
            for new in new_places {
                let can_be_same = |&old: &usize| {
                    let references = [&older[old].reference, &newer[new].reference];
                    pass == Pass::Reference || references.iter().any(|text| text.is_empty())
                };
                if let Some(old) = old_places.front().copied().filter(can_be_same) {
                    old_places.pop_front();
                    matches[new] = Some(old);
                    is_taken[old] = true;
                }
            }
        }
    }
    matches
}

/// Groups the indices of the bookings that are still unmatched by their key, keeping their order.
fn unmatched_by_key(
    bookings: &[Identity],
    pass: Pass,
    is_unmatched: &dyn Fn(usize) -> bool,
) -> HashMap<String, VecDeque<usize>> {
    let mut places: HashMap<String, VecDeque<usize>> = HashMap::new();
    for place in (0..bookings.len()).filter(|&place| is_unmatched(place)) {
        if let Some(key) = pass.key(&bookings[place]) {
            places.entry(key).or_default().push_back(place);
        }
    }
    places
}
