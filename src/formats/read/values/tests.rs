//! Tests the parsers of numbers, dates, times, ranges and lengths, each against a table of
//! spellings, and tests the row filter.

use super::*;
use crate::formats::read::options::DateOrder;
use crate::problem::{Error, text};
use crate::roster::clock::range_name;
use crate::roster::{Length, Pause};

#[test]
fn numbers_are_read_with_a_decimal_point_and_with_a_decimal_comma() {
    // Each case is a text, its number with a decimal point, and its number with a decimal comma.
    let cases = [
        ("12", Some(12.0), Some(12.0)),
        ("1.5", Some(1.5), None),
        ("1,234", Some(1234.0), Some(1.234)),
        ("1 234,50 ₽", None, Some(1234.5)),
        ("(12)", Some(-12.0), Some(-12.0)),
        ("1.5E+3", Some(1500.0), None),
        ("12,34,567", Some(1_234_567.0), None),
        ("Rp3,000,000.00", Some(3e6), None),
        ("RM150", Some(150.0), Some(150.0)),
        ("KSh 1 200", Some(1200.0), Some(1200.0)),
        ("S/ 45.50", Some(45.5), None),
        ("₡900", Some(900.0), Some(900.0)),
        ("R1", None, None),
        ("TOP10", None, None),
        ("12 kg", None, None),
        ("1,23,4", None, None),
        ("--5", None, None),
    ];
    for (text, point, comma) in cases {
        assert_eq!(readings(text), Readings { point, comma }, "{text}");
    }
    assert_eq!(lone_number("1,5"), Some(1.5));
    assert_eq!(lone_number("1,500"), None);
}

#[test]
fn dates_are_read_in_each_order() {
    let name = |text, order| Some(date_name(day(text)?.day_number_in(order)?));
    for text in [
        "2026-07-04",
        "20260704",
        "4 July 2026",
        "Sat, 04-Jul-26",
        "4 июля 2026 г.",
    ] {
        assert_eq!(
            day_number(text).map(date_name).unwrap(),
            "2026-07-04",
            "{text}"
        );
    }
    assert_eq!(name("03/04/26", DateOrder::Dmy).unwrap(), "2026-04-03");
    assert_eq!(name("03/04/26", DateOrder::Mdy).unwrap(), "2026-03-04");
    assert_eq!(name("03/04/26", DateOrder::Ymd).unwrap(), "2003-04-26");
    assert_eq!(name("13/04/2026", DateOrder::Mdy), None);
    for (text, weekday) in [("Monday", 1), ("Tu", 2), ("mar", 2), ("Th", 4), ("вс", 7)] {
        assert_eq!(day_number(text), Some(weekday), "{text}");
    }
    for text in ["2026-02-30", "June 31", "May", "Room 4", "03/04/2026"] {
        assert_eq!(day_number(text), None, "{text}");
    }
    let serial = Moment::from_serial("46204.5").unwrap();
    assert_eq!(
        moment_name(serial.seconds_under(DateOrder::Ymd).unwrap()),
        "2026-07-01 12:00"
    );
}

#[test]
fn a_day_with_no_year_falls_within_a_year_of_the_first_day() {
    let format = DateFormat {
        order: DateOrder::Dmy,
        first_day: calendar_day(2026, 12, 1),
    };
    let name = |text| format.day_of(day(text).unwrap()).map(date_name);
    assert_eq!(name("Wednesday, December 30").unwrap(), "2026-12-30");
    assert_eq!(name("2-Jan").unwrap(), "2027-01-02");
    assert_eq!(name("29 Feb"), None);
}

#[test]
fn times_of_day_are_read() {
    let cases = [
        ("14:30", "14:30"),
        ("2:30 pm", "14:30"),
        ("2.30 P.M.", "14:30"),
        ("2 p.m", "14:00"),
        ("14h30", "14:30"),
        ("14 Uhr", "14:00"),
        ("12 am", "00:00"),
        ("Noon", "12:00"),
        ("26:00", "26:00"),
        ("09:30:15", "09:30:15"),
    ];
    for (text, name) in cases {
        assert_eq!(time(text, false).map(time_name).unwrap(), name, "{text}");
    }
    // These are times only if the second argument allows bare numbers.
    for text in ["930", "0930", "9.30"] {
        assert_eq!(time(text, false), None, "{text}");
        assert_eq!(time(text, true).map(time_name).unwrap(), "09:30", "{text}");
    }
    for text in ["13 pm", "9:60", "960", "49:00", "09:00-11:00", "9:00-12"] {
        assert_eq!(time(text, true), None, "{text}");
    }
}

