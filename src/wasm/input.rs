//! Reads values that come from JavaScript: problems, options and numbers. Wherever a function takes
//! a `name`, it is the argument or option that an error will blame.

use crate::problem::tree::{self, List, MAX_FIELDS, Node, View};
use crate::problem::{Error, MAX_ITEMS, Problem, Result, Text, text};
use js_sys::{Array, Reflect};
use std::ops::Range;
use wasm_bindgen::prelude::*;

// Each of these catches exceptions, since a getter or a proxy of the caller's may throw.
#[wasm_bindgen(module = "/src/wasm/bulk.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = listLength)]
    fn list_length(value: &JsValue) -> std::result::Result<f64, JsValue>;
    #[wasm_bindgen(catch, js_name = isRecord)]
    fn is_record(value: &JsValue) -> std::result::Result<bool, JsValue>;
    #[cfg(feature = "files")]
    #[wasm_bindgen(catch, js_name = bytesOf)]
    fn bytes_of(value: &JsValue) -> std::result::Result<Option<js_sys::Uint8Array>, JsValue>;
    #[wasm_bindgen(catch, js_name = copyNumbers)]
    fn copy_numbers(list: &JsValue, numbers: &mut [f64]) -> std::result::Result<bool, JsValue>;
    #[wasm_bindgen(catch, js_name = copyTable)]
    fn copy_table(
        list: &JsValue,
        first: usize,
        fields: &str,
        allows_bare_numbers: bool,
        table: &mut [f64],
    ) -> std::result::Result<(), JsValue>;
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = Object, js_name = entries)]
    fn entries(object: &JsValue) -> std::result::Result<Array, JsValue>;
}

/// An array or a typed array.
pub(crate) struct JsList {
    list: JsValue,
    length: usize,
}

impl Node for JsValue {
    type List = JsList;

    fn view(&self) -> View<Self> {
        if let Some(number) = self.as_f64() {
            View::Number(number)
        } else if self.is_null_or_undefined() {
            View::Absent
        } else if let Some(flag) = self.as_bool() {
            View::Flag(flag)
        } else if let Some(words) = self.as_string() {
            View::Text(words)
        } else if let Ok(length @ 0.0..) = list_length(self) {
            View::List(JsList {
                list: self.clone(),
                length: length as usize,
            })
        } else {
            own_fields(self).map_or(View::Other, View::Object)
        }
    }
}

impl List for JsList {
    type Node = JsValue;

    fn len(&self) -> usize {
        self.length
    }

    fn get(&self, index: usize) -> JsValue {
        // An entry whose getter throws reads as `false`, so that it is refused as of the wrong
        // type.
        Reflect::get_u32(&self.list, index as u32).unwrap_or(JsValue::FALSE)
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        let mut numbers = vec![0.0; self.length];
        copy_numbers(&self.list, &mut numbers)
            .ok()?
            .then_some(numbers)
    }

    fn table(
        &self,
        entries: Range<usize>,
        fields: [&str; 4],
        allows_bare_numbers: bool,
    ) -> Option<Vec<f64>> {
        let mut table = vec![0.0; fields.len() * entries.len()];
        copy_table(
            &self.list,
            entries.start,
            &fields.join(","),
            allows_bare_numbers,
            &mut table,
        )
        .ok()
        .map(|()| table)
    }
}

/// The names and values of an object's first `MAX_FIELDS` own fields. Returns `None` if it is not a
/// plain record (see `isRecord` in bulk.js), or if reading it throws.
fn own_fields(object: &JsValue) -> Option<Vec<(String, JsValue)>> {
    let field = |entry: JsValue| {
        let entry: Array = entry.unchecked_into();
        Some((entry.get(0).as_string()?, entry.get(1)))
    };
    if !is_record(object).ok()? {
        return None;
    }
    entries(object)
        .ok()?
        .iter()
        .take(MAX_FIELDS)
        .map(field)
        .collect()
}

/// A view of a `Uint8Array` or an `ArrayBuffer`, even one from another realm, such as an iframe.
/// Returns `None` for any other value.
#[cfg(feature = "files")]
pub(super) fn bytes(value: &JsValue) -> Option<js_sys::Uint8Array> {
    bytes_of(value).ok().flatten()
}

