//! Dijkstra's method, for many short searches on one network whose lengths change in between. Its
//! work is in proportion to what it reaches.

use super::{Network, ResidualArc};
use crate::answer::{Stop, Watch};
use crate::problem::Lists;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// An infinite length or capacity.
pub(super) const INFINITE: i128 = i128::MAX;

/// The state of the last search, kept so that the next need not allocate.
pub(super) struct Paths {
    /// The end of each residual arc that leaves each node. It is kept apart from the arcs, so that
    /// the search reads memory in order.
    ends: Lists,
    distance: Vec<i128>,
    /// For each node reached, the last arc of the shortest path found to it.
    parent_arc: Vec<ResidualArc>,
    /// The nodes that have a distance. The source comes first.
    reached: Vec<usize>,
    heap: BinaryHeap<Reverse<(i128, u32)>>,
    /// The nodes at the current distance, each with that distance. Taking them first in, first out
    /// keeps the search near the source, and needs no heap.
    level_queue: VecDeque<(i128, u32)>,
    /// The arcs read since the time limit was last checked.
    arcs_read: usize,
}

impl Paths {
    pub fn new(network: &Network) -> Self {
        let nodes = network.nodes();
        let mut ends = Lists::default();
        for node in 0..nodes {
            ends.push(network.leaving(node).map(|arc| network.end(arc) as u32));
        }
        Self {
            ends,
            distance: vec![INFINITE; nodes],
            parent_arc: vec![ResidualArc::default(); nodes],
            reached: Vec::new(),
            heap: BinaryHeap::new(),
            level_queue: VecDeque::new(),
            arcs_read: 0,
        }
    }

    /// Finds the nearest sink whose distance from `source` is less than `cutoff`, and returns it
    /// with that distance. An arc is skipped if its `length` is negative or it fails `is_open`,
    /// which is called only for arcs that pass every other test.
    pub fn search(
        &mut self,
        network: &Network,
        source: usize,
        mut cutoff: i128,
        is_sink: impl Fn(usize) -> bool,
        length: impl Fn(ResidualArc) -> i128,
        is_open: impl Fn(ResidualArc) -> bool,
    ) -> Option<(usize, i128)> {
        self.restart(source);
        if is_sink(source) {
            return Some((source, 0));
        }
        let mut sink = None;
        while let Some((node_distance, node)) = self
            .level_queue
            .pop_front()
            .or_else(|| Some(self.heap.pop()?.0))
            && node_distance < cutoff
        {
            let node = node as usize;
            if node_distance > self.distance[node] {
                continue;
            }
            let ends = self.ends.get(node);
            self.arcs_read += ends.len();
            for (arc, &end) in network.leaving(node).zip(ends) {
                let end = end as usize;
                let length_cutoff = self.distance[end].min(cutoff) - node_distance;
                if length_cutoff <= 0 {
                    continue;
                }
                let length = length(arc);
                if !(0..length_cutoff).contains(&length) || !is_open(arc) {
                    continue;
                }
                if self.distance[end] == INFINITE {
                    self.reached.push(end);
                }
                let new_distance = node_distance + length;
                self.distance[end] = new_distance;
                self.parent_arc[end] = arc;
                if length == 0 {
                    self.level_queue.push_back((new_distance, end as u32));
                } else {
                    self.heap.push(Reverse((new_distance, end as u32)));
                }
                if is_sink(end) {
                    sink = Some(end);
                    cutoff = new_distance;
                }
            }
        }
        sink.map(|sink| (sink, cutoff))
    }

    /// Clears the last search, and queues `source` for the next.
    fn restart(&mut self, source: usize) {
        for node in self.reached.drain(..) {
            self.distance[node] = INFINITE;
        }
        self.heap.clear();
        self.level_queue.clear();
        self.reached.push(source);
        self.distance[source] = 0;
        self.level_queue.push_back((0, source as u32));
    }

    /// Checks the time limit, if the searches have done enough work since the last check.
    pub fn check(&mut self, watch: &mut Watch) -> Result<(), Stop> {
        if self.arcs_read <= super::WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.arcs_read = 0;
        watch.check()
    }

    /// The update of the potentials after a search: every arc that leaves a node nearer than
    /// `distance`, with how much nearer that is. Taking each amount off its arc's length, and
    /// adding it to the length of the reverse arc, leaves no open arc negative, and gives the path
    /// to a sink at that distance a length of 0.
    pub fn shifts<'a>(
        &'a self,
        network: &'a Network,
        distance: i128,
    ) -> impl Iterator<Item = (ResidualArc, i128)> + 'a {
        let nearer = self
            .reached
            .iter()
            .filter(move |&&node| self.distance[node] < distance);
        nearer.flat_map(move |&node| {
            network
                .leaving(node)
                .map(move |arc| (arc, distance - self.distance[node]))
        })
    }

    /// The path from the last search's source to a node, backwards.
    pub fn path_to<'a>(
        &'a self,
        network: &'a Network,
        node: usize,
    ) -> impl Iterator<Item = ResidualArc> + Clone + 'a {
        let arc_into = |node: usize| (node != self.reached[0]).then(|| self.parent_arc[node]);
        std::iter::successors(arc_into(node), move |&arc| arc_into(network.start(arc)))
    }
}
