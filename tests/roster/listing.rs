//! Checks that a roster loses nothing by leaving some starts of shifts out of its model. Its cost
//! must equal that of a model that lists every start and length. A "slot" is one period of the
//! demand.

use crate::support::Random;
use crate::{cost, solve_roster};
use ladder_knapsack::{
    Goal, Item, Limit, Method, Problem, RosterRules, Shift, SolveOptions, solve,
};
use std::ops::RangeInclusive;

/// A kind of shift, measured in whole slots.
#[derive(Clone, Debug)]
pub struct ShiftKind {
    pub lengths: RangeInclusive<usize>,
    /// The cost of the whole shift or, if its length is a range, of each slot.
    pub cost: i64,
    /// The number of slots after which the shift has a break of one slot.
    pub break_after: Option<usize>,
    /// The fewest and the most people who may start this kind of shift on each day.
    pub min_people: u64,
    pub max_people: Option<u64>,
}

impl ShiftKind {
    /// Draws a kind of shift, and returns it with the same shift as the solver takes it.
    pub fn random(random: &mut Random, slot_hours: usize) -> (Self, Shift) {
        let shortest = random.int(2, 5) as usize;
        let longest = shortest + if random.below(4) == 0 { 2 } else { 0 };
        let has_break = shortest > 2 && random.below(2) == 0;
        let min_people = u64::from(random.below(5) == 0);
        let kind = Self {
            lengths: shortest..=longest,
            cost: random.int(1, 9),
            break_after: has_break.then(|| 1 + random.below(shortest - 2)),
            min_people,
            max_people: (random.below(4) == 0).then(|| min_people + random.below(3) as u64),
        };
        let mut shift = if shortest < longest {
            let length = format!(
                "{} to {} hours",
                slot_hours * shortest,
                slot_hours * longest
            );
            Shift::new(length).cost_per_unit(kind.cost as f64 / slot_hours as f64)
        } else {
            Shift::new(format!("{}h", slot_hours * shortest)).cost(kind.cost as f64)
        };
        if let Some(after) = kind.break_after {
            shift = shift.with_break(format!("{slot_hours}h after {}h", slot_hours * after));
        }
        if let Some(max_people) = kind.max_people {
            shift = shift.at_most(max_people);
        }
        (kind, shift.at_least(min_people))
    }

    pub fn cost_of(&self, length: usize) -> i64 {
        let is_range = self.lengths.start() < self.lengths.end();
        self.cost * if is_range { length as i64 } else { 1 }
    }

    /// The slots at work, counted from the start.
    pub fn offsets(&self, length: usize) -> impl Iterator<Item = usize> {
        (0..length).filter(|&offset| Some(offset) != self.break_after)
    }
}

/// The number of slots in a day. In this file a slot is two hours.
const SLOTS_PER_DAY: usize = 12;
/// The copies of each item. No slot needs more than two people, so these are plenty.
const PLENTY_OF_COPIES: u64 = 5;
/// Stands in for the most people of a kind of shift that has no such limit.
const NO_MAX_PEOPLE: u64 = 99;

/// The least cost of covering `needed`, which has each day's slots from midnight on, or `None` if
/// that is impossible. `short_cost` is the cost of being one person short for one slot.
fn listed_cost(
    needed: &[Vec<u64>],
    kinds: &[ShiftKind],
    cyclic: bool,
    short_cost: Option<i64>,
) -> Option<f64> {
    let open_slots = needed[0].len();
    let cycle = if needed.len() == 1 {
        SLOTS_PER_DAY
    } else {
        7 * SLOTS_PER_DAY
    };
    let mut items = Vec::new();
    // For each day and slot, this lists the numbers of the items that cover it.
    let mut covering = vec![vec![Vec::new(); open_slots]; needed.len()];
    let mut limits = Vec::new();
    for kind in kinds {
        for day in 0..needed.len() {
            let first = items.len() + 1;
            for (start, length) in (0..open_slots)
                .flat_map(|start| kind.lengths.clone().map(move |length| (start, length)))
            {
                items.push(Item::new(kind.cost_of(length) as f64).copies(PLENTY_OF_COPIES));
                for offset in kind.offsets(length) {
                    let slot = day * SLOTS_PER_DAY + start + offset;
                    let slot = if cyclic { slot % cycle } else { slot };
                    let day = covering.get_mut(slot / SLOTS_PER_DAY);
                    if let Some(members) = day.and_then(|day| day.get_mut(slot % SLOTS_PER_DAY)) {
                        members.push(items.len());
                    }
                }
            }
            limits.push(
                Limit::between(kind.min_people, kind.max_people.unwrap_or(NO_MAX_PEOPLE))
                    .items(first..=items.len()),
            );
        }
    }
    for (&needed, mut members) in needed.iter().flatten().zip(covering.into_iter().flatten()) {
        if let Some(cost) = short_cost {
            items.push(Item::new(cost as f64).copies(PLENTY_OF_COPIES));
            members.push(items.len());
        }
        limits.push(Limit::at_least(needed).items(members));
    }
    let problem = Problem::new(Goal::Min, items, limits).unwrap();
    let solution = solve(&problem, SolveOptions::default().method(Method::Auto)).unwrap();
    solution.optimum().map(|optimum| optimum.objective)
}

#[test]
fn no_start_that_matters_is_left_out() {
    let mut feasible = 0;
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let open_slots = random.pick(&[3, 4, 5, 6, 7, 10, SLOTS_PER_DAY]);
        let days = if open_slots < 10 { random.int(1, 2) } else { 1 };
        let needed: Vec<Vec<u64>> = (0..days)
            .map(|_| (0..open_slots).map(|_| random.below(3) as u64).collect())
            .collect();
        let mut table = String::from(if days == 1 { "time,needed" } else { ",Mon,Tue" });
        for slot in 0..open_slots {
            table += &format!("\n{:02}:00-{:02}:00", 2 * slot, 2 * slot + 2);
            table.extend(needed.iter().map(|day| format!(",{}", day[slot])));
        }
        let (kinds, shifts): (Vec<ShiftKind>, Vec<Shift>) = (0..random.int(1, 2))
            .map(|_| ShiftKind::random(&mut random, 2))
            .unzip();
        let cyclic = random.below(2) == 0;
        let short_cost = (random.below(4) == 0).then(|| random.int(2, 9));
        let mut rules = RosterRules::default().cyclic(cyclic);
        if let Some(cost) = short_cost {
            rules = rules.short_cost(cost as f64 / 2.0);
        }
        let expected = listed_cost(&needed, &kinds, cyclic, short_cost);
        let plan = crate::build_roster(&table, &shifts, rules)
            .unwrap()
            .solve(SolveOptions::default());
        assert_eq!(
            cost(&plan.unwrap()),
            expected,
            "seed {seed}: {table}\n{kinds:?} {rules:?}"
        );
        feasible += usize::from(expected.is_some());
    }
    assert!((80..150).contains(&feasible), "{feasible} could be met");
}

#[test]
fn a_late_start_covers_the_break_of_an_earlier_one() {
    let hours: String = (9..17)
        .map(|hour| format!("{hour}:00-{}:00,1\n", hour + 1))
        .collect();
    let shifts = [Shift::new("8h").cost(100.0).with_break("1h after 4h")];
    let plan = solve_roster(
        &format!("time,needed\n{hours}"),
        &shifts,
        RosterRules::default(),
    );
    assert_eq!(cost(&plan), Some(200.0));
}
