//! Where the parts of a tableau or a matrix lie, for the page to colour them on the sheet.
//!
//! A *part* is a block of cells with one meaning, such as the costs. A *tableau* is the table of a
//! transportation problem, and its *margins* are the supplies and demands. A *pointed* matrix is
//! one whose parts the user has selected. A *line* is a row of the sheet.

use super::options::Part;
use super::sheet::{Area, Position};
use super::spec::Spec;
use super::spec::pointed::Side;
use super::spec::tableau::{MarginCell, Routes};

impl Spec {
    /// Each part, with the smallest area that holds it. A list of requests, of demand or of routes
    /// has no parts, since its columns have roles instead.
    pub fn parts(&self) -> Vec<(Part, Area)> {
        let areas = match self {
            Self::Tableau(spec) => {
                let Routes::Block(block) = &spec.routes else {
                    return Vec::new();
                };
                let mut areas = vec![(Part::Costs, spanned_area(&block.lines, &block.columns))];
                if let Some(margins) = &block.margins {
                    let around = |cells: &[MarginCell]| {
                        Area::around(cells.iter().map(|cell| (cell.line, cell.column)))
                    };
                    let mut parts = [Part::Supplies, Part::Demands];
                    if margins.lines_are_demands {
                        parts.reverse();
                    }
                    areas.push((parts[0], around(&margins.of_lines)));
                    areas.push((parts[1], around(&margins.of_columns)));
                }
                areas
            }
            Self::Matrix(spec) => {
                let lines: Vec<usize> = spec.limits.iter().map(|limit| limit.line).collect();
                let right_hand_sides = spec
                    .limits
                    .iter()
                    .map(|limit| (limit.line, limit.rhs_column));
                vec![
                    (
                        Part::Values,
                        spanned_area(&[spec.value_line], &spec.item_columns),
                    ),
                    (Part::Weights, spanned_area(&lines, &spec.item_columns)),
                    (Part::Limits, Area::around(right_hand_sides)),
                ]
            }
            Self::PointedMatrix(spec) => {
                let line_and_column = |position: &Position| (position.line, position.column);
                let weights = spec.limits.iter().flat_map(|limit| &limit.weights);
                let right_hand_sides = spec.limits.iter().filter_map(|limit| match &limit.side {
                    Side::Cell(position) => Some(line_and_column(position)),
                    Side::Given(_) => None,
                });
                vec![
                    (
                        Part::Values,
                        Area::around(spec.items.iter().map(|item| line_and_column(&item.value))),
                    ),
                    (Part::Weights, Area::around(weights.map(line_and_column))),
                    (Part::Limits, Area::around(right_hand_sides)),
                ]
            }
            Self::Requests(_) | Self::Demand(_) => Vec::new(),
        };
        areas
            .into_iter()
            .filter_map(|(part, area)| Some((part, area?)))
            .collect()
    }
}

/// The area from the first of these lines and columns to the last. Both lists are in rising order.
fn spanned_area(lines: &[usize], columns: &[usize]) -> Option<Area> {
    Some(Area {
        lines: *lines.first()?..=*lines.last()?,
        columns: *columns.first()?..=*columns.last()?,
    })
}
