//! Reads the details of each request from the user's own columns: the type of room that it wants,
//! its number of people, whether it is confirmed, its room, and its reference.
//!
//! The code says `kind` for a type of room. A column's *role* is the use that the table's reader
//! made of it: `name`, `size` (the number of rooms), `by` (the group of a request), and so on.

use crate::formats::read::rooms::{ROOM_WORDS, TYPE_WORDS, count_in};
use crate::formats::read::values::{Condition, RowFilter, is_dash, mentions, same_text};
use crate::formats::write::SourceRows;
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::rooms::{Request, Room};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Words in the heading of a column that counts people.
const PEOPLE_WORDS: &str = "people persons guests adults pax seats party attendees participants \
    headcount человек гостей взрослых участников участники мест personen gaste erwachsene \
    teilnehmer personas huespedes adultos asistentes personnes adultes pessoas persone ospiti";
/// Words in the heading of a column of children, who are added to a column of adults.
const CHILD_WORDS: &str = "children kids детей дети kinder ninos enfants criancas bambini";
/// Words in the heading of a column of people that counts only the adults.
const ADULT_WORDS: &str = "adult* взрослых erwachsene";
/// The value of `people`, `room` or `kind` that says there is no such column.
const NO_COLUMN: &str = "none";

/// The columns of a table that hold the details of its requests. Each is given as a heading, a
/// number from 1, or `none`. A column that is not given is found from the headings and the cells.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RequestColumns {
    /// The type of room that a request needs.
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    /// The number of people in a request. Several columns may be joined by `+`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub people: Option<String>,
    /// The room that a request has been given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub room: Option<String>,
    /// Conditions such as `Status=Confirmed`. A request is confirmed if, for each column that the
    /// conditions name, it meets one of that column's conditions. It is then promised, and keeps
    /// the room that its row names. With no conditions, no request is confirmed.
    pub confirmed: Vec<String>,
}

/// The details that were read. `requests`, `confirmed` and `named` have an entry for each row.
#[derive(Default, Serialize)]
pub(crate) struct Details {
    /// The columns that were used, with `none` for any that the table lacks.
    pub columns: RequestColumns,
    pub requests: Vec<Request>,
    pub confirmed: Vec<bool>,
    /// The rooms that the rows name, whether or not they are confirmed.
    pub named: Vec<Vec<String>>,
    /// Notes that tell the user what was assumed.
    pub notes: Vec<Text>,
}

/// Reads the details that matter for these rooms. With no rooms, only `confirmed` matters.
pub(crate) fn details(
    source: &SourceRows,
    rooms: &[Room],
    given: &RequestColumns,
) -> Result<Details> {
    let table = RequestTable { source };
    let mut notes = Vec::new();
    let room_names = RoomNames::new(rooms);
    let kind_columns = table.given_or_inferred(&given.kind, "type", || table.kind_column(rooms))?;
    let people_columns =
        table.given_or_inferred(&given.people, "people", || table.people_columns(rooms))?;
    let room_columns = table.given_or_inferred(&given.room, "room", || {
        table.room_column(&room_names, &kind_columns)
    })?;
    if people_columns
        .iter()
        .any(|&column| source.role(column) == Some("size"))
    {
        return Err(people_as_size(&table.name_of(&people_columns)));
    }
    let filter = table.confirmed_filter(&given.confirmed, &mut notes)?;

    let mut details = Details::default();
    for row in 0..source.rows.len() {
        let is_confirmed =
            !filter.only.is_empty() && filter.selects(|column| source.cell(row, column));
        let room_cell = room_columns
            .first()
            .map_or("", |&column| source.cell(row, column));
        let named = match room_names.named_in(room_cell) {
            None if is_confirmed => {
                return Err(table.cell_error(row, room_columns[0], unknown_room(), "room"));
            }
            named => named.unwrap_or_default(),
        };
        details.requests.push(Request {
            kind: kind_columns
                .first()
                .map(|&column| source.cell(row, column).to_owned())
                .filter(|kind| !kind.is_empty()),
            people: table.people_in(row, &people_columns)?,
            held: if is_confirmed {
                named.clone()
            } else {
                Vec::new()
            },
        });
        details.confirmed.push(is_confirmed);
        details.named.push(named);
    }

    if let Some(condition) = filter.only.first() {
        notes.extend(table.unconfirmed_note(condition.column, &details.confirmed));
    }
    let name_of = |columns: &[usize]| (!columns.is_empty()).then(|| table.name_of(columns));
    if rooms.iter().any(|room| room.kind.is_some()) {
        notes.push(kinds_note(name_of(&kind_columns)));
        notes.extend(unlisted_kind_note(&details.requests, rooms));
    }
    if rooms.iter().any(|room| room.seats.is_some()) {
        notes.push(people_note(name_of(&people_columns)));
    }
    notes.extend(name_of(&room_columns).map(|name| rooms_note(&name, !filter.only.is_empty())));
    let option_value = |columns: &[usize]| Some(name_of(columns).unwrap_or(NO_COLUMN.to_owned()));
    details.columns = RequestColumns {
        kind: option_value(&kind_columns),
        people: option_value(&people_columns),
        room: option_value(&room_columns),
        confirmed: given.confirmed.clone(),
    };
    details.notes = notes;
    Ok(details)
}

