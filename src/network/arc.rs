//! Arcs, residual arcs, and the bounds on an arc's amount.
//!
//! The network has an arc for each item and each limit. An arc's *amount* is the item's copies or
//! the limit's count. Its *margin* is what one more unit on it earns at the current prices.

/// The number that stands for an absent bound. It is greater than any amount, and far from
/// overflow.
pub(super) const NO_BOUND: i64 = 1 << 60;

/// The nodes that an arc leaves and enters.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    pub tail: u32,
    pub head: u32,
}

/// An arc with a direction of travel: forward, which raises its amount, or backward.
///
/// It is stored as twice the arc's index, plus one if it goes backward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ResidualArc(pub(super) u32);

impl ResidualArc {
    pub(super) fn forward(index: usize) -> Self {
        Self(2 * index as u32)
    }

    pub(super) fn backward(index: usize) -> Self {
        Self::forward(index).reverse()
    }

    /// The index of the arc: items come first, and then limits.
    pub fn index(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_forward(self) -> bool {
        self.0 & 1 == 0
    }

    /// Returns 1 if the arc goes forward, and −1 if backward.
    pub fn sign(self) -> i64 {
        if self.is_forward() { 1 } else { -1 }
    }

    /// Multiplies a number by the arc's [`sign`](Self::sign).
    pub(super) fn signed(self, number: i128) -> i128 {
        if self.is_forward() { number } else { -number }
    }

    /// The same arc in the other direction.
    pub(super) fn reverse(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The least and the greatest amount that an arc may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub low: i64,
    pub high: i64,
}

impl Bounds {
    /// Bounds that allow any amount.
    pub const NONE: Self = Self {
        low: -NO_BOUND,
        high: NO_BOUND,
    };

    /// Narrows the bounds to the amounts that complementary slackness allows. `margin` is what one
    /// more unit on this arc earns at the current prices. A positive margin fixes the amount at its
    /// greatest, a negative one at its least (but not below 0), and zero leaves it free.
    pub fn allowed_by_margin(self, margin: i128) -> Self {
        match margin {
            0 => self,
            1.. => Self {
                low: self.high,
                ..self
            },
            _ => Self {
                low: self.low.max(0),
                high: self.low.max(0),
            },
        }
    }

    /// The amounts that both allow.
    pub(super) fn intersection(self, other: Self) -> Self {
        Self {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        }
    }

    /// How far `amount` can move in the direction of `arc`.
    pub(super) fn residual_capacity(self, arc: ResidualArc, amount: i64) -> i64 {
        if arc.is_forward() {
            self.high - amount
        } else {
            amount - self.low
        }
    }

    /// The most that the arc can earn within these bounds, if each unit earns `margin`. Summed over
    /// all arcs, it is the Lagrangian bound that the prices give.
    pub(super) fn earning(self, margin: i128) -> i128 {
        margin * i128::from(if margin > 0 { self.high } else { self.low })
    }
}
