//! The JavaScript functions that ask about an optimum: `plan`, `sensitivity`, `totals` and `lanes`.
//!
//! The *pins* are the items that must be chosen (promised) or left out (struck). A *lane* is one
//! unit of capacity, such as a room, that an item holds throughout its range. `Solver::read`
//! returns `None` if it is stopped while it reads the problem, and the function that called it then
//! returns a result with no figures.

use super::output::JsResult;
use super::solve::{split_options, with_solver};
use super::{input, output};
use crate::answer::Solution;
use crate::plan::{Pins, Plan, Sensitivity, Total, plan_in, sensitivity_in, totals_in};
use crate::problem::{MAX_ITEMS, Result};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types/plan.d.ts");

/// The most totals that one call may ask for. Each takes a solve.
const MAX_CHANGES: usize = 10_000;

/// Solves the problem under the pins, and gives each chosen item its lanes.
#[wasm_bindgen(unchecked_return_type = "Plan")]
pub fn plan(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "PlanOptions")] options: JsValue,
) -> JsResult {
    let ([promised, struck], solve_options) = split_options(&options, ["promised", "struck"])?;
    let pins = read_pins(&promised, &struck)?;
    output::value(&with_solver(solve_options, None, |solver| {
        match solver.read(problem)? {
            Some((problem, _)) => plan_in(solver, &problem, &pins),
            None => Ok(Plan::without_selection(Solution::stopped_before_start(
                solver.options.method.unwrap_or_default(),
            ))),
        }
    })?)
}

/// The best total with and without each of some items, and with each of some limits one looser and
/// one tighter.
#[wasm_bindgen(unchecked_return_type = "Sensitivity")]
pub fn sensitivity(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SensitivityOptions")] options: JsValue,
) -> JsResult {
    let ([items, limits, promised, struck], solve_options) =
        split_options(&options, ["items", "limits", "promised", "struck"])?;
    let pins = read_pins(&promised, &struck)?;
    let items = read_numbers(&items, "items")?;
    let limits = read_numbers(&limits, "limits")?;
    output::value(&with_solver(solve_options, None, |solver| {
        match solver.read(problem)? {
            Some((problem, _)) => sensitivity_in(solver, &problem, [&items, &limits], &pins),
            None => Ok(Sensitivity::stopped_before_start(&items, &limits)),
        }
    })?)
}

/// The best total with all the limits, or some, looser by each of several amounts.
#[wasm_bindgen(unchecked_return_type = "Total[]")]
pub fn totals(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "TotalsOptions")] options: JsValue,
) -> JsResult {
    let ([changes, limits, promised, struck], solve_options) =
        split_options(&options, ["changes", "limits", "promised", "struck"])?;
    let pins = read_pins(&promised, &struck)?;
    let limits = (!limits.is_undefined())
        .then(|| read_numbers(&limits, "limits"))
        .transpose()?;
    let as_integer = |change: &JsValue| {
        change
            .as_f64()
            .filter(|change| change.fract() == 0.0)
            .map(|change| change as i64)
    };
    let changes: Option<Vec<i64>> = input::list(&changes, "changes", MAX_CHANGES)?
        .iter()
        .map(as_integer)
        .collect();
    let changes = changes.ok_or_else(|| {
        input::invalid_argument("changes", "a list of whole numbers", "список целых чисел")
    })?;
    output::value(&with_solver(solve_options, None, |solver| {
        let Some((problem, _)) = solver.read(problem)? else {
            return Ok(changes
                .into_iter()
                .map(Total::stopped_before_start)
                .collect());
        };
        let limits = limits.unwrap_or_else(|| (1..=problem.limit_count()).collect());
        totals_in(solver, &problem, &limits, &changes, &pins)
    })?)
}

/// For each item, the `x × size` lanes (numbered from 1) that it holds throughout its range. The
/// items must have ranges of limits (`from` and `to`).
#[wasm_bindgen(unchecked_return_type = "number[][]")]
pub fn lanes(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] x: &JsValue,
) -> JsResult {
    output::value(&crate::lanes(
        &input::problem(problem)?,
        &input::counts(x, "x")?,
    )?)
}

pub(super) fn read_pins(promised: &JsValue, struck: &JsValue) -> Result<Pins> {
    Ok(Pins::default()
        .promise(read_numbers(promised, "promised")?)
        .strike(read_numbers(struck, "struck")?))
}

/// Reads a list of the numbers, from 1, of items or limits. A list that is left out is empty.
pub(super) fn read_numbers(list: &JsValue, name: &str) -> Result<Vec<usize>> {
    let counts = if list.is_undefined() {
        Vec::new()
    } else {
        input::counts(list, name)?
    };
    // A huge number is capped so that it fits a 32-bit `usize`, and is still out of range.
    Ok(counts
        .into_iter()
        .map(|number| number.min(10 * MAX_ITEMS as u64) as usize)
        .collect())
}
