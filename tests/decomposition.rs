//! Tests of the decomposition, the method of the paper that docs/method.md describes. It splits
//! each item's value into shares among the item's limits, and the sum of the limits' own optima is
//! a bound. A run lowers the bound step by step. `checked_steps` checks every step by brute force
//! on the shares that the run reports.
//!
//! Shares are whole numbers over the run's denominator. `i` indexes limits and `j` items, from 0.

mod support;

use ladder_knapsack::*;
use std::collections::BTreeMap;
use support::{Case, Random, Row, SHAPES, Shape, stored_problem};

/// Each limit's shares by item index. They are negated for a minimum, so that more is always
/// better.
type ShareTable = Vec<BTreeMap<usize, i128>>;

fn share_table(case: &Case, run: &Run) -> ShareTable {
    let row = |limit: LimitShares| {
        limit
            .items
            .iter()
            .zip(limit.shares)
            .map(|(item, share)| (item.index(), share * i128::from(case.sign())))
            .collect()
    };
    shares(run).limits.into_iter().map(row).collect()
}

/// The best total of one or two limits' shares, by dynamic programming over their counts.
fn best_share_total(case: &Case, table: &ShareTable, limits: &[usize]) -> i128 {
    // The keys are the counts of copies in each of the limits, and the values the best totals.
    let mut best = BTreeMap::from([(vec![0; limits.len()], 0)]);
    for (j, copies) in case.copies.iter().enumerate() {
        let share: i128 = limits.iter().filter_map(|&i| table[i].get(&j)).sum();
        let is_in_limits = limits.iter().any(|&i| table[i].contains_key(&j));
        if !is_in_limits {
            continue;
        }
        for _ in 0..copies.unwrap() {
            for (counts, total) in best.clone() {
                let counts = limits
                    .iter()
                    .zip(counts)
                    .map(|(&i, n)| n + i64::from(table[i].contains_key(&j)))
                    .collect();
                let best_total = best.entry(counts).or_insert(i128::MIN);
                *best_total = (*best_total).max(total + share);
            }
        }
    }
    let is_within_limit =
        |i: usize, count| (case.rows[i].min..=case.rows[i].max.unwrap_or(i64::MAX)).contains(count);
    let allowed = best.iter().filter(|(counts, _)| {
        limits
            .iter()
            .zip(*counts)
            .all(|(&i, count)| is_within_limit(i, count))
    });
    *allowed.map(|(_, total)| total).max().unwrap()
}

