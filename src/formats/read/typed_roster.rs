//! A roster as it is typed into a form, where every entry is text. JavaScript passes one, and so
//! does the *backup*, a hidden sheet in an exported workbook (see `formats/backup_sheet.rs`).

use super::staff::hours;
use super::values::lone_number;
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::roster::{Demand, Person, Roster, RosterRules, Shift};

/// The fields of a shift, as JavaScript and the backup name them.
pub const SHIFT_FIELDS: [&str; 7] = ["name", "length", "cost", "starts", "break", "most", "least"];
/// The fields of a person, named in the same way.
pub const PERSON_FIELDS: [&str; 5] = ["name", "hours", "shifts", "daysOff", "pins"];

/// The units that may follow the slash in a cost such as `15/h`, which is paid for each unit of a
/// shift's length.
const UNITS: [&str; 11] = [
    "h",
    "hr",
    "hour",
    "d",
    "day",
    "period",
    "ч",
    "час",
    "д",
    "день",
    "период",
];

/// A roster's fields as text, all but its demand. A field that was left out is empty.
pub struct TypedRoster {
    pub shifts: Vec<[String; SHIFT_FIELDS.len()]>,
    /// Whether the last period is followed by the first again.
    pub cyclic: bool,
    /// The cost of being one person short. Empty if the demand must be met in full.
    pub short_cost: String,
    pub staff: Vec<[String; PERSON_FIELDS.len()]>,
    /// The shortest rest between two of a person's shifts, such as `11h`.
    pub rest: String,
}

impl TypedRoster {
    /// Parses the fields, and builds the roster for this demand.
    pub fn into_roster(self, demand: Demand) -> Result<Roster> {
        let mut shifts = Vec::new();
        for (index, fields) in self.shifts.into_iter().enumerate() {
            shifts.push(parse_shift(index, fields)?);
        }
        let mut rules = RosterRules::default().cyclic(self.cyclic);
        if let Some(cost) = number(&self.short_cost, "shortCost")? {
            rules = rules.short_cost(cost);
        }
        let roster = Roster::new(demand, &shifts, rules)?;
        if self.staff.is_empty() {
            return Ok(roster);
        }
        let mut staff = Vec::new();
        for (index, fields) in self.staff.into_iter().enumerate() {
            staff.push(parse_person(index, fields)?);
        }
        roster.with_staff(&staff, &self.rest)
    }
}

/// Writes a number so that it cannot be misread. Exactly three decimals get a fourth, since the
/// point in `1.234` could be taken for a thousands separator.
pub fn unambiguous_number(number: f64) -> String {
    let text = number.to_string();
    match text.split_once('.') {
        Some((_, decimals)) if decimals.len() == 3 => text + "0",
        _ => text,
    }
}

impl Shift {
    /// Sets the cost from text: `120` for the whole shift, or `15/h` for each unit of its length.
    /// An empty text means a cost of 1.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) if the text is neither.
    pub fn cost_from_text(self, cost: &str) -> Result<Self> {
        let is_unit =
            |&(_, unit): &(&str, &str)| UNITS.contains(&unit.trim().to_lowercase().as_str());
        Ok(match cost.rsplit_once('/').filter(is_unit) {
            Some((rate, _)) => {
                self.cost_per_unit(lone_number(rate).ok_or_else(|| no_number(cost))?)
            }
            None => self.cost(number(cost, "cost")?.unwrap_or(1.0)),
        })
    }
}

/// Parses the fields of the shift at this index.
fn parse_shift(index: usize, fields: [String; SHIFT_FIELDS.len()]) -> Result<Shift> {
    let [name, length, cost, starts, pause, max, min] = fields;
    let path = |field: &str| format!("shifts[{index}].{field}");
    let shift = Shift::new(length)
        .name(name)
        .starts(starts)
        .with_break(pause);
    let shift = shift
        .cost_from_text(&cost)
        .map_err(|error| error.at(path("cost")))?;
    let max = count(&max, &path("most"), || {
        text!(
            "“At most” must be a whole number of people.",
            "В поле «Не более» нужно целое число людей."
        )
    })?;
    let min = count(&min, &path("least"), || {
        text!(
            "“At least” must be a whole number of people.",
            "В поле «Не менее» нужно целое число людей."
        )
    })?;
    Ok(Shift { max, min, ..shift })
}

/// Parses the fields of the person at this index.
fn parse_person(index: usize, fields: [String; PERSON_FIELDS.len()]) -> Result<Person> {
    let [name, typed_hours, shifts, days_off, pins] = fields;
    let path = |field: &str| format!("staff[{index}].{field}");
    let hours = match hours(&typed_hours) {
        None => number(&typed_hours, &path("hours"))?,
        found => found,
    };
    let shifts = count(&shifts, &path("shifts"), || {
        text!(
            "The shifts in a week must be a whole number.",
            "Число смен в неделю должно быть целым."
        )
    })?;
    Ok(Person {
        name,
        hours,
        shifts,
        days_off,
        pins,
    })
}

/// Parses a number, or gives `None` for empty text. `path` names the field in an error.
fn number(typed: &str, path: &str) -> Result<Option<f64>> {
    match lone_number(typed) {
        None if !typed.trim().is_empty() => Err(no_number(typed).at(path)),
        found => Ok(found),
    }
}

/// As [`number`], for a whole number that is 0 or more. `fault` is the message for any other.
fn count(typed: &str, path: &str, fault: fn() -> Text) -> Result<Option<u64>> {
    match number(typed, path)? {
        Some(count) if count < 0.0 || count.fract() != 0.0 => Err(Error::invalid(fault()).at(path)),
        found => Ok(found.map(|count| count as u64)),
    }
}

fn no_number(typed: &str) -> Error {
    Error::invalid(text!(
        "“{typed}” is not plainly a number. Write one such as 1200 or 12.50.",
        "«{typed}» не читается однозначно как число. Запишите, например, 1200 или 12,50.",
        typed = excerpt(typed)
    ))
}
