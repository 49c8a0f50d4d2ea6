//! Numbers as people and spreadsheets spell them: `1 234,50 ₽`, `$1,234.50`, `(12)`.
//!
//! Each cell is parsed under both decimal marks, with strict rules for groups of digits. Most spellings fit only one,
//! or mean the same under both. The rest, such as `1,234`, follow the option, or else the table's other numbers.

use super::grid::{Cell, Grid};
use super::words::is_among;
use crate::formats::read::options::Decimal;
use crate::problem::{Result, text};
use std::cell::{Cell as Shared, OnceCell};

const CURRENCY_SIGNS: [char; 12] = ['$', '€', '£', '₽', '¥', '₹', '₴', '₸', '₺', '₩', '₪', '¤'];
const CURRENCY_WORDS: &str = "usd eur euro euros gbp rub rur chf jpy cny inr cad aud sek nok dkk pln czk uah kzt byn brl \
                              us r kr zł kč fr р руб* грн тг евро";
const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// These separate groups of digits under either decimal mark.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Reads the numbers of one grid.
pub struct Numbers<'a> {
    grid: &'a Grid,
    given: Option<Decimal>,
    evidence: OnceCell<Option<Decimal>>,
    relied_on: Shared<Option<Decimal>>,
}

impl<'a> Numbers<'a> {
    pub fn new(grid: &'a Grid, given: Option<Decimal>) -> Self {
        Self { grid, given, evidence: OnceCell::new(), relied_on: Shared::new(None) }
    }

    /// The decimal mark, if some number needed one to be chosen.
    pub fn relied_on(&self) -> Option<Decimal> {
        self.relied_on.get()
    }

    pub fn read(&self, cell: Cell) -> Result<f64> {
        match readings(cell.text) {
            (Some(number), _) if cell.typed => Ok(number),
            (Some(point), Some(comma)) if point != comma => {
                let mark = self.mark(cell).ok_or_else(|| {
                    let fault = text!(
                        "may be {point} or {comma}, and no other number settles it. Say which is the decimal mark: the point or the comma.",
                        "может означать и {point}, и {comma}, а другие числа не дают подсказки. Укажите десятичный разделитель: точку или запятую."
                    );
                    cell.error(fault).at("decimal")
                })?;
                self.relied_on.set(Some(mark));
                Ok(if mark == Decimal::Point { point } else { comma })
            }
            (point, comma) => point.or(comma).ok_or_else(|| {
                cell.error(text!(
                    "is not a number. Write one such as 1234.5.",
                    "— не число. Запишите, например, 1234,5."
                ))
            }),
        }
    }

    /// A whole number, 0 or more.
    pub fn count(&self, cell: Cell) -> Result<u64> {
        let number = self.read(cell)?;
        if number < 0.0 || number.fract() != 0.0 {
            return Err(cell.error(text!("must be a whole number, 0 or more.", "— нужно целое число не меньше 0.")));
        }
        Ok(number as u64)
    }

    fn mark(&self, cell: Cell) -> Option<Decimal> {
        // A program that separates cells by commas writes decimals with a point, and so do those who write $1,234.
        let comma_file = self.grid.delimiter == Some(b',') && !cell.text.contains(',');
        let custom = (comma_file || cell.text.starts_with(['$', '£'])).then_some(Decimal::Point);
        self.given.or_else(|| *self.evidence.get_or_init(|| evidence(self.grid))).or(custom)
    }
}

/// The mark of the cells that fit only one, if they all agree.
fn evidence(grid: &Grid) -> Option<Decimal> {
    let cells = grid.rows().flat_map(|row| row.cells()).filter(|cell| !cell.typed);
    let mut marks = cells.filter_map(|cell| match readings(cell.text) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    });
    let first = marks.next()?;
    marks.all(|mark| mark == first).then_some(first)
}

pub fn is_number(text: &str) -> bool {
    readings(text) != (None, None)
}

pub fn currency_of(text: &str) -> Option<char> {
    text.chars().find(|c| CURRENCY_SIGNS.contains(c))
}

/// Rounds to the 15 digits that a spreadsheet shows, which clears the noise of binary arithmetic.
pub fn shown_digits(number: f64) -> f64 {
    if number.fract() == 0.0 || (number * 100.0).round() / 100.0 == number {
        number
    } else {
        format!("{number:.14e}").parse().unwrap_or(number)
    }
}

/// The number under a decimal point, and under a decimal comma.
fn readings(text: &str) -> (Option<f64>, Option<f64>) {
    // Most numbers are bare digits, with at most a point that cannot separate a group.
    let fraction = text.split_once('.').map(|(_, fraction)| fraction.len());
    if fraction.is_none_or(|digits| (1..3).contains(&digits))
        && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
    {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        return (number, number.filter(|_| fraction.is_none()));
    }
    let Some((sign, digits)) = unwrap(text) else { return (None, None) };
    let under = |mark, group| Some(sign * magnitude(digits, mark, group)?);
    (under('.', ','), under(',', '.'))
}

/// The sign, and the digits without the sign and the currency around them.
fn unwrap(text: &str) -> Option<(f64, &str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (mut start, end) = (text.find(is_digit)?, text.rfind(is_digit)? + 1);
    if text[..start].strip_suffix(['.', ',']).is_some_and(|before| !before.ends_with(char::is_alphabetic)) {
        start -= 1;
    }
    if end - start == text.len() {
        return Some((1.0, text));
    }
    // In `12,-` the dash stands for the cents.
    let after = [",-", ".-"].iter().find_map(|cents| text[end..].strip_prefix(cents)).unwrap_or(&text[end..]);
    let around = format!("{} {after}", &text[..start]).to_lowercase();
    let minuses = around.matches(MINUS_SIGNS).count() + usize::from(around.contains('(') && around.contains(')'));
    let is_sign =
        |c: char| c.is_whitespace() || "+().".contains(c) || MINUS_SIGNS.contains(&c) || CURRENCY_SIGNS.contains(&c);
    let plain = around.split(is_sign).all(|word| word.is_empty() || is_among(word, CURRENCY_WORDS));
    // `R1` is a name, not a rand.
    let name = text[..start].ends_with(|c: char| c.is_alphabetic()) && text[..start].chars().count() < 3;
    (plain && !name && minuses < 2).then_some((if minuses == 1 { -1.0 } else { 1.0 }, &text[start..end]))
}

fn magnitude(digits: &str, mark: char, group: char) -> Option<f64> {
    let (digits, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split(|c| c == group || GROUP_MARKS.contains(&c)).collect();
    let all_digits = groups.iter().chain([&fraction]).all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    let grouped = match groups[..] {
        // The middle groups have two digits in India.
        [first, ref middle @ .., last] => {
            let sized = (1..=3).contains(&first.len()) && middle.iter().all(|part| (2..=3).contains(&part.len()));
            let one_mark = !(whole.contains(group) && whole.contains(GROUP_MARKS));
            sized && one_mark && last.len() == 3 && !first.starts_with('0') && exponent == "0"
        }
        _ => true,
    };
    let number: f64 =
        (all_digits && grouped).then(|| format!("0{}.{fraction}e{exponent}", groups.concat()))?.parse().ok()?;
    number.is_finite().then_some(number)
}
