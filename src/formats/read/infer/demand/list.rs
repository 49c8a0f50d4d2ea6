//! Recognises a demand table with a row for each period, and finds the role of each column.
//!
//! A [`Frame`] lists the cells of each period, as one [`Entry`] for each. A *place* is the index of
//! a cell in a row of a [`DenseTable`], and [`CellKind`] is the kind of thing that cells hold.
//! Names in capitals such as `NEEDED` and `HOURS` are lists of the words that headings use.

use super::frame::{Certainty, Frame, numbers_are_hours};
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult, Refusal};
use crate::formats::read::infer::dates::serial_dates;
use crate::formats::read::infer::dense::{
    CellKind, DenseTable, List, SEARCHED_ROWS, are_hours, has_number,
};
use crate::formats::read::infer::outline::Outline;
use crate::formats::read::location::unreadable;
use crate::formats::read::options::{Column, PeriodKind, ReadOptions, Role};
use crate::formats::read::preview::{ColumnSummary, SHOWN_COLUMNS, joined};
use crate::formats::read::sheet::Cell;
use crate::formats::read::spec::demand::Entry;
use crate::formats::read::values::headings::known_headings;
use crate::formats::read::values::headings::roster_words::{
    DAYS, ENDS, HOURS, NEEDED, PAY, PEOPLE, PERIODS, STARTS, WEEKS,
};
use crate::formats::read::values::{mentions, time_range};
use crate::problem::{Error, Result, Text, excerpt, text};
use std::collections::HashSet;

/// The most other columns that are offered as the people needed.
const MAX_OFFERED_COLUMNS: usize = 4;
/// The most unread columns that the summary names.
const MAX_NAMED_COLUMNS: usize = 5;

/// One column of the list, with what is known about it.
#[derive(Clone, Copy)]
struct Field<'a> {
    /// Its place in the rows.
    place: usize,
    /// The number from 1 by which the user names it.
    number: usize,
    heading: &'a str,
    holds: CellKind,
    /// Whether it holds a spreadsheet's serial numbers of dates, such as 46204.
    is_serial: bool,
}

impl Field<'_> {
    /// Whether its heading has a word of one of these lists.
    fn heading_mentions(self, lists: &[&str]) -> bool {
        lists.iter().any(|list| mentions(self.heading, list))
    }

    /// Whether its heading is one that the reader of requests, such as bookings, knows.
    fn has_request_heading(self) -> bool {
        known_headings([self.heading].into_iter()) > 0
    }

    /// What messages call the column: its heading, or else its number.
    fn name(self) -> Text {
        let number = self.number;
        match excerpt(self.heading).as_str() {
            "" => text!("column {number}", "столбец {number}"),
            heading => text!("“{heading}”", "«{heading}»"),
        }
    }
}

/// The columns that say which period a row is.
#[derive(Default)]
struct PeriodFields<'a> {
    day: Option<Field<'a>>,
    /// The column of the period's start time, its range of times, or its name.
    from: Option<Field<'a>>,
    /// The column of the period's end time.
    to: Option<Field<'a>>,
    /// Whether `from` holds times of day.
    has_times: bool,
}

/// A list whose columns are being given their roles.
struct Columns<'a> {
    list: List<'a>,
    /// The columns that have no role yet.
    unused: Vec<Field<'a>>,
}

