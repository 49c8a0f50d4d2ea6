//! What the cells of a column hold, judged from a sample of its rows.

use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::values::{
    Date, Moment, SERIAL_DATES, TOTALS, any_number, bare_time, currency_of, is_among, is_dash,
    is_number, split_range, words,
};

/// How many of the first rows are sampled. As many again are spread over the rest, so that a sorted
/// table is not judged by one end.
const SAMPLED_ROWS: usize = 100;
/// The most characters in an unknown currency's name that is written before each number.
const MAX_PREFIX_CHARACTERS: usize = 5;

/// What a cell holds.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Empty,
    Text,
    Number,
    Weekday,
    Time,
    /// A date, with or without a time of day.
    Date,
    /// A start and an end in one cell.
    Range,
}

/// What the sampled cells of a column hold.
#[derive(Clone, Copy, Default)]
pub struct Contents {
    /// The commonest kind among the filled cells.
    pub kind: Kind,
    /// How many cells are filled.
    pub filled_count: usize,
    /// Whether some date has a time of day other than midnight.
    pub has_times: bool,
    /// Whether the dates are a spreadsheet's serial numbers of days, such as 46204.
    pub is_serial: bool,
    /// Whether some number has a currency beside it.
    pub is_money: bool,
    /// Whether some number has a fractional part, or ends in `.00` or `,00`.
    pub has_decimals: bool,
    /// Whether some text is a range such as `9-17`, which only a heading can show to be hours.
    pub has_bare_ranges: bool,
    /// The least of the numbers.
    pub min: f64,
    /// The greatest of the numbers.
    pub max: f64,
}

/// The rows by which a table is judged, from the index `first_row` on. Rows of totals are left out,
/// unless they are at least half of the sample.
pub fn sample(grid: &Grid, first_row: usize) -> Vec<Row<'_>> {
    let end = grid.len();
    let head_end = (first_row + SAMPLED_ROWS).min(end);
    let spread = (head_end..end).step_by((end - head_end).div_ceil(SAMPLED_ROWS).max(1));
    let is_total =
        |row: &Row| matches!(&words(row.first().text)[..], [word] if is_among(word, TOTALS));
    let (totals, rows): (Vec<_>, Vec<_>) = (first_row..head_end)
        .chain(spread)
        .map(|index| grid.row(index))
        .partition(is_total);
    if rows.len() > totals.len() {
        rows
    } else {
        [rows, totals].concat()
    }
}

/// A column's cells that are neither blank nor a dash. A row with only one cell is a remark, and is
/// passed over.
fn filled_cells<'a>(sample: &[Row<'a>], column: usize) -> impl Iterator<Item = Cell<'a>> {
    sample
        .iter()
        .filter(|row| row.cells().len() > 1)
        .map(move |row| row.get_merged(column))
        .filter(|cell| !cell.is_blank() && !is_dash(cell.text))
}

/// The short text, such as an unknown currency, that stands before the number in every filled cell
/// of a column. `None` if there is no such text, or fewer than two cells. A single Latin letter
/// does not count, since it makes a label such as `R1`.
pub fn common_prefix(sample: &[Row], column: usize) -> Option<String> {
    let cells: Vec<Cell> = filled_cells(sample, column).collect();
    let [first, _, ..] = cells[..] else {
        return None;
    };
    let prefix = first.text[..first.text.find(|c: char| c.is_ascii_digit())?].trim_end();
    let is_letter = prefix.len() == 1 && prefix.starts_with(char::is_alphabetic);
    let is_short = (1..=MAX_PREFIX_CHARACTERS).contains(&prefix.chars().count());
    let has_prefix = |cell: &Cell| {
        let rest = cell.text.strip_prefix(prefix);
        rest.is_some_and(|rest| is_number(rest.trim_start()))
    };
    let has_sign = prefix.contains(['-', '−', '–', '(', '<', '>']);
    (is_short && !is_letter && !has_sign && cells.iter().all(has_prefix)).then(|| prefix.to_owned())
}

