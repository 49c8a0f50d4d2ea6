//! Tests of a limit's `period`, the stretch of time that the limit stands for: how it is written in
//! the JSON form of a problem, and how the table reader fills it in.

use ladder_knapsack::{Column, Format, Problem, ReadOptions, Role, read, write};
use serde_json::{Value, json};

/// Parses a problem whose second limit has this period.
fn with_period(period: &Value) -> Result<Problem, ladder_knapsack::Error> {
    Problem::from_json(
        &json!({"items": [], "limits": [{"max": 1}, {"max": 1, "period": period}]}).to_string(),
    )
}

/// Reads a table, and returns each limit's period as JSON. It also checks that the problem survives
/// a round trip through JSON.
fn periods(table: &str, options: ReadOptions) -> Value {
    let problem = read(table.as_bytes(), &options.capacity(1))
        .unwrap()
        .problem;
    assert_eq!(
        Problem::from_json(&write(&problem, Format::Json).unwrap()).unwrap(),
        problem
    );
    (0..problem.limit_count())
        .map(|i| json!(problem.period(i)))
        .collect()
}

#[test]
fn every_spelling_is_written_back() {
    for period in [
        json!({"start": -3}),
        json!({"start": "2024-02-29", "group": "Suite"}),
        json!({"start": "2026-08-31", "end": "2026-09-07"}),
        json!({"start": "Sun 22:00", "end": "Mon 06:00:30"}),
        json!({"start": "23:00", "end": "25:00"}),
    ] {
        assert_eq!(
            json!(with_period(&period).unwrap())["limits"][1]["period"],
            period
        );
    }
}

#[test]
fn an_invalid_period_is_refused_with_its_path() {
    for (period, path) in [
        (json!("2026-07-01"), ""),
        (json!({}), ".start"),
        (json!({"start": 1.5}), ".start"),
        (json!({"start": ""}), ".start"),
        (json!({"start": "2026-02-29"}), ".start"),
        (json!({"start": "2026-09-31"}), ".start"),
        (json!({"start": "1 July"}), ".start"),
        (json!({"start": "09:60", "end": "10:00"}), ".start"),
        (json!({"start": "09:00"}), ".end"),
        (json!({"start": "Mon", "end": "2026-07-01"}), ".end"),
        (json!({"start": 1, "group": 2}), ".group"),
        (json!({"start": 1, "stop": 2}), ".stop"),
    ] {
        assert_eq!(
            with_period(&period).unwrap_err().path(),
            Some(&*format!("limits[1].period{path}")),
            "{period}"
        );
    }
}

#[test]
fn the_table_reader_fills_in_periods() {
    let defaults = ReadOptions::default;
    assert_eq!(
        periods("start,nights,value\n7,2,5\n", defaults()),
        json!([{"start": 7}, {"start": 8}])
    );
    assert_eq!(
        periods("start,end,value\n22:00,02:00,5\n", defaults()),
        json!([{"start": "22:00", "end": "26:00"}])
    );
    assert_eq!(
        periods(
            "start,end,value\n2026-07-01 22:00,2026-07-02 02:00,5\n",
            defaults()
        ),
        json!([{"start": "2026-07-01 22:00", "end": "2026-07-02 02:00"}])
    );
    let with_room_types = "type,arrival,departure,price\nTwin,2026-07-01,2026-07-02,5\nSuite,2026-07-03,2026-07-04,9\n";
    assert_eq!(
        periods(
            with_room_types,
            defaults().column(Role::By, Column::Heading("type".into()))
        ),
        json!([{"start": "2026-07-01", "group": "Twin"}, {"start": "2026-07-03", "group": "Suite"}])
    );
    assert_eq!(
        periods("name,value,weight\nTent,5,1\n", defaults()),
        json!([null])
    );
}
