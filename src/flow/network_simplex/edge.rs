//! The edges of the simplex method. Each has a flow, and a cost that is convex and linear in
//! pieces.
//!
//! An edge's *slope* is that of the piece which holds its flow. Pieces meet at *breakpoints*, where
//! the slope jumps. A *direction* is 1 to raise the flow and -1 to lower it. An edge's *sides* are
//! the slopes just below and just above its flow, and its *tension* is the rise in potential along
//! it.

use std::hint::select_unpredictable;
use std::ops::Range;

/// A jump in slope that no gain pays for, which makes its breakpoint a hard bound.
pub(in crate::flow) const INFINITE_JUMP: i64 = 1 << 62;
/// A flow far past any real one.
pub(in crate::flow) const INFINITE_FLOW: i64 = 1 << 59;
/// The cap on the gain of a pivot for each unit of flow. It is below `INFINITE_JUMP`, so no pivot
/// passes a hard bound.
pub(in crate::flow) const INFINITE_GAIN: i64 = 1 << 61;

/// The sides that are stored for a tree edge. No tension lies outside them, so the edge is never
/// chosen to enter the tree.
pub(in crate::flow) const IN_TREE: (i64, i64) = (-INFINITE_JUMP, INFINITE_JUMP);

/// How far a tension lies outside an edge's sides. It is 0 or less if it lies between them.
#[inline(always)]
pub(in crate::flow) fn violation(tension: i64, (below, above): (i64, i64)) -> i64 {
    tension.wrapping_sub(above).max(below.wrapping_sub(tension))
}

/// A flow at which an edge's slope rises, and by how much.
#[derive(Clone, Copy)]
pub(in crate::flow) struct Breakpoint {
    pub flow: i64,
    pub jump: i64,
}

/// The marker that separates the breakpoints of one edge from those of the next.
const SENTINEL: Breakpoint = Breakpoint {
    flow: INFINITE_FLOW,
    jump: 0,
};

/// All the edges. Each field has an array of its own, since most loops read only one or two.
pub(in crate::flow) struct Edges {
    pub flows: Vec<i64>,
    pub slopes: Vec<i64>,
    /// The flows at which each edge's piece begins and ends.
    lows: Vec<i64>,
    highs: Vec<i64>,
    /// Where the breakpoint that ends each edge's piece stands in `breakpoints`.
    upper_breakpoints: Vec<u32>,
    /// The breakpoints of all edges, with a `SENTINEL` before and after those of each.
    breakpoints: Vec<Breakpoint>,
}

impl Edges {
    pub fn with_capacity(edges: usize, breakpoints: usize) -> Self {
        let [flows, slopes, lows, highs] = std::array::from_fn(|_| Vec::with_capacity(edges));
        let mut breakpoints = Vec::with_capacity(breakpoints + edges + 1);
        breakpoints.push(SENTINEL);
        Self {
            flows,
            slopes,
            lows,
            highs,
            upper_breakpoints: Vec::with_capacity(edges),
            breakpoints,
        }
    }

    pub fn len(&self) -> u32 {
        self.flows.len() as u32
    }

    /// Adds an edge with `slope` below all its breakpoints, which come in rising order. A flow at a
    /// breakpoint starts on the piece above it if `direction` is 1, and on the piece below if it is
    /// -1.
    #[inline(always)]
    pub fn push(&mut self, flow: i64, direction: i64, mut slope: i64, breakpoints: &[Breakpoint]) {
        let mut above = self.breakpoints.len();
        for point in breakpoints {
            let passed = point.flow < flow + i64::from(direction > 0);
            slope += point.jump * i64::from(passed);
            above += usize::from(passed);
            self.breakpoints.push(*point);
        }
        self.breakpoints.push(SENTINEL);
        self.flows.push(flow);
        self.slopes.push(slope);
        self.lows.push(self.piece_start(above));
        self.highs.push(self.breakpoints[above].flow);
        self.upper_breakpoints.push(above as u32);
    }

    /// The flow at which a piece begins, given the index of the breakpoint that ends it.
    #[inline(always)]
    fn piece_start(&self, above: usize) -> i64 {
        let flow = self.breakpoints[above - 1].flow;
        select_unpredictable(flow == SENTINEL.flow, -INFINITE_FLOW, flow)
    }

    /// The slopes just below and just above the flow, which differ where it rests at a breakpoint.
    #[inline]
    pub fn sides(&self, edge: u32) -> (i64, i64) {
        let flow = self.flows[edge as usize];
        let slope = self.slopes[edge as usize];
        let (before, after) = self
            .breakpoints
            .split_at(self.upper_breakpoints[edge as usize] as usize);
        let jump = |point: &Breakpoint| (point.flow == flow).then_some(point.jump);
        let below = before
            .iter()
            .rev()
            .map_while(jump)
            .fold(slope, |slope, jump| slope - jump);
        let above = after
            .iter()
            .map_while(jump)
            .fold(slope, |slope, jump| slope + jump);
        (below, above)
    }

    /// The [`distance`](Self::distance) of each of a range of edges.
    #[inline(always)]
    pub fn distances(
        &self,
        edges: Range<u32>,
        direction: i64,
    ) -> impl DoubleEndedIterator<Item = i64> + ExactSizeIterator {
        let edges = edges.start as usize..edges.end as usize;
        let (from, to) = if direction > 0 {
            (&self.flows, &self.highs)
        } else {
            (&self.lows, &self.flows)
        };
        from[edges.clone()]
            .iter()
            .zip(&to[edges])
            .map(|(from, to)| to - from)
    }

    /// How far an edge's flow can move in `direction` before its piece ends; about `INFINITE_FLOW`
    /// if the piece has no end.
    #[inline(always)]
    pub fn distance(&self, edge: u32, direction: i64) -> i64 {
        let flow = self.flows[edge as usize];
        let low = self.lows[edge as usize];
        let high = self.highs[edge as usize];
        select_unpredictable(direction > 0, high - flow, flow - low)
    }

    /// The jump at the breakpoint that ends an edge's piece in `direction`.
    #[inline(always)]
    pub fn jump(&self, edge: u32, direction: i64) -> i64 {
        self.breakpoints
            [self.upper_breakpoints[edge as usize] as usize - usize::from(direction < 0)]
        .jump
    }

    /// Moves an edge to its next piece in `direction`, and returns the distance from its flow to
    /// the far end of that piece. The flow does not change.
    #[inline(always)]
    pub fn cross(&mut self, edge: u32, direction: i64) -> i64 {
        self.slopes[edge as usize] += direction * self.jump(edge, direction);
        let edge = edge as usize;
        let above = self.upper_breakpoints[edge].wrapping_add(direction as u32);
        self.upper_breakpoints[edge] = above;
        self.lows[edge] = self.piece_start(above as usize);
        self.highs[edge] = self.breakpoints[above as usize].flow;
        self.distance(edge as u32, direction)
    }

    /// Puts an edge whose flow rests at a breakpoint on the piece that lets it move in `direction`.
    pub fn enter_piece(&mut self, edge: u32, direction: i64) {
        while self.distance(edge, direction) == 0 {
            self.cross(edge, direction);
        }
    }
}
