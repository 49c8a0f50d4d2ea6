//! A potential for each node. Only differences matter, and the rise along an edge is called its
//! *tension*. A potential is a sum of edges' *slopes*, which are their costs for each unit of flow
//! (see `edge.rs`).

use super::edge::INFINITE_GAIN;
use crate::flow::numbers::{Ends, rise};

/// The number of low bits of each slope that a coarse potential leaves out.
pub(in crate::flow) const FINE_BITS: u32 = 32;

/// The potentials, which may need more than 64 bits. They are kept twice: exactly but wrapped
/// (`fine`), and roughly but unwrapped (`coarse`).
pub(in crate::flow) struct Potentials {
    /// Each node's potential, modulo 2^64.
    pub fine: Vec<i64>,
    /// Each node's potential as summed from the slopes shifted right by `FINE_BITS`. Empty where no
    /// tension can reach `INFINITE_GAIN`.
    pub coarse: Vec<i64>,
}

impl Potentials {
    /// Potentials of 0. `slope_sum` is the most that the absolute values of all the edges' slopes
    /// can add up to.
    pub fn new(nodes: usize, slope_sum: i128) -> Self {
        let coarse_nodes = if slope_sum < INFINITE_GAIN.into() {
            0
        } else {
            nodes
        };
        Self {
            fine: vec![0; nodes],
            coarse: vec![0; coarse_nodes],
        }
    }

    /// Whether a sum of slopes may need more than 64 bits.
    pub fn are_wide(&self) -> bool {
        !self.coarse.is_empty()
    }

    /// Returns a function from an edge's ends to its tension. The tension is exact, except that a
    /// huge one becomes ±`INFINITE_GAIN`, which is still beyond every finite slope.
    #[inline(always)]
    pub fn tensions(&self) -> impl Fn(Ends) -> i64 + Copy {
        let fine = &self.fine[..];
        let coarse = &self.coarse[..];
        move |ends| {
            let coarse = if coarse.is_empty() {
                0
            } else {
                rise(coarse, ends)
            };
            if coarse.abs() > INFINITE_GAIN >> (FINE_BITS + 1) {
                coarse.signum() * INFINITE_GAIN
            } else {
                rise(fine, ends)
            }
        }
    }
}
