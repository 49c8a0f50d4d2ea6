//! The column form, where each item lies in a range of limits; and the transportation problem.
//!
//! An item is a span, and its flow is its chosen copies. Limit `i` is line edge `i`, or for transport a span to or from
//! a hub. Its flow is its slack, `max - used`, and its tension is minus its price. A limit may be broken, at a penalty
//! that outweighs any gain, so the method can start from any selection. It first mends the limits, then optimises.
//!
//! Most items are plainly in or plainly out, so the simplex method works on a *core* of doubtful ones while the rest
//! stay fixed. Each time the core is solved, the fixed items that go against its prices join it (*sifting*).
//! The answer is exact whatever the first core and the first selection were.

use super::edge::{Bounded, ENDLESS, Edge, Edges};
use super::estimate::{Start, estimate, lot};
use super::meter::Meter;
use super::paths::{Paths, Routed};
use super::potentials::Potentials;
use super::simplex::{Round, Simplex};
use super::tree::Tree;
use super::{Ends, Found, Numbers};
use crate::answer::Stop;
use crate::problem::{MOST_TOTAL, UNLIMITED};

pub(super) fn by_simplex(numbers: &Numbers, items: &[Ends], meter: &mut Meter) -> Found {
    let limits = numbers.min.len();
    let Ok(start) = estimate(numbers, items, meter) else {
        return Found::Guess { x: vec![0; items.len()], prices: vec![0; limits] };
    };
    let mut change = vec![0; limits + 1];
    for (&[from, to], &x) in items.iter().zip(&start.x) {
        change[from as usize] += x;
        change[to as usize] -= x;
    }
    let mut used = 0;
    let line = (0..limits).map(|i| {
        used += change[i];
        limit_edge(numbers, i, used, 1)
    });
    let tree = Tree::line(Edges::new(line, 2 * start.core.len()), limits as u32);
    let mut sifter = Sifter::new(numbers, items, None, tree, start);
    match sifter.solve(meter) {
        Found::Conflict { ray } => Found::Conflict { ray: one_conflict(ray, items, |i| sifter.is_broken(i)) },
        found => found,
    }
}

/// The hub is the last node. A supplier's slack flows to it, and a consumer's from it.
pub(super) fn transport(numbers: &Numbers, routes: &[Ends], is_supplier: &[bool], meter: &mut Meter) -> Found {
    let hub = is_supplier.len() as u32;
    let ways: Vec<i8> = is_supplier.iter().map(|&supplier| if supplier { 1 } else { -1 }).collect();
    let limits: Vec<Ends> = (0..hub).map(|i| if is_supplier[i as usize] { [i, hub] } else { [hub, i] }).collect();
    let mut edges = Edges::new(ways.iter().map(|_| Bounded::hard(0, 0, 0)), ways.len());
    ways.iter().enumerate().for_each(|(i, &way)| edges.push(limit_edge(numbers, i, 0, way.into())));
    let start = Start { x: vec![0; routes.len()], core: Vec::new() };
    Sifter::new(numbers, routes, Some(&limits), Tree::star(edges, &ways), start).solve(meter)
}

/// Even less the gains round a cycle, this is more than those round any other.
fn penalty(numbers: &Numbers) -> i64 {
    2 * numbers.reach + 1
}

/// `way` leads to the root. No count reaches `MOST_TOTAL` or falls below 0, so those sides are never met.
fn limit_edge(numbers: &Numbers, i: usize, used: i64, way: i64) -> Edge<Bounded> {
    let (min, max) = (numbers.min[i], numbers.max[i].min(MOST_TOTAL));
    Bounded::soft(max - used, if min == 0 { ENDLESS } else { max - min }, penalty(numbers), way)
}

struct Sifter<'a> {
    numbers: &'a Numbers<'a>,
    items: &'a [Ends],
    /// `None` where the limits are the line.
    limit_spans: Option<&'a [Ends]>,
    /// Its edges end with the limits and then the core.
    simplex: Simplex<Bounded>,
    first_limit: usize,
    core: Vec<u32>,
    /// Up to date outside the core.
    x: Vec<i64>,
    /// The way in which each fixed item could move, and 0 for the others.
    ways: Vec<i8>,
}

impl<'a> Sifter<'a> {
    fn new(
        numbers: &'a Numbers,
        items: &'a [Ends],
        limit_spans: Option<&'a [Ends]>,
        tree: Tree<Bounded>,
        start: Start,
    ) -> Self {
        let limits = numbers.min.len();
        let slope_sum = (limits as i128 + 1) * i128::from(penalty(numbers));
        let way = |(&x, &copies): (&i64, &i64)| i8::from(x < copies) - i8::from(x > 0);
        let mut sifter = Self {
            numbers,
            items,
            limit_spans,
            first_limit: tree.edges.flows.len() - limits,
            simplex: Simplex::new(tree, limit_spans.unwrap_or_default(), 2 * start.core.len(), slope_sum),
            core: Vec::new(),
            ways: start.x.iter().zip(&*numbers.copies).map(way).collect(),
            x: start.x,
        };
        sifter.admit(start.core);
        sifter
    }

