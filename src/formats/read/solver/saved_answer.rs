//! Checks the answer that Excel's Solver left in a sheet's variable cells, and writes a note that
//! says whether it is feasible and optimal.

use super::program::Program;
use crate::problem::{Goal, Problem, Result, Text, text};
use crate::solve::{MethodOptions, Solver};
use crate::{Method, Solution, Status};
use std::cell::Cell;

/// The most work spent on solving the model while its file is read, in estimated seconds. Models of
/// the size that Excel's Solver takes usually need milliseconds.
const WORK_LIMIT: f64 = 1.0;
/// The work that a method does between two readings of its clock, in estimated seconds.
const WORK_PER_CLOCK_READ: f64 = 0.001;
/// The relative difference within which two totals are the same. Solver leaves values such as
/// 0.9999999 in its cells.
const TOLERANCE: f64 = 1e-7;

/// A note on whether the `saved` values of the variables are feasible and optimal. `problem` is
/// `program` as our solvers take it. `None` if the values are all 0, as before Solver has run.
pub fn optimality_note(program: &Program, saved: &[f64], problem: &Problem) -> Option<Text> {
    if saved.iter().all(|&value| value == 0.0) {
        return None;
    }
    let total = program.objective_at(saved);
    if let Some(cell) = program.first_violated_cell(saved) {
        return Some(infeasible(&cell.name()));
    }
    let (best, is_proved) = match solve_briefly(problem).map(|solution| solution.status) {
        Ok(Status::Optimal(optimum)) => (Some(optimum.objective), true),
        Ok(Status::Stopped(stopped)) => (stopped.objective, false),
        _ => (None, false),
    };
    let Some(best) = best else {
        return Some(undecided(total));
    };
    let improvement = match problem.goal() {
        Goal::Max => best - total,
        Goal::Min => total - best,
    };
    let tolerance = TOLERANCE * total.abs().max(1.0);
    Some(if improvement > tolerance {
        not_optimal(total, best)
    } else if is_proved && improvement >= -tolerance {
        optimal(total)
    } else {
        undecided(total)
    })
}

/// Solves within [`WORK_LIMIT`]. The clock only counts how often it is read, so the note is the
/// same on every machine, and no real clock is needed: the standard library has none in
/// WebAssembly.
fn solve_briefly(problem: &Problem) -> Result<Solution> {
    let work_done = Cell::new(0.0);
    let clock = || {
        work_done.set(work_done.get() + WORK_PER_CLOCK_READ);
        work_done.get()
    };
    let options = MethodOptions {
        method: Some(Method::Auto),
        ..MethodOptions::default()
    };
    let mut solver = Solver::new(options, &clock, Some(WORK_LIMIT), None);
    solver.solve_as_asked(problem)
}

fn infeasible(cell: &str) -> Text {
    text!(
        "The answer saved in the sheet is not feasible: it breaks the constraint on {cell}.",
        "Сохранённый на листе ответ недопустим: он нарушает ограничение на {cell}."
    )
}

fn optimal(total: f64) -> Text {
    text!(
        "The answer saved in the sheet, with a total of {total}, is optimal.",
        "Сохранённый на листе ответ с итогом {total} оптимален."
    )
}

fn not_optimal(total: f64, best: f64) -> Text {
    text!(
        "The answer saved in the sheet, with a total of {total}, is not optimal: {best} is \
         possible.",
        "Сохранённый на листе ответ с итогом {total} не оптимален: достижимо {best}."
    )
}

/// The note for a feasible answer that the brief solve neither improved nor proved optimal.
fn undecided(total: f64) -> Text {
    text!(
        "The answer saved in the sheet is feasible, with a total of {total}. Compare that with the \
         result.",
        "Сохранённый на листе ответ допустим, его итог — {total}. Сравните его с результатом."
    )
}
