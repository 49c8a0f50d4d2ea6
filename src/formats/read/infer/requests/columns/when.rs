//! Finds the columns that say when a request starts and ends: by their headings, or else by their
//! contents.
//!
//! A request is over at its `Role::End` (the first period that is free again), after its
//! `Role::Last` (the last period held), or after its `Role::Length`. `Role::Date` is the day of
//! starts that are only times. A heading with unknown words only hints at a role.

use super::contents::{Kind, gaps_by_order};
use super::field::{Columns, Evidence, Field, Mapping};
use super::pairs;
use crate::formats::read::findings::{ReadResult, Refusal};
use crate::formats::read::location::Location;
use crate::formats::read::options::Role;
use crate::formats::read::spec::clock::MomentReader;
use crate::formats::read::spec::columns::{ColumnSet, Joining};
use crate::formats::read::values::Moment;
use crate::formats::read::values::headings::lexicon::{
    ARRIVAL, DATE, DAY, HOUR, MONTH, NIGHT, NIGHTS, TIME, WEEK, WEEKEND, YEAR,
};
use crate::formats::read::values::headings::{Measure, Sense};
use crate::problem::{Text, text};

/// The greatest day of a month.
const MAX_DAY_OF_MONTH: f64 = 31.0;
/// The least whole number that may be a time of day with minutes: 100 is 01:00.
const MIN_TIME_WITH_MINUTES: f64 = 100.0;

/// Assigns the roles that say when a request is: start, end, length and day.
pub fn assign(columns: &mut Columns) -> ReadResult<()> {
    for roles in [&[Role::Start][..], &[Role::End, Role::Last]] {
        if columns.mapping_or_alternative(roles[0]).is_none() {
            let mapping = mapping_by_headings(columns, roles)?;
            columns.mappings.extend(mapping);
        }
    }
    assign_length(columns)?;
    start_from_date_or_time(columns)?;
    assign_range(columns);
    pairs::assign(columns)?;
    swap_if_travelling(columns);
    assign_day(columns)?;
    drop_unpaired_times(columns);
    Ok(())
}

/// Whether no column says when a request is, so that the table is a plain knapsack.
pub fn has_no_periods(columns: &Columns) -> bool {
    let timing = [Role::Start, Role::End, Role::Last, Role::Length, Role::Date];
    let has_calendar = || columns.unused().any(|field| field.contents.is_calendar());
    timing.iter().all(|&role| columns.mapping(role).is_none())
        && (columns.is_declined(Role::Start) || !has_calendar())
}

/// Asks for a start or an end that was not found.
pub fn check_complete(columns: &Columns) -> ReadResult<()> {
    let (missing, fault) = if columns.mapping(Role::Start).is_none() {
        (Role::Start, no_start())
    } else if columns.mapping_or_alternative(Role::End).is_none() {
        (Role::End, no_end())
    } else {
        return Ok(());
    };
    let answers = columns.unused().filter_map(|field| {
        if field.contents.is_calendar() {
            Some(columns.role_answer(field, missing))
        } else {
            let may_be_length = missing == Role::End && field.meaning.is(Role::Length);
            may_be_length.then(|| columns.role_answer(field, Role::Length))
        }
    });
    let error = Location::line(columns.line()).error(fault);
    Err(Refusal::question(
        error.at(format!("columns.{missing}")),
        answers,
    ))
}

fn is_month(field: &Field) -> bool {
    field.mentions(MONTH) && !field.mentions(DAY | YEAR) && !field.contents.is_calendar()
}

/// The fields that pass a test.
fn filtered<'f>(fields: &[&'f Field], test: &dyn Fn(&Field) -> bool) -> Vec<&'f Field> {
    fields.iter().copied().filter(|field| test(field)).collect()
}