/// The names of the listed rooms, for looking up in any letter case.
struct RoomNames<'a> {
    by_lower_case: HashMap<String, &'a str>,
}

impl<'a> RoomNames<'a> {
    fn new(rooms: &'a [Room]) -> Self {
        let entry = |room: &'a Room| (room.name.to_lowercase(), room.name.as_str());
        Self {
            by_lower_case: rooms.iter().map(entry).collect(),
        }
    }

    /// The rooms that a cell names; `None` if one of them is not in the list.
    fn named_in(&self, cell: &str) -> Option<Vec<String>> {
        // A trailing “.0” is ignored, because tools such as pandas write room 4 as 4.0.
        let find = |name: &str| {
            let name = name.trim().to_lowercase();
            let known = self
                .by_lower_case
                .get(&name)
                .or_else(|| self.by_lower_case.get(name.strip_suffix(".0")?));
            known.map(|&name| name.to_owned())
        };
        if cell.is_empty() || is_dash(cell) || self.by_lower_case.is_empty() {
            return Some(Vec::new());
        }
        let several = || cell.split([',', ';', '+']).map(find).collect();
        find(cell).map(|name| vec![name]).or_else(several)
    }
}

/// A table of requests.
#[derive(Clone, Copy)]
struct RequestTable<'a> {
    source: &'a SourceRows<'a>,
}

