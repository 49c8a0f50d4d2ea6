//! Tests of reading iCalendar files as bookings: repeating events, time zones and folded lines.

use crate::{answers, assert_contains, notes, reading, refusal};
use ladder_knapsack::{Code, ReadOptions};

fn one_room() -> ReadOptions {
    ReadOptions::default().capacity(1)
}

/// Makes a calendar of these events, each given by its lines with spaces between them. `@Berlin`
/// and `@NewYork` are short for the `TZID` parameters of those zones.
fn calendar(events: &[&str]) -> String {
    let events = events.iter().map(|lines| {
        let lines: Vec<&str> = lines.split_whitespace().collect();
        format!("BEGIN:VEVENT\n{}\nEND:VEVENT\n", lines.join("\n"))
    });
    let text = format!(
        "BEGIN:VCALENDAR\n{}END:VCALENDAR\n",
        events.collect::<String>()
    );
    text.replace("@Berlin", ";TZID=Europe/Berlin")
        .replace("@NewYork", ";TZID=America/New_York")
}

/// The start and the end of each request, in order, as the table that is written back has them.
#[track_caller]
fn spans(file: &str, options: &ReadOptions) -> Vec<String> {
    let reading = reading(file, options);
    let table = reading
        .write_selection(&vec![0; reading.problem.item_count()])
        .unwrap();
    let span = |row: &str| {
        row.split(',')
            .skip(1)
            .take(2)
            .collect::<Vec<_>>()
            .join(" to ")
    };
    let mut spans: Vec<String> = table.lines().skip(1).map(span).collect();
    spans.sort();
    spans
}

/// The days of 2027 on which the requests start, as `MM-DD`.
#[track_caller]
fn days(file: &str, options: &ReadOptions) -> String {
    let starts = spans(file, options)
        .into_iter()
        .map(|span| span["2027-".len()..][..5].to_owned());
    starts.collect::<Vec<_>>().join(" ")
}

/// Monday 1 March 2027, from 18:00 to 20:00.
const CHOIR: &str =
    "UID:a SUMMARY:Choir DTSTART@Berlin:20270301T180000 DTEND@Berlin:20270301T200000";

#[test]
fn rules_and_dates_give_the_occurrences() {
    let cases = [
        ("RRULE:FREQ=WEEKLY;COUNT=3", "03-01 03-08 03-15"),
        (
            "RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TH;COUNT=3",
            "03-01 03-04 03-15",
        ),
        (
            "RRULE:FREQ=MONTHLY;BYDAY=1MO;UNTIL=20270503",
            "03-01 04-05 05-03",
        ),
        // The start counts, though it is no Friday.
        ("RRULE:FREQ=WEEKLY;BYDAY=FR;COUNT=2", "03-01 03-05"),
        // 18:00 in Berlin is 17:00 in UTC.
        (
            "RRULE:FREQ=DAILY;UNTIL=20270303T170000Z",
            "03-01 03-02 03-03",
        ),
        ("RRULE:FREQ=DAILY;UNTIL=20270303T165959Z", "03-01 03-02"),
        (
            "RRULE:FREQ=DAILY;COUNT=4 EXDATE:20270302T170000Z,20270301T170000Z",
            "03-03 03-04",
        ),
        (
            "RRULE:FREQ=DAILY;COUNT=3 EXDATE;VALUE=DATE:20270302",
            "03-01 03-03",
        ),
        (
            "RRULE:FREQ=DAILY;COUNT=3 EXRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=1",
            "03-01 03-03",
        ),
        (
            "RDATE@Berlin:20270310T180000,20270301T180000",
            "03-01 03-10",
        ),
    ];
    for (lines, expected) in cases {
        assert_eq!(
            days(&calendar(&[&format!("{CHOIR} {lines}")]), &one_room()),
            expected,
            "{lines}"
        );
    }
    let with_period = format!("{CHOIR} RDATE;VALUE=PERIOD:20270302T080000Z/PT30M");
    assert_eq!(
        spans(&calendar(&[&with_period]), &one_room())[1],
        "2027-03-02 09:00 to 2027-03-02 09:30"
    );
}

#[test]
fn occurrences_may_be_moved_or_cancelled() {
    let weekly = format!("{CHOIR} RRULE:FREQ=WEEKLY;COUNT=3");
    let moved = |parameters: &str, day: &str| {
        format!(
            "UID:a RECURRENCE-ID{parameters}:20270308T170000Z DTSTART@Berlin:{day}T100000 \
             DURATION:PT1H"
        )
    };
    let cases = [
        (vec![moved("", "20270309")], "03-01 03-09 03-15"),
        (
            vec![moved(";RANGE=THISANDFUTURE", "20270309")],
            "03-01 03-09 03-16",
        ),
        (
            vec![moved("", "20270309") + " STATUS:CANCELLED"],
            "03-01 03-15",
        ),
        (
            vec![moved("", "20270310") + " SEQUENCE:2", moved("", "20270309")],
            "03-01 03-10 03-15",
        ),
    ];
    for (replacements, expected) in cases {
        let mut events: Vec<&str> = replacements.iter().map(String::as_str).collect();
        events.push(&weekly);
        assert_eq!(days(&calendar(&events), &one_room()), expected);
    }
}

