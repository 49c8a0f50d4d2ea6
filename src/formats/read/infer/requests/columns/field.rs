//! The columns of a table of requests, each with its heading and contents, and the roles that they
//! have been assigned.
//!
//! A *role* is what a column says about each request, such as its start or its value. A heading's
//! `Meaning` is *strict* if all its words fit one sense, and *loose* if it has unknown words too.
//! An `Answer` is an option with a value, which the user can pick to settle a question.

use super::contents::{Contents, Kind, common_prefix, sample};
use super::header::Header;
use crate::formats::read::decision::Answer;
use crate::formats::read::findings::{ReadResult, Refusal};
use crate::formats::read::infer::filter::no_such_column;
use crate::formats::read::location::Location;
use crate::formats::read::options::{Column, ReadOptions, Role};
use crate::formats::read::sheet::{Grid, Row};
use crate::formats::read::spec::columns::{ColumnSet, Joining};
use crate::formats::read::values::headings::lexicon::{
    ARRIVAL, Concepts, DATE, DEPARTURE, HOUR, TIME,
};
use crate::formats::read::values::headings::{Meaning, Measure, Sense};
use crate::formats::read::values::same_text;
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::sort::CompactSort;

/// Sets of roles that are alternatives, so that a table has only one role of each set. An end, a
/// last period and a length all say when a request is over.
const ALTERNATIVE_ROLES: [&[Role]; 2] = [
    &[Role::End, Role::Last, Role::Length],
    &[Role::Value, Role::Rate],
];

/// One column of a table.
pub struct Field {
    /// The column's index, from 0.
    pub column: usize,
    pub heading: String,
    pub meaning: Meaning,
    pub contents: Contents,
    /// The name of an unknown currency that is written before each of its numbers.
    pub prefix: Option<String>,
}

/// A role, the columns that play it, and why.
#[derive(Clone)]
pub struct Mapping {
    pub role: Role,
    /// The columns. There are several where, for example, a date and its time stand apart.
    pub set: ColumnSet,
    pub evidence: Evidence,
}

/// Why some columns have their role.
#[derive(Clone)]
pub enum Evidence {
    /// The user said so.
    Given,
    /// Their heading says so.
    Heading,
    /// Their cells show it, as this sentence says.
    Contents(Text),
    /// The role is only the usual reading. The fields are the note that says so to the user, and
    /// the other readings.
    Convention(Text, Vec<Answer>),
}

/// A table's columns, and the roles that have been given out so far.
pub struct Columns<'a> {
    pub header: Header<'a>,
    pub fields: Vec<Field>,
    /// The rows by which the contents were judged.
    pub sample: Vec<Row<'a>>,
    pub mappings: Vec<Mapping>,
    /// The columns of a length that the table has beside its end. They have no role, and serve to
    /// check how the end is read.
    pub cross_check_length: Option<ColumnSet>,
    /// The column from which the capacity is taken.
    pub capacity_column: Option<usize>,
    /// The roles that the user wants no column for.
    declined: Vec<Role>,
    /// The line of the header, or else of the first row.
    line: usize,
}

impl Mapping {
    pub fn new(role: Role, set: ColumnSet, evidence: Evidence) -> Self {
        Self {
            role,
            set,
            evidence,
        }
    }

    pub fn is_given(&self) -> bool {
        matches!(self.evidence, Evidence::Given)
    }
}

impl Field {
    /// Whether a word of the column's heading may mean one of these concepts.
    pub fn mentions(&self, concepts: Concepts) -> bool {
        self.meaning.keywords.has(concepts)
    }

    /// Whether the column's heading has this sense, and no unknown words.
    pub fn surely_means(&self, sense: Sense) -> bool {
        self.meaning.sense == Some(sense) && !self.meaning.has_unknown_words
    }

    /// What messages call the column: its heading, or else its number.
    pub fn name(&self) -> String {
        if self.heading.is_empty() {
            format!("#{}", self.column + 1)
        } else {
            excerpt(&self.heading)
        }
    }
}

impl<'a> Columns<'a> {
    pub fn new(grid: &'a Grid, header: Header<'a>) -> Self {
        let sample = sample(grid, header.first_row);
        let field = |column| {
            let (heading, meaning) = header.heading(column);
            Field {
                column,
                heading,
                meaning,
                contents: Contents::of(&sample, column),
                prefix: None,
            }
        };
        let fields = (0..header.width).map(field).collect();
        let line = header
            .rows
            .last()
            .or(sample.first())
            .map_or(1, |row| row.line);
        Self {
            header,
            fields,
            sample,
            mappings: Vec::new(),
            cross_check_length: None,
            capacity_column: None,
            declined: Vec::new(),
            line,
        }
    }

