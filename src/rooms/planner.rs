//! [`Planner`] is the one interface to plans of bookings, whether their rooms are counted or named.
//!
//! *Counted* rooms are just the capacities of the problem's limits. *Named* rooms come from a list,
//! and have rules. In both cases `lanes` are each item's rooms, numbered from 1. A *type* of room,
//! such as `Double`, is called `group` in a limit's period and in [`AddedRoom`], and `kind` in the
//! rules for named rooms.

use super::conflict::BrokenPromises;
use super::model::Model;
use super::rules::RoomRules;
use super::what_if::{MoreRooms, WhatIf};
use super::{named, steady};
use crate::answer::certificate;
use crate::plan::{
    Pins, Plan, Report, Total, earned, lane_names, needs_reason, plan_in, report_in, totals_in,
};
use crate::problem::{Incidence, Problem, Result};
use crate::solve::Solver;
use serde::{Deserialize, Serialize};

/// A plan of bookings. With named rooms, its `lanes` are places in the list of rooms, from 1.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BookingPlan {
    /// The solution, and what follows from it. With named rooms it has no prices.
    #[serde(flatten)]
    pub plan: Plan,
    /// With named rooms, the promises that make the plan infeasible.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub broken: Option<BrokenPromises>,
    /// With named rooms: for each limit, the number of rooms that suit its type and are open
    /// throughout its period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) open: Option<Vec<i64>>,
    /// With named rooms: for each room, the start and the end of each time that it is closed. The
    /// end is not included. Both are instants of `calendar.rs`: milliseconds since 1970 or, where
    /// periods are numbered, the numbers of periods.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) closed: Option<Vec<Vec<[i64; 2]>>>,
}

impl BookingPlan {
    /// Whether its rooms have names. Each what-if figure about it then takes a search.
    pub fn has_named_rooms(&self) -> bool {
        self.open.is_some()
    }
}

/// What one more room of a type adds, if it is there throughout.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AddedRoom {
    /// The type, where there are types.
    pub group: Option<String>,
    /// The total with that room, and the gain.
    #[serde(flatten)]
    pub total: Total,
}

/// The plan before the latest change, which the new plan should stay near. It need not keep the
/// present rules.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct LastPlan {
    /// The accepted copies of each item.
    pub x: Vec<u64>,
    /// The rooms of each item: their names or, where rooms are counted, their numbers.
    pub rooms: Vec<Vec<String>>,
}

/// The bookings, and all that the user has decided about them.
#[derive(Clone, Copy)]
pub(crate) struct Planner<'a> {
    pub problem: &'a Problem,
    /// The bookings that must be accepted (promised) or refused (struck out).
    pub pins: &'a Pins,
    /// `None` where the rooms are only counted, by the problem's limits.
    pub rules: Option<&'a RoomRules>,
}

