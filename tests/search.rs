//! Tests of the features that can make a problem non-convex (item sizes, weights in a limit, and
//! ranges that wrap round), and of the search that solves such problems. Small problems are
//! compared with brute force.

mod support;

use ladder_knapsack::{
    Code, Convexity, Goal, Item, Limit, Method, Problem, Relaxation, RunOptions, Solution,
    SolveOptions, Status, StepKind, analyze, minor, optima, relax, solve, start, step,
};
use std::ops::ControlFlow;
use std::time::Duration;
use support::Random;
use support::dense::{Dense, dot};

fn solve_auto(problem: &Problem) -> Solution {
    solve(problem, SolveOptions::default().method(Method::Auto)).unwrap()
}

fn knapsack(values: &[f64], sizes: &[u64], capacity: u64) -> Problem {
    let items = values
        .iter()
        .zip(sizes)
        .map(|(&value, &size)| Item::new(value).size(size));
    Problem::new(
        Goal::Max,
        items,
        [Limit::at_most(capacity).range(1..=sizes.len())],
    )
    .unwrap()
}

/// A problem that the search cannot finish soon: 600 jobs of mixed sizes compete for one machine
/// over 100 periods.
fn crowded_jobs() -> Problem {
    let mut random = Random::new(5);
    let job = |_| {
        let from = 1 + random.below(80);
        Item::new(random.int(1, 100) as f64)
            .size(random.int(10, 100) as u64)
            .limits(from..=from + random.below(20))
    };
    Problem::new(
        Goal::Max,
        (0..600).map(job).collect::<Vec<_>>(),
        vec![Limit::at_most(900); 100],
    )
    .unwrap()
}

#[test]
fn auto_agrees_with_brute_force() {
    let mut random = Random::new(1);
    let mut searched = 0;
    for trial in 0..4000 {
        // The scale multiplies values and weights. Past a million, the search does not trust
        // floating point, and proves the optimum by its sweep (see docs/search.md).
        let case = Dense::small(&mut random, [1, 1, 1000, 1_000_000_000_000][trial % 4]);
        let solution = solve_auto(&case.problem);
        case.assert_solved(&solution);
        let analysis = analyze(&case.problem);
        let is_convex = analysis.convex != Convexity::No || analysis.transport.is_some();
        assert_eq!(
            solution.method,
            if is_convex {
                Method::Flow
            } else {
                Method::Search
            },
            "{case:?}"
        );
        searched += usize::from(!is_convex);
    }
    assert!((1000..3000).contains(&searched), "{searched}");
}

#[test]
fn every_other_function_handles_or_refuses_sizes_weights_and_wrapping() {
    let mut random = Random::new(2);
    for _ in 0..800 {
        let case = Dense::small(&mut random, 1);
        let problem = &case.problem;
        let best = case.best_total();
        if let (Relaxation::Optimal { objective, x, .. }, Some(best)) =
            (relax(problem).unwrap(), best)
        {
            assert!(
                case.sign as f64 * (objective - best as f64) > -1e-6,
                "{case:?}"
            );
            for (row, min, max) in &case.rows {
                let count: f64 = row
                    .iter()
                    .zip(&x)
                    .map(|(&weight, x)| weight as f64 * x)
                    .sum();
                assert!(
                    *min as f64 - 1e-4 < count && count < *max as f64 + 1e-4,
                    "{case:?}"
                );
            }
        }
        let convex_results = [Method::Flow, Method::Decomposition, Method::Simplex]
            .map(|method| solve(problem, SolveOptions::default().method(method)));
        let listed = optima(problem, 50);
        let run = start(problem, &RunOptions::default());
        if solve_auto(problem).method == Method::Search {
            for error in convex_results
                .into_iter()
                .map(Result::err)
                .chain([listed.err(), run.err()])
            {
                assert!(
                    error.is_some_and(|error| error.code() == Code::NotConvex
                        && error.to_string().contains("auto"))
                );
            }
            continue;
        }
        for solution in convex_results {
            case.assert_solved(&solution.unwrap());
        }
        let listed = listed.unwrap().solutions;
        assert_eq!(listed.is_empty(), best.is_none());
        for x in listed
            .into_iter()
            .map(|x| x.into_iter().map(|x| x as i64).collect::<Vec<_>>())
        {
            assert!(
                case.allows(&x) && Some(dot(&case.values, &x)) == best,
                "{case:?}"
            );
        }
        let mut run = run.unwrap();
        let step_to_solution = |_| {
            if let StepKind::Done { solution } = step(&mut run).unwrap().kind {
                Some(solution)
            } else {
                None
            }
        };
        case.assert_solved(&(0..10_000).find_map(step_to_solution).unwrap());
    }
}

