//! Reads a list of rooms: a row for each, with its name and any of its type, its seats and the
//! times at which it is closed.
//!
//! The lists of words are for `mentions`. They are separated by spaces and have no accents, and a
//! final `*` stands for any ending.

use super::location::unreadable;
use super::options::{DateOrder, ReadOptions};
use super::preview::Preview;
use super::sheet::{Cell, Grid, Row};
use super::table_file::table_in;
use super::values::{
    Date, Moment, TOTALS, date_name, halves, is_dash, lone_number, mentions, time_name, time_range,
};
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::rooms::{Closure, MAX_ROOMS, Room};
use std::collections::HashSet;

/// Words in the heading of a column of types.
pub(crate) const TYPE_WORDS: &str =
    "type kind category class тип вид категория typ art kategorie tipo categoria categorie";
/// Words in the heading of a column of rooms' names.
pub(crate) const ROOM_WORDS: &str = "room unit hall cabin apartment resource номер комната зал \
    кабинет аудитория переговорная помещение zimmer raum habitacion sala chambre salle quarto \
    camera stanza";
/// Further words for that column, where the table is known to be a list of rooms.
const NAME_WORDS: &str = "rooms name no number id название имя номера nummer nombre nom nome";
/// Words in the heading of the column that says how many people a room holds.
const SEAT_WORDS: &str = "seats seat capacity sleeps beds people persons guests occupancy pax size \
    мест места вместимость человек platze betten personen plazas capacidad places capacite \
    lugares posti";
/// Words in the heading of a column of closed times.
const CLOSED_WORDS: &str = "closed closure* unavailable blocked maintenance закрыт* недоступ* \
    ремонт geschlossen gesperrt cerrad* ferme* fechad* chius*";
/// Words in the heading of a column of last days, which follows the column of closed times.
const UNTIL_WORDS: &str = "to until till through end по до bis hasta jusqu ate";
/// A cell with one of these alone says that a room is never closed.
const NEVER: [&str; 6] = ["no", "none", "never", "n/a", "нет", "никогда"];
/// The number of rows, from the top, among which the header is looked for.
const MAX_TITLE_ROWS: usize = 10;

/// Reads a list of rooms from a table (CSV, TSV, xlsx, xls or ods).
///
/// Its headings say which columns hold the name, the type, the seats and the closed times. A list
/// of names alone needs no heading. Of the options, only `name`, `sheet`, `encoding` and `dates`
/// apply.
///
/// ```
/// use ladder_knapsack::ReadOptions;
/// use ladder_knapsack::formats::read_rooms;
///
/// let list = "room,type,closed\n1,Double,\n2,Family,2027-07-09 to 2027-07-15\n";
/// let rooms = read_rooms(list.as_bytes(), &ReadOptions::default()).1?;
/// assert_eq!(rooms[1].kind.as_deref(), Some("Family"));
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
pub fn read_rooms(bytes: &[u8], options: &ReadOptions) -> (Preview, Result<Vec<Room>>) {
    let mut preview = Preview::default();
    // How plainly a sheet is a list of rooms, from 0 to 2.
    let clarity = |grid: &Grid| match Columns::find(grid) {
        Some(columns) if columns.closed.is_some() || columns.seats.is_some() => 2,
        Some(columns) => 1 + u8::from(columns.unused.is_empty()),
        None => 0,
    };
    let rooms = table_in(bytes, options, clarity, &mut preview)
        .and_then(|grid| with_whole_names(grid, bytes))
        .and_then(|grid| rooms_in(&grid, options.dates, &mut preview.notes));
    (preview, rooms)
}

