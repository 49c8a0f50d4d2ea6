//! Lists all the optimal selections.
//!
//! One set of optimal prices describes them all. By complementary slackness, a selection is optimal
//! exactly when it agrees with those prices. That fixes every item except the *tied* ones, whose
//! gain equals the sum of their limits' prices.
//!
//! To list them, take a selection and an item that can move, find a second selection in which it
//! has moved, and split the item's bounds between the two. Each split gives a new selection, at the
//! cost of one linear search and at most two repairs of the flow, so the work for each is
//! polynomial.

use crate::answer::{Outcome, Watch, certificate};
use crate::network::{self, Bounds, Network};
use crate::problem::{Error, Problem, Result};
use crate::{flow, matrix};
use serde::Serialize;
use std::collections::{BTreeMap, VecDeque};

/// The most selections that are listed.
const MAX_SOLUTIONS: usize = 100_000;
/// The most numbers in all the listed selections together, which keeps them within a browser's
/// memory.
const MAX_NUMBERS: usize = 20_000_000;

/// In how many of the optimal selections an item is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Presence {
    /// In every one.
    All,
    /// In some, and not in others.
    Some,
    /// In none.
    None,
}

/// The optimal selections of a problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Optima {
    /// Distinct optimal selections; none if the problem has no optimum.
    pub solutions: Vec<Vec<u64>>,
    /// Whether these are all there are.
    pub complete: bool,
    /// Each item's presence in all the optimal selections, listed or not.
    pub items: Vec<Presence>,
}

/// Lists at most `max_solutions` distinct optimal selections, and never more than 100,000 of them,
/// or more than hold 20,000,000 numbers in all.
///
/// # Errors
/// [`Code::NotConvex`](crate::Code::NotConvex).
pub fn optima(problem: &Problem, max_solutions: usize) -> Result<Optima> {
    let problem = &*matrix::in_copies(problem)?;
    let item_count = problem.item_count();
    let layout = matrix::arrange(problem)?;
    let no_optima = || Optima {
        solutions: Vec::new(),
        complete: true,
        items: vec![Presence::None; item_count],
    };
    let (x, prices) = match flow::solve(problem, &layout, &mut Watch::default()) {
        Outcome::Optimal { x, .. } if problem.unbounded_item.is_some() => {
            return certificate::check_feasible(problem, &x).map(|_| no_optima());
        }
        Outcome::Optimal { x, prices } => (x, prices),
        Outcome::Infeasible { ray } => {
            return certificate::check_conflict(problem, &ray).map(|()| no_optima());
        }
        _ => return Err(crate::answer::Stop.into_internal_error()),
    };
    certificate::check_optimal(problem, &x, &prices)?;

    let max_solutions = max_solutions
        .min(MAX_SOLUTIONS)
        .min(MAX_NUMBERS / item_count.max(1));
    let face = Face::new(
        problem,
        Network::new(problem, &layout),
        &prices,
        max_solutions,
    );
    let presence = face.presence(&x);
    let mut solutions = face.list(x, max_solutions + 1)?;
    let complete = solutions.len() <= max_solutions;
    solutions.truncate(max_solutions);
    let certify = |mut x: Vec<i64>| {
        // The certificate puts a finite cap on an unlimited item. One that is worth nothing may
        // pass that cap in an optimum, so it is cut back for the check alone.
        let listed = x.iter().map(|&x| x as u64).collect();
        for item in (0..item_count).filter(|&item| problem.is_unlimited(item)) {
            x[item] = x[item].min(problem.copies[item]);
        }
        certificate::check_optimal(problem, &x, &prices).map(|_| listed)
    };
    Ok(Optima {
        solutions: solutions.into_iter().map(certify).collect::<Result<_>>()?,
        complete,
        items: presence,
    })
}

/// The optimal face: the selections that agree with optimal prices.
struct Face<'a> {
    problem: &'a Problem,
    network: Network,
    /// For each arc (the items, and then the limits), the copies or counts that agree with the
    /// prices.
    bounds: Vec<Bounds>,
}

