//! The network simplex method for a network of few nodes, whose potentials are kept up to date.
//!
//! Here any pivot may change half the potentials, so candidates that were picked together would
//! mostly go stale. The tree's nodes stand in an array in which every subtree is a run, and a pivot
//! costs O(nodes) at worst. Ties are broken as in [`Tree`](super::tree::Tree).
//!
//! [`edge`](super::edge) defines *slope*, *sides* and *tension*. To *price* an edge is to work out
//! its violation. A node's *link* is the edge to its parent.

use super::edge::{Edges, IN_TREE, violation};
use super::pivots::{Pivots, Round};
use super::potentials::Potentials;
use super::ratio_test::RatioTest;
use crate::answer::Stop;
use crate::flow::meter::Meter;
use crate::flow::numbers::{Ends, rise};
use crate::flow::sampling::hash;
use std::ops::Range;

/// The number of pivots in a round, after which progress is reported.
const PIVOTS_IN_ROUND: usize = 64;
/// The fixed part of the number of edges that are priced in a batch. The square root of the number
/// of all edges is added to it.
const MIN_BATCH: usize = 32;
/// The fixed work of a pivot, in edges read.
const PIVOT_WORK: usize = 8;
/// The further work for each edge of its cycle.
const CYCLE_EDGE_WORK: usize = 3;

/// A node, and the edge by which it hangs from its parent.
#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    edge: u32,
    /// 1 if the edge runs to the parent, else -1.
    direction: i32,
    /// The number of nodes in its subtree, itself included.
    size: u32,
}

/// What pricing needs of an edge.
#[derive(Clone, Copy)]
struct PricedEdge {
    ends: Ends,
    sides: (i64, i64),
}

/// The spanning tree and the edges of this variant.
pub(in crate::flow) struct Compact {
    edges: Edges,
    potentials: Potentials,
    nodes: Vec<Node>,
    /// The nodes in preorder: every node comes before its subtree.
    order: Vec<u32>,
    /// Each node's place in that order.
    places: Vec<u32>,
    /// The edges as pricing reads them. They are shuffled, so that any few come from all over the
    /// network.
    priced: Vec<PricedEdge>,
    /// The edge in each slot of `priced`.
    priced_edges: Vec<u32>,
    /// The slot of each edge.
    slots: Vec<u32>,
    /// The slot at which the next batch starts.
    next_slot: usize,
    /// The paths up the tree from the two ends of the entering edge. They stop just short of the
    /// *apex*, the node at which they meet.
    climbs: [Vec<u32>; 2],
    /// The subtree that a pivot moves, in its new order.
    moved: Vec<u32>,
    ratio_test: RatioTest,
}

impl Compact {
    /// The method at its first tree. Edge `k` has the `k`th of `ends`, and joins node `k` to its
    /// parent: either the next node or, for every edge, the last node.
    pub fn new(edges: Edges, ends: impl Iterator<Item = Ends> + Clone) -> Self {
        let root = edges.len();
        // Node `edge` is one of the edge's two ends, so the exclusive or leaves the other.
        let leaf_node = |([from, to], edge): (Ends, u32)| Node {
            parent: from ^ to ^ edge,
            edge,
            direction: if from == edge { 1 } else { -1 },
            size: 1,
        };
        let mut nodes: Vec<Node> = ends.clone().zip(0..).map(leaf_node).collect();
        nodes.push(leaf_node(([root, root], root)));
        for k in 0..root as usize {
            let Node { parent, size, .. } = nodes[k];
            nodes[parent as usize].size += size;
        }
        let order: Vec<u32> = (0..=root).rev().collect();
        let mut compact = Self {
            edges,
            potentials: Potentials::new(nodes.len(), 0),
            nodes,
            places: order.clone(),
            order,
            priced: Vec::new(),
            priced_edges: Vec::new(),
            slots: Vec::new(),
            next_slot: 0,
            climbs: Default::default(),
            moved: Vec::new(),
            ratio_test: RatioTest::default(),
        };
        for ends in ends {
            compact.add_priced(PricedEdge {
                ends,
                sides: IN_TREE,
            });
        }
        compact.set_all_potentials();
        compact
    }

    /// Puts an edge in a slot as if at random: a step of the Fisher–Yates shuffle.
    fn add_priced(&mut self, edge: PricedEdge) {
        let last = self.priced.len();
        let slot = ((u64::from(hash(last as u32)) * (last as u64 + 1)) >> 32) as usize;
        self.priced.push(edge);
        self.priced_edges.push(last as u32);
        self.slots.push(slot as u32);
        self.slots[self.priced_edges[slot] as usize] = last as u32;
        self.priced.swap(slot, last);
        self.priced_edges.swap(slot, last);
    }

