//! Questions about an optimum: which other optima there are, which room each stay gets, and how the
//! total would change with an item or a limit.
//!
//! Start at [`plan`] or [`sensitivity`]. `docs/plans.md` describes them for users.

// A function whose name ends in `_in` takes an existing solver, and works within its time limit.

mod baseline;
mod convex;
#[cfg(feature = "files")]
mod figures;
mod lanes;
mod optima;
mod overview;
mod pins;
mod question;
#[cfg(feature = "files")]
mod raises;
#[cfg(feature = "files")]
mod reasons;
mod repair;
#[cfg(feature = "files")]
mod report;
mod sensitivity;
mod totals;

#[cfg(all(feature = "wasm", feature = "files"))]
pub(crate) use figures::reasons_in;
pub use lanes::lanes;
pub use optima::{Optima, Presence, optima};
pub use overview::{PinCost, Plan, plan};
pub use pins::Pins;
#[cfg(feature = "files")]
pub(crate) use raises::tightening_costs_in;
#[cfg(feature = "files")]
pub(crate) use reasons::{Labels, Reasons};
#[cfg(feature = "files")]
pub use report::{Report, report};
#[cfg(all(feature = "wasm", feature = "simplex"))]
pub(crate) use sensitivity::sensitivity_in;
pub use sensitivity::{ItemSensitivity, LimitSensitivity, Sensitivity, sensitivity};
pub use totals::{Total, totals};
#[cfg(feature = "files")]
pub(crate) use {
    overview::earned,
    question::Moves,
    report::{lane_names, needs_reason, report_in},
};
#[cfg(any(feature = "files", all(feature = "wasm", feature = "simplex")))]
pub(crate) use {overview::plan_in, totals::totals_in};

use crate::problem::{Error, Result, text};

/// Turns numbers from 1 to `count` into indices from 0. `list` names the argument, for an error.
pub(crate) fn indices(numbers: &[usize], count: usize, list: &str) -> Result<Vec<usize>> {
    let Some(place) = numbers
        .iter()
        .position(|number| !(1..=count).contains(number))
    else {
        return Ok(numbers.iter().map(|number| number - 1).collect());
    };
    let number = numbers[place];
    let text = text!(
        "“{list}” has the number {number}, but they run from 1 to {count}.",
        "В «{list}» указан номер {number}, а номера идут от 1 до {count}."
    );
    Err(Error::invalid(text).at(format!("{list}[{place}]")))
}
