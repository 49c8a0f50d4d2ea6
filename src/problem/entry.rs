//! Items and limits as the user gives them, before they are checked.

use super::Period;
use std::ops::RangeInclusive;

/// One thing to choose. A plain `f64` converts into an item of that value.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub(crate) value: f64,
    pub(crate) name: Option<String>,
    /// How many copies may be chosen. `None` means any number.
    pub(crate) copies: Option<f64>,
    pub(crate) size: Option<f64>,
    /// The first limit that holds the item, numbered from 1. `to` is the last.
    pub(crate) from: Option<f64>,
    pub(crate) to: Option<f64>,
}

impl Item {
    /// One copy of something worth `value`.
    pub fn new(value: f64) -> Self {
        Self {
            value,
            name: None,
            copies: Some(1.0),
            size: None,
            from: None,
            to: None,
        }
    }

    /// Names the item.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self {
            name: Some(name.into()),
            ..self
        }
    }

    /// Lets up to `copies` of it be chosen.
    pub fn copies(self, copies: u64) -> Self {
        Self {
            copies: Some(copies as f64),
            ..self
        }
    }

    /// Lets any number of it be chosen.
    pub fn unlimited(self) -> Self {
        Self {
            copies: None,
            ..self
        }
    }

    /// Makes each chosen copy count for `size` in every limit that holds it, except one with
    /// [weights](Limit::weights) of its own.
    pub fn size(self, size: u64) -> Self {
        Self {
            size: Some(size as f64),
            ..self
        }
    }

    /// Puts it in a range of limits, numbered from 1. The limits then have no ranges or lists of
    /// their own.
    pub fn limits(self, range: RangeInclusive<usize>) -> Self {
        self.ends(*range.start(), *range.end())
    }

    /// As [`Item::limits`], for a range that may wrap round in a [cyclic](crate::Problem::cyclic)
    /// problem.
    pub fn ends(self, from: usize, to: usize) -> Self {
        Self {
            from: Some(from as f64),
            to: Some(to as f64),
            ..self
        }
    }
}

impl From<f64> for Item {
    fn from(value: f64) -> Self {
        Self::new(value)
    }
}

/// A rule on how many copies of some items are chosen.
#[derive(Clone, Debug, PartialEq)]
pub struct Limit {
    pub(crate) name: Option<String>,
    pub(crate) min: Option<f64>,
    pub(crate) max: Option<f64>,
    pub(crate) from: Option<f64>,
    pub(crate) to: Option<f64>,
    pub(crate) items: Option<Vec<f64>>,
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) period: Option<Box<Period>>,
}

impl Limit {
    /// A limit with no field set, from which the constructors start.
    pub(crate) const BLANK: Self = Self {
        name: None,
        min: None,
        max: None,
        from: None,
        to: None,
        items: None,
        weights: None,
        period: None,
    };

    /// At most `max` copies.
    pub fn at_most(max: u64) -> Self {
        Self {
            max: Some(max as f64),
            ..Self::BLANK
        }
    }

    /// At least `min` copies.
    pub fn at_least(min: u64) -> Self {
        Self {
            min: Some(min as f64),
            ..Self::BLANK
        }
    }

    /// From `min` to `max` copies.
    pub fn between(min: u64, max: u64) -> Self {
        Self {
            min: Some(min as f64),
            ..Self::at_most(max)
        }
    }

    /// Names the limit.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self {
            name: Some(name.into()),
            ..self
        }
    }

    /// Says which stretch of time the limit stands for.
    pub fn period(self, period: Period) -> Self {
        Self {
            period: Some(Box::new(period)),
            ..self
        }
    }

    /// Makes it count a range of items, numbered from 1.
    pub fn range(self, range: RangeInclusive<usize>) -> Self {
        self.ends(*range.start(), *range.end())
    }

    /// As [`Limit::range`], for a range that may wrap round in a [cyclic](crate::Problem::cyclic)
    /// problem.
    pub fn ends(self, from: usize, to: usize) -> Self {
        Self {
            from: Some(from as f64),
            to: Some(to as f64),
            ..self
        }
    }

    /// Makes it count the listed items, numbered from 1.
    pub fn items(self, items: impl IntoIterator<Item = usize>) -> Self {
        Self {
            items: Some(items.into_iter().map(|number| number as f64).collect()),
            ..self
        }
    }

    /// Gives each of its listed [`items`](Limit::items) a weight, which replaces that item's size
    /// in this limit.
    pub fn weights(self, weights: impl IntoIterator<Item = u64>) -> Self {
        Self {
            weights: Some(weights.into_iter().map(|weight| weight as f64).collect()),
            ..self
        }
    }
}

/// The index (from 0) of an item or a limit in the input, for errors.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Item(usize),
    Limit(usize),
}

impl Place {
    /// An `invalid` error in `field` (or in the whole entry, if that is empty) that opens with the
    /// entry's number.
    #[cold]
    pub(crate) fn error(self, field: &str, fault: super::Text) -> super::Error {
        let (list, index, en, ru) = match self {
            Self::Item(index) => ("items", index, "Item", "Предмет"),
            Self::Limit(index) => ("limits", index, "Limit", "Ограничение"),
        };
        let number = index + 1;
        let text = super::Text {
            en: format!("{en} {number}: {}", fault.en),
            ru: format!("{ru} {number}: {}", fault.ru),
        };
        let dot = if field.is_empty() { "" } else { "." };
        super::Error::invalid(text).at(format!("{list}[{index}]{dot}{field}"))
    }
}
