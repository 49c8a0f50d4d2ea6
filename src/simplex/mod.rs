//! Ordinary simplex on the relaxation, by the microlp library.
//!
//! Every minor (subdeterminant) of a convex or a transportation matrix is 0, 1 or −1, so every
//! vertex is whole: nothing here branches or cuts. The library gives no duals, so the proof is a
//! second program over the transposed matrix, whose vertices are whole for the same reason: prices
//! that agree with the selection, or weights that show a conflict.
//!
//! The library works in floating point. Its answer counts only if it passes the exact certificate.

mod program;
mod relaxation;

pub use relaxation::{Relaxation, relax};

use crate::answer::{Outcome, Watch, certificate};
use crate::problem::{Error, Lists, Problem, Result, UNLIMITED, text};
use program::{Halt, Program};

/// The most items, and the most limits, that the method accepts. A larger problem needs many
/// seconds.
const MAX_SIZE: usize = 10_000;
/// The most ones in the matrix, all of which the library must be given.
const MAX_ONES: u64 = 1_000_000;

/// Solves the problem by simplex. The matrix must be totally unimodular, as all are that
/// [`crate::matrix::arrange`] accepts.
pub(crate) fn solve(problem: &Problem, watch: &mut Watch) -> Result<Outcome> {
    let rows = checked_rows(problem)?;
    // If an item can grow without end, the problem is unbounded unless it is infeasible. So only
    // feasibility is tested, with all gains 0.
    let seeks_best = problem.unbounded_item.is_none();
    let gain_and_copies = |item: usize| {
        let gain = if seeks_best { problem.gains[item] } else { 0 };
        (gain, problem.copies[item] as f64)
    };
    let program = build_relaxation(problem, &rows, &gain_and_copies);
    let columns = rows.transposed(problem.item_count());
    let outcome = match program.whole_vertex(watch) {
        Ok(x) if seeks_best => prove(problem, &columns, x, watch),
        Ok(x) => or_inexact(certificate::check_feasible(problem, &x)).map(|_| Outcome::Optimal {
            x,
            prices: Vec::new(),
        }),
        Err(Halt::Infeasible) => find_conflict(problem, &columns, watch),
        Err(halt) => Err(halt),
    };
    match outcome {
        Err(Halt::Stopped) => Ok(Outcome::Stopped {
            x: None,
            bound: None,
        }),
        outcome => outcome.map_err(|_| too_many_digits()),
    }
}

/// Each limit's items, or an error if the problem is too large for this method.
fn checked_rows(problem: &Problem) -> Result<Lists> {
    if problem.item_count().max(problem.limit_count()) > MAX_SIZE
        || problem.incidence.ones() > MAX_ONES
    {
        return Err(too_large());
    }
    Ok(problem.incidence.rows(problem.limit_count()))
}

/// Builds the linear relaxation. `gain_and_copies` gives an item's gain and the most copies that it
/// may have.
fn build_relaxation(
    problem: &Problem,
    rows: &Lists,
    gain_and_copies: &dyn Fn(usize) -> (i64, f64),
) -> Program {
    let mut program = Program::new();
    for (gain, max_copies) in (0..problem.item_count()).map(gain_and_copies) {
        program.add_variable(gain as f64, (0.0, max_copies));
    }
    let weights = problem.weights_of(rows);
    for (limit, (&min, &max)) in problem.min.iter().zip(&problem.max).enumerate() {
        let low = if min > 0 { min as f64 } else { -f64::INFINITY };
        let high = if max < UNLIMITED {
            max as f64
        } else {
            f64::INFINITY
        };
        program.add_row(
            &mut rows
                .cells(limit)
                .map(|cell| (rows.entries()[cell], weights[cell] as f64)),
            (low, high),
        );
    }
    program
}

