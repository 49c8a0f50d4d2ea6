//! What the user is told about the matrix.
//!
//! A *line* is a row or column whose ones should be consecutive, and its *points* are the columns
//! or rows in which it has them (see `convex.rs`). A *staircase* is an order in which, going down
//! the lines, neither end of their ones ever moves left.

use super::biconvex;
use super::convex::{Convex, crossing, identity};
use super::staircase::Staircase;
use super::transport::Transport;
use super::witness::{Submatrix, Uneven, Witness};
use crate::problem::{ItemId, LimitId, Problem, Text};
use crate::sort::sort_by;
use serde::Serialize;

/// Where the ones are consecutive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Convexity {
    /// In every row.
    Rows,
    /// In every column.
    Columns,
    /// In every row and in every column.
    Both,
    /// In neither.
    No,
}

impl Convexity {
    /// From whether the rows, and whether the columns, are consecutive.
    fn new((by_rows, by_columns): (bool, bool)) -> Self {
        match (by_rows, by_columns) {
            (true, true) => Self::Both,
            (true, false) => Self::Rows,
            (false, true) => Self::Columns,
            (false, false) => Self::No,
        }
    }
}

/// The narrowest class that the matrix falls in, in its best order. Empty rows and columns play no
/// part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// A ladder with no item in more than two limits.
    SpecialLadder,
    /// A ladder: going down the rows, neither end of their ones ever moves left, and each row
    /// overlaps the one before.
    GeneralLadder,
    /// Convex, but not a ladder.
    OtherConvex,
    /// Not convex in any order.
    NotConvex,
}

/// The limits of a transportation problem: each item lies in at most one of each group.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Groups {
    /// The limits that supply. In each set of limits that items connect, they are the group of the
    /// first limit, unless only that group has a `min` to meet.
    pub suppliers: Vec<LimitId>,
    /// The other group.
    pub consumers: Vec<LimitId>,
}

/// The structure of a problem's matrix.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Analysis {
    /// Where the ones are consecutive in the best order of items and limits.
    pub convex: Convexity,
    /// Where the ones are consecutive in the order given.
    pub given: Convexity,
    /// The class of the matrix in the best order.
    pub shape: Shape,
    /// An order of the items that makes every row consecutive: the given one, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item_order: Option<Vec<ItemId>>,
    /// An order of the limits that makes every column consecutive: the given one, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit_order: Option<Vec<LimitId>>,
    /// All limits and items of a convex matrix in the orders that show its shape, unless the given
    /// ones do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub staircase: Option<Submatrix>,
    /// Why the matrix is not convex, if it is not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// A limit that counts two of its items differently, if there is one. The witness is then those
    /// two entries.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uneven: Option<Uneven>,
    /// The two groups of limits, if the problem is a transportation problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transport: Option<Groups>,
    /// The number of ones in the matrix.
    pub ones: u64,
    /// What was changed in the problem to read it, such as rounded values.
    pub warnings: Vec<Text>,
}

/// Finds out whether the matrix is convex, as given or in any order, and what else it is.
///
/// Near-linear in items + limits + listed entries: a range costs the same however long it is.
///
/// ```
/// use ladder_knapsack::{Convexity, Goal, Limit, Problem, Shape, analyze};
///
/// // Three talks clash in pairs, but the one in the middle is listed last.
/// let clashes = [[1, 3], [2, 3]].map(|talks| Limit::at_most(1).items(talks));
/// let analysis = analyze(&Problem::new(Goal::Max, [4.0, 5.0, 7.0], clashes)?);
/// assert_eq!((analysis.convex, analysis.shape), (Convexity::Both, Shape::SpecialLadder));
/// assert_eq!(analysis.item_order.unwrap()[1].number(), 3);
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
pub fn analyze(problem: &Problem) -> Analysis {
    let mut analysis = Analysis {
        convex: Convexity::No,
        given: Convexity::No,
        shape: Shape::NotConvex,
        item_order: None,
        limit_order: None,
        staircase: None,
        witness: None,
        uneven: problem
            .is_weighted()
            .then(|| problem.common_weights().err())
            .flatten()
            .map(Uneven::new),
        transport: None,
        ones: problem.incidence.ones(),
        warnings: problem.warnings.clone(),
    };
    if let Some(uneven) = &analysis.uneven {
        return Analysis {
            witness: Some(uneven.witness()),
            ..analysis
        };
    }
    analysis.transport = Transport::of(problem).map(|transport| groups(&transport.is_supplier));
    match Convex::of(problem, super::ALWAYS) {
        Some(matrix) => analysis.fill_shape_and_orders(&matrix, problem),
        None => analysis.witness = super::witness_of(problem, super::ALWAYS),
    }
    analysis
}

impl Analysis {
    /// Fills in the shape and the orders of a convex matrix.
    fn fill_shape_and_orders(&mut self, matrix: &Convex, problem: &Problem) {
        let Convex { spans, points, .. } = matrix;
        let are_points_in_order = matrix.order.is_none();
        // The lines are in order if the matrix, as given, is consecutive the other way too.
        let are_lines_in_order = are_points_in_order && crossing(spans, *points, None).is_some();
        let staircase = Staircase::of(matrix);
        self.shape = match staircase.as_ref().is_some_and(Staircase::is_connected) {
            true if max_limits_of_an_item(problem) <= 2 => Shape::SpecialLadder,
            true => Shape::GeneralLadder,
            false => Shape::OtherConvex,
        };
        let (best_lines, best_points) = match staircase {
            Some(Staircase { lines, points, .. }) => (Some(lines), points),
            None if are_lines_in_order => (Some(identity(spans.len())), identity(*points)),
            None => (
                biconvex::order_lines(spans),
                matrix.points_at(identity(*points)),
            ),
        };
        let line_order = if are_lines_in_order {
            Some(identity(spans.len()))
        } else {
            best_lines.clone()
        };
        let point_order = if are_points_in_order {
            identity(*points)
        } else {
            best_points.clone()
        };
        let (limit_order, item_order) = matrix.limits_and_items(line_order, Some(point_order));
        self.convex = Convexity::new((item_order.is_some(), limit_order.is_some()));
        self.given =
            Convexity::new(matrix.limits_and_items(are_points_in_order, are_lines_in_order));
        self.limit_order = limit_order.map(|order| order.into_iter().map(LimitId).collect());
        self.item_order = item_order.map(|order| order.into_iter().map(ItemId).collect());

        let best_lines = best_lines.unwrap_or_else(|| {
            let mut by_start = identity(spans.len());
            sort_by(&mut by_start, &|line| (spans[line].start, spans[line].end));
            by_start
        });
        let is_reordered = !best_lines.is_sorted() || !best_points.is_sorted();
        self.staircase =
            is_reordered.then(|| Submatrix::new(matrix.limits_and_items(best_lines, best_points)));
    }
}

/// The most limits that hold one item.
fn max_limits_of_an_item(problem: &Problem) -> i64 {
    let depths = problem
        .incidence
        .sum_by_item(&vec![1; problem.limit_count()], problem.item_count());
    depths.into_iter().max().unwrap_or(0)
}

fn groups(is_supplier: &[bool]) -> Groups {
    let group = |side: bool| {
        (0..is_supplier.len())
            .filter(|&i| is_supplier[i] == side)
            .map(LimitId::at)
            .collect()
    };
    Groups {
        suppliers: group(true),
        consumers: group(false),
    }
}
