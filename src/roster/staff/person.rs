//! A member of staff in the user's words.

use crate::problem::{Error, Text, excerpt};
use serde::Serialize;

/// A member of staff. Their texts are read against the demand, by
/// [`Roster::with_staff`](crate::Roster::with_staff).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Person {
    pub(crate) name: String,
    /// The most hours in a week.
    pub(crate) hours: Option<f64>,
    /// The most shifts in a week.
    pub(crate) shifts: Option<u64>,
    /// Their days off as typed, such as `Sat, Sun`.
    pub(crate) days_off: String,
    /// The shifts that they must work, as typed. [`Person::pins`] gives the form.
    pub(crate) pins: String,
}

impl Person {
    /// Someone who can work any shift, and any number of them.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            hours: None,
            shifts: None,
            days_off: String::new(),
            pins: String::new(),
        }
    }

    /// The most hours that they work in a week, not counting breaks.
    pub fn weekly_hours(self, hours: f64) -> Self {
        Self {
            hours: Some(hours),
            ..self
        }
    }

    /// The most shifts that they start in a week.
    pub fn weekly_shifts(self, shifts: u64) -> Self {
        Self {
            shifts: Some(shifts),
            ..self
        }
    }

    /// Weekdays or dates on which they do not work, and ranges of them: `Sat, Sun`, `Mon-Wed`.
    pub fn days_off(self, days: impl Into<String>) -> Self {
        Self {
            days_off: days.into(),
            ..self
        }
    }

    /// Shifts that they must work: `Mon 07:00-15:00; Tue 09:00-13:00`. Where two kinds of shift
    /// have the same hours, the name goes first: `Early: Mon 07:00-15:00`.
    pub fn pins(self, pins: impl Into<String>) -> Self {
        Self {
            pins: pins.into(),
            ..self
        }
    }

    /// Puts a person's name before a `message` about them.
    pub(crate) fn remark(name: &str, message: Text) -> Text {
        let name = excerpt(name.trim());
        Text {
            en: format!("{name}: {}", message.en),
            ru: format!("{name}: {}", message.ru),
        }
    }

    /// An error in one field of the person with this index and name.
    pub(crate) fn error(index: usize, name: &str, field: &str, fault: Text) -> Error {
        Error::invalid(Self::remark(name, fault)).at(format!("staff[{index}].{field}"))
    }
}