    fn solve(&mut self, meter: &mut Meter) -> Found {
        let broken = |sifter: &Self| (0..sifter.numbers.min.len()).any(|i| sifter.is_broken(i));
        // Only a violation that includes a penalty is above the reach.
        if broken(self) && self.sift(self.numbers.reach, meter).is_ok() && broken(self) {
            return Found::Conflict { ray: self.prices(&self.penalty_counts()) };
        }
        let sifted = self.sift(0, meter);
        let mut x = std::mem::take(&mut self.x);
        self.core.iter().zip(self.core_flows()).for_each(|(&j, &flow)| x[j as usize] = flow);
        match sifted {
            Ok(()) => Found::Optimum { x, prices: self.least_prices() },
            Err(Stop) => Found::Guess { x, prices: self.prices(&self.simplex.potentials) },
        }
    }

    /// Pivots until no item, in the core or out of it, is violated by more than `floor`.
    fn sift(&mut self, floor: i64, meter: &mut Meter) -> Result<(), Stop> {
        loop {
            while let Round::Pivoted = self.simplex.round(floor, meter)? {
                if floor == 0 {
                    meter.report(|report| report.best = Some(self.total()));
                }
            }
            meter.spend(self.items.len())?;
            let violated = self.most_violated(floor);
            if violated.is_empty() {
                return Ok(());
            }
            self.admit(violated);
        }
    }

    /// At most enough to grow the core by half, or by two for each limit: few sifts, yet few needless items.
    fn most_violated(&self, floor: i64) -> Vec<u32> {
        let mut violated: Vec<(i64, u32, u32)> = Vec::new();
        for (((&ends, &gain), &way), j) in self.items.iter().zip(&*self.numbers.gains).zip(&self.ways).zip(0..) {
            let violation = (gain + self.simplex.potentials.tension(ends)) * i64::from(way);
            if violation > floor {
                // Ties are broken by lot, so that equal items are taken from all along the line.
                violated.push((-violation, lot(j), j));
            }
        }
        let most = (self.core.len() / 2).max(2 * self.numbers.min.len()).max(1);
        if violated.len() > most {
            violated.select_nth_unstable(most);
            violated.truncate(most);
        }
        violated.into_iter().map(|(.., j)| j).collect()
    }

    fn admit(&mut self, items: Vec<u32>) {
        // In order along the line they stay in the cache, but each batch that is priced should come from all of it.
        let one_batch = items.len() <= self.simplex.batch();
        let place = |j: u32| if one_batch { self.items[j as usize][0] } else { lot(j) };
        let mut keys: Vec<u64> = items.iter().map(|&j| u64::from(place(j)) << 32 | u64::from(j)).collect();
        keys.sort_unstable();
        for j in keys.into_iter().map(|key| key as u32 as usize) {
            self.core.push(j as u32);
            self.ways[j] = 0;
            self.simplex.add(
                self.items[j],
                Bounded::hard(self.x[j], self.numbers.copies[j], -self.numbers.gains[j]),
                1.0,
            );
        }
    }

    fn is_broken(&self, limit: usize) -> bool {
        let edge = self.simplex.tree.edges.get((self.first_limit + limit) as u32);
        edge.flow < 0 || edge.flow > edge.cost.capacity
    }

    fn core_flows(&self) -> &[i64] {
        &self.simplex.tree.edges.flows[self.first_limit + self.numbers.min.len()..]
    }

    fn total(&self) -> i64 {
        let gains = &self.numbers.gains;
        let moved =
            self.core.iter().zip(self.core_flows()).map(|(&j, flow)| gains[j as usize] * (flow - self.x[j as usize]));
        gains.iter().zip(&self.x).map(|(gain, x)| gain * x).chain(moved).sum()
    }

    fn limit_ends(&self) -> impl Iterator<Item = Ends> {
        (0..self.numbers.min.len() as u32).map(|i| self.limit_spans.map_or([i, i + 1], |spans| spans[i as usize]))
    }

    fn prices(&self, potentials: &Potentials) -> Vec<i64> {
        self.limit_ends().map(|ends| -potentials.tension(ends)).collect()
    }

    /// How many penalties each potential includes.
    fn penalty_counts(&self) -> Potentials {
        let tree = &self.simplex.tree;
        let sides: Vec<i64> =
            tree.edges.range(0, tree.edges.flows.len() as u32).map(|(_, edge)| Bounded::side(edge)).collect();
        let mut counts = Potentials::new(self.numbers.min.len() + 1, 0);
        tree.accumulate(&sides, &mut counts.fine);
        counts
    }