/// Rejoins names that were split at their spaces. A list of names such as “Room 1” looks like a
/// table whose separator is the space. Unless its headings show that it is one, each line becomes
/// one cell again.
fn with_whole_names(grid: Grid, file: &[u8]) -> Result<Grid> {
    let is_headed = Columns::find(&grid).is_some_and(|columns| columns.has_details());
    // A grid that was split at spaces reports the tab as its delimiter.
    let is_spaced = grid.delimiter == Some(b'\t') && !file.contains(&b'\t');
    if !is_spaced || is_headed {
        return Ok(grid);
    }
    let mut names = Grid::default();
    for row in grid.rows() {
        let words: Vec<&str> = row.cells().map(|cell| cell.text).collect();
        names.push_text(row.line, 0, &words.join(" "))?;
    }
    Ok(names)
}

/// Which column, from 0, holds what.
#[derive(Default)]
struct Columns {
    /// The index of the first row after the header.
    first_row: usize,
    name: usize,
    kind: Option<usize>,
    seats: Option<usize>,
    closed: Option<usize>,
    /// The last day of a closure, where `closed` has only its first.
    closed_until: Option<usize>,
    /// The headings of the other columns.
    unused: Vec<String>,
}

impl Columns {
    /// Finds the header among the grid's first rows. `None` if a table of several columns has none.
    fn find(grid: &Grid) -> Option<Self> {
        let top = || grid.rows().take(MAX_TITLE_ROWS).enumerate();
        let is_one_column = grid.rows().all(|row| row.cells().len() == 1);
        // A title above a wider table has one cell, and may well say “Rooms”.
        let may_be_header = |(_, row): &(usize, Row)| is_one_column || row.cells().len() > 1;
        let mut headed = top()
            .filter(may_be_header)
            .filter_map(|(index, row)| Self::from_header(index, row));
        if !is_one_column {
            return headed.next();
        }
        let names_alone = || Self {
            name: top().next().map_or(0, |(_, row)| row.first().column),
            ..Self::default()
        };
        // “Room 1” and “Blue room” are names, so here a heading must be a single word, or else have
        // a word such as “name” or “number”.
        let is_heading = |columns: &Self| {
            let text = grid.row(columns.first_row - 1).first().text;
            text.chars().all(char::is_alphabetic) || mentions(text, "name number название")
        };
        Some(headed.find(is_heading).unwrap_or_else(names_alone))
    }

    /// Whether the list has more than names.
    fn has_details(&self) -> bool {
        self.kind.or(self.seats).or(self.closed).is_some()
    }

    /// The columns that a row names, or `None` if it is no header. `index` is its place in the
    /// grid.
    fn from_header(index: usize, header: Row) -> Option<Self> {
        let mut columns = Self {
            first_row: index + 1,
            ..Self::default()
        };
        let mut name = None;
        let mut others = Vec::new();
        for cell in header.cells() {
            let says = |words| mentions(cell.text, words);
            let follows_closed = columns
                .closed
                .is_some_and(|closed| closed + 1 == cell.column);
            // The field that records a column with this heading. Only the first such column is
            // used.
            let role = if says(UNTIL_WORDS) && follows_closed {
                &mut columns.closed_until
            } else if says(CLOSED_WORDS) {
                &mut columns.closed
            } else if says(TYPE_WORDS) {
                &mut columns.kind
            } else if says(SEAT_WORDS) {
                &mut columns.seats
            } else if says(ROOM_WORDS) || says(NAME_WORDS) {
                &mut name
            } else {
                others.push(cell);
                continue;
            };
            match role {
                None => *role = Some(cell.column),
                Some(_) => others.push(cell),
            }
        }
        let has_details = columns.has_details();
        // “Room 1” beside “Double” is a row of the list, and not its header.
        let has_digits = |cell: Cell| cell.text.contains(|c: char| c.is_ascii_digit());
        if !has_details && header.cells().any(has_digits) {
            return None;
        }
        columns.name = match name {
            Some(column) => column,
            None if has_details && !others.is_empty() => others.remove(0).column,
            None => return None,
        };
        columns.unused = others.iter().map(|cell| excerpt(cell.text)).collect();
        Some(columns)
    }
}