impl<'a> Face<'a> {
    fn new(problem: &'a Problem, network: Network, prices: &[i64], max_solutions: usize) -> Self {
        // Each unlimited item gets `max_solutions` spare copies. So an infinite family of optima
        // overfills the list, and is reported as incomplete.
        Self {
            problem,
            bounds: network.optimal_bounds(problem, prices, max_solutions as i64),
            network,
        }
    }

    /// A selection near `amounts` that is within `bounds`, and has `item` within `narrowed`. It is
    /// `None` if there is none. `bounds` is restored before the return.
    fn selection_with(
        &self,
        bounds: &mut [Bounds],
        amounts: &[i64],
        item: usize,
        narrowed: Bounds,
    ) -> Option<Vec<i64>> {
        if narrowed.low > narrowed.high {
            return None;
        }
        let wider = std::mem::replace(&mut bounds[item], narrowed);
        let mut amounts = amounts.to_vec();
        let found = matches!(
            self.network
                .repair(bounds, &mut amounts, &mut Watch::default()),
            Ok(Ok(()))
        );
        bounds[item] = wider;
        amounts.truncate(self.problem.item_count());
        found.then_some(amounts)
    }

    /// Each item's presence in the whole face, given one selection `x` in it.
    fn presence(&self, x: &[i64]) -> Vec<Presence> {
        let amounts = network::amounts(self.problem, x);
        let movable = self.network.movable(&self.bounds, &amounts);
        let mut bounds = self.bounds.clone();
        let mut can_be_left_out = |item: usize| {
            let no_copies = Bounds { low: 0, high: 0 };
            self.selection_with(&mut bounds, &amounts, item, no_copies)
                .is_some()
        };
        let presence = |item: usize| match (x[item], movable[item]) {
            (0, false) => Presence::None,
            (_, false) => Presence::All,
            (0, true) => Presence::Some,
            (1, true) if self.bounds[item].high == 1 => Presence::Some,
            _ if can_be_left_out(item) => Presence::Some,
            _ => Presence::All,
        };
        (0..x.len()).map(presence).collect()
    }

    /// Lists up to `max_solutions` selections of the face, starting with `first`.
    fn list(&self, first: Vec<i64>, max_solutions: usize) -> Result<Vec<Vec<i64>>> {
        let mut solutions = vec![first];
        // The queue holds the parts of the face that are still to be split. Each is the index of
        // the one listed selection in it, and the narrowed bounds of some items.
        let mut parts = VecDeque::from([(0, BTreeMap::<usize, Bounds>::new())]);
        while let Some((listed, mut narrowed)) = parts
            .pop_front()
            .filter(|_| solutions.len() < max_solutions)
        {
            let mut bounds = self.bounds.clone();
            for (&item, &item_bounds) in &narrowed {
                bounds[item] = item_bounds;
            }
            let amounts = network::amounts(self.problem, &solutions[listed]);
            let movable = self.network.movable(&bounds, &amounts);
            let Some(item) = (0..self.problem.item_count()).find(|&item| movable[item]) else {
                continue;
            };

            let Bounds { low, high } = bounds[item];
            let copies = amounts[item];
            // Each split is the half of the item's bounds that has its present copies, and the
            // other half.
            let up = (
                Bounds { low, high: copies },
                Bounds {
                    low: copies + 1,
                    high,
                },
            );
            let down = (
                Bounds { low: copies, high },
                Bounds {
                    low,
                    high: copies - 1,
                },
            );
            let split = |(current_half, other_half)| {
                let other = self.selection_with(&mut bounds, &amounts, item, other_half)?;
                Some((current_half, other_half, other))
            };
            let (current_half, other_half, other) = [down, up]
                .into_iter()
                .find_map(split)
                .ok_or_else(|| Error::internal("a tied item that cannot move"))?;
            for (solution, half) in [(listed, current_half), (solutions.len(), other_half)] {
                narrowed.insert(item, half);
                parts.push_back((solution, narrowed.clone()));
            }
            solutions.push(other);
        }
        Ok(solutions)
    }
}
