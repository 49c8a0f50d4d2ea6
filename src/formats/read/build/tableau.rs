//! Builds a problem from a transportation or an assignment table: an item for each route, and a
//! limit for each source and each destination. A *margin* is the supply of a source or the demand
//! of a destination. It is *plain* if it is a number with no sign such as `<=`. In an assignment,
//! every margin is a plain 1.

use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::findings::{Built, Findings, ReadResult};
use crate::formats::read::linear::Sense;
use crate::formats::read::sheet::{Cell, Grid, NumberFormat, Row};
use crate::formats::read::spec::tableau::{
    CostBlock, Margin, MarginCell, RouteList, Routes, TableauSpec, is_forbidden,
};
use crate::problem::{Builder, Error, Item, Limit, Problem, Result, Text, excerpt, text};
use std::collections::HashMap;

/// A source or a destination.
struct Node {
    name: String,
    /// Its supply or its demand.
    margin: Margin,
    /// The numbers, from 1, of the items that are its routes.
    routes: Vec<usize>,
}

/// A problem while its routes are being added.
struct Network {
    builder: Builder,
    /// The nodes along the table's rows, which are usually the sources. Their limits come first.
    rows: Vec<Node>,
    /// The nodes along the table's columns, which are usually the destinations.
    columns: Vec<Node>,
    /// Whether `rows` are the destinations, and not the sources.
    rows_are_demands: bool,
    /// Whether the table gives supplies and demands, so that a route may be used any number of
    /// times. In an assignment a route is used once at most.
    has_margins: bool,
    route_count: usize,
    /// How many more bytes the routes' names may take. Each repeats two names, so a small file
    /// could unfold into a huge problem.
    name_bytes_left: usize,
}

/// Reads the problem that a specification describes.
pub fn build(grid: &Grid, spec: &TableauSpec) -> ReadResult<Built<Problem>> {
    let mut findings = Findings::default();
    let network = match &spec.routes {
        Routes::Block(block) => from_block(grid, block, &spec.numbers)?,
        Routes::List(list) => from_list(grid, list, &spec.numbers)?,
    };
    let pairs = network.rows.len() as u64 * network.columns.len() as u64;
    let forbidden = pairs.saturating_sub(network.route_count as u64);
    if forbidden > 0 {
        findings.note(forbidden_routes(forbidden, &spec.routes));
    }
    let value = network.with_limits(&mut findings)?.finish(spec.goal)?;
    Ok(Built { value, findings })
}

fn from_block(grid: &Grid, block: &CostBlock, numbers: &NumberFormat) -> Result<Network> {
    let text_at =
        |line: Option<usize>, column: Option<usize>| Some(grid.on_line(line?)?.get(column?).text);
    // A node with no name is called by its letter and its number, as in A1 or B2.
    let node = |name: Option<&str>, letter: char, index: usize, margin: Option<&MarginCell>| {
        let name = name.filter(|name| !name.is_empty());
        Ok(Node {
            name: name.map_or_else(|| format!("{letter}{}", index + 1), str::to_owned),
            margin: margin.map_or(Ok(Margin::Plain(1)), |cell| cell.read(grid, numbers))?,
            routes: Vec::new(),
        })
    };
    let margins = block.margins.as_ref();
    let rows = block.lines.iter().enumerate().map(|(row_index, &line)| {
        let margin = margins.and_then(|margins| margins.of_lines.get(row_index));
        node(
            text_at(Some(line), block.name_column),
            'A',
            row_index,
            margin,
        )
    });
    let columns = block
        .columns
        .iter()
        .enumerate()
        .map(|(column_index, &column)| {
            let margin = margins.and_then(|margins| margins.of_columns.get(column_index));
            node(
                text_at(block.name_line, Some(column)),
                'B',
                column_index,
                margin,
            )
        });
    let mut network = Network::new(
        rows.collect::<Result<_>>()?,
        columns.collect::<Result<_>>()?,
        margins.is_some(),
    );
    network.rows_are_demands = margins.is_some_and(|margins| margins.lines_are_demands);

    for (row_index, &line) in block.lines.iter().enumerate() {
        let Some(row) = grid.on_line(line) else {
            continue;
        };
        for (column_index, cell) in row.merged_among(&block.columns) {
            if !is_forbidden(cell) {
                let cost = numbers.read(row.unmerged(block.columns[column_index])?)?;
                network.add_route(row_index, column_index, cost)?;
            }
        }
    }
    Ok(network)
}

