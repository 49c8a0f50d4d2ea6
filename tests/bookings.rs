//! Tests of a plan of bookings: the reasons for refusals, the rooms given, the exported files and
//! `ladder plan`. A pin fixes a request in advance: a promised one must be accepted, and a struck
//! one must be refused.

#[path = "bookings/named_rooms.rs"]
mod named_rooms;
mod support;
#[path = "bookings/workbooks.rs"]
mod workbooks;

use calamine::{Data, Reader, Xlsx};
use ladder_knapsack::{
    Column, Language, Pins, ReadOptions, Reading, Report, Role, SheetFormat, SolveOptions, plan,
    read, report,
};
use serde_json::{Value, json};
use std::io::{Cursor, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

/// Requests for two nights. With one room, B and C together earn 39.5 more than A.
const THREE_STAYS: &str = "guest,arrival,departure,price\n\
    A,2026-07-01,2026-07-03,250.5\nB,2026-07-01,2026-07-02,90\nC,2026-07-02,2026-07-03,200\n";
/// Requests for two types of room, some of them for several rooms at once.
const GROUPS: &str = "guest,type,arrival,nights,rooms,price\n\
    Choir,Twin,2026-07-01,2,3,600\nPair,Twin,2026-07-01,1,2,330\nSolo,Twin,2026-07-02,1,1,200\n\
    Crowd,Twin,2026-07-01,1,4,900\nDuke,Suite,2026-07-01,1,1,400\n";

/// Reads a table of requests, finds the best plan under the pins, and reports on that plan.
fn plan_and_report(table: &str, options: ReadOptions, pins: &Pins) -> (Reading, Report) {
    let reading = read(table.as_bytes(), &options).unwrap();
    let found = plan(&reading.problem, pins, SolveOptions::default()).unwrap();
    let plan_report = report(
        &reading.problem,
        &found.solution.optimum().unwrap().x,
        pins,
        SolveOptions::default(),
    )
    .unwrap();
    (reading, plan_report)
}

fn rooms(count: u64) -> ReadOptions {
    ReadOptions::default().capacity(count)
}

/// The options for `GROUPS`: three rooms of each type.
fn rooms_by_type() -> ReadOptions {
    rooms(3)
        .column(Role::By, Column::from("type"))
        .column(Role::Size, Column::from("rooms"))
}

/// The English reason for each request, or "" if it has none.
fn reasons(plan_report: &Report) -> Vec<&str> {
    plan_report
        .reasons
        .iter()
        .map(|reason| reason.as_ref().map_or("", |reason| &reason.en))
        .collect()
}

/// The best plan for one room, exported as CSV.
fn as_csv(table: &str, language: Language) -> String {
    let (reading, plan_report) = plan_and_report(table, rooms(1), &Pins::default());
    String::from_utf8(
        reading
            .write_plan(&plan_report, SheetFormat::Csv, language)
            .unwrap(),
    )
    .unwrap()
}

#[test]
fn a_refusal_says_whom_it_would_displace() {
    let (_, plan_report) = plan_and_report(THREE_STAYS, rooms(1), &Pins::default());
    assert_eq!(
        reasons(&plan_report),
        [
            "Accepting it would displace B and C, and lose 39.5; it would get in at 290.",
            "",
            ""
        ]
    );
    assert_eq!(plan_report.rooms, ["", "1", "1"]);
    // A second room on one night alone is of no use to A, unless B or C gives way on the other.
    assert_eq!(plan_report.gains, [Some(50.5), Some(160.5)]);
}

#[test]
fn pins_are_given_as_reasons_and_can_block_other_requests() {
    let (_, plan_report) = plan_and_report(
        THREE_STAYS,
        rooms(1),
        &Pins::default().promise([1]).strike([2]),
    );
    let blocked = "It cannot fit, even if every request that is not promised gives way.";
    assert_eq!(reasons(&plan_report), ["Promised.", "Struck out.", blocked]);
}

#[test]
fn a_tie_is_reported_and_guests_of_the_same_name_are_numbered() {
    let (_, plan_report) = plan_and_report(
        "guest,start,nights,price\nLee,1,1,50\nLee,1,1,50\n",
        rooms(1),
        &Pins::default(),
    );
    let winner = 1 + plan_report
        .rooms
        .iter()
        .position(|room| room == "1")
        .unwrap();
    assert_eq!(
        reasons(&plan_report).concat(),
        format!("Accepting it would displace Lee (no. {winner}), and leave the total as it is.")
    );
}

#[test]
fn groups_are_searched_and_each_type_has_its_own_rooms() {
    let (reading, plan_report) = plan_and_report(GROUPS, rooms_by_type(), &Pins::default());
    assert_eq!(plan_report.rooms, ["Twin 1–3", "", "", "", "Suite 1"]);
    assert_eq!(
        reasons(&plan_report)[1],
        "Accepting it would displace Choir, let in Solo, and lose 70; it would get in at 400."
    );
    assert_eq!(
        reasons(&plan_report)[3],
        "It cannot fit, even if every other request gives way."
    );
    assert_eq!(plan_report.gains, [500.0, 200.0, 0.0].map(Some));

    // This selection is not optimal. Figures about the best plan would be false of it, so its
    // reason gives none.
    let options = SolveOptions::default().time_limit(Duration::from_secs(60));
    let worse = report(
        &reading.problem,
        &[0, 1, 1, 0, 1],
        &Pins::default(),
        options,
    )
    .unwrap();
    assert_eq!(
        reasons(&worse)[0],
        "The best plan found has no room left for it (Twin: 2026-07-01)."
    );
}

#[test]
fn an_exported_plan_opens_again_and_its_columns_are_not_doubled() {
    for table in [
        THREE_STAYS,
        "arrival,nights,price,Room\n2026-07-01,1,5,sea view\n2026-07-01,1,7,garden\n",
    ] {
        for language in [Language::English, Language::Russian] {
            let once = as_csv(table, language);
            assert_eq!(as_csv(&once, language), once);
        }
    }
    let with_own_room_column = as_csv(
        "arrival,nights,price,Room\n2026-07-01,1,5,=garden\n",
        Language::English,
    );
    assert_eq!(
        with_own_room_column,
        "\u{feff}arrival,nights,price,Room,no.,accepted,room \
         (plan),reason\n2026-07-01,1,5,'=garden,1,1,1,\n"
    );
}

#[test]
fn a_workbook_has_numbers_and_dates_and_no_formulas() {
    let table = "guest,arrival,nights,price,code\n\
        =1+1,2026-07-01,1,90.50,007\nB,2026-07-01,1,80,\"1,234\"\n";
    let (reading, plan_report) = plan_and_report(table, rooms(1), &Pins::default());
    let bytes = reading
        .write_plan(&plan_report, SheetFormat::Xlsx, Language::English)
        .unwrap();
    assert_eq!(read(&bytes, &rooms(1)).unwrap().problem, reading.problem);
    let mut book = Xlsx::new(Cursor::new(bytes)).unwrap();
    assert!(
        book.worksheet_formula("Requests")
            .unwrap()
            .used_cells()
            .next()
            .is_none()
    );
    let requests = book.worksheet_range("Requests").unwrap();
    let text_cell = |text: &str| Data::String(text.into());
    assert_eq!(
        [&requests[(1, 0)], &requests[(1, 4)], &requests[(2, 4)]],
        [&text_cell("=1+1"), &text_cell("007"), &text_cell("1,234")]
    );
    assert!(matches!(requests[(1, 1)], Data::DateTime(_)));
    assert_eq!(requests[(1, 3)], Data::Float(90.5));
    assert_eq!(
        book.worksheet_range("Periods").unwrap()[1][1..],
        [1.0, 1.0, 90.5, 80.0].map(Data::Float)
    );
}

/// Runs `ladder plan` on `THREE_STAYS` with one room. Returns the exit status and the standard
/// output, or the standard error if there was no output.
fn run_plan(flags: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ladder"));
    command
        .args(["plan", "-", "--capacity", "1"])
        .args(flags.split_whitespace());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A refused flag ends the command before it reads.
    let _ = child
        .stdin
        .take()
        .unwrap()
        .write_all(THREE_STAYS.as_bytes());
    let output = child.wait_with_output().unwrap();
    let printed = if output.stdout.is_empty() {
        output.stderr
    } else {
        output.stdout
    };
    (
        output.status.code().unwrap(),
        String::from_utf8(printed).unwrap(),
    )
}

#[test]
fn the_command_gives_the_same_plan_as_the_library() {
    let (status, printed) = run_plan("");
    assert_eq!(status, 0);
    assert!(
        printed.contains("A (250.5): Accepting it would displace B and C, and lose 39.5"),
        "{printed}"
    );
    assert!(
        printed.contains("One more room throughout adds exactly 250.5."),
        "{printed}"
    );

    let answer: Value = serde_json::from_str(&run_plan("--json --promise A").1).unwrap();
    assert_eq!(
        [
            &answer["objective"],
            &answer["pins"]["cost"],
            &answer["rooms"]
        ],
        [&json!(250.5), &json!(39.5), &json!(["1", "", ""])]
    );
    assert_eq!(run_plan("--promise A --promise 2").0, 1);
    assert!(
        matches!(run_plan("--strike Z"), (2, printed) if printed.contains("No request is named “Z”"))
    );
    assert_eq!(run_plan("--output plan.pdf").0, 2);

    let path = format!("{}/plan.csv", env!("CARGO_TARGET_TMPDIR"));
    assert_eq!(run_plan(&format!("--language ru --output {path}")).0, 0);
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        as_csv(THREE_STAYS, Language::Russian)
    );
}
