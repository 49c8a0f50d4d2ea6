//! `solve`: the one interface to all the methods, and the options and clock of a call.

use crate::answer::{Listener, Method, Outcome, Progress, Solution, Stop, Watch, certificate};
use crate::decomposition::Pairs;
use crate::matrix::Layout;
use crate::problem::{Error, Problem, Result, text};
use crate::{decomposition, flow, matrix, network};
use std::cell::LazyCell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// How to solve. By default there is no time limit, and the method is the fast engine, or
/// [`Method::Auto`] for a problem that has a size, is cyclic, or was read from a file that asks for
/// it.
#[derive(Default)]
pub struct SolveOptions<'a> {
    method_options: MethodOptions,
    time_limit: Option<Duration>,
    on_progress: Option<Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>>,
}

/// Which method to run, and what it starts from. Unlike the listener, these are plain data.
#[derive(Default)]
pub(crate) struct MethodOptions {
    pub method: Option<Method>,
    pub pairs: Option<Pairs>,
    pub initial: Option<Vec<u64>>,
}

impl<'a> SolveOptions<'a> {
    /// Chooses the method.
    pub fn method(mut self, method: Method) -> Self {
        self.method_options.method = Some(method);
        self
    }

    /// Chooses the rule of [`Method::Decomposition`]. The default is [`Pairs::Best`].
    pub fn pairs(mut self, pairs: Pairs) -> Self {
        self.method_options.pairs = Some(pairs);
        self
    }

    /// Gives a search a feasible selection to go on from, such as that of a solve that was stopped.
    pub fn initial(mut self, x: impl Into<Vec<u64>>) -> Self {
        self.method_options.initial = Some(x.into());
        self
    }

    /// Ends the solve with [`Status::Stopped`](crate::Status::Stopped) once `limit` has passed.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self {
            time_limit: Some(limit),
            ..self
        }
    }

    /// Calls `listener` about ten times a second. It stops the solve by returning `Break`.
    pub fn on_progress(self, listener: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        Self {
            on_progress: Some(Box::new(listener)),
            ..self
        }
    }

    /// Runs `work` with a `Solver` made from these options.
    pub(crate) fn with_solver<T>(self, work: impl FnOnce(&mut Solver) -> T) -> T {
        // The start time is lazy, since some targets have no clock. It is read when the clock is
        // first asked for the time.
        let began = LazyCell::new(Instant::now);
        let mut listener = self
            .on_progress
            .map(|mut listener| move |progress, _| listener(progress));
        let clock = || began.elapsed().as_secs_f64();
        let time_limit = self.time_limit.map(|limit| limit.as_secs_f64());
        let listener = listener.as_mut().map(|listener| listener as _);
        work(&mut Solver::new(
            self.method_options,
            &clock,
            time_limit,
            listener,
        ))
    }
}

/// Solves the problem exactly, and checks the proof (or, after a search, the selection) before it
/// returns.
///
/// # Errors
/// [`Code::NotConvex`](crate::Code::NotConvex), [`Code::TooLarge`](crate::Code::TooLarge) past the
/// method's own cap, or [`Code::Invalid`](crate::Code::Invalid) for a wrong option, such as `pairs`
/// without the decomposition.
pub fn solve(problem: &Problem, options: SolveOptions<'_>) -> Result<Solution> {
    options.with_solver(|solver| solver.solve_as_asked(problem))
}

/// One call's options and its clock. The call may solve several problems within its one time limit.
pub(crate) struct Solver<'a> {
    pub options: MethodOptions,
    /// Seconds since the call began.
    pub clock: &'a dyn Fn() -> f64,
    /// In seconds since the call began.
    pub time_limit: Option<f64>,
    pub listener: Option<Listener<'a>>,
    /// The time at which the listener is next due.
    pub next_report: f64,
    /// The fraction of the what-if questions that has been answered. It is `None` until the call
    /// starts on them.
    pub questions_done: Option<f64>,
}

impl<'a> Solver<'a> {
    /// The solver of a call that has just begun.
    pub fn new(
        options: MethodOptions,
        clock: &'a dyn Fn() -> f64,
        time_limit: Option<f64>,
        listener: Option<Listener<'a>>,
    ) -> Self {
        Self {
            options,
            clock,
            time_limit,
            listener,
            next_report: 0.0,
            questions_done: None,
        }
    }

    /// Solves by the method that was named, or else by the default of [`SolveOptions`].
    pub fn solve_as_asked(&mut self, problem: &Problem) -> Result<Solution> {
        let method = self.options.method.unwrap_or(if problem.asks_for_auto() {
            Method::Auto
        } else {
            Method::Flow
        });
        self.solve_by(method, problem, self.initial(problem)?, 1)
    }

    /// Solves by the method that was named, or else by `auto`. The time that is left is divided
    /// into `parts` equal parts, and this solve gets one of them.
    pub fn solve(
        &mut self,
        problem: &Problem,
        initial: Option<Vec<i64>>,
        parts: usize,
    ) -> Result<Solution> {
        self.solve_by(
            self.options.method.unwrap_or(Method::Auto),
            problem,
            initial,
            parts,
        )
    }

    fn solve_by(
        &mut self,
        method: Method,
        problem: &Problem,
        initial: Option<Vec<i64>>,
        parts: usize,
    ) -> Result<Solution> {
        let pairs = self.options.pairs;
        self.watched(problem, parts, |watch| {
            solve_with_watch(watch, problem, method, pairs, initial)
        })
    }

