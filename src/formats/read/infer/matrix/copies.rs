//! Infers how often each item of a matrix may be chosen: its number of *copies*.

use super::parts::MatrixParts;
use super::signed_row::SignedRow;
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult, Refusal};
use crate::formats::read::linear::Sense;
use crate::formats::read::location::Location;
use crate::formats::read::options::ReadOptions;
use crate::formats::read::spec::matrix::Copies;
use crate::formats::read::values::any_number;
use crate::problem::{Text, text};

/// Decides the copies: the user's option, or else the row of copies, or else one of each. In the
/// last case the user is asked if the table seems to need more.
pub fn settle(
    parts: &MatrixParts,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Copies> {
    let one_each = text!("one copy of each", "по одной копии");
    if let Some(copies) = options.copies_of_all() {
        let (answer, clause) = if copies > 1.0 {
            (
                unlimited_answer(),
                text!("unlimited copies", "копий сколько угодно"),
            )
        } else {
            (once_answer(), one_each)
        };
        let Text { en, ru } = answer.label;
        findings.decide(
            Decision::by_option(Topic::Column, text!("{en}.", "{ru}."))
                .overridden_by(answer.option),
        );
        findings.mention(clause);
        return Ok(Copies::Same(copies));
    }
    if let Some(row) = parts.rows.copies {
        return Ok(Copies::OnLine(row.line));
    }
    if let Some((line, reason)) = evidence_of_more_copies(parts) {
        return Err(ask_for_copies(line, reason));
    }
    findings.decide(
        Decision::by_convention(Topic::Column, once_by_convention())
            .with_alternatives([unlimited_answer()]),
    );
    findings.mention(one_each);
    Ok(Copies::Same(1.0))
}

/// How far a limit's left-hand side can reach if each item is taken at most once.
struct LimitExtent {
    /// The sum of the limit's positive coefficients.
    max_sum: f64,
    max_coefficient: f64,
    /// The limit's right-hand side.
    rhs: f64,
    sense: Sense,
}

impl LimitExtent {
    fn of(limit: &SignedRow, item_columns: &[usize]) -> Self {
        let mut extent = Self {
            max_sum: 0.0,
            max_coefficient: 0.0,
            rhs: any_number(limit.rhs.text).unwrap_or(0.0),
            sense: limit.sense,
        };
        for (item, _) in limit.row.merged_among(item_columns) {
            let coefficient = limit.coefficient(item_columns[item]).unwrap_or(0.0);
            extent.max_sum += coefficient.max(0.0);
            extent.max_coefficient = extent.max_coefficient.max(coefficient);
        }
        extent
    }

    /// Whether the limit asks for more than one copy of each item can give.
    fn falls_short(&self) -> bool {
        self.sense != Sense::AtMost && 0.0 < self.max_sum && self.max_sum < self.rhs
    }

    /// Whether the limit is an upper one that one copy of each item cannot exceed.
    fn never_binds(&self) -> bool {
        self.sense == Sense::AtMost && self.max_sum <= self.rhs
    }
}

/// The number of a line that makes sense only if items may be taken more than once, and the reason
/// as a clause for a message.
fn evidence_of_more_copies(parts: &MatrixParts) -> Option<(usize, Text)> {
    // An earlier answer is a row of counts that a spreadsheet solver left in the sheet.
    if let Some(answer) = parts.rows.earlier_answer
        && parts
            .item_columns
            .iter()
            .any(|&column| any_number(answer.get(column).text) > Some(1.0))
    {
        return Some((answer.line, answer_repeats_an_item()));
    }
    let extents: Vec<LimitExtent> = parts
        .limits
        .iter()
        .map(|limit| LimitExtent::of(limit, &parts.item_columns))
        .collect();
    if let Some(index) = extents.iter().position(LimitExtent::falls_short) {
        return Some((parts.limits[index].row.line, limit_cannot_be_met()));
    }
    let has_weights = extents.iter().any(|extent| extent.max_coefficient > 1.0);
    if has_weights && extents.iter().all(LimitExtent::never_binds) {
        return Some((parts.limits[0].row.line, no_limit_binds()));
    }
    None
}

fn once_answer() -> Answer {
    let label = text!("Each item once at most", "Каждый предмет не больше раза");
    Answer::new(label, "columns.copies", "none")
}

fn unlimited_answer() -> Answer {
    let label = text!("Any number of each", "Сколько угодно каждого");
    Answer::new(label, "columns.copies", "unlimited")
}

fn once_by_convention() -> Text {
    text!(
        "Each item may be chosen once. A row labelled “copies” would allow more.",
        "Каждый предмет можно выбрать один раз. Строка с подписью «копий» разрешила бы больше."
    )
}

fn ask_for_copies(line: usize, Text { en, ru }: Text) -> Refusal {
    let fault = text!(
        "{en}, and the table has no row labelled “copies”. Say how often an item may be chosen.",
        "{ru}, а строки с подписью «копий» в таблице нет. Укажите, сколько раз можно выбрать \
         предмет."
    );
    Refusal::question(
        Location::line(line).error(fault),
        [unlimited_answer(), once_answer()],
    )
}

fn answer_repeats_an_item() -> Text {
    text!(
        "this earlier answer takes some item more than once",
        "в этом прежнем ответе какой-то предмет взят больше раза"
    )
}

fn limit_cannot_be_met() -> Text {
    text!(
        "this limit cannot be met with one copy of each item",
        "это ограничение не выполнить, если брать предметы по разу"
    )
}

fn no_limit_binds() -> Text {
    text!(
        "no limit binds with one copy of each item",
        "если брать предметы по разу, ни одно ограничение не мешает"
    )
}
