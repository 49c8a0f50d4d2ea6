//! Parses the texts of each [`Person`], such as their days off, into [`Terms`] of work.
//!
//! The texts are matched to the *demand*: the periods of a roster, with the people needed in each.
//! A *pin* is a shift that a person must work. A day is a number: 1 to 7 for Monday to Sunday, and
//! a larger one for a date.

use crate::formats::read::values::{
    DAY, HOUR, WEEK, day_number, day_range, is_among, is_dash, length, same_text, splits_at_spaces,
    time_range, words,
};
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::roster::Length;
use crate::roster::clock::WEEK_DAYS;
use crate::roster::clock::range_name;
use crate::roster::{Axis, DayKind, Demand, Person, Pin, Roster, Terms, is_day_in_range};

/// The most people in a list of staff.
const MAX_STAFF: usize = 1000;
/// The greatest limit on someone's weekly shifts. A greater limit is lowered to this one, since no
/// roster has so many shifts.
const MAX_WEEKLY_SHIFTS: u64 = 1_000_000;

/// Words that stand for Saturday and Sunday.
const WEEKEND: &str = "weekend weekends wochenende";
/// Words that are skipped in a list of days: those for “and”, and those for “none”.
const FILLERS: &str = "and и und y et e none no нет keine";
const SATURDAY: i64 = 6;
const SUNDAY: i64 = 7;

impl Roster {
    /// Names the people who work the shifts. Each needs a `rest` between two shifts, such as `11h`,
    /// or, where the periods have no times, a number of periods. With an empty `rest`, one person's
    /// shifts may adjoin, but not overlap.
    ///
    /// ```
    /// use ladder_knapsack::{Demand, Roster, RosterRules, Shift, SolveOptions};
    /// use ladder_knapsack::roster::Person;
    ///
    /// let demand = Demand::by_weekday(&[1, 1, 2])?;
    /// let staff = [Person::new("Ana").days_off("Mon"), Person::new("Ben").weekly_shifts(2)];
    /// let roster = Roster::new(demand, &[Shift::new("1d")], RosterRules::default())?;
    /// let plan = roster.with_staff(&staff, "")?.solve(SolveOptions::default())?;
    /// let names: Vec<String> = plan.starts.iter().map(|start| start.staff.join(" ")).collect();
    /// assert_eq!(names, ["Ben", "Ana", "Ana Ben"]);
    /// # Ok::<(), ladder_knapsack::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) with a path such as `staff[1].daysOff` or `rest`, or
    /// [`Code::TooLarge`](crate::Code::TooLarge).
    pub fn with_staff(self, staff: &[Person], rest: &str) -> Result<Self> {
        if !(1..=MAX_STAFF).contains(&staff.len()) {
            return Err(Error::invalid(wrong_staff_count()).at("staff"));
        }
        let demand = self.demand();
        let rest = parse_rest(rest, demand)?;
        let mut notes = Vec::new();
        let mut people = Vec::new();
        for (index, person) in staff.iter().enumerate() {
            let name = person.name.trim();
            if name.is_empty() {
                return Err(Error::invalid(no_name(index + 1)).at(format!("staff[{index}].name")));
            }
            if staff[..index]
                .iter()
                .any(|other| same_text(other.name.trim(), name))
            {
                return Err(Person::error(index, name, "name", duplicate_name()));
            }
            people.push(parse_terms(index, person, demand, &mut notes)?);
        }
        if staff.iter().any(|person| person.hours.is_some()) && demand.axis != Axis::Times {
            notes.push(hours_unused());
        }
        let has_limit = |terms: &Terms| terms.weekly_seconds.or(terms.weekly_shifts).is_some();
        if demand.days.is_empty() && people.iter().any(has_limit) {
            notes.push(roster_counts_as_one_week());
        }
        self.with_terms(people, rest, notes)
    }
}

/// Parses the rest between two shifts into seconds. Where the periods have no times, each counts as
/// one day.
fn parse_rest(text: &str, demand: &Demand) -> Result<i64> {
    /// The longest rest that is accepted, in seconds.
    const MAX_REST: i64 = 100 * WEEK;
    let seconds = match (length(text), demand.axis) {
        _ if text.trim().is_empty() => Some(0),
        (Some(Length::Rows(0)), _) => Some(0),
        (Some(Length::Seconds(seconds)), Axis::Times) => Some(seconds),
        // Where the periods are whole days, the rest must be whole days too: a rest of some hours
        // could not be told from none.
        (Some(Length::Seconds(seconds)), Axis::Days) if seconds % DAY == 0 => Some(seconds),
        (Some(Length::Rows(rows)), Axis::Days | Axis::Rows) => Some(rows * DAY),
        _ => None,
    };
    let seconds = seconds.filter(|seconds| (0..=MAX_REST).contains(seconds));
    seconds.ok_or_else(|| Error::invalid(wrong_rest(demand.axis)).at("rest"))
}