/// Runs a feasible case to its end and returns the steps. After each step it checks that the shares
/// add up to the values, that the bound and the best selection are true, and that the step changed
/// only what its kind may change.
fn checked_steps(case: &Case, options: &RunOptions) -> Vec<Step> {
    let mut run = start(&case.problem(), options).unwrap();
    let sign = i128::from(case.sign());
    let denominator = shares(&run).denominator;
    let mut steps = Vec::new();
    let mut before = share_table(case, &run);
    let mut last_bound = sign * inspect(&run).exact_bound;
    loop {
        assert_eq!(settle(&run), None);
        let prices: Vec<i128> = inspect(&run)
            .limits
            .iter()
            .map(|limit| limit.price)
            .collect();
        let this_step = step(&mut run).unwrap();
        let after = share_table(case, &run);
        let state = inspect(&run);
        let mut bound: i128 = (0..after.len())
            .map(|i| best_share_total(case, &after, &[i]))
            .sum();
        for (j, &value) in case.values.iter().enumerate() {
            let item_shares = after.iter().filter_map(|row| row.get(&j));
            let scaled_value = sign * i128::from(value) * denominator;
            match item_shares.clone().count() {
                // An item in no limit is taken in full if its gain is positive.
                0 => bound += scaled_value.max(0) * i128::from(case.copies[j].unwrap()),
                _ => assert_eq!(
                    item_shares.sum::<i128>(),
                    scaled_value,
                    "the shares of item {j} in {case:?}"
                ),
            }
        }
        assert_eq!(
            (sign * this_step.exact_bound, this_step.gain),
            (bound, last_bound - bound),
            "{case:?}"
        );
        let x: Vec<i64> = state.x.unwrap().iter().map(|&x| x as i64).collect();
        assert!(
            case.allows(&x) && this_step.best == Some(case.total(&x) as f64),
            "the best selection of {case:?}"
        );
        let limits: Vec<usize> = this_step.limits.iter().map(|limit| limit.index()).collect();
        let is_pooled = |j: &usize| {
            matches!(this_step.kind, StepKind::Pool(_))
                && limits.iter().any(|&i| after[i].contains_key(j))
        };
        // A limit outside the step keeps its shares, except those of items that a pool step pools.
        let is_unchanged = |i: usize| {
            after[i]
                .iter()
                .all(|(j, share)| before[i][j] == *share || is_pooled(j))
        };
        assert!(
            (0..after.len()).all(|i| limits.contains(&i) || is_unchanged(i)),
            "a bystander changed in {case:?}"
        );
        steps.push(this_step.clone());
        match this_step.kind {
            StepKind::Pair(pair) => {
                let optimum = best_share_total(case, &before, &limits);
                assert_eq!(
                    limits
                        .iter()
                        .map(|&i| best_share_total(case, &after, &[i]))
                        .sum::<i128>(),
                    optimum,
                    "{case:?}"
                );
                let total: i128 = pair
                    .merged
                    .iter()
                    .zip(&pair.x)
                    .map(|(merged, &x)| merged * i128::from(x))
                    .sum();
                assert_eq!(
                    (sign * pair.optimum, sign * total),
                    (optimum, optimum),
                    "{case:?}"
                );
                assert!(before != after, "an idle pair step in {case:?}");
                assert!(
                    this_step.gain == 0 || !pair.disputed.is_empty(),
                    "a gain with no dispute in {case:?}"
                );
            }
            StepKind::Pool(pool) => {
                // Work out the shares that the pool step should solve with, from the shares and
                // prices before it. Every other limit of an item lends its share less its price.
                let mut pooled_shares = before.clone();
                for (k, j) in pool.items.iter().map(|item| item.index()).enumerate() {
                    let lenders = (0..before.len()).filter(|i| !limits.contains(i));
                    let lent: i128 = lenders
                        .filter_map(|i| Some(before[i].get(&j)? - sign * prices[i]))
                        .sum();
                    let own_share: i128 = limits.iter().filter_map(|&i| before[i].get(&j)).sum();
                    assert_eq!(
                        (sign * pool.lent[k], sign * pool.merged[k]),
                        (lent, own_share + lent),
                        "{case:?}"
                    );
                    let holder = limits
                        .iter()
                        .find(|&&i| before[i].contains_key(&j))
                        .unwrap();
                    *pooled_shares[*holder].get_mut(&j).unwrap() += lent;
                }
                let total: i128 = pool
                    .merged
                    .iter()
                    .zip(&pool.x)
                    .map(|(merged, &x)| merged * i128::from(x))
                    .sum();
                assert_eq!(
                    (sign * pool.optimum, total),
                    (
                        best_share_total(case, &pooled_shares, &limits),
                        pool.optimum
                    ),
                    "{case:?}"
                );
                assert!(
                    this_step.gain > 0 && limits.len() <= 2,
                    "an idle pool step in {case:?}"
                );
            }
            StepKind::Chain(_) => assert!(this_step.gain > 0, "an idle chain step in {case:?}"),
            StepKind::Done { solution } => {
                let total = case.assert_proved(&solution);
                assert!(
                    bound - sign * i128::from(total) * denominator
                        < state.unit as i128 * denominator,
                    "{case:?}"
                );
                assert_settled(case, &settle(&run).unwrap(), solution.optimum().unwrap());
                assert_eq!(share_table(case, &run), after);
                assert_eq!(step(&mut run).ok().as_ref(), steps.last());
                return steps;
            }
            _ => unreachable!(),
        }
        before = after;
        last_bound = bound;
    }
}

