//! Describes a table of requests to the user: each column's role as a decision, and the whole table
//! in one line.
//!
//! A *role* is what a column says about each request, such as its start or its value. A
//! [`Decision`] tells the user one thing that was settled, why, and which option changes it.

use super::columns::{Columns, Evidence, Mapping, possible_values, role_name};
use super::timing::unit_of;
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::infer::outline::Headline;
use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::preview::{counted, joined};
use crate::formats::read::values::headings::Measure;
use crate::formats::read::values::headings::lexicon::{ARRIVAL, NIGHT, NIGHTS};
use crate::problem::{Text, text};
use crate::sort::CompactSort;

/// The most unused columns that the note on them lists by name.
const MAX_NAMED_COLUMNS: usize = 12;
/// The most other columns that are offered for a role.
const MAX_ALTERNATIVES: usize = 3;

/// The decisions about the header and the columns. `is_complete` says that inference got as far as
/// assigning all roles, so that a role without a column really has none.
pub fn roles(columns: &Columns, options: &ReadOptions, is_complete: bool) -> Findings {
    let mut findings = Findings::default();
    if is_complete && columns.mapping_or_alternative(Role::Value).is_none() {
        findings.decide(no_value_decision(columns));
    }
    let mut mappings: Vec<&Mapping> = columns.mappings.iter().collect();
    mappings.compact_sort_by_key(|mapping| mapping.role as u8);
    for mapping in mappings {
        findings.decide(role_decision(mapping, columns));
        findings.decide(unit_decision(mapping, columns, options));
    }
    findings.decide(header_decision(columns, options));

    let unused: Vec<String> = columns
        .unused()
        .filter(|field| !field.heading.is_empty() || field.contents.filled_count > 0)
        .map(|field| field.name())
        .collect();
    if !unused.is_empty() {
        let ending = if unused.len() > MAX_NAMED_COLUMNS {
            "…"
        } else {
            "."
        };
        let list = unused[..unused.len().min(MAX_NAMED_COLUMNS)].join(", ") + ending;
        findings.note(text!(
            "Columns not used: {list}",
            "Не использованы столбцы: {list}"
        ));
        let Text { en, ru } = counted(unused.len(), "column", "столбцов");
        findings.mention(text!("{en} unused", "не использовано {ru}"));
    }
    findings
}

fn no_value_decision(columns: &Columns) -> Decision {
    let statement = text!(
        "No column holds a value or a rate, so as many requests as possible are taken.",
        "Столбца с ценностью или тарифом нет, поэтому выбирается как можно больше заявок."
    );
    let possible = possible_values(columns).into_iter().take(MAX_ALTERNATIVES);
    Decision::by_convention(Topic::Column, statement)
        .overridden_by("columns.value")
        .with_alternatives(possible.map(|field| columns.role_answer(field, Role::Value)))
}

fn header_decision(columns: &Columns, options: &ReadOptions) -> Decision {
    let line = columns.line();
    let has_header = !columns.header.rows.is_empty();
    let (statement, evidence) = if has_header {
        let statement = text!(
            "The header ends on line {line}.",
            "Заголовок кончается в строке {line}."
        );
        let evidence = text!(
            "Its words head the rows below.",
            "Его слова называют столбцы под ним."
        );
        (statement, evidence)
    } else {
        let statement = text!(
            "The table has no header, and starts on line {line}.",
            "Заголовка нет, таблица начинается в строке {line}."
        );
        let evidence = text!(
            "It is the first full row of data.",
            "Это первая полная строка данных."
        );
        (statement, evidence)
    };
    if options.header.is_some() {
        Decision::by_option(Topic::Cells, statement).overridden_by("header")
    } else if !has_header && columns.header.first_row > 0 {
        Decision::by_convention(Topic::Cells, statement).overridden_by("cells")
    } else {
        Decision::by_evidence(Topic::Cells, statement, evidence).overridden_by("cells")
    }
}

fn heading_says_so() -> Text {
    text!("The heading says so.", "Так говорит заголовок.")
}

/// The decision that some columns play a role. If it rests on their heading, the unused columns
/// whose headings fit too are offered instead.
fn role_decision(mapping: &Mapping, columns: &Columns) -> Decision {
    let name = columns.name(&mapping.set);
    let Text { en, ru } = role_name(mapping.role);
    let statement = text!("“{name}” is {en}.", "«{name}» — {ru}.");
    let decision = match mapping.evidence.clone() {
        Evidence::Given => Decision::by_option(Topic::Column, statement),
        Evidence::Heading => Decision::by_evidence(Topic::Column, statement, heading_says_so()),
        Evidence::Contents(evidence) => Decision::by_evidence(Topic::Column, statement, evidence),
        Evidence::Convention(statement, answers) => {
            Decision::by_convention(Topic::Column, statement).with_alternatives(answers)
        }
    };
    let offers_alternatives =
        matches!(mapping.evidence, Evidence::Heading) && mapping.role != Role::Name;
    // Whether a column given `role` would displace this mapping, as a rate displaces a value.
    let would_replace = |role| {
        columns
            .mapping_or_alternative(role)
            .is_some_and(|current| current.role == mapping.role)
    };
    let alternatives = columns
        .unused()
        .filter(|_| offers_alternatives)
        .filter_map(|field| {
            let role = [mapping.role, Role::Value, Role::Rate]
                .into_iter()
                .find(|&role| field.meaning.is(role) && would_replace(role))?;
            Some(columns.role_answer(field, role))
        });
    decision
        .overridden_by(format!("columns.{}", mapping.role))
        .with_alternatives(alternatives.take(MAX_ALTERNATIVES))
}

