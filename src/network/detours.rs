//! Shortest paths in the residual network of an optimum, for many pairs of nodes at once.
//!
//! When one unit is moved along an arc, it must flow back by some other way: a *detour*. The
//! cheapest detour depends only on the arc's two ends. So one run of Dijkstra's method from a node
//! serves every arc whose detour starts there. With bookings, one run serves for adding any stay
//! that starts on a given night, and for adding a room on the night before.
//!
//! An arc's length is the *margin* (the reduced cost, as a gain) that is lost by moving one unit
//! along it. `mod.rs` describes the network.

use super::{Network, ResidualArc};
use crate::answer::{Stop, Watch};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// The distance of a node that has not been reached.
const UNREACHED: i64 = i64::MAX;
/// The greatest sum of all the links' lengths, in gains. Below it, no distance overflows.
const MAX_TOTAL_LENGTH: i128 = 1 << 62;

/// A shortest path between two nodes.
pub(crate) struct Detour<'a> {
    /// The path's length: the sum of the margins that are lost by moving one unit along it, in
    /// gains.
    pub length: i64,
    /// The items on it, each with the change in its copies: 1 or −1.
    pub changes: &'a [(usize, i64)],
}

/// The shortest of the parallel residual arcs from one node to another that have capacity left.
#[derive(Clone, Copy)]
struct Link {
    /// The node that the arc enters.
    end: u32,
    arc: ResidualArc,
    length: i64,
}

/// The residual network without its parallel arcs, and the state of the last search on it.
pub(super) struct DetourSearch {
    /// Where each node's links begin in `links`. An extra last entry is the number of links.
    first_link: Vec<u32>,
    links: Vec<Link>,
    distance: Vec<i64>,
    /// For each node reached, the last arc of the shortest path found to it.
    parent_arc: Vec<ResidualArc>,
    /// For each node, whether it is a target whose distance is not yet final.
    is_pending: Vec<bool>,
    /// The nodes that have a distance. The source comes first.
    reached: Vec<u32>,
    heap: BinaryHeap<Reverse<(i64, u32)>>,
    /// The nodes at the current distance, each with that distance. A plain queue is enough for
    /// them.
    level_queue: VecDeque<(i64, u32)>,
    /// The distance that the search has got to. Every nearer node has been scanned.
    radius: i64,
    /// The links read since the time limit was last checked.
    links_read: usize,
}

impl DetourSearch {
    /// Prepares searches on the residual network of these `amounts`. Returns `None` if the margins
    /// are too large for 64 bits. The network must be in the flow form (see `mod.rs`).
    pub fn new(network: &Network, amounts: &[i64], margins: &[i128]) -> Option<Self> {
        let nodes = network.nodes();
        let mut first_link = Vec::with_capacity(nodes + 1);
        let mut links: Vec<Link> = Vec::new();
        let mut last_link_to = vec![usize::MAX; nodes];
        for node in 0..nodes {
            let first = links.len();
            first_link.push(first as u32);
            for arc in network.leaving(node) {
                let index = arc.index();
                if network.bounds[index].residual_capacity(arc, amounts[index]) <= 0 {
                    continue;
                }
                let end = network.end(arc);
                let link = Link {
                    end: end as u32,
                    arc,
                    length: arc.signed(-margins[index]).try_into().ok()?,
                };
                let parallel = last_link_to[end];
                if !(first..links.len()).contains(&parallel) {
                    last_link_to[end] = links.len();
                    links.push(link);
                    continue;
                }
                // On a tie a limit's arc is preferred, since using it changes no item.
                let is_limit = index >= network.items;
                let shortest = links[parallel].length;
                if link.length < shortest || link.length == shortest && is_limit {
                    links[parallel] = link;
                }
            }
        }
        first_link.push(links.len() as u32);
        let total_length: i128 = links.iter().map(|link| i128::from(link.length)).sum();
        (total_length <= MAX_TOTAL_LENGTH).then(|| Self {
            first_link,
            links,
            distance: vec![UNREACHED; nodes],
            parent_arc: vec![ResidualArc::default(); nodes],
            is_pending: vec![false; nodes],
            reached: Vec::new(),
            heap: BinaryHeap::new(),
            level_queue: VecDeque::new(),
            radius: 0,
            links_read: 0,
        })
    }

