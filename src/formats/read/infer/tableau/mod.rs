//! Infers how to read a transportation problem or, with no supplies and demands, an assignment.
//!
//! Its costs may be a tableau that fills the sheet (`parts`), one of several `blocks`, or a
//! `route_list`. The supplies and the demands are together called its *margins*. A *sign* is <=, >=
//! or =.

mod blocks;
mod parts;
mod route_list;

use super::goal::{self, GoalCells, UsualGoal};
use super::labels::{COSTS, GAINS, SUPPLY};
use super::numbers::{number_format, one_currency};
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, Inferred, ReadResult, Refusal};
use crate::formats::read::linear::Sense;
use crate::formats::read::location::Location;
use crate::formats::read::options::{ReadOptions, TableLayout};
use crate::formats::read::preview::counted;
use crate::formats::read::sheet::{Cell, CommonCurrency, Grid, NumberFormat, Row};
use crate::formats::read::spec::tableau::{CostBlock, MarginCell, Routes, TableauSpec, numbers_in};
use crate::formats::read::values::mentions;
use crate::problem::{Error, Goal, Result, Text, excerpt, text};
use blocks::FoundBlock;
use parts::{MarginEvidence, MarginRow, TableauParts, is_labelled_as_margins, labelled_margin_row};
use route_list::FoundList;

/// The most cells in a row that is a title, and may say in a word what the numbers are.
const MAX_TITLE_CELLS: usize = 3;

/// Whether the grid can only be a transportation problem: its costs, supplies and demands stand in
/// labelled blocks, or in the labelled columns of a list.
pub fn is_certain(grid: &Grid) -> bool {
    blocks::transportation(grid).is_some()
        || route_list::find(grid, false).is_some_and(|list| list.is_confirmed)
}

/// Whether the last row of numbers is labelled as margins, and the table has no signs except within
/// the cells of a column of supplies. The signs tell it from a matrix, whose last limit may be
/// called “demand” too.
pub fn has_named_margins(grid: &Grid) -> bool {
    let Some(last) = labelled_margin_row(grid) else {
        return false;
    };
    if grid
        .rows()
        .any(|row| row.cells().any(|cell| Sense::is_sign(cell.text)))
    {
        return false;
    }
    let ends_in_sign = |row: Row| Sense::parse_prefix(row.last().text).is_some();
    let has_supply_column = |parts: TableauParts| {
        let end = parts.cost_columns.end;
        last.width() <= end
            && parts
                .header
                .is_some_and(|header| mentions(header.get(end).text, SUPPLY))
    };
    !grid.rows().any(ends_in_sign) || TableauParts::find(grid, false).is_ok_and(has_supply_column)
}

/// Whether the numbers alone look like a tableau, or like a list of routes.
pub fn has_tableau_shape(grid: &Grid) -> bool {
    TableauParts::find(grid, false).is_ok_and(|parts| parts.has_tableau_shape())
        || route_list::find(grid, false).is_some()
}

/// The answer that reads a grid as an assignment, if it holds one among other blocks.
pub fn assignment_answer(grid: &Grid) -> Option<Answer> {
    let line = blocks::assignment(grid)?.costs.name_line?;
    let label = text!(
        "An assignment, with the costs under line {line}",
        "Задача о назначениях со стоимостями под строкой {line}"
    );
    Some(layout_answer(TableLayout::Assignment, label))
}

/// The likeliest specification of a tableau or an assignment that agrees with the options.
pub fn infer(grid: &Grid, options: &ReadOptions) -> Inferred<TableauSpec> {
    Inferred::run(|findings| {
        let located = locate(grid, options, findings)?;
        let numbers = settle_numbers(grid, &located.routes, options, findings)?;
        if let (Some(corner), Routes::Block(block)) = (located.unlabelled_corner, &located.routes) {
            check_corner(grid, corner, block, &numbers)?;
        }
        let usual = usual_goal(&located.goal_cells.labels);
        Ok(TableauSpec {
            goal: goal::settle(&located.goal_cells, usual, options, findings)?,
            routes: located.routes,
            numbers,
        })
    })
}

/// Where the routes stand, and the cells around them that are still to be judged.
struct Located<'a> {
    routes: Routes,
    goal_cells: GoalCells<'a>,
    /// The cell where the row and the column of margins meet, if it is filled and the row has no
    /// label.
    unlabelled_corner: Option<Cell<'a>>,
}

