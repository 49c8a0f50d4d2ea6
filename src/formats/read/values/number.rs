//! Numbers as people and spreadsheets spell them: `1 234,50 ₽`, `$1,234.50`, `(12)`.
//!
//! Each cell is parsed under both decimal marks, with strict rules for groups of digits. Most
//! spellings fit only one, or mean the same under both. The rest, such as `1,234`, are
//! ambiguous, and are settled for their table as a whole.

use super::currency::{Currency, SHORT_PREFIXES, currency_named};

/// The hyphen, the true minus and the dash.
const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// The spaces and apostrophes that may separate groups of digits, under either decimal mark.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
/// The longest number that is read, in bytes. The greatest float has 309 digits.
const MAX_BYTES: usize = 400;
/// The size below which a sum and its two decimals fit in the 15 digits that a spreadsheet shows.
const MAX_SUM_WITH_CENTS: f64 = 1e12;

/// What a text means under each decimal mark. Both are `None` if it is no number.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Readings {
    /// The number if the decimal mark is a point.
    pub point: Option<f64>,
    /// The number if the decimal mark is a comma.
    pub comma: Option<f64>,
}

impl Readings {
    /// Whether the two marks give two different numbers, as for `1,234`.
    pub fn are_ambiguous(self) -> bool {
        self.point
            .zip(self.comma)
            .is_some_and(|(point, comma)| point != comma)
    }
}

/// Parses a number that stands by itself, with no table to settle its decimal mark. `None` if it is
/// no number, or is ambiguous, as `1,500` is.
pub fn lone_number(text: &str) -> Option<f64> {
    let readings = readings(text.trim());
    readings
        .point
        .or(readings.comma)
        .filter(|_| !readings.are_ambiguous())
}

/// Whether a text is a number under either mark.
pub fn is_number(text: &str) -> bool {
    any_number(text).is_some()
}

/// The number under a decimal point, or failing that under a comma. It is for callers that need
/// only a rough value, since `1,234` may be misread.
pub fn any_number(text: &str) -> Option<f64> {
    let Readings { point, comma } = readings(text);
    point.or(comma)
}

/// The currency beside a number, and its spelling.
pub fn currency_of(text: &str) -> Option<(Currency, &str)> {
    let is_bare = text
        .bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','));
    if is_bare {
        None
    } else {
        number_parts(text)?.currency
    }
}

/// Rounds to the 15 digits that a spreadsheet shows, which clears the noise of binary arithmetic. A
/// whole number is left as it is.
pub fn shown_digits(number: f64) -> f64 {
    // Most numbers are sums of money, which need no formatting to be rounded.
    let cents = (number * 100.0).round() / 100.0;
    let is_near_cents = (cents - number).abs() <= number.abs() * 2.0 * f64::EPSILON;
    if number.fract() == 0.0 {
        number
    } else if number.abs() < MAX_SUM_WITH_CENTS && is_near_cents {
        cents
    } else {
        format!("{number:.14e}").parse().unwrap_or(number)
    }
}

/// The number under a decimal point, and under a decimal comma.
pub fn readings(text: &str) -> Readings {
    if let Some(readings) = plain_readings(text.as_bytes()) {
        return readings;
    }
    let Some(NumberParts { sign, digits, .. }) = number_parts(text) else {
        return Readings::default();
    };
    let read_with = |mark, group_mark| Some(sign * magnitude(digits, mark, group_mark)?);
    Readings {
        point: read_with('.', ','),
        comma: read_with(',', '.'),
    }
}

/// The fast path for bare digits with at most two decimals, which most numbers are. `None` leaves
/// the text to the full parser.
fn plain_readings(text: &[u8]) -> Option<Readings> {
    // Up to 15 digits are exact as a float, so one division rounds them rightly.
    if !(1..=f64::DIGITS as usize).contains(&text.len()) {
        return None;
    }
    let (whole, mark, fraction) = match *text {
        [.., mark @ (b'.' | b','), _] => {
            (&text[..text.len() - 2], Some(mark), &text[text.len() - 1..])
        }
        [.., mark @ (b'.' | b','), _, _] => {
            (&text[..text.len() - 3], Some(mark), &text[text.len() - 2..])
        }
        _ => (text, None, &[][..]),
    };
    let mut scaled = 0;
    for &digit in whole.iter().chain(fraction) {
        if !digit.is_ascii_digit() {
            return None;
        }
        scaled = 10 * scaled + i64::from(digit - b'0');
    }
    let number = Some(scaled as f64 / f64::from(10_u32.pow(fraction.len() as u32)));
    Some(Readings {
        point: number.filter(|_| mark != Some(b',')),
        comma: number.filter(|_| mark != Some(b'.')),
    })
}

