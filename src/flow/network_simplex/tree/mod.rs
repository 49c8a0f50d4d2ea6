//! The spanning tree of the local simplex method, and its pivot.
//!
//! The line edges that are off the tree cut the line into *segments*, each named by its first node.
//! Every segment but the root's hangs from another by one span, its *link*. Nothing else is stored:
//! no depths, children or potentials. A link names its parent by a node, so segments can split and
//! join without telling their children, and a pivot costs only a walk round its cycle, most of it
//! along arrays.
//!
//! Invariant: an edge on the tree that rests at a breakpoint is on the piece that a little more
//! flow towards the root would put it on. That is as if each node sent an infinitesimal flow to the
//! root, so that every pivot lowers the cost and none can repeat. The order in which a cycle's
//! edges are added to the [`RatioTest`] keeps it so.
//!
//! A *climb* is the path up the tree from one end of the entering edge. [`edge`](super::edge)
//! defines *piece*, *slope*, *breakpoint* and *sides*, and [`flow`](crate::flow) *line edge* and
//! *span*.

mod node_set;
mod sums;

use super::edge::{Edges, INFINITE_GAIN};
use super::pivots::Cycle;
use super::ratio_test::RatioTest;
use crate::flow::numbers::Ends;
use node_set::NodeSet;
use std::ops::Range;

/// The work of one leg of a climb, in edges read.
const LEG_WORK: usize = 12;
/// Stands for no edge, or no node.
const NONE: u32 = u32::MAX;

/// The span by which a segment hangs from its parent. The root's has no edge, and `near` is the
/// root.
#[derive(Clone, Copy, Default)]
struct Link {
    edge: u32,
    /// Its end in the segment, and its end in the parent.
    near: u32,
    far: u32,
    /// 1 if the edge runs from `near` to `far`, else -1.
    direction: i8,
}

/// A part of a climb to the root: along a segment from `entry` to `link.near`, then up the link.
#[derive(Clone, Copy)]
struct Leg {
    segment: u32,
    entry: u32,
    link: Link,
}

/// What an attempt to bring an edge into the tree did.
pub(in crate::flow) enum Pivot {
    /// The edge had nothing to gain.
    Idle,
    /// The pivot was made, and this edge left the tree. It may be the edge that entered.
    Left(u32),
    /// Flow round the cycle lowers the cost without end.
    Unbounded(Cycle),
}

/// The spanning tree, with the edges and the scratch space of a pivot.
pub(in crate::flow) struct Tree {
    /// The line's edges, then the spans.
    pub edges: Edges,
    /// Whether line edges may be on the tree. It is false for a transportation table.
    uses_line: bool,
    /// The first node of each segment.
    starts: NodeSet,
    /// Each segment's link, indexed by the segment's first node.
    links: Vec<Link>,
    /// For each segment, the stamp of the last climb that met it.
    seen: Vec<u32>,
    /// A number that is new for each pair of climbs, so that `seen` need not be cleared.
    stamp: u32,
    /// The climbs from the two ends of the entering edge.
    climbs: [Vec<Leg>; 2],
    ratio_test: RatioTest,
    /// The work of the last pivot, in edges read.
    pivot_work: usize,
    pub root: u32,
    scratch: sums::Scratch,
}

impl Tree {
    /// The tree that is the whole line. `edges` has no spans yet.
    pub fn line(edges: Edges, root: u32) -> Self {
        Self::one_segment(edges.flows.len() + 1, edges, root)
    }

    /// The tree in which node `k` hangs from the last node by span `k`. The line's edges are never
    /// used.
    pub fn star(edges: Edges, spans: &[Ends]) -> Self {
        let hub = spans.len() as u32;
        let mut tree = Self {
            uses_line: false,
            ..Self::one_segment(spans.len() + 1, edges, hub)
        };
        tree.links[hub as usize] = tree.links[0];
        for (&[from, _], node) in spans.iter().zip(0..) {
            let direction = if from == node { 1 } else { -1 };
            tree.starts.insert(node + 1);
            tree.links[node as usize] = Link {
                edge: hub + node,
                near: node,
                far: hub,
                direction,
            };
        }
        tree
    }

    /// A tree whose nodes all lie in one segment.
    fn one_segment(nodes: usize, edges: Edges, root: u32) -> Self {
        let mut links = vec![Link::default(); nodes];
        links[0] = Link {
            edge: NONE,
            near: root,
            far: NONE,
            direction: 0,
        };

        Self {
            edges,
            uses_line: true,
            starts: NodeSet::new(nodes),
            links,
            seen: vec![0; nodes],
            stamp: 0,
            climbs: Default::default(),
            ratio_test: RatioTest::default(),
            pivot_work: 0,
            root,
            scratch: sums::Scratch::default(),
        }
    }

