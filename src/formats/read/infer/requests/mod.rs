//! Infers the specification of a table of requests: a row for each booking, or for each item of a
//! plain knapsack, which has no periods.
//!
//! The steps, each in the module of its name, find the roles of the `columns` (start, value and so
//! on), the `rows` that are requests, how their `amounts` are written, their `timing`, and any
//! `capacity` that the table holds. `unused` looks at the columns that are left, and `summary`
//! describes the outcome to the user.

mod amounts;
mod capacity;
pub mod columns;
mod ends;
mod rows;
mod summary;
mod timing;
mod unused;

use super::filter::FilterTable;
use super::outline::Outline;
use crate::formats::read::findings::{Findings, Inferred, ReadResult};
use crate::formats::read::location::unreadable;
use crate::formats::read::options::{BadRows, ReadOptions, Role};
use crate::formats::read::preview::ColumnSummary;
use crate::formats::read::sheet::Grid;
use crate::formats::read::spec::requests::RequestsSpec;
use crate::formats::read::values::RowFilter;
use crate::formats::read::values::headings::known_headings;
use crate::problem::{Error, Goal, text};
use columns::{Columns, Evidence, Field, Header, Kind};

/// How strongly a grid looks like a table of requests.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// It has a start, an end or a column of dates, but not all that a request needs.
    Partial,
    /// It has a start and an end or a length, and the start was found by its cells.
    ByContents,
    /// It has a start and an end or a length, and the start was found by its heading. A plain
    /// knapsack counts as this too.
    ByHeadings,
}

/// How strongly this grid looks like a table of requests.
pub fn likeness(grid: &Grid, options: &ReadOptions) -> Likeness {
    let Some(header) = Header::find(grid, options) else {
        return Likeness::None;
    };
    let mut columns = Columns::new(grid, header);
    let is_complete = columns::assign(&mut columns, &ReadOptions::default()).is_ok();
    let fields = || columns.fields.iter();
    let has_dates =
        fields().any(|field| field.contents.is_calendar() && field.contents.kind != Kind::Weekday);
    let known_heading_count = known_headings(fields().map(|field| field.heading.as_str()));
    // A heading of small words alone, such as “De” or “A”, may be a place as well as a start or an
    // end. So may “from” and “to” over a column of text.
    let has_clear_heading = |field: &Field| {
        let no_concepts = 0;
        let has_only_small_words = field.meaning.keywords.is_within(no_concepts);
        field.meaning.is_strict() && !has_only_small_words && field.contents.kind != Kind::Text
    };
    let is_headed = |role| fields().any(|field| field.meaning.is(role) && has_clear_heading(field));
    let has_end = [Role::End, Role::Last, Role::Length]
        .into_iter()
        .any(is_headed);
    match [Role::Start, Role::End].map(|role| columns.mapping_or_alternative(role)) {
        [Some(start), Some(_)] if has_dates || has_end || known_heading_count > 2 => {
            match start.evidence {
                Evidence::Heading => Likeness::ByHeadings,
                _ => Likeness::ByContents,
            }
        }
        // A table that is complete with no start and no end is a plain knapsack.
        [None, None] if is_complete => Likeness::ByHeadings,
        _ if has_dates || is_headed(Role::Start) || (has_end && known_heading_count > 1) => {
            Likeness::Partial
        }
        _ => Likeness::None,
    }
}

/// The likeliest specification of a table of requests that agrees with the options, and the outline
/// of its columns for the preview.
pub fn infer(grid: &Grid, options: &ReadOptions) -> (Inferred<RequestsSpec>, Outline) {
    let Some(header) = Header::find(grid, options) else {
        return (
            Inferred::run(|_| Err(no_table().into())),
            Outline::default(),
        );
    };
    let mut columns = Columns::new(grid, header);
    let heading = |field: &Field| ColumnSummary {
        heading: field.heading.clone(),
        role: None,
        values: None,
    };
    let mut outline = Outline {
        columns: columns.fields.iter().map(heading).collect(),
        header_line: columns.header.rows.last().map(|row| row.line),
        first_row: columns.header.first_row,
        ..Outline::default()
    };
    let inferred =
        Inferred::run(|findings| specify(grid, &mut columns, options, &mut outline, findings));

    for (column, heading) in outline.columns.iter_mut().enumerate() {
        heading.role = columns.role_of(column);
    }
    let has_rows = outline.requests.is_some();
    outline.headline = Some(summary::headline(&columns, options, has_rows));
    outline.roles = summary::roles(&columns, options, has_rows);
    (inferred, outline)
}

/// Runs the steps of inference in order. It fills in `outline` as it goes, so that the preview has
/// what was found even if a step fails.
fn specify(
    grid: &Grid,
    columns: &mut Columns,
    options: &ReadOptions,
    outline: &mut Outline,
    findings: &mut Findings,
) -> ReadResult<RequestsSpec> {
    columns::assign(columns, options)?;
    let filter = RowFilter::parse(&options.skip, &options.only, &|name| columns.named(name))?;
    let labelled_capacity = capacity::labelled_cell(grid, columns);
    let mut rows = rows::requests(grid, columns, &filter, labelled_capacity, findings)?;

    let mut distinct = unused::distinct_values(grid, &rows, columns.fields.len());
    for (heading, distinct) in outline.columns.iter_mut().zip(&distinct) {
        heading.values.clone_from(distinct);
    }
    let unfiltered_count = rows.len();
    let table = FilterTable {
        cell: &|row, column| grid.row(row).get_merged(column).text,
        name: &|column| columns.fields[column].name(),
    };
    table.retain(&mut rows, &filter, options, findings)?;
    if rows.len() < unfiltered_count {
        distinct = unused::distinct_values(grid, &rows, columns.fields.len());
    }
    outline.requests = Some(rows.len());

    // The steps below need the number format, but its findings and any question about it are
    // reported after theirs.
    let mut amount_findings = Findings::default();
    let numbers = amounts::number_format(grid, &rows, columns, options, &mut amount_findings);
    let format = numbers.clone().unwrap_or_default();
    let capacity = match &options.capacity {
        Some(given) => Some(given.clone()),
        None => capacity::in_table(
            grid,
            &rows,
            columns,
            labelled_capacity,
            &format,
            options,
            findings,
        )?,
    };
    outline.capacity_column = capacity::column_suggestion(columns);
    outline.proposal = unused::review(grid, &rows, columns, &distinct, &filter, findings);

    let timing = timing::infer(grid, &rows, columns, &format, options, findings)?;
    let worth = amounts::worth(grid, &rows, columns, timing.as_ref(), options)?;
    amounts::check_currency(grid, &rows, columns, findings)?;
    findings.append(amount_findings);
    let numbers = numbers?;

    let columns_for = |role| columns.mapping(role).map(|mapping| mapping.set.clone());
    Ok(RequestsSpec {
        rows,
        max_width: columns.header.max_fields(),
        skips_bad_rows: options.bad_rows == Some(BadRows::Skip),
        timing,
        worth,
        size: amounts::size(columns),
        copies: amounts::copies(columns, options),
        name: columns_for(Role::Name),
        group: columns_for(Role::By),
        numbers,
        capacity,
        goal: options.goal.unwrap_or(Goal::Max),
    })
}

fn no_table() -> Error {
    unreadable(text!(
        "No table was found here. A table of requests has a header and a row for each request, \
         with its start and its end or length.",
        "Таблица не найдена. В таблице заявок есть заголовок и по строке на заявку: с началом и с \
         концом или длительностью."
    ))
}
