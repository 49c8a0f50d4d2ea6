//! Classifies the rows of a matrix that have no sign (<=, >= or =), and so are not limits. They
//! hold the items' names, their values, their copies (how often each may be chosen), an earlier
//! answer that a spreadsheet solver left, or remarks.

use super::signed_row::{SignedRow, is_numeric};
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::infer::labels::{ANSWERS, COPIES, names_values};
use crate::formats::read::linear::Sense;
use crate::formats::read::location::{Location, Tally, unreadable};
use crate::formats::read::sheet::{Cell, Row};
use crate::formats::read::values::{TOTALS, any_number, mentions};
use crate::problem::{Error, Result, Text, text};
use std::ops::Range;

/// How many cells must read 1, 2, 3 for a row to be taken as the items' numbers.
const COUNTED_CELLS: usize = 3;
/// The relative difference within which a sum matches a cell, since a sheet shows its sums rounded.
/// For a cell between −1 and 1, it is the absolute difference.
const ROUNDING_TOLERANCE: f64 = 1e-3;

/// The rows of a matrix that have no sign (<=, >= or =), by what they hold.
pub struct UnsignedRows<'a> {
    pub names: Option<Row<'a>>,
    pub values: Row<'a>,
    pub copies: Option<Row<'a>>,
    /// The counts that a spreadsheet solver has left in the sheet.
    pub earlier_answer: Option<Row<'a>>,
    /// Titles, remarks and totals.
    pub remarks: Vec<Row<'a>>,
}

/// The unsigned rows, as far as they have been classified.
#[derive(Default)]
struct Classifier<'a> {
    /// The columns between the labels and the signs.
    body: Range<usize>,
    names: Option<Row<'a>>,
    copies: Option<Row<'a>>,
    earlier_answer: Option<Row<'a>>,
    remarks: Vec<Row<'a>>,
    /// The rows of numbers that may be the values.
    value_candidates: Vec<Row<'a>>,
    /// The rows that are left out, though they might have been part of the matrix.
    skipped: Tally,
}

impl<'a> UnsignedRows<'a> {
    /// Classifies `rows`, and refuses them unless exactly one can be the values. `body` is the
    /// columns between the labels and the signs. `limits` must not be empty.
    pub fn classify(
        rows: &[Row<'a>],
        limits: &[SignedRow],
        body: &Range<usize>,
        findings: &mut Findings,
    ) -> Result<Self> {
        let mut classifier = Classifier {
            body: body.clone(),
            ..Classifier::default()
        };
        for &row in rows {
            classifier.add(row, row.line < limits[0].row.line);
        }
        classifier.take_numbers_as_names();
        classifier.take_unlabelled_answer(limits);
        let note = classifier.skipped.note(skipped_rows());
        findings.decide(note.map(|note| Decision::by_convention(Topic::Rows, note)));
        classifier.check_values_have_no_sign(limits)?;
        match classifier.value_candidates[..] {
            [] => Err(no_values()),
            [first, second, ..] => Err(two_rows_of_values(first.line, second.line)),
            [values] => Ok(Self {
                names: classifier.names,
                values,
                copies: classifier.copies,
                earlier_answer: classifier.earlier_answer,
                remarks: classifier.remarks,
            }),
        }
    }
}

impl<'a> Classifier<'a> {
    fn add(&mut self, row: Row<'a>, is_above_limits: bool) {
        let filled_count = self.body_cells(row).count();
        let has_numbers = self.body_cells(row).any(is_numeric);
        let label = self.label(row);
        if filled_count > 0 && self.copies.is_none() && mentions(&label, COPIES) {
            self.copies = Some(row);
        } else if !has_numbers {
            // Of the rows of words above the limits, the longest has the names.
            let longest = self.names.map_or(1, |names| names.cells().len());
            if is_above_limits && filled_count > 0 && row.cells().len() > longest {
                self.set_names(row);
            } else if is_above_limits || filled_count == 0 {
                self.remarks.push(row);
            } else {
                self.skip(row);
            }
        } else if mentions(&label, ANSWERS) && !names_values(&label) {
            self.earlier_answer = self.earlier_answer.or(Some(row));
            self.skipped.add(row.line);
        } else if self.is_total(&label, filled_count) {
            self.skip(row);
        } else {
            self.value_candidates.push(row);
        }
    }

    /// Whether a row with this label and `filled_count` cells in the body is a total: it is
    /// labelled so and follows the values, or it is a lone number among several columns.
    fn is_total(&self, label: &str, filled_count: usize) -> bool {
        let is_lone = filled_count == 1;
        let is_labelled = mentions(label, TOTALS) && (is_lone || !names_values(label));
        (is_labelled && !self.value_candidates.is_empty()) || (is_lone && self.body.len() > 2)
    }

    /// Makes this row the names. Any row that was taken for them before becomes a remark.
    fn set_names(&mut self, row: Row<'a>) {
        self.remarks.extend(self.names);
        self.names = Some(row);
    }

