//! Finds a transportation or an assignment problem as it is laid out for a spreadsheet solver. The
//! costs stand in one block. The same names stand again elsewhere: around the solver's answer, and
//! beside the supplies and the demands, which are together called *margins*.

use super::parts::is_cost;
use crate::formats::read::infer::labels::{COSTS, DEMAND, GAINS, SUPPLY};
use crate::formats::read::linear::Sense;
use crate::formats::read::sheet::{Cell, Grid};
use crate::formats::read::spec::tableau::{CostBlock, MarginCell, Margins};
use crate::formats::read::values::{TOTALS, any_number, is_number, mentions, same_text};

/// The most filled cells in such a sheet. These sheets are made by hand and so are small, and the
/// search compares names all over the sheet, which would be slow in a large one.
const MAX_CELLS: usize = 20_000;
/// The most titles that are tried, and the most blocks or occurrences of a list of names that are
/// followed. A sheet with more is not one problem.
const MAX_CANDIDATES: usize = 20;
/// The words that label a second block as holding more limits, and not the solver's answer. A `*`
/// stands for any ending.
const LIMIT_WORDS: &str =
    "capacit* kapazit* max maximum min minimum limit* bound* fixed пропускн* ограничени*";

/// A cell's place: its line from 1, and its column from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Position {
    line: usize,
    column: usize,
}

#[derive(Clone, Copy)]
enum Direction {
    Down,
    Across,
}
use Direction::{Across, Down};

/// Numbers with names down their left side and across their top.
struct Block<'a> {
    /// The cell where the two lists of names meet.
    corner: Position,
    row_names: Vec<&'a str>,
    column_names: Vec<&'a str>,
}

/// The supplies or the demands.
struct MarginList<'a> {
    /// The cell that says which of the two they are.
    label: Cell<'a>,
    cells: Vec<MarginCell>,
}

/// A grid that is small enough to be searched cell by cell.
struct Sheet<'a> {
    grid: &'a Grid,
    /// All the grid's filled cells.
    cells: Vec<Cell<'a>>,
}

/// A block of costs that was found among others.
pub struct FoundBlock<'a> {
    pub costs: CostBlock,
    /// The cell that says what the block's numbers are, such as “Unit cost”. It may be blank.
    pub title: Cell<'a>,
}

/// The block that is titled as costs or gains, with the supplies and the demands that stand beside
/// the same names. `None` if anything about that is in doubt.
pub fn transportation(grid: &Grid) -> Option<FoundBlock<'_>> {
    let sheet = Sheet::of(grid)?;
    let (title, block) = sheet.unique_titled_block()?;
    let row_lists = sheet.occurrences_of(&block.row_names, Down);
    let column_lists = sheet.occurrences_of(&block.column_names, Across);
    if row_lists.len() <= 1 && column_lists.len() <= 1 {
        return None;
    }
    // One more block with the same names is the solver's answer, unless it is labelled as limits.
    let other_corners: Vec<Position> = row_lists
        .iter()
        .map(|first| first.before(Down))
        .filter(|&corner| corner != block.corner && column_lists.contains(&corner.moved(Across, 1)))
        .collect();
    let holds_limits = |corner: &Position| {
        [*corner, corner.before(Down)]
            .iter()
            .any(|&label| mentions_any(sheet.cell_at(label), &[LIMIT_WORDS]))
    };
    if other_corners.len() > 1 || other_corners.iter().any(holds_limits) {
        return None;
    }

    let of_lines = sheet.unique_margins(&row_lists, block.row_names.len(), Down)?;
    let of_columns = sheet.unique_margins(&column_lists, block.column_names.len(), Across)?;
    let lines_are_demands = mentions_any(of_lines.label, &[DEMAND]);
    // A sign (<=, >= or =) that belongs to no margin states a limit that this reading would lose.
    let margins = of_lines.cells.iter().chain(&of_columns.cells);
    let used_signs = margins.filter(|margin| margin.sense.is_some()).count();
    let signs = sheet
        .cells
        .iter()
        .filter(|cell| Sense::is_sign(cell.text))
        .count();
    if signs != used_signs || lines_are_demands == mentions_any(of_columns.label, &[DEMAND]) {
        return None;
    }
    let margins = Margins {
        of_lines: of_lines.cells,
        of_columns: of_columns.cells,
        lines_are_demands,
    };
    Some(FoundBlock {
        costs: block.to_spec(Some(margins)),
        title,
    })
}