#[test]
fn am_or_pm_on_one_end_makes_the_range_shortest() {
    let cases = [
        ("9-17", "09:00–17:00"),
        ("22:00 to 06:00", "22:00–06:00"),
        ("10-6am", "22:00–06:00"),
        ("10-2 A.M.", "22:00–02:00"),
        ("6-10 A.M.", "06:00–10:00"),
        ("11-1pm", "11:00–13:00"),
        ("1-2 pm", "13:00–14:00"),
        ("8-8pm", "08:00–20:00"),
        ("9am-5", "09:00–17:00"),
        ("6am-05:00", "06:00–05:00"),
        ("noon-1am", "12:00–01:00"),
        ("10am-2am", "10:00–02:00"),
    ];
    for (text, name) in cases {
        let [start, end] = time_range(text).unwrap();
        assert_eq!(range_name(start, end), name, "{text}");
        assert!(!may_lack_pm([start, end], text), "{text}");
    }
    assert!(may_lack_pm(time_range("9-5").unwrap(), "9-5"));
    assert_eq!(day_range("Mon–Fri"), Some([1, 5]));
    assert_eq!(
        split_range("2026-07-01-2026-07-04"),
        Some(["2026-07-01", "2026-07-04"])
    );
    assert_eq!(day_and_time("Mon 0-12"), Some(["Mon", "0-12"]));
}

#[test]
fn lengths_and_breaks_are_read() {
    for text in [
        "7h30",
        "7:30",
        "7.5 hours",
        "7,5 ч",
        "450 min",
        "7 h 30",
        "7h 30m",
        "PT7H30M",
    ] {
        assert_eq!(duration(text), Some(450 * MINUTE), "{text}");
    }
    for text in ["14d", "14 nights", "14 night(s)", "2 weeks", "14 ночей"] {
        assert_eq!(duration(text), Some(2 * WEEK), "{text}");
    }
    for text in [
        "",
        "5",
        "30m 1h",
        "9h-17h",
        "3 months",
        "1,500 min",
        "9999999 weeks",
    ] {
        assert_eq!(duration(text), None, "{text}");
    }
    for text in [
        "4 to 8 hours",
        "4-8 hours",
        "4h to 8h",
        "4 to 8h",
        "от 4 до 8 ч",
    ] {
        assert_eq!(length_range(text), Some([4 * HOUR, 8 * HOUR]), "{text}");
    }
    for text in ["9h-17h", "9h to 17h", "4:00 to 8:00", "4-8", "4-8h"] {
        assert_eq!(length_range(text), None, "{text}");
    }
    assert_eq!(hours_range("4-8h"), Some([4 * HOUR, 8 * HOUR]));
    assert_eq!(hours_range("9h-17h"), None);
    assert_eq!(length(" 5 "), Some(Length::Rows(5)));
    let half_hour = Length::Seconds(30 * MINUTE);
    assert!(
        matches!(pause("30m"), Some(Pause::After(break_length, None)) if break_length == half_hour)
    );
    let Some(Pause::After(break_length, Some(after))) = pause("30m after 4h") else {
        panic!("the break has no place");
    };
    assert_eq!(
        [break_length, after],
        [half_hour, Length::Seconds(4 * HOUR)]
    );
    for text in ["30m at 12:00", "12:00–12:30"] {
        let Some(Pause::At(time, seconds)) = pause(text) else {
            panic!("{text} has no time of day");
        };
        assert_eq!([time, seconds], [12 * HOUR, 30 * MINUTE], "{text}");
    }
}

#[test]
fn the_filter_skips_any_match_and_keeps_a_match_in_each_column() {
    let find_column = |name: &str| {
        let column = ["team", "a=b"].iter().position(|&known| known == name);
        column.ok_or_else(|| Error::invalid(text!("none", "нет")))
    };
    let only = ["team=Bar", "team=hall", "a=b=1"].map(String::from);
    let filter = RowFilter::parse(&["team=x=y".into()], &only, &find_column).unwrap();
    let selects = |row: [&'static str; 2]| filter.selects(|column| row[column]);
    assert!(selects(["bar", "1.0"]) && selects(["HALL", "1"]));
    assert!(!selects(["bar", "0"]) && !selects(["kitchen", "1"]));
    assert!(filter.skips(|_| "x=y") && !filter.skips(|_| "x"));
    for wrong in ["team", "shop=1"] {
        let error = RowFilter::parse(&[], &[wrong.into()], &find_column).unwrap_err();
        assert_eq!(error.path(), Some("only"));
    }
}
