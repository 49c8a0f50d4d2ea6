//! What the two variants of the network simplex method have in common.
//!
//! An edge off the tree is *violated* when its *tension* (the rise in potential along it) lies
//! outside the slopes on the two sides of its flow, and a flow is optimal once none is. The
//! [`edge`](super::edge) module defines *slopes*, and [`flow`](crate::flow) defines *line edges*.

use super::edge::Edges;
use super::potentials::Potentials;
use crate::answer::Stop;
use crate::flow::meter::Meter;
use crate::flow::numbers::Ends;

/// The spans (the edges that are not line edges) of a cycle, each with the direction in which the
/// cycle runs along it: 1 forwards, or -1 backwards.
pub(in crate::flow) type Cycle = Vec<(u32, i8)>;

/// How a round of pivots ended.
pub(in crate::flow) enum Round {
    /// No edge is violated by more than the `floor` that the round was given.
    Settled,
    /// More rounds are needed. `swept` is the fraction of the network that has had its first
    /// pivots.
    Unfinished { swept: f64 },
    /// Flow round the cycle lowers the cost without end.
    Unbounded(Cycle),
}

/// A variant of the network simplex method, run one round at a time.
pub(in crate::flow) trait Pivots {
    fn edges(&self) -> &Edges;

    fn edges_mut(&mut self) -> &mut Edges;

    /// The nodes' potentials. They are exact once no edge is violated, and after
    /// `set_all_potentials`.
    fn potentials(&self) -> &Potentials;

    /// Registers the edge that was last pushed to [`edges_mut`](Self::edges_mut) as a span between
    /// `ends`, off the tree. Its violation times `weight` may be used to rank it.
    fn add(&mut self, ends: Ends, weight: f32);

    /// Makes one round of pivots, on edges that are violated by more than `floor`.
    fn round(&mut self, floor: i64, meter: &mut Meter) -> Result<Round, Stop>;

    /// Makes each tree edge's tension its slope.
    fn set_all_potentials(&mut self);
}
