//! Lowers the bound by chain steps, each of which changes the prices of several limits together. It
//! works on networks in the flow form (see `mod.rs`), where an arc's *amount* is its flow, and each
//! step searches only near a node whose flow is out of balance.
//!
//! An arc's margin is what one more unit on it earns at the current prices, and the arc is tied if
//! that is zero. Amounts that agree with the prices leave an excess of flow at some nodes, and a
//! shortage at others. The nodes that an excess can reach over tied arcs make a blocking cut, as in
//! [`Network::repair`]. Moving that cut's prices brings a further arc to a tie, and so on until a
//! shortage is in reach. Dijkstra's method makes all those moves at once, and each lowers the
//! bound.

use super::paths::{INFINITE, Paths};
use super::{Bounds, Form, Network, ResidualArc};
use crate::answer::{Stop, Watch};

impl Network {
    pub fn is_flow(&self) -> bool {
        self.form == Form::Flow
    }

    /// Takes at most `max_chains` chain steps, updating the whole-number `margins` and the
    /// `amounts`. Returns whether the amounts end as a selection that the margins prove optimal.
    /// The problem must be feasible, and in the flow form.
    pub fn descend(
        &self,
        margins: &mut [i128],
        amounts: &mut [i64],
        max_chains: usize,
        watch: &mut Watch,
    ) -> Result<bool, Stop> {
        for (index, amount) in amounts.iter_mut().enumerate() {
            let Bounds { low, high } = self.bounds[index].allowed_by_margin(margins[index]);
            *amount = (*amount).clamp(low, high);
        }
        let mut excess = self.excesses(amounts);
        let capacity = |arc: ResidualArc, amounts: &[i64]| {
            self.bounds[arc.index()].residual_capacity(arc, amounts[arc.index()])
        };
        let mut paths = Paths::new(self);
        let mut chain_count = 0;
        for source in 0..self.nodes() {
            while excess[source] > 0 {
                let has_shortage = |node: usize| excess[node] < 0;
                let length = |arc: ResidualArc| arc.signed(-margins[arc.index()]);
                let is_open = |arc| capacity(arc, amounts) > 0;
                let Some((sink, distance)) =
                    paths.search(self, source, INFINITE, has_shortage, length, is_open)
                else {
                    return Ok(false);
                };
                // A path of length 0 changes no price, so it does not count as a chain step.
                if distance > 0 {
                    if chain_count == max_chains {
                        return Ok(false);
                    }
                    chain_count += 1;
                }
                for (arc, shift) in paths.shifts(self, distance) {
                    margins[arc.index()] += arc.signed(shift);
                }
                let path = paths.path_to(self, sink);
                let imbalance = excess[source].min(-excess[sink]);
                let sent = path
                    .clone()
                    .map(|arc| capacity(arc, amounts).into())
                    .fold(imbalance, i128::min);
                for arc in path {
                    amounts[arc.index()] += arc.sign() * sent as i64;
                }
                excess[source] -= sent;
                excess[sink] += sent;
                paths.check(watch)?;
            }
        }
        Ok(true)
    }
}
