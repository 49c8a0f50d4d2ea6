//! Sensitivity analysis: what the best total would be with or without an item, or with a limit
//! looser or tighter by one unit.

use super::baseline::Baseline;
use super::question::{Question, Reply};
use super::{Pins, indices};
use crate::problem::{Hold, ItemId, LimitId, Problem, Result};
use crate::solve::{SolveOptions, Solver};
use serde::Serialize;

/// Answers to questions about one optimum. Each total is `None` where no selection keeps to the
/// limits.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Sensitivity {
    /// The best total with nothing changed.
    pub objective: Option<f64>,
    /// False if the time ran out, so that `objective` is only the best found.
    pub proved: bool,
    /// The answers for the items that were asked about, in their order.
    pub items: Vec<ItemSensitivity>,
    /// The answers for the limits that were asked about, in their order.
    pub limits: Vec<LimitSensitivity>,
}

/// What an item is worth to the optimum.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ItemSensitivity {
    /// The item.
    pub item: ItemId,
    /// The best total with at least one copy of it.
    pub with: Option<f64>,
    /// The best total without any.
    pub without: Option<f64>,
    /// How much worse the total would be for reversing the decision on it.
    pub loss: Option<f64>,
    /// The other items that would then lose copies.
    pub displaced: Vec<ItemId>,
    /// The other items that would then gain copies.
    pub admitted: Vec<ItemId>,
    /// The value at which it would enter or leave the selection, if there is one. In a problem that
    /// needs the search, only an item with a single copy has one.
    pub threshold: Option<f64>,
    /// False if the time ran out. A total is then only the best found, and `None` means that none
    /// was.
    pub proved: bool,
}

/// What one more unit of a limit is worth. A limit's `max` moves or, if it has none, its `min`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LimitSensitivity {
    /// The limit.
    pub limit: LimitId,
    /// The best total with it one looser.
    pub looser: Option<f64>,
    /// The best total with it one tighter.
    pub tighter: Option<f64>,
    /// How much better `looser` is than the objective.
    pub gain: Option<f64>,
    /// How much worse `tighter` is.
    pub loss: Option<f64>,
    /// False if the time ran out. A total is then only the best found, and `None` means that none
    /// was.
    pub proved: bool,
}

/// Finds how the best total depends on each of `items` and `limits`, which are numbered from 1.
///
/// For a convex problem each figure is exact, and comes from a search near the change in the
/// optimum's residual network. Any other problem is solved again for each figure, starting from a
/// greedy repair of the optimum. One time limit covers them all. If `options` have an
/// [initial](SolveOptions::initial) selection that is optimal, it is the one from which items are
/// displaced.
///
/// ```
/// use ladder_knapsack::{Goal, Item, Limit, Pins, Problem, SolveOptions, sensitivity};
///
/// let stays = [(250.0, 1..=2), (90.0, 1..=1), (200.0, 2..=2)];
/// let stays = stays.map(|(value, nights)| Item::new(value).limits(nights));
/// let hotel = Problem::new(Goal::Max, stays, vec![Limit::at_most(1); 2])?;
/// let answers = sensitivity(&hotel, &[1], &[], &Pins::default(), SolveOptions::default())?;
/// let long_stay = &answers.items[0];
/// assert_eq!(
///     (long_stay.loss, long_stay.threshold, long_stay.displaced.len()),
///     (Some(40.0), Some(290.0), 2)
/// );
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
///
/// # Errors
/// [`Code::Invalid`](crate::Code::Invalid) for a number that is no item's or limit's, and for an
/// unbounded problem.
pub fn sensitivity(
    problem: &Problem,
    items: &[usize],
    limits: &[usize],
    pins: &Pins,
    options: SolveOptions<'_>,
) -> Result<Sensitivity> {
    options.with_solver(|solver| sensitivity_in(solver, problem, [items, limits], pins))
}

/// Does the work of [`sensitivity`] with an existing solver, and so within its time limit.
pub(crate) fn sensitivity_in(
    solver: &mut Solver,
    problem: &Problem,
    [items, limits]: [&[usize]; 2],
    pins: &Pins,
) -> Result<Sensitivity> {
    let items = indices(items, problem.item_count(), "items")?;
    let limits = indices(limits, problem.limit_count(), "limits")?;
    let question_count = items.len() + 2 * limits.len();
    let mut baseline = Baseline::new(problem, pins.holds(problem)?, solver, question_count)?;
    baseline.check_bounded()?;
    Ok(Sensitivity {
        objective: baseline.total.map(|total| problem.in_user_terms(total)),
        proved: baseline.is_proved(),
        items: ask_items(&mut baseline, &items, solver)?,
        limits: ask_limits(&mut baseline, &limits, solver)?,
    })
}

