//! Tests of how the reader interprets a table. Where the cells give evidence, it decides by itself.
//! Where it only follows a convention, it adds a note that offers the other readings. Where it
//! cannot tell, it fails with a question and lists the answers. An `Answer` is a setting of one
//! option in `ReadOptions`.
#![cfg(feature = "files")]

#[path = "readings/shared_grammar.rs"]
mod shared_grammar;
#[path = "readings/ways_forward.rs"]
mod ways_forward;

use ladder_knapsack::{
    Basis, Capacity, Code, Column, Hidden, Method, PeriodKind, Preview, Problem, ReadOptions, Role,
    SolveOptions, TableLayout, Topic, preview, read, solve,
};
use std::io::{Cursor, Write};

/// A booking site's export: four stays in two listings, one of them cancelled.
const BOOKING_EXPORT: &str = include_str!("files/export.csv");
const CALENDAR: &str = include_str!("files/calendar.ics");
const TABLEAU_IN_BLOCKS: &str = include_str!("files/blocks.csv");
/// A matrix as laid out for a spreadsheet's solver, with its sums and its answer.
const SOLVER_SHEET: &str = include_str!("files/solver.csv");
/// A workbook with complications such as hidden rows, merged cells and unsaved formulas.
const XLSX: &[u8] = include_bytes!("files/dressed.xlsx");

/// The default options.
fn defaults() -> ReadOptions {
    ReadOptions::default()
}

/// The default options with a capacity of 1.
fn capacity_one() -> ReadOptions {
    defaults().capacity(1)
}

#[track_caller]
fn problem(file: impl AsRef<[u8]>, options: &ReadOptions) -> Problem {
    read(file.as_ref(), options).unwrap().problem
}

/// The optimal total of the problem in the file.
#[track_caller]
fn total(file: impl AsRef<[u8]>, options: &ReadOptions) -> f64 {
    solve(
        &problem(file, options),
        SolveOptions::default().method(Method::Auto),
    )
    .unwrap()
    .optimum()
    .unwrap()
    .objective
}

/// The reader's description of how it read the file: its decisions, notes and summary.
fn preview_of(file: impl AsRef<[u8]>, options: &ReadOptions) -> Preview {
    preview(file.as_ref(), options).0
}

/// Each answer as its option and values, such as "dates dmy". The prefix "columns." is left out.
fn answers_as_text(answers: &[ladder_knapsack::Answer]) -> Vec<String> {
    answers
        .iter()
        .map(|answer| {
            format!(
                "{} {}",
                answer.option.trim_start_matches("columns."),
                answer.values.join(" ")
            )
        })
        .collect()
}

/// The possible answers, joined by commas, to the question that the file raises. The reading must
/// fail.
#[track_caller]
fn question_answers(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    let (file_preview, reading) = preview(file.as_ref(), options);
    assert!(reading.is_err());
    answers_as_text(&file_preview.answers).join(", ")
}

/// The alternatives to each decision that the reader made by convention (`Basis::Custom`). The
/// reading must succeed, with a note for every such decision.
#[track_caller]
fn offered_alternatives(file: impl AsRef<[u8]>, options: &ReadOptions) -> Vec<String> {
    let (file_preview, reading) = preview(file.as_ref(), options);
    let notes = reading.unwrap().notes;
    let by_convention = file_preview
        .decisions
        .iter()
        .filter(|decision| decision.basis == Basis::Custom);
    let mut alternatives = Vec::new();
    for decision in by_convention {
        assert!(notes.contains(&decision.text));
        alternatives.extend(answers_as_text(&decision.answers));
    }
    alternatives
}

/// The message of the error that reading the file must give.
#[track_caller]
fn refusal(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    read(file.as_ref(), options).unwrap_err().to_string()
}

