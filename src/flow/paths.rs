//! Successive shortest paths, for problems in which only a few units must flow.
//!
//! Every edge's tension lies between the slopes on the two sides of its flow, so the cost of moving along an edge,
//! less the rise in potential, is never negative. Each step finds by Dijkstra's method the cheapest path from a node
//! with flow to spare to one that lacks some, and sends what fits. A step costs O(edges · log nodes).

use super::Ends;
use super::edge::{Cost, ENDLESS, Edges};
use super::meter::Meter;
use crate::answer::Stop;
use crate::problem::{Lists, MOST_TOTAL};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Potentials stay within three times the sum of |gain|, so below this sum all prices are exact as JavaScript numbers.
pub(super) const MOST_REACH: i64 = MOST_TOTAL / 8;

#[derive(PartialEq)]
pub(super) enum Routed {
    All,
    /// For each node, whether it lies in a set whose spare flow cannot all leave.
    Trapped(Vec<bool>),
}

/// Twice an edge, plus 1 to go along it backwards.
type Move = u32;

pub(super) struct Paths<'a, C> {
    /// The line's edges, then the spans, which all run forwards.
    pub edges: Edges<C>,
    pub potentials: Vec<i64>,
    spans: &'a [Ends],
    /// For each node, the moves out of it along spans.
    moves: Lists,
    /// What each move costs; `ENDLESS` or more if it cannot be made.
    tolls: Vec<i64>,
    spare: Vec<i64>,
    /// The search: each node's distance and last move, and the nodes that it has reached.
    distances: Vec<i64>,
    arrivals: Vec<Move>,
    reached: Vec<u32>,
}

impl<'a, C: Cost> Paths<'a, C> {
    /// `wanted[k]` more must flow past line edge `k`. Any move that has a negative cost must run forwards.
    pub fn new(edges: Edges<C>, spans: &'a [Ends], wanted: &[i64]) -> Self {
        let nodes = wanted.len() + 1;
        let moves = spans
            .iter()
            .zip(wanted.len() as u32..)
            .flat_map(|(&[from, to], edge)| [(from, 2 * edge), (to, 2 * edge + 1)]);
        let sides = edges.range(0, edges.flows.len() as u32).map(|(_, edge)| C::sides(edge));
        let mut paths = Self {
            tolls: sides.flat_map(|(below, above)| [above, -below]).collect(),
            edges,
            potentials: vec![0; nodes],
            spans,
            moves: Lists::grouped(nodes, moves),
            spare: wanted
                .iter()
                .chain(&[0])
                .zip([0].iter().chain(wanted))
                .map(|(after, before)| after - before)
                .collect(),
            distances: vec![i64::MAX; nodes],
            arrivals: vec![0; nodes],
            reached: Vec::new(),
        };
        let mut potentials = std::mem::take(&mut paths.potentials);
        for node in 0..nodes {
            paths.each_move(node as u32, |_, next, toll| {
                potentials[next as usize] = potentials[next as usize].min(potentials[node] + toll);
            });
        }
        Self { potentials, ..paths }
    }

    /// The nodes that a move leaves and reaches.
    #[inline(always)]
    fn ends(&self, step: Move) -> Ends {
        let (edge, back) = (step / 2, step as usize % 2);
        let ends =
            edge.checked_sub(self.spare.len() as u32 - 1).map_or([edge, edge + 1], |span| self.spans[span as usize]);
        [ends[back], ends[1 - back]]
    }

    /// Calls `visit(move, next node, toll)` for each move that can be made from `node`.
    #[inline(always)]
    fn each_move(&self, node: u32, mut visit: impl FnMut(Move, u32, i64)) {
        let line_edges = self.spare.len() as u32 - 1;
        for &step in self.moves.get(node as usize) {
            if self.tolls[step as usize] < ENDLESS {
                visit(
                    step,
                    self.spans[(step / 2 - line_edges) as usize][1 - step as usize % 2],
                    self.tolls[step as usize],
                );
            }
        }
        if node > 0 && self.tolls[2 * node as usize - 1] < ENDLESS {
            visit(2 * node - 1, node - 1, self.tolls[2 * node as usize - 1]);
        }
        if node < line_edges && self.tolls[2 * node as usize] < ENDLESS {
            visit(2 * node, node + 1, self.tolls[2 * node as usize]);
        }
    }

