//! The options by which the user says how to read a file.
//!
//! An *offer* is a set of further options under which a refused table can be read: see `offers.rs`.
//! In `words!`, the text after `at` is the option's name, which an error reports.

use super::decision::Setting;
use crate::formats::choice::words;
use crate::problem::{Error, Goal, Result, text};

words! {
    /// What a table holds.
    TableLayout at "layout" {
        /// A row for each request, with its start, its end or length, and its value.
        Requests = "requests",
        /// Item names, a row of values, and 0/1 rows with a sign and a right-hand side.
        Matrix = "matrix",
        /// Costs in a grid, with supplies to the right and demands below.
        Tableau = "tableau",
        /// Costs in a grid, with one choice for each row and each column.
        Assignment = "assignment",
        /// Periods, and the people needed in each. It is for [`read_demand`](crate::read_demand).
        Demand = "demand",
    }
}

words! {
    /// What a column of a table of requests holds.
    Role at "columns" {
        /// The request's name.
        Name = "name",
        /// The day, where the start and the end are times of day.
        Date = "date",
        /// The first period.
        Start = "start",
        /// The period at which the request is over, and which is free for the next: a departure.
        End = "end",
        /// The last period that the request holds.
        Last = "last",
        /// The number of periods.
        Length = "length",
        /// The value of the whole request.
        Value = "value",
        /// The value of each period.
        Rate = "rate",
        /// How many such requests there are. Any number of them may be chosen.
        Copies = "copies",
        /// How much of the capacity the request takes.
        Size = "size",
        /// What the request asks for, such as a type of room. Each value has a capacity of its own.
        By = "by",
    }
}

words! {
    /// How to read starts and ends that are bare numbers, such as 930.
    PeriodKind at "periods" {
        /// Numbered periods.
        Numbers = "numbers",
        /// Times of day: 9 is 09:00, and 930 and 9.30 are 09:30.
        Times = "times",
    }
}

words! {
    /// What becomes of a workbook's hidden rows.
    Hidden at "hidden" {
        /// They are read with the others.
        Keep = "keep",
        /// They are left out.
        Skip = "skip",
    }
}

words! {
    /// What becomes of the rows of a table of requests that cannot be read.
    BadRows at "badRows" {
        /// The table is refused.
        Refuse = "refuse",
        /// They are left out, with a note.
        Skip = "skip",
    }
}

words! {
    /// A block of cells that the user points at.
    Part at "parts" {
        /// The costs of a tableau or an assignment.
        Costs = "costs",
        /// A tableau's supplies, one for each source. The sources are usually the rows of costs.
        Supplies = "supplies",
        /// A tableau's demands, one for each destination. Those are usually the columns of costs.
        Demands = "demands",
        /// A matrix's values, one for each item.
        Values = "values",
        /// A matrix's coefficients, with a row for each limit.
        Weights = "weights",
        /// A matrix's right-hand sides, one for each limit.
        Limits = "limits",
    }
}

words! {
    /// The order of the parts of a date such as 03/04/2026.
    DateOrder at "dates" {
        /// Day, month, year.
        Dmy = "dmy",
        /// Month, day, year.
        Mdy = "mdy",
        /// Year, month, day.
        Ymd = "ymd",
    }
}

words! {
    /// The decimal mark of a number such as 1,234.
    Decimal at "decimal" {
        /// 1,234 is a whole number, and 1.234 is not.
        Point = "point",
        /// 1.234 is a whole number, and 1,234 is not.
        Comma = "comma",
    }
}

words! {
    /// What a length counts and a rate is paid for, where requests have times of day.
    Unit at "unit" {
        /// Minutes.
        Minute = "minute",
        /// Hours.
        Hour = "hour",
        /// Days or nights. The times of day beside dates are then left aside, unless requests start
        /// and end within one day, or a heading names hours or minutes.
        Day = "day",
    }
}

/// A column of a table. Text converts into a heading, and a number into a column's number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The column with this heading, in any case. Failing that, several headings or numbers that
    /// are joined by `+` (a date and a time, the parts of a date, or numbers to add) or multiplied
    /// by `*`.
    Heading(String),
    /// The column in this place, counted from 1.
    Number(usize),
    /// No column, whatever the headings suggest.
    None,
}

