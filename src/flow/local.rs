//! The network simplex method, in rounds.
//!
//! An edge off the tree is *violated* when its tension lies outside the slopes on the two sides of its breakpoint,
//! and a flow is optimal once none is. Textbook codes update the potentials of half the tree at each pivot, which
//! makes them quadratic on a long line. Here a pivot touches only its own cycle. A round computes all the potentials
//! once, takes the most violated span of each *group* (spans of about one length, in about one place) and every
//! violated line edge, and tries each in turn on the tree as it then stands. Distant pivots do not disturb each other,
//! so the number of rounds hardly grows with the length of the line.
//!
//! A round costs O(nodes + spans) and its pivots.

use super::Ends;
use super::edge::{Cost, Edge, WALL};
use super::meter::Meter;
use super::potentials::Potentials;
use super::tree::{Cycle, Pivot, Tree};
use crate::answer::Stop;
use std::ops::Range;

/// With larger groups, a round on a dense network would price many spans for few pivots.
const MOST_IN_GROUP: u32 = 64;
/// A round prices this many spans for each node, and more only if none of them is violated.
const BATCH_PER_NODE: usize = 4;
/// A round's pivots are made block by block, of 2^this nodes, so that their edges stay in the processor's cache.
const BLOCK_BITS: u32 = 12;
/// So small that a block's line edges are tried after its spans.
const LINE_WEIGHT: f32 = 1e-25;
/// Sides that no tension violates.
const IN_TREE: (i64, i64) = (-WALL, WALL);

/// What pricing needs of a span.
#[derive(Clone, Copy)]
struct Offer {
    ends: Ends,
    sides: (i64, i64),
    group: u32,
    /// What its violation is multiplied by, to rank it.
    weight: f32,
}

#[derive(Clone, Copy, Default)]
struct Group {
    size: u32,
    /// Its best span in this round, if `score` is above 0.
    best: u32,
    score: f32,
}

pub(super) enum Round {
    /// No edge is violated by more than the floor.
    Settled,
    Pivoted,
    Endless(Cycle),
}

pub(super) struct Simplex<C> {
    pub tree: Tree<C>,
    /// As of the start of the last round.
    pub potentials: Potentials,
    offers: Vec<Offer>,
    groups: Vec<Group>,
    /// For each length class, the group that is filling in each stretch of the line. Group 0 stands for none.
    open_groups: [Vec<u32>; 16],
    /// Each edge to try in this round, in the low half, under the key that orders them.
    candidates: Vec<u64>,
    violated: Vec<u32>,
    /// Where pricing goes on.
    next_span: usize,
}

fn violation(tension: i64, (below, above): (i64, i64)) -> i64 {
    (tension - above).max(below - tension)
}

impl<C: Cost> Simplex<C> {
    /// The tree may hold spans already, and they come before any that are added. See [`Potentials::new`] for `slope_sum`.
    pub fn new(tree: Tree<C>, tree_spans: &[Ends], more_spans: usize, slope_sum: i128) -> Self {
        let mut simplex = Self {
            potentials: Potentials::new(tree.line_edges() as usize + 1, slope_sum),
            tree,
            offers: Vec::with_capacity(tree_spans.len() + more_spans),
            groups: vec![Group { size: MOST_IN_GROUP, ..Group::default() }],
            open_groups: Default::default(),
            candidates: Vec::new(),
            violated: Vec::new(),
            next_span: 0,
        };
        tree_spans.iter().for_each(|&ends| simplex.offer(ends, IN_TREE, 1.0));
        simplex
    }

    /// Adds a span off the tree, with its flow at a breakpoint.
    pub fn add(&mut self, ends: Ends, edge: Edge<C>, weight: f32) {
        self.tree.edges.push(edge);
        self.offer(ends, C::sides(edge), weight);
    }

    fn offer(&mut self, ends: Ends, sides: (i64, i64), weight: f32) {
        // The lengths of a class differ by a factor of up to 4, and its stretches are twice the shortest.
        let class = if self.tree.uses_line() { ends[0].abs_diff(ends[1]).max(1).ilog2() / 2 } else { 0 };
        let place = if self.tree.uses_line() { ends[0].midpoint(ends[1]) } else { ends[0] };
        let stretch = place as usize >> (2 * class + 1);
        let open = &mut self.open_groups[class as usize];
        if stretch >= open.len() {
            open.resize(stretch + 1, 0);
        }
        if self.groups[open[stretch] as usize].size == MOST_IN_GROUP {
            open[stretch] = self.groups.len() as u32;
            self.groups.push(Group::default());
        }
        self.groups[open[stretch] as usize].size += 1;
        self.offers.push(Offer { ends, sides, group: open[stretch], weight });
    }

