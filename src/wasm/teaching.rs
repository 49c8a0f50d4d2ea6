//! What the page's quiz and lesson ask of the module. This is no part of the package's interface:
//! it has no published types, and may change in any release. The page's own types for it are in
//! www/src/solver/teaching.ts.
//!
//! A *split* gives each limit its share of each of its items' values. An item is *disputed* if two
//! of its limits take different numbers of copies. To *mark* is to judge a learner's answer. Items
//! and limits are indexed from 0 here.

use super::output::JsResult;
use super::{input, output};
use crate::problem::{Error, Problem, Result};
use crate::teaching::{self, Split};
use js_sys::Reflect;
use wasm_bindgen::prelude::*;

/// The most entries in a list: far more than any quiz or lesson has items or limits.
const MAX_LENGTH: usize = 100;

/// A class that only groups the functions below, for the page's own use.
#[wasm_bindgen(js_name = __Teaching, skip_typescript)]
pub struct Teaching;

#[wasm_bindgen(js_class = __Teaching)]
impl Teaching {
    /// The questions on a problem, or why there are none.
    #[wasm_bindgen(js_name = makeQuiz, skip_typescript)]
    pub fn make_quiz(problem: &JsValue) -> JsResult {
        output::value(&teaching::make_quiz(&input::problem(problem)?)?)
    }

    /// Marks the answer to "what does this limit take on its own?". `x` is the copies of each item.
    #[wasm_bindgen(js_name = markChoice, skip_typescript)]
    pub fn mark_choice(
        problem: &JsValue,
        split: &JsValue,
        limit: &JsValue,
        x: &JsValue,
    ) -> JsResult {
        let problem = input::problem(problem)?;
        let split = read_split(&problem, split)?;
        let limit = read_index(limit, problem.limit_count())?;
        let x = read_numbers(x, problem.item_count())?;
        output::value(&teaching::mark_choice(&problem, &split, limit, &x))
    }

    /// Marks the claim that an item is disputed.
    #[wasm_bindgen(js_name = markDispute, skip_typescript)]
    pub fn mark_dispute(problem: &JsValue, split: &JsValue, item: &JsValue) -> JsResult {
        let problem = input::problem(problem)?;
        let split = read_split(&problem, split)?;
        let item = read_index(item, problem.item_count())?;
        output::value(&teaching::mark_dispute(&problem, &split, item).ok_or_else(wrong_arguments)?)
    }

    /// Marks the split `answer`, which should have a tighter bound than the question's split,
    /// `asked`.
    #[wasm_bindgen(js_name = markSplit, skip_typescript)]
    pub fn mark_split(problem: &JsValue, asked: &JsValue, answer: &JsValue) -> JsResult {
        let problem = input::problem(problem)?;
        let asked = read_split(&problem, asked)?;
        let answer = read_split(&problem, answer)?;
        output::value(&teaching::mark_split(&problem, &asked, &answer).ok_or_else(wrong_arguments)?)
    }

    /// The bound that a price on each limit gives.
    #[wasm_bindgen(js_name = priceBound, skip_typescript)]
    pub fn price_bound(problem: &JsValue, prices: &JsValue) -> JsResult {
        let problem = input::problem(problem)?;
        let prices = read_numbers(prices, problem.limit_count())?;
        output::value(&teaching::price_bound(&problem, &prices))
    }
}

/// The error for arguments that do not belong to a question on this problem.
fn wrong_arguments() -> Error {
    input::invalid_argument(
        "arguments",
        "those of a question on this problem",
        "вопрос по этой задаче",
    )
}

fn read_index(value: &JsValue, length: usize) -> Result<usize> {
    let index = input::count(value, "index")?;
    (index < length)
        .then_some(index)
        .ok_or_else(wrong_arguments)
}

/// A list of exactly `length` numbers. An entry that is no number becomes NaN.
fn read_numbers(value: &JsValue, length: usize) -> Result<Vec<f64>> {
    let entries = input::list(value, "numbers", MAX_LENGTH)?;
    if entries.len() != length {
        return Err(wrong_arguments());
    }
    let number = |entry: &JsValue| entry.as_f64().unwrap_or(f64::NAN);
    Ok(entries.iter().map(number).collect())
}

/// Reads a split in the form in which a question holds it, `{scale, shares}`. `shares` has a row
/// for each limit with a whole number for each item, in units of 1/`scale`.
fn read_split(problem: &Problem, value: &JsValue) -> Result<Split> {
    let field = |name: &str| Reflect::get(value, &name.into()).unwrap_or_default();
    let scale = input::wide_count(field("scale").as_f64(), "scale")?;
    let mut rows = Vec::new();
    for row in input::list(&field("shares"), "shares", MAX_LENGTH)? {
        rows.push(read_numbers(&row, problem.item_count())?);
    }
    if rows.len() != problem.limit_count() {
        return Err(wrong_arguments());
    }
    let share = |limit: usize, item: usize| {
        let share: f64 = rows[limit][item];
        (share.fract() == 0.0).then_some(share as i64)
    };
    let scale = scale.try_into().map_err(|_| wrong_arguments())?;
    Split::new(problem, scale, &share).ok_or_else(wrong_arguments)
}
