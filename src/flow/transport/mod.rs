//! What is particular to transportation tables.

pub(super) mod augmenting_paths;
pub(super) mod measures;
