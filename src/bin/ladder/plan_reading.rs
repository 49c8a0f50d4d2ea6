//! Reads the requests of `ladder plan`. Rooms are either *counted* (`--capacity` says only how many
//! there are) or *named* (`--rooms` lists them).

use crate::account;
use crate::failure::{Outcome, print_message};
use crate::files::{extension, load};
use crate::input::Input;
use crate::reading::{Deadline, read_problem, read_with, with_file_name};
use ladder_knapsack::formats::{Bookings, RequestColumns};
use ladder_knapsack::rooms::Room;
use ladder_knapsack::{Decision, Error, Preview, ReadOptions, Reading, Text, preview};

/// The options that would put an unused column to use. A decision that suggests one of them is
/// about an unused column.
const COLUMN_OPTIONS: [&str; 4] = ["by", "size", "skip", "only"];

/// Reads the bookings of a table whose rooms are counted. If neither a capacity nor `--confirmed`
/// is given, and the file is an .xlsx workbook that holds a saved plan, the bookings are restored
/// from its backup.
pub fn read_counted(
    input: &Input,
    columns: &RequestColumns,
    deadline: Deadline,
) -> Outcome<Bookings> {
    let has_capacity = input.capacity.is_some() || input.capacity_file.is_some();
    if !has_capacity
        && extension(&input.file) == "xlsx"
        && columns.confirmed.is_empty()
        && let Some(bookings) = Bookings::restore(&load(&input.file)?)?
    {
        print_message(
            "note",
            "The bookings, rooms and pins are those of the workbook's backup.",
        );
        return Ok(bookings);
    }
    let mut bookings = Bookings::new(read_problem(input, deadline)?);
    if !columns.confirmed.is_empty() {
        for note in bookings.apply(Vec::new(), columns)? {
            print_message("note", &note.en);
        }
    }
    Ok(bookings)
}

/// Reads the bookings of a table, for a list of named rooms.
pub fn read_named(
    input: &Input,
    rooms: Vec<Room>,
    columns: &RequestColumns,
    deadline: Deadline,
) -> Outcome<Bookings> {
    let options = with_file_name(input.options(), &input.file).capacity(rooms.len() as u64);
    let bytes = load(&input.file)?;
    let no_error_prefix = "";
    let (reading, mut deferred) = read_with(
        deadline,
        bytes,
        options,
        input.explain,
        no_error_prefix,
        read_deferring_column_notes,
    )?;
    let mut bookings = Bookings::new(reading);
    let notes = bookings.apply(rooms, columns)?;

    // A deferred note is dropped if its column has been used since, by `apply` or `--confirmed`.
    // Each note quotes the name of its column first.
    let is_used = |name: &str| {
        let is_confirming = |condition: &String| {
            let column = condition.split('=').next().unwrap_or_default();
            column.trim().to_lowercase() == name.to_lowercase()
        };
        notes.iter().any(|note| first_quoted(note) == Some(name))
            || columns.confirmed.iter().any(is_confirming)
    };
    deferred
        .notes
        .retain(|note| !first_quoted(note).is_some_and(is_used));
    for (kind, line) in account::lines(&deferred, false) {
        print_message(kind, &line);
    }
    for note in notes {
        print_message("note", &note.en);
    }
    Ok(bookings)
}

/// The first text in quotation marks in a note, which is the name of its column.
fn first_quoted(note: &Text) -> Option<&str> {
    note.en.split(['“', '”']).nth(1)
}

/// Reads as `preview` does, but takes out its remarks on unused columns, since the list of rooms
/// may yet give those columns a use. The notes on single columns are returned in a second `Preview`
/// beside the reading, to be printed if they still apply.
fn read_deferring_column_notes(
    bytes: &[u8],
    options: &ReadOptions,
) -> (Preview, Result<(Reading, Preview), Error>) {
    let (mut account, reading) = preview(bytes, options);
    let mut deferred = Preview::default();
    if reading.is_ok() {
        let is_about_unused_column = |decision: &&Decision| {
            let mut options = decision.answers.iter().map(|answer| &answer.option);
            options.any(|option| COLUMN_OPTIONS.iter().any(|suffix| option.ends_with(suffix)))
        };
        deferred.decisions = account
            .decisions
            .iter()
            .filter(is_about_unused_column)
            .cloned()
            .collect();
        let is_deferred = |note: &Text| {
            deferred
                .decisions
                .iter()
                .any(|decision| decision.text == *note)
        };
        let (deferred_notes, other_notes): (Vec<_>, _) =
            account.notes.drain(..).partition(is_deferred);
        deferred.notes = deferred_notes;
        account.notes = other_notes;
        account
            .notes
            .retain(|note| !note.en.starts_with("Columns not used"));
        if let Some(summary) = &mut account.summary {
            let clauses = summary
                .en
                .split("; ")
                .filter(|clause| !clause.ends_with(" unused"));
            summary.en = clauses.collect::<Vec<_>>().join("; ");
        }
    }
    (account, reading.map(|reading| (reading, deferred)))
}
