//! The pair step: merge two limits, solve them together, and re-split the items they share.
//!
//! With k shared copies taken, the best are the k greatest, and each limit fills up from its own items as if alone. The
//! total is concave in k, so a binary search finds the optimum. O(w log w) for w items in the two limits.
//!
//! The paper gives no rule for the split. Ours takes the pair's prices p and q from the middle of their optimal ranges,
//! and gives a shared item of merged share w the parts p + (w − p − q)/2 and the rest. Each part then lies on the same
//! side of its limit's price as w does of p + q, so each limit alone chooses what the pair chose.

use super::knapsack::{Offer, Prices, Ranking};
use super::model::Model;
use super::shares::ShareTable;
use std::cmp::Ordering;
use std::ops::Range;

/// An item of either limit.
pub(super) struct Member {
    pub item: usize,
    /// Its cell in each limit.
    pub cells: [Option<usize>; 2],
    /// The sum of their shares.
    pub merged: i128,
    /// Whether the two limits take different copies of it.
    pub disputed: bool,
    /// Its copies in the pair's solution.
    pub x: i64,
}

/// A two-limit problem, solved.
pub(super) struct Pair {
    pub limits: [usize; 2],
    pub members: Vec<Member>,
    pub optimum: i128,
    pub prices: [i128; 2],
}

impl Pair {
    /// The pair, if re-splitting it lowers the bound.
    pub fn gainful(model: &Model, table: &ShareTable, limits: [usize; 2]) -> Option<Self> {
        // Two limits that agree already have a common optimum.
        let disputed = cells(model, limits).any(|cells| is_disputed(table, cells));
        disputed.then(|| Self::solve(model, table, limits)).filter(|pair| pair.optimum < pair.apart(table))
    }

    /// The sum of the two one-limit optima. A split is equivalent when this is the pair's optimum.
    pub fn apart(&self, table: &ShareTable) -> i128 {
        self.limits.iter().map(|&limit| table.optimum[limit]).sum()
    }

    /// The two limits can hold together.
    pub fn solve(model: &Model, table: &ShareTable, limits: [usize; 2]) -> Self {
        let member = |cells: [Option<usize>; 2]| Member {
            item: cells[0].or(cells[1]).map_or(0, |cell| model.item(cell)),
            merged: cells.into_iter().flatten().map(|cell| table.share[cell]).sum(),
            disputed: is_disputed(table, cells),
            cells,
            x: 0,
        };
        let mut members: Vec<Member> = cells(model, limits).map(member).collect();
        let mut offers = [(); 3].map(|()| Vec::with_capacity(members.len()));
        for (slot, member) in members.iter().enumerate() {
            let group = match member.cells {
                [_, None] => 0,
                [None, _] => 1,
                _ => 2,
            };
            offers[group].push(Offer { share: member.merged, copies: model.problem.copies[member.item], slot });
        }
        let [first, second, shared] = offers.map(Ranking::new);
        let side = |own, limit: usize| Side { own, min: model.problem.min[limit], max: model.problem.max[limit] };
        let sides = [side(first, limits[0]), side(second, limits[1])];

        let k = best_shared_count(&shared, &sides);
        let mut take = |ranking: &Ranking, count| ranking.take(count, |slot, copies| members[slot].x = copies);
        let optimum = take(&shared, k) + sides.iter().map(|side| take(&side.own, side.count(k))).sum::<i128>();
        let prices = middle_prices(sides.each_ref().map(|side| side.prices(k)), shared.prices(k));
        Self { limits, members, optimum, prices }
    }

    /// The first limit's part of a merged share, by our rule.
    fn first_part(&self, merged: i128) -> i128 {
        let [p, q] = self.prices;
        p + ((merged - p - q) >> 1)
    }

    /// Whether our rule changes any share by more than its rounding.
    pub fn moves_a_share(&self, table: &ShareTable) -> bool {
        let shared = self.members.iter().filter_map(|member| Some((member.cells[0]?, member.cells[1]?, member.merged)));
        shared.map(|(cell, _, merged)| table.share[cell] - self.first_part(merged)).any(|change| change.abs() > 1)
    }

    /// Re-splits by our rule.
    pub fn split(&self, model: &Model, table: &mut ShareTable) {
        self.split_by(model, table, |_, merged| self.first_part(merged));
    }

    /// Gives the first limit `first(the two cells, merged share)` of each shared item, and the second the rest.
    pub fn split_by(&self, model: &Model, table: &mut ShareTable, first: impl Fn([usize; 2], i128) -> i128) {
        for member in &self.members {
            if let [Some(a), Some(b)] = member.cells {
                table.share[a] = first([a, b], member.merged);
                table.share[b] = member.merged - table.share[a];
            }
        }
        self.limits.iter().for_each(|&limit| table.solve(model, limit));
    }
}

/// For each item of either limit in rising order, its cell in each.
fn cells(model: &Model, limits: [usize; 2]) -> impl Iterator<Item = [Option<usize>; 2]> {
    let (mut first, mut second) = (model.rows.cells(limits[0]), model.rows.cells(limits[1]));
    let items = model.rows.entries();
    std::iter::from_fn(move || {
        let item = |row: &Range<usize>| if row.is_empty() { u32::MAX } else { items[row.start] };
        Some(match item(&first).cmp(&item(&second)) {
            Ordering::Less => [first.next(), None],
            Ordering::Greater => [None, second.next()],
            Ordering::Equal => [Some(first.next()?), second.next()],
        })
    })
}

fn is_disputed(table: &ShareTable, cells: [Option<usize>; 2]) -> bool {
    matches!(cells, [Some(a), Some(b)] if table.taken[a] != table.taken[b])
}

/// One limit of the pair, with the items that only it holds.
struct Side {
    own: Ranking,
    min: i64,
    max: i64,
}

impl Side {
    /// How many of its own it takes beside `k` shared copies.
    fn count(&self, k: i64) -> i64 {
        self.own.best_count(self.min - k, self.max - k)
    }

    /// What it gives up for one more shared copy.
    fn displaced(&self, k: i64) -> i128 {
        let count = self.count(k + 1);
        if count < self.count(k) { self.own.share_after(count).unwrap_or(0) } else { 0 }
    }

    fn prices(&self, k: i64) -> Prices {
        self.own.prices(self.count(k)).of_limit(k + self.count(k), self.min, self.max)
    }
}

/// The least k past which one more shared copy gains nothing.
fn best_shared_count(shared: &Ranking, sides: &[Side; 2]) -> i64 {
    let mut low = sides.iter().map(|side| side.min - side.own.copies()).fold(0, i64::max);
    let mut high = sides.iter().map(|side| side.max).fold(shared.copies(), i64::min);
    while low < high {
        let k = low.midpoint(high);
        let gains = shared.share_after(k) > Some(sides.iter().map(|side| side.displaced(k)).sum());
        (low, high) = if gains { (k + 1, high) } else { (low, k) };
    }
    low
}

/// The middles of the ranges that p and q have when each is in its own range and p + q is in `sum`.
fn middle_prices([first, second]: [Prices; 2], sum: Prices) -> [i128; 2] {
    let p = first.and(sum.less(second)).middle();
    let q = second.and(sum.less(first)).middle();
    // The two middles fit together but for rounding and open ends.
    [p, second.and(sum.less(Prices::exactly(p))).clamp(q)]
}