fn from_list(grid: &Grid, list: &RouteList, numbers: &NumberFormat) -> Result<Network> {
    let rows: Vec<Row> = list
        .lines
        .iter()
        .filter_map(|&line| grid.on_line(line))
        .collect();
    let (supply_column, demand_column) = list.margin_columns.unzip();
    let (sources, source_of_row) =
        nodes_in_column(&rows, list.source_column, supply_column, numbers)?;
    let (destinations, destination_of_row) =
        nodes_in_column(&rows, list.destination_column, demand_column, numbers)?;
    let mut network = Network::new(sources, destinations, list.margin_columns.is_some());
    for (index, row) in rows.iter().enumerate() {
        let cost = row.unmerged(list.cost_column)?;
        if !cost.is_blank() && !is_forbidden(cost) {
            network.add_route(
                source_of_row[index],
                destination_of_row[index],
                numbers.read(cost)?,
            )?;
        }
    }
    Ok(network)
}

/// The nodes that a column of a list names, in the order in which they appear, and the index of
/// each row's node. All rows of a node that give its margin must agree.
fn nodes_in_column(
    rows: &[Row],
    name_column: usize,
    margin_column: Option<usize>,
    numbers: &NumberFormat,
) -> Result<(Vec<Node>, Vec<usize>)> {
    let mut indices = HashMap::new();
    // For each node, the cell that first names it, and its margin once that is known.
    let mut named_nodes: Vec<(Cell, Option<Margin>)> = Vec::new();
    let mut node_of_row = Vec::new();
    for row in rows {
        let name = row.get_merged(name_column);
        if name.is_blank() {
            return Err(unnamed_end(name));
        }
        let index = *indices
            .entry(name.text.to_lowercase())
            .or_insert(named_nodes.len());
        if index == named_nodes.len() {
            named_nodes.push((name, margin_column.is_none().then_some(Margin::Plain(1))));
        }
        node_of_row.push(index);
        let stated = margin_column.map(|column| row.get_merged(column));
        if let Some(cell) = stated.filter(|cell| !cell.is_blank()) {
            let margin = Margin::read(cell, numbers)?;
            let (_, known_margin) = &mut named_nodes[index];
            let first_margin = *known_margin.get_or_insert(margin);
            if first_margin != margin {
                return Err(conflicting_margin(cell, name.text));
            }
        }
    }
    let node = |(name, margin): (Cell, Option<Margin>)| {
        Ok(Node {
            name: name.text.to_owned(),
            margin: margin.ok_or_else(|| no_margin(name))?,
            routes: Vec::new(),
        })
    };
    Ok((
        named_nodes.into_iter().map(node).collect::<Result<_>>()?,
        node_of_row,
    ))
}

impl Network {
    fn new(rows: Vec<Node>, columns: Vec<Node>, has_margins: bool) -> Self {
        Self {
            builder: Builder::default(),
            rows,
            columns,
            rows_are_demands: false,
            has_margins,
            route_count: 0,
            name_bytes_left: MOST_FILE_BYTES,
        }
    }