/// Checks the final shares that `settle` gives, which must prove the optimum by themselves. In each
/// limit an item is taken in full if its share is better than the price, and left out if it is
/// worse. `tied` must list the items in which the optimal selections differ.
fn assert_settled(case: &Case, Settled { state, tied, .. }: &Settled, optimum: &Optimum) {
    let sign = i128::from(case.sign());
    let mut sums = BTreeMap::new();
    assert_eq!(
        (state.bound, state.x.as_ref()),
        (optimum.objective, Some(&optimum.x)),
        "{case:?}"
    );
    for (limit, &price) in state.limits.iter().zip(&optimum.prices) {
        assert_eq!(limit.price, price as i128 * state.denominator);
        for ((item, &share), &taken) in limit.items.iter().zip(&limit.shares).zip(&limit.taken) {
            let j = item.index();
            let margin = sign * (share - limit.price);
            *sums.entry(j).or_insert(0) += share;
            assert!(
                taken == optimum.x[j] && (margin == 0 || !tied.contains(item)),
                "{case:?}"
            );
            let expected_copies = if margin > 0 {
                case.copies[j].unwrap()
            } else {
                0
            };
            assert!(margin == 0 || taken as i64 == expected_copies, "{case:?}");
        }
    }
    assert!(
        sums.into_iter()
            .all(|(j, sum)| sum == i128::from(case.values[j]) * state.denominator),
        "{case:?}"
    );
    // Brute force is affordable only for a few items.
    if case.values.len() < 8 {
        let optima = case.brute_force();
        let differing =
            (0..case.values.len()).filter(|&j| optima.iter().any(|x| x[j] != optima[0][j]));
        assert!(
            differing.eq(tied.iter().map(|item| item.index())),
            "{tied:?} in {case:?}"
        );
    }
}

fn solve_by_decomposition(problem: &Problem) -> Solution {
    solve(
        problem,
        SolveOptions::default().method(Method::Decomposition),
    )
    .unwrap()
}

/// Solves by the paper's rule, which takes the pairs of limits in turn.
fn solve_with_all_pairs(problem: &Problem) -> Solution {
    solve(
        problem,
        SolveOptions::default()
            .method(Method::Decomposition)
            .pairs(Pairs::All),
    )
    .unwrap()
}

/// All the steps of a run that chooses the strongest pair of limits each time.
fn steps_with_best_pairs(problem: &Problem) -> Vec<Step> {
    all_steps(&mut start(problem, &RunOptions::default().pairs(Pairs::Best)).unwrap())
}

fn all_steps(run: &mut Run) -> Vec<Step> {
    let mut steps = vec![step(run).unwrap()];
    while !matches!(steps[steps.len() - 1].kind, StepKind::Done { .. }) {
        steps.push(step(run).unwrap());
    }
    steps
}

/// A ladder with few distinct values, on which pair steps often stall. In a ladder each limit is a
/// range of items that overlaps the next, and neither end of the ranges ever moves back.
fn tied_ladder(random: &mut Random, items: usize, limits: usize) -> Case {
    let mut sorted_positions = || {
        let mut positions: Vec<usize> = (0..limits).map(|_| random.below(items)).collect();
        positions.sort_unstable();
        positions
    };
    let starts = sorted_positions();
    let ends = sorted_positions();
    let mut rows = Vec::new();
    for i in 0..limits {
        let next_start = *starts.get(i + 1).unwrap_or(&(items - 1));
        let items: Vec<usize> = (starts[i]..=ends[i].max(next_start)).collect();
        rows.push(Row {
            max: Some(1.max(items.len() as i64 * random.int(35, 60) / 100)),
            min: 0,
            items,
        });
    }
    let values = (0..items)
        .map(|j| if j == 0 { 7 } else { 10 * random.int(1, 2) })
        .collect();
    Case {
        goal: Goal::Max,
        values,
        copies: vec![Some(1); items],
        rows,
        by_columns: false,
    }
}

#[test]
fn small_problems_agree_with_brute_force() {
    let mut random = Random::new(1);
    for trial in 0..4000 {
        let mut case = Case::small(&mut random, SHAPES[trial % 4]);
        if !case.brute_force().is_empty() {
            checked_steps(&case, &RunOptions::default());
            checked_steps(&case, &RunOptions::default().pairs(Pairs::Best));
        }
        if trial % 3 == 0 {
            case.copies[0] = None;
        }
        case.assert_solved(&solve_by_decomposition(&case.problem()));
        case.assert_solved(&solve_with_all_pairs(&case.problem()));
    }
}

