//! Every spelling of a time, a range, a length, a date and a number means the same in a table of
//! bookings, in a demand table and in a list of shifts. So does the row filter.
//!
//! `defaults()` is the default reading options, and `capacity_one()` adds a capacity of 1.

use super::{capacity_one, defaults, problem};
use ladder_knapsack::{
    ReadOptions, Roster, RosterPlan, RosterRules, Shift, SolveOptions, read_demand, read_shifts,
};

/// The cheapest roster of these shifts. The pattern repeats.
#[track_caller]
fn roster(demand: &str, options: &ReadOptions, shifts: &[Shift]) -> RosterPlan {
    let read = read_demand(demand.as_bytes(), options).1;
    let demand = read.unwrap_or_else(|error| panic!("{demand}: {error}"));
    let roster = Roster::new(demand, shifts, RosterRules::default().cyclic(true)).unwrap();
    roster.solve(SolveOptions::default()).unwrap()
}

/// The name of the first period of a table of bookings.
#[track_caller]
fn first_booking_period(bookings: &str) -> String {
    problem(bookings, &capacity_one())
        .limit_name(0)
        .unwrap()
        .to_owned()
}

/// The name of the first period of a demand table.
#[track_caller]
fn first_demand_period(demand: &str) -> String {
    let plan = roster(demand, &defaults(), &[Shift::new("1")]);
    let first = &plan.periods[0];
    let day = first.day.as_deref().unwrap_or_default();
    format!("{day} {}", first.label).trim().to_owned()
}

/// The hours of the one shift in a list, when it covers a demand that has just those hours.
#[track_caller]
fn hours_worked(list: &str, hours: &str) -> String {
    let shifts = read_shifts(list.as_bytes(), &defaults()).1.unwrap();
    let plan = roster(&format!("time;needed\n{hours};1"), &defaults(), &shifts);
    format!("{}–{}", plan.starts[0].start, plan.starts[0].end)
}

#[test]
fn a_range_of_times_is_the_same_everywhere() {
    let cases = [
        (
            "09:00–17:00",
            "09:00-17:00|9:00 – 17:00|9-17|0900-1700|9h-17h|9.00-17.00|9am-5pm",
        ),
        (
            "09:00–17:00",
            "9-5pm|9am-5|9 A.M. to 5 P.M.|9:00 до 17:00|9 Uhr bis 17 Uhr|9h à 17h",
        ),
        (
            "22:00–06:00",
            "22:00-06:00|22-06|10-6am|10pm-6am|10pm-6|10:00-6:00 AM",
        ),
        (
            "12:00–13:30",
            "noon-1:30pm|12-1:30 pm|12:00..13:30|12h00→13h30",
        ),
    ];
    for (hours, spellings) in cases {
        for spelling in spellings.split('|') {
            let bookings = format!("name;time;value\nA;{spelling};5");
            let shifts = format!("shift;time;cost\nA;{spelling};5");
            assert_eq!(first_booking_period(&bookings), hours, "{spelling}");
            assert_eq!(
                first_demand_period(&format!("time;needed\n{spelling};1")),
                hours,
                "{spelling}"
            );
            assert_eq!(hours_worked(&shifts, hours), hours, "{spelling}");
        }
    }
}

#[test]
fn a_start_and_an_end_are_the_same_everywhere() {
    let cases = [
        (
            "14:30–18:00",
            "14:30;18:00|2:30 pm;6 PM|2.30 P.M.;6 p.m.|14h30;18h|1430;1800|2:30;6pm",
        ),
        ("12:00–15:00", "noon;3pm|12:00:00;15:00:00|12 Uhr;15 Uhr"),
    ];
    for (hours, spellings) in cases {
        for spelling in spellings.split('|') {
            let bookings = format!("date;start;end;value\n2026-07-01;{spelling};5");
            let shifts = format!("shift;start;end;cost\nA;{spelling};5");
            assert_eq!(
                first_booking_period(&bookings),
                format!("2026-07-01 {hours}"),
                "{spelling}"
            );
            assert_eq!(
                first_demand_period(&format!("start;end;needed\n{spelling};1")),
                hours,
                "{spelling}"
            );
            assert_eq!(hours_worked(&shifts, hours), hours, "{spelling}");
        }
    }
}

#[test]
fn a_length_is_the_same_everywhere() {
    let hours = "09:00–16:30";
    let spellings = "7h30|7:30|7.5 hours|7,5 ч|450 min|7h 30m|7 Std. 30 Min.|7 ч 30 мин|PT7H30M";
    for spelling in spellings.split('|') {
        let bookings = format!("start;duration;value\n09:00;{spelling};5");
        let shifts = format!("shift;start;duration;cost\nA;09:00;{spelling};5");
        assert_eq!(first_booking_period(&bookings), hours, "{spelling}");
        assert_eq!(hours_worked(&shifts, hours), hours, "{spelling}");
    }
    let week = "day;needed\nMon;1\nTue;1\nWed;1\nThu;1\nFri;1\nSat;1\nSun;1";
    for spelling in [
        "7d",
        "7 days",
        "7 nights",
        "1 week",
        "7 дней",
        "7 Tage",
        "P1W",
    ] {
        let bookings = format!("arrival;length\n2026-07-01;{spelling}");
        assert_eq!(
            problem(bookings, &capacity_one()).limit_count(),
            7,
            "{spelling}"
        );
        assert_eq!(
            roster(week, &defaults(), &[Shift::new(spelling)]).people,
            1,
            "{spelling}"
        );
    }
}

#[test]
fn a_date_and_a_number_are_the_same_everywhere() {
    let spellings = "2026-07-13|13.07.2026|7/13/2026|20260713|13 July 2026|13 июля 2026|46216|\
                     Monday, July 13|13-Jul";
    for spelling in spellings.split('|') {
        let bookings = format!("arrival date;nights\n{spelling};1");
        assert_eq!(first_booking_period(&bookings), "2026-07-13", "{spelling}");
        assert_eq!(
            first_demand_period(&format!("date;needed\n{spelling};1")),
            "2026-07-13",
            "{spelling}"
        );
    }
    for spelling in [
        "1234.5",
        "1 234,50 ₽",
        "$1,234.50",
        "Rp1.234,50",
        "KSh 1'234.5",
    ] {
        assert_eq!(
            problem(format!("from;to;value\n1;1;{spelling}"), &capacity_one()).value(0),
            1234.5
        );
        let list = format!("shift;length;cost\nA;8h;{spelling}");
        let shifts = read_shifts(list.as_bytes(), &defaults()).1.unwrap();
        assert_eq!(
            shifts,
            [Shift::new("8h").name("A").cost(1234.5)],
            "{spelling}"
        );
    }
}

#[test]
fn the_row_filter_is_the_same_everywhere() {
    let rows = "Bar;1.0;08:00;09:00;1\nHall;0.0;09:00;10:00;2\na=b;0.0;10:00;11:00;3";
    let cases = [
        (defaults().skip("team=BAR"), 2),
        (defaults().skip("open=0"), 1),
        (defaults().only("1=a=b"), 1),
        (
            defaults().only("team=bar").only("team=hall").only("open=1"),
            1,
        ),
    ];
    for (options, count) in cases {
        let table = |last_heading| format!("team;open;start;end;{last_heading}\n{rows}");
        let bookings = problem(table("value"), &options.clone().capacity(1));
        let demand = roster(&table("needed"), &options, &[Shift::new("1")]);
        let shifts = read_shifts(table("cost").as_bytes(), &options).1.unwrap();
        assert_eq!(
            [bookings.item_count(), demand.periods.len(), shifts.len()],
            [count; 3]
        );
    }
}
