//! Writes problems, selections, plans and rosters as files. This file has [`write()`], which writes
//! a problem as JSON, LP or MPS.

mod bounds;
mod lp;
mod mps;
mod names;
mod own_columns;
mod plan;
mod roster;
mod selection;
mod sheets;
mod source;
mod table;
mod xlsx;

pub use plan::Language;
#[cfg(feature = "wasm")]
pub(crate) use roster::roster_sheets;
pub use selection::write_selection;
#[cfg(feature = "wasm")]
pub(crate) use sheets::write_sheets_with_backup;
pub use sheets::{Sheet, SheetCell, SheetFormat, write_sheets};
pub(crate) use {
    plan::{PlanFile, check_plan_fits},
    source::SourceRows,
};

use super::choice::words;
use crate::problem::{Error, MAX_ENTRIES, Problem, Result, text};

words! {
    /// A format in which a problem can be written.
    Format at "format" {
        /// The project's own JSON format, which keeps everything about a problem.
        Json = "json",
        /// The LP format of CPLEX.
        Lp = "lp",
        /// Free MPS.
        Mps = "mps",
    }
}

/// The problem as a file. In LP and MPS every variable is an integer, and names are cut down to
/// what solvers accept.
///
/// ```
/// use ladder_knapsack::{Format, Goal, Limit, Problem, write};
///
/// let problem = Problem::new(Goal::Max, [4.0, 6.5], [Limit::at_most(1).range(1..=2)])?;
/// assert!(write(&problem, Format::Lp)?.contains("c1: + x1 + x2 <= 1"));
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
///
/// # Errors
/// [`Code::TooLarge`](crate::Code::TooLarge) for LP or MPS, if the matrix has more than 20,000,000
/// entries.
pub fn write(problem: &Problem, format: Format) -> Result<String> {
    let mut out = String::new();
    let written = match format {
        Format::Json => return json(problem),
        _ if problem.incidence.ones() > MAX_ENTRIES as u64 => {
            return Err(Error::too_large(text!(
                "LP and MPS spell out every entry of the matrix, and this one has more than \
                 {MAX_ENTRIES}. Save it as JSON.",
                "В LP и MPS выписывается каждый элемент матрицы, а здесь их больше {MAX_ENTRIES}. \
                 Сохраните задачу в JSON."
            )));
        }
        Format::Lp => lp::write(problem, &mut out),
        Format::Mps => mps::write(problem, &mut out),
    };
    written
        .map(|()| out)
        .map_err(|_| Error::internal("a file could not be written"))
}

fn json(problem: &Problem) -> Result<String> {
    serde_json::to_string(problem)
        .map(|json| json + "\n")
        .map_err(|_| Error::internal("a file could not be written"))
}
