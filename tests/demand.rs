//! Tests of reading demand tables and lists of shifts, as people write them. A demand table says
//! how many people are needed in each period. In the sample tables, `|` separates the rows.

use ladder_knapsack::{
    ReadOptions, Role, Roster, RosterRules, Shift, SolveOptions, TableLayout, preview, read_demand,
    read_shifts,
};
use serde_json::{Value, json};

/// The bytes of a sample table, with a line break for each `|`.
fn file(rows: &str) -> Vec<u8> {
    rows.replace('|', "\n").into_bytes()
}

/// Reads a demand table. Returns its periods as `name=needed`, with ":00" left out of times, and
/// the English notes on how it was read.
fn periods_and_notes(bytes: &[u8], options: &ReadOptions) -> (String, String) {
    let (description, demand) = read_demand(bytes, options);
    let demand =
        demand.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes)));
    // A roster with one dummy shift is solved only to get the names and needs of the periods.
    let plan = Roster::new(demand, &[Shift::new("1")], RosterRules::default())
        .unwrap()
        .solve(SolveOptions::default())
        .unwrap();
    let name = |period: &ladder_knapsack::PeriodCover| {
        let name = format!(
            "{} {}",
            period.day.clone().unwrap_or_default(),
            period.label
        );
        format!("{}={}", name.trim().replace(":00", ""), period.needed)
    };
    let notes = description.notes.iter().map(|note| note.en.clone());
    (
        plan.periods.iter().map(name).collect::<Vec<_>>().join(", "),
        notes.collect::<Vec<_>>().join(" "),
    )
}

/// The expected periods of the sample tables that have only times of day.
const HOURS: &str = "06–10=2, 10–14=5, 14–18=4";
/// The expected periods of the sample tables that have only days.
const DAYS: &str = "Mon=4, Tue=5, Wed=3";
/// The expected periods of the sample tables that have both days and times.
const DAYS_AND_HOURS: &str = "Mon 08–12=1, Mon 12–16=2, Tue 08–12=3, Tue 12–16=4";

