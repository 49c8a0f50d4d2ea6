//! A table of requests: a row for each, which holds one unit of a capacity for some periods.
//!
//! Each row becomes an item and each period a limit, so the matrix is given by columns.

mod capacity;
mod headings;
mod periods;
mod stays;

pub use headings::{has_known_header, has_start_and_end, known_headings};

use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::preview::{Periods, Preview};
use crate::formats::read::sheet::{Grid, Moment, Numbers, Row, TOTALS, currency_of, mentions, shown_digits};
use crate::formats::read::spot::{Spot, Tally, unreadable};
use crate::problem::{Builder, Goal, Item, Limit, Problem, Result, text};
use headings::Mapping;
use periods::Axis;
use stays::Stays;

/// The user's table, kept to write the selection into.
#[derive(Debug)]
pub struct Table {
    pub grid: Grid,
    pub rows: Rows,
}

/// Places among the grid's rows.
#[derive(Debug)]
pub struct Rows {
    pub header: Option<usize>,
    /// One for each item.
    pub requests: Vec<usize>,
}

pub fn read(grid: &Grid, numbers: &Numbers, options: &ReadOptions, preview: &mut Preview) -> Result<(Problem, Rows)> {
    let mapping = Mapping::find(grid, options, preview)?;
    let places = request_rows(grid, &mapping, preview)?;
    let rows: Vec<Row> = places.iter().map(|&place| grid.row(place)).collect();
    preview.items = Some(rows.len());
    let stays = Stays::read(&rows, &mapping, numbers, options, preview)?;
    let values = values(&rows, &mapping, &stays, numbers, preview)?;
    let copies = rows.iter().map(|&row| mapping.cell(row, Role::Copies).map_or(Ok(1), |cell| numbers.count(cell)));
    let copies = copies.collect::<Result<Vec<u64>>>()?;

    let mut axis = Axis::new(&stays, &rows)?;
    preview.periods = summary(&axis, &stays, &copies);
    let capacities = capacity::by_period(options.capacity.as_ref(), &mut axis, &stays.calendar)?;

    let mut builder = Builder::sized(rows.len(), axis.len())?;
    for (j, &row) in rows.iter().enumerate() {
        let mut item = Item::new(values[j]).copies(copies[j]);
        item.name = mapping.cell(row, Role::Name).filter(|cell| !cell.is_blank()).map(|cell| cell.text.to_owned());
        let held = axis.held_by(&stays.spans[j]);
        builder.item(if held.is_empty() { item } else { item.limits(held.start + 1..=held.end) })?;
    }
    for (period, capacity) in capacities.into_iter().enumerate() {
        builder.limit(Limit { name: axis.needs_names().then(|| axis.name(period)), ..Limit::at_most(capacity) })?;
    }
    let problem = builder.finish(options.goal.unwrap_or(Goal::Max))?;
    Ok((problem, Rows { header: mapping.header, requests: places }))
}

/// The rows under the header, but for sums, remarks and repeats of the header.
fn request_rows(grid: &Grid, mapping: &Mapping, preview: &mut Preview) -> Result<Vec<usize>> {
    let header = mapping.header.map(|place| grid.row(place));
    let start = |row| mapping.cell(row, Role::Start).map_or("", |cell| cell.text);
    let last_request = grid.rows().rposition(|row| Moment::parse(start(row)).is_some()).unwrap_or(usize::MAX);
    let (mut places, mut skipped) = (Vec::new(), Tally::default());
    for (place, row) in grid.rows().enumerate().skip(mapping.first_row) {
        if !start(row).contains(|c: char| c.is_ascii_digit()) || row.cells().len() == 1 {
            let sum = row.cells().any(|cell| mentions(cell.text, TOTALS));
            let repeat = header.is_some_and(|header| start(header) == start(row));
            let remark = row.cells().len() == 1 && (place > last_request || row.first().text.starts_with('#'));
            let rule = row.cells().all(|cell| cell.text.chars().all(|c| "-=:+".contains(c)));
            if sum || repeat || remark || rule {
                skipped.add(row.line);
                continue;
            }
        }
        // In a workbook, a cell beside the table cannot have pushed the others out of their columns.
        if grid.delimiter.is_some() && row.width() > mapping.width.max(grid.fields) {
            return Err(Spot { line: row.line, column: Some(row.width()) }.error(text!(
                "this row has more cells than the header. Put quotes around a cell that holds the separator, or give the column a heading.",
                "в этой строке больше ячеек, чем в заголовке. Возьмите в кавычки ячейку, в которой есть разделитель, или озаглавьте столбец."
            )));
        }
        places.push(place);
    }
    if places.is_empty() {
        return Err(unreadable(text!(
            "The table has a header but no rows.",
            "В таблице есть заголовок, но нет строк."
        )));
    }
    preview.note(skipped.note(text!(
        "Rows skipped as totals, remarks or repeated headings",
        "Пропущено строк с итогами, примечаниями или повтором заголовка"
    )));
    Ok(places)
}

