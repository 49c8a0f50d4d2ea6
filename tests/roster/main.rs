//! Tests of rosters. This file has small fixed cases, and the modules check random ones against
//! answers that are found independently.

mod brute_force;
mod listing;
mod staff;
#[path = "../support/mod.rs"]
mod support;

use ladder_knapsack::{
    Demand, ReadOptions, Roster, RosterPlan, RosterRules, Shift, SolveOptions, Status, read_demand,
};
use std::time::Duration;

/// Makes a roster from a CSV table of demand and some shifts.
fn build_roster(
    table: &str,
    shifts: &[Shift],
    rules: RosterRules,
) -> Result<Roster, ladder_knapsack::Error> {
    Roster::new(
        read_demand(table.as_bytes(), &ReadOptions::default()).1?,
        shifts,
        rules,
    )
}

/// Solves a roster, and adds to each period the cost of needing one more person in it.
fn solve_roster(table: &str, shifts: &[Shift], rules: RosterRules) -> RosterPlan {
    let roster = build_roster(table, shifts, rules).unwrap();
    let mut plan = roster.solve(SolveOptions::default()).unwrap();
    roster.one_more(&mut plan, SolveOptions::default()).unwrap();
    plan
}

/// The plan's optimal cost, or `None` if it has no optimum.
fn cost(plan: &RosterPlan) -> Option<f64> {
    plan.solution.optimum().map(|optimum| optimum.objective)
}

fn repeating() -> RosterRules {
    RosterRules::default().cyclic(true)
}

/// The people that a shop needs in three periods of each of two days.
const SHOP: &str = ",Mon,Tue\n09:00-12:00,1,1\n12:00-15:00,2,1\n15:00-18:00,1,2\n";

/// Describes each start of a shift as its people, day, hours and breaks: `1 Mon 09:00-15:00`.
fn describe_starts(plan: &RosterPlan) -> Vec<String> {
    let line = |start: &ladder_knapsack::Start| {
        let day = start.day.clone().unwrap_or_default();
        format!(
            "{} {day} {}-{} {}",
            start.people,
            start.start,
            start.end,
            start.breaks.concat()
        )
        .trim()
        .to_owned()
    };
    plan.starts.iter().map(line).collect()
}

#[test]
fn no_shift_runs_through_a_closed_night_or_needlessly_past_closing() {
    for (length, rules) in [
        ("2", RosterRules::default()),
        ("2", repeating()),
        ("6h", repeating()),
    ] {
        let plan = solve_roster(SHOP, &[Shift::new(length)], rules);
        assert_eq!(
            describe_starts(&plan),
            [
                "1 Mon 09:00-15:00",
                "1 Mon 12:00-18:00",
                "1 Tue 09:00-15:00",
                "2 Tue 12:00-18:00"
            ]
        );
        assert_eq!((plan.spare, plan.people), (6.0, 5));
    }
}

#[test]
fn at_most_counts_each_day_where_days_have_parts() {
    let shifts = [
        Shift::new("3h").cost(1.0).at_most(3),
        Shift::new("9h").cost(10.0),
    ];
    assert_eq!(
        cost(&solve_roster(SHOP, &shifts, RosterRules::default())),
        Some(22.0)
    );
}

#[test]
fn fixed_hours_days_and_breaks_are_kept() {
    let shifts = [
        Shift::new("9-12, 15-18").starts("Tue"),
        Shift::new("9h").with_break("30m").cost(5.0),
        Shift::new("12:00–15:00"),
    ];
    let plan = solve_roster(SHOP, &shifts, RosterRules::default());
    assert_eq!(
        describe_starts(&plan),
        [
            "1 Mon 09:00-18:00 13:00–13:30",
            "2 Mon 12:00-15:00",
            "2 Tue 09:00-18:00 12:00–15:00",
            "1 Tue 12:00-15:00"
        ]
    );
    let week = "day,needed\nSun,1\nMon,2\nTue,2\nWed,2\nThu,2\nFri,2\nSat,1\n";
    assert_eq!(
        describe_starts(&solve_roster(
            week,
            &[Shift::new("Mon-Fri"), Shift::new("Sat–Sun")],
            repeating()
        )),
        ["2  Mon-Fri", "1  Sat-Sun"]
    );
}

#[test]
fn an_unmet_demand_says_why() {
    let day = "time,needed\n00:00,1\n06:00,1\n14:00,2\n22:00,1\n";
    let shifts = ["06:00-14:00", "14:00-22:00", "22:00-06:00"]
        .map(|hours| Shift::new(hours).name(&hours[..2]));
    let plan = solve_roster(day, &shifts, RosterRules::default());
    assert!(matches!(plan.solution.status, Status::Infeasible { .. }));
    let why = plan.why.unwrap().en;
    assert!(
        why.starts_with("No shift covers the whole of 00:00–06:00.")
            && why.ends_with("let the pattern repeat."),
        "{why}"
    );
    assert_eq!(cost(&solve_roster(day, &shifts, repeating())), Some(4.0));

    let plan = solve_roster(day, &shifts.map(|shift| shift.at_most(1)), repeating());
    assert_eq!(plan.short, 8.0);
    assert!(
        plan.why
            .unwrap()
            .en
            .contains("(14 ≤ 1). The nearest roster is still short in 14:00–22:00.")
    );
}

