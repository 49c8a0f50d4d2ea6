//! A matrix as typed for a spreadsheet solver: item names, a row of values, and rows with a sign and a right-hand side.

use crate::formats::read::linear::{Model, Sense, Variable};
use crate::formats::read::options::ReadOptions;
use crate::formats::read::preview::Preview;
use crate::formats::read::sheet::{Cell, Grid, Numbers, Row, TOTALS, is_number, mentions};
use crate::formats::read::spot::{Spot, Tally, unreadable};
use crate::problem::{Goal, Problem, Result, excerpt, text};

/// The first limit stands within this many rows.
const SEARCHED_ROWS: usize = 50;

const GREATEST: &str = "max maxim* макс*";
const LEAST: &str = "min minim* мин миним*";
const COSTS: &str = "cost costs затраты издержки расходы";
const VALUES: &str =
    "value values profit* objective price* revenue worth ценност* прибыл* цел* цена цены доход* стоимост*";
const COPIES: &str = "copies upper available stock копий копии верхн* запас*";
/// The row in which a spreadsheet solver leaves its answer.
const ANSWERS: &str = "x decision* solution chosen choose selected take variable* решени* выбор выбран* переменн* план";
/// The column in which a spreadsheet sums a row, and those after it.
const SUMS: &str = "lhs used usage sumproduct count sign rhs лев* использ* факт знак";

pub fn is_there(grid: &Grid) -> bool {
    grid.rows().take(SEARCHED_ROWS).any(|row| relation(row).is_some())
}

/// The cell with a row's sign, that sign, and the right-hand side.
struct Relation<'a> {
    sign: Cell<'a>,
    sense: Sense,
    side: Cell<'a>,
}

/// A sign after a number, with a number after it in the same cell or the next.
fn relation(row: Row) -> Option<Relation> {
    let (sign, (sense, rest)) = row.cells().find_map(|cell| {
        Sense::strip(cell.text).filter(|(_, rest)| rest.is_empty() || is_number(rest.trim())).map(|found| (cell, found))
    })?;
    let next = row.cells().find(|cell| cell.column > sign.column).unwrap_or(row.get(sign.column + 1));
    let side = if rest.is_empty() { next } else { Cell { text: rest.trim(), ..sign } };
    let numbered = row.cells().any(|cell| cell.column < sign.column && is_number(cell.text));
    (numbered || (rest.is_empty() && is_number(side.text))).then_some(Relation { sign, sense, side })
}