#[test]
fn each_decision_has_its_evidence_and_the_option_that_changes_it() {
    let file_preview = preview_of(
        BOOKING_EXPORT,
        &capacity_one().column(Role::Value, "gross earnings"),
    );
    let find = |option: &str| {
        file_preview
            .decisions
            .iter()
            .find(|decision| decision.option.as_deref() == Some(option))
            .unwrap()
    };
    assert_eq!(find("columns.value").basis, Basis::Option);
    assert_eq!(
        find("columns.end").evidence.as_ref().unwrap().en,
        "So it agrees with “Nights”."
    );
    assert_eq!(
        (find("dates").basis, find("dates").text.en.as_str()),
        (
            Basis::Evidence,
            "“07/01/2027” is read as 2027-07-01, and the other dates alike."
        )
    );
    assert!(
        file_preview
            .decisions
            .iter()
            .any(|decision| decision.topic == Topic::Currency)
    );
    assert!(
        file_preview
            .decisions
            .is_sorted_by_key(|decision| decision.topic)
    );
    assert_eq!(
        file_preview.summary.unwrap().en,
        "4 requests, from “Start date” until “End date”; worth “Gross earnings”; month first; in \
         USD; 10 columns unused"
    );
}

#[test]
fn every_word_of_a_price_heading_counts() {
    let file = |heading: &str| format!("arrival;nights;{heading}\n2027-07-01;14;70");
    // A price of 70 for 14 nights is per stay, per night or per week, as its heading says.
    let headings_by_total = [
        (
            70.0,
            "Price (for all nights)|Total (14 nights)|Rate per stay|Total incl. VAT|Стоимость за \
             все ночи|Prix du séjour|Net amount",
        ),
        (
            980.0,
            "Nightly price|Price (EUR/night)|Цена, руб./сут.|Tagespreis|Tarifa|Цена за 1 \
             ночь|Diária",
        ),
        (140.0, "Price (per week)|Wochenpreis"),
    ];
    for (value, headings) in headings_by_total {
        for heading in headings.split('|') {
            assert_eq!(total(file(heading), &capacity_one()), value, "{heading}");
        }
    }
    for heading in [
        "Average price",
        "avg_price_per_room",
        "Price (2 night minimum)",
        "Price per fortnight",
    ] {
        assert_eq!(
            question_answers(file(heading), &capacity_one()),
            format!("value {heading}, rate {heading}")
        );
    }
    assert_eq!(
        question_answers(file("Commission amount"), &capacity_one()),
        "value Commission amount, rate Commission amount, value none"
    );
    let both = "arrival,nights,Price,Grand total\n1,2,100,200";
    assert_eq!(
        (
            total(both, &capacity_one()),
            offered_alternatives(both, &capacity_one())
        ),
        (200.0, vec!["value Price".to_owned()])
    );
    assert!(refusal(file("Monthly rate"), &capacity_one()).contains("unit"));
    assert_eq!(
        total(
            "arrival;nights;guests;Price per person per night\n2027-07-01;2;3;50",
            &capacity_one()
        ),
        300.0
    );
    assert_eq!(
        total(
            "Guest,Arrival,Departure,Price\n,,,per night\nA,2027-07-12,2027-07-14,10",
            &capacity_one()
        ),
        20.0
    );
}

#[test]
fn a_size_is_taken_from_a_heading_that_plainly_means_one() {
    let file = |heading: &str, cell: &str| {
        format!("arrival;nights;total;{heading}\n1;1;400;{cell}\n1;1;250;1\n1;1;220;1")
    };
    let capacity_two = defaults().capacity(2);
    for heading in [
        "Rooms",
        "No. of rooms",
        "room_count",
        "weight",
        "size",
        "Anzahl Zimmer",
        "Nº de habitaciones",
    ] {
        assert_eq!(total(file(heading, "2"), &capacity_two), 470.0, "{heading}");
    }
    for heading in ["Room", "Room no.", "Номер", "Zimmernummer", "Nº habitación"] {
        assert_eq!(
            (
                total(file(heading, "2"), &capacity_two),
                offered_alternatives(file(heading, "2"), &capacity_two)
            ),
            (650.0, vec![]),
            "{heading}"
        );
    }
    for heading in ["seats", "People", "Zimmer", "qty"] {
        assert_eq!(
            offered_alternatives(file(heading, "2"), &capacity_two),
            [format!("size {heading}")]
        );
        assert_eq!(
            total(
                file(heading, "2"),
                &capacity_two.clone().column(Role::Size, heading)
            ),
            470.0
        );
    }
    assert_eq!(
        total(
            file("rooms", "2"),
            &capacity_two.clone().column(Role::Size, Column::None)
        ),
        650.0
    );
    assert_eq!(
        total(
            "arrival;nights;total;rooms\n1;1;400;101\n1;1;250;102",
            &capacity_two
        ),
        650.0
    );
    assert!(refusal(file("rooms", "1,5"), &capacity_two).contains("whole number"));

    let with_nightly_rate = "arrival,nights,rate,rooms\n1,3,100,2";
    assert_eq!(
        (
            total(with_nightly_rate, &capacity_two),
            total(
                with_nightly_rate,
                &capacity_two.clone().column(Role::Rate, "rate")
            )
        ),
        (600.0, 300.0)
    );
    assert_eq!(
        total("start,last,weight\n1,2,7\n2,3,5", &capacity_one()),
        7.0
    );
}

