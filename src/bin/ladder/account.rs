//! Tells the user how a file was read, and which flags would read it in another way.
//!
//! A *decision* is one thing that the reader settled, such as the order of day and month. An
//! *answer* is another value for the option behind a decision or an error.

use crate::offers::{flag_name, option_words, quoted};
use ladder_knapsack::{Answer, Basis, Code, Decision, Error, Preview};

/// The lines to print, each as its prefix (such as `note`) and its text: the summary, every
/// decision if `explain` is set, and the notes.
pub fn lines(preview: &Preview, explain: bool) -> Vec<(&'static str, String)> {
    let mut lines = Vec::new();
    if let Some(summary) = &preview.summary {
        lines.push(("read", format!("{}.", summary.en)));
    }
    for decision in preview.decisions.iter().filter(|_| explain) {
        match decision.basis {
            // A decision made by convention is also a note, so the next loop prints it.
            Basis::Custom => {}
            Basis::Option => lines.push(("told", decision_line(decision, explain))),
            _ => lines.push(("found", decision_line(decision, explain))),
        }
    }
    for note in &preview.notes {
        let decision = preview
            .decisions
            .iter()
            .find(|decision| decision.text == *note);
        let text = decision.map_or_else(
            || note.en.clone(),
            |decision| decision_line(decision, explain),
        );
        lines.push(("note", text));
    }
    lines
}

/// A decision as one line: its text, its evidence if `explain` is set, and the flags that would
/// change it.
fn decision_line(decision: &Decision, explain: bool) -> String {
    let evidence = decision
        .evidence
        .iter()
        .filter(|_| explain)
        .map(|evidence| evidence.en.clone());
    let flags = suggested_flags(decision.option.as_deref(), &decision.answers)
        .map(|flags| format!("(Otherwise: {flags})"));
    [decision.text.en.clone()]
        .into_iter()
        .chain(evidence)
        .chain(flags)
        .collect::<Vec<_>>()
        .join(" ")
}

/// An error's message, with the flags that would settle it.
pub fn error_with_flags(error: &Error, answers: &[Answer]) -> String {
    match suggested_flags(error.path(), answers) {
        Some(flags) => format!("{error} ({flags})"),
        None if error.code() == Code::NotConvex => format!("{error} (ladder solve --method auto)"),
        None => error.to_string(),
    }
}

/// The flags that give these answers or, if there are none, that set this option, joined by "or".
/// Returns `None` if there is no option, or no flag is known for it.
fn suggested_flags(option: Option<&str>, answers: &[Answer]) -> Option<String> {
    let answer_flags = |answer: &Answer| {
        let words = answer
            .values
            .iter()
            .flat_map(|value| option_words(&answer.option, value));
        words
            .map(|word| quoted(&word))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut choices: Vec<String> = answers.iter().map(answer_flags).collect();
    // The flag's general form is added after the answers. It is empty where they are enough.
    let usage = match option? {
        // More than two layouts are offered only for a sheet that fits none.
        "layout" if choices.len() > 2 => "--cells B3:F20 for a part of the sheet",
        _ if !choices.is_empty() => "",
        "shifts" => "ladder roster FILE --shift LENGTH",
        "needed" => "--needed COLUMN",
        "capacity" => "--capacity N",
        "dates" => "--dates dmy, mdy or ymd",
        "decimal" => "--decimal point or comma",
        "unit" => "--unit minute, hour or day",
        "periods" => "--periods numbers or times",
        "hidden" => "--hidden keep or skip",
        "goal" => "--goal max or min",
        "whole" => "--whole takes them all as integers",
        "layout" => "--layout requests, matrix, tableau, assignment or demand",
        "cells" => "--cells B3:F20, with --layout if need be",
        "encoding" => "--encoding NAME",
        "sheet" => "--sheet NAME",
        "skip" => "--skip COLUMN=VALUE",
        "only" => "--only COLUMN=VALUE",
        "columns.end" | "columns.last" => "--end COLUMN, --last COLUMN or --length COLUMN",
        "year" => "--year YEAR",
        "until" => "--until DATE",
        "header" => "--header LINE",
        "badRows" => "--bad-rows refuse or skip",
        option if option.starts_with("parts") => "--part PART=RANGE",
        option if option == "capacityColumn" || option.starts_with("columns.") => {
            return Some(format!("{} COLUMN", flag_name(option)));
        }
        _ => return None,
    };
    if !usage.is_empty() {
        choices.push(usage.to_owned());
    }
    Some(choices.join(" or "))
}
