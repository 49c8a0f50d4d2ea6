//! The cost of tightening a group of limits together, each by one unit. A roster calls this a
//! *raise*: its limits are minimums, so it is the cost of needing one more person.

use super::baseline::Baseline;
use super::question::{Question, Reply};
use crate::problem::{Problem, Result};
use crate::solve::Solver;

/// For each group of limits (indexed from 0), returns how much worse the total is with all of them
/// one tighter, and whether that is proved. The cost is `None` if no selection was found. A cost
/// that is not proved is no worse than that of a greedy repair of the plan, where one was found.
pub(crate) fn tightening_costs_in(
    solver: &mut Solver,
    problem: &Problem,
    groups: &[Vec<usize>],
) -> Result<Vec<(Option<f64>, bool)>> {
    let mut baseline = Baseline::new(problem, Vec::new(), solver, groups.len())?;
    let questions: Vec<Question> = groups
        .iter()
        .map(|limits| Question::Limits(limits, -1))
        .collect();
    let replies = baseline.ask(&questions, solver)?;
    let raise = |reply: Reply| {
        let is_proved = baseline.is_proved() && !reply.is_unproved;
        (problem.excess(baseline.total, reply.total), is_proved)
    };
    Ok(replies.into_iter().map(raise).collect())
}
