//! Brings every arc's amount (an item's copies or a limit's count) within given bounds, or finds
//! why that cannot be done.
//!
//! `mod.rs` describes the network's two forms. The flow form needs a maximum flow, and the tension
//! form needs shortest paths. Both take polynomial time whatever the size of the numbers, and are
//! quick if the amounts are almost feasible at the start.

use super::{Bounds, Form, Network, ResidualArc, WORK_BETWEEN_CHECKS};
use crate::answer::{Stop, Watch};
use std::collections::VecDeque;

/// A cut (flow form) or a cycle (tension form) on which the bounds contradict each other: the sum
/// of `high` over its forward arcs is less than the sum of `low` over its backward ones.
///
/// Adding each arc's sign to its margin (its reduced cost) is a change of prices, and it lowers
/// their bound by that shortfall.
pub(crate) struct Blocked(pub Vec<ResidualArc>);

/// The outer error means that the watch stopped the work, and the inner one that the bounds cannot
/// be met.
type RepairResult = Result<Result<(), Blocked>, Stop>;

impl Network {
    /// Changes `amounts`, which may be anything, into those of a selection within `bounds`. If
    /// there is none, they are left as a good start for bounds that are nearly the same.
    pub fn repair(
        &self,
        bounds: &[Bounds],
        amounts: &mut [i64],
        watch: &mut Watch,
    ) -> RepairResult {
        watch.check()?;
        for (amount, bounds) in amounts.iter_mut().zip(bounds) {
            *amount = (*amount).clamp(bounds.low, bounds.high);
        }
        match self.form {
            Form::Flow => self.balance_flows(bounds, amounts, watch),
            Form::Tension => self.fit_tensions(bounds, amounts, watch),
        }
    }

    /// Sends each node's excess to the nearest shortage, by breadth-first search.
    fn balance_flows(
        &self,
        bounds: &[Bounds],
        flows: &mut [i64],
        watch: &mut Watch,
    ) -> RepairResult {
        let mut excess = self.excesses(flows);
        let capacity = |arc: ResidualArc, flows: &[i64]| {
            bounds[arc.index()].residual_capacity(arc, flows[arc.index()])
        };
        let mut parent_arc = vec![ResidualArc::default(); self.nodes()];
        let mut is_reached = vec![false; self.nodes()];
        let mut reached: Vec<usize> = Vec::new();
        let mut arcs_read = 0;
        for source in 0..self.nodes() {
            while excess[source] > 0 {
                for node in reached.drain(..) {
                    is_reached[node] = false;
                }
                reached.push(source);
                is_reached[source] = true;
                let mut next = 0;
                let sink = 'search: loop {
                    let Some(&node) = reached.get(next) else {
                        let leaving = reached.iter().flat_map(|&node| self.leaving(node));
                        let cut = leaving.filter(|&arc| !is_reached[self.end(arc)]).collect();
                        return Ok(Err(Blocked(cut)));
                    };
                    next += 1;
                    for arc in self.leaving(node) {
                        arcs_read += 1;
                        let end = self.end(arc);
                        if capacity(arc, flows) > 0 && !is_reached[end] {
                            is_reached[end] = true;
                            parent_arc[end] = arc;
                            reached.push(end);
                            if excess[end] < 0 {
                                break 'search end;
                            }
                        }
                    }
                };
                let arc_into = |node: usize| (node != source).then(|| parent_arc[node]);
                let path = std::iter::successors(arc_into(sink), |&arc| arc_into(self.start(arc)));
                let imbalance = excess[source].min(-excess[sink]);
                let sent = path
                    .clone()
                    .map(|arc| capacity(arc, flows).into())
                    .fold(imbalance, i128::min);
                for arc in path {
                    flows[arc.index()] += arc.sign() * sent as i64;
                }
                excess[source] -= sent;
                excess[sink] += sent;
                if arcs_read > WORK_BETWEEN_CHECKS {
                    arcs_read = 0;
                    watch.check()?;
                }
            }
        }
        Ok(Ok(()))
    }

    /// Lowers potentials until every difference fits, or a negative cycle shows that none can.
    fn fit_tensions(
        &self,
        bounds: &[Bounds],
        tensions: &mut [i64],
        watch: &mut Watch,
    ) -> RepairResult {
        let mut search = TensionSearch::new(self, tensions);
        let cycle = search.run(bounds, watch)?;
        search.read_tensions(bounds, tensions);
        Ok(cycle.map_or(Ok(()), |cycle| Err(Blocked(cycle))))
    }

    /// Finds a cycle among the arcs that last lowered each node's potential. Any such cycle has a
    /// negative length.
    fn negative_cycle(&self, lowered_by: &[Option<ResidualArc>]) -> Option<Vec<ResidualArc>> {
        let mut visited_from = vec![usize::MAX; self.nodes()];
        (0..self.nodes()).find_map(|first| {
            let mut node = first;
            while visited_from[node] == usize::MAX {
                visited_from[node] = first;
                node = self.start(lowered_by[node]?);
            }
            let previous_arc = |&arc: &ResidualArc| {
                lowered_by[self.start(arc)].filter(|_| self.start(arc) != node)
            };
            (visited_from[node] == first)
                .then(|| std::iter::successors(lowered_by[node], previous_arc).collect())
        })
    }
}

