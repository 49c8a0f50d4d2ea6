//! Finds shifts given as a grid of marks within a demand table, as textbooks print them:
//!
//! ```text
//! Period         Early  Late  People needed
//! 08:00-12:00      X                3
//! 12:00-16:00      X     X          5
//! Pay per shift   90    120
//! ```
//!
//! The transposed table, with a row for each shift, is read too. A *mark* is a tick, or a 1 if the
//! table has a row labelled as pay. A *place* is the index of a cell in a row of a [`DenseTable`].

use crate::formats::read::infer::dense::{
    CellKind, DenseTable, SEARCHED_ROWS, has_number, is_total,
};
use crate::formats::read::sheet::Cell;
use crate::formats::read::spec::shifts::MarkedShift;
use crate::formats::read::values::headings::roster_words::{NEEDED, PAY, PEOPLE};
use crate::formats::read::values::{is_dash, is_number, mentions, same_text};

/// What people type to tick a cell.
const TICKS: [&str; 14] = [
    "x", "х", "×", "✓", "✔", "✔️", "√", "•", "●", "*", "+", "v", "yes", "да",
];
/// The fewest shifts in a grid. One column of ticks is more likely a remark.
const MIN_SHIFTS: usize = 2;
/// The most rows, and the most columns, in a table that is searched for marks.
const MAX_SIDE: usize = 1000;

/// The shifts in a table, and what is left of it without them.
pub struct Marks<'a> {
    pub shifts: Vec<MarkedShift>,
    /// The table without the shifts: a header, then a list of the periods and the people needed.
    pub rest: DenseTable<'a>,
    /// Whether the row of costs is labelled as pay.
    pub has_labelled_wages: bool,
    /// Whether some mark is a tick, and not a 1.
    has_ticks: bool,
}

impl Marks<'_> {
    /// Whether the table can be nothing but a demand with its shifts.
    pub fn is_unmistakable(&self) -> bool {
        self.has_labelled_wages && (self.mentions_people_needed() || self.has_times())
    }

    /// Whether a heading speaks of the people needed.
    fn mentions_people_needed(&self) -> bool {
        let mentions_people =
            |cell: &Cell| mentions(cell.text, NEEDED) || mentions(cell.text, PEOPLE);
        self.rest.rows[0].iter().any(mentions_people)
    }

    /// Whether the periods are times of day or days of the week.
    fn has_times(&self) -> bool {
        matches!(
            CellKind::of(self.rest.column(0).skip(1)),
            CellKind::Times | CellKind::Weekdays
        )
    }
}

/// The grid of marks in a table, with shifts as its columns or as its rows, if it has one.
pub fn find<'a>(table: &DenseTable<'a>) -> Option<Marks<'a>> {
    if table.rows.len().max(table.width()) > MAX_SIDE {
        return None;
    }
    // Other tables have ones, ticks and prices too, so some further sign of a demand is needed.
    let by_columns = shifts_in_columns(table)
        .filter(|marks| marks.has_ticks || marks.has_times() || marks.mentions_people_needed());
    by_columns
        .or_else(|| shifts_in_columns(&table.transposed()).filter(Marks::mentions_people_needed))
}

fn is_tick(cell: Cell) -> bool {
    TICKS.iter().any(|tick| same_text(tick, cell.text))
}

fn is_unmarked(cell: Cell) -> bool {
    cell.is_blank() || is_dash(cell.text) || cell.text == "0"
}

