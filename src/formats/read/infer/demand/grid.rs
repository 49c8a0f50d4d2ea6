//! Recognises a demand table whose periods run across the top: a grid of days and their *parts*
//! (times, numbers, or words such as “morning”), or one row of numbers.
//!
//! A [`Frame`] lists the cells of each period, as one [`Entry`] for each. A *place* is the index of
//! a cell in a row of a [`DenseTable`], and [`CellKind`] is the kind of thing that cells hold.

use super::frame::{Certainty, Frame, numbers_are_hours};
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::infer::dates::serial_dates;
use crate::formats::read::infer::dense::{
    CellKind, DenseTable, SEARCHED_ROWS, are_hours, has_number, is_total,
};
use crate::formats::read::options::{PeriodKind, ReadOptions};
use crate::formats::read::sheet::Cell;
use crate::formats::read::spec::demand::Entry;
use crate::formats::read::values::headings::roster_words::{DAYS, HOURS, NEEDED, NIGHTS, PAY};
use crate::formats::read::values::{bare_time, is_among, mentions, words};
use crate::problem::{Error, Result, Text, text};

/// How many columns are looked at to see that a table's body holds numbers.
const SAMPLED_COLUMNS: usize = 50;
/// The most rows in a transposed list, which has a column for each period. They are a day, a start,
/// an end and the people needed.
const MAX_TRANSPOSED_ROWS: usize = 4;
/// The fewest hours across the top with which the rows count as days, whatever their names.
const MIN_HOURS_ACROSS: usize = 3;

/// If the table is a list with a column for each period, returns it with a row for each.
pub fn transposed_list<'a>(table: &DenseTable<'a>) -> Option<DenseTable<'a>> {
    let mut list = is_transposed_list(table).then(|| table.transposed())?;
    // A column of remarks may follow the periods.
    let is_remark = |row: &mut Vec<Cell>| {
        let mut cells = row.iter();
        cells.all(|cell| {
            matches!(
                CellKind::of_cell(cell.text),
                CellKind::Words | CellKind::Nothing
            )
        })
    };
    while list.rows.pop_if(is_remark).is_some() {}
    Some(list)
}

/// Whether a table has a column for each period. The last row then holds numbers, and above it
/// stands either one row of days with times, or several rows of days and of times.
fn is_transposed_list(table: &DenseTable) -> bool {
    let Some((numbers, periods)) = table.rows.split_last() else {
        return false;
    };
    if table.rows.len() > MAX_TRANSPOSED_ROWS {
        return false;
    }
    // The first cell may be the row's label.
    let kind_of = |row: &Vec<Cell>| CellKind::of(row.iter().copied().skip(1));
    let has_days_and_times = match periods {
        [] => false,
        [only] => kind_of(only) == CellKind::DaysWithTimes,
        several => table.width() > 2 && several.iter().all(|row| kind_of(row).is_calendar()),
    };
    has_days_and_times && kind_of(numbers) == CellKind::Numbers
}

/// The frame, if one of the first rows has days or times over columns of numbers.
pub fn frame<'a>(
    table: &DenseTable<'a>,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Option<Frame<'a>>> {
    let mut headers = match options.header {
        Some(line) => table.first_below(line).saturating_sub(1)..table.first_below(line),
        None => 0..table.rows.len().min(SEARCHED_ROWS),
    };
    let found = headers.find_map(|index| {
        let block = Block::with_header(table, index, options)?;
        let frame = block
            .grid(options, findings)
            .or_else(|| block.single_row())?;
        findings.decide(block.has_serial_dates.then(serial_dates));
        Some((index, frame))
    });
    let Some((index, mut frame)) = found else {
        return Ok(None);
    };
    // A row of dates is unlikely to be a header if a row above it has numbers and as many filled
    // cells. It is more likely the last row of a list of bookings.
    let header = &table.rows[index];
    let filled = |row: &[Cell]| row.iter().filter(|cell| !cell.is_blank()).count();
    let is_like_header = |row: &Vec<Cell>| filled(row) >= filled(header) && has_number(row);
    if table.rows[..index].iter().any(is_like_header) || is_worded_as_bookings(header) {
        frame.certainty = Certainty::Unsure;
    }
    let list_only_options = [
        ("needed", options.needed.is_some()),
        ("skip", !options.skip.is_empty()),
        ("only", !options.only.is_empty()),
    ];
    match list_only_options
        .into_iter()
        .find(|&(_, is_given)| is_given)
    {
        Some((option, _)) => Err(list_only_option(option)),
        None => Ok(Some(frame)),
    }
}

