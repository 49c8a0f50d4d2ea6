//! The problem: its items and limits, and the errors that bad ones give.

mod builder;
mod entry;
mod error;
mod faults;
mod id;
mod incidence;
mod json;
mod period;
mod serialize;
mod text;
pub(crate) mod tree;
mod values;
mod variants;
mod weights;

pub(crate) use builder::Builder;
pub use entry::{Item, Limit};
pub(crate) use error::Result;
pub use error::{Code, Error};
pub use id::{ItemId, LimitId};
pub(crate) use incidence::{Incidence, Lists, Span, sum_within};
pub use period::{Instant, Period};
pub use text::Text;
pub(crate) use text::{excerpt, text};
pub(crate) use values::gcd;
pub(crate) use variants::{Hold, Sides};
pub(crate) use weights::Unequal;

/// The most items of a problem. With the next two caps, it keeps a solve within a browser's
/// memory.
pub(crate) const MAX_ITEMS: usize = 5_000_000;
/// The most limits of a problem.
pub(crate) const MAX_LIMITS: usize = 5_000_000;
/// The most entries in all the lists of items together.
pub(crate) const MAX_ENTRIES: usize = 20_000_000;
/// The number that totals and counts stay below, so that they are exact as JavaScript numbers.
pub(crate) const MAX_TOTAL: i64 = 1 << 53;
/// The `max` of a limit that has none.
pub(crate) const UNLIMITED: i64 = i64::MAX;

/// Whether the total value should be the greatest or the least.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Goal {
    /// The greatest total.
    #[default]
    Max,
    /// The least total.
    Min,
}

impl Goal {
    /// The factor that turns a value into one to maximise: 1 for `Max`, and −1 for `Min`.
    pub(crate) fn sign(self) -> i64 {
        if self == Self::Max { 1 } else { -1 }
    }
}

/// A checked problem, with its values made exact. It serialises in the problem format.
// Inside, every problem maximises whole `gains`, and Σ |gain| × max(copies, 1), Σ copies and every
// count are below 2^53.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    title: Option<String>,
    goal: Goal,
    /// Each value times `scale`, negated where the goal is the least total.
    pub(crate) gains: Vec<i64>,
    /// The factor that makes every value whole. It is a power of ten, which a roster may multiply
    /// by 3 or 9 (see `roster/covering.rs`).
    pub(crate) scale: i64,
    /// Each item's copies. They are always finite: an unlimited item has more here than any answer
    /// needs.
    pub(crate) copies: Vec<i64>,
    /// For each item, whether its copies are unlimited. The list is empty if none is.
    unlimited: Vec<bool>,
    /// The index of an unlimited item with a positive gain that no `max` restricts. It makes the
    /// problem unbounded, if the problem is feasible.
    pub(crate) unbounded_item: Option<usize>,
    /// Each limit's least count.
    pub(crate) min: Vec<i64>,
    /// Each limit's greatest count: below 2^53, or `UNLIMITED`.
    pub(crate) max: Vec<i64>,
    /// Which items each limit holds, without their weights. A range that wraps round is stored as a
    /// list here.
    pub(crate) incidence: Incidence,
    /// How much one copy of an item counts for in a limit, where that is not 1.
    weights: weights::Weights,
    /// Whether a range may wrap round from the last position to the first.
    cyclic: bool,
    /// Whether the file that it came from asks for the method `auto`.
    prefers_auto: bool,
    /// The ranges as they were given, kept only if one of them wraps round. A span that wraps is
    /// recognised by an end that is not after its start.
    wrapping: Option<Incidence>,
    /// The items' names. This list and the next two stop at the last entry that has a value.
    item_names: Vec<Option<Box<str>>>,
    limit_names: Vec<Option<Box<str>>>,
    periods: Vec<Option<Box<Period>>>,
    pub(crate) warnings: Vec<Text>,
}

impl Problem {
    /// Checks the items and limits, in time linear in their number.
    ///
    /// # Errors
    /// [`Code::Invalid`] with the path of the first wrong field, or [`Code::TooLarge`].
    pub fn new(
        goal: Goal,
        items: impl IntoIterator<Item = impl Into<Item>>,
        limits: impl IntoIterator<Item = Limit>,
    ) -> Result<Self> {
        Self::build(
            goal,
            false,
            items.into_iter().map(Into::into),
            limits.into_iter(),
        )
    }

