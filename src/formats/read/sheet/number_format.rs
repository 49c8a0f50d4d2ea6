//! Reads the numbers in cells, once their table's way of writing them is known, and checks that its
//! sums of money are in one currency.

use super::grid::Cell;
use crate::formats::read::options::Decimal;
use crate::formats::read::values::{Currency, Readings, currency_of, readings};
use crate::problem::{Error, Result, text};

/// How the numbers of one table are written.
#[derive(Clone, Debug, Default)]
pub struct NumberFormat {
    /// The decimal mark of a number such as 1,234. With `None`, such a number is refused.
    pub decimal: Option<Decimal>,
    /// Letters that stand before the sums of money, and are no currency that we know.
    pub prefix: Option<String>,
}

impl NumberFormat {
    /// The cell's number under each decimal mark, the point and the comma. A number that a workbook
    /// stores as such is read only with the point.
    pub fn readings(&self, cell: Cell) -> Readings {
        let prefix = self.prefix.as_deref();
        let without_prefix = prefix.and_then(|prefix| cell.text.strip_prefix(prefix));
        let mut readings = readings(without_prefix.map_or(cell.text, str::trim_start));
        if cell.typed && readings.point.is_some() {
            readings.comma = None;
        }
        readings
    }

    /// The cell's number. One that makes sense only under the other decimal mark is read under that
    /// mark.
    pub fn read(&self, cell: Cell) -> Result<f64> {
        let readings = self.readings(cell);
        let number = match self.decimal {
            None if readings.are_ambiguous() => return Err(ambiguous_number(cell)),
            Some(Decimal::Comma) => readings.comma.or(readings.point),
            _ => readings.point.or(readings.comma),
        };
        number.ok_or_else(|| not_a_number(cell))
    }

    /// The cell's number, which must be whole and 0 or more.
    pub fn count(&self, cell: Cell) -> Result<u64> {
        let number = self.read(cell)?;
        if number < 0.0 || number.fract() != 0.0 {
            return Err(not_a_count(cell));
        }
        Ok(number as u64)
    }
}

/// The one currency that all the sums of a table must be in.
#[derive(Default)]
pub struct CommonCurrency<'a> {
    /// The currency as far as it is known, and its most exact spelling so far.
    known: Option<(Currency, &'a str)>,
}

impl<'a> CommonCurrency<'a> {
    /// Refuses a sum that is marked with another currency than the earlier ones.
    pub fn check(&mut self, cell: Cell<'a>) -> Result<()> {
        match currency_of(cell.text) {
            Some((currency, name)) => self.agree(cell, currency, name),
            None => Ok(()),
        }
    }

    /// As [`check`](Self::check), where the currency has been parsed already, and `cell` spells it
    /// as `name`.
    pub fn agree(&mut self, cell: Cell, currency: Currency, name: &'a str) -> Result<()> {
        let (known, earlier) = self.known.unwrap_or((currency, name));
        // A spelling may fit several currencies, so this keeps what both spellings allow.
        let narrowed = known
            .narrowed_by(currency)
            .ok_or_else(|| another_currency(cell, name, earlier))?;
        self.known = Some((narrowed, if narrowed == known { earlier } else { name }));
        Ok(())
    }

    /// The currency's spelling, if any sum has one.
    pub fn name(&self) -> Option<&'a str> {
        self.known.map(|(_, name)| name)
    }
}

/// The error for a number that means one thing under each decimal mark.
pub fn ambiguous_number(cell: Cell) -> Error {
    let Readings { point, comma } = readings(cell.text);
    let fault = text!(
        "may be {point} or {comma}, and no other number settles it. Say which is the decimal \
         mark: the point or the comma.",
        "может означать и {point}, и {comma}, а другие числа не дают подсказки. Укажите \
         десятичный разделитель: точку или запятую.",
        point = point.unwrap_or_default(),
        comma = comma.unwrap_or_default()
    );
    cell.error(fault).at("decimal")
}

pub fn not_a_number(cell: Cell) -> Error {
    cell.error(text!(
        "is not a number. Write one such as 1234.5.",
        "— не число. Запишите, например, 1234,5."
    ))
}

fn not_a_count(cell: Cell) -> Error {
    cell.error(text!(
        "must be a whole number, 0 or more.",
        "— нужно целое число не меньше 0."
    ))
}

fn another_currency(cell: Cell, name: &str, earlier: &str) -> Error {
    cell.error(text!(
        "is in {name}, but an earlier value is in {earlier}. Convert them to one currency.",
        "указано в {name}, а выше — в {earlier}. Переведите всё в одну валюту."
    ))
}