/// Finds the columns of the periods and of the people needed, and makes an entry of each row. The
/// headings and their roles are recorded in `outline`, for the preview.
pub fn frame<'a>(
    table: DenseTable<'a>,
    options: &ReadOptions,
    outline: &mut Outline,
    findings: &mut Findings,
) -> ReadResult<Frame<'a>> {
    let mut list = below_header(table, options);
    if list.body.rows.is_empty() {
        return Err(no_demand().into());
    }
    show_headings(&list, outline);
    list.filter(options, findings)?;
    let mut columns = Columns::new(list, options);
    let given = columns.given_periods(options)?;
    let needed = columns.needed(options, findings)?;
    outline.needed = Some(needed.number);
    columns
        .unused
        .retain(|field| field.holds != CellKind::Nothing);
    let fields = columns.periods(given, options, findings)?;
    for (role, field) in [
        (Role::Date, fields.day),
        (Role::Start, fields.from),
        (Role::End, fields.to),
    ] {
        if let Some(heading) = field.and_then(|field| outline.columns.get_mut(field.number - 1)) {
            heading.role = Some(role);
        }
    }
    if fields
        .day
        .into_iter()
        .chain(fields.from)
        .any(|field| field.is_serial)
    {
        findings.decide(serial_dates());
    }

    let has_dated_times = fields
        .from
        .is_some_and(|from| from.holds == CellKind::DaysWithTimes);
    let entries = columns.entries(&fields, needed, has_dated_times);
    let days = match (fields.day, fields.from) {
        (_, Some(from)) if has_dated_times && from.is_serial => CellKind::Dates,
        _ if has_dated_times => CellKind::of(entries.iter().map(|entry| entry.day)),
        (day, _) => day.map_or(CellKind::Nothing, |day| day.holds),
    };
    let unread: Vec<Field> = (columns.unused.iter().copied())
        .filter(|field| field.holds != CellKind::Weekdays && !columns.list.counts_rows(field.place))
        .collect();
    if !unread.is_empty() {
        let Text { en, ru } = joined(
            unread
                .iter()
                .take(MAX_NAMED_COLUMNS)
                .map(|field| field.name()),
            ", ",
        );
        findings.mention(text!("not read: {en}", "не читаются: {ru}"));
    }
    // An unread column may say whose demand each row is, such as a team's.
    let may_name_groups = |&field: &Field| {
        let first = columns.list.body.rows[0][field.place].text;
        let differs = columns.cells(field).any(|cell| cell.text != first);
        differs && !field.heading_mentions(&[WEEKS]) && field.holds != CellKind::Numbers
    };
    Ok(Frame {
        certainty: certainty(&fields, needed, &unread, days, &entries[0]),
        entries,
        days,
        has_times: fields.has_times,
        has_dated_times,
        is_grid: false,
        has_groups: unread.iter().any(may_name_groups),
    })
}

/// The list below the header. The header is the last of the rows of words at the top. Those rows
/// start at one that mentions the people needed, if there is one, since a title above it may hold
/// numbers.
fn below_header<'a>(table: DenseTable<'a>, options: &ReadOptions) -> List<'a> {
    if let Some(line) = options.header {
        let first = table.first_below(line);
        return List::below(table, first, line > 0);
    }
    let is_words = |row: &Vec<Cell>| {
        !has_number(row)
            && !row
                .iter()
                .any(|cell| CellKind::of_cell(cell.text).is_calendar())
    };
    let mentions_needed =
        |row: &Vec<Cell>| is_words(row) && row.iter().any(|cell| mentions(cell.text, NEEDED));
    let top = table
        .rows
        .iter()
        .take(SEARCHED_ROWS)
        .position(mentions_needed)
        .unwrap_or(0);
    let first = top
        + table.rows[top..]
            .iter()
            .take_while(|row| is_words(row))
            .count();
    List::below(table, first, true)
}

/// Copies the header's line and headings to the outline.
fn show_headings(list: &List, outline: &mut Outline) {
    let lines = list.header.iter().map(|cell| cell.line);
    outline.header_line = lines.max().filter(|&line| line > 0);
    for (heading, &number) in list.header.iter().zip(&list.body.column_numbers) {
        outline
            .columns
            .resize_with(number.min(SHOWN_COLUMNS), ColumnSummary::default);
        if let Some(shown) = outline.columns.get_mut(number - 1) {
            heading.text.clone_into(&mut shown.heading);
        }
    }
}

impl<'a> Columns<'a> {
    fn new(list: List<'a>, options: &ReadOptions) -> Self {
        let field = |place: usize| {
            let mut field = Field {
                place,
                number: list.body.column_numbers[place],
                heading: list.header[place].text,
                holds: CellKind::of(list.body.column(place)),
                is_serial: false,
            };
            let may_be_period = field.heading_mentions(&[DAYS, HOURS, PERIODS, STARTS, ENDS])
                || (place == 0
                    && list.body.width() > 1
                    && !field.heading_mentions(&[NEEDED, PEOPLE, PAY]));
            if field.holds == CellKind::Numbers && may_be_period {
                let cells: Vec<Cell> = list.body.column(place).collect();
                let serial = CellKind::as_serial_dates(&cells, options);
                field.is_serial = serial.is_some();
                field.holds = serial.unwrap_or(field.holds);
            }
            field
        };
        let unused = (0..list.body.width()).map(field).collect();
        Self { list, unused }
    }