impl Planner<'_> {
    /// The best plan. Of equally good plans, it returns one that is near to `last`.
    pub fn plan(self, solver: &mut Solver, last: &LastPlan) -> Result<BookingPlan> {
        let pins = self.pins.holds(self.problem)?;
        let last_lanes = |number_of: &dyn Fn(&str) -> Option<u32>| -> Vec<Vec<u32>> {
            let numbers =
                |names: &Vec<String>| names.iter().filter_map(|name| number_of(name)).collect();
            last.rooms.iter().map(numbers).collect()
        };
        if let Some(rules) = self.rules {
            let model = Model::new(self.problem, rules, &pins)?;
            let last = last_lanes(&|name| Some(model.place_of(name)? as u32 + 1));
            return named::plan(solver, &model, &last);
        }
        let mut plan = steady::plan(solver, self.problem, self.pins, &last.x)?;
        if let (Some(x), Some(lanes)) = (plan.solution.selection(), &mut plan.lanes) {
            let x: Vec<u64> = x.into_iter().map(|copies| copies as u64).collect();
            let last = last_lanes(&|name| name.parse().ok());
            if let Some(kept) = steady::lanes(self.problem, &x, &pins, &last) {
                *lanes = kept;
            }
        }
        Ok(BookingPlan {
            plan,
            broken: None,
            open: None,
            closed: None,
        })
    }

    /// The names of the rooms in `lanes`, in the form that [`LastPlan`] stores.
    pub fn room_names(self, lanes: &[u32]) -> Vec<String> {
        let name = |&number: &u32| match self.rules {
            Some(rules) => Some(rules.rooms.get(number as usize - 1)?.name.clone()),
            None => Some(number.to_string()),
        };
        lanes.iter().filter_map(name).collect()
    }

    /// Builds the model of a plan with named rooms, and calls `questions` to ask about it.
    fn with_what_if<T>(
        self,
        rules: &RoomRules,
        chart: Chart,
        questions: impl FnOnce(&Model, &mut WhatIf) -> Result<T>,
    ) -> Result<T> {
        let pins = self.pins.holds(self.problem)?;
        let model = Model::new(self.problem, rules, &pins)?;
        questions(
            &model,
            &mut WhatIf::new(&model, chart.lanes, chart.is_proved)?,
        )
    }

    /// Explains a plan: its rooms, the reasons for its refusals, and what one more room would gain
    /// in each period.
    pub fn report(self, solver: &mut Solver, chart: Chart) -> Result<Report> {
        let problem = self.problem;
        let Some(rules) = self.rules else {
            let mut report = report_in(solver, problem, chart.x, self.pins)?;
            if let Some(lanes) = steady::lanes(problem, chart.x, &[], chart.lanes) {
                report.rooms = lane_names(problem, lanes);
            }
            return Ok(report);
        };
        self.with_what_if(rules, chart, |model, what_if| {
            let x = what_if.x.clone();
            let explained: Vec<usize> = (0..x.len())
                .filter(|&item| needs_reason(problem, model.pins, &x, item))
                .collect();
            let mut reasons = vec![None; x.len()];
            for (&item, reason) in explained.iter().zip(what_if.reasons(solver, &explained)?) {
                reasons[item] = Some(reason);
            }
            let one_more = |limit: usize| MoreRooms {
                count: 1,
                kind: model.calendar.block_of(limit).group.clone(),
                limit: Some(limit + 1),
            };
            let questions: Vec<MoreRooms> = (0..problem.limit_count()).map(one_more).collect();
            let totals = what_if.totals(solver, &questions)?;
            let names = |lanes: &Vec<u32>| self.room_names(lanes).join(", ");
            Ok(Report {
                rooms: chart.lanes.iter().map(names).collect(),
                reasons,
                gains: totals
                    .iter()
                    .map(|total| total.gain.filter(|_| total.proved))
                    .collect(),
                found_gains: totals.iter().map(|total| total.gain).collect(),
                x: x.iter().map(|&copies| copies as u64).collect(),
                used: problem.used(&x),
                capacities: model.open_rooms(),
                earned: earned(problem, &x),
            })
        })
    }

    /// With named rooms, the reason for each of `items`, which are numbered from 1.
    #[cfg(feature = "wasm")]
    pub fn named_reasons(
        self,
        solver: &mut Solver,
        rules: &RoomRules,
        chart: Chart,
        items: &[usize],
    ) -> Result<Vec<crate::problem::Text>> {
        let items = crate::plan::indices(items, self.problem.item_count(), "items")?;
        self.with_what_if(rules, chart, |_, what_if| what_if.reasons(solver, &items))
    }

    /// With named rooms, the best total with the extra rooms that each of `questions` describes.
    pub fn named_totals(
        self,
        solver: &mut Solver,
        rules: &RoomRules,
        chart: Chart,
        questions: &[MoreRooms],
    ) -> Result<Vec<Total>> {
        self.with_what_if(rules, chart, |_, what_if| what_if.totals(solver, questions))
    }

    /// For each type of room, what one more adds.
    pub fn added_rooms(self, solver: &mut Solver, chart: Chart) -> Result<Vec<AddedRoom>> {
        let Some(rules) = self.rules else {
            return self.added_counted_rooms(solver, chart);
        };
        let mut groups: Vec<_> = rules
            .kinds()
            .into_iter()
            .map(|kind| Some(kind.to_owned()))
            .collect();
        if groups.is_empty() {
            groups.push(None);
        }
        let one_more = |group: &Option<String>| MoreRooms {
            count: 1,
            kind: group.clone(),
            limit: None,
        };
        let questions: Vec<MoreRooms> = groups.iter().map(one_more).collect();
        let totals = self.named_totals(solver, rules, chart, &questions)?;
        let paired = groups.into_iter().zip(totals);
        Ok(paired
            .map(|(group, total)| AddedRoom { group, total })
            .collect())
    }

    /// For each type of counted room, what one more adds. Types that share no request do not affect
    /// each other, so one solve, with one more room of every type, answers for them all. Otherwise
    /// each type takes a solve.
    fn added_counted_rooms(self, solver: &mut Solver, chart: Chart) -> Result<Vec<AddedRoom>> {
        let problem = self.problem;
        let x = certificate::given_selection(problem, chart.x, "x")?;
        solver.options.initial = Some(chart.x.to_vec());
        let group = |limit: usize| {
            problem
                .period(limit)
                .and_then(|period| period.group.as_ref())
        };
        let limits: Vec<usize> = (0..problem.limit_count()).collect();
        // A block is the consecutive limits of one type of room.
        let blocks: Vec<&[usize]> = limits.chunk_by(|&a, &b| group(a) == group(b)).collect();
        let block_of = |limit: u32| blocks.partition_point(|block| block[0] <= limit as usize) - 1;

        // If one solve answers for all types, this has each block's gain, and whether the gains are
        // proved.
        let mut gains = None;
        if let Incidence::Columns(spans) = &problem.incidence
            && blocks.len() > 1
            && spans
                .iter()
                .filter(|span| !span.is_empty())
                .all(|span| block_of(span.start) == block_of(span.end - 1))
            && let Some(sides) = problem.loosened_sides_of(&limits, 1)
        {
            let loosened_solution =
                plan_in(solver, &*problem.loosened(&sides, 1)?, self.pins)?.solution;
            if let Some(after) = loosened_solution.selection() {
                let mut gain_by_block = vec![0; blocks.len()];
                for (item, span) in spans
                    .iter()
                    .enumerate()
                    .filter(|(_, span)| !span.is_empty())
                {
                    gain_by_block[block_of(span.start)] +=
                        problem.gains[item] * (after[item] - x[item]);
                }
                gains = Some((
                    gain_by_block,
                    chart.is_proved && loosened_solution.optimum().is_some(),
                ));
            }
        }

        let before = problem.total(&x);
        let mut added = Vec::with_capacity(blocks.len());
        for (place, block) in blocks.iter().enumerate() {
            let total = match &gains {
                Some((gain_by_block, proved)) => {
                    // The gain is never negative, since the added room can stay empty.
                    let total = before + gain_by_block[place].max(0);
                    Total {
                        change: 1,
                        total: Some(problem.in_user_terms(total)),
                        gain: problem.excess(Some(total), Some(before)),
                        proved: *proved,
                    }
                }
                None => {
                    let numbers: Vec<usize> = block.iter().map(|limit| limit + 1).collect();
                    totals_in(solver, problem, &numbers, &[1], self.pins)?.remove(0)
                }
            };
            let group = group(block[0]).cloned();
            added.push(AddedRoom { group, total });
        }
        Ok(added)
    }
}

/// A room chart: the parts of a finished plan that questions about it need.
#[derive(Clone, Copy)]
pub(crate) struct Chart<'a> {
    /// The accepted copies of each item.
    pub x: &'a [u64],
    /// The rooms of each item, from 1. Where rooms are counted, it may be empty.
    pub lanes: &'a [Vec<u32>],
    /// Whether no plan is better.
    pub is_proved: bool,
}
