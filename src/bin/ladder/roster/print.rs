//! Prints a roster's plan as plain text. Its *rota* is the grid of staff by days, in which the row
//! "(open)" has the shifts that nobody can work.

use crate::report::{number, percent};
use crate::table::{self, printable};
use ladder_knapsack::roster::{Rota, RotaRow};
use ladder_knapsack::{OneMore, PeriodCover, RosterPlan, RosterUnit, Start, Status};
use std::io::{Result, Write};

/// How many days of a rota are printed side by side. A longer rota is printed in several blocks.
const DAYS_ACROSS: usize = 7;

/// Prints the verdict, the rota if there are staff, the shifts worked, and each period's cover.
pub fn plan(out: &mut impl Write, plan: &RosterPlan) -> Result<()> {
    let Some(verdict) = verdict(plan) else {
        return writeln!(out, "Stopped before any roster was found.");
    };
    let unit = match plan.unit {
        RosterUnit::Hour => "hours",
        RosterUnit::Day => "days",
        _ => "periods",
    };
    write!(out, "{verdict}\nSpare {unit}: {}.", rounded(plan.spare))?;
    if plan.short > 0.0 {
        write!(out, " Short: {}.", rounded(plan.short))?;
    }
    writeln!(out, "\n")?;
    if let Some(rota) = &plan.rota {
        write_rota(out, rota, unit)?;
    }
    let header = ["people", "shift", "start", "end", "break", "cost"];
    table::write(out, header, plan.starts.iter().map(start_row).collect())?;
    writeln!(out)?;
    let spare = format!("spare {unit}");
    let short = format!("short {unit}");
    let header = [
        "",
        "period",
        "needed",
        "at work",
        &spare,
        &short,
        "one more costs",
    ];
    table::write(out, header, plan.periods.iter().map(period_row).collect())
}

/// The opening sentences. `None` if there is no roster to show.
fn verdict(plan: &RosterPlan) -> Option<String> {
    let shifts = match plan.people {
        1 => "1 shift".to_owned(),
        people => format!("{people} shifts"),
    };
    if let Some(why) = &plan.why {
        let why = printable(&why.en);
        return Some(if plan.rota.is_some() && plan.short == 0.0 {
            format!("{why}\n")
        } else {
            format!("The demand cannot be met. {why}\n\nThis comes nearest, whatever it costs.")
        });
    }
    match &plan.solution.status {
        Status::Optimal(best) => Some(format!(
            "Least cost: {}, with {shifts}. No roster is cheaper.",
            number(best.objective)
        )),
        Status::Stopped(found) => {
            let cost = number(found.objective?);
            let within = found
                .gap
                .map(|gap| format!(", within {} of the least", percent(gap)));
            let within = within.unwrap_or_default();
            Some(format!(
                "Stopped. Best cost found: {cost}, with {shifts}{within}."
            ))
        }
        _ => None,
    }
}

/// The grid of people by days, with each person's time at work.
fn write_rota(out: &mut impl Write, rota: &Rota, unit: &str) -> Result<()> {
    /// The columns before the days: the time at work, and the name.
    const LEADING_COLUMNS: usize = 2;
    const COLUMNS: usize = LEADING_COLUMNS + DAYS_ACROSS;
    let open = (!rota.open.duties.is_empty()).then_some(&rota.open);
    for first_day in (0..rota.days.len()).step_by(DAYS_ACROSS) {
        let days: Vec<String> = rota.days[first_day..]
            .iter()
            .map(|day| printable(day))
            .collect();
        let header: [&str; COLUMNS] = std::array::from_fn(|column| match column {
            0 => unit,
            1 => "name",
            _ => days
                .get(column - LEADING_COLUMNS)
                .map_or("", String::as_str),
        });
        let line = |row: &RotaRow| {
            std::array::from_fn(|column| match column {
                0 if first_day == 0 => rounded(row.worked),
                0 => String::new(),
                1 if row.name.is_empty() => "(open)".to_owned(),
                1 => row.name.clone(),
                _ if row
                    .days_off
                    .contains(&(first_day + column - LEADING_COLUMNS)) =>
                {
                    "off".to_owned()
                }
                _ => printable(&row.on_day(first_day + column - LEADING_COLUMNS)),
            })
        };
        table::write(
            out,
            header,
            rota.people.iter().chain(open).map(line).collect(),
        )?;
        writeln!(out)?;
    }
    Ok(())
}

/// The table's row for some people who start one shift together.
fn start_row(start: &Start) -> [String; 6] {
    [
        start.people.to_string(),
        start.name.clone(),
        with_day(start.day.as_deref(), &start.start),
        printable(&start.end),
        printable(&start.breaks.join(", ")),
        number(start.cost),
    ]
}

fn period_row(period: &PeriodCover) -> [String; 7] {
    let blank_if_zero = |time: f64| {
        if time > 0.0 {
            rounded(time)
        } else {
            String::new()
        }
    };
    [
        String::new(),
        with_day(period.day.as_deref(), &period.label),
        period.needed.to_string(),
        period.present.to_string(),
        blank_if_zero(period.spare),
        blank_if_zero(period.short),
        period.one_more.map(one_more_text).unwrap_or_default(),
    ]
}

/// What it would cost to need one more person in a period, in words.
fn one_more_text(figure: OneMore) -> String {
    match (figure.cost, figure.proved) {
        (Some(cost), true) => number(cost),
        (Some(cost), false) => format!("at most {}", number(cost)),
        (None, true) => "impossible".to_owned(),
        (None, false) => "not known".to_owned(),
    }
}

/// A label with its day before it, if it has one, as in `Mon 07:00`.
fn with_day(day: Option<&str>, label: &str) -> String {
    printable(format!("{} {label}", day.unwrap_or_default()).trim())
}

/// A time, to two decimals.
fn rounded(time: f64) -> String {
    number((time * 100.0).round() / 100.0)
}
