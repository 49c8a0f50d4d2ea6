//! Two parts of the engine that only transportation tables use: the [`measures`] by which a
//! strategy is chosen, and the method of [`augmenting_paths`].

pub(super) mod augmenting_paths;
pub(super) mod measures;
