//! Writes and reads the backup that is stored in a plan's workbook. The backup is JSON, in the
//! format of the page's record of saved work, which `docs/links.md` describes. So a workbook from
//! the command opens on the page, and the other way round.

use crate::formats::write::SourceRows;
use crate::plan::Pins;
use crate::problem::{Error, Problem, Result, text};
use crate::rooms::{LastPlan, Planner, RoomRules};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

/// The version of the record's format.
const VERSION: u32 = 1;

/// The fields of the record that the command uses. The page's record has more. The types of the
/// problem (`P`) and of the user's table (`S`) differ between writing and reading.
#[derive(Serialize, Deserialize)]
struct Record<P, S> {
    version: u32,
    problem: P,
    #[serde(default)]
    pins: PinNumbers,
    #[serde(default)]
    planning: Planning,
    /// For each item, the place of its row in `source`, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<Vec<Option<usize>>>,
    /// The user's own table, if the requests came from one.
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<S>,
    /// This field is present if the saved work is a roster, and not bookings.
    #[serde(skip_serializing)]
    roster: Option<serde::de::IgnoredAny>,
}

/// The items that are promised, and those that are struck out, numbered from 1.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct PinNumbers {
    promised: Vec<usize>,
    struck: Vec<usize>,
}

/// The named rooms with their rules, if there are any, and the plan when the work was saved.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Planning {
    #[serde(skip_serializing_if = "Option::is_none")]
    rules: Option<RoomRules>,
    last: LastPlan,
}

/// The user's table as the record stores it. It is not read as [`SourceRows`], because the page
/// writes one more field than that type allows.
#[derive(Deserialize)]
struct StoredSource {
    header: Vec<String>,
    rows: Vec<Option<Vec<String>>>,
    #[serde(default)]
    roles: Vec<Option<String>>,
    delimiter: char,
}

/// The bookings that were read from a record.
pub(super) struct Restored {
    pub problem: Problem,
    pub pins: Pins,
    pub rules: Option<RoomRules>,
    pub last: LastPlan,
    /// The user's own table, with its rows in the order of the items.
    pub source: Option<SourceRows<'static>>,
}

/// Writes the record, as JSON. `source` must have a row for each item, in order.
pub(super) fn write(
    planner: Planner,
    last: LastPlan,
    source: Option<&SourceRows>,
) -> Result<String> {
    let mut pins = PinNumbers::default();
    for pin in planner.pins.holds(planner.problem)? {
        let list = if pin.low > 0 {
            &mut pins.promised
        } else {
            &mut pins.struck
        };
        list.push(pin.item + 1);
    }
    let record = Record {
        version: VERSION,
        problem: planner.problem,
        pins,
        planning: Planning {
            rules: planner.rules.cloned(),
            last,
        },
        rows: source.map(|source| (0..source.rows.len()).map(Some).collect()),
        source,
        roster: None,
    };
    serde_json::to_string(&record).map_err(|_| Error::internal("a file could not be written"))
}

/// Reads a record from its JSON. It returns `None` if the record holds a roster.
pub(super) fn read(text: &str) -> Result<Option<Restored>> {
    let record: Record<Box<RawValue>, StoredSource> =
        serde_json::from_str(text).map_err(|_| damaged())?;
    if record.version != VERSION {
        return Err(damaged());
    }
    if record.roster.is_some() {
        return Ok(None);
    }
    let source = record.source.zip(record.rows).map(|(mut stored, places)| {
        let mut take_row = |place: Option<usize>| {
            let cells = stored.rows.get_mut(place?)?.take()?;
            Some(cells.into_iter().map(Into::into).collect())
        };
        let rows = places.into_iter().map(&mut take_row).collect();
        SourceRows::new(stored.header, rows, stored.roles, stored.delimiter)
    });
    Ok(Some(Restored {
        problem: Problem::from_json(record.problem.get())?,
        pins: Pins::default()
            .promise(record.pins.promised)
            .strike(record.pins.struck),
        rules: record
            .planning
            .rules
            .filter(|rules| !rules.rooms.is_empty()),
        last: record.planning.last,
        source,
    }))
}

fn damaged() -> Error {
    Error::new(
        crate::Code::Unreadable,
        text!(
            "The backup in this workbook is damaged, or comes from a newer version. Give a \
             capacity, and its table is read instead.",
            "Резервная копия в этой книге повреждена или создана более новой версией. Укажите \
             вместимость, и будет прочитана сама таблица."
        ),
    )
}