impl<'a> RequestTable<'a> {
    /// The cells of a column that are not empty.
    fn cells(self, column: usize) -> impl Iterator<Item = &'a str> {
        let cells = (0..self.source.rows.len()).map(move |row| self.source.cell(row, column));
        cells.filter(|cell| !cell.is_empty())
    }

    /// The columns whose headings mention one of `words`.
    fn columns_headed(self, words: &'static str) -> impl Iterator<Item = usize> {
        (0..self.source.header.len())
            .filter(move |&column| mentions(self.source.heading(column), words))
    }

    /// The index of the column that `name` gives, as a heading or as a number from 1.
    fn find(self, name: &str) -> Result<usize> {
        let name = name.trim();
        let headed = self
            .source
            .header
            .iter()
            .position(|heading| same_text(heading, name));
        let numbered = || name.parse::<usize>().ok()?.checked_sub(1);
        headed
            .or_else(numbered)
            .filter(|&column| column < self.source.width())
            .ok_or_else(|| no_such_column(name, &self.source.header))
    }

    /// The text by which an option would name these columns: headings or numbers, joined by `+`.
    fn name_of(self, columns: &[usize]) -> String {
        let name = |&column: &usize| match self.source.heading(column) {
            heading if self.find(heading) == Ok(column) => heading.to_owned(),
            _ => (column + 1).to_string(),
        };
        columns.iter().map(name).collect::<Vec<_>>().join("+")
    }

    /// The columns that an option names or, if it is not given, those that `infer` returns.
    /// `option` is the option's name, for an error.
    fn given_or_inferred(
        self,
        given: &Option<String>,
        option: &str,
        infer: impl FnOnce() -> Vec<usize>,
    ) -> Result<Vec<usize>> {
        let columns = match given.as_deref() {
            None => Ok(infer()),
            Some(NO_COLUMN) => Ok(Vec::new()),
            Some(name) => match self.find(name) {
                Ok(column) => Ok(vec![column]),
                Err(_) => name.split('+').map(|part| self.find(part)).collect(),
            },
        };
        columns.map_err(|error| error.at(option))
    }

    /// Infers the column of room types, as a list of one or none. It is the column that gave the
    /// requests their groups, or else the one that most often names a type of room. Among the
    /// columns that name a listed type at least once, a heading such as “Room type” outweighs the
    /// count. There is no such column if no room has a type.
    fn kind_column(self, rooms: &[Room]) -> Vec<usize> {
        let kinds = rooms.iter().filter_map(|room| room.kind.as_deref());
        let kinds: HashSet<String> = kinds.map(str::to_lowercase).collect();
        // The evidence is a tuple that compares by its strongest sign first.
        let evidence = |column: usize| {
            let role = self.source.role(column);
            let is_kind = |cell: &&str| kinds.contains(&cell.to_lowercase());
            let count = self.cells(column).filter(is_kind).count();
            let is_headed = mentions(self.source.heading(column), TYPE_WORDS);
            let is_grouping = role == Some("by");
            let is_possible = is_grouping || (count > 0 && matches!(role, None | Some("name")));
            (is_possible && !kinds.is_empty()).then_some((is_grouping, is_headed, count, column))
        };
        let best = (0..self.source.width()).filter_map(evidence).max();
        Vec::from_iter(best.map(|(.., column)| column))
    }

    /// Infers the columns that count people: the first such column and, if that counts only adults,
    /// a column of children.
    fn people_columns(self, rooms: &[Room]) -> Vec<usize> {
        if rooms.iter().all(|room| room.seats.is_none()) {
            return Vec::new();
        }
        // A column headed “Guests” may hold their names.
        let has_counts = |&column: &usize| self.cells(column).any(|cell| count_in(cell).is_some());
        let people = self.columns_headed(PEOPLE_WORDS).find(has_counts);
        let are_adults =
            people.is_some_and(|column| mentions(self.source.heading(column), ADULT_WORDS));
        let children = self
            .columns_headed(CHILD_WORDS)
            .find(has_counts)
            .filter(|&column| are_adults && Some(column) != people);
        people.into_iter().chain(children).collect()
    }

    /// Infers the column of rooms, as a list of one or none. It is the first column that has a
    /// heading such as “Room”, and a cell that names a listed room.
    fn room_column(self, rooms: &RoomNames, kind: &[usize]) -> Vec<usize> {
        let names_room = |cell| rooms.named_in(cell).is_some_and(|named| !named.is_empty());
        let is_room = |column: &usize| {
            !kind.contains(column)
                && matches!(self.source.role(*column), None | Some("name"))
                && !mentions(self.source.heading(*column), TYPE_WORDS)
                && self.cells(*column).any(names_room)
        };
        Vec::from_iter(self.columns_headed(ROOM_WORDS).find(is_room))
    }

    /// The filter that selects the confirmed rows. Each condition that no row meets adds a note.
    fn confirmed_filter(self, conditions: &[String], notes: &mut Vec<Text>) -> Result<RowFilter> {
        let mut filter = RowFilter::default();
        for words in conditions {
            let condition = Condition::parse(words, &|name| self.find(name))
                .map_err(|error| error.at("confirmed"))?;
            let mut cells =
                (0..self.source.rows.len()).map(|row| self.source.cell(row, condition.column));
            if !cells.any(|cell| condition.is_met_by(cell)) {
                notes.push(never_met_note(words));
            }
            filter.only.push(condition);
        }
        Ok(filter)
    }

    /// A note that lists the statuses of the rows that are not confirmed, or `None` if all are. It
    /// warns the user, because a cancelled row is among them and may still be accepted.
    fn unconfirmed_note(self, column: usize, confirmed: &[bool]) -> Option<Text> {
        /// The most statuses that the note lists.
        const MAX_LISTED: usize = 8;
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for row in (0..confirmed.len()).filter(|&row| !confirmed[row]) {
            *counts.entry(self.source.cell(row, column)).or_default() += 1;
        }
        let with_count =
            |(status, count): (&&str, &usize)| format!("“{}” ({count})", excerpt(status));
        let mut listed: Vec<String> = counts.iter().take(MAX_LISTED).map(with_count).collect();
        if counts.len() > MAX_LISTED {
            listed.push("…".to_owned());
        }
        (!counts.is_empty()).then(|| still_planned_note(&listed.join(", ")))
    }

    /// The sum of a row's cells in the columns of people; `None` if all are empty.
    fn people_in(self, row: usize, columns: &[usize]) -> Result<Option<u64>> {
        let mut sum = None;
        for &column in columns {
            let cell = self.source.cell(row, column);
            if !cell.is_empty() && !is_dash(cell) {
                let fault = || self.cell_error(row, column, not_people(), "people");
                let count = count_in(cell).ok_or_else(fault)?;
                sum = Some(count.saturating_add(sum.unwrap_or(0)));
            }
        }
        Ok(sum)
    }

    /// An error about a cell, attributed to `option`. The message quotes the cell, and `fault` ends
    /// the sentence, as in “is not a number of people”.
    fn cell_error(self, row: usize, column: usize, fault: Text, option: &str) -> Error {
        let cell = excerpt(self.source.cell(row, column));
        let heading = excerpt(&self.name_of(&[column]));
        let mut text = match self.source.line(row) {
            Some(line) => text!("Line {line}", "Строка {line}"),
            None => text!("Booking {n}", "Бронь {n}", n = row + 1),
        };
        text.en += &format!(": “{cell}” under “{heading}” {}", fault.en);
        text.ru += &format!(": «{cell}» в столбце «{heading}» {}", fault.ru);
        Error::invalid(text).at(option)
    }
}