impl From<&str> for Column {
    fn from(heading: &str) -> Self {
        Self::Heading(heading.to_owned())
    }
}

impl From<usize> for Column {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

/// How many requests fit in a period. A number converts into the same capacity throughout.
///
/// It parses from `187`, from a list such as `3,3,2`, from `2026-07-01=10,2026-08-01=8`, and from
/// lines that each hold a period and a number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Capacity {
    /// The same in every period.
    Same(u64),
    /// One for each period, from the first that a request holds to the last.
    Each(Vec<u64>),
    /// Periods, spelled as in a table, each with the capacity that holds from then until the next.
    /// With [`Role::By`], a value of that column may stand before a period, or in its place.
    From(Vec<(String, u64)>),
}

impl From<u64> for Capacity {
    fn from(capacity: u64) -> Self {
        Self::Same(capacity)
    }
}

/// How to read a file. Every option may be left out, but a table of requests needs a capacity, or a
/// column that holds it.
// The method of the same name describes each field.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(super) name: Option<String>,
    pub(super) capacity: Option<Capacity>,
    pub(super) columns: Vec<(Role, Column)>,
    pub(super) layout: Option<TableLayout>,
    pub(super) sheet: Option<String>,
    pub(super) encoding: Option<String>,
    pub(super) dates: Option<DateOrder>,
    pub(super) decimal: Option<Decimal>,
    pub(super) unit: Option<Unit>,
    pub(super) goal: Option<Goal>,
    pub(super) cells: Option<String>,
    pub(super) hidden: Option<Hidden>,
    pub(super) periods: Option<PeriodKind>,
    pub(super) skip: Vec<String>,
    pub(super) only: Vec<String>,
    pub(super) whole: bool,
    pub(super) needed: Option<Column>,
    pub(super) capacity_column: Option<Column>,
    /// The header's line from 1, or 0 for a table that has none.
    pub(super) header: Option<usize>,
    pub(super) bad_rows: Option<BadRows>,
    pub(super) year: Option<u16>,
    pub(super) until: Option<String>,
    pub(super) parts: Vec<(Part, String)>,
    /// Whether a request's end is always free for the next request, as it is in a calendar.
    pub(super) has_free_ends: bool,
    /// Whether to skip the search for offers, because the caller wants only the error.
    pub(super) wants_no_offers: bool,
    /// How many of the sheet's rows the preview is to hold, for the page to show.
    pub(crate) kept_cells: Option<usize>,
}

impl ReadOptions {
    /// Takes every variable of an LP or MPS file as an integer, whatever the file declares.
    pub fn whole(self, whole: bool) -> Self {
        Self { whole, ..self }
    }

