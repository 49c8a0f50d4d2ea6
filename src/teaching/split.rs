//! For the quiz: a *split* of each item's value into shares, one for each limit that holds it, and
//! what each limit takes when it chooses by its own shares alone.

use crate::decomposition::Shares;
use crate::decomposition::own_split::gcd;
use crate::problem::{MAX_TOTAL, Problem, UNLIMITED};
use crate::sort::CompactSort;
use serde::Serialize;

/// Every limit's share of every item. An item's shares add up to its value as the user gave it:
/// they are not negated if the goal is the least total.
#[derive(Clone, Serialize)]
pub(crate) struct Split {
    /// A share is a whole number of *units*, and this many units make a value of 1.
    pub(super) scale: i64,
    /// The shares in units, indexed by limit and then by item. `None` where the limit does not hold
    /// the item.
    pub(super) shares: Vec<Vec<Option<i64>>>,
}

/// A split with each limit's own best choice.
#[derive(Clone, Serialize)]
pub(crate) struct SolvedSplit {
    #[serde(flatten)]
    pub(super) split: Split,
    /// The copies that each limit takes of each item.
    pub(super) takes: Vec<Vec<i64>>,
    /// The sum of the limits' optima, plus the most that the items in no limit can earn.
    bound: f64,
    /// The bound, in the split's units.
    #[serde(skip)]
    exact_bound: i64,
    /// The items of which two limits take different numbers of copies.
    pub(super) disputed: Vec<usize>,
}

/// How a limit chooses among equal shares.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TieBreak {
    /// It prefers the item with the lowest index.
    FirstItem,
    /// It takes as many copies of this item as a best choice can have.
    For(usize),
    /// It takes as few copies of this item as a best choice can have.
    Against(usize),
}

impl Split {
    /// Builds a split by calling `share(limit, item)`, in units, for each item of each limit. Gives
    /// `None` if a share is missing, or if a total of the shares might not be exact as a JavaScript
    /// number.
    pub(crate) fn new(
        problem: &Problem,
        scale: i64,
        share: &dyn Fn(usize, usize) -> Option<i64>,
    ) -> Option<Self> {
        let mut shares = vec![vec![None; problem.item_count()]; problem.limit_count()];
        for (limit, row) in shares.iter_mut().enumerate() {
            for item in problem.incidence.row(limit) {
                row[item] = Some(share(limit, item)?);
            }
        }
        let split = Self { scale, shares };
        (split.magnitude(problem) < MAX_TOTAL as f64).then_some(split)
    }

    /// Converts a run's shares to a split. They are reduced to their lowest terms, and each unit is
    /// then cut into `parts`. Gives `None` if the numbers grow too large.
    pub(super) fn of_run(problem: &Problem, run: &Shares, parts: i128) -> Option<Self> {
        // The values' last decimal must be a whole number of units too.
        let mut unit = run.denominator / i128::from(problem.scale);
        for &share in run.limits.iter().flat_map(|limit| &limit.shares) {
            unit = gcd(unit, share);
        }
        let in_units = |numerator: i128| i64::try_from((numerator / unit).checked_mul(parts)?).ok();
        let share = |limit, item| in_units(run_share(run, limit, item)?);
        Self::new(problem, in_units(run.denominator)?, &share)
    }

    /// An upper bound on the size of any total of the shares, in units.
    pub(super) fn magnitude(&self, problem: &Problem) -> f64 {
        let mut total = 0.0;
        for item in 0..problem.item_count() {
            let mut size = problem.value(item).abs() * self.scale as f64;
            for limit in self.holders(item) {
                size += (self.share(limit, item) as f64).abs();
            }
            total += size * finite_copies(problem, item).max(1) as f64;
        }
        total
    }

    /// A limit's share of an item, or 0 if it has none.
    pub(super) fn share(&self, limit: usize, item: usize) -> i64 {
        self.shares[limit][item].unwrap_or(0)
    }

    /// The items that a limit holds.
    pub(super) fn items(&self, limit: usize) -> Vec<usize> {
        let row = &self.shares[limit];
        (0..row.len()).filter(|&item| row[item].is_some()).collect()
    }

    /// The limits that hold an item.
    pub(super) fn holders(&self, item: usize) -> Vec<usize> {
        let holds = |&limit: &usize| self.shares[limit][item].is_some();
        (0..self.shares.len()).filter(holds).collect()
    }

    /// The items that both limits hold.
    pub(super) fn common_items(&self, [first, second]: [usize; 2]) -> Vec<usize> {
        let mut items = self.items(first);
        items.retain(|&item| self.shares[second][item].is_some());
        items
    }

    /// The split with `amounts[item]` units of each common item moved from `second` to `first`.
    pub(super) fn moved(&self, [first, second]: [usize; 2], amounts: &[i64]) -> Self {
        let mut moved = self.clone();
        for item in self.common_items([first, second]) {
            moved.shares[first][item] = Some(self.share(first, item) + amounts[item]);
            moved.shares[second][item] = Some(self.share(second, item) - amounts[item]);
        }
        moved
    }

