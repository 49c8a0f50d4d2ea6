//! Tests of rotas, which are rosters whose shifts are given to named people. Small random ones are
//! checked against a brute force over every schedule of every person. A "pin" fixes a shift to a
//! person.

use crate::listing::ShiftKind;
use crate::support::Random;
use crate::{build_roster, cost, repeating};
use ladder_knapsack::formats::{read_roster, read_staff};
use ladder_knapsack::roster::Person;
use ladder_knapsack::{
    Demand, Language, ReadOptions, Roster, RosterPlan, RosterRules, SheetFormat, Shift,
    SolveOptions, Status,
};
use std::collections::HashMap;
use std::time::Duration;

const CAFE: &str = include_str!("../cases/cafe.csv");
const CAFE_STAFF: &str = include_str!("../cases/cafe-staff.csv");
const HOUR: Duration = Duration::from_secs(3600);

fn staff_in(table: &str) -> Vec<Person> {
    read_staff(table.as_bytes(), &ReadOptions::default())
        .1
        .unwrap()
}

fn cafe(staff: &[Person]) -> Result<Roster, ladder_knapsack::Error> {
    let shifts = [Shift::new("8h").cost(110.0), Shift::new("4h").cost(60.0)];
    build_roster(CAFE, &shifts, RosterRules::default())?.with_staff(staff, "11h")
}

/// Solves a roster. Every case here finishes well within the time limit, which only turns an
/// endless search into a failure.
fn solved(roster: &Roster) -> RosterPlan {
    let options = SolveOptions::default().time_limit(Duration::from_secs(120));
    roster.solve(options).unwrap()
}

/// Each person's shifts.
fn schedules(plan: &RosterPlan) -> Vec<Vec<String>> {
    let rows = plan.rota.as_ref().unwrap().people.iter();
    rows.map(|row| {
        row.duties
            .iter()
            .map(|duty| plan.starts[duty.start].when.clone())
            .collect()
    })
    .collect()
}

// The random rotas have two days, divided into slots of four hours. Only the first `OPEN_SLOTS` of
// each day have a demand.
const SLOT_HOURS: usize = 4;
const SLOTS_PER_DAY: usize = 24 / SLOT_HOURS;
const OPEN_SLOTS: usize = 3;

/// A shift that someone could work: one kind, with one start and one length.
struct Candidate {
    /// The index of its `ShiftKind`.
    kind: usize,
    day: usize,
    /// Its start and its exclusive end, in slots since the first midnight.
    start: usize,
    end: usize,
    /// The number of slots at work, without the break.
    worked: usize,
    /// The open slots that it covers, counted over both days.
    covered: Vec<usize>,
    cost: i64,
}

fn candidates(kinds: &[ShiftKind]) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (index, kind) in kinds.iter().enumerate() {
        for start in (0..2 * SLOTS_PER_DAY).filter(|slot| slot % SLOTS_PER_DAY < OPEN_SLOTS) {
            for length in kind.lengths.clone() {
                let slots = kind.offsets(length).map(|offset| start + offset);
                let open = slots
                    .filter(|slot| slot % SLOTS_PER_DAY < OPEN_SLOTS && slot / SLOTS_PER_DAY < 2);
                candidates.push(Candidate {
                    kind: index,
                    day: start / SLOTS_PER_DAY,
                    start,
                    end: start + length,
                    worked: kind.offsets(length).count(),
                    covered: open
                        .map(|slot| slot / SLOTS_PER_DAY * OPEN_SLOTS + slot % SLOTS_PER_DAY)
                        .collect(),
                    cost: kind.cost_of(length),
                });
            }
        }
    }
    candidates
}

/// The limits on one person's work over both days. Days are numbered from 0.
#[derive(Debug)]
struct PersonLimits {
    max_slots: usize,
    max_shifts: usize,
    day_off: Option<usize>,
}

/// The number of people at work in each open slot, capped at the need. Four more counts follow: the
/// people on each of the two kinds of shift on each of the two days.
type Totals = Vec<u64>;