    /// The file's name: a hint at its format, and the problem's title.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self {
            name: Some(name.into()),
            ..self
        }
    }

    /// How many requests fit in a period.
    pub fn capacity(self, capacity: impl Into<Capacity>) -> Self {
        Self {
            capacity: Some(capacity.into()),
            ..self
        }
    }

    /// Says which column plays a role. The other roles are still found by their headings and
    /// contents.
    pub fn column(mut self, role: Role, column: impl Into<Column>) -> Self {
        self.columns.retain(|&(known, _)| known != role);
        self.columns.push((role, column.into()));
        self
    }

    /// Says what the table holds.
    pub fn layout(self, layout: TableLayout) -> Self {
        Self {
            layout: Some(layout),
            ..self
        }
    }

    /// Chooses a workbook's sheet, a file in a zip archive, or one of the problems in a knapsack
    /// file.
    pub fn sheet(self, sheet: impl Into<String>) -> Self {
        Self {
            sheet: Some(sheet.into()),
            ..self
        }
    }

    /// The encoding of text with no byte-order mark, by its label on the web, such as
    /// `windows-1251`.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self {
            encoding: Some(label.into()),
            ..self
        }
    }

    /// The order of the parts of dates.
    pub fn dates(self, order: DateOrder) -> Self {
        Self {
            dates: Some(order),
            ..self
        }
    }

    /// The decimal mark of numbers that could be read either way.
    pub fn decimal(self, mark: Decimal) -> Self {
        Self {
            decimal: Some(mark),
            ..self
        }
    }

    /// The unit of lengths and rates, where requests have times of day and the headings name none.
    pub fn unit(self, unit: Unit) -> Self {
        Self {
            unit: Some(unit),
            ..self
        }
    }

    /// The goal, in place of what a table, an LP file or an MPS file says or implies.
    pub fn goal(self, goal: Goal) -> Self {
        Self {
            goal: Some(goal),
            ..self
        }
    }

    /// The cells that hold the table, such as `B3:F20`, or `B3` for all from there on.
    pub fn cells(self, cells: impl Into<String>) -> Self {
        Self {
            cells: Some(cells.into()),
            ..self
        }
    }

    /// Whether a workbook's hidden rows are read.
    pub fn hidden(self, hidden: Hidden) -> Self {
        Self {
            hidden: Some(hidden),
            ..self
        }
    }

    /// Whether starts and ends such as 930 are numbered periods or times of day.
    pub fn periods(self, periods: PeriodKind) -> Self {
        Self {
            periods: Some(periods),
            ..self
        }
    }

    /// Leaves out the requests that meet `COLUMN=VALUE`, in any case. It may be given several
    /// times.
    pub fn skip(mut self, condition: impl Into<String>) -> Self {
        self.skip.push(condition.into());
        self
    }

    /// Keeps only the requests that meet `COLUMN=VALUE`. Of several values for one column, any will
    /// do.
    pub fn only(mut self, condition: impl Into<String>) -> Self {
        self.only.push(condition.into());
        self
    }

    /// In a demand table, the column of the people needed.
    pub fn needed(self, column: impl Into<Column>) -> Self {
        Self {
            needed: Some(column.into()),
            ..self
        }
    }

    /// The column that holds the capacity, in a table of requests.
    pub fn capacity_column(self, column: impl Into<Column>) -> Self {
        Self {
            capacity_column: Some(column.into()),
            ..self
        }
    }

    /// The line on which a table's header stands, from 1. With 0, the table has no header.
    pub fn header(self, line: usize) -> Self {
        Self {
            header: Some(line),
            ..self
        }
    }

    /// Whether requests that cannot be read are refused, as they are by default, or left out.
    pub fn bad_rows(self, bad_rows: BadRows) -> Self {
        Self {
            bad_rows: Some(bad_rows),
            ..self
        }
    }

    /// The year of the first date, where dates such as `June 8` have none.
    pub fn year(self, year: u16) -> Self {
        Self {
            year: Some(year),
            ..self
        }
    }

    /// The last day on which a calendar's events are read, such as `2026-12-31`.
    pub fn until(self, day: impl Into<String>) -> Self {
        Self {
            until: Some(day.into()),
            ..self
        }
    }

    /// The cells, such as `B2:D4`, that hold one part of a tableau or a matrix.
    pub fn part(mut self, part: Part, cells: impl Into<String>) -> Self {
        self.parts.retain(|&(known, _)| known != part);
        self.parts.push((part, cells.into()));
        self
    }

    /// Refuses an option that has no bearing on a demand table.
    pub(super) fn check_for_demand(&self) -> Result<()> {
        const PERIOD_ROLES: [Role; 3] = [Role::Date, Role::Start, Role::End];
        // Each option that does not apply, and whether it is given.
        let inapplicable = [
            ("capacity", self.capacity.is_some()),
            (
                "columns",
                self.columns
                    .iter()
                    .any(|(role, _)| !PERIOD_ROLES.contains(role)),
            ),
            ("capacityColumn", self.capacity_column.is_some()),
            ("badRows", self.bad_rows.is_some()),
            ("parts", !self.parts.is_empty()),
            ("until", self.until.is_some()),
            (
                "layout",
                self.layout
                    .is_some_and(|layout| layout != TableLayout::Demand),
            ),
            ("goal", self.goal.is_some()),
            ("unit", self.unit.is_some()),
        ];
        let Some((option, _)) = inapplicable.into_iter().find(|&(_, is_given)| is_given) else {
            return Ok(());
        };
        let text = text!(
            "“{option}” has no bearing on a demand table. Leave it out.",
            "Параметр «{option}» к таблице потребности не относится. Уберите его."
        );
        Err(Error::invalid(text).at(option))
    }

    /// These options, with an offer's settings as further edits.
    pub(super) fn with_settings(&self, settings: &[Setting]) -> Result<Self> {
        let mut options = self.clone();
        for Setting { option, value } in settings {
            let column = || match value.parse() {
                _ if value == "none" => Column::None,
                Ok(number) => Column::Number(number),
                Err(_) => Column::Heading(value.clone()),
            };
            options = match option.split_once('.').unwrap_or((option, "")) {
                ("columns", role) => options.column(role.parse()?, column()),
                ("parts", part) => options.part(part.parse()?, value),
                ("needed", _) => options.needed(column()),
                ("capacityColumn", _) => options.capacity_column(column()),
                ("layout", _) => options.layout(value.parse()?),
                ("dates", _) => options.dates(value.parse()?),
                ("decimal", _) => options.decimal(value.parse()?),
                ("unit", _) => options.unit(value.parse()?),
                ("periods", _) => options.periods(value.parse()?),
                ("badRows", _) => options.bad_rows(value.parse()?),
                ("goal", _) => options.goal(if value == "max" { Goal::Max } else { Goal::Min }),
                ("skip", _) => options.skip(value),
                ("only", _) => options.only(value),
                ("whole", _) => options.whole(true),
                _ => {
                    return Err(Error::internal(
                        "an offer sets an option that cannot be tried",
                    ));
                }
            };
        }
        Ok(options)
    }

    pub(super) fn without_offers(self) -> Self {
        Self {
            wants_no_offers: true,
            ..self
        }
    }

    /// The layout that is given, or that another option leaves no doubt of.
    pub(super) fn implied_layout(&self) -> Option<TableLayout> {
        let chooses_requests = self.chooses_columns() || self.capacity_column.is_some();
        let points_at = |parts: &[Part]| self.parts.iter().any(|(part, _)| parts.contains(part));
        self.layout
            .or(points_at(&[Part::Supplies, Part::Demands]).then_some(TableLayout::Tableau))
            .or(points_at(&[Part::Costs]).then_some(TableLayout::Assignment))
            .or((!self.parts.is_empty()).then_some(TableLayout::Matrix))
            .or(self.needed.as_ref().map(|_| TableLayout::Demand))
            .or(chooses_requests.then_some(TableLayout::Requests))
    }

    /// The column that is chosen for a role.
    pub(super) fn column_for(&self, role: Role) -> Option<&Column> {
        self.columns
            .iter()
            .find(|&&(known, _)| known == role)
            .map(|(_, column)| column)
    }

    /// The copies of every item, if the option for the column of copies gives those instead of a
    /// column. The word `unlimited` gives infinity, and [`Column::None`] gives 1.
    pub(super) fn copies_of_all(&self) -> Option<f64> {
        match self.column_for(Role::Copies)? {
            Column::Heading(word) if word == "unlimited" => Some(f64::INFINITY),
            Column::None => Some(1.0),
            _ => None,
        }
    }

    /// Whether the user chose a column for some role. A choice that only gives
    /// [`copies_of_all`](Self::copies_of_all) does not count.
    pub(super) fn chooses_columns(&self) -> bool {
        self.columns.len() > usize::from(self.copies_of_all().is_some())
    }

    /// The ending of the file's name, in lower case.
    pub(super) fn extension(&self) -> Option<String> {
        let (_, extension) = self.name.as_ref()?.rsplit_once('.')?;
        Some(extension.to_lowercase())
    }

    /// The file's name without its folders and its extension.
    pub(super) fn stem(&self) -> Option<&str> {
        let file = self.name.as_ref()?.rsplit(['/', '\\']).next()?;
        Some(file.rsplit_once('.').map_or(file, |(stem, _)| stem)).filter(|stem| !stem.is_empty())
    }
}