    fn cells(&self, field: Field) -> impl Iterator<Item = Cell<'a>> + Clone {
        self.list.body.column(field.place)
    }

    /// Whether some cell of a column is blank, or the same as an earlier one.
    fn has_repeats(&self, field: Field) -> bool {
        let mut seen = HashSet::new();
        !self
            .cells(field)
            .all(|cell| !cell.is_blank() && seen.insert(cell.text))
    }

    /// Removes and returns the first unused column that passes a test.
    fn take(&mut self, fits: impl Fn(&Self, Field<'a>) -> bool) -> Option<Field<'a>> {
        let index = self.unused.iter().position(|&field| fits(self, field))?;
        Some(self.unused.remove(index))
    }

    fn take_holding(&mut self, holds: CellKind) -> Option<Field<'a>> {
        self.take(|_, field| field.holds == holds)
    }

    /// Removes and returns the unused column that an option names; `None` if it names none.
    fn take_named(&mut self, column: Option<&Column>, option: &str) -> Result<Option<Field<'a>>> {
        let name = match column {
            Some(Column::Heading(heading)) => heading.clone(),
            Some(Column::Number(number)) => number.to_string(),
            _ => return Ok(None),
        };
        let place = self.list.named(&name).map_err(|error| error.at(option))?;
        match self.take(|_, field| field.place == place) {
            Some(field) => Ok(Some(field)),
            None => Err(has_two_roles(&name).at(option)),
        }
    }

    /// The columns of the periods that the user has named.
    fn given_periods(&mut self, options: &ReadOptions) -> Result<PeriodFields<'a>> {
        let mut take = |role| self.take_named(options.column_for(role), &format!("columns.{role}"));
        let mut fields = PeriodFields {
            day: take(Role::Date)?,
            from: take(Role::Start)?,
            to: take(Role::End)?,
            has_times: false,
        };
        if fields.day.is_none() {
            fields.day = fields.from.take_if(|from| from.holds.is_days());
        }
        fields.has_times = fields.from.is_some_and(|from| {
            from.holds == CellKind::DaysWithTimes || self.are_times(from, fields.day, options)
        });
        Ok(fields)
    }

    /// Finds the column of the people needed. If several fit equally well, the user is asked.
    fn needed(&mut self, options: &ReadOptions, findings: &mut Findings) -> ReadResult<Field<'a>> {
        if let Some(field) = self.take_named(options.needed.as_ref(), "needed")? {
            findings.decide(
                Decision::by_option(Topic::Column, needed_read_from(field)).overridden_by("needed"),
            );
            return Ok(field);
        }
        let is_count = |field: &Field| match field.holds {
            CellKind::Numbers => true,
            CellKind::Nothing | CellKind::Words => field.heading_mentions(&[NEEDED]),
            _ => false,
        };
        let counts: Vec<Field> = self.unused.iter().copied().filter(is_count).collect();
        let has_period = !options.columns.is_empty()
            || self
                .unused
                .iter()
                .any(|field| !is_count(field) && field.holds != CellKind::Nothing);
        let is_period = |field: Field| {
            field.heading_mentions(&[HOURS, DAYS, WEEKS, PERIODS, STARTS, ENDS])
                || self.list.counts_rows(field.place)
                || (!has_period && field.place == counts[0].place)
        };
        let mentions_needed =
            |field: Field| field.heading_mentions(&[NEEDED]) && !field.heading_mentions(&[PAY]);
        // The tests run from the strongest evidence to none. The first that any column passes
        // decides.
        let tests: [&dyn Fn(Field) -> bool; 5] = [
            &|field| mentions_needed(field) && field.holds == CellKind::Numbers,
            &|field| mentions_needed(field) && counts.len() == 1,
            &|field| field.heading_mentions(&[PEOPLE]) && !is_period(field),
            &|field| !is_period(field),
            &|_| true,
        ];
        let fitting = tests
            .iter()
            .map(|test| {
                counts
                    .iter()
                    .copied()
                    .filter(|&field| test(field))
                    .collect::<Vec<_>>()
            })
            .find(|fitting| !fitting.is_empty())
            .ok_or_else(no_demand)?;
        let answer = |field: &Field| Answer::new(field.name(), "needed", field.number.to_string());
        let [field] = fitting[..] else {
            return Err(Refusal::question(
                several_counts(),
                fitting.iter().map(answer),
            ));
        };

        let others: Vec<Answer> = (counts.iter())
            .filter(|&&other| other.place != field.place && !is_period(other))
            .take(MAX_OFFERED_COLUMNS)
            .map(answer)
            .collect();
        let is_only_candidate =
            others.is_empty() && (field.heading_mentions(&[PEOPLE]) || field.heading.is_empty());
        let decision = if field.heading_mentions(&[NEEDED]) || is_only_candidate {
            let evidence = no_other_count();
            Decision::by_evidence(Topic::Column, needed_read_from(field), evidence)
        } else {
            Decision::by_convention(Topic::Column, needed_read_from(field))
        };
        findings.decide(decision.with_alternatives(others).overridden_by("needed"));
        self.unused.retain(|other| other.place != field.place);
        Ok(field)
    }

    /// Whether a column holds times of day, or bare numbers that are meant as such.
    fn are_times(&self, field: Field, day: Option<Field>, options: &ReadOptions) -> bool {
        if field.holds != CellKind::Numbers {
            return field.holds == CellKind::Times;
        }
        // A number of four digits with a zero, such as 0930 or 1400, looks like a time.
        let has_minutes = |cell: Cell| cell.text.len() == "0930".len() && cell.text.contains('0');
        let divides_days = day.is_some_and(|day| self.has_repeats(day))
            && !field.heading_mentions(&[WEEKS, PERIODS])
            && !self.list.counts_rows(field.place);
        let are_meant_as_times = match options.periods {
            Some(kind) => kind == PeriodKind::Times,
            None => {
                field.heading_mentions(&[HOURS, STARTS, ENDS])
                    || divides_days
                    || self.cells(field).any(has_minutes)
            }
        };
        are_meant_as_times && are_hours(self.cells(field))
    }

    /// The columns of the periods: those that were given, and those that are found beside them.
    fn periods(
        &mut self,
        mut fields: PeriodFields<'a>,
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<PeriodFields<'a>> {
        if fields.from.is_none() {
            fields.from = self.take_holding(CellKind::DaysWithTimes);
            fields.has_times = fields.from.is_some();
        }
        let is_dated = fields
            .from
            .is_some_and(|from| from.holds == CellKind::DaysWithTimes);
        if fields.day.is_none() {
            let day = self
                .take_holding(CellKind::Dates)
                .or_else(|| self.take_holding(CellKind::Weekdays));
            fields.day = day.filter(|_| !is_dated);
            if let (Some(_), Some(second)) = (fields.day, self.take_holding(CellKind::Dates)) {
                return Err(second_date(self.list.body.rows[0][second.place]));
            }
        }
        self.find_times(&mut fields, options, findings)?;

        let has_other_column = fields.has_times || self.unused.len() > 1;
        if fields.day.is_none() && !is_dated && has_other_column {
            fields.day = self.take(|columns, field| {
                field.heading_mentions(&[DAYS]) && columns.has_repeats(field)
            });
        }
        if fields.from.is_none() && fields.day.is_none_or(|day| self.has_repeats(day)) {
            fields.from = self.take(|_, field| {
                field.holds == CellKind::DayParts || field.heading_mentions(&[PERIODS, HOURS])
            });
        }
        if fields.from.is_none() && fields.day.is_none() {
            fields.from = self.take(|_, _| true);
        }
        Ok(fields)
    }

    /// Finds the columns of the times at which the periods start and end.
    fn find_times(
        &mut self,
        fields: &mut PeriodFields<'a>,
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<()> {
        let day = fields.day;
        let is_end =
            |field: Field| field.heading_mentions(&[ENDS]) && !field.heading_mentions(&[STARTS]);
        if fields.from.is_none() {
            fields.from = self
                .take(|columns, field| columns.are_times(field, day, options) && !is_end(field));
            fields.has_times = fields.from.is_some();
        }
        if fields.to.is_none() {
            fields.to = self.take(|columns, field| {
                let holds_explicit_times =
                    matches!(field.holds, CellKind::Times | CellKind::DaysWithTimes);
                if is_end(field) {
                    holds_explicit_times || columns.are_times(field, day, options)
                } else {
                    holds_explicit_times
                        && !field.has_request_heading()
                        && !field.heading_mentions(&[HOURS])
                }
            });
        }
        let first_row = &self.list.body.rows[0];
        if let Some(to) = fields.to.filter(|_| !fields.has_times) {
            return Err(end_without_start(first_row[to.place]));
        }
        if let Some(from) = fields
            .from
            .filter(|from| fields.has_times && from.holds == CellKind::Numbers)
        {
            let mut decision = numbers_are_hours(first_row[from.place], options);
            if from.heading_mentions(&[HOURS]) && options.periods.is_none() {
                let evidence = heading_names_time();
                decision = Decision::by_evidence(Topic::Periods, decision.text, evidence)
                    .with_alternatives(decision.answers);
            }
            findings.decide(decision);
        }
        Ok(())
    }

    fn entries(
        &self,
        fields: &PeriodFields,
        needed: Field,
        has_dated_times: bool,
    ) -> Vec<Entry<'a>> {
        let mut entries: Vec<Entry> = Vec::new();
        for row in &self.list.body.rows {
            let cell =
                |field: Option<Field>| field.map(|field| row[field.place]).unwrap_or_default();
            let mut entry = Entry {
                day: cell(fields.day),
                from: cell(fields.from),
                to: cell(fields.to),
                needed: row[needed.place],
            };
            if has_dated_times {
                entry = entry.split_days_from_times();
            }
            // A day is often written only beside its first period.
            if let Some(last) = entries
                .last()
                .filter(|_| entry.day.is_blank() && fields.from.is_some())
            {
                entry.day = last.day;
            }
            entries.push(entry);
        }
        entries
    }
}

