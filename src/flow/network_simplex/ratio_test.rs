//! The long-step ratio test, which finds how far to push round a cycle: past every breakpoint until
//! the jumps have used up the gain.
//!
//! A tournament among the cycle's edges yields the breakpoints in order. Each match has eight
//! players, and is played without a branch, since the winner is unpredictable.
//! [`edge`](super::edge) defines *breakpoint*, *jump* and *direction*, and
//! [`flow`](crate::flow) defines *line edge*. A breakpoint's *distance* is the flow that must be
//! pushed to reach it.

use super::edge::{Edges, INFINITE_FLOW};

/// The number of players in a match. Eight keys fill a line of the processor's cache.
const PLAYERS: usize = 8;

/// An upper bound on the number of rounds in the tournament of any cycle.
const MAX_ROUNDS: usize = 16;

/// Where a step, the push of flow round a cycle, ends.
pub(in crate::flow) struct StepEnd {
    /// The amount of flow that is pushed.
    pub distance: i64,
    /// The edge whose breakpoint ends the step. It leaves the tree.
    pub edge: u32,
    /// That edge's position among the cycle's edges, from 0, in the order in which they were added.
    pub place: usize,
    /// Whether any breakpoint was passed on the way.
    pub passed_any: bool,
}

/// The tournament tree of one cycle. It is kept between pivots to save allocations.
#[derive(Default)]
pub(in crate::flow) struct RatioTest {
    /// The cycle's edges, then the winners of each round of matches, every round filled up to whole
    /// matches. A key is eight times a distance, plus the player's seat in its match, which breaks
    /// ties.
    keys: Vec<i64>,
    /// What each key stands for. For an edge of the cycle: twice its number, plus 1 if the flow
    /// runs along it. For a winner: the index here of the edge that won.
    labels: Vec<u32>,
    /// The number of edges in the cycle.
    edge_count: usize,
    /// The index in `keys` at which each round's winners start. The last holds the overall winner.
    rounds: Vec<usize>,
}

/// The key of a player at this distance and this place in its round.
fn key(distance: i64, place: usize) -> i64 {
    distance * PLAYERS as i64 + (place % PLAYERS) as i64
}

impl RatioTest {
    /// Starts a new cycle, and makes room for up to `edges` edges.
    pub fn begin(&mut self, edges: usize) {
        // The winners of all rounds, and a match of padding for each round.
        let capacity = edges + edges / (PLAYERS - 1) + MAX_ROUNDS * PLAYERS;
        if self.keys.len() < capacity {
            self.keys.resize(capacity, 0);
            self.labels.resize(capacity, 0);
        }
        self.edge_count = 0;
    }

    /// Adds one edge, along which the flow runs in `direction`. Of two breakpoints at one distance,
    /// the one added first comes first.
    #[inline(always)]
    pub fn add(&mut self, edges: &Edges, edge: u32, direction: i64) {
        self.keys[self.edge_count] = key(edges.distance(edge, direction), self.edge_count);
        self.labels[self.edge_count] = 2 * edge + u32::from(direction > 0);
        self.edge_count += 1;
    }

    /// Adds the line edges that the flow passes from node `from` to node `to`, the last first.
    #[inline(always)]
    pub fn add_line(&mut self, edges: &Edges, from: u32, to: u32) {
        let places = self.edge_count..self.edge_count + from.abs_diff(to) as usize;
        self.edge_count = places.end;
        let seats = self.keys[places.clone()]
            .iter_mut()
            .zip(&mut self.labels[places.clone()])
            .zip(places);
        if from < to {
            for (((slot, label), place), (distance, edge)) in
                seats.zip(edges.distances(from..to, 1).zip(from..to).rev())
            {
                *slot = key(distance, place);
                *label = 2 * edge + 1;
            }
        } else {
            for (((slot, label), place), (distance, edge)) in
                seats.zip(edges.distances(to..from, -1).zip(to..from))
            {
                *slot = key(distance, place);
                *label = 2 * edge;
            }
        }
    }

    /// Finds where the step ends. It moves the edges across the breakpoints that the step passes,
    /// but does not change their flows. `gain` is what a unit of flow gains at the start. Returns
    /// `None` if the step has no end.
    pub fn find_step(&mut self, edges: &mut Edges, mut gain: i64) -> Option<StepEnd> {
        let Self {
            keys,
            labels,
            rounds,
            ..
        } = self;
        let mut start = 0;
        let mut players = self.edge_count;
        rounds.clear();
        // The first round is played even with one player, so that there is always a winner.
        while players > 1 || start == 0 {
            keys[start + players..][..PLAYERS].fill(i64::MAX);
            let matches = players.div_ceil(PLAYERS);
            let next = start + players.next_multiple_of(PLAYERS);
            for k in 0..matches {
                play(keys, labels, start, k, next);
            }
            rounds.push(next);
            start = next;
            players = matches;
        }
        let mut passed_any = false;
        loop {
            let distance = keys[start] >> PLAYERS.ilog2();
            let mut place = labels[start] as usize;
            if distance > INFINITE_FLOW / 2 {
                return None;
            }
            let edge = labels[place] / 2;
            let direction = 2 * i64::from(labels[place] % 2) - 1;
            gain -= edges.jump(edge, direction);
            if gain <= 0 {
                return Some(StepEnd {
                    distance,
                    edge,
                    place,
                    passed_any,
                });
            }
            passed_any = true;
            // The edge competes again with its next breakpoint, so its matches are replayed.
            keys[place] = key(edges.cross(edge, direction), place);
            let mut start = 0;
            for &next in &*rounds {
                place /= PLAYERS;
                play(keys, labels, start, place, next);
                start = next;
            }
        }
    }
}

/// Plays match `k` of the round at `start`, and seats its winner in the round at `next`.
#[inline(always)]
fn play(keys: &mut [i64], labels: &mut [u32], start: usize, k: usize, next: usize) {
    let first = start + PLAYERS * k;
    let &[a, b, c, d, e, f, g, h] = &keys[first..first + PLAYERS] else {
        unreachable!()
    };
    let min_key = (a.min(b).min(c.min(d))).min(e.min(f).min(g.min(h)));
    let winner = first + min_key as usize % PLAYERS;
    keys[next + k] = key(min_key >> PLAYERS.ilog2(), k);
    labels[next + k] = if start == 0 {
        winner as u32
    } else {
        labels[winner]
    };
}
