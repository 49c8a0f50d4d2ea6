//! Marks the quiz's answers. An answer is judged by what it achieves, and never by whether it is
//! the solver's own, so every way of breaking a tie counts as right.
//!
//! The questions are about a *split* of the values into shares, from which each limit makes its own
//! best choice. An item is *disputed* if two of its limits take different numbers of copies.

use super::split::{SolvedSplit, Split, TieBreak};
use crate::problem::{MAX_TOTAL, Problem};
use serde::Serialize;

/// The mark for "What does this limit take?"
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum ChoiceMark {
    /// It is a best choice. With `tied`, swapping two equal shares gives another.
    Right { tied: bool },
    /// The number given for this item is not a whole number within its copies.
    Copies { item: usize },
    /// The answer takes `count` copies in all, which breaks the limit's min or max.
    Count { count: f64 },
    /// One more copy of this item would do better.
    Add { item: usize },
    /// One copy fewer of this item would do better.
    Drop { item: usize },
    /// A copy of item `add` in place of a copy of item `drop` would do better.
    Swap { add: usize, drop: usize },
}

/// The mark for "Which item is disputed?"
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum DisputeMark {
    /// In `state`, the limit `more` takes more copies of the item than the limit `fewer` does.
    /// With `tied`, a tie had to be broken in another way than the question's own.
    Right {
        state: SolvedSplit,
        more: usize,
        fewer: usize,
        tied: bool,
    },
    /// Fewer than two limits hold the item.
    Alone,
    /// All its limits take the same copies of it.
    Taken,
    /// All its limits leave it.
    Left,
}

/// The mark for "Can you tighten the bound?" Each `state` is the learner's split, solved.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum SplitMark {
    /// The bound is tighter.
    Right { state: SolvedSplit },
    /// The bound is unchanged.
    Same { state: SolvedSplit },
    /// The bound is looser.
    Worse { state: SolvedSplit },
    /// A limit would now take an unlimited item without end.
    Unbounded,
}

/// Marks the copies of each item, as the learner typed them. A choice within one limit is best
/// exactly when no single copy can be added, dropped or swapped for a gain.
pub(crate) fn mark_choice(problem: &Problem, split: &Split, limit: usize, x: &[f64]) -> ChoiceMark {
    let copies = |item: usize| {
        if problem.is_unlimited(item) {
            MAX_TOTAL as f64
        } else {
            problem.copies[item] as f64
        }
    };
    let mut count = 0.0;
    for item in split.items(limit) {
        if x[item].fract() != 0.0 || !(0.0..=copies(item)).contains(&x[item]) {
            return ChoiceMark::Copies { item };
        }
        count += x[item];
    }
    let min = problem.min[limit] as f64;
    let max = problem.max[limit] as f64;
    if count < min || count > max {
        return ChoiceMark::Count { count };
    }

    let gain = |item| split.gain(problem, limit, item);
    let mut available = split.ranked(problem, limit, TieBreak::FirstItem);
    let mut taken = available.clone();
    available.retain(|&item| x[item] < copies(item));
    taken.retain(|&item| x[item] > 0.0);
    match (available.first(), taken.last()) {
        (Some(&item), _) if gain(item) > 0 && count < max => ChoiceMark::Add { item },
        (_, Some(&item)) if gain(item) < 0 && count > min => ChoiceMark::Drop { item },
        (Some(&add), Some(&drop)) if gain(add) > gain(drop) => ChoiceMark::Swap { add, drop },
        _ => {
            let ties_with_taken = |&add: &usize| {
                let is_equal = |&drop: &usize| drop != add && gain(drop) == gain(add);
                taken.iter().any(is_equal)
            };
            ChoiceMark::Right {
                tied: available.iter().any(ties_with_taken),
            }
        }
    }
}

/// Marks the claim that an item is disputed, by looking for best choices of two limits that differ
/// on it. Gives `None` if the split has no bound.
pub(crate) fn mark_dispute(problem: &Problem, split: &Split, item: usize) -> Option<DisputeMark> {
    let default_takes = split.solve_limits(problem)?.takes;
    let holders = split.holders(item);
    // First try the question's own tie-break. Then let one limit favour the item, and the other
    // avoid it.
    let attempts = [
        (TieBreak::FirstItem, TieBreak::FirstItem),
        (TieBreak::For(item), TieBreak::Against(item)),
    ];
    for (more_tie_break, fewer_tie_break) in attempts {
        for &more in &holders {
            for &fewer in holders.iter().filter(|&&limit| limit != more) {
                let mut takes = default_takes.clone();
                takes[more] = split.best_choice(problem, more, more_tie_break);
                takes[fewer] = split.best_choice(problem, fewer, fewer_tie_break);
                if takes[more][item] > takes[fewer][item] {
                    return Some(DisputeMark::Right {
                        tied: takes != default_takes,
                        state: split.with_choices(problem, takes),
                        more,
                        fewer,
                    });
                }
            }
        }
    }
    Some(match holders[..] {
        [] | [_] => DisputeMark::Alone,
        [limit, ..] if default_takes[limit][item] > 0 => DisputeMark::Taken,
        _ => DisputeMark::Left,
    })
}

/// Compares the learner's split with the question's. Gives `None` if the question's has no bound.
pub(crate) fn mark_split(problem: &Problem, question: &Split, answer: &Split) -> Option<SplitMark> {
    let before = question.solve_limits(problem)?;
    let Some(state) = answer.solve_limits(problem) else {
        return Some(SplitMark::Unbounded);
    };
    Some(match state.gain_over(&before, problem) {
        1.. => SplitMark::Right { state },
        0 => SplitMark::Same { state },
        _ => SplitMark::Worse { state },
    })
}