/// How certain it is that a list is a demand table, and not a list of bookings. `unread` are the
/// columns with no role, and `days` is the kind of thing that names the days.
fn certainty(
    fields: &PeriodFields,
    needed: Field,
    unread: &[Field],
    days: CellKind,
    first: &Entry,
) -> Certainty {
    let is_calendar = days.is_days() || fields.has_times;
    let has_period_heading = fields
        .from
        .is_some_and(|from| from.heading_mentions(&[PERIODS, DAYS, WEEKS, HOURS]));
    let has_ends =
        fields.to.is_some() || (fields.has_times && time_range(first.from.text).is_some());
    let may_describe_bookings = unread
        .iter()
        .any(|field| has_ends || field.has_request_heading());
    let counts_people = needed.heading_mentions(&[PEOPLE]);
    if !(is_calendar || has_period_heading) || may_describe_bookings {
        return Certainty::Unsure;
    }
    if needed.heading_mentions(&[NEEDED]) {
        return if has_ends {
            Certainty::IfDisjoint
        } else {
            Certainty::Sure
        };
    }
    // The heading of the numbers does not say “needed”, so the other evidence must be stronger.
    if !unread.is_empty() || !is_calendar {
        return Certainty::Unsure;
    }
    let is_unlike_bookings = || !needed.has_request_heading() && days != CellKind::Dates;
    if has_ends && counts_people {
        Certainty::IfAdjoining
    } else if !has_ends && (counts_people || is_unlike_bookings()) {
        Certainty::IfDisjoint
    } else {
        Certainty::Unsure
    }
}

