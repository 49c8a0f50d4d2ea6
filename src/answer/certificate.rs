//! The checker of a method's answer to a `Problem`. It sees the problem as given, and none of the
//! solvers' structures. What a search proves by exhaustion is not checked here: of a search's
//! optimum, only the feasibility is.
//!
//! All of it is whole-number arithmetic in time linear in items + limits + listed entries.
//!
//! A selection `x` gives the chosen copies of each item. A limit's *sides* are its min and max, and
//! an item's *charge* is the sum of its limits' prices. A failed check is an internal error.

use crate::problem::{Error, MAX_TOTAL, Problem, Result, UNLIMITED, text};

/// The greatest size of a limit's weight in a conflict. It keeps the check's sums within 128 bits.
const MAX_RAY_WEIGHT: u64 = 1 << 24;
/// The greatest size of a price from which a bound is worked out, for the same reason.
const MAX_SCALED_PRICE: i128 = 1 << 100;
/// The size of a sum of prices below which it is added up in 64 bits. It is far above any gain, so
/// a greater sum can be clamped to it and still compares rightly.
const MAX_NARROW_SUM: i64 = 1 << 62;

/// An internal error that names the `fault`, unless the condition holds.
fn require(holds: bool, fault: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::internal(fault))
    }
}

/// Each limit's count, if `x` keeps to the copies and to every limit.
pub(crate) fn check_feasible(problem: &Problem, x: &[i64]) -> Result<Vec<i64>> {
    require(
        x.len() == problem.item_count(),
        "a selection of the wrong length",
    )?;
    require(
        x.iter()
            .zip(&problem.copies)
            .all(|(&x, &copies)| 0 <= x && x <= copies),
        "copies exceeded",
    )?;
    let used = problem.used(x);
    require(
        (0..used.len()).all(|i| problem.min[i] <= used[i] && used[i] <= problem.max[i]),
        "a limit broken",
    )?;
    Ok(used)
}

/// Checks and converts a selection that the user gave as the argument `name`. An infeasible one is
/// the user's error, and not an internal one.
pub(crate) fn given_selection(problem: &Problem, x: &[u64], name: &str) -> Result<Vec<i64>> {
    let x: Vec<i64> = x.iter().map(|&x| x.try_into().unwrap_or(-1)).collect();
    let text = || {
        text!(
            "“{name}” must give the copies of each item, and keep to every limit. Take it from a \
             solution of this problem.",
            "«{name}» должно задавать число копий каждого предмета и соблюдать все ограничения. \
             Возьмите его из решения этой задачи."
        )
    };
    check_feasible(problem, &x)
        .map(|_| x)
        .map_err(|_| Error::invalid(text()).at(name))
}

/// Each limit's count, if `x` is feasible and the prices prove it optimal by complementary
/// slackness:
///
/// - a price above 0 ⇒ used = max, and below 0 ⇒ used = min;
/// - a gain above its limits' prices ⇒ x = copies, and below them ⇒ x = 0.
pub(crate) fn check_optimal(problem: &Problem, x: &[i64], prices: &[i64]) -> Result<Vec<i64>> {
    let used = check_feasible(problem, x)?;
    require(prices.len() == used.len(), "prices of the wrong length")?;
    // Here and below, `&` and `|` stand for `&&` and `||`, so that the loops have no branches.
    let is_tight_if_priced = |i: usize| {
        ((prices[i] <= 0) | (used[i] == problem.max[i]))
            & ((prices[i] >= 0) | (used[i] == problem.min[i]))
    };
    require(
        (0..used.len()).all(is_tight_if_priced),
        "a price on a slack limit",
    )?;
    // No sum of prices exceeds the sum of their sizes, which is seldom large enough to need 128
    // bits.
    let magnitude_sum = prices
        .iter()
        .fold(0u64, |sum, price| sum.saturating_add(price.unsigned_abs()));
    let charged = if magnitude_sum < MAX_NARROW_SUM as u64 {
        problem.incidence.sum_by_item(prices, x.len())
    } else {
        charges(problem, prices)
            .into_iter()
            .map(|charge| charge.clamp((-MAX_NARROW_SUM).into(), MAX_NARROW_SUM.into()) as i64)
            .collect()
    };
    let items = problem
        .gains
        .iter()
        .zip(&charged)
        .zip(x.iter().zip(&problem.copies));
    let agree = items.fold(true, |agree, ((gain, charge), (&x, &copies))| {
        agree & ((gain <= charge) | (x == copies)) & ((gain >= charge) | (x == 0))
    });
    let is_endless = |j: usize| problem.is_unlimited(j) && problem.gains[j] > charged[j];
    require(
        agree && !(0..x.len()).any(is_endless),
        "an item against the prices",
    )?;
    Ok(used)
}

