//! A kind of shift in the user's words.

use crate::problem::{Error, Text, excerpt, text};
use serde::ser::{Serialize, SerializeStruct, Serializer};

/// A kind of shift. Its texts are read against the demand, by [`Roster::new`](crate::Roster::new).
#[derive(Clone, Debug, PartialEq)]
pub struct Shift {
    pub(crate) name: String,
    /// Its length as typed, such as `8h`. [`Shift::new`] lists the forms.
    pub(crate) length: String,
    /// The cost of one person: for the whole shift or, with `per_unit`, for each unit of its
    /// length.
    pub(crate) cost: f64,
    /// When it may start, as typed. Empty text allows any period.
    pub(crate) starts: String,
    /// Its break as typed, or empty text. The field is not called `break`, which Rust reserves.
    pub(crate) pause: String,
    /// The most people who work it, as [`Shift::at_most`] counts them.
    pub(crate) max: Option<u64>,
    /// The fewest people who work it, counted in the same way.
    pub(crate) min: Option<u64>,
    /// Whether `cost` is for each hour, day or period, and not for the whole shift.
    pub(crate) per_unit: bool,
}

impl Shift {
    /// A shift that costs 1 and may start in any period. Its length is one of these:
    /// - a number of the demand's rows (`5`), or a time (`8h`, `7h30`, `5d`);
    /// - a range of times: `4 to 8 hours`;
    /// - fixed hours or days: `06:00-14:00`, `10-14, 17-21`, `Mon-Fri`.
    pub fn new(length: impl Into<String>) -> Self {
        Self {
            name: String::new(),
            length: length.into(),
            cost: 1.0,
            starts: String::new(),
            pause: String::new(),
            max: None,
            min: None,
            per_unit: false,
        }
    }

    /// Sets the name by which plans and messages call the shift.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }

    /// Sets what one person costs for the whole shift.
    pub fn cost(self, cost: f64) -> Self {
        Self {
            cost,
            per_unit: false,
            ..self
        }
    }

    /// What one person costs for each [unit](crate::RosterUnit) of its length, which is an hour
    /// where the periods have times. Breaks are paid. This suits a length that is a range.
    pub fn cost_per_unit(self, cost: f64) -> Self {
        Self {
            cost,
            per_unit: true,
            ..self
        }
    }

    /// When it may start: times, days or periods, and ranges of them, as in `06:00, 14:00` or
    /// `Mon-Fri 08:00-10:00`.
    pub fn starts(self, starts: impl Into<String>) -> Self {
        Self {
            starts: starts.into(),
            ..self
        }
    }

    /// A break within its length: `30m` in the middle, `30m after 4h`, or `12:00-12:30`.
    pub fn with_break(self, pause: impl Into<String>) -> Self {
        Self {
            pause: pause.into(),
            ..self
        }
    }

    /// At most so many people work it: on each day where the demand has both days and parts of
    /// days, and otherwise in all.
    pub fn at_most(self, max: u64) -> Self {
        Self {
            max: Some(max),
            ..self
        }
    }

    /// At least so many people work it, counted as for [`at_most`](Self::at_most). A day on which
    /// it cannot start has no minimum.
    pub fn at_least(self, min: u64) -> Self {
        Self {
            min: Some(min),
            ..self
        }
    }

    /// What a roster calls it: its name or, if it has none, its length.
    pub(crate) fn label(&self) -> &str {
        match self.name.trim() {
            "" => self.length.trim(),
            name => name,
        }
    }

    /// Puts the shift's name before a `message` about it. An unnamed shift is called by its number,
    /// which is `index` + 1.
    pub(crate) fn remark(&self, index: usize, message: Text) -> Text {
        let name = excerpt(self.name.trim());
        let number = index + 1;
        let subject = if name.is_empty() {
            text!("Shift {number}", "Смена {number}")
        } else {
            text!("Shift “{name}”", "Смена «{name}»")
        };
        Text {
            en: format!("{}: {}", subject.en, message.en),
            ru: format!("{}: {}", subject.ru, message.ru),
        }
    }

    /// An error in one field of the shift with this index.
    pub(crate) fn error(&self, index: usize, field: &str, fault: Text) -> Error {
        Error::invalid(self.remark(index, fault)).at(format!("shifts[{index}].{field}"))
    }
}

/// Serialises a shift in the form that the JavaScript functions take. A cost for each unit is text,
/// such as `15/h`.
impl Serialize for Shift {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// The number of fields that are always written. A minimum adds one.
        const FIELDS: usize = 6;
        let count = FIELDS + usize::from(self.min.is_some());
        let mut fields = serializer.serialize_struct("Shift", count)?;
        fields.serialize_field("name", &self.name)?;
        fields.serialize_field("length", &self.length)?;
        if self.per_unit {
            fields.serialize_field("cost", &format!("{}/h", self.cost))?;
        } else {
            fields.serialize_field("cost", &self.cost)?;
        }
        fields.serialize_field("starts", &self.starts)?;
        fields.serialize_field("break", &self.pause)?;
        fields.serialize_field("most", &self.max)?;
        if let Some(min) = self.min {
            fields.serialize_field("least", &min)?;
        }
        fields.end()
    }
}

/// Whether a number can be a cost: from 0 to a billion, so that totals stay exact.
pub fn is_cost(cost: f64) -> bool {
    (0.0..=1e9).contains(&cost)
}