pub fn read(grid: &Grid, numbers: &Numbers, options: &ReadOptions, preview: &mut Preview) -> Result<Problem> {
    let limits: Vec<(Row, Relation)> = grid.rows().filter_map(|row| Some((row, relation(row)?))).collect();
    let Some(sign_column) = limits.first().map(|(_, relation)| relation.sign.column) else {
        return Err(unreadable(text!(
            "No row has a sign (<=, >= or =) and a right-hand side, so this is not a matrix.",
            "Ни в одной строке нет знака (<=, >= или =) и правой части, так что это не матрица."
        )));
    };
    let labelled = |row: &Row| row.first().column < sign_column && !is_number(row.first().text);
    let label_column =
        limits.iter().map(|(row, _)| row).filter(|row| labelled(row)).map(|row| row.first().column).min();
    let first_column =
        label_column.map_or_else(|| grid.rows().map(|row| row.first().column).min().unwrap_or(0), |column| column + 1);
    let label =
        |row: Row<'_>| -> String { first_column.checked_sub(1).map_or("", |column| row.get(column).text).to_owned() };

    let others = Others::sort(grid, first_column..sign_column, &label, preview)?;
    let columns = item_columns(first_column..sign_column, &others, &limits, numbers, preview)?;

    let mut model = Model::default();
    for &column in &columns {
        let name = others.names.map_or("", |names| names.get(column).text);
        let value = Some(others.values.get(column)).filter(|cell| !cell.is_blank());
        let value = value.map_or(Ok(0.0), |cell| numbers.read(cell))?;
        let upper = others.copies.map_or(Ok(1.0), |copies| copies_in(copies.get(column), numbers))?;
        model.variables.push(Variable { value, upper, whole: true, ..Variable::new(name, others.values.line) });
    }
    for (row, Relation { sign, sense, side }) in &limits {
        if sign.column != sign_column {
            return Err(sign.error(text!(
                "is not in the column of the other signs. Look for a missing or extra cell in this row.",
                "стоит не в том столбце, что остальные знаки. Проверьте, нет ли в строке лишней или пропущенной ячейки."
            )));
        }
        if matches!(sign.text.trim_end_matches(|c| !"<>=".contains(c)), "<" | ">") {
            return Err(sign.error(text!(
                "is a strict inequality. Write <= or >=.",
                "— строгое неравенство. Запишите <= или >=."
            )));
        }
        let unheaded = |cell: &Cell| others.names.is_none_or(|names| names.get(cell.column).is_blank());
        let stray = |cell: &Cell| Sense::strip(cell.text).is_some() || (is_number(cell.text) && unheaded(cell));
        if let Some(cell) = row.cells().filter(|cell| cell.column > side.column).find(stray) {
            return Err(cell.error(text!(
                "stands after the right-hand side. Give each side a row of its own, and any other column a heading.",
                "стоит после правой части. Запишите каждую границу отдельной строкой, а прочие столбцы озаглавьте."
            )));
        }
        let place = model.add_row(label_column.map_or("", |column| row.get(column).text), row.line)?;
        model.set_side(place, *sense, numbers.read(*side)?);
        for cell in row.cells() {
            let Ok(variable) = columns.binary_search(&cell.column) else { continue };
            let coefficient = numbers.read(cell)?;
            if coefficient != 0.0 {
                model.add_term(place, variable, coefficient)?;
            }
        }
    }
    model.goal = goal(grid, others.values, options, preview);
    if others.copies.is_none() {
        preview.note(text!(
            "Each item may be chosen once. A row labelled “copies” would allow more.",
            "Каждый предмет можно выбрать один раз. Строка с подписью «копий» разрешила бы больше."
        ));
    }
    model.reduce(options, preview)
}

/// The rows that have no sign.
struct Others<'a> {
    names: Option<Row<'a>>,
    values: Row<'a>,
    copies: Option<Row<'a>>,
}

impl<'a> Others<'a> {
    fn sort(
        grid: &'a Grid,
        columns: std::ops::Range<usize>,
        label: &dyn Fn(Row) -> String,
        preview: &mut Preview,
    ) -> Result<Self> {
        let (mut names, mut copies, mut candidates) = (None, None, Vec::new());
        let (mut skipped, mut above_limits) = (Tally::default(), true);
        for row in grid.rows() {
            let inside = row.cells().filter(|cell| columns.contains(&cell.column));
            let (cells, numeric) = (inside.clone().count(), inside.filter(|cell| is_number(cell.text)).count());
            if relation(row).is_some() {
                above_limits = false;
            } else if mentions(&label(row), COPIES) && cells > 0 && copies.is_none() {
                copies = Some(row);
            } else if numeric == 0 && (above_limits || cells == 0) {
                let fuller = |known: Row| known.cells().len() < row.cells().len();
                names = if above_limits && cells > 0 && row.cells().len() > 1 && names.is_none_or(fuller) {
                    Some(row)
                } else {
                    names
                };
            } else if numeric == 0
                || ((mentions(&label(row), ANSWERS) || (mentions(&label(row), TOTALS) && !candidates.is_empty()))
                    && !mentions(&label(row), VALUES))
                || (cells == 1 && columns.len() > 2)
            {
                skipped.add(row.line);
            } else {
                candidates.push(row);
            }
        }
        // Items may be named by their numbers.
        let counts_up = |row: Row| {
            (1..)
                .zip(columns.clone())
                .take(row.cells().len().min(3))
                .all(|(k, column)| row.get(column).text == k.to_string())
        };
        if names.is_none()
            && candidates.len() > 1
            && counts_up(candidates[0])
            && !mentions(&label(candidates[0]), VALUES)
        {
            names = Some(candidates.remove(0));
        }
        preview.note(skipped.note(text!(
            "Rows skipped as remarks, or as an earlier answer or its total",
            "Пропущено строк с примечаниями, прежним ответом или его итогом"
        )));
        match candidates[..] {
            [values] => Ok(Self { names, values, copies }),
            [] => Err(unreadable(text!(
                "The matrix has no row of values. Add one, with a number for each item and no sign.",
                "В матрице нет строки ценностей. Добавьте её: по числу на предмет, без знака."
            ))),
            [first, second, ..] => Err(Spot::line(second.line).error(text!(
                "this row has numbers but no sign, and so has line {line}. Only the values stand so: give a limit its sign, and label other rows “copies” or “solution”.",
                "в этой строке есть числа, но нет знака, как и в строке {line}. Без знака идут только ценности: добавьте ограничению знак, а прочие строки подпишите «копий» или «решение».",
                line = first.line
            ))),
        }
    }
}

