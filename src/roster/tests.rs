//! Tests that the audit refuses a plan that breaks the roster's description. Each case builds a
//! roster, and then makes its description stricter without rebuilding the problem, as if the model
//! had lost a rule.

use super::clock::HOUR;
use super::{Demand, Length, Pause, Person, Roster, RosterRules, Shift};
use crate::solve::SolveOptions;
use std::time::Duration;

/// Makes the description stricter than the model that was built from it.
type Tightening = fn(&mut Roster);

#[test]
fn the_audit_notices_each_rule_that_the_model_has_lost() {
    let cases: [(Tightening, &str); 7] = [
        (
            |roster| roster.model.patterns[0].starts.times = vec![[HOUR; 2]],
            "a forbidden start",
        ),
        (
            |roster| roster.model.patterns[0].length = Length::Seconds(HOUR),
            "a wrong length",
        ),
        (
            |roster| roster.model.patterns[0].pauses = vec![Pause::At(9 * HOUR, HOUR)],
            "a missing break",
        ),
        (
            |roster| roster.model.shifts[0].max = Some(0),
            "a shift over its maximum",
        ),
        (
            |roster| roster.model.shifts[0].min = Some(2),
            "a shift under its minimum",
        ),
        (|roster| roster.model.shifts[0].cost = 2.0, "a wrong cost"),
        (
            |roster| roster.model.timeline.demand.periods[0].end += HOUR,
            "a wrong count of people",
        ),
    ];
    for (tighten, fault) in cases {
        assert_refused(two_mornings(), tighten, fault);
    }
}

#[test]
fn the_audit_notices_each_rule_of_the_staff_that_was_lost() {
    fn staff(roster: &mut Roster) -> &mut super::Staff {
        roster.staff.as_mut().unwrap()
    }
    let cases: [(Tightening, &str); 3] = [
        (
            |roster| staff(roster).people[0].days_off[1] = true,
            "work on a day off",
        ),
        (|roster| staff(roster).rest = 21 * HOUR, "too little rest"),
        (
            |roster| {
                let staff = staff(roster);
                staff.people[0].weekly_seconds = Some(5 * HOUR);
                for workload in &mut staff.workloads {
                    workload.seconds = HOUR;
                }
            },
            "too many hours",
        ),
    ];
    for (tighten, fault) in cases {
        let roster = two_mornings()
            .with_staff(&[Person::new("Ana")], "")
            .unwrap();
        assert_refused(roster, tighten, fault);
    }
}

/// A roster in which one person is needed from 08:00 to 12:00 on Monday and on Tuesday.
fn two_mornings() -> Roster {
    let hour = Duration::from_secs(HOUR as u64);
    let demand = Demand::by_weekday_and_time(8 * hour, 4 * hour, &[[1], [1]]).unwrap();
    Roster::new(demand, &[Shift::new("4h")], RosterRules::default()).unwrap()
}

/// Asserts that the roster solves, and that after `tighten` it fails with an error that names
/// `fault`.
fn assert_refused(mut roster: Roster, tighten: Tightening, fault: &str) {
    assert!(roster.solve(SolveOptions::default()).is_ok());
    tighten(&mut roster);
    let error = roster.solve(SolveOptions::default()).unwrap_err();
    assert!(error.to_string().contains(fault), "{fault}: {error}");
}
