//! Tests that numbers in tables are read as `cases/numbers.json` says. The page's parser for a cell
//! typed into the form is tested against the same file.
#![cfg(feature = "files")]

use ladder_knapsack::{Decimal, ReadOptions, read};
use serde::Deserialize;

#[derive(Deserialize)]
struct Case {
    text: String,
    /// The values that the text may mean. The list is empty if the text is not a number. An
    /// ambiguous text has two: the value with a decimal point, then with a decimal comma.
    readings: Vec<f64>,
}

#[test]
fn numbers_are_read_as_the_table_says() {
    for Case { text, readings } in
        serde_json::from_str::<Vec<Case>>(include_str!("cases/numbers.json")).unwrap()
    {
        let file = format!("from\tto\tvalue\n1\t1\t{text}\n");
        let value = |options: ReadOptions| {
            read(file.as_bytes(), &options.capacity(1)).map(|reading| reading.problem.value(0))
        };
        let found = match value(ReadOptions::default()) {
            Ok(number) => vec![number],
            Err(error) if error.path() == Some("decimal") => [Decimal::Point, Decimal::Comma]
                .map(|mark| value(ReadOptions::default().decimal(mark)).unwrap())
                .into(),
            Err(_) => Vec::new(),
        };
        assert_eq!(found, readings, "{text}");
    }
}
