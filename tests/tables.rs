//! Tests of reading tables as people save them, in CSV and xlsx. There are three layouts: requests
//! (a row for each booking), a matrix (a column for each item and a row for each limit), and a
//! transport tableau (costs from suppliers to consumers).
#![cfg(feature = "files")]

use ladder_knapsack::{
    Capacity, Code, Column, DateOrder, Decimal, Error, Goal, Problem, ReadOptions, Reading, Role,
    SolveOptions, TableLayout, Unit, read, solve, write_selection,
};
use serde_json::{Value, json};

const BOOKINGS: &str = include_str!("files/bookings.csv");
const NIGHTS: &str = include_str!("files/nights.csv");
const MEETINGS: &str = include_str!("files/timed-requests.csv");
const MATRIX: &str = include_str!("files/matrix.csv");
const TABLEAU: &str = include_str!("files/tableau.csv");
const WORKBOOK: &[u8] = include_bytes!("files/workbook.xlsx");

fn defaults() -> ReadOptions {
    ReadOptions::default()
}

fn capacity_one() -> ReadOptions {
    defaults().capacity(1)
}

#[track_caller]
fn problem(file: impl AsRef<[u8]>, options: &ReadOptions) -> Problem {
    read(file.as_ref(), options).unwrap().problem
}

#[track_caller]
fn error(file: impl AsRef<[u8]>, options: &ReadOptions) -> Error {
    read(file.as_ref(), options).unwrap_err()
}

/// The optimal total of the problem in the file.
#[track_caller]
fn total(file: impl AsRef<[u8]>, options: &ReadOptions) -> f64 {
    solve(&problem(file, options), SolveOptions::default())
        .unwrap()
        .optimum()
        .unwrap()
        .objective
}

#[track_caller]
fn problem_json(file: &str, options: &ReadOptions) -> Value {
    serde_json::to_value(problem(file, options)).unwrap()
}