/// The terms of the person with this index in the staff, from 0. Remarks are added to `notes`.
fn parse_terms(
    index: usize,
    person: &Person,
    demand: &Demand,
    notes: &mut Vec<Text>,
) -> Result<Terms> {
    let seconds = person.hours.map(|hours| (hours * HOUR as f64).round());
    if seconds.is_some_and(|seconds| !(0.0..=WEEK as f64).contains(&seconds)) {
        return Err(Person::error(index, &person.name, "hours", wrong_hours()));
    }
    let days_off = parse_days_off(index, person, demand, notes)?;
    Ok(Terms {
        person: person.clone(),
        name: person.name.trim().to_owned(),
        weekly_seconds: (seconds.filter(|_| demand.axis == Axis::Times))
            .map(|seconds| seconds as i64),
        weekly_shifts: person
            .shifts
            .map(|shifts| shifts.min(MAX_WEEKLY_SHIFTS) as i64),
        days_off,
        pins: parse_pins(&person.pins, demand),
    })
}

/// For each day of the demand, whether the person with this index has it off. A day off that the
/// demand cannot have, such as a date among weekdays, is ignored and gets a note.
fn parse_days_off(
    index: usize,
    person: &Person,
    demand: &Demand,
    notes: &mut Vec<Text>,
) -> Result<Vec<bool>> {
    let mut days_off = vec![false; demand.days.len()];
    for part in person
        .days_off
        .split([',', ';', '&', '+', '|', '\n'])
        .map(str::trim)
    {
        if let Some(day) = demand
            .days
            .iter()
            .position(|day| same_text(&day.name(), part))
            && demand.day_kind() == Some(DayKind::Label)
        {
            days_off[day] = true;
            continue;
        }
        let ranges = parse_days(part)
            .ok_or_else(|| Person::error(index, &person.name, "daysOff", unknown_day(part)))?;
        for days in ranges {
            let are_weekdays = days[0] <= WEEK_DAYS;
            let is_usable = match demand.day_kind() {
                Some(DayKind::Date) => true,
                Some(DayKind::Weekday) => are_weekdays,
                Some(DayKind::Label) | None => false,
            };
            if !is_usable {
                let note = Person::remark(&person.name, day_unused(part));
                if !notes.contains(&note) {
                    notes.push(note);
                }
                continue;
            }
            for (is_off, day) in days_off.iter_mut().zip(&demand.days) {
                *is_off |= is_day_in_range(day.number, days);
            }
        }
    }
    Ok(days_off)
}

/// The first and last day of each range in `Mon`, `Mon - Wed`, `1 July 2026`, `Sat Sun`, `Sat/Sun`
/// or `weekends`. A dash or an empty text has no ranges. `None` if some word is no day.
fn parse_days(text: &str) -> Option<Vec<[i64; 2]>> {
    let range = |text: &str| {
        let [first, last] = day_number(text)
            .map(|day| [day; 2])
            .or_else(|| day_range(text))?;
        // Weekdays may wrap round, as in Sat-Mon. Dates may not, and the two do not mix.
        let is_valid = if first <= WEEK_DAYS {
            last <= WEEK_DAYS
        } else {
            first <= last
        };
        is_valid.then_some([first, last])
    };
    if let Some(days) = range(text) {
        return Some(vec![days]);
    }
    let mut ranges = Vec::new();
    if is_dash(text) {
        return Some(ranges);
    }
    for word in text
        .split([' ', '/', '\u{a0}'])
        .filter(|word| !word.is_empty())
    {
        let is_word_in = |list| matches!(&words(word)[..], [only] if is_among(only, list));
        if is_word_in(WEEKEND) {
            ranges.push([SATURDAY, SUNDAY]);
        } else if !is_word_in(FILLERS) {
            ranges.push(range(word)?);
        }
    }
    Some(ranges)
}

