//! Dijkstra's search, for many short searches on one network: its work is in proportion to what it reaches.

use super::{Network, Walk};
use crate::problem::Lists;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) const FAR: i128 = i128::MAX;

pub(super) struct Paths {
    /// Where each of a node's walks ends, beside them so that the search reads in order.
    ends: Lists,
    distance: Vec<i128>,
    came_by: Vec<Walk>,
    /// The source comes first.
    reached: Vec<usize>,
    heap: BinaryHeap<Reverse<(i128, u32, u32)>>,
    /// The walks looked at. The caller may reset it.
    pub work: usize,
}

impl Paths {
    pub fn new(network: &Network) -> Self {
        let (nodes, mut ends) = (network.nodes(), Lists::default());
        (0..nodes).for_each(|node| ends.push(network.leaving(node).map(|walk| network.end(walk) as u32)));
        Self {
            ends,
            distance: vec![FAR; nodes],
            came_by: vec![Walk(0); nodes],
            reached: Vec::new(),
            heap: BinaryHeap::new(),
            work: 0,
        }
    }

    /// The nearest sink that is less than `within` away, and its distance. `length` is `None` for a walk that is closed.
    pub fn search(
        &mut self,
        network: &Network,
        (source, within): (usize, i128),
        is_sink: impl Fn(usize) -> bool,
        length: impl Fn(Walk) -> Option<i128>,
    ) -> Option<(usize, i128)> {
        let Self { ends, distance, came_by, reached, heap, work } = self;
        reached.drain(..).for_each(|node| distance[node] = FAR);
        heap.clear();
        reached.push(source);
        distance[source] = 0;
        heap.push(Reverse((0, 0, source as u32)));
        let (mut sink, mut within) = if is_sink(source) { (Some(source), 0) } else { (None, within) };
        while let Some(Reverse((so_far, _, node))) = heap.pop().filter(|&Reverse((so_far, ..))| so_far < within) {
            if so_far > distance[node as usize] {
                continue;
            }
            for (walk, &end) in network.leaving(node as usize).zip(ends.get(node as usize)) {
                let (end, bar) = (end as usize, distance[end as usize].min(within));
                *work += 1;
                if so_far < bar
                    && let Some(further) = length(walk).map(|length| so_far + length).filter(|&further| further < bar)
                {
                    reached.extend((distance[end] == FAR).then_some(end));
                    (distance[end], came_by[end]) = (further, walk);
                    // Of equally near nodes the first reached comes first, which keeps the search close.
                    heap.push(Reverse((further, reached.len() as u32, end as u32)));
                    (sink, within) = if is_sink(end) { (Some(end), further) } else { (sink, within) };
                }
            }
        }
        sink.map(|sink| (sink, within))
    }

    /// Every walk that leaves a node nearer than `distance`, with how much nearer that is. Taking those amounts off the
    /// walks' lengths leaves none negative, and the way to a sink at that distance of no length.
    pub fn shifts<'a>(&'a self, network: &'a Network, distance: i128) -> impl Iterator<Item = (Walk, i128)> + 'a {
        let nearer = self.reached.iter().filter(move |&&node| self.distance[node] < distance);
        nearer.flat_map(move |&node| network.leaving(node).map(move |walk| (walk, distance - self.distance[node])))
    }

    /// The way from the last search's source to a node, backwards.
    pub fn way_to<'a>(&'a self, network: &'a Network, node: usize) -> impl Iterator<Item = Walk> + Clone + 'a {
        let into = |node: usize| (node != self.reached[0]).then(|| self.came_by[node]);
        std::iter::successors(into(node), move |&walk| into(network.start(walk)))
    }
}
