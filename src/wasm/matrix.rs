//! The JavaScript functions that examine a problem's matrix: `analyze`, `minor` and `relax`.

use super::output::JsResult;
use super::{input, output};
use crate::problem::{MAX_ITEMS, Result};
use wasm_bindgen::prelude::*;

/// Finds out whether the matrix is convex, as given or in any order, and what shape it has.
#[wasm_bindgen(unchecked_return_type = "Analysis")]
pub fn analyze(#[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue) -> JsResult {
    output::value(&crate::analyze(&input::problem(problem)?))
}

/// The determinant of the chosen limits and items, by the elimination that proves it is 0, 1 or −1.
#[wasm_bindgen(unchecked_return_type = "Minor")]
pub fn minor(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] limits: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] items: &JsValue,
) -> JsResult {
    let limits = read_numbers(limits, "limits")?;
    let items = read_numbers(items, "items")?;
    output::value(&crate::minor(&input::problem(problem)?, &limits, &items)?)
}

/// Solves the problem without asking for whole numbers. It takes any matrix, up to the size that
/// the simplex method allows.
#[cfg(feature = "simplex")]
#[wasm_bindgen(unchecked_return_type = "Relaxation")]
pub fn relax(#[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue) -> JsResult {
    output::value(&crate::relax(&input::problem(problem)?)?)
}

/// Reads a list of the numbers of items or limits. An error names the entry at fault.
fn read_numbers(list: &JsValue, name: &str) -> Result<Vec<usize>> {
    let entries = input::list(list, name, MAX_ITEMS)?;
    entries
        .iter()
        .enumerate()
        .map(|(index, entry)| input::count(entry, &format!("{name}[{index}]")))
        .collect()
}