/// Parses a list of pins, such as `Mon 7-15; Early: Tue`. Semicolons and line breaks separate them.
/// So do commas, except in a piece that names a shift before `: `, since the name may hold a comma.
///
/// Each pin keeps every way to read it: with and without a shift's name, and with its time as typed
/// and in the roster's spelling.
fn parse_pins(text: &str, demand: &Demand) -> Vec<Pin> {
    let mut pieces = Vec::new();
    for piece in text.split([';', '\n']) {
        if piece.contains(": ") {
            pieces.push(piece);
        } else {
            pieces.extend(piece.split(','));
        }
    }
    let pin_texts = pieces
        .into_iter()
        .map(str::trim)
        .filter(|typed| !typed.is_empty());
    let parse_pin = |typed: &str| {
        let with_shift_name = typed
            .rsplit_once(": ")
            .map(|(shift_name, when)| (Some(shift_name), when.trim()));
        let mut spellings = Vec::new();
        for (shift_name, when) in [(None, typed)].into_iter().chain(with_shift_name) {
            for when in [when.to_owned()]
                .into_iter()
                .chain(canonical_spelling(when, demand))
            {
                spellings.push((shift_name.map(str::to_owned), when));
            }
        }
        Pin {
            typed: typed.to_owned(),
            spellings,
        }
    };
    pin_texts.map(parse_pin).collect()
}

/// Rewrites a range of times, with or without a day, as a roster spells it: `monday 7-3pm` becomes
/// `Mon 07:00–15:00`. `None` if the text is no such thing.
fn canonical_spelling(when: &str, demand: &Demand) -> Option<String> {
    let times_name = |text| time_range(text).map(|[start, end]| range_name(start, end));
    let day_name = |text: &str| {
        let number = day_number(text);
        let mut days = demand.days.iter().filter(|day| {
            same_text(&day.name(), text)
                || number.is_some_and(|number| is_day_in_range(day.number, [number; 2]))
        });
        // A weekday that matches several of the demand's dates is ambiguous, and is not accepted.
        let first = days.next()?;
        (first.kind == DayKind::Weekday || days.next().is_none()).then(|| first.name())
    };
    times_name(when).or_else(|| {
        splits_at_spaces(when)
            .find_map(|[day, times]| Some(format!("{} {}", day_name(day)?, times_name(times)?)))
    })
}

fn wrong_staff_count() -> Text {
    text!(
        "List from 1 to {MAX_STAFF} people.",
        "Укажите от 1 до {MAX_STAFF} сотрудников."
    )
}

fn no_name(number: usize) -> Text {
    text!(
        "Person {number}: give a name.",
        "Сотрудник {number}: укажите имя."
    )
}

fn duplicate_name() -> Text {
    text!(
        "two people have this name. Add an initial to tell them apart.",
        "так зовут двух сотрудников. Добавьте инициал, чтобы их различать."
    )
}

fn wrong_hours() -> Text {
    text!(
        "the hours are for one week, so give a number from 0 to 168.",
        "часы задаются на неделю, поэтому нужно число от 0 до 168."
    )
}

fn unknown_day(part: &str) -> Text {
    let part = excerpt(part);
    text!(
        "“{part}” is not plainly a day. Name the days off, as in Sat, Sun or Mon-Wed or \
         2026-07-01.",
        "«{part}» не читается однозначно как день. Назовите выходные, например: Сб, Вс, или Пн-Ср, \
         или 2026-07-01."
    )
}

fn day_unused(part: &str) -> Text {
    let part = excerpt(part);
    text!(
        "the day off “{part}” is not used, since the demand names no such days.",
        "выходной «{part}» не учитывается: в таблице потребности нет таких дней."
    )
}

fn hours_unused() -> Text {
    text!(
        "Weekly hours are not used, since the periods have no times. Limit the shifts in a week \
         instead.",
        "Часы в неделю не учитываются: у периодов нет времени. Ограничьте вместо них число смен в \
         неделю."
    )
}

fn roster_counts_as_one_week() -> Text {
    text!(
        "The demand has no days, so each weekly limit holds for this roster as a whole.",
        "В таблице потребности нет дней, поэтому недельные нормы действуют на весь этот график."
    )
}

fn wrong_rest(axis: Axis) -> Text {
    match axis {
        Axis::Times => text!(
            "Write the rest between shifts with its unit, such as 11h.",
            "Запишите отдых между сменами с единицей измерения, например 11 ч."
        ),
        Axis::Days | Axis::Rows => text!(
            "The periods have no times, so the rest between shifts is a number of them, such as 1.",
            "У периодов нет времени, поэтому отдых между сменами задаётся их числом, например 1."
        ),
    }
}
