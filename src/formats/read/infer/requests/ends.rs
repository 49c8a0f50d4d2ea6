//! Decides whether the day or the numbered period under “end” is still *held* by its request
//! (`Role::Last`), or is *free* for the next request (`Role::End`).
//!
//! A heading such as “departure” or “last day” says which. For a vague heading, a column of lengths
//! beside it decides, and failing that, convention. A *tick* is the unit in which the table's times
//! are counted: here, a day or a numbered period.

use super::columns::{Columns, Evidence, Mapping};
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult, Refusal};
use crate::formats::read::location::Tally;
use crate::formats::read::options::{ReadOptions, Role};
use crate::formats::read::sheet::{Grid, NumberFormat, Row};
use crate::formats::read::spec::clock::{MomentReader, Scale};
use crate::formats::read::spec::columns::ColumnSet;
use crate::formats::read::spec::requests::{Finish, Timing};
use crate::formats::read::values::headings::lexicon::{DEPARTURE, NIGHTS};
use crate::problem::{Text, text};

/// The lengths confirm a reading of the end if at most one row in this many disagrees with it.
const MIN_ROWS_PER_MISMATCH: usize = 10;

/// How the lengths in a table compare with its starts and ends.
#[derive(Default)]
struct LengthComparison {
    /// How many rows have a start, an end and a length.
    rows: usize,
    /// The rows whose length is wrong if the end is free.
    mismatches_if_free: Tally,
    /// The rows whose length is wrong if the end is held.
    mismatches_if_held: Tally,
}

impl LengthComparison {
    /// The rows whose length is wrong if the end has this role.
    fn mismatches(&self, role: Role) -> Tally {
        match role {
            Role::Last => self.mismatches_if_held,
            _ => self.mismatches_if_free,
        }
    }

    /// The role of the end with which nearly all the lengths agree; `None` if neither role has
    /// that, or no row could be compared.
    fn agreed_role(&self) -> Option<Role> {
        let agrees =
            |&role: &Role| MIN_ROWS_PER_MISMATCH * self.mismatches(role).count() <= self.rows;
        [Role::End, Role::Last]
            .into_iter()
            .find(agrees)
            .filter(|_| self.rows > 0)
    }
}

/// Decides whether the end is held or free, for requests that have no times of day. The end's role
/// in `columns` may change.
pub fn settle(
    grid: &Grid,
    rows: &[usize],
    timing: &Timing,
    columns: &mut Columns,
    numbers: &NumberFormat,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Finish> {
    let Some(end) = columns.mapping_or_alternative(Role::End).cloned() else {
        return Ok(timing.finish.clone());
    };
    let field = &columns.fields[end.set.first()];
    let name = field.name();
    let is_role_certain = match end.evidence {
        Evidence::Given => true,
        Evidence::Heading => options.has_free_ends || !field.meaning.is_vague_end(),
        _ => field.mentions(DEPARTURE),
    };
    let [as_last, as_end] = held_and_free_answers(columns, &end.set);

    if let Some(lengths) = columns.cross_check_length.clone() {
        let field = &columns.fields[lengths.first()];
        let length_name = columns.name(&lengths);
        let follow_lengths = columns.role_answer(field, Role::Length);
        let comparison = if is_role_certain && !field.mentions(NIGHTS) {
            LengthComparison::default()
        } else {
            compare_lengths(
                spans(grid, rows, timing, &end.set),
                &lengths,
                timing,
                numbers,
            )
        };
        let role = if is_role_certain {
            Some(end.role)
        } else {
            comparison.agreed_role()
        };
        if let Some(role) = role {
            if let Some(statement) = comparison
                .mismatches(role)
                .note(lengths_disagree(&length_name, &name))
            {
                findings.decide(
                    Decision::by_convention(Topic::Column, statement)
                        .with_alternatives([follow_lengths]),
                );
            }
            if !is_role_certain {
                let evidence = text!(
                    "So it agrees with “{length_name}”.",
                    "Так он согласуется с «{length_name}»."
                );
                columns.replace(
                    end.role,
                    Mapping::new(role, end.set.clone(), Evidence::Contents(evidence)),
                );
            }
            return Ok(match role {
                Role::Last => Finish::Last(end.set),
                _ => Finish::End(end.set),
            });
        }
        if comparison.rows > 0 {
            let error = columns
                .location(field)
                .error(different_lengths(&name, &length_name));
            return Err(Refusal::question(error, [follow_lengths, as_last, as_end]));
        }
    }

    // With numbered periods, “from 1 to 3” is taken to include period 3 without a note.
    let is_held = end.role == Role::Last;
    if is_role_certain || (is_held && timing.clock.scale == Scale::Numbers) {
        return Ok(timing.finish.clone());
    }
    let zero_span = spans(grid, rows, timing, &end.set).find(|&(_, ticks)| ticks == 0);
    match (zero_span, is_held) {
        // A row that ends where it starts shows that the end is held.
        (Some(_), true) => {}
        (Some((row, _)), false) => {
            let error = end.set.cell(row).error(one_period_or_none());
            return Err(Refusal::question(error, [as_last, as_end]));
        }
        (None, true) => {
            findings.decide(
                Decision::by_convention(Topic::Periods, taken_as_held(&name))
                    .with_alternatives([as_end]),
            );
        }
        (None, false) => {
            findings.decide(
                Decision::by_convention(Topic::Periods, taken_as_free(&name))
                    .with_alternatives([as_last]),
            );
        }
    }
    Ok(timing.finish.clone())
}

/// Each readable row, with the ticks from its start to its end.
fn spans<'a>(
    grid: &'a Grid,
    rows: &'a [usize],
    timing: &'a Timing,
    end: &'a ColumnSet,
) -> impl Iterator<Item = (Row<'a>, i64)> {
    let mut reader = MomentReader::new(timing.bare_numbers);
    rows.iter().filter_map(move |&index| {
        let row = grid.row(index);
        let mut ticks = |set: &ColumnSet| {
            let moment = reader.read(set, row).ok()?;
            timing.clock.ticks(moment, || set.cell(row)).ok()
        };
        Some((row, ticks(end)? - ticks(&timing.start)?))
    })
}

