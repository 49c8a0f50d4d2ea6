//! The 0/1 matrix: convexity, reordering, witnesses and minors.

mod layout;

pub(crate) use layout::{Layout, NO_LIMIT, Order, Route, transpose_ladder};

use crate::problem::{Code, Error, Incidence, Problem, Result, text};

/// Finds the structure that the solvers need, or refuses with `not-convex`.
pub(crate) fn arrange(problem: &Problem) -> Result<Layout<'_>> {
    match &problem.incidence {
        Incidence::Rows(spans) => Ok(Layout::Rows { spans: spans.into(), order: None }),
        Incidence::Columns(spans) => Ok(Layout::Columns { spans: spans.into(), order: None }),
        Incidence::Listed(_) => {
            let text = text!("A listed limit has a gap.", "В ограничении-списке есть пропуск.");
            Err(Error::new(Code::NotConvex, text))
        }
    }
}
