//! The network simplex method for a long line, whose pivots stay local.
//!
//! Textbook codes update the potentials of half the tree at each pivot, which makes them quadratic
//! on a long line. Here a pivot touches only its own cycle. A round computes the potentials of a
//! block once, takes the most violated span of each *group* (spans of about one length, in about
//! one place) and every violated line edge, and tries each in turn on the tree as it then stands.
//! Distant pivots do not disturb each other, so a block takes few rounds.
//!
//! A round's time is in proportion to its block's nodes and spans, plus its pivots. Its potentials
//! may be wrong near the block's ends, which wastes only time: each pivot finds its own tension,
//! and a sweep that makes no pivot has had exact potentials throughout.
//!
//! [`blocks`](super::blocks) defines *block* and *sweep*, [`edge`](super::edge) *sides* and
//! *tension*, and [`flow`](crate::flow) *line edge* and *span*.

use super::blocks::{Blocks, NextRound};
use super::edge::{Edges, IN_TREE, violation};
use super::pivots::{Cycle, Pivots, Round};
use super::potentials::Potentials;
use super::tree::{Pivot, Tree};
use crate::answer::Stop;
use crate::flow::meter::Meter;
use crate::flow::numbers::Ends;
use crate::flow::tuning::SimplexTuning;
use std::ops::Range;

/// The most spans in a group. With more, a round on a dense network would price many spans for few
/// pivots.
const MAX_IN_GROUP: u32 = 64;
/// How far from a pivot its effects are looked for, as a multiple of the longest span's length.
const MARGIN_SPANS: u32 = 4;
/// What a line edge's violation is multiplied by, to rank it. It is so small that a block's line
/// edges are tried after its spans.
const LINE_WEIGHT: f32 = 1e-25;
/// The number of classes of length. Each covers a factor of 4, so these cover any 32-bit length.
const LENGTH_CLASSES: usize = 16;

/// What pricing needs of a span.
#[derive(Clone, Copy)]
struct PricedSpan {
    ends: Ends,
    sides: (i64, i64),
    group: u32,
    /// What its violation is multiplied by, to rank it.
    weight: f32,
}

/// Spans of about one length in about one place, of which a round tries only the most violated.
#[derive(Clone, Copy, Default)]
struct Group {
    size: u32,
    /// Its best span in this round, packed for comparison: the score in the high 32 bits, and the
    /// bitwise complement of the span's index in the low 32. It is 0 if there is none.
    best: u64,
}

/// The spanning tree and the pricing state of this variant.
pub(in crate::flow) struct Local {
    tree: Tree,
    potentials: Potentials,
    spans: Vec<PricedSpan>,
    /// The slopes on the two sides of the flow, for each line edge that is off the tree.
    line_sides: Vec<(i64, i64)>,
    groups: Vec<Group>,
    /// For each length class, the group that is filling in each stretch of the line. Group 0 stands
    /// for none.
    open_groups: [Vec<u32>; LENGTH_CLASSES],
    /// The edges to try in this round, each packed with its score by [`candidate`].
    candidates: Vec<u64>,
    /// Scratch space for `pick_spans`.
    violated: Vec<u32>,
    /// Where each *run* begins: a sequence of spans that are in the order of their first nodes, or
    /// all spans if there is no line.
    runs: Vec<usize>,
    /// The length of the longest span.
    max_span_length: u32,
    tuning: SimplexTuning,
    /// The progress of the current sweep. `None` before the first round, and after the method has
    /// settled or stopped.
    blocks: Option<Blocks>,
}

impl Local {
    /// Starts the method at `tree`. `tree_spans` are the spans that it holds already, which come
    /// before any that are added, and `extra_capacity` is how many more to reserve room for. See
    /// [`Potentials::new`] for `slope_sum`.
    pub fn new(
        tree: Tree,
        tree_spans: &[Ends],
        extra_capacity: usize,
        slope_sum: i128,
        tuning: SimplexTuning,
    ) -> Self {
        let usable_line_edges = if tree.uses_line() {
            tree.line_edges() as usize
        } else {
            0
        };
        let mut local = Self {
            potentials: Potentials::new(tree.line_edges() as usize + 1, slope_sum),
            line_sides: vec![(0, 0); usable_line_edges],
            tree,
            spans: Vec::with_capacity(tree_spans.len() + extra_capacity),
            // Group 0 counts as full, so that the first span in each stretch opens a new group.
            groups: vec![Group {
                size: MAX_IN_GROUP,
                ..Group::default()
            }],
            open_groups: Default::default(),
            candidates: Vec::new(),
            violated: Vec::new(),
            runs: Vec::new(),
            max_span_length: 0,
            tuning,
            blocks: None,
        };
        for &ends in tree_spans {
            local.add_span(ends, IN_TREE, 1.0);
        }
        local
    }

