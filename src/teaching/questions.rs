//! Makes a quiz from the first steps of a run of the decomposition.
//!
//! A *split* divides each item's value into shares among its limits, and stores them as whole
//! numbers of *units* (see `split.rs`). A *round* is up to three questions on one split: what a
//! limit takes, which item is disputed (its limits take different copies), and how a pair of limits
//! can tighten the bound.

use super::split::{SolvedSplit, Split, run_share};
use crate::decomposition::{self, RunOptions, Shares, StepKind};
use crate::matrix::{Convexity, analyze};
use crate::problem::{MAX_TOTAL, Problem, Result};
use crate::solve::{SolveOptions, solve};
use serde::Serialize;

/// The most items in a quiz. More cannot be worked by eye.
const MAX_ITEMS: usize = 30;
/// The most limits in a quiz, for the same reason.
const MAX_LIMITS: usize = 12;
/// How many of the run's steps are looked at for rounds.
const MAX_STEPS: usize = 12;
/// The most rounds, which keeps a quiz to a few minutes.
const MAX_ROUNDS: usize = 3;
/// How many units the greatest common divisor of a run's shares is cut into, so that a learner can
/// move hundredths of it.
const UNITS_PER_DIVISOR: i128 = 100;
/// How many times larger than the run's own a learner's shares may get, and still add up exactly.
const HEADROOM: f64 = 100.0;
/// The number of decimals that shares are shown with. A round after the first is left out if it
/// would need more.
const USUAL_DECIMALS: i32 = 2;
/// The most decimals that a value can have.
const MAX_DECIMALS: i32 = 9;
/// About how many positions the longest slider has. It gets more where so few would miss every
/// better split.
const MIN_STOPS: i64 = 12;

/// A quiz, or the reason why the problem has none.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum Quiz {
    Ready {
        questions: Vec<Question>,
    },
    /// The problem is too large. The fields are the most items and limits that a quiz allows.
    TooLarge {
        items: usize,
        limits: usize,
    },
    /// The problem has sizes or weights, or its matrix is not convex.
    NotConvex,
    /// The problem is infeasible or unbounded.
    NoOptimum,
    /// The first steps of the run gave no question.
    NothingToAsk,
}

#[derive(Serialize)]
pub(crate) struct Question {
    /// The number of steps that the run has taken to reach this split.
    step: usize,
    /// The split that the question is about, with each limit's best choice.
    state: SolvedSplit,
    /// Enough decimals to tell each limit's unequal shares apart.
    decimals: i32,
    #[serde(flatten)]
    task: Task,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Task {
    /// What does this limit take?
    Take { limit: usize },
    /// Which item is disputed?
    Dispute,
    /// Can you tighten the bound?
    Split(SplitTask),
}

/// A pair of limits with a slider for each common item, which moves value from the second limit to
/// the first. All amounts are in the split's units.
#[derive(Serialize)]
struct SplitTask {
    pair: [usize; 2],
    /// The sliders move in multiples of this.
    stride: i64,
    /// For each item, the two ends of its slider.
    ranges: Vec<[i64; 2]>,
    /// One right answer: the amount to move of each item.
    amounts: Vec<i64>,
}

/// A pair step that tightens the bound.
struct PairMove<'a> {
    pair: [usize; 2],
    /// The run's shares after it.
    after: &'a Shares,
}

pub(crate) fn make_quiz(problem: &Problem) -> Result<Quiz> {
    if problem.item_count() > MAX_ITEMS || problem.limit_count() > MAX_LIMITS {
        return Ok(Quiz::TooLarge {
            items: MAX_ITEMS,
            limits: MAX_LIMITS,
        });
    }
    if problem.is_weighted() || analyze(problem).convex == Convexity::No {
        return Ok(Quiz::NotConvex);
    }
    if solve(problem, SolveOptions::default())?.optimum().is_none() {
        return Ok(Quiz::NoOptimum);
    }
    let questions = questions_from_run(problem)?;
    if questions.is_empty() {
        return Ok(Quiz::NothingToAsk);
    }
    Ok(Quiz::Ready { questions })
}

