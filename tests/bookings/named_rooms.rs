//! Tests of booking plans with named rooms: random hotels against brute force, the reasons given
//! for refusals, and the reading of lists of rooms.

use super::support::Random;
use ladder_knapsack::formats::{Bookings, RequestColumns, read_rooms};
use ladder_knapsack::rooms::{BookingPlan, Room};
use ladder_knapsack::{Column, ReadOptions, Report, Role, SolveOptions, Status, read};
use serde_json::{Value, json};
use std::time::Duration;

fn rooms_in(list: &str) -> Vec<Room> {
    read_rooms(list.as_bytes(), &ReadOptions::default())
        .1
        .unwrap()
}

/// Reads a CSV table of requests, and gives it the rooms of the CSV table `list`. Requests whose
/// status is `yes` are confirmed.
pub fn bookings(requests: &str, list: &str) -> Bookings {
    let mut options = ReadOptions::default().capacity(1);
    if requests.contains(",units") {
        options = options.column(Role::Size, Column::from("units"));
    }
    let mut columns = RequestColumns::default();
    if requests.contains(",status") {
        columns.confirmed = vec!["status=yes".into()];
    }
    let mut bookings = Bookings::new(read(requests.as_bytes(), &options).unwrap());
    bookings.apply(rooms_in(list), &columns).unwrap();
    bookings
}

pub fn plan_and_report(bookings: &Bookings) -> (BookingPlan, Report) {
    let plan = bookings.plan(SolveOptions::default()).unwrap();
    let report = bookings.report(&plan, SolveOptions::default()).unwrap();
    (plan, report)
}

fn total(plan: &BookingPlan) -> Option<f64> {
    plan.plan
        .solution
        .optimum()
        .map(|optimum| optimum.objective)
}

fn reason(report: &Report, item: usize) -> &str {
    &report.reasons[item].as_ref().unwrap().en
}

/// A hotel with three rooms, small enough for brute force. Days are days of July 2027, and the room
/// types are 0 and 1. The room at index 0 is named `R0`, and so on.
struct Hotel {
    /// Each room's type, seats and closed day.
    rooms: Vec<[usize; 3]>,
    guests: Vec<Guest>,
    /// Whether a guest may get a room of a higher type than the one requested.
    allows_upgrades: bool,
    /// The nights for which a room must stay empty between two guests.
    gap: usize,
}

struct Guest {
    arrival: usize,
    departure: usize,
    value: usize,
    room_type: usize,
    people: usize,
    /// The number of rooms that the guest needs at once.
    units: usize,
    is_confirmed: bool,
    /// The index of the room that the guest's row names. A confirmed guest must get that room.
    room: Option<usize>,
}

impl Hotel {
    fn random(random: &mut Random) -> Self {
        let rooms = [0, random.below(2), 1]
            .map(|room_type| [room_type, 2 + random.below(2), 1 + random.below(12)])
            .to_vec();
        let mut guest = || {
            let arrival = 1 + random.below(5);
            Guest {
                arrival,
                departure: arrival + 1 + random.below(3),
                value: 1 + random.below(9),
                room_type: random.below(2),
                people: 1 + random.below(3),
                units: 1 + usize::from(random.below(5) == 0),
                is_confirmed: random.below(6) == 0,
                room: Some(random.below(6)).filter(|&room| room < 3),
            }
        };
        Self {
            guests: (0..6).map(|_| guest()).collect(),
            rooms,
            allows_upgrades: random.below(2) == 0,
            gap: usize::from(random.below(3) == 0),
        }
    }

    fn bookings(&self) -> Bookings {
        let mut list = "room,type,seats,closed\n".to_owned();
        for (room_index, [room_type, seats, closed]) in self.rooms.iter().enumerate() {
            list += &format!("R{room_index},T{room_type},{seats},2027-07-{closed:02}\n");
        }
        let mut table = "guest,arrival,departure,total,type,people,units,status,room\n".to_owned();
        for (guest_index, guest) in self.guests.iter().enumerate() {
            let Guest {
                arrival,
                departure,
                value,
                room_type,
                people,
                units,
                ..
            } = guest;
            let status = if guest.is_confirmed { "yes" } else { "no" };
            let room = guest
                .room
                .map(|room| format!("R{room}"))
                .unwrap_or_default();
            table +=
                &format!("G{guest_index},2027-07-{arrival:02},2027-07-{departure:02},{value},");
            table += &format!("T{room_type},{people},{units},{status},{room}\n");
        }
        let mut bookings = bookings(&table, &list);
        bookings.leave_gap(self.gap as u32);
        if self.allows_upgrades {
            bookings.allow_upgrades();
        }
        bookings
    }