fn compare_lengths<'a>(
    spans: impl Iterator<Item = (Row<'a>, i64)>,
    lengths: &ColumnSet,
    timing: &Timing,
    numbers: &NumberFormat,
) -> LengthComparison {
    let mut comparison = LengthComparison::default();
    for (row, ticks) in spans.filter(|&(row, _)| !lengths.is_blank(row)) {
        let Ok(length) = timing.clock.length(lengths, row, None, numbers) else {
            continue;
        };
        comparison.rows += 1;
        if length != ticks {
            comparison.mismatches_if_free.add(row.line);
        }
        if length != ticks + 1 {
            comparison.mismatches_if_held.add(row.line);
        }
    }
    comparison
}

/// The two answers that the user can pick: that these columns are the last period held, and that
/// they are the free end.
fn held_and_free_answers(columns: &Columns, set: &ColumnSet) -> [Answer; 2] {
    let keys: Vec<String> = (set.columns.iter())
        .map(|&column| columns.option_value(&columns.fields[column]))
        .collect();
    let held = text!("The last period held", "Последний занятый период");
    let free = text!("Free for the next request", "Свободен для следующей заявки");
    [
        Answer::new(held, "columns.last", keys.join("+")),
        Answer::new(free, "columns.end", keys.join("+")),
    ]
}

fn lengths_disagree(length: &str, end: &str) -> Text {
    text!(
        "Rows where “{length}” does not agree with “{end}”, which is followed",
        "Строк, где «{length}» расходится с «{end}» (взято «{end}»)"
    )
}

fn different_lengths(end: &str, length: &str) -> Text {
    text!(
        "“{end}” and “{length}” give different lengths. Say which to follow.",
        "«{end}» и «{length}» дают разную длительность. Укажите, чему верить."
    )
}

fn one_period_or_none() -> Text {
    text!(
        "is both the start and the end, so the request holds one period or none. Say whether this \
         column is the last period held, or the end, free for the next request.",
        "— и начало, и конец, так что заявка занимает один период или ни одного. Укажите, что в \
         этом столбце: последний занятый период или конец, свободный для следующей заявки."
    )
}

fn taken_as_held(name: &str) -> Text {
    text!(
        "The period under “{name}” is taken to be still held.",
        "Период из столбца «{name}» считается ещё занятым."
    )
}

fn taken_as_free(name: &str) -> Text {
    text!(
        "The period under “{name}” is taken to be free for the next request.",
        "Период из столбца «{name}» считается свободным для следующей заявки."
    )
}
