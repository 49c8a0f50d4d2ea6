//! `ladder roster`: the cheapest shifts that cover a table of periods and people needed.
//!
//! With a list of staff, the plan also has a *rota*: which person works which shift. A shift that
//! nobody can work is *open*.

mod print;

use crate::failure::{Failure, Outcome, exit_code, print_message};
use crate::files::{check_not_input, extension, json, load, save};
use crate::input::{Input, parse_column};
use crate::output;
use crate::progress::ProgressLine;
use crate::reading::{Deadline, Reader, read_with, with_file_name};
use crate::report::number;
use crate::solve::parse_seconds;
use ladder_knapsack::formats::{read_roster, read_staff};
use ladder_knapsack::{
    Column, Error, Language, Roster, RosterPlan, RosterRules, Shift, SolveOptions, Status,
    TableLayout, read_demand, read_shifts,
};
use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The default time limit for a roster with staff. Proving such a roster optimal can take very
/// long.
const STAFF_TIME: Duration = Duration::from_secs(10);
/// The default time limit, over all periods, for finding what it would cost to need one more person
/// in a period.
const ONE_MORE_TIME: Duration = Duration::from_secs(5);
/// The time limit for solving the roster again as a pattern that repeats. It is short, since the
/// result is only a note.
const REPEATING_TIME: Duration = Duration::from_secs(2);

/// The ids of the shared reading flags that apply to a demand table. The help hides the others,
/// except `--explain`.
const DEMAND_FLAGS: [&str; 11] = [
    "sheet", "cells", "header", "year", "skip", "only", "hidden", "encoding", "dates", "decimal",
    "periods",
];

#[derive(clap::Args)]
#[command(mut_args = adapt_flag_to_demand)]
pub struct Args {
    /// A kind of shift: 5 rows, 8h, 06:00-14:00 or "4 to 8 hours", then any cost (1 unless told),
    /// as in 8h=100, or =15/h by the hour; may be repeated
    #[arg(long, value_name = "LENGTH[=COST]", value_parser = parse_shift)]
    shift: Vec<Shift>,
    /// A table of shifts, with columns such as shift, start, end or length, cost, break, days, min
    /// and max
    #[arg(long, value_name = "FILE")]
    shifts: Option<PathBuf>,
    /// A table of staff, with a name for each and any of weekly hours, weekly shifts, days off and
    /// pins
    #[arg(long, value_name = "FILE")]
    staff: Option<PathBuf>,
    /// The least time between two shifts of one person, such as 11h
    #[arg(long, value_name = "LENGTH", requires = "staff")]
    rest: Option<String>,
    /// The pattern repeats, so a shift runs on from the last period into the first
    #[arg(long)]
    cyclic: bool,
    /// Let the cover fall short, at this cost for each person and hour (or day, or period, where
    /// there are no times)
    #[arg(long, value_name = "COST")]
    short_cost: Option<f64>,
    /// The column of the people needed: a heading, or a number from 1
    #[arg(long, value_name = "COLUMN", value_parser = parse_column)]
    needed: Option<Column>,
    /// Print the solution alone, as JSON, with the roster's own fields
    #[arg(long)]
    json: bool,
    /// Stop after this long in all, with the best roster so far [default: none, but 10 with staff
    /// and 5 for the costs of one more person]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
    /// Also write the roster: to a .csv, .xlsx, .ics or .json file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For a calendar, the date on which a roster without dates begins, such as 2026-07-06
    #[arg(long, value_name = "DATE", requires = "output")]
    first_day: Option<String>,
    #[command(flatten)]
    input: Input,
}

/// Adapts a shared flag's help to a demand table, or hides the flag if it has no use there.
fn adapt_flag_to_demand(arg: clap::Arg) -> clap::Arg {
    match arg.get_id().as_str() {
        "file" => arg
            .value_name("DEMAND")
            .help("A table of periods and the people needed in each; - is standard input"),
        id if arg.get_help_heading().is_some()
            && id != "explain"
            && !DEMAND_FLAGS.contains(&id) =>
        {
            arg.hide(true)
        }
        _ => arg,
    }
}

