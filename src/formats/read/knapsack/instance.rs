//! The kinds of instance that knapsack and assignment benchmark files hold, and the conversion of
//! each to a [`Problem`].

use crate::formats::read::linear::{Model, Origin, Sense, Variable};
use crate::formats::read::location::unreadable;
use crate::problem::{Builder, Error, Goal, Item, Limit, Problem, Result, text};

/// A matrix, as a list of its rows.
type Matrix = Vec<Vec<f64>>;

/// One problem of a benchmark file, which may hold several.
pub struct Instance {
    /// The name that the file gives it.
    pub name: Option<String>,
    /// The optimum that the file states.
    pub optimum: Option<f64>,
    pub data: Data,
}

/// The numbers of an instance, by its kind.
pub enum Data {
    /// Choose items, each once at most unless the user allows more copies. Each capacity has a row
    /// of `weights`.
    Knapsack {
        values: Vec<f64>,
        weights: Matrix,
        capacities: Vec<f64>,
    },
    /// A knapsack whose items take their weight only from their start until their end.
    Temporal {
        values: Vec<f64>,
        weights: Vec<f64>,
        /// Each item's start and end. The item occupies the start period, but not the end period.
        spans: Vec<(f64, f64)>,
        capacity: f64,
    },
    /// Choose one cell in each row and each column of a square.
    Assignment { costs: Matrix },
    /// Give each job to one agent, within the agents' capacities. A row is an agent, and a column a
    /// job.
    GeneralizedAssignment {
        costs: Matrix,
        weights: Matrix,
        capacities: Vec<f64>,
    },
}

impl Instance {
    /// An instance with no name and no stated optimum.
    pub fn new(data: Data) -> Self {
        Self {
            name: None,
            optimum: None,
            data,
        }
    }
}

impl Data {
    /// The goal that files of this kind have by convention; `None` if both goals are common.
    pub fn usual_goal(&self) -> Option<Goal> {
        match self {
            Self::Knapsack { .. } | Self::Temporal { .. } => Some(Goal::Max),
            Self::Assignment { .. } => Some(Goal::Min),
            Self::GeneralizedAssignment { .. } => None,
        }
    }

    /// The values, the weights and the capacity, if there is one weight for each item.
    pub fn single_knapsack(&mut self) -> Option<(&mut Vec<f64>, &mut Vec<f64>, &mut f64)> {
        match self {
            Self::Knapsack {
                values,
                weights,
                capacities,
            } if capacities.len() == 1 => Some((values, &mut weights[0], &mut capacities[0])),
            Self::Temporal {
                values,
                weights,
                capacity,
                ..
            } => Some((values, weights, capacity)),
            _ => None,
        }
    }

    /// Builds the problem. `copies` is how often an item of a plain knapsack may be taken, and may
    /// be infinite.
    pub fn to_problem(&self, goal: Goal, copies: f64) -> Result<Problem> {
        match self {
            Self::Knapsack {
                values,
                weights,
                capacities,
            } => {
                let names = numbered_names("capacity", capacities.len());
                let mut model = integer_model(values.iter().map(|&value| ("", value)), copies);
                for ((name, row), &capacity) in names.iter().zip(weights).zip(capacities) {
                    add_row(
                        &mut model,
                        name,
                        (0..).zip(row.iter().copied()),
                        Sense::AtMost,
                        capacity,
                    )?;
                }
                reduce(model, goal)
            }
            Self::Temporal {
                values,
                weights,
                spans,
                capacity,
            } => temporal_problem(values, weights, spans, *capacity, goal),
            Self::Assignment { costs } => assignment_problem(costs, None, goal),
            Self::GeneralizedAssignment {
                costs,
                weights,
                capacities,
            } => assignment_problem(costs, Some((weights, capacities)), goal),
        }
    }
}

/// Converts a linear model to a problem, and drops the notes of the conversion. Those tell of rows
/// that were scaled or rounded, and cite lines that these files do not have. No such change alters
/// the optimum.
fn reduce(model: Model, goal: Goal) -> Result<Problem> {
    model.reduce(goal, &mut Vec::new())
}

/// The names `name 1`, `name 2` and so on up to `count`, or the bare name if `count` is 1.
fn numbered_names(name: &str, count: usize) -> Vec<String> {
    match count {
        1 => vec![name.to_owned()],
        _ => (1..=count)
            .map(|number| format!("{name} {number}"))
            .collect(),
    }
}