#[test]
fn sizes_weights_and_wrapping_survive_json() {
    let mut random = Random::new(3);
    for _ in 0..1000 {
        let problem = Dense::small(&mut random, 1).problem;
        assert_eq!(
            Problem::from_json(&serde_json::to_string(&problem).unwrap()).unwrap(),
            problem
        );
    }
}

#[test]
fn only_a_size_or_cyclic_makes_auto_the_default() {
    let method = |json: &str| {
        solve(&Problem::from_json(json).unwrap(), SolveOptions::default()).map(|found| found.method)
    };
    let weighted = r#""items": [3, 4], "limits": [{"items": [1, 2], "weights": [2, 3], "max": 4}]"#;
    assert_eq!(
        method(&format!("{{{weighted}}}")).unwrap_err().code(),
        Code::NotConvex
    );
    assert_eq!(
        method(&format!(r#"{{"cyclic": false, {weighted}}}"#))
            .unwrap_err()
            .code(),
        Code::NotConvex
    );
    assert_eq!(
        method(&format!(r#"{{"cyclic": true, {weighted}}}"#)),
        Ok(Method::Search)
    );
    assert_eq!(
        solve(&knapsack(&[3.0, 4.0], &[2, 3], 4), SolveOptions::default())
            .unwrap()
            .method,
        Method::Search
    );
}

#[test]
fn equal_sizes_are_proved_by_the_price_of_a_copy() {
    let solution = solve_auto(&knapsack(&[5.0, 4.0, 4.0], &[3, 3, 3], 7));
    let optimum = solution.optimum().unwrap();
    assert_eq!(
        (
            solution.method,
            optimum.objective,
            &optimum.used,
            &optimum.prices
        ),
        (Method::Flow, 9.0, &vec![6], &vec![4.0])
    );
}

#[test]
fn five_days_on_and_two_off_need_twenty_three_people() {
    // Each item works five days from `day`, wrapping round the end of the week.
    let rotas = (1..=7).map(|day| Item::new(1.0).unlimited().ends(day, (day + 3) % 7 + 1));
    let week = Problem::cyclic(
        Goal::Min,
        rotas,
        [17, 13, 15, 19, 14, 16, 11].map(Limit::at_least),
    )
    .unwrap();
    assert_eq!(solve_auto(&week).optimum().unwrap().objective, 23.0);
    let Ok(Relaxation::Optimal { objective, .. }) = relax(&week) else {
        panic!("the relaxation has no optimum")
    };
    assert!((objective - 67.0 / 3.0).abs() < 1e-9);
}

#[test]
fn unequal_weights_are_named_by_analyze_and_refused_by_minor() {
    let problem = knapsack(&[1.0; 3], &[1, 1, 4], 4);
    let uneven = analyze(&problem).uneven.unwrap();
    assert_eq!(
        (
            uneven.limit.number(),
            uneven.items.map(|item| item.number()),
            uneven.weights
        ),
        (1, [1, 3], [1, 4])
    );
    assert_eq!(minor(&problem, &[1], &[2]).unwrap().value, 1);
    assert_eq!(
        minor(&problem, &[1], &[3]).unwrap_err().code(),
        Code::NotConvex
    );
}

#[test]
fn a_search_finds_unbounded_items_and_small_conflicts() {
    let items = || {
        [2, 5]
            .map(|size| Item::new(1.0).size(size))
            .into_iter()
            .chain([Item::new(1.0).unlimited()])
    };
    let status =
        |limits: Vec<Limit>| solve_auto(&Problem::new(Goal::Max, items(), limits).unwrap()).status;
    let unbounded = status(vec![Limit::at_most(6).range(1..=2)]);
    assert!(matches!(unbounded, Status::Unbounded { item } if item.number() == 3));
    let limits = vec![
        Limit::at_least(1).range(1..=3),
        Limit::between(3, 4).range(1..=2),
        Limit::at_most(9).range(1..=2),
    ];
    let Status::Infeasible { conflict } = status(limits) else {
        panic!("it is feasible")
    };
    assert!(conflict.len() == 1 && conflict[0].number() == 2);
}

#[test]
fn a_stopped_search_has_a_selection_and_a_bound_and_can_go_on() {
    let problem = crowded_jobs();
    // The best total and the bound at each progress report. Neither may ever get worse.
    let mut reports = Vec::new();
    let options = SolveOptions::default().on_progress(|progress| {
        reports.extend(progress.best.zip(progress.bound));
        if reports.len() < 3 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    let Status::Stopped(stopped) = solve(&problem, options).unwrap().status else {
        panic!("it ended")
    };
    let total = stopped.objective.unwrap();
    let bound = stopped.bound.unwrap();
    reports.push((total, bound));
    assert!(
        reports.windows(2).all(|pair| {
            let (best, bound) = pair[0];
            let (next_best, next_bound) = pair[1];
            best <= next_best && bound >= next_bound
        }),
        "{reports:?}"
    );
    assert_eq!(
        (stopped.gap, stopped.prices),
        (Some((bound - total) / bound), Some(Vec::new()))
    );

    let no_time = || SolveOptions::default().time_limit(Duration::ZERO);
    let total_of = |options| match solve(&problem, options).unwrap().status {
        Status::Stopped(stopped) => stopped.objective.unwrap(),
        status => panic!("{status:?}"),
    };
    assert!(total_of(no_time()) > 0.0);
    assert!(total_of(no_time().initial(stopped.x.unwrap())) >= total);
    assert_eq!(
        solve(&problem, no_time().initial([1; 600]))
            .unwrap_err()
            .path(),
        Some("initial")
    );
}

#[test]
fn wrong_sizes_weights_and_ranges_are_refused_with_their_path() {
    let cases = [
        (
            r#""items": [{"value": 1, "size": 0}], "limits": []"#,
            "items[0].size",
        ),
        (
            r#""items": [1, {"value": 1, "size": 1.5}], "limits": []"#,
            "items[1].size",
        ),
        (
            r#""items": {"value": [1], "size": ["big"]}, "limits": []"#,
            "items[0].size",
        ),
        (
            r#""items": [1, 2], "limits": [{"items": [1, 2], "weights": [1], "max": 1}]"#,
            "limits[0].weights",
        ),
        (
            r#""items": [1, 2], "limits": [{"from": 1, "to": 2, "weights": [1, 2], "max": 1}]"#,
            "limits[0].weights",
        ),
        (
            r#""items": [1, 2], "limits": [{"items": [2, 1], "weights": [-1, 2], "max": 1}]"#,
            "limits[0].weights[0]",
        ),
        (r#""cyclic": 1, "items": [], "limits": []"#, "cyclic"),
        (
            r#""items": [1, 2], "limits": [{"from": 2, "to": 1, "max": 1}]"#,
            "limits[0].to",
        ),
        (
            r#""cyclic": true, "items": [1, 2], "limits": [{"from": 3, "to": 1, "max": 1}]"#,
            "limits[0].from",
        ),
        (
            r#""cyclic": true, "items": [{"value": 1, "from": 2, "to": 1}],
               "limits": [{"max": 1}]"#,
            "items[0].from",
        ),
    ];
    for (fields, path) in cases {
        let error = Problem::from_json(&format!("{{{fields}}}")).unwrap_err();
        assert_eq!(
            (error.code(), error.path()),
            (Code::Invalid, Some(path)),
            "{fields}"
        );
    }
    let heavy = [Item::new(1.0).size(1 << 40).copies(1 << 20)];
    assert_eq!(
        Problem::new(Goal::Max, heavy, []).unwrap_err().code(),
        Code::TooLarge
    );
}
