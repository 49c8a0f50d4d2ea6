//! Reads a table with a row for each member of staff. A *pin* is a shift that a person must work.

use crate::formats::read::location::unreadable;
use crate::formats::read::options::ReadOptions;
use crate::formats::read::preview::{Preview, counted};
use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::table_file::table_in;
use crate::formats::read::values::{
    HOUR, TOTALS, duration, is_among, is_dash, is_number, lone_number, mentions, words,
};
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::roster::Person;

/// How many rows are searched for the header. A title and remarks may stand above it.
const SEARCHED_ROWS: usize = 12;
/// The highest rating that [`table_in`] takes for a sheet. Each known heading earns one point.
const MAX_SHEET_RATING: usize = 2;

// Each list below holds the words that mark a kind of heading, in lower case and without accents.
// An entry that ends in `*` matches any word that starts so.
const NAME: &str = "name names person people employee* staff worker* who имя фио сотрудник* \
    работник* mitarbeiter* nombre empleado* nom employe nome funcionario* dipendente \
    vorname prenom";
const SURNAME: &str = "surname last family фамилия nachname apellido* cognome sobrenome";
const HOURS: &str =
    "hours hour hrs hr h час часы часов ч stunden std wochenstunden horas heures ore";
const SHIFTS: &str = "shifts смен смены schichten turnos postes turni";
const DAYS_OFF: &str = "off unavailable unavailability holiday* vacation leave absent выходн* \
    отпуск нерабоч* frei freie urlaub libre libres repos conge* folga* liberi riposo";
const PINS: &str = "pin pins pinned закрепл*";
/// Words that rule a heading out, even if it has one of the words above. They mean such things as
/// pay, a minimum, rest, a code, a phone number, or a limit over some period other than a week.
const EXCLUDED: &str = "pay rate wage* cost* price salary min minimum least month* year* annual \
    daily rest id no number phone email preferred worked ставка оплата мин минимум месяц* год \
    номер отдых* lohn monat* mes mois mese";
/// Words for a day. Beside hours or shifts they mean a daily limit, which is not read.
const DAY: &str = "day день сутки tag dia jour giorno";
/// Words by which a cell of hours or shifts says that there is no limit.
const UNLIMITED: &str = "unlimited any inf любое неогранич*";

/// What a column says of each person.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name,
    Surname,
    Hours,
    Shifts,
    DaysOff,
    Pins,
}

/// Reads a list of staff, with a row for each person: their name, and any of weekly hours, most
/// shifts in a week, days off and pinned shifts. The [`Preview`] reports how the file was read, and
/// is filled in even if the reading fails.
///
/// ```
/// use ladder_knapsack::ReadOptions;
/// use ladder_knapsack::formats::read_staff;
/// use ladder_knapsack::roster::Person;
///
/// let table = "Name,Max hours,Days off\nAna,40,Sat Sun\nBen,,\n";
/// let staff = read_staff(table.as_bytes(), &ReadOptions::default()).1?;
/// let ana = Person::new("Ana").weekly_hours(40.0).days_off("Sat Sun");
/// assert_eq!(staff, [ana, Person::new("Ben")]);
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
pub fn read_staff(bytes: &[u8], options: &ReadOptions) -> (Preview, Result<Vec<Person>>) {
    let mut preview = Preview::default();
    // A workbook's sheets are rated by their known headings, up to `MAX_SHEET_RATING`. The first
    // with the best rating is taken.
    let rate_sheet = |grid: &Grid| {
        find_header(grid).map_or(0, |row| {
            count_known_headings(grid.row(row)).min(MAX_SHEET_RATING) as u8
        })
    };
    let staff = table_in(bytes, options, rate_sheet, &mut preview).and_then(|grid| {
        let layout = infer_layout(&grid)?;
        preview.notes.extend(layout.notes.iter().cloned());
        build_staff(&grid, &layout)
    });
    match &staff {
        Ok(staff) => preview.headline(counted(staff.len(), "name", "Сотрудников")),
        Err(error) => preview.error = Some(error.clone()),
    }
    (preview, staff)
}

