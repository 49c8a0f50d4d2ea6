//! The rules on who may work which shift: days off, rest, weekly limits and [`Pin`]s. A *placed
//! shift* is one kind of shift with one start and one length, and is given by its index in the
//! model. Instants are in seconds, as `roster/clock.rs` defines them. A *stretch* is a part of a
//! period within which no shift starts, ends or pauses. A *quota* is the fewest and the most people
//! on one kind of shift, on one day or in all.

use super::person::Person;
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::roster::demand::Axis;
use crate::roster::labels::{ShiftsByTime, label_key};
use crate::roster::model::Model;

/// The most pairs of a person and a placed shift, or of a person and a week. Each is a table entry.
const MAX_PAIRS: usize = 5_000_000;

/// A person's terms of work: the texts of a [`Person`], parsed against the demand.
#[derive(Debug)]
pub struct Terms {
    /// The person as the user described them.
    pub person: Person,
    /// Their name, without spaces round it.
    pub name: String,
    /// The most seconds at work in a week. Only a demand with times of day has any.
    pub weekly_seconds: Option<i64>,
    /// The most shifts started in a week.
    pub weekly_shifts: Option<i64>,
    /// For each day of the demand, whether they have it off.
    pub days_off: Vec<bool>,
    pub pins: Vec<Pin>,
}

/// A shift that someone must work.
#[derive(Debug)]
pub struct Pin {
    /// The pin as the user typed it, such as `Early: Mon 07:00-15:00`.
    pub typed: String,
    /// The possible readings of the text, in the order in which they are tried. Each is the name of
    /// a kind of shift, if it gives one, and the shift's day and hours.
    pub spellings: Vec<(Option<String>, String)>,
}

/// The time that a placed shift takes from the person who works it.
#[derive(Debug)]
pub struct Workload {
    /// The index of the week that it counts in: the one in which it starts.
    pub week: usize,
    /// The seconds at work, not counting breaks. If the demand has no times of day, only those
    /// within its periods count.
    pub seconds: i64,
    /// The seconds at work that lie in no period, such as after closing time.
    pub idle: i64,
    /// The instant of its start. If the roster repeats, this is in the first cycle.
    pub start: i64,
    /// The seconds from then until the person has rested, and may start again.
    pub busy: i64,
}

/// Why a person cannot take a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    DayOff,
    /// They are at work then, or resting.
    Busy,
    /// It would pass their weekly hours, or their weekly shifts.
    WeeklyLimit,
}

/// The people, with the tables that tell quickly who can take which placed shift.
#[derive(Debug)]
pub struct Staff {
    pub people: Vec<Terms>,
    /// The fewest seconds between two shifts of one person.
    pub rest: i64,
    /// The number of weeks that the demand spans.
    pub weeks: usize,
    /// The workload of each placed shift.
    pub workloads: Vec<Workload>,
    /// For each person, the placed shift of each of their pins.
    pub pins: Vec<Vec<usize>>,
    /// The seconds after which the pattern repeats, if it does.
    cycle: Option<i64>,
    /// For each person and placed shift, whether it falls on one of their days off.
    is_off: Vec<Vec<bool>>,
}

impl Staff {
    /// Builds the tables. Fails if they would be too large, or if the pins cannot all be kept.
    pub fn new(model: &Model, people: Vec<Terms>, rest: i64) -> Result<Self> {
        let weeks = model.timeline.demand.weeks();
        if people.len().saturating_mul(model.placed.len().max(weeks)) > MAX_PAIRS {
            return Err(too_many_pairs());
        }
        let placed = 0..model.placed.len();
        let days: Vec<Vec<usize>> = placed
            .clone()
            .map(|index| days_worked(model, index))
            .collect();
        let is_off = |terms: &Terms| {
            let falls_on_day_off = |days: &Vec<usize>| days.iter().any(|&day| terms.days_off[day]);
            days.iter().map(falls_on_day_off).collect()
        };
        let mut staff = Self {
            rest,
            weeks,
            workloads: placed.map(|index| workload(model, index, rest)).collect(),
            pins: vec![Vec::new(); people.len()],
            cycle: model.timeline.cycle,
            is_off: people.iter().map(is_off).collect(),
            people,
        };
        staff.place_pins(model)?;
        Ok(staff)
    }

