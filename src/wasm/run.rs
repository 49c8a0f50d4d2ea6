//! The JavaScript functions that take the decomposition step by step: `start`, `step`, `seek`,
//! `shares`, `inspect`, `settle` and `frames`. Their types, and terms such as a step's *beats*, are
//! in types/run.d.ts.

use super::output::JsResult;
use super::{input, output};
use crate::problem::{Error, ItemId, MAX_ITEMS, Result};
use crate::{LimitShares, Pairs, RunOptions, Shares, StopRule};
use js_sys::Reflect;
use std::cell::{Cell, RefCell};
use wasm_bindgen::prelude::*;

/// The words of the option `pairs`. The first is the default of `start`, but not of `solve`.
pub(super) const PAIRS: [(&str, Pairs); 3] = [
    ("all", Pairs::All),
    ("neighbours", Pairs::Neighbours),
    ("best", Pairs::Best),
];

/// The most entries in the option `splits`, and the most shares in one of them. It is far more than
/// any textbook's run has.
const MAX_SPLIT_ENTRIES: usize = 1_000;

thread_local! {
    /// The live runs. JavaScript holds only their ids, so that a freed or mistaken run gets an
    /// ordinary error.
    static RUNS: RefCell<Vec<(u32, crate::Run)>> = const { RefCell::new(Vec::new()) };
    /// The id of the run that was started last.
    static LAST_ID: Cell<u32> = const { Cell::new(0) };
}

/// A decomposition in progress. `free()` returns its memory at once; the garbage collector does so
/// in time.
#[wasm_bindgen]
pub struct Run {
    id: u32,
}

#[wasm_bindgen]
impl Run {
    /// The key by which the module finds this run. It is no part of the package's interface.
    #[wasm_bindgen(getter = __id, skip_typescript)]
    pub fn id(&self) -> u32 {
        self.id
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        RUNS.with_borrow_mut(|runs| runs.retain(|(id, _)| *id != self.id));
    }
}

/// Calls `work` on the live run that a JavaScript `Run` stands for.
fn with_run<T>(run: &JsValue, work: impl FnOnce(&mut crate::Run) -> Result<T>) -> Result<T> {
    let run_id = Reflect::get(run, &"__id".into())
        .ok()
        .and_then(|id| id.as_f64());
    RUNS.with_borrow_mut(|runs| {
        match runs
            .iter_mut()
            .rfind(|(id, _)| Some(f64::from(*id)) == run_id)
        {
            Some((_, run)) => work(run),
            None => Err(input::invalid_argument(
                "run",
                "a Run from start() that has not been freed",
                "неосвобождённый Run из start()",
            )),
        }
    })
}

/// Splits each value among its limits, equally unless `shares` is given, ready for `step`.
#[wasm_bindgen]
pub fn start(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "RunOptions")] options: JsValue,
) -> std::result::Result<Run, JsValue> {
    let [pairs, stop, splits, shares] =
        input::options(&options, ["pairs", "stop", "splits", "shares"])?;
    let mut options = RunOptions::default()
        .pairs(input::choice(&pairs, "pairs", &PAIRS)?)
        .stop(input::choice(
            &stop,
            "stop",
            &[("proof", StopRule::Proof), ("limit", StopRule::Limit)],
        )?);
    if !splits.is_undefined() {
        for (index, split) in input::list(&splits, "splits", MAX_SPLIT_ENTRIES)?
            .iter()
            .enumerate()
        {
            options = with_split(options, split)
                .map_err(|error| prefix_path(&format!("splits[{index}]"), error))?;
        }
    }
    if !shares.is_undefined() {
        options =
            options.shares(read_shares(&shares).map_err(|error| prefix_path("shares", error))?);
    }
    let run = crate::start(&input::problem(problem)?, &options)?;
    let id = LAST_ID.get().wrapping_add(1);
    LAST_ID.set(id);
    RUNS.with_borrow_mut(|runs| runs.push((id, run)));
    Ok(Run { id })
}

/// Puts `parent` before an error's path, so that `limits` becomes `splits[0].limits`.
fn prefix_path(parent: &str, error: Error) -> Error {
    let path = format!("{parent}.{}", error.path().unwrap_or_default());
    error.at(path)
}

fn read_shares(value: &JsValue) -> Result<Shares> {
    let [denominator, entries] = input::options(value, ["denominator", "limits"])?;
    let mut limits = Vec::new();
    for entry in input::list(&entries, "limits", MAX_ITEMS)? {
        let limit = read_limit_shares(&entry)
            .map_err(|error| prefix_path(&format!("limits[{}]", limits.len()), error))?;
        limits.push(limit);
    }
    Ok(Shares {
        denominator: read_bigint(denominator, "denominator")?,
        limits,
    })
}