/// The English notes on how the file was read, one on each line.
fn notes(reading: &Reading) -> String {
    reading
        .notes
        .iter()
        .map(|note| note.en.as_str())
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn the_samples_have_their_optima() {
    assert_eq!(
        total(BOOKINGS, &capacity_one()),
        410.0 + 1275.25 + 2480.0 + 505.1
    );
    assert_eq!(total(NIGHTS, &capacity_one()), 5200.0 + 11.0 * 3000.0);
    assert_eq!(total(MEETINGS, &capacity_one()), 14.0);
    assert_eq!(total(MATRIX, &defaults()), 1213.0);
    assert_eq!(total(TABLEAU, &defaults()), 9225.0);
}

#[test]
fn a_workbook_reads_as_its_csv() {
    assert_eq!(
        problem(WORKBOOK, &capacity_one()),
        problem(BOOKINGS, &capacity_one())
    );
    assert_eq!(
        problem(WORKBOOK, &capacity_one().sheet("meetings")),
        problem(MEETINGS, &capacity_one())
    );
    assert_eq!(
        problem(WORKBOOK, &defaults().sheet("Matrix")),
        problem(MATRIX, &defaults())
    );
    assert_eq!(
        problem(WORKBOOK, &defaults().sheet("Tableau")),
        problem(TABLEAU, &defaults())
    );
    assert!(notes(&read(WORKBOOK, &capacity_one()).unwrap()).contains("Only “Bookings” was read"));
    assert_eq!(
        error(WORKBOOK, &capacity_one().sheet("August")).path(),
        Some("sheet")
    );
}

#[test]
fn any_encoding_and_line_end_gives_the_same_problem() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let samples = [
        (BOOKINGS, encoding_rs::WINDOWS_1252),
        (NIGHTS, encoding_rs::WINDOWS_1251),
        (NIGHTS, encoding_rs::KOI8_R),
    ];
    for (text, code_page) in samples {
        let with_bom = format!("\u{feff}{text}");
        let files = [
            with_bom.clone().into_bytes(),
            utf16(&with_bom, u16::to_le_bytes),
            utf16(&with_bom, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            code_page.encode(text).0.into_owned(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
        ];
        for (k, file) in files.iter().enumerate() {
            assert_eq!(
                problem(file, &capacity_one()),
                problem(text, &capacity_one()),
                "{} {k}",
                code_page.name()
            );
        }
    }
    let with_invalid_byte = [BOOKINGS.as_bytes(), b"Ren\xe9,2026-07-01,2026-07-02,5"].concat();
    assert_eq!(error(with_invalid_byte, &capacity_one()).line(), Some(10));
}

#[test]
fn titles_totals_blank_rows_and_delimiters_change_nothing() {
    let (header, body) = NIGHTS.split_once('\n').unwrap();
    let semicolons = NIGHTS.replace(',', ";").replace('.', ",");
    let files = [
        format!("Брони, июль 2026\n\n,,,\n{NIGHTS}"),
        format!("{header}\n\n{}", body.replace('\n', "\n,,,\n")),
        format!("{NIGHTS}Итого,,20,26800.75\nВыгружено 1 июля\n"),
        format!("{NIGHTS}{header}\n"),
        format!("sep=;\n{semicolons}"),
        format!("Брони, июль, 2026\nОтель, корпус 2\n{semicolons}"),
        NIGHTS.replace(',', "\t"),
        NIGHTS.replace(',', "   "),
        NIGHTS
            .lines()
            .map(|line| format!("\"{}\"\n", line.replace(',', "\" , \"")))
            .collect(),
    ];
    for file in files {
        assert_eq!(
            problem(&file, &capacity_one()),
            problem(NIGHTS, &capacity_one()),
            "{file}"
        );
    }
}

#[test]
fn numbers_are_read_however_they_are_spelled() {
    let spellings = [
        ("1234.5", 1234.5),
        ("1 234,50 ₽", 1234.5),
        ("1\u{a0}234,5 руб.", 1234.5),
        ("$1,234.50", 1234.5),
        ("$1,234", 1234.0),
        ("1.234,50 €", 1234.5),
        ("CHF 1'234.50", 1234.5),
        ("1,234,567", 1_234_567.0),
        ("12,34,567.5", 1_234_567.5),
        ("0,125", 0.125),
        ("120,-", 120.0),
        ("(12.5)", -12.5),
        ("−12,5", -12.5),
        ("-$12.5", -12.5),
        ("1.5E+3", 1500.0),
        (".5", 0.5),
    ];
    for (spelling, value) in spellings {
        assert_eq!(
            problem(format!("from;to;value\n1;2;{spelling}"), &capacity_one()).value(0),
            value,
            "{spelling}"
        );
    }
    for spelling in [
        "12%", "1 23", "1,2,3", "5k", "NaN", "1e999", "10-12", "--1", "#REF!", "R2",
    ] {
        let error = error(
            format!("from;to;value\n1;2;3\n1;2;{spelling}"),
            &capacity_one(),
        );
        assert_eq!(
            (error.line(), error.column()),
            (Some(3), Some(3)),
            "{spelling}"
        );
    }
    assert!(
        error("from;to;value\n1;2;$3\n1;2;€4", &capacity_one())
            .to_string()
            .contains("one currency")
    );
}

#[test]
fn an_ambiguous_number_follows_the_others_or_is_asked_about() {
    let file = "from;to;value\n1;2;1,234\n";
    assert_eq!(error(file, &capacity_one()).path(), Some("decimal"));
    assert_eq!(
        problem(file, &capacity_one().decimal(Decimal::Point)).value(0),
        1234.0
    );
    assert_eq!(
        problem(format!("{file}1;2;4,5"), &capacity_one()).value(0),
        1.234
    );
    assert_eq!(
        problem(format!("{file}1;2;4.5"), &capacity_one()).value(0),
        1234.0
    );
    assert_eq!(
        problem("from,to,value\n1,2,1.234", &capacity_one()).value(0),
        1.234
    );
}

#[test]
fn dates_are_read_however_they_are_spelled() {
    let spellings = [
        "2026/7/4",
        "04.07.2026",
        "4.7.26",
        "20260704",
        "4 July 2026",
        "Sat, Jul 4th, 2026",
        "04-Jul-26",
        "4 июля 2026 г.",
        "2026-07-04 00:00:00",
        "2026-07-04T00:00:00.000Z",
        "2026-07-04 3:30 PM",
    ];
    for spelling in spellings {
        assert_eq!(
            problem(format!("arrival;nights\n{spelling};1"), &capacity_one()).limit_name(0),
            Some("2026-07-04"),
            "{spelling}"
        );
    }
    for spelling in ["2026-02-30", "31 June", "31/31/2026", "soon"] {
        assert_eq!(
            error(format!("arrival;nights\n{spelling};1"), &capacity_one()).line(),
            Some(2),
            "{spelling}"
        );
    }
}

#[test]
fn an_ambiguous_date_follows_the_others_or_is_asked_about() {
    let file = "arrival,nights\n03/04/2026,1\n";
    let first_night =
        |file: &str, options| problem(file, &options).limit_name(0).unwrap().to_owned();
    assert_eq!(error(file, &capacity_one()).path(), Some("dates"));
    assert_eq!(
        first_night(file, capacity_one().dates(DateOrder::Mdy)),
        "2026-03-04"
    );
    assert_eq!(
        first_night(&format!("{file}13/04/2026,1"), capacity_one()),
        "2026-04-03"
    );
    assert_eq!(
        first_night(&format!("{file}04/13/2026,1"), capacity_one()),
        "2026-03-04"
    );
    assert_eq!(
        error(format!("{file}04/13/2026,1\n13/04/2026,1"), &capacity_one()).line(),
        Some(4)
    );
}

#[test]
fn headings_are_found_in_any_case_and_order() {
    let expected = problem_json("name,start,length,value\nA,1,2,30", &capacity_one());
    let files = [
        "TOTAL (EUR),Check-out date,checkIn,Guest name\n30,3,1,A",
        "customer_id,from,to,price\nA,1,2,30",
        "name,first day,last day,revenue\nA,1,2,30",
        "name,arrival_date,Length of stay,Price per night\nA,1,2,15",
        "name,start,total nights,daily rate\nA,1,2 nights,15",
        "ФИО;Дата заезда;Дата выезда;Стоимость, руб.\nA;1;3;30",
        "Имя;С;По;Цена за сутки\nA;1;2;15",
        "Клиент;Начало;Кол-во дней;Сумма;Примечание\nA;1;2;30;>5",
        "name,arrival,departure,rate,total\nA,1,3,99,30",
        "name,arrival,nights,room rate,cost,\nA,1,2,15,99,a remark",
    ];
    for file in files {
        assert_eq!(problem_json(file, &capacity_one()), expected, "{file}");
    }
}

#[test]
fn the_user_may_choose_the_columns() {
    let file = "wie,van,tot,wat,price\nA,1,2,30,7\n";
    assert_eq!(error(file, &capacity_one()).path(), Some("layout"));
    assert_eq!(
        error(file, &capacity_one().layout(TableLayout::Requests)).path(),
        Some("columns.start")
    );
    let options = capacity_one()
        .column(Role::Start, "VAN")
        .column(Role::Last, 3);
    assert_eq!(
        problem_json(file, &options)["items"],
        json!([{"value": 7, "from": 1, "to": 2}])
    );
    assert_eq!(
        total(file, &options.clone().column(Role::Rate, "wat")),
        60.0
    );
    assert_eq!(
        total(file, &options.clone().column(Role::Value, Column::None)),
        1.0
    );
    assert_eq!(
        total(
            "A,1,2,30\nB,3,3,5",
            &capacity_one()
                .column(Role::Start, 2)
                .column(Role::Last, 3)
                .column(Role::Value, 4)
        ),
        35.0
    );
    assert_eq!(
        error(file, &options.clone().column(Role::Value, "wert")).path(),
        Some("columns.value")
    );
    assert_eq!(
        error(file, &options.column(Role::End, 4)).code(),
        Code::Invalid
    );
    assert_eq!(
        error("start,nights,price,profit\n1,1,2,3", &capacity_one()).path(),
        Some("columns.value")
    );
}

#[test]
fn an_end_is_exclusive_unless_a_row_suggests_otherwise() {
    let reading = read(b"start,end\n1,3\n3,4", &capacity_one()).unwrap();
    assert_eq!(reading.problem.limit_count(), 3);
    assert!(notes(&reading).contains("free for the next request"));
    assert_eq!(
        error("start,end\n1,3\n3,3", &capacity_one()).path(),
        Some("columns.last")
    );
}

#[test]
fn times_of_day_cut_the_day_into_stretches() {
    let limit_names = |file, options| {
        problem_json(file, &options)["limits"]
            .as_array()
            .unwrap()
            .iter()
            .map(|limit| limit["name"].clone())
            .collect::<Value>()
    };
    assert_eq!(
        limit_names(
            "from,to\n9am,10:30\n10:30,1:00 pm\n23:00,00:00",
            capacity_one()
        ),
        json!(["09:00–10:30", "10:30–13:00", "13:00–23:00", "23:00–00:00"])
    );
    assert_eq!(
        limit_names(
            "start,end\n2026-03-29T00:30+01:00,2026-03-29T04:00+02:00",
            capacity_one()
        ),
        json!(["2026-03-29 00:30–03:00"])
    );
    assert_eq!(
        total("start,minutes,hourly rate\n09:00,90,40", &capacity_one()),
        60.0
    );
    assert_eq!(
        total(
            "start,duration,value\n09:00,1:30,4\n10:30,45 min,5",
            &capacity_one()
        ),
        9.0
    );
    assert_eq!(
        error("start,duration\n09:00,2", &capacity_one()).path(),
        Some("unit")
    );
    assert_eq!(
        limit_names("start,duration\n09:00,2", capacity_one().unit(Unit::Hour)),
        json!(["09:00–11:00"])
    );
    assert_eq!(
        total(
            "check-in,check-out,adr\n2026-07-01 14:00,2026-07-03 11:00,100",
            &capacity_one()
        ),
        200.0
    );
    assert_eq!(
        error("start,end\n22:00,06:00\n05:00,07:00", &capacity_one()).line(),
        Some(2)
    );
    assert_eq!(
        error("date,start,end\n2026-07-01,9,11", &capacity_one()).column(),
        Some(2)
    );
}

#[test]
fn the_capacity_may_differ_by_period() {
    let capacities = |text: &str| {
        let options = defaults().capacity(text.parse::<Capacity>()?);
        let limits = serde_json::to_value(read(b"arrival,nights\n2026-07-01,3", &options)?.problem)
            .unwrap()["limits"]
            .take();
        Ok::<Value, Error>(
            limits
                .as_array()
                .unwrap()
                .iter()
                .map(|limit| limit["max"].clone())
                .collect(),
        )
    };
    for text in [
        "3,3,0",
        "3 3 0",
        "rooms\n3\n3\n0\n",
        "2026-06-01=3, 2026-07-03=0",
        "date;rooms\n03.07.2026;0\n01.07.2026;3",
    ] {
        assert_eq!(capacities(text), Ok(json!([3, 3, 0])), "{text}");
    }
    for text in [
        "",
        "-1",
        "2.5",
        "1,000,000",
        "3,3",
        "2026-07-02=3",
        "7=3",
        "2026-07-01=3,2026-07-01=4",
    ] {
        assert_eq!(
            capacities(text).unwrap_err().path(),
            Some("capacity"),
            "{text}"
        );
    }
    assert_eq!(error(BOOKINGS, &defaults()).path(), Some("capacity"));
    assert_eq!(error(MATRIX, &capacity_one()).path(), Some("capacity"));
}

#[test]
fn rows_of_no_length_or_value_are_kept_and_counted() {
    let reading = read(
        b"arrival,nights,price\n1,0,5\n1,1,-2\n1,1,0\n1,1,",
        &capacity_one(),
    )
    .unwrap();
    assert_eq!(reading.problem.item_count(), 4);
    for note in [
        "hold no period: 1, on line 2.",
        "or less, kept: 2, the first on line 3.",
        "worth 0: 1, on line 5.",
    ] {
        assert!(notes(&reading).contains(note), "{note}");
    }
}

#[test]
fn an_error_names_its_line_and_column() {
    // Each faulty file, with the line and the column of its error, numbered from 1.
    let faults = [
        ("from,to\n\n\n3,2", 4, Some(2)),
        ("name,from,to\n\"two\nlines\",1,2\nB,x,2", 4, Some(2)),
        ("from,nights\r1,1\r1,1.5", 3, Some(2)),
        ("from,to\n1,2\n2026-07-01,2026-07-02", 3, Some(1)),
        ("from,to,value\n1,2,1,234.5", 2, Some(4)),
        ("name,from,to\n\"A,1,2\nB,1,2", 2, None),
        ("name,from,to\n\"A,1,2\n\"B\",1,2", 2, None),
        ("from,to\n1,2\n3", 3, Some(2)),
        ("from,to\n9.00,10.00", 2, Some(1)),
        ("start,duration (months)\n2026-07-01,2", 1, Some(2)),
        ("start,minutes,hourly rate\n1,2,5", 1, Some(3)),
    ];
    for (file, line, column) in faults {
        let error = error(file, &capacity_one());
        assert_eq!(
            (error.code(), error.line(), error.column()),
            (Code::Unreadable, Some(line), column),
            "{file}"
        );
    }
    for file in [
        "arrival,nights\n2026-07-01,1\n0226-07-01,1",
        "from,to\n1,9000000000",
    ] {
        assert_eq!(
            error(file, &capacity_one()).code(),
            Code::TooLarge,
            "{file}"
        );
    }
}

#[test]
fn a_matrix_is_read_as_laid_out_for_a_spreadsheet_solver() {
    let expected = problem(MATRIX, &defaults());
    let solver_sheet = "Product mix\n\n;a;b;c;d;e;Used;;Limit\nDecision;1;0;0;1;1\nProfit;4;6,5;7;9;1200;1213;max\n\
                  first;2;2;2;;;2;≤;5\nsecond;;-1;-1;-1;;-1;≥;-1\nthird;;;;1;1;2;>= 1\nTotal profit;1213";
    assert_eq!(problem(solver_sheet, &defaults()), expected);
    assert_eq!(total("4 6 7\n1 1 0 <= 1\n0 1 1 <= 1", &defaults()), 11.0);
    assert_eq!(
        total(
            ",a,b\ncost,4,6\ncopies,2,unlimited\nneed,1,1,>=,3",
            &defaults()
        ),
        14.0
    );
    assert_eq!(
        problem(MATRIX, &defaults().goal(Goal::Min)).goal(),
        Goal::Min
    );

    // A piece of the sample, the mistake that replaces it, and the line of the error.
    let faults = [
        ("first,1,1,", "first,1,-1,", 3),
        ("0,1,1,1,0,<=", "0,1,1,1,<=", 4),
        ("0,<=,1", "0,,1", 4),
        (">=", ">", 5),
        (">=,1", ">=,1,<=,2", 5),
        ("<=,2", "<=,2,5", 3),
    ];
    for (right, wrong, line) in faults {
        assert_eq!(
            error(MATRIX.replace(right, wrong), &defaults()).line(),
            Some(line),
            "{wrong}"
        );
    }
}

#[test]
fn a_tableau_may_be_bare_unbalanced_or_an_assignment() {
    assert_eq!(
        total(
            "4,6.5,8,1200\n5,3,,800\n9,7,2.25,500\n900,1000,600",
            &defaults()
        ),
        9225.0
    );
    assert_eq!(
        total(
            format!("{TABLEAU}Total,918,1016.5,610.25,2500"),
            &defaults()
        ),
        9225.0
    );
    assert_eq!(
        total(
            ";1;2;Запасы\n1;1;5;10\n2;4;2;10\nПотребности;3;4",
            &defaults()
        ),
        11.0
    );
    assert_eq!(
        total(",a,b,supply\nA,1,5,2\nB,4,2,3\ndemand,30,40", &defaults()),
        8.0
    );
    assert_eq!(total(",x1,x2\nA,1,5\nB,4,9", &defaults()), 9.0);
    assert_eq!(
        total(",1,2\nA,1,5\nB,4,9", &defaults().goal(Goal::Max)),
        10.0
    );
    assert_eq!(
        total("1,5,2\n4,9,8", &defaults().layout(TableLayout::Tableau)),
        6.0
    );
    assert_eq!(
        error(
            TABLEAU.replace("demand,900,1000,600,", ""),
            &defaults().layout(TableLayout::Tableau)
        )
        .line(),
        Some(4)
    );
    assert_eq!(
        error(TABLEAU.replace("800", "80.5"), &defaults()).column(),
        Some(5)
    );
}

#[test]
fn the_selection_comes_back_in_the_users_columns_and_stays_text() {
    let file =
        "Title\nname;from;to;value;remark\n=1+1;1;2;-4,5;@x\n\"a;b\";1;1;7;ok,=2\nTotal;;;2,5\n";
    let reading = read(file.as_bytes(), &capacity_one()).unwrap();
    let written = reading.write_selection(&[0, 1]).unwrap();
    assert_eq!(
        written,
        "name;from;to;value;remark;chosen\n'=1+1;1;2;-4,5;'@x;0\n\"a;b\";1;1;7;ok,'=2;1\n"
    );
    let again = read(written.as_bytes(), &capacity_one()).unwrap();
    assert_eq!(again.problem, reading.problem);
    assert_eq!(again.write_selection(&[0, 1]).unwrap(), written);
    assert_eq!(
        write_selection(&reading.problem, &[0, 1]).unwrap(),
        "item,name,value,chosen\n1,'=1+1,-4.5,0\n2,a;b,7,1\n"
    );
    assert_eq!(reading.write_selection(&[1]).unwrap_err().path(), Some("x"));
}
