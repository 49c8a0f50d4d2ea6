//! What a step of reading a file hands back beside its result: findings, which are what the user
//! should hear about it, and a refusal if it cannot go on.

use super::decision::{Answer, Basis, Decision};
use crate::problem::{Error, Text};
use serde::Serialize;

/// The most answers that are shown for one question. A longer list would not help the user.
pub const MAX_ANSWERS: usize = 6;

/// What the user should hear about one step of a reading.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// What was settled, with its evidence.
    pub decisions: Vec<Decision>,
    /// What was assumed, skipped or changed.
    pub notes: Vec<Text>,
    /// Clauses for the one-line summary of the reading.
    pub clauses: Vec<Text>,
}

impl Findings {
    /// Records a decision, if there is one. A decision that rests on convention alone also becomes
    /// a note, so that the user can check it.
    pub fn decide(&mut self, decision: impl Into<Option<Decision>>) {
        let Some(decision) = decision.into() else {
            return;
        };
        if decision.basis == Basis::Custom {
            self.notes.push(decision.text.clone());
        }
        self.decisions.push(decision);
    }

    pub fn note(&mut self, note: impl Into<Option<Text>>) {
        self.notes.extend(note.into());
    }

    /// Adds a clause to the summary.
    pub fn mention(&mut self, clause: Text) {
        self.clauses.push(clause);
    }

    /// Adds the findings of a later step.
    pub fn append(&mut self, mut later: Self) {
        self.decisions.append(&mut later.decisions);
        self.notes.append(&mut later.notes);
        self.clauses.append(&mut later.clauses);
    }
}

/// Why a reading cannot go on: an error and, if it is a question, the possible answers.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub error: Error,
    pub answers: Vec<Answer>,
    /// The rows that cannot be read, if that is the trouble.
    pub bad_rows: Option<BadRowList>,
}

/// The result of a step that may ask a question.
pub type ReadResult<T> = Result<T, Refusal>;

/// The rows of a table that cannot be read.
#[derive(Clone, Debug, Default, Serialize)]
pub struct BadRowList {
    pub count: usize,
    /// The lines of the first few of them, from 1.
    pub lines: Vec<usize>,
}

impl Refusal {
    /// Makes a question of an error. An error without a path takes the first answer's option as its
    /// path.
    pub fn question(error: Error, answers: impl IntoIterator<Item = Answer>) -> Self {
        let answers: Vec<Answer> = answers.into_iter().take(MAX_ANSWERS).collect();
        let error = match answers.first() {
            Some(answer) if error.path().is_none() => error.at(&answer.option),
            _ => error,
        };
        Self {
            error,
            answers,
            bad_rows: None,
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::question(error, [])
    }
}

/// What inference makes of a grid: a specification `S`, or the reason why there is none. The
/// findings tell how far it got, so they are there in both cases.
pub struct Inferred<S> {
    pub spec: ReadResult<S>,
    pub findings: Findings,
}

impl<S> Inferred<S> {
    /// Runs an inference, and collects what it finds on the way.
    pub fn run(infer: impl FnOnce(&mut Findings) -> ReadResult<S>) -> Self {
        let mut findings = Findings::default();
        let spec = infer(&mut findings);
        Self { spec, findings }
    }

    /// The same, with its specification converted.
    pub fn map<T>(self, convert: impl FnOnce(S) -> T) -> Inferred<T> {
        Inferred {
            spec: self.spec.map(convert),
            findings: self.findings,
        }
    }
}

/// What was built from a grid and a specification, with remarks on its cells.
pub struct Built<T> {
    pub value: T,
    pub findings: Findings,
}
