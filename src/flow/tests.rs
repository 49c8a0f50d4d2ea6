//! Paths against the simplex method, on problems too small to reach them by the usual plan.

use super::{Plan, solve_by};
use crate::answer::Watch;
use crate::{Goal, Item, Limit, Method, Problem, Solution, matrix};

/// Windows, nested rows or columns; one-sided or two-sided; with equal, negative or mixed values.
fn random_problem(seed: u64) -> Problem {
    let mut state = seed;
    let mut below = |count: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % count
    };
    let (items, limits, width) = (1 + below(40), 1 + below(12), 1 + below(8));
    let (shape, sides, (lowest, values)) = (below(3), below(3), [(3.0, 1), (-9.0, 10), (-5.0, 30)][below(3)]);
    let (mut all_items, mut all_limits) = (Vec::new(), Vec::new());
    for _ in 0..items {
        let item = Item::new(lowest + below(values) as f64).copies(below(4) as u64);
        let first = 1 + below(limits);
        all_items.push(if shape == 0 && below(9) > 0 {
            item.limits(first..=limits.min(first + below(5)))
        } else {
            item
        });
    }
    for _ in 0..limits {
        let (min, room, first) = (below(3) as u64, below(4) as u64, 1 + below(items));
        let limit = [Limit::at_most(room), Limit::at_least(min), Limit::between(min, min + room)][sides].clone();
        let last = items.min(first + if shape == 1 { width } else { below(items) });
        all_limits.push(if shape == 0 { limit } else { limit.range(first..=last) });
    }
    Problem::new(Goal::Max, all_items, all_limits).unwrap()
}

#[test]
fn every_plan_proves_the_same_optimum() {
    let simplex = Plan { least_edges: usize::MAX, few_paths: 0, patience: 0 };
    let paths = Plan { least_edges: 0, few_paths: u64::MAX, patience: 0 };
    let impatient = Plan { least_edges: 0, few_paths: 0, patience: 1 };
    let (mut optimal, mut other_route) = (0, 0);
    for seed in 0..6000 {
        let problem = random_problem(seed);
        let layout = matrix::arrange(&problem).unwrap();
        let [first, second, third] = [simplex, paths, impatient].map(|plan| {
            let mut watch = Watch::default();
            let outcome = solve_by(plan, &problem, &layout, &mut watch);
            Solution::certified(&problem, outcome, Method::Flow, watch.steps)
                .unwrap_or_else(|error| panic!("seed {seed}: {error}"))
        });
        let objective = |solution: &Solution| solution.optimum().map(|optimum| optimum.objective);
        assert_eq!([objective(&second), objective(&third)], [objective(&first); 2], "seed {seed}");
        optimal += usize::from(first.optimum().is_some());
        other_route += usize::from(first.steps != second.steps);
    }
    assert!((2000..5500).contains(&optimal) && other_route > 2000, "{optimal} optimal, {other_route} by paths");
}
