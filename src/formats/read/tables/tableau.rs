//! The tableau of a transportation problem: costs in a grid, a supply after each row, and a demand under each column.
//! With no supplies and demands it is an assignment problem.

use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::options::ReadOptions;
use crate::formats::read::preview::Preview;
use crate::formats::read::sheet::{Cell, Grid, Numbers, Row, TOTALS, is_among, is_number, mentions};
use crate::formats::read::spot::{Spot, unreadable};
use crate::problem::{Builder, Error, Goal, Item, Limit, Problem, Result, excerpt, text};
use std::ops::Range;

const SUPPLY: &str =
    "supply supplies capacity capacities available availability stock запас* предложени* мощност* наличие";
const DEMAND: &str = "demand* requirement* required need needs спрос* потребност*";
/// These mark a forbidden route, as an empty cell does.
const FORBIDDEN: &str = "- – — x х × m м ∞ inf infinity n/a na no нет";
/// A title and remarks may stand above the tableau, in this many rows.
const SEARCHED_ROWS: usize = 50;

pub fn has_named_margins(grid: &Grid) -> bool {
    demand_row(grid).is_some()
}

/// Numbers with an empty lower right corner, or a square of them with names on two sides and none in the corner.
pub fn has_the_shape(grid: &Grid) -> bool {
    Frame::find(grid).is_ok_and(|frame| {
        let costs =
            frame.suppliers.iter().flat_map(|row| row.cells()).filter(|cell| frame.columns.contains(&cell.column));
        let square = frame.columns.len() == frame.suppliers.len()
            && frame.header.zip(frame.labels).is_some_and(|(header, labels)| header.get(labels).is_blank());
        frame.suppliers.len() > 1
            && frame.columns.len() > 1
            && (frame.demands.is_some() || square)
            && costs.into_iter().all(is_cost)
    })
}

fn is_cost(cell: Cell) -> bool {
    is_number(cell.text) || is_forbidden(cell)
}

fn is_forbidden(cell: Cell) -> bool {
    is_among(&cell.text.to_lowercase(), FORBIDDEN)
}

/// The place of the last row with numbers, sums aside, if it is labelled as the demands.
fn demand_row(grid: &Grid) -> Option<usize> {
    let is_sum = |row: Row| mentions(row.first().text, TOTALS) && !mentions(row.first().text, DEMAND);
    let place = grid.rows().rposition(|row| row.cells().any(|cell| is_number(cell.text)) && !is_sum(row))?;
    let row = grid.row(place);
    (mentions(row.first().text, DEMAND) && row.cells().len() > 1).then_some(place)
}

fn has_numbers(row: Row) -> bool {
    row.cells().len() > 1 && row.cells().any(|cell| is_number(cell.text))
}

fn names_supplies(row: Row) -> bool {
    row.cells().skip(1).any(|cell| mentions(cell.text, SUPPLY))
}

/// Consumers may be named by numbers. Their row then names the supplies, or leaves the corner above the names empty.
fn is_header(row: Row, next: Option<Row>) -> bool {
    let counts_up = (1..).zip(row.cells()).all(|(number, cell)| cell.text == number.to_string());
    let above_names =
        next.is_some_and(|next| next.first().column < row.first().column && (counts_up || !is_cost(next.first())));
    !has_numbers(row) || names_supplies(row) || above_names
}

/// Where the parts of the tableau stand.
struct Frame<'a> {
    header: Option<Row<'a>>,
    /// The column of the suppliers' names.
    labels: Option<usize>,
    /// The consumers' columns. The supplies, if there are any, stand in the next.
    columns: Range<usize>,
    suppliers: Vec<Row<'a>>,
    demands: Option<Row<'a>>,
}

impl<'a> Frame<'a> {
    fn find(grid: &'a Grid) -> Result<Self> {
        let next = |place: usize| (place + 1 < grid.len()).then(|| grid.row(place + 1));
        let top = (0..grid.len().min(SEARCHED_ROWS)).find(|&place| !is_header(grid.row(place), next(place)));
        let top = top.ok_or_else(no_tableau)?;
        let mut upper = grid.rows().take(top).rev().take(2).filter(|row| row.cells().len() > 1);
        let header = upper.clone().find(|&row| names_supplies(row)).or_else(|| upper.next());
        let bottom = demand_row(grid).or_else(|| grid.rows().rposition(has_numbers)).unwrap_or(top).max(top);
        let mut suppliers: Vec<Row> = (top..=bottom).map(|place| grid.row(place)).collect();

        let left = suppliers.iter().map(|row| row.first().column).min().unwrap_or(0);
        let blank_corner = header.is_some_and(|header| header.get(left).is_blank());
        let named = suppliers.iter().any(|row| !row.get(left).is_blank() && !is_cost(row.get(left)));
        let labels = (named || blank_corner).then_some(left);

        let (last, above) = (grid.row(bottom), &suppliers[..suppliers.len() - 1]);
        let width = above.iter().map(|row| row.width()).max().unwrap_or(0);
        let supply_heading =
            header.and_then(|header| header.cells().rfind(|cell| cell.column > left && mentions(cell.text, SUPPLY)));
        let empty_corner = last.width() + 1 == width && above.iter().all(|row| row.width() == width);
        let has_margins = !above.is_empty() && (demand_row(grid).is_some() || supply_heading.is_some() || empty_corner);
        let end = match supply_heading {
            Some(heading) if has_margins => heading.column,
            _ if has_margins => width - 1,
            _ => width.max(last.width()).max(header.map_or(0, Row::width)),
        };
        let demands = if has_margins { suppliers.pop() } else { None };
        let columns = left + usize::from(labels.is_some())..end;
        if columns.is_empty() {
            return Err(no_tableau());
        }
        Ok(Self { header, labels, columns, suppliers, demands })
    }
}

