//! Moves chains of prices one after another in the flow form, each by a search that stays near where the counts are off.
//!
//! Amounts that agree with the prices leave an excess at some nodes. The nodes that an excess can reach over tied arcs
//! make a blocking cut, as in [`Network::repair`]. Moving it brings a further arc to a tie, and so on until a shortage
//! is in reach. Dijkstra's search makes all those moves at once, and each lowers the bound.

use super::{Bounds, Form, Network, Walk};
use crate::answer::{Stop, Watch};
use crate::problem::Lists;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const UNREACHED: i128 = i128::MAX;
/// Arcs looked at between two looks at the watch.
const WORK_BETWEEN_CHECKS: usize = 100_000;

impl Network {
    pub fn is_flow(&self) -> bool {
        self.form == Form::Flow
    }

    /// Changes whole `margins` by at most `most` chains, and `amounts` with them. Returns whether the amounts end as a
    /// selection that the margins prove. The problem must be feasible, and in the flow form.
    pub fn descend(
        &self,
        margins: &mut [i128],
        amounts: &mut [i64],
        mut most: usize,
        watch: &mut Watch,
    ) -> Result<bool, Stop> {
        let mut excess = vec![0_i128; self.nodes()];
        for (k, (arc, amount)) in self.arcs.iter().zip(&mut *amounts).enumerate() {
            let Bounds { low, high } = self.bounds[k].under(margins[k]);
            *amount = (*amount).clamp(low, high);
            excess[arc.head as usize] += i128::from(*amount);
            excess[arc.tail as usize] -= i128::from(*amount);
        }
        let room = |walk: Walk, amounts: &[i64]| {
            let (Bounds { low, high }, amount) = (self.bounds[walk.arc()], amounts[walk.arc()]);
            if walk.along() { high - amount } else { amount - low }
        };
        let mut ends = Lists::default();
        (0..self.nodes()).for_each(|node| ends.push(self.leaving(node).map(|walk| self.end(walk) as u32)));
        let (mut distance, mut came_by) = (vec![UNREACHED; self.nodes()], vec![Walk(0); self.nodes()]);
        let (mut reached, mut heap, mut work) = (Vec::<usize>::new(), BinaryHeap::new(), 0);
        for source in 0..self.nodes() {
            while excess[source] > 0 {
                reached.drain(..).for_each(|node| distance[node] = UNREACHED);
                heap.clear();
                // Of equally near nodes, the first reached comes first, which keeps the search close.
                heap.push(Reverse((0, 0, source as u32)));
                distance[source] = 0;
                reached.push(source);
                // The nearest shortage so far. Nothing that is further need be looked at.
                let (mut sink, mut length) = (source, UNREACHED);
                while let Some(Reverse((so_far, _, node))) = heap.pop().filter(|&Reverse((so_far, ..))| so_far < length)
                {
                    if so_far > distance[node as usize] {
                        continue;
                    }
                    for (walk, end) in self.leaving(node as usize).zip(ends.get(node as usize)) {
                        work += 1;
                        let (end, further) = (*end as usize, so_far - i128::from(walk.sign()) * margins[walk.arc()]);
                        // A walk that would gain is full, which spares most looks at the room.
                        let is_open = || further >= so_far && room(walk, amounts) > 0;
                        if further < distance[end].min(length) && is_open() {
                            reached.extend((distance[end] == UNREACHED).then_some(end));
                            (distance[end], came_by[end]) = (further, walk);
                            heap.push(Reverse((further, reached.len() as u32, end as u32)));
                            (sink, length) = if excess[end] < 0 { (end, further) } else { (sink, length) };
                        }
                    }
                }
                if length == UNREACHED {
                    return Ok(false);
                }
                if length > 0 {
                    let Some(fewer) = most.checked_sub(1) else { return Ok(false) };
                    most = fewer;
                    for &node in reached.iter().filter(|&&node| distance[node] < length) {
                        let moved = length - distance[node];
                        self.leaving(node).for_each(|walk| margins[walk.arc()] += i128::from(walk.sign()) * moved);
                    }
                }
                let before =
                    |&walk: &Walk| Some(self.start(walk)).filter(|&node| node != source).map(|node| came_by[node]);
                let path = std::iter::successors(Some(came_by[sink]), before);
                let sent = path
                    .clone()
                    .map(|walk| room(walk, amounts).into())
                    .fold(excess[source].min(-excess[sink]), i128::min);
                path.for_each(|walk| amounts[walk.arc()] += walk.sign() * sent as i64);
                excess[source] -= sent;
                excess[sink] += sent;
                if work > WORK_BETWEEN_CHECKS {
                    work = 0;
                    watch.check()?;
                }
            }
        }
        Ok(true)
    }
}