/// Parses the value of `--shift`.
fn parse_shift(word: &str) -> Result<Shift, &'static str> {
    let Some((length, cost)) = word.split_once('=') else {
        return Ok(Shift::new(word));
    };
    let bad_cost = "give the cost as a number, as in 8h=120.50, or by the hour, as in 8h=15/h";
    let shift = Shift::new(length);
    // On a command line a point is always the decimal mark.
    match cost.trim().parse() {
        Ok(cost) => Ok(shift.cost(cost)),
        Err(_) if cost.contains('/') => shift.cost_from_text(cost).map_err(|_| bad_cost),
        Err(_) => Err(bad_cost),
    }
}

/// Runs `ladder roster`.
pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    if let Some(path) = &args.output {
        check_output(args, path)?;
    }
    let deadline = Deadline::after(args.time_limit).reported_as(args.json, None);
    let roster = build_roster(args, deadline)?;
    let plan = solve(&roster, deadline)?;
    if let Some(path) = &args.output {
        write_file(args, path, &roster, &plan)?;
    }
    if args.json {
        if let Some(why) = &plan.why {
            print_message("note", &why.en);
        }
        out.write_all(json(&plan)?.as_bytes())?;
    } else {
        print::plan(out, &plan)?;
    }
    Ok(exit_code(&plan.solution))
}

/// Fails if the output's extension is unknown, or if writing it would replace an input.
fn check_output(args: &Args, path: &Path) -> Outcome<()> {
    if !["csv", "xlsx", "ics", "json"].contains(&extension(path).as_str()) {
        return Err(Failure::Message(
            "The name after --output must end in .csv, .xlsx, .ics or .json.".into(),
        ));
    }
    for (list, kind) in [(&args.shifts, "shifts"), (&args.staff, "staff")] {
        if let Some(list) = list
            .as_ref()
            .filter(|list| output::would_replace(list, path))
        {
            return Err(Failure::Message(format!(
                "The output would replace the {kind}, {}. Give it another name.",
                list.display()
            )));
        }
    }
    check_not_input(&args.input, path)
}

/// Solves the roster, and finds what one more person needed in each period would cost, all before
/// the deadline. It prints the notes.
fn solve(roster: &Roster, deadline: Deadline) -> Outcome<RosterPlan> {
    // All the solves share one line of progress, so that Ctrl+C stops them all.
    let progress_line = RefCell::new(ProgressLine::new());
    let options = |limit: Option<Duration>| {
        let options = SolveOptions::default()
            .on_progress(|progress| progress_line.borrow_mut().show(progress));
        match limit {
            Some(limit) => options.time_limit(limit),
            None => options,
        }
    };
    let default_limit = roster.has_staff().then_some(STAFF_TIME);
    let mut plan = roster.solve(options(deadline.left().or(default_limit)))?;
    let mut notes: Vec<String> = plan.notes.iter().map(|note| note.en.clone()).collect();
    if let Some(repeating) = roster.repeating() {
        let limit = deadline
            .left()
            .map_or(REPEATING_TIME, |left| REPEATING_TIME.min(left / 2));
        notes.push(repeating_note(
            &repeating.solve(options(Some(limit)))?,
            roster.has_staff(),
        ));
    }
    roster.one_more(&mut plan, options(deadline.left().or(Some(ONE_MORE_TIME))))?;
    drop(progress_line);
    for note in notes {
        print_message("note", &note);
    }
    Ok(plan)
}

/// Says that the roster does not repeat, and what it would cost if it did.
fn repeating_note(repeating: &RosterPlan, has_staff: bool) -> String {
    let staff_remark = if has_staff { ", whoever works it" } else { "" };
    let outcome = match &repeating.solution.status {
        Status::Optimal(best) => format!(
            ": the least cost is then {}{staff_remark}",
            number(best.objective)
        ),
        Status::Stopped(found) => (found.objective)
            .map(|cost| {
                format!(
                    ": the least cost is then at most {}{staff_remark}",
                    number(cost)
                )
            })
            .unwrap_or_default(),
        _ => String::new(),
    };
    format!(
        "No shift runs on from the last period into the first. If the pattern repeats, add \
         --cyclic{outcome}."
    )
}