    /// One round, on the edges that are violated by more than `floor`.
    pub fn round(&mut self, floor: i64, meter: &mut Meter) -> Result<Round, Stop> {
        self.tree.set_potentials(&mut self.potentials);
        self.candidates.clear();
        self.pick_line_edges(floor);
        meter.spend(self.tree.line_edges() as usize)?;
        // Where spans far outnumber nodes, fresh potentials are cheaper than pricing them all.
        let (mut unpriced, batch) = (self.offers.len(), self.batch());
        while unpriced > 0 {
            let start = self.next_span % self.offers.len();
            self.next_span = self.offers.len().min(start + batch);
            self.pick_spans(start..self.next_span, floor);
            meter.spend(self.next_span - start)?;
            unpriced = if self.candidates.is_empty() { unpriced.saturating_sub(self.next_span - start) } else { 0 };
        }
        self.candidates.sort_unstable();
        for k in 0..self.candidates.len() {
            if let Some(cycle) = self.enter(self.candidates[k] as u32 & EDGE_MASK, floor, meter) {
                return Ok(Round::Endless(cycle));
            }
            meter.spend(self.tree.last_walk())?;
        }
        Ok(if self.candidates.is_empty() { Round::Settled } else { Round::Pivoted })
    }

    /// How many spans are priced at a time.
    pub fn batch(&self) -> usize {
        BATCH_PER_NODE * self.tree.line_edges() as usize + MOST_IN_GROUP as usize
    }

    fn pick_spans(&mut self, spans: Range<usize>, floor: i64) {
        let Self { potentials, offers, groups, violated, .. } = self;
        let violation = |offer: &Offer| violation(potentials.tension(offer.ends), offer.sides);
        violated.resize(violated.len().max(spans.len()), 0);
        let mut count = 0;
        for (offer, span) in offers[spans.clone()].iter().zip(spans.start as u32..) {
            violated[count] = span;
            count += usize::from(violation(offer) > floor);
        }
        // The list is rewritten in place as the groups that have a violated span.
        let mut hit = 0;
        for k in 0..count {
            let span = violated[k];
            let offer = &offers[span as usize];
            let (group, score) = (&mut groups[offer.group as usize], violation(offer) as f32 * offer.weight);
            violated[hit] = offer.group;
            hit += usize::from(group.score == 0.0);
            if score > group.score {
                (group.best, group.score) = (span, score);
            }
        }
        for &group in &violated[..hit] {
            let group = &mut groups[group as usize];
            // Spans as long as a block go before all blocks: their pivots settle much of what lies under them.
            let [from, to] = offers[group.best as usize].ends;
            let block = if from.abs_diff(to) >> (BLOCK_BITS - 2) > 0 { 0 } else { 1 + (from >> BLOCK_BITS) };
            self.candidates.push(candidate(block, group.score, self.tree.line_edges() + group.best));
            group.score = 0.0;
        }
    }

    fn pick_line_edges(&mut self, floor: i64) {
        for edge in self.tree.line_edges_off_tree() {
            let violation = violation(self.potentials.tension([edge, edge + 1]), C::sides(self.tree.edges.get(edge)));
            if violation > floor {
                self.candidates.push(candidate(1 + (edge >> BLOCK_BITS), violation as f32 * LINE_WEIGHT, edge));
            }
        }
    }

    fn enter(&mut self, edge: u32, floor: i64, meter: &mut Meter) -> Option<Cycle> {
        let line_edges = self.tree.line_edges();
        let span = |edge: u32| edge.checked_sub(line_edges).map(|span| span as usize);
        let ends = span(edge).map_or([edge, edge + 1], |span| self.offers[span].ends);
        match self.tree.pivot(edge, ends, floor) {
            Pivot::Idle => {}
            Pivot::Endless(cycle) => return Some(cycle),
            Pivot::Left(left) => {
                meter.steps += 1;
                if let Some(span) = span(edge) {
                    self.offers[span].sides = IN_TREE;
                }
                if let Some(span) = span(left) {
                    self.offers[span].sides = C::sides(self.tree.edges.get(left));
                }
            }
        }
        None
    }
}

/// The stated limits keep the edges below 2^24.
const EDGE_MASK: u32 = (1 << 24) - 1;

/// Sorts by block, then with the highest score first, then along the line.
fn candidate(block: u32, score: f32, edge: u32) -> u64 {
    u64::from(block) << 48 | u64::from(!score.to_bits() >> 8) << 24 | u64::from(edge)
}