fn read_limit_shares(value: &JsValue) -> Result<LimitShares> {
    let [numbers, numerators] = input::options(value, ["items", "shares"])?;
    let mut items = Vec::new();
    for number in input::counts(&numbers, "items")? {
        // A number that is out of range stays out of range here, so `start` refuses it.
        let index = number.wrapping_sub(1).min(MAX_ITEMS as u64);
        items.push(ItemId::at(index as usize));
    }
    let mut shares = Vec::new();
    for numerator in input::list(&numerators, "shares", MAX_ITEMS)? {
        shares.push(read_bigint(numerator, "shares")?);
    }
    Ok(LimitShares { items, shares })
}

fn read_bigint(value: JsValue, name: &str) -> Result<i128> {
    let wrong_type =
        || input::invalid_argument(name, "a bigint, such as 12n", "bigint, например 12n");
    if !value.is_bigint() {
        return Err(wrong_type());
    }
    value.try_into().map_err(|_| wrong_type())
}

/// Adds one entry of the option `splits`: a pair of limits, and the first one's new shares.
fn with_split(options: RunOptions, split: &JsValue) -> Result<RunOptions> {
    let [limits, shares] = input::options(split, ["limits", "shares"])?;
    let [first, second] = &input::list(&limits, "limits", 2)?[..] else {
        return Err(input::invalid_argument(
            "limits",
            "two limit numbers",
            "два номера ограничений",
        ));
    };
    let shares: Option<Vec<String>> = input::list(&shares, "shares", MAX_SPLIT_ENTRIES)?
        .iter()
        .map(JsValue::as_string)
        .collect();
    let shares = shares.ok_or_else(|| {
        input::invalid_argument("shares", "text such as \"16/3\"", "текст вида \"16/3\"")
    })?;
    Ok(options.split(
        [
            input::count(first, "limits")?,
            input::count(second, "limits")?,
        ],
        shares,
    ))
}

/// Takes the next step. After `done` it returns `done` again.
#[wasm_bindgen(unchecked_return_type = "Step")]
pub fn step(#[wasm_bindgen(unchecked_param_type = "Run")] run: &JsValue) -> JsResult {
    output::value(&with_run(run, crate::step)?)
}

/// Moves the run, back or on, to just after a step, and returns that step. It goes no further than
/// `done`. Step 0 is the split that the run started with, and gives `null`.
#[wasm_bindgen(unchecked_return_type = "Step | null")]
pub fn seek(
    #[wasm_bindgen(unchecked_param_type = "Run")] run: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] step: &JsValue,
) -> JsResult {
    let number = input::count(step, "step")?;
    output::value(&with_run(run, |run| crate::seek(run, number))?)
}

/// Every limit's exact share of each of its items' values.
#[wasm_bindgen(unchecked_return_type = "Shares")]
pub fn shares(#[wasm_bindgen(unchecked_param_type = "Run")] run: &JsValue) -> JsResult {
    output::value(&with_run(run, |run| Ok(crate::shares(run)))?)
}

/// The shares, and all that follows from them: what each limit takes, what is disputed, and the
/// best selection.
#[wasm_bindgen(unchecked_return_type = "RunState")]
pub fn inspect(#[wasm_bindgen(unchecked_param_type = "Run")] run: &JsValue) -> JsResult {
    output::value(&with_run(run, |run| Ok(crate::inspect(run)))?)
}

/// The shares that prove the optimum, once the run is done with one; otherwise `null`. The run
/// itself does not change.
#[wasm_bindgen(unchecked_return_type = "Settled | null")]
pub fn settle(#[wasm_bindgen(unchecked_param_type = "Run")] run: &JsValue) -> JsResult {
    output::value(&with_run(run, |run| Ok(crate::settle(run)))?)
}

/// The run's last step as an animation: the frame before it, and one for each of its parts
/// (`Beat`). At step 0 there is one frame. Without `whole`, a frame has only the limits that act or
/// that hold the followed item, and does not say which items are taken, left or disputed.
#[wasm_bindgen(unchecked_return_type = "Frame[]")]
pub fn frames(
    #[wasm_bindgen(unchecked_param_type = "Run")] run: &JsValue,
    whole: bool,
) -> JsResult {
    output::value(&with_run(run, |run| {
        Ok(crate::decomposition::frames(run, whole))
    })?)
}
