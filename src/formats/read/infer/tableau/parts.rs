//! Finds the parts of a transportation tableau that fills its sheet: costs in a block, perhaps with
//! names above and to the left, and with *margins* (the supplies and the demands) to the right and
//! below. An assignment is such a block with no margins. Columns count from 0.

use crate::formats::read::infer::labels::{DEMAND, SUPPLY};
use crate::formats::read::location::{Location, unreadable};
use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::spec::tableau::{
    CostBlock, MarginCell, Margins, is_forbidden, is_margin,
};
use crate::formats::read::values::{TOTALS, any_number, is_number, mentions};
use crate::problem::{Error, Result, text};
use std::ops::Range;

/// The most rows that a title and remarks may take above the tableau.
const SEARCHED_ROWS: usize = 50;
/// The most rows of a header: the names, and a line such as “Destinations” over them.
const MAX_HEADER_ROWS: usize = 2;
/// Words that head the corner of an assignment.
const CORNER_WORDS: &str = "worker workers job jobs task tasks machine machines cost costs name";

/// What shows that the last row and the last column are margins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MarginEvidence {
    /// One of them has a label such as “supply” or “demand”.
    Labels,
    /// They add up to the same.
    EqualTotals,
    /// The corner between them is empty.
    EmptyCorner,
    /// The totals are equal or the corner is empty, but the row and the column could as well be
    /// costs of an assignment.
    Doubtful,
}

/// The row under the costs, which holds a margin for each column.
#[derive(Clone, Copy)]
pub struct MarginRow<'a> {
    pub row: Row<'a>,
    pub evidence: MarginEvidence,
}

/// The rows and columns of a tableau, grouped by what they hold.
pub struct TableauParts<'a> {
    /// The row that names the columns.
    pub header: Option<Row<'a>>,
    /// The column that names the rows.
    pub name_column: Option<usize>,
    /// The columns of the costs. The rows' margins, if there are any, stand in the column after
    /// these.
    pub cost_columns: Range<usize>,
    /// The rows of the costs. There is at least one.
    pub cost_rows: Vec<Row<'a>>,
    pub margin_row: Option<MarginRow<'a>>,
    /// The rows above and below the tableau, except the header.
    pub remarks: Vec<Row<'a>>,
}

impl<'a> TableauParts<'a> {
    /// Finds the parts of a tableau. With `is_assignment` it has no margins, whatever it looks
    /// like.
    pub fn find(grid: &'a Grid, is_assignment: bool) -> Result<Self> {
        let row_after = |index: usize| (index + 1 < grid.len()).then(|| grid.row(index + 1));
        let top = (0..grid.len().min(SEARCHED_ROWS))
            .find(|&index| !is_heading_row(grid.row(index), row_after(index)))
            .ok_or_else(no_tableau)?;
        let bottom = last_row_of_numbers(grid).unwrap_or(top).max(top);
        let mut rows: Vec<Row> = (top..=bottom).map(|index| grid.row(index)).collect();
        let header = header_above(grid, top);
        let outside = grid.rows().take(top).chain(grid.rows().skip(bottom + 1));
        let remarks = outside.filter(|row| header.is_none_or(|header| header.line != row.line));

        let last_row = grid.row(bottom);
        let above_last = &rows[..rows.len() - 1];
        let left = rows.iter().map(|row| row.first().column).min().unwrap_or(0);
        let width = above_last.iter().map(|row| row.width()).max().unwrap_or(0);
        let name_column = has_name_column(&rows, header, left..width).then_some(left);
        let costs_start = name_column.map_or(left, |column| column + 1);

        let margin_column_heading = header
            .and_then(margin_heading)
            .filter(|heading| heading.column > left);
        let evidence = if is_assignment || above_last.is_empty() {
            None
        } else if margin_column_heading.is_some() || is_labelled_as_margins(last_row) {
            Some(MarginEvidence::Labels)
        } else {
            unlabelled_margins(header, above_last, last_row, costs_start..width)
        };
        let costs_end = match (evidence, margin_column_heading) {
            (Some(_), Some(heading)) => heading.column,
            (Some(_), None) => width - 1,
            (None, _) => width
                .max(last_row.width())
                .max(header.map_or(0, Row::width)),
        };
        if costs_start >= costs_end {
            return Err(no_tableau());
        }
        if evidence.is_some() {
            rows.pop();
        }
        Ok(Self {
            header,
            name_column,
            cost_columns: costs_start..costs_end,
            cost_rows: rows,
            margin_row: evidence.map(|evidence| MarginRow {
                row: last_row,
                evidence,
            }),
            remarks: remarks.collect(),
        })
    }

