//! Infers how to read a table whose *parts* the user has pointed at, by giving a range of cells for
//! each: the costs, supplies and demands of a transportation tableau, the costs of an assignment,
//! or the values, weights and right-hand sides of a matrix.
//!
//! The parts fix where the numbers stand. What is left to infer is which way they run, their names,
//! their signs (<=, >= or =), their decimal mark and the goal. Lines count from 1 and columns from
//! 0.

use super::goal::{self, GoalCells, UsualGoal};
use super::numbers::{number_format, one_currency};
use crate::formats::read::capacity;
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, Inferred, ReadResult};
use crate::formats::read::linear::Sense;
use crate::formats::read::options::{Capacity, Part, ReadOptions, TableLayout};
use crate::formats::read::preview::counted;
use crate::formats::read::sheet::{Area, Cell, CommonCurrency, Grid, NumberFormat, Position};
use crate::formats::read::spec::Spec;
use crate::formats::read::spec::pointed::{PointedItem, PointedLimit, PointedMatrixSpec, Side};
use crate::formats::read::spec::tableau::{
    CostBlock, MarginCell, Margins, Routes, TableauSpec, numbers_in,
};
use crate::formats::read::values::is_number;
use crate::problem::{Error, Goal, MAX_ITEMS, Result, Text, text};

/// The most cells in one part, blank ones too.
const MAX_CELLS: usize = MAX_ITEMS;

/// The cells of one part: the lines of its range that are not blank, and its columns as far as any
/// of those lines reaches.
struct Block {
    part: Part,
    lines: Vec<usize>,
    columns: Vec<usize>,
}

impl Block {
    /// The block that the user has given for a part; `None` if they have given none.
    fn of(grid: &Grid, options: &ReadOptions, part: Part) -> Result<Option<Self>> {
        let Some((_, range)) = options
            .parts
            .iter()
            .find(|&&(named_part, _)| named_part == part)
        else {
            return Ok(None);
        };
        let area = Area::parse_block(range).map_err(|error| error.at(option_name(part)))?;
        let rows = || grid.rows().filter(|row| area.lines.contains(&row.line));
        let width = rows().map(|row| row.width()).max().unwrap_or(0);
        let block = Self {
            part,
            lines: rows().map(|row| row.line).collect(),
            columns: area
                .columns
                .clone()
                .take_while(|&column| column < width)
                .collect(),
        };
        match block.lines.len().saturating_mul(block.columns.len()) {
            0 => Err(empty_part(part)),
            1..=MAX_CELLS => Ok(Some(block)),
            _ => Err(too_large(part)),
        }
    }

    fn required(grid: &Grid, options: &ReadOptions, part: Part) -> Result<Self> {
        Self::of(grid, options, part)?.ok_or_else(|| missing_part(part))
    }

    /// The positions of the block's cells, row by row.
    fn positions(&self) -> impl Iterator<Item = Position> {
        let in_line = |&line: &usize| {
            self.columns
                .iter()
                .map(move |&column| Position { line, column })
        };
        self.lines.iter().flat_map(in_line)
    }

    /// The positions of the block's cells, which must be `count` cells in one row or one column.
    fn as_vector(&self, count: usize) -> Result<Vec<Position>> {
        let is_vector = self.lines.len() == 1 || self.columns.len() == 1;
        let positions: Vec<Position> = self.positions().collect();
        if is_vector && positions.len() == count {
            Ok(positions)
        } else {
            Err(wrong_shape(self.part, count))
        }
    }

    /// Whether the block is one row of several cells.
    fn is_horizontal(&self) -> bool {
        self.lines.len() == 1 && self.columns.len() > 1
    }

    /// Whether the block is one column of several cells.
    fn is_vertical(&self) -> bool {
        self.columns.len() == 1 && self.lines.len() > 1
    }

    /// The nearest line above the block that has a name over the block's first column.
    fn name_line(&self, grid: &Grid) -> Option<usize> {
        let mut above = grid.rows().rev().filter(|row| row.line < self.lines[0]);
        above
            .find(|row| is_name(row.get_merged(self.columns[0])))
            .map(|row| row.line)
    }

    /// The nearest column left of the block that has a name beside the block's first line.
    fn name_column(&self, grid: &Grid) -> Option<usize> {
        let row = grid.on_line(self.lines[0])?;
        let mut left = row
            .cells()
            .rev()
            .filter(|cell| cell.column < self.columns[0]);
        left.find(|&cell| is_name(cell)).map(|cell| cell.column)
    }
}

