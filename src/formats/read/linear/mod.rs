//! Reads linear models from LP and MPS files, and reduces a model to a problem with the same
//! optimum. `cplex`, `lp_solve` and `mps` parse a file into a [`Model`], and `reduce` converts
//! that.
//!
//! The parsers are our own because they must refuse whatever they do not understand. The crate
//! `lp_parser_rs` 5.0 does not: it reads `a-b` as one variable, takes `s1` for a keyword, skips
//! quadratic sections, and minimises what PuLP maximises.

mod cplex;
mod errors;
mod fraction;
mod integer_model;
mod lp_solve;
mod model;
mod mps;
mod names;
mod normalize;
mod origin;
mod reduce;
mod rows;
mod tokens;

pub use errors::unsupported;
pub use model::{Model, Sense, StatedBounds, Term, Variable};
pub use mps::is_recognized as looks_like_mps;
pub use origin::{Origin, cell_name};

use super::decision::{Answer, Decision, Topic};
use super::findings::{Findings, ReadResult, Refusal};
use super::goal::{goal_answer, goal_question};
use super::options::ReadOptions;
use crate::problem::{Error, Goal, Problem, text};

/// Whether the text is plainly in one of the two LP dialects, that of CPLEX or of lp_solve.
pub fn looks_like_lp(text: &str) -> bool {
    cplex::is_recognized(text) || lp_solve::is_recognized(text)
}

/// Reads an LP file in the dialect of CPLEX or of lp_solve.
pub fn read_lp(text: &str, options: &ReadOptions, findings: &mut Findings) -> ReadResult<Problem> {
    let model = if !cplex::is_recognized(text) && lp_solve::matches_dialect(text) {
        lp_solve::parse(text, &mut findings.notes)?
    } else {
        cplex::parse(text, &mut findings.notes)?
    };
    let goal = options
        .goal
        .or(model.goal)
        .ok_or_else(|| goal_question(no_goal()))?;
    to_problem(model, goal, options, findings)
}

/// Reads an MPS file. The total is minimised unless the options or the file give a goal.
pub fn read_mps(text: &str, options: &ReadOptions, findings: &mut Findings) -> ReadResult<Problem> {
    let model = mps::parse(text, &mut findings.notes)?;
    let stated_goal = options.goal.or(model.goal);
    if stated_goal.is_none() {
        findings.decide(minimised_by_default());
    }
    to_problem(model, stated_goal.unwrap_or(Goal::Min), options, findings)
}

/// Reduces a model to a problem. If that fails because of a continuous variable, the refusal offers
/// the option `whole`, which makes every variable an integer.
pub fn to_problem(
    mut model: Model,
    goal: Goal,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Problem> {
    for variable in &mut model.variables {
        variable.is_integer |= options.whole;
    }
    model.reduce(goal, &mut findings.notes).map_err(|error| {
        let answer = (error.path() == Some("whole")).then(all_integers_answer);
        Refusal::question(error, answer)
    })
}

fn all_integers_answer() -> Answer {
    let label = text!("Every variable is a whole number", "Все переменные целые");
    Answer::new(label, "whole", "true")
}

fn no_goal() -> Error {
    Origin::line(1).error(text!(
        "the objective has no “max:” or “min:”, and the releases of lp_solve differ on what that \
         means. Say whether the total is to be the greatest or the least.",
        "перед целевой функцией нет «max:» или «min:», а версии lp_solve понимают это по-разному. \
         Укажите, какая сумма нужна: наибольшая или наименьшая."
    ))
}

fn minimised_by_default() -> Decision {
    let note = text!(
        "The file does not state its goal, so the total is minimised, as is the rule for MPS.",
        "В файле не указана цель, поэтому сумма минимизируется, как принято в MPS."
    );
    Decision::by_convention(Topic::Goal, note).with_alternatives([goal_answer(Goal::Max)])
}
