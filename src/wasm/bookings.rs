//! The JavaScript functions for plans of bookings: their rooms, their reasons, their edits and
//! their files.
//!
//! The *pins* are the items that must be chosen (promised) or left out (struck). `x` is a
//! selection: the chosen copies of each item.

use super::output::JsResult;
use super::plan::{read_numbers, read_pins};
use super::solve::{split_options, with_solver};
use super::{files, input, output};
use crate::formats::{self, Format, Language, RequestColumns, Sheet, SheetFormat, SourceRows};
use crate::plan::reasons_in;
use crate::problem::{Error, Result};
use crate::rooms::{self, Chart, Identity, LastPlan, MoreRooms, Planner, Room, RoomRules, Stay};
use js_sys::{JSON, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types/bookings.d.ts");

/// As `plan`, for bookings whose rooms may have names. Of equally good plans it gives one that is
/// near to the earlier plan in the option `last`.
#[wasm_bindgen(js_name = planBookings, unchecked_return_type = "BookingPlan")]
pub fn plan_bookings(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "PlanBookingsOptions")] options: JsValue,
) -> JsResult {
    let ([rules, last, promised, struck], solve_options) =
        split_options(&options, ["rules", "last", "promised", "struck"])?;
    let rules: Option<RoomRules> = read_optional(&rules, "rules")?;
    let last: LastPlan = read_optional(&last, "last")?.unwrap_or_default();
    let planner = Planner {
        problem: &input::problem(problem)?,
        pins: &read_pins(&promised, &struck)?,
        rules: rules.as_ref(),
    };
    return_via_json(&with_solver(solve_options, None, |solver| {
        planner.plan(solver, &last)
    })?)
}

/// The rooms of a plan that `planBookings` has found, as the option `chart` gives them.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct RoomChart {
    /// The named rooms and their rules. It is `None` where rooms are only counted.
    rules: Option<RoomRules>,
    /// For each item, the numbers from 1 of the rooms that it holds.
    lanes: Vec<Vec<u32>>,
    /// Whether the plan was proved optimal.
    proved: bool,
}

impl RoomChart {
    fn read(value: &JsValue) -> Result<Self> {
        Ok(read_optional(value, "chart")?.unwrap_or_default())
    }

    fn with_selection<'a>(&'a self, x: &'a [u64]) -> Chart<'a> {
        Chart {
            x,
            lanes: &self.lanes,
            is_proved: self.proved,
        }
    }
}

/// Why each of some items is in the plan `x` or out of it, in a planner's words.
#[wasm_bindgen(unchecked_return_type = "Text[]")]
pub fn reasons(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] x: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ReasonsOptions")] options: JsValue,
) -> JsResult {
    let ([items, chart, promised, struck], solve_options) =
        split_options(&options, ["items", "chart", "promised", "struck"])?;
    let chart = RoomChart::read(&chart)?;
    let planner = Planner {
        problem: &input::problem(problem)?,
        pins: &read_pins(&promised, &struck)?,
        rules: chart.rules.as_ref(),
    };
    let x = input::counts(x, "x")?;
    let items = read_numbers(&items, "items")?;
    output::value(&with_solver(solve_options, None, |solver| {
        match planner.rules {
            Some(rules) => planner.named_reasons(solver, rules, chart.with_selection(&x), &items),
            None => reasons_in(solver, planner.problem, &x, &items, planner.pins),
        }
    })?)
}

/// For a plan with named rooms, the best total with each of several sets of `more` rooms.
#[wasm_bindgen(js_name = roomTotals, unchecked_return_type = "Total[]")]
pub fn room_totals(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "RoomTotalsOptions")] options: JsValue,
) -> JsResult {
    let ([more, chart, promised, struck], solve_options) =
        split_options(&options, ["more", "chart", "promised", "struck"])?;
    let more: Vec<MoreRooms> = read_via_json(&more, "more")?;
    let chart = RoomChart::read(&chart)?;
    let rules = chart.rules.as_ref().ok_or_else(|| wrong_type("chart"))?;
    let planner = Planner {
        problem: &input::problem(problem)?,
        pins: &read_pins(&promised, &struck)?,
        rules: Some(rules),
    };
    output::value(&with_solver(solve_options, None, |solver| {
        planner.named_totals(solver, rules, chart.with_selection(&[]), &more)
    })?)
}

