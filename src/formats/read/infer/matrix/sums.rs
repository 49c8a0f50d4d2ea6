//! Finds the columns, just before the signs (<=, >= or =), in which a spreadsheet sums each limit's
//! left-hand side. They look like items, but are not.
//!
//! A heading such as “used” is no proof, since an item may be called so. A column with a number in
//! the row of values is skipped only if its numbers are sums. An *earlier answer* is a row of
//! counts of the items, which a spreadsheet solver has left in the sheet.

use super::parts::MatrixParts;
use super::signed_row::{SignedRow, is_numeric};
use super::unsigned_rows::{gives_the_sums, matches_rounded};
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::infer::labels::SUMS;
use crate::formats::read::sheet::{Cell, Row};
use crate::formats::read::values::{TOTALS, any_number, mentions};
use crate::problem::{Error, Result, Text, excerpt, text};

/// The last of a matrix's item columns, which may hold sums instead.
struct LastColumn<'f, 'a> {
    parts: &'f MatrixParts<'a>,
    column: usize,
    /// The item columns before this one. There is at least one.
    others: &'f [usize],
    /// The column's heading, which may be empty.
    heading: &'a str,
    /// The column's cell in the row of values.
    value: Cell<'a>,
}

/// Removes the columns of sums from the end of `parts.item_columns`. It is an error if a column
/// could be either sums or an item.
pub fn remove_sum_columns(parts: &mut MatrixParts, findings: &mut Findings) -> Result<()> {
    let mut has_removed = false;
    while let Some(last) = LastColumn::of(parts) {
        // A sheet has one column of sums, so a further one, such as the slack, is removed only if
        // its heading says so.
        if has_removed && !last.is_headed_as_sums() {
            break;
        }
        let name = match last.heading {
            "" => (last.column + 1).to_string(),
            heading => excerpt(heading),
        };
        if let Some(evidence) = last.evidence_of_sums() {
            findings.decide(Decision::by_evidence(
                Topic::Column,
                skipped(&name),
                evidence,
            ));
        } else if last.is_item() {
            findings.note(last.is_headed_as_sums().then(|| kept_as_item(&name)));
            break;
        } else if last.may_be_item() {
            return Err(item_or_sums(last.value));
        } else {
            let evidence = text!("It has no value.", "У него нет ценности.");
            findings.decide(
                Decision::by_convention(Topic::Column, skipped(&name)).with_evidence(evidence),
            );
        }
        findings.mention(text!(
            "“{name}” skipped as sums",
            "«{name}» пропущен как суммы"
        ));
        parts.item_columns.pop();
        has_removed = true;
    }
    Ok(())
}

impl<'f, 'a> LastColumn<'f, 'a> {
    /// `None` if there are fewer than two item columns.
    fn of(parts: &'f MatrixParts<'a>) -> Option<Self> {
        let (&column, others) = parts.item_columns.split_last()?;
        (!others.is_empty()).then(|| Self {
            parts,
            column,
            others,
            heading: parts.rows.names.map_or("", |names| names.get(column).text),
            value: parts.rows.values.get_merged(column),
        })
    }

    fn is_headed_as_sums(&self) -> bool {
        mentions(self.heading, SUMS) || mentions(self.heading, TOTALS)
    }

    /// A sentence on what shows that the column's numbers are sums; `None` if nothing does.
    fn evidence_of_sums(&self) -> Option<Text> {
        let is_all_formulas =
            |column: usize| self.in_all_limits(&|limit| limit.row.get(column).formula);
        let earlier_answer = self.parts.rows.earlier_answer;
        if is_all_formulas(self.column)
            && (self.is_headed_as_sums() || !is_all_formulas(self.others[0]))
        {
            Some(formula_in_every_limit())
        } else if earlier_answer.is_some_and(|answer| self.holds_sums_of_answer(answer)) {
            Some(agrees_with_answer())
        } else if self.is_headed_as_sums()
            && (self.holds_sums_of_taking_each(0.0) || self.holds_sums_of_taking_each(1.0))
        {
            Some(sums_of_none_or_all())
        } else {
            None
        }
    }

    /// Whether the column holds the sums that an earlier answer gives: of each limit and, if the
    /// column has a value, of the values.
    fn holds_sums_of_answer(&self, answer: Row) -> bool {
        let number = |row: Row, column: usize| any_number(row.get(column).text);
        let values = self.parts.rows.values;
        let terms = self
            .others
            .iter()
            .filter_map(|&item| Some(number(answer, item)? * number(values, item)?));
        let total = terms.sum();
        let has_total =
            number(values, self.column).is_none_or(|shown| matches_rounded(total, shown));
        let is_left_out_of_answer = answer.get(self.column).is_blank() && !self.is_all_zero();
        (has_total || is_left_out_of_answer)
            && gives_the_sums(
                answer,
                &self.parts.limits,
                &(self.others[0]..self.column + 1),
            )
    }

