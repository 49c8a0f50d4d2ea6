//! The search, for problems that are not convex. `docs/search.md` gives the whole picture. All of
//! it is our addition to the paper.
//!
//! The problem is [`split`] into parts that share no limit. Each part gets a bound from [`prices`]
//! and a first selection from [`greedy`]. Its best selection so far is its *incumbent*. Then four
//! strategies take turns, with twice the effort each round, until every incumbent meets its bound,
//! the search is stopped, or none has more to try:
//!
//! - the [`sweep`], a dynamic program that decides the items in the order of [`line`];
//! - [`blocks`] of limits, each solved by the sweep, which lower the bound;
//! - [`branching`], which is branch and bound;
//! - large [`neighbourhood`] search, which improves the incumbent.

mod blocks;
mod branching;
mod conflict;
mod context;
mod duals;
mod greedy;
mod line;
mod listed;
mod neighbourhood;
mod part;
mod presolve;
mod prices;
mod split;
mod subgradient;
mod sweep;
mod task;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use listed::ListedProblem;

use crate::answer::{Outcome, Watch};
use crate::problem::{Error, Problem, Result, Text, text};
use part::{Infeasible, Part};
pub(crate) use task::SearchResult;

/// The most entries in the matrix. The search lists them, at about 100 bytes each.
const MAX_ENTRIES: u64 = 10_000_000;

/// Searches for the optimum. `initial` is a selection that keeps to every limit, and the result is
/// never worse than it.
pub(crate) fn solve(
    problem: &Problem,
    initial: Option<Vec<i64>>,
    watch: &mut Watch,
) -> Result<Outcome> {
    let entries = problem.incidence.ones();
    if entries > MAX_ENTRIES {
        return Err(Error::too_large(too_many_entries(entries)));
    }
    let mut whole = Part::whole(problem);
    // If an item can be taken without end, a feasible problem is unbounded, so only feasibility is
    // left to decide.
    if problem.unbounded_item.is_some() {
        whole.gains.fill(0);
    }
    watch.steps = Some(0);
    Ok(
        match task::search(&whole, initial.as_deref(), u64::MAX, watch) {
            Ok(SearchResult { x: Some(x), bound }) if whole.total(&x) >= bound => {
                Outcome::Searched { x }
            }
            Ok(SearchResult { x, bound }) => Outcome::Stopped {
                x,
                bound: Some(bound),
            },
            Err(Infeasible) => Outcome::Exhausted {
                conflict: conflict::narrow(whole, watch),
            },
        },
    )
}

fn too_many_entries(entries: u64) -> Text {
    text!(
        "The matrix is not convex, and the search takes at most {MAX_ENTRIES} entries in it; this \
         has {entries}. Split the problem into parts.",
        "Матрица не выпукла, а перебор принимает не больше {MAX_ENTRIES} её элементов; здесь их \
         {entries}. Разбейте задачу на части."
    )
}