/// The columns whose headings name one of `roles`, which are alternatives to each other. A start,
/// an end or a day may be spread over columns for the year, the month, the day and the time.
fn mapping_by_headings(columns: &Columns, roles: &[Role]) -> ReadResult<Option<Mapping>> {
    let role = roles[0];
    let fits = |field: &Field| {
        let may_be_date_part = field.contents.kind == Kind::Number || is_month(field);
        field.contents.is_calendar() || (may_be_date_part && !field.meaning.has_unknown_words)
    };
    let found = columns.candidates(roles, fits);
    let mut chosen = date_among(columns, &found, role)?;
    let mut joining = Joining::Plain;
    let lacks_time = |date: &&Field| !date.contents.has_times && date.contents.kind != Kind::Range;
    if role != Role::Date && chosen.first().is_none_or(lacks_time) {
        let has_date = !chosen.is_empty();
        let is_time = |field: &Field| match field.contents.kind {
            Kind::Time => true,
            Kind::Number => has_date && field.mentions(TIME | HOUR),
            _ => false,
        };
        if let Some(time) = columns.best_or_ask(&filtered(&found, &is_time), role)? {
            chosen.push(time);
            if has_date {
                joining = Joining::DateAndTime;
            }
        }
    }
    if chosen.is_empty() {
        // A month or a year alone is no day.
        let can_stand_alone = |field: &Field| role != Role::Date || field.mentions(DATE | DAY);
        chosen.extend(columns.best_or_ask(&filtered(&found, &can_stand_alone), role)?);
    }
    let Some(Sense::Plays(role)) = chosen.first().and_then(|field| field.meaning.sense) else {
        return Ok(None);
    };
    let chosen: Vec<usize> = chosen.iter().map(|field| field.column).collect();
    Ok(Some(Mapping::new(
        role,
        ColumnSet::new(chosen, joining),
        Evidence::Heading,
    )))
}

/// The field that holds a date, or the three that hold its year, month and day, or none.
fn date_among<'f>(
    columns: &Columns,
    found: &[&'f Field],
    role: Role,
) -> ReadResult<Vec<&'f Field>> {
    let mut dates = filtered(found, &|field| field.contents.kind == Kind::Date);
    if dates.is_empty() {
        dates = filtered(found, &|field| {
            matches!(field.contents.kind, Kind::Weekday | Kind::Range)
        });
    }
    if let Some(date) = columns.best_or_ask(&dates, role)? {
        return Ok(vec![date]);
    }
    let is_year = |field: &Field| {
        field.mentions(YEAR) && !field.mentions(DAY | WEEK) && field.contents.is_whole()
    };
    let is_day = |field: &Field| {
        let is_in_month = field.contents.is_whole() && field.contents.max <= MAX_DAY_OF_MONTH;
        field.mentions(DAY | DATE)
            && !is_month(field)
            && !field.mentions(YEAR | WEEK)
            && is_in_month
    };
    let first = |test: &dyn Fn(&Field) -> bool| found.iter().copied().find(|field| test(field));
    match (first(&is_year), first(&is_month), first(&is_day)) {
        (Some(year), Some(month), Some(day)) => Ok(vec![year, month, day]),
        (None, Some(month), Some(_)) => {
            let error = columns.location(month).error(no_year());
            Err(error.at(format!("columns.{role}")).into())
        }
        _ => Ok(Vec::new()),
    }
}

