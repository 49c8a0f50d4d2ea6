//! Successive shortest paths, for problems in which only a few units must flow.
//!
//! No open arc (one with capacity left) has a reduced cost below 0. Each step finds the cheapest
//! path from a node with an excess to one that lacks flow, and sends what fits. A step costs
//! O(edges + nodes · log of the total gain).
//!
//! The nodes stand in a row, the *line*, in the order of their numbers.
//!
//! Dijkstra's method finds the path and goes no further. But where nodes have few arcs, a path
//! along the whole line is found sooner by a *pass*. That is a label-correcting search which takes
//! the nodes in their order, needs no queue, and steps back whenever it improves an earlier node.

use super::graph::{Residual, Routed};
use super::radix_heap::RadixHeap;
use crate::answer::Stop;
use crate::flow::meter::Meter;
use crate::problem::MAX_TOTAL;

/// The greatest sum of |gain| that this method takes. Potentials stay within three times that sum,
/// so all prices are exact as JavaScript numbers.
pub(in crate::flow) const MAX_GAIN_SUM: i64 = MAX_TOTAL / 8;

/// The most nodes with an excess for which passes are tried. With more, paths are likely to be
/// short.
const MAX_SOURCES_FOR_PASSES: usize = 4;
/// The most work for each arc that a pass may do before passes are given up. One to two is usual.
const MAX_PASS_WORK: u64 = 3;
/// The work of taking a node from the queue, in arcs read.
const QUEUE_WORK: usize = 8;
/// The distance of a node that has not been reached.
const UNREACHED: i64 = i64::MAX;

/// The state of a search. It is kept between searches, so that a search by Dijkstra's method takes
/// time only for the nodes that it reaches.
struct Search {
    distances: Vec<i64>,
    /// For each node, the index of the last arc of the path to it.
    parent_arcs: Vec<u32>,
    /// The nodes that have a distance.
    reached: Vec<u32>,
    queue: RadixHeap,
    /// The arcs of the path on which flow is being sent, from its end.
    path: Vec<u32>,
}

/// Routes all the excess at the least cost. Every open arc whose cost is below 0 must lead to a
/// later node.
pub(in crate::flow) fn route(network: &mut Residual, meter: &mut Meter) -> Result<Routed, Stop> {
    let nodes = network.excess.len();
    set_first_potentials(network);
    let total_excess: i64 = network.excess.iter().map(|&excess| excess.max(0)).sum();
    let sources = network.excess.iter().filter(|&&excess| excess > 0).count();
    let mut uses_passes = sources <= MAX_SOURCES_FOR_PASSES;
    let mut search = Search::new(nodes);
    let mut sent = 0;
    for source in 0..nodes {
        while network.excess[source] > 0 {
            if uses_passes {
                uses_passes = search.pass(network, source, meter)?;
            }
            let sink = if uses_passes {
                search.nearest_sink(network)
            } else {
                search.dijkstra(network, source, meter)?
            };
            let Some(sink) = sink else {
                let is_reached = search
                    .distances
                    .iter()
                    .map(|&distance| distance != UNREACHED);
                return Ok(Routed::Trapped(is_reached.collect()));
            };
            search.update_potentials(network, sink);
            sent += search.augment(network, source, sink);
            meter.steps += 1;
            let progress = sent as f64 / total_excess as f64;
            meter.pace(progress);
            meter.report(0, |report| report.fraction = Some(progress));
        }
    }
    Ok(Routed::All)
}

/// Sets the first potentials so that no open arc has a reduced cost below 0. One loop along the
/// line is enough, since every arc with a negative cost leads to a later node.
fn set_first_potentials(
    Residual {
        graph, potentials, ..
    }: &mut Residual,
) {
    for node in 0..potentials.len() {
        for arc in &graph.arcs[graph.open(node)] {
            let head = arc.head as usize;
            potentials[head] = potentials[head].min(potentials[node] + arc.cost);
        }
    }
}

impl Search {
    fn new(nodes: usize) -> Self {
        Self {
            distances: vec![UNREACHED; nodes],
            parent_arcs: vec![0; nodes],
            reached: Vec::new(),
            queue: RadixHeap::default(),
            path: Vec::new(),
        }
    }