    pub fn route(&mut self, meter: &mut Meter) -> Result<Routed, Stop> {
        let (total, mut sent) = (self.spare.iter().map(|&spare| spare.max(0)).sum::<i64>(), 0);
        for source in 0..self.spare.len() {
            while self.spare[source] > 0 {
                let Some(sink) = self.search(source as u32, meter)? else {
                    return Ok(Routed::Trapped(self.distances.iter().map(|&distance| distance < i64::MAX).collect()));
                };
                let length = self.distances[sink as usize];
                for node in self.reached.drain(..) {
                    let distance = std::mem::replace(&mut self.distances[node as usize], i64::MAX);
                    self.potentials[node as usize] += (distance - length).min(0);
                }
                sent += self.send(source as u32, sink);
                meter.steps += 1;
                meter.report(|report| report.fraction = Some(sent as f64 / total as f64));
            }
        }
        Ok(Routed::All)
    }

    /// The nearest node that lacks flow.
    fn search(&mut self, source: u32, meter: &mut Meter) -> Result<Option<u32>, Stop> {
        let (mut distances, mut arrivals, mut reached) = (
            std::mem::take(&mut self.distances),
            std::mem::take(&mut self.arrivals),
            std::mem::take(&mut self.reached),
        );
        // Most moves cost nothing beyond the rise in potential, and the nodes that they reach skip the heap.
        let (mut level, mut distance, mut further) = (vec![source], 0, BinaryHeap::new());
        distances[source as usize] = 0;
        reached.push(source);
        let sink = loop {
            let node = if let Some(node) = level.pop() {
                node
            } else if let Some(Reverse((queued, node))) = further.pop() {
                if queued > distances[node as usize] {
                    continue;
                }
                distance = queued;
                node
            } else {
                break None;
            };
            if self.spare[node as usize] < 0 {
                break Some(node);
            }
            meter.spend(3 + self.moves.get(node as usize).len())?;
            let here = distance + self.potentials[node as usize];
            self.each_move(node, |step, next, toll| {
                let through = here + toll - self.potentials[next as usize];
                if through < distances[next as usize] {
                    if std::mem::replace(&mut distances[next as usize], through) == i64::MAX {
                        reached.push(next);
                    }
                    arrivals[next as usize] = step;
                    if through == distance { level.push(next) } else { further.push(Reverse((through, next))) }
                }
            });
        };
        (self.distances, self.arrivals, self.reached) = (distances, arrivals, reached);
        Ok(sink)
    }

    /// Sends as much as fits along the path that the search found, and returns that amount.
    fn send(&mut self, source: u32, sink: u32) -> i64 {
        let (mut path, mut node) = (Vec::new(), sink);
        let mut amount = self.spare[source as usize].min(-self.spare[sink as usize]);
        while node != source {
            let step = self.arrivals[node as usize];
            let (edge, way) = (step / 2, if step % 2 == 0 { 1 } else { -1 });
            self.edges.face(edge, way);
            C::ahead(self.edges.get(edge), way, |distance, _| amount = amount.min(distance));
            path.push((edge, way));
            node = self.ends(step)[0];
        }
        for (edge, way) in path {
            self.edges.flows[edge as usize] += way * amount;
            let (below, above) = C::sides(self.edges.get(edge));
            self.tolls[2 * edge as usize..][..2].copy_from_slice(&[above, -below]);
        }
        self.spare[source as usize] -= amount;
        self.spare[sink as usize] += amount;
        amount
    }
}