/// Gives the role of length to a column headed so, if there is no end or only a doubtful one.
/// Beside a good end that has no times of day, a length in days or with no unit is kept as a
/// cross-check of that end. Nothing is done if the user chose the end.
fn assign_length(columns: &mut Columns) -> ReadResult<()> {
    let end = columns.mapping_or_alternative(Role::End).cloned();
    if end.as_ref().is_some_and(Mapping::is_given) {
        return Ok(());
    }
    let Some(set) = length_columns(columns, end.is_some())? else {
        return Ok(());
    };
    let length = Mapping::new(Role::Length, set, Evidence::Heading);
    let Some(end) = end else {
        columns.mappings.push(length);
        return Ok(());
    };
    let length_field = &columns.fields[length.set.first()];
    let end_field = &columns.fields[end.set.first()];
    let end_has_times = end.set.time_column().is_some()
        || end_field.contents.has_times
        || end_field.contents.kind == Kind::Time;
    let holds_periods = end_field.contents.is_calendar() || end_field.contents.kind == Kind::Number;
    let length_tells_more = length_field.contents.filled_count > end_field.contents.filled_count
        || (end_has_times && length_field.mentions(NIGHTS | NIGHT));
    if !holds_periods || (end_field.meaning.is_vague_end() && length_tells_more) {
        columns.replace(end.role, length);
    } else if !end_has_times
        && matches!(columns.heading_unit(&length.set), None | Some(Measure::Day))
    {
        columns.cross_check_length = Some(length.set);
    }
    Ok(())
}

/// The column headed as a length, or the two that count weekend nights and week nights.
fn length_columns(columns: &Columns, has_end: bool) -> ReadResult<Option<ColumnSet>> {
    let is_filled = |field: &Field| !matches!(field.contents.kind, Kind::Empty | Kind::Range);
    let mut found = columns.candidates(&[Role::Length], is_filled);
    found.retain(|field| !field.meaning.has_unknown_words && field.contents.kind != Kind::Range);
    let nights_of = |part| {
        found
            .iter()
            .find(|field| field.mentions(NIGHTS) && field.mentions(part))
    };
    let has_all_nights = found
        .iter()
        .any(|field| field.mentions(NIGHTS) && !field.mentions(WEEK | WEEKEND));
    if let (Some(weekend), Some(week), false) =
        (nights_of(WEEKEND), nights_of(WEEK), has_all_nights)
    {
        return Ok(Some(ColumnSet::new(
            [weekend.column, week.column],
            Joining::Plain,
        )));
    }
    // A column of weekend nights or of week nights alone is only a part of the length.
    found.retain(|field| !(field.mentions(NIGHTS) && field.mentions(WEEK | WEEKEND)));
    let best = if has_end {
        found.first().copied()
    } else {
        columns.best_or_ask(&found, Role::Length)?
    };
    Ok(best.map(|field| ColumnSet::single(field.column)))
}

/// If there is no start, takes a column headed “time” as the start, or else one headed “date”. If
/// the start is a date, takes a column headed “time” as its time of day.
fn start_from_date_or_time(columns: &mut Columns) -> ReadResult<()> {
    let time = columns
        .unused()
        .find(|field| field.surely_means(Sense::Time) && field.contents.kind != Kind::Text)
        .map(|field| (field.column, field.contents.kind));
    let date_column_count = columns
        .unused()
        .filter(|field| field.contents.kind == Kind::Date && !field.meaning.is_irrelevant())
        .count();
    // Beside two other columns of dates, “date” may as well be the day on which the order was made.
    if time.is_none() && date_column_count > 2 && columns.needs(Role::End) {
        return Ok(());
    }
    if columns.needs(Role::Start) {
        let set = match time {
            Some((column, _)) => Some(ColumnSet::single(column)),
            None if columns.needs(Role::Date) => mapping_by_headings(columns, &[Role::Date])?
                .map(|date| date.set)
                .filter(|set| !columns.fields[set.first()].meaning.has_unknown_words),
            None => None,
        };
        let start = set.map(|set| Mapping::new(Role::Start, set, Evidence::Heading));
        columns.mappings.extend(start);
    } else if let (Some((time, Kind::Time)), Some(start)) = (time, columns.mapping(Role::Start)) {
        let contents = columns.fields[start.set.first()].contents;
        let is_day =
            start.set.time_column().is_none() && contents.is_dated() && !contents.has_times;
        if is_day && matches!(start.evidence, Evidence::Heading) {
            let set = ColumnSet::new(
                [&start.set.columns[..], &[time]].concat(),
                Joining::DateAndTime,
            );
            columns.replace(
                Role::Start,
                Mapping::new(Role::Start, set, Evidence::Heading),
            );
        }
    }
    Ok(())
}