    /// Finds the placed shift of each pin, and refuses pins that cannot all be kept.
    fn place_pins(&mut self, model: &Model) -> Result<()> {
        if self.people.iter().all(|terms| terms.pins.is_empty()) {
            return Ok(());
        }
        let by_time = ShiftsByTime::new(model);
        let mut pinned = vec![0; model.placed.len()];
        for (person, terms) in self.people.iter().enumerate() {
            for pin in &terms.pins {
                let error = |fault| Person::error(person, &terms.name, "pins", fault);
                let typed = excerpt(&pin.typed);
                let placed = locate_pin(model, &by_time, pin).map_err(error)?;
                if let Some(obstacle) = self.obstacle(person, placed, &self.pins[person]) {
                    return Err(error(pin_obstructed(&typed, obstacle)));
                }
                pinned[placed] += 1;
                let quota = model
                    .quotas
                    .iter()
                    .find(|quota| quota.members.contains(&placed));
                let pinned_among = |members: &[usize]| -> u64 {
                    members.iter().map(|&member| pinned[member]).sum()
                };
                if let Some(quota) = quota
                    && let Some(max) = quota.max
                    && pinned_among(&quota.members) > max
                {
                    return Err(error(pin_past_cap(&typed, max)));
                }
                self.pins[person].push(placed);
            }
        }
        Ok(())
    }

    /// The placed shifts of all pins, in rising order.
    pub fn pinned(&self) -> Vec<usize> {
        let mut pinned = self.pins.concat();
        pinned.sort_unstable();
        pinned
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.people.iter().position(|terms| terms.name == name)
    }

    /// Whether someone who works a placed shift is still busy with it at this instant.
    pub fn is_busy(&self, placed: usize, instant: i64) -> bool {
        let Workload { start, busy, .. } = self.workloads[placed];
        match self.cycle {
            Some(cycle) => (instant - start).rem_euclid(cycle) < busy,
            None => (start..start + busy).contains(&instant),
        }
    }

    /// Whether two placed shifts are too close for one person.
    pub fn clash(&self, one: usize, other: usize) -> bool {
        self.is_busy(one, self.workloads[other].start)
            || self.is_busy(other, self.workloads[one].start)
    }

    /// What keeps a person from a placed shift, given the placed shifts already in their
    /// `schedule`. Returns `None` if they can take it.
    pub fn obstacle(&self, person: usize, placed: usize, schedule: &[usize]) -> Option<Obstacle> {
        if self.is_off[person][placed] {
            return Some(Obstacle::DayOff);
        }
        let workload = &self.workloads[placed];
        // If the roster repeats, a shift and its rest must end before the same shift comes round
        // again.
        if self.cycle.is_some_and(|cycle| workload.busy > cycle) {
            return Some(Obstacle::Busy);
        }
        let mut seconds = workload.seconds;
        let mut shifts = 1;
        for &other in schedule {
            if self.clash(placed, other) {
                return Some(Obstacle::Busy);
            }
            if self.workloads[other].week == workload.week {
                seconds += self.workloads[other].seconds;
                shifts += 1;
            }
        }
        let terms = &self.people[person];
        let is_over = terms.weekly_seconds.is_some_and(|max| seconds > max)
            || terms.weekly_shifts.is_some_and(|max| shifts > max);
        is_over.then_some(Obstacle::WeeklyLimit)
    }
}

fn workload(model: &Model, index: usize, rest: i64) -> Workload {
    let placed = &model.placed[index];
    let demand = &model.timeline.demand;
    let at_work: i64 = placed.pieces().iter().map(|[from, to]| to - from).sum();
    let stretches = model.covered_by(index);
    let covered: i64 = stretches
        .map(|stretch| model.stretches[stretch].seconds())
        .sum();
    Workload {
        week: demand.week_of(placed.day),
        seconds: if demand.axis == Axis::Times {
            at_work
        } else {
            covered
        },
        idle: at_work - covered,
        start: model.timeline.in_first_cycle(placed.start),
        busy: placed.end - placed.start + rest,
    }
}

