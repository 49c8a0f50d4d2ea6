//! Which rows are requests, and which of those the user wants.

use super::columns::{Columns, Field, Kind, Sense};
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::preview::{Preview, counted};
use crate::formats::read::sheet::{Grid, Moment, Row, TOTALS, any_number, mentions, same_text};
use crate::formats::read::spot::{Spot, Tally, unreadable};
use crate::problem::{Error, Result, Text, excerpt, text};

/// Booking sites list these among the stays.
const PAYMENTS: &str = "payout* transfer adjustment refund resolution tot withholding выплата перевод возврат auszahlung \
                        uberweisung anpassung erstattung cobro pago transferencia ajuste reembolso versement virement \
                        ajustement remboursement pagamento repasse bonifico rimborso compenso";

/// The places of the rows under the header, but for sums, remarks, payments and repeats of the header.
pub fn requests(grid: &Grid, columns: &Columns, options: &ReadOptions, preview: &mut Preview) -> Result<Vec<usize>> {
    let lead = |row| lead_of(columns, row);
    let is_request = |row: Row| row.cells().len() > 1 && Moment::parse(lead_of(columns, row)).is_some();
    let last_request = grid.rows().rposition(is_request).unwrap_or(usize::MAX);
    let dated =
        columns.pick(Role::Date).is_some() || columns.field(Role::Start).is_some_and(|field| field.contents.is_dated());
    let is_chosen = |field: &Field| {
        options
            .skip
            .iter()
            .chain(&options.only)
            .any(|words| condition(columns, words, "").is_ok_and(|(column, _)| column == field.column))
    };
    let kind =
        columns.free().find(|field| field.is(Sense::Kind) && field.contents.kind == Kind::Text && !is_chosen(field));
    let name = columns.field(Role::Name).filter(|_| columns.pick(Role::Start).is_none()).map(|field| field.column);
    let mut kinds: Vec<(&str, bool)> = Vec::new();
    let (mut places, mut skipped, mut payments) = (Vec::new(), Tally::default(), Tally::default());
    for (place, row) in grid.rows().enumerate().skip(columns.header.first_row) {
        let mut is_payment = kind.is_some_and(|kind| is_payment_kind(row.get(kind.column).text, &mut kinds));
        let is_total = name.is_some_and(|name| {
            place + 1 >= grid.len().min(last_request.saturating_add(1)) && mentions(row.get(name).text, TOTALS)
        });
        if is_total || !lead(row).contains(|c: char| c.is_ascii_digit()) || row.cells().len() == 1 {
            let says = |list| row.cells().any(|cell| mentions(cell.text, list));
            let is_blank = |role| columns.serving(role).is_none_or(|pick| pick.is_blank(row));
            let timeless = columns.pick(Role::Start).is_some()
                && is_blank(Role::Start)
                && is_blank(Role::End)
                && row.cells().len() > 1;
            is_payment |= timeless && says(PAYMENTS);
            let repeat = columns.header.rows.iter().any(|&header| !lead(row).is_empty() && lead(header) == lead(row));
            let is_idle = !is_request(row)
                && (says(TOTALS)
                    || repeat
                    || is_rule(row)
                    || (Moment::parse(lead(row)).is_none() && is_remark(row, place > last_request, dated))
                    || (timeless && is_blank(Role::Value)))
                || is_total
                || (place > last_request && is_bare_sum(grid, &places, row, columns));
            if is_idle && !is_payment {
                skipped.add(row.line);
                continue;
            }
        }
        if is_payment {
            payments.add(row.line);
            continue;
        }
        check_width(row, columns)?;
        places.push(place);
    }
    let about = text!(
        "Rows skipped as totals, remarks or repeated headings",
        "Пропущено строк с итогами, примечаниями или повтором заголовка"
    );
    preview.decide(skipped.note(about).map(|said| Decision::custom(Topic::Rows, said)));
    let about = text!("Rows skipped as payouts or other payments", "Пропущено строк с выплатами и другими платежами");
    preview.decide(payments.note(about).map(|said| Decision::custom(Topic::Rows, said)));
    if places.is_empty() {
        return Err(unreadable(text!(
            "The table has a header but no rows.",
            "В таблице есть заголовок, но нет строк."
        )));
    }
    Ok(places)
}

/// The cell that every request has: its start or, in a plain knapsack, its size.
fn lead_of<'a>(columns: &Columns, row: Row<'a>) -> &'a str {
    columns.pick(Role::Start).or(columns.pick(Role::Size)).map_or("", |pick| pick.cell(row).text)
}

/// `known` remembers the verdicts, since a table has few kinds of rows.
fn is_payment_kind<'a>(kind: &'a str, known: &mut Vec<(&'a str, bool)>) -> bool {
    const MOST_KNOWN: usize = 32;
    known.iter().find(|&&(text, _)| text == kind).map(|&(_, verdict)| verdict).unwrap_or_else(|| {
        let verdict = known.len() < MOST_KNOWN && mentions(kind, PAYMENTS) && !mentions(kind, "transfer перевод");
        known.extend((known.len() < MOST_KNOWN).then_some((kind, verdict)));
        verdict
    })
}

fn is_rule(row: Row) -> bool {
    row.cells().all(|cell| cell.text.chars().all(|c| "-=:+".contains(c)))
}