/// Takes a column of cells such as `09:00–17:00` as both the start and the end.
fn assign_range(columns: &mut Columns) {
    // Ranges under a heading that is itself a day belong to a rota with a column for each day, so
    // that column does not hold all the requests.
    let is_range = |field: &&Field| {
        field.contents.kind == Kind::Range && Moment::parse(&field.heading).is_none()
    };
    let ranges: Vec<&Field> = columns.unused().filter(is_range).collect();
    let start = columns.field(Role::Start);
    let starts_on_day = start.is_some_and(|field| field.meaning.is(Role::Date))
        && columns.mapping_or_alternative(Role::End).is_none();
    let column = match (start.filter(is_range), &ranges[..]) {
        (Some(field), _) => field.column,
        (None, [field]) if starts_on_day || columns.needs(Role::Start) => field.column,
        _ => return,
    };
    let by_contents = Evidence::Contents(holds_ranges());
    let is_given = columns.mapping(Role::Start).is_some_and(Mapping::is_given) && !starts_on_day;
    let evidence = if is_given {
        Evidence::Given
    } else {
        by_contents.clone()
    };
    let set = ColumnSet::new([column], Joining::RangeStart);
    columns.replace(Role::Start, Mapping::new(Role::Start, set, evidence));
    if columns.mapping_or_alternative(Role::End).is_none() {
        let end = Mapping::new(Role::End, ColumnSet::single(column), by_contents);
        columns.mappings.push(end);
    }
    for mapping in &mut columns.mappings {
        if matches!(mapping.role, Role::End | Role::Last) && mapping.set.columns == [column] {
            mapping.set.joining = Joining::RangeEnd;
        }
    }
}

/// Swaps “arrival” and “departure” in a timetable, where a train departs before it arrives.
fn swap_if_travelling(columns: &mut Columns) {
    let (Some(start), Some(end)) = (columns.mapping(Role::Start), columns.mapping(Role::End))
    else {
        return;
    };
    let arrival = &columns.fields[start.set.first()];
    let departure = end.set.first();
    let are_from_headings = [start, end]
        .iter()
        .all(|mapping| matches!(mapping.evidence, Evidence::Heading));
    if !are_from_headings || departure > arrival.column || !arrival.mentions(ARRIVAL) {
        return;
    }
    // With times alone, an overnight train seems to arrive before it departs, so a majority of the
    // rows is enough. With dates, no row may run the other way.
    let run_backwards = |gaps: &Vec<i64>| {
        let backwards = gaps.iter().filter(|&&gap| gap < 0).count();
        let has_exception = arrival.contents.is_dated() && gaps.iter().any(|&gap| gap > 0);
        2 * backwards > gaps.len() && !has_exception
    };
    let gaps: Vec<Vec<i64>> = gaps_by_order(&columns.sample, arrival.column, departure).collect();
    if gaps.is_empty() || !gaps.iter().all(run_backwards) {
        return;
    }
    let evidence = departures_come_first();
    for mapping in &mut columns.mappings {
        mapping.role = match mapping.role {
            Role::Start => Role::End,
            Role::End => Role::Start,
            _ => continue,
        };
        mapping.evidence = Evidence::Contents(evidence.clone());
    }
}