/// The costs of an assignment: the sheet's only block with numbers other than 0 and 1. `None`
/// unless its row names occur again, as they do beside a solver's answer.
pub fn assignment(grid: &Grid) -> Option<FoundBlock<'_>> {
    let sheet = Sheet::of(grid)?;
    let corners = sheet
        .cells
        .iter()
        .map(|&name| Position::of(name).before(Down));
    let blocks: Vec<Block> = corners
        .filter(|&corner| is_number(sheet.cell_at(corner.moved(Down, 1).moved(Across, 1)).text))
        .filter_map(|corner| sheet.block_at(corner))
        .take(MAX_CANDIDATES)
        .collect();
    let is_not_binary =
        |cell: Cell| any_number(cell.text).is_some_and(|number| number != 0.0 && number != 1.0);
    let mut with_costs = blocks
        .iter()
        .filter(|block| block.body().any(|cell| is_not_binary(sheet.cell_at(cell))));
    let (Some(block), None) = (with_costs.next(), with_costs.next()) else {
        return None;
    };
    let is_repeated = sheet.occurrences_of(&block.row_names, Down).len() > 1;
    let title = [block.corner, block.corner.before(Down)].map(|position| sheet.cell_at(position));
    is_repeated.then(|| FoundBlock {
        costs: block.to_spec(None),
        title: title
            .into_iter()
            .find(|&cell| mentions_any(cell, &[COSTS, GAINS]))
            .unwrap_or_default(),
    })
}

impl Direction {
    fn perpendicular(self) -> Self {
        match self {
            Down => Across,
            Across => Down,
        }
    }
}

impl Position {
    fn of(cell: Cell) -> Self {
        Self {
            line: cell.line,
            column: cell.column,
        }
    }

    /// The coordinate that grows in this direction.
    fn along(self, direction: Direction) -> usize {
        match direction {
            Down => self.line,
            Across => self.column,
        }
    }

    /// The position `steps` cells further in a direction. Past the sheet's top or left edge it
    /// wraps round, to a position that no cell has.
    fn moved(mut self, direction: Direction, steps: isize) -> Self {
        match direction {
            Down => self.line = self.line.wrapping_add_signed(steps),
            Across => self.column = self.column.wrapping_add_signed(steps),
        }
        self
    }

    fn before(self, direction: Direction) -> Self {
        self.moved(direction, -1)
    }

    /// This position and all that follow it.
    fn onwards(self, direction: Direction) -> impl Iterator<Item = Self> {
        (0..).map(move |steps| self.moved(direction, steps))
    }
}

impl Block<'_> {
    /// The positions of the block's numbers.
    fn body(&self) -> impl Iterator<Item = Position> {
        let first = self.corner.moved(Down, 1).moved(Across, 1);
        let row_starts = first.onwards(Down).take(self.row_names.len());
        row_starts.flat_map(|start| start.onwards(Across).take(self.column_names.len()))
    }

    fn to_spec(&self, margins: Option<Margins>) -> CostBlock {
        let Position { line, column } = self.corner;
        CostBlock {
            lines: (line + 1..).take(self.row_names.len()).collect(),
            columns: (column + 1..).take(self.column_names.len()).collect(),
            name_column: Some(column),
            name_line: Some(line),
            margins,
        }
    }
}

impl<'a> Sheet<'a> {
    /// `None` if the grid has more than `MAX_CELLS` filled cells.
    fn of(grid: &'a Grid) -> Option<Self> {
        let cells: Vec<Cell> = grid
            .rows()
            .flat_map(|row| row.cells())
            .take(MAX_CELLS + 1)
            .collect();
        (cells.len() <= MAX_CELLS).then_some(Self { grid, cells })
    }

