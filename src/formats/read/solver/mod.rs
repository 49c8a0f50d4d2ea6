//! Models that Excel's Solver has saved in an xlsx workbook.
//!
//! Solver stores which cells are the variables, the objective and the constraints (`settings`), so
//! nothing is guessed. Their formulas are parsed (`formula`) and evaluated as linear forms in the
//! variables (`workbook`, `evaluate`). That gives a linear `program`, which is reduced to a problem
//! like that of an LP file.

mod arithmetic;
mod evaluate;
mod formula;
mod functions;
mod labels;
mod messages;
mod program;
mod reference;
mod saved_answer;
mod settings;
mod value;
mod workbook;

use super::archive::{Archive, sheet_answer};
use super::decision::{Answer, Decision, Topic};
use super::findings::{Findings, Inferred, MAX_ANSWERS, ReadResult, Refusal};
use super::goal::goal_question;
use super::linear;
use super::location::unreadable;
use super::options::ReadOptions;
use super::preview::{FileFormat, counted};
use super::sheet::workbook::formulas::FormulaBook;
use super::sheet::workbook::package::Package;
use super::stated::StatedProblem;
use super::values::same_text;
use crate::problem::{Goal, Problem, Text, excerpt, text};
use formula::Names;
use program::Program;
use reference::Address;
use settings::{BrokenName, Settings};
use workbook::Workbook;

/// A sheet that holds a model.
struct ModelSheet<'a> {
    /// The sheet's index in the workbook, from 0.
    index: usize,
    name: &'a str,
    settings: Settings,
}

/// Reads a workbook's Solver model. `None` leaves the workbook to the table readers. That happens
/// if it has no model, if the options describe a table, or if the defined names in which Solver
/// keeps the model are broken. In the last case a note is added to `notes`.
pub fn read(
    bytes: &[u8],
    archive: &Archive,
    options: &ReadOptions,
    notes: &mut Vec<Text>,
) -> Option<StatedProblem> {
    if archive.workbook() != Some(FileFormat::Xlsx) || describes_a_table(options) {
        return None;
    }
    let mut archive = archive.clone();
    let package = Package::open(&mut archive).ok()?;
    let names = Names::from_package(&package);
    let models = find_models(&names, options, notes);
    let reading = match &models[..] {
        [] => return None,
        [model] => Inferred::run(|findings| {
            let repacked = package.repacked_for_calamine(&mut archive)?;
            let book = FormulaBook::open(repacked.as_deref().unwrap_or(bytes), archive, &package)?;
            read_model(
                Workbook::new(book, &names, model.index)?,
                model,
                options,
                findings,
            )
        }),
        several => Inferred::run(|_| Err(ask_which_model(several))),
    };
    Some(StatedProblem {
        reading,
        choices: package
            .worksheets()
            .into_iter()
            .map(|sheet| sheet.name)
            .collect(),
        chosen: (models.len() == 1).then(|| models[0].name.to_owned()),
    })
}

/// Whether one of the options is given that ask for the workbook to be read as a table.
fn describes_a_table(options: &ReadOptions) -> bool {
    options.layout.is_some()
        || options.cells.is_some()
        || options.capacity.is_some()
        || options.needed.is_some()
        || !options.columns.is_empty()
        || !options.skip.is_empty()
        || !options.only.is_empty()
}

/// The sheets with readable models: all of them, or the one that the options name. A broken model
/// gets a note, until there are [`MAX_ANSWERS`] notes.
fn find_models<'a>(
    names: &Names<'a>,
    options: &ReadOptions,
    notes: &mut Vec<Text>,
) -> Vec<ModelSheet<'a>> {
    let mut models = Vec::new();
    for (index, &name) in names.sheets.iter().enumerate() {
        let is_requested = options
            .sheet
            .as_ref()
            .is_none_or(|requested| same_text(requested, name));
        if !is_requested || !Settings::are_defined_on(names, index) {
            continue;
        }
        match Settings::read(names, index) {
            Ok(settings) => models.push(ModelSheet {
                index,
                name,
                settings,
            }),
            Err(broken) if notes.len() < MAX_ANSWERS => {
                notes.push(broken_model_note(name, &broken))
            }
            Err(_) => {}
        }
    }
    models
}