/// Whether a header reads like that of bookings: it mentions pay, or it mentions nights and its
/// first cell is no mere word for days. In “arrival, nights, price per night”, the nights are not a
/// part of a day.
fn is_worded_as_bookings(header: &[Cell]) -> bool {
    let header_mentions = |list| header.iter().any(|cell| mentions(cell.text, list));
    let is_plain_corner = words(header[0].text)
        .iter()
        .all(|word| is_among(word, DAYS));
    header_mentions(PAY) || (header_mentions(NIGHTS) && !is_plain_corner)
}

/// A block of numbers under a row of periods.
struct Block<'t, 'a> {
    header: &'t [Cell<'a>],
    /// The rows below the header, without rows of totals. A lone row is kept even if it is one.
    body: Vec<&'t [Cell<'a>]>,
    /// The places of the columns of numbers.
    number_places: Vec<usize>,
    /// What the header holds over the numbers.
    header_kind: CellKind,
    /// What each place to the left of the numbers holds.
    left_kinds: Vec<CellKind>,
    /// Whether the header or a column on the left holds a spreadsheet's serial numbers of dates.
    has_serial_dates: bool,
    /// Whether no earlier row is filled at all the places of the numbers. If one is, the header may
    /// be just a row of a list.
    is_topmost: bool,
}

impl<'t, 'a> Block<'t, 'a> {
    /// The block whose header is the row with this index; `None` unless most columns under its
    /// periods hold numbers or are empty.
    fn with_header(table: &'t DenseTable<'a>, index: usize, options: &ReadOptions) -> Option<Self> {
        let (header, body) = table.rows[index..].split_first()?;
        // “Day” in the corner is a heading, and no part of a day.
        let is_corner = |place: usize| match CellKind::of_cell(header[place].text) {
            CellKind::Nothing | CellKind::Words => true,
            CellKind::DayParts => place == 0,
            _ => false,
        };
        let first_number_place = (0..header.len()).find(|&place| !is_corner(place))?;
        let number_places: Vec<usize> = (first_number_place..header.len())
            .filter(|&place| !header[place].is_blank() && !is_total(&header[place..=place]))
            .collect();
        let body: Vec<&[Cell]> = (body.iter().map(Vec::as_slice))
            .filter(|row| body.len() == 1 || !is_total(row))
            .collect();
        let column = |place: usize| body.iter().map(move |row| row[place]);
        let sampled = &number_places[..number_places.len().min(SAMPLED_COLUMNS)];
        let is_numeric = |&&place: &&usize| {
            matches!(
                CellKind::of(column(place)),
                CellKind::Numbers | CellKind::Nothing
            )
        };
        if body.is_empty() || 2 * sampled.iter().filter(is_numeric).count() <= sampled.len() {
            return None;
        }

        // This finds what the header or a column on the left holds. Numbers there are serial dates
        // only if they are consecutive days.
        let mut has_serial_dates = false;
        let mut edge_kind = |cells: Vec<Cell>| {
            let days: Vec<i64> = cells
                .iter()
                .filter_map(|cell| cell.text.parse().ok())
                .collect();
            let are_consecutive = days.len() > 1
                && days
                    .windows(2)
                    .all(|pair| pair[0].checked_add(1) == Some(pair[1]));
            let serial = CellKind::as_serial_dates(&cells, options)
                .filter(|_| are_consecutive && first_number_place > 0);
            has_serial_dates |= serial.is_some();
            serial.unwrap_or_else(|| CellKind::of(cells.into_iter()))
        };
        let header_kind = edge_kind(number_places.iter().map(|&place| header[place]).collect());
        let left_kinds = (0..first_number_place)
            .map(|place| edge_kind(column(place).collect()))
            .collect();
        let is_full = |row: &Vec<Cell>| number_places.iter().all(|&place| !row[place].is_blank());
        let is_topmost = !table.rows[..index].iter().any(is_full);
        Some(Self {
            header,
            body,
            number_places,
            header_kind,
            left_kinds,
            has_serial_dates,
            is_topmost,
        })
    }

