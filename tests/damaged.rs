//! Fuzz tests of the file readers, on randomly damaged samples of every format, and tests of their
//! size limits. A reader must give a problem or a clear error, and never panic.
#![cfg(feature = "files")]

#[path = "support/archives.rs"]
mod archives;
mod support;

use archives::{replace_in, unzip, zip};
use ladder_knapsack::{Code, Format, MOST_FILE_BYTES, ReadOptions, Role, TableLayout, read, write};
use std::io::{Cursor, Write};
use support::Random;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const WORKBOOK: &[u8] = include_bytes!("files/workbook.xlsx");
const ODS: &[u8] = include_bytes!("files/dressed.ods");
/// A workbook with two models for Excel's Solver, on the sheets Projects and Week.
const TWO_MODELS: &[u8] = include_bytes!("files/solver-two-models.xlsx");
const CALENDAR: &str = include_str!("files/calendar.ics");
/// What is spliced into files: separators, signs, odd characters, extreme numbers and keywords.
const FRAGMENTS: [&str; 37] = [
    "\n",
    "\r",
    "\"",
    ",",
    ";",
    "\t",
    " ",
    "-",
    "+",
    ".",
    ":",
    "=",
    "<=",
    "[",
    "]",
    "\\",
    "*",
    "0",
    "1",
    "e",
    "é",
    "−",
    "\u{feff}",
    "\0",
    "1e308",
    "99999999999999999999",
    "4294967295",
    "inf",
    "total",
    "24:00",
    "2026-07-01",
    "end",
    "(",
    ")",
    "$",
    "/*",
    "#REF!",
];

/// The number of damaged copies of a sample; the slower tests make a fraction of it. For a longer
/// search, run `ROUNDS=100000 cargo test --test damaged`.
fn rounds() -> usize {
    std::env::var("ROUNDS").map_or(400, |rounds| rounds.parse().unwrap())
}

/// The file with a few short stretches replaced, removed or doubled, or with its end cut off.
fn damage(file: &[u8], random: &mut Random) -> Vec<u8> {
    let mut file = file.to_vec();
    for _ in 0..random.int(1, 4) {
        let start = random.below(file.len() + 1);
        let max_length = random.pick(&[1, 2, 8, 60]);
        let end = file.len().min(start + random.below(max_length + 1));
        let patch = match random.below(12) {
            0 => vec![random.below(256) as u8],
            1 | 2 => Vec::new(),
            3 => file[start..end].repeat(2),
            4 => {
                file.truncate(start);
                continue;
            }
            _ => random.pick(&FRAGMENTS).into(),
        };
        file.splice(start..end, patch);
    }
    file
}

/// Reads a file and writes out its problem. Neither may panic, and any error must have a Russian
/// translation and not be an internal fault.
fn assert_survives(file: &[u8], options: &ReadOptions) {
    let outcome = std::panic::catch_unwind(|| {
        let reading = read(file, options)?;
        reading.write_selection(&vec![0; reading.problem.item_count()])?;
        write(&reading.problem, Format::Json)
    });
    match outcome {
        Ok(Ok(_)) => {}
        Ok(Err(error)) => assert!(
            error.code() != Code::Internal && error.text().ru != error.text().en,
            "{error}"
        ),
        Err(_) => panic!("a panic on:\n{}", String::from_utf8_lossy(file)),
    }
}

