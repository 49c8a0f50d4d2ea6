//! Tests of the workbook that a booking plan is exported to: what its cells hold, and the backup
//! inside it, from which `Bookings::restore` brings the bookings back.

use super::named_rooms::{bookings, plan_and_report};
use calamine::{Data, Range, Reader, Xlsx};
use ladder_knapsack::formats::Bookings;
use ladder_knapsack::{
    Code, Column, Goal, Item, Language, Limit, Problem, ReadOptions, Role, Sheet, SheetFormat,
    SolveOptions, read, write, write_sheets,
};
use std::io::{Cursor, Read, Write};

/// Reads bookings whose rooms are only counted by a capacity, and have no names.
fn read_bookings(table: &str, options: ReadOptions) -> Bookings {
    Bookings::new(read(table.as_bytes(), &options).unwrap())
}

fn workbook(bookings: &Bookings) -> Vec<u8> {
    let (plan, report) = plan_and_report(bookings);
    let file = bookings.write(&plan, &report, SheetFormat::Xlsx, Language::English);
    file.unwrap()
}

fn sheet(bytes: &[u8], name: &str) -> Range<Data> {
    let mut book = Xlsx::new(Cursor::new(bytes)).unwrap();
    book.worksheet_range(name).unwrap()
}

fn text(words: &str) -> Data {
    Data::String(words.into())
}

#[test]
fn text_stays_text_and_numbers_stay_numbers() {
    let table = "guest,arrival,departure,total,tables,ref,floor\n\
        Ada,2026-07-01,2026-07-02,100.50,\"3,4\",4.10,2\n\
        Ben,2026-07-02,2026-07-03,90.25,\"11,12\",4.1,3\n";
    let requests = sheet(
        &workbook(&read_bookings(table, ReadOptions::default().capacity(1))),
        "Requests",
    );
    assert_eq!(
        requests[1][3..7],
        [
            Data::Float(100.5),
            text("3,4"),
            text("4.10"),
            Data::Float(2.0)
        ]
    );
    assert_eq!(requests[2][4..6], [text("11,12"), text("4.1")]);
}

#[test]
fn any_text_comes_back_from_a_workbook() {
    let cells = [
        "<a href=\"x\">&amp;",
        " padded ",
        "two\nlines",
        "_x0041_",
        "bell\u{7}",
        "1850-01-01",
    ];
    let rows = vec![vec!["heading".into()], cells.map(Into::into).to_vec()];
    let bytes = write_sheets(&[Sheet::new("Ann's <1>", rows)], SheetFormat::Xlsx).unwrap();
    assert_eq!(sheet(&bytes, "Ann's <1>")[1], cells.map(text));
    for name in ["", "a/b", &"x".repeat(32)] {
        let refusal = write_sheets(&[Sheet::new(name, Vec::new())], SheetFormat::Xlsx);
        assert_eq!(refusal.unwrap_err().code(), Code::Invalid);
    }
}

#[test]
fn the_gain_from_one_more_room_is_written_for_bookings_with_sizes() {
    let table = "guest,arrival,nights,rooms,price\nA,2026-07-01,1,2,50\nB,2026-07-01,1,1,30\n";
    let options = ReadOptions::default()
        .capacity(2)
        .column(Role::Size, Column::from("rooms"));
    assert_eq!(
        sheet(&workbook(&read_bookings(table, options)), "Periods")[1][4],
        Data::Float(30.0)
    );
}

#[test]
fn every_type_of_room_has_its_gain() {
    let mut table = "arrival,nights,price,type\n".to_owned();
    for kind in 1..=35 {
        table += &format!("2026-07-01,1,100,T{kind}\n2026-07-01,1,{kind},T{kind}\n");
    }
    let options = ReadOptions::default()
        .capacity(1)
        .column(Role::By, Column::from("type"));
    let hotel = read_bookings(&table, options);
    let plan = hotel.plan(SolveOptions::default()).unwrap();
    let added = hotel.added_rooms(&plan, SolveOptions::default()).unwrap();
    assert_eq!(added.len(), 35);
    for (kind, room) in (1..).zip(added) {
        assert_eq!(room.group, Some(format!("T{kind}")));
        assert_eq!(
            (room.total.gain, room.total.proved),
            (Some(f64::from(kind)), true)
        );
    }
}

#[test]
fn a_plan_too_long_for_a_workbook_is_refused_before_it_is_made() {
    let limits = vec![Limit::at_most(1); 1];
    // A sheet has 1,048,576 rows, so this many items leave no row for the headings.
    let problem = Problem::new(Goal::Max, vec![Item::new(1.0); 1_048_576], limits).unwrap();
    let json = write(&problem, ladder_knapsack::Format::Json).unwrap();
    let long = read_bookings(&json, ReadOptions::default());
    assert_eq!(
        long.check_fits(SheetFormat::Xlsx).unwrap_err().code(),
        Code::TooLarge
    );
    assert_eq!(long.check_fits(SheetFormat::Csv), Ok(()));
}

/// The workbook with some text of its first sheet replaced, as a spreadsheet would save it.
fn edited(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut copy = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let mut xml = String::new();
        part.read_to_string(&mut xml).unwrap();
        if name.ends_with("sheet1.xml") {
            assert!(xml.contains(old));
            xml = xml.replace(old, new);
        }
        copy.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        copy.write_all(xml.as_bytes()).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_restores_its_bookings_unless_its_cells_were_changed() {
    // The remark is longer than one cell of the backup, and has what XML must escape.
    let remark = "é <&> _x0041_ ".repeat(2000);
    let table = format!(
        "guest,arrival,nights,total,status,room,remark\n\
         A,2027-07-01,2,5,yes,2,{remark}.\nB,2027-07-01,2,77,no,,\nC,2027-07-02,1,9,no,,\n"
    );
    let mut hotel = bookings(&table, "room,closed\n1,\n2,\n3,2027-07-02\n");
    hotel.pins = hotel.pins.strike([3]);
    let bytes = workbook(&hotel);

    let restored = Bookings::restore(&bytes).unwrap().unwrap();
    assert_eq!(plan_and_report(&restored), plan_and_report(&hotel));
    assert_eq!(
        sheet(&workbook(&restored), "Requests")[1],
        sheet(&bytes, "Requests")[1]
    );

    let resaved = edited(&bytes, "<v>77</v>", "<v>77.0</v>");
    assert!(Bookings::restore(&resaved).unwrap().is_some());
    let changed = edited(&bytes, "<v>77</v>", "<v>78</v>");
    assert!(Bookings::restore(&changed).unwrap().is_none());
    assert!(Bookings::restore(table.as_bytes()).unwrap().is_none());
}