    /// As [`Problem::new`], but a range that ends before it starts wraps round the end.
    ///
    /// ```
    /// use ladder_knapsack::{Goal, Item, Limit, Problem};
    ///
    /// // Five days on and two off, from any day of a week that repeats.
    /// let rotas = (1..=7).map(|day| Item::new(1.0).unlimited().ends(day, (day + 3) % 7 + 1));
    /// let week = Problem::cyclic(Goal::Min, rotas, [17, 13, 15, 19, 14, 16, 11].map(Limit::at_least))?;
    /// assert_eq!(week.item_count(), 7);
    /// # Ok::<(), ladder_knapsack::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Problem::new`].
    pub fn cyclic(
        goal: Goal,
        items: impl IntoIterator<Item = impl Into<Item>>,
        limits: impl IntoIterator<Item = Limit>,
    ) -> Result<Self> {
        Self::build(
            goal,
            true,
            items.into_iter().map(Into::into),
            limits.into_iter(),
        )
    }

    fn build(
        goal: Goal,
        cyclic: bool,
        items: impl Iterator<Item = Item>,
        limits: impl Iterator<Item = Limit>,
    ) -> Result<Self> {
        let mut builder = Builder::sized(items.size_hint().0, limits.size_hint().0)?.cyclic(cyclic);
        for item in items {
            builder.item(item)?;
        }
        for limit in limits {
            builder.limit(limit)?;
        }
        builder.finish(goal)
    }

    /// Makes a problem that maximises whole gains. Nothing is checked, so the caller must keep
    /// within `MAX_TOTAL` and the other caps on size.
    #[cfg(feature = "simplex")]
    pub(crate) fn of_gains(
        gains: Vec<i64>,
        copies: Vec<i64>,
        [min, max]: [Vec<i64>; 2],
        incidence: Incidence,
    ) -> Self {
        Self {
            title: None,
            goal: Goal::Max,
            gains,
            scale: 1,
            copies,
            unlimited: Vec::new(),
            unbounded_item: None,
            min,
            max,
            incidence,
            weights: weights::Weights::default(),
            cyclic: false,
            prefers_auto: false,
            wrapping: None,
            item_names: Vec::new(),
            limit_names: Vec::new(),
            periods: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Reads the problem format.
    ///
    /// # Errors
    /// [`Code::Unreadable`] with a line where the text is not JSON; otherwise as [`Problem::new`].
    pub fn from_json(json: &str) -> Result<Self> {
        json::read(json)
    }

    /// Gives the problem a title.
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self {
            title: Some(title.into()),
            ..self
        }
    }

    /// Its title, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// Its goal.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.gains.len()
    }

    /// The number of limits.
    pub fn limit_count(&self) -> usize {
        self.min.len()
    }

    /// The name of the item at `index` (from 0), if it has one.
    pub fn item_name(&self, index: usize) -> Option<&str> {
        self.item_names.get(index)?.as_deref()
    }

    /// The name of the limit at `index` (from 0), if it has one.
    pub fn limit_name(&self, index: usize) -> Option<&str> {
        self.limit_names.get(index)?.as_deref()
    }

    /// The period of the limit at `index` (from 0), if it has one.
    pub fn period(&self, index: usize) -> Option<&Period> {
        self.periods.get(index)?.as_deref()
    }

    /// The value of the item at `index` (from 0), after any rounding. Panics if there is no such
    /// item.
    pub fn value(&self, index: usize) -> f64 {
        self.in_user_terms(self.gains[index])
    }

    pub(crate) fn is_unlimited(&self, index: usize) -> bool {
        self.unlimited.get(index) == Some(&true)
    }

    /// A gain, a total of gains or a price, in the user's sign and unit.
    pub(crate) fn in_user_terms(&self, gain: i64) -> f64 {
        (gain * self.goal.sign()) as f64 / self.scale as f64
    }

    /// The total gain of a selection within the copies.
    pub(crate) fn total(&self, x: &[i64]) -> i64 {
        self.gains.iter().zip(x).map(|(gain, x)| gain * x).sum()
    }

    /// Makes `auto` the method where none is named, as it is for a problem whose items have sizes.
    #[cfg(feature = "files")]
    pub(crate) fn with_auto(self) -> Self {
        Self {
            prefers_auto: true,
            ..self
        }
    }

    /// Whether it gets the method `auto` where none is named.
    pub(crate) fn asks_for_auto(&self) -> bool {
        self.prefers_auto || self.cyclic || !self.weights.sizes.is_empty()
    }
}
