//! Jobs and resources as the user gives them, and their validation.

use crate::problem::{Error, Goal, MAX_ENTRIES, Problem, Result, Text, text};
use serde::Serialize;

/// The most jobs in one call.
pub(crate) const MAX_JOBS: usize = 1_000_000;
/// The most resources in one call.
pub(crate) const MAX_RESOURCES: usize = 10_000;
/// The greatest absolute value of a period's number. It leaves room for milliseconds since 1970,
/// and the lengths of all jobs still add up in 64 bits.
const MAX_PERIOD: i64 = 4_000_000_000_000;

/// A run of periods, with both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Span {
    /// The first period.
    pub from: i64,
    /// The last period.
    pub to: i64,
}

/// A stay, a meeting or a shift: something that holds one resource for a run of periods.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Job {
    /// Its first period.
    pub from: i64,
    /// Its last period.
    pub to: i64,
    /// What it adds to the total if it is given a resource.
    pub value: f64,
    /// Any text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The numbers, from 1, of the resources that can take it. `None` allows all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allowed: Option<Vec<usize>>,
    /// Whether it must be given a resource.
    pub promised: bool,
}

impl Job {
    /// A job of value 1 in the periods `from` to `to`, which any resource can take.
    pub fn new(from: i64, to: i64) -> Self {
        Self {
            from,
            to,
            value: 1.0,
            name: None,
            allowed: None,
            promised: false,
        }
    }

    /// Sets its value, which may be decimal, zero or negative.
    pub fn value(mut self, value: f64) -> Self {
        self.value = value;
        self
    }

    /// Names it.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Lets only these resources, numbered from 1, take it.
    pub fn allowed(mut self, resources: impl IntoIterator<Item = usize>) -> Self {
        self.allowed = Some(resources.into_iter().collect());
        self
    }

    /// Says whether it must be given a resource.
    pub fn promised(mut self, promised: bool) -> Self {
        self.promised = promised;
        self
    }

    /// The number of its periods.
    pub(super) fn length(&self) -> u64 {
        (self.to - self.from + 1) as u64
    }
}

/// A room or a person: something that holds one job at a time.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Resource {
    /// Any text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The periods in which it holds no job. They may overlap, and come in any order.
    pub closed: Vec<Span>,
    /// How many free periods must lie between two of its jobs. Closed periods count as free.
    pub rest: u32,
    /// The most jobs that it takes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_jobs: Option<u32>,
    /// The most periods that its jobs last together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_periods: Option<u64>,
}

impl Resource {
    /// A resource that is always open, needs no rest and has no caps.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names it.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Closes it in the periods `from` to `to`, as well as in any closed before.
    pub fn closed(mut self, from: i64, to: i64) -> Self {
        self.closed.push(Span { from, to });
        self
    }

    /// Keeps this many periods free between two of its jobs.
    pub fn rest(mut self, periods: u32) -> Self {
        self.rest = periods;
        self
    }

    /// Caps the number of its jobs.
    pub fn max_jobs(mut self, jobs: u32) -> Self {
        self.max_jobs = Some(jobs);
        self
    }

    /// Caps the total length of its jobs.
    pub fn max_periods(mut self, periods: u64) -> Self {
        self.max_periods = Some(periods);
        self
    }
}

/// Finds the first wrong field, or a size past the limits.
pub(super) fn validate(
    jobs: &[Job],
    resources: &[Resource],
    initial: Option<&[Option<usize>]>,
) -> Result<()> {
    if jobs.len() > MAX_JOBS || resources.len() > MAX_RESOURCES {
        return Err(Error::too_large(too_many_jobs_or_resources()));
    }
    let allowed = jobs.iter().flat_map(|job| &job.allowed).map(Vec::len);
    let closed = resources.iter().map(|resource| resource.closed.len());
    check_listed(allowed.chain(closed).sum())?;

    for (index, job) in jobs.iter().enumerate() {
        let error = |field: &str, fault: Text| {
            Error::invalid(with_job_prefix(index + 1, &fault)).at(format!("jobs[{index}].{field}"))
        };
        check_periods(job.from, job.to).map_err(|(field, fault)| error(field, fault))?;
        if !job.value.is_finite() {
            return Err(error("value", value_is_not_finite()));
        }
        let mut allowed = job.allowed.iter().flatten().enumerate();
        let unknown = allowed.find(|(_, number)| !(1..=resources.len()).contains(number));
        if let Some((place, &number)) = unknown {
            let fault = no_such_resource(number, resources.len());
            return Err(error(&format!("allowed[{place}]"), fault));
        }
    }
    for (index, resource) in resources.iter().enumerate() {
        for (place, span) in resource.closed.iter().enumerate() {
            check_periods(span.from, span.to).map_err(|(field, fault)| {
                Error::invalid(with_resource_prefix(index + 1, &fault))
                    .at(format!("resources[{index}].closed[{place}].{field}"))
            })?;
        }
    }
    match initial {
        Some(initial) if initial.len() != jobs.len() => {
            Err(Error::invalid(initial_has_wrong_length(initial.len(), jobs.len())).at("initial"))
        }
        _ => Ok(()),
    }
}

