//! Times this crate on a problem written by `forms.mjs`. Usage: native METHOD PROBLEM [SOLVES]
//!
//! METHOD is one of the crate's, or `paper`, which is the decomposition with pair steps in turn.
//! `items` and `limits` time a solve with `sensitivity` for 100 evenly spaced items or limits.
//!
//! Prints a line of JSON for each solve. The processor time runs from plain numbers to the
//! certified solution.

use cpu_time::ProcessTime;
use ladder_knapsack::{
    Error, Goal, Item, Limit, Method, Pairs, Pins, Problem, SolveOptions, sensitivity, solve,
};

/// Builds the problem from the lines of numbers that `problemText` in `forms.mjs` writes. A span
/// there starts from 0 and excludes its end, and a `max` of -1 means none.
fn build_problem(lines: &[Vec<i64>]) -> Problem {
    let [gains, copies, min, max, columns, rows, lists @ ..] = lines else {
        panic!("a problem has six lines or more")
    };
    let range = |spans: &[i64], k: usize| {
        spans
            .get(2 * k..2 * k + 2)
            .map(|span| span[0] as usize + 1..=span[1] as usize)
    };
    let item = |j: usize| {
        let item = Item::new(gains[j] as f64).copies(copies[j] as u64);
        if let Some(range) = range(columns, j) {
            item.limits(range)
        } else {
            item
        }
    };
    let limit = |i: usize| {
        let lower = min[i] as u64;
        let limit = u64::try_from(max[i])
            .map_or(Limit::at_least(lower), |upper| Limit::between(lower, upper));
        match (range(rows, i), lists.get(i)) {
            (Some(range), _) => limit.range(range),
            (_, Some(list)) => limit.items(list.iter().map(|&j| j as usize + 1)),
            _ => limit,
        }
    };
    Problem::new(
        Goal::Max,
        (0..gains.len()).map(item),
        (0..min.len()).map(limit),
    )
    .unwrap()
}

/// Solves the problem. Returns the optimum, if it has one, and the steps, if they are counted.
fn run_method(problem: &Problem, method: &str) -> Result<(Option<f64>, Option<u64>), Error> {
    let evenly_spaced = |count: usize| (0..100).map(|k| 1 + k * count / 100).collect::<Vec<_>>();
    let run_sensitivity = |items: &[usize], limits: &[usize]| {
        sensitivity(
            problem,
            items,
            limits,
            &Pins::default(),
            SolveOptions::default(),
        )
        .map(|found| (found.objective, None))
    };
    let options = match method {
        "items" => return run_sensitivity(&evenly_spaced(problem.item_count()), &[]),
        "limits" => return run_sensitivity(&[], &evenly_spaced(problem.limit_count())),
        "paper" => SolveOptions::default()
            .method(Method::Decomposition)
            .pairs(Pairs::All),
        name => SolveOptions::default().method(name.parse()?),
    };
    solve(problem, options).map(|solution| {
        (
            solution.optimum().map(|optimum| optimum.objective),
            solution.steps,
        )
    })
}

/// The most memory that the process has held, or `None` on a system without Linux's `/proc`.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status
        .split_once("VmHWM:")?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [method, path, solves @ ..] = &arguments[..] else {
        return eprintln!("Run `node benches/run.mjs`.");
    };
    let numbers = |line: &str| {
        line.split_whitespace()
            .map(|number| number.parse().unwrap())
            .collect()
    };
    let lines: Vec<Vec<i64>> = std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .map(numbers)
        .collect();
    // An empty object tells `solvers.mjs` that the input has been read.
    println!("{{}}");
    let solve_count = solves
        .first()
        .map_or(usize::MAX, |solves| solves.parse().unwrap());
    for _ in 0..solve_count {
        let began = ProcessTime::now();
        let Ok((total, steps)) = run_method(&build_problem(&lines), method) else {
            return println!(r#"{{"refused": true}}"#);
        };
        let ms = 1000.0 * began.elapsed().as_secs_f64();
        println!(
            "{}",
            serde_json::json!({ "ms": ms, "total": total, "steps": steps, "megabytes": peak_megabytes() })
        );
    }
}
