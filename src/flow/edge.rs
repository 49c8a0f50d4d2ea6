//! The two kinds of edge. Each has a flow, and a cost that is convex and linear in pieces.
//!
//! An edge's *slope* is that of the piece which holds its flow. Pieces meet at *breakpoints*, where the slope jumps.
//! A *way* is 1 to raise the flow and -1 to lower it.

/// A slope that no flow pays: the jump to it ends any step.
pub(super) const WALL: i64 = 1 << 62;
/// More than any flow, and than any gain that a step works with.
pub(super) const ENDLESS: i64 = 1 << 61;

#[derive(Clone, Copy)]
pub(super) struct Edge<C> {
    pub flow: i64,
    pub slope: i64,
    pub cost: C,
}

/// Edges with each field in an array of its own, since most walks read only one.
pub(super) struct Edges<C> {
    pub flows: Vec<i64>,
    pub slopes: Vec<i64>,
    pub costs: Vec<C>,
}

impl<C: Cost> Edges<C> {
    /// The line's edges, with room for some spans.
    pub fn new(line: impl ExactSizeIterator<Item = Edge<C>>, spans: usize) -> Self {
        let room = line.len() + spans;
        let mut fields = (Vec::with_capacity(room), Vec::with_capacity(room), Vec::with_capacity(room));
        fields.extend(line.map(|edge| (edge.flow, edge.slope, edge.cost)));
        Self { flows: fields.0, slopes: fields.1, costs: fields.2 }
    }

    pub fn push(&mut self, edge: Edge<C>) {
        self.flows.push(edge.flow);
        self.slopes.push(edge.slope);
        self.costs.push(edge.cost);
    }

    pub fn get(&self, edge: u32) -> Edge<C> {
        Edge { flow: self.flows[edge as usize], slope: self.slopes[edge as usize], cost: self.costs[edge as usize] }
    }

    pub fn range(&self, start: u32, end: u32) -> impl DoubleEndedIterator<Item = (u32, Edge<C>)> {
        let range = start as usize..end as usize;
        let fields = self.flows[range.clone()].iter().zip(&self.slopes[range.clone()]).zip(&self.costs[range]);
        (start..end).zip(fields.map(|((&flow, &slope), &cost)| Edge { flow, slope, cost }))
    }

    /// Moves an edge to its next piece.
    pub fn cross(&mut self, edge: u32, way: i64) {
        self.costs[edge as usize].cross(&mut self.slopes[edge as usize], way);
    }

    /// Puts an edge on the piece that lies `way` from its flow, which must not be a wall.
    pub fn face(&mut self, edge: u32, way: i64) {
        let (below, above) = C::sides(self.get(edge));
        while self.slopes[edge as usize] != if way > 0 { above } else { below } {
            self.cross(edge, way);
        }
    }
}

/// What an edge knows of the pieces beside its own.
pub(super) trait Cost: Copy {
    /// The sum of some slopes along the line.
    fn rise(slopes: &[i64]) -> i128;

    /// The slopes just below and just above the flow, which differ where it rests at a breakpoint.
    fn sides(edge: Edge<Self>) -> (i64, i64);

    /// Calls `found(distance, jump)` for the breakpoints that lie `way` from the flow, the nearest first.
    /// A distance of `i64::MAX` is no breakpoint.
    fn ahead(edge: Edge<Self>, way: i64, found: impl FnMut(i64, i64));

    fn cross(&mut self, slope: &mut i64, way: i64);
}

/// Any flow, at one slope below 0 and another above.
#[derive(Clone, Copy)]
pub(super) struct Kinked {
    /// From this piece's slope to the other's: positive on the lower piece.
    jump: i64,
}

impl Kinked {
    /// A flow of 0 starts on the lower piece. Only one of the slopes may be a wall.
    pub fn edge(flow: i64, below: i64, above: i64) -> Edge<Self> {
        let (slope, other) = if flow > 0 { (above, below) } else { (below, above) };
        Edge { flow, slope, cost: Self { jump: other - slope } }
    }
}

impl Cost for Kinked {
    fn rise(slopes: &[i64]) -> i128 {
        slopes.iter().sum::<i64>().into()
    }

    fn sides(Edge { flow, slope, cost }: Edge<Self>) -> (i64, i64) {
        if flow == 0 { (slope + cost.jump.min(0), slope + cost.jump.max(0)) } else { (slope, slope) }
    }

    #[inline(always)]
    fn ahead(Edge { flow, cost, .. }: Edge<Self>, way: i64, mut found: impl FnMut(i64, i64)) {
        // Whether the breakpoint lies behind is as good as random, so it is a mask rather than a branch.
        let behind = (way * cost.jump - 1) >> 63;
        found(((-way * flow) | behind) & i64::MAX, way * cost.jump);
    }

    fn cross(&mut self, slope: &mut i64, _: i64) {
        *slope += self.jump;
        self.jump = -self.jump;
    }
}

/// A flow from 0 to `capacity` at one slope. Outside those bounds it pays a penalty for each unit.
#[derive(Clone, Copy)]
pub(super) struct Bounded {
    pub capacity: i64,
    /// `WALL` where the bounds are hard. Otherwise the slope within them is 0.
    penalty: i64,
}

impl Bounded {
    pub fn hard(flow: i64, capacity: i64, slope: i64) -> Edge<Self> {
        Edge { flow, slope, cost: Self { capacity, penalty: WALL } }
    }

    /// A flow at a breakpoint starts on the piece that lies `way` from it.
    pub fn soft(flow: i64, capacity: i64, penalty: i64, way: i64) -> Edge<Self> {
        let side = i64::from(2 * flow + way > 2 * capacity) - i64::from(2 * flow + way < 0);
        Edge { flow, slope: side * penalty, cost: Self { capacity, penalty } }
    }

    /// -1 on the piece below the bounds, 0 within them and 1 above.
    pub fn side(edge: Edge<Self>) -> i64 {
        if edge.cost.penalty == WALL { 0 } else { edge.slope.signum() }
    }
}

impl Cost for Bounded {
    fn rise(slopes: &[i64]) -> i128 {
        slopes.iter().map(|&slope| i128::from(slope)).sum()
    }

    fn sides(Edge { flow, slope, cost }: Edge<Self>) -> (i64, i64) {
        let within = if cost.penalty == WALL { slope } else { 0 };
        let beyond = |at_bound: bool| if at_bound { cost.penalty } else { 0 };
        (within - beyond(flow == 0), within + beyond(flow == cost.capacity))
    }

    #[inline(always)]
    fn ahead(edge: Edge<Self>, way: i64, mut found: impl FnMut(i64, i64)) {
        let to_far_bound = if way > 0 { edge.cost.capacity - edge.flow } else { edge.flow };
        let side = way * Self::side(edge);
        if side < 0 {
            found(to_far_bound - edge.cost.capacity, edge.cost.penalty);
        }
        if side <= 0 {
            // A step never leaves the bounds in passing: that takes a pivot of its own.
            found(to_far_bound, WALL);
        }
    }

    fn cross(&mut self, slope: &mut i64, way: i64) {
        *slope += way * self.penalty;
    }
}
