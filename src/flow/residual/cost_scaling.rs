//! Cost scaling (Goldberg and Tarjan, 1990), for problems in which nearly every limit is tight.
//!
//! Each phase finds a flow under which no reduced cost is below minus *ε*, which is an eighth of
//! the one before. An open arc whose reduced cost is negative is *admissible*. A phase saturates
//! every such arc, then pushes the excess along admissible arcs, and relabels (lowers the potential
//! of) a node that has none. Costs are multiplied by more than the number of nodes, so an ε of 1 is
//! exact.

use super::graph::{Residual, ResidualArc, Routed};
use crate::answer::Stop;
use crate::flow::meter::Meter;
use std::collections::VecDeque;

/// What ε is divided by in each phase.
const SCALING_FACTOR: i64 = 8;
/// The most arcs along which flow is pushed at a time. Short paths save the flow from being pushed
/// back.
const MAX_PUSH_LENGTH: usize = 4;
/// The greatest size of a potential, past which the method gives up. With `MIN_UNIT`, it keeps
/// prices below 2^53.
const MAX_POTENTIAL: i64 = 1 << 60;
/// The least *unit*: the number by which all costs are multiplied.
const MIN_UNIT: usize = 1 << 10;
/// The work between two global updates, in passes over the network. From 2 to 4 do equally well.
const UPDATE_PERIOD: u64 = 3;
/// The work of a visit to a node, in arcs read.
const NODE_WORK: usize = 4;
/// How far a node's rank in a global update may exceed the number of nodes. It leaves a tiny
/// network enough ranks.
const SPARE_RANKS: i64 = 64;
/// How far a potential may fall when it is rounded, in whole units. At an ε of 1, two are enough.
const MAX_ROUNDING_FALL: i64 = 4;
/// The rank of a node that a global update has not reached.
const UNRANKED: u32 = u32::MAX;

/// The state of the method in one phase.
struct Scaling<'a> {
    network: &'a mut Residual,
    epsilon: i64,
    /// For each node, the first of its arcs that may be admissible.
    current_arcs: Vec<u32>,
    /// The nodes that have an excess.
    active: VecDeque<u32>,
}

/// Routes all the excess at the least cost.
///
/// `rate` is a guess at one price for all the limits, where each limit joins a node to the next. It
/// is 0 if there is no guess. A good guess saves the first phases.
///
/// Returns `Stop` if the meter says so, and also if the numbers grow too large.
pub(in crate::flow) fn route(
    network: &mut Residual,
    rate: f64,
    meter: &mut Meter,
) -> Result<Routed, Stop> {
    let nodes = network.excess.len();
    let unit = (nodes + 1).max(MIN_UNIT).next_power_of_two() as i64;
    let max_cost = network
        .graph
        .arcs
        .iter()
        .fold(1, |max, arc| arc.cost.max(max));
    if max_cost > MAX_POTENTIAL / unit / (nodes as i64 + SPARE_RANKS) {
        return Err(Stop);
    }
    for arc in &mut network.graph.arcs {
        arc.cost *= unit;
    }
    let first_epsilon = start_at_rate(network, rate * unit as f64, max_cost * unit).max(unit);
    let mut scaling = Scaling {
        network,
        epsilon: first_epsilon,
        current_arcs: vec![0; nodes],
        active: VecDeque::new(),
    };
    let routed = loop {
        scaling.epsilon = (scaling.epsilon / SCALING_FACTOR).max(1);
        let routed = scaling.phase(meter);
        if !matches!(routed, Ok(Routed::All)) {
            break routed;
        }
        if scaling.epsilon <= unit && scaling.round_potentials(unit) {
            break routed;
        }
        let progress = 1.0 - f64::from(scaling.epsilon.ilog2()) / f64::from(first_epsilon.ilog2());
        meter.report(0, |report| report.fraction = Some(progress));
    };
    for potential in &mut network.potentials {
        *potential >>= unit.ilog2();
    }
    routed
}

/// Sets the potentials to fall by `rate` from each node to the next, unless that makes the largest
/// reduced cost no smaller than `max_cost`. Returns the largest reduced cost.
fn start_at_rate(network: &mut Residual, rate: f64, max_cost: i64) -> i64 {
    if rate == 0.0 {
        return max_cost;
    }
    // Potentials only fall, so the highest starts at 0.
    let nodes = network.potentials.len();
    let highest_node = if rate > 0.0 { 0.0 } else { nodes as f64 };
    let potentials: Vec<i64> = (0..nodes)
        .map(|node| (rate * (highest_node - node as f64)) as i64)
        .collect();
    let mut max_reduced_cost = 0;
    for (node, potential) in potentials.iter().enumerate() {
        for arc in network.graph.arcs_from(node) {
            max_reduced_cost =
                max_reduced_cost.max(arc.cost + potential - potentials[arc.head as usize]);
        }
    }
    if max_reduced_cost < max_cost {
        network.potentials = potentials;
    }
    max_reduced_cost.min(max_cost)
}