/// Makes a problem of one sheet's model, and records in `findings` what the user is told about it.
/// It fails with an error, or with a question for the user.
fn read_model(
    mut workbook: Workbook,
    sheet: &ModelSheet,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Problem> {
    let settings = &sheet.settings;
    let objective = settings.objective.ok_or_else(|| no_objective(sheet.name))?;
    let goal = options.goal.or(settings.goal);
    let goal = goal.ok_or_else(|| goal_question(messages::target_value(objective)))?;
    let mut program = Program::read(&mut workbook, settings, objective)?;
    findings.mention(summary(sheet.name, &program, objective, goal));
    findings.decide(model_decision(sheet.name));
    findings.note(workbook.stale_result_note.take());
    if settings.ignores_integers && program.has_integers() && !options.whole {
        program.relax();
        findings.note(integers_ignored_note());
    }
    let problem = linear::to_problem(program.to_model()?, goal, options, findings)?.with_auto();
    findings.note(saved_answer::optimality_note(
        &program,
        &workbook.saved_answer,
        &problem,
    ));
    Ok(problem)
}

/// Refuses a workbook with several models, and offers each of their sheets as an answer.
fn ask_which_model(models: &[ModelSheet]) -> Refusal {
    let names: Vec<String> = models.iter().map(|model| excerpt(model.name)).collect();
    let count = names.len();
    let names = names.join(", ");
    let fault = text!(
        "The workbook has {count} Solver models, on the sheets {names}. Choose one.",
        "В книге несколько моделей «Поиска решения» ({count}), на листах {names}. Выберите одну."
    );
    Refusal::question(
        unreadable(fault),
        models.iter().map(|model| sheet_answer(model.name)),
    )
}

fn no_objective(sheet: &str) -> Refusal {
    let sheet = excerpt(sheet);
    let fault = text!(
        "The Solver model on the sheet “{sheet}” has no objective. In Solver, set it to the cell \
         that holds the total.",
        "У модели «Поиска решения» на листе «{sheet}» нет целевой ячейки. Укажите в ней ячейку, \
         где считается итог."
    );
    unreadable(fault).into()
}

/// One line that describes the model: its sheet, its size and its objective.
fn summary(sheet: &str, program: &Program, objective: Address, goal: Goal) -> Text {
    let sheet = excerpt(sheet);
    let cell = objective.name();
    let variables = counted(program.variable_count(), "variable", "переменных");
    let rows = counted(program.row_count(), "constraint", "ограничений");
    let (goal_en, goal_ru) = match goal {
        Goal::Max => ("greatest", "максимум"),
        Goal::Min => ("least", "минимум"),
    };
    Text {
        en: format!(
            "The Solver model on the sheet “{sheet}”: {} and {}, for the {goal_en} {cell}",
            variables.en, rows.en
        ),
        ru: format!(
            "Модель «Поиска решения» на листе «{sheet}» ({}, {}), {goal_ru} в {cell}",
            variables.ru, rows.ru
        ),
    }
}

/// Tells the user that the sheet was read as a Solver model, and offers to read it as a table.
fn model_decision(sheet: &str) -> Decision {
    let sheet = excerpt(sheet);
    let statement = text!(
        "The model that Excel's Solver saved on the sheet “{sheet}” is read.",
        "Прочитана модель, которую «Поиск решения» сохранил на листе «{sheet}»."
    );
    let reason = text!(
        "The workbook names its variables, objective and constraints.",
        "В книге указаны её переменные, цель и ограничения."
    );
    let label = text!("Read the cells as a table", "Прочитать ячейки как таблицу");
    Decision::by_evidence(Topic::Layout, statement, reason)
        .with_alternatives([Answer::new(label, "cells", "A1")])
}

fn broken_model_note(sheet: &str, BrokenName(name): &BrokenName) -> Text {
    let sheet = excerpt(sheet);
    text!(
        "The Solver model on the sheet “{sheet}” is passed over: its name {name} is missing, or no \
         longer refers to cells of that sheet.",
        "Модель «Поиска решения» на листе «{sheet}» пропущена: её имени {name} нет или оно больше \
         не ссылается на ячейки этого листа."
    )
}

fn integers_ignored_note() -> Text {
    text!(
        "Solver is set to ignore this model's integer constraints, so they are ignored here too.",
        "В «Поиске решения» включено «Игнорировать целочисленные ограничения», поэтому они не \
         учитываются и здесь."
    )
}