#[test]
fn damaged_text_files() {
    let defaults = ReadOptions::default;
    let samples = [
        ("files/bookings.csv", defaults().capacity(2)),
        ("files/nights.csv", defaults().capacity(2)),
        ("files/meetings.csv", defaults().capacity(2)),
        ("files/matrix.csv", defaults()),
        ("files/matrix.csv", defaults().layout(TableLayout::Tableau)),
        ("files/tableau.csv", defaults()),
        ("files/tableau.csv", defaults().layout(TableLayout::Matrix)),
        (
            "files/export.csv",
            defaults()
                .capacity(2)
                .column(Role::By, "Listing")
                .skip("Status=Cancelled"),
        ),
        ("files/rota.csv", defaults().capacity(2)),
        ("files/solver.csv", defaults()),
        ("files/blocks.csv", defaults()),
        ("files/calendar.ics", defaults().capacity(2)),
        (
            "files/repeating.ics",
            defaults().capacity(2).until("2027-06-30"),
        ),
        ("files/lp_solve.lp", defaults()),
        ("files/kplib.kp", defaults()),
        ("files/pisinger.csv", defaults()),
        ("files/mknap.txt", defaults()),
        ("files/temporal.txt", defaults()),
        ("files/glpk.lp", defaults()),
        ("files/gurobi.lp", defaults()),
        ("files/highs.mps", defaults()),
        ("files/glpk.mps", defaults()),
        ("cases/shifts.json", defaults()),
    ];
    let mut random = Random::new(1);
    for (name, options) in samples {
        let file = std::fs::read(format!("{}/tests/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let options = options.name(name);
        for _ in 0..rounds() {
            assert_survives(&damage(&file, &mut random), &options);
        }
    }
}

#[test]
fn damaged_workbooks() {
    let mut random = Random::new(2);
    let options = ReadOptions::default().capacity(2);
    let books = [
        (WORKBOOK, ["Bookings", "Meetings"]),
        (include_bytes!("files/dressed.xlsx"), ["Stays", "Solver"]),
        (ODS, ["Stays", "Shifts"]),
    ];
    for (book, sheets) in books {
        let intact_parts = unzip(book);
        for _ in 0..rounds() / 8 {
            assert_survives(&damage(book, &mut random), &options);
            // Damage to the archive is caught by its checksums, so the parts inside are damaged
            // too.
            let mut parts = intact_parts.clone();
            let (_, part) = &mut parts[random.below(intact_parts.len())];
            *part = damage(part, &mut random);
            assert_survives(&zip(&parts), &options.clone().sheet(random.pick(&sheets)));
        }
    }
}

/// Random bytes would mostly break the XML, so the damage is done inside formulas and names.
#[test]
fn damaged_solver_models() {
    let mut random = Random::new(4);
    let books: [(&[u8], &str); 3] = [
        (include_bytes!("files/solver-transport.xlsx"), "Plan"),
        (TWO_MODELS, "Projects"),
        (TWO_MODELS, "Week"),
    ];
    for (book, sheet) in books {
        let intact_parts = unzip(book);
        // Each piece of text between two tags, as the index of its part and its range of bytes
        // there.
        let mut texts = Vec::new();
        for (part, (_, xml)) in intact_parts.iter().enumerate() {
            let starts = (1..xml.len())
                .filter(|&position| xml[position - 1] == b'>' && xml[position] != b'<');
            for start in starts {
                let length = xml[start..]
                    .iter()
                    .take_while(|&&byte| byte != b'<')
                    .count();
                texts.push((part, start..start + length));
            }
        }
        for _ in 0..rounds() / 2 {
            let (part, span) = texts[random.below(texts.len())].clone();
            let mut parts = intact_parts.clone();
            let xml = &mut parts[part].1;
            let damaged = damage(&xml[span.clone()], &mut random);
            xml.splice(span, damaged);
            assert_survives(&zip(&parts), &ReadOptions::default().sheet(sheet));
        }
    }
}

/// An xls file has no checksums, and its parts lie at fixed places, so bytes are changed where they
/// stand.
#[test]
fn damaged_xls() {
    let mut random = Random::new(3);
    for _ in 0..rounds() {
        let mut file = include_bytes!("files/dressed.xls").to_vec();
        for _ in 0..random.int(1, 4) {
            let position = random.below(file.len());
            let random_byte = random.below(256) as u8;
            file[position] = random.pick(&[0, 1, 255, random_byte]);
        }
        assert_survives(&file, &ReadOptions::default().capacity(2));
    }
}

#[test]
fn files_that_expand_past_the_size_limits_are_refused() {
    let code = |file: &[u8]| {
        read(file, &ReadOptions::default().capacity(1))
            .unwrap_err()
            .code()
    };
    // The sample has an empty cell that is repeated 1,024 times. With a value, every copy counts.
    let cell = "<table:table-cell table:number-columns-repeated=\"1024\"";
    let filled = replace_in(
        ODS,
        "content.xml",
        cell,
        &format!("{cell} office:value=\"1\""),
    );
    assert_eq!(code(&filled), Code::TooLarge);
    assert_eq!(code(&b"1,".repeat(10_000_001)), Code::TooLarge);
    assert_eq!(
        code(&[b"from,to\n", &b"1,2\n".repeat(5_000_001)[..]].concat()),
        Code::TooLarge
    );
    let nested = CALENDAR.replace("SUMMARY:Review", &"BEGIN:VALARM\n".repeat(100_000));
    assert_eq!(code(nested.as_bytes()), Code::Unreadable);
}

#[test]
fn a_far_cell_costs_no_more_than_a_near_one() {
    let far_row = "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row></sheetData>";
    let file = replace_in(WORKBOOK, "sheet2.xml", "</sheetData>", far_row);
    let reading = read(&file, &ReadOptions::default().capacity(2)).unwrap();
    assert_eq!(reading.problem.item_count(), 8);
}

#[test]
fn the_size_cap_holds_for_files_and_for_what_they_inflate_to() {
    let too_large =
        |file: &[u8]| read(file, &ReadOptions::default()).unwrap_err().code() == Code::TooLarge;
    assert!(too_large(&vec![0; MOST_FILE_BYTES + 1]));

    // This archive is small, but its parts together inflate to just over the limit.
    const PARTS: usize = 201;
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file("0", SimpleFileOptions::default())
        .unwrap();
    archive
        .write_all(&vec![0; MOST_FILE_BYTES / (PARTS - 1)])
        .unwrap();
    for number in 1..PARTS {
        archive.deep_copy_file("0", &number.to_string()).unwrap();
    }
    assert!(too_large(&archive.finish().unwrap().into_inner()));
}
