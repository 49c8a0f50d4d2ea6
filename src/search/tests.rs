//! Tests the search, against brute force where the problem is small enough. Most tests run one
//! strategy alone, because on a small problem the first one would finish the whole search.
//!
//! `mod.rs` defines a *part*, its *incumbent* and the strategies, such as the *sweep* and *blocks*.
//! The *tree* is that of branch and bound. A sweep's *width* is the most states that it keeps.

use super::blocks::Blocks;
use super::context::{Context, Halt, Overall};
use super::neighbourhood::NeighbourhoodSearch;
use super::part::{Infeasible, Part};
use super::prices::Prices;
use super::subgradient::Subgradient;
use super::sweep::Sweep;
use super::tree::Tree;
use super::{duals, greedy, line, split, task};
use crate::answer::Watch;
use crate::{Goal, Item, Limit, Problem};

/// Seeded random numbers, by Knuth's linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, count: u64) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % count
    }
}

/// The independent parts of a problem after presolve, or none if presolve finds it infeasible.
fn parts(problem: &Problem) -> Vec<Part> {
    let parts = split::split(&Part::whole(problem)).map_or(Vec::new(), |split| split.parts);
    parts.into_iter().map(|(part, _)| part).collect()
}

/// Seven items in four limits. Either each item has a size and a range of limits, or each limit
/// lists any items with any weights.
fn small_problem(random: &mut Random) -> Problem {
    let items_have_ranges = random.below(2) == 0;
    let value_range = [2, 40][random.below(2) as usize];
    let mut items = Vec::new();
    for _ in 0..7 {
        let mut item = Item::new(random.below(value_range) as f64 - (value_range / 3) as f64)
            .copies(1 + random.below(3))
            .size(1 + random.below(5));
        if items_have_ranges {
            let from = 1 + random.below(4) as usize;
            item = item.limits(from..=4.min(from + random.below(3) as usize));
        }
        items.push(item);
    }
    let mut limits = Vec::new();
    for _ in 0..4 {
        let min = random.below(10);
        let max = min + random.below(9);
        let mut limit = match random.below(3) {
            0 => Limit::at_most(max),
            1 => Limit::at_least(min),
            _ => Limit::between(min, max),
        };
        if !items_have_ranges {
            let listed: Vec<usize> = (1..=7).filter(|_| random.below(3) > 0).collect();
            limit = limit
                .weights(listed.iter().map(|_| 1 + random.below(5)))
                .items(listed);
        }
        limits.push(limit);
    }
    Problem::new(Goal::Max, items, limits).unwrap()
}

/// Every selection that keeps to the limits.
fn selections(part: &Part) -> Vec<Vec<i64>> {
    let mut found = Vec::new();
    let mut x = vec![0; part.items()];
    loop {
        if part.allows(&x) {
            found.push(x.clone());
        }
        let Some(item) = (0..x.len()).rfind(|&j| x[j] < part.copies[j]) else {
            return found;
        };
        x[item] += 1;
        x[item + 1..].fill(0);
    }
}

/// The parts of small problems, each with its best total.
fn small_parts(seed: u64) -> Vec<(Part, Option<i64>)> {
    let random = &mut Random(seed);
    let mut cases = Vec::new();
    for part in (0..600).flat_map(|_| parts(&small_problem(random))) {
        let best = selections(&part).iter().map(|x| part.total(x)).max();
        cases.push((part, best));
    }
    assert!(cases.len() > 300 && cases.iter().any(|(_, best)| best.is_none()));
    cases
}

/// Runs `work` in a fresh search of the part, with no incumbent and no limit on its work.
fn with_context<T>(part: &Part, work: impl FnOnce(&mut Context) -> T) -> T {
    let watch = &mut Watch::default();
    let overall = &mut Overall::new(watch, vec![0; part.items()], 0, u64::MAX);
    let items = (0..part.items()).collect();
    let bounds = &mut overall.add_part(part, items, Prices::zero(part).bound(0));
    work(&mut Context { bounds, overall })
}

/// A sweep of the part in which no item is held at fixed copies.
fn plain_sweep(part: &Part, prices: &Prices, order: &[usize]) -> Sweep {
    Sweep::of_part(part, prices, order, &[])
}

