//! `assign`, and the reading of its jobs and resources from JavaScript objects.

use super::output::JsResult;
use super::solve::{RawSolveOptions, with_solver};
use super::{input, output};
use crate::answer::Outcome;
use crate::assign::{
    Job, MAX_JOBS, MAX_RESOURCES, Resource, assign_in, check_listed, progress_report,
};
use crate::problem::tree::{List, Node, View};
use crate::problem::{Error, MAX_ENTRIES, Result, Text, excerpt, text};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types/assign.d.ts");

/// Gives each job to at most one resource, for the greatest total value, and checks the plan
/// exactly against every rule before it returns.
#[wasm_bindgen(unchecked_return_type = "Assignment")]
pub fn assign(
    #[wasm_bindgen(unchecked_param_type = "AssignProblem")] problem: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "AssignOptions")] options: JsValue,
) -> JsResult {
    let [time_limit, on_progress, initial] =
        input::options(&options, ["timeLimit", "onProgress", "initial"])?;
    let (jobs, resources) = read_problem(problem)?;
    let initial = read_initial(&initial)?;
    let solution_so_far = |outcome| match outcome {
        Outcome::Stopped {
            x: Some(plan),
            bound: Some(bound),
        } => output::value(&progress_report(&jobs, &resources, &plan, bound)?),
        _ => Ok(JsValue::UNDEFINED),
    };
    let solve_options = RawSolveOptions {
        method: JsValue::UNDEFINED,
        time_limit,
        on_progress,
        initial: JsValue::UNDEFINED,
        pairs: JsValue::UNDEFINED,
    };
    output::value(&with_solver(
        solve_options,
        Some(&solution_so_far),
        |solver| assign_in(solver, &jobs, &resources, initial.as_deref()),
    )?)
}

fn read_problem(problem: &JsValue) -> Result<(Vec<Job>, Vec<Resource>)> {
    let problem = Record::new(problem, String::new(), &["jobs", "resources"])?;
    // This counts the entries of all `allowed` and `closed` lists so far.
    let mut listed_entries = 0;
    let mut jobs = Vec::new();
    let list = problem.required_list("jobs", problem.list("jobs", MAX_JOBS)?)?;
    for index in 0..list.len() {
        let job = read_job(&list.get(index), format!("jobs[{index}]"))?;
        listed_entries += job.allowed.as_ref().map_or(0, Vec::len);
        check_listed(listed_entries)?;
        jobs.push(job);
    }
    let mut resources = Vec::new();
    let list = problem.required_list("resources", problem.list("resources", MAX_RESOURCES)?)?;
    for index in 0..list.len() {
        let resource = read_resource(&list.get(index), format!("resources[{index}]"))?;
        listed_entries += resource.closed.len();
        check_listed(listed_entries)?;
        resources.push(resource);
    }
    Ok((jobs, resources))
}

fn read_job(value: &JsValue, path: String) -> Result<Job> {
    let fields = ["from", "to", "value", "name", "allowed", "promised"];
    let record = Record::new(value, path, &fields)?;
    let mut job = Job::new(record.period("from")?, record.period("to")?);
    job.name = record.name()?;
    job.value = match record.view("value") {
        View::Absent => job.value,
        View::Number(value) => value,
        _ => return Err(record.invalid_field("value", "a number", "число")),
    };
    job.promised = match record.view("promised") {
        View::Absent => false,
        View::Flag(promised) => promised,
        _ => return Err(record.invalid_field("promised", "true or false", "true или false")),
    };
    if let Some(list) = record.list("allowed", MAX_ENTRIES)? {
        let numbers = list.numbers();
        let numbers = numbers.filter(|numbers| numbers.iter().all(|&number| is_count(number)));
        let numbers = numbers.ok_or_else(|| {
            record.invalid_field(
                "allowed",
                "a list of resource numbers",
                "список номеров ресурсов",
            )
        })?;
        job = job.allowed(numbers.into_iter().map(|number| number as usize));
    }
    Ok(job)
}

fn read_resource(value: &JsValue, path: String) -> Result<Resource> {
    let fields = ["name", "closed", "rest", "maxJobs", "maxPeriods"];
    let record = Record::new(value, path, &fields)?;
    let mut resource = Resource::new();
    resource.name = record.name()?;
    resource.rest = u32::try_from(record.count("rest")?.unwrap_or(0))
        .map_err(|_| record.invalid_field("rest", "less than 2^32", "число меньше 2^32"))?;
    // A cap past 32 bits is far above the number of jobs, so cutting it changes nothing.
    resource.max_jobs = record
        .count("maxJobs")?
        .map(|max| max.min(u32::MAX.into()) as u32);
    resource.max_periods = record.count("maxPeriods")?;
    if let Some(list) = record.list("closed", MAX_ENTRIES)? {
        for index in 0..list.len() {
            let path = record.path_of(&format!("closed[{index}]"));
            let span = Record::new(&list.get(index), path, &["from", "to"])?;
            resource = resource.closed(span.period("from")?, span.period("to")?);
        }
    }
    Ok(resource)
}

