//! A run of the decomposition that the user steps through, forwards and back.
//!
//! Steps are deterministic, so going back is replaying from the nearest of a few checkpoints.

use super::explain::Explainer;
use super::filming;
use super::frame::Frame;
use super::model::Model;
use super::options::RunOptions;
use super::position::Position;
use super::proof::Proof;
use super::state::{Event, State};
use super::step::{RunState, Settled, Shares, Step, StepKind};
use crate::answer::{Method, Outcome, Solution, Stop, Watch};
use crate::problem::{Error, Problem, Result, text};
use crate::{matrix, network};

/// The most checkpoints that a run keeps.
const MAX_CHECKPOINTS: usize = 32;
/// The most matrix entries and items in all the checkpoints together, which take about 100 MB.
const MAX_CHECKPOINT_CELLS: usize = 2_000_000;
/// The number of steps between checkpoints at first. It doubles whenever there are too many
/// checkpoints.
const FIRST_SPACING: usize = 16;

/// The decomposition of one problem, in progress. [`start`] makes one.
pub struct Run {
    /// The problem as given, if it has sizes or weights. The model then holds an equivalent problem
    /// whose limits count copies.
    weighted: Option<Problem>,
    model: Model,
    position: Position,
    /// The positions after `spacing`, 2 × `spacing`, … steps. When they are too many, the spacing
    /// doubles.
    checkpoints: Vec<Position>,
    spacing: usize,
}

/// Starts a run. It splits each value equally among the item's limits, or as [`RunOptions::shares`]
/// says. Time and memory are in proportion to the ones of the matrix.
///
/// # Errors
/// [`Code::NotConvex`](crate::Code::NotConvex); [`Code::TooLarge`](crate::Code::TooLarge) past
/// 4,000,000 ones; [`Code::Invalid`](crate::Code::Invalid) for a wrong split or wrong shares in the
/// options, such as a split after which the two limits' optima do not add up to the pair's, or
/// shares that do not add up to the values.
pub fn start(problem: &Problem, options: &RunOptions) -> Result<Run> {
    let weighted = problem.is_weighted().then(|| problem.clone());
    let problem = &*matrix::in_copies(problem)?;
    let model = Model::new(problem, &matrix::arrange(problem)?, options)?;
    let position = without_time_limit(|watch| Position::start(&model, watch))?;
    check_given_splits(&model, &position.state)?;
    Ok(Run {
        weighted,
        model,
        position,
        checkpoints: Vec::new(),
        spacing: FIRST_SPACING,
    })
}

/// Takes the next step. Once the run is done, it returns the `Done` step again.
///
/// # Errors
/// Only [`Code::Internal`](crate::Code::Internal), if the answer fails its certificate.
pub fn step(run: &mut Run) -> Result<Step> {
    run.advance()?;
    let explainer = run.explainer();
    let kind = match run
        .position
        .last_event
        .as_ref()
        .expect("a step was just taken")
    {
        Event::Pair {
            pair,
            before,
            given,
        } => explainer.pair(pair, before, *given),
        Event::Pool(pool_move) => explainer.pool(pool_move),
        Event::Chain(chain) => explainer.chain(chain),
        Event::Done(outcome) => StepKind::Done {
            solution: run.solution(outcome.clone())?,
        },
    };
    // The displayed table of shares lags one step behind the solver's (see `position.rs`).
    let bound_before = run.position.displayed.bound;
    Ok(explainer.step(kind, run.position.number(), bound_before))
}

/// Moves the run, backwards or forwards, to just after step `number`, and returns that step. It
/// goes no further than the `Done` step. Step 0 is the first split, and gives `None`.
///
/// # Errors
/// As [`step`].
pub fn seek(run: &mut Run, number: usize) -> Result<Option<Step>> {
    let steps_before = number.saturating_sub(1);
    let steps_of = |position: &Position| position.state.steps;
    let mut checkpoints = run.checkpoints.iter();
    let checkpoint = checkpoints.rfind(|saved| steps_of(saved) <= steps_before);
    let is_shortcut = checkpoint.is_some_and(|saved| steps_of(saved) > steps_of(&run.position));
    if run.position.number() > steps_before || is_shortcut {
        run.position = match checkpoint {
            Some(saved) => saved.copy(),
            None => without_time_limit(|watch| Position::start(&run.model, watch))?,
        };
    }
    while steps_of(&run.position) < steps_before && !run.position.is_done() {
        run.advance()?;
    }
    (number > 0).then(|| step(run)).transpose()
}

/// Every limit's exact share of each of its items' values.
pub fn shares(run: &Run) -> Shares {
    run.explainer().shares()
}

