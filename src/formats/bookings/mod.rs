//! [`Bookings`] holds a table of requests and the planner's decisions about it. It takes them from
//! the file that was read to the file of the finished plan.

mod details;
mod record;

pub use details::RequestColumns;
#[cfg(feature = "wasm")]
pub(crate) use details::{details, reference_columns};

use super::backup_sheet::read_backup;
use super::read::Reading;
use super::write::{Language, PlanFile, SheetFormat, SourceRows, check_plan_fits};
use crate::answer::Status;
use crate::plan::{Pins, Report};
use crate::problem::{Error, Problem, Result, Text, text};
use crate::rooms::{AddedRoom, BookingPlan, Chart, LastPlan, Planner, Room, RoomRules};
use crate::solve::SolveOptions;

/// The most requests for which a workbook also gets a backup: a stored copy of the work, from which
/// it can be restored. The backup doubles the time to write the workbook, and the page could not
/// hold many more requests.
const MAX_BACKUP_REQUESTS: usize = 100_000;

/// Bookings to plan: the requests, the pins, and the rooms if those have names.
///
/// ```
/// use ladder_knapsack::{ReadOptions, SolveOptions, read};
/// use ladder_knapsack::formats::{Bookings, RequestColumns, read_rooms};
///
/// let requests = "meeting,start,end,people\nBoard,09:00,10:00,12\nReview,09:30,11:00,3\n";
/// let rooms = read_rooms(b"room,seats\nSmall,4\nLarge,14\n", &ReadOptions::default()).1?;
/// let reading = read(requests.as_bytes(), &ReadOptions::default().capacity(2))?;
///
/// let mut bookings = Bookings::new(reading);
/// bookings.apply(rooms, &RequestColumns::default())?;
/// let plan = bookings.plan(SolveOptions::default())?;
/// assert_eq!(bookings.report(&plan, SolveOptions::default())?.rooms, ["Large", "Small"]);
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
pub struct Bookings {
    /// The requests that are promised, and so must be accepted, and those that are struck out, and
    /// so must be refused.
    pub pins: Pins,
    origin: Origin,
    /// The named rooms and their rules. It is `None` where the rooms are only counted.
    rules: Option<RoomRules>,
    /// The earlier plan, which a new plan stays near.
    last: LastPlan,
}

/// Where the requests came from.
enum Origin {
    File(Reading),
    /// A workbook's backup, with the user's own table if it has one.
    Backup(Problem, Option<SourceRows<'static>>),
}

impl Bookings {
    /// The requests that were read, with no pins, and with rooms that are only counted.
    pub fn new(reading: Reading) -> Self {
        Self {
            pins: Pins::default(),
            origin: Origin::File(reading),
            rules: None,
            last: LastPlan::default(),
        }
    }

    /// The bookings of a workbook that [`Bookings::write`] or the page wrote. `None` for any other
    /// file, for a workbook that holds a roster or has no readable backup sheet, and for one whose
    /// cells have been changed since.
    ///
    /// # Errors
    /// [`Code::Unreadable`](crate::Code::Unreadable) if the record in its backup is damaged or of
    /// another version, and [`Code::TooLarge`](crate::Code::TooLarge) if the file is past the cap
    /// on size.
    pub fn restore(bytes: &[u8]) -> Result<Option<Self>> {
        let Some(backup) = read_backup(bytes)?.filter(|backup| !backup.is_edited) else {
            return Ok(None);
        };
        Ok(record::read(&backup.text)?.map(|restored| Self {
            pins: restored.pins,
            origin: Origin::Backup(restored.problem, restored.source),
            rules: restored.rules,
            last: restored.last,
        }))
    }

    /// The requests as a problem. With named rooms, its capacities play no part.
    pub fn problem(&self) -> &Problem {
        match &self.origin {
            Origin::File(reading) => &reading.problem,
            Origin::Backup(problem, _) => problem,
        }
    }

    /// Names the rooms, unless the list is empty, and reads what the table's own columns say about
    /// each request. Confirmed requests are promised. Returns notes on what was assumed.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) for a column that the table lacks, or a cell that
    /// does not suit its column.
    pub fn apply(&mut self, rooms: Vec<Room>, columns: &RequestColumns) -> Result<Vec<Text>> {
        let details = self.with_source(|source| match source {
            Some(source) => details::details(source, &rooms, columns),
            None if *columns == RequestColumns::default() => Ok(details::Details::default()),
            None => Err(no_table()),
        })?;
        let confirmed = (1..)
            .zip(details.confirmed)
            .filter(|&(_, is_confirmed)| is_confirmed);
        self.pins = std::mem::take(&mut self.pins).promise(confirmed.map(|(number, _)| number));
        if !rooms.is_empty() {
            self.last.rooms = details.named;
            self.rules = Some(RoomRules {
                rooms,
                requests: details.requests,
                ..RoomRules::default()
            });
        }
        Ok(details.notes)
    }

