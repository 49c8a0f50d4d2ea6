//! A residual network: the arcs along which a flow can still change, listed by the node that they
//! leave.
//!
//! An arc's *reduced cost* is its cost less the rise in potential along it. The flow is optimal
//! once no node has an excess, and no arc with capacity has a reduced cost below 0.

use crate::flow::numbers::Ends;
use std::ops::Range;

/// An edge of the network, whose flow lies from 0 to its capacity.
#[derive(Clone, Copy)]
pub(in crate::flow) struct Edge {
    pub ends: Ends,
    pub cost: i64,
    pub flow: i64,
    pub capacity: i64,
}

/// One direction of an edge.
#[derive(Clone, Copy, Default)]
pub(in crate::flow) struct ResidualArc {
    /// The node that it enters.
    pub head: u32,
    /// The index of the arc in the other direction.
    pub reverse: u32,
    pub cost: i64,
    /// How much more can flow this way. The arc is *open* if this is positive.
    pub capacity: i64,
}

/// How an attempt to route all the excess ended.
pub(in crate::flow) enum Routed {
    /// No excess is left.
    All,
    /// Some excess cannot be routed. The list says for each node whether it lies in a set whose
    /// excess cannot all leave.
    Trapped(Vec<bool>),
}

/// The arcs, grouped by the node that they leave.
pub(in crate::flow) struct Graph {
    pub arcs: Vec<ResidualArc>,
    /// Where each node's arcs start, and then where the last one's end.
    starts: Vec<u32>,
    /// Where each node's open arcs end. They come first, for as long as flow is sent only by
    /// [`send_keeping_order`](Self::send_keeping_order).
    open_ends: Vec<u32>,
    /// For each arc that runs against its edge, the index of that edge; such an arc's capacity is
    /// the edge's flow. `ALONG` for the other arcs.
    reversed_edges: Vec<u32>,
}

/// Marks an arc that runs along its edge.
const ALONG: u32 = u32::MAX;

/// A residual network, with each node's potential and excess.
pub(in crate::flow) struct Residual {
    pub graph: Graph,
    pub potentials: Vec<i64>,
    /// The flow that each node must still send, or below 0, receive.
    pub excess: Vec<i64>,
}

impl Graph {
    /// Makes two arcs of each edge: one along it, and one against it.
    pub fn new(nodes: usize, edges: impl Iterator<Item = Edge> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        // On a chain of iterators, `for_each` compiles to a plain loop for each part, and `for`
        // does not.
        edges.clone().for_each(|edge| {
            starts[edge.ends[0] as usize + 1] += 1;
            starts[edge.ends[1] as usize + 1] += 1;
        });
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        // Each node's open arcs fill its range from the front, and its closed ones from the back.
        let mut open_ends = starts[..nodes].to_vec();
        let mut closed_starts = starts[1..].to_vec();
        let mut allocate_index = |node: u32, capacity: i64| {
            if capacity > 0 {
                open_ends[node as usize] += 1;
                open_ends[node as usize] - 1
            } else {
                closed_starts[node as usize] -= 1;
                closed_starts[node as usize]
            }
        };
        let mut arcs = vec![ResidualArc::default(); starts[nodes] as usize];
        let mut reversed_edges = vec![ALONG; arcs.len()];
        edges.enumerate().for_each(|(index, edge)| {
            let [tail, head] = edge.ends;
            let forward = allocate_index(tail, edge.capacity - edge.flow);
            let backward = allocate_index(head, edge.flow);
            arcs[forward as usize] = ResidualArc {
                head,
                reverse: backward,
                cost: edge.cost,
                capacity: edge.capacity - edge.flow,
            };
            arcs[backward as usize] = ResidualArc {
                head: tail,
                reverse: forward,
                cost: -edge.cost,
                capacity: edge.flow,
            };
            reversed_edges[backward as usize] = index as u32;
        });
        Self {
            arcs,
            starts,
            open_ends,
            reversed_edges,
        }
    }

    /// The indices of the arcs that leave `node`.
    #[inline(always)]
    pub fn leaving(&self, node: usize) -> Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    /// The indices of the open arcs that leave `node`. Not valid after [`send`](Self::send).
    #[inline(always)]
    pub fn open(&self, node: usize) -> Range<usize> {
        self.starts[node] as usize..self.open_ends[node] as usize
    }

    #[inline(always)]
    pub fn arcs_from(&self, node: usize) -> &[ResidualArc] {
        &self.arcs[self.leaving(node)]
    }

    /// The node that an arc leaves.
    #[inline(always)]
    pub fn tail(&self, index: usize) -> usize {
        self.arcs[self.arcs[index].reverse as usize].head as usize
    }

    /// Sends `amount` along the arc at `index`, which moves that much capacity to its reverse.
    #[inline(always)]
    pub fn send(&mut self, index: usize, amount: i64) {
        self.arcs[index].capacity -= amount;
        let reverse = self.arcs[index].reverse;
        self.arcs[reverse as usize].capacity += amount;
    }

    /// As `send`, but keeps each node's open arcs first. It may move other arcs of the arc's two
    /// ends, which must differ.
    pub fn send_keeping_order(&mut self, index: usize, amount: i64) {
        let tail = self.tail(index);
        let head = self.arcs[index].head as usize;
        let reverse = self.arcs[index].reverse as usize;
        self.send(index, amount);
        if self.arcs[reverse].capacity == amount {
            self.swap(reverse, self.open_ends[head] as usize);
            self.open_ends[head] += 1;
        }
        if self.arcs[index].capacity == 0 {
            self.open_ends[tail] -= 1;
            self.swap(index, self.open_ends[tail] as usize);
        }
    }

    /// Exchanges two arcs that are not each other's reverse.
    fn swap(&mut self, one: usize, other: usize) {
        self.arcs.swap(one, other);
        self.reversed_edges.swap(one, other);
        for index in [one, other] {
            let reverse = self.arcs[index].reverse as usize;
            self.arcs[reverse].reverse = index as u32;
        }
    }

    /// For each node, whether flow can get there from `start`.
    pub fn reachable(&self, start: usize) -> Vec<bool> {
        let mut is_reached = vec![false; self.open_ends.len()];
        let mut stack = vec![start];
        while let Some(node) = stack.pop() {
            if !is_reached[node] {
                is_reached[node] = true;
                let open = self.arcs_from(node).iter().filter(|arc| arc.capacity > 0);
                stack.extend(open.map(|arc| arc.head as usize));
            }
        }
        is_reached
    }

    /// The flows of the edges from `first` on.
    pub fn flows(&self, first: usize) -> Vec<i64> {
        let mut flows = vec![0; self.arcs.len() / 2 - first];
        for (arc, &edge) in self.arcs.iter().zip(&self.reversed_edges) {
            // `ALONG` and the edges before `first` fall outside the list.
            if let Some(flow) = flows.get_mut(edge.wrapping_sub(first as u32) as usize) {
                *flow = arc.capacity;
            }
        }
        flows
    }
}