#[test]
fn values_and_weights_alone_are_a_knapsack() {
    let file =
        "item,weight,value\nmap,0.5,4\nstove,2.25,9\nSubtotal,2.75,13\nrope,0.75,6\nTotal,3.5,19";
    assert_eq!(
        (
            total(file, &defaults().capacity(3)),
            total(file, &defaults().capacity(2))
        ),
        (15.0, 10.0)
    );
}

#[test]
fn cells_decide_the_roles_that_headings_leave_open() {
    assert_eq!(
        total(
            "Gast;Aankomst;Vertrek;Prijs\nA;13-07-2027;16-07-2027;300,50\nB;16-07-2027;17-07-2027;160",
            &capacity_one()
        ),
        460.5
    );
    assert_eq!(
        total(
            "A,2027-07-13,2027-07-16,$300\nB,2027-07-14,2027-07-17,$160",
            &capacity_one()
        ),
        300.0
    );
    assert_eq!(
        question_answers(
            "Przyjazd;Wyjazd;Osoby;Cena\n2027-07-13;2027-07-16;2;300",
            &capacity_one()
        ),
        "value Osoby, value Cena, value none"
    );
    assert_eq!(
        question_answers(
            "Datum;Tulo;Lähtö\n2027-05-01;2027-07-13;2027-07-16",
            &capacity_one()
        ),
        "start Datum, start Tulo"
    );
    let flights = "From,To,Departure,Arrival,Revenue\nA,B,09:00,11:00,5\nB,A,10:00,12:00,6\nB,A,11:00,11:30,2";
    assert_eq!(total(flights, &capacity_one()), 7.0);
    assert_eq!(
        total(
            "From,To,Nights,Total\n2027-07-12,2027-07-14,2,10\n2027-07-14,2027-07-15,1,5",
            &capacity_one()
        ),
        15.0
    );
    assert_eq!(
        total(
            "From,Until,Days,Total\n2027-07-12,2027-07-14,3,10\n2027-07-14,2027-07-15,2,5",
            &capacity_one()
        ),
        10.0
    );
    assert_eq!(
        question_answers("From,To,Days\n2027-07-12,2027-07-23,10", &capacity_one()),
        "length Days, last To, end To"
    );
    assert_eq!(
        offered_alternatives("From,To\n2027-07-12,2027-07-23", &capacity_one())[0],
        "end To"
    );
}

#[test]
fn a_period_may_be_spread_over_columns_or_lose_its_format() {
    let expected = problem("arrival,nights\n2027-07-13,3", &capacity_one());
    let files = [
        "arrival_year,arrival_month,arrival_date,no_of_weekend_nights,no_of_week_nights\n2027,7,13,1,2",
        "arrival_date_year,arrival_date_month,arrival_date_week_number,arrival_date_day_of_month,nights\n2027,July,28,13,3",
        "Tag;Monat;Jahr;Nächte\n13;Juli;2027;3",
        "arrival,arrival time,departure\n2027-07-13,15:00,2027-07-16",
        "arrival,departure\n46581,46584",
        "Stay\tGuests\n13 July 2027 – 16 July 2027\t1",
    ];
    for file in files {
        assert_eq!(problem(file, &capacity_one()), expected, "{file}");
    }
    assert_eq!(
        problem(
            "y,m,d,u,v\n2027,7,13,1,2",
            &capacity_one()
                .column(Role::Start, "y+m+3")
                .column(Role::Length, "u + v")
        ),
        expected
    );
    assert!(
        refusal(
            "arrival month,arrival day,nights\nJuly,13,3",
            &capacity_one()
        )
        .contains("year")
    );
}