#[test]
fn every_shape_ends_in_a_proof_under_every_option() {
    let mut random = Random::new(2);
    for shape in SHAPES {
        let mut chain_steps = 0;
        for _ in 0..90 {
            let case = Case::feasible(&mut random, shape, 16, 9);
            let options = RunOptions::default()
                .pairs(random.pick(&[Pairs::All, Pairs::Neighbours, Pairs::Best]))
                .stop(random.pick(&[StopRule::Proof, StopRule::Limit]));
            chain_steps += checked_steps(&case, &options)
                .iter()
                .filter(|s| matches!(s.kind, StepKind::Chain(_)))
                .count();
        }
        assert!(chain_steps > 0, "no chain step was tried on {shape:?}");
    }
}

#[test]
fn a_run_from_any_split_ends_in_a_proof() {
    let mut random = Random::new(22);
    for trial in 0..120 {
        let case = Case::feasible(&mut random, SHAPES[trial % 4], 8, 4);
        let problem = case.problem();
        // The starting shares are in sevenths. They are random, except that each item's last share
        // makes up the rest of its value.
        let mut given = shares(&start(&problem, &RunOptions::default()).unwrap());
        given.denominator = 7;
        for (item, &value) in case.values.iter().enumerate() {
            let cells = given.limits.iter_mut().filter_map(|limit| {
                let place = limit.items.iter().position(|id| id.index() == item)?;
                Some(&mut limit.shares[place])
            });
            let mut cells: Vec<&mut i128> = cells.collect();
            let Some(last) = cells.pop() else { continue };
            *last = 7 * i128::from(value);
            for share in cells {
                *share = random.int(-50, 50).into();
                *last -= *share;
            }
        }
        let pairs = [Pairs::All, Pairs::Neighbours, Pairs::Best][trial % 3];
        let options = RunOptions::default().pairs(pairs).shares(given.clone());
        let kept = shares(&start(&problem, &options).unwrap());
        for (kept_limit, given_limit) in kept.limits.iter().zip(&given.limits) {
            let rescaled = given_limit
                .shares
                .iter()
                .map(|share| share * kept.denominator / 7);
            assert_eq!(kept_limit.shares, rescaled.collect::<Vec<_>>());
        }
        checked_steps(&case, &options);
    }
}

#[test]
fn tied_ladders_end_in_a_proof() {
    let mut random = Random::new(3);
    for trial in 0..150 {
        let pairs = [Pairs::All, Pairs::Neighbours, Pairs::Best][trial % 3];
        checked_steps(
            &tied_ladder(&mut random, 30, 8),
            &RunOptions::default().pairs(pairs),
        );
    }
}

#[test]
fn larger_problems_and_huge_numbers_end_in_a_proof() {
    let mut random = Random::new(4);
    for trial in 0..48 {
        let mut case = Case::feasible(&mut random, SHAPES[trial % 4], 150, 40);
        let (value_scale, count_scale) =
            random.pick(&[(1, 1), (1 << 33, 1), (1, 1 << 33), (1 << 16, 1 << 17)]);
        for value in &mut case.values {
            *value = *value * value_scale + random.int(0, value_scale - 1);
        }
        for copies in &mut case.copies {
            *copies = copies.map(|copies| copies * count_scale);
        }
        for row in &mut case.rows {
            row.min *= count_scale;
            row.max = row.max.map(|max| max * count_scale);
        }
        let problem = case.problem();
        case.assert_proved(&solve_by_decomposition(&problem));
        case.assert_proved(&solve_with_all_pairs(&problem));
        let StepKind::Done { solution } = steps_with_best_pairs(&problem).pop().unwrap().kind
        else {
            unreachable!()
        };
        case.assert_proved(&solution);
    }
}

/// These problems are too large for `Pairs::Best` to try every pair, so it guesses good ones.
#[test]
fn guessed_pairs_are_sound_pool_steps() {
    let mut random = Random::new(9);
    for shape in SHAPES {
        let (items, limits) = if shape == Shape::Transport {
            (150, 100)
        } else {
            (30, 60)
        };
        let steps = checked_steps(
            &Case::feasible(&mut random, shape, items, limits),
            &RunOptions::default().pairs(Pairs::Best),
        );
        assert!(
            steps
                .iter()
                .any(|step| matches!(step.kind, StepKind::Pool(_))),
            "{shape:?}"
        );
    }
}