/// The rooms in a grid. `order` is the order of the parts of dates, if the user gave it.
fn rooms_in(grid: &Grid, order: Option<DateOrder>, notes: &mut Vec<Text>) -> Result<Vec<Room>> {
    let columns = Columns::find(grid).ok_or_else(no_headings)?;
    if !columns.unused.is_empty() {
        notes.push(unused_columns(&columns.unused.join(", ")));
    }
    let mut rows = Vec::new();
    let has_type_or_seats = columns.kind.or(columns.seats).is_some();
    for row in grid.rows().skip(columns.first_row) {
        let name = row.get(columns.name).text;
        let is_total = !name.contains(' ') && mentions(name, TOTALS);
        let is_remark = has_type_or_seats && row.cells().len() == 1 && name.starts_with(['#', '*']);
        // A table that was pasted from a chat may keep its Markdown fence.
        if name.starts_with("```") {
            continue;
        }
        if is_total || is_remark {
            notes.push(skipped(row.line));
        } else {
            rows.push(row);
        }
    }
    if rows.is_empty() || rows.len() > MAX_ROOMS {
        return Err(wrong_count());
    }

    let mut spelled = Vec::new();
    for &row in &rows {
        spelled.push(closures_in(row, &columns)?);
    }
    let order = date_order(&spelled, order)?;
    let is_filled = |column: &usize| rows.iter().any(|row| !row.get_merged(*column).is_blank());
    let kinds = columns.kind.filter(is_filled);
    let seats = columns.seats.filter(is_filled);
    let mut names = HashSet::new();
    let mut rooms = Vec::new();
    for (&row, closures) in rows.iter().zip(spelled) {
        let name = row.get(columns.name);
        if name.is_blank() || !names.insert(name.text.to_lowercase()) {
            return Err(name.error(needs_own_name()));
        }
        if row.width() > grid.row(columns.first_row.saturating_sub(1)).fields() {
            return Err(row.last().error(beyond_the_header()));
        }
        let closed = closures.iter().map(|closure| closure.resolve(order));
        rooms.push(Room {
            name: name.text.to_owned(),
            kind: kinds
                .map(|column| kind_in(row.get_merged(column)))
                .transpose()?,
            seats: seats
                .map(|column| seats_in(row.get_merged(column)))
                .transpose()?,
            closed: closed.collect::<Result<_>>()?,
        });
    }
    Ok(rooms)
}

fn kind_in(cell: Cell) -> Result<String> {
    if cell.is_blank() {
        return Err(cell.error(text!(
            "does not give the room's type, though other rooms have one. Fill it in.",
            "не задаёт тип номера, хотя у других номеров он есть. Заполните её."
        )));
    }
    Ok(cell.text.to_owned())
}

fn seats_in(cell: Cell) -> Result<u64> {
    count_in(cell.text).ok_or_else(|| {
        cell.error(text!(
            "is not a number of seats. Give every room a whole number.",
            "— не число мест. Укажите целое число для каждого номера."
        ))
    })
}

/// Parses a whole number of people, 0 or more.
pub(crate) fn count_in(text: &str) -> Option<u64> {
    let number = lone_number(text).filter(|&number| number >= 0.0 && number.fract() == 0.0);
    number.map(|number| number as u64)
}

/// A closure whose dates may still depend on the order of their parts.
struct SpelledClosure<'a> {
    cell: Cell<'a>,
    /// Its first and last day, time or period.
    ends: [Moment; 2],
}