    fn headings(&self) -> impl Iterator<Item = Cell<'a>> + Clone {
        self.number_places.iter().map(|&place| self.header[place])
    }

    /// Whether every heading is of the same kind. This is taken for granted if the block has serial
    /// dates.
    fn has_uniform_headings(&self) -> bool {
        self.has_serial_dates
            || self
                .headings()
                .all(|cell| CellKind::of_cell(cell.text) == self.header_kind)
    }

    /// Whether a heading to the left of the numbers has a word of this list.
    fn corner_mentions(&self, list: &str) -> bool {
        self.header[..self.left_kinds.len()]
            .iter()
            .any(|cell| mentions(cell.text, list))
    }

    /// The place of a column, left of the numbers, that holds one of these kinds. Earlier kinds are
    /// preferred.
    fn left_place(&self, kinds: &[CellKind]) -> Option<usize> {
        kinds
            .iter()
            .find_map(|kind| self.left_kinds.iter().position(|holds| holds == kind))
    }

    /// The place of the column of days, if the header holds the parts of a day. Under a plain run
    /// of hours, the days may have any names.
    fn day_place(&self) -> Option<usize> {
        let has_parts = matches!(
            self.header_kind,
            CellKind::Times | CellKind::Numbers | CellKind::DayParts
        );
        if !has_parts || self.number_places.len() < 2 {
            return None;
        }
        let hours: Option<Vec<i64>> = self.headings().map(|cell| bare_time(cell.text)).collect();
        let has_hours = self.number_places.len() >= MIN_HOURS_ACROSS
            && (self.header_kind == CellKind::Times
                || hours.is_some_and(|hours| hours.is_sorted()));
        let named_days = self
            .left_place(&[CellKind::Words, CellKind::Numbers])
            .filter(|_| has_hours && self.body.len() > 1 && self.is_topmost);
        self.left_place(&[CellKind::Dates, CellKind::Weekdays])
            .or(named_days)
    }

    /// The frame, if days run along one side and their parts along the other.
    fn grid(&self, options: &ReadOptions, findings: &mut Findings) -> Option<Frame<'a>> {
        let part_place = self.left_place(&[CellKind::Times, CellKind::Numbers, CellKind::DayParts]);
        let (entries, day_kind, part_kind, statement) =
            match part_place.filter(|_| self.header_kind.is_days()) {
                Some(from) => {
                    let statement = columns_are_days();
                    (
                        self.entries_by_column(from),
                        self.header_kind,
                        self.left_kinds[from],
                        statement,
                    )
                }
                None => {
                    let day = self.day_place()?;
                    let statement = rows_are_days();
                    (
                        self.entries_by_row(day),
                        self.left_kinds[day],
                        self.header_kind,
                        statement,
                    )
                }
            };
        // Bare hours are plain numbers, such as 8, 9 and 10, that stand for times of day.
        let has_bare_hours = part_kind == CellKind::Numbers
            && options.periods != Some(PeriodKind::Numbers)
            && are_hours(entries.iter().map(|entry| entry.from));
        if has_bare_hours {
            findings.decide(numbers_are_hours(entries[0].from, options));
        }
        let evidence = days_along_a_side();
        findings.decide(if day_kind.is_days() {
            Decision::by_evidence(Topic::Periods, statement, evidence)
        } else {
            Decision::by_convention(Topic::Periods, statement)
        });
        // Numbers beside days may as well be machines, or the values of a matrix.
        let is_sure = day_kind.is_days()
            && self.has_uniform_headings()
            && (part_kind != CellKind::Numbers || self.corner_mentions(HOURS));
        Some(Frame {
            entries,
            days: day_kind,
            has_times: part_kind == CellKind::Times || has_bare_hours,
            has_dated_times: false,
            is_grid: true,
            has_groups: false,
            certainty: if is_sure {
                Certainty::Sure
            } else {
                Certainty::Unsure
            },
        })
    }

    /// The entries, where each column is a day and the parts stand at the place `from`. A later
    /// column with the same kind of times or numbers holds the parts' ends.
    fn entries_by_column(&self, from: usize) -> Vec<Entry<'a>> {
        let parts = self.left_kinds[from];
        let to = (from + 1..self.left_kinds.len())
            .find(|&place| self.left_kinds[place] == parts && parts != CellKind::DayParts);
        let mut entries = Vec::new();
        for &place in &self.number_places {
            entries.extend(self.body.iter().map(|row| Entry {
                day: self.header[place],
                from: row[from],
                to: to.map(|to| row[to]).unwrap_or_default(),
                needed: row[place],
            }));
        }
        entries
    }

    /// The entries, where each row is a day that is named at the place `day`.
    fn entries_by_row(&self, day: usize) -> Vec<Entry<'a>> {
        let mut entries = Vec::new();
        for row in &self.body {
            entries.extend(self.number_places.iter().map(|&place| Entry {
                day: row[day],
                from: self.header[place],
                to: Cell::default(),
                needed: row[place],
            }));
        }
        entries
    }

    /// The frame, if there is just one row of numbers under the periods.
    fn single_row(&self) -> Option<Frame<'a>> {
        let [row] = self.body[..] else { return None };
        let header_kind = self.header_kind;
        let is_labelled = row[..self.left_kinds.len()]
            .iter()
            .any(|cell| mentions(cell.text, NEEDED));
        let has_periods = match header_kind {
            CellKind::Weekdays | CellKind::Dates | CellKind::Times | CellKind::DayParts => true,
            CellKind::Numbers => is_labelled,
            _ => false,
        };
        if !has_periods || self.number_places.len() < 2 {
            return None;
        }
        let has_bare_hours = header_kind == CellKind::Numbers
            && self.corner_mentions(HOURS)
            && are_hours(self.headings());
        let entry = |&place: &usize| {
            let mut entry = Entry {
                needed: row[place],
                ..Entry::default()
            };
            if header_kind.is_days() {
                entry.day = self.header[place];
            } else {
                entry.from = self.header[place];
            }
            entry
        };
        let is_sure = header_kind != CellKind::Numbers && self.has_uniform_headings();
        Some(Frame {
            entries: self.number_places.iter().map(entry).collect(),
            days: if header_kind.is_days() {
                header_kind
            } else {
                CellKind::Nothing
            },
            has_times: header_kind == CellKind::Times || has_bare_hours,
            has_dated_times: false,
            is_grid: false,
            has_groups: false,
            certainty: if is_sure {
                Certainty::Sure
            } else {
                Certainty::Unsure
            },
        })
    }
}

/// The error for an option that applies only to lists.
fn list_only_option(option: &str) -> Error {
    let text = text!(
        "“{option}” has no bearing on a grid of days and times. Leave it out.",
        "Параметр «{option}» к сетке из дней и часов не относится. Уберите его."
    );
    Error::invalid(text).at(option)
}

fn columns_are_days() -> Text {
    text!(
        "Each column is a day, and each row a part of it.",
        "Каждый столбец — день, а каждая строка — его часть."
    )
}

fn rows_are_days() -> Text {
    text!(
        "Each row is a day, and each column a part of it.",
        "Каждая строка — день, а каждый столбец — его часть."
    )
}

fn days_along_a_side() -> Text {
    text!(
        "Days stand along one side of the numbers.",
        "Вдоль одной из сторон таблицы стоят дни."
    )
}