    /// Reads a problem under the time limit and the listener, and returns `None` if either stops
    /// it. The flag says whether the items or limits came as columns of arrays.
    #[cfg(feature = "wasm")]
    pub fn read(
        &mut self,
        root: &impl crate::problem::tree::Node,
    ) -> Result<Option<(Problem, bool)>> {
        let listener = self.listener.as_mut().map(|listener| &mut **listener as _);
        let mut watch = Watch::new(None, self.clock, self.time_limit, listener);
        let mut is_stopped = false;
        let problem_and_flag = crate::problem::tree::read_while(root, &mut || {
            is_stopped = watch.check().is_err();
            !is_stopped
        });
        if is_stopped {
            Ok(None)
        } else {
            problem_and_flag.map(Some)
        }
    }

    /// Whether the options let the fast engine solve a convex problem.
    pub fn allows_flow(&self) -> bool {
        self.options.pairs.is_none()
            && matches!(
                self.options.method,
                None | Some(Method::Auto | Method::Search | Method::Flow)
            )
    }

    /// The selection given to start from, if any. It is an error if it is not feasible.
    pub fn initial(&self, problem: &Problem) -> Result<Option<Vec<i64>>> {
        self.options
            .initial
            .as_ref()
            .map(|x| certificate::given_selection(problem, x, "initial"))
            .transpose()
    }

    /// Whether any time is left. It reports progress, if that is due.
    pub fn has_time(&mut self, problem: &Problem) -> bool {
        self.watched(problem, 1, |watch| watch.check().is_ok())
    }

    /// Does some work under a watch, with one of `parts` equal parts of the time that is left. Once
    /// the listener has said stop, all later work has no time.
    pub fn watched<T>(
        &mut self,
        problem: &Problem,
        parts: usize,
        work: impl FnOnce(&mut Watch) -> T,
    ) -> T {
        let deadline = self.time_limit.map(|limit| {
            let now = (self.clock)();
            now + (limit - now) / parts.max(1) as f64
        });
        let mut watch = Watch::new(
            Some(problem),
            self.clock,
            deadline,
            self.listener.as_mut().map(|listener| &mut **listener as _),
        );
        watch.resume(self.next_report, self.questions_done);
        let result = work(&mut watch);
        self.next_report = watch.next_report();
        if watch.is_cancelled() {
            self.time_limit = Some(0.0);
        }
        result
    }
}

/// Recognises the matrix, and solves by `method`, or by search where that is allowed and needed.
fn solve_with_watch(
    watch: &mut Watch,
    given: &Problem,
    method: Method,
    pairs: Option<Pairs>,
    initial: Option<Vec<i64>>,
) -> Result<Solution> {
    if pairs.is_some() && method != Method::Decomposition {
        return Err(pairs_without_decomposition());
    }
    let pairs = pairs.unwrap_or(Pairs::Best);
    // A stop that comes this early is seen again by the method's own first check.
    let _ = watch.check();
    let may_search = matches!(method, Method::Auto | Method::Search);
    let problem = match matrix::in_copies(given) {
        Err(_) if may_search => return search(watch, given, initial),
        problem => problem?,
    };
    let recognised = watch.paced(|should_continue| {
        matrix::layout_while(&problem, should_continue)
            // The error is `None` where a search may take over.
            .ok_or_else(|| (!may_search).then(|| matrix::refusal(&problem, should_continue)))
    });
    match recognised {
        Ok(Ok(layout)) => {
            let method = if may_search { Method::Flow } else { method };
            solve_convex(watch, &problem, &layout, method, pairs)?.recounted(given)
        }
        Ok(Err(Some(refusal))) => Err(refusal),
        Ok(Err(None)) => search(watch, given, initial),
        Err(Stop) if initial.is_some() => Solution::certified(
            given,
            Outcome::Stopped {
                x: initial,
                bound: None,
            },
            Method::Search,
            None,
        ),
        Err(Stop) => Ok(Solution::stopped_before_start(method)),
    }
}

#[cfg(feature = "simplex")]
fn search(watch: &mut Watch, problem: &Problem, initial: Option<Vec<i64>>) -> Result<Solution> {
    let outcome = crate::search::solve(problem, initial, watch)?;
    Solution::certified(problem, outcome, Method::Search, watch.steps)
}

#[cfg(not(feature = "simplex"))]
fn search(_: &mut Watch, _: &Problem, _: Option<Vec<i64>>) -> Result<Solution> {
    let text = text!(
        "The matrix is not convex, and this build has no search. Build with the feature “simplex”.",
        "Матрица не выпукла, а в этой сборке нет перебора. Соберите её с опцией «simplex»."
    );
    Err(Error::new(crate::Code::NotConvex, text))
}

/// Runs `method` on a problem whose layout is known, and certifies the outcome.
fn solve_convex(
    watch: &mut Watch,
    problem: &Problem,
    layout: &Layout,
    method: Method,
    pairs: Pairs,
) -> Result<Solution> {
    let outcome = match method {
        Method::Flow | Method::Auto | Method::Search => flow::solve(problem, layout, watch),
        Method::Decomposition => decomposition::solve(problem, layout, pairs, watch)?,
        #[cfg(feature = "simplex")]
        Method::Simplex => crate::simplex::solve(problem, watch)?,
        #[cfg(not(feature = "simplex"))]
        Method::Simplex => Err(Error::invalid(text!(
            "This build has no simplex method. Build with the feature “simplex”, or use flow.",
            "В этой сборке нет симплекс-метода. Соберите её с опцией «simplex» или выберите flow."
        ))
        .at("method"))?,
    };
    let outcome = network::narrow(problem, layout, outcome, watch);
    Solution::certified(problem, outcome, method, watch.steps)
}

fn pairs_without_decomposition() -> Error {
    let text = text!(
        "“pairs” is an option of the decomposition. Name that method, or leave the option out.",
        "«pairs» — параметр декомпозиции. Выберите этот метод или уберите параметр."
    );
    Error::invalid(text).at("pairs")
}