/// Finds the routes in whichever of the three forms the grid has.
fn locate<'a>(
    grid: &'a Grid,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Located<'a>> {
    let is_assignment = options.layout == Some(TableLayout::Assignment);
    if !is_assignment && let Some(block) = blocks::transportation(grid) {
        return Ok(locate_among_blocks(grid, block, findings));
    }
    let parts = TableauParts::find(grid, is_assignment);
    let is_valid_tableau = parts
        .as_ref()
        .is_ok_and(|parts| parts.holds_only_costs() && parts.check().is_ok());
    if let Some(list) =
        route_list::find(grid, is_assignment).filter(|list| list.is_confirmed || !is_valid_tableau)
    {
        return Ok(locate_in_list(list, findings));
    }
    if is_assignment
        && !is_valid_tableau
        && let Some(block) = blocks::assignment(grid)
    {
        return Ok(locate_among_blocks(grid, block, findings));
    }
    locate_in_whole_sheet(&parts?, options, findings)
}

fn locate_among_blocks<'a>(
    grid: &'a Grid,
    found: FoundBlock<'a>,
    findings: &mut Findings,
) -> Located<'a> {
    findings.mention(block_headline(&found.costs));
    findings.decide(
        Decision::by_convention(Topic::Cells, block_chosen(&found.costs)).overridden_by("cells"),
    );
    Located {
        routes: Routes::Block(found.costs),
        goal_cells: GoalCells {
            labels: vec![found.title],
            remarks: grid.rows().flat_map(Row::cells).collect(),
        },
        unlabelled_corner: None,
    }
}

fn locate_in_list<'a>(found: FoundList<'a>, findings: &mut Findings) -> Located<'a> {
    let count = counted(found.routes.lines.len(), "route", "маршрутов");
    findings.mention(Text {
        en: format!("A list of {}", count.en),
        ru: format!("Список маршрутов ({})", count.ru),
    });
    let statement = list_columns(&found);
    findings.decide(if found.is_confirmed {
        Decision::by_evidence(Topic::Column, statement, labels_say_so())
    } else {
        Decision::by_convention(Topic::Column, statement)
    });
    for heading in &found.unused {
        findings.note(unused_column(heading.text));
    }
    let mut goal_cells = goal_cells_in(&found.remarks);
    goal_cells
        .labels
        .push(found.header.get(found.routes.cost_column));
    Located {
        routes: Routes::List(found.routes),
        goal_cells,
        unlabelled_corner: None,
    }
}

fn locate_in_whole_sheet<'a>(
    parts: &TableauParts<'a>,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Located<'a>> {
    let block = parts.to_spec();
    findings.mention(block_headline(&block));
    parts.check()?;
    findings.decide(margin_decision(parts.margin_row, options)?);

    let mut goal_cells = goal_cells_in(&parts.remarks);
    if let Some(header) = parts.header {
        let corner = Some(header.first()).filter(|cell| cell.column < parts.cost_columns.start);
        goal_cells.labels.extend(corner);
        goal_cells.remarks.extend(
            header
                .cells()
                .filter(|cell| cell.column >= parts.cost_columns.end),
        );
    }
    let unlabelled_row = parts
        .margin_row
        .map(|margins| margins.row)
        .filter(|&row| !is_labelled_as_margins(row));
    Ok(Located {
        routes: Routes::Block(block),
        goal_cells,
        unlabelled_corner: unlabelled_row
            .map(|row| row.get(parts.cost_columns.end))
            .filter(|cell| !cell.is_blank()),
    })
}

/// The cells that may state the goal, in the rows above or below a table.
fn goal_cells_in<'a>(rows: &[Row<'a>]) -> GoalCells<'a> {
    let titles = rows
        .iter()
        .filter(|row| row.cells().len() <= MAX_TITLE_CELLS);
    GoalCells {
        labels: titles.flat_map(|row| row.cells()).collect(),
        remarks: rows.iter().flat_map(|row| row.cells()).collect(),
    }
}

