//! Recognises the layout of a grid, where its cells make that clear. Where they do not,
//! `candidates` ranks the possible layouts.
//!
//! A *tableau* is a transportation problem's grid of costs, and its *margins* are the supplies and
//! the demands along its edges. A *demand table* gives the people needed in each period.

use super::{demand, matrix, requests, tableau};
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, Inferred, ReadResult, Refusal};
use crate::formats::read::location::unreadable;
use crate::formats::read::options::{ReadOptions, TableLayout};
use crate::formats::read::sheet::Grid;
use crate::problem::{Error, Text, text};

/// The fewest rows with which a labelled row of supplies or demands makes a table a tableau, even
/// if its rows and columns are named by days and times. A shorter one could be a demand table.
const MIN_TABLEAU_ROWS: usize = 4;

/// A feature of a grid that shows its layout. [`Clue::evidence`] describes each in a sentence.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clue {
    PeopleByPeriod,
    LabelledParts,
    LimitRows,
    RequestHeadings,
    LabelledMargin,
    StartsAndEnds,
    StartsOrEnds,
    GridOfNumbers,
}

impl Clue {
    /// The most telling clue that a grid has; `None` if it has none.
    fn in_grid(grid: &Grid, options: &ReadOptions) -> Option<Self> {
        if tableau::is_certain(grid) {
            return Some(Self::LabelledParts);
        }
        let matrix_likeness = matrix::likeness(grid);
        if matrix_likeness == matrix::Likeness::Certain {
            return Some(Self::LimitRows);
        }
        let has_margin = tableau::has_named_margins(grid);
        // A tableau whose rows and columns are days and times could pass for a demand table.
        let is_surely_tableau = has_margin && grid.len() >= MIN_TABLEAU_ROWS;
        if !is_surely_tableau && demand::is_unmistakable(grid) {
            return Some(Self::PeopleByPeriod);
        }
        match requests::likeness(grid, options) {
            requests::Likeness::ByHeadings => Some(Self::RequestHeadings),
            _ if has_margin => Some(Self::LabelledMargin),
            requests::Likeness::ByContents => Some(Self::StartsAndEnds),
            _ if matrix_likeness == matrix::Likeness::Possible => Some(Self::LimitRows),
            requests::Likeness::Partial => Some(Self::StartsOrEnds),
            requests::Likeness::None => {
                tableau::has_tableau_shape(grid).then_some(Self::GridOfNumbers)
            }
        }
    }

    fn layout(self) -> TableLayout {
        match self {
            Self::PeopleByPeriod => TableLayout::Demand,
            Self::LimitRows => TableLayout::Matrix,
            Self::LabelledParts | Self::LabelledMargin | Self::GridOfNumbers => {
                TableLayout::Tableau
            }
            Self::RequestHeadings | Self::StartsAndEnds | Self::StartsOrEnds => {
                TableLayout::Requests
            }
        }
    }

    fn evidence(self) -> Text {
        match self {
            Self::PeopleByPeriod => text!(
                "It gives a number of people for each period.",
                "Для каждого периода в ней указано число людей."
            ),
            Self::LabelledParts => text!(
                "Its labels name costs, supplies and demands.",
                "В ней подписаны стоимости, запасы и потребности."
            ),
            Self::LimitRows => text!(
                "Rows end in a sign and a number.",
                "Строки кончаются знаком и числом."
            ),
            Self::RequestHeadings => text!(
                "The headings name what a request needs.",
                "Заголовки называют всё, что нужно для заявки."
            ),
            Self::LabelledMargin => text!(
                "The last row is labelled as a margin.",
                "Последняя строка подписана как потребности или запасы."
            ),
            Self::StartsAndEnds => text!(
                "Its columns hold starts and ends.",
                "В столбцах стоят начала и концы."
            ),
            Self::StartsOrEnds => text!(
                "Some column holds starts or ends.",
                "В одном из столбцов стоят начала или концы."
            ),
            Self::GridOfNumbers => text!("It is a grid of numbers.", "Это сетка чисел."),
        }
    }
}

/// How clearly a grid holds a table: 0 if it has no clue to a layout, 1 if it has only a part of
/// what requests need, and 2 otherwise. A workbook's sheet is chosen by this.
pub fn clarity(grid: &Grid) -> u8 {
    match Clue::in_grid(grid, &ReadOptions::default()) {
        None => 0,
        Some(Clue::StartsOrEnds) => 1,
        Some(_) => 2,
    }
}

/// The layout that the options name or imply, or else the one that the grid's clues show. With no
/// clue, the user is asked.
pub fn infer(grid: &Grid, options: &ReadOptions) -> Inferred<TableLayout> {
    Inferred::run(|findings| decide(grid, options, findings))
}

fn decide(grid: &Grid, options: &ReadOptions, findings: &mut Findings) -> ReadResult<TableLayout> {
    if let Some(layout) = options.implied_layout() {
        findings
            .decide(Decision::by_option(Topic::Layout, is_read_as(layout)).overridden_by("layout"));
        return Ok(layout);
    }
    let Some(clue) = Clue::in_grid(grid, options) else {
        use TableLayout::{Assignment, Demand, Matrix, Requests, Tableau};
        let answers = [Requests, Matrix, Tableau, Assignment, Demand].map(layout_answer);
        return Err(Refusal::question(fits_no_layout(), answers));
    };
    let statement = is_read_as(clue.layout());
    findings.decide(
        Decision::by_evidence(Topic::Layout, statement, clue.evidence()).overridden_by("layout"),
    );
    Ok(clue.layout())
}

fn layout_name(layout: TableLayout) -> Text {
    match layout {
        TableLayout::Requests => text!("A table of requests", "Таблица заявок"),
        TableLayout::Demand => text!("A demand table", "Таблица потребности в людях"),
        TableLayout::Matrix => text!("A matrix", "Матрица"),
        TableLayout::Tableau => text!("A tableau", "Транспортная таблица"),
        TableLayout::Assignment => text!("An assignment", "Задача о назначениях"),
    }
}

fn layout_answer(layout: TableLayout) -> Answer {
    Answer::new(layout_name(layout), "layout", layout.to_string())
}

fn is_read_as(layout: TableLayout) -> Text {
    let Text { en, ru } = layout_name(layout);
    let [en, ru] = [en, ru].map(|name| name.to_lowercase());
    text!("It is read as {en}.", "Файл читается как {ru}.")
}

fn fits_no_layout() -> Error {
    unreadable(text!(
        "This table fits no layout for certain. Say what it is and which of its columns or cells \
         hold what.",
        "Вид таблицы не удаётся определить наверняка. Укажите, что это за таблица и что стоит в её \
         столбцах или ячейках."
    ))
}
