//! Every step of a run is held to brute force on the shares that it reports.

mod support;

use ladder_knapsack::*;
use std::collections::BTreeMap;
use support::{Case, Random, Row, SHAPES, Shape, known};

/// Each limit's shares by item, in the sign that is maximised.
type Table = Vec<BTreeMap<usize, i128>>;

fn table(case: &Case, run: &Run) -> Table {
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
fn best_of(case: &Case, table: &Table, limits: &[usize]) -> i128 {
    let mut best = BTreeMap::from([(vec![0; limits.len()], 0)]);
    for (j, copies) in case.copies.iter().enumerate() {
        let share: i128 = limits.iter().filter_map(|&i| table[i].get(&j)).sum();
        for _ in (0..copies.unwrap()).filter(|_| limits.iter().any(|&i| table[i].contains_key(&j))) {
            for (counts, total) in best.clone() {
                let counts =
                    limits.iter().zip(counts).map(|(&i, n)| n + i64::from(table[i].contains_key(&j))).collect();
                let known = best.entry(counts).or_insert(i128::MIN);
                *known = (*known).max(total + share);
            }
        }
    }
    let holds = |i: usize, count| (case.rows[i].min..=case.rows[i].max.unwrap_or(i64::MAX)).contains(count);
    let allowed = best.iter().filter(|(counts, _)| limits.iter().zip(*counts).all(|(&i, count)| holds(i, count)));
    *allowed.map(|(_, total)| total).max().unwrap()
}

/// Runs a feasible case to its end, checking all that the contract says of each step.
fn checked_steps(case: &Case, options: &RunOptions) -> Vec<Step> {
    let mut run = start(&case.problem(), options).unwrap();
    let (sign, denominator) = (i128::from(case.sign()), shares(&run).denominator);
    let (mut steps, mut before, mut last_bound) = (Vec::new(), table(case, &run), sign * inspect(&run).exact_bound);
    loop {
        let taken = step(&mut run).unwrap();
        let (after, state) = (table(case, &run), inspect(&run));
        let mut bound: i128 = (0..after.len()).map(|i| best_of(case, &after, &[i])).sum();
        for (j, &value) in case.values.iter().enumerate() {
            let (held, whole) = (after.iter().filter_map(|row| row.get(&j)), sign * i128::from(value) * denominator);
            match held.clone().count() {
                0 => bound += whole.max(0) * i128::from(case.copies[j].unwrap()),
                _ => assert_eq!(held.sum::<i128>(), whole, "the shares of item {j} in {case:?}"),
            }
        }
        assert_eq!((sign * taken.exact_bound, taken.gain), (bound, last_bound - bound), "{case:?}");
        let x: Vec<i64> = state.x.unwrap().iter().map(|&x| x as i64).collect();
        assert!(case.allows(&x) && taken.best == Some(case.total(&x) as f64), "the best selection of {case:?}");
        let limits: Vec<usize> = taken.limits.iter().map(|limit| limit.index()).collect();
        assert!(
            (0..after.len()).all(|i| limits.contains(&i) || before[i] == after[i]),
            "a bystander changed in {case:?}"
        );
        steps.push(taken.clone());
        match taken.kind {
            StepKind::Pair(pair) => {
                let optimum = best_of(case, &before, &limits);
                assert_eq!(limits.iter().map(|&i| best_of(case, &after, &[i])).sum::<i128>(), optimum, "{case:?}");
                let total: i128 = pair.merged.iter().zip(&pair.x).map(|(merged, &x)| merged * i128::from(x)).sum();
                assert_eq!((sign * pair.optimum, sign * total), (optimum, optimum), "{case:?}");
                assert!(before != after, "an idle pair step in {case:?}");
                assert!(taken.gain == 0 || !pair.disputed.is_empty(), "a gain with no dispute in {case:?}");
            }
            StepKind::Chain(_) => assert!(taken.gain > 0, "an idle chain step in {case:?}"),
            StepKind::Done { solution } => {
                let total = case.assert_proved(&solution);
                assert!(bound - sign * i128::from(total) * denominator < state.unit as i128 * denominator, "{case:?}");
                assert_eq!(step(&mut run).ok().as_ref(), steps.last());
                return steps;
            }
            _ => unreachable!(),
        }
        (before, last_bound) = (after, bound);
    }
}

fn decomposed(problem: &Problem) -> Solution {
    solve(problem, SolveOptions::default().method(Method::Decomposition)).unwrap()
}

fn all_steps(run: &mut Run) -> Vec<Step> {
    let mut steps = vec![step(run).unwrap()];
    while !matches!(steps[steps.len() - 1].kind, StepKind::Done { .. }) {
        steps.push(step(run).unwrap());
    }
    steps
}

/// A ladder with few distinct values, on which pair steps often stall.
fn tied_ladder(random: &mut Random, items: usize, limits: usize) -> Case {
    let mut ends = || {
        let mut ends: Vec<usize> = (0..limits).map(|_| random.below(items)).collect();
        ends.sort_unstable();
        ends
    };
    let (starts, ends) = (ends(), ends());
    let mut rows = Vec::new();
    for i in 0..limits {
        let items: Vec<usize> = (starts[i]..=ends[i].max(*starts.get(i + 1).unwrap_or(&(items - 1)))).collect();
        rows.push(Row { max: Some(1.max(items.len() as i64 * random.int(35, 60) / 100)), min: 0, items });
    }
    let values = (0..items).map(|j| if j == 0 { 7 } else { 10 * random.int(1, 2) }).collect();
    Case { goal: Goal::Max, values, copies: vec![Some(1); items], rows, by_columns: false }
}

#[test]
fn small_problems_agree_with_brute_force() {
    let mut random = Random::new(1);
    for trial in 0..4000 {
        let mut case = Case::small(&mut random, SHAPES[trial % 4]);
        if !case.brute_force().is_empty() {
            checked_steps(&case, &RunOptions::default());
        }
        if trial % 3 == 0 {
            case.copies[0] = None;
        }
        case.assert_solved(&decomposed(&case.problem()));
    }
}

#[test]
fn every_shape_ends_in_a_proof_under_every_option() {
    let mut random = Random::new(2);
    for shape in SHAPES {
        let mut chain_steps = 0;
        for _ in 0..60 {
            let case = Case::feasible(&mut random, shape, 16, 9);
            let options = RunOptions::default()
                .pairs(random.pick(&[Pairs::All, Pairs::Neighbours]))
                .stop(random.pick(&[StopRule::Proof, StopRule::Limit]));
            chain_steps +=
                checked_steps(&case, &options).iter().filter(|s| matches!(s.kind, StepKind::Chain(_))).count();
        }
        assert!(chain_steps > 0, "no chain step was tried on {shape:?}");
    }
}

#[test]
fn tied_ladders_end_in_a_proof() {
    let mut random = Random::new(3);
    for trial in 0..100 {
        let pairs = [Pairs::All, Pairs::Neighbours][trial % 2];
        checked_steps(&tied_ladder(&mut random, 30, 8), &RunOptions::default().pairs(pairs));
    }
}

#[test]
fn larger_problems_and_huge_numbers_end_in_a_proof() {
    let mut random = Random::new(4);
    for trial in 0..48 {
        let mut case = Case::feasible(&mut random, SHAPES[trial % 4], 150, 40);
        let (value, count) = random.pick(&[(1, 1), (1 << 33, 1), (1, 1 << 33), (1 << 16, 1 << 17)]);
        case.values.iter_mut().for_each(|v| *v = *v * value + random.int(0, value - 1));
        case.copies.iter_mut().for_each(|copies| *copies = copies.map(|copies| copies * count));
        case.rows.iter_mut().for_each(|row| (row.min, row.max) = (row.min * count, row.max.map(|max| max * count)));
        case.assert_proved(&decomposed(&case.problem()));
    }
}

#[test]
fn the_stall_is_left_by_a_chain_step() {
    let steps = all_steps(&mut start(&known("stall"), &RunOptions::default()).unwrap());
    let at = steps.iter().position(|step| matches!(step.kind, StepKind::Chain(_))).unwrap();
    let StepKind::Chain(chain) = &steps[at].kind else { unreachable!() };
    assert!((53.0..53.5).contains(&steps[at - 1].bound) && !chain.rise.is_empty() && !chain.fall.is_empty());
    assert!(chain.rise.iter().all(|limit| chain.prices_after[limit.index()] > chain.prices_before[limit.index()]));
    assert!(chain.fall.iter().all(|limit| chain.prices_after[limit.index()] < chain.prices_before[limit.index()]));
    assert_eq!(steps[steps.len() - 1].best, Some(50.0));
}

#[test]
fn solving_takes_the_same_steps_as_a_run() {
    let mut random = Random::new(5);
    for shape in SHAPES {
        let problem = Case::feasible(&mut random, shape, 40, 12).problem();
        let last = all_steps(&mut start(&problem, &RunOptions::default()).unwrap()).pop().unwrap();
        assert_eq!(decomposed(&problem).steps, Some(last.number as u64 - 1));
        assert_eq!(last.kind, StepKind::Done { solution: decomposed(&problem) });
    }
}

#[test]
fn any_step_can_be_returned_to() {
    let mut random = Random::new(6);
    let problem = Case::feasible(&mut random, Shape::Columns, 300, 60).problem();
    let mut run = start(&problem, &RunOptions::default()).unwrap();
    let first = inspect(&run);
    let steps = all_steps(&mut run);
    assert!(steps.len() > 16 * 32, "too short a run to thin the saved states");
    for _ in 0..30 {
        let number = 1 + random.below(steps.len());
        assert_eq!(seek(&mut run, number).unwrap().as_ref(), Some(&steps[number - 1]));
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
    let stopped = solve(&case.problem(), options.time_limit(std::time::Duration::ZERO)).unwrap();
    assert!(matches!(stopped.status, Status::Stopped(_)));

    // The first report comes before any work, so the listener waits for the second to be due.
    let mut reports = 0;
    let options = SolveOptions::default().method(Method::Decomposition).on_progress(|progress| {
        reports += 1;
        std::thread::sleep(std::time::Duration::from_millis(101));
        if progress.bound.is_some() { std::ops::ControlFlow::Break(()) } else { std::ops::ControlFlow::Continue(()) }
    });
    let Status::Stopped(known) = solve(&case.problem(), options).unwrap().status else { panic!("it went on") };
    let (sign, optimum) = (case.sign() as f64, case.assert_proved(&decomposed(&case.problem())) as f64);
    assert!(sign * known.objective.unwrap() <= sign * optimum && sign * optimum <= sign * known.bound.unwrap());
    assert!(reports > 1);
}

#[test]
fn a_conflict_has_no_limit_to_spare() {
    let mut random = Random::new(8);
    for trial in 0..2000 {
        let case = Case::small(&mut random, SHAPES[trial % 4]);
        let Status::Infeasible { conflict } = decomposed(&case.problem()).status else { continue };
        for dropped in &conflict {
            let rows =
                conflict.iter().filter(|&limit| limit != dropped).map(|i| case.rows[i.index()].clone()).collect();
            assert!(!Case { rows, ..case.clone() }.brute_force().is_empty(), "{dropped} is not needed in {case:?}");
        }
    }
}

#[test]
fn too_many_ones_are_refused_at_once() {
    let problem = Problem::new(Goal::Max, vec![1.0; 100_000], vec![Limit::at_most(1).range(1..=100_000); 100_000]);
    assert_eq!(start(&problem.unwrap(), &RunOptions::default()).err().map(|error| error.code()), Some(Code::TooLarge));
}