#[test]
fn times_read_by_convention_are_noted_and_ambiguous_ones_are_asked_about() {
    assert_eq!(
        total(include_str!("files/rota.csv"), &capacity_one()),
        176.0
    );
    for (from, to, next) in [("0930", "1015", "1000"), ("9.30", "10.15", "10.00")] {
        let file = format!(
            "date;start;end;value\n13.07.2027;{from};{to};5\n13.07.2027;{next};{to};6\n14.07.2027;{from};{to};1"
        );
        assert_eq!(
            (
                total(&file, &capacity_one()),
                offered_alternatives(&file, &capacity_one())
            ),
            (7.0, vec!["periods numbers".to_owned()])
        );
    }
    let slots = problem(
        "from,to\n09:00,11:00\n11:00,13:00\n13:00,15:00",
        &capacity_one(),
    );
    for file in [
        "note,time\na,9-11am\nb,11-1pm\nc,1:00-3:00 PM",
        "start,duration\n9:00,1h 60m\n11:00,120m\n13:00,2 hours",
    ] {
        assert_eq!(problem(file, &capacity_one()), slots, "{file}");
    }
    assert!(
        read(
            b"Name,Mon,Tue\nAnn,09:00-17:00,OFF\nBen,10:00-18:00,OFF\nCy,OFF,9:00-12:00",
            &capacity_one()
        )
        .is_err()
    );
    let without_colons = "start,minutes,value\n930,45,5\n1000,30,6";
    assert_eq!(
        question_answers(without_colons, &capacity_one()),
        "periods times, periods numbers"
    );
    assert_eq!(
        (
            total(without_colons, &capacity_one().periods(PeriodKind::Times)),
            total(without_colons, &capacity_one().periods(PeriodKind::Numbers))
        ),
        (6.0, 11.0)
    );
    assert_eq!(
        question_answers("day,start,end\n1,9,11\n2,9,11", &capacity_one()),
        "by day, date none"
    );
    assert!(
        refusal("date,start,end\n2027-07-13,11:00,1:00", &capacity_one()).contains("am and pm")
    );
    assert!(
        preview_of("date,start,end\n2027-07-13,22:00,1:00", &capacity_one()).notes[0]
            .en
            .contains("overnight")
    );
    assert_eq!(
        question_answers("arrival,departure\n26/07/01,26/07/04", &capacity_one()),
        "dates dmy, dates ymd"
    );
    assert!(
        offered_alternatives("arrival,departure\n13/07/26,15/07/26", &capacity_one())
            .contains(&"dates ymd".to_owned())
    );
}

#[test]
fn evidence_comes_only_from_the_cells_concerned() {
    assert_eq!(
        question_answers(
            "arrival;nights;total;room\n1;1;1.200;2.1\n1;1;950;2.2",
            &capacity_one()
        ),
        "decimal point, decimal comma"
    );
    assert_eq!(
        question_answers(
            "booked,arrival,nights\n25/03/2027,03/04/2027,1",
            &capacity_one()
        ),
        "dates dmy, dates mdy"
    );
    let matrix = ",a,b,c\nprofit,4,6,7\nlimit,1,1,1,<=,2";
    for (title, best) in [
        ("Ad slots (30 min)", 13.0),
        ("Minimum staff", 13.0),
        ("goal,min", 0.0),
        ("Minimise the waste", 0.0),
    ] {
        assert_eq!(
            total(format!("{title}\n{matrix}"), &defaults()),
            best,
            "{title}"
        );
    }
}

#[test]
fn currencies_are_not_mixed() {
    let file = |first: &str, second: &str| format!("from;to;value\n1;1;{first}\n2;2;{second}");
    for (first, second) in [
        ("$1", "2 USD"),
        ("1 PHP", "₱2"),
        ("1 руб.", "2 ₽"),
        ("R$ 1", "2"),
    ] {
        assert_eq!(total(file(first, second), &capacity_one()), 3.0, "{first}");
    }
    for (first, second) in [("€1", "2 руб."), ("1 USD", "2 CAD"), ("1 kr", "$2")] {
        assert!(
            refusal(file(first, second), &capacity_one()).contains("one currency"),
            "{first}"
        );
    }
    assert!(refusal(",a,b\nvalue,€4,$6\nlimit,1,1,<=,1", &defaults()).contains("one currency"));
    let mixed = BOOKING_EXPORT.replace("USD,90.00", "EUR,90.00");
    assert_eq!(
        question_answers(&mixed, &capacity_one()),
        "only Currency=USD, only Currency=EUR"
    );
    assert_eq!(total(&mixed, &capacity_one().only("Currency=EUR")), 90.0);
}

