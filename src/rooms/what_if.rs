//! Answers what-if questions about a plan with named rooms: why each request is in or out, and what
//! more rooms would gain. `model.rs` defines jobs, parties and obstacles. A *pin* is the user's
//! decision to promise a request, or to strike it out.
//!
//! A question gets a search of its own while the time and a budget of searches last. A figure is
//! exact only if its search finished. A refused request that gets no search is explained by the
//! obvious repair: it takes the room whose guests are worth least.

use super::check::broken_rule;
use super::conflict::obstacle_in_words;
use super::model::{Assigned, Model, Occupants};

use super::rules::{MAX_ROOMS, Room, key, too_many};
use super::search::{Decision, RoomSearchResult, search, with_part_of_time};
use crate::plan::{ItemSensitivity, Moves, Reasons, Total};
use crate::problem::{Error, ItemId, Result, Text, text};
use crate::solve::Solver;

/// The budget for the searches of one [`WhatIf`], counted in jobs copied. Each search copies all
/// the jobs, however little time it has.
const MAX_COPIED_JOBS: usize = 200_000;

/// A question about what some extra rooms would add to the total.
#[derive(Clone, Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct MoreRooms {
    /// The number of extra rooms.
    pub count: usize,
    /// Their type. They have the most seats that are stated for any room that suits that type, or
    /// any number if none are stated.
    #[serde(rename = "type")]
    pub kind: Option<String>,
    /// The number, from 1, of the one limit in whose period they exist. With `None`, they exist in
    /// every period.
    pub limit: Option<usize>,
}

/// A plan about which questions are asked, with the budget for their searches.
pub(super) struct WhatIf<'a> {
    model: &'a Model<'a>,
    /// Each item's rooms, numbered from 1.
    lanes: &'a [Vec<u32>],
    assigned: Assigned,
    /// The accepted copies of each item.
    pub x: Vec<i64>,
    /// Whether no plan is better.
    is_proved: bool,
    /// How many more questions may be searched.
    searches_left: usize,
}

impl<'a> WhatIf<'a> {
    /// Starts from the plan that gives each item the rooms in `lanes`, and refuses it if it breaks
    /// a rule. `is_proved` says that no plan is better.
    pub fn new(model: &'a Model<'a>, lanes: &'a [Vec<u32>], is_proved: bool) -> Result<Self> {
        let assigned = model.assigned(lanes);
        let x = model.selection(&assigned);
        let is_valid = lanes.len() == x.len()
            && broken_rule(model.problem, model.rules, model.pins, &x, lanes)?.is_none();
        if !is_valid {
            return Err(invalid_lanes());
        }
        Ok(Self {
            model,
            lanes,
            assigned,
            x,
            is_proved,
            searches_left: MAX_COPIED_JOBS / (model.jobs.len() + 1),
        })
    }

    /// Runs one search, with its share of the time that is left. Call it only if `can_search` is
    /// true.
    fn search(
        &mut self,
        solver: &mut Solver,
        model: &Model,
        decisions: &[Decision],
        questions_left: usize,
    ) -> Result<RoomSearchResult> {
        let parts = questions_left.min(self.searches_left);
        self.searches_left -= 1;
        let initial = model.assigned(self.lanes);
        with_part_of_time(solver, parts, |solver| {
            search(solver, model, decisions, &initial)
        })
    }

    fn can_search(&self, solver: &mut Solver) -> bool {
        self.searches_left > 0 && solver.has_time(self.model.problem)
    }

    /// The reason why each of `items`, from 0, is in the plan or out of it.
    pub fn reasons(&mut self, solver: &mut Solver, items: &[usize]) -> Result<Vec<Text>> {
        let model = self.model;
        let x = self.x.clone();
        let sentences = Reasons::new(model.problem, &x, model.pins, self.is_proved);
        let occupants = Occupants::new(model, &self.assigned);
        let mut reasons = Vec::with_capacity(items.len());
        for (place, &item) in items.iter().enumerate() {
            reasons.push(match (model.pin(item), model.obstacles[item]) {
                (Some(pin), _) => Reasons::of_pin(pin),
                (None, Some(obstacle)) => obstacle_in_words(model, item, obstacle),
                (None, None) => {
                    let figures = self.reversal(solver, &occupants, item, items.len() - place)?;
                    sentences.of_item(item, figures.as_ref())
                }
            });
        }
        Ok(reasons)
    }

    /// What refusing an accepted item would do, or accepting a refused one. It is `None` if neither
    /// a search nor a repair gave an answer.
    fn reversal(
        &mut self,
        solver: &mut Solver,
        occupants: &Occupants,
        item: usize,
        questions_left: usize,
    ) -> Result<Option<ItemSensitivity>> {
        let model = self.model;
        let problem = model.problem;
        let parties = model.parties_of(item);
        let is_accepted = self.x[item] > 0;
        if parties.is_empty() {
            // It needs no room, so it affects nobody else.
            let copies_lost = if is_accepted { self.x[item] } else { -1 };
            let loss = problem.gains[item] * copies_lost;
            return Ok(Some(self.figures(item, Some(loss), Moves::default(), true)));
        }
        let decisions: Vec<Decision> = if is_accepted {
            parties.clone().map(Decision::Refuse).collect()
        } else {
            vec![Decision::Accept(parties.start)]
        };
        let repair = if is_accepted {
            None
        } else {
            self.repair(occupants, item)
        };
        if !self.can_search(solver) {
            return Ok(repair);
        }
        let found = self.search(solver, model, &decisions, questions_left)?;
        let Some((assigned, _)) = &found.best else {
            let impossible = || self.figures(item, None, Moves::default(), true);
            return Ok(found.is_proved().then(impossible).or(repair));
        };
        let after = model.selection(assigned);
        let loss = problem.total(&self.x) - problem.total(&after);
        let moves = Moves::between(&self.x, &after, Some(item));
        let searched = self.figures(item, Some(loss), moves, found.is_proved());
        let better_repair = repair.filter(|repair| repair.loss < searched.loss);
        Ok(Some(better_repair.unwrap_or(searched)))
    }

