//! The JavaScript functions that read and write files: `read`, `preview`, `write`, `writeSelection`
//! and `writeRows`.

mod options;

pub(super) use options::read_options;

use super::output::JsResult;
use super::{input, output};
use crate::formats::{self, Format, Preview, Reading, SourceRows};
use crate::problem::{Error, Result};
use js_sys::{JSON, Object, Reflect};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types/files.d.ts");

/// Reads a table (CSV, TSV, xlsx, xls, ods), a calendar, an LP or MPS file, or the problem format.
#[wasm_bindgen(unchecked_return_type = "ReadProblem")]
pub fn read(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> JsResult {
    let (options, keep) = read_options(&options)?;
    let (file_preview, reading) = formats::preview(&content(bytes)?, &options);
    problem_with_notes(&reading?, &file_preview, keep.rows)
}

/// Makes the `ReadProblem` of types/files.d.ts: the problem, with the notes and decisions on how it
/// was read.
fn problem_with_notes(reading: &Reading, file_preview: &Preview, keep_rows: bool) -> JsResult {
    let problem = JSON::parse(&formats::write(&reading.problem, Format::Json)?)?;
    let source = if keep_rows {
        SourceRows::of(reading)?
    } else {
        None
    };
    let source = serde_json::to_string(&source)
        .map_err(|_| Error::internal("a file could not be written"))?;
    let extras = [
        ("notes", output::value(&reading.notes)?),
        ("summary", output::value(&file_preview.summary)?),
        ("decisions", output::value(&file_preview.decisions)?),
        ("source", JSON::parse(&source)?),
    ];
    // These are not enumerable, so the problem is still one that every function accepts.
    for (name, value) in extras {
        let property = Object::new();
        Reflect::set(&property, &"value".into(), &value)?;
        Reflect::define_property(
            problem.unchecked_ref::<Object>(),
            &name.into(),
            property.unchecked_ref(),
        )?;
    }
    Ok(problem)
}

/// How `read` takes a file: its summary, decisions, columns and first rows. What `read` would throw
/// is in `error`.
#[wasm_bindgen(unchecked_return_type = "Preview")]
pub fn preview(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "PreviewOptions")] options: JsValue,
) -> JsResult {
    let (mut options, keep) = read_options(&options)?;
    options.kept_cells = keep.cells;
    let (file_preview, reading) = formats::preview(&content(bytes)?, &options);
    let preview = output::value(&file_preview)?;
    let problem = match reading {
        Ok(reading) if keep.problem => problem_with_notes(&reading, &file_preview, keep.rows)?,
        _ => JsValue::NULL,
    };
    Reflect::set(&preview, &"problem".into(), &problem)?;
    Ok(preview)
}

/// The problem as the text of a file.
#[wasm_bindgen(unchecked_return_type = "string")]
pub fn write(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Format")] format: &JsValue,
) -> JsResult {
    let format = format.as_string().unwrap_or_default().parse()?;
    Ok(formats::write(&input::problem(problem)?, format)?.into())
}

/// The selection `x` as CSV that is safe to open in a spreadsheet. Given the file and the options
/// that the problem was read with, a table of requests comes back with its own columns.
#[wasm_bindgen(js_name = writeSelection, unchecked_return_type = "string")]
pub fn write_selection(
    #[wasm_bindgen(unchecked_param_type = "Problem | FileContent")] source: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] x: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> JsResult {
    let x = input::counts(x, "x")?;
    let (options, _) = read_options(&options)?;
    let is_file = source.is_string() || input::bytes(source).is_some();
    let csv = if is_file {
        formats::read(&content(source)?, &options)?.write_selection(&x)
    } else {
        formats::write_selection(&input::problem(source)?, &x)
    };
    Ok(csv?.into())
}

/// The selection `x` as CSV, beside the rows that `read` has kept. `x` has one count for each row.
#[wasm_bindgen(js_name = writeRows, unchecked_return_type = "string")]
pub fn write_rows(
    #[wasm_bindgen(unchecked_param_type = "SourceRows")] source: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] x: &JsValue,
) -> JsResult {
    Ok(super::bookings::source_rows(source)?
        .write(&input::counts(x, "x")?)?
        .into())
}

/// The bytes of a file that is given as bytes or as text. Its size is checked before anything is
/// copied.
pub(super) fn content(value: &JsValue) -> Result<Vec<u8>> {
    let check_size = |size: u32| {
        if size as usize > formats::MOST_FILE_BYTES {
            Err(formats::too_large())
        } else {
            Ok(())
        }
    };
    if let Some(text) = value.dyn_ref::<js_sys::JsString>() {
        check_size(text.length())?;
        // A byte-order mark is put first, so that the text is read as UTF-8 whatever the options
        // say.
        return Ok(format!("\u{feff}{}", String::from(text)).into_bytes());
    }
    let wrong_type = || {
        input::invalid_argument(
            "bytes",
            "a Uint8Array, an ArrayBuffer or a string",
            "Uint8Array, ArrayBuffer или строка",
        )
    };
    let bytes = input::bytes(value).ok_or_else(wrong_type)?;
    check_size(bytes.length())?;
    Ok(bytes.to_vec())
}