    /// Whether the next guest may have `room_set`, which has one bit for each room and is 0 for a
    /// refusal. `room_sets` holds the sets of the earlier guests.
    fn allows(&self, room_sets: &[usize], room_set: usize) -> bool {
        let guest = &self.guests[room_sets.len()];
        let held = guest.room.filter(|_| guest.is_confirmed);
        let suits = |room_index: usize| {
            let [room_type, seats, closed] = self.rooms[room_index];
            let has_type = room_type == guest.room_type
                || (self.allows_upgrades && room_type > guest.room_type);
            (has_type || held == Some(room_index))
                && seats * guest.units >= guest.people
                && !(guest.arrival..guest.departure).contains(&closed)
        };
        let is_apart = |(other, &other_set): (&Guest, &usize)| {
            other_set & room_set == 0
                || other.departure + self.gap <= guest.arrival
                || guest.departure + self.gap <= other.arrival
        };
        let has_all_units = room_set.count_ones() as usize == guest.units;
        (has_all_units || (room_set == 0 && !guest.is_confirmed))
            && held.is_none_or(|room| room_set & (1 << room) != 0)
            && (0..3).all(|room_index| room_set & (1 << room_index) == 0 || suits(room_index))
            && self.guests.iter().zip(room_sets).all(is_apart)
    }

    /// The best total of the guests after those in `room_sets`, found by trying every set of rooms.
    /// The guest at index `forced` must be accepted. Returns `None` if no plan is feasible.
    fn best_total(&self, room_sets: &mut Vec<usize>, forced: Option<usize>) -> Option<usize> {
        let Some(guest) = self.guests.get(room_sets.len()) else {
            return Some(0);
        };
        let mut best = None;
        // Three rooms make eight sets. A forced guest skips the empty one.
        let first_set = usize::from(forced == Some(room_sets.len()));
        for room_set in first_set..8 {
            if self.allows(room_sets, room_set) {
                room_sets.push(room_set);
                let value = if room_set == 0 { 0 } else { guest.value };
                best = best.max(self.best_total(room_sets, forced).map(|rest| rest + value));
                room_sets.pop();
            }
        }
        best
    }
}

#[test]
fn plans_and_their_reasons_agree_with_brute_force() {
    let mut random = Random::new(1);
    let mut infeasible = 0;
    let mut losses = 0;
    for case in 0..150 {
        let hotel = Hotel::random(&mut random);
        let bookings = hotel.bookings();
        let plan = bookings.plan(SolveOptions::default()).unwrap();
        let best = hotel.best_total(&mut Vec::new(), None);
        assert_eq!(total(&plan), best.map(|best| best as f64), "case {case}");
        let Some(best) = best else {
            let broken_items = plan.broken.unwrap().items;
            assert!(
                broken_items
                    .iter()
                    .all(|item| hotel.guests[item.index()].is_confirmed)
            );
            infeasible += 1;
            continue;
        };
        let report = bookings.report(&plan, SolveOptions::default()).unwrap();
        let mut room_sets = Vec::new();
        for (item, names) in report.rooms.iter().enumerate() {
            let is_assigned = |room_index: &usize| names.contains(&format!("R{room_index}"));
            let room_set = (0..3)
                .filter(is_assigned)
                .map(|room_index| 1 << room_index)
                .sum();
            assert!(
                hotel.allows(&room_sets, room_set),
                "case {case}, guest {item}"
            );
            room_sets.push(room_set);
            if room_set != 0 {
                continue;
            }
            let message = reason(&report, item);
            let is_true = match hotel.best_total(&mut Vec::new(), Some(item)) {
                // The guest can never be accepted, so the reason must not speak of "Accepting" or
                // "accepting".
                None => !message.contains("ccepting"),
                Some(forced_total) if forced_total == best => {
                    message.ends_with("leave the total as it is.")
                }
                Some(forced_total) => {
                    losses += 1;
                    message.contains(&format!("lose {};", best - forced_total))
                }
            };
            assert!(is_true, "case {case}, guest {item}: {message}");
        }
    }
    assert!(infeasible > 10 && losses > 30, "{infeasible} {losses}");
}

