//! The covering problem: how many people work each placed shift.
//!
//! Its items are the placed shifts and then, if the cover may fall short, one for a person short in
//! each stretch. Its limits are the stretches, and then the quotas and the pins.
//!
//! A *placed shift* is one kind of shift with one start and one length. A *stretch* is a part of a
//! period in which no shift starts, ends or pauses. A *quota* is a minimum or maximum of people on
//! a kind of shift, and a *pin* is a shift that a named person must work.

use super::model::{Model, Quota};
use super::placed::Placed;
use crate::problem::{Goal, Item, Limit, Problem, Result, gcd};
use std::ops::Range;

/// What is left of 3600, the seconds in an hour, without its factors of 2 and 5. Dividing by it is
/// what can make an hourly cost a recurring decimal.
const NON_DECIMAL_FACTOR: i64 = 9;

/// The weight of a shortage, where working a shift costs 1. It is used to find the roster that
/// comes nearest to a demand that cannot be met. One person short for one unit of time costs this
/// much, times the number of times that the shortest stretch fits into a unit, if it fits at all.
/// So even the shortest shortage costs as much as hundreds of shifts.
const SHIFTS_PER_SHORTAGE: i64 = 1000;

impl Model {
    /// Builds the problem of covering the demand at the least cost. `short_cost` is the cost of one
    /// person short for one unit of time, if that is allowed. `pinned` lists the placed shift of
    /// each pin, in rising order.
    pub fn problem(&self, short_cost: Option<f64>, pinned: &[usize]) -> Result<Problem> {
        // Twenty minutes at 25 an hour is no decimal number. So the costs are counted in thirds or
        // ninths where they need it, and the problem divides its totals again.
        let cost_factor = self.decimal_cost_factor(short_cost.is_some());
        let unit = self.timeline.unit() as f64;
        let pro_rata = |rate: f64, seconds: i64| rate * (seconds * cost_factor) as f64 / unit;
        let cost = |placed: &Placed| match &self.shifts[placed.shift] {
            shift if shift.per_unit => pro_rata(shift.cost, placed.paid),
            shift => shift.cost * cost_factor as f64,
        };
        let mut values: Vec<f64> = self.placed.iter().map(cost).collect();
        if let Some(rate) = short_cost {
            values.extend((self.stretches.iter()).map(|stretch| pro_rata(rate, stretch.seconds())));
        }
        let mut problem = self.problem_with_values(&values, pinned)?;
        problem.scale *= cost_factor;
        Ok(problem)
    }

    /// Builds the problem for a demand that cannot be met. It minimises the time short, and then
    /// the number of people.
    pub fn nearest_problem(&self, pinned: &[usize]) -> Result<Problem> {
        let lengths = self.stretches.iter().map(|stretch| stretch.seconds());
        let shortest = lengths.clone().min().unwrap_or(1);
        let rate = (self.timeline.unit() / shortest).max(1) * SHIFTS_PER_SHORTAGE;
        let mut values = vec![1.0; self.placed.len()];
        values.extend(lengths.map(|seconds| rate as f64 * self.timeline.in_units(seconds)));
        self.problem_with_values(&values, pinned)
    }

    /// The selection of `problem` in which `counts` people work each placed shift. Where the cover
    /// may fall short, it pays for exactly the shortage that they leave.
    pub fn selection(&self, mut counts: Vec<i64>, problem: &Problem) -> Vec<i64> {
        if problem.item_count() > self.placed.len() {
            let present = self.present(&counts).into_iter().enumerate();
            let short =
                present.map(|(stretch, people)| self.needed(stretch).saturating_sub(people));
            counts.extend(short.map(|people| people as i64));
        }
        counts
    }

    /// The factor (1, 3 or 9) by which all costs must be multiplied to be finite decimals.
    fn decimal_cost_factor(&self, has_short_cost: bool) -> i64 {
        let stretches = self.stretches.iter().filter(|_| has_short_cost);
        let paid_by_length =
            (self.placed.iter()).filter(|placed| self.shifts[placed.shift].per_unit);
        let lengths = (stretches.map(|stretch| stretch.seconds()))
            .chain(paid_by_length.map(|placed| placed.paid));
        NON_DECIMAL_FACTOR / lengths.fold(NON_DECIMAL_FACTOR, gcd)
    }