#[test]
fn a_sweep_of_any_width_keeps_the_optimum_between_its_total_and_its_bound() {
    for (part, best) in small_parts(1) {
        with_context(&part, |context| {
            let mut prices = Prices::zero(&part);
            match Prices::by_flow(&part, context) {
                Ok(Some((found, _))) => prices = found,
                Ok(None) => {
                    let mut subgradient = Subgradient::new(&part);
                    subgradient
                        .run(&part, &mut prices, u64::MAX, context)
                        .unwrap();
                }
                Err(Infeasible) => return assert_eq!(best, None),
            }
            let sweep = plain_sweep(&part, &prices, &line::order(&part, &prices.margin));
            for width in [1, 2, 5, 100_000] {
                if sweep.improve(&part, &prices, width, context).is_err() {
                    return assert_eq!(best, None);
                }
                assert!(context.total() <= best && best <= Some(context.bounds.bound));
            }
            assert!(context.bounds.is_optimal());
        });
    }
}

#[test]
fn a_tree_alone_finds_the_optimum() {
    for (part, best) in small_parts(2) {
        let mut tree = Tree::new(&part, None);
        while !tree.has_ended() {
            tree.grow();
            assert!(tree.bound().is_none_or(|bound| best <= Some(bound)));
        }
        let selection = tree.selection().filter(|x| part.allows(x));
        assert_eq!(selection.map(|x| part.total(&x)), best);
        assert_eq!(tree.proves_infeasible(), best.is_none());
    }
}

/// Which sides every limit of a problem has.
#[derive(Clone, Copy, PartialEq)]
enum Sides {
    Min,
    Max,
    Both,
}

/// Thirty periods in a row or in a ring, with items of one to three periods. Its limits all
/// have a min, or all have a max, or all have both.
fn long_problem(random: &mut Random) -> Problem {
    let periods = 30;
    let is_ring = random.below(2) == 0;
    let sides = [Sides::Min, Sides::Max, Sides::Both][random.below(3) as usize];
    let mut items = Vec::new();
    for from in (1..=periods).chain(1..=periods) {
        let to = from + random.below(3) as usize;
        let to = if is_ring {
            (to - 1) % periods + 1
        } else {
            to.min(periods)
        };
        let value = (1 + random.below(30)) as f64;
        let item = Item::new(if sides == Sides::Min { -value } else { value });
        items.push(
            item.copies(1 + random.below(3))
                .size(2 + random.below(4))
                .ends(from, to),
        );
    }
    let limit = |_| match sides {
        Sides::Min => Limit::at_least(1 + random.below(5)),
        Sides::Max => Limit::at_most(5 + random.below(8)),
        Sides::Both => Limit::between(random.below(5), 5 + random.below(6)),
    };
    Problem::cyclic(Goal::Max, items, (0..periods).map(limit)).unwrap()
}

#[test]
fn blocks_alone_bound_the_optimum_and_then_reach_it() {
    let random = &mut Random(5);
    // The number of parts in which blocks lower the bound below that of the prices alone.
    let mut lowered = 0;
    let problems: Vec<Problem> = (0..60).map(|_| long_problem(random)).collect();
    for part in problems.iter().flat_map(parts) {
        let zero = Prices::zero(&part);
        let order = line::order(&part, &zero.margin);
        // The reference is a sweep with no prices, no lookahead and room for every state.
        let best = with_context(&part, |context| {
            let sweep = plain_sweep(&part, &zero, &order);
            sweep.improve(&part, &zero, usize::MAX, context).ok()?;
            context.total()
        });
        with_context(&part, |context| {
            let prices = duals::solve(&part, context).unwrap().unwrap_or(zero);
            context.tighten_bound(prices.bound(0));
            let Some(mut blocks) = Blocks::new(&part, &prices, &order) else {
                return;
            };
            if random.below(2) == 0 {
                greedy::complete(&part, vec![0; part.items()], &prices.margin, context).unwrap();
            }
            // In a ring, a sweep that holds some items as in the incumbent must do no worse.
            let x = context
                .bounds
                .incumbent
                .as_ref()
                .map(|incumbent| incumbent.x.clone());
            if let Some(sweep) = x.and_then(|x| blocks.held_sweep(&part, &prices, &x, 1)) {
                let (x, loss) = sweep
                    .run(i64::MAX, usize::MAX, context)
                    .unwrap()
                    .best
                    .unwrap();
                assert!(part.allows(&x) && Some(part.total(&x)) >= context.total());
                assert_eq!(loss, prices.loss(part.total(&x)));
            }
            let mut was_lowered = false;
            while !context.bounds.is_optimal() {
                match blocks.run(&part, &prices, &order, 100_000 + context.work(), context) {
                    Ok(has_more) => assert!(has_more || context.bounds.is_optimal()),
                    Err(Halt::Infeasible) => return assert_eq!(best, None),
                    Err(Halt::Stopped) => unreachable!(),
                }
                assert!(best <= Some(context.bounds.bound));
                was_lowered |= context.bounds.bound < prices.bound(0);
            }
            lowered += usize::from(was_lowered);
            assert_eq!(context.total(), best);
        });
    }
    assert!(lowered > 20, "{lowered}");
}