const MEETINGS: &str = "meeting,date,start,end,attendees,value\n\
    Board,2027-01-11,09:00,10:00,12,5\nAll hands,2027-01-11,09:00,10:00,40,9\n\
    Sales,2027-01-11,10:00,11:00,8,4\nLunch,2027-01-12,12:30,13:30,2,1\n";

#[test]
fn meetings_need_seats_an_open_room_and_the_gap() {
    let mut office = bookings(
        MEETINGS,
        "room,seats,closed\nSmall,4,12:00-13:00\nLarge,14,Tue\n",
    );
    let (_, report) = plan_and_report(&office);
    assert_eq!(report.rooms, ["Large", "", "Large", ""]);
    assert_eq!(reason(&report, 1), "No room that it could have seats 40.");
    assert_eq!(
        reason(&report, 3),
        "The rooms that it needs are closed during that time."
    );

    office.leave_gap(15);
    let (plan, report) = plan_and_report(&office);
    assert_eq!(
        reason(&report, 2),
        "Accepting it would displace Board, and lose 1; it would get in at 5."
    );
    let added = office.added_rooms(&plan, SolveOptions::default()).unwrap();
    assert_eq!(
        (added[0].total.gain, added[0].total.proved),
        (Some(5.0), true)
    );
}

#[test]
fn a_report_that_runs_out_of_time_says_that_its_figures_are_unproved() {
    let table = "guest,arrival,nights,total\nA,2027-07-01,2,9\nB,2027-07-02,1,4\n";
    let hotel = bookings(table, "Blue\n");
    let plan = hotel.plan(SolveOptions::default()).unwrap();
    let no_time = SolveOptions::default().time_limit(Duration::ZERO);
    let report = hotel.report(&plan, no_time).unwrap();
    assert_eq!(
        reason(&report, 1),
        "As far as the search got, accepting it would displace A, and lose 5."
    );
    assert_eq!(report.gains, [None, None]);
    assert_eq!(plan_and_report(&hotel).1.gains, [Some(0.0), Some(4.0)]);
}

#[test]
fn broken_promises_are_named_with_the_reason() {
    let broken = |rows: &str| {
        let table = format!("guest,arrival,nights,total,status,room\n{rows}");
        let hotel = bookings(&table, "room,closed\n1,\n2,2027-07-05\n");
        let plan = hotel.plan(SolveOptions::default()).unwrap();
        assert!(matches!(
            plan.plan.solution.status,
            Status::Infeasible { .. }
        ));
        plan.broken.unwrap().reason.en
    };
    assert_eq!(
        broken("Ann,2027-07-01,2,9,yes,1\nBo,2027-07-08,1,4,yes,1\nCy,2027-07-02,1,4,yes,1\n"),
        "Ann and Cy: They need room 1 at the same time."
    );
    assert_eq!(
        broken("Ann,2027-07-04,2,9,yes,2\n"),
        "Ann: It holds room 2, which is closed during that time."
    );
    // Each night has enough rooms, but Cy would have to change rooms during the stay.
    let message =
        broken("Ann,2027-07-01,1,9,yes,1\nBo,2027-07-02,1,4,yes,2\nCy,2027-07-01,2,4,yes,\n");
    assert!(
        message.starts_with("Ann, Bo and Cy: The rooms that suit them"),
        "{message}"
    );
}

#[test]
fn a_listed_room_is_kept_if_that_costs_nothing_and_upgrades_are_given_only_for_a_gain() {
    let table = "guest,arrival,nights,total,type,room\n\
        A,2027-07-01,1,9,Double,2\nB,2027-07-01,1,9,Double,\nC,2027-07-02,1,9,Double,\n\
        D,2027-07-01,1,3,Double,\n";
    let mut hotel = bookings(table, "room,type\n1,Double\n2,Double\n3,Suite\n");
    assert_eq!(plan_and_report(&hotel).1.rooms[..2], ["2", "1"]);
    hotel.allow_upgrades();
    let (plan, report) = plan_and_report(&hotel);
    assert_eq!(total(&plan), Some(30.0));
    assert_eq!(report.rooms[0], "2");
    assert_ne!(report.rooms[2], "3");
}