/// The closures of the room in this row.
fn closures_in<'a>(row: Row<'a>, columns: &Columns) -> Result<Vec<SpelledClosure<'a>>> {
    let Some(cell) = columns.closed.map(|column| row.get_merged(column)) else {
        return Ok(Vec::new());
    };
    let is_never = |text: &str| {
        text.is_empty() || is_dash(text) || NEVER.contains(&text.to_lowercase().as_str())
    };
    let until = columns.closed_until.map(|column| row.get_merged(column));
    if let Some(until) = until.filter(|until| !is_never(until.text)) {
        let end_in = |cell: Cell| moment(cell.text).ok_or_else(|| cell.error(not_a_closure()));
        let ends = [end_in(cell)?, end_in(until)?];
        return Ok(vec![SpelledClosure { cell, ends }]);
    }
    let mut closures = Vec::new();
    // Documents put no-break spaces round a range's dash.
    let text = cell
        .text
        .replace(|c: char| c.is_whitespace() && c != '\n', " ");
    for part in text.split([';', '\n']).map(str::trim) {
        if is_never(part) {
            continue;
        }
        // A comma may separate two closures, or stand within one date, as in “July 9, 2027”.
        let split_at_commas = || part.split(',').map(|one| ends_of(one.trim())).collect();
        let all: Option<Vec<_>> = ends_of(part)
            .map(|ends| vec![ends])
            .or_else(split_at_commas);
        let all = all.ok_or_else(|| cell.error(not_a_closure()))?;
        closures.extend(all.into_iter().map(|ends| SpelledClosure { cell, ends }));
    }
    Ok(closures)
}

/// Parses a date, a time or a period's number. A spreadsheet's serial number counts as its date,
/// since a cell may have lost its format.
fn moment(text: &str) -> Option<Moment> {
    Moment::from_serial(text).or_else(|| Moment::parse(text))
}

/// Parses the two ends of a closure. A single day or numbered period is both of its ends.
fn ends_of(text: &str) -> Option<[Moment; 2]> {
    let single = moment(text).filter(|moment| moment.time().is_none());
    let as_single = single.map(|moment| [moment; 2]);
    // A full date such as 2027-07-09 has dashes, but is no range.
    if single.is_some_and(|moment| moment.date().is_none_or(Date::has_year)) {
        return as_single;
    }

    let parse_both = |[from, to]: [&str; 2]| Some([moment(from)?, moment(to)?]);
    let are_alike = |[from, to]: &[Moment; 2]| {
        matches!(from, Moment::Number(_)) == matches!(to, Moment::Number(_))
    };
    let russian_halves = text
        .trim_start_matches("с ")
        .split_once(" по ")
        .map(|(from, to)| [from.trim(), to.trim()]);
    let as_times = || time_range(text).map(|times| times.map(Moment::from_time));
    let range = halves(text)
        .chain(russian_halves)
        .filter_map(parse_both)
        .find(are_alike);
    match range {
        // Two times of day are read together, since in “2–4 pm” the end says what the start means.
        Some([from, _]) if from.date().is_none() && from.time().is_some() => as_times(),
        Some(ends) => Some(ends),
        None => as_single.or_else(as_times),
    }
}

/// The order that the user gave, or else the first under which all the closures make sense. It is
/// an error if two such orders read some closure differently.
fn date_order(rooms: &[Vec<SpelledClosure>], given: Option<DateOrder>) -> Result<DateOrder> {
    if let Some(order) = given {
        return Ok(order);
    }
    let closures = || rooms.iter().flatten();
    let possible: Vec<DateOrder> = Date::ORDERS
        .into_iter()
        .filter(|&order| closures().all(|closure| closure.resolve(order).is_ok()))
        .collect();
    let Some(&order) = possible.first() else {
        // Reading the closures will name the cell at fault.
        return Ok(DateOrder::Dmy);
    };
    let is_doubtful = |closure: &&SpelledClosure| {
        possible
            .iter()
            .any(|&other| closure.resolve(other) != closure.resolve(order))
    };
    match closures().find(is_doubtful) {
        Some(closure) => Err(closure.cell.error(doubtful_date()).at("dates")),
        None => Ok(order),
    }
}

