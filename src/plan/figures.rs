//! Computes the explanations of one plan from a single baseline: the reason why each request is in
//! or out, and the gain from one more room on each night.
//!
//! The *baseline* is the solution that the what-if questions start from. A *pin* promises an item
//! or strikes it out, and a *hold* is the range of copies that this leaves the item.

use super::baseline::Baseline;
use super::question::{Question, Reply};
use super::reasons::Reasons;
use super::sensitivity::ask_items;
use super::{Pins, indices};
use crate::answer::certificate;
use crate::problem::{Hold, Problem, Result, Text};
use crate::solve::Solver;

/// The budget for re-solving a plan that the search found, counted in items and limits copied.
/// Each solve copies the whole problem, however little time it has. The reasons and the gains each
/// get this budget. Once it is spent, a question is answered only by a greedy repair of the plan.
const MAX_COPIED: usize = 200_000;

/// The explanations of one plan: a reason for each item asked about, and a gain for each limit.
pub(crate) struct Figures {
    /// For each item asked about, in order, a sentence that says why it is chosen or left out.
    pub reasons: Vec<Text>,
    /// For each limit asked about, in order: what one more unit gains, and whether that is proved.
    /// A gain that is not proved is the best found, so the true gain is no less.
    pub gains: Vec<(Option<f64>, bool)>,
}

/// Explains `items` and `limits`, which are numbered from 1, within the solver's time limit. `x` is
/// the plan's selection under the pins.
pub(crate) fn figures_in(
    solver: &mut Solver,
    problem: &Problem,
    x: &[u64],
    [items, limits]: [&[usize]; 2],
    pins: &Pins,
) -> Result<Figures> {
    solver.options.initial = Some(x.to_vec());
    let x = certificate::given_selection(problem, x, "x")?;
    let items = indices(items, problem.item_count(), "items")?;
    let limits = indices(limits, problem.limit_count(), "limits")?;
    let holds = pins.holds(problem)?;
    let is_unpinned = |&item: &usize| Hold::find(&holds, item).is_none();
    let unpinned_items: Vec<usize> = items.iter().copied().filter(is_unpinned).collect();

    let mut baseline = Baseline::new(
        problem,
        holds.clone(),
        solver,
        unpinned_items.len() + limits.len(),
    )?;
    baseline.check_bounded()?;
    let max_solves = 1 + MAX_COPIED / (problem.item_count() + problem.limit_count() + 1);
    baseline.solves_left = max_solves;
    let item_figures = ask_items(&mut baseline, &unpinned_items, solver)?;
    baseline.solves_left = max_solves;
    let one_looser = |limit| Question::Limits(std::slice::from_ref(limit), 1);
    let questions: Vec<Question> = limits.iter().map(one_looser).collect();
    let replies = baseline.ask(&questions, solver)?;

    // A search may have moved from `x` to another selection. The items' figures hold for `x` only
    // if the selection is the same, and the limits' gains only if the total is.
    let has_same_total = baseline.total == Some(problem.total(&x));
    let has_same_selection = baseline.x.as_ref() == Some(&x);
    let mut item_figures = item_figures.iter().filter(|_| has_same_selection);
    let reasons = Reasons::new(problem, &x, &holds, baseline.is_proved());
    let reason = |item: usize| match Hold::find(&holds, item) {
        Some(hold) => Reasons::of_pin(hold),
        None => reasons.of_item(item, item_figures.next()),
    };
    let gain = |reply: Reply| {
        let gain = problem
            .excess(reply.total, baseline.total)
            .filter(|_| has_same_total);
        let is_proved = has_same_total && baseline.is_proved() && !reply.is_unproved;
        (gain, is_proved)
    };
    Ok(Figures {
        reasons: items.into_iter().map(reason).collect(),
        gains: replies.into_iter().map(gain).collect(),
    })
}

/// Gives the reasons of `figures_in` for `items`, without asking about any limit.
#[cfg(feature = "wasm")]
pub(crate) fn reasons_in(
    solver: &mut Solver,
    problem: &Problem,
    x: &[u64],
    items: &[usize],
    pins: &Pins,
) -> Result<Vec<Text>> {
    Ok(figures_in(solver, problem, x, [items, &[]], pins)?.reasons)
}
