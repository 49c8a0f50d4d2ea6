//! Methods that route the excess of a [`pseudoflow`] through its residual [`graph`].

pub(super) mod cost_scaling;
mod graph;
pub(super) mod pseudoflow;
mod radix_heap;
pub(super) mod shortest_paths;
