//! `ladder plan`: who is accepted, in which room, and why the others are not.
//!
//! A *pin* fixes the decision on a request: a promised one must be accepted, and a struck one must
//! be refused.

use crate::failure::{Failure, Outcome, exit_code, print_message};
use crate::files::{check_not_input, extension, json, load, save};
use crate::output::would_replace;
use crate::plan_reading::{read_counted, read_named};
use crate::plan_text::{ExplainedPlan, print};
use crate::reading::{Deadline, read_with, with_file_name};
use crate::report::{max_table_rows, selection};
use crate::solve::Solve;
use clap::Args;
use ladder_knapsack::formats::{Bookings, RequestColumns};
use ladder_knapsack::rooms::Room;
use ladder_knapsack::{Language, Method, Problem, SheetFormat, SolveOptions};
use std::io::Write;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The time limit for finding the reasons of a plan that needed a search, or that has named rooms.
/// The same limit applies again to finding what one more room would add.
const EXPLANATION_TIME_LIMIT: Duration = Duration::from_secs(10);
/// The heading in the help over the flags for named rooms.
const ROOMS_HEADING: &str = "Named rooms";

#[derive(Args)]
#[command(mut_arg("output", |arg| arg.help(
    "Also write the plan beside your own columns: to a .csv, .xlsx or .json file"
)))]
#[command(mut_arg("json", |arg| arg.help("Print the plan alone, as JSON")))]
#[command(mut_arg("method", |arg| arg.help("As in ladder solve [default: auto]")))]
pub struct PlanArgs {
    /// Accept this request whatever it costs: its name, or else its number from 1; may be repeated
    #[arg(long, value_name = "REQUEST")]
    promise: Vec<String>,
    /// Refuse this request; may be repeated
    #[arg(long, value_name = "REQUEST")]
    strike: Vec<String>,
    /// Promise the requests with this value. With --rooms, one whose row names a room keeps it; may
    /// be repeated
    #[arg(long, value_name = "COLUMN=VALUE")]
    confirmed: Vec<String>,
    /// The language of the written headings and reasons: en or ru
    #[arg(long, default_value = "en")]
    language: Language,
    #[command(flatten)]
    solve: Solve,

    /// A table with a row for each room: its name, and any of type, seats and closed. It replaces
    /// --capacity
    #[arg(long, value_name = "FILE", help_heading = ROOMS_HEADING)]
    #[arg(conflicts_with_all = ["capacity", "capacity_file", "method", "pairs"])]
    rooms: Option<PathBuf>,
    /// The column of the type of room that a request needs, or "none"
    #[arg(long = "type", value_name = "COLUMN", requires = "rooms", help_heading = ROOMS_HEADING)]
    kind: Option<String>,
    /// The column of a request's people, several joined by +, or "none"
    #[arg(long, value_name = "COLUMN", requires = "rooms", help_heading = ROOMS_HEADING)]
    people: Option<String>,
    /// The column of the room that a request has been given, or "none"
    #[arg(long, value_name = "COLUMN", requires = "rooms", help_heading = ROOMS_HEADING)]
    room: Option<String>,
    /// Let a request have a better type: one that comes later in the list of rooms
    #[arg(long, requires = "rooms", help_heading = ROOMS_HEADING)]
    upgrade: bool,
    /// Keep a room free between stays: so many nights, or minutes where there are times of day
    #[arg(long, value_name = "N", requires = "rooms", help_heading = ROOMS_HEADING)]
    gap: Option<u32>,
}

/// Runs `ladder plan`.
pub fn run(args: PlanArgs, out: &mut impl Write) -> Outcome {
    let output = args.solve.output.clone();
    let format = output.as_deref().map(|path| args.format_of(path));
    let format = format.transpose()?.flatten();
    let deadline = args.solve.deadline();
    // The bookings and the plan are never dropped: freeing their many names is slow, and the
    // program is about to end.
    let bookings = ManuallyDrop::new(args.bookings(deadline)?);
    if output.is_some() {
        // JSON output is checked as if it were CSV: it holds the same reasons, and takes as much
        // memory.
        bookings.check_fits(format.unwrap_or(SheetFormat::Csv))?;
    }
    let explained = ManuallyDrop::new(args.explain_plan(&bookings, deadline)?);

    match (&output, format, &explained.report) {
        (None, ..) => {}
        (Some(path), None, _) => save(path, json(&*explained)?)?,
        (Some(path), Some(format), Some(report)) => {
            save(
                path,
                bookings.write(&explained.plan, report, format, args.language)?,
            )?;
        }
        (Some(path), ..) => print_message(
            "note",
            &format!("There is no plan, so {} was not written.", path.display()),
        ),
    }
    if args.solve.json {
        serde_json::to_writer(&mut *out, &*explained).map_err(std::io::Error::from)?;
        writeln!(out)?;
    } else {
        print(
            out,
            bookings.problem(),
            &explained,
            max_table_rows(args.solve.all),
        )?;
    }
    Ok(exit_code(&explained.plan.plan.solution))
}

