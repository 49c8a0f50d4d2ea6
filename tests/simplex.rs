//! Tests of the simplex method and of `relax`, which solves the linear relaxation. Small problems
//! are compared with brute force, and for larger ones the prices must prove the optimum.

mod support;

use ladder_knapsack::{
    Code, Goal, Item, Limit, Method, Problem, Relaxation, SolveOptions, Status, relax, solve,
};
use std::time::Duration;
use support::{Case, Random, SHAPES, stored_problem};

fn simplex() -> SolveOptions<'static> {
    SolveOptions::default().method(Method::Simplex)
}

#[test]
fn known_problems_have_their_optima() {
    for (name, objective) in [
        ("paper", 64.0),
        ("stall", 50.0),
        ("cents", 0.3),
        ("shifts", 1340.0),
    ] {
        let solution = solve(&stored_problem(name), simplex()).unwrap();
        assert_eq!(
            (solution.optimum().unwrap().objective, solution.method),
            (objective, Method::Simplex)
        );
    }
    let empty = Problem::new(Goal::Max, [0.0; 0], []).unwrap();
    assert_eq!(
        solve(&empty, simplex())
            .unwrap()
            .optimum()
            .unwrap()
            .objective,
        0.0
    );
}

#[test]
fn small_problems_of_every_shape_and_status() {
    let mut random = Random::new(1);
    for trial in 0..2000 {
        let mut case = Case::small(&mut random, SHAPES[trial % 4]);
        if trial % 5 == 0 {
            case.copies[0] = None;
        }
        case.assert_solved(&solve(&case.problem(), simplex()).unwrap());
    }
}

#[test]
fn larger_problems_are_proved() {
    let mut random = Random::new(2);
    for trial in 0..40 {
        let case = Case::feasible(&mut random, SHAPES[trial % 4], 120, 40);
        case.assert_proved(&solve(&case.problem(), simplex()).unwrap());
    }
}

#[test]
fn huge_values_that_differ_in_the_last_digit_are_proved_or_refused() {
    let mut random = Random::new(3);
    for trial in 0..400 {
        // Values of 30 bits must be proved. Those of 45 bits may be refused as too large.
        let bits = if trial < 200 { 30 } else { 45 };
        let mut case = Case::feasible(&mut random, SHAPES[trial % 4], 30, 12);
        case.values
            .fill_with(|| (random.int(-1, 3) << (bits - 1)) + random.int(0, 5));
        match solve(&case.problem(), simplex()) {
            Ok(solution) => {
                case.assert_proved(&solution);
            }
            Err(error) => assert_eq!((error.code(), bits), (Code::TooLarge, 45)),
        }
    }
}

#[test]
fn too_large_a_problem_is_refused_at_once() {
    let wide = Problem::new(Goal::Max, vec![1.0; 10_001], []).unwrap();
    let dense = Problem::new(
        Goal::Max,
        vec![1.0; 1_001],
        vec![Limit::at_most(1).range(1..=1_001); 1_000],
    )
    .unwrap();
    for problem in [wide, dense] {
        assert_eq!(
            solve(&problem, simplex()).unwrap_err().code(),
            Code::TooLarge
        );
        assert_eq!(relax(&problem).unwrap_err().code(), Code::TooLarge);
    }
}

#[test]
fn simplex_keeps_to_a_time_limit() {
    let solution = solve(
        &stored_problem("paper"),
        simplex().time_limit(Duration::ZERO),
    )
    .unwrap();
    assert!(matches!(solution.status, Status::Stopped(_)));
}

/// `cases/triangle.json` has three items and a limit on each two of them, so it is not convex.
#[test]
fn the_triangle_is_refused_and_its_relaxation_takes_halves() {
    assert_eq!(
        solve(&stored_problem("triangle"), simplex())
            .unwrap_err()
            .code(),
        Code::NotConvex
    );
    let Ok(Relaxation::Optimal {
        objective,
        x,
        fractional,
        ..
    }) = relax(&stored_problem("triangle"))
    else {
        panic!()
    };
    assert_eq!((objective, x, fractional.len()), (1.5, vec![0.5; 3], 3));
}

#[test]
fn a_relaxation_may_be_whole_infeasible_or_unbounded() {
    let Ok(Relaxation::Optimal {
        objective,
        fractional,
        ..
    }) = relax(&stored_problem("shifts"))
    else {
        panic!()
    };
    assert_eq!((objective, fractional), (1340.0, vec![]));
    let relaxed = |item: Item, limit: Limit| {
        relax(&Problem::new(Goal::Max, [item], [limit.items([1])]).unwrap())
    };
    assert_eq!(
        relaxed(Item::new(1.0), Limit::at_least(2)),
        Ok(Relaxation::Infeasible)
    );
    assert_eq!(
        relaxed(Item::new(1.0).unlimited(), Limit::at_least(2)),
        Ok(Relaxation::Unbounded)
    );
}