/// The shifts of a table in which each has a column; `None` if it is no such table.
fn shifts_in_columns<'a>(table: &DenseTable<'a>) -> Option<Marks<'a>> {
    let rows = &table.rows;
    let is_labelled_as_pay = |row: &Vec<Cell>| {
        let label = row.iter().find(|cell| !cell.is_blank());
        label.is_some_and(|label| mentions(label.text, PAY)) && has_number(row)
    };
    let labelled_wage_row = (1..rows.len()).find(|&index| is_labelled_as_pay(&rows[index]));
    // Ones are marks only beside wages. Elsewhere they are as likely to count people.
    let is_mark = |cell: Cell| is_tick(cell) || (labelled_wage_row.is_some() && cell.text == "1");
    let is_marked_row = |index: usize| {
        let row = &rows[index];
        Some(index) != labelled_wage_row && index > 0 && row[1..].iter().any(|&cell| is_mark(cell))
    };
    // Shifts may be numbered, so a row that counts 1, 2, 3 is still the header.
    let is_numbering = |row: &Vec<Cell>| {
        let texts: Vec<&str> = row.iter().map(|cell| cell.text).collect();
        texts.windows(3).any(|three| three == ["1", "2", "3"])
    };
    // Find the first and the last row with a mark, and then the columns that are shifts.
    let first_marked = (0..rows.len().min(SEARCHED_ROWS))
        .find(|&index| is_marked_row(index) && !is_numbering(&rows[index]))?;
    let last_marked = (first_marked..rows.len())
        .rfind(|&index| is_marked_row(index) && !is_total(&rows[index]))?;
    let is_shift = |&place: &usize| {
        let cells = || {
            (first_marked..=last_marked)
                .filter(|&index| Some(index) != labelled_wage_row)
                .map(|index| rows[index][place])
        };
        let is_paid = labelled_wage_row.is_none_or(|wage_row| !rows[wage_row][place].is_blank());
        cells().all(|cell| is_mark(cell) || is_unmarked(cell))
            && cells().any(is_mark)
            && (is_paid || cells().any(is_tick))
    };
    let shift_places: Vec<usize> = (1..table.width()).filter(is_shift).collect();
    let has_gap =
        |&place: &usize| (first_marked..=last_marked).any(|index| is_unmarked(rows[index][place]));
    if shift_places.len() < MIN_SHIFTS || !shift_places.iter().any(has_gap) {
        return None;
    }
    // Find the row of the shifts' names above the marks, and the row of their wages.
    let all_shifts_pass = |index: usize, test: fn(Cell) -> bool| {
        shift_places.iter().all(|&place| test(rows[index][place]))
    };
    let name_row = (0..first_marked).rfind(|&index| {
        Some(index) != labelled_wage_row && all_shifts_pass(index, |cell| !cell.is_blank())
    })?;
    let is_amount = |cell: Cell| is_number(cell.text) && cell.text != "0";
    let wage_row = labelled_wage_row.or_else(|| {
        (last_marked + 1..rows.len())
            .find(|&index| all_shifts_pass(index, is_amount) && !is_total(&rows[index]))
    });

    // Split the table into the shifts and the rest.
    let period_rows: Vec<usize> = (name_row + 1..rows.len())
        .filter(|&index| {
            Some(index) != wage_row
                && ((first_marked..=last_marked).contains(&index)
                    || all_shifts_pass(index, is_unmarked))
        })
        .collect();
    let shift = |&place: &usize| MarkedShift {
        name: rows[name_row][place].position(),
        cost: wage_row.map(|wage_row| rows[wage_row][place].position()),
        marks: (period_rows.iter().map(|&index| rows[index][place]))
            .filter(|&cell| is_mark(cell))
            .map(Cell::position)
            .collect(),
    };
    let other_places: Vec<usize> = (0..table.width())
        .filter(|place| !shift_places.contains(place))
        .collect();
    // A heading may stand a row higher than the shifts' names.
    let heading = |&place: &usize| {
        let mut above = (0..=name_row).rev().map(|index| rows[index][place]);
        above
            .find(|cell| !cell.is_blank())
            .unwrap_or(rows[name_row][place])
    };
    let period = |&index: &usize| {
        other_places
            .iter()
            .map(|&place| rows[index][place])
            .collect()
    };
    let rest = DenseTable {
        rows: [other_places.iter().map(heading).collect()]
            .into_iter()
            .chain(period_rows.iter().map(period))
            .collect(),
        column_numbers: other_places
            .iter()
            .map(|&place| table.column_numbers[place])
            .collect(),
    };
    rest.rows.iter().any(|row| has_number(row)).then(|| Marks {
        shifts: shift_places.iter().map(shift).collect(),
        rest,
        has_labelled_wages: labelled_wage_row.is_some(),
        has_ticks: rows[first_marked..=last_marked]
            .iter()
            .flatten()
            .any(|&cell| is_tick(cell)),
    })
}
