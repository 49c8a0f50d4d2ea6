//! Named staff: who works each shift.
//!
//! The shifts and the names are chosen together, since the cheapest roster may be one that these
//! people cannot work. A *duty* is one person on one placed shift. A duty that nobody can take is
//! *open*. Of two rotas that give the required cover, the better has less open time, then less
//! cost, then less time worked outside the periods, then a fairer share of the hours, and last
//! fewer changes from the earlier rota.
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
