//! An exact solver for knapsack problems with a convex 0/1 matrix.

mod answer;
mod decomposition;
mod flow;
#[cfg(feature = "files")]
mod formats;
mod matrix;
mod network;
mod optima;
mod problem;
mod simplex;
mod solve;
#[cfg(feature = "wasm")]
mod wasm;

pub use answer::{Method, Optimum, Progress, Solution, Status, Stopped};
pub use decomposition::{
    Cause, ChainStep, Change, LimitShares, LimitState, PairStep, Pairs, Run, RunOptions, RunState, Shares, Step,
    StepKind, StopRule, Verdict, inspect, seek, shares, start, step,
};
#[cfg(feature = "files")]
pub use formats::{
    Capacity, Column, DateOrder, Decimal, Format, MOST_FILE_BYTES, ReadOptions, Reading, Role, TableLayout, Unit, read,
    write, write_selection,
};
pub use matrix::{Analysis, Convexity, Elimination, Groups, Minor, Shape, Submatrix, Witness, analyze, minor};
pub use optima::{Optima, Presence, optima};
pub use problem::{Code, Error, Goal, Item, ItemId, Limit, LimitId, Problem, Text};
pub use simplex::{Relaxation, relax};
pub use solve::{SolveOptions, solve};
