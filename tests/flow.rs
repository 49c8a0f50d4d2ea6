//! The fast engine against brute force, and against its own proof where brute force cannot reach.

mod support;

use ladder_knapsack::{Code, SolveOptions, solve};
use support::{Case, Random, SHAPES, known};

#[test]
fn small_problems_agree_with_brute_force() {
    let mut random = Random::new(1);
    for round in 0..8000 {
        let mut case = Case::small(&mut random, SHAPES[round % 4]);
        if round % 5 == 0 {
            case.copies[0] = None;
        }
        match solve(&case.problem(), SolveOptions::default()) {
            Err(error) if error.code() == Code::NotConvex => {}
            solution => case.assert_solved(&solution.unwrap()),
        }
    }
}

#[test]
fn larger_problems_are_proved() {
    let mut random = Random::new(2);
    for round in 0..400 {
        let (items, limits) = (1 + random.below(300), 1 + random.below(100));
        let case = Case::feasible(&mut random, SHAPES[round % 2], items, limits);
        case.assert_proved(&solve(&case.problem(), SolveOptions::default()).unwrap());
    }
}

#[test]
fn known_problems_have_their_optima() {
    for (name, objective) in [("paper", 64.0), ("stall", 50.0)] {
        assert_eq!(solve(&known(name), SolveOptions::default()).unwrap().optimum().unwrap().objective, objective);
    }
}
