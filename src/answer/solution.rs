//! The answer as the user gets it. The only way to make one passes the certificate.

use super::{Outcome, certificate};
use crate::problem::{Error, ItemId, LimitId, Problem, Result, excerpt, text};
use serde::Serialize;

/// How to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The fast engine, a min-cost flow.
    #[default]
    Flow,
    /// The paper's pair steps, with our chain steps, run to the end.
    Decomposition,
    /// Ordinary simplex on the relaxation.
    Simplex,
}

impl std::str::FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "flow" => Ok(Self::Flow),
            "decomposition" => Ok(Self::Decomposition),
            "simplex" => Ok(Self::Simplex),
            _ => Err(Error::invalid(text!(
                "There is no method \"{name}\". Use flow, decomposition or simplex.",
                "Метода \"{name}\" нет. Выберите flow, decomposition или simplex.",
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
    /// The pair and chain steps, or the pivots and paths, that it took; `None` if they were not counted.
    pub steps: Option<u64>,
    /// What was changed in the problem to solve it, such as rounded values.
    pub warnings: Vec<String>,
}

/// What a solve found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Status {
    /// A proved optimum.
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
    /// Each limit's shadow price.
    pub prices: Vec<f64>,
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
}

impl Solution {
    /// The optimum, if one was found.
    pub fn optimum(&self) -> Option<&Optimum> {
        if let Status::Optimal(optimum) = &self.status { Some(optimum) } else { None }
    }

    pub(crate) fn certified(problem: &Problem, outcome: Outcome, method: Method, steps: Option<u64>) -> Result<Self> {
        let counts = |numbers: Vec<i64>| numbers.into_iter().map(|count| count as u64).collect();
        let total = |x: &[i64]| problem.in_user_terms(problem.total(x));
        let status = match (outcome, problem.endless) {
            (Outcome::Infeasible { ray }, _) => {
                certificate::check_conflict(problem, &ray)?;
                Status::Infeasible { conflict: (0..ray.len()).filter(|&i| ray[i] != 0).map(LimitId::at).collect() }
            }
            (Outcome::Optimal { x, .. } | Outcome::Stopped { x: Some(x), .. }, Some(item)) => {
                certificate::check_feasible(problem, &x)?;
                Status::Unbounded { item: ItemId::at(item) }
            }
            (Outcome::Optimal { x, prices }, None) => {
                let used = counts(certificate::check_optimal(problem, &x, &prices)?);
                let prices = prices.into_iter().map(|price| problem.in_user_terms(price)).collect();
                Status::Optimal(Optimum { objective: total(&x), x: counts(x), used, prices })
            }
            (Outcome::Stopped { x, bound }, endless) => {
                x.as_deref().map(|x| certificate::check_feasible(problem, x)).transpose()?;
                let bound = bound.filter(|_| endless.is_none()).map(|bound| problem.in_user_terms(bound));
                Status::Stopped(Stopped { objective: x.as_deref().map(total), x: x.map(counts), bound })
            }
        };
        let warnings = problem.warnings.iter().map(|warning| warning.en.clone()).collect();
        Ok(Self { status, method, steps, warnings })
    }
}
