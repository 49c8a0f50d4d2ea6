//! Decides which rows of a table are requests, and which are totals, remarks or payments.
//!
//! A row's *key cell* is the one that every request has: its start or, in a plain knapsack (a table
//! with no periods), its size.

use super::columns::{Columns, Kind, no_rows};
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::location::Tally;
use crate::formats::read::options::Role;
use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::values::headings::Sense;
use crate::formats::read::values::{Moment, RowFilter, TOTALS, any_number, mentions};
use crate::problem::{Result, Text, text};

/// The kinds of payment that booking sites list among the stays, some of them with a stay's dates.
/// A final `*` matches any ending.
const PAYMENTS: &str = "payout* adjustment refund resolution tot withholding выплата корректировка \
    возврат auszahlung anpassung erstattung cobro ajuste reembolso versement ajustement \
    remboursement repasse rimborso compenso";
/// Words that mean a payment only in a row with no dates.
const TRANSFERS: &str =
    "transfer payment перевод uberweisung pago transferencia virement pagamento bonifico";

/// How many rows, from the last that looks like a request on, are tested for being the sum of the
/// rows above.
const MAX_FOOTER_ROWS: usize = 4;
/// How far a total may lie from the sum of its column: half a cent, for rounding.
const SUM_TOLERANCE: f64 = 0.005;
/// The most distinct texts of a “type” column for which `is_payment_kind` caches its answer. A
/// table has few.
const MAX_CACHED_KINDS: usize = 32;

/// The indices of the rows under the header, without sums, remarks, payments, repeats of the
/// header, and a row that only labels and gives the `capacity`. It is an error if none is left.
pub fn requests(
    grid: &Grid,
    columns: &Columns,
    filter: &RowFilter,
    capacity: Option<Cell>,
    findings: &mut Findings,
) -> Result<Vec<usize>> {
    let last_request = grid
        .rows()
        .rposition(|row| is_request(row, columns))
        .unwrap_or(usize::MAX);
    // A column such as “type” may mark rows as payments. If the user filters by it, that decides
    // instead.
    let kind_column = columns
        .unused()
        .find(|field| field.surely_means(Sense::Kind) && field.contents.kind == Kind::Text)
        .map(|field| field.column)
        .filter(|&column| !filter.uses(column));
    let key = columns.mapping(Role::Start).or(columns.mapping(Role::Size));
    let is_knapsack = columns.mapping(Role::Start).is_none();
    let mut kind_cache = Vec::new();
    let mut requests = Vec::with_capacity(grid.len());
    let mut skipped = Tally::default();
    let mut payments = Tally::default();
    for (index, row) in grid.rows().enumerate().skip(columns.header.first_row) {
        if capacity.is_some_and(|cell| cell.line == row.line) && row.cells().len() == 2 {
            continue;
        }
        // Most rows are plainly requests, and need no look at their words.
        let key_has_digit = key.is_some_and(|key| has_digit(row.get_merged(key.set.first()).text));
        let lacks_request_key =
            (row.cells().len() == 1 || !key_has_digit) && !is_request(row, columns);
        let is_at_bottom = index >= last_request;
        let may_be_sum = is_at_bottom && index - last_request < MAX_FOOTER_ROWS;
        if kind_column.is_some_and(|column| is_payment_kind(row.get(column).text, &mut kind_cache))
            || (lacks_request_key && is_undated_payment(row, columns))
        {
            payments.add(row.line);
        } else if (lacks_request_key && is_filler(row, columns, is_at_bottom))
            || (may_be_sum && is_footer_sum(grid, &requests, row, columns))
            || (is_knapsack && is_named_sum(row, columns))
        {
            skipped.add(row.line);
        } else {
            requests.push(index);
        }
    }
    let notes = [
        skipped.note(skipped_as_fillers()),
        payments.note(skipped_as_payments()),
    ];
    for statement in notes.into_iter().flatten() {
        findings.decide(Decision::by_convention(Topic::Rows, statement));
    }
    if requests.is_empty() {
        return Err(no_rows());
    }
    Ok(requests)
}

/// The text of a row's key cell.
fn key_text<'a>(columns: &Columns, row: Row<'a>) -> &'a str {
    columns
        .mapping(Role::Start)
        .or(columns.mapping(Role::Size))
        .map_or("", |mapping| mapping.set.cell(row).text)
}

/// Whether a row's key cell holds a date, a time or a number.
fn is_request(row: Row, columns: &Columns) -> bool {
    let key = key_text(columns, row);
    Moment::parse(key).is_some() || any_number(key).is_some()
}

fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

fn row_mentions(row: Row, list: &str) -> bool {
    row.cells().any(|cell| mentions(cell.text, list))
}

/// Whether a row has several cells, but no start and no end.
fn lacks_periods(row: Row, columns: &Columns) -> bool {
    row.cells().len() > 1
        && [Role::Start, Role::End].iter().all(|&role| {
            columns
                .mapping_or_alternative(role)
                .is_some_and(|mapping| mapping.set.is_blank(row))
        })
}

