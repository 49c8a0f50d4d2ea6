//! Specifications: plain data that says how one grid is to be read.
//!
//! `infer` writes them and `build` follows them. A specification leaves nothing open: it names the
//! cells, what each holds, and how their numbers, dates and lengths are written. Its methods only
//! fetch and parse the cells that it names.

pub mod clock;
pub mod columns;
pub mod demand;
pub mod matrix;
pub mod pointed;
pub mod requests;
pub mod shifts;
pub mod tableau;

/// How to read a grid that is opened as a problem.
#[derive(Clone, Debug)]
pub enum Spec {
    /// A row for each request, such as a booking or an item of a knapsack.
    Requests(Box<requests::RequestsSpec>),
    /// A column for each item, and a row for each limit.
    Matrix(matrix::MatrixSpec),
    /// A matrix whose parts the user has selected on the sheet.
    PointedMatrix(pointed::PointedMatrixSpec),
    /// A transportation or an assignment problem.
    Tableau(tableau::TableauSpec),
    /// The people needed in each period, for a roster.
    Demand(demand::DemandSpec),
}