    /// Whether the numbers alone look like a tableau: costs with margins, or a square of costs with
    /// names on two sides and a blank corner.
    pub fn has_tableau_shape(&self) -> bool {
        let corner = self
            .header
            .zip(self.name_column)
            .map(|(header, column)| header.get(column));
        let is_named_square =
            self.cost_columns.len() == self.cost_rows.len() && corner.is_some_and(Cell::is_blank);
        self.cost_rows.len() > 1
            && self.cost_columns.len() > 1
            && (self.margin_row.is_some() || is_named_square)
            && self.holds_only_costs()
    }

    pub fn holds_only_costs(&self) -> bool {
        self.costs().all(is_cost)
    }

    fn costs(&self) -> impl Iterator<Item = Cell<'a>> {
        let cells = self.cost_rows.iter().flat_map(|row| row.cells());
        cells.filter(|cell| self.cost_columns.contains(&cell.column))
    }

    /// Refuses a grid that is ragged, or is mixed with sums or other tables.
    pub fn check(&self) -> Result<()> {
        let margin_row = self.margin_row.map(|margins| margins.row);
        let max_width = self
            .header
            .map_or(0, Row::width)
            .max(self.cost_columns.end + 1);
        let mut rows = self.cost_rows.iter().chain(&margin_row);
        if let Some(row) = rows.find(|row| row.width() > max_width) {
            return Err(extra_cell(row.last()));
        }
        if let Some(cell) = self.misfit_cell() {
            return Err(does_not_fit(cell));
        }
        let min_fields = self.cost_columns.end + usize::from(margin_row.is_some());
        match self.cost_rows.iter().find(|row| row.fields() < min_fields) {
            Some(row) => Err(short_row(*row, min_fields)),
            None => Ok(()),
        }
    }

    /// A cell that shows the block to hold more than costs: the name of a total, a word among the
    /// costs, or a stray row of numbers.
    fn misfit_cell(&self) -> Option<Cell<'a>> {
        let headings = self.header.into_iter().flat_map(Row::cells);
        let headings = headings.filter(|cell| self.cost_columns.contains(&cell.column));
        let names = self
            .cost_rows
            .iter()
            .filter_map(|row| Some(row.get(self.name_column?)));
        let total = headings
            .chain(names)
            .find(|cell| mentions(cell.text, TOTALS));

        let is_word =
            |&cell: &Cell| !is_cost(cell) && !cell.text.contains(|c: char| c.is_ascii_digit());
        let is_stray = |row: &&Row| {
            self.header.is_none_or(|header| row.line > header.line)
                && row.cells().all(|cell| is_number(cell.text))
        };
        total
            .or_else(|| self.costs().find(is_word))
            .or_else(|| self.remarks.iter().find(is_stray).map(|row| row.first()))
    }

    pub fn to_spec(&self) -> CostBlock {
        let cell = |line, column| MarginCell {
            line,
            column,
            sense: None,
        };
        let margins = self.margin_row.map(|MarginRow { row, .. }| {
            let label = row.first().text;
            Margins {
                of_lines: self
                    .cost_rows
                    .iter()
                    .map(|cost_row| cell(cost_row.line, self.cost_columns.end))
                    .collect(),
                of_columns: self
                    .cost_columns
                    .clone()
                    .map(|column| cell(row.line, column))
                    .collect(),
                lines_are_demands: mentions(label, SUPPLY) && !mentions(label, DEMAND),
            }
        });
        CostBlock {
            lines: self.cost_rows.iter().map(|row| row.line).collect(),
            columns: self.cost_columns.clone().collect(),
            name_column: self.name_column,
            name_line: self.header.map(|row| row.line),
            margins,
        }
    }
}