pub(super) fn problem(value: &JsValue) -> Result<Problem> {
    let (problem, _is_columns) = tree::read(value)?;
    Ok(problem)
}

/// The values of an object's fields in the order of `names`, each `undefined` where it is left out
/// or null. An unknown field is an error.
pub(super) fn options<const K: usize>(value: &JsValue, names: [&str; K]) -> Result<[JsValue; K]> {
    let mut values = [JsValue::UNDEFINED; K];
    fill_options(value, &names, &mut values)?;
    Ok(values)
}

/// As [`options`], but it writes into `values`, which must hold an `undefined` for each name.
pub(super) fn fill_options(value: &JsValue, names: &[&str], values: &mut [JsValue]) -> Result<()> {
    let found = match value.view() {
        View::Absent => Vec::new(),
        View::Object(found) => found,
        _ => return Err(invalid_argument("options", "an object", "объект")),
    };
    for (name, value) in found {
        let Some(index) = names.iter().position(|&known| known == name) else {
            return Err(Error::invalid(unknown_option(&name, names)).at(name));
        };
        values[index] = if value.is_null() {
            JsValue::UNDEFINED
        } else {
            value
        };
    }
    Ok(())
}

fn unknown_option(name: &str, known: &[&str]) -> Text {
    text!(
        "There is no option “{name}”. The options are: {known}.",
        "Параметра «{name}» не бывает. Возможные параметры: {known}.",
        name = crate::problem::excerpt(name),
        known = known.join(", ")
    )
}

/// The error for an argument or an option of the wrong kind. `en` and `ru` say what was expected,
/// such as "a list".
pub(super) fn invalid_argument(name: &str, en: &str, ru: &str) -> Error {
    let text = Text {
        en: format!("“{name}” must be {en}."),
        ru: format!("«{name}»: ожидается {ru}."),
    };
    Error::invalid(text).at(name)
}

/// A whole number, 0 or more. One too great for `usize` becomes the greatest.
pub(super) fn count(value: &JsValue, name: &str) -> Result<usize> {
    let count = value
        .as_f64()
        .filter(|&number| number >= 0.0 && number.floor() == number);
    count.map(|count| count as usize).ok_or_else(|| {
        invalid_argument(name, "a whole number, 0 or more", "целое число не меньше 0")
    })
}

/// A list of at most `max_length` entries.
pub(super) fn list(value: &JsValue, name: &str, max_length: usize) -> Result<Vec<JsValue>> {
    match value.view() {
        View::List(list) if list.len() <= max_length => {
            Ok((0..list.len()).map(|index| list.get(index)).collect())
        }
        _ => Err(invalid_argument(
            name,
            &format!("a list of at most {max_length} entries"),
            &format!("список не длиннее {max_length}"),
        )),
    }
}

/// Looks a string up in `choices`, and returns the value paired with it. `undefined` gives the
/// first choice.
pub(super) fn choice<T: Copy>(value: &JsValue, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let word = value.as_string();
    let chosen = choices
        .iter()
        .find(|(known, _)| value.is_undefined() || word.as_deref() == Some(known));
    chosen.map(|&(_, choice)| choice).ok_or_else(|| {
        let words: Vec<String> = choices
            .iter()
            .map(|(word, _)| format!("\"{word}\""))
            .collect();
        invalid_argument(name, &words.join(" or "), &words.join(" или "))
    })
}

/// A list of whole numbers, 0 or more.
pub(super) fn counts(value: &JsValue, name: &str) -> Result<Vec<u64>> {
    let numbers = match value.view() {
        View::List(list) if list.len() <= MAX_ITEMS => list.numbers(),
        _ => None,
    };
    let numbers =
        numbers.ok_or_else(|| invalid_argument(name, "a list of numbers", "список чисел"))?;
    numbers
        .into_iter()
        .map(|number| wide_count(Some(number), name))
        .collect()
}

/// A whole number, 0 or more. Unlike `count`, it is not limited to the 32 bits of a `usize`.
pub(super) fn wide_count(number: Option<f64>, name: &str) -> Result<u64> {
    let count = number
        .filter(|&number| number >= 0.0 && number.fract() == 0.0)
        .map(|count| count as u64);
    count.ok_or_else(|| {
        invalid_argument(name, "a whole number, 0 or more", "целое число не меньше 0")
    })
}