    /// Adds the route between the nodes with these indices in `rows` and in `columns`.
    fn add_route(&mut self, row: usize, column: usize, cost: f64) -> Result<()> {
        let mut ends = [
            excerpt(&self.rows[row].name),
            excerpt(&self.columns[column].name),
        ];
        if self.rows_are_demands {
            ends.reverse();
        }
        let name = ends.join(" → ");
        self.name_bytes_left = self
            .name_bytes_left
            .checked_sub(name.len())
            .ok_or_else(too_large)?;
        let route = Item::new(cost).name(name);
        self.builder.item(if self.has_margins {
            route.unlimited()
        } else {
            route
        })?;
        self.route_count += 1;
        self.rows[row].routes.push(self.route_count);
        self.columns[column].routes.push(self.route_count);
        Ok(())
    }

    /// Adds a limit for each node. If the supplies and the demands have different totals, the plain
    /// margins of the larger side need not be met in full.
    fn with_limits(mut self, findings: &mut Findings) -> Result<Builder> {
        let total = |nodes: &[Node]| {
            nodes
                .iter()
                .map(|node| u128::from(node.margin.amount()))
                .sum()
        };
        let row_total: u128 = total(&self.rows);
        let column_total: u128 = total(&self.columns);
        let sides = [
            (self.rows, row_total > column_total),
            (self.columns, column_total > row_total),
        ];
        let mut is_met_in_part = false;
        for (nodes, has_surplus) in sides {
            for Node {
                name,
                margin,
                routes,
            } in nodes
            {
                is_met_in_part |= has_surplus && matches!(margin, Margin::Plain(_));
                self.builder
                    .limit(limit(margin, has_surplus).name(name).items(routes))?;
            }
        }
        if is_met_in_part && self.rows_are_demands {
            findings.note(unbalanced(column_total, row_total));
        } else if is_met_in_part {
            findings.note(unbalanced(row_total, column_total));
        }
        Ok(self.builder)
    }
}

/// The limit that a margin sets. `has_surplus` says that the margin's side has the larger total.
fn limit(margin: Margin, has_surplus: bool) -> Limit {
    match margin {
        Margin::Plain(amount) if has_surplus => Limit::between(0, amount),
        Margin::Plain(amount) | Margin::Signed(Sense::Equal, amount) => {
            Limit::between(amount, amount)
        }
        Margin::Signed(Sense::AtMost, amount) => Limit::between(0, amount),
        Margin::Signed(Sense::AtLeast, amount) => Limit::at_least(amount),
        Margin::Between(low, high) => Limit::between(low, high),
    }
}

fn forbidden_routes(count: u64, routes: &Routes) -> Text {
    match routes {
        Routes::Block(_) => text!(
            "Routes taken as forbidden, since their cells are empty or crossed out: {count}.",
            "Запрещённых маршрутов (их клетки пусты или перечёркнуты): {count}."
        ),
        Routes::List(_) => text!(
            "Routes taken as forbidden, since they are not listed or have no cost: {count}.",
            "Запрещённых маршрутов (их нет в списке или у них нет стоимости): {count}."
        ),
    }
}

fn unbalanced(supply: u128, demand: u128) -> Text {
    text!(
        "The supplies add up to {supply} and the demands to {demand}, so the smaller side is met \
         in full and the larger in part.",
        "Запасы в сумме равны {supply}, а потребности — {demand}, поэтому меньшая сторона \
         выполняется целиком, а большая — частично."
    )
}

fn unnamed_end(cell: Cell) -> Error {
    cell.error(text!(
        "stands where a route names one of its ends. Fill it in.",
        "стоит там, где должен быть назван конец маршрута. Заполните её."
    ))
}

fn conflicting_margin(cell: Cell, name: &str) -> Error {
    let name = excerpt(name);
    cell.error(text!(
        "differs from what an earlier row gives for “{name}”. Give each place one supply or \
         demand.",
        "отличается от числа, указанного для «{name}» выше. У каждого пункта должен быть один \
         запас или одна потребность."
    ))
}

fn no_margin(name: Cell) -> Error {
    name.error(text!(
        "has no supply or demand in any of its rows. Give it one.",
        "не имеет ни запаса, ни потребности ни в одной из своих строк. Укажите число."
    ))
}