/// A model with no rows, whose integer variables have these names and values, and run from 0 to
/// `upper`.
fn integer_model<'a>(variables: impl Iterator<Item = (&'a str, f64)>, upper: f64) -> Model<'a> {
    let mut model = Model::default();
    model
        .variables
        .extend(variables.map(|(name, value)| Variable {
            value,
            upper,
            is_integer: true,
            ..Variable::new(name, Origin::line(1))
        }));
    model
}

/// Adds the constraint `terms sense side`. A term is the index of a variable and its coefficient.
fn add_row<'a>(
    model: &mut Model<'a>,
    name: &'a str,
    terms: impl Iterator<Item = (usize, f64)>,
    sense: Sense,
    side: f64,
) -> Result<()> {
    let row = model.add_row(name, Origin::line(1))?;
    for (variable, coefficient) in terms {
        model.add_term(row, variable, coefficient)?;
    }
    model.set_side(row, sense, side);
    Ok(())
}

/// Builds an assignment of jobs (the columns of `costs`) to agents (its rows). Each job goes to
/// exactly one agent. Each agent takes exactly one job, unless `resources` gives the weights and
/// the capacities of a generalized assignment.
fn assignment_problem(
    costs: &Matrix,
    resources: Option<(&Matrix, &Vec<f64>)>,
    goal: Goal,
) -> Result<Problem> {
    let agents: Vec<String> = (1..=costs.len())
        .map(|number| format!("A{number}"))
        .collect();
    let jobs: Vec<String> = (1..=costs[0].len())
        .map(|number| format!("B{number}"))
        .collect();
    let mut pair_names = Vec::new();
    for agent in &agents {
        pair_names.extend(jobs.iter().map(|job| format!("{agent} → {job}")));
    }
    let named_costs = pair_names
        .iter()
        .map(String::as_str)
        .zip(costs.iter().flatten().copied());
    let mut model = integer_model(named_costs, 1.0);
    let variable = |agent: usize, job: usize| agent * jobs.len() + job;
    for (agent, agent_name) in agents.iter().enumerate() {
        let weight = |job: usize| resources.map_or(1.0, |(weights, _)| weights[agent][job]);
        let terms = (0..jobs.len()).map(|job| (variable(agent, job), weight(job)));
        let (sense, side) = match resources {
            Some((_, capacities)) => (Sense::AtMost, capacities[agent]),
            None => (Sense::Equal, 1.0),
        };
        add_row(&mut model, agent_name, terms, sense, side)?;
    }
    for (job, job_name) in jobs.iter().enumerate() {
        let terms = (0..agents.len()).map(|agent| (variable(agent, job), 1.0));
        add_row(&mut model, job_name, terms, Sense::Equal, 1.0)?;
    }
    reduce(model, goal)
}

/// Builds the problem of a temporal knapsack, with a limit for each distinct start. No other period
/// needs one, since the load rises only when an item starts.
fn temporal_problem(
    values: &[f64],
    weights: &[f64],
    spans: &[(f64, f64)],
    capacity: f64,
    goal: Goal,
) -> Result<Problem> {
    let mut starts: Vec<i64> = spans.iter().map(|&(start, _)| start as i64).collect();
    starts.sort_unstable();
    starts.dedup();
    let starts_before = |period: f64| starts.partition_point(|&start| start < period as i64);
    let is_count = |number: f64| number >= 0.0 && number.fract() == 0.0;

    let mut builder = Builder::default();
    for (index, ((&value, &weight), &(start, end))) in
        values.iter().zip(weights).zip(spans).enumerate()
    {
        if ![weight, start, end, capacity].into_iter().all(is_count) {
            return Err(not_whole(index + 1));
        }
        let item = Item::new(value);
        builder.item(if weight > 0.0 && start < end {
            item.size(weight as u64)
                .limits(starts_before(start) + 1..=starts_before(end))
        } else {
            item
        })?;
    }
    for start in &starts {
        builder.limit(Limit::at_most(capacity as u64).name(start.to_string()))?;
    }
    builder.finish(goal)
}

fn not_whole(item: usize) -> Error {
    unreadable(text!(
        "In a temporal knapsack, the capacity and each weight, start and end must be a whole \
         number, 0 or more. Look at the capacity and at item {item}.",
        "В задаче о рюкзаке со временем вместимость, веса, начала и концы должны быть целыми \
         неотрицательными числами. Проверьте вместимость и предмет {item}."
    ))
}
