//! Successive shortest paths, for problems in which only a few units must flow.
//!
//! Every edge's tension lies between the slopes on the two sides of its flow, so the cost of moving along an edge,
//! less the rise in potential, is never negative. Each step finds by Dijkstra's method the cheapest path from a node
//! with flow to spare to one that lacks some, and sends what fits. A step costs O(edges + nodes · log of the total gain).

use super::Ends;
use super::edge::{Cost, ENDLESS, Edges};
use super::meter::Meter;
use super::queue::Queue;
use crate::answer::Stop;
use crate::problem::{Lists, MOST_TOTAL};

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
    /// For each node, the moves out of it; and for each of those, the node that it reaches.
    moves: Lists,
    targets: Vec<u32>,
    /// What each move costs; `ENDLESS` or more if it cannot be made.
    tolls: Vec<i64>,
    spare: Vec<i64>,
}

/// The state of Dijkstra's method, kept between searches so that each costs only what it reaches.
#[derive(Default)]
struct Search {
    /// `i64::MAX` for a node that is not reached.
    distances: Vec<i64>,
    /// The last move of the path to each node.
    arrivals: Vec<Move>,
    reached: Vec<u32>,
    queue: Queue,
}

impl<'a, C: Cost> Paths<'a, C> {
    /// `wanted[k]` more must flow past line edge `k`. Any move that has a negative cost must run forwards.
    pub fn new(edges: Edges<C>, spans: &'a [Ends], wanted: &[i64]) -> Self {
        let nodes = wanted.len() + 1;
        let line = (0..wanted.len() as u32).map(|k| [k, k + 1]);
        let both_ways = |([from, to], edge): (Ends, u32)| [(from, 2 * edge), (to, 2 * edge + 1)];
        let moves = line.chain(spans.iter().copied()).zip(0..).flat_map(both_ways);
        let sides = edges.range(0, edges.flows.len() as u32).map(|(_, edge)| C::sides(edge));
        let mut paths = Self {
            tolls: sides.flat_map(|(below, above)| [above, -below]).collect(),
            edges,
            potentials: Vec::new(),
            targets: Vec::new(),
            spans,
            moves: Lists::grouped(nodes, moves),
            spare: wanted
                .iter()
                .chain(&[0])
                .zip([0].iter().chain(wanted))
                .map(|(after, before)| after - before)
                .collect(),
        };
        paths.targets = paths.moves.entries().iter().map(|&step| paths.ends(step)[1]).collect();
        let mut potentials = vec![0; nodes];
        for node in 0..nodes {
            for (step, next) in paths.moves_from(node as u32) {
                potentials[next as usize] =
                    potentials[next as usize].min(potentials[node] + paths.tolls[step as usize]);
            }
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

    /// Each move out of `node`, with the node that it reaches.
    #[inline(always)]
    fn moves_from(&self, node: u32) -> impl Iterator<Item = (Move, u32)> {
        let moves = self.moves.cells(node as usize);
        self.moves.entries()[moves.clone()].iter().copied().zip(self.targets[moves].iter().copied())
    }

    pub fn route(&mut self, meter: &mut Meter) -> Result<Routed, Stop> {
        let (total, mut sent) = (self.spare.iter().map(|&spare| spare.max(0)).sum::<i64>(), 0);
        let nodes = self.spare.len();
        let mut search = Search { distances: vec![i64::MAX; nodes], arrivals: vec![0; nodes], ..Search::default() };
        for source in 0..nodes {
            while self.spare[source] > 0 {
                let Some(sink) = self.search(source as u32, &mut search, meter)? else {
                    return Ok(Routed::Trapped(search.distances.iter().map(|&distance| distance < i64::MAX).collect()));
                };
                let length = search.distances[sink as usize];
                for node in search.reached.drain(..) {
                    let distance = std::mem::replace(&mut search.distances[node as usize], i64::MAX);
                    self.potentials[node as usize] += (distance - length).min(0);
                }
                sent += self.send(source as u32, sink, &search.arrivals);
                meter.steps += 1;
                meter.report(|report| report.fraction = Some(sent as f64 / total as f64));
            }
        }
        Ok(Routed::All)
    }

    /// The nearest node that lacks flow.
    fn search(&self, source: u32, search: &mut Search, meter: &mut Meter) -> Result<Option<u32>, Stop> {
        let Search { distances, arrivals, reached, queue } = search;
        distances[source as usize] = 0;
        reached.push(source);
        queue.clear();
        queue.push(0, source);
        while let Some((distance, node)) = queue.pop() {
            if distance > distances[node as usize] {
                continue;
            }
            if self.spare[node as usize] < 0 {
                return Ok(Some(node));
            }
            meter.spend(3 + self.moves.get(node as usize).len())?;
            let here = distance + self.potentials[node as usize];
            for (step, next) in self.moves_from(node) {
                let toll = self.tolls[step as usize];
                let through = here + toll - self.potentials[next as usize];
                if (toll < ENDLESS) & (through < distances[next as usize]) {
                    if std::mem::replace(&mut distances[next as usize], through) == i64::MAX {
                        reached.push(next);
                    }
                    arrivals[next as usize] = step;
                    queue.push(through, next);
                }
            }
        }
        Ok(None)
    }

    /// Sends as much as fits along the path that the search found, and returns that amount.
    fn send(&mut self, source: u32, sink: u32, arrivals: &[Move]) -> i64 {
        let (mut path, mut node) = (Vec::new(), sink);
        let mut amount = self.spare[source as usize].min(-self.spare[sink as usize]);
        while node != source {
            let step = arrivals[node as usize];
            let (edge, way) = (step / 2, if step.is_multiple_of(2) { 1 } else { -1 });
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
