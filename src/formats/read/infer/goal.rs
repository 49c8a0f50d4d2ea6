//! Decides the goal of a matrix or a transportation tableau: whether its total is maximised or
//! minimised. The user may give it, a cell may state it, or convention supplies it.

use super::labels::{COSTS, GAINS, VALUES};
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult};
use crate::formats::read::goal::{goal_answer, goal_question, opposite};
use crate::formats::read::options::ReadOptions;
use crate::formats::read::sheet::Cell;
use crate::formats::read::values::{TOTALS, is_among, mentions, words};
use crate::problem::{Error, Goal, Result, Text, excerpt, text};

/// The words that name one goal.
struct GoalWords {
    goal: Goal,
    /// Words that state the goal in any sentence.
    verbs: &'static str,
    /// Words that state the goal only when they stand alone, since “max weight” and “minimum staff”
    /// name limits.
    nouns: &'static str,
}

/// The words for each goal, separated by spaces. A word that ends in `*` matches any ending.
const GOAL_WORDS: [GoalWords; 2] = [
    GoalWords {
        goal: Goal::Max,
        verbs: "maximis* maximiz* maximier* massimizz* максимиз*",
        nouns: "max maximum maximal maximo massimo макс максимум",
    },
    GoalWords {
        goal: Goal::Min,
        verbs: "minimis* minimiz* minimier* минимиз*",
        nouns: "min minimum minimal minimo мин минимум",
    },
];
/// Words that are ignored beside a noun such as “max”. The words for values and totals are too.
const FILLERS: &str = "goal sense direction function to the z f x целевая функция на funcion \
    fonction funcao funzione";

/// The cells of a table that may state its goal.
pub struct GoalCells<'a> {
    /// The cells where a goal is usually written, such as the table's top left corner. A noun such
    /// as “max” is enough there.
    pub labels: Vec<Cell<'a>>,
    /// Other cells of text, such as titles and notes. Only a verb such as “minimise” counts there.
    pub remarks: Vec<Cell<'a>>,
}

/// The goal of a table that states none.
pub struct UsualGoal {
    pub goal: Goal,
    /// The note that tells the user of this assumption; `None` for a tableau that is labelled as
    /// costs, which leaves no doubt.
    pub note: Option<Text>,
}

/// Decides the goal: the user's option, or else the one that the cells state, or else the `usual`
/// one. If that is an error, or cells disagree, the user is asked.
pub fn settle(
    cells: &GoalCells,
    usual: Result<UsualGoal>,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Goal> {
    let in_labels = cells
        .labels
        .iter()
        .map(|&cell| (goal_by_verb(cell).or_else(|| goal_by_noun(cell)), cell));
    let in_remarks = cells.remarks.iter().map(|&cell| (goal_by_verb(cell), cell));
    let mut stated = in_labels
        .chain(in_remarks)
        .filter_map(|(goal, cell)| Some((goal?, cell)));

    let (goal, decision) = if let Some(goal) = options.goal {
        (goal, Decision::by_option(Topic::Goal, goal_statement(goal)))
    } else if let Some((goal, cell)) = stated.next() {
        if let Some((_, other)) = stated.find(|&(other, _)| other != goal) {
            return Err(goal_question(contradiction(cell, other)));
        }
        (
            goal,
            Decision::by_evidence(Topic::Goal, goal_statement(goal), quotation(cell)),
        )
    } else {
        let UsualGoal { goal, note } = usual.map_err(goal_question)?;
        let evidence = text!("The numbers are costs.", "Числа в таблице — затраты.");
        match note {
            Some(note) => (goal, Decision::by_convention(Topic::Goal, note)),
            None => (
                goal,
                Decision::by_evidence(Topic::Goal, goal_statement(goal), evidence),
            ),
        }
    };
    findings.mention(match goal {
        Goal::Max => text!("the greatest total", "наибольшая сумма"),
        Goal::Min => text!("the least total", "наименьшая сумма"),
    });
    findings.decide(decision.with_alternatives([goal_answer(opposite(goal))]));
    Ok(goal)
}

/// The goal that a verb anywhere in the cell states.
fn goal_by_verb(cell: Cell) -> Option<Goal> {
    // `mentions` reads only as far as a heading goes, so a long remark is given word by word.
    let has_verb = |verbs| {
        cell.text
            .split_whitespace()
            .any(|word| mentions(word, verbs))
    };
    GOAL_WORDS
        .iter()
        .find(|entry| has_verb(entry.verbs))
        .map(|entry| entry.goal)
}

/// The goal that a cell states if, apart from filler words, it has only nouns such as “max”.
fn goal_by_noun(cell: Cell) -> Option<Goal> {
    let mut words = words(cell.text);
    words.retain(|word| {
        ![FILLERS, VALUES, GAINS, COSTS, TOTALS]
            .iter()
            .any(|list| is_among(word, list))
    });
    let has_only = |nouns| !words.is_empty() && words.iter().all(|word| is_among(word, nouns));
    GOAL_WORDS
        .iter()
        .find(|entry| has_only(entry.nouns))
        .map(|entry| entry.goal)
}

fn goal_statement(goal: Goal) -> Text {
    match goal {
        Goal::Max => text!("The total is maximised.", "Сумма максимизируется."),
        Goal::Min => text!("The total is minimised.", "Сумма минимизируется."),
    }
}

fn quotation(cell: Cell) -> Text {
    let shown = excerpt(cell.text);
    let line = cell.line;
    text!(
        "Line {line} says “{shown}”.",
        "В строке {line} сказано «{shown}»."
    )
}

fn contradiction(first: Cell, other: Cell) -> Error {
    let shown = excerpt(first.text);
    let line = first.line;
    other.error(text!(
        "names another goal than “{shown}” on line {line}. Say which holds.",
        "называет другую цель, чем «{shown}» в строке {line}. Укажите верную."
    ))
}