/// The least cost of each of the `Totals` that the staff can reach together. `rest` is the least
/// number of slots between two shifts of one person.
fn reachable_totals(
    candidates: &[Candidate],
    staff: &[PersonLimits],
    rest: usize,
    needed: &[u64],
) -> HashMap<Totals, i64> {
    let mut costs = HashMap::from([(vec![0; needed.len() + 4], 0)]);
    for limits in staff {
        let mut schedules: Vec<Vec<&Candidate>> = vec![Vec::new()];
        for candidate in candidates {
            let days = candidate
                .covered
                .iter()
                .map(|slot| slot / OPEN_SLOTS)
                .chain([candidate.day]);
            let is_off = days.into_iter().any(|day| Some(day) == limits.day_off);
            let fits = |schedule: &&Vec<&Candidate>| {
                schedule.iter().all(|other| {
                    other.end + rest <= candidate.start || candidate.end + rest <= other.start
                }) && schedule.len() < limits.max_shifts
                    && schedule.iter().map(|other| other.worked).sum::<usize>() + candidate.worked
                        <= limits.max_slots
                    && !is_off
            };
            let longer: Vec<_> = schedules
                .iter()
                .filter(fits)
                .map(|schedule| [&schedule[..], &[candidate]].concat())
                .collect();
            schedules.extend(longer);
        }
        let mut next = HashMap::new();
        for (totals, cost) in &costs {
            for schedule in &schedules {
                let mut totals = totals.clone();
                for candidate in schedule {
                    for &slot in &candidate.covered {
                        totals[slot] = needed[slot].min(totals[slot] + 1);
                    }
                    totals[needed.len() + 2 * candidate.kind + candidate.day] += 1;
                }
                let cost = cost + schedule.iter().map(|candidate| candidate.cost).sum::<i64>();
                let min_cost = next.entry(totals).or_insert(cost);
                *min_cost = cost.min(*min_cost);
            }
        }
        costs = next;
    }
    costs
}

#[test]
fn a_rota_is_the_cheapest_that_the_staff_can_work() {
    let mut filled = 0;
    let mut dearer_than_without_names = 0;
    for seed in 0..120 {
        let mut random = Random::new(seed);
        let needed: Vec<u64> = (0..2 * OPEN_SLOTS)
            .map(|_| random.pick(&[0, 1, 1, 2]))
            .collect();
        let (kinds, shifts): (Vec<ShiftKind>, Vec<Shift>) = (0..2)
            .map(|_| ShiftKind::random(&mut random, SLOT_HOURS))
            .unzip();
        let rest = random.below(4);
        let short_cost = (random.below(4) == 0).then(|| random.int(2, 9));
        let mut limits = Vec::new();
        let mut staff = Vec::new();
        for number in 0..random.int(2, 4) {
            let person_limits = PersonLimits {
                max_slots: random.int(2, 9) as usize,
                max_shifts: random.int(1, 3) as usize,
                day_off: Some(random.below(8)).filter(|&day| day < 2),
            };
            let person = Person::new(format!("P{number}"))
                .weekly_hours((SLOT_HOURS * person_limits.max_slots) as f64)
                .weekly_shifts(person_limits.max_shifts as u64)
                .days_off(person_limits.day_off.map_or("", |day| ["Mon", "Tue"][day]));
            limits.push(person_limits);
            staff.push(person);
        }

        // Adds the cost of any shortage. It gives `None` if a kind of shift has too few or too
        // many people, or if there is a shortage and none is allowed.
        let cost_with_shortage = |(totals, cost): (Totals, i64)| {
            let (present, on_kinds) = totals.split_at(needed.len());
            let keeps_quotas = on_kinds.iter().enumerate().all(|(index, people)| {
                let kind = &kinds[index / 2];
                (kind.min_people..=kind.max_people.unwrap_or(u64::MAX)).contains(people)
            });
            let lacking = needed.iter().sum::<u64>() - present.iter().sum::<u64>();
            let penalty = if lacking == 0 {
                0
            } else {
                short_cost? * lacking as i64
            };
            keeps_quotas.then_some(cost + penalty)
        };
        let totals = reachable_totals(&candidates(&kinds), &limits, rest, &needed);
        let expected = totals
            .into_iter()
            .filter_map(cost_with_shortage)
            .min()
            .map(|cost| cost as f64);

        let period = HOUR * SLOT_HOURS as u32;
        let days: Vec<&[u64]> = needed.chunks(OPEN_SLOTS).collect();
        let demand = Demand::by_weekday_and_time(Duration::ZERO, period, &days).unwrap();
        let mut rules = RosterRules::default();
        if let Some(cost) = short_cost {
            rules = rules.short_cost(cost as f64 / SLOT_HOURS as f64);
        }
        let roster = Roster::new(demand, &shifts, rules).unwrap();
        let without_names = cost(&solved(&roster));
        let plan = solved(
            &roster
                .with_staff(&staff, &format!("{}h", SLOT_HOURS * rest))
                .unwrap(),
        );
        let case = format!("seed {seed}: {needed:?} {kinds:?} {limits:?} {rest} {short_cost:?}");
        assert_eq!(cost(&plan), expected, "{case}");
        if expected.is_none() {
            assert!(
                matches!(plan.solution.status, Status::Infeasible { .. }),
                "{case}"
            );
            assert!(plan.why.is_some(), "{case}");
        }
        filled += usize::from(expected.is_some());
        dearer_than_without_names += usize::from(expected > without_names);
    }
    assert!((40..110).contains(&filled), "{filled} could be filled");
    assert!(
        dearer_than_without_names >= 5,
        "{dearer_than_without_names}"
    );
}