/// The decision about the unit of a length or a rate; `None` for other roles, or if no unit is
/// known.
fn unit_decision(mapping: &Mapping, columns: &Columns, options: &ReadOptions) -> Option<Decision> {
    if !matches!(mapping.role, Role::Length | Role::Rate) {
        return None;
    }
    let name = columns.name(&mapping.set);
    let Text { en, ru } = unit_name(mapping, columns, options)?;
    let statement = text!("“{name}” goes by {en}.", "Единица для «{name}» — {ru}.");
    Some(match columns.heading_unit(&mapping.set) {
        Some(_) => Decision::by_evidence(Topic::Unit, statement, heading_says_so()),
        None => Decision::by_option(Topic::Unit, statement).overridden_by("unit"),
    })
}

fn unit_name(mapping: &Mapping, columns: &Columns, options: &ReadOptions) -> Option<Text> {
    let field = &columns.fields[mapping.set.first()];
    Some(match unit_of(columns, mapping.role, options)? {
        Measure::Minute => text!("minutes", "минуты"),
        Measure::Hour => text!("hours", "часы"),
        Measure::Day if field.mentions(NIGHT | NIGHTS) => text!("nights", "ночи"),
        Measure::Day => text!("days", "сутки"),
        Measure::Week => text!("weeks", "недели"),
        Measure::Other => return None,
    })
}

/// Whether the requests are a hotel's stays.
fn are_stays(columns: &Columns) -> bool {
    let start = columns.field(Role::Start);
    columns
        .field(Role::Length)
        .is_some_and(|length| length.mentions(NIGHTS))
        || start.is_some_and(|start| start.mentions(ARRIVAL) && start.contents.is_dated())
}

/// The opening of the summary. `is_complete` is as for [`roles`].
pub fn headline(columns: &Columns, options: &ReadOptions, is_complete: bool) -> Headline {
    let noun = match columns.mapping(Role::Start) {
        None => ["item", "Предметов"],
        Some(_) if are_stays(columns) => ["stay", "Бронирований"],
        Some(_) => ["request", "Заявок"],
    };
    let clauses = |roles: [Role; 5]| {
        let mappings = roles.into_iter().filter_map(|role| columns.mapping(role));
        mappings.filter_map(|mapping| clause(mapping, columns, options))
    };
    let when = joined(
        clauses([Role::Date, Role::Start, Role::End, Role::Last, Role::Length]),
        " ",
    );
    let Text { en, ru } = &when;
    let opening = if en.is_empty() {
        when.clone()
    } else {
        text!(", {en}", ", {ru}")
    };
    let has_no_value = is_complete && columns.mapping_or_alternative(Role::Value).is_none();
    let worth_one = has_no_value.then(|| text!("worth 1 each", "ценность каждой — 1"));
    let amounts = clauses([Role::Value, Role::Rate, Role::Size, Role::Copies, Role::By]);
    Headline {
        noun,
        rest: joined([opening].into_iter().chain(worth_one).chain(amounts), "; "),
    }
}

/// What the summary says of one role; `None` for the name, and for the end of a range, which the
/// start's clause covers.
fn clause(mapping: &Mapping, columns: &Columns, options: &ReadOptions) -> Option<Text> {
    let name = columns.name(&mapping.set);
    let is_range = mapping.set.range_half().is_some();
    Some(match mapping.role {
        Role::Date => text!("on “{name}”", "в день «{name}»"),
        Role::Start if is_range => text!("during “{name}”", "в промежутке «{name}»"),
        Role::End if is_range => return None,
        Role::Start => text!("from “{name}”", "с «{name}»"),
        Role::End => text!("until “{name}”", "до «{name}»"),
        Role::Last => text!("through “{name}”", "по «{name}» включительно"),
        Role::Length => text!("for “{name}”", "на «{name}»"),
        Role::Value => text!("worth “{name}”", "ценность — «{name}»"),
        Role::Rate => {
            let Text { en, ru } = match unit_name(mapping, columns, options) {
                Some(unit) => unit,
                None if are_stays(columns) => text!("nights", "ночи"),
                None => text!("periods", "периоды"),
            };
            text!("worth “{name}” × {en}", "ценность — «{name}» × {ru}")
        }
        Role::Size => text!("each takes “{name}”", "размер — «{name}»"),
        Role::Copies => text!("up to “{name}” of each", "копий — «{name}»"),
        Role::By => text!(
            "a capacity for each “{name}”",
            "своя вместимость по «{name}»"
        ),
        Role::Name => return None,
    })
}
