//! Tests every strategy against the plain simplex method. The problems are small, so each test
//! changes the thresholds to make the engine choose its strategy. `tuning.rs` explains each one.

use super::solve_with_tuning;
use super::tuning::SimplexTuning;
use super::tuning::{TUNING, Tuning};
use crate::answer::Watch;
use crate::{Goal, Item, Limit, Method, Problem, Solution, matrix};

/// The plain network simplex method: one pricing block, no compact tree, and no other strategy.
const PLAIN: Tuning = Tuning {
    min_edges: usize::MAX,
    few_items_per_limit: 0,
    few_paths: 0,
    path_budget: u64::MAX,
    long_item: f64::INFINITY,
    flat_spread: 0.0,
    max_long_paths: 0,
    max_simplex_budget: 0,
    light_overflow: 0.0,
    augmenting_budget: 0,
    simplex: SimplexTuning {
        max_compact_limits: 0,
        block_edges: u32::MAX,
        min_block_spans: 0,
        ..TUNING.simplex
    },
    ..TUNING
};

/// The structure of a random problem.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Each item lies in a run of limits.
    Columns,
    /// Each limit holds a run of items, all of one length.
    Windows,
    /// Each limit holds a run of items, of any length.
    Ranges,
    /// A transportation table: each item joins a supplier and a consumer.
    Routes,
    /// Routes from a few suppliers to many consumers.
    Depots,
}

/// Which sides a limit has: a max, a min or both.
#[derive(Clone, Copy)]
enum Sides {
    Max,
    Min,
    Both,
}

/// The sides of the limits in each of two groups. They may differ only in a transportation table,
/// whose groups are the suppliers and the consumers.
const SIDES: [[Sides; 2]; 7] = {
    use Sides::{Both, Max, Min};
    [
        [Max, Max],
        [Min, Min],
        [Both, Both],
        [Min, Max],
        [Max, Min],
        [Both, Max],
        [Max, Both],
    ]
};
/// How many of `SIDES`, from the first, are the same in both groups.
const EQUAL_SIDES: usize = 3;
/// The number of suppliers in the shape `Depots`. They are the first limits.
const DEPOTS: usize = 3;

/// A random problem. Its limits are one-sided or two-sided, its values equal, negative, mixed or
/// huge, and its copies few, very many or unlimited. Most problems are made feasible by a hidden
/// selection.
fn random_problem(seed: u64, shape: Shape, max_items: usize) -> Problem {
    let mut state = seed;
    // A random number in `0..count`, from a linear congruential generator.
    let mut random_below = |count: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % count
    };
    let items = 1 + random_below(max_items);
    let limits = 1 + random_below(max_items / 2);
    let width = 1 + random_below(8);
    let limits = if shape == Shape::Depots {
        DEPOTS + 1 + limits / 8
    } else {
        limits
    };
    let is_table = matches!(shape, Shape::Routes | Shape::Depots);
    // The largest value, at which one copy of every item adds up to 2^51.
    let huge = (1u64 << 51) as f64 / items as f64;
    // An item's value is `unit` times one of `value_count` whole numbers, from `lowest` up.
    let (lowest, value_count, unit) = [
        (3.0, 1, 1.0),
        (-9.0, 10, 1.0),
        (-5.0, 30, 1.0),
        (-1.0, 3, huge.floor()),
    ][random_below(4)];
    // The factor by which all copies and sides are scaled.
    let scale = if unit == 1.0 && random_below(4) == 0 {
        (1 << 46) / items as u64
    } else {
        1
    };
    let sides = SIDES[random_below(if is_table { SIDES.len() } else { EQUAL_SIDES })];
    let is_feasible = random_below(4) > 0;
    let mut all_items = Vec::new();
    let mut members = vec![Vec::new(); limits];
    let mut hidden_selection = Vec::new();
    for j in 1..=items {
        let copies = random_below(4);
        let first = random_below(limits);
        let item = Item::new((lowest + random_below(value_count) as f64) * unit)
            .copies(scale * copies as u64);
        let item_limits: Vec<usize> = match shape {
            _ if random_below(9) == 0 => Vec::new(),
            Shape::Columns => (first..limits.min(first + 1 + random_below(width))).collect(),
            // The suppliers are the even limits, and the consumers the odd ones.
            Shape::Routes => [first & !1, random_below(limits) | 1]
                .into_iter()
                .filter(|&i| i < limits)
                .collect(),
            Shape::Depots => vec![random_below(DEPOTS), DEPOTS + random_below(limits - DEPOTS)],
            _ => Vec::new(),
        };
        let is_unlimited = is_table
            && item_limits.len() == 2
            && unit == 1.0
            && scale == 1
            && random_below(20) == 0;
        let item = if is_unlimited { item.unlimited() } else { item };
        for &i in &item_limits {
            members[i].push(j);
        }
        hidden_selection.push(random_below(copies + 1) as u64);
        let range = item_limits
            .last()
            .filter(|_| shape == Shape::Columns)
            .map(|last| first + 1..=last + 1);
        all_items.push(if let Some(range) = range {
            item.limits(range)
        } else {
            item
        });
    }
    let limit = |(i, mut members): (usize, Vec<usize>)| {
        if matches!(shape, Shape::Windows | Shape::Ranges) {
            let first = 1 + random_below(items);
            let length = if shape == Shape::Windows {
                width
            } else {
                random_below(3 * width)
            };
            members.extend(first..=items.min(first + length));
        }
        let count = members.iter().map(|j| hidden_selection[j - 1]).sum::<u64>()
            + u64::from(!is_feasible && random_below(4) == 0);
        let min = scale * count.saturating_sub(random_below(2) as u64);
        let max = scale * (count + random_below(2) as u64);
        let group = if shape == Shape::Depots {
            usize::from(i >= DEPOTS)
        } else {
            i % 2
        };
        let limit = match sides[group] {
            Sides::Max => Limit::at_most(max),
            Sides::Min => Limit::at_least(min),
            Sides::Both => Limit::between(min, max),
        };
        if shape == Shape::Columns {
            limit
        } else {
            limit.items(members)
        }
    };
    Problem::new(
        Goal::Max,
        all_items,
        members.into_iter().enumerate().map(limit),
    )
    .unwrap()
}