    /// With named rooms, lets a request have a better type: one that first appears later in the
    /// list.
    pub fn allow_upgrades(&mut self) {
        if let Some(rules) = &mut self.rules {
            rules.upgrades = true;
        }
    }

    /// With named rooms, keeps a room free for `gap` between two stays. It is in minutes where the
    /// bookings have times of day, and otherwise in nights or numbered periods.
    pub fn leave_gap(&mut self, gap: u32) {
        if let Some(rules) = &mut self.rules {
            rules.gap = gap;
        }
    }

    /// The best plan. Its rooms are checked exactly against every rule.
    ///
    /// # Errors
    /// As [`plan`](fn@crate::plan), and [`Code::Invalid`](crate::Code::Invalid) for rooms that do
    /// not suit the requests.
    pub fn plan(&self, options: SolveOptions<'_>) -> Result<BookingPlan> {
        options.with_solver(|solver| self.planner().plan(solver, &self.last))
    }

    /// Gives the rooms, the reasons and the gains of a plan of these bookings, as
    /// [`report`](crate::report) does.
    ///
    /// # Errors
    /// As [`report`](crate::report). A plan with no selection is invalid.
    pub fn report(&self, plan: &BookingPlan, options: SolveOptions<'_>) -> Result<Report> {
        let mut chart = chart_of(plan);
        if self.rules.is_none() && self.last.rooms.is_empty() {
            // With no earlier rooms to keep, the report numbers the rooms just as the plan did.
            // Leaving out the plan's rooms saves it the work of matching them.
            chart.lanes = &[];
        }
        options.with_solver(|solver| self.planner().report(solver, chart))
    }

    /// For each type of room, what one more would add to a plan of these bookings.
    ///
    /// # Errors
    /// As [`Bookings::report`].
    pub fn added_rooms(
        &self,
        plan: &BookingPlan,
        options: SolveOptions<'_>,
    ) -> Result<Vec<AddedRoom>> {
        options.with_solver(|solver| self.planner().added_rooms(solver, chart_of(plan)))
    }

    /// Refuses bookings whose plan would not fit in a file. The check is quick, so call it before
    /// planning.
    ///
    /// # Errors
    /// [`Code::TooLarge`](crate::Code::TooLarge).
    pub fn check_fits(&self, format: SheetFormat) -> Result<()> {
        check_plan_fits(self.problem(), format)
    }

    /// The plan as a file, as [`Reading::write_plan`] gives it. A workbook of up to 100,000
    /// requests is also a backup, for [`Bookings::restore`] and for the page.
    ///
    /// # Errors
    /// As [`Reading::write_plan`].
    pub fn write(
        &self,
        plan: &BookingPlan,
        report: &Report,
        format: SheetFormat,
        language: Language,
    ) -> Result<Vec<u8>> {
        let planner = self.planner();
        let chart = chart_of(plan);
        let has_backup = format == SheetFormat::Xlsx && chart.x.len() <= MAX_BACKUP_REQUESTS;
        self.with_source(|source| {
            let backup = has_backup.then(|| {
                let rooms = chart.lanes.iter().map(|lanes| planner.room_names(lanes));
                let last = LastPlan {
                    x: chart.x.to_vec(),
                    rooms: rooms.collect(),
                };
                record::write(planner, last, source)
            });
            let file = PlanFile {
                problem: planner.problem,
                source,
                report,
                language,
            };
            file.write(format, backup.transpose()?.as_deref())
        })
    }

    fn planner(&self) -> Planner<'_> {
        Planner {
            problem: self.problem(),
            pins: &self.pins,
            rules: self.rules.as_ref(),
        }
    }

    /// Calls `work` with the user's own rows, or with `None` if the requests came from no table.
    fn with_source<T>(&self, work: impl FnOnce(Option<&SourceRows>) -> Result<T>) -> Result<T> {
        match &self.origin {
            Origin::File(reading) => work(SourceRows::of(reading)?.as_ref()),
            Origin::Backup(_, source) => work(source.as_ref()),
        }
    }
}

/// A plan's selection and rooms. Both are empty if it has no selection.
fn chart_of(plan: &BookingPlan) -> Chart<'_> {
    let solution = &plan.plan.solution;
    let x = match &solution.status {
        Status::Optimal(optimum) => &optimum.x[..],
        Status::Stopped(stopped) => stopped.x.as_deref().unwrap_or_default(),
        _ => &[],
    };
    Chart {
        x,
        lanes: plan.plan.lanes.as_deref().unwrap_or_default(),
        is_proved: solution.optimum().is_some(),
    }
}

fn no_table() -> Error {
    Error::invalid(text!(
        "This file is not a table of requests, so it has no columns to name.",
        "Этот файл — не таблица заявок, поэтому столбцов в нём нет."
    ))
}
