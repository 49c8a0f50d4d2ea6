//! Plans of bookings for day-to-day use: rooms may have names, and a new plan differs as little as
//! it can from the last one. `docs/bookings.md` describes them for users. Start at `planner`.
//!
//! Where the rooms are only counted, [`plan`](fn@crate::plan) finds the optimum, and `steady` picks
//! the one that is nearest to the last plan. Where they have names, `model` turns the bookings into
//! jobs and resources, `search` has [`crate::assign`] solve those, and `check` tests the result
//! against the user's own rules.

mod calendar;
mod check;
mod conflict;
#[cfg(feature = "wasm")]
mod layout;
#[cfg(feature = "wasm")]
mod matching;
mod model;
mod named;
mod planner;
mod rules;
mod search;
mod steady;
mod what_if;

pub use conflict::BrokenPromises;
pub use planner::{AddedRoom, BookingPlan};
pub(crate) use planner::{Chart, LastPlan, Planner};
pub use rules::Room;
pub(crate) use rules::{Closure, MAX_ROOMS, Request, RoomRules};
#[cfg(feature = "wasm")]
pub(crate) use {
    layout::{Stay, lay_out},
    matching::{Identity, match_bookings},
    what_if::MoreRooms,
};
