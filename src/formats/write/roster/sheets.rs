//! Writes a roster's plan as up to three sheets: the *rota* (a grid of people by days, if there are
//! staff), the shifts that are worked, and the *cover* (the people needed and at work in each
//! period).

use crate::formats::roster_backup::backup_of;
use crate::formats::write::plan::Language;
use crate::formats::write::sheets::{Sheet, SheetCell, SheetFormat, write_sheets_with_backup};
use crate::problem::Result;
use crate::roster::{OneMore, Roster, RosterPlan, RosterUnit, Rota, RotaRow};

/// The names, headings and fixed cells of the sheets in one language, grouped by sheet. Each array
/// of three has a wording for each unit of time: hours, days and periods.
struct Words {
    rota: &'static str,
    name: &'static str,
    /// The heading of the only column of shifts in a rota whose demand has no days.
    shifts_worked: &'static str,
    worked: [&'static str; 3],
    weekly_hours: &'static str,
    day_off: &'static str,
    /// The name of the rota's row of shifts that nobody can work.
    open_shifts: &'static str,

    shifts: &'static str,
    shift_headings: [&'static str; 7],
    staff_headings: [&'static str; 2],

    cover: &'static str,
    cover_headings: [&'static str; 4],
    spare: [&'static str; 3],
    short: [&'static str; 3],
    /// The heading of what one more person needed in a period would cost. The three fields after it
    /// are for the cells in which that cost is not an exact number.
    one_more: &'static str,
    at_most: &'static str,
    impossible: &'static str,
    not_known: &'static str,
}

const ENGLISH: Words = Words {
    rota: "Rota",
    name: "name",
    shifts_worked: "shifts",
    worked: ["hours", "days", "periods"],
    weekly_hours: "weekly limit",
    day_off: "off",
    open_shifts: "(open shifts)",
    shifts: "Shifts",
    shift_headings: ["day", "shift", "start", "end", "break", "people", "cost"],
    staff_headings: ["staff", "open"],
    cover: "Cover",
    cover_headings: ["day", "period", "needed", "at work"],
    spare: ["spare hours", "spare days", "spare periods"],
    short: ["short hours", "short days", "short periods"],
    one_more: "one more costs",
    at_most: "at most",
    impossible: "impossible",
    not_known: "not known",
};

const RUSSIAN: Words = Words {
    rota: "График",
    name: "имя",
    shifts_worked: "смены",
    worked: ["часов", "дней", "периодов"],
    weekly_hours: "норма в неделю",
    day_off: "выходной",
    open_shifts: "(открытые смены)",
    shifts: "Смены",
    shift_headings: [
        "день",
        "смена",
        "начало",
        "конец",
        "перерыв",
        "человек",
        "затраты",
    ],
    staff_headings: ["сотрудники", "не закрыто"],
    cover: "Покрытие",
    cover_headings: ["день", "период", "нужно", "на работе"],
    spare: ["лишних часов", "лишних дней", "лишних периодов"],
    short: ["не хватает часов", "не хватает дней", "не хватает периодов"],
    one_more: "ещё один стоит",
    at_most: "не более",
    impossible: "невозможно",
    not_known: "неизвестно",
};

impl Roster {
    /// A plan of this roster as a file. A workbook has the rota if there are staff, the shifts that
    /// are worked, and the cover. It also keeps the whole roster, for
    /// [`read_roster`](crate::formats::read_roster) and for the page. CSV has only the first sheet.
    ///
    /// # Errors
    /// As [`write_sheets`](crate::write_sheets).
    pub fn write_plan(
        &self,
        plan: &RosterPlan,
        format: SheetFormat,
        language: Language,
    ) -> Result<Vec<u8>> {
        let backup = backup_of(self, plan);
        write_sheets_with_backup(&roster_sheets(plan, language), format, Some(&backup))
    }
}

/// The sheets of a plan, in the order that the top of this file gives.
pub fn roster_sheets(plan: &RosterPlan, language: Language) -> Vec<Sheet> {
    let words = match language {
        Language::English => &ENGLISH,
        Language::Russian => &RUSSIAN,
    };
    let mut sheets = Vec::new();
    sheets.extend(plan.rota.as_ref().map(|rota| rota_sheet(rota, plan, words)));
    sheets.extend([shifts_sheet(plan, words), cover_sheet(plan, words)]);
    sheets
}

/// Picks the wording for the plan's unit of time.
fn in_unit([hours, days, periods]: [&'static str; 3], plan: &RosterPlan) -> &'static str {
    match plan.unit {
        RosterUnit::Hour => hours,
        RosterUnit::Day => days,
        RosterUnit::Period => periods,
    }
}

fn cells(texts: &[&str]) -> Vec<SheetCell> {
    texts.iter().map(|&text| text.into()).collect()
}

fn rota_sheet(rota: &Rota, plan: &RosterPlan, words: &Words) -> Sheet {
    let has_weekly_limits = rota.people.iter().any(|row| row.weekly_hours.is_some());
    let mut header = vec![words.name];
    for day in &rota.days {
        header.push(if day.is_empty() {
            words.shifts_worked
        } else {
            day
        });
    }
    header.push(in_unit(words.worked, plan));
    header.extend(has_weekly_limits.then_some(words.weekly_hours));
    let row_cells = |name: &str, row: &RotaRow| {
        let mut person_cells = cells(&[name]);
        for day in 0..rota.days.len() {
            let is_off = row.days_off.contains(&day);
            person_cells.push(if is_off {
                words.day_off.into()
            } else {
                row.on_day(day).into()
            });
        }
        person_cells.push(row.worked.into());
        person_cells.extend(row.weekly_hours.map(SheetCell::from));
        person_cells
    };
    let mut rows = vec![cells(&header)];
    rows.extend(rota.people.iter().map(|row| row_cells(&row.name, row)));
    if !rota.open.duties.is_empty() {
        rows.push(row_cells(words.open_shifts, &rota.open));
    }
    Sheet::new(words.rota, rows)
}

fn shifts_sheet(plan: &RosterPlan, words: &Words) -> Sheet {
    let mut rows = vec![cells(&words.shift_headings)];
    if plan.rota.is_some() {
        rows[0].extend(cells(&words.staff_headings));
    }
    for start in &plan.starts {
        let day = start.day.as_deref().unwrap_or_default();
        let mut row = cells(&[
            day,
            &start.name,
            &start.start,
            &start.end,
            &start.breaks.join(", "),
        ]);
        row.extend([start.people as f64, start.cost].map(SheetCell::from));
        if plan.rota.is_some() {
            row.push(start.staff.join(", ").into());
            row.push((start.people as f64 - start.staff.len() as f64).into());
        }
        rows.push(row);
    }
    Sheet::new(words.shifts, rows)
}

fn cover_sheet(plan: &RosterPlan, words: &Words) -> Sheet {
    let mut header = words.cover_headings.to_vec();
    header.extend([in_unit(words.spare, plan), in_unit(words.short, plan)]);
    header.extend(plan.rota.is_none().then_some(words.one_more));
    let mut rows = vec![cells(&header)];
    for period in &plan.periods {
        let mut row = cells(&[period.day.as_deref().unwrap_or_default(), &period.label]);
        let numbers = [
            period.needed as f64,
            period.present as f64,
            period.spare,
            period.short,
        ];
        row.extend(numbers.map(SheetCell::from));
        row.extend(
            period
                .one_more
                .map(|one_more| one_more_cell(one_more, words)),
        );
        rows.push(row);
    }
    Sheet::new(words.cover, rows)
}

/// The cell that says what one more person needed in a period would cost.
fn one_more_cell(OneMore { cost, proved }: OneMore, words: &Words) -> SheetCell {
    match (cost, proved) {
        (Some(cost), true) => SheetCell::from(cost),
        (Some(cost), false) => format!("{} {cost}", words.at_most).into(),
        (None, true) => words.impossible.into(),
        (None, false) => words.not_known.into(),
    }
}
