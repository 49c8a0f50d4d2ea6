//! Infers the specification of a grid: plain data that says how to read it.
//!
//! `layout` recognises a grid's layout where that is clear, and `candidates` ranks the other ways
//! to read it. For one layout, [`spec`] then fills in a whole specification. The user's options are
//! edits to it: each fixes one field, and the others are inferred to agree with that.
//!
//! Inference changes nothing outside itself. It returns the specification, or a question for the
//! user, together with its findings: each decision, and the evidence for it.

pub mod candidates;
mod dates;
pub mod demand;
mod dense;
mod filter;
mod goal;
mod labels;
pub mod layout;
pub mod matrix;
pub mod numbers;
pub mod outline;
mod pointed;
pub mod requests;
pub mod shifts;
pub mod tableau;

use super::findings::Inferred;
use super::options::{ReadOptions, TableLayout};
use super::sheet::Grid;
use super::spec::Spec;
use outline::Outline;

/// The likeliest specification of a grid in one layout, and the outline of its table: the headings
/// and roles that the preview shows. Only tables of requests and of demand fill in the outline.
pub fn spec(grid: &Grid, layout: TableLayout, options: &ReadOptions) -> (Inferred<Spec>, Outline) {
    match layout {
        // The user has named the ranges of cells that hold the table's parts, such as its costs.
        _ if !options.parts.is_empty() => {
            (pointed::infer(grid, layout, options), Outline::default())
        }
        TableLayout::Requests => {
            let (inferred, outline) = requests::infer(grid, options);
            (inferred.map(|spec| Spec::Requests(Box::new(spec))), outline)
        }
        TableLayout::Demand => {
            let (inferred, outline) = demand::infer(grid, options);
            (inferred.map(Spec::Demand), outline)
        }
        TableLayout::Matrix => {
            let inferred = matrix::infer(grid, options);
            (inferred.map(Spec::Matrix), Outline::default())
        }
        TableLayout::Tableau | TableLayout::Assignment => {
            let inferred = tableau::infer(grid, options);
            (inferred.map(Spec::Tableau), Outline::default())
        }
    }
}
