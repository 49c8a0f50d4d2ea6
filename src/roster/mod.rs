//! Rosters: the cheapest shifts that cover a demand. `docs/rosters.md` describes them for users.
//!
//! The steps, with the modules that take them:
//!
//! 1. The texts of each kind of `shift` are parsed into a `pattern`: its length, `starts` and
//!    breaks. It is laid on the `timeline` of the `demand` at each start and with each length, and
//!    each result is a `placed` shift.
//! 2. The `model` cuts the periods into *stretches* wherever a placed shift begins, ends or pauses.
//! 3. In the `covering` problem each stretch is a limit, and each placed shift an item.
//! 4. `solve` finds how many people work each placed shift. With a list of `staff` it also finds
//!    who they are.
//! 5. `report` turns that answer into a `plan`, and the `audit` checks the plan against the
//!    descriptions, without the stretches or the problem.

mod audit;
pub(crate) mod clock;
mod covering;
mod demand;
mod earlier;
mod labels;
mod model;
mod pattern;
mod placed;
mod plan;
mod report;
mod shift;
mod shortfall;
mod solve;
mod staff;
mod starts;
mod subsolve;
#[cfg(test)]
mod tests;
mod timeline;

pub use demand::Demand;
pub(crate) use demand::{Axis, Day, DayKind, MAX_PERIODS, Need, too_many_periods};
pub(crate) use earlier::EarlierStart;
pub(crate) use pattern::{Length, Pattern, Pause, Starts};
pub use plan::{Cover, Duty, OneMore, PeriodCover, RosterPlan, RosterUnit, Rota, RotaRow, Start};
pub use shift::Shift;
pub use staff::Person;
pub(crate) use staff::{Pin, Terms};
pub(crate) use starts::is_day_in_range;

use crate::problem::{Error, Problem, Result, Text, text};
use crate::solve::SolveOptions;
use model::Model;
use placed::Listing;
use staff::Staff;
use timeline::Timeline;

/// The most kinds of shift. It is more than anyone describes.
const MAX_SHIFTS: usize = 1000;

/// The settings that apply to a whole roster: whether it repeats, and whether it may fall short.
#[derive(Clone, Copy, Debug, Default)]
pub struct RosterRules {
    cyclic: bool,
    short_cost: Option<f64>,
}

impl RosterRules {
    /// Whether the pattern repeats, so that a shift runs on from the last period into the first.
    pub fn cyclic(self, cyclic: bool) -> Self {
        Self { cyclic, ..self }
    }

    /// Lets the cover fall short, at this cost for each person and each [unit](RosterUnit) of time.
    pub fn short_cost(self, cost: f64) -> Self {
        Self {
            short_cost: Some(cost),
            ..self
        }
    }
}

/// A demand with the shifts that may cover it, and perhaps the staff who may work them.
///
/// ```
/// use ladder_knapsack::{Demand, Roster, RosterRules, Shift, SolveOptions};
/// use std::time::Duration;
///
/// // From 06:00, in periods of four hours.
/// let hour = Duration::from_secs(3600);
/// let demand = Demand::by_time(6 * hour, 4 * hour, &[2, 5, 4, 1])?;
/// let roster = Roster::new(demand, &[Shift::new("8h").cost(100.0)], RosterRules::default())?;
/// let mut plan = roster.solve(SolveOptions::default())?;
/// assert_eq!(plan.people, 6);
///
/// roster.one_more(&mut plan, SolveOptions::default())?;
/// assert_eq!(plan.periods[1].one_more.unwrap().cost, Some(100.0));
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
#[derive(Debug)]
pub struct Roster {
    model: Model,
    problem: Problem,
    /// The cost of one person short for one unit of time, if the cover may fall short.
    short_cost: Option<f64>,
    staff: Option<Staff>,
    /// What was assumed about the shifts and the staff.
    notes: Vec<Text>,
    /// The earlier plan that solving starts from. It is empty if there is none.
    earlier: Vec<EarlierStart>,
}

impl Roster {
    /// Refuses a list of shifts that is empty or too long, before any of them is read.
    pub(crate) fn check_shift_count(shifts: &[Shift]) -> Result<()> {
        if (1..=MAX_SHIFTS).contains(&shifts.len()) {
            return Ok(());
        }
        let text = text!(
            "Describe from 1 to {MAX_SHIFTS} shifts.",
            "Опишите от 1 до {MAX_SHIFTS} смен."
        );
        Err(Error::invalid(text).at("shifts"))
    }