fn is_undated_payment(row: Row, columns: &Columns) -> bool {
    lacks_periods(row, columns) && (row_mentions(row, PAYMENTS) || row_mentions(row, TRANSFERS))
}

/// Whether the text in a “type” column names a payment. `cache` keeps the results for earlier
/// texts.
fn is_payment_kind<'a>(kind: &'a str, cache: &mut Vec<(&'a str, bool)>) -> bool {
    if let Some(&(_, is_payment)) = cache.iter().find(|&&(text, _)| text == kind) {
        return is_payment;
    }
    let is_payment = mentions(kind, PAYMENTS);
    if cache.len() < MAX_CACHED_KINDS {
        cache.push((kind, is_payment));
    }
    is_payment
}

/// Whether a row is a total, a ruled line such as `-----`, a repeat of the header, a remark, or a
/// row with neither periods nor a value. `is_at_bottom` says that no request follows it.
fn is_filler(row: Row, columns: &Columns, is_at_bottom: bool) -> bool {
    let key = key_text(columns, row);
    let repeats_header = !key.is_empty()
        && columns
            .header
            .rows
            .iter()
            .any(|&header| key_text(columns, header) == key);
    let is_ruled_line = row
        .cells()
        .all(|cell| cell.text.chars().all(|c| "-=:+".contains(c)));
    let is_empty = lacks_periods(row, columns)
        && columns
            .mapping_or_alternative(Role::Value)
            .is_none_or(|mapping| mapping.set.is_blank(row));
    repeats_header
        || is_ruled_line
        || is_empty
        || row_mentions(row, TOTALS)
        || is_remark(row, columns, is_at_bottom)
}

/// Whether a row is a remark in a single cell. A cell that starts with `#` always is. A cell with
/// several periods between separators is not, since it is a row that was not split. Any other is a
/// remark at the bottom. Higher up it may name the day of the rows below it, so there it is a
/// remark only if the requests have dates of their own and it is no period itself.
fn is_remark(row: Row, columns: &Columns, is_at_bottom: bool) -> bool {
    let text = row.first().text;
    let period_count = |separator| {
        text.split(separator)
            .filter(|part| Moment::parse(part.trim()).is_some())
            .count()
    };
    let is_unsplit = [',', ';', '\t', '|']
        .into_iter()
        .any(|separator| period_count(separator) > 1);
    let has_dates = columns.mapping(Role::Date).is_some()
        || columns
            .field(Role::Start)
            .is_some_and(|field| field.contents.is_dated());
    row.cells().len() == 1
        && (text.starts_with('#')
            || (!is_unsplit && (is_at_bottom || (has_dates && Moment::parse(text).is_none()))))
}

/// Whether a row's name is a word for a total. In a plain knapsack, nothing else tells such a row
/// from an item.
fn is_named_sum(row: Row, columns: &Columns) -> bool {
    let name = columns
        .mapping(Role::Name)
        .map(|mapping| mapping.set.cell(row).text);
    name.is_some_and(|name| !name.contains(' ') && !has_digit(name) && mentions(name, TOTALS))
}

/// Whether a row at the bottom is the sum of the requests `above`, whose indices are given. With
/// periods, such a row has no start, and its value is a formula or the sum of theirs. In a plain
/// knapsack, it has a word for a total, or has such a value and no name.
fn is_footer_sum(grid: &Grid, above: &[usize], row: Row, columns: &Columns) -> bool {
    // A row that has its key cell counts as a sum only under two or more requests.
    let Some(mapping) = columns
        .mapping_or_alternative(Role::Value)
        .filter(|_| above.len() > 1 || key_text(columns, row).is_empty())
    else {
        return false;
    };
    let sum = || {
        above
            .iter()
            .filter_map(|&index| any_number(mapping.set.cell(grid.row(index)).text))
            .sum::<f64>()
    };
    let adds_up = || {
        mapping.set.cell(row).formula
            || any_number(mapping.set.cell(row).text)
                .is_some_and(|total| (total - sum()).abs() < SUM_TOLERANCE)
    };
    match columns.mapping(Role::Start) {
        Some(_) => key_text(columns, row).is_empty() && adds_up(),
        None => {
            row_mentions(row, TOTALS)
                || (columns
                    .mapping(Role::Name)
                    .is_some_and(|name| name.set.is_blank(row))
                    && adds_up())
        }
    }
}

fn skipped_as_fillers() -> Text {
    text!(
        "Rows skipped as totals, remarks or repeated headings",
        "Пропущено строк с итогами, примечаниями или повтором заголовка"
    )
}

fn skipped_as_payments() -> Text {
    text!(
        "Rows skipped as payouts or other payments",
        "Пропущено строк с выплатами и другими платежами"
    )
}
