//! Checks the cost of random rosters, and the cost of needing one more person in each period,
//! against a brute force. It knows only which slots each start of a shift covers. A "slot" is the
//! unit of time: a day in `week_of_days`, and two hours in `day_of_hours`.

use crate::support::Random;
use crate::{cost, solve_roster};
use ladder_knapsack::{RosterPlan, RosterRules, Shift, Start};

/// A kind of shift, as the slots that each of its starts covers.
struct ShiftKind {
    cost: i64,
    /// The most people who may work this kind of shift.
    max_people: Option<i64>,
    starts: Vec<Vec<usize>>,
}

/// A random roster, both as the solver's input (`table`, `shifts`, `rules`) and as slots.
#[derive(Default)]
struct Case {
    table: String,
    shifts: Vec<Shift>,
    rules: RosterRules,
    /// The people needed in each period.
    needed: Vec<i64>,
    /// The number of slots in each period.
    widths: Vec<usize>,
    kinds: Vec<ShiftKind>,
    /// The cost of being one person short for one slot, or `None` if no shortage is allowed.
    short_cost: Option<i64>,
}

impl Case {
    fn add(&mut self, mut shift: Shift, kind: ShiftKind) {
        if let Some(max_people) = kind.max_people {
            shift = shift.at_most(max_people as u64);
        }
        self.shifts.push(shift.cost(kind.cost as f64));
        self.kinds.push(kind);
    }

    /// The least cost, if it is below `cutoff`, of covering the people who are `short` in each
    /// slot. `used` counts the people on each kind so far.
    fn min_cover_cost(&self, short: &[i64], used: &mut [i64], cutoff: i64) -> Option<i64> {
        if cutoff <= 0 {
            return None;
        }
        // Someone must cover the first slot that is short, or its shortage must be paid for.
        let Some(slot) = short.iter().position(|&short| short > 0) else {
            return Some(0);
        };
        let mut best = None;
        let mut attempt = |slots: &[usize], price: i64, used: &mut [i64]| {
            let mut short = short.to_vec();
            for &slot in slots {
                short[slot] -= 1;
            }
            if let Some(rest) = self.min_cover_cost(&short, used, best.unwrap_or(cutoff) - price) {
                best = Some(rest + price);
            }
        };
        for (index, kind) in self.kinds.iter().enumerate() {
            used[index] += 1;
            if kind
                .max_people
                .is_none_or(|max_people| used[index] <= max_people)
            {
                for slots in kind.starts.iter().filter(|slots| slots.contains(&slot)) {
                    attempt(slots, kind.cost, used);
                }
            }
            used[index] -= 1;
        }
        if let Some(price) = self.short_cost {
            attempt(&[slot], price, used);
        }
        best
    }

    /// The least cost of having `needed` people in each period, or `None` if that is impossible.
    fn min_cost(&self, needed: &[i64]) -> Option<f64> {
        let periods = needed.iter().zip(&self.widths);
        let slots: Vec<i64> = periods
            .flat_map(|(&people, &width)| vec![people; width])
            .collect();
        let cost = self.min_cover_cost(&slots, &mut vec![0; self.kinds.len()], i64::MAX)?;
        Some(cost as f64)
    }

    /// Checks the solver's plan against brute force, and returns whether the demand can be met.
    fn check(&self) -> bool {
        let plan = solve_roster(&self.table, &self.shifts, self.rules);
        let best = self.min_cost(&self.needed);
        let case = format!("{}{:?} {:?}", self.table, self.shifts, self.rules);
        assert_eq!(
            (cost(&plan), plan.why.is_some()),
            (best, best.is_none()),
            "{case}"
        );
        assert_eq!(
            plan.short > 0.0 && self.short_cost.is_none(),
            best.is_none(),
            "{case}"
        );
        self.check_cover(&plan, &case);
        let Some(best) = best else {
            return false;
        };
        for (index, period) in plan.periods.iter().enumerate() {
            let mut more = self.needed.clone();
            more[index] += 1;
            let expected = self.min_cost(&more).map(|cost| cost - best);
            let found = period.one_more.unwrap();
            assert_eq!(
                (found.cost, found.proved),
                (expected, true),
                "period {index} of {case}"
            );
        }
        true
    }

    /// Checks that the people at work in each period agree with the plan's starts.
    fn check_cover(&self, plan: &RosterPlan, case: &str) {
        for (period, &needed) in plan.periods.iter().zip(&self.needed) {
            let mut net_surplus = 0.0;
            for part in &period.cover {
                let is_present = |start: &&Start| {
                    (start.spans.iter()).any(|&[from, to]| from <= part.from && part.from < to)
                };
                let people_present: u64 = plan
                    .starts
                    .iter()
                    .filter(is_present)
                    .map(|start| start.people)
                    .sum();
                assert_eq!(part.people, people_present, "{case}");
                net_surplus += (part.people as f64 - needed as f64) * (part.to - part.from);
            }
            assert_eq!(period.spare - period.short, net_surplus, "{case}");
        }
    }
}

