//! Tests of the flow engine, the default method. Small problems are compared with brute force. For
//! larger ones, `Case::assert_proved` checks that the returned prices prove the selection optimal.

mod support;

use ladder_knapsack::{Goal, Item, Limit, Method, Problem, Solution, SolveOptions, Status, solve};
use std::ops::ControlFlow;
use std::time::Duration;
use support::{Case, Random, Row, SHAPES, Shape, stored_problem};

/// The size up to which an `f64` holds every whole number. Totals must stay below it.
const EXACT_INTEGER_LIMIT: i64 = 1 << 53;

fn solved(case: &Case) -> Solution {
    solve(&case.problem(), SolveOptions::default())
        .unwrap_or_else(|error| panic!("{error} for {case:?}"))
}

/// A feasible problem of many short ranges: of limits on each item if `by_columns`, and otherwise
/// of items in each limit. The limits are drawn round a hidden selection, and are one-sided,
/// two-sided or exact.
fn long_case(random: &mut Random, by_columns: bool, items: usize, limits: usize) -> Case {
    let max_width = random.pick(&[3, 12, 60]);
    let max_value = random.pick(&[1, 3, 1000]);
    let max_copies = random.pick(&[1, 1, 5, 100_000]);
    let mut rows = vec![
        Row {
            items: Vec::new(),
            min: 0,
            max: None
        };
        limits
    ];
    let mut random_range = |count: usize| {
        let first = random.below(count);
        first..count.min(first + 1 + random.below(max_width))
    };
    if by_columns {
        for j in 0..items {
            for i in random_range(limits) {
                rows[i].items.push(j);
            }
        }
    } else {
        for row in &mut rows {
            row.items = random_range(items).collect();
        }
    }
    let copies: Vec<i64> = (0..items).map(|_| random.int(1, max_copies)).collect();
    let hidden: Vec<i64> = copies.iter().map(|&copies| random.int(0, copies)).collect();
    // Which sides all the limits have: 0 is a max, 1 is a min, and 2 is both.
    let sides = random.below(3);
    let max_slack = random.pick(&[0, 1, 3]);
    for row in &mut rows {
        let count = row.count(&hidden);
        let min = (count - random.int(0, max_slack)).max(0);
        let max = Some(count + random.int(0, max_slack));
        (row.min, row.max) = [(0, max), (min, None), (min, max)][sides];
    }
    let values = (0..items).map(|_| random.int(1, max_value)).collect();
    let goal = if sides == 1 { Goal::Min } else { Goal::Max };
    Case {
        goal,
        values,
        copies: copies.into_iter().map(Some).collect(),
        rows,
        by_columns,
    }
}

/// A problem with one limit, from `min` to `max`, on every `width` consecutive items.
fn sliding_windows(values: Vec<i64>, width: usize, min: i64, max: Option<i64>, goal: Goal) -> Case {
    let rows = (0..=values.len() - width).map(|first| Row {
        items: (first..first + width).collect(),
        min,
        max,
    });
    Case {
        goal,
        rows: rows.collect(),
        copies: vec![Some(1); values.len()],
        values,
        by_columns: false,
    }
}

/// A problem of long shifts that must meet each slot's demand exactly. It is feasible, since the
/// demand is the cover of a hidden selection.
fn exact_cover(random: &mut Random, items: usize, slots: usize) -> Case {
    let mut rows = vec![
        Row {
            items: Vec::new(),
            min: 0,
            max: None
        };
        slots
    ];
    for j in 0..items {
        let first = random.below(slots);
        let hidden_copies = random.int(0, 1);
        for row in rows.iter_mut().skip(first).take(1 + random.below(60)) {
            row.items.push(j);
            row.min += hidden_copies;
        }
    }
    for row in &mut rows {
        row.max = Some(row.min);
    }
    let values = (0..items).map(|_| random.int(1, 1000)).collect();
    Case {
        goal: Goal::Min,
        values,
        copies: vec![Some(1); items],
        rows,
        by_columns: true,
    }
}

#[test]
fn small_problems_agree_with_brute_force() {
    let mut random = Random::new(1);
    for trial in 0..8000 {
        let mut case = Case::small(&mut random, SHAPES[trial % 4]);
        if trial % 5 == 0 {
            case.copies[0] = None;
        }
        case.assert_solved(&solved(&case));
    }
}

#[test]
fn larger_problems_are_proved() {
    let mut random = Random::new(2);
    for trial in 0..600 {
        let items = 1 + random.below(400);
        let limits = 1 + random.below(100);
        let case = Case::feasible(&mut random, SHAPES[trial % 4], items, limits);
        case.assert_proved(&solved(&case));
    }
}

#[test]
fn long_problems_are_proved_and_solved_deterministically() {
    let mut random = Random::new(3);
    for trial in 0..30 {
        let (items, limits) = random.pick(&[(3000, 100), (1500, 500), (500, 1000), (9000, 60)]);
        let case = long_case(&mut random, trial % 2 == 0, items, limits);
        let solution = solved(&case);
        case.assert_proved(&solution);
        assert_eq!(solution, solved(&case));
    }
}