#[test]
fn only_the_latest_revision_of_a_series_counts() {
    let first = format!("{CHOIR} RRULE:FREQ=WEEKLY;COUNT=4");
    let moved = "UID:a SEQUENCE:1 RECURRENCE-ID@Berlin:20270315T180000 RRULE:FREQ=WEEKLY \
        DTSTART@Berlin:20270316T180000 DURATION:PT1H";
    assert_eq!(
        days(&calendar(&[&first, moved]), &one_room()),
        "03-01 03-08 03-16 03-22"
    );
    let shortened = format!("{CHOIR} SEQUENCE:2 RRULE:FREQ=WEEKLY;COUNT=2");
    assert_eq!(
        days(&calendar(&[&first, moved, &shortened]), &one_room()),
        "03-01 03-08"
    );
    // Events that merely reuse a UID are both kept.
    let other = CHOIR.replace("0301", "0302");
    assert_eq!(
        days(&calendar(&[CHOIR, &other]), &one_room()),
        "03-01 03-02"
    );
}

#[test]
fn an_endless_rule_needs_a_last_day() {
    let file = calendar(&[
        &format!("{CHOIR} RRULE:FREQ=WEEKLY"),
        "SUMMARY:Talk DTSTART@Berlin:20270302T180000 DURATION:PT1H",
    ]);
    assert_eq!(refusal(&file, &one_room()).path(), Some("until"));
    assert_eq!(
        answers(&file, &one_room()),
        ["until=2027-03-30", "until=2028-03-01", "skip=repeats=yes"]
    );
    assert_eq!(
        days(&file, &one_room().until("2027-03-15")),
        "03-01 03-02 03-08 03-15"
    );
    assert_eq!(days(&file, &one_room().skip("repeats=yes")), "03-02");
    assert_eq!(days(&file, &one_room().skip("name=Choir")), "03-02");
    assert_eq!(
        refusal(&file, &one_room().until("03/04/2027")).path(),
        Some("until")
    );
}

#[test]
fn hours_are_real_time_and_days_are_calendar_days() {
    // Berlin's clocks go forward at 02:00 on 29 March 2026.
    let end_after = |duration: &str| {
        let event = format!("SUMMARY:a DTSTART@Berlin:20260328T220000 DURATION:{duration}");
        spans(&calendar(&[&event]), &one_room()).remove(0)
    };
    assert_eq!(end_after("PT8H"), "2026-03-28 22:00 to 2026-03-29 07:00");
    assert_eq!(end_after("P1D"), "2026-03-28 22:00 to 2026-03-29 22:00");
    assert_eq!(end_after("PT24H"), "2026-03-28 22:00 to 2026-03-29 23:00");
}

#[test]
fn mixed_zones_are_put_on_one_clock() {
    // New York changes to summer time on 14 March 2027, and Berlin two weeks later.
    let call =
        "DTSTART@NewYork:20270308T090000 DURATION:PT1H RRULE:FREQ=WEEKLY;COUNT=4 SUMMARY:Call";
    let file = calendar(&[CHOIR, call]);
    let starts: Vec<String> = spans(&file, &one_room())
        .iter()
        .map(|span| span[5..16].to_owned())
        .collect();
    assert_eq!(
        starts,
        [
            "03-01 18:00",
            "03-08 15:00",
            "03-15 14:00",
            "03-22 14:00",
            "03-29 15:00"
        ]
    );
    assert_contains(notes(&file, &one_room()), "shown in the zone Europe/Berlin");

    let unknown = file.replace("America/New_York", "Office");
    assert_contains(refusal(&unknown, &one_room()), "does not describe “Office”");
    let description = "BEGIN:VTIMEZONE\nTZID:Office\nBEGIN:STANDARD\nDTSTART:16010101T000000\n\
        TZOFFSETFROM:+0530\nTZOFFSETTO:+0530\nEND:STANDARD\nEND:VTIMEZONE\nEND:VCALENDAR";
    let described = unknown.replace("END:VCALENDAR", description);
    assert_eq!(
        spans(&described, &one_room())[1],
        "2027-03-08 04:30 to 2027-03-08 05:30"
    );
    // The built-in rule of New York holds only since 2007.
    assert_contains(
        refusal(file.replace("2027", "2004"), &one_room()),
        "for these dates",
    );
}

#[test]
fn the_hour_that_repeats_keeps_its_order() {
    // Both events read 02:15 to 02:45 on a clock in Berlin.
    let file = calendar(&[
        "SUMMARY:a DTSTART@Berlin:20271031T021500 DURATION:PT30M",
        "SUMMARY:b DTSTART:20271031T011500Z DURATION:PT30M",
    ]);
    let expected = [
        "2027-10-31 00:15 to 2027-10-31 00:45",
        "2027-10-31 01:15 to 2027-10-31 01:45",
    ];
    assert_eq!(spans(&file, &one_room()), expected);
}

#[test]
fn a_line_may_be_folded_inside_a_character() {
    let file = calendar(&[&CHOIR.replace("Choir", "Café")]);
    let inside = file.find('é').unwrap() + 1;
    let folded = [
        &file.as_bytes()[..inside],
        b"\r\n ",
        &file.as_bytes()[inside..],
    ]
    .concat();
    assert_eq!(
        reading(folded, &one_room()).problem.item_name(0),
        Some("Café")
    );
}

#[test]
fn rules_past_the_caps_are_refused() {
    let with_rule = |rule: &str| calendar(&[&format!("{CHOIR} RRULE:{rule}")]);
    assert_eq!(
        refusal(with_rule("FREQ=HOURLY;COUNT=2000000"), &one_room()).code(),
        Code::TooLarge
    );
    assert_contains(
        refusal(with_rule("FREQ=SECONDLY;COUNT=5"), &one_room()),
        "not read",
    );
    assert_contains(refusal(with_rule("FREQ=OFTEN"), &one_room()), "Line 7: ");
}
