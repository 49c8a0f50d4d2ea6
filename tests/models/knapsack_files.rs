//! Knapsack and assignment files, as courses and benchmarks give them.

use crate::support::Random;
use crate::{answers, assert_contains, notes, reading, refusal, total, total_with};
use ladder_knapsack::{Goal, ReadOptions, Role, SolveOptions, solve};

/// An instance in the format of Pisinger's benchmarks: `n` items, the capacity `c` and the optimum
/// `z`, and then each item's number, value, weight and copies in the optimum.
const PISINGER: &str =
    "knapPI_1\nn 4\nc 7\nz 16\ntime 0.00\n1,9,4,1\n2,7,3,1\n3,10,5,0\n4,3,2,0\n-----\n";

#[test]
fn one_knapsack_reads_the_same_in_every_layout() {
    let layouts = [
        "4 7\n9 4\n7 3\n10 5\n3 2",
        "7 4\n9 4\n7 3\n10 5\n3 2",
        "4,7\r\n9,4\r\n7,3\r\n10,5\r\n3,2\r\n",
        "4 7\n9 4\n7 3\n10 5\n3 2\n1 1 0 0",
        "# kplib\n4\n7\n\n9\t4\n7\t3\n10\t5\n3\t2",
        "4\n0 9 4\n1 7 3\n2 10 5\n3 3 2\n7",
        "4 7\n9 7 10 3\n4 3 5 2",
        "4 0.7\n9 0.4\n7 0.3\n10 0.5\n3 0.2",
        "4 1 16\n9 7\n10 3 4 3\n5 2 7",
        "1 4 // m and n\n9 7 10 3\n7\n4 3 5 2\n16",
        PISINGER,
    ];
    for file in layouts {
        // No method is named: these files ask for the search themselves.
        let problem = reading(file, &ReadOptions::default()).problem;
        let solution = solve(&problem, SolveOptions::default()).unwrap();
        let optimum = solution.optimum().unwrap();
        assert_eq!(
            (optimum.objective, &optimum.x[..]),
            (16.0, &[1, 1, 0, 0][..]),
            "{file}"
        );
    }
}

#[test]
fn the_column_of_values_is_named_and_may_be_swapped() {
    let file = "3 6\n4 9\n3 7\n2 3";
    let defaults = ReadOptions::default();
    assert_contains(notes(file, &defaults), "the first is taken as its value");
    assert_eq!(total(file), Some(2.0));
    assert_eq!(
        total_with(file, &defaults.column(Role::Value, 2)),
        Some(12.0)
    );
}

#[test]
fn a_count_that_the_items_do_not_match_is_refused() {
    let defaults = ReadOptions::default();
    assert_contains(
        refusal(PISINGER.replace("2,7,3", "2,,3"), &defaults),
        "Line 7: ",
    );
    assert_contains(
        refusal("4\n7\n9 4\n7 3\n10 5", &defaults),
        "as 4, but lists 3",
    );
    assert_contains(
        refusal(PISINGER.replace("4,3,2,0\n", ""), &defaults),
        "as 4, but lists 3",
    );
}

#[test]
fn one_of_several_instances_is_chosen_by_its_number() {
    let files = [
        format!("{PISINGER}\n{}", PISINGER.replace("c 7", "c 5")),
        "2\n4 1 0\n9 7 10 3\n4 3 5 2\n7\n4 1 0\n9 7 10 3\n4 3 5 2\n5".to_owned(),
    ];
    for file in files {
        assert_eq!(
            answers(&file, &ReadOptions::default()),
            ["sheet=1", "sheet=2"]
        );
        assert_eq!(
            total_with(&file, &ReadOptions::default().sheet("2")),
            Some(10.0)
        );
    }
}

#[test]
fn assignments_may_wrap_their_lines() {
    assert_eq!(total("3\n4 9\n7\n6 2\n8\n5 7\n1"), Some(7.0));
    let generalized = "1\n2 3\n4 1 3\n2 5 1\n2 2 2\n3 3 3\n4 3";
    assert_eq!(
        answers(generalized, &ReadOptions::default()),
        ["goal=max", "goal=min"]
    );
    assert_eq!(
        total_with(generalized, &ReadOptions::default().goal(Goal::Max)),
        Some(12.0)
    );
}

#[test]
fn temporal_knapsacks_agree_with_brute_force() {
    const PERIODS: i64 = 12;
    let mut random = Random::new(5);
    for _ in 0..60 {
        let capacity = random.int(1, 9);
        let mut items = Vec::new();
        for _ in 0..random.int(3, 8) {
            let start = random.int(0, PERIODS / 2);
            let end = start + random.int(0, PERIODS / 2);
            items.push([random.int(1, 20), random.int(0, 6), start, end]);
        }
        let mut best = 0;
        for subset in 0..1_u32 << items.len() {
            let chosen = || {
                items
                    .iter()
                    .enumerate()
                    .filter(|(j, _)| subset >> j & 1 == 1)
            };
            let load = |period| {
                let present =
                    chosen().filter(|(_, [.., start, end])| (*start..*end).contains(&period));
                present.map(|(_, [_, weight, ..])| weight).sum::<i64>()
            };
            if (0..PERIODS).all(|period| load(period) <= capacity) {
                best = best.max(chosen().map(|(_, [value, ..])| value).sum());
            }
        }
        let lines: String = items
            .iter()
            .map(|[value, weight, start, end]| format!("{value} {weight} {start} {end}\n"))
            .collect();
        let file = format!("{}\n{capacity}\n{lines}", items.len());
        assert_eq!(total(&file), Some(best as f64), "{file}");
    }
}
