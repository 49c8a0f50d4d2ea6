//! The spanning tree of the simplex method, and its pivot.
//!
//! The line edges that are off the tree cut the line into *segments*, each named by its first node. Every segment but
//! the root's hangs from another by one span, its *link*. Nothing else is stored: no depths, children or potentials.
//! A link names its parent by a node, so segments can split and join without telling their children, and a pivot
//! costs only a walk round its cycle, most of it along arrays.
//!
//! Invariants: an edge off the tree rests at a breakpoint. An edge on the tree that rests at one is on the piece that a
//! little more flow towards the root would put it on. That is as if each node sent an infinitesimal flow to the root,
//! so that every pivot lowers the cost and none can repeat. The order in which ties are offered to [`Step`] keeps it so.

use super::Ends;
use super::edge::{Cost, ENDLESS, Edges};
use super::marks::Marks;
use super::potentials::{FINE_BITS, Potentials};
use super::step::Step;

/// The work of one leg of a climb, in edges of the line.
const LEG_WORK: usize = 12;
const NONE: u32 = u32::MAX;

/// The span by which a segment hangs from its parent. The root's has no edge, and `near` is the root.
#[derive(Clone, Copy, Default)]
struct Link {
    edge: u32,
    /// Its end in the segment, and its end in the parent.
    near: u32,
    far: u32,
    /// 1 if the edge runs from `near` to `far`, else -1.
    way: i8,
}

/// A part of a climb to the root: along a segment from `entry` to `link.near`, then up the link.
#[derive(Clone, Copy)]
struct Leg {
    segment: u32,
    entry: u32,
    link: Link,
}

/// The spans of a cycle, each with the way that the cycle runs along it.
pub(super) type Cycle = Vec<(u32, i8)>;

pub(super) enum Pivot {
    /// The edge had nothing to gain.
    Idle,
    /// The edge that is now off the tree, which may be the one that entered.
    Left(u32),
    /// Flow round the cycle lowers the cost without end.
    Endless(Cycle),
}

pub(super) struct Tree<C> {
    /// The line's edges, then the spans.
    pub edges: Edges<C>,
    uses_line: bool,
    starts: Marks,
    /// For each segment, at its first node.
    links: Vec<Link>,
    /// For each segment, the stamp of the last climb that met it.
    seen: Vec<u32>,
    stamp: u32,
    /// The climbs from the two ends of the entering edge.
    climbs: [Vec<Leg>; 2],
    step: Step,
    walked: usize,
}

impl<C: Cost> Tree<C> {
    /// The tree that is the whole line. `edges` has no spans yet.
    pub fn line(edges: Edges<C>, root: u32) -> Self {
        Self::one_segment(edges.flows.len() + 1, edges, root)
    }

    /// The tree in which node `k` hangs from the last node by span `k`, which runs up if `ways[k]` is 1 and down if it
    /// is -1. The line's edges are never used.
    pub fn star(edges: Edges<C>, ways: &[i8]) -> Self {
        let hub = ways.len() as u32;
        let mut tree = Self { uses_line: false, ..Self::one_segment(ways.len() + 1, edges, hub) };
        tree.links[hub as usize] = tree.links[0];
        for (&way, node) in ways.iter().zip(0..) {
            tree.starts.insert(node + 1);
            tree.links[node as usize] = Link { edge: hub + node, near: node, far: hub, way };
        }
        tree
    }

    fn one_segment(nodes: usize, edges: Edges<C>, root: u32) -> Self {
        let mut links = vec![Link::default(); nodes];
        links[0] = Link { edge: NONE, near: root, far: NONE, way: 0 };
        let (starts, seen, climbs) = (Marks::new(nodes), vec![0; nodes], Default::default());
        Self { edges, uses_line: true, starts, links, seen, stamp: 0, climbs, step: Step::default(), walked: 0 }
    }

    pub fn line_edges(&self) -> u32 {
        self.links.len() as u32 - 1
    }

    pub fn uses_line(&self) -> bool {
        self.uses_line
    }

    /// The line edges that could enter the tree.
    pub fn line_edges_off_tree(&self) -> impl Iterator<Item = u32> {
        self.starts.iter().skip(1).take_while(|_| self.uses_line).map(|start| start - 1)
    }

    /// The work of the last call of `pivot`.
    pub fn last_walk(&self) -> usize {
        self.walked
    }

    /// Sets the potentials that make each tree edge's tension its slope.
    pub fn set_potentials(&self, potentials: &mut Potentials) {
        self.accumulate(&self.edges.slopes, &mut potentials.fine);
        if !potentials.coarse.is_empty() {
            let coarse: Vec<i64> = self.edges.slopes.iter().map(|slope| slope >> FINE_BITS).collect();
            self.accumulate(&coarse, &mut potentials.coarse);
        }
    }

