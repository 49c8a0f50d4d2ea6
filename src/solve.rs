//! One door on all the methods.

use crate::answer::{Method, Progress, Solution, Watch, certificate};
use crate::decomposition::Pairs;
use crate::matrix::Layout;
use crate::problem::{Error, Problem, Result, text};
use crate::{decomposition, flow, matrix, network};
use std::cell::LazyCell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// How to solve. By default there is no time limit, and the method is the fast engine, or [`Method::Auto`] for a problem
/// that has a size or is cyclic.
#[derive(Default)]
pub struct SolveOptions<'a> {
    way: Way,
    time_limit: Option<Duration>,
    on_progress: Option<Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>>,
}

/// The options that are plain data.
#[derive(Default)]
pub(crate) struct Way {
    pub method: Option<Method>,
    pub pairs: Option<Pairs>,
    pub initial: Option<Vec<u64>>,
}

impl<'a> SolveOptions<'a> {
    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        Self { way: Way { method: Some(method), ..self.way }, ..self }
    }

    /// Chooses the rule of [`Method::Decomposition`]. The default is [`Pairs::Best`].
    pub fn pairs(self, pairs: Pairs) -> Self {
        Self { way: Way { pairs: Some(pairs), ..self.way }, ..self }
    }

    /// Gives a search a feasible selection to go on from, such as that of a solve that was stopped.
    pub fn initial(self, x: impl Into<Vec<u64>>) -> Self {
        Self { way: Way { initial: Some(x.into()), ..self.way }, ..self }
    }

    /// Ends the solve with [`Status::Stopped`](crate::Status::Stopped) once `limit` has passed.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Calls `listener` about ten times a second. It stops the solve by returning `Break`.
    pub fn on_progress(self, listener: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        Self { on_progress: Some(Box::new(listener)), ..self }
    }
}

/// Solves the problem exactly, and checks the proof before it returns.
///
/// # Errors
/// [`Code::NotConvex`](crate::Code::NotConvex), or [`Code::TooLarge`](crate::Code::TooLarge) past the method's own cap.
pub fn solve(problem: &Problem, mut options: SolveOptions<'_>) -> Result<Solution> {
    // Read only under a time limit or a listener, since some targets have no clock.
    let began = LazyCell::new(Instant::now);
    let clock = || began.elapsed().as_secs_f64();
    let time_limit = options.time_limit.map(|limit| limit.as_secs_f64());
    let mut listener = options.on_progress.as_mut().map(|listener| |progress, _| listener(progress));
    let watch = Watch::new(problem, &clock, time_limit, listener.as_mut().map(|listener| listener as _));
    solve_under(watch, problem, &options.way)
}

pub(crate) fn solve_under(mut watch: Watch, given: &Problem, way: &Way) -> Result<Solution> {
    let initial = way.initial.as_ref().map(|x| feasible(given, x)).transpose()?;
    if way.pairs.is_some() && way.method != Some(Method::Decomposition) {
        let text = text!(
            "“pairs” is an option of the decomposition. Name that method, or leave the option out.",
            "«pairs» — параметр декомпозиции. Выберите этот метод или уберите параметр."
        );
        return Err(Error::invalid(text).at("pairs"));
    }
    let pairs = way.pairs.unwrap_or(Pairs::Best);
    // A stop that comes this early is seen again by the method's own first check.
    let _ = watch.check();
    let method = way.method.unwrap_or(if given.asks_for_auto() { Method::Auto } else { Method::Flow });
    if matches!(method, Method::Auto | Method::Search) {
        if let Ok(problem) = given.in_copies()
            && let Some(layout) = matrix::layout(&problem)
        {
            return solve_convex(watch, &problem, &layout, Method::Flow, pairs)?.recounted(given);
        }
        return search(watch, given, initial);
    }
    let problem = matrix::in_copies(given)?;
    solve_convex(watch, &problem, &matrix::arrange(&problem)?, method, pairs)?.recounted(given)
}

#[cfg(feature = "simplex")]
fn search(mut watch: Watch, problem: &Problem, initial: Option<Vec<i64>>) -> Result<Solution> {
    let outcome = crate::search::solve(problem, initial, &mut watch)?;
    Solution::certified(problem, outcome, Method::Search, watch.steps)
}

#[cfg(not(feature = "simplex"))]
fn search(_: Watch, _: &Problem, _: Option<Vec<i64>>) -> Result<Solution> {
    let text = text!(
        "The matrix is not convex, and this build has no search. Build with the feature “simplex”.",
        "Матрица не выпукла, а в этой сборке нет перебора. Соберите её с опцией «simplex»."
    );
    Err(Error::new(crate::Code::NotConvex, text))
}

fn feasible(problem: &Problem, initial: &[u64]) -> Result<Vec<i64>> {
    let x: Vec<i64> = initial.iter().map(|&x| x.try_into().unwrap_or(-1)).collect();
    let text = || {
        text!(
            "“initial” must give the copies of each item, and keep to every limit. Take it from a solution of this problem.",
            "«initial» должно задавать число копий каждого предмета и соблюдать все ограничения. Возьмите его из решения этой задачи."
        )
    };
    certificate::check_feasible(problem, &x).map(|_| x).map_err(|_| Error::invalid(text()).at("initial"))
}

fn solve_convex(
    mut watch: Watch,
    problem: &Problem,
    layout: &Layout,
    method: Method,
    pairs: Pairs,
) -> Result<Solution> {
    let outcome = match method {
        Method::Flow | Method::Auto | Method::Search => flow::solve(problem, layout, &mut watch),
        Method::Decomposition => decomposition::solve(problem, layout, pairs, &mut watch)?,
        #[cfg(feature = "simplex")]
        Method::Simplex => crate::simplex::solve(problem, &mut watch)?,
        #[cfg(not(feature = "simplex"))]
        Method::Simplex => Err(Error::invalid(text!(
            "This build has no simplex method. Build with the feature “simplex”, or use flow.",
            "В этой сборке нет симплекс-метода. Соберите её с опцией «simplex» или выберите flow."
        ))
        .at("method"))?,
    };
    let outcome = network::narrow(problem, layout, outcome, &mut watch);
    Solution::certified(problem, outcome, method, watch.steps)
}