#[test]
fn the_cafe_gets_a_rota_at_the_cost_without_names_and_shares_its_hours() {
    let plan = solved(&cafe(&staff_in(CAFE_STAFF)).unwrap());
    assert_eq!(cost(&plan), Some(4500.0));
    let rota = plan.rota.as_ref().unwrap();
    // The weekly hours of the whole staff add up to 352.
    let share = rota.people.iter().map(|row| row.worked).sum::<f64>() / 352.0;
    for row in &rota.people {
        let fair = share * row.weekly_hours.unwrap();
        assert!(
            (row.worked - fair).abs() <= 4.0,
            "{} works {}",
            row.name,
            row.worked
        );
    }
    let is_by_closing = |end: &str| ("08:00"..="21:00").contains(&end);
    assert!(plan.starts.iter().all(|start| is_by_closing(&start.end)));
}

#[test]
fn a_pin_is_kept_and_an_earlier_rota_stays() {
    let mut staff = staff_in(CAFE_STAFF);
    let first = solved(&cafe(&staff).unwrap());
    staff[0] = staff[0].clone().pins(&schedules(&first)[0][0]);
    let again = solved(&cafe(&staff).unwrap().starting_from(&first));
    assert_eq!(schedules(&again), schedules(&first));
    assert!(again.rota.unwrap().people[0].duties[0].pinned);

    staff[11] = staff[11].clone().pins("sunday 7-11am");
    let pinned = solved(&cafe(&staff).unwrap().starting_from(&first));
    assert!(schedules(&pinned)[11].contains(&"Sun 07:00–11:00".to_owned()));
    let kept = (schedules(&first).iter().zip(schedules(&pinned)))
        .map(|(before, after)| before.iter().filter(|when| after.contains(when)).count())
        .sum::<usize>();
    assert!(
        kept as u64 * 4 >= first.people * 3,
        "{kept} of {} kept",
        first.people
    );
}

#[test]
fn equal_people_get_equal_days() {
    let staff = ["A", "B", "C"].map(Person::new);
    let demand = Demand::by_weekday(&[1, 1, 2, 1, 2, 1, 1]).unwrap();
    let roster = Roster::new(demand, &[Shift::new("1d")], repeating()).unwrap();
    let rota = solved(&roster.with_staff(&staff, "").unwrap())
        .rota
        .unwrap();
    assert_eq!(
        rota.people.iter().map(|row| row.worked).collect::<Vec<_>>(),
        [3.0; 3]
    );
}

