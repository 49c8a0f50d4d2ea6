//! The 0/1 matrix: convexity, reordering, witnesses and minors.

mod analysis;
mod biconvex;
mod convex;
mod layout;
mod minor;
mod pq_tree;
mod staircase;
mod transport;
mod witness;

pub use analysis::{Analysis, Convexity, Groups, Shape, analyze};
pub(crate) use layout::{Layout, NO_LIMIT, Order, Route, transpose_ladder};
pub use minor::{Elimination, Minor, minor};
pub use witness::{Submatrix, Witness};

use crate::problem::{Error, Incidence, Problem, Result, Span};
use convex::Convex;
use staircase::Staircase;
use transport::Transport;

/// Finds the structure that the solvers need, or refuses with `not-convex`.
///
/// Ranges are taken as they are. Lists are laid on a line where they can be, since that solves fastest.
pub(crate) fn arrange(problem: &Problem) -> Result<Layout<'_>> {
    let is_listed = matches!(problem.incidence, Incidence::Listed(_));
    let transport = if is_listed { Transport::of(problem) } else { None };
    let convex =
        if transport.as_ref().is_some_and(|transport| transport.has_cycle) { None } else { Convex::of(problem) };
    match (convex, transport) {
        (Some(matrix), _) => Ok(if is_listed { fastest_form(matrix) } else { matrix }.into_layout()),
        (None, Some(transport)) => Ok(transport.into_layout()),
        (None, None) => Err(witness_of(problem).map_or_else(|| Error::internal("no witness"), |w| w.error(problem))),
    }
}

/// A staircase, which a solver can transpose as it likes; or else the orientation with fewer points.
fn fastest_form(matrix: Convex<'_>) -> Convex<'_> {
    if let Some(Staircase { lines, points, steps }) = Staircase::of(&matrix) {
        let mut spans = vec![Span::default(); lines.len()];
        lines.iter().zip(steps).for_each(|(&line, step)| spans[line as usize] = step);
        return Convex { spans: spans.into(), order: (!points.is_sorted()).then_some(points), ..matrix };
    }
    let lines = if matrix.spans.len() < matrix.points { biconvex::order_lines(&matrix.spans) } else { None };
    lines.and_then(|lines| matrix.crossed(lines)).unwrap_or(matrix)
}

fn witness_of(problem: &Problem) -> Option<Witness> {
    let Incidence::Listed(rows) = &problem.incidence else { return None };
    Witness::of(rows, problem.item_count())
}