/// Refuses more entries in all the `allowed` and `closed` lists than a problem may list.
pub(crate) fn check_listed(entries: usize) -> Result<()> {
    if entries > MAX_ENTRIES {
        return Err(Error::too_large(too_many_entries()));
    }
    Ok(())
}

/// A problem with an item for each job and no limits. It holds the values as whole gains, and turns
/// totals back into the user's unit.
pub(super) fn exact_values(jobs: &[Job]) -> Result<Problem> {
    let values: Vec<f64> = jobs.iter().map(|job| job.value).collect();
    Problem::new(Goal::Max, values, []).map_err(|_| Error::too_large(values_too_great()).at("jobs"))
}

/// The field at fault and what is wrong with it, if `from` to `to` is no run of periods.
fn check_periods(from: i64, to: i64) -> std::result::Result<(), (&'static str, Text)> {
    for (field, period) in [("from", from), ("to", to)] {
        if !(-MAX_PERIOD..=MAX_PERIOD).contains(&period) {
            return Err((field, period_out_of_range(field)));
        }
    }
    if to < from {
        return Err(("to", ends_before_start(from, to)));
    }
    Ok(())
}

fn with_job_prefix(number: usize, fault: &Text) -> Text {
    Text {
        en: format!("Job {number}: {}", fault.en),
        ru: format!("Работа {number}: {}", fault.ru),
    }
}

fn with_resource_prefix(number: usize, fault: &Text) -> Text {
    Text {
        en: format!("Resource {number}: {}", fault.en),
        ru: format!("Ресурс {number}: {}", fault.ru),
    }
}

fn period_out_of_range(field: &str) -> Text {
    text!(
        "“{field}” must lie between −4 × 10^12 and 4 × 10^12. Count periods in a larger unit.",
        "«{field}» должно лежать между −4 × 10^12 и 4 × 10^12. Укрупните единицу времени."
    )
}

fn ends_before_start(from: i64, to: i64) -> Text {
    text!(
        "“to” is {to}, which is before “from”, {from}. Both ends are included, so a single period \
         has them equal.",
        "«to» ({to}) меньше, чем «from» ({from}). Оба конца включаются, так что для одного периода \
         они равны."
    )
}

fn value_is_not_finite() -> Text {
    text!(
        "“value” must be a finite number.",
        "«value» должно быть конечным числом."
    )
}

fn no_such_resource(number: usize, count: usize) -> Text {
    text!(
        "“allowed” names resource {number}, but resources are numbered from 1 and there are \
         {count}.",
        "в «allowed» указан ресурс {number}, но ресурсы нумеруются с 1, и всего их {count}."
    )
}

fn initial_has_wrong_length(length: usize, jobs: usize) -> Text {
    text!(
        "“initial” needs an entry for each of the {jobs} jobs, and has {length}. Give a new job \
         null.",
        "В «initial» нужна запись для каждой работы: работ {jobs}, а записей {length}. Для новой \
         работы укажите null."
    )
}

fn too_many_jobs_or_resources() -> Text {
    text!(
        "There may be at most {MAX_JOBS} jobs and {MAX_RESOURCES} resources. Split the problem \
         into parts.",
        "Допустимо не больше {MAX_JOBS} работ и {MAX_RESOURCES} ресурсов. Разбейте задачу на части."
    )
}

fn too_many_entries() -> Text {
    text!(
        "The “allowed” and “closed” lists may have at most {MAX_ENTRIES} entries in all. Leave \
         “allowed” out where any resource will do.",
        "В списках «allowed» и «closed» допустимо всего не больше {MAX_ENTRIES} записей. Не \
         указывайте «allowed», если подходит любой ресурс."
    )
}

fn values_too_great() -> Text {
    text!(
        "The sizes of the jobs' values must add up to less than 2^53 (about 9 × 10^15). Use a \
         larger unit of value.",
        "Сумма модулей ценностей работ должна быть меньше 2^53 (около 9 × 10^15). Укрупните \
         единицу ценности."
    )
}
