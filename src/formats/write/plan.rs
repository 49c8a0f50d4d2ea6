//! A plan of bookings as a spreadsheet: the user's own table with the decisions beside it, and a
//! sheet of the periods.

use super::own_columns::OwnColumns;
use super::selection::check_length;
use super::sheets::{SheetFormat, write_tables};
use super::source::SourceRows;
use super::table::{Table, Value};
use super::xlsx;
use crate::formats::choice::words;
use crate::formats::read::Reading;
use crate::plan::{Labels, Report};
use crate::problem::{Error, Incidence, Problem, Result, UNLIMITED, text};

/// The most requests in a plan's CSV file. With their reasons they take about 2 GB of memory.
const MAX_CSV_REQUESTS: usize = 2_500_000;

words! {
    /// The language of a plan's headings and reasons.
    Language at "language" {
        /// English.
        English = "en",
        /// Russian.
        Russian = "ru",
    }
}

/// The names of the sheets and the columns, in one language.
struct Headings {
    requests_sheet: &'static str,
    periods_sheet: &'static str,
    /// The heading of the column that numbers the requests. It is added only if the reasons refer
    /// to requests by number.
    number: &'static str,
    /// The headings of the three columns that the plan adds.
    decisions: [&'static str; 3],
    /// The suffix of an added heading that the user's table already has.
    clash_suffix: &'static str,
    /// The headings of the columns that describe requests which came from no table.
    requests: [&'static str; 5],
    /// The headings of the sheet of periods.
    periods: [&'static str; 5],
}

const ENGLISH: Headings = Headings {
    requests_sheet: "Requests",
    periods_sheet: "Periods",
    number: "no.",
    decisions: ["accepted", "room", "reason"],
    clash_suffix: " (plan)",
    requests: ["name", "first", "last", "size", "value"],
    periods: [
        "period",
        "rooms",
        "occupied",
        "revenue",
        "one more room adds",
    ],
};

const RUSSIAN: Headings = Headings {
    requests_sheet: "Заявки",
    periods_sheet: "Периоды",
    number: "№",
    decisions: ["принято", "комната", "причина"],
    clash_suffix: " (план)",
    requests: ["имя", "с", "по", "размер", "стоимость"],
    periods: [
        "период",
        "номеров",
        "занято",
        "выручка",
        "ещё один номер даст",
    ],
};

impl Reading {
    /// The plan as a file. A table of requests comes back with its own columns, then `accepted`,
    /// `room` and `reason`. A workbook has a second sheet, with each period's use and worth.
    ///
    /// # Errors
    /// As [`write_sheets`](crate::write_sheets), and [`Code::Invalid`](crate::Code::Invalid) for a
    /// report with a different number of items.
    pub fn write_plan(
        &self,
        report: &Report,
        format: SheetFormat,
        language: Language,
    ) -> Result<Vec<u8>> {
        let source = SourceRows::of(self)?;
        let file = PlanFile {
            problem: &self.problem,
            source: source.as_ref(),
            report,
            language,
        };
        file.write(format, None)
    }
}

/// Refuses a plan that is too long for its file. Call it before the plan is worked out.
pub(crate) fn check_plan_fits(problem: &Problem, format: SheetFormat) -> Result<()> {
    let longest_sheet = problem.item_count().max(problem.limit_count());
    if problem.item_count() > MAX_CSV_REQUESTS {
        Err(too_many_requests())
    } else if format == SheetFormat::Xlsx && longest_sheet >= xlsx::MAX_ROWS {
        Err(xlsx::too_large())
    } else {
        Ok(())
    }
}

fn too_many_requests() -> Error {
    Error::too_large(text!(
        "A plan's file holds at most {MAX_CSV_REQUESTS} requests. Split the table, or write the \
         selection alone, without rooms and reasons.",
        "В файле плана может быть не больше {MAX_CSV_REQUESTS} заявок. Разбейте таблицу или \
         сохраните только выбор, без номеров и причин."
    ))
}

/// All that goes into a plan's file.
#[derive(Clone, Copy)]
pub(crate) struct PlanFile<'a> {
    pub problem: &'a Problem,
    /// The user's own rows, one for each item.
    pub source: Option<&'a SourceRows<'a>>,
    pub report: &'a Report,
    pub language: Language,
}

impl<'a> PlanFile<'a> {
    /// The bytes of the file. A workbook also keeps `backup`, a text from which the work can be
    /// restored, in a hidden sheet.
    pub fn write(self, format: SheetFormat, backup: Option<&str>) -> Result<Vec<u8>> {
        check_length(&self.report.x, self.problem.item_count())?;
        check_plan_fits(self.problem, format)?;
        let request_columns = match self.source {
            Some(source) => {
                check_length(&self.report.x, source.rows.len())?;
                let earlier = earlier_decisions(&source.header);
                OwnColumns::new(source, earlier, format)?.into_table()
            }
            None => self.plain_columns(),
        };
        let tables = [self.with_decisions(request_columns), self.periods()];
        write_tables(&tables, format, backup)
    }

    fn headings(self) -> &'static Headings {
        match self.language {
            Language::English => &ENGLISH,
            Language::Russian => &RUSSIAN,
        }
    }

    /// The cell that names a limit: its name or, if it has none, its number from 1.
    fn limit_name(self, limit: usize) -> Value<'a> {
        let name = self.problem.limit_name(limit);
        name.map_or(Value::Number((limit + 1) as f64), Value::from)
    }