#[test]
fn a_search_with_any_budget_is_no_worse_than_its_start() {
    let random = &mut Random(6);
    for _ in 0..300 {
        let whole = Part::whole(&small_problem(random));
        let feasible = selections(&whole);
        let Some(best) = feasible.iter().map(|x| whole.total(x)).max() else {
            continue;
        };
        let start = &feasible[random.below(feasible.len() as u64) as usize];
        let found = task::search(&whole, Some(start), 0, &mut Watch::default())
            .ok()
            .unwrap();
        let x = found.x.unwrap();
        assert!(whole.allows(&x));
        assert!(whole.total(start) <= whole.total(&x) && best <= found.bound);
    }
}

#[test]
fn presolve_drops_a_limit_that_its_neighbour_implies() {
    let limits = [
        Limit::at_least(2).items([1, 2, 3]),
        Limit::at_least(2).items([1, 3]),
        Limit::at_least(3).items([1, 2, 3]),
    ];
    let items = [3.0, 1.0, 2.0].map(|cost| Item::new(cost).copies(5));
    let part = &parts(&Problem::new(Goal::Min, items, limits).unwrap())[0];
    assert_eq!(part.min, [2, 3]);
}

#[test]
fn the_neighbourhood_search_improves_a_long_cover_and_keeps_it_feasible() {
    let random = &mut Random(3);
    let shifts = (1..=190).flat_map(|from| {
        let short = Item::new(40.0).size(2).limits(from..=from + 3);
        let long = Item::new(55.0).size(3).limits(from..=from + 7);
        [short.unlimited(), long.unlimited()]
    });
    let demand = (0..197).map(|_| Limit::at_least(random.below(12)));
    let problem = Problem::new(Goal::Min, shifts, demand).unwrap();
    let part = parts(&problem).into_iter().max_by_key(Part::items).unwrap();
    with_context(&part, |context| {
        greedy::complete(&part, vec![0; part.items()], &part.gains, context).unwrap();
        let first = context.total().unwrap();
        let order = line::order(&part, &part.gains);
        let mut search = NeighbourhoodSearch::new(&part);
        search.run(&part, &order, 10_000_000, context).unwrap();
        assert!(context.total().unwrap() > first);
    });
}

/// Each value is the size plus a constant, so little is pruned. The sweep then has states enough to
/// make it collect the garbage among its back pointers.
#[test]
fn a_wide_sweep_agrees_with_the_textbook_table() {
    let random = &mut Random(4);
    let sizes: Vec<u64> = (0..80).map(|_| 1 + random.below(1000)).collect();
    let mut table = vec![0; 20_002];
    for &size in &sizes {
        for residual in (size as usize..table.len()).rev() {
            table[residual] =
                table[residual].max(table[residual - size as usize] + size as i64 + 100);
        }
    }
    let items = sizes
        .iter()
        .map(|&size| Item::new(size as f64 + 100.0).size(size));
    let capacity = Limit::at_most(20_001).range(1..=80);
    let part = &parts(&Problem::new(Goal::Max, items, [capacity]).unwrap())[0];
    with_context(part, |context| {
        let prices = Prices::zero(part);
        let order: Vec<usize> = (0..80).collect();
        let sweep = plain_sweep(part, &prices, &order);
        sweep.improve(part, &prices, 30_000, context).unwrap();
        assert_eq!(context.total(), table.last().copied());
        assert!(context.bounds.is_optimal());
    });
}
