//! Prints a plan of bookings as plain text. Throughout, `x` is the selection: the accepted copies
//! of each request.

use crate::report::{headline, items, number, selection, write_truncated_table};
use crate::table::printable;
use ladder_knapsack::rooms::{AddedRoom, BookingPlan};
use ladder_knapsack::{PinCost, Problem, Report};
use serde::Serialize;
use std::io::{Result, Write};

/// A plan with its reasons and its what-if figures. It serialises as the output of `--json`.
#[derive(Serialize)]
pub struct ExplainedPlan {
    #[serde(flatten)]
    pub plan: BookingPlan,
    /// Each request's rooms and reason, and each period's gain from one more room. It is `None`
    /// where there is no selection.
    #[serde(flatten)]
    pub report: Option<Report>,
    /// For each type of room, what one more such room in every period would add to the total.
    pub season: Vec<AddedRoom>,
}

/// Prints the plan. Each of its lists is cut after `max_rows` rows.
pub fn print(
    out: &mut impl Write,
    problem: &Problem,
    explained: &ExplainedPlan,
    max_rows: usize,
) -> Result<()> {
    if let Some(broken) = &explained.plan.broken {
        let reason = printable(&broken.reason.en);
        return writeln!(out, "These promises cannot all be kept. {reason}");
    }
    let plan = &explained.plan.plan;
    headline(out, problem, &plan.solution)?;
    let (Some(x), Some(report)) = (selection(&plan.solution), &explained.report) else {
        return Ok(());
    };
    let accepted = x.iter().filter(|&&copies| copies > 0).count();
    write!(out, "Accepted {accepted} of {} requests.", x.len())?;
    if let Some(occupancy) = plan.occupancy {
        write!(out, " Occupancy is {:.1}%.", 100.0 * occupancy)?;
    }
    writeln!(out)?;
    if let Some(pins) = &plan.pins {
        print_pins(out, problem, pins)?;
    }
    for added in &explained.season {
        print_added_room(out, added)?;
    }
    print_accepted(out, problem, x, report, max_rows)?;
    print_refused(out, problem, x, report, max_rows)?;
    print_scarce_periods(out, problem, report, max_rows)
}

/// The words to print after a figure whose search ran out of time. A proved figure gets none.
fn unproved_remark(is_proved: bool) -> &'static str {
    if is_proved {
        ""
    } else {
        ", as far as the search got"
    }
}

/// Prints what the pins (the promised and the struck requests) cost against a plan without them,
/// and which requests they push out and let in.
fn print_pins(out: &mut impl Write, problem: &Problem, pins: &PinCost) -> Result<()> {
    writeln!(
        out,
        "The pins cost {}{}. Out: {}. In: {}.",
        number(pins.cost),
        unproved_remark(pins.proved),
        items(problem, &pins.displaced),
        items(problem, &pins.admitted)
    )
}

fn print_added_room(
    out: &mut impl Write,
    AddedRoom { group, total, .. }: &AddedRoom,
) -> Result<()> {
    let Some(gain) = total.gain.map(number) else {
        return Ok(());
    };
    let kind = group
        .as_ref()
        .map(|group| format!(" ({})", printable(group)));
    let exactly = if total.proved { "exactly " } else { "" };
    writeln!(
        out,
        "One more room{} throughout adds {exactly}{gain}{}.",
        kind.unwrap_or_default(),
        unproved_remark(total.proved)
    )
}

fn print_accepted(
    out: &mut impl Write,
    problem: &Problem,
    x: &[u64],
    report: &Report,
    max_rows: usize,
) -> Result<()> {
    let has_copies = x.iter().any(|&copies| copies > 1);
    let row = |item: usize| {
        [
            (item + 1).to_string(),
            problem.item_name(item).unwrap_or_default().to_owned(),
            number(problem.value(item)),
            if has_copies {
                x[item].to_string()
            } else {
                String::new()
            },
            printable(&report.rooms[item]),
        ]
    };
    writeln!(out, "\nAccepted:")?;
    let accepted = (0..x.len()).filter(|&item| x[item] > 0);
    write_truncated_table(
        out,
        ["no.", "name", "value", "count", "room"],
        accepted,
        max_rows,
        row,
    )
}

fn print_refused(
    out: &mut impl Write,
    problem: &Problem,
    x: &[u64],
    report: &Report,
    max_rows: usize,
) -> Result<()> {
    let mut refused = (0..x.len()).filter(|&item| x[item] == 0).peekable();
    if refused.peek().is_some() {
        writeln!(out, "\nRefused:")?;
    }
    for item in refused.by_ref().take(max_rows) {
        let name = problem.item_name(item);
        let label = name.map_or_else(|| format!("no. {}", item + 1), printable);
        let reason = report.reasons[item]
            .as_ref()
            .map_or("", |reason| &reason.en);
        let value = number(problem.value(item));
        writeln!(out, "{label} ({value}): {}", printable(reason))?;
    }
    match refused.count() {
        0 => Ok(()),
        rest => writeln!(out, "… and {rest} more (--all shows them)"),
    }
}

/// Prints the periods in which one more room would add something, the greatest gain first.
fn print_scarce_periods(
    out: &mut impl Write,
    problem: &Problem,
    report: &Report,
    max_rows: usize,
) -> Result<()> {
    let gain = |limit: usize| report.gains[limit].unwrap_or(0.0);
    let mut scarce: Vec<usize> = (0..problem.limit_count())
        .filter(|&limit| gain(limit) > 0.0)
        .collect();
    scarce.sort_by(|&one, &other| gain(other).total_cmp(&gain(one)));
    if !scarce.is_empty() {
        writeln!(out, "\nOne more room in a single period adds exactly:")?;
    }
    let row = |limit: usize| {
        [
            (limit + 1).to_string(),
            problem.limit_name(limit).unwrap_or_default().to_owned(),
            number(gain(limit)),
        ]
    };
    write_truncated_table(
        out,
        ["period", "name", "adds"],
        scarce.into_iter(),
        max_rows,
        row,
    )
}