/// The indices of the day on which a placed shift starts, and of the days of the periods in which
/// it is at work.
pub fn days_worked(model: &Model, placed: usize) -> Vec<usize> {
    let periods = &model.timeline.demand.periods;
    let at_work =
        (model.covered_by(placed)).map(|stretch| periods[model.stretches[stretch].period].day);
    let mut days: Vec<usize> = [model.placed[placed].day]
        .into_iter()
        .chain(at_work)
        .flatten()
        .collect();
    days.dedup();
    days
}

/// The index of the placed shift that a pin names. The error is a message for the user, if no shift
/// matches or several kinds do.
fn locate_pin(
    model: &Model,
    by_time: &ShiftsByTime,
    pin: &Pin,
) -> std::result::Result<usize, Text> {
    let typed = excerpt(&pin.typed);
    let kind_of = |placed: usize| label_key(model.shifts[model.placed[placed].shift].label());
    for (kind, when) in &pin.spellings {
        let is_of_kind = |&placed: &usize| {
            kind.as_ref()
                .is_none_or(|kind| label_key(kind) == kind_of(placed))
        };
        let found: Vec<usize> = by_time
            .worked_at(when)
            .iter()
            .copied()
            .filter(is_of_kind)
            .collect();
        let Some(&first) = found.first() else {
            continue;
        };
        if found.iter().any(|&other| kind_of(other) != kind_of(first)) {
            return Err(pin_unclear(&typed, &model.full_label(&model.placed[first])));
        }
        return Ok(first);
    }
    let example = model.placed.first().map(|placed| model.when(placed));
    Err(pin_unknown(&typed, &example.unwrap_or_default()))
}

fn too_many_pairs() -> Error {
    Error::too_large(text!(
        "There are too many ways to give these shifts to so many people. Plan a shorter time, or \
         say when the shifts may start.",
        "Слишком много способов распределить эти смены между сотрудниками. Возьмите срок короче \
         или укажите, когда начинаются смены."
    ))
    .at("staff")
}

fn pin_unknown(typed: &str, example: &str) -> Text {
    text!(
        "no shift is worked at “{typed}”. Give a shift's start and end, such as {example}, or \
         remove the pin.",
        "смены «{typed}» нет. Укажите начало и конец одной из смен, например {example}, или \
         снимите закрепление."
    )
}

fn pin_unclear(typed: &str, example: &str) -> Text {
    text!(
        "several kinds of shift are worked at “{typed}”. Name one, as in “{example}”.",
        "под «{typed}» подходят несколько смен. Назовите одну, например «{example}»."
    )
}

fn pin_past_cap(typed: &str, max: u64) -> Text {
    text!(
        "with “{typed}”, more people are pinned to that shift than its maximum of {max}.",
        "вместе с «{typed}» за этой сменой закреплено больше людей, чем её максимум ({max})."
    )
}

fn pin_obstructed(typed: &str, obstacle: Obstacle) -> Text {
    match obstacle {
        Obstacle::DayOff => text!(
            "the pinned shift “{typed}” falls on a day off. Remove the one or the other.",
            "закреплённая смена «{typed}» приходится на выходной. Уберите одно из двух."
        ),
        Obstacle::Busy => text!(
            "the pinned shift “{typed}” leaves too little rest beside another. Remove one of them, \
             or shorten the rest.",
            "между закреплённой сменой «{typed}» и соседней слишком мало отдыха. Уберите одну из \
             них или сократите отдых."
        ),
        Obstacle::WeeklyLimit => text!(
            "the pinned shift “{typed}” passes their weekly hours or shifts. Remove a pin, or \
             raise the limit.",
            "с закреплённой сменой «{typed}» превышена недельная норма часов или смен. Снимите \
             закрепление или увеличьте норму."
        ),
    }
}