#[test]
fn under_the_strongest_pair_no_share_of_a_positive_value_is_negative() {
    let mut random = Random::new(10);
    for trial in 0..200 {
        let mut case = Case::feasible(&mut random, SHAPES[trial % 4], 40, 14);
        case.goal = Goal::Max;
        for row in &mut case.rows {
            (row.min, row.max) = (0, Some(row.max.unwrap_or(row.min) / 2));
        }
        let mut run = start(&case.problem(), &RunOptions::default().pairs(Pairs::Best)).unwrap();
        let keeps_signs = |state: RunState| {
            let mut cells = state
                .limits
                .iter()
                .flat_map(|limit| limit.items.iter().zip(&limit.shares));
            cells.all(|(item, &share)| share >= 0 || case.values[item.index()] < 0)
        };
        while !matches!(step(&mut run).unwrap().kind, StepKind::Done { .. }) {
            assert!(keeps_signs(inspect(&run)), "{case:?}");
        }
        assert!(keeps_signs(settle(&run).unwrap().state), "{case:?}");
    }
}

#[test]
fn the_strongest_pair_takes_few_steps() {
    let mut random = Random::new(11);
    for trial in 0..40 {
        let problem = Case::feasible(&mut random, SHAPES[trial % 4], 200, 50).problem();
        let steps = [
            steps_with_best_pairs(&problem).len() as u64,
            solve_by_decomposition(&problem).steps.unwrap(),
        ];
        // The allowance is 20 steps, and 5 more for each of the 50 limits.
        assert!(steps.iter().all(|&steps| steps <= 20 + 5 * 50), "{steps:?}");
    }
}

#[test]
fn settling_marks_the_tied_items_of_the_papers_example() {
    let mut run = start(&stored_problem("paper"), &RunOptions::default()).unwrap();
    all_steps(&mut run);
    assert_eq!(
        settle(&run)
            .unwrap()
            .tied
            .iter()
            .map(|item| item.number())
            .collect::<Vec<_>>(),
        [4, 5, 12]
    );
}

/// In `cases/stall.json`, pair steps alone stall with the bound above the optimum of 50.
#[test]
fn the_stall_is_left_by_a_chain_step() {
    let steps = all_steps(&mut start(&stored_problem("stall"), &RunOptions::default()).unwrap());
    let chain_index = steps
        .iter()
        .position(|step| matches!(step.kind, StepKind::Chain(_)))
        .unwrap();
    let StepKind::Chain(chain) = &steps[chain_index].kind else {
        unreachable!()
    };
    assert!(
        (53.0..53.5).contains(&steps[chain_index - 1].bound)
            && !chain.rise.is_empty()
            && !chain.fall.is_empty()
    );
    assert!(
        chain
            .rise
            .iter()
            .all(|limit| chain.prices_after[limit.index()] > chain.prices_before[limit.index()])
    );
    assert!(
        chain
            .fall
            .iter()
            .all(|limit| chain.prices_after[limit.index()] < chain.prices_before[limit.index()])
    );
    assert_eq!(steps[steps.len() - 1].best, Some(50.0));
}

#[test]
fn solving_by_the_papers_rule_takes_the_same_steps_as_a_run() {
    let mut random = Random::new(5);
    for shape in SHAPES {
        let problem = Case::feasible(&mut random, shape, 40, 12).problem();
        let last = all_steps(&mut start(&problem, &RunOptions::default()).unwrap())
            .pop()
            .unwrap();
        assert_eq!(
            solve_with_all_pairs(&problem).steps,
            Some(last.number as u64 - 1)
        );
        assert_eq!(
            last.kind,
            StepKind::Done {
                solution: solve_with_all_pairs(&problem)
            }
        );
    }
}

