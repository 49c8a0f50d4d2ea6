//! The fixed data that the decomposition needs of a problem, whether or not it keeps shares. Its
//! memory is in proportion to items + limits + listed entries.
//!
//! Shares, prices and bounds are fixed-point numbers: whole multiples of 1 / `parts_per_gain`.

use super::cross_index::CrossIndex;
use crate::matrix::Layout;
use crate::network::Network;
use crate::problem::{Problem, gcd};

/// How many factors of 2 are put into the denominator of the shares, if the gains and copies leave
/// room for them. A pair step halves a difference, so this many steps on one item are exact. Later
/// steps round, but their splits still give the two limits the pair's optimum.
pub(super) const HALVINGS: u32 = 20;
/// The greatest factor that the denominator may gain so that the equal split, and any splits that
/// the user gives, are exact.
const MAX_DIVISIONS: i128 = 1 << 40;
/// The greatest allowed product of a share and the total copies. It leaves room in an `i128` for
/// sums, and for shares that exceed their item's value.
pub(super) const MAX_PRODUCT: i128 = 1 << 116;

/// A problem with its graph, an index of its matrix, and the denominator of its shares.
pub(super) struct Base {
    pub problem: Problem,
    pub network: Network,
    cross_index: CrossIndex,
    /// How many parts a gain of 1 is cut into. Shares are whole numbers of parts.
    pub parts_per_gain: i128,
    /// The greatest common divisor of the gains, called the *unit*: every total is a multiple of
    /// it.
    pub divisor: i64,
}

impl Base {
    /// `divisions` are the numbers that shares will be divided by. The denominator is made a
    /// multiple of as many of them as fit.
    pub fn new(problem: &Problem, layout: &Layout, divisions: impl Iterator<Item = i64>) -> Self {
        Self {
            problem: problem.clone(),
            network: Network::new(problem, layout),
            cross_index: CrossIndex::new(problem),
            parts_per_gain: parts_per_gain(problem, divisions),
            divisor: problem
                .gains
                .iter()
                .fold(0, |divisor, gain| gcd(divisor, gain.abs()))
                .max(1),
        }
    }

    /// The items of a limit, in no particular order.
    pub fn items_of(&self, limit: usize) -> Vec<u32> {
        self.cross_index.items_of(&self.problem.incidence, limit)
    }

    /// Fills `limits` with the limits of an item, in no particular order.
    pub fn limits_of(&self, item: usize, limits: &mut Vec<u32>) {
        self.cross_index
            .limits_of(&self.problem.incidence, item, limits);
    }

    /// One unit (the greatest common divisor of the gains), in the fixed point of shares.
    pub fn unit(&self) -> i128 {
        self.share_of(self.divisor)
    }

    /// Converts a gain to the fixed point of shares.
    pub fn share_of(&self, gain: i64) -> i128 {
        i128::from(gain) * self.parts_per_gain
    }

    /// The greatest total, in gains, that a fixed-point bound allows. `None` if it overflows an
    /// `i64`.
    pub fn max_total(&self, bound: i128) -> Option<i64> {
        (bound.div_euclid(self.unit()) * i128::from(self.divisor))
            .try_into()
            .ok()
    }

    /// The denominator that turns a share into the user's units of value.
    pub fn denominator(&self) -> i128 {
        self.share_of(self.problem.scale)
    }

    /// Converts a share between the solver's sign, which always maximises, and the user's.
    pub fn signed(&self, share: i128) -> i128 {
        share * i128::from(self.problem.goal().sign())
    }
}

/// Chooses how many parts a gain of 1 is cut into: a common multiple of as many of `divisions` as
/// fit, times a power of 2 so that shares can be halved.
fn parts_per_gain(problem: &Problem, divisions: impl Iterator<Item = i64>) -> i128 {
    let total_gain: i64 = problem.gains.iter().map(|gain| gain.abs()).sum();
    let total_copies: i64 = problem.copies.iter().sum();
    let max_parts = MAX_PRODUCT / i128::from(total_gain.max(1)) / i128::from(total_copies.max(1));
    let max_multiple = (max_parts >> HALVINGS).min(MAX_DIVISIONS);
    let mut multiple = 1;
    for division in divisions.filter(|&division| division > 1) {
        let next_multiple = i128::from(multiple) * i128::from(division / gcd(multiple, division));
        if next_multiple <= max_multiple {
            multiple = next_multiple as i64;
        }
    }
    i128::from(multiple) << HALVINGS.min(max_parts.ilog2())
}