/// A random roster of seven days, in which a slot is a day.
fn week_of_days(random: &mut Random) -> Case {
    const DAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
    let mut case = Case {
        table: "day,needed\n".into(),
        needed: (0..7).map(|_| random.int(0, 2)).collect(),
        widths: vec![1; 7],
        ..Case::default()
    };
    for (day, people) in DAYS.iter().zip(&case.needed) {
        case.table += &format!("{day},{people}\n");
    }
    let cyclic = random.below(2) == 0;
    case.rules = case.rules.cyclic(cyclic);
    case.short_cost = (random.below(4) == 0).then(|| random.int(1, 6));
    if let Some(cost) = case.short_cost {
        case.rules = case.rules.short_cost(cost as f64);
    }
    for _ in 0..random.int(1, 2) {
        let length = random.int(1, 6) as usize;
        let cost = random.int(1, 9);
        let max_people = (random.below(3) == 0).then(|| random.int(0, 3));
        let days = if random.below(2) == 0 {
            (0..7).collect()
        } else {
            random.run(7)
        };
        let break_offset =
            (cyclic && length > 2 && random.below(2) == 0).then(|| 1 + random.below(length - 2));
        let mut shift = Shift::new(format!("{length}{}", random.pick(&["", "d", " days"])))
            .starts(format!("{}-{}", DAYS[days[0]], DAYS[days[days.len() - 1]]));
        if let Some(after) = break_offset {
            shift = shift.with_break(format!("1 after {after}"));
        }
        let worked = |day: usize| {
            let offsets = (0..length)
                .filter(|&offset| Some(offset) != break_offset && (cyclic || day + offset < 7));
            offsets.map(|offset| (day + offset) % 7).collect()
        };
        let starts = days.into_iter().map(worked).collect();
        case.add(
            shift,
            ShiftKind {
                cost,
                max_people,
                starts,
            },
        );
    }
    case
}

/// A random roster of one day that starts at 06:00, in which a slot is two hours.
fn day_of_hours(random: &mut Random) -> Case {
    const SLOTS: usize = 12;
    let clock = |slot: usize| format!("{:02}:00", (6 + 2 * slot) % 24);
    let mut widths: Vec<usize> = (0..random.int(2, 4))
        .map(|_| random.int(1, 3) as usize)
        .collect();
    let cyclic = random.below(2) == 0;
    let filled: usize = widths.iter().sum();
    if random.below(2) == 0 && filled < SLOTS {
        widths.push(SLOTS - filled);
    }
    let mut case = Case {
        table: "from,to,needed\n".into(),
        needed: widths.iter().map(|_| random.int(0, 2)).collect(),
        rules: RosterRules::default().cyclic(cyclic),
        widths,
        ..Case::default()
    };
    let mut period_starts = Vec::new();
    let mut open_slots = 0;
    for (width, people) in case.widths.iter().zip(&case.needed) {
        case.table += &format!(
            "{},{},{people}\n",
            clock(open_slots),
            clock(open_slots + width)
        );
        period_starts.push(open_slots);
        open_slots += width;
    }
    case.short_cost = (random.below(5) == 0).then(|| random.int(2, 5));
    if let Some(cost) = case.short_cost {
        case.rules = case.rules.short_cost(cost as f64 / 2.0);
    }
    for _ in 0..random.int(1, 3) {
        let length = random.int(2, 6) as usize;
        let cost = random.int(1, 9);
        let max_people = (random.below(4) == 0).then(|| random.int(0, 2));
        let mut shift = Shift::new(format!("{}h", 2 * length));
        let mut starts = period_starts.clone();
        let mut break_offset = None;
        if random.below(2) == 0 {
            starts = (0..random.int(1, 3))
                .map(|_| random.below(open_slots.min(9)))
                .collect();
            let times: Vec<String> = starts.iter().map(|&slot| clock(slot)).collect();
            shift = shift.starts(times.join(", "));
            break_offset =
                (length > 2 && random.below(2) == 0).then(|| 1 + random.below(length - 2));
        }
        if let Some(after) = break_offset {
            shift = shift.with_break(format!("120 min after {}h", 2 * after));
        }
        let worked = |start: usize| {
            let offsets = (0..length).filter(|&offset| Some(offset) != break_offset);
            let slots = offsets.map(|offset| {
                if cyclic {
                    (start + offset) % SLOTS
                } else {
                    start + offset
                }
            });
            slots.filter(|&slot| slot < open_slots).collect()
        };
        let starts = starts.into_iter().map(worked).collect();
        case.add(
            shift,
            ShiftKind {
                cost,
                max_people,
                starts,
            },
        );
    }
    case
}

#[test]
fn days_agree_with_brute_force() {
    let feasible = (0..80)
        .filter(|&seed| week_of_days(&mut Random::new(seed)).check())
        .count();
    assert!((30..75).contains(&feasible), "{feasible} could be met");
}

#[test]
fn hours_agree_with_brute_force() {
    let feasible = (0..80)
        .filter(|&seed| day_of_hours(&mut Random::new(seed)).check())
        .count();
    assert!((30..79).contains(&feasible), "{feasible} could be met");
}