impl Scaling<'_> {
    /// Runs one phase at the current ε: saturates the admissible arcs, then routes all the excess.
    fn phase(&mut self, meter: &mut Meter) -> Result<Routed, Stop> {
        let nodes = self.current_arcs.len();
        for node in 0..nodes {
            let leaving = self.network.graph.leaving(node);
            self.current_arcs[node] = leaving.start as u32;
            for index in leaving {
                let arc = self.network.graph.arcs[index];
                if self.admissible_below(&arc) > self.network.potentials[node] {
                    self.push(node, index, arc.capacity);
                }
            }
        }
        self.active = (0..nodes as u32)
            .filter(|&node| self.network.excess[node as usize] > 0)
            .collect();
        let pass_work = self.network.graph.arcs.len() + NODE_WORK * nodes;
        let period = UPDATE_PERIOD * pass_work as u64;
        let mut next_update = meter.work + period;
        while let Some(&node) = self.active.front() {
            if self.network.excess[node as usize] <= 0 {
                self.active.pop_front();
            } else if meter.work >= next_update || !self.advance(node as usize, meter)? {
                if let Some(trapped) = self.global_update()? {
                    return Ok(Routed::Trapped(trapped));
                }
                meter.spend(pass_work)?;
                next_update = meter.work + period;
            }
        }
        Ok(Routed::All)
    }

    /// An arc is admissible when its tail's potential is below the value that this returns. That is
    /// `i64::MIN` for a closed arc, which has no capacity left.
    #[inline(always)]
    fn admissible_below(&self, arc: &ResidualArc) -> i64 {
        let ceiling = if arc.capacity > 0 { i64::MAX } else { i64::MIN };
        (self.network.potentials[arc.head as usize] - arc.cost).min(ceiling)
    }

    /// Sends `amount` along the arc at `index`, which leaves `tail`. Returns its head.
    #[inline(always)]
    fn push(&mut self, tail: usize, index: usize, amount: i64) -> usize {
        let head = self.network.graph.arcs[index].head as usize;
        self.network.graph.send(index, amount);
        self.network.excess[tail] -= amount;
        self.network.excess[head] += amount;
        head
    }

    /// Pushes from `start` along a short admissible path, or relabels it. Returns false if it has
    /// no open arc.
    fn advance(&mut self, start: usize, meter: &mut Meter) -> Result<bool, Stop> {
        let mut path = [start; MAX_PUSH_LENGTH + 1];
        let mut length = 0;
        while length < MAX_PUSH_LENGTH && self.network.excess[path[length]] >= 0 {
            let node = path[length];
            let arcs = &self.network.graph.arcs;
            let leaving = self.network.graph.leaving(node);
            let current = self.current_arcs[node] as usize;
            let potential = self.network.potentials[node];
            // The greatest `admissible_below` of the arcs read so far.
            let mut highest = i64::MIN;
            let is_admissible = |arc: &ResidualArc| {
                highest = highest.max(self.admissible_below(arc));
                highest > potential
            };
            if let Some(skipped) = arcs[current..leaving.end].iter().position(is_admissible) {
                self.current_arcs[node] += skipped as u32;
                length += 1;
                path[length] = arcs[current + skipped].head as usize;
                continue;
            }
            for arc in &arcs[leaving.start..current] {
                highest = highest.max(self.admissible_below(arc));
            }
            if let Some(&previous) = path[..length].last() {
                // The reverse of the arc that led here may not be open yet. It is counted all the
                // same, so that the potential of a dead end does not fall without limit.
                let incoming_arc = &arcs[self.current_arcs[previous] as usize];
                highest = highest.max(self.network.potentials[previous] + incoming_arc.cost);
            }
            if highest == i64::MIN {
                return Ok(false);
            }
            self.relabel(node, highest - self.epsilon)?;
            meter.spend(leaving.len() + NODE_WORK)?;
            if length == 0 {
                return Ok(true);
            }
            length -= 1;
        }
        for &tail in &path[..length] {
            let index = self.current_arcs[tail] as usize;
            let amount = self.network.graph.arcs[index]
                .capacity
                .min(self.network.excess[tail]);
            let head = self.push(tail, index, amount);
            let has_become_active = (1..=amount).contains(&self.network.excess[head]);
            if has_become_active {
                self.active.push_back(head as u32);
            }
        }
        meter.steps += 1;
        meter.spend(NODE_WORK * length)?;
        Ok(true)
    }

    /// Sets a node's potential. Returns `Stop` if that is too low to be safe from overflow.
    fn relabel(&mut self, node: usize, potential: i64) -> Result<(), Stop> {
        self.network.potentials[node] = potential;
        self.current_arcs[node] = self.network.graph.leaving(node).start as u32;
        if potential < -MAX_POTENTIAL {
            Err(Stop)
        } else {
            Ok(())
        }
    }

    /// Lowers each node by its *rank*: as many times ε as give it an admissible path to a node that
    /// lacks flow. The ranks are found by Dijkstra's method with buckets, backwards from those
    /// nodes. The search stops once it has ranked every node with an excess, and no node falls
    /// further than the last of those. If some excess has no path to a node that lacks flow,
    /// returns the nodes that it can reach.
    fn global_update(&mut self) -> Result<Option<Vec<bool>>, Stop> {
        let Residual {
            graph,
            potentials,
            excess,
        } = &*self.network;
        let nodes = excess.len();
        let max_rank = nodes as i64 + SPARE_RANKS;
        let mut ranks: Vec<u32> = excess
            .iter()
            .map(|&excess| if excess < 0 { 0 } else { UNRANKED })
            .collect();
        let mut buckets: Vec<Vec<u32>> = vec![
            (0..nodes as u32)
                .filter(|&node| excess[node as usize] < 0)
                .collect(),
        ];
        let mut unranked_sources = excess.iter().filter(|&&excess| excess > 0).count();
        let mut rank = 0;
        while unranked_sources > 0 {
            let Some(bucket) = buckets.get_mut(rank as usize) else {
                let trapped = (0..nodes).find(|&node| excess[node] > 0 && ranks[node] == UNRANKED);
                return Ok(trapped.map(|node| graph.reachable(node)));
            };
            let Some(node) = bucket.pop().map(|node| node as usize) else {
                rank += 1;
                continue;
            };
            if ranks[node] != rank {
                continue;
            }
            unranked_sources -= usize::from(excess[node] > 0);
            for arc in graph.arcs_from(node) {
                let neighbour = arc.head as usize;
                if ranks[neighbour] <= rank || graph.arcs[arc.reverse as usize].capacity == 0 {
                    continue;
                }
                let reduced_cost = potentials[neighbour] - arc.cost - potentials[node];
                let steps = ((reduced_cost + self.epsilon) / self.epsilon).min(max_rank);
                let new_rank = (i64::from(rank) + steps).min(max_rank) as u32;
                if new_rank < ranks[neighbour] {
                    ranks[neighbour] = new_rank;
                    buckets.resize_with(buckets.len().max(new_rank as usize + 1), Vec::new);
                    buckets[new_rank as usize].push(arc.head);
                }
            }
        }
        for (node, &own_rank) in ranks.iter().enumerate() {
            let fall = self.epsilon * i64::from(own_rank.min(rank));
            self.relabel(node, self.network.potentials[node] - fall)?;
        }
        Ok(None)
    }

    /// Looks nearby for potentials in whole units that prove the flow optimal, and takes them if
    /// there are any. It always succeeds at an ε of 1, and takes linear time at any.
    fn round_potentials(&mut self, unit: i64) -> bool {
        let Residual {
            graph, potentials, ..
        } = &mut *self.network;
        // `unit` is a power of two, so the mask rounds down to a multiple of it.
        let mut rounded: Vec<i64> = potentials
            .iter()
            .map(|potential| potential & -unit)
            .collect();
        let mut changed: Vec<u32> = (0..rounded.len() as u32).collect();
        while let Some(node) = changed.pop() {
            for arc in graph.arcs_from(node as usize) {
                let head = arc.head as usize;
                let max_head_potential = rounded[node as usize] + arc.cost;
                if (arc.capacity > 0) & (max_head_potential < rounded[head]) {
                    if max_head_potential < potentials[head] - MAX_ROUNDING_FALL * unit {
                        return false;
                    }
                    rounded[head] = max_head_potential;
                    changed.push(arc.head);
                }
            }
        }
        *potentials = rounded;
        true
    }
}
