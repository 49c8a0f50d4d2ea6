//! An exact solver for knapsack problems with a convex 0/1 matrix.

mod answer;
mod flow;
mod matrix;
mod problem;
mod solve;
#[cfg(feature = "wasm")]
mod wasm;

pub use answer::{Method, Optimum, Progress, Solution, Status, Stopped};
pub use matrix::{Analysis, Convexity, Elimination, Groups, Minor, Shape, Submatrix, Witness, analyze, minor};
pub use problem::{Code, Error, Goal, Item, ItemId, Limit, LimitId, Problem, Text};
pub use solve::{SolveOptions, solve};