/// The field that a heading names; `None` if its column is not one that we read.
fn field_named(heading: &str) -> Option<Field> {
    let has_word = |list| mentions(heading, list);
    let is_daily = has_word(DAY);
    if has_word(EXCLUDED) {
        None
    } else if has_word(PINS) {
        Some(Field::Pins)
    } else if has_word(DAYS_OFF) || (has_word("not не") && has_word("available может")) {
        Some(Field::DaysOff)
    } else if has_word(HOURS) {
        let is_per_shift = has_word(SHIFTS) || has_word("shift смену");
        (!is_daily && !is_per_shift).then_some(Field::Hours)
    } else if has_word(SHIFTS) {
        (!is_daily).then_some(Field::Shifts)
    } else if has_word(SURNAME) {
        Some(Field::Surname)
    } else {
        has_word(NAME).then_some(Field::Name)
    }
}

fn count_known_headings(row: Row) -> usize {
    row.cells()
        .filter_map(|cell| field_named(cell.text))
        .count()
}

/// The index of the header: the row with the most known headings, among those that have some and
/// hold no numbers. A tie goes to the row with the most cells, since a title stands alone, and then
/// to the earliest.
fn find_header(grid: &Grid) -> Option<usize> {
    let could_be_header = |&index: &usize| {
        let row = grid.row(index);
        count_known_headings(row) > 0 && !row.cells().any(|cell| is_number(cell.text))
    };
    let candidates = (0..grid.len().min(SEARCHED_ROWS)).filter(could_be_header);
    candidates.rev().max_by_key(|&index| {
        (
            count_known_headings(grid.row(index)),
            grid.row(index).cells().len(),
        )
    })
}

/// Where the rows and columns of a list of staff are in its grid.
struct Layout {
    /// The index of the first person's row.
    first_row: usize,
    /// Each field that the table has, with the index of its column, from 0.
    columns: Vec<(Field, usize)>,
    /// Notes for the user on what was assumed or left out.
    notes: Vec<Text>,
}

impl Layout {
    fn column(&self, field: Field) -> Option<usize> {
        let found = self
            .columns
            .iter()
            .find(|&&(column_field, _)| column_field == field);
        found.map(|&(_, column)| column)
    }
}

/// Finds the header and each field's column. If no heading means a name, the first unknown column
/// that does not start with a number is taken as the names.
fn infer_layout(grid: &Grid) -> Result<Layout> {
    let Some(header) = find_header(grid) else {
        // With no headings, only a single column of names can be read without guessing.
        let column = grid.rows().next().ok_or_else(no_staff)?.first().column;
        let is_name = |cell: Cell| cell.column == column && !is_number(cell.text);
        if !grid.rows().all(|row| row.cells().all(is_name)) {
            return Err(no_staff());
        }
        return Ok(Layout {
            first_row: 0,
            columns: vec![(Field::Name, column)],
            notes: vec![no_headings()],
        });
    };
    let mut layout = Layout {
        first_row: header + 1,
        columns: Vec::new(),
        notes: Vec::new(),
    };
    let body_rows = grid.rows().skip(layout.first_row);
    let mut unknown_columns = Vec::new();
    for column in 0..body_rows.clone().map(Row::width).max().unwrap_or(0) {
        let heading = grid.row(header).get(column);
        let Some(first_cell) = body_rows
            .clone()
            .map(|row| row.get(column))
            .find(|cell| !cell.is_blank())
        else {
            continue;
        };
        match field_named(heading.text) {
            Some(field) if layout.column(field).is_some() => {
                return Err(heading.error(repeated_heading()));
            }
            Some(field) => layout.columns.push((field, column)),
            None => unknown_columns.push((heading, first_cell)),
        }
    }
    for (heading, first_cell) in unknown_columns {
        let title = match heading.text {
            "" => (first_cell.column + 1).to_string(),
            text => excerpt(text),
        };
        let has_names = layout
            .column(Field::Name)
            .or(layout.column(Field::Surname))
            .is_some();
        if has_names || is_number(first_cell.text) {
            layout.notes.push(column_not_read(&title));
        } else {
            layout.columns.push((Field::Name, first_cell.column));
            layout.notes.push(taken_as_names(&title));
        }
    }
    Ok(layout)
}