/// Each sample table, its expected periods, and a part of its notes ("" if it must have none).
const TABLES: &[(&str, &str, &str)] = &[
    (
        "from,to,needed|06:00,10:00,2|10:00,14:00,5|14:00,18:00,4",
        HOURS,
        "",
    ),
    (
        "needed,end,start|2,10:00,6:00|5,14:00,10:00|4,18:00,14:00",
        HOURS,
        "",
    ),
    ("Time;Staff|6-10;2|10-14;5|14-18;4|Total;11", HOURS, ""),
    (
        "Till rota|Shop:,Leeds||slot,agents required|6am-10am,2|10am-2pm,5|2-6 pm,4|Counted in May",
        HOURS,
        "",
    ),
    (
        "Время\tНужно человек|06:00–09:59\t2|10:00–13:59\t5|14:00–17:59\t4",
        HOURS,
        "",
    ),
    (
        "von;bis;Bedarf|0600;1000;2|1000;1400;5|1400;1800;4",
        HOURS,
        "is read as 06:00",
    ),
    ("06:00,10:00,2|10:00,14:00,5|14:00,18:00,4", HOURS, ""),
    ("time,needed|06:00,2|10:00,5|14:00,4", HOURS, "until 18:00"),
    (
        "hour,calls,needed|6,40,2|10,95,4.2|14,80,4",
        HOURS,
        "rounded up",
    ),
    (",hour,needed|0,6,2|1,10,5|2,14,4", HOURS, "until 18:00"),
    ("time,needed|10:00,5|14:00,4|6:00,2", HOURS, "put in order"),
    (
        "time,needed|6:00,2|10:00,5|2:00,4",
        HOURS,
        "02:00 is read as 14:00",
    ),
    ("time,06:00,10:00,14:00|needed,2,5,4", HOURS, "until 18:00"),
    (
        "time,needed|18:00,2|22:00,5|02:00,4",
        "18–22=2, 22–02=5, 02–06=4",
        "past midnight",
    ),
    (
        "time,needed|06:00,2|10:00,5|14:00,0",
        "06–10=2, 10–14=5, 14–18=0",
        "",
    ),
    (
        "time,needed|09:00,2|10:00,|13:00,0",
        "09–10=2, 10–13=0, 13–16=0",
        "unevenly",
    ),
    ("day,needed|Mon,4|Tue,5|Wed,3", DAYS, ""),
    ("Mon 4|Tue 5|Wed 3", DAYS, ""),
    ("day,needed,notes|Mon,4,|Tue,5,delivery|Wed,3,", DAYS, ""),
    ("day,needed|Wed,3|Tue,5|Mon,4", DAYS, "put in order"),
    (",Mon,Tue,Wed,Total|Staff,4,5,3,12", DAYS, ""),
    ("Mon,Tue,Wed|4,5,3", DAYS, ""),
    (
        "Mon 8-12,Mon 12-16,Tue 8-12,Tue 12-16|1,2,3,4",
        DAYS_AND_HOURS,
        "",
    ),
    (
        "day,Mon,Mon,Tue,Tue|time,8-12,12-16,8-12,12-16|needed,1,2,3,4",
        DAYS_AND_HOURS,
        "",
    ),
    (
        "Mon 8-12,Mon 12-16,Tue 8-12,Tue 12-16,notes|1,2,3,4,checked",
        DAYS_AND_HOURS,
        "",
    ),
    (
        "Day,Hour 8,Hour 12|Mon,1,2|Tue,3,4",
        DAYS_AND_HOURS,
        "until 16:00",
    ),
    (
        "month,workers|Jan-26,4|Feb-26,5|Mar-26,3",
        "Jan-26=4, Feb-26=5, Mar-26=3",
        "",
    ),
    (
        "date,needed|46216,1|46220,2",
        "2026-07-13=1, 2026-07-17=2",
        "46204",
    ),
    (
        "time,needed|46216.25,1|46216.5,0",
        "2026-07-13 06–12=1, 2026-07-13 12–18=0",
        "46204",
    ),
    (
        "time,46216,46217|8-12,1,2",
        "2026-07-13 08–12=1, 2026-07-14 08–12=2",
        "46204",
    ),
    (
        "time,needed|6-10 P.M.,3|10-2 A.M.,1|2-6 A.M.,2",
        "18–22=3, 22–02=1, 02–06=2",
        "",
    ),
    ("день;сотрудников|Сб;4|Вс;5|Пн;3", "Сб=4, Вс=5, Пн=3", ""),
    ("jour;effectif|lun;4|mar;5|mer;3", "lun=4, mar=5, mer=3", ""),
    (
        "day,needed|Sat,1|Sun,2|Sat,3|Sun,4",
        "Sat=1, Sun=2, Sat (2)=3, Sun (2)=4",
        "2 weeks",
    ),
    (
        "date,day,needed|01/07/2026,Wed,4|02/07/2026,Thu,5",
        "2026-07-01=4, 2026-07-02=5",
        "",
    ),
    ("period,needed|1,4|2,5|3,3", "1=4, 2=5, 3=3", ""),
    ("month,workers|Jan,4|Feb,5|Mar,3", "Jan=4, Feb=5, Mar=3", ""),
    (
        "day,time,needed|Mon,08:00-12:00,1|,12:00-16:00,2|Tue,08:00-12:00,3|,12:00-16:00,4",
        DAYS_AND_HOURS,
        "",
    ),
    (
        "day,hour,needed|Mon,8,1|Tue,8,3|Mon,12,2|Tue,12,4",
        DAYS_AND_HOURS,
        "until 16:00",
    ),
    (
        "period,needed|Mon 08:00,1|Mon 12:00,2|Tue 08:00,3|Tue 12:00,4",
        DAYS_AND_HOURS,
        "until 16:00",
    ),
    (
        ",Mon,Tue,Total|08:00-12:00,1,3,4|12:00-16:00,2,4,6|Total,3,7,10",
        DAYS_AND_HOURS,
        "",
    ),
    (
        "Week 27|from,to,Mon,Tue|8:00,12:00,1,3|12:00,16:00,2,4",
        DAYS_AND_HOURS,
        "",
    ),
    (
        "Day,08:00,12:00|Mon,1,2|Tue,3,4",
        DAYS_AND_HOURS,
        "until 16:00",
    ),
    (
        "hour,Mon,Tue|8,1,3|12,2,4",
        DAYS_AND_HOURS,
        "is read as 08:00",
    ),
    (
        ",Fri,Sat|8-12,1,3|12-16,2,closed",
        "Fri 08–12=1, Fri 12–16=2, Sat 08–12=3",
        "",
    ),
    (
        ",Fri,Sat|22-24,1,3|0-2,2,4",
        "Fri 22–24=1, Fri 00–02=2, Sat 22–24=3, Sat 00–02=4",
        "past midnight",
    ),
    (
        "day,morning,evening|Mon,1,2|Tue,3,4",
        "Mon morning=1, Mon evening=2, Tue morning=3, Tue evening=4",
        "",
    ),
    (
        "day,shift,needed|Mon,A,1|Mon,B,2|Tue,A,3",
        "Mon A=1, Mon B=2, Tue A=3",
        "",
    ),
    (
        "start,needed|2026-07-01T16:00,1|2026-07-02,2|2026-07-02 08:00,0",
        "2026-07-01 16–17=1, 2026-07-02 00–08=2, 2026-07-02 08–16=0",
        "no end",
    ),
];

