//! A candidate reading of a table, and how well it fits.

use crate::formats::read::decision::Setting;
use crate::formats::read::options::TableLayout;
use crate::problem::Text;

/// How well a table's contents fit a reading, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// The cells have a shape that little else explains.
    Strong,
    /// The cells have all that the reading needs, and nothing speaks against it.
    Good,
    /// The cells can be read this way, but there is a likelier one.
    Possible,
    /// The reading is a last resort.
    Weak,
}

/// One way to read a table: its layout, and as much of its specification as sets it apart from the
/// others. Inference fills in the rest.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub layout: TableLayout,
    /// The options that select this reading. Each fixes one field of the specification.
    pub settings: Vec<Setting>,
    /// Whether the reading uses the `capacity` option. If not, the cells hold all the limits.
    pub takes_capacity: bool,
    pub fit: Fit,
    /// A short description of the reading, for the user.
    pub label: Text,
}
