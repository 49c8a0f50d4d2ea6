//! Times `analyze` at sizes ten times apart: `cargo bench --bench recognition`.
//!
//! `docs/matrices.md` defines a *ladder*, and the *witness* that a matrix is not convex.

#[path = "../tests/support/mod.rs"]
mod support;

use ladder_knapsack::{Goal, Limit, Problem, Shape, analyze};
use std::time::Instant;
use support::Random;

/// The numbers of items.
const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];
const RUNS: usize = 3;

/// Makes the limits of a problem with the given number of items.
type Family = fn(&mut Random, usize) -> Vec<Limit>;

/// Each family's name, its generator, and the shape that `analyze` must find.
const FAMILIES: [(&str, Family, Shape); 4] = [
    ("shuffled ladder", shuffled_ladder, Shape::GeneralLadder),
    ("shuffled intervals", shuffled_intervals, Shape::OtherConvex),
    (
        "shuffled ring, all of it the witness",
        shuffled_ring,
        Shape::NotConvex,
    ),
    ("nested ranges", nested_ranges, Shape::GeneralLadder),
];

/// Turns ranges of items into limits that list them, with the items renumbered and the limits
/// reordered at random. A range past the last item wraps round.
fn shuffled(random: &mut Random, items: usize, rows: Vec<std::ops::Range<usize>>) -> Vec<Limit> {
    let mut numbers: Vec<usize> = (1..=items).collect();
    random.shuffle(&mut numbers);
    let limit =
        |row: std::ops::Range<usize>| Limit::at_most(1).items(row.map(|j| numbers[j % items]));
    let mut limits: Vec<Limit> = rows.into_iter().map(limit).collect();
    random.shuffle(&mut limits);
    limits
}

/// A limit starts about every 10 items, and has about 50 of them.
fn shuffled_ladder(random: &mut Random, items: usize) -> Vec<Limit> {
    let rows = (0..items / 10)
        .map(|i| 10 * i + random.below(10)..items.min(10 * i + 50 + random.below(10)))
        .collect();
    shuffled(random, items, rows)
}

/// A limit starts at every second item, and has 1 to 20 of them.
fn shuffled_intervals(random: &mut Random, items: usize) -> Vec<Limit> {
    let rows = (0..items / 2)
        .map(|i| 2 * i..items.min(2 * i + 1 + random.below(20)))
        .collect();
    shuffled(random, items, rows)
}

/// Each limit has an item and the next one, all round a circle.
fn shuffled_ring(random: &mut Random, items: usize) -> Vec<Limit> {
    shuffled(random, items, (0..items).map(|i| i..i + 2).collect())
}

fn nested_ranges(_: &mut Random, items: usize) -> Vec<Limit> {
    (1..=items / 2)
        .map(|k| Limit::at_most(1).range(k..=items + 1 - k))
        .collect()
}

fn main() {
    println!("| matrix | items | ones | ms, best of {RUNS} |\n| --- | --- | --- | --- |");
    for (name, family, shape) in FAMILIES {
        for items in SIZES {
            let limits = family(&mut Random::new(1), items);
            let problem =
                Problem::new(Goal::Max, vec![1.0; items], limits).expect("the family is valid");
            let mut best_seconds = f64::INFINITY;
            let mut ones = 0;
            for _ in 0..RUNS {
                let began = Instant::now();
                let analysis = analyze(&problem);
                best_seconds = best_seconds.min(began.elapsed().as_secs_f64());
                ones = analysis.ones;
                assert_eq!(analysis.shape, shape);
            }
            println!(
                "| {name} | {items} | {ones} | {:.1} |",
                1000.0 * best_seconds
            );
        }
    }
}