/// A lone cell. Between rows that have no dates it may name their day, and with separators it is a row that was not split.
fn is_remark(row: Row, after_last: bool, dated: bool) -> bool {
    let text = row.first().text;
    let unsplit = [',', ';', '\t', '|']
        .iter()
        .any(|&mark| text.split(mark).filter(|part| Moment::parse(part.trim()).is_some()).count() > 1);
    row.cells().len() == 1
        && (text.starts_with('#') || (!unsplit && (after_last || (dated && Moment::parse(text).is_none()))))
}

/// A last row with no start and no label, whose value is the sum of those above.
fn is_bare_sum(grid: &Grid, above: &[usize], row: Row, columns: &Columns) -> bool {
    let Some(pick) = columns.serving(Role::Value).filter(|_| lead_of(columns, row).is_empty()) else { return false };
    let sum = || above.iter().filter_map(|&place| any_number(pick.cell(grid.row(place)).text)).sum::<f64>();
    pick.cell(row).formula || any_number(pick.cell(row).text).is_some_and(|total| (total - sum()).abs() < 0.005)
}

/// In a workbook, a cell beside the table cannot have pushed the others out of their columns.
fn check_width(row: Row, columns: &Columns) -> Result<()> {
    if columns.header.rows.iter().map(|header| header.fields()).max().is_none_or(|fields| row.width() <= fields) {
        return Ok(());
    }
    Err(Spot { line: row.line, column: Some(row.width()) }.error(text!(
        "this row has more cells than the header. Put quotes around a cell that holds the separator, or give the column a heading.",
        "в этой строке больше ячеек, чем в заголовке. Возьмите в кавычки ячейку, в которой есть разделитель, или озаглавьте столбец."
    )))
}

/// Applies `skip` and `only`.
pub fn choose(
    grid: &Grid,
    places: &mut Vec<usize>,
    columns: &Columns,
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<()> {
    let before = places.len();
    for (option, given) in [("skip", &options.skip), ("only", &options.only)] {
        let conditions = given.iter().map(|words| condition(columns, words, option)).collect::<Result<Vec<_>>>()?;
        let (count, mut met) = (places.len(), vec![false; conditions.len()]);
        let mut hits = met.clone();
        places.retain(|&place| {
            for (k, &(column, value)) in conditions.iter().enumerate() {
                hits[k] = is_same(grid.row(place).seen(column).text, value);
                met[k] |= hits[k];
            }
            let column_is_met =
                |wanted| conditions.iter().zip(&hits).any(|(&(column, _), &hit)| hit && column == wanted);
            if option == "skip" {
                !hits.contains(&true)
            } else {
                conditions.iter().all(|&(column, _)| column_is_met(column))
            }
        });
        for (&(column, value), _) in conditions.iter().zip(met).filter(|&(_, met)| !met) {
            let (name, value) = (columns.fields[column].name(), excerpt(value));
            let said =
                text!("No row has “{value}” under “{name}”.", "Ни в одной строке нет «{value}» в столбце «{name}».");
            preview.decide(Decision::custom(Topic::Rows, said).at(option));
        }
        if !given.is_empty() {
            let Text { en, ru } = counted(count - places.len(), "row", "строк");
            let words = excerpt(&given.join(", "));
            let said = if option == "skip" {
                text!("Left out for “{words}”: {en}.", "По условию «{words}» пропущено {ru}.")
            } else {
                text!("Left out for not having “{words}”: {en}.", "Без «{words}» пропущено {ru}.")
            };
            preview.decide(Decision::given(Topic::Rows, said).at(option));
        }
        if places.is_empty() {
            return Err(Error::invalid(text!(
                "“{option}” leaves no rows. Check its values.",
                "После «{option}» не остаётся строк. Проверьте значения."
            ))
            .at(option));
        }
    }
    if places.len() < before {
        let Text { en, ru } = counted(before - places.len(), "row", "строк");
        preview.mention(text!("{en} left out", "пропущено {ru}"));
    }
    Ok(())
}

/// The column and the value in `COLUMN=VALUE`. Either may hold `=` itself.
fn condition<'a>(columns: &Columns, words: &'a str, option: &str) -> Result<(usize, &'a str)> {
    let mut splits = words.match_indices('=').map(|(place, _)| (&words[..place], words[place + 1..].trim()));
    splits.find_map(|(name, value)| Some((columns.find(name)?, value))).ok_or_else(|| {
        let error = words.split_once('=').map(|(name, _)| columns.no_such(name)).unwrap_or_else(|| {
            Error::invalid(text!(
                "“{words}” is no condition. Write a column and a value, as in status=cancelled.",
                "«{words}» — не условие. Укажите столбец и значение, например статус=отменено.",
                words = excerpt(words)
            ))
        });
        error.at(option)
    })
}

/// A data frame writes 1 as 1.0.
fn is_same(cell: &str, value: &str) -> bool {
    same_text(cell, value) || cell.strip_suffix(".0").or_else(|| cell.strip_suffix(".00")) == Some(value)
}

/// The answer that leaves out, or keeps only, the rows with these values.
pub fn filter<'a>(
    label: Text,
    option: &str,
    columns: &Columns,
    field: &Field,
    values: impl IntoIterator<Item = &'a str>,
) -> Answer {
    let key = columns.key(field);
    Answer {
        label,
        option: option.to_owned(),
        values: values.into_iter().map(|value| format!("{key}={value}")).collect(),
    }
}