    fn skip(&mut self, row: Row<'a>) {
        self.remarks.push(row);
        self.skipped.add(row.line);
    }

    /// If several rows could be the values and the first reads 1, 2, 3, takes it as the names.
    fn take_numbers_as_names(&mut self) {
        let [first, _, ..] = self.value_candidates[..] else {
            return;
        };
        let counts_up = (1..)
            .zip(self.body.clone())
            .take(first.cells().len().min(COUNTED_CELLS))
            .all(|(number, column): (usize, _)| first.get(column).text == number.to_string());
        if counts_up && !names_values(&self.label(first)) {
            self.value_candidates.remove(0);
            self.set_names(first);
        }
    }

    /// If several rows could be the values, takes one that is all zeros, or that gives the limits'
    /// sums, as an earlier answer.
    fn take_unlabelled_answer(&mut self, limits: &[SignedRow]) {
        let is_answer = |&row: &Row<'a>| {
            let is_unsolved = self.body_cells(row).all(|cell| cell.text == "0");
            !names_values(&self.label(row))
                && (is_unsolved || gives_the_sums(row, limits, &self.body))
        };
        if self.value_candidates.len() > 1
            && let Some(index) = self.value_candidates.iter().position(is_answer)
        {
            let earlier_answer = self.value_candidates.remove(index);
            self.skipped.add(earlier_answer.line);
            self.earlier_answer = Some(earlier_answer);
        }
    }

    /// Refuses `profit 4 6 7 = 13` as a limit, unless another row is labelled as the values.
    fn check_values_have_no_sign(&self, limits: &[SignedRow]) -> Result<()> {
        let is_labelled = |row: Row<'_>| names_values(&self.label(row));
        let signed = limits
            .iter()
            .find(|limit| limit.sense == Sense::Equal && is_labelled(limit.row));
        match signed {
            Some(limit) if !self.value_candidates.iter().any(|&row| is_labelled(row)) => {
                Err(values_with_a_sign(limit.sign))
            }
            _ => Ok(()),
        }
    }

    fn body_cells(&self, row: Row<'a>) -> impl Iterator<Item = Cell<'a>> {
        row.cells().filter(|cell| self.body.contains(&cell.column))
    }

    /// The texts of a row's cells before the body, joined by spaces.
    fn label(&self, row: Row) -> String {
        let cells = row.cells().filter(|cell| cell.column < self.body.start);
        cells.map(|cell| cell.text).collect::<Vec<_>>().join(" ")
    }
}

/// Whether `row`, taken as the items' counts, gives the sum that each limit shows. The sums are in
/// the last of `columns` that the first limit fills, and the items in those before it.
pub fn gives_the_sums(row: Row, limits: &[SignedRow], columns: &Range<usize>) -> bool {
    let last_cell = limits[0]
        .row
        .cells()
        .rfind(|cell| columns.contains(&cell.column));
    let sum_column = last_cell.map_or(0, |cell| cell.column);
    limits.iter().all(|limit| {
        let sum = row
            .cells()
            .filter(|count| (columns.start..sum_column).contains(&count.column))
            .map(|count| Some(any_number(count.text)? * limit.coefficient(count.column)?))
            .sum::<Option<f64>>();
        let shown = any_number(limit.row.get(sum_column).text);
        sum.zip(shown)
            .is_some_and(|(sum, shown)| matches_rounded(sum, shown))
    })
}

/// Whether `shown`, the number in a cell, is this sum after rounding.
pub fn matches_rounded(sum: f64, shown: f64) -> bool {
    (sum - shown).abs() <= ROUNDING_TOLERANCE * shown.abs().max(1.0)
}

fn skipped_rows() -> Text {
    text!(
        "Rows skipped as remarks, or as an earlier answer or its total",
        "Пропущено строк с примечаниями, прежним ответом или его итогом"
    )
}

fn no_values() -> Error {
    unreadable(text!(
        "The matrix has no row of values. Add one, with a number for each item and no sign.",
        "В матрице нет строки ценностей. Добавьте её: по числу на предмет, без знака."
    ))
}

fn two_rows_of_values(first_line: usize, second_line: usize) -> Error {
    let fault = text!(
        "this row has numbers but no sign, and so has line {first_line}. Only the values stand so: \
         give a limit its sign, and label other rows “copies” or “solution”. If the sheet holds \
         more than a matrix, name the cells and the layout of the table.",
        "в этой строке есть числа, но нет знака, как и в строке {first_line}. Без знака идут \
         только ценности: добавьте ограничению знак, а прочие строки подпишите «копий» или \
         «решение». Если на листе не только матрица, укажите ячейки и вид таблицы."
    );
    Location::line(second_line).error(fault).at("cells")
}

fn values_with_a_sign(sign: Cell) -> Error {
    sign.error(text!(
        "makes a limit of a row that is labelled as the values. Remove it, or label the true \
         values so.",
        "делает ограничением строку, подписанную как ценности. Уберите знак или подпишите так \
         настоящие ценности."
    ))
}
