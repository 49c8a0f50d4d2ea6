//! Checks a room chart, which says who is in which room, exactly against the user's own rules.
//!
//! The check sees the bookings, the list of rooms and the chart, and none of the jobs that the
//! solver saw. So it catches a wrong translation into jobs as well as a wrong answer.

use super::calendar::Calendar;
use super::rules::{RoomRules, key};
use crate::problem::{Hold, Problem};
use crate::sort::CompactSort;
use std::ops::Range;

/// Describes the first rule that a chart breaks, or returns `None` if it keeps them all. `x` has
/// each item's accepted copies, and `lanes` its rooms, numbered from 1. `pins` fix the copies of
/// the items that the user has promised or struck out.
pub(super) fn broken_rule(
    problem: &Problem,
    rules: &RoomRules,
    pins: &[Hold],
    x: &[i64],
    lanes: &[Vec<u32>],
) -> crate::problem::Result<Option<&'static str>> {
    let calendar = Calendar::of(problem)?;
    let closed = rules.closed_spans(&calendar)?;
    let kinds: Vec<String> = rules.kinds().into_iter().map(key).collect();
    // A type's rank is its place in `kinds`, and a higher rank is a better room.
    let rank = |kind: &str| kinds.iter().position(|known| *known == key(kind));
    let mut stays_by_room: Vec<Vec<Range<i64>>> = vec![Vec::new(); rules.rooms.len()];

    for (item, stay) in calendar.stays(problem)?.into_iter().enumerate() {
        let pin = Hold::find(pins, item);
        let range = pin.unwrap_or(Hold::free(problem, item));
        if !(range.low..=range.high).contains(&x[item]) {
            return Ok(Some("a pin is not kept"));
        }
        let size = problem.size(item);
        let needed = if stay.is_some() {
            x[item] as u64 * size
        } else {
            0
        };
        if lanes[item].len() as u64 != needed {
            return Ok(Some("a booking has the wrong number of rooms"));
        }
        let Some((block, span)) = stay else {
            continue;
        };
        let request = rules.request(item);
        // A promised request must get the rooms that it holds, whatever their type. Each is removed
        // from the list when the chart shows it.
        let held_count = if range.low > 0 { needed as usize } else { 0 };
        let mut unseen_held: Vec<String> = request
            .held
            .iter()
            .take(held_count)
            .map(|name| key(name))
            .collect();
        for &number in &lanes[item] {
            let place = (number as usize).wrapping_sub(1);
            let Some(room) = rules.rooms.get(place) else {
                return Ok(Some("a room is not in the list"));
            };
            let held_place = unseen_held.iter().position(|name| *name == key(&room.name));
            let requested_kind = rules.kind_of(item, block.group.as_deref());
            if let Some(held_place) = held_place {
                unseen_held.swap_remove(held_place);
            } else if let Some((requested_kind, room_kind)) =
                requested_kind.zip(room.kind.as_deref())
            {
                let is_better =
                    rank(requested_kind).is_some() && rank(room_kind) > rank(requested_kind);
                if key(room_kind) != key(requested_kind) && !(rules.upgrades && is_better) {
                    return Ok(Some("a room is of the wrong type"));
                }
            }
            let seats = room.seats.map(|seats| seats.saturating_mul(size));
            if seats.is_some_and(|seats| request.people > Some(seats)) {
                return Ok(Some("a room has too few seats"));
            }
            let overlaps_stay =
                |closure: &Range<i64>| closure.start < span.end && span.start < closure.end;
            if closed[place].iter().any(overlaps_stay) {
                return Ok(Some("a closed room is used"));
            }
            stays_by_room[place].push(span.clone());
        }
        if !unseen_held.is_empty() {
            return Ok(Some("a booking has lost the room that it holds"));
        }
    }

    let gap = rules.gap_on(calendar.clock)?;
    for stays in &mut stays_by_room {
        stays.compact_sort_by_key(|stay| stay.start);
        if stays
            .windows(2)
            .any(|pair| pair[0].end + gap > pair[1].start)
        {
            return Ok(Some("two stays in a room are too close"));
        }
    }
    Ok(None)
}
