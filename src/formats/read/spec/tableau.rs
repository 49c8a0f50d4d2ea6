//! How to read a transportation or an assignment problem. A route leads from a source, which has a
//! supply, to a destination, which has a demand. The supplies and demands are called margins.
//!
//! Lines count from 1 and columns from 0, as in a [`Grid`].

use crate::formats::read::linear::Sense;
use crate::formats::read::sheet::{Cell, Grid, NumberFormat};
use crate::formats::read::values::{is_among, is_number};
use crate::problem::{Error, Goal, Result, text};

/// The texts that mark a forbidden route, as an empty cell does too. They are separated by spaces.
/// The Cyrillic letters look like x and M.
const FORBIDDEN: &str = "- -- – — x х × m м ∞ inf infinity n/a na no нет";

/// How to read a transportation or an assignment problem.
#[derive(Clone, Debug)]
pub struct TableauSpec {
    pub routes: Routes,
    pub goal: Goal,
    pub numbers: NumberFormat,
}

/// Where the routes and their costs stand.
#[derive(Clone, Debug)]
pub enum Routes {
    Block(CostBlock),
    List(RouteList),
}

/// Costs in a block, with a cell for each route.
#[derive(Clone, Debug)]
pub struct CostBlock {
    /// The block's lines, in rising order.
    pub lines: Vec<usize>,
    /// The block's columns, in rising order.
    pub columns: Vec<usize>,
    /// The column that names the block's lines.
    pub name_column: Option<usize>,
    /// The line that names the block's columns.
    pub name_line: Option<usize>,
    /// The supplies and demands. `None` for an assignment, where every line and every column has a
    /// margin of 1.
    pub margins: Option<Margins>,
}

/// Where the supplies and the demands of a block stand.
#[derive(Clone, Debug)]
pub struct Margins {
    /// The margin of each of the block's lines.
    pub of_lines: Vec<MarginCell>,
    /// The margin of each of the block's columns.
    pub of_columns: Vec<MarginCell>,
    /// Whether the lines are the destinations. Usually they are the sources.
    pub lines_are_demands: bool,
}

/// Where a supply or a demand stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MarginCell {
    pub line: usize,
    pub column: usize,
    /// The margin's sign, such as `<=`, if the sign has a cell of its own.
    pub sense: Option<Sense>,
}

/// A list with a row for each route. A margin stands on some or all of the rows of its source or
/// destination.
#[derive(Clone, Debug)]
pub struct RouteList {
    pub lines: Vec<usize>,
    pub source_column: usize,
    pub destination_column: usize,
    pub cost_column: usize,
    /// The columns of the supplies and of the demands; `None` for an assignment.
    pub margin_columns: Option<(usize, usize)>,
}

/// What a supply or a demand asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Margin {
    /// A number with no sign. It is met in full, unless it is a supply and the supplies add up to
    /// more than the demands, or the other way round.
    Plain(u64),
    /// A number with a sign, such as `<= 30`.
    Signed(Sense, u64),
    /// A range, such as `10-30`.
    Between(u64, u64),
}

/// The parts of a margin's text, before its numbers are read.
enum MarginText<'a> {
    Plain(&'a str),
    Signed(Sense, &'a str),
    Between(&'a str, &'a str),
}

impl<'a> MarginText<'a> {
    /// Splits a text such as `30`, `<= 30` or `10-30`; `None` for any other text.
    fn parse(text: &'a str) -> Option<Self> {
        if let Some((sense, number)) = Sense::parse_prefix(text) {
            return is_number(number.trim()).then_some(Self::Signed(sense, number.trim()));
        }
        if is_number(text) {
            return Some(Self::Plain(text));
        }
        let (low, high) = ["..", "–", "-"]
            .iter()
            .find_map(|mark| text.split_once(mark))?;
        let are_numbers = is_number(low.trim()) && is_number(high.trim());
        are_numbers.then_some(Self::Between(low.trim(), high.trim()))
    }
}

impl Margin {
    pub fn read(cell: Cell, numbers: &NumberFormat) -> Result<Self> {
        let count = |text| numbers.count(Cell { text, ..cell });
        match MarginText::parse(cell.text).unwrap_or(MarginText::Plain(cell.text)) {
            MarginText::Plain(number) => Ok(Self::Plain(count(number)?)),
            MarginText::Signed(sense, number) => Ok(Self::Signed(sense, count(number)?)),
            MarginText::Between(low, high) if count(low)? > count(high)? => {
                Err(backwards_range(cell))
            }
            MarginText::Between(low, high) => Ok(Self::Between(count(low)?, count(high)?)),
        }
    }

    /// What the margin adds to the total of the supplies or of the demands. A range adds its upper
    /// end.
    pub fn amount(self) -> u64 {
        let (Self::Plain(amount) | Self::Signed(_, amount) | Self::Between(_, amount)) = self;
        amount
    }
}

impl MarginCell {
    pub fn read(self, grid: &Grid, numbers: &NumberFormat) -> Result<Margin> {
        let blank = Cell {
            line: self.line,
            column: self.column,
            ..Cell::default()
        };
        let cell = grid
            .on_line(self.line)
            .map_or(Ok(blank), |row| row.unmerged(self.column))?;
        match self.sense {
            Some(sense) => Ok(Margin::Signed(sense, numbers.count(cell)?)),
            None => Margin::read(cell, numbers),
        }
    }
}

/// Whether a cell is spelled like a supply or a demand.
pub fn is_margin(cell: Cell) -> bool {
    MarginText::parse(cell.text).is_some()
}

/// The numbers in a cell, as cells of their own: `<= 1,200` gives `1,200`.
pub fn numbers_in(cell: Cell<'_>) -> impl Iterator<Item = Cell<'_>> {
    let texts = match MarginText::parse(cell.text) {
        Some(MarginText::Signed(_, number)) => [Some(number), None],
        Some(MarginText::Between(low, high)) => [Some(low), Some(high)],
        _ => [Some(cell.text), None],
    };
    texts
        .into_iter()
        .flatten()
        .map(move |text| Cell { text, ..cell })
}

/// Whether a cell holds one of the [`FORBIDDEN`] texts. It is false for a blank cell, though that
/// forbids its route too.
pub fn is_forbidden(cell: Cell) -> bool {
    // Nearly every cell is a number, so a final digit saves the search of the list.
    !cell.text.ends_with(|c: char| c.is_ascii_digit())
        && is_among(&cell.text.to_lowercase(), FORBIDDEN)
}

fn backwards_range(cell: Cell) -> Error {
    cell.error(text!(
        "runs backwards. Write the smaller number first.",
        "идёт в обратную сторону. Сначала запишите меньшее число."
    ))
}
