//! Assigns lanes to the chosen items. A lane is one unit of capacity, such as a room, that an item
//! keeps for its whole range, so that no guest has to change rooms.

use crate::answer::certificate;
use crate::problem::{Error, Incidence, MAX_ENTRIES, Problem, Result, text};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Lists, for each item, the lanes (numbered from 1) that it holds throughout its range of limits.
/// A lane is one unit of capacity, such as a room, and an item holds `x × size` of them.
///
/// Stays take the lowest free lanes in the order of their starts. A new lane is opened only when
/// all are held in some limit, so no more are used than the fullest limit needs. It takes O(n log
/// n) time to give out n lanes.
///
/// # Errors
/// [`Code::Invalid`](crate::Code::Invalid) unless the items have ranges that do not wrap round and
/// `x` keeps to the limits; [`Code::TooLarge`](crate::Code::TooLarge) past 20,000,000 lanes in all.
pub fn lanes(problem: &Problem, x: &[u64]) -> Result<Vec<Vec<u32>>> {
    let x = certificate::given_selection(problem, x, "x")?;
    let spans = match &problem.incidence {
        Incidence::Columns(spans) => spans,
        _ if x.is_empty() => return Ok(Vec::new()),
        _ => return Err(no_ranges()),
    };
    let lanes_needed = |item: usize| x[item] as u64 * problem.size(item);
    if (0..x.len()).map(lanes_needed).sum::<u64>() > MAX_ENTRIES as u64 {
        return Err(too_many_lanes());
    }
    let mut arrivals: Vec<usize> = (0..x.len()).filter(|&item| x[item] > 0).collect();
    arrivals.sort_by_key(|&item| (spans[item].start, Reverse(spans[item].end)));
    let mut lanes = vec![Vec::new(); x.len()];
    let mut opened_count = 0;
    let mut free_lanes = BinaryHeap::new();
    // The items that hold lanes now, as pairs of end and item, with the earliest end on top.
    let mut occupants: BinaryHeap<Reverse<(u32, usize)>> = BinaryHeap::new();
    for item in arrivals {
        // An item that is in no limit overlaps no other, so it takes the first lanes.
        if spans[item].is_empty() {
            lanes[item] = (1..=lanes_needed(item) as u32).collect();
            continue;
        }
        while let Some(&Reverse((end, departed))) = occupants.peek()
            && end <= spans[item].start
        {
            free_lanes.extend(lanes[departed].iter().copied().map(Reverse));
            occupants.pop();
        }
        for _ in 0..lanes_needed(item) {
            let Reverse(lane) = free_lanes.pop().unwrap_or(Reverse(opened_count + 1));
            opened_count = opened_count.max(lane);
            lanes[item].push(lane);
        }
        occupants.push(Reverse((spans[item].end, item)));
    }
    Ok(lanes)
}

fn no_ranges() -> Error {
    let text = text!(
        "Only items with ranges of limits (“from” and “to”) that do not wrap round can be given \
         lanes.",
        "Дорожки можно назначить только предметам с диапазонами ограничений («from» и «to») без \
         перехода через конец."
    );
    Error::invalid(text).at("items")
}

fn too_many_lanes() -> Error {
    Error::too_large(text!(
        "The chosen items would hold more than {MAX_ENTRIES} lanes in all. Count sizes in a larger \
         unit.",
        "Выбранные предметы заняли бы больше {MAX_ENTRIES} дорожек. Укрупните единицу размера."
    ))
}