    /// Takes numbers such as 46204, in the columns headed as starts, ends or days, as a
    /// spreadsheet's dates that have lost their format. At least one such column must have a
    /// heading that speaks of a date, an arrival or a departure.
    pub fn recognise_serial_dates(&mut self) {
        let is_period = |field: &Field| {
            [Role::Start, Role::End, Role::Last, Role::Date]
                .iter()
                .any(|&role| field.meaning.is(role))
        };
        let is_dated =
            |field: &Field| is_period(field) && field.mentions(DATE | ARRIVAL | DEPARTURE);
        let shows_serial_dates =
            |field: &Field| is_dated(field) && field.contents.as_serial_dates().is_some();
        if self.fields.iter().any(shows_serial_dates) {
            for field in self.fields.iter_mut().filter(|field| is_period(field)) {
                field.contents = field.contents.as_serial_dates().unwrap_or(field.contents);
            }
        }
    }

    /// Whether the starts or the ends are a spreadsheet's numbers of dates.
    pub fn has_serial_dates(&self) -> bool {
        let mut mappings = self.mappings.iter();
        mappings.any(|mapping| self.fields[mapping.set.first()].contents.is_serial)
    }

    /// Looks again at columns of text whose heading, or the user, says what they hold. Times may be
    /// ranges of bare hours such as `9-17`, and values may have an unknown currency before them.
    pub fn recognise_by_role(&mut self) {
        for column in 0..self.fields.len() {
            let given = self.role_of(column);
            let field = &mut self.fields[column];
            if field.contents.kind != Kind::Text {
                continue;
            }
            let is_time = given == Some(Role::Start)
                || (field.meaning.is_strict() && field.mentions(TIME | HOUR));
            let has_role = |role| given == Some(role) || field.meaning.is(role);
            if is_time && field.contents.has_bare_ranges {
                field.contents.kind = Kind::Range;
            } else if has_role(Role::Value) || has_role(Role::Rate) {
                field.prefix = common_prefix(&self.sample, column);
                if field.prefix.is_some() {
                    field.contents.kind = Kind::Number;
                    field.contents.is_money = true;
                }
            }
        }
    }

    /// Assigns the roles that the user has chosen columns for, and records those that the user has
    /// declined.
    pub fn assign_given(&mut self, options: &ReadOptions) -> Result<()> {
        for (role, column) in &options.columns {
            let path = format!("columns.{role}");
            if *column == Column::None
                || (*role == Role::Copies && options.copies_of_all().is_some())
            {
                self.declined.push(*role);
            } else if let Some(rival) = self
                .mapping_or_alternative(*role)
                .map(|mapping| mapping.role)
            {
                let text = both_alternatives_given(*role, rival);
                return Err(Error::invalid(text).at(path));
            } else {
                let set = self
                    .resolve(*role, column)
                    .map_err(|error| error.at(path))?;
                self.mappings
                    .push(Mapping::new(*role, set, Evidence::Given));
            }
        }
        Ok(())
    }

    /// The columns that an option names: one, or several joined by `+` or `*`.
    fn resolve(&self, role: Role, column: &Column) -> Result<ColumnSet> {
        let name = match column {
            Column::Number(number) => return self.numbered(*number).map(ColumnSet::single),
            Column::Heading(name) => name.as_str(),
            Column::None => "",
        };
        if let Some(column) = self.find(name) {
            return Ok(ColumnSet::single(column));
        }
        let is_product =
            name.contains('*') && matches!(role, Role::Value | Role::Rate | Role::Size);
        let parts = name.split(if is_product { '*' } else { '+' });
        let columns: Option<Vec<usize>> = parts.map(|part| self.find(part)).collect();
        let columns = columns.ok_or_else(|| no_such_column(name, self.fields.len()))?;
        let is_moment = matches!(role, Role::Start | Role::End | Role::Last);
        let joining = match columns[..] {
            _ if is_product => Joining::Product,
            [_date, _time] if is_moment => Joining::DateAndTime,
            [_year, _month, _day, _time] if is_moment => Joining::DateAndTime,
            _ => Joining::Plain,
        };
        Ok(ColumnSet::new(columns, joining))
    }

    /// The column with this heading, or else with this number.
    fn find(&self, name: &str) -> Option<usize> {
        let name = name.trim();
        let matches_one_header_row = |field: &Field| {
            self.header
                .rows
                .iter()
                .any(|row| same_text(row.get(field.column).text, name))
        };
        let headed = self
            .fields
            .iter()
            .position(|field| same_text(&field.heading, name));
        let headed = headed
            .or_else(|| self.fields.iter().position(matches_one_header_row))
            .filter(|_| !name.is_empty());
        headed.or_else(|| self.numbered(name.parse().ok()?).ok())
    }

