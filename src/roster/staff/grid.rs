//! Reports a *rota*, which says who works each shift. It builds the grid of people by days, and
//! explains why any shifts are *open*, that is, have nobody to work them. `roster/model.rs` defines
//! *placed shifts* and *stretches*.
//!
//! A *duty* is one shift in a row of the grid. A *pin* is a text by which the user fixes a shift to
//! a person. A person's *terms* are their name, weekly limits, days off and pins.

use super::rules::{Obstacle, Staff, days_worked};
use crate::answer::Status;
use crate::problem::{Text, text};
use crate::roster::demand::Axis;
use crate::roster::labels::ShiftsByTime;
use crate::roster::model::Model;
use crate::roster::plan::{Duty, RosterPlan, Rota, RotaRow};
use crate::roster::report::WorkedShift;
use crate::roster::shortfall::{join_sentences, list_names};

impl Staff {
    /// Adds the names and the grid to a plan whose `starts` are these `worked` shifts.
    pub fn add_rota(&self, model: &Model, worked: &[WorkedShift], plan: &mut RosterPlan) {
        let by_time = ShiftsByTime::new(model);
        let mut people: Vec<RotaRow> = Vec::new();
        for terms in &self.people {
            people.push(RotaRow {
                name: terms.name.clone(),
                worked: 0.0,
                weekly_hours: terms
                    .weekly_seconds
                    .map(|seconds| model.timeline.in_units(seconds)),
                days_off: (0..terms.days_off.len())
                    .filter(|&day| terms.days_off[day])
                    .collect(),
                duties: Vec::new(),
            });
        }
        let mut open = RotaRow {
            name: String::new(),
            worked: 0.0,
            weekly_hours: None,
            days_off: Vec::new(),
            duties: Vec::new(),
        };
        for (start, entry) in worked.iter().enumerate() {
            let duty = unpinned_duty(model, &by_time, start, entry.placed);
            for &person in &entry.staff {
                let terms = &self.people[person];
                plan.starts[start].staff.push(terms.name.clone());
                let mut duty = duty.clone();
                if let Some(pin) = self.pins[person]
                    .iter()
                    .position(|&pin| pin == entry.placed)
                {
                    duty.pin.clone_from(&terms.pins[pin].typed);
                    duty.pinned = true;
                }
                people[person].duties.push(duty);
            }
            open.duties
                .extend((0..unfilled(entry)).map(|_| duty.clone()));
        }
        for row in people.iter_mut().chain([&mut open]) {
            let workloads = row
                .duties
                .iter()
                .map(|duty| &self.workloads[worked[duty.start].placed]);
            row.worked = model
                .timeline
                .in_units(workloads.map(|workload| workload.seconds).sum());
        }
        plan.rota = Some(Rota {
            days: headings(model),
            weeks: self.weeks,
            people,
            open,
        });
    }

    /// A message that says which shifts are open and why, or `None` if none is.
    pub fn why_open(&self, model: &Model, worked: &[WorkedShift], status: &Status) -> Option<Text> {
        let open = worked.iter().filter(|entry| unfilled(entry) > 0);
        let first_open = open.clone().next()?.placed;
        let names =
            open.map(
                |entry| match (model.when(&model.placed[entry.placed]), unfilled(entry)) {
                    (when, 1) => when,
                    (when, people) => format!("{when} × {people}"),
                },
            );
        let is_proved = matches!(status, Status::Infeasible { .. });
        let open_shifts = shifts_are_open(list_names(names), is_proved);
        let cause = (self.lack_of_hours(model))
            .or_else(|| self.lack_of_people(model))
            .unwrap_or_else(|| self.describe_obstacles(model, worked, first_open));
        Some(join_sentences([open_shifts, cause]))
    }

    /// A message that compares the hours needed with the staff's, if the demand needs more. It is
    /// `None` too if someone has no weekly hours.
    fn lack_of_hours(&self, model: &Model) -> Option<Text> {
        let weekly: Option<i64> = self.people.iter().map(|terms| terms.weekly_seconds).sum();
        let available = model.timeline.in_units(weekly? * self.weeks as i64);
        let periods = model.timeline.demand.periods.iter();
        let needed: f64 = periods
            .map(|need| need.needed as f64 * model.timeline.in_units(need.end - need.start))
            .sum();
        (needed > available).then(|| too_few_hours(needed, available))
    }

