//! Solves a problem by the decomposition with `Pairs::Best`, keeping no shares: pool steps and
//! chain steps need only the prices.
//!
//! The bound is the Lagrangian bound of the prices, and the *gap* is that bound less the best
//! total. The solve ends once the gap is under one *unit*, the greatest common divisor of the
//! gains.
//!
//! A [`Run`](super::Run) keeps shares, and after a pool step solves again each limit whose shares
//! changed. That may move the limit's price, so the two do not take the same steps.

use super::base::Base;
use super::chain::{ChainStepper, WholePrices};
use super::knapsack::{self, Offer};
use super::pool::Pool;
use super::selection::Selection;
use super::state::CRAWL_DIVISOR;
use super::strongest::{Partners, PoolCycle};
use crate::answer::{Outcome, Report, Stop, Watch, certificate};
use crate::matrix::Layout;
use crate::network::Blocked;
use crate::problem::Problem;

/// What has been found so far, which is what a solve that is stopped returns.
#[derive(Default)]
struct BestSoFar {
    best: Option<Selection>,
    pool: Option<Pool>,
}

/// Solves a problem. If the watch stops it, the outcome has the best selection and bound so far.
pub(super) fn solve(problem: &Problem, layout: &Layout, watch: &mut Watch) -> Outcome {
    let base = Base::new(problem, layout, std::iter::empty());
    let partners = Partners::new(problem, layout);
    let mut so_far = BestSoFar::default();
    watch.steps = Some(0);
    descend(&base, &partners, &mut so_far, watch).unwrap_or_else(|Stop| {
        let bound_of =
            |pool: Pool| certificate::bound_from_prices(problem, &pool.prices, base.share_of(1));
        Outcome::Stopped {
            x: so_far.best.map(|best| best.x),
            bound: so_far.pool.map(bound_of),
        }
    })
}

/// Lowers the bound by cycles of pool steps, with a chain step whenever a cycle gains too little,
/// until the optimum is proved. `so_far` is kept up to date in case it is stopped.
fn descend(
    base: &Base,
    partners: &Partners,
    so_far: &mut BestSoFar,
    watch: &mut Watch,
) -> Result<Outcome, Stop> {
    let problem = &base.problem;
    // Building the first selection also decides whether the problem is feasible.
    let first = match greedy_selection(base, &vec![0; problem.limit_count()], watch)? {
        Ok(first) => first,
        Err(Blocked(arcs)) => {
            let ray = base.network.ray(&arcs);
            return Ok(Outcome::Infeasible { ray });
        }
    };
    // The problem is feasible and has an item that can grow without end, so it has no bound.
    if problem.unbounded_item.is_some() {
        return Ok(Outcome::Stopped {
            x: Some(first.x),
            bound: None,
        });
    }
    let best = so_far.best.insert(first);
    let pool = so_far
        .pool
        .insert(Pool::new(base, equal_split_prices(base, watch)?));
    let mut bound = pool.bound(base);
    let mut chains = ChainStepper::new(problem, false);
    let gap = |bound: i128, best: &Selection| bound - base.share_of(best.total);
    loop {
        watch.report = Report {
            fraction: None,
            bound: base.max_total(bound),
            best: Some(best.total),
        };
        let opening_bound = bound;
        let mut cycle = PoolCycle::default();
        // There are no shares, so pooling them gains nothing by itself.
        let no_pooling_gain = |_| 0;
        while gap(bound, best) >= base.unit()
            && let Some(step) = cycle.next(
                base,
                partners,
                pool,
                gap(bound, best),
                &no_pooling_gain,
                watch,
            )?
        {
            pool.apply(base, &step);
            bound -= step.gain;
            count_step(watch);
        }
        if bound < opening_bound
            && let Ok(selection) = greedy_selection(base, &pool.prices, watch)?
            && selection.total > best.total
        {
            *best = selection;
        }
        if gap(bound, best) < base.unit() {
            return Ok(WholePrices::round(base, &pool.prices).proof_of(best.x.clone()));
        }
        if (opening_bound - bound) * CRAWL_DIVISOR >= gap(bound, best) {
            continue;
        }

        let mut whole_prices = WholePrices::round(base, &pool.prices);
        let optimum = chains.step(&mut whole_prices, &best.x, watch)?;
        count_step(watch);
        if let Some(x) = optimum {
            return Ok(whole_prices.proof_of(x));
        }
        *pool = Pool::new(base, whole_prices.scaled_prices(base.unit()));
        bound = pool.bound(base);
    }
}

fn count_step(watch: &mut Watch) {
    watch.steps = watch.steps.map(|steps| steps + 1);
}

/// The greedy selection at these prices. It starts from the selection with the least total, so that
/// every item is tried. `Blocked` means that the problem is infeasible.
fn greedy_selection(
    base: &Base,
    prices: &[i128],
    watch: &mut Watch,
) -> Result<Result<Selection, Blocked>, Stop> {
    let items = base.problem.gains.iter().zip(&base.problem.copies);
    let worst = items.map(|(&gain, &copies)| if gain < 0 { copies } else { 0 });
    Selection::complete(base, worst.collect(), prices, watch)
}

/// Each limit's price when every gain is split equally among the item's limits. The limits are
/// solved one at a time, so that no table of shares is needed.
fn equal_split_prices(base: &Base, watch: &mut Watch) -> Result<Vec<i128>, Stop> {
    let problem = &base.problem;
    let ones = vec![1_i64; problem.limit_count()];
    let holder_counts = problem.incidence.sum_by_item(&ones, problem.item_count());
    let share = |(&gain, count): (&i64, i64)| base.share_of(gain) / i128::from(count.max(1));
    let shares: Vec<i128> = problem.gains.iter().zip(holder_counts).map(share).collect();
    let offer = |item: u32| Offer {
        share: shares[item as usize],
        copies: problem.copies[item as usize],
        slot: item as usize,
    };
    let mut prices = Vec::with_capacity(problem.limit_count());
    for limit in 0..problem.limit_count() {
        watch.check()?;
        let offers = base.items_of(limit).into_iter().map(offer).collect();
        prices.push(knapsack::price(
            offers,
            problem.min[limit],
            problem.max[limit],
        ));
    }
    Ok(prices)
}