/// Bellman–Ford on the tension form, which can go on after the bounds on a negative cycle change.
pub(crate) struct TensionSearch<'a> {
    network: &'a Network,
    potentials: Vec<i128>,
    /// For each node, the arc that last lowered its potential.
    lowered_by: Vec<Option<ResidualArc>>,
    /// The nodes whose outgoing arcs may still break their bounds.
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl<'a> TensionSearch<'a> {
    /// Starts from the items' `tensions`.
    pub fn new(network: &'a Network, tensions: &[i64]) -> Self {
        let nodes = network.nodes();
        Self {
            network,
            potentials: network.potentials(|index| tensions[index].into()),
            lowered_by: vec![None; nodes],
            queue: (0..nodes).collect(),
            is_queued: vec![true; nodes],
        }
    }

    /// Lowers potentials until every difference is within `bounds`, or returns a negative cycle. It
    /// looks for one after as many lowerings as there are nodes.
    pub fn run(
        &mut self,
        bounds: &[Bounds],
        watch: &mut Watch,
    ) -> Result<Option<Vec<ResidualArc>>, Stop> {
        let network = self.network;
        let mut lowerings = 0;
        while let Some(node) = self.queue.pop_front() {
            self.is_queued[node] = false;
            for arc in network.leaving(node) {
                let Bounds { low, high } = bounds[arc.index()];
                let end = network.end(arc);
                let length = if arc.is_forward() { high } else { -low };
                let max_potential = self.potentials[node] + i128::from(length);
                if self.potentials[end] > max_potential {
                    self.potentials[end] = max_potential;
                    self.lowered_by[end] = Some(arc);
                    lowerings += 1;
                    self.enqueue(end);
                }
            }
            if lowerings >= network.nodes() {
                lowerings = 0;
                watch.check()?;
                if let Some(cycle) = network.negative_cycle(&self.lowered_by) {
                    return Ok(Some(cycle));
                }
            }
        }
        Ok(None)
    }

    /// Removes a cycle from the search, after its arcs have been given new bounds. Returns another
    /// negative cycle, if `lowered_by` already holds one.
    pub fn forget(&mut self, cycle: &[ResidualArc]) -> Option<Vec<ResidualArc>> {
        for &arc in cycle {
            let node = self.network.end(arc);
            self.lowered_by[node] = None;
            self.enqueue(node);
        }
        self.network.negative_cycle(&self.lowered_by)
    }

    /// Writes into `tensions` each arc's difference of potentials, clamped to its bounds.
    pub fn read_tensions(&self, bounds: &[Bounds], tensions: &mut [i64]) {
        let potentials = &self.potentials;
        for ((tension, arc), bounds) in tensions.iter_mut().zip(&self.network.arcs).zip(bounds) {
            let difference = potentials[arc.head as usize] - potentials[arc.tail as usize];
            *tension = difference.clamp(bounds.low.into(), bounds.high.into()) as i64;
        }
    }

    #[inline]
    fn enqueue(&mut self, node: usize) {
        if !self.is_queued[node] {
            self.is_queued[node] = true;
            self.queue.push_back(node);
        }
    }
}