#[test]
fn demand_tables_are_read_however_they_are_laid_out() {
    let mismatch = |&(table, periods, note): &(&str, &str, &str)| {
        let found = periods_and_notes(&file(table), &ReadOptions::default());
        let (found_periods, found_notes) = &found;
        let notes_match = found_notes.contains(note) && found_notes.is_empty() == note.is_empty();
        (found_periods != periods || !notes_match).then(|| format!("{table}: {found:?}"))
    };
    assert_eq!(
        TABLES.iter().filter_map(mismatch).collect::<Vec<_>>(),
        [""; 0]
    );
}

/// The general reader recognises a demand table, asks for shifts, and gives the demand as rows in a
/// standard form. Those rows must read back to the same periods.
#[test]
fn preview_recognises_a_demand_table_and_normalises_it() {
    let mismatch = |&(table, periods, _): &(&str, &str, &str)| {
        let (description, reading) = preview(&file(table), &ReadOptions::default().capacity(2));
        let description = serde_json::to_value(description).unwrap();
        let Ok(rows) = serde_json::from_value::<Vec<Vec<String>>>(description["demand"].clone())
        else {
            // With no headings, periods that have ends may as well be bookings.
            return (!table.starts_with("06:00,10:00")).then(|| format!("{table}: not recognised"));
        };
        assert_eq!(
            (reading.unwrap_err().path(), &description["layout"]),
            (Some("shifts"), &json!("demand"))
        );
        let normalised = rows
            .iter()
            .map(|row| row.join("\t"))
            .collect::<Vec<_>>()
            .join("\n");
        (periods_and_notes(normalised.as_bytes(), &ReadOptions::default()).0 != periods)
            .then(|| format!("{table}: {normalised}"))
    };
    assert_eq!(
        TABLES.iter().filter_map(mismatch).collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn bookings_are_not_taken_for_a_demand() {
    let tables = [
        "start,end,demand|09:00,12:00,2|10:00,11:00,1",
        "name,start,end,staff|A,09:00,10:00,2|B,10:00,11:00,1",
        "start,end,price|09:00,10:00,20|10:00,11:00,10|11:00,12:00,30",
        "start,end,people|09:00,10:00,2|11:00,12:00,1|12:00,13:00,4",
        "arrival,nights|2026-07-01,3|2026-07-02,1",
        "arrival,nights,price per night|2026-07-01,3,80",
        "arrival,nights,breakfast|2026-07-01,3,1|2026-07-02,1,0",
        "guest,from,to,total|A,2026-07-01,2026-07-03,9|B,2026-07-02,2026-07-04,8|Sum,,,17",
        "arrival,nights,required|2026-07-01,3,1|2026-07-02,1,2",
        "shift,start,end,cost|early,06:00,14:00,100|late,14:00,22:00,120",
    ];
    for table in tables {
        let description =
            serde_json::to_value(preview(&file(table), &ReadOptions::default().capacity(2)).0)
                .unwrap();
        assert_eq!(description["layout"], "requests", "{table}");
    }
}

#[test]
fn days_and_times_may_be_the_names_in_a_matrix_or_a_tableau() {
    let tables = [
        (
            "matrix",
            ",8am,12pm,4pm,,|cost,10,10,10,,|Mon,1,1,0,>=,2|Tue,0,1,1,>=,1",
        ),
        (
            "matrix",
            "time,s1,s2,sign,needed|cost,10,12,,|08:00,1,0,>=,1|12:00,1,1,>=,2",
        ),
        ("tableau", ",8am,12pm,|Mon,1,2,5|Tue,2,1,5|demand,4,6,"),
        ("demand", "Staffing|Day,Mon,Tue,Wed|Demand,4,5,3"),
        (
            "demand",
            "start,end,officers|00:00,08:00,4|08:00,16:00,8|16:00,24:00,6",
        ),
    ];
    for (layout, table) in tables {
        let description =
            serde_json::to_value(preview(&file(table), &ReadOptions::default()).0).unwrap();
        assert_eq!(description["layout"], layout, "{table}");
    }
}

#[test]
fn ambiguous_or_wrong_tables_are_refused_with_the_line_and_column() {
    let cases = [
        (
            "day,needed|Mon,4|Tuseday,5|Wed,3",
            "Line 3, column 1: “Tuseday” is not a day",
        ),
        (
            "day,needed|Mon,4|Tue,five|Wed,3",
            "Line 3, column 2: “five” is not a number",
        ),
        (
            "day,needed|Mon,4|Tue,-1",
            "Line 3, column 2: “-1” must be a number of people",
        ),
        (
            "day,needed|Mon,4|Mon,5|Tue,3",
            "Line 3, column 1: “Mon” repeats",
        ),
        (
            "day,needed|Mon-Fri,4|Sat,5",
            "Line 2, column 1: “Mon-Fri” is several days",
        ),
        (
            "team,day,needed|bar,Mon,4|bar,Tue,5|kitchen,Mon,1|kitchen,Tue,2",
            "Line 4, column 2: “Mon” repeats",
        ),
        (
            "time,needed|09:00,1|10:00,1|1o:30,2",
            "Line 4, column 1: “1o:30” is not a time",
        ),
        (
            "time,needed|9-12,1|11-14,1",
            "Line 3, column 1: “11-14” repeats or overlaps",
        ),
        (
            "time,needed|09:00,1|10:00,1|09:00,2",
            "Line 4, column 1: “09:00” repeats",
        ),
        (
            "time,needed|9-5,1",
            "Line 2, column 1: “9-5” starts a period that may end",
        ),
        (
            "day,cooks,waiters|Mon,4,2|Tue,5,3",
            "Several columns hold numbers",
        ),
        (
            "arrival,departure,price|2026-07-01,2026-07-03,100",
            "Line 2, column 2: “2026-07-03” is a second date",
        ),
        ("day,needed", "No demand was found"),
        ("", "The file is empty"),
    ];
    let mismatch = |(table, start): (&str, &str)| {
        let found = read_demand(&file(table), &ReadOptions::default())
            .1
            .err()
            .map(|error| error.to_string())
            .unwrap_or_default();
        (!found.starts_with(start)).then(|| format!("{table}: {found}"))
    };
    assert_eq!(
        cases.into_iter().filter_map(mismatch).collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn options_choose_the_column_and_the_rows() {
    let table = file("team,day,cooks,waiters|bar,Mon,0,4|bar,Tue,0,5|hall,Mon,1,2");
    assert_eq!(
        periods_and_notes(
            &table,
            &ReadOptions::default().needed("Waiters").only("team=bar")
        )
        .0,
        "Mon=4, Tue=5"
    );
    assert_eq!(
        periods_and_notes(&table, &ReadOptions::default().needed(3).skip("team=bar")).0,
        "Mon=1"
    );
}

#[test]
fn lists_of_shifts_are_read() {
    let cases = [
        (
            "shift,start,end,cost|early,06:00,14:00,100",
            json!(["early", "06:00–14:00", 100.0, "", "", null]),
        ),
        (
            "early,06:00,14:00,100",
            json!(["early", "06:00–14:00", 100.0, "", "", null]),
        ),
        (
            "Смена;Начало;Конец;Стоимость;Не более|утро;6:00;14:00;1 200,50 ₽;3",
            json!(["утро", "6:00–14:00", 1200.5, "", "", 3]),
        ),
        (
            "name,hours,hourly rate,break (min)|long,7.5,12,30",
            json!(["long", "7.5h", 90.0, "", "30m", null]),
        ),
        (
            "name,hours,price,days|day,9-17,80,Mon-Fri",
            json!(["day", "9-17", 80.0, "Mon-Fri", "", null]),
        ),
        (
            "shift,start time,length,pay,break,break after|A,06:00,8h,5,45,4h",
            json!(["A", "8h", 5.0, "06:00", "45m after 4h", null]),
        ),
        (
            "shift,from,to,break start,break end|A,8:00,17:00,12:00,13:00",
            json!(["A", "8:00–17:00", 1.0, "", "12:00–13:00", null]),
        ),
        (
            "shift,start,duration,cost|A,06:00,8,5",
            json!(["A", "8h", 5.0, "06:00", "", null]),
        ),
        (
            "pattern,days,cost|weekdays,Mon-Fri,500",
            json!(["weekdays", "Mon-Fri", 500.0, "", "", null]),
        ),
        (
            "turno,hora de inicio,hora de fin,coste|A,8:00,16:00,7",
            json!(["A", "8:00–16:00", 7.0, "", "", null]),
        ),
    ];
    for (table, expected) in cases {
        let shift = serde_json::to_value(
            &read_shifts(&file(table), &ReadOptions::default())
                .1
                .unwrap()[0],
        )
        .unwrap();
        let found: Value = ["name", "length", "cost", "starts", "break", "most"]
            .iter()
            .map(|field| shift[field].clone())
            .collect();
        assert_eq!(found, expected, "{table}");
    }
    for table in [
        "shift,start,end,cost|early,06:00,,100",
        "shift,start,end,cost|early,06:00,14:00,",
        "shift,cost|early,100",
        "start,length|06:00,16",
    ] {
        assert!(
            read_shifts(&file(table), &ReadOptions::default())
                .1
                .is_err(),
            "{table}"
        );
    }
}

#[test]
fn days_with_any_names_may_run_down_and_the_user_may_name_the_columns() {
    let grid = file("Päivä,8,9,10|ma,1,2,3|ti,4,5,6");
    let (periods, notes) = periods_and_notes(&grid, &ReadOptions::default());
    assert!(
        periods.starts_with("ma 08–09=1, ma 09–10=2, ma 10–11=3, ti 08–09=4"),
        "{periods}"
    );
    assert!(notes.contains("Each row is a day"));

    let list = file("Tarve,Kello,Päivä|1,8,ma|2,12,ma|3,8,ti|4,12,ti");
    let options = ReadOptions::default()
        .needed(1)
        .column(Role::Start, 2)
        .column(Role::Date, 3);
    assert_eq!(
        periods_and_notes(&list, &options).0,
        "ma 08–12=1, ma 12–16=2, ti 08–12=3, ti 12–16=4"
    );
}

#[test]
fn a_list_of_shifts_may_give_a_minimum_and_a_range_of_lengths() {
    let first_shift = |table: &str| {
        read_shifts(&file(table), &ReadOptions::default())
            .1
            .unwrap()
            .remove(0)
    };
    let early = Shift::new("06:00–14:00").name("A");
    assert_eq!(
        first_shift("shift,start,end,min|A,06:00,14:00,3"),
        early.clone().at_least(3)
    );
    assert_eq!(
        first_shift("shift,start,end,staff needed|A,06:00,14:00,3"),
        early
    );
    assert_eq!(
        first_shift("shift,start,min|A,06:00,480"),
        Shift::new("480m").name("A").starts("06:00")
    );
    assert_eq!(
        first_shift("shift,min hours,max hours,hourly rate|A,4,8,12"),
        Shift::new("4h to 8h").name("A").cost_per_unit(12.0)
    );
}

/// The least cost of a roster from one table, which gives the demand and also marks the periods
/// that each shift covers.
fn cost_of_marked(table: &str) -> f64 {
    let options = ReadOptions::default().layout(TableLayout::Demand);
    let demand = read_demand(&file(table), &options).1.unwrap();
    let shifts = read_shifts(&file(table), &options).1.unwrap();
    let roster = Roster::new(demand, &shifts, RosterRules::default()).unwrap();
    let plan = roster.solve(SolveOptions::default()).unwrap();
    plan.solution
        .optimum()
        .unwrap_or_else(|| panic!("{table}"))
        .objective
}

#[test]
fn shifts_may_be_a_grid_of_marks_with_wages() {
    // The period that needs 2 is covered only by the first shift, and the one that needs 3 only by
    // the third. Those three also cover the period that needs 4, where the second shift is the
    // cheapest way to add the fourth person.
    let cost = 2.0 * 90.0 + 3.0 * 120.0 + 50.0;
    let tables = [
        "Period,A,B,C,Needed|8-12,x,,,2|12-16,,x,x,4|16-20,,,x,3|Pay,90,50,120,",
        "Period,1,2,3,Needed|Daily cost,$90,$50,$120,|8-12,1,0,0,2|12-16,0,1,1,4|16-20,0,0,1,3",
        "Jakso,A,B,C,Tarve|aamu,✓,,,2|päivä,,✓,✓,4|ilta,,,✓,3|Palkka,90,50,120,",
        "Shift,8-12,12-16,16-20,Cost|A,x,,,90|B,,x,,50|C,,x,x,120|Needed,2,4,3,",
        // The third shift has a gap, which the first fills.
        "Day,A,B,C,Needed|Mon,,x,x,4|Tue,x,,,2|Wed,,,x,3|Wage,90,50,120,",
        "Time,A,B,C,Needed|8-12,,x,x,4|12-16,x,,,2|16-20,,,x,3|Wage,90,50,120,",
        "Period,A,B,C,Needed|1,,x,x,4|2,x,,,2|3,,,x,3|Wage,90,50,120,",
    ];
    for table in tables {
        assert_eq!(cost_of_marked(table), cost, "{table}");
    }
    let unmarked = file("time,needed|8-12,2|12-16,4");
    let options = ReadOptions::default().layout(TableLayout::Demand);
    assert_eq!(
        read_shifts(&unmarked, &options).1.unwrap_err().path(),
        Some("shifts")
    );
}
