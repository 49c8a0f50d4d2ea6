//! Reads the files in which courses and benchmarks give knapsack and assignment problems.
//!
//! A file holds bare numbers after a short header with its counts (see `layouts`), or is in
//! Pisinger's format (see `pisinger`). The counts tell which layout a file has, and show whether it
//! is complete. An *instance* is one problem of a file, which may hold several.

mod instance;
mod layouts;
mod numbers;
mod pisinger;

use super::decision::{Answer, Decision, Topic};
use super::findings::{Findings, Inferred, ReadResult, Refusal};
use super::goal::{goal_answer, goal_question};
use super::location::unreadable;
use super::options::{Capacity, Column, ReadOptions, Role, TableLayout};
use super::stated::StatedProblem;
use crate::problem::{Error, Goal, Problem, Result, Text, excerpt, text};
use instance::{Data, Instance};
use numbers::NumberLines;

/// Reads a knapsack file. `None` leaves the text to the table readers: it is no such file, or the
/// options describe a table.
pub fn read(text: &str, options: &ReadOptions) -> Option<StatedProblem> {
    let mut instances = match parse(text, options)? {
        Ok(instances) => instances,
        Err(error) => {
            return Some(StatedProblem {
                reading: Inferred::run(|_| Err(error.into())),
                choices: Vec::new(),
                chosen: None,
            });
        }
    };
    if !instances
        .iter_mut()
        .all(|instance| accepts_options(&mut instance.data, options))
    {
        return None;
    }
    let index = choose_instance(&instances, options);
    // The user chooses an instance by its number from 1, and only if there are several.
    let mut choices = Vec::new();
    let mut chosen = None;
    if instances.len() > 1 {
        choices = (1..=instances.len())
            .map(|number| number.to_string())
            .collect();
        chosen = index.as_ref().ok().map(|index| (index + 1).to_string());
    }
    Some(StatedProblem {
        choices,
        chosen,
        reading: Inferred::run(|findings| {
            read_instance(instances.swap_remove(index?), options, findings)
        }),
    })
}

/// The instances in a text; `None` if it is no knapsack file.
fn parse(text: &str, options: &ReadOptions) -> Option<Result<Vec<Instance>>> {
    let describes_a_table = options.cells.is_some()
        || options.needed.is_some()
        || options.periods.is_some()
        || !options.skip.is_empty()
        || !options.only.is_empty();
    if describes_a_table {
        return None;
    }
    if pisinger::is_recognized(text) {
        return Some(pisinger::parse(text));
    }
    let file = NumberLines::parse(text).filter(|file| file.widths.len() > 1)?;
    // Lines of equal length may also be a table with no header, whose first number happens to equal
    // the count of the other rows. They are taken as a table if the user gives a capacity or a
    // layout.
    let is_rectangle = file.widths.iter().all(|&width| width == file.widths[0]);
    if is_rectangle && (options.capacity.is_some() || options.layout.is_some()) {
        return None;
    }
    if let Some(instances) = layouts::recognize(&file) {
        return Some(Ok(instances));
    }
    let (stated, listed) = layouts::count_mismatch(&file).filter(|_| options.layout.is_none())?;
    Some(Err(pisinger::wrong_count(1, stated, listed)))
}

/// Whether the options make sense for an instance of this kind.
fn accepts_options(data: &mut Data, options: &ReadOptions) -> bool {
    let has_one_capacity = data.single_knapsack().is_some();
    let accepts_column = |(role, column): &(Role, Column)| match role {
        Role::Value => has_one_capacity && matches!(column, Column::Number(1 | 2)),
        Role::Copies => matches!(data, Data::Knapsack { .. }) && options.copies_of_all().is_some(),
        _ => false,
    };
    let accepts_layout = |layout| {
        matches!(data, Data::Assignment { .. })
            && matches!(layout, TableLayout::Assignment | TableLayout::Tableau)
    };
    let accepts_capacity =
        |capacity: &Capacity| has_one_capacity && matches!(capacity, Capacity::Same(_));
    options.columns.iter().all(accepts_column)
        && options.layout.is_none_or(accepts_layout)
        && options.capacity.as_ref().is_none_or(accepts_capacity)
}

/// The index of the only instance, or of the one that the option `sheet` names by number or by
/// name.
fn choose_instance(instances: &[Instance], options: &ReadOptions) -> ReadResult<usize> {
    let index = match &options.sheet {
        None => (instances.len() == 1).then_some(0),
        Some(sheet) => (0..instances.len()).find(|&index| {
            *sheet == (index + 1).to_string() || instances[index].name.as_ref() == Some(sheet)
        }),
    };
    index.ok_or_else(|| ask_for_instance(instances))
}

