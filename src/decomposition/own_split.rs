//! Checks and converts the shares that a user gives for a run to start from, in place of the equal
//! split of each value among its limits.
//!
//! The user's shares may have any denominator. A run's shares have the denominator that `base.rs`
//! chooses, and there is one for each *cell*: one item in one limit.

use super::base::{HALVINGS, MAX_PRODUCT};
use super::model::Model;
use super::step::Shares;
use crate::problem::{Error, ItemId, Problem, Result, text};

/// The greatest sum of the absolute values of all the shares, in gains. The prices that end a run
/// are read off its shares, and must fit the 64 bits of a certificate.
const MAX_TOTAL_GAIN: i128 = 1 << 56;

/// The number that a run's denominator must be divisible by, to hold these shares exactly. It
/// leaves out the factors that every run has: the problem's scale, and up to `HALVINGS` factors of
/// 2.
pub(super) fn required_divisor(problem: &Problem, shares: &Shares) -> Result<i64> {
    if shares.denominator <= 0 {
        return Err(denominator_not_positive());
    }
    let denominator = shares.denominator / common_factor(shares);
    let unscaled = denominator / gcd(denominator, problem.scale.into());
    let required_divisor = unscaled >> unscaled.trailing_zeros().min(HALVINGS);
    required_divisor
        .try_into()
        .map_err(|_| denominator_too_large())
}

/// Checks the user's shares, and returns each cell's share over the run's denominator. They are
/// negated if the goal is the least total.
pub(super) fn cell_shares(model: &Model, shares: &Shares) -> Result<Vec<i128>> {
    if shares.limits.len() != model.rows.len() {
        return Err(wrong_limit_count(model.rows.len(), shares.limits.len()));
    }
    let factor = common_factor(shares);
    let denominator = shares.denominator / factor;
    if model.denominator() % denominator != 0 {
        return Err(denominator_too_large());
    }
    let multiplier = model.signed(model.denominator() / denominator);
    let copies = i128::from(model.problem.copies.iter().sum::<i64>().max(1));
    // What the absolute values of the shares still to come may add up to.
    let mut remaining_magnitude = (MAX_PRODUCT / copies).min(MAX_TOTAL_GAIN * model.parts_per_gain);

    let mut cells = Vec::with_capacity(model.ones());
    for (limit, given) in shares.limits.iter().enumerate() {
        let items = model.rows.get(limit).iter().map(|&item| ItemId(item));
        if !items.eq(given.items.iter().copied()) || given.shares.len() != given.items.len() {
            return Err(wrong_items(limit, model.rows.get(limit).len()));
        }
        for &share in &given.shares {
            let scaled = (share / factor).checked_mul(multiplier);
            let Some(scaled) =
                scaled.filter(|share| (-remaining_magnitude..=remaining_magnitude).contains(share))
            else {
                return Err(too_large(limit));
            };
            remaining_magnitude -= scaled.abs();
            cells.push(scaled);
        }
    }

    for (item, item_cells) in model.columns.iter().enumerate() {
        let total: i128 = item_cells.iter().map(|&cell| cells[cell as usize]).sum();
        if !item_cells.is_empty() && total != model.share_of(model.problem.gains[item]) {
            return Err(wrong_total(item));
        }
    }
    Ok(cells)
}

/// The greatest common divisor of the denominator and all the shares.
fn common_factor(shares: &Shares) -> i128 {
    let numerators = shares.limits.iter().flat_map(|limit| &limit.shares);
    numerators.fold(shares.denominator, |factor, &share| gcd(factor, share))
}

/// The greatest common divisor of a positive number and any other.
pub(crate) fn gcd(positive: i128, other: i128) -> i128 {
    match other.rem_euclid(positive) {
        0 => positive,
        remainder => gcd(remainder, positive),
    }
}

fn denominator_not_positive() -> Error {
    let text = text!(
        "The shares' denominator must be 1 or more.",
        "Знаменатель долей должен быть не меньше 1."
    );
    Error::invalid(text).at("shares.denominator")
}

fn denominator_too_large() -> Error {
    let text = text!(
        "The shares' denominator is too large to keep exact. Round the shares to a smaller one.",
        "Знаменатель долей слишком велик для точного счёта. Округлите доли."
    );
    Error::invalid(text).at("shares.denominator")
}

fn wrong_limit_count(limits: usize, given: usize) -> Error {
    let text = text!(
        "The shares need one entry for each limit: {limits}, not {given}.",
        "Доли нужны для каждого ограничения: их {limits}, а задано {given}."
    );
    Error::invalid(text).at("shares.limits")
}

fn wrong_items(limit: usize, count: usize) -> Error {
    let text = text!(
        "Limit {number} must list its {count} items in rising order, with one share for each.",
        "Для ограничения {number} перечислите по возрастанию его предметы ({count}) и их доли.",
        number = limit + 1
    );
    Error::invalid(text).at(format!("shares.limits[{limit}]"))
}

fn too_large(limit: usize) -> Error {
    let text = text!(
        "The shares are too large. Keep them near the size of the values.",
        "Доли слишком велики. Они должны быть сравнимы с ценностями."
    );
    Error::invalid(text).at(format!("shares.limits[{limit}].shares"))
}

fn wrong_total(item: usize) -> Error {
    let text = text!(
        "The shares of item {number} must add up to its value.",
        "Сумма долей предмета {number} должна равняться его ценности.",
        number = item + 1
    );
    Error::invalid(text).at("shares")
}
