//! The JavaScript functions `solve` and `optima`, and the options, clock and progress callback that
//! `solve` shares with the other functions that take a time limit.

use super::output::JsResult;
use super::{input, output};
use crate::answer::{Method, Outcome, Progress, Solution};
use crate::problem::Problem;
use crate::solve::{MethodOptions, Solver};
use js_sys::{Function, Reflect};
use std::cell::{LazyCell, OnceCell};
use std::ops::ControlFlow;
use wasm_bindgen::prelude::*;

/// How many selections `optima` lists, unless its option “most” says otherwise.
const DEFAULT_MAX_SOLUTIONS: usize = 100;
/// The names of the options of `solve`, which every caller of [`split_options`] takes too.
const SOLVE_OPTION_NAMES: [&str; 5] = ["method", "timeLimit", "onProgress", "initial", "pairs"];

/// The options of `solve` as JavaScript gave them, which [`with_solver`] checks. Each is
/// `undefined` where it was left out.
pub(super) struct RawSolveOptions {
    pub method: JsValue,
    pub time_limit: JsValue,
    pub on_progress: JsValue,
    pub initial: JsValue,
    pub pairs: JsValue,
}

/// Splits an object of options into a function's own, in the order of `own_names`, and those of
/// `solve`. Any other option is an error.
pub(super) fn split_options<const K: usize>(
    options: &JsValue,
    own_names: [&str; K],
) -> crate::problem::Result<([JsValue; K], RawSolveOptions)> {
    let mut names = own_names.to_vec();
    names.extend_from_slice(&SOLVE_OPTION_NAMES);
    let mut values = vec![JsValue::UNDEFINED; names.len()];
    input::fill_options(options, &names, &mut values)?;
    let value_of = |name: &str| {
        let index = names.iter().position(|&known| known == name);
        index.map_or(JsValue::UNDEFINED, |index| values[index].clone())
    };
    let solve_options = RawSolveOptions {
        method: value_of("method"),
        time_limit: value_of("timeLimit"),
        on_progress: value_of("onProgress"),
        initial: value_of("initial"),
        pairs: value_of("pairs"),
    };
    Ok((own_names.map(value_of), solve_options))
}

/// Solves the problem exactly, and checks the proof (or, after a search, the selection) before it
/// returns.
#[wasm_bindgen(unchecked_return_type = "Solution")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolveOptions")] options: JsValue,
) -> JsResult {
    let ([], solve_options) = split_options(&options, [])?;
    // This holds the problem once it is read, and whether it came as columns. A problem in columns
    // gets typed arrays back.
    let parsed = OnceCell::<(Problem, bool)>::new();
    let to_js = |solution| {
        let is_typed = parsed.get().is_some_and(|&(_, is_columns)| is_columns);
        output::solution(solution, is_typed)
    };
    let solution_so_far = |outcome| match parsed.get() {
        Some((problem, _)) => to_js(Solution::certified(problem, outcome, Method::Search, None)?),
        None => Ok(JsValue::UNDEFINED),
    };
    let solution = with_solver(solve_options, Some(&solution_so_far), |solver| {
        match solver.read(problem)? {
            Some(found) => {
                let (problem, _) = parsed.get_or_init(|| found);
                solver.solve_as_asked(problem)
            }
            // The solve was stopped while the problem was being read.
            None => Ok(Solution::stopped_before_start(
                solver.options.method.unwrap_or_default(),
            )),
        }
    })?;
    to_js(solution)
}

/// Checks the options, and runs `work` with a `Solver` that follows them.
///
/// `solution_so_far` turns a new best selection into the field `solution` of a progress report. If
/// `onProgress` throws, the work is stopped and the exception is passed on.
pub(super) fn with_solver<T>(
    options: RawSolveOptions,
    solution_so_far: Option<&dyn Fn(Outcome) -> JsResult>,
    work: impl FnOnce(&mut Solver) -> crate::problem::Result<T>,
) -> Result<T, JsValue> {
    let RawSolveOptions {
        method,
        time_limit,
        on_progress,
        initial,
        pairs,
    } = options;
    let methods = [
        ("auto", Method::Auto),
        ("search", Method::Search),
        ("flow", Method::Flow),
        ("decomposition", Method::Decomposition),
        ("simplex", Method::Simplex),
    ];
    let method = (!method.is_undefined())
        .then(|| input::choice(&method, "method", &methods))
        .transpose()?;
    let initial = (!initial.is_undefined())
        .then(|| input::counts(&initial, "initial"))
        .transpose()?;
    let pairs = (!pairs.is_undefined())
        .then(|| input::choice(&pairs, "pairs", &super::run::PAIRS))
        .transpose()?;
    let time_limit = match time_limit.as_f64() {
        Some(seconds @ 0.0..) => Some(seconds),
        _ if time_limit.is_undefined() => None,
        _ => Err(input::invalid_argument(
            "timeLimit",
            "a number of seconds, 0 or more",
            "число секунд не меньше 0",
        ))?,
    };
    if !on_progress.is_undefined() && !on_progress.is_function() {
        Err(input::invalid_argument(
            "onProgress",
            "a function",
            "функция",
        ))?;
    }

    // The clock starts here if a time limit or a callback needs it, and otherwise on first use.
    let clock = LazyCell::new(stopwatch);
    if time_limit.is_some() || on_progress.is_function() {
        LazyCell::force(&clock);
    }
    let clock = || clock();
    let mut thrown = None;
    let mut listener = |progress: Progress, new_selection: Option<Outcome>| {
        let callback: &Function = on_progress.unchecked_ref();
        let reply = output::value(&progress).and_then(|progress| {
            if let Some((outcome, solution_so_far)) = new_selection.zip(solution_so_far) {
                Reflect::set(&progress, &"solution".into(), &solution_so_far(outcome)?)?;
            }
            callback.call1(&JsValue::UNDEFINED, &progress)
        });
        let should_continue = reply
            .as_ref()
            .is_ok_and(|reply| reply.as_bool() != Some(false));
        thrown = reply.err();
        if should_continue {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let listener = on_progress.is_function().then_some(&mut listener as _);
    let options = MethodOptions {
        method,
        pairs,
        initial,
    };
    let result = work(&mut Solver::new(options, &clock, time_limit, listener))?;
    thrown.map_or(Ok(result), Err)
}

/// Lists distinct optimal selections, and says of each item whether it is in all, some or none of
/// them.
#[wasm_bindgen(unchecked_return_type = "Optima")]
pub fn optima(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "OptimaOptions")] options: JsValue,
) -> JsResult {
    let [max_solutions] = input::options(&options, ["most"])?;
    let max_solutions = if max_solutions.is_undefined() {
        DEFAULT_MAX_SOLUTIONS
    } else {
        input::count(&max_solutions, "most")?
    };
    output::value(&crate::optima(&input::problem(problem)?, max_solutions)?)
}

/// Starts a clock, and returns a function that gives the seconds since then. It uses the
/// `performance` of a page, a worker or Node, or else `Date`.
fn stopwatch() -> impl Fn() -> f64 {
    let performance = Reflect::get(&js_sys::global(), &"performance".into())
        .ok()
        .filter(JsValue::is_object);
    let performance = performance.map(web_sys::Performance::unchecked_from_js);
    let now = move || {
        performance
            .as_ref()
            .map_or_else(js_sys::Date::now, web_sys::Performance::now)
    };
    let began = now();
    move || (now() - began) / 1000.0
}
