//! Tests on Example 1 of the paper that the decomposition comes from (see docs/method.md). Its
//! optimum is 64. After solving a pair of limits, a step splits the merged shares between the two
//! again. The example is run both with this crate's rule for that split, and with the splits that
//! the paper prints.

mod support;

use ladder_knapsack::*;
use support::stored_problem;

/// One split that the paper prints, in the form that `RunOptions::split` takes.
#[derive(serde::Deserialize)]
struct Split {
    limits: [usize; 2],
    shares: Vec<String>,
}

/// Starts a run that follows the paper's printed splits.
fn printed_run() -> Run {
    let splits: Vec<Split> =
        serde_json::from_str(include_str!("../www/src/model/examples/paper-splits.json")).unwrap();
    let mut options = RunOptions::default()
        .pairs(Pairs::Neighbours)
        .stop(StopRule::Limit);
    for split in splits {
        options = options.split(split.limits, split.shares);
    }
    start(&stored_problem("paper"), &options).unwrap()
}

/// Those of the item numbers whose entry in the selection `x` is positive.
fn chosen(items: impl IntoIterator<Item = usize>, x: &[u64]) -> Vec<usize> {
    items
        .into_iter()
        .zip(x)
        .filter(|&(_, &x)| x > 0)
        .map(|(item, _)| item)
        .collect()
}

/// Takes the run to its end, and returns item 5's share in limit 3.
fn settled_share(mut run: Run) -> f64 {
    seek(&mut run, usize::MAX).unwrap();
    let state = inspect(&run);
    assert!(state.bound - 64.0 < 1e-4);
    state.limits[2].shares[0] as f64 / state.denominator as f64
}

#[test]
fn the_equal_split_is_exact() {
    let state = inspect(&start(&stored_problem("paper"), &RunOptions::default()).unwrap());
    assert_eq!(state.bound, 65.5);
    // Item 6 has a share of 13/3 in limit 1.
    assert_eq!(3 * state.limits[0].shares[5], 13 * state.denominator);
}

#[test]
fn the_default_split_halves_the_gap_at_each_step() {
    let mut run = start(
        &stored_problem("paper"),
        &RunOptions::default()
            .pairs(Pairs::Neighbours)
            .stop(StopRule::Limit),
    )
    .unwrap();
    assert_eq!(
        [(); 4].map(|()| step(&mut run).unwrap().bound),
        [65.0, 64.5, 64.25, 64.125]
    );
}

#[test]
fn the_run_stops_once_the_gap_is_under_a_unit() {
    let mut run = start(&stored_problem("paper"), &RunOptions::default()).unwrap();
    let last = seek(&mut run, usize::MAX).unwrap().unwrap();
    assert!(64.0 < last.bound && last.bound < 65.0 && last.best == Some(64.0));
}

#[test]
fn the_printed_splits_give_the_printed_run() {
    let chosen_by_1_and_2 = [2, 4, 6, 7, 8, 9];
    let chosen_by_2_and_3 = [5, 6, 7, 8, 9, 11];
    // Each step has: the pair of limits; the cycle (the pass over the pairs, from 1); the pair's
    // objective in 300ths (equations 12, 15, 17, 19 and 21); the items that the pair chooses; and
    // the pair's optimum and the bound, each as a numerator and a denominator.
    let printed_steps = [
        (
            [1, 2],
            1,
            [1200, 1800, 2100, 2700, 2400, 2600, 2800, 1050, 1200, 900].as_slice(),
            chosen_by_1_and_2,
            (81, 2),
            (65, 1),
        ),
        (
            [2, 3],
            1,
            &[
                750, 1050, 2070, 2300, 2500, 2100, 2400, 1800, 1200, 900, 600,
            ],
            chosen_by_2_and_3,
            (419, 10),
            (322, 5),
        ),
        (
            [1, 2],
            2,
            &[1200, 1800, 2100, 2700, 2670, 2850, 3050, 1150, 1300, 950],
            chosen_by_1_and_2,
            (257, 6),
            (641, 10),
        ),
        (
            [2, 3],
            2,
            &[
                750, 1050, 1970, 2150, 2350, 2100, 2400, 1800, 1200, 900, 600,
            ],
            chosen_by_2_and_3,
            (1217, 30),
            (961, 15),
        ),
        (
            [1, 2],
            3,
            &[1200, 1800, 2100, 2700, 2691, 2940, 3150, 1140, 1290, 990],
            chosen_by_1_and_2,
            (217, 5),
            (6403, 100),
        ),
    ];
    let mut run = printed_run();
    for (limits, cycle, objective, solution, optimum, bound) in printed_steps {
        let this_step = step(&mut run).unwrap();
        let StepKind::Pair(pair) = &this_step.kind else {
            panic!("{this_step:?}")
        };
        let in_run_units = |(numerator, denominator): (i128, i128)| {
            numerator * this_step.denominator / denominator
        };
        assert_eq!(
            this_step
                .limits
                .iter()
                .map(|limit| limit.number())
                .collect::<Vec<_>>(),
            limits
        );
        assert_eq!(
            pair.merged,
            objective
                .iter()
                .map(|&numerator| in_run_units((numerator, 300)))
                .collect::<Vec<_>>()
        );
        assert_eq!(
            chosen(pair.items.iter().map(|item| item.number()), &pair.x),
            solution
        );
        assert_eq!(
            (pair.optimum, this_step.exact_bound),
            (in_run_units(optimum), in_run_units(bound))
        );
        // The printed splits are those of the first four steps.
        assert_eq!((this_step.cycle, pair.given), (cycle, this_step.number < 5));
    }
}

#[test]
fn item_5_tends_to_the_share_3_in_limit_3() {
    let default_run = start(
        &stored_problem("paper"),
        &RunOptions::default().stop(StopRule::Limit),
    )
    .unwrap();
    for run in [printed_run(), default_run] {
        assert!((settled_share(run) - 3.0).abs() < 1e-4);
    }
}

#[test]
fn a_wrong_split_is_refused() {
    let wrong = [
        (
            [1, 2],
            ["4", "6", "3.5", "4.5", "4", "13/3", "14/3"],
            "not equivalent",
        ),
        (
            [1, 2],
            ["5", "6", "4.5", "5.5", "5.1", "16/3", "17/3"],
            "do not both hold",
        ),
        (
            [1, 2],
            ["4", "6", "4.5", "5.5", "5.1", "16/0", "17/3"],
            "not a number",
        ),
        (
            [2, 1],
            ["4", "6", "4.5", "5.5", "5.1", "16/3", "17/3"],
            "one share for each",
        ),
        (
            [1, 4],
            ["4", "6", "4.5", "5.5", "5.1", "16/3", "17/3"],
            "two different limits",
        ),
    ];
    for (limits, shares, expected_text) in wrong {
        let error = start(
            &stored_problem("paper"),
            &RunOptions::default().split(limits, shares),
        )
        .err()
        .unwrap();
        assert!(
            error.to_string().contains(expected_text)
                && error.path().unwrap().starts_with("splits[0]"),
            "{error}"
        );
    }
}

#[test]
fn there_are_exactly_two_optima() {
    let found = optima(&stored_problem("paper"), 100).unwrap();
    let mut sets: Vec<_> = found.solutions.iter().map(|x| chosen(1.., x)).collect();
    sets.sort();
    assert_eq!(
        sets,
        [vec![2, 4, 6, 7, 8, 9, 11, 12], vec![2, 5, 6, 7, 8, 9, 11]]
    );
    assert!(found.complete);
}
