//! Parses the text fields of a [`Shift`], such as its length `8h` and its starts `Mon–Fri 06:00`,
//! into a [`Pattern`]. What they mean depends on the demand, whose periods are times of day, whole
//! days or named rows.
//!
//! Times are in seconds, and a range is an array of its first and last value. A length in *rows* is
//! a number of the demand's periods. A *pause* is a break, since `break` is a keyword.

use super::values::{
    self, DAY, day_number, day_range, halves, hours_range, length_range, may_lack_pm, same_text,
    splits_at_spaces, time, time_range,
};
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::roster::clock::{HOUR, WEEK_DAYS, range_name};
use crate::roster::{
    Axis, DayKind, Demand, Length, Need, Pattern, Pause, Roster, RosterRules, Shift, Starts,
    is_day_in_range,
};

impl Roster {
    /// Reads the shifts' descriptions against the demand, and builds the problem.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) with a path such as `shifts[1].length`, or
    /// [`Code::TooLarge`](crate::Code::TooLarge).
    pub fn new(demand: Demand, shifts: &[Shift], rules: RosterRules) -> Result<Self> {
        Self::check_shift_count(shifts)?;
        let mut notes = Vec::new();
        let mut patterns = Vec::new();
        for (index, shift) in shifts.iter().enumerate() {
            let description = Description {
                index,
                shift,
                demand: &demand,
            };
            patterns.push(description.pattern(&mut notes)?);
        }
        Self::from_patterns(demand, shifts, patterns, rules, notes)
    }
}

/// A shift's description, with its index among the others.
struct Description<'a> {
    index: usize,
    shift: &'a Shift,
    demand: &'a Demand,
}

