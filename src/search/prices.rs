//! Prices for a part's limits, and the Lagrangian bound that they give in whole numbers.
//!
//! Any prices give a bound: what the limits are worth at them, plus what the items gain beyond
//! them. An item's *margin* (its reduced cost) is its gain less the prices of its limits, each
//! times its weight there. A selection falls short of the bound by its *loss*: each item's margin
//! for every copy that goes against it, and each limit's price for every unit of slack. No term of
//! the loss is negative, so part of a selection already shows how good it can become.
//!
//! Where each item has the same weight in all its limits (its *size*) and the matrix's nonzero
//! pattern is convex, the fast engine solves the relaxation as a flow, in which each copy becomes
//! `size` copies worth gain/size. Elsewhere the prices are the relaxation's
//! [`duals`](super::duals), or come from [`subgradient`](super::subgradient) steps.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. A limit's *supply* is its count
//! with every copy taken.

use super::context::Context;
use super::part::{FreeItem, Infeasible, Part};
use crate::answer::{Outcome, certificate};
use crate::problem::{Incidence, MAX_TOTAL, Problem, UNLIMITED};
use crate::{flow, matrix};

/// The most that the prices times the limits' greatest counts may add up to. A loss is a few such
/// sums, so losses then add up in 64 bits.
const MAX_PRICED_SUPPLY: i128 = 1 << 60;
/// The greatest useful `scale` for each unit of the greatest weight. A finer one would hardly
/// change the bound.
const SCALE_PER_WEIGHT: i64 = 1 << 16;

/// A price for each limit, with the margins and the bound that follow. Prices, margins and losses
/// are whole numbers, in gains times `scale`.
pub(super) struct Prices {
    /// The factor by which gains are multiplied, so that fractional prices become whole numbers.
    scale: i64,
    /// Each limit's price. It is above 0 only if the limit has a max.
    pub price: Vec<i64>,
    /// Each item's margin: its gain less the prices of its limits.
    pub margin: Vec<i64>,
    /// The bound, scaled and not yet rounded.
    scaled_bound: i64,
}

impl Prices {
    /// Every price is 0.
    pub fn zero(part: &Part) -> Self {
        let items = part.gains.iter().zip(&part.copies);
        Self {
            scale: 1,
            price: vec![0; part.limits()],
            margin: part.gains.clone(),
            scaled_bound: items.map(|(gain, copies)| gain.max(&0) * copies).sum(),
        }
    }

    /// From prices in gains, rounded. `None` if they are too large to work with.
    pub fn rounded(part: &Part, prices: &[f64]) -> Option<Self> {
        let scale = finest_scale(part);
        let scaled = |(&price, &max): (&f64, &i64)| {
            let price = (price * scale as f64) as i64;
            if max == UNLIMITED {
                price.min(0)
            } else {
                price
            }
        };
        Self::new(
            part,
            scale,
            prices.iter().zip(&part.max).map(scaled).collect(),
        )
    }

    /// Works out the margins and the bound of scaled prices. `None` if they are too large to work
    /// with.
    fn new(part: &Part, scale: i64, price: Vec<i64>) -> Option<Self> {
        let supplies = price.iter().zip(part.used(&part.copies));
        let priced_supply = supplies
            .map(|(&price, supply)| i128::from(price).abs() * i128::from(supply))
            .fold(0, i128::saturating_add);
        if priced_supply > MAX_PRICED_SUPPLY {
            return None;
        }
        let mut scaled_bound = 0;
        for (i, &price) in price.iter().enumerate() {
            scaled_bound += price * if price > 0 { part.max[i] } else { part.min[i] };
        }
        let mut margin = Vec::with_capacity(part.items());
        for j in 0..part.items() {
            let cost: i64 = part
                .columns
                .get(j)
                .map(|(i, weight)| weight * price[i])
                .sum();
            margin.push(part.gains[j] * scale - cost);
            scaled_bound += margin[j].max(0) * part.copies[j];
        }
        Some(Self {
            scale,
            price,
            margin,
            scaled_bound,
        })
    }

    /// Solves the relaxation as a flow, and returns its prices and its selection rounded down.
    /// `None` if it is not a flow, its numbers are too large, or the solve was stopped.
    pub fn by_flow(
        part: &Part,
        context: &mut Context,
    ) -> Result<Option<(Self, Vec<i64>)>, Infeasible> {
        let Some(sizes) = part.columns.common_weights() else {
            return Ok(None);
        };
        let has_sizes = sizes.iter().any(|&size| size > 1);
        let scale = if has_sizes { finest_scale(part) } else { 1 };
        let items = 0..part.items();
        let copies: Vec<i64> = items.clone().map(|j| part.copies[j] * sizes[j]).collect();
        if copies.iter().copied().fold(0, i64::saturating_add) >= MAX_TOTAL {
            return Ok(None);
        }
        let relaxed = Problem::of_gains(
            items.map(|j| part.gains[j] * scale / sizes[j]).collect(),
            copies,
            [part.min.clone(), part.max.clone()],
            Incidence::Listed(part.rows.lists.clone()),
        );
        let Some(layout) = matrix::layout(&relaxed) else {
            return Ok(None);
        };
        match context.on_subproblem(|watch| flow::solve(&relaxed, &layout, watch)) {
            Outcome::Infeasible { ray } if certificate::check_conflict(&relaxed, &ray).is_ok() => {
                Err(Infeasible)
            }
            Outcome::Optimal { x, prices } => {
                let x = x
                    .iter()
                    .zip(&sizes)
                    .map(|(units, size)| units / size)
                    .collect();
                Ok(Self::new(part, scale, prices).map(|prices| (prices, x)))
            }
            _ => Ok(None),
        }
    }

    /// As [`Prices::bound`], before it is rounded down.
    pub fn fractional_bound(&self, loss: i64) -> f64 {
        (self.scaled_bound - loss) as f64 / self.scale as f64
    }

    /// The most that a selection with at least this loss can total.
    pub fn bound(&self, loss: i64) -> i64 {
        (self.scaled_bound - loss).div_euclid(self.scale)
    }

    /// The loss of a selection with this total.
    pub fn loss(&self, total: i64) -> i64 {
        self.scaled_bound - total * self.scale
    }

    /// The greatest loss of a selection that improves on the incumbent, or of any if there is none.
    pub fn max_loss(&self, context: &Context) -> i64 {
        self.loss(context.cutoff())
    }

    /// Reduced-cost fixing. A selection of at least `total` can afford only so many copies against
    /// an item's margin. Returns the items for which that is at least one, each with the range of
    /// copies that it may have.
    pub fn unfixed_items(&self, part: &Part, total: i64) -> Vec<FreeItem> {
        let mut free = Vec::new();
        for (item, (&margin, &copies)) in self.margin.iter().zip(&part.copies).enumerate() {
            let affordable = self.loss(total).checked_div(margin.abs());
            let range = affordable.map_or(copies, |affordable| affordable.min(copies));
            if range > 0 {
                let low = if margin > 0 { copies - range } else { 0 };
                let high = low + range;
                free.push(FreeItem { item, low, high });
            }
        }
        free
    }
}

/// A scale as fine as is of use, while the scaled totals stay below 2^53.
fn finest_scale(part: &Part) -> i64 {
    let fitting = (MAX_TOTAL - 1) / part.max_abs_total().max(1);
    fitting.min(part.rows.max_weight().saturating_mul(SCALE_PER_WEIGHT))
}