    /// A message about the first period, if any, that needs more people than are available on its
    /// day.
    fn lack_of_people(&self, model: &Model) -> Option<Text> {
        let demand = &model.timeline.demand;
        demand
            .periods
            .iter()
            .enumerate()
            .find_map(|(period, need)| {
                let people = self.people.iter();
                let available = people
                    .filter(|terms| need.day.is_none_or(|day| !terms.days_off[day]))
                    .count();
                (need.needed > available as u64)
                    .then(|| too_few_people(&demand.name(period), need.needed, available))
            })
    }

    /// A message that counts the staff by what keeps them from the placed shift with the index
    /// `open`.
    fn describe_obstacles(&self, model: &Model, worked: &[WorkedShift], open: usize) -> Text {
        let mut schedules = vec![Vec::new(); self.people.len()];
        for entry in worked {
            for &person in &entry.staff {
                schedules[person].push(entry.placed);
            }
        }
        let count = |obstacle| {
            let people = schedules.iter().enumerate();
            people
                .filter(|(person, schedule)| {
                    self.obstacle(*person, open, schedule) == Some(obstacle)
                })
                .count()
        };
        let when = model.when(&model.placed[open]);
        let [off, busy, full] =
            [Obstacle::DayOff, Obstacle::Busy, Obstacle::WeeklyLimit].map(count);
        nobody_is_free(&when, off, busy, full)
    }
}

/// The number of places on a shift that have nobody to work them.
fn unfilled(entry: &WorkedShift) -> u64 {
    entry.people - entry.staff.len() as u64
}

/// The headings of the grid's columns: the days or, if there are none, the periods. A single day of
/// hours has one empty heading.
fn headings(model: &Model) -> Vec<String> {
    let demand = &model.timeline.demand;
    match (demand.axis, demand.days.is_empty()) {
        (_, false) => demand.days.iter().map(|day| day.name()).collect(),
        (Axis::Times, true) => vec![String::new()],
        (_, true) => demand
            .periods
            .iter()
            .map(|period| period.label.clone())
            .collect(),
    }
}

/// The grid's entry, not yet marked as pinned, for the placed shift with this `index`. `start` is
/// the shift's index among the plan's `starts`.
fn unpinned_duty(model: &Model, by_time: &ShiftsByTime, start: usize, index: usize) -> Duty {
    let demand = &model.timeline.demand;
    let placed = &model.placed[index];
    let name = || model.shifts[placed.shift].label().to_owned();
    // The columns that the duty stands in, and what its cells say.
    let (days, text) = if demand.has_parts_of_days() || demand.axis == Axis::Times {
        (vec![placed.day.unwrap_or(0)], model.hours(placed))
    } else if demand.axis == Axis::Days {
        (days_worked(model, index), name())
    } else {
        let periods = model
            .covered_by(index)
            .map(|stretch| model.stretches[stretch].period);
        (periods.collect(), name())
    };
    let when = model.when(placed);
    let is_unambiguous = by_time.worked_at(&when).len() == 1;
    Duty {
        start,
        days,
        text,
        pin: if is_unambiguous {
            when
        } else {
            model.full_label(placed)
        },
        pinned: false,
    }
}

fn shifts_are_open(Text { en, ru }: Text, is_proved: bool) -> Text {
    if is_proved {
        text!(
            "These staff cannot work every shift. Still open: {en}.",
            "Этими силами все смены не закрыть. Остаются открытыми: {ru}."
        )
    } else {
        text!(
            "No rota that fills every shift was found in the time. Still open: {en}.",
            "За отведённое время не нашлось графика, где закрыты все смены. Остаются открытыми: \
             {ru}."
        )
    }
}

/// The message that counts those who have the day `off`, are `busy`, or have a `full` week.
fn nobody_is_free(when: &str, off: usize, busy: usize, full: usize) -> Text {
    text!(
        "Nobody is free for {when} (day off: {off}; at work or resting: {busy}; out of weekly \
         hours or shifts: {full}). Add a person, or ease one of these.",
        "На {when} никто не свободен (выходной: {off}; на смене или отдыхают: {busy}; \
         исчерпана недельная норма: {full}). Добавьте сотрудника или ослабьте одно из условий."
    )
}

fn too_few_hours(needed: f64, available: f64) -> Text {
    let [needed, available] = [needed, available].map(|hours| (hours * 100.0).round() / 100.0);
    text!(
        "The demand takes {needed} hours of work, and the staff have {available}.",
        "Часов работы нужно {needed}, а у сотрудников их {available}."
    )
}

fn too_few_people(period: &str, needed: u64, available: usize) -> Text {
    text!(
        "{period} needs {needed} at work, and only {available} can come then.",
        "На {period} нужно людей: {needed}, а выйти могут только {available}."
    )
}