impl Description<'_> {
    fn error(&self, field: &str, fault: Text) -> Error {
        self.shift.error(self.index, field, fault)
    }

    /// Parses the shift. What had to be assumed is added to `notes`.
    fn pattern(&self, notes: &mut Vec<Text>) -> Result<Pattern> {
        let demand = self.demand;
        let spelled = self.shift.length.trim();
        let starts = parse_starts(&self.shift.starts, demand)
            .map_err(|part| self.error("starts", unknown_start(part, demand)))?;
        let mut pattern = if let Some(length) = values::length(spelled) {
            Pattern::new(length, starts)
        } else if let Some([shortest, longest]) = self.range_of_lengths(spelled, notes) {
            Pattern {
                longest: Some(longest),
                ..Pattern::new(shortest, starts)
            }
        } else {
            self.fixed_pattern(spelled, starts)?
        };
        let is_hourly = (demand.periods.iter()).all(|period| period.end - period.start == HOUR);
        if let (Length::Rows(rows), Axis::Times, false) = (pattern.length, demand.axis, is_hourly) {
            notes.push(self.shift.remark(self.index, counts_rows(rows)));
        }
        let pause = self.pause(&pattern)?;
        pattern.pauses.extend(pause);
        Ok(pattern)
    }

    /// The shortest and the longest length, if the shift's length is a range of lengths.
    ///
    /// `8h-12h` is ambiguous, since French and German write 08:00–12:00 that way. It is read as
    /// those fixed hours if a period of the demand starts within them, and otherwise as a range.
    fn range_of_lengths(&self, spelled: &str, notes: &mut Vec<Text>) -> Option<[Length; 2]> {
        let Some([first, second]) = hours_range(spelled) else {
            return length_range(spelled).map(|range| range.map(Length::Seconds));
        };
        let is_within = |period: &Need| (first..second).contains(&period.start.rem_euclid(DAY));
        let is_fixed = self.demand.periods.iter().any(is_within);
        let note = if is_fixed {
            read_as_fixed_hours(spelled, first, second)
        } else {
            read_as_lengths(spelled)
        };
        notes.push(self.shift.remark(self.index, note));
        (!is_fixed).then(|| [first, second].map(Length::Seconds))
    }

    /// A shift of named periods or whole days: one range of them, or a list such as `Mon, Wed-Fri`.
    fn pattern_of_periods(&self, spelled: &str, mut starts: Starts) -> Option<Pattern> {
        let demand = self.demand;
        let in_list = |separator: &str| {
            let parts = spelled.split(separator);
            parts
                .map(|part| period_range(part.trim(), demand))
                .collect::<Option<Vec<_>>>()
        };
        let ranges = match period_range(spelled, demand) {
            Some(range) => vec![range],
            None => in_list(" + ").or_else(|| in_list(","))?,
        };
        // The number of periods after which their names repeat: one day, unless the periods are
        // days.
        let cycle = (demand.periods.iter())
            .take_while(|period| demand.axis == Axis::Days || period.day == demand.periods[0].day)
            .count() as i64;
        let first = ranges[0][0];
        let mut pauses = Vec::new();
        // The shift's length so far in periods, the gaps between its ranges included.
        let mut rows = 0;
        for [from, to] in ranges {
            let gap = (from - first).rem_euclid(cycle) - rows;
            if gap < 0 {
                return None;
            }
            if gap > 0 {
                pauses.push(Pause::After(Length::Rows(gap), Some(Length::Rows(rows))));
            }
            rows += gap + (to - from).rem_euclid(cycle) + 1;
        }
        starts.periods.push([first; 2]);
        (rows <= cycle).then(|| Pattern {
            pauses,
            ..Pattern::new(Length::Rows(rows), starts)
        })
    }

    /// Parses the shift's field `break`. `None` if it is empty or `0`.
    fn pause(&self, pattern: &Pattern) -> Result<Option<Pause>> {
        let axis = self.demand.axis;
        let spelled = self.shift.pause.trim();
        if matches!(spelled, "" | "0") {
            return Ok(None);
        }
        if !pattern.pauses.is_empty() {
            return Err(self.error("break", second_break()));
        }
        // Where the length is a time, a bare number is refused: it could count rows, minutes or
        // hours.
        let is_clear = |pause: &Pause| match (*pause, pattern.length) {
            (Pause::At(..), _) => axis == Axis::Times,
            (Pause::After(length, after), Length::Seconds(_)) if axis == Axis::Times => {
                !matches!(length, Length::Rows(_)) && !matches!(after, Some(Length::Rows(_)))
            }
            _ => true,
        };
        match values::pause(spelled).filter(is_clear) {
            Some(pause) => Ok(Some(pause)),
            None => Err(self.error("break", unknown_break(axis))),
        }
    }

    /// The pattern of a shift whose length names its own start and end, such as
    /// `06:00–14:00`, `08:00–12:00, 14:00–18:00` or `Mon–Fri`.
    fn fixed_pattern(&self, spelled: &str, mut starts: Starts) -> Result<Pattern> {
        let demand = self.demand;
        let unknown = || self.error("length", unknown_length(spelled, demand.axis));
        let has_start = !(starts.times.is_empty() && starts.periods.is_empty());
        // A length that splits into two halves is a range, which has a start of its own.
        if has_start && halves(spelled).next().is_some() {
            return Err(self.error("starts", second_start()));
        }
        // A range of weekdays. Greater day numbers are dates.
        if let (Axis::Days, Some([first @ ..=WEEK_DAYS, last @ ..=WEEK_DAYS])) =
            (demand.axis, day_range(spelled))
        {
            starts.days = vec![[first; 2]];
            let days = (last - first).rem_euclid(WEEK_DAYS) + 1;
            return Ok(Pattern::new(Length::Seconds(days * DAY), starts));
        }
        if demand.axis != Axis::Times {
            return self.pattern_of_periods(spelled, starts).ok_or_else(unknown);
        }
        // The start and the end of each piece of work, in turn, counted from the first midnight.
        let mut boundaries: Vec<i64> = Vec::new();
        for part in spelled.split([',', ';', '+', '/', '&']).map(str::trim) {
            let [from, to] = time_range(part).ok_or_else(unknown)?;
            if may_lack_pm([from, to], part) {
                return Err(self.error("length", unclear_end(part)));
            }
            let start =
                (boundaries.last()).map_or(from, |last| last + (from - last).rem_euclid(DAY));
            // A piece that ends at the time when it starts lasts a whole day.
            let duration = (to - from - 1).rem_euclid(DAY) + 1;
            boundaries.extend([start, start + duration]);
        }
        let seconds = boundaries[boundaries.len() - 1] - boundaries[0];
        if seconds > DAY {
            return Err(unknown());
        }
        starts.times.push([boundaries[0] % DAY; 2]);
        let gaps = boundaries[1..].chunks_exact(2);
        Ok(Pattern {
            pauses: gaps.map(|gap| Pause::At(gap[0], gap[1] - gap[0])).collect(),
            ..Pattern::new(Length::Seconds(seconds), starts)
        })
    }
}

/// The indices of the first and the last period of a range such as `3`, `1–3` or `Mon–Fri`. If
/// several periods have the same name, the earliest is taken.
fn period_range(text: &str, demand: &Demand) -> Option<[i64; 2]> {
    let index = |name: &str| {
        let day = day_number(name);
        let found = demand.periods.iter().position(|period| match period.day {
            Some(period_day) if demand.axis == Axis::Days => {
                day.is_some_and(|day| is_day_in_range(demand.days[period_day].number, [day; 2]))
            }
            _ => same_text(&period.label, name),
        });
        found.map(|index| index as i64)
    };
    index(text)
        .map(|only| [only; 2])
        .or_else(|| halves(text).find_map(|[first, last]| Some([index(first)?, index(last)?])))
}

/// Reads when a shift may start. The error is the part that was not understood.
fn parse_starts<'a>(text: &'a str, demand: &Demand) -> std::result::Result<Starts, &'a str> {
    let mut starts = Starts::default();
    let mut has_day_with_time = false;
    let parts = text.split([',', ';']).map(str::trim);
    for part in parts.filter(|part| !part.is_empty()) {
        if add_start(&mut starts, part, demand).is_some() {
            continue;
        }
        // This part may be a day and a time, as in “Mon 06:00”. Only one part may: days and times
        // are kept as two lists, which cannot express “Mon 06:00, Tue 14:00”.
        if has_day_with_time {
            return Err(part);
        }
        has_day_with_time = true;
        let is_known = |text| add_start(&mut Starts::default(), text, demand).is_some();
        let pair = splits_at_spaces(part).find(|pair| pair.iter().all(|text| is_known(text)));
        for text in pair.ok_or(part)? {
            add_start(&mut starts, text, demand).ok_or(part)?;
        }
    }
    Ok(starts)
}