/// Applies the options to an instance and builds its problem. What was assumed goes into
/// `findings`.
fn read_instance(
    Instance {
        name,
        optimum,
        mut data,
    }: Instance,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Problem> {
    if let Some((values, weights, capacity)) = data.single_knapsack() {
        let value_column = options.column_for(Role::Value);
        let is_swapped = value_column == Some(&Column::Number(2));
        if is_swapped {
            std::mem::swap(values, weights);
        }
        if let Some(Capacity::Same(given)) = options.capacity {
            *capacity = given as f64;
        }
        // An instance with a name is in Pisinger's format, which fixes the order of the value and
        // the weight.
        findings.decide(value_column_decision(
            is_swapped,
            value_column.is_some(),
            name.is_some(),
        ));
    }
    findings.mention(summary(&data));
    if matches!(data, Data::Temporal { .. }) {
        findings.note(periods_note());
    }
    let goal = options
        .goal
        .or(data.usual_goal())
        .ok_or_else(|| goal_question(no_usual_goal()))?;
    if options.goal.is_none() && goal == Goal::Min {
        findings.decide(
            Decision::by_convention(Topic::Goal, costs_note())
                .with_alternatives([goal_answer(Goal::Max)]),
        );
    }
    findings.note(optimum.map(optimum_note));
    let copies = options.copies_of_all().unwrap_or(1.0);
    let problem = data.to_problem(goal, copies)?.with_auto();
    Ok(match name {
        Some(name) => problem.with_title(name),
        None => problem,
    })
}

/// The kind and the size of an instance, in one line for the user.
fn summary(data: &Data) -> Text {
    match data {
        Data::Knapsack {
            values, capacities, ..
        } => {
            let items = values.len();
            match capacities[..] {
                [capacity] => text!(
                    "A knapsack of {items} items, with a capacity of {capacity}",
                    "Задача о рюкзаке (предметов: {items}, вместимость: {capacity})"
                ),
                _ => text!(
                    "A knapsack of {items} items in {dimensions} dimensions, in the layout of \
                     OR-Library",
                    "Многомерный рюкзак в формате OR-Library (предметов: {items}, ограничений: \
                     {dimensions})",
                    dimensions = capacities.len()
                ),
            }
        }
        Data::Temporal {
            values, capacity, ..
        } => text!(
            "A temporal knapsack of {items} items, with a capacity of {capacity}",
            "Задача о рюкзаке со временем (предметов: {items}, вместимость: {capacity})",
            items = values.len()
        ),
        Data::Assignment { costs } => text!(
            "An assignment of {size} rows and {size} columns",
            "Задача о назначениях {size} × {size}",
            size = costs.len()
        ),
        Data::GeneralizedAssignment { costs, .. } => text!(
            "A generalized assignment of {jobs} jobs to {agents} agents",
            "Обобщённая задача о назначениях (работ: {jobs}, исполнителей: {agents})",
            jobs = costs[0].len(),
            agents = costs.len()
        ),
    }
}

/// The decision on which of each item's two numbers is its value, with the other order as an
/// alternative. `is_swapped` means that the weight comes first, `is_given` that the user chose the
/// order, and `is_certain` that the file's format fixes it.
fn value_column_decision(is_swapped: bool, is_given: bool, is_certain: bool) -> Decision {
    let (statement, alternative) = if is_swapped {
        let statement = text!(
            "Of each item's two numbers, the first is taken as its weight, and the second as its \
             value.",
            "Из двух чисел каждого предмета первое считается весом, а второе — ценностью."
        );
        let label = text!("The value comes first", "Сначала идёт ценность");
        (statement, Answer::new(label, "columns.value", "1"))
    } else {
        let statement = text!(
            "Of each item's two numbers, the first is taken as its value, and the second as its \
             weight.",
            "Из двух чисел каждого предмета первое считается ценностью, а второе — весом."
        );
        let label = text!("The weight comes first", "Сначала идёт вес");
        (statement, Answer::new(label, "columns.value", "2"))
    };
    let decision = if is_given {
        Decision::by_option(Topic::Column, statement)
    } else if is_certain {
        let evidence = text!(
            "Pisinger's format says so.",
            "Так устроен формат Писингера."
        );
        Decision::by_evidence(Topic::Column, statement, evidence)
    } else {
        Decision::by_convention(Topic::Column, statement)
    };
    decision.with_alternatives([alternative])
}

fn periods_note() -> Text {
    text!(
        "The last two numbers of each line are taken as the item's first period, and the period \
         that is free again.",
        "Два последних числа каждой строки считаются первым периодом предмета и периодом, который \
         уже свободен."
    )
}

fn costs_note() -> Text {
    text!(
        "The numbers after the first are taken as a square of costs, row by row, so the total is \
         minimised.",
        "Числа после первого считаются квадратом затрат, строка за строкой, поэтому сумма \
         минимизируется."
    )
}

fn optimum_note(optimum: f64) -> Text {
    text!(
        "The file gives the optimum as {optimum}.",
        "В файле указан оптимум {optimum}."
    )
}

fn no_usual_goal() -> Error {
    unreadable(text!(
        "This is a generalized assignment problem. Such files hold profits or costs, and do not \
         say which. Say whether the total is to be the greatest or the least.",
        "Это обобщённая задача о назначениях. В таких файлах бывают и прибыли, и затраты, а что \
         именно, не сказано. Укажите, какая сумма нужна: наибольшая или наименьшая."
    ))
}

fn ask_for_instance(instances: &[Instance]) -> Refusal {
    let count = instances.len();
    let fault = text!(
        "Choose one of the file's problems by its number, from 1 to {count}.",
        "Выберите одну из задач файла по её номеру, от 1 до {count}."
    );
    let answers = (1_usize..).zip(instances).map(|(number, instance)| {
        let label = match instance.name.as_deref().map(excerpt) {
            Some(name) => text!("{name}", "{name}"),
            None => summary(&instance.data),
        };
        Answer::new(label, "sheet", number.to_string())
    });
    Refusal::question(unreadable(fault), answers)
}
