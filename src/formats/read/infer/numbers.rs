//! Infers the decimal mark and the currency of a table's numbers.

use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult, Refusal};
use crate::formats::read::options::Decimal;
use crate::formats::read::sheet::{Cell, CommonCurrency, Grid, NumberFormat, ambiguous_number};
use crate::problem::{Result, Text, excerpt, text};

/// Infers how these cells write their numbers. No other cell counts as evidence, so that a room's
/// number such as 2.1 says nothing about prices. `given` is what the user or an earlier step has
/// settled.
pub fn number_format<'a>(
    grid: &Grid,
    cells: impl Iterator<Item = Cell<'a>>,
    given: NumberFormat,
    findings: &mut Findings,
) -> ReadResult<NumberFormat> {
    let mut survey = MarkSurvey::default();
    for cell in cells {
        survey.add(cell, grid, &given);
    }
    survey.settle(given, findings)
}

/// What the cells show of their decimal mark.
#[derive(Default)]
struct MarkSurvey<'a> {
    /// The first cell that reads as different numbers under the two marks, as `1,234` does.
    ambiguous: Option<Cell<'a>>,
    /// The first ambiguous cell that no convention settles.
    unconventional: Option<Cell<'a>>,
    /// The first cell that fits only a decimal point.
    needs_point: Option<Cell<'a>>,
    /// The first cell that fits only a decimal comma.
    needs_comma: Option<Cell<'a>>,
}

impl<'a> MarkSurvey<'a> {
    fn add(&mut self, cell: Cell<'a>, grid: &Grid, format: &NumberFormat) {
        let shows_nothing_new = match *cell.text.as_bytes() {
            // One or two digits after a mark are never a group of thousands. Such a number is not
            // ambiguous, so it matters only if it is the first with that mark.
            [.., b'.', _] | [.., b'.', _, _] => self.needs_point.is_some(),
            [.., b',', _] | [.., b',', _, _] => self.needs_comma.is_some(),
            _ => !cell.text.bytes().any(|byte| matches!(byte, b'.' | b',')),
        };
        // A `typed` cell is one that a workbook stores as a number, so it has no mark to infer.
        // The shortcut above holds only if the text ends in a digit, and not in a sign or a unit.
        if cell.typed || (shows_nothing_new && cell.text.ends_with(|c: char| c.is_ascii_digit())) {
            return;
        }
        let readings = format.readings(cell);
        if readings.are_ambiguous() {
            self.ambiguous.get_or_insert(cell);
            if !has_point_by_convention(cell, grid) {
                self.unconventional.get_or_insert(cell);
            }
        } else if readings.point.is_some() && readings.comma.is_none() {
            self.needs_point.get_or_insert(cell);
        } else if readings.comma.is_some() && readings.point.is_none() {
            self.needs_comma.get_or_insert(cell);
        }
    }

    /// Decides the decimal mark, or asks for it. The mark is `None` if no cell depends on it.
    fn settle(self, mut format: NumberFormat, findings: &mut Findings) -> ReadResult<NumberFormat> {
        let Some(ambiguous) = self.ambiguous else {
            return Ok(NumberFormat {
                decimal: None,
                ..format
            });
        };
        let is_given = format.decimal.is_some();
        let evidence = match (self.needs_point, self.needs_comma) {
            (Some(cell), None) => Some((Decimal::Point, cell)),
            (None, Some(cell)) => Some((Decimal::Comma, cell)),
            _ => None,
        };
        let known = format.decimal.or(evidence.map(|(mark, _)| mark));
        if let (None, Some(cell)) = (known, self.unconventional) {
            let answers = [Decimal::Point, Decimal::Comma].map(mark_answer);
            return Err(Refusal::question(ambiguous_number(cell), answers));
        }
        let mark = known.unwrap_or(Decimal::Point);
        format.decimal = Some(mark);

        let statement = assumed_mark_note(mark, ambiguous.line, format.read(ambiguous)?);
        let decision = match evidence {
            _ if is_given => Decision::by_option(Topic::Decimal, statement),
            Some((_, cell)) => {
                Decision::by_evidence(Topic::Decimal, statement, mark_evidence(cell))
            }
            None => Decision::by_convention(Topic::Decimal, statement),
        };
        let other = match mark {
            Decimal::Point => Decimal::Comma,
            Decimal::Comma => Decimal::Point,
        };
        findings.decide(decision.with_alternatives([mark_answer(other)]));
        let Text { en, ru } = mark_name(mark);
        findings.mention(text!("decimal {en}", "десятичная {ru}"));
        Ok(format)
    }
}

/// Whether convention says that this cell's decimal mark is a point. A program that separates cells
/// by commas writes decimals with a point, and so do people who write $1,234. A cell with a
/// comma or a euro sign may have been typed by another custom, so the file's commas prove nothing.
fn has_point_by_convention(cell: Cell, grid: &Grid) -> bool {
    let is_in_comma_file = grid.delimiter == Some(b',') && !cell.text.contains([',', '€']);
    is_in_comma_file || cell.text.starts_with(['$', '£'])
}

/// Refuses amounts of money in several currencies, and otherwise records their currency as a
/// finding. `currency` holds what is already known of it, such as from a column of currencies.
pub fn one_currency<'a>(
    amounts: impl Iterator<Item = Cell<'a>>,
    mut currency: CommonCurrency<'a>,
    findings: &mut Findings,
) -> Result<()> {
    for cell in amounts {
        currency.check(cell)?;
    }
    if let Some(name) = currency.name() {
        let statement = text!("The values are in {name}.", "Ценности указаны в {name}.");
        let evidence = text!(
            "No value names another currency.",
            "Другой валюты среди них нет."
        );
        findings.decide(Decision::by_evidence(Topic::Currency, statement, evidence));
        findings.mention(text!("in {name}", "в {name}"));
    }
    Ok(())
}

fn mark_name(mark: Decimal) -> Text {
    match mark {
        Decimal::Point => text!("point", "точка"),
        Decimal::Comma => text!("comma", "запятая"),
    }
}

fn assumed_mark_note(mark: Decimal, line: usize, number: f64) -> Text {
    let Text { en, ru } = mark_name(mark);
    text!(
        "The decimal mark is taken to be the {en}, so a number on line {line} is {number}.",
        "Десятичным разделителем считается {ru}, поэтому число в строке {line} равно {number}."
    )
}

fn mark_evidence(cell: Cell) -> Text {
    text!(
        "“{shown}” on line {line} fits no other.",
        "«{shown}» в строке {line} иначе не читается.",
        shown = excerpt(cell.text),
        line = cell.line
    )
}

fn mark_answer(mark: Decimal) -> Answer {
    let label = match mark {
        Decimal::Point => text!("Decimal point: 1,234.5", "Десятичная точка: 1,234.5"),
        Decimal::Comma => text!("Decimal comma: 1.234,5", "Десятичная запятая: 1.234,5"),
    };
    Answer::new(label, "decimal", mark.to_string())
}
