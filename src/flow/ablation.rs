//! A part of the benchmark: the engine with one strategy or threshold switched off at a time.
//! `benches/strategies.mjs` runs it, and `tuning.rs` defines the terms in the switches' names.

use super::solve_with_tuning;
use super::tuning::{TUNING, Tuning};
use crate::answer::{Outcome, Watch};
use crate::{Problem, matrix};
use cpu_time::ProcessTime;

/// A solve is stopped when it has taken this many times its usual time.
const MAX_SLOWDOWN: f64 = 10.0;
/// The slowdown above which a switch is reported even if the number of steps is the same.
const NOTABLE_SLOWDOWN: f64 = 2.0;
/// The slowdown above which a solve is timed only once.
const MAX_RETIMED_SLOWDOWN: f64 = 3.0;
/// How many more times a solve is timed after the first. The shortest time counts.
const RETIMINGS: usize = 2;

/// The name of a strategy, and a function that switches it off.
type Switch = (&'static str, fn(&mut Tuning));

const SWITCHES: [Switch; 19] = [
    ("dropping dominated limits", |tuning| {
        tuning.few_items_per_limit = 0
    }),
    ("the greedy pass", |tuning| tuning.uses_greedy = false),
    ("paths at once where a few units flow", |tuning| {
        tuning.few_paths = 0
    }),
    ("paths once the simplex method has done as much", |tuning| {
        tuning.path_budget = u64::MAX
    }),
    ("paths first where items are few", |tuning| {
        tuning.short_paths_budget = 0
    }),
    ("cost scaling for long items", |tuning| {
        tuning.long_item = f64::INFINITY
    }),
    ("no simplex method where rates are nearly equal", |tuning| {
        tuning.flat_spread = 0.0
    }),
    ("paths for long items where few units flow", |tuning| {
        tuning.max_long_paths = 0
    }),
    ("no cost scaling on a long line", |tuning| {
        tuning.max_line_length = f64::INFINITY
    }),
    ("augmenting paths", |tuning| tuning.augmenting_budget = 0),
    (
        "augmenting paths for a full table that nearly fits",
        |tuning| tuning.light_overflow = 0.0,
    ),
    (
        "no augmenting paths where depots have many shops",
        |tuning| tuning.max_displaced = f64::INFINITY,
    ),
    ("cost scaling for a crowded table", |tuning| {
        tuning.crowded_overflow = f64::INFINITY
    }),
    ("cost scaling for a table with few depots", |tuning| {
        tuning.wide_fan = f64::INFINITY
    }),
    ("blocks", |tuning| tuning.simplex.block_edges = u32::MAX),
    ("the compact tree", |tuning| {
        tuning.simplex.max_compact_limits = 0
    }),
    ("the estimate", |tuning| tuning.simplex.core_divisor = 1),
    ("no estimate where bundles are few", |tuning| {
        tuning.large_bundle = usize::MAX
    }),
    ("a table's first routes from a solved sample", |tuning| {
        tuning.simplex.min_sampled_fan = f64::INFINITY
    }),
];

/// Solves each problem in the folder that the variable `PROBLEMS` names. For each switch that
/// changes the solve, prints a line of JSON with the ratio of its time to the usual time.
#[test]
#[ignore = "a benchmark"]
fn each_strategy_switched_off() {
    for file in std::fs::read_dir(std::env::var("PROBLEMS").unwrap())
        .unwrap()
        .map(Result::unwrap)
    {
        let problem = Problem::from_json(&std::fs::read_to_string(file.path()).unwrap()).unwrap();
        let layout = matrix::arrange(&problem).unwrap();
        // Returns the seconds taken, the number of steps, and the optimal total if one was found.
        let timed_solve = |tuning: Tuning, time_limit: f64| {
            let began = ProcessTime::now();
            let clock = || began.elapsed().as_secs_f64();
            let mut watch = Watch::new(Some(&problem), &clock, Some(time_limit), None);
            let total = match solve_with_tuning(tuning, &problem, &layout, &mut watch) {
                Outcome::Optimal { x, .. } => Some(problem.total(&x)),
                _ => None,
            };
            (clock().min(time_limit), watch.steps, total)
        };
        let (first_time, usual_steps, optimum) = timed_solve(TUNING, f64::INFINITY);
        let best_time = |tuning: Tuning, first_time: f64| {
            (0..RETIMINGS)
                .map(|_| timed_solve(tuning, first_time).0)
                .fold(first_time, f64::min)
        };
        let usual_time = best_time(TUNING, first_time);
        for (name, switch) in SWITCHES {
            let mut tuning = TUNING;
            switch(&mut tuning);
            let (first_time, steps, total) = timed_solve(tuning, MAX_SLOWDOWN * usual_time);
            assert!(total.is_none() || total == optimum, "{name}, {file:?}");
            if steps != usual_steps || first_time > NOTABLE_SLOWDOWN * usual_time {
                let time = if first_time > MAX_RETIMED_SLOWDOWN * usual_time {
                    first_time
                } else {
                    best_time(tuning, first_time)
                };
                let ratio = time / usual_time;
                let problem = file.file_name().into_string().unwrap();
                println!(
                    "{}",
                    serde_json::json!({ "off": name, "problem": problem, "ratio": ratio })
                );
            }
        }
    }
}