fn needed_read_from(field: Field) -> Text {
    let Text { en, ru } = field.name();
    text!(
        "The people needed are read from {en}.",
        "Сколько людей нужно, показывает {ru}."
    )
}

fn no_demand() -> Error {
    unreadable(text!(
        "No demand was found here. Give a row for each period, with its time or day and the number \
         of people needed.",
        "Потребность не найдена. Нужно по строке на каждый период: время или день и число людей."
    ))
}

fn several_counts() -> Error {
    unreadable(text!(
        "Several columns hold numbers. Say which of them is the people needed: a roster is for one \
         kind of staff.",
        "Числа есть в нескольких столбцах. Укажите, в каком из них число нужных людей: график \
         составляется для одной должности."
    ))
}

fn has_two_roles(name: &str) -> Error {
    let name = excerpt(name);
    Error::invalid(text!(
        "The column “{name}” is chosen twice. Give it one role.",
        "Столбец «{name}» выбран дважды. Оставьте ему одну роль."
    ))
}

fn second_date(cell: Cell) -> Error {
    cell.error(text!(
        "is a second date in its row, as in a table of bookings. A demand table has a row for each \
         day.",
        "— вторая дата в строке, как в таблице бронирований. В таблице потребности на каждый день \
         нужна своя строка."
    ))
}

fn end_without_start(cell: Cell) -> Error {
    cell.error(text!(
        "stands under a heading for an end, but no column holds the starts. Give each period its \
         start.",
        "стоит в столбце окончаний, но столбца с началами нет. Укажите начало каждого периода."
    ))
}

fn no_other_count() -> Text {
    text!(
        "No other column says how many people.",
        "Другого столбца с числом людей нет."
    )
}

fn heading_names_time() -> Text {
    text!(
        "The heading speaks of time.",
        "В заголовке говорится о времени."
    )
}