    /// The number of line edges, which is also the index of the first span.
    pub fn line_edges(&self) -> u32 {
        self.links.len() as u32 - 1
    }

    pub fn uses_line(&self) -> bool {
        self.uses_line
    }

    /// The line edges that could enter the tree, of those that end at one of `nodes`.
    pub fn line_edges_off_tree(&self, nodes: Range<u32>) -> impl Iterator<Item = u32> {
        self.starts
            .among(nodes.start.max(1)..if self.uses_line { nodes.end } else { 0 })
            .map(|start| start - 1)
    }

    /// The work of the last call of `pivot`.
    pub fn last_pivot_work(&self) -> usize {
        self.pivot_work
    }

    fn fresh_stamp(&mut self) -> u32 {
        if self.stamp == u32::MAX {
            self.seen.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
        self.stamp
    }

    /// Climbs from both nodes in turn until the climbs meet. The last leg of each then lies in the
    /// segment where they do, and ends at the cycle's highest node with no link.
    fn climb(&mut self, ends: Ends) {
        let stamp = self.fresh_stamp();
        for climb in &mut self.climbs {
            climb.clear();
        }
        let mut next = ends;
        let mut side = 0;
        let (segment, link) = loop {
            let entry = next[side];
            if entry != NONE {
                let segment = self.starts.at_or_before(entry);
                let link = self.links[segment as usize];
                self.climbs[side].push(Leg {
                    segment,
                    entry,
                    link,
                });
                if self.seen[segment as usize] == stamp {
                    break (segment, link);
                }
                self.seen[segment as usize] = stamp;
                next[side] = link.far;
            }
            side = 1 - side;
        };
        self.pivot_work = LEG_WORK * (self.climbs[0].len() + self.climbs[1].len());
        // The other climb may have gone past the segment where they meet, so it is cut back.
        let other_climb = &mut self.climbs[1 - side];
        while other_climb[other_climb.len() - 1].segment != segment {
            other_climb.pop();
        }
        let [one_entry, other_entry] =
            [0, 1].map(|side| self.climbs[side][self.climbs[side].len() - 1].entry);
        let apex = link
            .near
            .clamp(one_entry.min(other_entry), one_entry.max(other_entry));
        for climb in &mut self.climbs {
            let last = climb.len() - 1;
            climb[last].link = Link {
                edge: NONE,
                near: apex,
                far: NONE,
                direction: 0,
            };
        }
    }

    /// The rise in potential from the foot of climb `side` (0 or 1) to its top. `is_wide` is
    /// whether a sum of slopes may need more than 64 bits.
    fn rise(&mut self, side: usize, is_wide: bool) -> i128 {
        let mut rise = 0;
        for &Leg { entry, link, .. } in &self.climbs[side] {
            let stretch =
                &self.edges.slopes[entry.min(link.near) as usize..entry.max(link.near) as usize];
            self.pivot_work += stretch.len();
            let along = if is_wide {
                stretch.iter().map(|&slope| i128::from(slope)).sum()
            } else {
                i128::from(stretch.iter().sum::<i64>())
            };
            rise += if entry < link.near { along } else { -along };
            if link.edge != NONE {
                rise +=
                    i128::from(self.edges.slopes[link.edge as usize] * i64::from(link.direction));
            }
        }
        rise
    }

    /// Brings `edge`, which runs between `ends` and has these sides, into the tree if a push round
    /// its cycle lowers the cost by more than `floor` for each unit. `is_wide` is whether a sum of
    /// slopes may need more than 64 bits.
    pub fn pivot(
        &mut self,
        edge: u32,
        ends: Ends,
        (below, above): (i64, i64),
        floor: i64,
        is_wide: bool,
    ) -> Pivot {
        self.climb(ends);
        let tension = self.rise(0, is_wide) - self.rise(1, is_wide);
        let (direction, gain) = match (tension - i128::from(above), i128::from(below) - tension) {
            (gain, _) if gain > floor.into() && above < INFINITE_GAIN => (1, gain),
            (_, gain) if gain > floor.into() && below > -INFINITE_GAIN => (-1, gain),
            _ => return Pivot::Idle,
        };
        if direction < 0 {
            self.climbs.swap(0, 1);
        }
        // From here on the flow comes down climb 0, crosses the entering edge, and goes up climb 1.
        self.edges.enter_piece(edge, direction);
        self.fill_ratio_test(edge, direction);
        let Some(step_end) = self
            .ratio_test
            .find_step(&mut self.edges, gain.min(INFINITE_GAIN.into()) as i64)
        else {
            return Pivot::Unbounded(self.cycle_spans(edge, direction));
        };
        if step_end.distance > 0 {
            self.edges.flows[edge as usize] += direction * step_end.distance;
            self.push_flow(0, -step_end.distance);
            self.push_flow(1, step_end.distance);
        }
        if step_end.edge != edge {
            self.exchange(edge, direction, step_end.edge);
        }
        Pivot::Left(step_end.edge)
    }

    /// Adds the cycle's edges to the ratio test, going round against the flow from the cycle's
    /// highest node.
    fn fill_ratio_test(&mut self, entering: u32, direction: i64) {
        let Self {
            ratio_test,
            edges,
            climbs,
            ..
        } = self;
        ratio_test.begin(self.pivot_work);
        for &Leg { entry, link, .. } in climbs[1].iter().rev() {
            if link.edge != NONE {
                ratio_test.add(edges, link.edge, link.direction.into());
            }
            if entry != link.near {
                ratio_test.add_line(edges, entry, link.near);
            }
        }
        ratio_test.add(edges, entering, direction);
        for &Leg { entry, link, .. } in &climbs[0] {
            if entry != link.near {
                ratio_test.add_line(edges, link.near, entry);
            }
            if link.edge != NONE {
                ratio_test.add(edges, link.edge, (-link.direction).into());
            }
        }
    }

    /// Finds an edge of the cycle. Returns its climb (0 or 1), and the index of its leg in that
    /// climb.
    fn locate(&self, edge: u32) -> (usize, usize) {
        let holds = |&Leg { entry, link, .. }: &Leg| {
            (link.edge == edge) | (entry.min(link.near)..entry.max(link.near)).contains(&edge)
        };
        (0..2)
            .find_map(|side| Some((side, self.climbs[side].iter().position(holds)?)))
            .unwrap_or_default()
    }

    /// Sends `amount` up a climb.
    fn push_flow(&mut self, side: usize, amount: i64) {
        for &Leg { entry, link, .. } in &self.climbs[side] {
            let along = if entry < link.near { amount } else { -amount };
            let stretch =
                &mut self.edges.flows[entry.min(link.near) as usize..entry.max(link.near) as usize];
            for flow in stretch {
                *flow += along;
            }
            if link.edge != NONE {
                self.edges.flows[link.edge as usize] += amount * i64::from(link.direction);
            }
        }
    }

    /// Cuts the tree at `leaving`, and attaches the subtree that this detaches by `entering`.
    fn exchange(&mut self, entering: u32, direction: i64, leaving: u32) {
        let (side, leg) = self.locate(leaving);
        let line_edges = self.line_edges();
        let climb = &mut self.climbs[side];
        if leaving < line_edges {
            // The segment splits, and its link stays with the part that is not detached.
            self.starts.insert(leaving + 1);
            if climb[leg].entry <= leaving {
                self.links[leaving as usize + 1] = self.links[climb[leg].segment as usize];
            } else {
                climb[leg].segment = leaving + 1;
            }
        }
        // The links between the entering and the leaving edge are reversed.
        for pair in climb[..=leg].windows(2) {
            let Link {
                edge,
                near,
                far,
                direction,
            } = pair[0].link;
            self.links[pair[1].segment as usize] = Link {
                edge,
                near: far,
                far: near,
                direction: -direction,
            };
        }
        let first_leg = climb[0];
        let far = self.climbs[1 - side][0].entry;
        if entering >= line_edges {
            let direction = if side == 0 { direction } else { -direction } as i8;
            self.links[first_leg.segment as usize] = Link {
                edge: entering,
                near: first_leg.entry,
                far,
                direction,
            };
        } else {
            // Two segments join, and keep the link of the one that was not detached.
            self.starts.remove(entering + 1);
            if first_leg.entry == entering {
                self.links[first_leg.segment as usize] = self.links[far as usize];
            }
        }
    }

    /// The spans of the entering edge's cycle, with the direction of the flow along each.
    fn cycle_spans(&self, entering: u32, direction: i64) -> Cycle {
        let spans = |side: usize, sign: i8| {
            self.climbs[side]
                .iter()
                .map(move |leg| (leg.link.edge, sign * leg.link.direction))
        };
        let all = spans(0, -1)
            .chain(spans(1, 1))
            .chain([(entering, direction as i8)]);
        all.filter(|&(edge, _)| edge != NONE && edge >= self.line_edges())
            .collect()
    }
}
