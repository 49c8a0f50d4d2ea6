//! Named staff: who works each shift.
//!
//! The shifts and the names are chosen together, since the cheapest roster may be one that these
//! people cannot work. A *duty* is one person on one placed shift. A duty that nobody can take is
//! *open*. A rota is better if it has less open time, then if it costs less, and then if it shares
//! the hours more fairly.
//!
//! - `person` is the public description, and `rules` what it means for the placed shifts.
//! - `draft` is a rota that is being changed, and `local_search` improves one.
//! - `joint` states the choice as a problem for the search, which gives the bounds and the proofs.
//! - `choose` runs these in turn, and `grid` reports the result.
//!
//! A *rota* is the set of all duties. `roster/model.rs` defines *placed shifts*.

mod choose;
mod draft;
mod grid;
mod joint;
mod local_search;
mod naming;
mod person;
mod rules;

pub use choose::{UnnamedCover, choose};
pub use person::Person;
pub use rules::{Pin, Staff, Terms};