/// Solves `problems` random problems of each shape with `tuning`. Each answer must pass the
/// certificate, and have the plain method's total. Enough solves must differ from the plain method
/// in their number of steps to show that the tuning had an effect.
fn check_against_plain(tuning: Tuning, shapes: &[Shape], max_items: usize, problems: u64) {
    for &shape in shapes {
        let mut optimal = 0;
        let mut other_steps = 0;
        for seed in 0..problems {
            let problem = random_problem(seed, shape, max_items);
            let layout = matrix::arrange(&problem).unwrap();
            let [plain, tuned] = [PLAIN, tuning].map(|tuning| {
                let mut watch = Watch::default();
                let outcome = solve_with_tuning(tuning, &problem, &layout, &mut watch);
                Solution::certified(&problem, outcome, Method::Flow, watch.steps)
                    .unwrap_or_else(|error| panic!("seed {seed}: {error}"))
            });
            let objective =
                |solution: &Solution| solution.optimum().map(|optimum| optimum.objective);
            assert_eq!(objective(&tuned), objective(&plain), "seed {seed}");
            optimal += u64::from(plain.optimum().is_some());
            other_steps += u64::from(tuned.steps != plain.steps);
        }
        assert!(
            (problems / 2..problems).contains(&optimal),
            "{optimal} of {problems} are optimal"
        );
        assert!(
            other_steps > problems / 40,
            "only {other_steps} of {problems} took other steps"
        );
    }
}

#[test]
fn tiny_blocks_agree_with_one_block() {
    for (block_edges, min_block_spans) in [(1, 0), (7, 0), (1, 2)] {
        let tuning = Tuning {
            simplex: SimplexTuning {
                block_edges,
                min_block_spans,
                ..PLAIN.simplex
            },
            ..PLAIN
        };
        check_against_plain(
            tuning,
            &[Shape::Columns, Shape::Windows, Shape::Ranges],
            60,
            300,
        );
        check_against_plain(
            tuning,
            &[Shape::Columns, Shape::Windows, Shape::Ranges],
            1200,
            40,
        );
    }
}

#[test]
fn the_compact_tree_agrees_with_the_local_one() {
    let tuning = Tuning {
        simplex: SimplexTuning {
            max_compact_limits: 1000,
            ..PLAIN.simplex
        },
        ..PLAIN
    };
    check_against_plain(tuning, &[Shape::Columns, Shape::Routes], 200, 800);
}

#[test]
fn paths_agree_with_the_simplex_method() {
    let at_once = Tuning {
        min_edges: 0,
        few_paths: u64::MAX,
        ..PLAIN
    };
    let after_simplex = Tuning {
        min_edges: 0,
        path_budget: 1,
        ..PLAIN
    };
    for tuning in [at_once, after_simplex] {
        check_against_plain(tuning, &[Shape::Columns, Shape::Windows], 40, 1500);
    }
    let for_long_items = Tuning {
        min_edges: 0,
        long_item: 0.0,
        max_long_paths: u64::MAX,
        ..PLAIN
    };
    check_against_plain(for_long_items, &[Shape::Columns], 300, 300);
}

#[test]
fn cost_scaling_agrees_with_the_simplex_method() {
    let at_once = Tuning {
        min_edges: 0,
        long_item: 0.0,
        ..PLAIN
    };
    let after_simplex = Tuning {
        min_edges: 0,
        long_item: 1.0,
        max_simplex_budget: 2,
        ..PLAIN
    };
    let with_flat_spread = Tuning {
        flat_spread: f64::INFINITY,
        ..at_once
    };
    for tuning in [at_once, after_simplex, with_flat_spread] {
        check_against_plain(tuning, &[Shape::Columns, Shape::Routes], 120, 1000);
    }
}

#[test]
fn augmenting_paths_agree_with_the_simplex_method() {
    for augmenting_budget in [u64::MAX, 2] {
        let tuning = Tuning {
            min_edges: 0,
            light_overflow: f64::INFINITY,
            augmenting_budget,
            ..PLAIN
        };
        check_against_plain(tuning, &[Shape::Routes], 60, 3000);
        check_against_plain(tuning, &[Shape::Routes, Shape::Depots], 600, 300);
    }
}

/// The plain method itself uses the shortlist (a table's first routes), so this test compares it
/// with the augmenting paths, which use none.
#[test]
fn a_shortlist_from_a_sample_agrees_with_augmenting_paths() {
    let tuning = Tuning {
        min_edges: 0,
        light_overflow: f64::INFINITY,
        augmenting_budget: u64::MAX,
        ..PLAIN
    };
    check_against_plain(tuning, &[Shape::Depots], 4000, 150);
}

#[test]
fn dominated_limits_change_no_answer() {
    let tuning = Tuning {
        min_edges: 0,
        few_items_per_limit: 1000,
        short_paths_budget: 0,
        ..PLAIN
    };
    check_against_plain(tuning, &[Shape::Columns], 40, 3000);
}

#[test]
fn the_greedy_pass_agrees_with_the_simplex_method() {
    check_against_plain(
        Tuning {
            min_edges: 0,
            ..PLAIN
        },
        &[Shape::Ranges],
        40,
        3000,
    );
}
