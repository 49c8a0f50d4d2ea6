//! The JavaScript functions for rosters: `roster`, `rosterProblem`, `writeRoster`, `readShifts` and
//! `readStaff`.
//!
//! A *start* is some people who begin one shift together. A period's `oneMore` is what it would
//! cost to need one more person in it. Wherever a function takes a `path`, it is the field that an
//! error will blame.

use super::bookings::backup_text;
use super::files::{content, read_options};
use super::output::JsResult;
use super::solve::{split_options, with_solver};
use super::{input, output};
use crate::formats::typed_roster::{PERSON_FIELDS, SHIFT_FIELDS, TypedRoster, unambiguous_number};
use crate::formats::{self, Format, Language, ReadOptions, demand_in_cells};
use crate::problem::{Result, Text};
use crate::roster::{EarlierStart, OneMore, Person, Roster, Shift};
use js_sys::{Array, JSON, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types/roster.d.ts");

/// The most entries of any list argument. It only guards memory: the periods and the shifts, for
/// example, have smaller maximums of their own, with clearer messages.
const MAX_LISTED: usize = 200_000;

/// The cheapest shifts that cover a table of periods and people needed, or why none do.
#[wasm_bindgen(unchecked_return_type = "RosterPlan")]
pub fn roster(
    #[wasm_bindgen(unchecked_param_type = "Roster")] roster: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "RosterOptions")] options: JsValue,
) -> JsResult {
    let ([one_more, earlier], solve_options) = split_options(&options, ["oneMore", "earlier"])?;
    let one_more = read_flag(&one_more, "oneMore")?;
    output::value(&with_solver(solve_options, None, |solver| {
        let (roster, notes) = read_roster(roster)?;
        let roster = roster.with_earlier(earlier_starts(&earlier, "earlier")?);
        let mut plan = roster.solve_in(solver)?;
        if one_more {
            roster.one_more_in(solver, &mut plan)?;
        }
        plan.notes.splice(..0, notes);
        Ok(plan)
    })?)
}

/// The problem under a roster: an item for each shift at each start, and a limit for each stretch
/// of time. Shortages may add items, and pins and the shifts' minimums and maximums may add limits.
#[wasm_bindgen(js_name = rosterProblem, unchecked_return_type = "Problem")]
pub fn roster_problem(
    #[wasm_bindgen(unchecked_param_type = "Roster")] roster: &JsValue,
) -> JsResult {
    let (roster, _) = read_roster(roster)?;
    JSON::parse(&formats::write(roster.problem(), Format::Json)?)
}

/// A plan of a roster as a workbook, as CSV or as a calendar. It is not solved again.
#[wasm_bindgen(js_name = writeRoster, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
pub fn write_roster(
    #[wasm_bindgen(unchecked_param_type = "Roster")] roster: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "RosterPlan")] plan: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "WriteRosterOptions")] options: JsValue,
) -> JsResult {
    let [format, language, from, backup] =
        input::options(&options, ["format", "language", "from", "backup"])?;
    let (roster, _) = read_roster(roster)?;
    // The plan is rebuilt from its starts. Its `oneMore` figures take solving, so they are copied.
    let starts = earlier_starts(&field(plan, "starts"), "plan")?;
    let mut restated = roster.with_earlier(starts).restated()?;
    let periods = input::list(&field(plan, "periods"), "plan", MAX_LISTED)?;
    for (period, given_period) in restated.periods.iter_mut().zip(periods) {
        let one_more = field(&given_period, "oneMore");
        period.one_more = field(&one_more, "proved").as_bool().map(|proved| OneMore {
            cost: field(&one_more, "cost").as_f64(),
            proved,
        });
    }

    let format = read_text(&format, "format")?;
    let bytes = if format == "ics" {
        restated
            .to_calendar(from.as_string().as_deref())?
            .into_bytes()
    } else {
        let language = match read_text(&language, "language")?.as_str() {
            "" => Language::English,
            code => code.parse()?,
        };
        let sheets = formats::roster_sheets(&restated, language);
        let backup = backup_text(&backup)?;
        formats::write_sheets_with_backup(&sheets, format.parse()?, backup.as_deref())?
    };
    Ok(Uint8Array::from(&*bytes).into())
}

/// Reads a table with a row for each shift.
#[wasm_bindgen(js_name = readShifts, unchecked_return_type = "ShiftList")]
pub fn read_shifts(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> JsResult {
    #[derive(serde::Serialize)]
    struct ShiftList {
        shifts: Vec<Shift>,
        notes: Vec<Text>,
    }
    let bytes = content(bytes)?;
    let (options, _) = read_options(&options)?;
    let (preview, shifts) = formats::read_shifts(&bytes, &options);
    output::value(&ShiftList {
        shifts: shifts?,
        notes: preview.notes,
    })
}

/// Reads a table with a row for each member of staff.
#[wasm_bindgen(js_name = readStaff, unchecked_return_type = "StaffList")]
pub fn read_staff(
    #[wasm_bindgen(unchecked_param_type = "FileContent")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReadOptions")] options: JsValue,
) -> JsResult {
    #[derive(serde::Serialize)]
    struct StaffList {
        staff: Vec<Person>,
        notes: Vec<Text>,
    }
    let bytes = content(bytes)?;
    let (options, _) = read_options(&options)?;
    let (preview, staff) = formats::read_staff(&bytes, &options);
    output::value(&StaffList {
        staff: staff?,
        notes: preview.notes,
    })
}

/// Reads a roster from JavaScript. Returns it with the notes on its demand.
fn read_roster(value: &JsValue) -> Result<(Roster, Vec<Text>)> {
    let names = ["demand", "shifts", "cyclic", "shortCost", "staff", "rest"];
    let [demand, shifts, cyclic, short_cost, staff, rest] = input::options(value, names)?;
    let (preview, demand) = if Array::is_array(&demand) {
        let mut rows = Vec::new();
        for row in input::list(&demand, "demand", MAX_LISTED)? {
            rows.push(list_texts(&row, "demand", cell_text)?);
        }
        demand_in_cells(&rows)
    } else {
        let bytes = content(&demand).map_err(|error| error.at("demand"))?;
        formats::read_demand(&bytes, &ReadOptions::default())
    };
    let demand = demand.map_err(|error| error.at("demand"))?;
    // The fields are gathered as text, as a user would type them, and are parsed at the end.
    let mut typed = TypedRoster {
        shifts: Vec::new(),
        cyclic: read_flag(&cyclic, "cyclic")?,
        short_cost: read_text(&short_cost, "shortCost")?,
        staff: Vec::new(),
        rest: read_text(&rest, "rest")?,
    };
    for (index, shift) in input::list(&shifts, "shifts", MAX_LISTED)?
        .iter()
        .enumerate()
    {
        typed.shifts.push(field_texts(
            shift,
            SHIFT_FIELDS,
            &format!("shifts[{index}]"),
        )?);
    }
    for (index, person) in optional_list(&staff, "staff")?.iter().enumerate() {
        typed.staff.push(field_texts(
            person,
            PERSON_FIELDS,
            &format!("staff[{index}]"),
        )?);
    }
    Ok((typed.into_roster(demand)?, preview.notes))
}

/// Reads the `starts` of a plan. They have more fields than are needed here, so unknown fields are
/// ignored.
fn earlier_starts(value: &JsValue, path: &str) -> Result<Vec<EarlierStart>> {
    let mut starts = Vec::new();
    for start in optional_list(value, path)? {
        starts.push(EarlierStart {
            shift: input::count(&field(&start, "shift"), path)?,
            when: read_text(&field(&start, "when"), path)?,
            people: input::count(&field(&start, "people"), path)? as u64,
            staff: list_texts(&field(&start, "staff"), path, read_text)?,
        });
    }
    Ok(starts)
}

/// An object's field. It is `undefined` where there is no such field, or no object.
fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// The texts of an object's fields, in the order of `names`.
fn field_texts<const N: usize>(
    value: &JsValue,
    names: [&str; N],
    path: &str,
) -> Result<[String; N]> {
    let mut texts = [const { String::new() }; N];
    for (index, value) in input::options(value, names)?.iter().enumerate() {
        texts[index] = read_text(value, &format!("{path}.{}", names[index]))?;
    }
    Ok(texts)
}

fn optional_list(value: &JsValue, path: &str) -> Result<Vec<JsValue>> {
    if value.is_undefined() {
        return Ok(Vec::new());
    }
    input::list(value, path, MAX_LISTED)
}

/// Each entry of a list as text.
fn list_texts(
    list: &JsValue,
    path: &str,
    text: fn(&JsValue, &str) -> Result<String>,
) -> Result<Vec<String>> {
    let entries = input::list(list, path, MAX_LISTED)?;
    entries.iter().map(|entry| text(entry, path)).collect()
}

/// Reads text, or a number as text that cannot be misread. `null` and `undefined` give empty text.
fn read_text(value: &JsValue, path: &str) -> Result<String> {
    let absent = (value.is_undefined() || value.is_null()).then(String::new);
    let text = value
        .as_string()
        .or_else(|| value.as_f64().map(unambiguous_number));
    (text.or(absent))
        .ok_or_else(|| input::invalid_argument(path, "text or a number", "текст или число"))
}

/// As `read_text`, for a cell of the demand, where a number may be a label and keeps its digits.
fn cell_text(value: &JsValue, path: &str) -> Result<String> {
    match value.as_f64() {
        Some(number) => Ok(number.to_string()),
        None => read_text(value, path),
    }
}

/// An option that is true or false. One that is left out is false.
fn read_flag(value: &JsValue, name: &str) -> Result<bool> {
    let flag = value.as_bool().or(value.is_undefined().then_some(false));
    flag.ok_or_else(|| input::invalid_argument(name, "true or false", "true или false"))
}