#[test]
fn windows_are_proved_whatever_the_order_of_their_values() {
    let mut random = Random::new(4);
    let orders: [Vec<i64>; 4] = [
        (1..=3000).collect(),
        (1..=3000).rev().collect(),
        vec![7; 3000],
        (0..3000).map(|_| random.int(-50, 100)).collect(),
    ];
    for values in orders {
        for (width, min, max, goal) in [
            (7, 0, Some(5), Goal::Max),
            (50, 0, Some(20), Goal::Max),
            (50, 15, Some(20), Goal::Min),
            (9, 2, None, Goal::Min),
        ] {
            let mut case = sliding_windows(values.clone(), width, min, max, goal);
            let total = case.assert_proved(&solved(&case));
            random.shuffle(&mut case.rows);
            assert_eq!(case.assert_proved(&solved(&case)), total);
        }
    }
}

/// Scaling the values or the counts scales the optimum, so the small problem checks the huge one.
#[test]
fn totals_just_below_two_to_the_53_are_exact() {
    let mut random = Random::new(5);
    for trial in 0..400 {
        let mut case = if trial % 100 < 2 {
            long_case(&mut random, trial % 2 == 0, 1200, 1200)
        } else {
            Case::feasible(
                &mut random,
                SHAPES[trial % 4],
                1 + trial % 30,
                1 + trial % 11,
            )
        };
        let total = case.assert_proved(&solved(&case));
        let magnitude =
            |(value, copies): (&i64, &Option<i64>)| value.abs().max(1) * copies.unwrap().max(1);
        let total_magnitude = case
            .values
            .iter()
            .zip(&case.copies)
            .map(magnitude)
            .sum::<i64>();
        let largest = case
            .rows
            .iter()
            .filter_map(|row| row.max)
            .fold(total_magnitude, i64::max);
        let factor = (EXACT_INTEGER_LIMIT - 1) / largest;
        if random.below(2) == 0 {
            for value in &mut case.values {
                *value *= factor;
            }
        } else {
            for copies in case.copies.iter_mut().flatten() {
                *copies *= factor;
            }
            for row in &mut case.rows {
                row.min *= factor;
                row.max = row.max.map(|max| max * factor);
            }
        }
        let solution = solved(&case);
        assert_eq!(case.assert_proved(&solution), total * factor);
        assert!(
            solution
                .optimum()
                .unwrap()
                .prices
                .iter()
                .all(|price| price.abs() < EXACT_INTEGER_LIMIT as f64)
        );
    }
}

/// One item spans thousands of exact limits, and the engine's penalty for missing each is 2^54. The
/// sum of those penalties does not fit in a 64-bit node potential.
#[test]
fn a_huge_value_over_many_exact_limits_is_proved() {
    let limits = 5000;
    for (min, feasible) in [(2, true), (4, false)] {
        let long = |value: f64| Item::new(value).limits(1..=limits);
        let short = (1..=limits).map(|i| Item::new(-1.0).limits(i..=i));
        let items = short.chain([long(-4e15), long(-4e15 - 1.0)]);
        let problem =
            Problem::new(Goal::Max, items, vec![Limit::between(min, min); limits]).unwrap();
        let solution = solve(&problem, SolveOptions::default()).unwrap();
        assert_eq!(
            solution.optimum().map(|optimum| optimum.objective),
            feasible.then_some(-4e15 - limits as f64)
        );
    }
}

#[test]
fn a_limit_with_only_a_max_never_has_a_negative_price() {
    let mut random = Random::new(6);
    for trial in 0..2000 {
        let case = Case::feasible(&mut random, SHAPES[trial % 4], 1 + trial % 9, 1 + trial % 7);
        let solution = solved(&case);
        let mut priced = case.rows.iter().zip(&solution.optimum().unwrap().prices);
        assert!(
            priced.all(|(row, &price)| row.min > 0 || case.sign() as f64 * price >= 0.0),
            "{case:?}"
        );
    }
}

#[test]
fn one_of_two_distant_conflicts_is_named() {
    let slots = 6000;
    let shifts = (1..slots).map(|first| Item::new(1.0).copies(9).limits(first..=first + 1));
    let need = |slot: usize| match slot {
        1000 | 1002 | 5000 | 5002 => Limit::at_most(1),
        1001 | 5001 => Limit::at_least(3),
        _ => Limit::between(slot as u64 % 2, 8 + slot as u64 % 2),
    };
    let problem = Problem::new(Goal::Min, shifts, (1..=slots).map(need)).unwrap();
    let Status::Infeasible { conflict } = solve(&problem, SolveOptions::default()).unwrap().status
    else {
        panic!()
    };
    let numbers: Vec<_> = conflict.iter().map(|limit| limit.index() + 1).collect();
    assert!(
        numbers == [1000, 1001, 1002] || numbers == [5000, 5001, 5002],
        "{numbers:?}"
    );
}

