//! One door on the three methods.

use crate::answer::{Method, Progress, Solution, Watch};
use crate::problem::{Problem, Result};
use crate::{decomposition, flow, matrix, network};
use std::cell::LazyCell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// How to solve. The default is the fast engine with no time limit.
#[derive(Default)]
pub struct SolveOptions<'a> {
    method: Method,
    time_limit: Option<Duration>,
    on_progress: Option<Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>>,
}

impl<'a> SolveOptions<'a> {
    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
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
    let listener = options.on_progress.as_mut().map(|listener| listener as _);
    solve_under(Watch::new(problem, &clock, time_limit, listener), problem, options.method)
}

pub(crate) fn solve_under(mut watch: Watch, problem: &Problem, method: Method) -> Result<Solution> {
    // A stop that comes this early is seen again by the method's own first check.
    let _ = watch.check();
    let layout = matrix::arrange(problem)?;
    let outcome = match method {
        Method::Flow => flow::solve(problem, &layout, &mut watch),
        Method::Decomposition => decomposition::solve(problem, &layout, &mut watch)?,
        #[cfg(feature = "simplex")]
        Method::Simplex => crate::simplex::solve(problem, &mut watch)?,
        #[cfg(not(feature = "simplex"))]
        Method::Simplex => Err(crate::Error::invalid(crate::problem::text!(
            "This build has no simplex method. Build with the feature “simplex”, or use flow.",
            "В этой сборке нет симплекс-метода. Соберите её с опцией «simplex» или выберите flow."
        ))
        .at("method"))?,
    };
    let outcome = network::narrow(problem, &layout, outcome, &mut watch);
    Solution::certified(problem, outcome, method, watch.steps)
}