/// If the starts have no dates of their own, finds the column that gives their day.
fn assign_day(columns: &mut Columns) -> ReadResult<()> {
    let Some(start) = columns
        .mapping(Role::Start)
        .filter(|_| columns.needs(Role::Date))
    else {
        return Ok(());
    };
    let start_field = &columns.fields[start.set.first()];
    let mut reader = MomentReader::default();
    let first_start = columns
        .sample
        .iter()
        .find_map(|&row| reader.read(&start.set, row).ok());
    let has_date = !start.set.is_single()
        || start_field.contents.is_serial
        || first_start.and_then(Moment::date).is_some();
    if has_date || start_field.contents.kind == Kind::Text {
        return Ok(());
    }
    // Small whole numbers may be numbered periods. Only a heading can then give them a day.
    let is_numbered = start_field.contents.is_whole()
        && start_field.contents.min < MIN_TIME_WITH_MINUTES
        && !start_field.mentions(TIME | HOUR);
    let mut day = mapping_by_headings(columns, &[Role::Date])?;
    if day.is_none() && !is_numbered {
        let mut dates: Vec<&Field> = columns
            .unused()
            .filter(|field| field.contents.is_dated() && !field.meaning.is_irrelevant())
            .collect();
        if dates.iter().any(|field| field.contents.kind == Kind::Date) {
            dates.retain(|field| field.contents.kind == Kind::Date);
        }
        let evidence = Evidence::Contents(starts_lack_dates());
        let best = columns.best_or_ask(&dates, Role::Date)?;
        day = best.map(|field| Mapping::new(Role::Date, ColumnSet::single(field.column), evidence));
    }
    columns.mappings.extend(day);
    Ok(())
}

/// Drops the columns of times of day where only one end of a request has them, as with a time of
/// arrival beside a date of departure or a number of nights. Columns that the user chose stay.
fn drop_unpaired_times(columns: &mut Columns) {
    let (Some(start), Some(end)) = (
        columns.mapping(Role::Start),
        columns.mapping_or_alternative(Role::End),
    ) else {
        return;
    };
    let contents_of = |column: usize| columns.fields[column].contents;
    let has_time = |mapping: &Mapping| {
        let set = &mapping.set;
        let first = contents_of(set.first());
        match mapping.role {
            Role::Length => columns.heading_unit(set) != Some(Measure::Day),
            _ if set.joining != Joining::Plain => true,
            _ => set.is_single() && (first.has_times || !first.is_dated()),
        }
    };
    let lacks_some_times = |mapping: &Mapping| {
        let date_count = contents_of(mapping.set.first()).filled_count;
        (mapping.set.time_column()).is_some_and(|time| contents_of(time).filled_count < date_count)
    };
    // Times of arrival and departure that some rows leave blank are dropped too.
    let are_times_optional = columns.fields[start.set.first()].mentions(ARRIVAL)
        && (lacks_some_times(start) || lacks_some_times(end));
    if !are_times_optional && has_time(start) && has_time(end) {
        return;
    }
    for mapping in &mut columns.mappings {
        if mapping.set.joining == Joining::DateAndTime && !mapping.is_given() {
            mapping.set.columns.pop();
            mapping.set.joining = Joining::Plain;
        }
    }
}

fn no_start() -> Text {
    text!(
        "no column says when a request starts. Choose one, or head it “start” or “arrival”.",
        "не найден столбец с началом заявки. Выберите его или озаглавьте «начало» или «заезд»."
    )
}

fn no_end() -> Text {
    text!(
        "no column says when a request ends or how long it is. Choose one, or head it “departure”, \
         “last” or “nights”.",
        "не найден столбец с концом или длительностью заявки. Выберите его или озаглавьте «выезд», \
         «по» или «ночей»."
    )
}

fn no_year() -> Text {
    text!(
        "there is a column for the month and one for the day, but none for the year. Add it.",
        "есть столбцы с месяцем и с днём, но нет столбца с годом. Добавьте его."
    )
}

fn holds_ranges() -> Text {
    text!(
        "Its cells hold a start and an end.",
        "В его ячейках стоят начало и конец."
    )
}

fn departures_come_first() -> Text {
    text!(
        "The departures come before the arrivals, as on a journey.",
        "Отправление раньше прибытия, как в поездке."
    )
}

fn starts_lack_dates() -> Text {
    text!(
        "The starts have no dates, and this column has.",
        "У начал нет дат, а в этом столбце они есть."
    )
}