fn values(
    rows: &[Row],
    mapping: &Mapping,
    stays: &Stays,
    numbers: &Numbers,
    preview: &mut Preview,
) -> Result<Vec<f64>> {
    let Some(column) = mapping.column(Role::Value).or(mapping.column(Role::Rate)) else {
        preview.note(text!(
            "No column holds a value or a rate, so as many requests as possible are taken.",
            "Столбца с ценностью или тарифом нет, поэтому выбирается как можно больше заявок."
        ));
        return Ok(vec![1.0; rows.len()]);
    };
    let (mut blank, mut worthless) = (Tally::default(), Tally::default());
    let mut currency = None;
    let mut values = Vec::with_capacity(rows.len());
    for (row, span) in rows.iter().zip(&stays.spans) {
        let cell = row.get(column);
        if let Some(sign) = currency_of(cell.text).filter(|&sign| *currency.get_or_insert(sign) != sign) {
            return Err(cell.error(text!(
                "is in {sign}, but an earlier row is in {first}. Convert them to one currency.",
                "указано в {sign}, а выше — в {first}. Переведите всё в одну валюту.",
                first = currency.unwrap_or(sign)
            )));
        }
        // The accounting format shows a zero as a dash.
        let missing = cell.is_blank() || ["-", "–", "—"].contains(&cell.text);
        let amount = if missing { 0.0 } else { numbers.read(cell)? };
        let periods = stays.rate_unit.map(|unit| (span.end - span.start) as f64 / unit as f64);
        let value = periods.map_or(amount, |periods| shown_digits(amount * periods));
        if missing {
            blank.add(row.line);
        } else if value <= 0.0 {
            worthless.add(row.line);
        }
        values.push(value);
    }
    if blank.count() == rows.len() {
        return Err(rows[0].get(column).spot().error(text!(
            "this column is empty in every row. Fill it in, or choose another. If it holds formulas, open the workbook and save it, so that they are calculated.",
            "этот столбец пуст во всех строках. Заполните его или выберите другой. Если в нём формулы, откройте книгу и сохраните её, чтобы они вычислились."
        )));
    }
    preview
        .note(blank.note(text!("Rows with no value, kept as worth 0", "Строк без ценности (оставлены с ценностью 0)")));
    preview.note(worthless.note(text!("Rows worth 0 or less, kept", "Строк с ценностью 0 или меньше (оставлены)")));
    Ok(values)
}

fn summary(axis: &Axis, stays: &Stays, copies: &[u64]) -> Option<Periods> {
    let last = axis.len().checked_sub(1)?;
    let mut changes = vec![0_i128; axis.len() + 1];
    for (span, &copies) in stays.spans.iter().zip(copies) {
        let held = axis.held_by(span);
        changes[held.start] += i128::from(copies);
        changes[held.end] -= i128::from(copies);
    }
    let demands = changes.into_iter().scan(0, |demand, change| {
        *demand += change;
        Some(*demand)
    });
    let peak = demands.max()?.min(crate::problem::MOST_TOTAL as i128 - 1) as u64;
    Some(Periods { count: axis.len(), first: axis.name(0), last: axis.name(last), peak })
}
