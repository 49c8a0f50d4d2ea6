//! Computes the potentials of a *stretch*, a range of consecutive nodes, from the slopes of the
//! tree's edges.
//!
//! One pass sums the slopes as if every line edge were on the tree. Each segment is then shifted to
//! agree with its link. The [parent module](super) defines *segment* and *link*,
//! [`edge`](crate::flow::network_simplex::edge) *slope* and *tension*, and [`flow`](crate::flow)
//! *line edge*.

use super::{NONE, Tree};
use crate::flow::network_simplex::potentials::{FINE_BITS, Potentials};
use std::ops::Range;

/// The buffers of `accumulate`, which are kept between calls to save allocations.
#[derive(Default)]
pub(super) struct Scratch {
    /// The segments that overlap the stretch: each one's first node, and its shift once that is
    /// known.
    segments: Vec<(u32, Option<i64>)>,
    /// For each node of the stretch, the place of its segment in that list.
    segment_of: Vec<u32>,
    /// The segments whose shifts cannot be found until their parents' are, as places in `segments`.
    pending: Vec<usize>,
}

impl Tree {
    /// Sets the potentials of `nodes` to make each tree edge's tension its slope. Where the path to
    /// the root leaves these nodes, the potential that is already stored there is taken to be
    /// right.
    pub fn set_potentials(&mut self, potentials: &mut Potentials, nodes: Range<u32>) {
        self.accumulate(0, &mut potentials.fine, nodes.clone());
        if potentials.are_wide() {
            self.accumulate(FINE_BITS, &mut potentials.coarse, nodes);
        }
    }

    /// Sets `sums` to rise along each edge of the tree by its slope without its last
    /// `dropped_bits`, modulo 2^64.
    fn accumulate(&mut self, dropped_bits: u32, sums: &mut [i64], nodes: Range<u32>) {
        let Scratch {
            segments,
            segment_of,
            pending,
        } = &mut self.scratch;
        let first = nodes.start as usize;
        let last = nodes.end as usize - 1;
        let slopes = &self.edges.slopes[..];
        segments.clear();
        segments.push((self.starts.at_or_before(nodes.start), None));
        // `segment_of` first gets a 1 where a segment starts. The pass below sums those to indices.
        segment_of.clear();
        segment_of.resize(nodes.len(), 0);
        for start in self.starts.among(nodes.start + 1..nodes.end) {
            segments.push((start, None));
            segment_of[start as usize - first] = 1;
        }
        // The potentials at the two ends, where the way to the root may leave the stretch.
        let first_potential = sums[first];
        sums[first] = 0;
        let end_potentials = [first_potential, sums[last]];
        let mut sum = 0i64;
        let mut segment_index = 0;
        for ((entry, slot), slope) in sums[first + 1..last + 1]
            .iter_mut()
            .zip(&mut segment_of[1..])
            .zip(&slopes[first..])
        {
            sum = sum.wrapping_add(slope >> dropped_bits);
            segment_index += *slot;
            *entry = sum;
            *slot = segment_index;
        }
        // Find each segment's shift, after that of its parent.
        for k in 0..segments.len() {
            // Starting from the root's side, most parents are known already.
            let mut k = if self.root == 0 {
                k
            } else {
                segments.len() - 1 - k
            };
            while let (segment, None) = segments[k] {
                let link = self.links[segment as usize];
                let near = (link.near as usize).max(first).min(last);
                // The potential that the node `near` must have.
                let near_potential = if near != link.near as usize {
                    // The link lies outside the stretch, so `near` is the end on that side.
                    end_potentials[usize::from(near < link.near as usize)]
                } else if link.edge == NONE {
                    // This is the root.
                    0
                } else {
                    // A far end outside the stretch has no segment here, and needs no shift.
                    let parent = segment_of
                        .get((link.far as usize).wrapping_sub(first))
                        .map(|&parent| parent as usize);
                    let Some(shift) = parent.map_or(Some(0), |parent| segments[parent].1) else {
                        pending.push(k);
                        k = parent.unwrap_or_default();
                        continue;
                    };
                    let rise =
                        (slopes[link.edge as usize] >> dropped_bits) * i64::from(link.direction);
                    sums[link.far as usize]
                        .wrapping_add(shift)
                        .wrapping_sub(rise)
                };
                segments[k].1 = Some(near_potential.wrapping_sub(sums[near]));
                k = pending.pop().unwrap_or(k);
            }
        }
        for (entry, &segment_index) in sums[first..].iter_mut().zip(&*segment_of) {
            *entry = entry.wrapping_add(segments[segment_index as usize].1.unwrap_or_default());
        }
    }
}
