//! The 0/1 matrix: convexity, reordering, witnesses and minors.
//!
//! A matrix is *convex* if, in some order, the ones of every row or of every column are
//! consecutive. A *witness* is a submatrix that proves that no such order exists. `convex.rs`
//! defines *lines* and *points*, and `staircase.rs` a *staircase*.

mod analysis;
mod biconvex;
mod convex;
mod layout;
mod minor;
mod pq_tree;
mod refusal;
mod staircase;
mod transport;
mod witness;

pub use analysis::{Analysis, Convexity, Groups, Shape, analyze};
pub(crate) use layout::{Layout, NO_LIMIT, Order, Route, transpose_ladder};
pub use minor::{Elimination, Minor, minor};
pub use witness::{Submatrix, Uneven, Witness};

use crate::problem::{Error, Incidence, Problem, Result, Span};
use convex::Convex;
use staircase::Staircase;
use std::borrow::Cow;
use transport::Transport;

/// Restates the problem so that every limit counts copies, with no sizes or weights. It refuses
/// with `not-convex` if the weights are too uneven for that.
pub(crate) fn in_copies(problem: &Problem) -> Result<Cow<'_, Problem>> {
    problem
        .in_copies()
        .map_err(|unequal| Uneven::new(unequal).error(problem))
}

/// A callback that can cancel long work. It takes the number of entries about to be read (0 merely
/// asks), and returns whether to continue. After one `false` it always returns `false`, and the
/// work returns as if it had found nothing.
pub(crate) type ShouldContinue<'a> = &'a dyn Fn(usize) -> bool;
/// Never stops the work.
const ALWAYS: ShouldContinue = &|_| true;

/// Finds the structure that the solvers need in a problem [`in_copies`], or refuses with
/// `not-convex`.
pub(crate) fn arrange(problem: &Problem) -> Result<Layout<'_>> {
    layout(problem).ok_or_else(|| refusal(problem, ALWAYS))
}

/// The error for a problem that has no [`layout`].
pub(crate) fn refusal(problem: &Problem, should_continue: ShouldContinue) -> Error {
    witness_of(problem, should_continue).map_or_else(
        || Error::internal("no witness"),
        |witness| witness.error(problem),
    )
}

/// The structure of the 0/1 matrix, if it has one.
///
/// A matrix given by ranges is used as it is. One given by lists is reordered into ranges where
/// possible, since those solve fastest.
pub(crate) fn layout(problem: &Problem) -> Option<Layout<'_>> {
    layout_while(problem, ALWAYS)
}

/// As [`layout`], but it can be stopped.
pub(crate) fn layout_while<'a>(
    problem: &'a Problem,
    should_continue: ShouldContinue,
) -> Option<Layout<'a>> {
    let is_listed = matches!(problem.incidence, Incidence::Listed(_));
    let transport = if is_listed {
        Transport::of(problem)
    } else {
        None
    };
    let convex = if transport
        .as_ref()
        .is_some_and(|transport| transport.has_cycle)
    {
        None
    } else {
        Convex::of(problem, should_continue)
    };
    match convex {
        Some(matrix) if is_listed && should_continue(0) => Some(fastest_form(matrix).into_layout()),
        Some(matrix) => Some(matrix.into_layout()),
        None => transport.map(Transport::into_layout),
    }
}

/// Rearranges a convex matrix into the form that solves fastest. That is a staircase if possible,
/// since a solver can transpose one freely. Otherwise it is the orientation with fewer points,
/// which are the positions that the spans run over.
fn fastest_form(matrix: Convex<'_>) -> Convex<'_> {
    if let Some(Staircase {
        lines,
        points,
        steps,
    }) = Staircase::of(&matrix)
    {
        let mut spans = vec![Span::default(); lines.len()];
        for (&line, step) in lines.iter().zip(steps) {
            spans[line as usize] = step;
        }
        return Convex {
            spans: spans.into(),
            order: (!points.is_sorted()).then_some(points),
            ..matrix
        };
    }
    let lines = if matrix.spans.len() < matrix.points {
        biconvex::order_lines(&matrix.spans)
    } else {
        None
    };
    lines
        .and_then(|lines| matrix.crossed(lines))
        .unwrap_or(matrix)
}

/// Finds a part of the matrix that shows why it has no layout. A problem given by ranges has no
/// such part.
fn witness_of(problem: &Problem, should_continue: ShouldContinue) -> Option<Witness> {
    let Incidence::Listed(rows) = &problem.incidence else {
        return None;
    };
    Witness::of(rows, problem.item_count(), should_continue)
}