/// Whether a cell may stand among the costs.
pub fn is_cost(cell: Cell) -> bool {
    is_number(cell.text) || is_forbidden(cell) || cell.is_uncalculated()
}

/// The row that names the columns, of those just above the row with index `top`.
fn header_above(grid: &Grid, top: usize) -> Option<Row<'_>> {
    let mut above = grid
        .rows()
        .take(top)
        .rev()
        .take(MAX_HEADER_ROWS)
        .filter(|row| row.cells().len() > 1);
    above
        .clone()
        .find(|&row| margin_heading(row).is_some())
        .or_else(|| above.next())
}

/// Whether the first of these columns names the rows. It does if it has words or, in a table with a
/// header, if its heading is blank or it counts up.
fn has_name_column(rows: &[Row], header: Option<Row>, columns: Range<usize>) -> bool {
    let cells = rows.iter().map(|row| row.get(columns.start));
    // A column that counts up is not taken as names if the block is square with it, since it may
    // well be costs. With only two rows, 1 and 2 may be costs too, so the rest must then be a
    // square.
    let is_square = columns.len() == rows.len();
    let is_numbered =
        counts_up(cells.clone()) && !is_square && (rows.len() > 2 || columns.len() == 3);
    cells.clone().any(|cell| !cell.is_blank() && !is_cost(cell))
        || header.is_some_and(|header| header.get(columns.start).is_blank() || is_numbered)
}

/// The evidence that the row `last` and the last of `columns` are margins, though nothing labels
/// them; `None` if there is none. `above` is the rows before `last`.
fn unlabelled_margins(
    header: Option<Row>,
    above: &[Row],
    last: Row,
    columns: Range<usize>,
) -> Option<MarginEvidence> {
    let corner = columns
        .end
        .checked_sub(1)
        .filter(|&corner| corner > columns.start)?;
    let is_rectangular = above.iter().all(|row| row.width() == columns.end)
        && (corner..=columns.end).contains(&last.width());
    if !is_rectangular {
        return None;
    }
    let number = |row: Row, column| any_number(row.get(column).text);
    let supply: Option<f64> = above.iter().map(|&row| number(row, corner)).sum();
    let demand: Option<f64> = (columns.start..corner)
        .map(|column| number(last, column))
        .sum();
    let is_balanced = supply.is_some() && supply == demand;
    let heading = header.map_or("", |header| header.get(corner).text);
    let is_named_like_costs = !heading.is_empty() && !mentions(heading, TOTALS);
    let is_square_without_header = header.is_none() && columns.len() == above.len() + 1;

    if last.get(corner).is_blank() {
        return Some(if is_balanced {
            MarginEvidence::EqualTotals
        } else if is_named_like_costs || is_square_without_header {
            MarginEvidence::Doubtful
        } else {
            MarginEvidence::EmptyCorner
        });
    }
    // A filled corner must be the common total, around at least two by two costs.
    let holds_total =
        is_balanced && number(last, corner) == supply && above.len() > 1 && columns.len() > 2;
    let evidence = if is_named_like_costs {
        MarginEvidence::Doubtful
    } else {
        MarginEvidence::EqualTotals
    };
    holds_total.then_some(evidence)
}

/// The index of the last row with numbers, totals aside.
fn last_row_of_numbers(grid: &Grid) -> Option<usize> {
    let is_total = |label: &str| mentions(label, TOTALS) && !mentions(label, DEMAND);
    grid.rows()
        .rposition(|row| has_numbers(row) && !is_total(row.first().text))
}

/// The last row with numbers, if it is labelled as margins.
pub fn labelled_margin_row(grid: &Grid) -> Option<Row<'_>> {
    Some(grid.row(last_row_of_numbers(grid)?)).filter(|&row| is_labelled_as_margins(row))
}

