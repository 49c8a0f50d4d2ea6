//! Successive shortest paths, for problems in which only a few units must flow.
//!
//! No move has a reduced cost below 0. Each step finds by Dijkstra's method the cheapest path from a node with flow to
//! spare to one that lacks some, and sends what fits. A step costs O(edges + nodes · log of the total gain).

use super::meter::Meter;
use super::queue::Queue;
use super::residual::{Residual, Routed};
use crate::answer::Stop;
use crate::problem::MOST_TOTAL;

/// Potentials stay within three times the sum of |gain|, so below this sum all prices are exact as JavaScript numbers.
pub(super) const MOST_REACH: i64 = MOST_TOTAL / 8;

/// The last move of the path to a node.
#[derive(Clone, Copy, Default)]
struct Arrival {
    from: u32,
    place: u32,
}

/// The state of Dijkstra's method, kept between searches so that each costs only what it reaches.
#[derive(Default)]
struct Search {
    /// `i64::MAX` for a node that is not reached.
    distances: Vec<i64>,
    arrivals: Vec<Arrival>,
    reached: Vec<u32>,
    queue: Queue,
}

/// Any move that has room and a cost below 0 must lead to a later node.
pub(super) fn route(network: &mut Residual, meter: &mut Meter) -> Result<Routed, Stop> {
    let (nodes, potentials) = (network.spare.len(), &mut network.potentials[..]);
    for node in 0..nodes {
        for step in network.moves.out_of(node) {
            let through = if step.room > 0 { potentials[node] + step.cost } else { 0 };
            potentials[step.to as usize] = potentials[step.to as usize].min(through);
        }
    }
    let (total, mut sent) = (network.spare.iter().map(|&spare| spare.max(0)).sum::<i64>(), 0);
    let mut search =
        Search { distances: vec![i64::MAX; nodes], arrivals: vec![Arrival::default(); nodes], ..Search::default() };
    for source in 0..nodes {
        while network.spare[source] > 0 {
            let Some(sink) = search.nearest_sink(network, source, meter)? else {
                return Ok(Routed::Trapped(search.distances.iter().map(|&distance| distance < i64::MAX).collect()));
            };
            let length = search.distances[sink];
            for node in search.reached.drain(..) {
                let distance = std::mem::replace(&mut search.distances[node as usize], i64::MAX);
                network.potentials[node as usize] += (distance - length).min(0);
            }
            sent += search.send(network, source, sink);
            meter.steps += 1;
            let done = sent as f64 / total as f64;
            meter.pace(done);
            meter.report(0, |report| report.fraction = Some(done));
        }
    }
    Ok(Routed::All)
}

impl Search {
    fn nearest_sink(&mut self, network: &Residual, source: usize, meter: &mut Meter) -> Result<Option<usize>, Stop> {
        let Self { distances, arrivals, reached, queue } = self;
        let (distances, potentials) = (&mut distances[..], &network.potentials[..]);
        distances[source] = 0;
        reached.push(source as u32);
        queue.clear();
        queue.push(0, source as u32);
        while let Some((distance, from)) = queue.pop() {
            let node = from as usize;
            if distance > distances[node] {
                continue;
            }
            if network.spare[node] < 0 {
                return Ok(Some(node));
            }
            let (places, here) = (network.moves.places(node), distance + potentials[node]);
            meter.spend(8 + places.len())?;
            for (step, place) in network.moves.all[places.clone()].iter().zip(places.start as u32..) {
                let next = step.to as usize;
                let through = here + step.cost - potentials[next];
                if (step.room > 0) & (through < distances[next]) {
                    if std::mem::replace(&mut distances[next], through) == i64::MAX {
                        reached.push(step.to);
                    }
                    arrivals[next] = Arrival { from, place };
                    queue.push(through, step.to);
                }
            }
        }
        Ok(None)
    }

    /// Sends as much as fits along the path that was found, and returns that amount.
    fn send(&self, network: &mut Residual, source: usize, sink: usize) -> i64 {
        let before =
            |arrival: &Arrival| (arrival.from as usize != source).then(|| self.arrivals[arrival.from as usize]);
        let path = std::iter::successors(Some(self.arrivals[sink]), before).map(|arrival| arrival.place as usize);
        let rooms = path.clone().map(|place| network.moves.all[place].room);
        let amount = rooms.fold(network.spare[source].min(-network.spare[sink]), i64::min);
        path.for_each(|place| network.moves.send(place, amount));
        network.spare[source] -= amount;
        network.spare[sink] += amount;
        amount
    }
}