    /// Block pricing: reads batches until one has an edge that is violated by more than `floor`,
    /// and returns the slot of that batch's most violated edge. `None` if no batch has one.
    fn pick_entering(&mut self, floor: i64, meter: &mut Meter) -> Result<Option<usize>, Stop> {
        let batch = self.priced.len().isqrt() + MIN_BATCH;
        let potentials = &self.potentials.fine[..];
        let mut best = None;
        let mut max_violation = floor;
        let mut edges_read = 0;
        while best.is_none() && edges_read < self.priced.len() {
            let start = if self.next_slot < self.priced.len() {
                self.next_slot
            } else {
                0
            };
            self.next_slot = self.priced.len().min(start + batch);
            for (edge, slot) in self.priced[start..self.next_slot].iter().zip(start..) {
                let violation = violation(rise(potentials, edge.ends), edge.sides);
                if violation > max_violation {
                    best = Some(slot);
                    max_violation = violation;
                }
            }
            edges_read += self.next_slot - start;
        }
        meter.spend(edges_read / 2)?;
        Ok(best)
    }

    /// The places of a node's subtree in the preorder.
    fn subtree(&self, node: u32) -> Range<usize> {
        let place = self.places[node as usize] as usize;
        place..place + self.nodes[node as usize].size as usize
    }

    /// Climbs from the two ends of an edge, and returns the node at which the climbs meet.
    fn climb(&mut self, [mut from, mut to]: Ends) -> u32 {
        let place = self.places[to as usize] as usize;
        for climb in &mut self.climbs {
            climb.clear();
        }
        while !self.subtree(from).contains(&place) {
            self.climbs[0].push(from);
            from = self.nodes[from as usize].parent;
        }
        while to != from {
            self.climbs[1].push(to);
            to = self.nodes[to as usize].parent;
        }
        from
    }

    /// Brings the edge in `slot` into the tree. Returns the work that this took.
    fn pivot(&mut self, slot: usize) -> usize {
        let PricedEdge {
            ends: [from, to],
            sides,
        } = self.priced[slot];
        let entering = self.priced_edges[slot];
        let tension = rise(&self.potentials.fine, [from, to]);
        let (direction, ends) = if tension > sides.1 {
            (1, [from, to])
        } else {
            (-1, [to, from])
        };
        let apex = self.climb(ends);
        // The flow comes down climb 0, crosses the entering edge, and goes up climb 1.
        let Self {
            edges,
            ratio_test,
            climbs: [down, up],
            nodes,
            ..
        } = self;
        // A node's link, and the direction in which the flow runs along it.
        let link = |&node: &u32, sign: i32| {
            (
                nodes[node as usize].edge,
                i64::from(sign * nodes[node as usize].direction),
            )
        };
        let cycle = up
            .iter()
            .rev()
            .map(|node| link(node, 1))
            .chain([(entering, direction)])
            .chain(down.iter().map(|node| link(node, -1)));
        let mut work = PIVOT_WORK + CYCLE_EDGE_WORK * (down.len() + up.len());
        edges.enter_piece(entering, direction);
        // `work` exceeds the number of the cycle's edges, so it serves as the room to reserve.
        ratio_test.begin(work);
        // On a chain of iterators, `for_each` compiles to a plain loop for each part, and `for`
        // does not.
        cycle
            .clone()
            .for_each(|(edge, direction)| ratio_test.add(edges, edge, direction));
        // The step always has an end, since every cycle has an item, and its copies are finite.
        let Some(end) = ratio_test.find_step(edges, violation(tension, sides)) else {
            return work;
        };
        if end.distance > 0 {
            cycle.for_each(|(edge, direction)| {
                edges.flows[edge as usize] += direction * end.distance
            });
        }
        if end.edge != entering {
            // The leaving edge lies on climb `side`, above the first `length` nodes of it.
            let side = usize::from(end.place < up.len());
            let length = if side == 1 {
                up.len() - end.place
            } else {
                end.place - up.len()
            };
            let link = Node {
                parent: ends[1 - side],
                edge: entering,
                direction: if side == 0 { direction } else { -direction } as i32,
                size: 0,
            };
            self.exchange(side, length, link);
            self.priced[slot].sides = IN_TREE;
            work += self.shift_potentials(ends[side]);
        }
        self.priced[self.slots[end.edge as usize] as usize].sides = self.edges.sides(end.edge);
        // Edges that passed a breakpoint have new slopes, which changes the potentials below the
        // apex.
        if end.passed_any {
            let below = self.subtree(apex);
            self.set_potentials(below.start + 1..below.end);
            work += below.len();
        }
        work
    }

