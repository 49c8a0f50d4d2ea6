//! The result of a reader whose files state whole problems, and perhaps several.

use super::findings::Inferred;
use crate::problem::Problem;

/// What was read from a knapsack file, or from a workbook with a model of Excel's Solver.
pub struct StatedProblem {
    /// The problem, or the reason why there is none, with the findings.
    pub reading: Inferred<Problem>,
    /// What the option `sheet` may choose from in this file.
    pub choices: Vec<String>,
    /// The one of `choices` that was read.
    pub chosen: Option<String>,
}
