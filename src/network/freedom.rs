//! Finds the arcs whose amounts can change while every amount stays within its bounds, in time
//! linear in the number of arcs. An arc's *amount* is an item's copies or a limit's count. `mod.rs`
//! describes the network, and its flow and tension forms.

use super::{Bounds, Form, Network, ResidualArc};

/// The marker for a node that has no discovery time, low link or component yet.
const UNSET: u32 = u32::MAX;

/// Which components a depth-first search finds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Connectivity {
    /// Strongly connected components.
    Strong,
    /// Two-edge-connected components, which no bridge splits. The search may not turn back along
    /// the arc that it came by.
    TwoEdge,
}

impl Network {
    /// For each arc, whether some other selection within `bounds` gives it another amount.
    /// `amounts` are within them.
    pub fn movable(&self, bounds: &[Bounds], amounts: &[i64]) -> Vec<bool> {
        let has_capacity =
            |arc: ResidualArc| bounds[arc.index()].residual_capacity(arc, amounts[arc.index()]) > 0;
        let joins_one_component = |components: &[u32], index: usize| {
            let arc = self.arcs[index];
            components[arc.tail as usize] == components[arc.head as usize]
        };
        let indices = 0..self.arcs.len();
        match self.form {
            // The difference of two nodes' potentials is fixed exactly when a cycle of saturated
            // arcs passes through both.
            Form::Tension => {
                let rigid = self.components(&|arc| !has_capacity(arc), Connectivity::Strong);
                indices
                    .map(|index| !joins_one_component(&rigid, index))
                    .collect()
            }
            // An arc's flow can change if it lies on a cycle with capacity: it must be inside a
            // strong component, and not be a bridge of it.
            Form::Flow => {
                let strong = self.components(&has_capacity, Connectivity::Strong);
                let is_free_in_component = |index: usize| {
                    bounds[index].low < bounds[index].high && joins_one_component(&strong, index)
                };
                let bridgeless = self.components(
                    &|arc| is_free_in_component(arc.index()),
                    Connectivity::TwoEdge,
                );
                indices
                    .map(|index| {
                        is_free_in_component(index) && joins_one_component(&bridgeless, index)
                    })
                    .collect()
            }
        }
    }

    /// Labels each node with its component, using only the arcs that pass `is_open`. It is Tarjan's
    /// method, with an explicit stack in place of recursion.
    fn components(
        &self,
        is_open: &dyn Fn(ResidualArc) -> bool,
        connectivity: Connectivity,
    ) -> Vec<u32> {
        let mut discovery_time = vec![UNSET; self.nodes()];
        let mut low_link = vec![UNSET; self.nodes()];
        let mut component = vec![UNSET; self.nodes()];
        let mut unassigned = Vec::new();
        // The depth-first stack. Each entry has a node, the arc back to its parent, and the node's
        // arcs that are still to be tried.
        let mut path = Vec::new();
        let mut time = 0;
        for root in 0..self.nodes() {
            if discovery_time[root] == UNSET {
                path.push((root, None, self.leaving(root)));
            }
            while let Some(&mut (node, arc_to_parent, ref mut arcs)) = path.last_mut() {
                if discovery_time[node] == UNSET {
                    discovery_time[node] = time;
                    low_link[node] = time;
                    time += 1;
                    unassigned.push(node);
                }
                let is_allowed =
                    |arc| connectivity == Connectivity::Strong || Some(arc) != arc_to_parent;
                if let Some(arc) = arcs.find(|&arc| is_open(arc) && is_allowed(arc)) {
                    let end = self.end(arc);
                    if discovery_time[end] == UNSET {
                        path.push((end, Some(arc.reverse()), self.leaving(end)));
                    } else if component[end] == UNSET {
                        low_link[node] = low_link[node].min(discovery_time[end]);
                    }
                    continue;
                }
                path.pop();
                if low_link[node] == discovery_time[node] {
                    while let Some(member) =
                        unassigned.pop_if(|member| discovery_time[*member] >= discovery_time[node])
                    {
                        component[member] = node as u32;
                    }
                } else if let Some(&(parent, ..)) = path.last() {
                    low_link[parent] = low_link[parent].min(low_link[node]);
                }
            }
        }
        component
    }
}
