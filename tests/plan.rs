//! Tests of `plan`, `sensitivity`, `totals` and `lanes`, against brute force and against solving
//! again. A pin fixes an item in advance: a promised item is taken in full, and a struck one is
//! left out. A lane is one numbered unit of capacity, such as a room, that a chosen item keeps for
//! all of its periods.

mod support;

use ladder_knapsack::*;
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::time::Duration;
use support::dense::{Dense, dot};
use support::{Case, Random, SHAPES};

/// The copies that stand for "unlimited" in a `Dense`: as many as any of its limits allows. Only
/// the first item can be unlimited.
const UNLIMITED_COPIES: i64 = 12;

fn options() -> SolveOptions<'static> {
    SolveOptions::default()
}

fn numbers_up_to(count: usize) -> Vec<usize> {
    (1..=count).collect()
}

/// A problem small enough for brute force. Even trials take the `SHAPES` in turn, and odd trials
/// may have sizes, weights and ranges that wrap round.
fn small_case(random: &mut Random, trial: usize) -> Dense {
    if trial % 2 == 1 {
        return Dense::small(random, 1);
    }
    let case = Case::small(random, SHAPES[trial / 2 % 4]);
    let row = |row: &support::Row| {
        (
            (0..case.values.len())
                .map(|j| row.items.contains(&j).into())
                .collect(),
            row.min,
            row.max.unwrap_or(i64::MAX),
        )
    };
    let copies = case.copies.iter().flatten().copied().collect();
    let rows = case.rows.iter().map(row).collect();
    Dense {
        problem: case.problem(),
        sign: case.sign(),
        values: case.values.clone(),
        copies,
        rows,
    }
}

/// The case with one more row, which allows `low` to `high` copies of the item at this index. Only
/// brute force sees the row: `problem` is unchanged.
fn with_item_bounds(case: &Dense, item: usize, low: i64, high: i64) -> Dense {
    let mut constrained = case.clone();
    constrained.rows.push((
        (0..case.values.len()).map(|j| (j == item).into()).collect(),
        low,
        high,
    ));
    constrained
}

/// The case with these limits, numbered from 1, loosened by `amount`: the max rises, or the min
/// falls if there is no max. A negative amount tightens them. `problem` is unchanged.
fn loosened(case: &Dense, limits: &[usize], amount: i64) -> Dense {
    let mut changed = case.clone();
    // A looser limit may let in more copies of an unlimited item.
    if changed.copies[0] == UNLIMITED_COPIES {
        changed.copies[0] += amount.abs();
    }
    for &limit in limits {
        let (_, min, max) = &mut changed.rows[limit - 1];
        if *max < i64::MAX {
            *max += amount
        } else {
            *min -= amount
        }
    }
    changed
}

/// The optimum by brute force, or `None` if the case is infeasible.
fn best(case: &Dense) -> Option<f64> {
    case.best_total().map(|total| total as f64)
}

/// Pins a few items at random. Returns the pins, and the case with extra rows that enforce them.
fn random_pins(random: &mut Random, case: &Dense) -> (Pins, Dense) {
    let mut pins = Pins::default();
    let mut constrained = case.clone();
    for j in 0..case.values.len() {
        match random.below(8) {
            0 if case.copies[j] < UNLIMITED_COPIES => {
                pins = pins.promise([j + 1]);
                constrained = with_item_bounds(&constrained, j, case.copies[j], i64::MAX);
            }
            1 => {
                pins = pins.strike([j + 1]);
                constrained = with_item_bounds(&constrained, j, 0, 0);
            }
            _ => {}
        }
    }
    (pins, constrained)
}