/// Whether a row's first cell labels it as demands or supplies. Either counts, since the demands
/// may stand on the right and the supplies below.
pub fn is_labelled_as_margins(row: Row) -> bool {
    mentions(row.first().text, DEMAND) || mentions(row.first().text, SUPPLY)
}

/// The cell of a header that heads the rows' margins. A word for demand counts only if it stands
/// once, since destinations may be called “Demand 1”, “Demand 2”.
fn margin_heading(row: Row<'_>) -> Option<Cell<'_>> {
    let headings = || row.cells().skip(1);
    let last_with =
        |list| headings().rfind(|cell| !is_number(cell.text) && mentions(cell.text, list));
    let has_one_demand = || {
        headings()
            .filter(|cell| mentions(cell.text, DEMAND))
            .count()
            == 1
    };
    last_with(SUPPLY).or_else(|| last_with(DEMAND).filter(|_| has_one_demand()))
}

/// Whether a row has several cells, and one is a number or is written like a margin, as `<= 30` is.
fn has_numbers(row: Row) -> bool {
    row.cells().len() > 1 && row.cells().any(is_margin)
}

/// Whether the cells read 0, 1, 2 or 1, 2, 3, and so on.
fn counts_up<'a>(cells: impl Iterator<Item = Cell<'a>> + Clone) -> bool {
    let counts_from = |first: usize| {
        (first..)
            .zip(cells.clone())
            .all(|(number, cell)| cell.text.parse() == Ok(number))
    };
    counts_from(0) || counts_from(1)
}

/// Whether a row stands above the costs, as a title or a header. Such a row has no numbers, or its
/// numbers are the columns' names. They are names if the row also heads the margins, or leaves the
/// top left corner empty, or counts up after a corner such as “from/to”.
fn is_heading_row(row: Row, next: Option<Row>) -> bool {
    /// The fewest numbers that must count up to be taken as names. Costs may well read 1, 2.
    const MIN_COUNTING_CELLS: usize = 3;
    let leaves_corner_empty = next.is_some_and(|next| {
        next.first().column < row.first().column
            && (counts_up(row.cells()) || !is_cost(next.first()))
    });
    let counts_beside_corner = !is_cost(row.first())
        && row.cells().len() > MIN_COUNTING_CELLS
        && counts_up(row.cells().skip(1))
        && is_corner(row.first());
    !has_numbers(row)
        || margin_heading(row).is_some()
        || leaves_corner_empty
        || counts_beside_corner
}

/// Whether a cell reads like `from/to`, `worker \ job` or `Worker`, and not like `Worker 1`.
fn is_corner(cell: Cell) -> bool {
    let is_one_word = !cell.text.contains(|c: char| c.is_ascii_digit() || c == ' ');
    cell.text.contains(['/', '\\']) || (is_one_word && mentions(cell.text, CORNER_WORDS))
}

fn no_tableau() -> Error {
    let fault = text!(
        "No tableau was found here. It has costs in a grid, a supply after each row, and a demand \
         under each column.",
        "Транспортная таблица не найдена. В ней стоимости стоят в клетках, запасы — справа, а \
         потребности — внизу."
    );
    unreadable(fault).at("layout")
}

fn extra_cell(cell: Cell) -> Error {
    cell.error(text!(
        "stands to the right of the supplies. Look for an extra cell in this row.",
        "стоит правее запасов. Проверьте, нет ли в строке лишней ячейки."
    ))
}

fn does_not_fit(cell: Cell) -> Error {
    let fault = text!(
        "does not fit a tableau, which has a cost in each cell of its grid. Mend it, or name the \
         cells that hold the tableau.",
        "не подходит к таблице, в каждой клетке которой стоит стоимость. Исправьте ячейку или \
         укажите, в каких ячейках таблица."
    );
    cell.error(fault).at("cells")
}

fn short_row(row: Row, expected: usize) -> Error {
    let count = row.fields();
    Location::line(row.line).error(text!(
        "this row has {count} cells, and others have {expected}. Give it one for each column, with \
         a dash for a forbidden route.",
        "в этой строке ячеек: {count}, а в других — {expected}. Заполните каждый столбец; \
         запрещённый маршрут отметьте прочерком."
    ))
}
