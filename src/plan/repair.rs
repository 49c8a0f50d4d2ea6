//! Repairs a plan greedily after a change to the problem. A what-if question that needs the search
//! starts from the repaired plan, and falls back on it when there is no time. So no answer is worse
//! than the obvious remedy.
//!
//! First, items are dropped or added until no limit is broken. Then any capacity that is left over
//! is filled, best items first. A [`Hold`], such as a user's pin, restricts an item to a range of
//! copies, and [`Sides`] are a limit's new min and max.

use super::question::gain_of;
use crate::problem::{Hold, Lists, Problem, Sides};
use std::cell::Cell;
use std::collections::BTreeMap;

/// The most non-zero entries of a matrix that is written out as lists for repairs. The search has
/// the same cap.
const MAX_ENTRIES: u64 = 10_000_000;
/// The most entries of the matrix that all repairs of one `Repairer` may read, which takes under a
/// second. This budget is apart from the time limit, so that there is an answer even when the time
/// is up.
const MAX_WORK: usize = 50_000_000;

/// The plan that repairs start from, with the problem's matrix as lists.
pub(super) struct Repairer<'a> {
    problem: &'a Problem,
    /// For each limit, its items.
    rows: Lists,
    /// For each item, its limits.
    columns: Lists,
    /// The chosen copies of each item.
    x: Vec<i64>,
    /// Each limit's count under `x`.
    used: Vec<i64>,
    /// The number of matrix entries read so far.
    work: Cell<usize>,
}

/// How the next item to move is chosen.
#[derive(Clone, Copy)]
enum Heuristic {
    /// The least loss for each unit of violation that it removes.
    BestRatio,
    /// The least loss among the items that remove the most violation.
    MostRelief,
}

/// A plan in the middle of a repair, stored as its differences from the repairer's plan.
struct Draft<'a> {
    repairer: &'a Repairer<'a>,
    /// The user's pins, sorted by item.
    pins: &'a [Hold],
    /// The holds that the change adds, sorted by item. They replace the pins of their items.
    new_holds: &'a [Hold],
    /// The sides that the change sets, sorted by limit. They replace the problem's own.
    new_sides: &'a [Sides],
    /// The change in copies of each item that has moved.
    item_changes: BTreeMap<usize, i64>,
    /// The change in count of each limit that has new sides, or an item that has moved.
    count_changes: BTreeMap<usize, i64>,
}

impl<'a> Repairer<'a> {
    /// Prepares to repair `x`, which must keep to the problem's limits. It returns `None` if the
    /// matrix is too large.
    pub fn new(problem: &'a Problem, x: Vec<i64>) -> Option<Self> {
        if problem.incidence.ones() > MAX_ENTRIES {
            return None;
        }
        let rows = problem.incidence.rows(problem.limit_count());
        Some(Self {
            problem,
            columns: rows.transposed(problem.item_count()),
            rows,
            used: problem.used(&x),
            x,
            work: 0.into(),
        })
    }

    /// The changes in copies that make the plan keep to `new_holds` and `new_sides`, without
    /// breaking the `pins` of other items. All three are sorted. `None` if no repair was found.
    pub fn repair(
        &self,
        pins: &[Hold],
        new_holds: &[Hold],
        new_sides: &[Sides],
    ) -> Option<Vec<(usize, i64)>> {
        let attempt = |heuristic| {
            let mut draft = Draft {
                repairer: self,
                pins,
                new_holds,
                new_sides,
                item_changes: BTreeMap::new(),
                count_changes: new_sides.iter().map(|sides| (sides.limit, 0)).collect(),
            };
            for &Hold { item, low, high } in new_holds {
                draft.shift(item, self.x[item].clamp(low, high) - self.x[item]);
            }
            draft.restore_feasibility(heuristic)?;
            draft.fill();
            Some(
                draft
                    .item_changes
                    .into_iter()
                    .filter(|&(_, change)| change != 0)
                    .collect::<Vec<_>>(),
            )
        };
        let attempts = [Heuristic::BestRatio, Heuristic::MostRelief]
            .into_iter()
            .filter_map(attempt);
        attempts.max_by_key(|changes| gain_of(self.problem, changes))
    }

    fn has_work_left(&self) -> bool {
        self.work.get() < MAX_WORK
    }

    /// The items that a limit contains.
    fn items_of(&self, limit: usize) -> impl Iterator<Item = usize> {
        self.rows.get(limit).iter().map(|&item| item as usize)
    }

    /// The limits that contain an item, each with the item's weight in it. Reading them counts as
    /// work.
    fn limits_of(&self, item: usize) -> impl Iterator<Item = (usize, i64)> {
        let limits = self.columns.get(item);
        self.work
            .set(self.work.get().saturating_add(1 + limits.len()));
        limits
            .iter()
            .map(move |&limit| (limit as usize, self.problem.weight(limit as usize, item)))
    }
}