#[cfg(all(feature = "wasm", feature = "simplex"))]
impl Sensitivity {
    /// The answer when the time ran out while the problem was being read, so that solving never
    /// began. `items` and `limits` are numbered from 1.
    pub(crate) fn stopped_before_start(items: &[usize], limits: &[usize]) -> Self {
        let item = |&number: &usize| ItemSensitivity {
            item: ItemId::at(number.saturating_sub(1)),
            with: None,
            without: None,
            loss: None,
            displaced: Vec::new(),
            admitted: Vec::new(),
            threshold: None,
            proved: false,
        };
        let limit = |&number: &usize| LimitSensitivity {
            limit: LimitId::at(number.saturating_sub(1)),
            looser: None,
            tighter: None,
            gain: None,
            loss: None,
            proved: false,
        };
        Self {
            objective: None,
            proved: false,
            items: items.iter().map(item).collect(),
            limits: limits.iter().map(limit).collect(),
        }
    }
}

/// Asks the baseline (the solved problem) for the sensitivity of `items`, indexed from 0.
pub(super) fn ask_items(
    baseline: &mut Baseline,
    items: &[usize],
    solver: &mut Solver,
) -> Result<Vec<ItemSensitivity>> {
    let with_and_without = |&item: &usize| {
        let range = baseline.range(item);
        let with = Hold {
            low: range.low.max(1),
            ..range
        };
        let without = Hold { high: 0, ..range };
        [with, without].map(Question::Item)
    };
    let questions: Vec<Question> = items.iter().flat_map(with_and_without).collect();
    let replies = baseline.ask(&questions, solver)?;
    let (pairs, _) = replies.as_chunks();
    let figures = |(&item, [with, without]): (&usize, &[Reply; 2])| {
        item_figures(baseline, item, with, without)
    };
    Ok(items.iter().zip(pairs).map(figures).collect())
}

/// An item's sensitivity, from the replies on the best selections with it and without it.
fn item_figures(
    baseline: &Baseline,
    item: usize,
    with: &Reply,
    without: &Reply,
) -> ItemSensitivity {
    let problem = baseline.problem;
    let in_user_terms = |gain: Option<i64>| gain.map(|gain| problem.in_user_terms(gain));
    let is_chosen = baseline.x.as_ref().is_some_and(|x| x[item] > 0);
    // The threshold depends on what the item's first copy adds to the total. The total is concave
    // in the item's copies, so that copy is the first to enter and the last to leave. With several
    // copies, `with` may hold more than one, so its total does not always tell. The loss from
    // removing the last copy, `without.last_loss`, is then used where it is known.
    let first_copy_adds = match (baseline.range(item).high, without.last_loss) {
        (2.., Some(loss)) => Some(loss),
        (2.., None) if is_chosen || !baseline.is_convex() => None,
        _ => with
            .total
            .zip(without.total)
            .map(|(with, without)| with - without),
    };
    let reversed = if is_chosen { without } else { with };
    ItemSensitivity {
        item: ItemId::at(item),
        with: in_user_terms(with.total),
        without: in_user_terms(without.total),
        loss: problem.excess(baseline.total, reversed.total),
        displaced: reversed.moves.displaced.clone(),
        admitted: reversed.moves.admitted.clone(),
        threshold: in_user_terms(first_copy_adds.map(|adds| problem.gains[item] - adds)),
        proved: !with.is_unproved && !without.is_unproved,
    }
}

/// Asks the baseline for the sensitivity of `limits`, indexed from 0.
fn ask_limits(
    baseline: &mut Baseline,
    limits: &[usize],
    solver: &mut Solver,
) -> Result<Vec<LimitSensitivity>> {
    let looser_and_tighter =
        |limit| [1, -1].map(|change| Question::Limits(std::slice::from_ref(limit), change));
    let questions: Vec<Question> = limits.iter().flat_map(looser_and_tighter).collect();
    let replies = baseline.ask(&questions, solver)?;
    let (pairs, _) = replies.as_chunks();
    let problem = baseline.problem;
    let figures = |(&limit, [looser, tighter]): (&usize, &[Reply; 2])| LimitSensitivity {
        limit: LimitId::at(limit),
        looser: looser.total.map(|total| problem.in_user_terms(total)),
        tighter: tighter.total.map(|total| problem.in_user_terms(total)),
        gain: problem.excess(looser.total, baseline.total),
        loss: problem.excess(baseline.total, tighter.total),
        proved: baseline.is_proved() && !looser.is_unproved && !tighter.is_unproved,
    };
    Ok(limits.iter().zip(pairs).map(figures).collect())
}