/// The shares, and all that follows from them: what each limit takes, what is disputed, and the
/// best selection.
pub fn inspect(run: &Run) -> RunState {
    let position = &run.position;
    run.explainer()
        .full_state(position.number(), &position.state.shares)
}

/// The final shares that prove the optimum, on which all the limits agree. `None` unless the run
/// has taken its `Done` step with an optimum. The run itself does not change.
pub fn settle(run: &Run) -> Option<Settled> {
    let position = &run.position;
    if !position.is_done() {
        return None;
    }
    let Proof { table, tied } = Proof::of(&run.model, &position.state)?;
    Some(Settled {
        state: run.explainer().full_state(position.number(), &table),
        tied,
    })
}

/// The run's last step as an animation: the frame before it, and one for each of its stages, or
/// beats. At step 0 there is one frame.
///
/// With `whole`, each frame has every limit and every item's verdict. Without it, as suits a large
/// problem, a frame has only the limits that choose in the step or that hold the item which the
/// animation follows, and no verdicts.
pub fn frames(run: &Run, whole: bool) -> Vec<Frame> {
    filming::frames(&run.model, &run.position, whole)
}

impl Run {
    fn explainer(&self) -> Explainer<'_> {
        Explainer {
            model: &self.model,
            state: &self.position.state,
        }
    }

    fn advance(&mut self) -> Result<()> {
        self.position.catch_up(&self.model);
        self.keep_checkpoint();
        without_time_limit(|watch| self.position.advance(&self.model, watch))
    }

    /// Saves the present position as a checkpoint, if one is due.
    fn keep_checkpoint(&mut self) {
        let size = 1 + self.model.ones() + self.model.columns.len();
        let capacity = (MAX_CHECKPOINT_CELLS / size).min(MAX_CHECKPOINTS);
        let due_step = (self.checkpoints.len() + 1) * self.spacing;
        if capacity == 0 || self.position.state.steps != due_step {
            return;
        }
        self.checkpoints.push(self.position.copy());
        if self.checkpoints.len() > capacity {
            self.spacing *= 2;
            self.checkpoints
                .retain(|saved| saved.state.steps.is_multiple_of(self.spacing));
        }
    }

    /// Checks an outcome's certificate, and makes it a solution of the problem as given. A conflict
    /// is first reduced to the limits that it needs.
    fn solution(&self, outcome: Outcome) -> Result<Solution> {
        let problem = &self.model.problem;
        let outcome = match outcome {
            Outcome::Infeasible { .. } => network::narrow(
                problem,
                &matrix::arrange(problem)?,
                outcome,
                &mut Watch::default(),
            ),
            _ => outcome,
        };
        let solution = Solution::certified(
            problem,
            outcome,
            Method::Decomposition,
            Some(self.position.state.steps as u64),
        )?;
        solution.recounted(self.weighted.as_ref().unwrap_or(problem))
    }
}

/// Does some work with no time limit and no listener.
fn without_time_limit<T>(
    work: impl FnOnce(&mut Watch) -> std::result::Result<T, Stop>,
) -> Result<T> {
    work(&mut Watch::default()).map_err(Stop::into_internal_error)
}

/// Tries the pair steps whose splits the options give, on a copy of the state, so that a wrong
/// split is refused before the run begins.
fn check_given_splits(model: &Model, initial: &State) -> Result<()> {
    let mut state = std::borrow::Cow::Borrowed(initial);
    for (index, given) in model.given.iter().enumerate() {
        let Event::Pair { pair, .. } =
            without_time_limit(|watch| state.to_mut().advance(model, watch))?
        else {
            break;
        };
        if state.shares.share[model.rows.cells(given.limit)] != given.shares {
            return Err(changes_unshared_item(index));
        }
        if pair.separate_optima(&state.shares) != pair.optimum {
            return Err(not_equivalent(index));
        }
    }
    Ok(())
}

fn changes_unshared_item(split: usize) -> Error {
    let text = text!(
        "Split {number} changes the share of an item that its two limits do not both hold.",
        "Разбиение {number} меняет долю предмета, который не входит в оба ограничения.",
        number = split + 1
    );
    Error::invalid(text).at(format!("splits[{split}].shares"))
}

fn not_equivalent(split: usize) -> Error {
    let text = text!(
        "Split {number} is not equivalent: the two limits' own optima must add up to the pair's \
         optimum.",
        "Разбиение {number} не эквивалентно: сумма оптимумов двух ограничений должна равняться \
         оптимуму пары.",
        number = split + 1
    );
    Error::invalid(text).at(format!("splits[{split}].shares"))
}