#[test]
fn rows_are_chosen_and_grouped() {
    assert_eq!(
        (
            problem(BOOKING_EXPORT, &capacity_one()).item_count(),
            total(BOOKING_EXPORT, &capacity_one())
        ),
        (4, 1300.0)
    );
    assert_eq!(
        offered_alternatives(BOOKING_EXPORT, &capacity_one()),
        [
            "by Listing",
            "value Gross earnings",
            "skip Status=Cancelled"
        ]
    );
    assert_eq!(
        total(BOOKING_EXPORT, &capacity_one().skip("status=cancelled")),
        330.0
    );
    assert_eq!(
        total(
            BOOKING_EXPORT,
            &capacity_one()
                .only("Guest=Ben")
                .only("Guest=Dev")
                .only("Guest=Ada")
                .only("Status=Confirmed")
        ),
        250.0
    );
    assert!(
        preview_of(BOOKING_EXPORT, &capacity_one().skip("Status=Canceled"))
            .notes
            .iter()
            .any(|note| note.en.starts_with("No row has"))
    );
    for options in [
        capacity_one().only("Status=Lost"),
        capacity_one().skip("State=Cancelled"),
        capacity_one().skip("Cancelled"),
    ] {
        assert_eq!(
            read(BOOKING_EXPORT.as_bytes(), &options)
                .unwrap_err()
                .code(),
            Code::Invalid
        );
    }
    let by_listing = |capacity: &str| {
        defaults()
            .column(Role::By, "Listing")
            .capacity(capacity.parse::<Capacity>().unwrap())
    };
    for (capacity, best) in [
        ("1", 1390.0),
        ("flat=2, Loft=0", 1630.0),
        ("1,0,1", 160.0),
        ("Flat 2027-07-01=2; Flat 2027-07-02=0; Loft=1", 250.0),
    ] {
        assert_eq!(
            total(BOOKING_EXPORT, &by_listing(capacity)),
            best,
            "{capacity}"
        );
    }
    assert_eq!(
        problem(BOOKING_EXPORT, &by_listing("1")).limit_name(3),
        Some("Loft: 2027-07-02")
    );
    assert!(refusal(BOOKING_EXPORT, &by_listing("Flat=1")).contains("“Loft”"));

    for (heading, cells, offered_filter) in [
        ("is_canceled", ["1", "0"], "skip is_canceled=1"),
        ("state", ["no_show", "Not cancelled"], "skip state=no_show"),
        (
            "Cancellation date",
            ["2027-05-01", ""],
            "only Cancellation date=",
        ),
    ] {
        assert_eq!(
            offered_alternatives(
                format!(
                    "from,to,value,{heading}\n1,1,5,{}\n1,1,3,{}",
                    cells[0], cells[1]
                ),
                &capacity_one()
            ),
            [offered_filter]
        );
    }
}

#[test]
fn a_faulty_row_is_an_error_and_is_not_skipped_as_a_remark() {
    let file = "guest,arrival,nights,total\nA,2027-07-13,1,100\nB,2027-07-14,1,50\n";
    assert_eq!(total(format!("{file},,2,150"), &capacity_one()), 150.0);
    for row in [",,2,70", "C;2027-07-15;1;70", "C,,,70"] {
        assert_eq!(
            read(format!("{file}{row}").as_bytes(), &capacity_one())
                .unwrap_err()
                .line(),
            Some(4),
            "{row}"
        );
    }
    assert!(
        read(
            b"title,start,end\nA,9:00,10:00\nDay 2\nB,9:00,10:00",
            &capacity_one()
        )
        .is_err()
    );
}