    fn links_from(&self, node: u32) -> std::ops::Range<usize> {
        self.first_link[node as usize] as usize..self.first_link[node as usize + 1] as usize
    }

    /// Finds the distances from `source` to the `targets`, and goes no further than they need.
    pub fn run(&mut self, source: u32, targets: &[u32], watch: &mut Watch) -> Result<(), Stop> {
        for node in self.reached.drain(..) {
            self.distance[node as usize] = UNREACHED;
        }
        self.heap.clear();
        self.level_queue.clear();
        self.distance[source as usize] = 0;
        self.reached.push(source);
        self.level_queue.push_back((0, source));
        for &target in targets {
            self.is_pending[target as usize] = true;
        }

        let mut pending = targets.len();
        while pending > 0 {
            let Some((distance, node)) = self
                .level_queue
                .pop_front()
                .or_else(|| Some(self.heap.pop()?.0))
            else {
                self.radius = UNREACHED;
                break;
            };
            if distance == self.distance[node as usize] {
                self.radius = distance;
                pending -= self.scan(node);
            }
        }

        for &target in targets {
            self.is_pending[target as usize] = false;
        }
        if self.links_read > super::WORK_BETWEEN_CHECKS {
            self.links_read = 0;
            watch.check()?;
        }
        Ok(())
    }

    /// Relaxes the links that leave a node. Returns how many targets have become final.
    fn scan(&mut self, node: u32) -> usize {
        let was_pending = std::mem::take(&mut self.is_pending[node as usize]);
        let mut finished = usize::from(was_pending);
        let links = self.links_from(node);
        self.links_read += 1 + links.len();
        for &Link { end, arc, length } in &self.links[links] {
            let new_distance = self.radius + length;
            let old_distance = self.distance[end as usize];
            if new_distance >= old_distance {
                continue;
            }
            if old_distance == UNREACHED {
                self.reached.push(end);
            }
            self.distance[end as usize] = new_distance;
            self.parent_arc[end as usize] = arc;
            if length == 0 {
                self.level_queue.push_back((new_distance, end));
                let was_pending = std::mem::take(&mut self.is_pending[end as usize]);
                finished += usize::from(was_pending);
            } else {
                self.heap.push(Reverse((new_distance, end)));
            }
        }
        finished
    }

    /// Checks the certificate of the last search. The distances, capped at the radius, must be
    /// potentials under which no link has a negative length. Then no path is shorter than the
    /// distance claimed.
    pub fn is_proved(&self) -> bool {
        let potential = |node: u32| self.distance[node as usize].min(self.radius);
        let mut scanned = self
            .reached
            .iter()
            .filter(|&&node| potential(node) < self.radius);
        scanned.all(|&node| {
            let links = &self.links[self.links_from(node)];
            links
                .iter()
                .all(|link| potential(link.end) <= potential(node) + link.length)
        })
    }

    /// The distance to a target of the last search, if it can be reached.
    pub fn distance(&self, target: u32) -> Option<i64> {
        Some(self.distance[target as usize]).filter(|&distance| distance != UNREACHED)
    }

    /// The path to a target that was reached, backwards.
    pub fn path_to<'a>(
        &'a self,
        network: &'a Network,
        target: u32,
    ) -> impl Iterator<Item = ResidualArc> + 'a {
        let source = self.reached[0] as usize;
        let arc_into = move |node: usize| (node != source).then(|| self.parent_arc[node]);
        std::iter::successors(arc_into(target as usize), move |&arc| {
            arc_into(network.start(arc))
        })
    }
}