/// Makes a person of each row. Rows of totals, and separator lines such as `-----`, are skipped.
fn build_staff(grid: &Grid, layout: &Layout) -> Result<Vec<Person>> {
    let name_column =
        (layout.column(Field::Name).or(layout.column(Field::Surname))).ok_or_else(no_staff)?;
    let mut staff = Vec::new();
    for row in grid.rows().skip(layout.first_row) {
        let cell = |field| {
            let cell = row.get_merged(layout.column(field)?);
            (!cell.is_blank() && !is_dash(cell.text)).then_some(cell)
        };
        let text = |field| cell(field).map_or("", |cell| cell.text);
        let limit =
            |field| cell(field).filter(|cell| cell.text != "∞" && !mentions(cell.text, UNLIMITED));
        let name = format!("{} {}", text(Field::Name), text(Field::Surname));
        // A row is a total only if its first cell is one word, since a name may contain a word such
        // as “sum”.
        let is_total = matches!(&words(row.first().text)[..], [word] if is_among(word, TOTALS));
        let is_separator_line = row
            .cells()
            .all(|cell| cell.text.chars().all(|c| c.is_ascii_punctuation()));
        if is_total || is_separator_line {
            continue;
        }
        if name.trim().is_empty() {
            return Err(row.get(name_column).location().error(no_name()));
        }
        staff.push(Person {
            name: name.trim().to_owned(),
            hours: limit(Field::Hours).map(parse_hours).transpose()?,
            shifts: limit(Field::Shifts).map(parse_shifts).transpose()?,
            days_off: text(Field::DaysOff).to_owned(),
            pins: text(Field::Pins).to_owned(),
        });
    }
    if staff.is_empty() {
        return Err(no_staff());
    }
    Ok(staff)
}

/// The hours in `40`, `37,5`, `37.5 h` or `37:30`.
pub fn hours(text: &str) -> Option<f64> {
    lone_number(text).or_else(|| Some(duration(text)? as f64 / HOUR as f64))
}

fn parse_hours(cell: Cell) -> Result<f64> {
    hours(cell.text).ok_or_else(|| {
        cell.error(text!(
            "is not a number of hours. Write one such as 40 or 37.5.",
            "— не число часов. Запишите, например, 40 или 37,5."
        ))
    })
}

fn parse_shifts(cell: Cell) -> Result<u64> {
    let count = lone_number(cell.text).filter(|&count| count >= 0.0 && count.fract() == 0.0);
    count.map(|count| count as u64).ok_or_else(|| {
        cell.error(text!(
            "is not a whole number of shifts.",
            "— не целое число смен."
        ))
    })
}

fn no_staff() -> Error {
    unreadable(text!(
        "No staff were found here. Give a row for each person, under headings such as name, hours, \
         shifts and days off.",
        "Сотрудники не найдены. Нужно по строке на человека и заголовки, например: имя, часы, \
         смены, выходные."
    ))
}

fn no_name() -> Text {
    text!(
        "this person has no name. Give one, or remove the row.",
        "у сотрудника нет имени. Впишите его или удалите строку."
    )
}

fn repeated_heading() -> Text {
    text!(
        "says the same as an earlier heading. Keep one column for each thing.",
        "означает то же, что один из заголовков левее. Оставьте по одному столбцу на каждое \
         свойство."
    )
}

fn no_headings() -> Text {
    text!(
        "The list of staff has no headings, so every row is a name.",
        "В списке сотрудников нет заголовков, поэтому каждая строка считается именем."
    )
}

fn taken_as_names(title: &str) -> Text {
    text!(
        "The column “{title}” is taken as the names of the staff.",
        "Столбец «{title}» считается именами сотрудников."
    )
}

fn column_not_read(title: &str) -> Text {
    text!(
        "The staff's column “{title}” is not read. Only names, weekly hours, weekly shifts, days \
         off and pins are.",
        "Столбец «{title}» в списке сотрудников не читается. Учитываются только имена, часы и \
         смены в неделю, выходные и закреплённые смены."
    )
}