#[test]
fn workbooks_of_each_kind_are_read_as_they_look() {
    let stays = "name,arrival,departure,total\nMüller & Co,2027-07-13,2027-07-16,300.5\nBen,2027-07-13,2027-07-14,160\n\
                 Hidden,2027-07-13,2027-07-15,900\nCleo,2027-07-14,2027-07-16,170";
    for book in [
        XLSX,
        include_bytes!("files/dressed.xls"),
        include_bytes!("files/dressed.ods"),
    ] {
        assert_eq!(
            problem(book, &capacity_one()),
            problem(stays, &capacity_one())
        );
        assert!(offered_alternatives(book, &capacity_one()).contains(&"hidden skip".to_owned()));
        assert_eq!(total(book, &capacity_one().hidden(Hidden::Skip)), 330.0);
        assert_eq!(total(book, &capacity_one().cells("A1:D4")), 300.5);
        assert_eq!(
            (
                total(book, &capacity_one().sheet("Shifts")),
                total(book, &capacity_one().sheet("Old"))
            ),
            (6.0, 1.0)
        );
    }
    assert_eq!(total(XLSX, &defaults().sheet("Solver")), 11.0);
    assert!(
        refusal(XLSX, &capacity_one().sheet("Unsaved"))
            .starts_with("Line 3, column 3: this formula")
    );
    assert!(refusal(XLSX, &capacity_one().sheet("Shared price")).contains("merged"));
    assert!(refusal("<html><table>", &capacity_one().name("export.xls")).contains("web page"));
}

#[test]
fn a_zipped_file_is_read_as_if_unzipped() {
    let zipped = |files: &[(&str, &[u8])]| {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            archive
                .start_file(name, zip::write::SimpleFileOptions::default())
                .unwrap();
            archive.write_all(bytes).unwrap();
        }
        archive.finish().unwrap().into_inner()
    };
    assert_eq!(
        total(
            zipped(&[
                ("__MACOSX/._a.csv", b"\0"),
                ("a.csv", BOOKING_EXPORT.as_bytes())
            ]),
            &capacity_one()
        ),
        1300.0
    );
    let both = zipped(&[("a.csv", BOOKING_EXPORT.as_bytes()), ("b.xlsx", XLSX)]);
    assert_eq!(
        (
            question_answers(&both, &capacity_one()).as_str(),
            total(&both, &capacity_one().sheet("b.xlsx"))
        ),
        ("sheet a.csv, sheet b.xlsx", 900.0)
    );
}

#[test]
fn a_calendar_is_a_table_of_its_events() {
    let table = "name;start;end\nPlanning, with a name that is folded;2027-07-13 09:00;2027-07-13 10:30\n\
                 Review;2027-07-13 10:00;2027-07-13 11:00\nOpen day;2027-07-14;2027-07-15";
    for calendar in [
        CALENDAR.to_owned(),
        CALENDAR.replace('\n', "\r\n"),
        CALENDAR.replace("EVENT", "EVENT "),
    ] {
        assert_eq!(
            problem(calendar, &capacity_one()),
            problem(table, &capacity_one())
        );
    }
    let weekly = CALENDAR.replace("SUMMARY:Review", "RRULE:FREQ=WEEKLY;COUNT=3");
    assert_eq!(problem(&weekly, &capacity_one()).item_count(), 5);
    assert_eq!(
        problem(&weekly, &capacity_one().skip("repeats=yes")).item_count(),
        2
    );
    let in_utc = CALENDAR.replace(";TZID=Europe/Berlin:20270713T100000", ":20270713T080000Z");
    assert_eq!(
        problem(in_utc, &capacity_one()),
        problem(table, &capacity_one())
    );
    assert!(refusal(CALENDAR.replace("END:VCALENDAR", ""), &capacity_one()).contains("cut off"));
}