#[test]
fn rest_wraps_round_a_week_that_repeats_and_hours_count_by_the_week() {
    let solve_for_one = |days: &[[u64; 3]], rules, person: Person| {
        let demand = Demand::by_weekday_and_time(Duration::ZERO, 8 * HOUR, days).unwrap();
        let roster = Roster::new(demand, &[Shift::new("8h")], rules).unwrap();
        solved(&roster.with_staff(&[person], "11h").unwrap())
    };
    let mut week = [[0; 3]; 7];
    week[0] = [1, 0, 0];
    week[6] = [0, 0, 1];
    let non_repeating = RosterRules::default();
    assert_eq!(
        cost(&solve_for_one(&week, non_repeating, Person::new("A"))),
        Some(2.0)
    );
    let plan = solve_for_one(&week, repeating(), Person::new("A"));
    assert_eq!(plan.rota.unwrap().open.worked, 8.0);
    assert!(plan.why.unwrap().en.contains("at work or resting: 1"));

    let mut fortnight = [[0; 3]; 14];
    fortnight[6] = [1, 0, 0];
    fortnight[7] = [1, 0, 0];
    let part_timer = Person::new("A").weekly_hours(8.0);
    assert_eq!(
        cost(&solve_for_one(
            &fortnight,
            non_repeating,
            part_timer.clone()
        )),
        Some(2.0)
    );
    fortnight[5] = [1, 0, 0];
    let why = solve_for_one(&fortnight, non_repeating, part_timer)
        .why
        .unwrap()
        .en;
    assert!(
        why.ends_with("takes 24 hours of work, and the staff have 16."),
        "{why}"
    );
}

#[test]
fn a_wrong_person_names_their_field() {
    let ben = || Person::new("Ben");
    let cases = [
        (Person::new(" "), "name"),
        (Person::new("ana"), "name"),
        (ben().weekly_hours(169.0), "hours"),
        (ben().weekly_hours(f64::NAN), "hours"),
        (ben().days_off("2"), "daysOff"),
        (ben().days_off("03/04/2026"), "daysOff"),
        (ben().pins("Mon 07:00-12:00"), "pins"),
        (ben().pins("Mon 07:00-15:00").days_off("Sun-Tue"), "pins"),
        (ben().pins("Mon 13:00-21:00, Tue 07:00-11:00"), "pins"),
        (ben().pins("Mon 07:00-15:00").weekly_hours(7.5), "pins"),
    ];
    for (person, field) in cases {
        let error = cafe(&[Person::new("Ana"), person.clone()]).unwrap_err();
        assert_eq!(
            error.path(),
            Some(&*format!("staff[1].{field}")),
            "{person:?}: {error}"
        );
    }
}

#[test]
fn a_list_of_staff_is_read_as_people_write_it() {
    let ana = || Person::new("Ana");
    let full = || {
        ana()
            .weekly_hours(37.5)
            .weekly_shifts(5)
            .days_off("Sat Sun")
    };
    let cases = [
        (
            "Name,Max hours,Most shifts,Days off\nAna,37.5,5,Sat Sun",
            full(),
            "",
        ),
        (
            "Staff list\n\nday off;shifts/week;hours;employee\nSat Sun;5;37,5;Ana\n",
            full(),
            "",
        ),
        (
            "Имя\tЧасов в неделю\tСмен\tВыходные\nAna\t37:30\t5\tSat Sun",
            full(),
            "",
        ),
        ("First name,Last name\nAna,Lee", Person::new("Ana Lee"), ""),
        ("Name,Hours\nAna,-\n---\nTotal,0", ana(), ""),
        ("Ana", ana(), "no headings"),
        (
            "Barista,Hours\nAna,any",
            ana(),
            "“Barista” is taken as the names",
        ),
        ("Name,Min hours\nAna,10", ana(), "“Min hours” is not read"),
        (
            "Name,Hours per day\nAna,8",
            ana(),
            "“Hours per day” is not read",
        ),
        (
            "Name,Pay per hour\nAna,15",
            ana(),
            "“Pay per hour” is not read",
        ),
        (
            "Name,Days available\nAna,Mon",
            ana(),
            "“Days available” is not read",
        ),
    ];
    for (table, person, note) in cases {
        let (preview, staff) = read_staff(table.as_bytes(), &ReadOptions::default());
        assert_eq!(staff.unwrap(), [person], "{table}");
        let notes: String = preview.notes.iter().map(|note| note.en.as_str()).collect();
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{table}: {notes}"
        );
    }
    for table in [
        "Name,Hours\nAna,lots",
        "Name,Hours\n,40",
        "Ana,40\nBen,20",
        "Name,Hours",
    ] {
        assert!(
            read_staff(table.as_bytes(), &ReadOptions::default())
                .1
                .is_err(),
            "{table}"
        );
    }
}