/// Returns a total that no selection exceeds, whatever the `prices` are: what the limits are worth
/// at those prices, plus what the items gain beyond their charges. A price of `unit` is one gain.
/// The result is capped at the sum of all positive gains × copies, which is the bound at zero
/// prices.
pub(crate) fn bound_from_prices(problem: &Problem, prices: &[i128], unit: i128) -> i64 {
    let max_price = unit.saturating_mul(MAX_TOTAL.into()).min(MAX_SCALED_PRICE);
    let clamped = |(&price, &max): (&i128, &i64)| {
        price.clamp(-max_price, if max == UNLIMITED { 0 } else { max_price })
    };
    let prices: Vec<i128> = prices.iter().zip(&problem.max).map(clamped).collect();
    let charges = problem.incidence.sum_by_item(&prices, problem.item_count());
    let side = |i: usize| {
        i128::from(if prices[i] > 0 {
            problem.max[i]
        } else {
            problem.min[i]
        })
    };
    let limits = (0..prices.len()).map(|i| prices[i].checked_mul(side(i)));
    let surplus = |j: usize| {
        Some(
            unit.checked_mul(problem.gains[j].into())?
                .checked_sub(charges[j])?
                .max(0),
        )
    };
    let items = (0..charges.len()).map(|j| surplus(j)?.checked_mul(problem.copies[j].into()));
    let total = limits
        .chain(items)
        .try_fold(0i128, |sum, term| sum.checked_add(term?));
    let priced = total.and_then(|total| i64::try_from(total.div_euclid(unit)).ok());
    let unpriced = problem
        .gains
        .iter()
        .zip(&problem.copies)
        .map(|(gain, copies)| gain.max(&0) * copies)
        .sum();
    priced
        .filter(|&total| total > -MAX_TOTAL)
        .map_or(unpriced, |priced| priced.min(unpriced))
}

/// Checks that the total of `x` does not exceed `bound`. It passes if either is missing.
pub(crate) fn check_below(problem: &Problem, x: Option<&[i64]>, bound: Option<i64>) -> Result<()> {
    require(
        x.zip(bound)
            .is_none_or(|(x, bound)| problem.total(x) <= bound),
        "a selection above its bound",
    )
}

/// Farkas' lemma: the limits with a weight cannot hold together if the weighted sum of their counts
/// must be at most Σ weight × (max where the weight is positive, else min), and no selection within
/// the copies brings it that low.
pub(crate) fn check_conflict(problem: &Problem, ray: &[i64]) -> Result<()> {
    require(
        ray.len() == problem.limit_count(),
        "a conflict of the wrong length",
    )?;
    require(
        ray.iter()
            .all(|weight| weight.unsigned_abs() <= MAX_RAY_WEIGHT),
        "a conflict with a wild weight",
    )?;
    require(
        ray.iter()
            .zip(&problem.max)
            .all(|(&weight, &max)| weight <= 0 || max != UNLIMITED),
        "no max to exceed",
    )?;
    let side = |i: usize| {
        if ray[i] > 0 {
            problem.max[i]
        } else {
            problem.min[i]
        }
    };
    let allowed: i128 = (0..ray.len())
        .map(|i| i128::from(ray[i]) * i128::from(side(i)))
        .sum();
    let weights = charges(problem, ray);
    let min_sum: i128 = weights
        .iter()
        .zip(&problem.copies)
        .map(|(&w, &copies)| w.min(0) * i128::from(copies))
        .sum();
    require(min_sum > allowed, "a conflict that can hold")
}

/// For each item, the sum of its limits' numbers.
fn charges(problem: &Problem, per_limit: &[i64]) -> Vec<i128> {
    let wide: Vec<i128> = per_limit.iter().map(|&number| number.into()).collect();
    problem.incidence.sum_by_item(&wide, problem.item_count())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Goal, Item, Limit};

    #[test]
    fn every_kind_of_false_optimum_is_refused() {
        let problem =
            Problem::new(Goal::Max, [5.0, 3.0, 1.0], [Limit::at_most(2).range(1..=3)]).unwrap();
        assert_eq!(check_optimal(&problem, &[1, 1, 0], &[2]), Ok(vec![2]));
        let claims: [(&[i64], &[i64]); 7] = [
            (&[1, 1, 1], &[0]),
            (&[2, 0, 0], &[5]),
            (&[1, 0, 0], &[3]),
            (&[1, 0, 1], &[1]),
            (&[1, 1, 0], &[4]),
            (&[1, 1], &[2]),
            (&[1, 1, 0], &[]),
        ];
        for (x, prices) in claims {
            assert!(
                check_optimal(&problem, x, prices).is_err(),
                "{x:?} with {prices:?}"
            );
        }
    }

    #[test]
    fn no_prices_give_a_bound_below_the_optimum() {
        let problem =
            Problem::new(Goal::Max, [5.0, 3.0, 1.0], [Limit::at_most(2).range(1..=3)]).unwrap();
        let bounds = [i128::MIN, -4, 0, 1, 2, 6, 7, 8, i128::MAX]
            .map(|price| bound_from_prices(&problem, &[price], 2));
        assert_eq!(bounds, [9, 9, 9, 8, 8, 8, 8, 9, 9]);
        assert!(check_below(&problem, Some(&[1, 1, 0]), Some(7)).is_err());
    }

    #[test]
    fn prices_whose_sum_would_wrap_round_are_added_exactly() {
        let problem =
            Problem::new(Goal::Max, [1.0], vec![Limit::at_most(1).range(1..=1); 4]).unwrap();
        assert!(check_optimal(&problem, &[1], &[1 << 62; 4]).is_err());
    }

    #[test]
    fn an_unlimited_item_is_never_used_up() {
        let problem = Problem::new(Goal::Max, [Item::new(1.0).unlimited()], []).unwrap();
        assert!(check_optimal(&problem, &problem.copies, &[]).is_err());
    }

    #[test]
    fn a_conflict_needs_all_its_limits() {
        let limits = [
            Limit::at_most(1).range(1..=2),
            Limit::at_least(3).range(1..=2),
        ];
        let problem = Problem::new(
            Goal::Max,
            [Item::new(1.0).unlimited(), Item::new(1.0)],
            limits,
        )
        .unwrap();
        assert_eq!(check_conflict(&problem, &[1, -1]), Ok(()));
        for ray in [[0, -1], [1, 0], [0, 0], [-1, 1]] {
            assert!(check_conflict(&problem, &ray).is_err(), "{ray:?}");
        }
    }
}