#[test]
fn every_figure_agrees_with_brute_force() {
    let mut random = Random::new(1);
    for trial in 0..1500 {
        let unpinned = small_case(&mut random, trial);
        let (pins, case) = if trial % 3 == 0 {
            random_pins(&mut random, &unpinned)
        } else {
            (Pins::default(), unpinned.clone())
        };
        let items = numbers_up_to(case.values.len());
        let limits = numbers_up_to(unpinned.rows.len());
        let figures = sensitivity(&case.problem, &items, &limits, &pins, options()).unwrap();
        assert_eq!(
            (figures.objective, figures.proved),
            (best(&case), true),
            "{pins:?} {case:?}"
        );
        let is_convex = trial % 2 == 0 && figures.objective.is_some();
        for (j, item) in figures.items.iter().enumerate() {
            let [with, without, with_one_copy] = [(1, i64::MAX), (0, 0), (1, 1)]
                .map(|(low, high)| best(&with_item_bounds(&case, j, low, high)));
            assert_eq!(
                (item.with, item.without, item.proved),
                (with, without, true),
                "item {j}, {pins:?} {case:?}"
            );
            // The threshold is the value at which taking one copy ties with taking none. In a
            // problem that needs the search, an item of several copies has no threshold.
            let threshold = with_one_copy
                .zip(without)
                .map(|(with_one_copy, without)| case.values[j] as f64 + without - with_one_copy);
            assert!(
                item.threshold == threshold
                    || item.threshold.is_none() && case.copies[j] > 1 && !is_convex,
                "item {j}, {pins:?} {case:?}"
            );
        }
        for (limit, number) in figures.limits.iter().zip(1..) {
            let [looser, tighter] = [1, -1].map(|amount| best(&loosened(&case, &[number], amount)));
            assert_eq!(
                (limit.looser, limit.tighter),
                (looser, tighter),
                "limit {number}, {pins:?} {case:?}"
            );
            assert_eq!(
                limit.gain,
                looser
                    .zip(figures.objective)
                    .map(|(looser, current)| case.sign as f64 * (looser - current))
            );
        }
        for total in totals(&case.problem, &limits, &[-2, 0, 1, 3], &pins, options()).unwrap() {
            assert_eq!(
                total.total,
                best(&loosened(&case, &limits, total.change)),
                "{total:?}, {pins:?} {case:?}"
            );
        }
    }
}

#[test]
fn a_plan_keeps_to_its_pins_and_knows_their_cost() {
    let mut random = Random::new(2);
    for trial in 0..1500 {
        let unpinned = small_case(&mut random, trial);
        let (pins, case) = random_pins(&mut random, &unpinned);
        let planned = plan(&case.problem, &pins, options()).unwrap();
        assert_eq!(
            planned.solution.optimum().map(|optimum| optimum.objective),
            best(&case),
            "{pins:?} {case:?}"
        );
        let Some(optimum) = planned.solution.optimum() else {
            continue;
        };
        let x: Vec<i64> = optimum.x.iter().map(|&x| x as i64).collect();
        assert!(
            case.allows(&x)
                && unpinned
                    .rows
                    .iter()
                    .map(|(row, ..)| dot(row, &x) as u64)
                    .eq(optimum.used.iter().copied())
        );
        let cost = case.sign as f64 * (best(&unpinned).unwrap() - optimum.objective);
        assert_eq!(
            planned.pins.map(|pins| pins.cost),
            (pins != Pins::default()).then_some(cost),
            "{pins:?} {case:?}"
        );
    }
}

#[test]
fn swapping_the_displaced_and_admitted_items_agrees_with_solving_again() {
    let mut random = Random::new(3);
    for trial in 0..24 {
        let mut case = Case::feasible(&mut random, SHAPES[trial % 4], 120, 30);
        case.copies.fill(Some(1));
        for row in &mut case.rows {
            row.min = 0;
            row.max = Some(1 + row.items.len() as i64 / 3);
        }
        let problem = case.problem();
        let x = solve(&problem, options().method(Method::Decomposition))
            .unwrap()
            .optimum()
            .unwrap()
            .x
            .clone();
        let figures = sensitivity(
            &problem,
            &numbers_up_to(120),
            &[],
            &Pins::default(),
            options().initial(x.clone()),
        )
        .unwrap();
        for (j, item) in figures.items.iter().enumerate() {
            let mut swapped: Vec<i64> = x.iter().map(|&x| x as i64).collect();
            swapped[j] ^= 1;
            for other in &item.displaced {
                swapped[other.index()] -= 1;
            }
            for other in &item.admitted {
                swapped[other.index()] += 1;
            }
            // This is the reported best total with the decision on item `j` reversed.
            let reversed_total = if x[j] > 0 { item.without } else { item.with };
            assert!(
                case.allows(&swapped) && Some(case.total(&swapped) as f64) == reversed_total,
                "item {j} of {case:?}"
            );
            let mut forced = case.clone();
            forced.by_columns = false;
            forced.rows.push(support::Row {
                items: vec![j],
                min: swapped[j],
                max: Some(swapped[j]),
            });
            if j % 10 == 0 {
                let solution = solve(&forced.problem(), options().method(Method::Auto)).unwrap();
                assert_eq!(
                    solution.optimum().map(|optimum| optimum.objective),
                    reversed_total
                );
            }
        }
    }
}

