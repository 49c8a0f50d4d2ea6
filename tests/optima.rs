//! Tests of `optima`, which lists the optimal selections, against brute force.

mod support;

use ladder_knapsack::{Goal, Item, Limit, Presence, Problem, optima};
use std::collections::BTreeSet;
use support::{Case, Random, SHAPES};

#[test]
fn every_optimum_is_listed_once_and_each_item_is_in_all_some_or_none() {
    let mut random = Random::new(1);
    for trial in 0..3000 {
        let mut case = match trial % 3 {
            0 => Case::small(&mut random, SHAPES[trial % 4]),
            _ => Case::feasible(&mut random, SHAPES[trial % 4], 7, 4),
        };
        // Few distinct values give many ties, and so many optima.
        for value in &mut case.values {
            *value %= 3;
        }
        let expected = case.brute_force();
        let found = optima(&case.problem(), 100_000).unwrap();
        let mut listed: Vec<Vec<i64>> = found
            .solutions
            .iter()
            .map(|x| x.iter().map(|&x| x as i64).collect())
            .collect();
        listed.sort();
        assert_eq!((&listed, found.complete), (&expected, true), "{case:?}");

        let presence = |j: usize| match expected.iter().filter(|x| x[j] > 0).count() {
            0 => Presence::None,
            count if count == expected.len() => Presence::All,
            _ => Presence::Some,
        };
        let first_only = optima(&case.problem(), 1).unwrap();
        assert_eq!(
            first_only.items,
            (0..case.values.len()).map(presence).collect::<Vec<_>>(),
            "{case:?}"
        );
        assert_eq!(first_only.complete, expected.len() <= 1);
    }
}

#[test]
fn a_huge_or_infinite_list_of_optima_is_cut_short() {
    let huge = Problem::new(Goal::Max, [1.0; 100], [Limit::at_most(50).range(1..=100)]);
    let infinite = Problem::new(
        Goal::Min,
        [Item::new(0.0).unlimited()],
        [Limit::at_least(2).range(1..=1)],
    );
    for problem in [huge, infinite] {
        let found = optima(&problem.unwrap(), 20).unwrap();
        assert_eq!(
            (
                found.solutions.iter().collect::<BTreeSet<_>>().len(),
                found.complete
            ),
            (20, false)
        );
    }
}

#[test]
fn an_unbounded_problem_has_no_optima() {
    let found = optima(
        &Problem::new(Goal::Max, [Item::new(1.0).unlimited()], []).unwrap(),
        5,
    )
    .unwrap();
    assert!(found.solutions.is_empty() && found.complete);
}