    /// Builds the roster and its problem. `patterns` has the parsed timing of each of the `shifts`,
    /// and `notes` says what was assumed in parsing them.
    pub(crate) fn from_patterns(
        demand: Demand,
        shifts: &[Shift],
        patterns: Vec<Pattern>,
        rules: RosterRules,
        mut notes: Vec<Text>,
    ) -> Result<Self> {
        if rules.short_cost.is_some_and(|cost| !shift::is_cost(cost)) {
            let text = text!(
                "The cost of a person short must be a number from 0 to a billion.",
                "Стоимость нехватки человека должна быть числом от 0 до миллиарда."
            );
            return Err(Error::invalid(text).at("shortCost"));
        }
        let timeline = Timeline::new(demand, rules.cyclic);
        let model = Model::new(timeline, shifts.to_vec(), patterns, Listing::Undominated)?;
        notes.extend(model.notes());
        Ok(Self {
            problem: model.problem(rules.short_cost, &[])?,
            model,
            short_cost: rules.short_cost,
            staff: None,
            notes,
            earlier: Vec::new(),
        })
    }

    /// Adds the staff, who need `rest` seconds between two shifts.
    pub(crate) fn with_terms(
        mut self,
        people: Vec<Terms>,
        rest: i64,
        notes: Vec<Text>,
    ) -> Result<Self> {
        let Model {
            timeline,
            shifts,
            patterns,
            ..
        } = self.model;
        // All starts are listed, because one that adds no cover may still be the only one that a
        // person can make after their rest.
        self.model = Model::new(timeline, shifts, patterns, Listing::All)?;
        let staff = Staff::new(&self.model, people, rest)?;
        self.problem = self.model.problem(self.short_cost, &staff.pinned())?;
        self.staff = Some(staff);
        self.notes.extend(notes);
        Ok(self)
    }

    /// Whether it names the people who work its shifts.
    pub fn has_staff(&self) -> bool {
        self.staff.is_some()
    }

    pub(crate) fn demand(&self) -> &Demand {
        &self.model.timeline.demand
    }

    /// The problem underneath: an item for each shift at each start, and a limit for each stretch
    /// of time. Shortages add items, and pins and the shifts' minimums and maximums may add limits.
    /// It counts people and does not name them.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The same demand and shifts as a pattern that repeats, where a user may well have meant that:
    /// the demand is whole weeks or 24 hours, it does not repeat yet, and a shift could run on from
    /// its end into its beginning. The staff are left out.
    pub fn repeating(&self) -> Option<Self> {
        let demand = self.demand();
        if self.model.timeline.cycle.is_some() || !demand.is_whole_cycle() {
            return None;
        }
        let rules = RosterRules {
            cyclic: true,
            short_cost: self.short_cost,
        };
        let patterns = self.model.patterns.clone();
        let repeating = Self::from_patterns(
            demand.clone(),
            &self.model.shifts,
            patterns,
            rules,
            Vec::new(),
        );
        repeating.ok().filter(|roster| roster.model.wraps())
    }

    /// Makes [`solve`](Self::solve) go on from an earlier plan, which may be for a demand or a
    /// staff that has changed since. A search starts from it where it still fits, and people keep
    /// their shifts where that is as cheap and as fair.
    pub fn starting_from(self, plan: &RosterPlan) -> Self {
        self.with_earlier(plan.starts.iter().map(EarlierStart::of).collect())
    }

    pub(crate) fn with_earlier(self, earlier: Vec<EarlierStart>) -> Self {
        Self { earlier, ..self }
    }

    /// Who starts when, or why the demand cannot be met. With no method named, it uses `auto`.
    ///
    /// With staff, give a time limit: proving that they allow no cheaper rota can take very long.
    ///
    /// # Errors
    /// As [`solve`](crate::solve).
    pub fn solve(&self, options: SolveOptions<'_>) -> Result<RosterPlan> {
        options.with_solver(|solver| self.solve_in(solver))
    }

    /// Adds to a plan of this roster what one more person needed in each period would cost. Where
    /// shifts wrap round or have breaks each figure is a search, and the time limit is shared among
    /// them. A roster with staff gets no such figures, since they would ignore who is free.
    ///
    /// # Errors
    /// As [`solve`](crate::solve).
    pub fn one_more(&self, plan: &mut RosterPlan, options: SolveOptions<'_>) -> Result<()> {
        options.with_solver(|solver| self.one_more_in(solver, plan))
    }
}