/// The columns before the sign, but for empty ones and the one in which a spreadsheet sums each row.
fn item_columns(
    range: std::ops::Range<usize>,
    others: &Others,
    limits: &[(Row, Relation)],
    numbers: &Numbers,
    preview: &mut Preview,
) -> Result<Vec<usize>> {
    let rows = limits.iter().map(|&(row, _)| row).chain([others.values]);
    let mut columns: Vec<usize> =
        rows.flat_map(Row::cells).map(|cell| cell.column).filter(|column| range.contains(column)).collect();
    columns.sort_unstable();
    columns.dedup();
    let Some(&last) = columns.last() else { return Ok(columns) };
    let heading = others.names.map(|names| names.get(last).text);
    let value = others.values.get(last);
    if heading.is_some_and(|heading| heading.is_empty() || mentions(heading, SUMS) || mentions(heading, TOTALS))
        || (heading.is_none() && !is_number(value.text))
    {
        // A column of ones with no heading is more likely an item whose name or value was left out.
        let is = |cell: Cell, wanted| numbers.read(cell) == Ok(wanted);
        let cells = || limits.iter().map(|(row, _)| row.get(last));
        let as_item =
            cells().any(|cell| is(cell, 1.0)) && cells().all(|cell| cell.is_blank() || is(cell, 0.0) || is(cell, 1.0));
        if as_item && heading.is_none_or(str::is_empty) {
            return Err(value.spot().error(text!(
                "this column may be an item or the rows' sums. Give it a name and a value, or head it “total”.",
                "этот столбец может быть и предметом, и суммами строк. Дайте ему имя и ценность или озаглавьте «итого»."
            )));
        }
        columns.pop();
        preview.note(text!(
            "Column {column} was skipped as the rows' sums.",
            "Столбец {column} пропущен как суммы строк.",
            column = last + 1
        ));
    }
    Ok(columns)
}

fn copies_in(cell: Cell, numbers: &Numbers) -> Result<f64> {
    match cell.text {
        "" => Ok(1.0),
        text if text == "∞" || mentions(text, "unlimited inf infinity неогранич*") => Ok(f64::INFINITY),
        _ => Ok(numbers.count(cell)? as f64),
    }
}

/// The goal that the row of values names, or else a short row such as `goal, min`.
fn goal(grid: &Grid, values: Row, options: &ReadOptions, preview: &mut Preview) -> Goal {
    let named = |row: Row| {
        let says = |list| row.cells().any(|cell| mentions(cell.text, list));
        (says(GREATEST) != says(LEAST)).then(|| if says(LEAST) { Goal::Min } else { Goal::Max })
    };
    let short = grid.rows().filter(|&row| row.cells().len() <= 3 && relation(row).is_none());
    options.goal.or_else(|| std::iter::once(values).chain(short).find_map(named)).unwrap_or_else(|| {
        let label = values.first().text;
        if mentions(label, COSTS) {
            preview.note(text!(
                "The table names no goal. Its values are labelled “{label}”, so their total is minimised.",
                "В таблице не указана цель. Ценности подписаны «{label}», поэтому их сумма минимизируется.",
                label = excerpt(label)
            ));
            return Goal::Min;
        }
        preview.note(text!(
            "The table names no goal, so the total is maximised.",
            "В таблице не указана цель, поэтому сумма максимизируется."
        ));
        Goal::Max
    })
}