    /// What it would do to give a refused request the room whose guests are worth least. It is
    /// `None` if the request needs several rooms, or if a promised guest is in the way in every
    /// room.
    fn repair(&self, occupants: &Occupants, item: usize) -> Option<ItemSensitivity> {
        let model = self.model;
        let party = &model.parties[model.parties_of(item).start];
        let job = party.jobs.start;
        let item_of = |&other: &usize| model.party_of(other).item;
        let cost_of = |room: usize| {
            let blocking_jobs = occupants.in_the_way(room, job);
            let can_leave = blocking_jobs
                .iter()
                .all(|&other| !model.jobs[other].promised);
            let gains = blocking_jobs
                .iter()
                .map(|other| model.problem.gains[item_of(other)]);
            (can_leave && party.jobs.len() == 1).then(|| (gains.sum::<i64>(), room))
        };
        let (cost, room) = model.rooms_for(job).into_iter().filter_map(cost_of).min()?;
        let blocking_jobs = occupants.in_the_way(room, job).iter();
        let displaced = blocking_jobs.map(item_of).map(ItemId::at).collect();
        let moves = Moves {
            displaced,
            admitted: Vec::new(),
        };
        let loss = cost - model.problem.gains[item];
        Some(self.figures(item, Some(loss), moves, false))
    }

    /// The figures for reversing the decision about an item. `loss` is in gains, and is `None`
    /// where it cannot be reversed.
    fn figures(
        &self,
        item: usize,
        loss: Option<i64>,
        moves: Moves,
        proved: bool,
    ) -> ItemSensitivity {
        let problem = self.model.problem;
        // The threshold is the value at which the item would enter or leave the plan.
        let direction = if self.x[item] > 0 { -1 } else { 1 };
        let threshold = loss
            .filter(|_| problem.copies[item] == 1)
            .map(|loss| problem.in_user_terms(problem.gains[item] + direction * loss));
        ItemSensitivity {
            item: ItemId::at(item),
            with: None,
            without: None,
            loss: problem.excess(loss, Some(0)),
            displaced: moves.displaced,
            admitted: moves.admitted,
            threshold,
            proved,
        }
    }

    /// The best total under each question.
    pub fn totals(&mut self, solver: &mut Solver, questions: &[MoreRooms]) -> Result<Vec<Total>> {
        let problem = self.model.problem;
        let before = problem.total(&self.x);
        let mut totals = Vec::with_capacity(questions.len());
        for (place, question) in questions.iter().enumerate() {
            let (total, is_proved) = match question.count {
                0 => (Some(before), true),
                _ if !self.can_search(solver) => (None, false),
                _ => self.with_more_rooms(solver, question, questions.len() - place)?,
            };
            // The total never falls, since the extra rooms can stay empty.
            let total = total.map(|total| total.max(before));
            totals.push(Total {
                change: question.count as i64,
                total: total.map(|total| problem.in_user_terms(total)),
                gain: problem.excess(total, Some(before)),
                proved: is_proved && self.is_proved,
            });
        }
        Ok(totals)
    }

    /// Searches with the extra rooms. It returns the best total that was found, in gains, and
    /// whether the search finished.
    fn with_more_rooms(
        &mut self,
        solver: &mut Solver,
        question: &MoreRooms,
        questions_left: usize,
    ) -> Result<(Option<i64>, bool)> {
        let Model { problem, pins, .. } = *self.model;
        if question.count > MAX_ROOMS {
            return Err(too_many("rooms", "номеров", MAX_ROOMS));
        }
        let mut rules = self.model.rules.clone();
        let kind = question.kind.clone().filter(|kind| !kind.is_empty());
        let has_same_kind = |room: &&Room| {
            let kinds = kind.as_deref().zip(room.kind.as_deref());
            kinds.is_none_or(|(requested, room_kind)| key(requested) == key(room_kind))
        };
        let seats = rules
            .rooms
            .iter()
            .filter(has_same_kind)
            .filter_map(|room| room.seats)
            .max();
        let first_added = rules.rooms.len();
        rules.rooms.extend((0..question.count).map(|number| Room {
            // The null character keeps these apart from any name that a person would type.
            name: format!("\0{number}"),
            kind: kind.clone(),
            seats,
            closed: Vec::new(),
        }));
        let mut larger_model = Model::new(problem, &rules, pins)?;
        if let Some(number) = question.limit {
            let limit = crate::plan::indices(&[number], problem.limit_count(), "limit")?[0];
            larger_model.open_only_during(first_added, limit);
        }
        let found = self.search(solver, &larger_model, &[], questions_left)?;
        let total =
            |(assigned, _): &(Assigned, i64)| problem.total(&larger_model.selection(assigned));
        Ok((found.best.as_ref().map(total), found.is_proved()))
    }
}

fn invalid_lanes() -> Error {
    Error::invalid(text!(
        "“lanes” is not a plan that keeps to these rooms and pins.",
        "В «lanes» указан план, который нарушает правила номеров или пометки."
    ))
    .at("lanes")
}