    /// Sets `sums` to rise along each edge of the tree by its entry in `rises`, modulo 2^64.
    pub fn accumulate(&self, rises: &[i64], sums: &mut [i64]) {
        let (mut met, mut pending) = (vec![0u64; sums.len() / 64 + 1], Vec::new());
        for mut segment in self.starts.iter() {
            while met[segment as usize / 64] >> (segment % 64) & 1 == 0 {
                met[segment as usize / 64] |= 1 << (segment % 64);
                pending.push(segment);
                match self.links[segment as usize] {
                    Link { edge: NONE, .. } => break,
                    link => segment = self.starts.at_or_before(link.far),
                }
            }
            while let Some(segment) = pending.pop() {
                let link = self.links[segment as usize];
                let (start, near) = (segment as usize, link.near as usize);
                let last = sums.len().min(self.starts.after(segment) as usize) - 1;
                let at_near = match link.edge {
                    NONE => 0,
                    edge => sums[link.far as usize].wrapping_sub(rises[edge as usize] * i64::from(link.way)),
                };
                let mut sum = rises[start..near].iter().fold(at_near, |sum, &rise| sum.wrapping_sub(rise));
                for (entry, &rise) in sums[start..last].iter_mut().zip(&rises[start..last]) {
                    *entry = sum;
                    sum = sum.wrapping_add(rise);
                }
                sums[last] = sum;
            }
        }
    }

