//! The options of a step-by-step run of the decomposition, and the parsing of shares that the user
//! gives as text.

use super::step::Shares;
use crate::problem::{Error, Result, excerpt, text};

/// Which overlapping limits make pairs, and in what order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pairs {
    /// Any two with an item in common.
    #[default]
    All,
    /// Only limits that are next to each other when they are ordered by their ranges of items. In a
    /// transportation problem this is the same as `All`.
    Neighbours,
    /// Pool steps in place of pair steps, with the pair that lowers the bound most taken first. In
    /// a large problem that pair is guessed. This is an addition to the published method, and takes
    /// far fewer steps.
    Best,
}

/// When a run is done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopRule {
    /// Once optimality is proved.
    #[default]
    Proof,
    /// Once the shares have all but converged too, so that the bound almost equals the optimum. The
    /// name means the limit of a sequence.
    Limit,
}

/// The options of a run. The default takes all pairs, and stops once optimality is proved.
#[derive(Clone, Debug, Default)]
pub struct RunOptions {
    pub(super) pairs: Pairs,
    pub(super) stop: StopRule,
    pub(super) splits: Vec<Split>,
    pub(super) shares: Option<Shares>,
}

/// A pair step whose split the user gives: see [`RunOptions::split`].
#[derive(Clone, Debug)]
pub(super) struct Split {
    /// The two limits, numbered from 1.
    pub limits: [usize; 2],
    /// The first limit's new share of each of its items, as the user wrote it.
    pub shares: Vec<String>,
}

impl RunOptions {
    /// Chooses the pairs.
    pub fn pairs(self, pairs: Pairs) -> Self {
        Self { pairs, ..self }
    }

    /// Chooses when to stop.
    pub fn stop(self, stop: StopRule) -> Self {
        Self { stop, ..self }
    }

    /// Starts the run from these shares, in place of the equal split.
    ///
    /// Take them from [`shares`](crate::shares), and change them as you like, the denominator
    /// included. [`start`](crate::start) refuses shares that do not add up to each item's value.
    pub fn shares(self, shares: Shares) -> Self {
        Self {
            shares: Some(shares),
            ..self
        }
    }

    /// Adds a pair step whose split is given, as in a textbook. The run begins with these steps.
    ///
    /// `limits` are numbered from 1. `shares` are the first one's new share of each of its items,
    /// such as `"4.5"` or `"16/3"`; the second gets the remainder. [`start`](crate::start) refuses
    /// a split after which the two limits' own optima do not add up to the pair's optimum.
    pub fn split(
        mut self,
        limits: [usize; 2],
        shares: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.splits.push(Split {
            limits,
            shares: shares.into_iter().map(Into::into).collect(),
        });
        self
    }
}

/// Parses a split's shares, each into a numerator and a positive denominator. `index` is the
/// split's place in the options, for error messages.
pub(super) fn fractions(split: &Split, index: usize) -> Result<Vec<(i64, i64)>> {
    let read = |(place, share): (usize, &String)| {
        parse_fraction(share.trim()).ok_or_else(|| not_a_number(share, index, place))
    };
    split.shares.iter().enumerate().map(read).collect()
}

fn not_a_number(share: &str, split: usize, place: usize) -> Error {
    let text = text!(
        "The share \"{share}\" is not a number. Write it like 4.5 or 16/3.",
        "Доля \"{share}\" — не число. Запишите её как 4.5 или 16/3.",
        share = excerpt(share)
    );
    Error::invalid(text).at(format!("splits[{split}].shares[{place}]"))
}

/// Parses a number such as `4.5` or `16/3` into a numerator and a positive denominator.
fn parse_fraction(text: &str) -> Option<(i64, i64)> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        let numerator = numerator.parse().ok()?;
        let denominator: i64 = denominator.parse().ok()?;
        return (denominator > 0).then_some((numerator, denominator));
    }
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    if !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let numerator = format!("{whole}{decimals}").parse().ok()?;
    let denominator = 10_i64.checked_pow(decimals.len() as u32)?;
    Some((numerator, denominator))
}