    /// Records a span for pricing, and puts it in a group and a run.
    fn add_span(&mut self, ends: Ends, sides: (i64, i64), weight: f32) {
        // The lengths in a class differ by a factor of up to 4. For each class the line is cut into
        // stretches, twice as long as the class's shortest length.
        let class = if self.tree.uses_line() {
            ends[0].abs_diff(ends[1]).max(1).ilog2() / 2
        } else {
            0
        };
        let place = if self.tree.uses_line() {
            ends[0].midpoint(ends[1])
        } else {
            ends[0]
        };
        let stretch = place as usize >> (2 * class + 1);
        let open = &mut self.open_groups[class as usize];
        if stretch >= open.len() {
            open.resize(stretch + 1, 0);
        }
        if self.groups[open[stretch] as usize].size == MAX_IN_GROUP {
            open[stretch] = self.groups.len() as u32;
            self.groups.push(Group::default());
        }
        self.groups[open[stretch] as usize].size += 1;
        if self
            .spans
            .last()
            .is_none_or(|last| self.tree.uses_line() && last.ends[0] > ends[0])
        {
            self.runs.push(self.spans.len());
        }
        self.max_span_length = self.max_span_length.max(ends[0].abs_diff(ends[1]));
        self.spans.push(PricedSpan {
            ends,
            sides,
            group: open[stretch],
            weight,
        });
    }

    /// Divides the line into blocks. It is one block if it is short, or if its edges are not used.
    fn new_blocks(&self) -> Blocks {
        let nodes = self.tree.line_edges() + 1;
        let nodes_in_cache = (u64::from(self.tuning.block_edges) * u64::from(nodes)
            / u64::from(self.tree.edges.len() + 1)) as u32;
        let size = nodes_in_cache
            .max(self.tuning.min_block_spans * self.max_span_length)
            .max(1);
        let is_one_block = !self.tree.uses_line() || size > nodes / 2;
        let (size, margin) = if is_one_block {
            (nodes, nodes)
        } else {
            (size, MARGIN_SPANS * self.max_span_length + 1)
        };
        Blocks::new(nodes, size, margin, self.tree.root == 0)
    }

    /// The spans of a run that start at one of `nodes`.
    fn spans_from(&self, run: usize, nodes: &Range<u32>) -> Range<usize> {
        let start = self.runs[run];
        let end = self.runs.get(run + 1).map_or(self.spans.len(), |&end| end);
        let count_before = |node: u32| {
            start + self.spans[start..end].partition_point(|priced| priced.ends[0] < node)
        };
        count_before(nodes.start)..count_before(nodes.end)
    }

    /// Adds to the candidates the most violated span of each group, among the spans at `indices`
    /// that are violated by more than `floor`.
    fn pick_spans(&mut self, indices: Range<usize>, floor: i64) {
        let Self {
            potentials,
            spans,
            groups,
            violated,
            ..
        } = self;
        violated.resize(violated.len().max(indices.len()), 0);
        let tension = potentials.tensions();
        let violated = &mut violated[..];
        let mut count = 0;
        for (priced, span) in spans[indices.clone()].iter().zip(indices.start as u32..) {
            violated[count] = span;
            count += usize::from(violation(tension(priced.ends), priced.sides) > floor);
        }
        // The list is rewritten in place as the groups that have a violated span.
        let mut violated_groups = 0;
        for k in 0..count {
            let span = violated[k];
            let priced = &spans[span as usize];
            let violation = violation(tension(priced.ends), priced.sides);
            // Positive floats are ordered as their bits are.
            let score = (violation as f32 * priced.weight).to_bits();
            let best = &mut groups[priced.group as usize].best;
            violated[violated_groups] = priced.group;
            violated_groups += usize::from(*best == 0);
            *best = (*best).max(u64::from(score) << 32 | u64::from(!span));
        }
        for &group in &violated[..violated_groups] {
            let best = std::mem::take(&mut groups[group as usize].best);
            self.candidates.push(candidate(
                f32::from_bits((best >> 32) as u32),
                self.tree.line_edges() + !(best as u32),
            ));
        }
    }