/// Makes a round on the starting split, and one on the split before each later pair step that
/// tightens the bound, up to `MAX_ROUNDS` rounds within `MAX_STEPS` steps.
fn questions_from_run(problem: &Problem) -> Result<Vec<Question>> {
    let mut run = decomposition::start(problem, &RunOptions::default())?;
    let mut questions = Vec::new();
    let mut rounds = 0;
    for step in 0..MAX_STEPS {
        let before = decomposition::shares(&run);
        let next = decomposition::step(&mut run)?;
        let after = decomposition::shares(&run);
        let tightens_bound = matches!(next.kind, StepKind::Pair(_)) && next.gain != 0;
        let pair_move = tightens_bound.then(|| PairMove {
            pair: [next.limits[0].index(), next.limits[1].index()],
            after: &after,
        });
        if (step == 0 || tightens_bound)
            && let Some(round) = make_round(problem, step, &before, pair_move, &questions)
        {
            questions.extend(round);
            rounds += 1;
        }
        if rounds == MAX_ROUNDS || matches!(next.kind, StepKind::Done { .. }) {
            break;
        }
    }
    Ok(questions)
}

/// The questions on one split, or `None` if it has no bound, or its numbers are too hard to read or
/// too large to add up exactly.
fn make_round(
    problem: &Problem,
    step: usize,
    shares: &Shares,
    pair_move: Option<PairMove>,
    earlier: &[Question],
) -> Option<Vec<Question>> {
    let split = Split::of_run(problem, shares, UNITS_PER_DIVISOR)?;
    let decimals = decimals_needed(&split);
    let is_exact = split.magnitude(problem) * HEADROOM < MAX_TOTAL as f64;
    if !is_exact || (step > 0 && decimals > USUAL_DECIMALS) {
        return None;
    }
    let state = split.solve_limits(problem)?;
    let pair = pair_move.as_ref().map(|pair_move| pair_move.pair);
    let tasks = [
        limit_to_ask(&state, pair, earlier).map(|limit| Task::Take { limit }),
        (!state.disputed.is_empty()).then_some(Task::Dispute),
        pair_move.and_then(|pair_move| split_task(problem, &state, &pair_move).map(Task::Split)),
    ];
    let question = |task| Question {
        step,
        state: state.clone(),
        decimals,
        task,
    };
    Some(tasks.into_iter().flatten().map(question).collect())
}

/// The fewest decimals, from `USUAL_DECIMALS` to `MAX_DECIMALS`, at which no two unequal shares of
/// a limit look alike, or like 0.
fn decimals_needed(split: &Split) -> i32 {
    let are_distinct = |decimals: i32| {
        let rounded =
            |share: i64| (share as f64 / split.scale as f64 * 10f64.powi(decimals)).round();
        split.shares.iter().all(|row| {
            let shares = || row.iter().flatten().copied().chain([0]);
            shares().all(|a| shares().all(|b| a == b || rounded(a) != rounded(b)))
        })
    };
    (USUAL_DECIMALS..MAX_DECIMALS)
        .find(|&decimals| are_distinct(decimals))
        .unwrap_or(MAX_DECIMALS)
}

/// Picks the limit for a "What does this limit take?" question, among those that hold several items
/// and take some. It prefers one that leaves an item, then one that has not been asked about, then
/// one of the pair.
fn limit_to_ask(
    state: &SolvedSplit,
    pair: Option<[usize; 2]>,
    earlier: &[Question],
) -> Option<usize> {
    let has_choice = |&limit: &usize| {
        state.split.items(limit).len() > 1 && state.takes[limit].iter().any(|&copies| copies > 0)
    };
    let preference = |&limit: &usize| {
        let items = state.split.items(limit);
        let leaves_one = items.iter().any(|&item| state.takes[limit][item] == 0);
        let was_asked = earlier
            .iter()
            .any(|question| matches!(question.task, Task::Take { limit: asked } if asked == limit));
        let is_in_pair = pair.is_some_and(|pair| pair.contains(&limit));
        (!leaves_one, was_asked, !is_in_pair)
    };
    (0..state.takes.len())
        .filter(has_choice)
        .min_by_key(preference)
}