/// Finds the column of booking references that two copies of a sheet share, and returns its index
/// in each: `[older, newer]`.
///
/// Its heading must name a reference, and no two rows of a copy may have the same value in it.
#[cfg(feature = "wasm")]
pub(crate) fn reference_columns(older: &SourceRows, newer: &SourceRows) -> Option<[usize; 2]> {
    /// Words that by themselves mark a heading as a reference.
    const REFERENCE_WORDS: &str = "id uid ref reference code confirmation код referencia codigo \
        codice referenz buchungsnummer reservierungsnummer";
    /// Words for a booking. They mark a reference if they stand alone, or with one of
    /// `NUMBER_WORDS`. A word for a number is not enough, since “No.” may just count the rows.
    const BOOKING_WORDS: &str =
        "booking reservation request order брони бронирования заявки заказа";
    const NUMBER_WORDS: &str = "no number nr num номер";
    /// Words that show a reference to be something else's. A guest's or a room's ID is unique only
    /// by chance.
    const OTHER_OWNER_WORDS: &str = "guest customer client room post zip promo rate гостя";
    let is_unique = |source: &SourceRows, column: usize| {
        let mut seen = HashSet::new();
        RequestTable { source }
            .cells(column)
            .all(|cell| seen.insert(cell))
            && !seen.is_empty()
    };
    let is_reference = |heading: &str| {
        let is_booking = mentions(heading, BOOKING_WORDS);
        let is_one_word = crate::formats::read::values::words(heading).len() == 1;
        let has_other_owner = mentions(heading, OTHER_OWNER_WORDS);
        (mentions(heading, REFERENCE_WORDS) && !has_other_owner)
            || (is_booking && (is_one_word || mentions(heading, NUMBER_WORDS)))
    };
    (0..older.header.len())
        .filter(|&old| is_reference(older.heading(old)))
        .filter_map(|old| {
            let new = RequestTable { source: newer }.find(older.heading(old));
            Some([old, new.ok()?])
        })
        .find(|&[old, new]| is_unique(older, old) && is_unique(newer, new))
}