fn is_name(cell: Cell) -> bool {
    !cell.is_blank() && !is_number(cell.text) && !Sense::is_sign(cell.text)
}

/// The specification of a table in which the options name the parts.
pub fn infer(grid: &Grid, layout: TableLayout, options: &ReadOptions) -> Inferred<Spec> {
    Inferred::run(|findings| {
        let layout_parts: &[Part] = match layout {
            TableLayout::Matrix => &[Part::Values, Part::Weights, Part::Limits],
            TableLayout::Tableau => &[Part::Costs, Part::Supplies, Part::Demands],
            TableLayout::Assignment => &[Part::Costs],
            TableLayout::Requests | TableLayout::Demand => &[],
        };
        if let Some(&(part, _)) = options
            .parts
            .iter()
            .find(|(part, _)| !layout_parts.contains(part))
        {
            return Err(part_not_in_layout(part, layout).into());
        }
        let statement = only_parts_are_read();
        findings.decide(Decision::by_option(Topic::Cells, statement).overridden_by("parts"));
        if layout == TableLayout::Matrix {
            matrix(grid, options, findings).map(Spec::PointedMatrix)
        } else {
            tableau(grid, layout, options, findings).map(Spec::Tableau)
        }
    })
}

/// The specification of a transportation tableau or an assignment.
fn tableau(
    grid: &Grid,
    layout: TableLayout,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<TableauSpec> {
    let costs = Block::required(grid, options, Part::Costs)?;
    let margins = match layout {
        TableLayout::Tableau => Some(margins(grid, &costs, options)?),
        _ => None,
    };
    let block = CostBlock {
        lines: costs.lines.clone(),
        columns: costs.columns.clone(),
        name_column: costs.name_column(grid),
        name_line: costs.name_line(grid),
        margins,
    };
    findings.mention(super::tableau::block_headline(&block));
    let amounts = (block.margins.iter())
        .flat_map(|margins| margins.of_lines.iter().chain(&margins.of_columns))
        .map(|&MarginCell { line, column, .. }| Position { line, column });
    let numbers = settle_numbers(grid, &costs, amounts, options, findings)?;
    let note = minimised_as_costs();
    Ok(TableauSpec {
        routes: Routes::Block(block),
        goal: settle_goal(Goal::Min, note, options, findings)?,
        numbers,
    })
}

/// The cells of the supplies and the demands, together called the margins. The supplies belong to
/// the lines of the costs, unless the shapes show that they belong to the columns.
fn margins(grid: &Grid, costs: &Block, options: &ReadOptions) -> Result<Margins> {
    let supplies = Block::required(grid, options, Part::Supplies)?;
    let demands = Block::required(grid, options, Part::Demands)?;
    let fits_usual_way = supplies.as_vector(costs.lines.len()).is_ok()
        && demands.as_vector(costs.columns.len()).is_ok();
    let fits_other_way = supplies.as_vector(costs.columns.len()).is_ok()
        && demands.as_vector(costs.lines.len()).is_ok();
    let lines_are_demands =
        fits_other_way && (!fits_usual_way || (supplies.is_horizontal() && demands.is_vertical()));
    let (of_lines, of_columns) = if lines_are_demands {
        (demands, supplies)
    } else {
        (supplies, demands)
    };
    let cells = |block: Block, count: usize| -> Result<Vec<MarginCell>> {
        let cell = |position: Position| MarginCell {
            line: position.line,
            column: position.column,
            sense: sign_before(grid, position),
        };
        Ok(block.as_vector(count)?.into_iter().map(cell).collect())
    };
    Ok(Margins {
        of_lines: cells(of_lines, costs.lines.len())?,
        of_columns: cells(of_columns, costs.columns.len())?,
        lines_are_demands,
    })
}

/// The sign in the cell to the left of a number, or above it.
fn sign_before(grid: &Grid, Position { line, column }: Position) -> Option<Sense> {
    let left = column
        .checked_sub(1)
        .map(|column| Position { line, column });
    let above = Position {
        line: line - 1,
        column,
    };
    let mut neighbours = left
        .into_iter()
        .chain([above])
        .map(|position| grid.cell(position).text);
    let sign = neighbours.find(|text| Sense::is_sign(text))?;
    Sense::parse_prefix(sign).map(|(sense, _)| sense)
}

fn matrix(
    grid: &Grid,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<PointedMatrixSpec> {
    let values = Block::required(grid, options, Part::Values)?;
    let weights = Block::required(grid, options, Part::Weights)?;
    let name_line = weights.name_line(grid);
    let name_column = weights.name_column(grid);
    let name_above = |column| name_line.map(|line| Position { line, column });
    let name_beside = |line| name_column.map(|column| Position { line, column });
    let line_names: Vec<Option<Position>> =
        weights.lines.iter().copied().map(name_beside).collect();
    let column_names: Vec<Option<Position>> =
        weights.columns.iter().copied().map(name_above).collect();

    // If the values are a column, each line of the weights is an item. Otherwise each column is.
    let items_run_down = values.is_vertical();
    let (item_names, limit_names) = if items_run_down {
        (line_names, column_names)
    } else {
        (column_names, line_names)
    };
    let weight_at = |item: usize, limit: usize| {
        let (line, column) = if items_run_down {
            (item, limit)
        } else {
            (limit, item)
        };
        Position {
            line: weights.lines[line],
            column: weights.columns[column],
        }
    };
    let items: Vec<PointedItem> = (values
        .as_vector(item_names.len())?
        .into_iter()
        .zip(item_names))
    .map(|(value, name)| PointedItem { name, value })
    .collect();
    let sides = right_hand_sides(grid, limit_names.len(), options)?;
    let limit = |(index, (name, side)): (usize, (Option<Position>, Side))| PointedLimit {
        name,
        weights: (0..items.len())
            .map(|item| weight_at(item, index))
            .collect(),
        sense: sense_of(grid, side),
        side,
    };
    let limits: Vec<PointedLimit> = limit_names
        .into_iter()
        .zip(sides)
        .enumerate()
        .map(limit)
        .collect();

    findings.mention(matrix_headline(items.len(), limits.len()));
    let side_cells = limits.iter().filter_map(|limit| match limit.side {
        Side::Cell(position) => Some(position),
        Side::Given(_) => None,
    });
    let numbers = settle_numbers(
        grid,
        &values,
        weights.positions().chain(side_cells),
        options,
        findings,
    )?;
    // With nothing but lower limits, the greatest total would take every item.
    let (usual, note) = if limits.iter().all(|limit| limit.sense == Sense::AtLeast) {
        (Goal::Min, minimised_for_lower_limits())
    } else {
        (Goal::Max, maximised_by_convention())
    };
    let goal = settle_goal(usual, note, options, findings)?;
    if options.copies_of_all().is_none() {
        let statement = once_by_convention();
        let label = text!("Any number of each", "Сколько угодно каждого");
        let unlimited = Answer::new(label, "columns.copies", "unlimited");
        findings.decide(
            Decision::by_convention(Topic::Column, statement).with_alternatives([unlimited]),
        );
    }
    Ok(PointedMatrixSpec {
        items,
        limits,
        copies: options.copies_of_all().unwrap_or(1.0),
        goal,
        numbers,
    })
}

/// The right-hand sides of `count` limits: the cells that were pointed at, or else the `capacity`
/// option.
fn right_hand_sides(grid: &Grid, count: usize, options: &ReadOptions) -> Result<Vec<Side>> {
    match (Block::of(grid, options, Part::Limits)?, &options.capacity) {
        (Some(limits), None) => Ok(limits
            .as_vector(count)?
            .into_iter()
            .map(Side::Cell)
            .collect()),
        (None, Some(Capacity::Same(capacity))) if count == 1 => Ok(vec![Side::Given(*capacity)]),
        (None, Some(Capacity::Each(each))) if each.len() == count => {
            Ok(each.iter().copied().map(Side::Given).collect())
        }
        (None, None) if count == 1 => Err(capacity::missing()),
        (None, None) => Err(missing_part(Part::Limits)),
        (_, Some(_)) => Err(capacity::wrong(limits_or_capacity())),
    }
}

/// The sense of a limit: “at most”, unless a sign stands in the cell of its right-hand side, to the
/// left of that cell or above it.
fn sense_of(grid: &Grid, side: Side) -> Sense {
    let Side::Cell(position) = side else {
        return Sense::AtMost;
    };
    let in_cell = Sense::parse_prefix(grid.cell(position).text).map(|(sense, _)| sense);
    in_cell
        .or_else(|| sign_before(grid, position))
        .unwrap_or(Sense::AtMost)
}

/// Infers the format of the numbers in `money` (the costs or the values) and at the `others`
/// positions. Refuses money in several currencies.
fn settle_numbers(
    grid: &Grid,
    money: &Block,
    others: impl Iterator<Item = Position>,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<NumberFormat> {
    let money = || money.positions().map(|position| grid.cell(position));
    one_currency(money(), CommonCurrency::default(), findings)?;
    let given = NumberFormat {
        decimal: options.decimal,
        prefix: None,
    };
    let others = others.flat_map(|position| numbers_in(grid.cell(position)));
    number_format(grid, money().chain(others), given, findings)
}

/// The goal that the user gives, or else the `usual` one, which `note` explains. No cell is
/// searched for a goal, since only the parts are read.
fn settle_goal(
    usual: Goal,
    note: Text,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Goal> {
    let cells = GoalCells {
        labels: Vec::new(),
        remarks: Vec::new(),
    };
    let usual = UsualGoal {
        goal: usual,
        note: Some(note),
    };
    goal::settle(&cells, Ok(usual), options, findings)
}

fn matrix_headline(items: usize, limits: usize) -> Text {
    let items = counted(items, "item", "предметов");
    let limits = counted(limits, "limit", "ограничений");
    Text {
        en: format!("A matrix of {} and {}", items.en, limits.en),
        ru: format!("Матрица ({}, {})", items.ru, limits.ru),
    }
}

/// The option that gives a part's cells, such as `parts.costs`.
fn option_name(part: Part) -> String {
    format!("parts.{part}")
}

fn part_name(part: Part) -> Text {
    match part {
        Part::Costs => text!("costs", "стоимости"),
        Part::Supplies => text!("supplies", "запасы"),
        Part::Demands => text!("demands", "потребности"),
        Part::Values => text!("values", "ценности"),
        Part::Weights => text!("weights", "веса"),
        Part::Limits => text!("limits", "правые части"),
    }
}

fn missing_part(part: Part) -> Error {
    let Text { en, ru } = part_name(part);
    let text = text!(
        "Say which cells hold the {en}.",
        "Укажите, в каких ячейках стоят {ru}."
    );
    Error::invalid(text).at(option_name(part))
}

fn empty_part(part: Part) -> Error {
    let Text { en, ru } = part_name(part);
    let text = text!(
        "The cells of the {en} are empty. Name others.",
        "Ячейки, где должны стоять {ru}, пусты. Укажите другие."
    );
    Error::invalid(text).at(option_name(part))
}

fn too_large(part: Part) -> Error {
    let text = text!(
        "A part may have at most {MAX_CELLS} cells. Name fewer.",
        "В одной части может быть не больше {MAX_CELLS} ячеек. Укажите меньше."
    );
    Error::too_large(text).at(option_name(part))
}

fn wrong_shape(part: Part, count: usize) -> Error {
    let Text { en, ru } = part_name(part);
    let text = text!(
        "The {en} must be one row or one column of {count}, to match the block beside them.",
        "Чтобы подойти к блоку чисел, {ru} должны стоять в одной строке или одном столбце, и их \
         должно быть {count}."
    );
    Error::invalid(text).at(option_name(part))
}

fn part_not_in_layout(part: Part, layout: TableLayout) -> Error {
    let text = text!(
        "The layout “{layout}” has no part “{part}”. Leave one of them out.",
        "У вида «{layout}» нет части «{part}». Уберите одно из двух."
    );
    Error::invalid(text).at(option_name(part))
}

fn only_parts_are_read() -> Text {
    text!(
        "Only the cells that were pointed at are read.",
        "Читаются только указанные ячейки."
    )
}

fn minimised_as_costs() -> Text {
    text!(
        "The numbers are taken as costs, so their total is minimised.",
        "Числа считаются затратами, поэтому их сумма минимизируется."
    )
}

fn minimised_for_lower_limits() -> Text {
    text!(
        "Every limit is a lower one, so the total is minimised.",
        "Все ограничения — нижние, поэтому сумма минимизируется."
    )
}

fn maximised_by_convention() -> Text {
    text!("The total is maximised.", "Сумма максимизируется.")
}

fn once_by_convention() -> Text {
    text!(
        "Each item may be chosen once.",
        "Каждый предмет можно выбрать один раз."
    )
}

fn limits_or_capacity() -> Text {
    text!(
        "Give either the cells of the limits, or a capacity with one number for each limit.",
        "Укажите либо ячейки с правыми частями, либо вместимость: по числу на ограничение."
    )
}