    /// Builds the problem whose items have these values: one for each placed shift, and then any
    /// for the stretches' shortages.
    fn problem_with_values(&self, values: &[f64], pinned: &[usize]) -> Result<Problem> {
        let mut items = Vec::new();
        let mut covers = self.covers.clone();
        for (placed, &value) in self.placed.iter().zip(values) {
            items.push(Item::new(value).unlimited().name(self.item_name(placed)));
        }
        for (stretch, &value) in values[self.placed.len()..].iter().enumerate() {
            let name = format!("−1: {}", self.stretch_name(stretch));
            items.push(Item::new(value).unlimited().name(name));
            covers.push(std::iter::once(stretch..stretch + 1).collect());
        }
        let cover_limit =
            |stretch| Limit::at_least(self.needed(stretch)).name(self.stretch_name(stretch));
        let limits: Vec<Limit> = (0..self.stretches.len()).map(cover_limit).collect();

        // The side limits are those of the quotas and the pins. A quota that only caps one placed
        // shift becomes that item's copies instead.
        let mut side_limits = Vec::new();
        for quota in &self.quotas {
            match (&quota.members[..], quota.min, quota.max) {
                (&[only], 0, Some(max)) => items[only] = items[only].clone().copies(max),
                _ => {
                    let numbers = quota.members.iter().map(|index| index + 1);
                    side_limits.push(quota.limit().name(self.quota_name(quota)).items(numbers));
                }
            }
        }
        for same_shift in pinned.chunk_by(|one, other| one == other) {
            let name = format!(
                "≥ {}: {}",
                same_shift.len(),
                self.item_name(&self.placed[same_shift[0]])
            );
            let limit = Limit::at_least(same_shift.len() as u64).name(name);
            side_limits.push(limit.items([same_shift[0] + 1]));
        }

        // Ranges let the page show the shifts as bars in time. Breaks and side limits need lists.
        let ranges = covers.iter().map(|runs| as_range(runs, limits.len()));
        match ranges.collect::<Option<Vec<_>>>() {
            Some(ranges) if side_limits.is_empty() && !ranges.is_empty() => {
                by_columns(items, &ranges, limits)
            }
            _ => by_rows(items, covers, limits, side_limits),
        }
    }
}

impl Quota {
    /// A limit with the quota's minimum and maximum, and no items yet.
    pub fn limit(&self) -> Limit {
        match self.max {
            Some(max) if self.min > 0 => Limit::between(self.min, max),
            Some(max) => Limit::at_most(max),
            None => Limit::at_least(self.min),
        }
    }
}

/// The numbers, from 1, of the first and the last stretch of the `runs`, if they form one range.
/// The range may wrap round the end of all `count` stretches.
fn as_range(runs: &[Range<usize>], count: usize) -> Option<[usize; 2]> {
    match runs {
        [run] => Some([run.start + 1, run.end]),
        [last, first] if last.end == count && first.start == 0 => Some([last.start + 1, first.end]),
        _ => None,
    }
}

/// The problem in which each item gives its range of limits.
fn by_columns(items: Vec<Item>, ranges: &[[usize; 2]], limits: Vec<Limit>) -> Result<Problem> {
    let items = (items.into_iter().zip(ranges)).map(|(item, &[from, to])| item.ends(from, to));
    let items: Vec<Item> = items.collect();
    if ranges.iter().any(|[from, to]| from > to) {
        Problem::cyclic(Goal::Min, items, limits)
    } else {
        Problem::new(Goal::Min, items, limits)
    }
}

/// The problem in which each limit lists its items. `covers` has, for each item, the ranges of
/// stretches that it counts in, and `limits` has one limit for each stretch.
fn by_rows(
    items: Vec<Item>,
    covers: Vec<Vec<Range<usize>>>,
    limits: Vec<Limit>,
    side_limits: Vec<Limit>,
) -> Result<Problem> {
    let mut members = vec![Vec::new(); limits.len()];
    for (number, runs) in (1..).zip(covers) {
        for stretch in runs.into_iter().flatten() {
            members[stretch].push(number);
        }
    }
    let listed = (limits.into_iter().zip(members)).map(|(limit, members)| limit.items(members));
    let limits: Vec<Limit> = listed.chain(side_limits).collect();
    Problem::new(Goal::Min, items, limits)
}