#[test]
fn any_step_can_be_returned_to() {
    let mut random = Random::new(6);
    let problem = Case::feasible(&mut random, Shape::Columns, 300, 60).problem();
    let mut run = start(&problem, &RunOptions::default()).unwrap();
    let first = inspect(&run);
    let steps = all_steps(&mut run);
    // A run saves its state every 16 steps at first, and thins the saved states out beyond 32.
    assert!(
        steps.len() > 16 * 32,
        "too short a run to thin the saved states"
    );
    for _ in 0..30 {
        let number = 1 + random.below(steps.len());
        assert_eq!(
            seek(&mut run, number).unwrap().as_ref(),
            Some(&steps[number - 1])
        );
        assert_eq!(step(&mut run).unwrap(), steps[number.min(steps.len() - 1)]);
    }
    assert_eq!(seek(&mut run, usize::MAX).unwrap().as_ref(), steps.last());
    assert_eq!(seek(&mut run, 0).unwrap(), None);
    assert_eq!(inspect(&run), first);
}

#[test]
fn a_stopped_solve_gives_a_selection_and_a_bound() {
    let case = Case::feasible(&mut Random::new(7), Shape::Rows, 100, 30);
    let options = SolveOptions::default().method(Method::Decomposition);
    let stopped = solve(
        &case.problem(),
        options.time_limit(std::time::Duration::ZERO),
    )
    .unwrap();
    assert!(matches!(stopped.status, Status::Stopped(_)));

    // The first progress report comes before any work, and has no bound. So the callback sleeps
    // until the next report is due, and stops the solve once it has a bound.
    let mut reports = 0;
    let options = SolveOptions::default()
        .method(Method::Decomposition)
        .on_progress(|progress| {
            reports += 1;
            std::thread::sleep(std::time::Duration::from_millis(101));
            if progress.bound.is_some() {
                std::ops::ControlFlow::Break(())
            } else {
                std::ops::ControlFlow::Continue(())
            }
        });
    let Status::Stopped(partial) = solve(&case.problem(), options).unwrap().status else {
        panic!("it went on")
    };
    let sign = case.sign() as f64;
    let optimum = case.assert_proved(&solve_by_decomposition(&case.problem())) as f64;
    assert!(
        sign * partial.objective.unwrap() <= sign * optimum
            && sign * optimum <= sign * partial.bound.unwrap()
    );
    assert!(reports > 1);
}

/// A conflict is a set of limits that cannot all hold. Without any one of them, the rest can.
#[test]
fn a_conflict_is_minimal() {
    let mut random = Random::new(8);
    for trial in 0..2000 {
        let case = Case::small(&mut random, SHAPES[trial % 4]);
        let Status::Infeasible { conflict } = solve_by_decomposition(&case.problem()).status else {
            continue;
        };
        for dropped in &conflict {
            let rows = conflict
                .iter()
                .filter(|&limit| limit != dropped)
                .map(|i| case.rows[i.index()].clone())
                .collect();
            assert!(
                !Case {
                    rows,
                    ..case.clone()
                }
                .brute_force()
                .is_empty(),
                "{dropped} is not needed in {case:?}"
            );
        }
    }
}

/// A run stores a share for each nonzero of the matrix, so it refuses these 4 million. A plain
/// solve by the same method does not need them.
#[test]
fn solving_needs_no_share_for_each_nonzero() {
    let mut random = Random::new(12);
    let values: Vec<f64> = (0..5000).map(|_| random.int(1, 1000) as f64).collect();
    let limits =
        (1..=1000).map(|from| Limit::at_most(1000 + from as u64 % 7).range(from..=from + 4000));
    let problem = Problem::new(Goal::Max, values, limits).unwrap();
    assert!(start(&problem, &RunOptions::default()).is_err());
    let total = |solution: Solution| solution.optimum().unwrap().objective;
    assert_eq!(
        total(solve_by_decomposition(&problem)),
        total(solve(&problem, SolveOptions::default()).unwrap())
    );
}

#[test]
fn pairs_are_refused_with_another_method() {
    assert_eq!(
        solve(
            &stored_problem("paper"),
            SolveOptions::default().pairs(Pairs::Best)
        )
        .unwrap_err()
        .path(),
        Some("pairs")
    );
}

#[test]
fn too_many_nonzeros_are_refused_at_once() {
    let problem = Problem::new(
        Goal::Max,
        vec![1.0; 100_000],
        vec![Limit::at_most(1).range(1..=100_000); 100_000],
    );
    assert_eq!(
        start(&problem.unwrap(), &RunOptions::default())
            .err()
            .map(|error| error.code()),
        Some(Code::TooLarge)
    );
}