#[test]
fn lanes_are_never_shared_and_are_as_few_as_can_be() {
    let mut random = Random::new(4);
    for _ in 0..100 {
        // Each stay has its nights (of 12, from 0), its size and its copies.
        let stays: Vec<_> = (0..40)
            .map(|_| {
                (
                    random.run(12),
                    random.pick(&[1, 1, 1, 3]),
                    random.pick(&[1, 1, 2]),
                )
            })
            .collect();
        let item = |(nights, size, copies): &(Vec<usize>, u64, u64)| {
            Item::new(nights.len() as f64 * 10.01)
                .size(*size)
                .copies(*copies)
                .limits(nights[0] + 1..=nights[nights.len() - 1] + 1)
        };
        let problem = Problem::new(
            Goal::Max,
            stays.iter().map(item),
            vec![Limit::at_most(6); 12],
        )
        .unwrap();
        let planned = plan(&problem, &Pins::default(), options()).unwrap();
        let optimum = planned.solution.optimum().unwrap();
        let mut busy = BTreeSet::new();
        for ((lanes, (nights, size, _)), x) in
            planned.lanes.iter().flatten().zip(&stays).zip(&optimum.x)
        {
            assert_eq!(lanes.len() as u64, x * size);
            for &lane in lanes {
                assert!(lane > 0 && nights.iter().all(|&night| busy.insert((lane, night))));
            }
        }
        assert_eq!(
            busy.last().map(|&(lane, _)| lane.into()),
            optimum.used.iter().copied().max()
        );
        // Six lanes over 12 nights make 72 places.
        assert_eq!(planned.occupancy, Some(busy.len() as f64 / 72.0));
        assert!((planned.earned.unwrap().iter().sum::<f64>() - optimum.objective).abs() < 1e-6);
    }
}

#[test]
fn figures_that_ran_out_of_time_say_so() {
    let mut random = Random::new(5);
    let items: Vec<_> = (0..60)
        .map(|_| random.int(1 << 30, 1 << 40))
        .map(|size| Item::new(size as f64).size(size as u64))
        .collect();
    let problem = Problem::new(Goal::Max, items, [Limit::at_most(1 << 43).range(1..=60)]).unwrap();
    let figures = sensitivity(
        &problem,
        &[1],
        &[1],
        &Pins::default(),
        options().time_limit(Duration::ZERO),
    )
    .unwrap();
    assert!(!figures.proved && !figures.items[0].proved && !figures.limits[0].proved);
    assert!(figures.items[0].with.is_some() && figures.limits[0].looser >= figures.objective);
}

/// A cyclic day in which each hour needs one person. A shift costs 150, and works two hours on each
/// side of a one-hour break. The break makes the problem non-convex, so it needs the search.
fn shifts_with_breaks(hours: usize) -> Problem {
    let works =
        |start: usize, hour: usize| [0, 1, 3, 4].contains(&((hour + hours - start) % hours));
    let starts_covering = |hour| {
        (0..hours)
            .filter(move |&start| works(start, hour))
            .map(|start| start + 1)
    };
    let limits = (0..hours).map(|hour| Limit::at_least(1).items(starts_covering(hour)));
    Problem::new(Goal::Min, vec![Item::new(150.0).unlimited(); hours], limits).unwrap()
}

#[test]
fn with_no_time_one_more_person_costs_no_more_than_one_more_shift() {
    let problem = shifts_with_breaks(23);
    let x = solve(&problem, options().method(Method::Auto))
        .unwrap()
        .optimum()
        .unwrap()
        .x
        .clone();
    let no_time = options().initial(x).time_limit(Duration::ZERO);
    let figures =
        sensitivity(&problem, &[], &numbers_up_to(23), &Pins::default(), no_time).unwrap();
    for limit in figures.limits {
        assert!(
            !limit.proved && limit.loss.is_some_and(|loss| loss <= 150.0),
            "{limit:?}"
        );
    }
}

/// With no time to solve again, `sensitivity` gets its figures by repairing the given selection.
#[test]
fn a_repair_is_a_true_selection_and_never_beats_brute_force() {
    let mut random = Random::new(6);
    let mut repairs = 0;
    for _ in 0..600 {
        let unpinned = Dense::small(&mut random, 1);
        let (pins, case) = random_pins(&mut random, &unpinned);
        let Some(optimum) = plan(&case.problem, &pins, options())
            .unwrap()
            .solution
            .optimum()
            .cloned()
        else {
            continue;
        };
        let no_time = options().initial(optimum.x).time_limit(Duration::ZERO);
        let items = numbers_up_to(case.values.len());
        let figures = sensitivity(
            &case.problem,
            &items,
            &numbers_up_to(unpinned.rows.len()),
            &pins,
            no_time,
        )
        .unwrap();
        let mut check = |figure: Option<f64>, changed: Dense| {
            let Some(figure) = figure else { return };
            repairs += 1;
            let is_possible = |best: f64| case.sign as f64 * (best - figure) >= 0.0;
            assert!(
                best(&changed).is_some_and(is_possible),
                "{figure} of {changed:?}"
            );
        };
        for (j, item) in figures.items.iter().enumerate() {
            check(item.with, with_item_bounds(&case, j, 1, i64::MAX));
            check(item.without, with_item_bounds(&case, j, 0, 0));
        }
        for (limit, number) in figures.limits.iter().zip(1..) {
            check(limit.looser, loosened(&case, &[number], 1));
            check(limit.tighter, loosened(&case, &[number], -1));
        }
    }
    assert!(repairs > 1000, "{repairs}");
}