/// The plan `x` as a spreadsheet: each request with whether it is accepted, its rooms, and the
/// reason for a refusal.
#[wasm_bindgen(js_name = writePlan, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
pub fn write_plan(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] x: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "WritePlanOptions")] options: JsValue,
) -> JsResult {
    let ([format, source, backup, language, chart, promised, struck], solve_options) =
        split_options(
            &options,
            [
                "format", "source", "backup", "language", "chart", "promised", "struck",
            ],
        )?;
    let chart = RoomChart::read(&chart)?;
    let planner = Planner {
        problem: &input::problem(problem)?,
        pins: &read_pins(&promised, &struck)?,
        rules: chart.rules.as_ref(),
    };
    let x = input::counts(x, "x")?;
    let format = sheet_format(&format)?;
    let language = if language.is_undefined() {
        Language::English
    } else {
        language.as_string().unwrap_or_default().parse()?
    };
    let source = (!source.is_undefined())
        .then(|| source_rows(&source))
        .transpose()?;
    formats::check_plan_fits(planner.problem, format)?;
    let report = with_solver(solve_options, None, |solver| {
        planner.report(solver, chart.with_selection(&x))
    })?;
    let file = formats::PlanFile {
        problem: planner.problem,
        source: source.as_ref(),
        report: &report,
        language,
    };
    Ok(Uint8Array::from(&*file.write(format, backup_text(&backup)?.as_deref())?).into())
}

/// Plain tables as a workbook, or the first of them as CSV. Text stays text in both.
#[wasm_bindgen(js_name = writeSheets, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
pub fn write_sheets(
    #[wasm_bindgen(unchecked_param_type = "Sheet[]")] sheets: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "SheetFormat")] format: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "string")] backup: JsValue,
) -> JsResult {
    let sheets: Vec<Sheet> = read_via_json(sheets, "sheets").map_err(|_| {
        input::invalid_argument(
            "sheets",
            "a list of {name, rows} of text and numbers",
            "список {name, rows} из текста и чисел",
        )
    })?;
    let backup = backup_text(&backup)?;
    let file = formats::write_sheets_with_backup(&sheets, sheet_format(format)?, backup.as_deref());
    Ok(Uint8Array::from(&*file?).into())
}

/// The `backup` that a workbook was written with, or `null` for any other file.
#[wasm_bindgen(js_name = readBackup, unchecked_return_type = "Backup | null")]
pub fn read_backup(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
) -> JsResult {
    output::value(&formats::read_backup(&files::content(bytes)?)?)
}