impl PlanArgs {
    /// The kind of spreadsheet that `--output` names, or `None` for JSON. Fails if the output would
    /// replace an input.
    fn format_of(&self, output: &Path) -> Outcome<Option<SheetFormat>> {
        check_not_input(&self.solve.input, output)?;
        if let Some(rooms) = self
            .rooms
            .as_ref()
            .filter(|rooms| would_replace(rooms, output))
        {
            return Err(Failure::Message(format!(
                "The output would replace the input, {}. Give it another name.",
                rooms.display()
            )));
        }
        match extension(output).as_str() {
            "json" => Ok(None),
            other => other.parse().map(Some).map_err(|_| {
                Failure::Message("The name after --output must end in .csv, .xlsx or .json.".into())
            }),
        }
    }

    /// The requests and the rooms, with the pins and the rules that the flags give.
    fn bookings(&self, deadline: Deadline) -> Outcome<Bookings> {
        let rooms = self.read_rooms(deadline)?;
        let input = &self.solve.input;
        let mut columns = RequestColumns::default();
        columns.kind = self.kind.clone();
        columns.people = self.people.clone();
        columns.room = self.room.clone();
        columns.confirmed = self.confirmed.clone();
        let mut bookings = if rooms.is_empty() {
            read_counted(input, &columns, deadline)?
        } else {
            read_named(input, rooms, &columns, deadline)?
        };
        if self.upgrade {
            bookings.allow_upgrades();
        }
        if let Some(gap) = self.gap {
            bookings.leave_gap(gap);
        }
        let promised = request_numbers(bookings.problem(), &self.promise)?;
        let struck = request_numbers(bookings.problem(), &self.strike)?;
        bookings.pins = bookings.pins.promise(promised).strike(struck);
        Ok(bookings)
    }

    /// The rooms that `--rooms` names. There are none without it.
    fn read_rooms(&self, deadline: Deadline) -> Outcome<Vec<Room>> {
        let Some(path) = &self.rooms else {
            return Ok(Vec::new());
        };
        let input = &self.solve.input;
        let mut options = with_file_name(input.text_options(), path);
        if let Some(order) = input.dates {
            options = options.dates(order);
        }
        let error_prefix = "In the list of rooms: ";
        let reader = ladder_knapsack::formats::read_rooms;
        read_with(
            deadline,
            load(path)?,
            options,
            input.explain,
            error_prefix,
            reader,
        )
    }

    /// The plan, the reasons for its refusals, and what one more room of each type would add. All
    /// are found within the one time limit.
    fn explain_plan(&self, bookings: &Bookings, deadline: Deadline) -> Outcome<ExplainedPlan> {
        let plan = bookings.plan(self.solve.options(deadline))?;
        let solution = &plan.plan.solution;
        let mut report = None;
        let mut added_rooms = Vec::new();
        if selection(solution).is_some() {
            let is_searched = solution.method == Method::Search || plan.has_named_rooms();
            let options_with_time_divided_by = |divisor: u32| {
                let share = deadline.left().map(|left| left / divisor);
                let cap = is_searched.then_some(EXPLANATION_TIME_LIMIT);
                let limit = share.into_iter().chain(cap).min();
                limit.map_or_else(SolveOptions::default, |limit| {
                    SolveOptions::default().time_limit(limit)
                })
            };
            // Reasons that are found by a search would use all the time that they are given, so
            // they get half of what is left. The others are computed exactly, and need no such
            // limit.
            let divisor = if is_searched { 2 } else { 1 };
            report = Some(bookings.report(&plan, options_with_time_divided_by(divisor))?);
            added_rooms = bookings.added_rooms(&plan, options_with_time_divided_by(1))?;
        }
        Ok(ExplainedPlan {
            plan,
            report,
            season: added_rooms,
        })
    }
}

/// The number, from 1, of the request that each word names. A word is tried as a name first, and
/// then as a number.
fn request_numbers(problem: &Problem, words: &[String]) -> Outcome<Vec<usize>> {
    let all = 1..=problem.item_count();
    let number = |word: &String| {
        let is_named = |number: &usize| problem.item_name(number - 1) == Some(word);
        let by_name: Vec<usize> = all.clone().filter(is_named).collect();
        let by_number = word.parse().ok().filter(|number| all.contains(number));
        match (&by_name[..], by_number) {
            (&[only], _) | (&[], Some(only)) => Ok(only),
            ([one, other, ..], _) => Err(Failure::Message(format!(
                "Several requests are named “{word}”. Give a number, such as {one} or {other}."
            ))),
            ([], None) => Err(Failure::Message(format!(
                "No request is named “{word}”. Give a name, or a number from 1 to {}.",
                all.end()
            ))),
        }
    };
    words.iter().map(number).collect()
}