pub fn read(grid: &Grid, numbers: &Numbers, options: &ReadOptions, preview: &mut Preview) -> Result<Problem> {
    let Frame { header, labels, columns, suppliers, demands } = Frame::find(grid)?;
    let amount = |cell: Cell| if demands.is_some() { numbers.count(cell) } else { Ok(1) };
    let width = header.map_or(0, Row::width).max(columns.end + 1);
    if let Some(row) = suppliers.iter().chain(&demands).find(|row| row.width() > width) {
        return Err(row.last().error(text!(
            "stands to the right of the supplies. Look for an extra cell in this row.",
            "стоит правее запасов. Проверьте, нет ли в строке лишней ячейки."
        )));
    }
    let supplies = suppliers.iter().map(|row| amount(row.get(columns.end))).collect::<Result<Vec<_>>>()?;
    let needs = columns
        .clone()
        .map(|column| amount(demands.unwrap_or(suppliers[0]).get(column)))
        .collect::<Result<Vec<_>>>()?;
    let [supply, demand] = [&supplies, &needs].map(|side| side.iter().map(|&amount| u128::from(amount)).sum::<u128>());
    check_demands(demands, columns.end, [supply, demand], numbers)?;

    let name = |cell: Option<Cell>, letter: char, index: usize| {
        cell.filter(|cell| !cell.is_blank())
            .map_or_else(|| format!("{letter}{}", index + 1), |cell| cell.text.to_owned())
    };
    let from: Vec<String> =
        suppliers.iter().enumerate().map(|(i, row)| name(labels.map(|column| row.get(column)), 'A', i)).collect();
    let to: Vec<String> =
        columns.clone().enumerate().map(|(k, column)| name(header.map(|row| row.get(column)), 'B', k)).collect();

    let mut builder = Builder::default();
    // Each route repeats two names, so a small file could unfold into a huge problem.
    let mut room = MOST_FILE_BYTES;
    let mut routes = vec![Vec::new(); from.len() + to.len()];
    let costs = suppliers.iter().enumerate().flat_map(|(i, row)| row.cells().map(move |cell| (i, cell)));
    for (number, (i, cell)) in
        (1..).zip(costs.filter(|&(_, cell)| columns.contains(&cell.column) && !is_forbidden(cell)))
    {
        let k = cell.column - columns.start;
        let name = format!("{} → {}", excerpt(&from[i]), excerpt(&to[k]));
        room = room.checked_sub(name.len()).ok_or_else(too_large)?;
        let route = Item::new(numbers.read(cell)?).name(name);
        builder.item(if demands.is_some() { route.unlimited() } else { route })?;
        routes[i].push(number);
        routes[from.len() + k].push(number);
    }
    let forbidden =
        from.len() as u64 * to.len() as u64 - routes[..from.len()].iter().map(Vec::len).sum::<usize>() as u64;
    preview.note((forbidden > 0).then(|| {
        text!(
            "Routes taken as forbidden, since their cells are empty or crossed out: {forbidden}.",
            "Запрещённых маршрутов (их клетки пусты или перечёркнуты): {forbidden}."
        )
    }));
    // The side with more has some to spare.
    let sides = supplies
        .iter()
        .map(|&amount| (amount, supply > demand))
        .chain(needs.iter().map(|&amount| (amount, demand > supply)));
    for (((amount, spare), name), routes) in sides.zip(from.iter().chain(&to)).zip(routes) {
        builder.limit(Limit::between(if spare { 0 } else { amount }, amount).name(name).items(routes))?;
    }
    preview.note(demands.is_none().then(|| text!(
        "The tableau has no supplies and demands, so it is read as an assignment: one for each row and each column.",
        "В таблице нет запасов и потребностей, поэтому это задача о назначениях: по одному на строку и на столбец."
    )));
    preview.note((supply != demand).then(|| text!(
        "The supplies add up to {supply} and the demands to {demand}, so the smaller side is met in full and the larger in part.",
        "Запасы в сумме равны {supply}, а потребности — {demand}, поэтому меньшая сторона выполняется целиком, а большая — частично."
    )));
    builder.finish(options.goal.unwrap_or(Goal::Min))
}

/// The corner may hold a total. Any other number there is a supply, and then the row of demands is missing.
fn check_demands(demands: Option<Row>, corner: usize, totals: [u128; 2], numbers: &Numbers) -> Result<()> {
    let Some(row) = demands.filter(|row| !mentions(row.first().text, DEMAND) && !row.get(corner).is_blank()) else {
        return Ok(());
    };
    if numbers.count(row.get(corner)).is_ok_and(|total| totals == [total.into(); 2]) {
        return Ok(());
    }
    Err(Spot::line(row.line).error(text!(
        "the tableau ends without its demands. Add a last row labelled “demand”.",
        "таблица кончается без потребностей. Добавьте последнюю строку с подписью «потребность»."
    )))
}

fn no_tableau() -> Error {
    unreadable(text!(
        "No tableau was found here. It has costs in a grid, a supply after each row, and a demand under each column.",
        "Транспортная таблица не найдена. В ней стоимости стоят в клетках, запасы — справа, а потребности — внизу."
    ))
}