#[test]
fn an_exact_cover_is_proved_or_shown_to_conflict_nearby() {
    let mut case = exact_cover(&mut Random::new(9), 8000, 2000);
    case.assert_proved(&solved(&case));
    // Too few shifts begin at this slot to meet a rise of 30.
    let demand = case.rows[1199].min + 30;
    case.rows[1200].min = demand;
    case.rows[1200].max = Some(demand);
    let Status::Infeasible { conflict } = solved(&case).status else {
        panic!()
    };
    assert!(
        conflict.iter().any(|limit| limit.index() == 1200) && conflict.len() < 20,
        "{conflict:?}"
    );
}

#[test]
fn a_huge_value_in_an_exact_cover_is_exact() {
    let mut case = exact_cover(&mut Random::new(10), 2000, 500);
    case.values[0] = EXACT_INTEGER_LIMIT / 4;
    case.assert_proved(&solved(&case));
}

#[test]
fn thousands_of_consumers_with_no_max_are_served() {
    let mut random = Random::new(11);
    let suppliers = 3;
    let consumers = 5000;
    let supplier = |s: usize| Row {
        items: (s * consumers..(s + 1) * consumers).collect(),
        min: 0,
        max: Some(4000),
    };
    let consumer = |c: usize| Row {
        items: (0..suppliers).map(|s| s * consumers + c).collect(),
        min: 2,
        max: None,
    };
    let rows = (0..suppliers)
        .map(supplier)
        .chain((0..consumers).map(consumer))
        .collect();
    let values: Vec<i64> = (0..suppliers * consumers)
        .map(|_| random.int(1, 100))
        .collect();
    let case = Case {
        goal: Goal::Min,
        copies: vec![Some(2); values.len()],
        values,
        rows,
        by_columns: false,
    };
    case.assert_proved(&solved(&case));
}

#[test]
fn long_stays_of_small_value_take_no_more_steps_than_of_large() {
    let steps = |value: f64| {
        let mut random = Random::new(12);
        let stay = |_| {
            let first = 1 + random.below(1700);
            Item::new(value).limits(first..=first + random.below(300))
        };
        let problem = Problem::new(
            Goal::Max,
            (0..10_000).map(stay),
            vec![Limit::at_most(200); 2000],
        )
        .unwrap();
        solve(&problem, SolveOptions::default()).unwrap().steps
    };
    assert_eq!(steps(1.0), steps(1024.0));
}

#[test]
fn supplies_in_the_millions_take_no_more_steps() {
    let mut case = Case::feasible(&mut Random::new(7), Shape::Transport, 900, 60);
    let steps = solved(&case).steps;
    for copies in case.copies.iter_mut().flatten() {
        *copies *= 1_000_000;
    }
    for row in &mut case.rows {
        row.min *= 1_000_000;
        row.max = row.max.map(|max| max * 1_000_000);
    }
    assert_eq!(solved(&case).steps, steps);
}

/// Whenever the time limit stops a solve, the optimum lies between its total and its bound.
#[test]
fn a_stopped_solve_brackets_the_optimum() {
    let mut random = Random::new(8);
    for trial in 0..12 {
        let case = match trial % 4 {
            0 => sliding_windows(
                (0..9000).map(|_| random.int(1, 99)).collect(),
                9,
                0,
                Some(4),
                Goal::Max,
            ),
            3 => exact_cover(&mut random, 6000, 1500),
            shape => long_case(&mut random, shape == 1, 6000, 300),
        };
        let problem = case.problem();
        let best = (case.sign() * case.assert_proved(&solved(&case))) as f64;
        for microseconds in [0, 1000, 4000, 16_000] {
            let options = SolveOptions::default().time_limit(Duration::from_micros(microseconds));
            let Status::Stopped(stopped) = solve(&problem, options).unwrap().status else {
                assert!(microseconds > 0);
                continue;
            };
            assert!(case.sign() as f64 * stopped.bound.unwrap() >= best);
            assert!(
                stopped
                    .objective
                    .is_none_or(|total| case.sign() as f64 * total <= best)
            );
            assert!(stopped.x.is_some() || case.rows.iter().any(|row| row.min > 0));
        }
    }
}

#[test]
fn a_progress_callback_can_cancel() {
    let options = SolveOptions::default()
        .method(Method::Flow)
        .on_progress(|_| ControlFlow::Break(()));
    assert!(matches!(
        solve(&stored_problem("paper"), options).unwrap().status,
        Status::Stopped(_)
    ));
}

#[test]
fn known_problems_have_their_optima() {
    for (name, objective) in [("paper", 64.0), ("stall", 50.0)] {
        assert_eq!(
            solve(&stored_problem(name), SolveOptions::default())
                .unwrap()
                .optimum()
                .unwrap()
                .objective,
            objective
        );
    }
}
