//! Tests of the formats that hold a whole model: LP and MPS, workbooks of Excel's Solver, knapsack
//! files and calendars. Others cover how a workbook's parts are found, and matrices that are easy
//! to misread. This file has the functions that they share.
#![cfg(feature = "files")]

#[path = "../support/archives.rs"]
mod archives;
#[path = "../support/mod.rs"]
mod support;

mod calendars;
mod costs;
mod knapsack_files;
mod lp_and_mps;
mod lp_solve;
mod solver;
mod workbooks;

use ladder_knapsack::{
    Error, Method, ReadOptions, Reading, SolveOptions, Status, preview, read, solve,
};

#[track_caller]
fn reading(file: impl AsRef<[u8]>, options: &ReadOptions) -> Reading {
    let file = file.as_ref();
    read(file, options).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(file)))
}

/// Reads and solves a file, and returns the solution's status.
#[track_caller]
fn status(file: impl AsRef<[u8]>, options: &ReadOptions) -> Status {
    let problem = reading(file, options).problem;
    solve(&problem, SolveOptions::default().method(Method::Auto))
        .unwrap()
        .status
}

/// Reads and solves a file, and returns the optimal total, or `None` if it is infeasible.
#[track_caller]
fn total_with(file: impl AsRef<[u8]>, options: &ReadOptions) -> Option<f64> {
    match status(file, options) {
        Status::Optimal(optimum) => Some(optimum.objective),
        Status::Infeasible { .. } => None,
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn total(file: impl AsRef<[u8]>) -> Option<f64> {
    total_with(file, &ReadOptions::default())
}

/// The error from reading a file that must be refused.
#[track_caller]
fn refusal(file: impl AsRef<[u8]>, options: &ReadOptions) -> Error {
    read(file.as_ref(), options).unwrap_err()
}

/// When a file is ambiguous, the reader stops with a question. This lists the answers that it
/// offers, each as `option=value`.
fn answers(file: impl AsRef<[u8]>, options: &ReadOptions) -> Vec<String> {
    let (file_preview, _) = preview(file.as_ref(), options);
    let answers = file_preview.answers.iter();
    answers
        .map(|answer| format!("{}={}", answer.option, answer.values.join(",")))
        .collect()
}

/// A reading's notes in English, as one text.
#[track_caller]
fn notes(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    let notes = reading(file, options).notes;
    notes.into_iter().map(|note| note.en + "\n").collect()
}

#[track_caller]
fn assert_contains(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "no “{part}” in: {text}");
}
