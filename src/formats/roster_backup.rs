//! Saves a whole roster as the JSON text in a workbook's hidden sheet, and restores it from there.
//!
//! The text is the page's record of saved work, which `docs/links.md` describes, so a workbook from
//! the command opens on the page and one from the page opens in the command.

use super::backup_sheet::read_backup;
use super::read::demand_in_cells;
use super::read::typed_roster::{PERSON_FIELDS, SHIFT_FIELDS, TypedRoster, unambiguous_number};
use super::read::values::{DAY, HOUR, MINUTE};
use crate::problem::{Error, Result, text};
use crate::roster::{Axis, EarlierStart, Roster, RosterPlan, Shift, Terms};
use serde_json::{Map, Value, json};

/// The version of the format in which the page saves work.
const VERSION: u64 = 1;

/// The roster in a workbook that the page or [`Roster::write_plan`] wrote, set to go on from the
/// plan that it shows. `None` for any other file.
///
/// # Errors
/// If the workbook was edited after it was written, so that its sheets may say something else, or
/// if its backup is damaged.
pub fn read_roster(bytes: &[u8]) -> Result<Option<Roster>> {
    let Some(backup) = read_backup(bytes)? else {
        return Ok(None);
    };
    let record: Value = serde_json::from_str(&backup.text).map_err(|_| damaged_backup_error())?;
    let saved = &record["roster"];
    if saved.is_null() {
        return Ok(None);
    } else if record["version"] != VERSION {
        return Err(damaged_backup_error());
    } else if backup.is_edited {
        return Err(edited_workbook_error());
    }
    let cells = |row: &Value| elements(row).iter().map(text_of).collect();
    let rows: Vec<Vec<String>> = elements(&saved["demand"]).iter().map(cells).collect();
    let typed = TypedRoster {
        shifts: records(&saved["shifts"], SHIFT_FIELDS),
        cyclic: saved["cyclic"] == true,
        short_cost: text_of(&saved["shortCost"]),
        staff: records(&saved["staff"], PERSON_FIELDS),
        rest: text_of(&saved["rest"]),
    };
    let earlier = elements(&saved["earlier"])
        .iter()
        .map(|start| EarlierStart {
            shift: start["shift"].as_u64().unwrap_or(0) as usize,
            when: text_of(&start["when"]),
            people: start["people"].as_u64().unwrap_or(0),
            staff: elements(&start["staff"]).iter().map(text_of).collect(),
        });
    let (_preview, demand) = demand_in_cells(&rows);
    let roster = typed.into_roster(demand?)?;
    Ok(Some(roster.with_earlier(earlier.collect())))
}

/// The elements of a JSON array. Any other value has none.
fn elements(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text_of(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

/// Reads a JSON array of objects as the texts of their `fields`. A missing field is empty.
fn records<const N: usize>(value: &Value, fields: [&str; N]) -> Vec<[String; N]> {
    let texts = |record: &Value| fields.map(|field| text_of(&record[field]));
    elements(value).iter().map(texts).collect()
}

/// The JSON text that saves a roster and its plan. [`read_roster`] reads it back.
pub(super) fn backup_of(roster: &Roster, plan: &RosterPlan) -> String {
    let demand = roster.demand();
    let described = roster.described();
    let shift_record = |shift: &Shift| {
        let cost_suffix = match demand.axis {
            _ if !shift.per_unit => "",
            Axis::Times => "/h",
            Axis::Days => "/day",
            Axis::Rows => "/period",
        };
        let texts = [
            shift.name.clone(),
            shift.length.clone(),
            unambiguous_number(shift.cost) + cost_suffix,
            shift.starts.clone(),
            shift.pause.clone(),
            optional_number_text(shift.max.map(|max| max as f64)),
            optional_number_text(shift.min.map(|min| min as f64)),
        ];
        record(SHIFT_FIELDS, texts)
    };
    let person_record = |Terms { person, .. }: &Terms| {
        let texts = [
            person.name.clone(),
            optional_number_text(person.hours),
            optional_number_text(person.shifts.map(|shifts| shifts as f64)),
            person.days_off.clone(),
            person.pins.clone(),
        ];
        record(PERSON_FIELDS, texts)
    };
    let (people, rest) = described.staff.unwrap_or((&[], 0));
    let rest = match demand.axis {
        _ if rest == 0 => String::new(),
        Axis::Times if rest % HOUR == 0 => format!("{}h", rest / HOUR),
        Axis::Times => format!("{} min", rest / MINUTE),
        Axis::Days | Axis::Rows => (rest / DAY).to_string(),
    };
    let earlier = plan.starts.iter().map(|start| {
        json!({
            "shift": start.shift,
            "when": start.when,
            "people": start.people,
            "staff": start.staff,
        })
    });
    let saved = json!({
        "title": "",
        "demand": demand.cells(),
        "shifts": described.shifts.iter().map(shift_record).collect::<Vec<_>>(),
        "cyclic": described.timeline.cycle.is_some(),
        "shortCost": optional_number_text(described.short_cost),
        "staff": people.iter().map(person_record).collect::<Vec<_>>(),
        "rest": rest,
        "earlier": earlier.collect::<Vec<_>>(),
    });
    // The page makes a roster's problem itself, so an empty one stands in.
    let problem = r#"{"goal":"min","items":[],"limits":[]}"#;
    format!(r#"{{"version":{VERSION},"problem":{problem},"roster":{saved}}}"#)
}

/// A number as text that cannot be misread, or empty text for `None`.
fn optional_number_text(number: Option<f64>) -> String {
    number.map(unambiguous_number).unwrap_or_default()
}

/// A JSON object in which each of the `fields` has the text at the same index.
fn record<const N: usize>(fields: [&str; N], texts: [String; N]) -> Map<String, Value> {
    let entries = fields.into_iter().zip(texts);
    entries
        .map(|(field, text)| (field.to_owned(), text.into()))
        .collect()
}

fn damaged_backup_error() -> Error {
    Error::invalid(text!(
        "The backup in this workbook is damaged, or comes from a newer version.",
        "Резервная копия в этой книге повреждена или создана более новой версией."
    ))
}

fn edited_workbook_error() -> Error {
    Error::invalid(text!(
        "This workbook was edited after the roster was saved in it. To use its sheet of cover as \
         the demand, name that sheet and describe the shifts.",
        "Эту книгу изменили после того, как в неё сохранили график. Чтобы взять потребность с \
         листа покрытия, выберите этот лист и опишите смены."
    ))
}