    /// Shifts the potentials of the subtree of `node`, or of the other nodes if they are fewer, so
    /// that the tension of its link equals the link's slope. Returns the number of nodes shifted.
    fn shift_potentials(&mut self, node: u32) -> usize {
        let Node {
            parent,
            edge,
            direction,
            ..
        } = self.nodes[node as usize];
        let inside = self.subtree(node);
        let potentials = &mut self.potentials.fine[..];
        let offset = rise(potentials, [node, parent])
            - self.edges.slopes[edge as usize] * i64::from(direction);
        let mut shift = |nodes: &[u32], offset: i64| {
            for &node in nodes {
                potentials[node as usize] = potentials[node as usize].wrapping_add(offset);
            }
            nodes.len()
        };
        if 2 * inside.len() < self.order.len() {
            shift(&self.order[inside], offset)
        } else {
            shift(&self.order[..inside.start], -offset) + shift(&self.order[inside.end..], -offset)
        }
    }

    /// Cuts the tree above the first `length` nodes of climb `side`, and attaches the subtree that
    /// this detaches by `link`.
    fn exchange(&mut self, side: usize, length: usize, mut link: Node) {
        let detached = self.subtree(self.climbs[side][length - 1]);
        let parent = link.parent;
        let mut inner = self.subtree(self.climbs[side][0]);
        let size = detached.len() as u32;
        // Nothing has been moved yet, so `inner` starts empty.
        inner.start = inner.end;
        self.moved.clear();
        // The links along the climb are reversed. Each node brings its old subtree (`outer`), less
        // the part that has been moved already (`inner`).
        for k in 0..length {
            let node = self.climbs[side][k];
            let outer = self.subtree(node);
            self.moved
                .extend_from_slice(&self.order[outer.start..inner.start]);
            self.moved
                .extend_from_slice(&self.order[inner.end..outer.end]);
            link.size = size - inner.len() as u32;
            let old = std::mem::replace(&mut self.nodes[node as usize], link);
            link = Node {
                parent: node,
                direction: -old.direction,
                ..old
            };
            inner = outer;
        }
        for &node in &self.climbs[side][length..] {
            self.nodes[node as usize].size -= size;
        }
        for &node in &self.climbs[1 - side] {
            self.nodes[node as usize].size += size;
        }
        // The subtree moves to just after its new parent in the preorder, and the nodes between its
        // old and its new place slide over.
        let after_parent = self.places[parent as usize] as usize + 1;
        let (between, between_start, subtree_start) = if after_parent <= detached.start {
            (
                after_parent..detached.start,
                after_parent + detached.len(),
                after_parent,
            )
        } else {
            (
                detached.end..after_parent,
                detached.start,
                after_parent - detached.len(),
            )
        };
        self.order.copy_within(between, between_start);
        self.order[subtree_start..][..detached.len()].copy_from_slice(&self.moved);
        let shifted = after_parent.min(detached.start)..after_parent.max(detached.end);
        for (&node, place) in self.order[shifted.clone()]
            .iter()
            .zip(shifted.start as u32..)
        {
            self.places[node as usize] = place;
        }
    }

    /// Sets the potential of each node at these places of the preorder from that of its parent.
    fn set_potentials(&mut self, places: Range<usize>) {
        let potentials = &mut self.potentials.fine[..];
        let nodes = &self.nodes[..];
        let slopes = &self.edges.slopes[..];
        for &node in &self.order[places] {
            let Node {
                parent,
                edge,
                direction,
                ..
            } = nodes[node as usize];
            potentials[node as usize] = potentials[parent as usize]
                .wrapping_sub(slopes[edge as usize] * i64::from(direction));
        }
    }
}

impl Pivots for Compact {
    fn edges(&self) -> &Edges {
        &self.edges
    }

    fn edges_mut(&mut self) -> &mut Edges {
        &mut self.edges
    }

    fn potentials(&self) -> &Potentials {
        &self.potentials
    }

    fn add(&mut self, ends: Ends, _: f32) {
        self.add_priced(PricedEdge {
            ends,
            sides: self.edges.sides(self.edges.len() - 1),
        });
    }

    fn round(&mut self, floor: i64, meter: &mut Meter) -> Result<Round, Stop> {
        for _ in 0..PIVOTS_IN_ROUND {
            let Some(slot) = self.pick_entering(floor, meter)? else {
                return Ok(Round::Settled);
            };
            meter.steps += 1;
            meter.spend(self.pivot(slot))?;
        }
        Ok(Round::Unfinished { swept: 1.0 })
    }

    fn set_all_potentials(&mut self) {
        self.potentials.fine[self.order[0] as usize] = 0;
        self.set_potentials(1..self.order.len());
    }
}