fn no_such_column(name: &str, header: &[String]) -> Error {
    Error::invalid(text!(
        "There is no column “{name}”. The columns are: {known}.",
        "Столбца «{name}» нет. Есть столбцы: {known}.",
        name = excerpt(name),
        known = header
            .iter()
            .map(|heading| excerpt(heading))
            .collect::<Vec<_>>()
            .join(", ")
    ))
}

fn people_as_size(name: &str) -> Error {
    Error::invalid(text!(
        "“{name}” is read both as a request's people and as its number of rooms. Read the table \
         with no column of sizes.",
        "Столбец «{name}» прочитан и как число людей, и как число номеров. Прочитайте таблицу без \
         столбца размеров.",
        name = excerpt(name)
    ))
    .at("size")
}

fn unknown_room() -> Text {
    text!(
        "is not in the list of rooms. Add that room, or clear the cell.",
        "отсутствует в списке номеров. Добавьте этот номер или очистите ячейку."
    )
}

fn not_people() -> Text {
    text!(
        "is not a number of people. Write a whole number, or choose another column.",
        "— не число людей. Укажите целое число или выберите другой столбец."
    )
}

fn never_met_note(condition: &str) -> Text {
    text!(
        "No row meets “{condition}”, so it confirms nothing.",
        "Условию «{condition}» не отвечает ни одна строка, поэтому оно ничего не подтверждает.",
        condition = excerpt(condition)
    )
}

fn still_planned_note(statuses: &str) -> Text {
    text!(
        "The requests that are not confirmed may still be accepted: {statuses}.",
        "Неподтверждённые заявки тоже могут войти в план: {statuses}."
    )
}

fn kinds_note(column: Option<String>) -> Text {
    match column.as_deref().map(excerpt) {
        Some(name) => text!(
            "Each request needs the type of room under “{name}”.",
            "Нужный тип номера берётся из столбца «{name}»."
        ),
        None => text!(
            "No column names the rooms' types, so any request may have any type.",
            "Столбца с типами номеров нет, поэтому любой заявке подходит любой тип."
        ),
    }
}

/// A note on the first type that a request asks for and no room has. It may be misspelt in either
/// table.
fn unlisted_kind_note(requests: &[Request], rooms: &[Room]) -> Option<Text> {
    let listed = rooms.iter().filter_map(|room| room.kind.as_deref());
    let listed: HashSet<String> = listed.map(str::to_lowercase).collect();
    let mut requested = requests
        .iter()
        .filter_map(|request| request.kind.as_deref());
    let kind = excerpt(requested.find(|kind| !listed.contains(&kind.to_lowercase()))?);
    Some(text!(
        "No room has the type “{kind}”, so the requests for it are refused. Check its spelling in \
         both tables.",
        "В списке нет типа «{kind}», поэтому заявки на него отклонены. Проверьте написание в обеих \
         таблицах."
    ))
}

fn people_note(column: Option<String>) -> Text {
    match column.as_deref().map(excerpt) {
        Some(name) => text!(
            "Each request needs seats for the people under “{name}”.",
            "Нужное число мест берётся из столбца «{name}»."
        ),
        None => text!(
            "No column counts the people, so the rooms' seats play no part.",
            "Столбца с числом людей нет, поэтому вместимость номеров не учитывается."
        ),
    }
}

fn rooms_note(column: &str, has_confirmed: bool) -> Text {
    let name = excerpt(column);
    if has_confirmed {
        text!(
            "A confirmed request keeps its room under “{name}”. Others keep theirs if they can.",
            "За подтверждённой заявкой закреплён номер из столбца «{name}». Остальные сохраняют \
             свои по возможности."
        )
    } else {
        text!(
            "The rooms under “{name}” are kept only where that costs nothing. To hold them, say \
             which requests are confirmed.",
            "Номера из столбца «{name}» сохраняются, только если это ничего не стоит. Чтобы \
             закрепить их, укажите, какие заявки подтверждены."
        )
    }
}