/// The decision on whether the last row and column are margins, or the question if that is in
/// doubt. `None` if the user has said that the table is an assignment.
fn margin_decision(
    margins: Option<MarginRow>,
    options: &ReadOptions,
) -> ReadResult<Option<Decision>> {
    let Some(MarginRow { row, evidence }) = margins else {
        let is_given = options.layout == Some(TableLayout::Assignment);
        return Ok(
            (!is_given).then(|| Decision::by_convention(Topic::Layout, read_as_assignment()))
        );
    };
    let as_costs = layout_answer(
        TableLayout::Assignment,
        text!(
            "They are costs, in an assignment",
            "Это стоимости в задаче о назначениях"
        ),
    );
    Ok(Some(match evidence {
        MarginEvidence::Doubtful if options.layout.is_none() => {
            let label = text!("They are supplies and demands", "Это запасы и потребности");
            let as_margins = layout_answer(TableLayout::Tableau, label);
            return Err(Refusal::question(
                margins_or_costs(row.line),
                [as_margins, as_costs],
            ));
        }
        MarginEvidence::Labels => {
            Decision::by_evidence(Topic::Layout, margins_taken(), labels_say_so())
        }
        MarginEvidence::EqualTotals => {
            let evidence = text!("They add up to the same.", "Их суммы равны.");
            Decision::by_evidence(Topic::Layout, margins_taken(), evidence)
        }
        MarginEvidence::EmptyCorner | MarginEvidence::Doubtful => {
            Decision::by_convention(Topic::Layout, margins_taken()).with_alternatives([as_costs])
        }
    }))
}