/// Makes the "Can you tighten the bound?" question. Its answer is the run's own re-split, rounded
/// to the coarsest stride at which it still tightens the bound, and cut down to one item if one is
/// enough. `None` if no stride works.
fn split_task(problem: &Problem, state: &SolvedSplit, pair_move: &PairMove) -> Option<SplitTask> {
    let split = &state.split;
    let pair @ [first, second] = pair_move.pair;
    let common = split.common_items(pair);

    let mut exact_amounts = vec![0.0; problem.item_count()];
    let mut longest_slider = MIN_STOPS;
    for &item in &common {
        let after = run_share(pair_move.after, first, item)? as f64;
        let units = after / pair_move.after.denominator as f64 * split.scale as f64;
        exact_amounts[item] = units - split.share(first, item) as f64;
        longest_slider =
            longest_slider.max(split.share(first, item).abs() + split.share(second, item).abs());
    }

    for stride in round_strides(longest_slider / MIN_STOPS, split.scale) {
        let to_stop = |amount: &f64| (amount / stride as f64).round() as i64 * stride;
        let rounded_amounts: Vec<i64> = exact_amounts.iter().map(to_stop).collect();
        let mut candidates = Vec::new();
        for &item in &common {
            if state.takes[first][item] != state.takes[second][item] {
                let mut one_item_amounts = vec![0; rounded_amounts.len()];
                one_item_amounts[item] = rounded_amounts[item];
                candidates.push(one_item_amounts);
            }
        }
        candidates.push(rounded_amounts);

        let tightens = |amounts: &Vec<i64>| {
            let outcome = split.moved(pair, amounts).solve_limits(problem);
            outcome.is_some_and(|outcome| outcome.gain_over(state, problem) > 0)
        };
        if let Some(amounts) = candidates.into_iter().find(tightens) {
            return Some(SplitTask {
                pair,
                stride,
                ranges: slider_ranges(split, pair, stride, &amounts),
                amounts,
            });
        }
    }
    None
}

/// The two ends of each item's slider. A slider goes until either limit's share is 0, and at least
/// as far as the known answer.
fn slider_ranges(split: &Split, pair: [usize; 2], stride: i64, answer: &[i64]) -> Vec<[i64; 2]> {
    let mut ranges = vec![[0, 0]; answer.len()];
    for item in split.common_items(pair) {
        let empties_first = -split.share(pair[0], item) / stride * stride;
        let empties_second = split.share(pair[1], item) / stride * stride;
        for end in [empties_first, empties_second, answer[item]] {
            let [low, high] = ranges[item];
            ranges[item] = [low.min(end), high.max(end)];
        }
    }
    ranges
}

/// The strides to try, in units, from `max_stride` down. Each is a round value (1, 2 or 5 times a
/// power of ten) that is a whole number of units, where `scale` units make a value of 1. The last
/// is always a single unit.
fn round_strides(max_stride: i64, scale: i64) -> Vec<i64> {
    // Each power of ten is `top_power / divisor` units. Both numbers are below 2^53 at the start.
    let mut top_power = scale;
    while top_power < max_stride {
        top_power *= 10;
    }
    let mut strides = Vec::new();
    let mut divisor = 1;
    while divisor <= 5 * top_power {
        for digit in [5, 2, 1] {
            let stride = digit * top_power / divisor;
            if digit * top_power % divisor == 0 && stride > 1 && stride <= max_stride {
                strides.push(stride);
            }
        }
        divisor *= 10;
    }
    strides.push(1);
    strides
}
