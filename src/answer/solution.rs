//! The answer as the user gets it. Its selection, and any prices or weights that prove it, have
//! passed the certificate. That a search was exhaustive is taken on trust.

use super::{Outcome, certificate};
use crate::problem::{Error, Hold, ItemId, LimitId, Problem, Result, excerpt, text};
use serde::Serialize;

/// How to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The fast engine, a min-cost flow.
    #[default]
    Flow,
    /// The paper's decomposition, run to the end.
    Decomposition,
    /// Ordinary simplex on the relaxation.
    Simplex,
    /// The fast engine wherever the problem is convex underneath, and a search otherwise.
    Auto,
    /// A search, for a problem that is not convex. Its selection is checked exactly, but no prices
    /// prove it. [`Method::Auto`] chooses it when needed, and asking for `Search` is the same as
    /// asking for `Auto`.
    Search,
}

impl std::str::FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "auto" => Ok(Self::Auto),
            "search" => Ok(Self::Search),
            "flow" => Ok(Self::Flow),
            "decomposition" => Ok(Self::Decomposition),
            "simplex" => Ok(Self::Simplex),
            _ => Err(Error::invalid(text!(
                "There is no method \"{name}\". Use auto, flow, decomposition or simplex.",
                "Метода \"{name}\" нет. Выберите auto, flow, decomposition или simplex.",
                name = excerpt(name)
            ))
            .at("method")),
        }
    }
}

/// The end of a solve.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// What was found.
    #[serde(flatten)]
    pub status: Status,
    /// The method that found it.
    pub method: Method,
    /// The pair, pool and chain steps, or the pivots and paths, that it took; `None` if they were
    /// not counted.
    pub steps: Option<u64>,
    /// What was changed in the problem to solve it, such as rounded values.
    pub warnings: Vec<String>,
}

/// What a solve found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Status {
    /// An optimum, proved by its prices or by a search that has ended.
    Optimal(Optimum),
    /// No selection keeps to all the limits.
    Infeasible {
        /// Some limits that cannot hold together.
        conflict: Vec<LimitId>,
    },
    /// The total can be improved without end.
    Unbounded {
        /// An unlimited item that does so.
        item: ItemId,
    },
    /// The time limit passed, or the progress callback asked to stop.
    Stopped(Stopped),
}

/// An optimal selection with its proof.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Optimum {
    /// The total value.
    pub objective: f64,
    /// The chosen copies of each item.
    pub x: Vec<u64>,
    /// Each limit's count.
    pub used: Vec<u64>,
    /// Each limit's shadow price, for one more copy in it. A search gives none.
    pub prices: Vec<f64>,
    /// The bound that a finished search proved, which equals the objective. Other methods leave it
    /// out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
}

/// What was known when a solve stopped.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stopped {
    /// The best feasible selection so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<Vec<u64>>,
    /// Its total value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    /// No selection is better than this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// The relative distance from the objective to the bound: 0.004 is "within 0.4%".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<f64>,
    /// Each limit's count of `x`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub used: Option<Vec<u64>>,
    /// Empty after a search, which has no prices. Other methods leave it out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prices: Option<Vec<f64>>,
}

/// The distance from a total to its bound, over the greater of their sizes.
pub(crate) fn gap(total: Option<f64>, bound: Option<f64>) -> Option<f64> {
    let (total, bound) = total.zip(bound)?;
    Some(if total == bound {
        0.0
    } else {
        (bound - total).abs() / total.abs().max(bound.abs())
    })
}

fn to_unsigned(numbers: Vec<i64>) -> Vec<u64> {
    numbers.into_iter().map(|count| count as u64).collect()
}

impl Solution {
    /// The optimum, if one was found.
    pub fn optimum(&self) -> Option<&Optimum> {
        if let Status::Optimal(optimum) = &self.status {
            Some(optimum)
        } else {
            None
        }
    }