    /// The column with this heading or number, or the error that there is none.
    pub fn named(&self, name: &str) -> Result<usize> {
        self.find(name)
            .ok_or_else(|| no_such_column(name, self.fields.len()))
    }

    /// The index of the column with this number (from 1), or the error that there is none.
    pub fn numbered(&self, number: usize) -> Result<usize> {
        let width = self.fields.len();
        let column = number.checked_sub(1).filter(|&column| column < width);
        column.ok_or_else(|| no_such_column(&number.to_string(), width))
    }

    pub fn mapping(&self, role: Role) -> Option<&Mapping> {
        self.mappings.iter().find(|mapping| mapping.role == role)
    }

    /// Takes a role from its columns, and adds another mapping in its place.
    pub fn replace(&mut self, role: Role, mapping: Mapping) {
        self.mappings.retain(|known| known.role != role);
        self.mappings.push(mapping);
    }

    /// All the columns that play one of these roles.
    pub fn with_roles(&self, roles: &[Role]) -> Vec<usize> {
        let mappings = self
            .mappings
            .iter()
            .filter(|mapping| roles.contains(&mapping.role));
        mappings
            .flat_map(|mapping| mapping.set.columns.clone())
            .collect()
    }

    /// The mapping of this role or of an alternative to it. For `Role::End`, that may be a last
    /// period or a length, and for `Role::Value` a rate.
    pub fn mapping_or_alternative(&self, role: Role) -> Option<&Mapping> {
        let alternatives = ALTERNATIVE_ROLES.iter().find(|roles| roles.contains(&role));
        self.mappings.iter().find(|mapping| {
            mapping.role == role || alternatives.is_some_and(|roles| roles.contains(&mapping.role))
        })
    }

    /// The first column that plays a role.
    pub fn field(&self, role: Role) -> Option<&Field> {
        self.mapping(role)
            .map(|mapping| &self.fields[mapping.set.first()])
    }

    /// A column's role. If it plays several, one in whose set it is the first column is preferred.
    pub fn role_of(&self, column: usize) -> Option<Role> {
        let as_first_column = self
            .mappings
            .iter()
            .find(|mapping| mapping.set.first() == column);
        as_first_column
            .or_else(|| {
                self.mappings
                    .iter()
                    .find(|mapping| mapping.set.columns.contains(&column))
            })
            .map(|mapping| mapping.role)
    }

    pub fn is_declined(&self, role: Role) -> bool {
        self.declined.contains(&role)
    }

    /// Whether a column is still to be found for this role.
    pub fn needs(&self, role: Role) -> bool {
        self.mapping_or_alternative(role).is_none() && !self.is_declined(role)
    }

    /// The columns that have no role yet.
    pub fn unused(&self) -> impl Iterator<Item = &Field> + Clone {
        self.fields.iter().filter(|field| {
            let column = field.column;
            let checks_end = self
                .cross_check_length
                .iter()
                .any(|set| set.columns.contains(&column));
            self.role_of(column).is_none() && !checks_end && self.capacity_column != Some(column)
        })
    }

    /// The unused columns whose headings name one of these roles, the likeliest first. `fits` tests
    /// a column's contents. A column with a loose heading counts only if it fits. One with a strict
    /// heading counts even if it does not fit, unless another strict one does.
    pub fn candidates(&self, roles: &[Role], fits: impl Fn(&Field) -> bool) -> Vec<&Field> {
        let names_role = |field: &&Field| {
            roles
                .iter()
                .any(|&role| field.meaning.is(role) && !self.is_declined(role))
        };
        let mut found: Vec<&Field> = self.unused().filter(names_role).collect();
        let any_fits = found
            .iter()
            .any(|field| fits(field) && !field.meaning.has_unknown_words);
        found.retain(|field| fits(field) || (!any_fits && !field.meaning.has_unknown_words));
        found.compact_sort_by_key(|field| (field.meaning.has_unknown_words, field.meaning.rank));
        found
    }