#[test]
fn striking_out_the_unlimited_items_bounds_the_problem() {
    let items = [
        Item::new(3.0).copies(2),
        Item::new(-1.0).unlimited(),
        Item::new(-2.0).unlimited(),
    ];
    let problem = Problem::new(Goal::Min, items, [Limit::at_least(1).range(1..=3)]).unwrap();
    let both_struck = Pins::default().strike([2, 3]);
    let planned = plan(&problem, &both_struck, options()).unwrap();
    assert_eq!(planned.solution.optimum().unwrap().objective, 3.0);
    let figures = sensitivity(&problem, &[], &[1], &both_struck, options()).unwrap();
    assert_eq!(figures.limits[0].tighter, Some(6.0));

    let one_struck = plan(&problem, &Pins::default().strike([2]), options()).unwrap();
    assert!(matches!(one_struck.solution.status, Status::Unbounded { item } if item.number() == 3));
}

#[test]
fn many_periods_of_few_stays_are_answered_exactly_and_can_be_cancelled() {
    let nights = 20_000;
    let stays = [5.0, 6.0].map(|value| Item::new(value).limits(1..=nights));
    let problem = Problem::new(Goal::Max, stays, vec![Limit::at_most(1); nights]).unwrap();
    let sensitivity_with = |options| {
        sensitivity(
            &problem,
            &[1],
            &numbers_up_to(nights),
            &Pins::default(),
            options,
        )
        .unwrap()
    };
    let figures = sensitivity_with(options());
    assert_eq!(figures.items[0].loss, Some(1.0));
    for limit in figures.limits {
        assert_eq!(
            (limit.gain, limit.loss, limit.proved),
            (Some(0.0), Some(6.0), true)
        );
    }
    let cancelled = sensitivity_with(options().on_progress(|_| ControlFlow::Break(())));
    assert!(cancelled.limits.iter().any(|limit| !limit.proved));
}

#[test]
fn of_tied_plans_the_callers_own_is_kept_under_pins() {
    let stays = [1..=1, 1..=1, 1..=1, 2..=2, 2..=2].map(|nights| Item::new(5.0).limits(nights));
    let problem = Problem::new(
        Goal::Max,
        stays.into_iter().chain([Item::new(9.0).limits(2..=2)]),
        vec![Limit::at_most(1); 2],
    )
    .unwrap();
    let pins = Pins::default().strike([6]);
    for (first, second) in [(0, 3), (1, 4), (2, 3)] {
        let initial_x: Vec<u64> = (0..6)
            .map(|j| u64::from(j == first || j == second))
            .collect();
        let planned = plan(&problem, &pins, options().initial(initial_x.clone())).unwrap();
        assert_eq!(planned.solution.optimum().unwrap().x, initial_x);
        let refused = (first + 1) % 3 + 1;
        let figures = sensitivity(
            &problem,
            &[refused],
            &[],
            &pins,
            options().initial(initial_x),
        )
        .unwrap();
        assert_eq!(figures.items[0].displaced[0].index(), first);
    }
}

#[test]
fn wrong_arguments_are_refused_with_their_path() {
    let problem = support::stored_problem("shifts");
    let path = |items: &[usize], pins: Pins| {
        sensitivity(&problem, items, &[], &pins, options())
            .unwrap_err()
            .path()
            .map(str::to_owned)
    };
    assert_eq!(path(&[1, 99], Pins::default()).as_deref(), Some("items[1]"));
    assert_eq!(
        path(&[], Pins::default().strike([0])).as_deref(),
        Some("struck[0]")
    );
    assert_eq!(
        path(&[], Pins::default().strike([2]).promise([2])).as_deref(),
        Some("promised[0]")
    );
    assert_eq!(lanes(&problem, &[0]).unwrap_err().path(), Some("x"));
    assert_eq!(
        lanes(&support::stored_problem("paper"), &[0; 13])
            .unwrap_err()
            .path(),
        Some("items")
    );
    assert_eq!(
        totals(&problem, &[1], &[i64::MIN], &Pins::default(), options())
            .unwrap_err()
            .code(),
        Code::TooLarge
    );
}
