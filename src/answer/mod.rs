//! What a solve returns, and how it reports its progress.
//!
//! Inside the crate, this module also holds what every method shares. A `Watch` keeps the time
//! limit and reports progress, an `Outcome` is what a method claims, and `certificate` checks that
//! claim.

pub(crate) mod certificate;
mod solution;
mod watch;

#[cfg(feature = "files")]
pub(crate) use solution::gap;
pub use solution::{Method, Optimum, Solution, Status, Stopped};
pub use watch::Progress;
pub(crate) use watch::{Listener, Report, Stop, Watch};

/// The result that a method claims. Except for `Exhausted`, it is checked before it reaches the
/// user. Totals are in gains (values scaled to whole numbers, to be maximised), and items and
/// limits are in the user's order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// An optimal selection `x`, with a price for each limit that proves it. See
    /// [`certificate::check_optimal`].
    Optimal { x: Vec<i64>, prices: Vec<i64> },
    /// No selection is feasible. The proof, `ray`, is a weight for each limit; see
    /// [`certificate::check_conflict`].
    Infeasible { ray: Vec<i64> },
    /// A search ended, and found nothing better than `x`.
    #[cfg_attr(not(feature = "simplex"), expect(dead_code))]
    Searched { x: Vec<i64> },
    /// No selection keeps to the limits in `conflict`. This was shown by a complete search, or by
    /// counting the items that the user has pinned.
    Exhausted { conflict: Vec<usize> },
    /// The method was stopped early. `x` is the best feasible selection so far, and `bound` is a
    /// total that no selection exceeds.
    Stopped {
        x: Option<Vec<i64>>,
        bound: Option<i64>,
    },
}