    /// A limit's share of an item, negated if the goal is the least total, so that more is always
    /// better.
    pub(super) fn gain(&self, problem: &Problem, limit: usize, item: usize) -> i64 {
        problem.goal().sign() * self.share(limit, item)
    }

    /// A limit's items, from the greatest gain down.
    pub(super) fn ranked(&self, problem: &Problem, limit: usize, ties: TieBreak) -> Vec<usize> {
        let mut items = self.items(limit);
        items.compact_sort_by_key(|&item| -self.priority(problem, limit, item, ties));
        items
    }

    /// The key by which a limit ranks an item: twice its gain, plus or minus 1 for the tie-break.
    /// Doubling keeps the tie-break from outweighing a real difference.
    fn priority(&self, problem: &Problem, limit: usize, item: usize, ties: TieBreak) -> i64 {
        let bias = match ties {
            TieBreak::For(favoured) if favoured == item => 1,
            TieBreak::Against(avoided) if avoided == item => -1,
            _ => 0,
        };
        2 * self.gain(problem, limit, item) + bias
    }

    /// The copies of each item that a limit takes on its own: the greatest gains first, up to its
    /// `max` while they gain, and up to its `min` in any case.
    pub(super) fn best_choice(&self, problem: &Problem, limit: usize, ties: TieBreak) -> Vec<i64> {
        let mut takes = vec![0; problem.item_count()];
        let mut count = 0;
        for item in self.ranked(problem, limit, ties) {
            let is_profitable = self.priority(problem, limit, item, ties) > 0;
            let target = if is_profitable {
                problem.max[limit]
            } else {
                problem.min[limit]
            };
            takes[item] = (target - count).clamp(0, finite_copies(problem, item));
            count += takes[item];
        }
        takes
    }

    /// Whether a limit would take an unlimited item without end.
    fn is_unbounded(&self, problem: &Problem, limit: usize) -> bool {
        let is_endless = |item| problem.is_unlimited(item) && self.gain(problem, limit, item) > 0;
        problem.max[limit] == UNLIMITED && (0..problem.item_count()).any(is_endless)
    }

    /// Solves every limit on its own. Gives `None` if one of them is unbounded.
    pub(super) fn solve_limits(&self, problem: &Problem) -> Option<SolvedSplit> {
        let mut takes = Vec::new();
        for limit in 0..problem.limit_count() {
            if self.is_unbounded(problem, limit) {
                return None;
            }
            takes.push(self.best_choice(problem, limit, TieBreak::FirstItem));
        }
        Some(self.with_choices(problem, takes))
    }

    /// Works out the bound and the disputed items if the limits make the choices in `takes`. Each
    /// choice must be a best one for its limit.
    pub(super) fn with_choices(&self, problem: &Problem, takes: Vec<Vec<i64>>) -> SolvedSplit {
        let mut bound = 0;
        let mut disputed = Vec::new();
        for (item, &gain) in problem.gains.iter().enumerate() {
            let holders = self.holders(item);
            if holders.is_empty() && gain > 0 {
                let value = problem.goal().sign() * gain * (self.scale / problem.scale);
                bound += value * finite_copies(problem, item);
            }
            let taken = |limit: usize| takes[limit][item];
            for &limit in &holders {
                bound += self.share(limit, item) * taken(limit);
            }
            if holders
                .iter()
                .any(|&limit| taken(limit) != taken(holders[0]))
            {
                disputed.push(item);
            }
        }
        SolvedSplit {
            split: self.clone(),
            takes,
            bound: bound as f64 / self.scale as f64,
            exact_bound: bound,
            disputed,
        }
    }
}

impl SolvedSplit {
    /// How much tighter this bound is than that of `other`, in units.
    pub(super) fn gain_over(&self, other: &Self, problem: &Problem) -> i64 {
        problem.goal().sign() * (other.exact_bound - self.exact_bound)
    }
}

/// A limit's share of an item in a run, as a numerator over the run's denominator. `None` if the
/// limit does not hold the item.
pub(super) fn run_share(run: &Shares, limit: usize, item: usize) -> Option<i128> {
    let row = &run.limits[limit];
    let place = row.items.iter().position(|id| id.index() == item)?;
    Some(row.shares[place])
}

/// An item's copies. An unlimited item gets one more than any limit allows or needs.
fn finite_copies(problem: &Problem, item: usize) -> i64 {
    if !problem.is_unlimited(item) {
        return problem.copies[item];
    }
    let sides = problem.min.iter().chain(&problem.max);
    let largest = sides.filter(|&&side| side != UNLIMITED).max();
    largest.unwrap_or(&0) + 1
}