/// Reads the demand, the shifts and any staff, and builds the roster.
fn build_roster(args: &Args, deadline: Deadline) -> Outcome<Roster> {
    let input = &args.input;
    if input.capacity.is_some() || input.capacity_file.is_some() {
        return Err(Failure::Message(
            "A roster has no capacity. Limit a shift in the column “max” of --shifts.".into(),
        ));
    }
    let bytes = load(&input.file)?;
    let has_shifts = args.shifts.is_some() || !args.shift.is_empty();
    if !has_shifts && let Some(saved) = read_roster(&bytes).map_err(without_path)? {
        if args.cyclic || args.short_cost.is_some() {
            return Err(Failure::Message(
                "This workbook holds a whole roster, with its own rules. Leave out --cyclic and \
                 --short-cost, or describe the shifts as well."
                    .into(),
            ));
        }
        return with_staff(saved, args, deadline);
    }

    let mut options = with_file_name(input.options(), &input.file);
    if let Some(column) = &args.needed {
        options = options.needed(column.clone());
    }
    // A demand table may mark its own shifts, in a grid beside the people needed.
    let shifts_in_demand =
        (!has_shifts).then(|| (bytes.clone(), options.clone().layout(TableLayout::Demand)));
    let demand = read_with(deadline, bytes, options, input.explain, "", read_demand)?;
    let mut shifts = match (&args.shifts, shifts_in_demand) {
        (Some(path), _) => read_list(args, deadline, path, "shifts", read_shifts)?,
        (None, Some((bytes, options))) => {
            match read_with(deadline, bytes, options, input.explain, "", read_shifts) {
                Err(Failure::Refused(refusal)) if refusal.error.path() == Some("shifts") => {
                    return Err(no_shifts());
                }
                shifts => shifts?,
            }
        }
        (None, None) => Vec::new(),
    };
    shifts.extend_from_slice(&args.shift);
    let mut rules = RosterRules::default().cyclic(args.cyclic);
    if let Some(cost) = args.short_cost {
        rules = rules.short_cost(cost);
    }
    with_staff(
        Roster::new(demand, &shifts, rules).map_err(without_path)?,
        args,
        deadline,
    )
}

/// Adds the staff of `--staff` to the roster, if that flag was given.
fn with_staff(roster: Roster, args: &Args, deadline: Deadline) -> Outcome<Roster> {
    let Some(path) = &args.staff else {
        return Ok(roster);
    };
    let staff = read_list(args, deadline, path, "staff", read_staff)?;
    let rest = args.rest.as_deref().unwrap_or_default();
    roster.with_staff(&staff, rest).map_err(without_path)
}

/// Reads the list of shifts or of staff.
fn read_list<T: Send + 'static>(
    args: &Args,
    deadline: Deadline,
    path: &Path,
    kind: &str,
    reader: Reader<T>,
) -> Outcome<T> {
    let options = with_file_name(args.input.text_options(), path);
    let error_prefix = format!("In the list of {kind}: ");
    read_with(
        deadline,
        load(path)?,
        options,
        args.input.explain,
        &error_prefix,
        reader,
    )
}

/// Turns an error into a failure that suggests no flag. An error's *path* names the input at fault,
/// and a flag is usually suggested from it. Here it names a field of the library instead.
fn without_path(error: Error) -> Failure {
    Failure::Message(error.to_string())
}

fn no_shifts() -> Failure {
    Failure::Message("Describe the shifts, with --shift 8h=100 or with --shifts FILE.".into())
}

/// Writes the plan in the format of the path's extension. If no roster was found, and there is no
/// rota with open shifts either, the file is written only if it is JSON.
fn write_file(args: &Args, path: &Path, roster: &Roster, plan: &RosterPlan) -> Outcome<()> {
    let extension = extension(path);
    if extension == "json" {
        return save(path, json(plan)?);
    }
    let is_found = match &plan.solution.status {
        Status::Optimal(_) => true,
        Status::Stopped(found) => found.x.is_some(),
        _ => false,
    };
    // A rota with open shifts is still useful, so it is written.
    let has_open_shifts = plan
        .rota
        .as_ref()
        .is_some_and(|rota| !rota.open.duties.is_empty());
    if !is_found && !has_open_shifts {
        print_message(
            "note",
            &format!("There is no roster, so {} was not written.", path.display()),
        );
        return Ok(());
    }
    if extension != "ics" {
        return save(
            path,
            roster.write_plan(plan, extension.parse()?, Language::English)?,
        );
    }
    let calendar = plan
        .to_calendar(args.first_day.as_deref())
        .map_err(|error| match error.path() {
            Some("from") => Failure::Message(format!("{error} Give it with --first-day.")),
            _ => without_path(error),
        })?;
    save(path, calendar)
}