impl Draft<'_> {
    fn copies(&self, item: usize) -> i64 {
        self.repairer.x[item] + self.item_changes.get(&item).unwrap_or(&0)
    }

    fn count(&self, limit: usize) -> i64 {
        self.repairer.used[limit] + self.count_changes.get(&limit).unwrap_or(&0)
    }

    /// How far a limit's count must rise (if `direction` is 1) or fall (if −1) to keep to the
    /// limit. It is negative if the count could go the other way.
    fn violation(&self, limit: usize, direction: i64) -> i64 {
        let problem = self.repairer.problem;
        let (min, max) = match self
            .new_sides
            .binary_search_by_key(&limit, |sides| sides.limit)
        {
            Ok(place) => (self.new_sides[place].min, self.new_sides[place].max),
            Err(_) => (problem.min[limit], problem.max[limit]),
        };
        if direction > 0 {
            min - self.count(limit)
        } else {
            self.count(limit) - max
        }
    }

    /// Changes an item's copies, and the counts of its limits with them.
    fn shift(&mut self, item: usize, change: i64) {
        *self.item_changes.entry(item).or_default() += change;
        for (limit, weight) in self.repairer.limits_of(item) {
            *self.count_changes.entry(limit).or_default() += change * weight;
        }
    }

    /// How many copies of an item can be added (if `direction` is 1) or dropped (if −1) without
    /// breaking a limit or a hold.
    fn movable_copies(&self, item: usize, direction: i64) -> i64 {
        let hold = Hold::find(self.new_holds, item).or_else(|| Hold::find(self.pins, item));
        let Hold { low, high, .. } = hold.unwrap_or(Hold::free(self.repairer.problem, item));
        let mut movable_copies = if direction > 0 {
            high - self.copies(item)
        } else {
            self.copies(item) - low
        };
        let mut limits = self.repairer.limits_of(item);
        while movable_copies > 0
            && let Some((limit, weight)) = limits.next()
        {
            movable_copies = movable_copies.min(-self.violation(limit, -direction) / weight);
        }
        movable_copies
    }

    /// Moves items until no limit is broken. It returns `None` if no item can move, or `MAX_WORK`
    /// is spent.
    fn restore_feasibility(&mut self, heuristic: Heuristic) -> Option<()> {
        // No move breaks a limit, so one pass is enough.
        let touched: Vec<usize> = self.count_changes.keys().copied().collect();
        for limit in touched {
            for direction in [1, -1] {
                while self.violation(limit, direction) > 0 {
                    let item = self.best_remedy(limit, direction, heuristic)?;
                    // The division rounds down, so that the item for the remainder is chosen
                    // afresh. A smaller item may be enough for it.
                    let needed = self.violation(limit, direction)
                        / self.repairer.problem.weight(limit, item);
                    self.shift(
                        item,
                        direction * needed.clamp(1, self.movable_copies(item, direction)),
                    );
                }
            }
        }
        Some(())
    }

    /// The item of a broken limit that is best to move in `direction`. It is `None` if no item can
    /// move, or `MAX_WORK` is spent.
    fn best_remedy(&self, limit: usize, direction: i64, heuristic: Heuristic) -> Option<usize> {
        if !self.repairer.has_work_left() {
            return None;
        }
        // A score is a pair that compares in order, and higher is better. Its `relief` is the
        // violation that moving one copy removes, over all the item's limits.
        let score = |item: usize| {
            let relief_in = |(limit, weight): (usize, i64)| {
                self.violation(limit, direction).clamp(0, weight) as f64
            };
            let relief: f64 = self.repairer.limits_of(item).map(relief_in).sum();
            let gain = (direction * self.repairer.problem.gains[item]) as f64;
            match heuristic {
                Heuristic::BestRatio => (gain / relief, relief),
                Heuristic::MostRelief => (relief, gain),
            }
        };
        let items = self.repairer.items_of(limit);
        let scored = items
            .filter(|&item| self.movable_copies(item, direction) > 0)
            .map(|item| (score(item), item));
        // Of equal scores, the first wins.
        let (_, best) = scored.reduce(|best, next| if next.0 > best.0 { next } else { best })?;
        Some(best)
    }

    /// Adds items with a positive gain and drops those with a negative one, as far as the limits
    /// allow. It looks only at the items of the limits in `count_changes`.
    fn fill(&mut self) {
        let gains = &self.repairer.problem.gains;
        let mut candidates = Vec::new();
        for &limit in self.count_changes.keys() {
            if !self.repairer.has_work_left() {
                break;
            }
            let items = self.repairer.items_of(limit);
            candidates.extend(items.filter(|&item| {
                gains[item] != 0 && self.movable_copies(item, gains[item].signum()) > 0
            }));
        }
        candidates.sort_unstable_by_key(|&item| (-gains[item].abs(), item));
        candidates.dedup();
        for item in candidates {
            let direction = gains[item].signum();
            let movable_copies = self.movable_copies(item, direction);
            if movable_copies > 0 {
                self.shift(item, direction * movable_copies);
            }
        }
    }
}
