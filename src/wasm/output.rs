//! Converts results and errors to JavaScript values.

use crate::{Error, Solution, Status};
use js_sys::{Float64Array, Object, Reflect};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/wasm/bulk.js")]
extern "C" {
    #[wasm_bindgen(js_name = plainArray)]
    fn plain_array(numbers: &[f64]) -> JsValue;
}

/// What an exported function returns: its result, or what it throws.
pub(super) type JsResult = Result<JsValue, JsValue>;

/// Converts a result to plain objects and arrays, with `null` for `None` and a bigint for an
/// `i128`.
pub(super) fn value(value: &impl Serialize) -> JsResult {
    Ok(value.serialize(&Serializer::json_compatible())?)
}

/// Makes a JavaScript `Error` with the fields of `LadderError` in types/problem.d.ts.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        Object::assign(
            &thrown,
            value(&error).unwrap_or_default().unchecked_ref::<Object>(),
        )
        .into()
    }
}

/// Converts a solution. Each long array is passed to JavaScript in one call, which is quicker than
/// entry by entry. It becomes a `Float64Array` if `is_typed` is set, and otherwise a plain array.
pub(super) fn solution(mut solution: Solution, is_typed: bool) -> JsResult {
    let take_as_floats = |counts: &mut Vec<u64>| {
        std::mem::take(counts)
            .into_iter()
            .map(|count| count as f64)
            .collect()
    };
    let arrays: Vec<(&str, Vec<f64>)> = match &mut solution.status {
        Status::Optimal(found) => {
            let prices = std::mem::take(&mut found.prices);
            vec![
                ("x", take_as_floats(&mut found.x)),
                ("used", take_as_floats(&mut found.used)),
                ("prices", prices),
            ]
        }
        Status::Stopped(found) => {
            let lists = [
                ("x", found.x.as_mut().map(take_as_floats)),
                ("used", found.used.as_mut().map(take_as_floats)),
            ];
            let lists = lists.into_iter().chain([("prices", found.prices.clone())]);
            lists
                .filter_map(|(name, numbers)| Some((name, numbers?)))
                .collect()
        }
        _ => Vec::new(),
    };
    let object = value(&solution)?;
    for (name, numbers) in arrays {
        let array = if is_typed {
            Float64Array::from(&numbers[..]).into()
        } else {
            plain_array(&numbers)
        };
        Reflect::set(&object, &name.into(), &array)?;
    }
    Ok(object)
}