/// A number's text, taken apart.
struct NumberParts<'a> {
    /// 1 or −1.
    sign: f64,
    /// From the first digit to the last, with the marks between them.
    digits: &'a str,
    /// The currency, and its spelling.
    currency: Option<(Currency, &'a str)>,
}

/// Separates the digits from the sign and the currency around them. `None` if there are no digits,
/// or if anything else stands around them.
fn number_parts(text: &str) -> Option<NumberParts<'_>> {
    let mut start = text.bytes().position(|byte| byte.is_ascii_digit())?;
    let end = text.bytes().rposition(|byte| byte.is_ascii_digit())? + 1;
    // The mark in `.5` belongs to the number, but the one in `Rs.5` does not.
    let before_mark = text[..start].strip_suffix(['.', ',']);
    if before_mark.is_some_and(|before| !before.ends_with(char::is_alphabetic)) {
        start -= 1;
    }
    let before = &text[..start];
    let digits = &text[start..end];
    if digits.len() == text.len() {
        return Some(NumberParts {
            sign: 1.0,
            digits,
            currency: None,
        });
    }
    // Letters directly before the digits are a currency only if they are a known prefix or name.
    // `R1` and `TOP10` are labels, though R is the rand and TOP is Tonga's currency.
    let touches_letter = before.ends_with(char::is_alphabetic);
    let letters = before.trim_start_matches(|c: char| !c.is_alphabetic());
    let is_currency = || {
        SHORT_PREFIXES.contains(&letters)
            || (letters.chars().count() > 2 && currency_named(&letters.to_lowercase()).is_some())
    };
    if touches_letter && !is_currency() {
        return None;
    }
    // In `12,-` the dash stands for the cents.
    let after_cents_dash = [",--", ",-", ".-", ",–", ".–"]
        .iter()
        .find_map(|cents| text[end..].strip_prefix(cents));
    let after = after_cents_dash.unwrap_or(&text[end..]);
    let around = [before, after];
    // Accountants write a negative number in brackets.
    let is_bracketed = before.contains('(') && after.contains(')');
    let minus_count = around
        .iter()
        .map(|side| side.matches(MINUS_SIGNS).count())
        .sum::<usize>()
        + usize::from(is_bracketed);
    let is_separator =
        |c: char| c.is_whitespace() || "+().".contains(c) || MINUS_SIGNS.contains(&c);
    let mut currency = None;
    for word in around
        .iter()
        .flat_map(|side| side.split(is_separator))
        .filter(|word| !word.is_empty())
    {
        currency = Some((currency_named(word)?, word));
    }
    (minus_count < 2).then_some(NumberParts {
        sign: if minus_count == 1 { -1.0 } else { 1.0 },
        digits,
        currency,
    })
}

/// Parses unsigned digits in which `mark` is the decimal mark, and `group_mark` or one of
/// [`GROUP_MARKS`] separates groups. `None` if the groups are not well formed.
fn magnitude(digits: &str, mark: char, group_mark: char) -> Option<f64> {
    let (digits, exponent) = digits.split_at(digits.find(['e', 'E']).unwrap_or(digits.len()));
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups = whole.split(|c| c == group_mark || GROUP_MARKS.contains(&c));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if !groups.clone().chain([fraction]).all(is_digits) {
        return None;
    }
    let mut middle = groups.clone();
    if let (Some(first), Some(last)) = (middle.next(), middle.next_back()) {
        // A middle group has three digits, or two as in India's `12,34,567`.
        let are_sizes_valid =
            (1..=3).contains(&first.len()) && middle.all(|part| (2..=3).contains(&part.len()));
        let has_one_kind_of_mark = !(whole.contains(group_mark) && whole.contains(GROUP_MARKS));
        let is_well_grouped = are_sizes_valid && has_one_kind_of_mark && last.len() == 3;
        if !is_well_grouped || first.starts_with('0') || !exponent.is_empty() {
            return None;
        }
    }
    // The number is written again without its group marks, in the form that Rust parses.
    let mut buffer = [0; MAX_BYTES];
    let mut length = 0;
    for part in ["0"]
        .into_iter()
        .chain(groups)
        .chain([".", fraction, exponent])
    {
        buffer
            .get_mut(length..length + part.len())?
            .copy_from_slice(part.as_bytes());
        length += part.len();
    }
    std::str::from_utf8(&buffer[..length])
        .ok()?
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}
