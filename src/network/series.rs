//! Prepares a network for many small searches.
//!
//! Limits *in series* hold the very same items, as the nights in the middle of a long stay do. They
//! become one arc, so that a search costs no more for finer periods. The arcs are also renumbered
//! by the nodes that they leave, so that a search reads memory in order.
//!
//! The [parent module](super) describes the network, which has an arc for each item and each limit,
//! and its two forms. Limits are merged only in the flow form.

use super::{Arc, Bounds, Form, Network, ResidualArc, leaving_by_node};

/// How the arcs of a problem's network map to those of its compact copy.
pub(super) struct Compaction {
    /// For each original arc, the compact arc that stands for it.
    pub compact_index: Vec<u32>,
    /// The item that each of the first compact arcs stands for. The items' arcs come before the
    /// limits'.
    pub items: Vec<u32>,
    /// For each limit, its own bounds.
    pub own_bounds: Vec<Bounds>,
    /// For each limit, the intersection of the bounds of the other limits in series with it.
    pub series_bounds: Vec<Bounds>,
}

impl Network {
    /// The compact copy of this network, and the map to it.
    pub(super) fn compacted(&self) -> (Self, Compaction) {
        let mut map = Compaction {
            compact_index: vec![0; self.arcs.len()],
            items: Vec::with_capacity(self.items),
            own_bounds: self.bounds[self.items..].to_vec(),
            series_bounds: vec![Bounds::NONE; self.arcs.len() - self.items],
        };
        let mut arcs = Vec::new();
        let mut bounds = Vec::new();
        let arcs_by_tail = (0..self.nodes())
            .flat_map(|node| self.leaving(node))
            .filter(|arc| arc.is_forward());
        let (items, limits): (Vec<_>, Vec<_>) =
            arcs_by_tail.partition(|arc| arc.index() < self.items);
        for item in items.into_iter().map(ResidualArc::index) {
            map.compact_index[item] = arcs.len() as u32;
            map.items.push(item as u32);
            arcs.push(self.arcs[item]);
            bounds.push(self.bounds[item]);
        }

        let mut series = Vec::new();
        for first in limits {
            let tail = self.start(first);
            // A series is collected from its first limit only.
            if self.next_in_series(tail).is_some() {
                continue;
            }
            series.clear();
            let mut next = Some(first);
            let mut head = tail;
            while let Some(arc) = next {
                series.push(arc.index() - self.items);
                map.compact_index[arc.index()] = arcs.len() as u32;
                head = self.end(arc);
                next = self.next_in_series(head);
            }
            // One pass in each direction gives every limit the bounds of all the others.
            map.narrow_by_earlier(series.iter().rev());
            bounds.push(map.narrow_by_earlier(series.iter()));
            arcs.push(Arc {
                tail: tail as u32,
                head: head as u32,
            });
        }

        let compact = Self {
            form: self.form,
            items: self.items,
            leaving: leaving_by_node(self.nodes(), &arcs),
            arcs,
            bounds,
        };
        (compact, map)
    }

    /// The arc of the limit that leaves `node`, if the node lies inside a series: its only arcs are
    /// one limit's that enters and one limit's that leaves.
    fn next_in_series(&self, node: usize) -> Option<ResidualArc> {
        let (Form::Flow, &[one, other]) = (self.form, self.leaving.get(node)) else {
            return None;
        };
        let [one, other] = [one, other].map(ResidualArc);
        let are_limits = one.index() >= self.items && other.index() >= self.items;
        if !are_limits || one.is_forward() == other.is_forward() {
            return None;
        }
        Some(if one.is_forward() { one } else { other })
    }
}

impl Compaction {
    /// Narrows each limit's `series_bounds` by the limits that come before it in `series`. Returns
    /// what all of them allow.
    fn narrow_by_earlier<'a>(&mut self, series: impl Iterator<Item = &'a usize>) -> Bounds {
        let mut allowed = Bounds::NONE;
        for &limit in series {
            self.series_bounds[limit] = self.series_bounds[limit].intersection(allowed);
            allowed = allowed.intersection(self.own_bounds[limit]);
        }
        allowed
    }
}