/// Adds one day, time or period, or a range of them. `None` if the text is none of these.
fn add_start(starts: &mut Starts, part: &str, demand: &Demand) -> Option<()> {
    let days = (day_number(part).map(|day| [day; 2])).or_else(|| day_range(part));
    let suits_demand = |days: &[i64; 2]| match demand.day_kind() {
        Some(DayKind::Date) => true,
        Some(DayKind::Weekday) => days[0] <= WEEK_DAYS,
        _ => false,
    };
    if let Some(days) = days.filter(suits_demand) {
        starts.days.push(days);
    } else if demand.axis == Axis::Times {
        let times = (time(part, true).map(|time| [time; 2])).or_else(|| time_range(part))?;
        starts.times.push(times.map(|time| time % DAY));
    } else {
        starts.periods.push(period_range(part, demand)?);
    }
    Some(())
}

fn unknown_start(part: &str, demand: &Demand) -> Text {
    let part = excerpt(part);
    let first = demand.name(0);
    match demand.axis {
        Axis::Times if demand.days.is_empty() => text!(
            "“{part}” is not a time of day, and the demand has no days. Write starts as 06:00, \
             14:00 or as 08:00–10:00.",
            "«{part}» — не время суток, а дней в таблице нет. Запишите начала так: 06:00, 14:00 \
             или 08:00–10:00."
        ),
        Axis::Times => text!(
            "“{part}” is not understood. Write the days once and then the times, as in Mon–Fri \
             06:00, 14:00.",
            "не удалось понять «{part}». Укажите сначала дни, затем время, например: Пн–Пт 06:00, \
             14:00."
        ),
        _ => text!(
            "“{part}” is none of the periods. Name them as the demand does, such as {first}.",
            "периода «{part}» нет. Называйте периоды как в таблице, например {first}."
        ),
    }
}

fn unknown_length(spelled: &str, axis: Axis) -> Text {
    let shown = excerpt(spelled);
    match axis {
        _ if spelled.is_empty() => text!("give its length.", "укажите её длительность."),
        Axis::Times => text!(
            "“{shown}” is not a length. Write 8h, 7h30 or 06:00–14:00.",
            "«{shown}» — не длительность. Запишите так: 8 ч, 7 ч 30 мин или 06:00–14:00."
        ),
        _ => text!(
            "“{shown}” does not suit periods with no times. Write a number of rows, such as 5, or \
             the first and last period.",
            "«{shown}» не подходит к периодам без времени. Запишите число строк, например 5, или \
             первый и последний период."
        ),
    }
}

fn unknown_break(axis: Axis) -> Text {
    match axis {
        Axis::Times => text!(
            "write the break as 30m, 30m after 4h or 12:00–12:30.",
            "запишите перерыв так: 30 мин, 30 мин через 4 ч или 12:00–12:30."
        ),
        _ => text!(
            "write the break in rows, as 1 or 1 after 2.",
            "запишите перерыв числом строк: 1 или 1 через 2."
        ),
    }
}

fn unclear_end(hours: &str) -> Text {
    let hours = excerpt(hours);
    text!(
        "“{hours}” may end in the afternoon or the next morning. Write its end as 17:00 or 05:00.",
        "«{hours}» может кончаться и днём, и на следующее утро. Запишите конец как 17:00 или 05:00."
    )
}

fn read_as_fixed_hours(spelled: &str, start: i64, end: i64) -> Text {
    text!(
        "“{spelled}” is read as the hours {hours}. For a range of lengths, write {first} to \
         {second} hours.",
        "«{spelled}» читается как часы {hours}. Если это длительность, напишите: от {first} до \
         {second} часов.",
        spelled = excerpt(spelled),
        hours = range_name(start, end),
        first = start / HOUR,
        second = end / HOUR
    )
}

fn read_as_lengths(spelled: &str) -> Text {
    text!(
        "“{spelled}” is read as a range of lengths, since the demand has no such hours.",
        "«{spelled}» читается как длительность «от и до»: таких часов в таблице потребности нет.",
        spelled = excerpt(spelled)
    )
}

fn counts_rows(rows: i64) -> Text {
    text!(
        "a bare {rows} counts rows of the demand. For hours, write {rows}h.",
        "{rows} без единицы измерения — это число строк таблицы. Если это часы, напишите {rows} ч."
    )
}

fn second_break() -> Text {
    text!(
        "its hours have a break already. Leave this one out.",
        "в её часах уже есть перерыв. Уберите этот."
    )
}

fn second_start() -> Text {
    text!(
        "its hours already say when it starts. Keep only days here, or give its length as 8h.",
        "начало уже задано её часами. Оставьте здесь только дни или задайте длительность как 8 ч."
    )
}