impl SpelledClosure<'_> {
    /// The closure, with its dates read in this order and written as `2027-07-09 14:00`.
    fn resolve(&self, order: DateOrder) -> Result<Closure> {
        let [from, to] = self.ends;
        if let [Moment::Number(first), Moment::Number(last)] = self.ends
            && first <= last
        {
            return Ok(Closure {
                from: first.to_string(),
                to: last.to_string(),
            });
        }
        // In “2027-01-11 09:00–12:00” the end has the day of the start.
        let dates = [from.date(), to.date().or(from.date())];
        if dates.iter().flatten().any(|date| !date.has_year()) {
            return Err(self.cell.error(needs_year()));
        }
        let invalid = || self.cell.error(not_a_closure());
        let mut ends = Vec::new();
        for (date, time) in dates.into_iter().zip([from.time(), to.time()]) {
            let day = date.map(|date| date.day_number_in(order).ok_or_else(invalid));
            let parts = [
                day.transpose()?.map(date_name),
                time.map(|time| time_name(time.into())),
            ];
            ends.push(parts.into_iter().flatten().collect::<Vec<_>>().join(" "));
        }
        let [from, to] = <[String; 2]>::try_from(ends).map_err(|_| invalid())?;
        // Dates in this form can be compared as text. Weekdays and times are not checked, since
        // they may wrap round, as Sat–Mon does.
        let is_dated = dates[0].is_some_and(|date| !date.is_weekday());
        // An end with no time, on the day of the start, sorts first but is not backward.
        let is_backward = is_dated && to < from && !from.starts_with(&format!("{to} "));
        if from.is_empty() || to.is_empty() || is_backward {
            return Err(invalid());
        }
        Ok(Closure { from, to })
    }
}

fn no_headings() -> Error {
    unreadable(text!(
        "This is not a list of rooms. Give it a row of headings: “room”, and any of “type”, \
         “seats” and “closed”.",
        "Это не список номеров. Добавьте строку заголовков: «номер», а при необходимости «тип», \
         «мест» и «закрыт»."
    ))
}

fn wrong_count() -> Error {
    unreadable(text!(
        "A list of rooms must have from 1 to {MAX_ROOMS} rooms, one to a row.",
        "В списке должно быть от 1 до {MAX_ROOMS} номеров, по одному в строке."
    ))
}

fn unused_columns(headings: &str) -> Text {
    text!(
        "In the list of rooms, these columns are not used: {headings}. It takes “room”, “type”, \
         “seats” and “closed”.",
        "В списке номеров не использованы столбцы: {headings}. Учитываются «номер», «тип», «мест» \
         и «закрыт»."
    )
}

fn skipped(line: usize) -> Text {
    text!(
        "In the list of rooms, line {line} is skipped as a total or a remark.",
        "В списке номеров строка {line} пропущена как итог или примечание."
    )
}

fn needs_own_name() -> Text {
    text!(
        "cannot name this room. Give each room a name that no other has.",
        "не подходит как название. У каждого номера должно быть своё название."
    )
}

fn beyond_the_header() -> Text {
    text!(
        "stands beyond the last heading. Put quotes around a cell that holds the separator.",
        "стоит правее последнего заголовка. Возьмите в кавычки ячейку, в которой есть разделитель."
    )
}

fn not_a_closure() -> Text {
    text!(
        "does not say when the room is closed. Write a day, or the first and the last, as in \
         “2027-07-09 to 2027-07-15”, and part several with “;”.",
        "не задаёт срок закрытия. Укажите день или первый и последний дни, например «2027-07-09 – \
         2027-07-15»; несколько сроков разделяйте знаком «;»."
    )
}

fn needs_year() -> Text {
    text!(
        "has a day with no year. Add the year.",
        "содержит день без года. Добавьте год."
    )
}

fn doubtful_date() -> Text {
    text!(
        "has a date that can be read in two ways. Write it as 2027-07-09, or say the order of \
         its parts.",
        "содержит дату, которую можно прочесть двояко. Запишите её как 2027-07-09 или укажите \
         порядок её частей."
    )
}