    /// Relaxes the open arcs that leave `node`, and calls `improved` with each node that they bring
    /// nearer. Returns the number of arcs.
    #[inline(always)]
    fn scan(
        &mut self,
        network: &Residual,
        node: usize,
        mut improved: impl FnMut(&mut RadixHeap, i64, usize),
    ) -> usize {
        let distances = &mut self.distances[..];
        let potentials = &network.potentials[..distances.len()];
        let open = network.graph.open(node);
        let base_distance = distances[node] + potentials[node];
        for (arc, index) in network.graph.arcs[open.clone()]
            .iter()
            .zip(open.start as u32..)
        {
            let head = arc.head as usize;
            let new_distance = base_distance + arc.cost - potentials[head];
            if new_distance < distances[head] {
                if distances[head] == UNREACHED {
                    self.reached.push(arc.head);
                }
                distances[head] = new_distance;
                self.parent_arcs[head] = index;
                improved(&mut self.queue, new_distance, head);
            }
        }
        open.len()
    }

    /// Searches from `source` by Dijkstra's method, and returns the nearest node that lacks flow.
    /// `None` if none can be reached.
    fn dijkstra(
        &mut self,
        network: &Residual,
        source: usize,
        meter: &mut Meter,
    ) -> Result<Option<usize>, Stop> {
        self.distances[source] = 0;
        self.reached.push(source as u32);
        self.queue.clear();
        self.queue.push(0, source as u32);
        while let Some((distance, node)) = self.queue.pop(&self.distances) {
            let node = node as usize;
            if distance > self.distances[node] {
                continue;
            }
            if network.excess[node] < 0 {
                return Ok(Some(node));
            }
            let arcs = self.scan(network, node, |queue, distance, head| {
                queue.push(distance, head as u32)
            });
            meter.spend(QUEUE_WORK + arcs)?;
        }
        Ok(None)
    }

    /// Makes a pass: finds the distance to every node, going towards the far end of the line.
    /// Returns false if it gives up for taking too much work, and then clears the distances.
    fn pass(&mut self, network: &Residual, source: usize, meter: &mut Meter) -> Result<bool, Stop> {
        let nodes = self.distances.len();
        // Turns a node into its position in the pass, and back.
        let mirrored = |node: usize| {
            if 2 * source < nodes {
                node
            } else {
                nodes - 1 - node
            }
        };
        let max_work = meter.work + MAX_PASS_WORK * network.graph.arcs.len() as u64;
        let mut needs_scan = vec![false; nodes];
        let mut position = mirrored(source);
        needs_scan[position] = true;
        self.distances[source] = 0;
        self.reached.push(source as u32);
        while position < nodes {
            if meter.work > max_work {
                for node in self.reached.drain(..) {
                    self.distances[node as usize] = UNREACHED;
                }
                return Ok(false);
            }
            let current = position;
            position += 1;
            let mut work = 1;
            if needs_scan[current] {
                needs_scan[current] = false;
                work += self.scan(network, mirrored(current), |_, _, head| {
                    needs_scan[mirrored(head)] = true;
                    position = position.min(mirrored(head));
                });
            }
            meter.spend(work)?;
        }
        Ok(true)
    }

    /// The nearest node that lacks flow, of those that a pass reached.
    fn nearest_sink(&self, network: &Residual) -> Option<usize> {
        let reached = self.reached.iter().map(|&node| node as usize);
        let sinks = reached.filter(|&node| network.excess[node] < 0);
        sinks.min_by_key(|&node| self.distances[node])
    }

    /// Gives the path to `sink` a reduced cost of 0, and forgets the distances.
    fn update_potentials(&mut self, network: &mut Residual, sink: usize) {
        let length = self.distances[sink];
        for node in self.reached.drain(..) {
            let node = node as usize;
            network.potentials[node] += (self.distances[node] - length).min(0);
            self.distances[node] = UNREACHED;
        }
    }

    /// Sends as much as fits along the path that was found, and returns that amount.
    fn augment(&mut self, network: &mut Residual, source: usize, sink: usize) -> i64 {
        let graph = &mut network.graph;
        let mut amount = network.excess[source].min(-network.excess[sink]);
        let mut node = sink;
        self.path.clear();
        while node != source {
            let index = self.parent_arcs[node];
            self.path.push(index);
            amount = amount.min(graph.arcs[index as usize].capacity);
            node = graph.tail(index as usize);
        }
        // Sending reorders arcs. Starting from the path's end, no arc is moved before its own turn,
        // so the stored indices stay right.
        for &index in &self.path {
            graph.send_keeping_order(index as usize, amount);
        }
        network.excess[source] -= amount;
        network.excess[sink] += amount;
        amount
    }
}