#[test]
fn a_wrong_description_names_its_field() {
    let week = "day,needed\nMon,1\nTue,1\nWed,1\n";
    let cases = [
        (SHOP, Shift::new(""), "length"),
        (SHOP, Shift::new("0"), "length"),
        (SHOP, Shift::new("eight"), "length"),
        (SHOP, Shift::new("9-5"), "length"),
        (SHOP, Shift::new("8d"), "length"),
        (SHOP, Shift::new("99999999999999999999h"), "length"),
        (SHOP, Shift::new("6h").cost(-1.0), "cost"),
        (SHOP, Shift::new("6h").cost(f64::NAN), "cost"),
        (SHOP, Shift::new("6h").starts("dawn"), "starts"),
        (
            SHOP,
            Shift::new("6h").starts("Mon 9:00, Tue 12:00"),
            "starts",
        ),
        (SHOP, Shift::new("9-15").starts("10:00"), "starts"),
        (SHOP, Shift::new("6h").with_break("30"), "break"),
        (SHOP, Shift::new("6h").with_break("1h after 5h"), "break"),
        (SHOP, Shift::new("9-15").with_break("16:00-17:00"), "break"),
        (SHOP, Shift::new("8 to 4 hours"), "length"),
        (SHOP, Shift::new("6h").at_least(3).at_most(2), "least"),
        (SHOP, Shift::new("01:00-02:00").at_least(1), "least"),
        (week, Shift::new("8h"), "length"),
        (week, Shift::new("4"), "length"),
        (week, Shift::new("2").starts("06:00"), "starts"),
        ("period,needed\n1,1\n2,1\n", Shift::new("1d"), "length"),
    ];
    for (table, shift, field) in cases {
        let error =
            build_roster(table, &[Shift::new("1"), shift.clone()], repeating()).unwrap_err();
        assert_eq!(
            error.path(),
            Some(&*format!("shifts[1].{field}")),
            "{shift:?}: {error}"
        );
    }
}

#[test]
fn costs_by_the_hour_are_exact_on_any_periods() {
    for (minutes, periods) in [(20, 3), (10, 6), (5, 12), (1, 60)] {
        let period = Duration::from_secs(60 * minutes);
        let hour = || Demand::by_time(Duration::ZERO, period, &vec![1; periods]).unwrap();
        let solved = |shift, rules| {
            let roster = Roster::new(hour(), &[shift], rules).unwrap();
            roster.solve(SolveOptions::default()).unwrap()
        };
        let short = solved(
            Shift::new("1h").cost(100.0),
            RosterRules::default().short_cost(25.1),
        );
        assert_eq!(
            (cost(&short), short.solution.warnings.len()),
            (Some(25.1), 0)
        );
        let by_the_hour = Shift::new(format!("{minutes} min")).cost_per_unit(25.0);
        assert_eq!(
            cost(&solved(by_the_hour, RosterRules::default())),
            Some(25.0)
        );
    }
}

#[test]
fn a_whole_week_offers_itself_as_one_that_repeats() {
    let non_repeating = |needed: &[u64]| {
        let demand = Demand::by_weekday(needed).unwrap();
        Roster::new(demand, &[Shift::new("5d")], RosterRules::default()).unwrap()
    };
    let week = non_repeating(&[17, 13, 15, 19, 14, 16, 11])
        .repeating()
        .unwrap();
    assert_eq!(
        cost(&week.solve(SolveOptions::default()).unwrap()),
        Some(23.0)
    );
    assert!(week.repeating().is_none());
    assert!(non_repeating(&[1; 6]).repeating().is_none());
}

#[test]
fn with_a_time_limit_of_zero_one_more_person_costs_at_most_one_more_shift() {
    let demand = Demand::by_weekday(&[17, 13, 15, 19, 14, 16, 11]).unwrap();
    let roster = Roster::new(demand, &[Shift::new("5d").cost(150.0)], repeating()).unwrap();
    let mut plan = roster.solve(SolveOptions::default()).unwrap();
    let no_time = SolveOptions::default().time_limit(Duration::ZERO);
    roster.one_more(&mut plan, no_time).unwrap();
    for period in &plan.periods {
        let figure = period.one_more.unwrap();
        assert!(figure.cost.is_some_and(|cost| cost <= 150.0), "{figure:?}");
    }
}

#[test]
fn a_start_before_opening_keeps_its_own_day() {
    let table = ",Mon,Tue\n00:00-06:00,0,1\n06:00-12:00,0,0\n";
    let plan = solve_roster(table, &[Shift::new("22:00-06:00")], RosterRules::default());
    assert_eq!(describe_starts(&plan), ["1 Mon 22:00-06:00"]);
}

#[test]
fn a_search_with_a_time_limit_of_zero_still_has_the_earlier_roster() {
    let week = || {
        let demand = Demand::by_weekday(&[17, 13, 15, 19, 14, 16, 11]).unwrap();
        Roster::new(demand, &[Shift::new("5d")], repeating()).unwrap()
    };
    let best = week().solve(SolveOptions::default()).unwrap();
    let no_time = SolveOptions::default().time_limit(Duration::ZERO);
    let again = week().starting_from(&best).solve(no_time).unwrap();
    assert_eq!(again.starts, best.starts);
}