    fn fresh_stamp(&mut self) -> u32 {
        if self.stamp == u32::MAX {
            self.seen.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
        self.stamp
    }

    /// Climbs from both nodes in turn until the climbs meet. The last leg of each then lies in the segment where they
    /// do, and ends at the cycle's highest node with no link.
    fn climb(&mut self, ends: Ends) {
        let stamp = self.fresh_stamp();
        self.climbs.iter_mut().for_each(Vec::clear);
        let (mut next, mut side) = (ends, 0);
        let (segment, link) = loop {
            let entry = next[side];
            if entry != NONE {
                let segment = self.starts.at_or_before(entry);
                let link = self.links[segment as usize];
                self.climbs[side].push(Leg { segment, entry, link });
                if std::mem::replace(&mut self.seen[segment as usize], stamp) == stamp {
                    break (segment, link);
                }
                next[side] = link.far;
            }
            side = 1 - side;
        };
        self.walked = LEG_WORK * (self.climbs[0].len() + self.climbs[1].len());
        let ahead = &mut self.climbs[1 - side];
        while ahead[ahead.len() - 1].segment != segment {
            ahead.pop();
        }
        let [a, b] = [0, 1].map(|side| self.climbs[side][self.climbs[side].len() - 1].entry);
        let apex = link.near.clamp(a.min(b), a.max(b));
        for climb in &mut self.climbs {
            let last = climb.len() - 1;
            climb[last].link = Link { edge: NONE, near: apex, far: NONE, way: 0 };
        }
    }

    /// The rise in potential from the foot of a climb to its top.
    fn rise(&mut self, side: usize) -> i128 {
        let mut rise = 0;
        for &Leg { entry, link, .. } in &self.climbs[side] {
            let gap = &self.edges.slopes[entry.min(link.near) as usize..entry.max(link.near) as usize];
            self.walked += gap.len();
            rise += if entry < link.near { C::rise(gap) } else { -C::rise(gap) };
            if link.edge != NONE {
                rise += i128::from(self.edges.slopes[link.edge as usize] * i64::from(link.way));
            }
        }
        rise
    }

    /// Brings `edge`, which runs between `ends`, into the tree if a push round its cycle lowers the cost by more
    /// than `floor` for each unit.
    pub fn pivot(&mut self, edge: u32, ends: Ends, floor: i64) -> Pivot {
        let (below, above) = C::sides(self.edges.get(edge));
        self.climb(ends);
        let tension = self.rise(0) - self.rise(1);
        let (way, gain) = match (tension - i128::from(above), i128::from(below) - tension) {
            (gain, _) if gain > floor.into() && above < ENDLESS => (1, gain),
            (_, gain) if gain > floor.into() && below > -ENDLESS => (-1, gain),
            _ => return Pivot::Idle,
        };
        if way < 0 {
            self.climbs.swap(0, 1);
        }
        // From here on the flow comes down climb 0, crosses the entering edge, and goes up climb 1.
        self.edges.face(edge, way);
        self.step.begin(gain.min(ENDLESS.into()) as i64);
        self.offer_breakpoints(edge, way);
        let Some((passed, stop)) = self.step.end() else { return Pivot::Endless(self.cycle_spans(edge, way)) };
        passed.iter().for_each(|point| self.edges.cross(point.edge, point.way.into()));
        if stop.distance > 0 {
            self.edges.flows[edge as usize] += way * stop.distance;
            self.push(0, -stop.distance);
            self.push(1, stop.distance);
        }
        if stop.edge != edge {
            self.exchange(edge, way, stop.edge, stop.leg as usize % 2, stop.leg as usize / 2);
        }
        Pivot::Left(stop.edge)
    }

    /// Goes round the cycle against the flow, from its highest node.
    fn offer_breakpoints(&mut self, entering: u32, way: i64) {
        let (edges, step) = (&self.edges, &mut self.step);
        let span = |step: &mut Step, edge: u32, way: i64, leg: u32| {
            if edge != NONE {
                C::ahead(edges.get(edge), way, |distance, jump| step.offer(distance, jump, edge, way, leg));
            }
        };
        let gap = |step: &mut Step, from: u32, to: u32, leg: u32| {
            if from < to {
                offer_gap::<C, 1>(edges, from, to, leg, step)
            } else {
                offer_gap::<C, -1>(edges, to, from, leg, step)
            }
        };
        for (k, leg) in self.climbs[1].iter().enumerate().rev() {
            span(step, leg.link.edge, leg.link.way.into(), 2 * k as u32 + 1);
            gap(step, leg.entry, leg.link.near, 2 * k as u32 + 1);
        }
        span(step, entering, way, 0);
        for (k, leg) in self.climbs[0].iter().enumerate() {
            gap(step, leg.link.near, leg.entry, 2 * k as u32);
            span(step, leg.link.edge, (-leg.link.way).into(), 2 * k as u32);
        }
    }

    /// Sends `amount` up a climb.
    fn push(&mut self, side: usize, amount: i64) {
        for &Leg { entry, link, .. } in &self.climbs[side] {
            let along = if entry < link.near { amount } else { -amount };
            let gap = &mut self.edges.flows[entry.min(link.near) as usize..entry.max(link.near) as usize];
            gap.iter_mut().for_each(|flow| *flow += along);
            if link.edge != NONE {
                self.edges.flows[link.edge as usize] += amount * i64::from(link.way);
            }
        }
    }

    /// Cuts the tree at `leaving`, which lies on leg `leg` of climb `side`, and hangs what falls from `entering`.
    fn exchange(&mut self, entering: u32, way: i64, leaving: u32, side: usize, leg: usize) {
        let line_edges = self.line_edges();
        let climb = &mut self.climbs[side];
        if leaving < line_edges {
            // The segment splits, and its link stays with the part that does not fall.
            self.starts.insert(leaving + 1);
            if climb[leg].entry <= leaving {
                self.links[leaving as usize + 1] = self.links[climb[leg].segment as usize];
            } else {
                climb[leg].segment = leaving + 1;
            }
        }
        for pair in climb[..=leg].windows(2) {
            let Link { edge, near, far, way } = pair[0].link;
            self.links[pair[1].segment as usize] = Link { edge, near: far, far: near, way: -way };
        }
        let (foot, far) = (climb[0], self.climbs[1 - side][0].entry);
        if entering >= line_edges {
            let way = if side == 0 { way } else { -way } as i8;
            self.links[foot.segment as usize] = Link { edge: entering, near: foot.entry, far, way };
        } else {
            // Two segments join, and keep the link of the one that did not fall.
            self.starts.remove(entering + 1);
            if foot.entry == entering {
                self.links[foot.segment as usize] = self.links[far as usize];
            }
        }
    }

    fn cycle_spans(&self, entering: u32, way: i64) -> Cycle {
        let spans =
            |side: usize, sign: i8| self.climbs[side].iter().map(move |leg| (leg.link.edge, sign * leg.link.way));
        let all = spans(0, -1).chain(spans(1, 1)).chain([(entering, way as i8)]);
        all.filter(|&(edge, _)| edge != NONE && edge >= self.line_edges()).collect()
    }
}

/// Offers the breakpoints of the line edges `start..end`, along which the flow runs `WAY`, in the order against it.
#[inline(always)]
fn offer_gap<C: Cost, const WAY: i64>(edges: &Edges<C>, mut start: u32, mut end: u32, leg: u32, step: &mut Step) {
    // Which edges are within reach is as good as random, so a run of them is tested into a mask, with no branch.
    const RUN: u32 = 32;
    while start < end {
        let (low, high) =
            if WAY > 0 { (start.max(end.saturating_sub(RUN)), end) } else { (start, end.min(start + RUN)) };
        let (reach, mut mask) = (step.reach(), 0u32);
        let mut test = |(_, edge)| {
            let mut within = false;
            C::ahead(edge, WAY, |distance, _| within |= distance < reach);
            mask = 2 * mask + u32::from(within);
        };
        if WAY > 0 {
            edges.range(low, high).for_each(&mut test)
        } else {
            edges.range(low, high).rev().for_each(&mut test)
        }
        while mask != 0 {
            let edge = if WAY > 0 { high - 1 - mask.trailing_zeros() } else { low + mask.trailing_zeros() };
            C::ahead(edges.get(edge), WAY, |distance, jump| step.offer(distance, jump, edge, WAY, leg));
            mask &= mask - 1;
        }
        (start, end) = if WAY > 0 { (start, low) } else { (high, end) };
    }
}