    /// Whether the column holds the sums that result from taking each item `count` times.
    fn holds_sums_of_taking_each(&self, count: f64) -> bool {
        let holds_sum = |number: &dyn Fn(usize) -> Option<f64>| {
            let sum: f64 = self.others.iter().filter_map(|&item| number(item)).sum();
            number(self.column).is_some_and(|shown| matches_rounded(count * sum, shown))
        };
        let values = self.parts.rows.values;
        self.in_all_limits(&|limit| holds_sum(&|column| limit.coefficient(column)))
            && (!is_numeric(self.value)
                || holds_sum(&|column| any_number(values.get_merged(column).text)))
    }

    /// Whether the column has a value and a name like the other items, and nothing sets it apart
    /// from them.
    fn is_item(&self) -> bool {
        let rows = &self.parts.rows;
        let is_named = !self.heading.is_empty() || rows.names.is_none();
        let skips_only_this_column = |row: Row| {
            row.get(self.column).is_blank()
                && self.others.iter().all(|&item| !row.get(item).is_blank())
        };
        let lacks_copies = rows.copies.is_some_and(skips_only_this_column)
            && !self.in_all_limits(&|limit| limit.coefficient(self.column) <= Some(1.0));
        let lacks_count =
            self.others.len() > 1 && rows.earlier_answer.is_some_and(skips_only_this_column);
        // The sums of an answer that is not in the sheet are likely to exceed the coefficients.
        let looks_like_sums = self.is_headed_as_sums()
            && !self.in_all_limits(&|limit| {
                self.others
                    .iter()
                    .any(|&item| limit.coefficient(item) >= limit.coefficient(self.column))
            });
        is_numeric(self.value) && is_named && !lacks_copies && !lacks_count && !looks_like_sums
    }

    /// Whether the column could be an item that lacks its value or its name.
    fn may_be_item(&self) -> bool {
        let is_zero_one =
            self.in_all_limits(&|limit| matches!(limit.coefficient(self.column), Some(0.0 | 1.0)));
        let value_row_ends_early =
            self.heading.is_empty() && self.parts.rows.values.fields() <= self.column;
        is_numeric(self.value)
            || (is_zero_one && !self.is_all_zero() && !self.is_headed_as_sums())
            || value_row_ends_early
    }

    fn is_all_zero(&self) -> bool {
        self.in_all_limits(&|limit| limit.coefficient(self.column) == Some(0.0))
    }

    fn in_all_limits(&self, test: &dyn Fn(&SignedRow) -> bool) -> bool {
        self.parts.limits.iter().all(test)
    }
}

fn skipped(name: &str) -> Text {
    text!(
        "Column “{name}” was skipped as the rows' sums.",
        "Столбец «{name}» пропущен как суммы строк."
    )
}

fn kept_as_item(name: &str) -> Text {
    text!(
        "Column “{name}” is taken as an item, since it has a value and its numbers are not the \
         rows' sums. To leave it out, clear its value.",
        "Столбец «{name}» считается предметом: у него есть ценность, а его числа — не суммы строк. \
         Чтобы пропустить его, очистите его ценность."
    )
}

fn item_or_sums(value: Cell) -> Error {
    value.location().error(text!(
        "this column may be an item or the rows' sums. If it is an item, give it a number in every \
         row, and a name that speaks of no sum. If not, head it “total” and leave this cell empty.",
        "этот столбец может быть и предметом, и суммами строк. Если это предмет, дайте ему число в \
         каждой строке и имя, не похожее на сумму. Если нет, озаглавьте его «итого», а эту ячейку \
         оставьте пустой."
    ))
}

fn formula_in_every_limit() -> Text {
    text!(
        "It holds a formula in every limit.",
        "В каждом ограничении в нём формула."
    )
}

fn agrees_with_answer() -> Text {
    text!(
        "It agrees with the earlier answer.",
        "Он согласуется с прежним ответом."
    )
}

fn sums_of_none_or_all() -> Text {
    text!(
        "It holds the sums of taking no item, or every item once.",
        "В нём суммы для случая, когда не взято ничего или всё взято по разу."
    )
}