fn as_json(list: &str) -> Value {
    serde_json::to_value(rooms_in(list)).unwrap()
}

#[test]
fn closed_times_are_read_however_they_are_spelled() {
    let week = [["2027-07-13", "2027-07-19"]];
    let spellings: [(&str, &[[&str; 2]]); 12] = [
        ("2027-07-13\u{a0}to 2027-07-19", &week),
        ("13.07.2027 – 19.07.2027", &week),
        ("с 13.07.2027 по 19.07.2027", &week),
        ("7/13/2027 - 7/19/2027", &week),
        ("July 13, 2027 – July 19, 2027", &week),
        ("46581", &[["2027-07-13"; 2]]),
        (
            "2027-07-13, 2027-07-15",
            &[["2027-07-13"; 2], ["2027-07-15"; 2]],
        ),
        (
            "2027-07-13 09:00–12:00",
            &[["2027-07-13 09:00", "2027-07-13 12:00"]],
        ),
        (
            "Sat–Sun; 12:00-13:00",
            &[["Sat", "Sun"], ["12:00", "13:00"]],
        ),
        ("9-11am", &[["09:00", "11:00"]]),
        ("3-5", &[["3", "5"]]),
        ("7", &[["7", "7"]]),
    ];
    for (cell, ends) in spellings {
        let closed: Vec<Value> = ends
            .iter()
            .map(|[from, to]| json!({ "from": from, "to": to }))
            .collect();
        let read = as_json(&format!("room,closed\nA,\"{cell}\"\n"));
        assert_eq!(read[0]["closed"], json!(closed), "{cell}");
    }
    assert_eq!(
        as_json("Our rooms\n\nНомер;Тип;Мест;Закрыт с;Закрыт по\n7;Люкс;2;13.07.2027;19.07.2027\n"),
        json!([{ "name": "7", "type": "Люкс", "seats": 2,
                 "closed": [{ "from": week[0][0], "to": week[0][1] }] }])
    );
    assert_eq!(rooms_in("Room 1\nBlue room\n").len(), 2);
    assert_eq!(rooms_in("Room\n1\n2\n").len(), 2);
}

#[test]
fn a_doubtful_list_of_rooms_is_refused_at_its_cell() {
    for (list, fault) in [
        (
            "room,type\nA,x\na,x\n",
            "Line 3, column 1: “a” cannot name this room",
        ),
        (
            "room,seats\nA,4\nB,\n",
            "Line 3, column 2: an empty cell is not a number of seats",
        ),
        ("room,closed\nA,03/04/2027\n", "can be read in two ways"),
        (
            "room,closed\nA,2027-07-09 to 2027-07-01\n",
            "does not say when",
        ),
        ("room,closed\nA,9 July\n", "no year"),
        ("room,closed\nA,soon\n", "does not say when"),
        ("1,Double\n2,Suite\n", "Give it a row of headings"),
    ] {
        let error = read_rooms(list.as_bytes(), &ReadOptions::default())
            .1
            .unwrap_err();
        assert!(error.to_string().contains(fault), "{list}: {error}");
    }
    let numbered = bookings(
        "guest,first,last,value\nA,1,2,5\n",
        "room,closed\nA,2027-07-09\n",
    );
    let error = numbered.plan(SolveOptions::default()).unwrap_err();
    assert_eq!(error.path(), Some("rooms[0].closed"));
}

#[test]
fn the_command_keeps_confirmed_guests_and_names_the_columns_that_it_used() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_ladder"))
        .args([
            "plan",
            "guest-house.csv",
            "--rooms",
            "guest-house-rooms.csv",
        ])
        .args(["--confirmed", "Status=Confirmed", "--json"])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files"))
        .output()
        .unwrap();
    let plan: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(plan["objective"], json!(7415.0));
    let confirmed = ["4", "4", "6", "4", "3", "6", "3", "4", "5", "2"];
    assert_eq!(plan["rooms"].as_array().unwrap()[..10], confirmed);
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        message.contains("the type of room under “Room type”"),
        "{message}"
    );
    assert!(
        message.contains("may still be accepted: “Enquiry” (20)"),
        "{message}"
    );
    assert!(
        !message.contains("used") && !message.contains("Otherwise"),
        "{message}"
    );
}