/// Reads a list of rooms: a row for each, with its name and any of type, seats and closed times.
#[wasm_bindgen(js_name = readRooms, unchecked_return_type = "{ rooms: Room[]; notes: Text[] }")]
pub fn read_rooms(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> JsResult {
    #[derive(Serialize)]
    struct RoomList {
        rooms: Vec<Room>,
        notes: Vec<crate::Text>,
    }
    let (options, _) = files::read_options(&options)?;
    let (preview, rooms) = formats::read_rooms(&files::content(bytes)?, &options);
    return_via_json(&RoomList {
        rooms: rooms?,
        notes: preview.notes,
    })
}

/// What the rows that `read` has kept say about each request's type, people, status and room.
#[wasm_bindgen(js_name = readRequests, unchecked_return_type = "RequestDetails")]
pub fn read_requests(
    #[wasm_bindgen(unchecked_param_type = "SourceRows")] source: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "readonly Room[]")] rooms: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "RequestColumns")] columns: JsValue,
) -> JsResult {
    let rooms: Vec<Room> = read_via_json(rooms, "rooms")?;
    let columns: RequestColumns = read_optional(&columns, "columns")?.unwrap_or_default();
    return_via_json(&formats::details(&source_rows(source)?, &rooms, &columns)?)
}

/// Makes a problem of a list of stays: a limit for each period that they need, and for each stay an
/// item with its range of limits and no value. Periods keep the number of rooms that they have in
/// `problem`, unless `rooms` names the rooms.
#[wasm_bindgen(js_name = layOutStays, unchecked_return_type = "Problem")]
pub fn lay_out_stays(
    #[wasm_bindgen(unchecked_param_type = "Problem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "readonly StayTimes[]")] stays: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "readonly Room[]")] rooms: JsValue,
) -> JsResult {
    let stays: Vec<Stay> = read_via_json(stays, "stays")?;
    let rooms: Vec<Room> = read_optional(&rooms, "rooms")?.unwrap_or_default();
    let laid_out = rooms::lay_out(&input::problem(problem)?, &stays, &rooms)?;
    JSON::parse(&formats::write(&laid_out, Format::Json)?)
}

/// Finds the bookings of an older copy of a sheet in a newer one.
#[wasm_bindgen(js_name = matchBookings, unchecked_return_type = "BookingMatches")]
pub fn match_bookings(
    #[wasm_bindgen(unchecked_param_type = "SheetCopy")] older: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "SheetCopy")] newer: &JsValue,
) -> JsResult {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct SheetCopy {
        bookings: Vec<Identity>,
        source: Option<SourceRows<'static>>,
    }
    #[derive(Serialize)]
    struct Matches {
        matches: Vec<Option<usize>>,
        reference: Option<String>,
    }
    let mut copies: [SheetCopy; 2] = [
        read_via_json(older, "older")?,
        read_via_json(newer, "newer")?,
    ];
    // If both copies have a column of booking references, each booking is given its reference, and
    // the column's heading is reported.
    let [older, newer] = &copies;
    let sources = older.source.as_ref().zip(newer.source.as_ref());
    let columns = sources.and_then(|(older, newer)| formats::reference_columns(older, newer));
    let mut reference = None;
    for (copy, column) in copies.iter_mut().zip(columns.into_iter().flatten()) {
        let Some(source) = &copy.source else { continue };
        reference = Some(source.heading(column).to_owned());
        for booking in &mut copy.bookings {
            if let Some(row) = booking.row.filter(|&row| row < source.rows.len()) {
                booking.reference = source.cell(row, column).to_owned();
            }
        }
    }
    let [older, newer] = &copies;
    let matches = rooms::match_bookings(&older.bookings, &newer.bookings);
    return_via_json(&Matches { matches, reference })
}

/// The text to keep in a workbook's hidden sheet, if any is given.
pub(super) fn backup_text(backup: &JsValue) -> Result<Option<String>> {
    match backup.as_string() {
        None if !backup.is_undefined() => Err(input::invalid_argument("backup", "text", "текст")),
        text => Ok(text),
    }
}

fn sheet_format(format: &JsValue) -> Result<SheetFormat> {
    format.as_string().unwrap_or_default().parse()
}

/// Reads the user's own rows of a table, as `read` returns them with `keepRows`.
pub(super) fn source_rows(source: &JsValue) -> Result<SourceRows<'static>> {
    read_via_json(source, "source").map_err(|_| {
        input::invalid_argument(
            "source",
            "the rows that read keeps",
            "строки, которые сохраняет read",
        )
    })
}

/// Reads the argument `name` by way of JSON. Passing one string from JavaScript is quicker than
/// passing each cell.
fn read_via_json<T: DeserializeOwned>(value: &JsValue, name: &str) -> Result<T> {
    let json = JSON::stringify(value)
        .ok()
        .and_then(|json| json.as_string());
    serde_json::from_str(&json.unwrap_or_default()).map_err(|_| wrong_type(name))
}

/// As [`read_via_json`], but `null` and `undefined` give `None`.
fn read_optional<T: DeserializeOwned>(value: &JsValue, name: &str) -> Result<Option<T>> {
    let is_given = !value.is_null_or_undefined();
    is_given.then(|| read_via_json(value, name)).transpose()
}

/// The error for an argument that does not have its declared type.
fn wrong_type(name: &str) -> Error {
    input::invalid_argument(
        name,
        "plain data of the type that the package declares for it",
        "простой объект или список того типа, который объявлен в пакете",
    )
}

/// Passes a result to JavaScript by way of JSON, for the same reason as `read_via_json`.
fn return_via_json(value: &impl Serialize) -> JsResult {
    let json = serde_json::to_string(value).map_err(|_| Error::internal("a result is not JSON"))?;
    JSON::parse(&json)
}