    /// The optimal prices. A limit that is met exactly may rest on the outer side of its bound, and so put its penalty
    /// into them. The penalty is then lowered to the least that leaves every reduced gain and price its sign.
    fn least_prices(&self) -> Vec<i64> {
        let limit_slopes = &self.simplex.tree.edges.slopes[self.first_limit..][..self.numbers.min.len()];
        if limit_slopes.iter().all(|&slope| slope == 0) {
            return self.prices(&self.simplex.potentials);
        }
        let (counts, fine, penalty) = (self.penalty_counts(), &self.simplex.potentials.fine, penalty(self.numbers));
        let mut plain = Potentials::new(fine.len(), 0);
        for ((plain, fine), count) in plain.fine.iter_mut().zip(fine).zip(&counts.fine) {
            *plain = fine.wrapping_sub(count.wrapping_mul(penalty));
        }
        let needed = |(ends, gain): (Ends, i64)| {
            let (count, rest) = (counts.tension(ends), gain + plain.tension(ends));
            if count.signum() * rest < 0 { rest.unsigned_abs().div_ceil(count.unsigned_abs()) as i64 } else { 0 }
        };
        let items = self.items.iter().copied().zip(self.numbers.gains.iter().copied());
        let least = items.chain(self.limit_ends().map(|ends| (ends, 0))).map(needed).max().unwrap_or(0);
        self.limit_ends().map(|ends| -plain.tension(ends) - least * counts.tension(ends)).collect()
    }
}

/// Keeps one conflict of several: the first run of weighted limits that items link, and that has a broken one.
fn one_conflict(mut ray: Vec<i64>, items: &[Ends], is_broken: impl Fn(usize) -> bool) -> Vec<i64> {
    let mut furthest = vec![0; ray.len() + 1];
    items.iter().for_each(|&[from, to]| furthest[from as usize] = furthest[from as usize].max(to as usize));
    (1..ray.len()).for_each(|i| furthest[i] = furthest[i].max(furthest[i - 1]));
    let weighted: Vec<usize> = (0..ray.len()).filter(|&i| ray[i] != 0).collect();
    let mut runs = weighted.chunk_by(|&i, &next| furthest[i] > next);
    if let Some(run) = runs.find(|run| run.iter().any(|&i| is_broken(i))) {
        ray[..run[0]].fill(0);
        ray[run[run.len() - 1] + 1..].fill(0);
    }
    ray
}

/// The counts from which [`by_paths`] can start with nothing chosen, and how many units must then flow.
///
/// At every `max`, all flow runs one way along the line. At every `min`, no item may have a gain.
fn starting_counts<'a>(numbers: &'a Numbers) -> Option<(&'a [i64], u64)> {
    let rises = |counts: &'a [i64]| {
        let rises = counts.iter().zip([0].iter().chain(counts)).map(|(count, before)| (count - before).max(0) as u64);
        (counts, rises.fold(0, u64::saturating_add))
    };
    let at_max = (!numbers.max.contains(&UNLIMITED)).then(|| rises(&numbers.max));
    let at_min = numbers.gains.iter().all(|&gain| gain <= 0).then(|| rises(&numbers.min));
    at_max.into_iter().chain(at_min).min_by_key(|&(_, units)| units).filter(|&(_, units)| units < MOST_TOTAL as u64)
}

/// At most how many paths [`by_paths`] takes, or `u64::MAX` if it does not apply.
pub(super) fn paths_needed(numbers: &Numbers) -> u64 {
    starting_counts(numbers).map_or(u64::MAX, |(_, units)| units)
}

pub(super) fn by_paths(numbers: &Numbers, items: &[Ends], meter: &mut Meter) -> Found {
    let Some((counts, _)) = starting_counts(numbers) else { return by_simplex(numbers, items, meter) };
    let line = counts.iter().enumerate().map(|(i, used)| {
        let max = numbers.max[i].min(ENDLESS);
        Bounded::hard(max - used, max - numbers.min[i], 0)
    });
    let mut edges = Edges::new(line, items.len());
    for ((&[from, to], &gain), &copies) in items.iter().zip(&*numbers.gains).zip(&*numbers.copies) {
        edges.push(Bounded::hard(if from == to && gain > 0 { copies } else { 0 }, copies, -gain));
    }
    let mut paths = Paths::new(edges, items, counts);
    let routed = paths.route(meter);
    let drops = |heights: &[i64]| heights.windows(2).map(|pair| pair[0] - pair[1]).collect();
    let (x, prices) = (paths.edges.flows[counts.len()..].to_vec(), drops(&paths.potentials));
    match routed {
        Ok(Routed::All) => Found::Optimum { x, prices },
        Ok(Routed::Trapped(inside)) => {
            Found::Conflict { ray: drops(&inside.iter().map(|&k| -i64::from(k)).collect::<Vec<_>>()) }
        }
        Err(Stop) => Found::Guess { x, prices },
    }
}