    /// Checks a method's outcome by the certificate, and puts it in the user's terms.
    pub(crate) fn certified(
        problem: &Problem,
        outcome: Outcome,
        method: Method,
        steps: Option<u64>,
    ) -> Result<Self> {
        let total = |x: &[i64]| problem.in_user_terms(problem.total(x));
        let status = match (outcome, problem.unbounded_item) {
            (Outcome::Infeasible { ray }, _) => {
                certificate::check_conflict(problem, &ray)?;
                Status::Infeasible {
                    conflict: (0..ray.len())
                        .filter(|&i| ray[i] != 0)
                        .map(LimitId::at)
                        .collect(),
                }
            }
            (Outcome::Exhausted { conflict }, _) => Status::Infeasible {
                conflict: conflict.into_iter().map(LimitId::at).collect(),
            },
            (
                Outcome::Optimal { x, .. }
                | Outcome::Searched { x }
                | Outcome::Stopped { x: Some(x), .. },
                Some(item),
            ) => {
                certificate::check_feasible(problem, &x)?;
                Status::Unbounded {
                    item: ItemId::at(item),
                }
            }
            (Outcome::Optimal { x, prices }, None) => {
                let used = to_unsigned(certificate::check_optimal(problem, &x, &prices)?);
                let prices = prices
                    .into_iter()
                    .map(|price| problem.in_user_terms(price))
                    .collect();
                Status::Optimal(Optimum {
                    objective: total(&x),
                    x: to_unsigned(x),
                    used,
                    prices,
                    bound: None,
                })
            }
            (Outcome::Searched { x }, None) => {
                let used = to_unsigned(certificate::check_feasible(problem, &x)?);
                let objective = total(&x);
                Status::Optimal(Optimum {
                    objective,
                    x: to_unsigned(x),
                    used,
                    prices: Vec::new(),
                    bound: Some(objective),
                })
            }
            (Outcome::Stopped { x, bound }, unbounded_item) => {
                let used = x
                    .as_deref()
                    .map(|x| certificate::check_feasible(problem, x))
                    .transpose()?
                    .map(to_unsigned);
                let bound = bound.filter(|_| unbounded_item.is_none());
                certificate::check_below(problem, x.as_deref(), bound)?;
                let bound = bound.map(|bound| problem.in_user_terms(bound));
                let objective = x.as_deref().map(total);
                let prices = (method == Method::Search).then(Vec::new);
                Status::Stopped(Stopped {
                    objective,
                    x: x.map(to_unsigned),
                    bound,
                    gap: gap(objective, bound),
                    used,
                    prices,
                })
            }
        };
        let warnings = problem
            .warnings
            .iter()
            .map(|warning| warning.en.clone())
            .collect();
        Ok(Self {
            status,
            method,
            steps,
            warnings,
        })
    }

    /// The empty solution of a solve that was stopped, by the time limit or the progress callback,
    /// before its method could begin.
    pub(crate) fn stopped_before_start(method: Method) -> Self {
        let nothing = Stopped {
            x: None,
            objective: None,
            bound: None,
            gap: None,
            used: None,
            prices: None,
        };
        let method = if method == Method::Auto {
            Method::Flow
        } else {
            method
        };
        Self {
            status: Status::Stopped(nothing),
            method,
            steps: None,
            warnings: Vec::new(),
        }
    }

    /// The chosen copies of each item, if a selection was found.
    pub(crate) fn selection(&self) -> Option<Vec<i64>> {
        let (Status::Optimal(Optimum { x, .. }) | Status::Stopped(Stopped { x: Some(x), .. })) =
            &self.status
        else {
            return None;
        };
        Some(x.iter().map(|&x| x as i64).collect())
    }

    /// Puts `x` in the place of the selection, with its total and counts, once it has been checked
    /// against the problem.
    pub(crate) fn set_selection(&mut self, problem: &Problem, x: Vec<i64>) -> Result<()> {
        let used = to_unsigned(certificate::check_feasible(problem, &x)?);
        let objective = problem.in_user_terms(problem.total(&x));
        match &mut self.status {
            Status::Optimal(optimum) => {
                optimum.objective = objective;
                optimum.bound = optimum.bound.and(Some(objective));
                optimum.x = to_unsigned(x);
                optimum.used = used;
            }
            Status::Stopped(stopped) => {
                stopped.objective = Some(objective);
                stopped.gap = gap(stopped.objective, stopped.bound);
                stopped.x = Some(to_unsigned(x));
                stopped.used = Some(used);
            }
            Status::Infeasible { .. } | Status::Unbounded { .. } => {}
        }
        Ok(())
    }

    /// Turns a solution of [`Problem::holding`] into one of the `given` problem: it adds back each
    /// hold's `low` copies, which were taken out beforehand, and checks the result.
    pub(crate) fn lifted(mut self, given: &Problem, holds: &[Hold]) -> Result<Self> {
        if let Status::Stopped(Stopped {
            bound: Some(bound), ..
        }) = &mut self.status
        {
            let held_gain: i64 = holds
                .iter()
                .map(|hold| given.gains[hold.item] * hold.low)
                .sum();
            let bound_in_gains = (*bound * given.scale as f64).round() as i64 * given.goal().sign();
            *bound = given.in_user_terms(bound_in_gains + held_gain);
        }
        if let Some(mut x) = self.selection() {
            for hold in holds {
                x[hold.item] += hold.low;
            }
            self.set_selection(given, x)?;
        }
        Ok(self)
    }

    /// Turns a solution of [`Problem::in_copies`] into one of the `given` problem: it checks the
    /// selection again, and counts each limit with the given sizes and weights.
    pub(crate) fn recounted(mut self, given: &Problem) -> Result<Self> {
        if given.is_weighted()
            && let Some(x) = self.selection()
        {
            self.set_selection(given, x)?;
        }
        Ok(self)
    }
}
