//! The method of Gurchenkov, Esenkov, Tizik and Tsurkov (2016), made complete and exact.
//!
//! Each item's gain is split into *shares*, one for each limit that holds it. A limit is then a
//! knapsack of its own, and the sum of those optima is a *bound* on the true optimum. Pair steps
//! (`pair`) lower the bound; once it is less than one *unit* (the greatest common divisor of the
//! gains) above the best selection formed from the shares (`selection`), that selection is optimal.
//!
//! Shares are whole numbers over one denominator, and an item's shares add up to its gain exactly
//! at all times.
//!
//! The paper has the equal split, the pair step and the stop. The rule for the split, the pool step
//! (`pool`), the chain step (`chain`) and everything beyond the paper's problems (0/1 items, a
//! staircase matrix, a max on each limit) are our additions. docs/method.md has the argument that a
//! run ends.

mod base;
mod chain;
mod cross_index;
mod cycle;
mod explain;
mod filming;
mod frame;
mod knapsack;
mod model;
mod options;
pub(crate) mod own_split;
mod pair;
mod pool;
mod pool_step;
mod position;
mod price_descent;
mod proof;
mod run;
mod selection;
mod shares;
mod state;
mod step;
mod strongest;
mod two_limits;

pub use frame::{Beat, Frame, Joint};
pub use options::{Pairs, RunOptions, StopRule};
pub use run::{Run, frames, inspect, seek, settle, shares, start, step};
pub use step::{
    Cause, ChainStep, Change, LimitShares, LimitState, PairStep, PoolStep, RunState, Settled,
    Shares, Step, StepKind, Verdict,
};

use crate::answer::{Outcome, Report, Stop, Watch};
use crate::matrix::Layout;
use crate::problem::{Problem, Result};
use model::Model;
use state::{Event, State};

/// Solves a problem by the decomposition, without recording its steps. With `Pairs::All` or
/// `Pairs::Neighbours` it takes the same steps as a [`Run`]. With `Pairs::Best` it keeps prices
/// only, and no shares.
pub(crate) fn solve(
    problem: &Problem,
    layout: &Layout,
    pairs: Pairs,
    watch: &mut Watch,
) -> Result<Outcome> {
    if pairs == Pairs::Best {
        return Ok(price_descent::solve(problem, layout, watch));
    }
    let model = Model::new(problem, layout, &RunOptions::default().pairs(pairs))?;
    let Ok(mut state) = State::new(&model, watch) else {
        return Ok(Outcome::Stopped {
            x: None,
            bound: None,
        });
    };
    loop {
        let bound = model.max_total(state.shares.bound);
        watch.steps = Some(state.steps as u64);
        watch.report = Report {
            fraction: None,
            bound,
            best: state.best_total(),
        };
        match state.advance(&model, watch) {
            Ok(Event::Done(outcome)) => return Ok(outcome),
            Ok(_) => {}
            Err(Stop) => {
                return Ok(Outcome::Stopped {
                    x: state.best.map(|best| best.x),
                    bound,
                });
            }
        }
    }
}