    /// The columns that describe requests which came from no table.
    fn plain_columns(self) -> Table<'a> {
        let problem = self.problem;
        let headings = self.headings().requests;
        let cell = move |row: usize, column: usize| {
            let Some(item) = row.checked_sub(1) else {
                return headings[column].into();
            };
            let mut held_limits = match &problem.incidence {
                Incidence::Columns(spans) => spans[item].range(),
                _ => 0..0,
            };
            let name_cell = |limit: Option<usize>| limit.map_or("".into(), |i| self.limit_name(i));
            match column {
                0 => problem.item_name(item).unwrap_or_default().into(),
                1 => name_cell(held_limits.next()),
                2 => name_cell(held_limits.next_back()),
                3 => Value::Number(problem.size(item) as f64),
                _ => Value::Number(problem.value(item)),
            }
        };
        Table {
            name: "",
            height: problem.item_count() + 1,
            width: headings.len(),
            cell: Box::new(cell),
            has_semicolons: false,
        }
    }

    /// The sheet of requests: the columns that describe them, and then the plan's.
    fn with_decisions(self, request_columns: Table<'a>) -> Table<'a> {
        let headings = self.headings();
        let mut added = vec![
            AddedColumn::Accepted,
            AddedColumn::Room,
            AddedColumn::Reason,
        ];
        let mut names = headings.decisions.to_vec();
        if Labels::new(self.problem).uses_numbers() {
            added.insert(0, AddedColumn::Number);
            names.insert(0, headings.number);
        }
        let Table { width, cell, .. } = request_columns;
        let user_headings: Vec<String> = (0..width)
            .map(|column| cell(0, column).spelled(false).to_lowercase())
            .collect();
        let full_width = width + added.len();
        let full_cell = move |row: usize, column: usize| match column.checked_sub(width) {
            None => cell(row, column),
            Some(index) if row > 0 => self.added_cell(added[index], row - 1),
            Some(index) if user_headings.iter().any(|heading| heading == names[index]) => {
                Value::Text(format!("{}{}", names[index], headings.clash_suffix).into())
            }
            Some(index) => names[index].into(),
        };
        Table {
            name: headings.requests_sheet,
            height: request_columns.height,
            width: full_width,
            cell: Box::new(full_cell),
            has_semicolons: request_columns.has_semicolons,
        }
    }

    /// An item's cell in one of the columns that the plan adds.
    fn added_cell(self, column: AddedColumn, item: usize) -> Value<'a> {
        let report = self.report;
        match column {
            AddedColumn::Number => Value::Number((item + 1) as f64),
            AddedColumn::Accepted => Value::Number(report.x[item] as f64),
            AddedColumn::Room => {
                let room = report.rooms[item].as_str();
                // A room named 007 must keep its zeros.
                let number = room.parse::<u32>().ok();
                match number.filter(|_| !room.starts_with(['0', '+'])) {
                    Some(number) => Value::Number(number.into()),
                    None => room.into(),
                }
            }
            AddedColumn::Reason => match (&report.reasons[item], self.language) {
                (None, _) => "".into(),
                (Some(reason), Language::English) => reason.en.as_str().into(),
                (Some(reason), Language::Russian) => reason.ru.as_str().into(),
            },
        }
    }

    /// The sheet of periods, with a row for each limit.
    fn periods(self) -> Table<'a> {
        let report = self.report;
        let headings = self.headings();
        let cell = move |row: usize, column: usize| {
            let Some(limit) = row.checked_sub(1) else {
                return headings.periods[column].into();
            };
            let max = report.capacities.get(limit).copied().unwrap_or(UNLIMITED);
            match column {
                0 => self.limit_name(limit),
                1 => (max < UNLIMITED).then_some(max as f64).into(),
                2 => report.used.get(limit).map(|&used| used as f64).into(),
                3 => report
                    .earned
                    .as_ref()
                    .and_then(|earned| earned.get(limit).copied())
                    .into(),
                _ => self.one_more_room_cell(limit),
            }
        };
        Table {
            name: headings.periods_sheet,
            height: self.problem.limit_count() + 1,
            width: headings.periods.len(),
            cell: Box::new(cell),
            has_semicolons: false,
        }
    }

    /// The cell that says what one more room adds in a period. Where the search ran out of time, it
    /// is a lower bound, such as “≥ 40”.
    fn one_more_room_cell(self, limit: usize) -> Value<'a> {
        // `gains` has the proved figures, and `found_gains` the best that the search found.
        let known = |gains: &[Option<f64>]| gains.get(limit).copied().flatten();
        match (known(&self.report.gains), known(&self.report.found_gains)) {
            (Some(exact), _) => Value::Number(exact),
            (None, found) => {
                let has_decimal_comma = self.language == Language::Russian;
                let lower_bound = Value::Number(found.unwrap_or(0.0)).spelled(has_decimal_comma);
                Value::Text(format!("≥ {lower_bound}").into())
            }
        }
    }
}

/// A column that the plan adds to the table of requests.
#[derive(Clone, Copy)]
enum AddedColumn {
    Number,
    Accepted,
    Room,
    Reason,
}

/// The indices of the columns that an earlier plan added to this table, in either language. The new
/// plan's columns replace them. The range is empty if there are none.
fn earlier_decisions(header: &[String]) -> std::ops::Range<usize> {
    for headings in [&ENGLISH, &RUSSIAN] {
        let is_added_heading = |heading: &String, added_heading: &str| {
            heading
                .strip_prefix(added_heading)
                .is_some_and(|rest| rest.is_empty() || rest == headings.clash_suffix)
        };
        let count = headings.decisions.len();
        let found = header.windows(count).position(|window| {
            window
                .iter()
                .zip(headings.decisions)
                .all(|(heading, added_heading)| is_added_heading(heading, added_heading))
        });
        if let Some(first) = found {
            let is_numbered = first > 0 && is_added_heading(&header[first - 1], headings.number);
            return first - usize::from(is_numbered)..first + count;
        }
    }
    0..0
}
