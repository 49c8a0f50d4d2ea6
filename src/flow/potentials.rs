//! A potential for each node. Only differences matter, and the rise along an edge is called its *tension*.

use super::Ends;
use super::edge::ENDLESS;

/// What a coarse potential leaves out of each slope.
pub(super) const FINE_BITS: u32 = 32;

pub(super) struct Potentials {
    /// Modulo 2^64.
    pub fine: Vec<i64>,
    /// The potentials of the slopes without their fine bits. Empty where no tension can reach `ENDLESS`.
    pub coarse: Vec<i64>,
}

impl Potentials {
    /// `slope_sum` is the most that the sizes of all the edges' slopes can add up to.
    pub fn new(nodes: usize, slope_sum: i128) -> Self {
        Self { fine: vec![0; nodes], coarse: vec![0; if slope_sum < ENDLESS.into() { 0 } else { nodes }] }
    }

    /// Exact, except that a tension far beyond any slope is cut down to one that is still beyond them all.
    #[inline(always)]
    pub fn tension(&self, [from, to]: Ends) -> i64 {
        if !self.coarse.is_empty() {
            let coarse = self.coarse[to as usize] - self.coarse[from as usize];
            if coarse.abs() > ENDLESS >> (FINE_BITS + 1) {
                return coarse.signum() * ENDLESS;
            }
        }
        self.fine[to as usize].wrapping_sub(self.fine[from as usize])
    }
}