#[test]
fn days_off_are_read_in_their_usual_spellings() {
    for spelling in [
        "Sat Sun",
        "Sat, Sun",
        "sat/sun",
        "Saturday and Sunday",
        "Sat - Sun",
        "weekends",
        "Сб, Вс",
    ] {
        let demand = Demand::by_weekday(&[0; 7]).unwrap();
        let roster = Roster::new(demand, &[Shift::new("1")], RosterRules::default()).unwrap();
        let plan = solved(
            &roster
                .with_staff(&[Person::new("A").days_off(spelling)], "")
                .unwrap(),
        );
        assert_eq!(plan.rota.unwrap().people[0].days_off, [5, 6], "{spelling}");
    }
}

/// A rota of two night shifts, with names that CSV and iCalendar files must escape.
fn two_nights() -> Roster {
    let table = ",Fri,Sat\n22:00-02:00,1,1\n";
    let shifts = [Shift::new("4h").name("Bar; late").cost(1.234).at_least(1)];
    let staff = [
        Person::new("=Ana").days_off("Sat").weekly_hours(20.0),
        Person::new("3,4").days_off("Fri"),
    ];
    build_roster(table, &shifts, RosterRules::default())
        .unwrap()
        .with_staff(&staff, "90 min")
        .unwrap()
}

#[test]
fn a_workbook_brings_back_the_whole_roster() {
    let roster = two_nights();
    let plan = solved(&roster);
    let csv = roster
        .write_plan(&plan, SheetFormat::Csv, Language::English)
        .unwrap();
    assert_eq!(
        String::from_utf8_lossy(&csv),
        "\u{feff}name,Fri,Sat,hours,weekly \
         limit\n'=Ana,22:00–02:00,off,4,20\n\"3,4\",off,22:00–02:00,4,\n"
    );
    assert!(read_roster(&csv).unwrap().is_none());
    let workbook = roster
        .write_plan(&plan, SheetFormat::Xlsx, Language::Russian)
        .unwrap();
    assert_eq!(solved(&read_roster(&workbook).unwrap().unwrap()), plan);
}

#[test]
fn a_calendar_has_each_person_s_shifts_on_real_dates() {
    let plan = solved(&two_nights());
    assert_eq!(plan.to_calendar(None).unwrap_err().path(), Some("from"));
    // 6 July 2026 is a Monday, so the first Friday is the 10th.
    let calendar = plan.to_calendar(Some("2026-07-06")).unwrap();
    let is_checked = |line: &&str| {
        ["DTSTART", "DTEND", "SUMMARY"]
            .iter()
            .any(|name| line.starts_with(name))
    };
    assert_eq!(
        calendar
            .split("\r\n")
            .filter(is_checked)
            .collect::<Vec<_>>(),
        [
            "DTSTART:20260710T220000",
            "DTEND:20260711T020000",
            r"SUMMARY:=Ana: Bar\; late",
            "DTSTART:20260711T220000",
            "DTEND:20260712T020000",
            r"SUMMARY:3\,4: Bar\; late",
        ]
    );
}