impl Contents {
    pub fn of(sample: &[Row], column: usize) -> Self {
        /// The kinds of a filled cell. Of two that are equally common in a column, the later wins.
        const KINDS: [Kind; 6] = [
            Kind::Text,
            Kind::Number,
            Kind::Weekday,
            Kind::Time,
            Kind::Date,
            Kind::Range,
        ];
        let mut contents = Self {
            min: f64::INFINITY,
            max: f64::NEG_INFINITY,
            ..Self::default()
        };
        // The counts are indexed by `Kind`, so there is one more for `Kind::Empty`.
        let mut counts = [0_usize; KINDS.len() + 1];
        for cell in filled_cells(sample, column) {
            let kind = contents.add(cell);
            counts[kind as usize] += 1;
            contents.filled_count += 1;
        }
        let commonest = KINDS.into_iter().max_by_key(|&kind| counts[kind as usize]);
        contents.kind = commonest
            .filter(|_| contents.filled_count > 0)
            .unwrap_or_default();
        contents
    }

    /// Takes note of one filled cell, and returns its kind.
    fn add(&mut self, cell: Cell) -> Kind {
        if let Some(Moment::Calendar { date, time, .. }) = Moment::parse(cell.text) {
            self.has_times |= date.is_some() && time.is_some_and(|time| time != 0);
            return match date {
                Some(date) if date.is_weekday() => Kind::Weekday,
                Some(_) => Kind::Date,
                None => Kind::Time,
            };
        }
        if let Some(number) = any_number(cell.text) {
            self.is_money |= currency_of(cell.text).is_some();
            self.has_decimals |=
                number.fract() != 0.0 || cell.text.ends_with(".00") || cell.text.ends_with(",00");
            self.min = self.min.min(number);
            self.max = self.max.max(number);
            return Kind::Number;
        }
        match split_range(cell.text) {
            _ if cell.is_uncalculated() => Kind::Number,
            Some(ends) if ends.iter().all(|end| bare_time(end).is_some()) => {
                self.has_bare_ranges = true;
                Kind::Text
            }
            Some(_) => Kind::Range,
            None => Kind::Text,
        }
    }

    /// Whether any cell is a number.
    pub fn has_numbers(&self) -> bool {
        self.min <= self.max
    }

    /// These contents as dates, if the numbers lie in the range that a spreadsheet uses for the
    /// dates of this century.
    pub fn as_serial_dates(self) -> Option<Self> {
        let may_be_dates = self.kind == Kind::Number
            && !self.is_money
            && [self.min, self.max]
                .iter()
                .all(|number| SERIAL_DATES.contains(number));
        may_be_dates.then_some(Self {
            kind: Kind::Date,
            is_serial: true,
            has_times: self.has_decimals,
            ..self
        })
    }

    /// Whether the column holds dates or days of the week.
    pub fn is_dated(&self) -> bool {
        matches!(self.kind, Kind::Date | Kind::Weekday)
    }

    /// Whether the column holds days, times of day or ranges of them.
    pub fn is_calendar(&self) -> bool {
        self.is_dated() || matches!(self.kind, Kind::Time | Kind::Range)
    }

    /// Whether the column holds whole numbers that are not money.
    pub fn is_whole(&self) -> bool {
        self.kind == Kind::Number && !self.has_decimals && !self.is_money
    }
}

/// The gaps in seconds from column `from` to column `to`, in the rows that have a date or a time in
/// both. There is one list for each order of day, month and year under which all the dates are
/// real.
pub fn gaps_by_order(sample: &[Row], from: usize, to: usize) -> impl Iterator<Item = Vec<i64>> {
    let moment = |row: &Row, column| {
        Moment::parse(row.get_merged(column).text)
            .filter(|moment| !matches!(moment, Moment::Number(_)))
    };
    let pairs: Vec<_> = sample
        .iter()
        .filter_map(|row| moment(row, from).zip(moment(row, to)))
        .collect();
    Date::ORDERS.into_iter().filter_map(move |order| {
        let gaps = pairs
            .iter()
            .map(|(from, to)| Some(to.seconds_under(order)? - from.seconds_under(order)?));
        gaps.collect::<Option<Vec<_>>>()
            .filter(|gaps| !gaps.is_empty())
    })
}