    fn cell_at(&self, Position { line, column }: Position) -> Cell<'a> {
        self.grid
            .on_line(line)
            .map_or(Cell::default(), |row| row.get(column))
    }

    /// The title and the block, if exactly one block has a title that speaks of costs or gains, in
    /// its corner or just above.
    fn unique_titled_block(&self) -> Option<(Cell<'a>, Block<'a>)> {
        let titles = self
            .cells
            .iter()
            .filter(|&&cell| !is_cost(cell) && mentions_any(cell, &[COSTS, GAINS]));
        let mut blocks = titles.take(MAX_CANDIDATES).filter_map(|&title| {
            let position = Position::of(title);
            let block = self
                .block_at(position)
                .or_else(|| self.block_at(position.moved(Down, 1)))?;
            Some((title, block))
        });
        let (title, block) = blocks.next()?;
        blocks
            .all(|(_, other)| other.corner == block.corner)
            .then_some((title, block))
    }

    /// The block of at least two rows and two columns that has this corner.
    fn block_at(&self, corner: Position) -> Option<Block<'a>> {
        let is_name = |cell: &Cell| {
            !cell.is_blank() && !is_cost(*cell) && !mentions_any(*cell, &[SUPPLY, DEMAND, TOTALS])
        };
        let names = |direction| {
            let cells = corner
                .onwards(direction)
                .skip(1)
                .map(|position| self.cell_at(position));
            cells
                .take_while(is_name)
                .map(|cell| cell.text)
                .collect::<Vec<_>>()
        };
        let column_names = Some(names(Across)).filter(|names| names.len() > 1)?;
        let row_names = Some(names(Down)).filter(|names| names.len() > 1)?;
        let is_small = row_names.len() * column_names.len() <= MAX_CELLS;
        let block = Block {
            corner,
            row_names,
            column_names,
        };
        let has_costs = is_small
            && block
                .body()
                .map(|position| self.cell_at(position))
                .all(|cell| cell.is_blank() || is_cost(cell));
        has_costs.then_some(block)
    }

    /// The positions at which this list of names starts and runs in `direction`, up to
    /// `MAX_CANDIDATES` of them.
    fn occurrences_of(&self, names: &[&str], direction: Direction) -> Vec<Position> {
        let starts_list = |first: &Position| {
            let mut pairs = first.onwards(direction).zip(names);
            pairs.all(|(position, name)| same_text(self.cell_at(position).text, name))
        };
        let positions = self.cells.iter().map(|&cell| Position::of(cell));
        positions.filter(starts_list).take(MAX_CANDIDATES).collect()
    }

    /// The list of `count` margins that runs beside any of the lists of names that start at
    /// `name_lists`; `None` unless there is exactly one.
    fn unique_margins(
        &self,
        name_lists: &[Position],
        count: usize,
        direction: Direction,
    ) -> Option<MarginList<'a>> {
        let perpendicular = direction.perpendicular();
        let mut found: Vec<MarginList> = Vec::new();
        for &names in name_lists {
            let is_beside = |start: &Position| {
                start.along(direction) == names.along(direction)
                    && start.along(perpendicular) > names.along(perpendicular)
            };
            let positions = self.cells.iter().map(|&cell| Position::of(cell));
            for start in positions.filter(is_beside) {
                let list = self.margins_from(start, names, count, direction);
                found.extend(
                    list.filter(|list| found.iter().all(|known| known.cells != list.cells)),
                );
            }
        }
        if found.len() == 1 { found.pop() } else { None }
    }

    /// The `count` whole numbers from `start` on, if they are labelled as supplies or demands. They
    /// run beside the list of names that starts at `names`.
    fn margins_from(
        &self,
        start: Position,
        names: Position,
        count: usize,
        direction: Direction,
    ) -> Option<MarginList<'a>> {
        let perpendicular = direction.perpendicular();
        let heading = self.cell_at(start.before(direction));
        // A list that touches its names may have its label above their heading.
        let touches_names = start == names.moved(perpendicular, 1);
        let title = touches_names.then(|| self.cell_at(names.before(direction).before(Down)));
        let label = [heading]
            .into_iter()
            .chain(title)
            .find(|&cell| mentions_any(cell, &[SUPPLY, DEMAND]))?;
        let margin = |position: Position| {
            let number = any_number(self.cell_at(position).text)?;
            let sign = Sense::parse_prefix(self.cell_at(position.before(perpendicular)).text);
            (number >= 0.0 && number.fract() == 0.0).then_some(MarginCell {
                line: position.line,
                column: position.column,
                sense: sign
                    .filter(|(_, rest)| rest.is_empty())
                    .map(|(sense, _)| sense),
            })
        };
        let cells = start
            .onwards(direction)
            .take(count)
            .map(margin)
            .collect::<Option<_>>()?;
        Some(MarginList { label, cells })
    }
}

/// Whether a cell has a word of any of these lists.
fn mentions_any(cell: Cell, lists: &[&str]) -> bool {
    lists.iter().any(|list| mentions(cell.text, list))
}