/// Proves `x` optimal by finding prices in complementary slackness with it. The program has a
/// variable for each limit's price, and a row for each item.
fn prove(
    problem: &Problem,
    columns: &Lists,
    x: Vec<i64>,
    watch: &mut Watch,
) -> std::result::Result<Outcome, Halt> {
    let used = or_inexact(certificate::check_feasible(problem, &x))?;
    let mut program = Program::new();
    for (used, (&min, &max)) in used.into_iter().zip(problem.min.iter().zip(&problem.max)) {
        let low = if used == min && min > 0 {
            -f64::INFINITY
        } else {
            0.0
        };
        let high = if used == max { f64::INFINITY } else { 0.0 };
        program.add_variable(0.0, (low, high));
    }
    for (item, column) in columns.iter().enumerate() {
        let low = if x[item] < problem.copies[item] || problem.is_unlimited(item) {
            problem.gains[item] as f64
        } else {
            -f64::INFINITY
        };
        let high = if x[item] > 0 {
            problem.gains[item] as f64
        } else {
            f64::INFINITY
        };
        program.add_row(&mut column.iter().map(|&limit| (limit, 1.0)), (low, high));
    }
    match program.whole_vertex(watch) {
        Err(Halt::Stopped) => Ok(Outcome::Stopped {
            x: Some(x),
            bound: None,
        }),
        Err(halt) => Err(halt),
        Ok(prices) => or_inexact(certificate::check_optimal(problem, &x, &prices))
            .map(|_| Outcome::Optimal { x, prices }),
    }
}

/// Finds the Farkas ray that proves the problem infeasible. It weighs each limit's `max` and `min`
/// from 0 to 1, so that the weighted mins most exceed what the weighted maxes and the copies can
/// supply. See [`certificate::check_conflict`].
///
/// Variable 2i is the weight of limit i's max, and 2i + 1 that of its min. One variable for each
/// item follows, the weight of its copies.
fn find_conflict(
    problem: &Problem,
    columns: &Lists,
    watch: &mut Watch,
) -> std::result::Result<Outcome, Halt> {
    let mut program = Program::new();
    for (&min, &max) in problem.min.iter().zip(&problem.max) {
        let (max, max_weight) = if max < UNLIMITED {
            (max as f64, 1.0)
        } else {
            (0.0, 0.0)
        };
        program.add_variable(-max, (0.0, max_weight));
        program.add_variable(min as f64, (0.0, if min > 0 { 1.0 } else { 0.0 }));
    }
    let limit_variables = 2 * problem.limit_count();
    for (item, column) in columns.iter().enumerate() {
        program.add_variable(-problem.copies[item] as f64, (0.0, f64::INFINITY));
        let terms = column
            .iter()
            .flat_map(|&limit| [(2 * limit, 1.0), (2 * limit + 1, -1.0)]);
        program.add_row(
            &mut terms.chain([((limit_variables + item) as u32, 1.0)]),
            (0.0, f64::INFINITY),
        );
    }
    let ray: Vec<i64> = program.whole_vertex(watch)?[..limit_variables]
        .chunks(2)
        .map(|pair| pair[0] - pair[1])
        .collect();
    or_inexact(certificate::check_conflict(problem, &ray)).map(|()| Outcome::Infeasible { ray })
}

/// Turns a failed certificate into `Halt::Inexact`, since here it means that floating point was not
/// exact enough.
fn or_inexact<T>(checked: Result<T>) -> std::result::Result<T, Halt> {
    checked.map_err(|_| Halt::Inexact)
}

fn too_large() -> Error {
    Error::too_large(text!(
        "The simplex method takes at most {MAX_SIZE} items, {MAX_SIZE} limits and \
         {MAX_ONES} ones in the matrix. Use the flow method.",
        "Симплекс-метод принимает не больше {MAX_SIZE} предметов, {MAX_SIZE} ограничений и \
         {MAX_ONES} единиц в матрице. Выберите потоковый метод (flow)."
    ))
}

fn too_many_digits() -> Error {
    Error::too_large(text!(
        "The numbers have too many digits for the simplex method, which works in floating point, \
         to give an exact answer. Use the flow method.",
        "В числах слишком много знаков: симплекс-метод считает с плавающей точкой и не даёт \
         точного ответа. Выберите потоковый метод (flow)."
    ))
}