/// Infers the number format of the costs and the margins, and refuses costs in several currencies.
fn settle_numbers(
    grid: &Grid,
    routes: &Routes,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<NumberFormat> {
    let (lines, cost_columns) = match routes {
        Routes::Block(block) => (&block.lines, &block.columns[..]),
        Routes::List(list) => (&list.lines, std::slice::from_ref(&list.cost_column)),
    };
    let rows = || lines.iter().filter_map(|&line| grid.on_line(line));
    let costs = || {
        rows()
            .flat_map(|row| row.merged_among(cost_columns))
            .map(|(_, cell)| cell)
    };
    let margins: Vec<Cell> = match routes {
        Routes::Block(block) => {
            let cells = block
                .margins
                .iter()
                .flat_map(|margins| margins.of_lines.iter().chain(&margins.of_columns));
            cells
                .filter_map(|cell| Some(grid.on_line(cell.line)?.get_merged(cell.column)))
                .collect()
        }
        Routes::List(list) => {
            let columns = list
                .margin_columns
                .into_iter()
                .flat_map(|(supply, demand)| [supply, demand]);
            columns
                .flat_map(|column| rows().map(move |row| row.get_merged(column)))
                .collect()
        }
    };
    one_currency(costs(), CommonCurrency::default(), findings)?;
    let given = NumberFormat {
        decimal: options.decimal,
        ..NumberFormat::default()
    };
    number_format(
        grid,
        costs().chain(margins.into_iter().flat_map(numbers_in)),
        given,
        findings,
    )
}

/// Refuses a corner between the margins that is not their common total. Any other number there is a
/// supply, so its row holds costs, and the demands are missing.
fn check_corner(
    grid: &Grid,
    corner: Cell,
    block: &CostBlock,
    numbers: &NumberFormat,
) -> Result<()> {
    let Some(margins) = &block.margins else {
        return Ok(());
    };
    let total = |cells: &[MarginCell]| {
        let amounts = cells
            .iter()
            .map(|cell| Ok(u128::from(cell.read(grid, numbers)?.amount())));
        amounts.sum::<Result<u128>>()
    };
    let totals = [total(&margins.of_lines)?, total(&margins.of_columns)?];
    if numbers
        .count(corner)
        .is_ok_and(|shown| totals == [shown.into(); 2])
    {
        return Ok(());
    }
    Err(no_demands(corner.line))
}

/// The goal of a table that states none: the least total. It is an error if one of these labels
/// speaks of gains.
fn usual_goal(labels: &[Cell]) -> Result<UsualGoal> {
    if let Some(&label) = labels.iter().find(|cell| mentions(cell.text, GAINS)) {
        return Err(may_be_gains(label));
    }
    let is_labelled_as_costs = labels.iter().any(|cell| mentions(cell.text, COSTS));
    Ok(UsualGoal {
        goal: Goal::Min,
        note: (!is_labelled_as_costs).then(taken_as_costs),
    })
}

fn layout_answer(layout: TableLayout, label: Text) -> Answer {
    Answer::new(label, "layout", layout.to_string())
}

/// The opening of the summary of a block of costs: its kind and its size.
pub(super) fn block_headline(block: &CostBlock) -> Text {
    let rows = counted(block.lines.len(), "row", "строк");
    let columns = counted(block.columns.len(), "column", "столбцов");
    let Text { en, ru } = match block.margins {
        Some(_) => text!(
            "A tableau with supplies and demands, of",
            "Транспортная таблица"
        ),
        None => text!("An assignment of", "Задача о назначениях"),
    };
    Text {
        en: format!("{en} {} and {}", rows.en, columns.en),
        ru: format!("{ru} ({}, {})", rows.ru, columns.ru),
    }
}

fn block_chosen(block: &CostBlock) -> Text {
    let line = block.name_line.unwrap_or(1);
    match block.margins {
        Some(_) => text!(
            "The costs from line {line} on are joined with the supplies and demands that stand \
             beside the same names. Other cells are not used.",
            "Стоимости, начиная со строки {line}, объединены с запасами и потребностями при тех же \
             названиях. Прочие ячейки не использованы."
        ),
        None => text!(
            "The costs are the block from line {line} on, with one choice for each row and each \
             column. Other cells, and any limits in them, are not used.",
            "Стоимости взяты из блока, начиная со строки {line}: по одному выбору на строку и на \
             столбец. Прочие ячейки и ограничения в них не использованы."
        ),
    }
}

fn list_columns(FoundList { routes, header, .. }: &FoundList) -> Text {
    let heading = |column: usize| excerpt(header.get(column).text);
    let source = heading(routes.source_column);
    let destination = heading(routes.destination_column);
    let cost = heading(routes.cost_column);
    let Some((supply, demand)) = routes.margin_columns else {
        return text!(
            "Each row is taken as a pair of “{source}” and “{destination}”, worth “{cost}”.",
            "Каждая строка считается парой из «{source}» и «{destination}» со стоимостью «{cost}»."
        );
    };
    let supply = heading(supply);
    let demand = heading(demand);
    text!(
        "Each row is taken as a route from “{source}”, which supplies “{supply}”, to \
         “{destination}”, which needs “{demand}”, at “{cost}” a unit.",
        "Каждая строка считается маршрутом из «{source}» (запас — «{supply}») в «{destination}» \
         (потребность — «{demand}») со стоимостью единицы «{cost}»."
    )
}

fn unused_column(heading: &str) -> Text {
    let heading = excerpt(heading);
    text!(
        "The numbers under “{heading}” are not used.",
        "Числа в столбце «{heading}» не использованы."
    )
}

fn labels_say_so() -> Text {
    text!("They are labelled so.", "Так они подписаны.")
}

fn margins_taken() -> Text {
    text!(
        "The last column is taken as the supplies, and the last row as the demands.",
        "Последний столбец считается запасами, а последняя строка — потребностями."
    )
}

fn read_as_assignment() -> Text {
    text!(
        "The tableau has no supplies and demands, so it is read as an assignment: one for each row \
         and each column.",
        "В таблице нет запасов и потребностей, поэтому это задача о назначениях: по одному на \
         строку и на столбец."
    )
}

fn taken_as_costs() -> Text {
    text!(
        "The numbers are taken as costs, so the total is minimised.",
        "Числа считаются затратами, поэтому сумма минимизируется."
    )
}

fn margins_or_costs(line: usize) -> Error {
    Location::line(line).error(text!(
        "the last column and this row may be supplies and demands, or costs like the rest. Say \
         which, or label them “supply” and “demand”.",
        "последний столбец и эта строка могут быть и запасами с потребностями, и стоимостями. \
         Укажите, что это, или подпишите их «запас» и «потребность»."
    ))
}

fn no_demands(line: usize) -> Error {
    Location::line(line).error(text!(
        "the tableau ends without its demands. Add a last row labelled “demand”.",
        "таблица кончается без потребностей. Добавьте последнюю строку с подписью «потребность»."
    ))
}

fn may_be_gains(label: Cell) -> Error {
    label.error(text!(
        "suggests gains, while a tableau usually holds costs. Say whether the total is to be the \
         greatest or the least.",
        "говорит о выгоде, а в такой таблице обычно затраты. Укажите, какая сумма нужна: \
         наибольшая или наименьшая."
    ))
}
