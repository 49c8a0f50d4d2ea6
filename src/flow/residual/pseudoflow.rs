//! The column form or a transportation problem as a network with hard bounds. Its flow is out of
//! balance until [`shortest_paths`](super::shortest_paths) or [`cost_scaling`](super::cost_scaling)
//! routes it.
//!
//! A limit's *count* is the chosen copies that lie in it. The [`columns`](crate::flow::columns)
//! module describes the network, with its *line* and its *hub*.

use super::graph::{Edge, Graph, Residual, Routed};
use crate::answer::Stop;
use crate::flow::columns::Columns;
use crate::flow::meter::Meter;
use crate::flow::numbers::StrategyResult;
use crate::problem::MAX_TOTAL;

/// A method that routes all the excess of a residual network.
type Router<'a> = &'a dyn Fn(&mut Residual, &mut Meter) -> Result<Routed, Stop>;

/// Where routing starts: a flow that keeps to every bound, but leaves an excess at some nodes.
pub(in crate::flow) struct Pseudoflow {
    /// Whether every item that gains is taken. Otherwise only those that gain and lie in no limit
    /// are.
    is_greedy: bool,
    /// The count that each limit's edge assumes at the start. It keeps to the limit, but may differ
    /// from the count of the items that are taken.
    assumed_counts: Vec<i64>,
    /// What each node must send to make those counts true.
    excess: Vec<i64>,
    /// How many units must flow.
    pub units: u64,
}

impl Pseudoflow {
    /// Chooses the start from which fewer units must flow: nothing taken, or every item that gains.
    /// For example, "at most 3 in 10" needs three units from nothing taken, and "at most 8 in 10"
    /// needs two from everything taken. Both starts suit shortest paths: from the first, all flow
    /// runs one way along the line, and from the second, no arc gains. A transportation problem
    /// always gets the second start, and so does a problem in which some limit has no `max`.
    pub fn new(form: &Columns) -> Self {
        Self::from_counts(form, &form.counts(form.numbers.greedy()))
    }

    /// As [`new`](Self::new), but without reading the items. `used` is each limit's count of the
    /// [`greedy`](crate::flow::numbers::Numbers::greedy) selection.
    pub fn from_counts(form: &Columns, used: &[i64]) -> Self {
        let numbers = form.numbers;
        let nearest = |i: usize| used[i].max(numbers.min[i]).min(numbers.max[i]);
        let greedy = Self::assuming(form, true, (0..used.len()).map(nearest).collect(), used);
        let is_transport = form.limit_spans.is_some();
        if is_transport || numbers.max.iter().any(|&max| max >= MAX_TOTAL) {
            return greedy;
        }
        let empty = Self::assuming(form, false, numbers.max.to_vec(), &vec![0; used.len()]);
        if empty.units < greedy.units {
            empty
        } else {
            greedy
        }
    }

    /// The pseudoflow whose limits' edges assume `assumed_counts`, while the items that are taken
    /// give the counts `used`.
    fn assuming(form: &Columns, is_greedy: bool, assumed_counts: Vec<i64>, used: &[i64]) -> Self {
        let mut excess = vec![0i64; used.len() + 1];
        for (([from, to], assumed), used) in form.limit_ends().zip(&assumed_counts).zip(used) {
            // Only the hub's excess can wrap round, and only if the others are out of range.
            excess[from as usize] = excess[from as usize].wrapping_add(assumed - used);
            excess[to as usize] = excess[to as usize].wrapping_sub(assumed - used);
        }
        let imbalance = excess
            .iter()
            .map(|excess| excess.unsigned_abs())
            .fold(0, u64::saturating_add);
        Self {
            is_greedy,
            assumed_counts,
            excess,
            units: imbalance / 2,
        }
    }

    /// Whether so little must flow that no sum of flows can overflow.
    pub fn is_in_range(&self) -> bool {
        self.units < MAX_TOTAL as u64
    }

    /// The copies of an item that are taken at the start. One that lies in no limit is taken if it
    /// gains.
    fn initial_copies(&self, form: &Columns, item: usize) -> i64 {
        let [from, to] = form.items[item];
        let is_taken = (form.numbers.gains[item] > 0) & (self.is_greedy | (from == to));
        form.numbers.copies[item] * i64::from(is_taken)
    }

    /// The network whose edges are the limits and then the items. `max_counts` is each limit's
    /// count of all copies.
    fn network(&self, form: &Columns, max_counts: &[i64]) -> Residual {
        let numbers = form.numbers;
        let limits = form.limit_ends().enumerate().map(|(i, ends)| {
            // A `max` that no selection reaches is lowered until it is only just out of reach, to
            // keep the flows small.
            let max = numbers.max[i].min(max_counts[i].max(self.assumed_counts[i]) + 1);
            Edge {
                ends,
                cost: 0,
                flow: max - self.assumed_counts[i],
                capacity: max - numbers.min[i],
            }
        });
        let items = (0..form.items.len()).map(|j| Edge {
            ends: form.items[j],
            cost: -numbers.gains[j],
            flow: self.initial_copies(form, j),
            capacity: numbers.copies[j],
        });
        Residual {
            graph: Graph::new(self.excess.len(), limits.chain(items)),
            potentials: vec![0; self.excess.len()],
            excess: self.excess.clone(),
        }
    }

    /// Solves the problem by routing this pseudoflow's excess with `router`.
    pub fn route(&self, form: &Columns, router: Router, meter: &mut Meter) -> StrategyResult {
        let numbers = form.numbers;
        let limits = self.assumed_counts.len();
        if self.is_greedy && self.units == 0 {
            return StrategyResult::Optimum {
                x: (0..form.items.len())
                    .map(|j| self.initial_copies(form, j))
                    .collect(),
                prices: vec![0; limits],
            };
        }
        let max_counts = form.counts(numbers.copies.iter().copied());
        let mut network = self.network(form, &max_counts);
        let routed = router(&mut network, meter);
        let x = network.graph.flows(limits);
        let prices = form.prices(&network.potentials);
        match routed {
            Ok(Routed::All) => StrategyResult::Optimum { x, prices },
            Ok(Routed::Trapped(is_inside)) => {
                let cut: Vec<i64> = is_inside
                    .iter()
                    .map(|&is_inside| -i64::from(is_inside))
                    .collect();
                let mut ray = form.prices(&cut);
                // A conflict never needs a `max` that no selection reaches.
                for i in (0..limits).filter(|&i| numbers.max[i] > max_counts[i]) {
                    ray[i] = ray[i].min(0);
                }
                StrategyResult::Conflict { ray }
            }
            Err(Stop) => StrategyResult::Stopped { x, prices },
        }
    }
}