#[test]
fn a_solver_sheet_is_read_without_its_sums_and_its_answer() {
    assert_eq!(
        question_answers(SOLVER_SHEET, &defaults()),
        "copies unlimited, copies none"
    );
    let unlimited_copies = defaults().column(Role::Copies, "unlimited");
    assert_eq!(
        (
            problem(SOLVER_SHEET, &unlimited_copies).item_count(),
            total(SOLVER_SHEET, &unlimited_copies)
        ),
        (7, 6.0)
    );
    assert_eq!(
        question_answers(",doors,windows\nprofit,3,5\nwood,3,2,<=,18", &defaults()),
        "copies unlimited, copies none"
    );
    assert_eq!(
        question_answers(",early,late\nwage,3,5\nnoon,1,1,>=,1", &defaults()),
        "goal max, goal min"
    );
    assert_eq!(
        total(
            "From,To,early,late\n,cost,3,5\n06:00,10:00,x,,>=,1\n10:00,14:00,x,x,>=,2",
            &defaults()
        ),
        8.0
    );
    assert_eq!(
        total("a b c\nvalue 4 6 7\nweight 3 4 5 <= 8", &defaults()),
        11.0
    );
    for shifted in [
        "a,b,c\nvalue,4,6,7\nweight,3,4,5,<=,8",
        "4,6\n3,4,5,<=,8",
        ",a,b\nvalue,4,6\nF1,1,1,<=,1\n,<=,<=\ntotal,1,0",
        "max 4 6 7\n1 1 0 <= 1\n0 1 1 <= 1",
    ] {
        assert!(read(shifted.as_bytes(), &defaults()).is_err(), "{shifted}");
    }
}

#[test]
fn a_tableau_is_read_in_its_usual_shapes() {
    let shapes = [
        (",D1,D2,Demand\nS1,4,6,30\nS2,3,7,35\nSupply,40,40", 275.0),
        (
            "Demand,,,Stock\nShop,Demand,,Depot,D1,D2\nS1,30,,Units,40,40\nS2,35\n\nCost\n,D1,D2\nS1,4,6\nS2,3,7",
            275.0,
        ),
        (TABLEAU_IN_BLOCKS, 11_200.0),
        (
            ",A,B,supply\nN,4,6,<= 30\nS,5,3,10-30\ndemand,>= 10,= 5",
            60.0,
        ),
        ("4\t6\t10\n5\t3\t10\n10\t10\t20", 70.0),
        ("DE AU supply\nN 4 6 10\nS 5 3 10\ndemand 10 10", 70.0),
        (
            "Maximise profit\n,A,B,supply\nN,4,6,10\nS,5,3,10\ndemand,10,10",
            110.0,
        ),
        (",0,1,2\n0,7,9,8\n1,6,4,9\n2,9,8,5", 16.0),
    ];
    for (file, best) in shapes {
        assert_eq!(total(file, &defaults()), best, "{file}");
    }
    assert_eq!(
        question_answers(
            "Profit,A,B,supply\nN,4,6,10\nS,5,3,10\ndemand,10,10",
            &defaults()
        ),
        "goal max, goal min"
    );
    assert!(
        read(
            format!("{TABLEAU_IN_BLOCKS}\nRoute capacity,C1,C2\nF1,50,50\nF2,99,150").as_bytes(),
            &defaults()
        )
        .is_err()
    );
}

#[test]
fn a_grid_of_no_clear_layout_is_asked_about_and_never_padded() {
    let assignment = defaults().layout(TableLayout::Assignment);
    let with_empty_corner = ",J1,J2,J3\nA,9,1,3\nB,1,9,2\nC,4,4,";
    assert_eq!(
        (
            question_answers(with_empty_corner, &defaults()).as_str(),
            total(with_empty_corner, &assignment)
        ),
        ("layout tableau, layout assignment", 7.0)
    );
    let numbered = "Worker,J1,J2,J3\n1,9,1,3\n2,1,9,2\n3,4,4,1";
    assert!(refusal(numbered, &defaults()).contains("fits no layout"));
    assert_eq!(total(numbered, &assignment), 3.0);
    for (ragged, line) in [
        ("7 9 8\n6 4\n9 8 5", 2),
        ("7,9,8\n6,4,9\n1", 3),
        ("3\n7 9\n6 4", 1),
    ] {
        assert_eq!(
            read(ragged.as_bytes(), &assignment).unwrap_err().line(),
            Some(line),
            "{ragged}"
        );
    }
    assert_eq!(
        total("note,,,\n,7,9,sum\n,6,4,10", &assignment.cells("b2:C3")),
        11.0
    );
}

#[test]
fn a_row_of_totals_does_not_change_which_columns_are_read() {
    let export = include_str!("files/export.csv");
    assert_eq!(
        problem(
            format!("{export}Total,,,,,,8,,,,,,460.00,22.00,"),
            &capacity_one()
        ),
        problem(export, &capacity_one())
    );
}
