//! Chooses the part of the line on which the [`local`](super::local) simplex method works next.
//!
//! A *round* picks violated edges among some nodes, and pivots on them. A *sweep* takes the line
//! block by block, towards the root of the tree, and stays with each block until a round makes no
//! pivot. A block fits the processor's cache, and takes only the rounds that it needs itself. Each
//! round after its first covers just the part where the last one pivoted, and that part may reach
//! back into the block before.
//!
//! The *line* is the network's nodes in a row: see [`flow`](crate::flow). The
//! [`pivots`](super::pivots) module says when an edge is *violated*.

use std::ops::Range;

/// How far the current sweep has got.
pub(in crate::flow) struct Blocks {
    /// The number of nodes on the whole line.
    nodes: u32,
    /// The number of nodes in a block.
    size: u32,
    /// How many nodes away from a pivot its effects are looked for.
    margin: u32,
    /// Whether sweeps go from the last node to the first.
    towards_zero: bool,
    /// How many blocks this sweep has begun.
    blocks_begun: u32,
    /// The nodes that the current block's rounds may cover.
    allowed: Range<u32>,
    /// The first and the last node at which the last round pivoted.
    pivoted: Option<[u32; 2]>,
    /// Whether this sweep has made no pivot so far.
    sweep_is_idle: bool,
    is_first_sweep: bool,
}

/// The nodes that the next round covers.
pub(in crate::flow) enum NextRound {
    /// A sweep begins with these nodes.
    Sweep(Range<u32>),
    /// The current sweep goes on with these nodes.
    Nodes(Range<u32>),
    /// A whole sweep made no pivot.
    Settled,
}

impl Blocks {
    pub fn new(nodes: u32, size: u32, margin: u32, towards_zero: bool) -> Self {
        Self {
            nodes,
            size,
            margin,
            towards_zero,
            blocks_begun: 0,
            allowed: 0..0,
            pivoted: None,
            sweep_is_idle: true,
            is_first_sweep: true,
        }
    }

    /// Notes a pivot on an edge between these nodes.
    pub fn note_pivot(&mut self, [from, to]: [u32; 2]) {
        let [low, high] = self.pivoted.unwrap_or([from, to]);
        self.pivoted = Some([low.min(from), high.max(to)]);
        self.sweep_is_idle = false;
    }

    /// The fraction of the line that the first sweep has reached, from 0 to 1.
    pub fn swept(&self) -> f64 {
        if self.is_first_sweep {
            f64::min(
                1.0,
                f64::from(self.blocks_begun * self.size) / f64::from(self.nodes),
            )
        } else {
            1.0
        }
    }

    /// These nodes with the margin on both sides.
    pub fn widened(&self, nodes: Range<u32>) -> Range<u32> {
        nodes.start.saturating_sub(self.margin)..self.nodes.min(nodes.end + self.margin)
    }

    /// Chooses the nodes of the next round. Each new sweep has blocks twice as long as the last.
    pub fn next(&mut self) -> NextRound {
        if let Some([low, high]) = self.pivoted.take() {
            let near = self.widened(low..high + 1);
            return NextRound::Nodes(
                near.start.max(self.allowed.start)..near.end.min(self.allowed.end),
            );
        }
        if self.blocks_begun * self.size >= self.nodes {
            if self.sweep_is_idle {
                return NextRound::Settled;
            }
            self.sweep_is_idle = true;
            self.is_first_sweep = false;
            self.blocks_begun = 0;
            self.size = self.nodes.min(2 * self.size);
        }
        let start = self.blocks_begun * self.size;
        let end = self.nodes.min((self.blocks_begun + 1) * self.size);
        // `start` and `end` count in the sweep's direction. This turns them into nodes.
        let oriented = |start: u32| {
            if self.towards_zero {
                self.nodes - end..self.nodes - start
            } else {
                start..end
            }
        };
        self.allowed = oriented(start.saturating_sub(self.size));
        self.blocks_begun += 1;
        if start == 0 {
            NextRound::Sweep(oriented(start))
        } else {
            NextRound::Nodes(oriented(start))
        }
    }
}