/// Reads the option `initial`: for each job, the number of its resource or `None`. Returns `None`
/// if the option was left out.
fn read_initial(initial: &JsValue) -> Result<Option<Vec<Option<usize>>>> {
    if initial.is_undefined() {
        return Ok(None);
    }
    let mut assigned = Vec::new();
    for (index, entry) in input::list(initial, "initial", MAX_JOBS)?
        .iter()
        .enumerate()
    {
        assigned.push(match entry.view() {
            View::Absent => None,
            View::Number(number) if is_count(number) => Some(number as usize),
            _ => {
                let path = format!("initial[{index}]");
                let en = "a resource's number or null";
                return Err(input::invalid_argument(&path, en, "номер ресурса или null"));
            }
        });
    }
    Ok(Some(assigned))
}

fn is_count(number: f64) -> bool {
    number >= 0.0 && number.fract() == 0.0
}

/// A JavaScript object that has been checked to have no unknown field. Its methods read one field
/// each, and their errors give that field's path.
struct Record {
    /// The object's path in the problem, such as `jobs[2]`. It is empty for the problem itself.
    path: String,
    fields: Vec<(String, JsValue)>,
}

impl Record {
    fn new(value: &JsValue, path: String, known: &[&str]) -> Result<Self> {
        let View::Object(fields) = value.view() else {
            let name = if path.is_empty() { "problem" } else { &path };
            let known = known.join(", ");
            let en = format!("an object with the fields {known}");
            return Err(input::invalid_argument(
                name,
                &en,
                &format!("объект с полями {known}"),
            ));
        };
        let record = Self { path, fields };
        let mut names = record.fields.iter().map(|(name, _)| name.as_str());
        if let Some(unknown) = names.find(|name| !known.contains(name)) {
            let path = record.path_of(&excerpt(unknown));
            return Err(Error::invalid(unknown_field(&path, known)).at(path));
        }
        Ok(record)
    }

    fn path_of(&self, field: &str) -> String {
        if self.path.is_empty() {
            field.to_owned()
        } else {
            format!("{}.{field}", self.path)
        }
    }

    fn invalid_field(&self, field: &str, en: &str, ru: &str) -> Error {
        input::invalid_argument(&self.path_of(field), en, ru)
    }

    fn view(&self, field: &str) -> View<JsValue> {
        let found = self.fields.iter().find(|(name, _)| name == field);
        found.map_or(View::Absent, |(_, value)| value.view())
    }

    fn required_list<T>(&self, field: &str, list: Option<T>) -> Result<T> {
        list.ok_or_else(|| self.invalid_field(field, "a list", "список"))
    }

    fn list(&self, field: &str, max: usize) -> Result<Option<<JsValue as Node>::List>> {
        match self.view(field) {
            View::Absent => Ok(None),
            View::List(list) if list.len() <= max => Ok(Some(list)),
            View::List(_) => {
                let path = self.path_of(field);
                Err(Error::too_large(list_too_long(&path, max)).at(path))
            }
            _ => Err(self.invalid_field(field, "a list", "список")),
        }
    }

    fn name(&self) -> Result<Option<String>> {
        match self.view("name") {
            View::Absent => Ok(None),
            View::Text(name) => Ok(Some(name)),
            _ => Err(self.invalid_field("name", "a string", "строка")),
        }
    }

    fn period(&self, field: &str) -> Result<i64> {
        match self.view(field) {
            View::Number(number) if number.fract() == 0.0 => Ok(number as i64),
            _ => Err(self.invalid_field(field, "a whole number", "целое число")),
        }
    }

    fn count(&self, field: &str) -> Result<Option<u64>> {
        match self.view(field) {
            View::Absent => Ok(None),
            View::Number(number) if is_count(number) => Ok(Some(number as u64)),
            _ => Err(self.invalid_field(
                field,
                "a whole number, 0 or more",
                "целое число не меньше 0",
            )),
        }
    }
}

fn unknown_field(path: &str, known: &[&str]) -> Text {
    text!(
        "There is no field “{path}”. The fields here are: {known}.",
        "Поля «{path}» не бывает. Возможные поля: {known}.",
        known = known.join(", ")
    )
}

fn list_too_long(path: &str, max: usize) -> Text {
    text!(
        "“{path}” may have at most {max} entries. Split the problem into parts.",
        "В «{path}» допустимо не больше {max} записей. Разбейте задачу на части."
    )
}
