//! Applies the user's row filter to a table of any kind, and reports what it left out.
//!
//! The filter is two options, each a list of conditions such as `status=cancelled`: `skip` leaves
//! out the rows that match, and `only` keeps just those that do.

use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::options::ReadOptions;
use crate::formats::read::preview::counted;
use crate::formats::read::values::{Condition, RowFilter};
use crate::problem::{Error, Result, Text, excerpt, text};

/// The access to a table that the filter needs.
pub struct FilterTable<'a, 't> {
    /// Gives the text of a cell, from the indices of its row and its column.
    pub cell: &'a dyn Fn(usize, usize) -> &'t str,
    /// Gives a column's name for a message, from its index.
    pub name: &'a dyn Fn(usize) -> String,
}

impl FilterTable<'_, '_> {
    /// Keeps in `rows` the indices of the rows that pass `filter`, which was parsed from `options`.
    /// It is an error if none is left.
    pub fn retain(
        &self,
        rows: &mut Vec<usize>,
        filter: &RowFilter,
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<()> {
        let original_count = rows.len();
        if !filter.skip.is_empty() {
            self.report_unmet(rows, &filter.skip, "skip", findings);
            rows.retain(|&row| !filter.skips(|column| (self.cell)(row, column)));
            let statement = left_out_for_having(&options.skip, original_count - rows.len());
            findings.decide(Decision::by_option(Topic::Rows, statement).overridden_by("skip"));
            check_rows_remain(rows, "skip")?;
        }
        if !filter.only.is_empty() {
            let count_after_skip = rows.len();
            self.report_unmet(rows, &filter.only, "only", findings);
            rows.retain(|&row| filter.selects(|column| (self.cell)(row, column)));
            let statement = left_out_for_lacking(&options.only, count_after_skip - rows.len());
            findings.decide(Decision::by_option(Topic::Rows, statement).overridden_by("only"));
            check_rows_remain(rows, "only")?;
        }
        if rows.len() < original_count {
            let Text { en, ru } = counted(original_count - rows.len(), "row", "строк");
            findings.mention(text!("{en} left out", "пропущено {ru}"));
        }
        Ok(())
    }

    /// Notes each condition that no row meets, since its value may be misspelt.
    fn report_unmet(
        &self,
        rows: &[usize],
        conditions: &[Condition],
        option: &str,
        findings: &mut Findings,
    ) {
        for condition in conditions {
            let meets = |&row: &usize| condition.is_met_by((self.cell)(row, condition.column));
            if !rows.iter().any(meets) {
                let statement = no_row_has(&condition.value, &(self.name)(condition.column));
                findings
                    .decide(Decision::by_convention(Topic::Rows, statement).overridden_by(option));
            }
        }
    }
}

fn check_rows_remain(rows: &[usize], option: &str) -> Result<()> {
    if !rows.is_empty() {
        return Ok(());
    }
    let text = text!(
        "“{option}” leaves no rows. Check its values.",
        "После «{option}» не остаётся строк. Проверьте значения."
    );
    Err(Error::invalid(text).at(option))
}

fn left_out_for_having(conditions: &[String], count: usize) -> Text {
    let Text { en, ru } = counted(count, "row", "строк");
    let words = excerpt(&conditions.join(", "));
    text!(
        "Left out for “{words}”: {en}.",
        "По условию «{words}» пропущено {ru}."
    )
}

fn left_out_for_lacking(conditions: &[String], count: usize) -> Text {
    let Text { en, ru } = counted(count, "row", "строк");
    let words = excerpt(&conditions.join(", "));
    text!(
        "Left out for not having “{words}”: {en}.",
        "Без «{words}» пропущено {ru}."
    )
}

/// The error for a `name` that matches no column, in a table of `width` columns.
pub fn no_such_column(name: &str, width: usize) -> Error {
    Error::invalid(text!(
        "There is no column “{name}”. Give a heading of the table, or a number from 1 to {width}.",
        "Столбца «{name}» нет. Укажите заголовок из таблицы или номер от 1 до {width}.",
        name = excerpt(name)
    ))
}

fn no_row_has(value: &str, name: &str) -> Text {
    text!(
        "No row has “{value}” under “{name}”.",
        "Ни в одной строке нет «{value}» в столбце «{name}».",
        value = excerpt(value)
    )
}