    /// The first of `candidates`, which are sorted with the likeliest first; `None` if there are
    /// none. If another is as likely, the user is asked.
    pub fn best_or_ask<'f>(
        &self,
        candidates: &[&'f Field],
        role: Role,
    ) -> ReadResult<Option<&'f Field>> {
        let Some(&first) = candidates.first() else {
            return Ok(None);
        };
        // Among loose headings, a rank says too little to choose by.
        let is_as_likely = |field: &&Field| {
            field.meaning.has_unknown_words == first.meaning.has_unknown_words
                && (field.meaning.has_unknown_words || field.meaning.rank == first.meaning.rank)
        };
        let tied: Vec<&Field> = candidates.iter().copied().filter(is_as_likely).collect();
        let [_, second, ..] = tied[..] else {
            return Ok(Some(first));
        };
        let role_of = |field: &Field| match field.meaning.sense {
            Some(Sense::Plays(headed_role)) => headed_role,
            _ => role,
        };
        let error = self
            .location(first)
            .error(could_both_be(first, second, role_of(first)));
        let answers = tied
            .iter()
            .map(|field| self.role_answer(field, role_of(field)));
        Err(Refusal::question(error, answers))
    }

    /// The unit that the heading of these columns names.
    pub fn heading_unit(&self, set: &ColumnSet) -> Option<Measure> {
        Measure::named_in(&self.fields[set.first()].meaning.keywords)
    }

    /// The location of a column's heading, for an error.
    pub fn location(&self, field: &Field) -> Location {
        Location {
            line: self.line,
            column: Some(field.column + 1),
        }
    }

    /// The line of the header, or else of the first row.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The text by which an option names this column: its heading if that is short and unambiguous,
    /// or else its number.
    pub fn option_value(&self, field: &Field) -> String {
        let heading = &field.heading;
        let is_safe_in_option = *heading == excerpt(heading)
            && heading != "none"
            && heading.parse::<usize>().is_err()
            && !heading.contains(['+', '*', '\n']);
        if is_safe_in_option && self.find(heading) == Some(field.column) {
            heading.clone()
        } else {
            (field.column + 1).to_string()
        }
    }

    /// The answer that gives a column a role.
    pub fn role_answer(&self, field: &Field, role: Role) -> Answer {
        let name = field.name();
        let Text { en, ru } = role_name(role);
        let label = text!("“{name}” is {en}", "«{name}» — {ru}");
        Answer::new(label, format!("columns.{role}"), self.option_value(field))
    }

    /// The answer that applies `skip` or `only` to these values of a column.
    pub fn filter_answer(
        &self,
        label: Text,
        option: &str,
        field: &Field,
        values: &[&str],
    ) -> Answer {
        let key = self.option_value(field);
        Answer {
            label,
            option: option.to_owned(),
            values: values
                .iter()
                .map(|value| format!("{key}={value}"))
                .collect(),
        }
    }

    /// What messages call a set of columns, such as `arrival`, `year + month + day` or
    /// `rate × rooms`.
    pub fn name(&self, set: &ColumnSet) -> String {
        let names: Vec<String> = set
            .columns
            .iter()
            .map(|&column| self.fields[column].name())
            .collect();
        names.join(if set.joining == Joining::Product {
            " × "
        } else {
            " + "
        })
    }
}

/// The answer that no column plays a role.
pub fn no_column(role: Role, label: Text) -> Answer {
    Answer::new(label, format!("columns.{role}"), "none")
}

fn could_both_be(one: &Field, other: &Field, role: Role) -> Text {
    let Text { en, ru } = role_name(role);
    text!(
        "“{one}” and “{other}” could both be {en}. Choose one of the columns.",
        "и «{one}», и «{other}» подходят на одну роль: {ru}. Выберите один из столбцов.",
        one = one.name(),
        other = other.name()
    )
}

/// A role in words.
pub fn role_name(role: Role) -> Text {
    match role {
        Role::Name => text!("the name", "название"),
        Role::Date => text!("the day", "день"),
        Role::Start => text!("the start", "начало"),
        Role::End => text!(
            "the end, free for the next request",
            "конец, свободный для следующей заявки"
        ),
        Role::Last => text!("the last period held", "последний занятый период"),
        Role::Length => text!("the length", "длительность"),
        Role::Value => text!("the value of the whole request", "ценность всей заявки"),
        Role::Rate => text!("the value of each period", "ценность каждого периода"),
        Role::Copies => text!("the number of such requests", "число таких заявок"),
        Role::Size => text!(
            "how much of the capacity a request takes",
            "сколько места занимает заявка"
        ),
        Role::By => text!(
            "a kind, with a capacity for each",
            "вид, у каждого своя вместимость"
        ),
    }
}

fn both_alternatives_given(role: Role, rival: Role) -> Text {
    text!(
        "Give a column for “{role}” or for “{rival}”, not both.",
        "Задайте столбец либо для «{role}», либо для «{rival}»."
    )
}
