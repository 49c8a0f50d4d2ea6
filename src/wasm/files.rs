//! `read`, `preview`, `write` and `writeSelection`.

use super::output::Returned;
use super::{input, output};
use crate::formats::{self, Capacity, Column, Format, ReadOptions, Role};
use crate::problem::tree::{Node, View};
use crate::problem::{Error, Goal, Result};
use js_sys::{JSON, Object, Reflect};
use std::str::FromStr;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types/files.d.ts");

const ROLES: [&str; 9] = ["name", "date", "start", "end", "last", "length", "value", "rate", "copies"];

/// Reads a table (CSV, TSV, xlsx), an LP or MPS file, or the problem format.
#[wasm_bindgen(unchecked_return_type = "ReadProblem")]
pub fn read(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> Returned {
    let reading = formats::read(&content(bytes)?, &read_options(&options)?)?;
    let problem = JSON::parse(&formats::write(&reading.problem, Format::Json)?)?;
    // The notes are not enumerable, so the problem is still one that every function accepts.
    let notes = Object::new();
    Reflect::set(&notes, &"value".into(), &output::value(&reading.notes)?)?;
    Reflect::define_property(problem.unchecked_ref::<Object>(), &"notes".into(), notes.unchecked_ref())?;
    Ok(problem)
}

/// How `read` takes a file: its columns, its first rows and its notes. What `read` would throw is in `error`.
#[wasm_bindgen(unchecked_return_type = "Preview")]
pub fn preview(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> Returned {
    output::value(&formats::preview(&content(bytes)?, &read_options(&options)?))
}

/// The problem as the text of a file.
#[wasm_bindgen(unchecked_return_type = "string")]
pub fn write(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Format")] format: &JsValue,
) -> Returned {
    let format = format.as_string().unwrap_or_default().parse()?;
    Ok(formats::write(&input::problem(problem)?, format)?.into())
}

/// The selection `x` as CSV that is safe to open in a spreadsheet. Given the file and the options that the problem was
/// read with, a table of requests comes back with its own columns.
#[wasm_bindgen(js_name = writeSelection, unchecked_return_type = "string")]
pub fn write_selection(
    #[wasm_bindgen(unchecked_param_type = "Problem | FileContent")] source: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] x: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> Returned {
    let (x, options) = (input::counts(x, "x")?, read_options(&options)?);
    let is_file = source.is_string() || input::bytes(source).is_some();
    let csv = if is_file {
        formats::read(&content(source)?, &options)?.write_selection(&x)
    } else {
        formats::write_selection(&input::problem(source)?, &x)
    };
    Ok(csv?.into())
}

/// The size is checked before anything is copied.
fn content(value: &JsValue) -> Result<Vec<u8>> {
    let check = |size: u32| if size as usize > formats::MOST_FILE_BYTES { Err(formats::too_large()) } else { Ok(()) };
    if let Some(text) = value.dyn_ref::<js_sys::JsString>() {
        check(text.length())?;
        // The mark says that this is UTF-8, whatever the options say.
        return Ok(format!("\u{feff}{}", String::from(text)).into_bytes());
    }
    let wrong =
        || input::wrong("bytes", "a Uint8Array, an ArrayBuffer or a string", "Uint8Array, ArrayBuffer или строка");
    let bytes = input::bytes(value).ok_or_else(wrong)?;
    check(bytes.length())?;
    Ok(bytes.to_vec())
}

fn read_options(value: &JsValue) -> Result<ReadOptions> {
    let names = ["name", "capacity", "columns", "layout", "sheet", "encoding", "dates", "decimal", "unit", "goal"];
    let [name, capacity, columns, layout, sheet, encoding, dates, decimal, unit, goal] = input::options(value, names)?;
    let mut options = ReadOptions::default();
    options = set(options, words(&name, "name")?, ReadOptions::name);
    options = set(options, words(&sheet, "sheet")?, ReadOptions::sheet);
    options = set(options, words(&encoding, "encoding")?, ReadOptions::encoding);
    options = set(options, parsed(&layout, "layout")?, ReadOptions::layout);
    options = set(options, parsed(&dates, "dates")?, ReadOptions::dates);
    options = set(options, parsed(&decimal, "decimal")?, ReadOptions::decimal);
    options = set(options, parsed(&unit, "unit")?, ReadOptions::unit);
    if !goal.is_undefined() {
        options = options.goal(input::choice(&goal, "goal", &[("max", Goal::Max), ("min", Goal::Min)])?);
    }
    options = match capacity.view() {
        View::Absent => options,
        View::Text(words) => options.capacity(words.parse::<Capacity>()?),
        View::List(_) => options.capacity(Capacity::Each(input::counts(&capacity, "capacity")?)),
        _ => options.capacity(input::wide_count(capacity.as_f64(), "capacity")?),
    };
    for (role, column) in ROLES.into_iter().zip(input::options(&columns, ROLES)?) {
        let path = format!("columns.{role}");
        let column = match column.view() {
            View::Absent => continue,
            View::Text(heading) => Column::Heading(heading),
            View::Number(_) => Column::Number(input::count(&column, &path)?),
            _ if column.as_bool() == Some(false) => Column::None,
            _ => {
                return Err(input::wrong(
                    &path,
                    "a heading, a column's number or false",
                    "заголовок, номер столбца или false",
                ));
            }
        };
        options = options.column(role.parse::<Role>()?, column);
    }
    Ok(options)
}

fn set<T>(options: ReadOptions, value: Option<T>, setter: fn(ReadOptions, T) -> ReadOptions) -> ReadOptions {
    value.into_iter().fold(options, setter)
}

fn words(value: &JsValue, name: &str) -> Result<Option<String>> {
    let words = || value.as_string().ok_or_else(|| input::wrong(name, "text", "текст"));
    (!value.is_undefined()).then(words).transpose()
}

fn parsed<T: FromStr<Err = Error>>(value: &JsValue, name: &str) -> Result<Option<T>> {
    words(value, name)?.map(|word| word.parse()).transpose()
}
