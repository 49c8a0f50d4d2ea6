//! Rounds fractional prices to whole units without raising their Lagrangian bound. The prices are
//! held as the arcs' *margins*. `mod.rs` defines those, and the network's flow and tension forms.
//!
//! The bound is a sum over arcs of `Bounds::earning(margin)`. Gains are whole, so each term is
//! linear between two whole margins. Both roundings below move every margin only to the whole
//! number just above or below it.

use super::{Form, Network, ResidualArc};

impl Network {
    /// Rounds `margins`, given as multiples of 1 / `unit`, to whole numbers. The bound of the
    /// rounded prices is no higher than before.
    pub fn round(&self, margins: &mut [i128], unit: i128) {
        match self.form {
            Form::Flow => self.round_potentials(margins, unit),
            Form::Tension => self.round_circulation(margins, unit),
        }
    }

    /// Rounds the margins in the flow form, where prices are differences of potentials. Potentials
    /// whose fraction passes a common threshold are rounded up, and the rest down. The mean bound
    /// over all thresholds is the bound before, so the best threshold is no worse. O(nodes log
    /// nodes + arcs).
    fn round_potentials(&self, margins: &mut [i128], unit: i128) {
        let potentials = self.potentials(|index| margins[index]);
        let fractions: Vec<i128> = potentials
            .iter()
            .map(|potential| potential.rem_euclid(unit))
            .collect();
        for (margin, arc) in margins.iter_mut().zip(&self.arcs) {
            *margin =
                (*margin - fractions[arc.head as usize] + fractions[arc.tail as usize]) / unit;
        }

        let mut nodes: Vec<usize> = (0..self.nodes())
            .filter(|&node| fractions[node] > 0)
            .collect();
        nodes.sort_unstable_by_key(|&node| -fractions[node]);
        // Every potential is rounded down so far. Raise them in order of falling fraction, note how
        // many give the lowest bound, and then lower the rest again.
        let mut change = 0;
        let mut raised = 0;
        let mut best_change = 0;
        let mut best_raised = 0;
        for equal_nodes in nodes.chunk_by(|&a, &b| fractions[a] == fractions[b]) {
            for &node in equal_nodes {
                change += self.move_potential(margins, node, 1);
            }
            raised += equal_nodes.len();
            if change < best_change {
                best_change = change;
                best_raised = raised;
            }
        }
        for &node in &nodes[best_raised..] {
            self.move_potential(margins, node, -1);
        }
    }

    /// Moves a node's potential, and returns the change of the bound.
    fn move_potential(&self, margins: &mut [i128], node: usize, shift: i128) -> i128 {
        let mut change = 0;
        for arc in self.leaving(node) {
            let bounds = self.bounds[arc.index()];
            let margin = &mut margins[arc.index()];
            change -= bounds.earning(*margin);
            *margin -= arc.signed(shift);
            change += bounds.earning(*margin);
        }
        change
    }

    /// Rounds the margins in the tension form. Prices are then a circulation, so the fractional
    /// arcs lie on cycles. Each cycle is pushed round in the direction that does not raise the
    /// bound, until an arc is whole. O(arcs × the longest cycle).
    fn round_circulation(&self, margins: &mut [i128], unit: i128) {
        let mut place_on_path = vec![None; self.nodes()];
        let mut path: Vec<ResidualArc> = Vec::new();
        for first in 0..self.nodes() {
            let mut node = first;
            // Follow fractional arcs until they close a cycle. Only the first node can be a dead
            // end: flow is conserved, so a node that is entered by a fractional arc has a second
            // one.
            while let Some(arc) = self.leaving(node).find(|&arc| {
                margins[arc.index()] % unit != 0 && path.last() != Some(&arc.reverse())
            }) {
                place_on_path[node] = Some(path.len());
                path.push(arc);
                node = self.end(arc);
                let Some(place) = place_on_path[node] else {
                    continue;
                };
                self.push_along_cycle(&path[place..], margins, unit);
                for arc in path.drain(place..) {
                    place_on_path[self.start(arc)] = None;
                }
            }
        }
        for margin in margins {
            *margin /= unit;
        }
    }

    /// Shifts the margins along a cycle until one of them is a multiple of `unit`, in the direction
    /// that does not raise the bound.
    fn push_along_cycle(&self, cycle: &[ResidualArc], margins: &mut [i128], unit: i128) {
        // The change of the bound for each unit pushed along an arc. `earning(±1) × ±1` is the
        // arc's upper bound where its margin is positive, and its lower bound where that is
        // negative.
        let slope = |arc: &ResidualArc| {
            let margin_sign = margins[arc.index()].signum();
            arc.signed(self.bounds[arc.index()].earning(margin_sign) * margin_sign)
        };
        let raises_bound = cycle.iter().map(slope).sum::<i128>() > 0;
        let direction = if raises_bound { -1 } else { 1 };
        let distance_to_whole =
            |arc: &ResidualArc| (-arc.signed(direction) * margins[arc.index()]).rem_euclid(unit);
        let pushed = cycle.iter().map(distance_to_whole).min().unwrap_or(0);
        for arc in cycle {
            margins[arc.index()] += arc.signed(direction * pushed);
        }
    }
}