    /// Adds to the candidates each line edge that ends at one of `nodes`, and is violated by more
    /// than `floor`.
    fn pick_line_edges(&mut self, nodes: Range<u32>, floor: i64) {
        for edge in self.tree.line_edges_off_tree(nodes) {
            let violation = violation(
                self.potentials.tensions()([edge, edge + 1]),
                self.line_sides[edge as usize],
            );
            if violation > floor {
                self.candidates
                    .push(candidate(violation as f32 * LINE_WEIGHT, edge));
            }
        }
    }

    /// Pivots on an edge, if it still gains. Returns its cycle if that is unbounded.
    fn try_pivot(
        &mut self,
        edge: u32,
        floor: i64,
        blocks: &mut Blocks,
        meter: &mut Meter,
    ) -> Option<Cycle> {
        let line_edges = self.tree.line_edges();
        // An edge's index among the spans, or `None` for a line edge.
        let span = |edge: u32| edge.checked_sub(line_edges).map(|span| span as usize);
        let (ends, sides) = match span(edge) {
            Some(span) => (self.spans[span].ends, self.spans[span].sides),
            None => ([edge, edge + 1], self.line_sides[edge as usize]),
        };
        match self
            .tree
            .pivot(edge, ends, sides, floor, self.potentials.are_wide())
        {
            Pivot::Idle => {}
            Pivot::Unbounded(cycle) => return Some(cycle),
            Pivot::Left(leaving) => {
                meter.steps += 1;
                blocks.note_pivot(ends);
                if let Some(span) = span(edge) {
                    self.spans[span].sides = IN_TREE;
                }
                let sides = self.tree.edges.sides(leaving);
                match span(leaving) {
                    Some(span) => self.spans[span].sides = sides,
                    None => self.line_sides[leaving as usize] = sides,
                }
            }
        }
        None
    }
}

impl Pivots for Local {
    fn edges(&self) -> &Edges {
        &self.tree.edges
    }

    fn edges_mut(&mut self) -> &mut Edges {
        &mut self.tree.edges
    }

    fn potentials(&self) -> &Potentials {
        &self.potentials
    }

    fn add(&mut self, ends: Ends, weight: f32) {
        self.add_span(
            ends,
            self.tree.edges.sides(self.tree.edges.len() - 1),
            weight,
        );
    }

    fn round(&mut self, floor: i64, meter: &mut Meter) -> Result<Round, Stop> {
        let all_nodes = 0..self.tree.line_edges() + 1;
        let mut blocks = self.blocks.take().unwrap_or_else(|| self.new_blocks());
        let nodes = match blocks.next() {
            NextRound::Settled => return Ok(Round::Settled),
            NextRound::Sweep(nodes) => {
                self.set_all_potentials();
                meter.spend(all_nodes.len())?;
                nodes
            }
            NextRound::Nodes(nodes) => {
                self.tree
                    .set_potentials(&mut self.potentials, blocks.widened(nodes.clone()));
                nodes
            }
        };
        self.candidates.clear();
        self.pick_line_edges(nodes.clone(), floor);
        meter.spend(nodes.len())?;
        for run in 0..self.runs.len() {
            let spans = self.spans_from(run, &nodes);
            meter.spend(spans.len())?;
            self.pick_spans(spans, floor);
        }
        if nodes == all_nodes && self.candidates.is_empty() {
            return Ok(Round::Settled);
        }
        self.candidates.sort_unstable();
        for k in 0..self.candidates.len() {
            if let Some(cycle) = self.try_pivot(
                self.candidates[k] as u32 & EDGE_MASK,
                floor,
                &mut blocks,
                meter,
            ) {
                return Ok(Round::Unbounded(cycle));
            }
            meter.spend(self.tree.last_pivot_work())?;
        }
        let swept = blocks.swept();
        self.blocks = Some(blocks);
        Ok(Round::Unfinished { swept })
    }

    fn set_all_potentials(&mut self) {
        self.tree
            .set_potentials(&mut self.potentials, 0..self.tree.line_edges() + 1);
    }
}

/// The bits of a candidate that hold its edge. The greatest size of a problem keeps the number of
/// edges below 2^24.
const EDGE_MASK: u32 = (1 << 24) - 1;

/// Packs an edge into the low 24 bits, and the complement of its score's high 24 bits above them.
/// Candidates then sort with the highest score first, and then along the line.
fn candidate(score: f32, edge: u32) -> u64 {
    u64::from(!score.to_bits() >> 8) << 24 | u64::from(edge)
}
