//! Round-trip tests of the table reader. Random problems are written as tables in many languages
//! and styles of dates, times and numbers. Each must be read back as the same problem, either at
//! once or after answers to the questions that the reader raises.
#![cfg(feature = "files")]

mod support;

use ladder_knapsack::{Answer, Column, Goal, Problem, ReadOptions, preview};
use serde_json::{Value, json};
use support::Random;

/// The number of random files in each test.
/// For a longer search, run `ROUNDS=100000 cargo test --test spellings`.
fn rounds() -> u64 {
    std::env::var("ROUNDS").map_or(400, |rounds| rounds.parse().unwrap())
}

/// Places in `Language::headings`.
const NAME_HEADING: usize = 0;
const NIGHTS_HEADING: usize = 3;
const TOTAL_HEADING: usize = 4;

const MINUTES_PER_DAY: i64 = 1440;

/// Spreads consecutive seeds far apart. It is 2^64 over the golden ratio.
const SEED_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The words of a table in one language. A heading is "" if the tests do not use it.
struct Language {
    /// The headings for stays: name, arrival, departure, nights, total price, nightly rate, number
    /// of rooms, room number and date of booking.
    headings: [&'static str; 9],
    /// The headings for meetings: start, end, date, minutes, start date, start time, end date and
    /// end time.
    time_headings: [&'static str; 8],
    /// June, July and August, as they are written in a date.
    months: [&'static str; 3],
    /// The label of a row of totals.
    total: &'static str,
}

#[rustfmt::skip]
const LANGUAGES: [Language; 8] = [
    Language {
        headings: ["Guest name", "Check-in", "Check-out", "# of nights", "Price (for all nights)", "Price per night", "No. of rooms", "Room no.", "Booked on"],
        time_headings: ["Start", "End", "Date", "Duration (min)", "Start Date", "Start Time", "End Date", "End Time"],
        months: ["June", "Jul", "August"], total: "Total",
    },
    Language {
        headings: ["ФИО", "Дата заезда", "Дата выезда", "Кол-во ночей", "Сумма", "Цена за сутки", "Кол-во номеров", "Номер комнаты", "Дата бронирования"],
        time_headings: ["Начало", "Конец", "Дата", "Минут", "Дата начала", "Время начала", "Дата окончания", "Время окончания"],
        months: ["июня", "июля", "авг."], total: "Итого",
    },
    Language {
        headings: ["Gastname", "Anreisedatum", "Abreise", "Nächte", "Gesamtpreis", "Preis/Nacht", "Anzahl Zimmer", "Zimmernummer", "Buchungsdatum"],
        time_headings: ["Von", "Bis", "Datum", "Dauer in Minuten", "Startdatum", "Startzeit", "Enddatum", "Endzeit"],
        months: ["Juni", "Juli", "Aug."], total: "Summe",
    },
    Language {
        headings: ["Huésped", "Fecha de entrada", "Fecha de salida", "Noches", "Importe total", "Precio por noche", "Habitaciones", "Nº habitación", "Fecha de reserva"],
        time_headings: ["Inicio", "Fin", "Fecha", "Minutos", "Fecha de inicio", "Hora de inicio", "Fecha de fin", "Hora de fin"],
        months: ["de junio de", "de julio de", "de agosto de"], total: "Total",
    },
    Language {
        headings: ["Nom du client", "Date d'arrivée", "Départ", "Nombre de nuits", "Montant", "Prix par nuit", "Chambres", "N° de chambre", "Date de réservation"],
        time_headings: ["Début", "Fin", "Jour", "Durée (minutes)", "Date de début", "Heure de début", "Date de fin", "Heure de fin"],
        months: ["juin", "juil.", "août"], total: "Total",
    },
    Language {
        headings: ["Hóspede", "Chegada", "Saída", "Diárias", "Valor total", "Valor da diária", "Quartos", "Quarto", "Data da reserva"],
        time_headings: ["Início", "Término", "Data", "Minutos", "Data de início", "Hora de início", "Data de término", "Hora de término"],
        months: ["junho", "julho", "agosto"], total: "Soma",
    },
    Language {
        headings: ["Ospite", "Arrivo", "Partenza", "Notti", "Importo", "Prezzo a notte", "N. camere", "Camera", "Data prenotazione"],
        time_headings: ["Dalle", "Alle", "Data", "Durata (minuti)", "Data inizio", "Ora inizio", "Data fine", "Ora fine"],
        months: ["giugno", "luglio", "agosto"], total: "Totale",
    },
    // Finnish, which the reader does not know. Its tables have no lengths, rates or sizes.
    Language {
        headings: ["Vieras", "Tulo", "Lähtö", "", "Hinta", "", "", "Huone", "Varattu"],
        time_headings: ["Alkaa", "Päättyy", "Päivä", "", "Alkupäivä", "Alkuaika", "Loppupäivä", "Loppuaika"],
        months: ["June", "July", "August"], total: "Total",
    },
];

/// How one file spells things.
struct Style {
    language: &'static Language,
    /// Which of the formats in `Style::date` is used.
    dates: usize,
    /// Which of the formats in `Style::time` is used.
    times: usize,
    /// The thousands separator and the decimal mark.
    marks: (&'static str, &'static str),
    /// Whether whole amounts have two decimals too.
    always_cents: bool,
    /// The text before and after an amount of money.
    currency: (&'static str, &'static str),
}

impl Style {
    fn new(random: &mut Random) -> Self {
        Self {
            language: &LANGUAGES[random.below(LANGUAGES.len())],
            dates: random.below(10),
            times: random.below(6),
            marks: random.pick(&[
                ("", "."),
                ("", ","),
                (",", "."),
                (".", ","),
                ("\u{a0}", ","),
                ("'", "."),
            ]),
            always_cents: random.below(2) == 0,
            currency: random.pick(&[
                ("", ""),
                ("", ""),
                ("€", ""),
                ("", " руб."),
                ("PHP ", ""),
                ("", " zł"),
            ]),
        }
    }

    /// Writes a day, counted from 0 on 1 June 2027.
    fn date(&self, day: i64) -> String {
        let (m, d) = month_and_day(day);
        match self.dates {
            0 => format!("2027-{m:02}-{d:02}"),
            1 => format!("{d:02}.{m:02}.2027"),
            2 => format!("{m}/{d}/2027"),
            3 => format!("{d:02}/{m:02}/2027"),
            4 => format!("{d}/{m}/27"),
            5 => format!("2027{m:02}{d:02}"),
            6 => format!("{d:02}-{m:02}-27"),
            7 => format!("2027/{m}/{d}"),
            _ => format!("{d} {} 2027", self.language.months[m as usize - 6]),
        }
    }

    /// Writes the time of day of a moment, given in minutes from any midnight.
    fn time(&self, minutes: i64) -> String {
        let h = minutes / 60 % 24;
        let m = minutes % 60;
        match self.times {
            0 => format!("{h:02}:{m:02}"),
            1 => format!("{h:02}:{m:02}:00"),
            2 => format!(
                "{}:{m:02} {}",
                (h + 11) % 12 + 1,
                if h < 12 { "AM" } else { "PM" }
            ),
            3 => format!("{h}h{m:02}"),
            4 => format!("{h}.{m:02} Uhr"),
            _ => format!("{h:02}:{m:02} h"),
        }
    }

    fn number(&self, cents: i64) -> String {
        let (group, mark) = self.marks;
        let whole = cents / 100;
        let whole = if whole < 1000 {
            whole.to_string()
        } else {
            format!("{}{group}{:03}", whole / 1000, whole % 1000)
        };
        if self.always_cents || cents % 100 != 0 {
            format!("{whole}{mark}{:02}", cents % 100)
        } else {
            whole
        }
    }

    fn money(&self, cents: i64) -> String {
        let (prefix, suffix) = self.currency;
        format!("{}{}{}", prefix, self.number(cents), suffix)
    }

    /// The rows as a file, with a random delimiter, line end, title and encoding.
    fn save(&self, rows: &[Vec<String>], random: &mut Random) -> Vec<u8> {
        // Programs that separate cells by commas do not group digits with points.
        let (thousands_separator, _) = self.marks;
        let delimiter = random.pick(if thousands_separator == "." {
            &[";", "\t", "|"]
        } else {
            &[",", ";", "\t", "|"][..]
        });
        let quotes_all = random.below(4) == 0;
        let cell = |text: &String| {
            if quotes_all || text.contains(delimiter) {
                format!("\"{text}\"")
            } else {
                text.clone()
            }
        };
        let mut lines: Vec<String> = rows
            .iter()
            .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(delimiter))
            .collect();
        if random.below(3) == 0 {
            let title = random.pick(&["Report (30 min slots)", "Max Hotel", "Start of the season"]);
            lines.splice(
                0..0,
                [
                    format!("{title}{}", delimiter.repeat(rows[0].len() - 1)),
                    String::new(),
                ],
            );
        }
        let text = lines.join(random.pick(&["\n", "\r\n"]));
        match random.below(4) {
            0 => format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
            1 => format!("\u{feff}{text}\n").into_bytes(),
            _ => text.into_bytes(),
        }
    }
}

/// The month and the day of the month, for a day counted from 0 on 1 June.
fn month_and_day(day: i64) -> (i64, i64) {
    match day {
        ..30 => (6, day + 1),
        30..61 => (7, day - 29),
        _ => (8, day - 60),
    }
}

fn iso_date(day: i64) -> String {
    let (month, day) = month_and_day(day);
    format!("2027-{month:02}-{day:02}")
}

fn random_cents(random: &mut Random) -> i64 {
    random.int(1, 3000) * 100 + random.pick(&[0, 0, 50, 5, 99])
}

/// The options with one answer to the reader's question applied.
fn with_answer(options: ReadOptions, answer: &Answer) -> ReadOptions {
    let value = answer.values[0].as_str();
    match (
        answer.option.as_str(),
        answer.option.strip_prefix("columns."),
    ) {
        (_, Some(role)) => options.column(
            role.parse().unwrap(),
            if value == "none" {
                Column::None
            } else {
                value.into()
            },
        ),
        ("dates", _) => options.dates(value.parse().unwrap()),
        ("decimal", _) => options.decimal(value.parse().unwrap()),
        ("layout", _) => options.layout(value.parse().unwrap()),
        ("periods", _) => options.periods(value.parse().unwrap()),
        ("goal", _) => options.goal(if value == "max" { Goal::Max } else { Goal::Min }),
        (option, _) => panic!("{option} was not expected"),
    }
}

/// How many questions it takes to come to the expected problem; `None` if no answers lead there.
fn count_questions(
    file: &[u8],
    options: ReadOptions,
    is_expected: &dyn Fn(&Problem) -> bool,
) -> Option<usize> {
    match preview(file, &options) {
        (_, Ok(reading)) => is_expected(&reading.problem).then_some(0),
        (file_preview, Err(_)) => file_preview
            .answers
            .iter()
            .find_map(|answer| {
                count_questions(file, with_answer(options.clone(), answer), is_expected)
            })
            .map(|more| more + 1),
    }
}

/// Reads back many random files. `write` makes a file and the expected summary of its problem, and
/// `summarise` makes that summary from the JSON of a problem. A reader that always asked would pass
/// too, so fewer than a quarter of the files may need a question.
fn assert_round_trips(
    options: &ReadOptions,
    write: fn(&mut Random) -> (Vec<u8>, Value),
    summarise: fn(&Value) -> Value,
) {
    let mut files_with_questions = 0;
    for seed in 0..rounds() {
        let (file, expected) = write(&mut Random::new(seed.wrapping_mul(SEED_MULTIPLIER)));
        let view = |problem: &Problem| summarise(&serde_json::to_value(problem).unwrap());
        let Some(count) =
            count_questions(&file, options.clone(), &|problem| view(problem) == expected)
        else {
            let read = preview(&file, options)
                .1
                .map(|reading| view(&reading.problem).to_string());
            panic!(
                "seed {seed}:\n{}\nis read as {read:?}\nnot as {expected}",
                String::from_utf8_lossy(&file).replace('\0', "")
            );
        };
        files_with_questions += u64::from(count > 0);
    }
    assert!(
        files_with_questions * 4 < rounds(),
        "{files_with_questions} files were asked about"
    );
}

/// Writes columns, each a heading and its cells, as a file, sometimes with a row of totals. The
/// columns are shuffled if the reader knows the language.
fn table_file(
    style: &Style,
    mut columns: Vec<(&str, Vec<String>)>,
    random: &mut Random,
) -> Vec<u8> {
    let is_known_language = !style.language.headings[NIGHTS_HEADING].is_empty();
    if is_known_language {
        random.shuffle(&mut columns);
    }
    let restyle = random.pick(&[str::to_owned, str::to_lowercase, |heading: &str| {
        heading.replace(' ', "_")
    }]);
    let mut rows = vec![
        columns
            .iter()
            .map(|(heading, _)| restyle(heading))
            .collect::<Vec<_>>(),
    ];
    rows.extend(
        (0..columns[0].1.len())
            .map(|j| columns.iter().map(|(_, cells)| cells[j].clone()).collect()),
    );
    if random.below(4) == 0 {
        let totals_cell = |heading| {
            if heading == style.language.headings[NAME_HEADING] {
                style.language.total
            } else if heading == style.language.headings[TOTAL_HEADING] {
                "99"
            } else {
                ""
            }
        };
        rows.push(
            columns
                .iter()
                .map(|&(heading, _)| totals_cell(heading).to_owned())
                .collect(),
        );
    }
    style.save(&rows, random)
}

/// Each item's value and size, and when its first limit starts and its last one ends.
fn summarise_requests(problem: &Value) -> Value {
    let limit_name = |item: &Value, end: &str| {
        item[end].as_u64().map_or("", |i| {
            problem["limits"][i as usize - 1]["name"]
                .as_str()
                .unwrap_or("")
        })
    };
    let view = |item: &Value| {
        let first = limit_name(item, "from");
        let last = limit_name(item, "to");
        // A limit named "2027-06-01 09:00–10:30" ends at "2027-06-01 10:30": the date is carried
        // over.
        let end = match last.split_once('–') {
            Some((start, end)) if end.len() < start.len() => {
                format!("{}{end}", &start[..start.len() - end.len()])
            }
            split => split.map_or(last, |(_, end)| end).to_owned(),
        };
        json!([
            item["value"].as_f64(),
            item["size"].as_u64().unwrap_or(1),
            first.split('–').next(),
            end
        ])
    };
    problem["items"]
        .as_array()
        .unwrap()
        .iter()
        .map(view)
        .collect()
}

#[test]
fn stays_are_read_back() {
    let write = |random: &mut Random| {
        let style = Style::new(random);
        let [
            name,
            arrival,
            departure,
            nights,
            total,
            rate,
            rooms,
            room,
            booked,
        ] = style.language.headings;
        let [by_nights, by_rate, has_sizes] =
            [(); 3].map(|()| !nights.is_empty() && random.below(2) == 0);
        let first_day = random.int(10, 60);
        // A stay is its day of arrival, its nights, its price in cents and its number of rooms.
        let stay = |random: &mut Random| {
            [
                first_day + random.int(0, 12),
                random.int(1, 9),
                random_cents(random),
                if has_sizes { random.int(1, 3) } else { 1 },
            ]
        };
        let stays: Vec<[i64; 4]> = (0..random.int(1, 8)).map(|_| stay(random)).collect();
        let column_of = |cell: &dyn Fn([i64; 4]) -> String| {
            stays.iter().map(|&stay| cell(stay)).collect::<Vec<_>>()
        };
        let mut columns = vec![(
            name,
            column_of(&|[day, ..]| {
                ["May", "Lee, Ann", "Total Ltd", "Nacht"][day as usize % 4].to_owned()
            }),
        )];
        if random.below(3) == 0 {
            columns.push((booked, column_of(&|[day, ..]| style.date(day % 10))));
        }
        columns.push((arrival, column_of(&|[day, ..]| style.date(day))));
        if by_nights {
            columns.push((nights, column_of(&|[_, length, ..]| length.to_string())));
        }
        if !by_nights || random.below(2) == 0 {
            columns.push((
                departure,
                column_of(&|[day, length, ..]| style.date(day + length)),
            ));
        }
        columns.push((
            if by_rate { rate } else { total },
            column_of(&|[_, _, cents, _]| style.money(cents)),
        ));
        if has_sizes {
            columns.push((rooms, column_of(&|[.., size]| size.to_string())));
        }
        if !nights.is_empty() && random.below(2) == 0 {
            columns.push((room, column_of(&|[day, ..]| format!("2.{}", day % 9 + 1))));
        }
        let expected = |&[day, length, cents, size]: &[i64; 4]| {
            json!([
                (cents * if by_rate { length * size } else { 1 }) as f64 / 100.0,
                size,
                iso_date(day),
                iso_date(day + length - 1)
            ])
        };
        (
            table_file(&style, columns, random),
            stays.iter().map(expected).collect(),
        )
    };
    assert_round_trips(
        &ReadOptions::default().capacity(3),
        write,
        summarise_requests,
    );
}

#[test]
fn meetings_are_read_back() {
    let write = |random: &mut Random| {
        let style = Style::new(random);
        let [
            start,
            end,
            date,
            minutes,
            start_date,
            start_time,
            end_date,
            end_time,
        ] = style.language.time_headings;
        let first_day = random.int(0, 80);
        // The latest start, in quarters of an hour. In the unknown language no meeting passes
        // midnight.
        let latest = if minutes.is_empty() { 70 } else { 95 };
        // A meeting is its start in minutes from 1 June, its length in minutes and its price in
        // cents.
        let meeting = |random: &mut Random| {
            [
                (first_day + random.int(0, 3)) * MINUTES_PER_DAY + 15 * random.int(24, latest),
                15 * random.int(1, 16),
                random_cents(random),
            ]
        };
        let meetings: Vec<[i64; 3]> = (0..random.int(1, 8)).map(|_| meeting(random)).collect();
        let column_of = |cell: &dyn Fn(i64, i64) -> String| {
            meetings
                .iter()
                .map(|&[from, length, _]| cell(from, from + length))
                .collect::<Vec<_>>()
        };
        let day = |minute| style.date(minute / MINUTES_PER_DAY);
        let time = |minute| style.time(minute);
        let mut columns = vec![(
            style.language.headings[NAME_HEADING],
            column_of(&|from, _| format!("Talk {from}")),
        )];
        let start_days = column_of(&|from, _| day(from));
        columns.extend(match random.below(5) {
            0 => vec![
                (
                    start,
                    column_of(&|from, _| format!("{} {}", day(from), time(from))),
                ),
                (end, column_of(&|_, to| format!("{} {}", day(to), time(to)))),
            ],
            1 => vec![
                (start_date, start_days),
                (start_time, column_of(&|from, _| time(from))),
                (end_date, column_of(&|_, to| day(to))),
                (end_time, column_of(&|_, to| time(to))),
            ],
            2 if !minutes.is_empty() => {
                vec![
                    (date, start_days),
                    (start, column_of(&|from, _| time(from))),
                    (minutes, column_of(&|from, to| (to - from).to_string())),
                ]
            }
            3 => vec![
                (date, start_days),
                (
                    "Slot",
                    column_of(&|from, to| format!("{}-{}", time(from), time(to))),
                ),
            ],
            _ => vec![
                (date, start_days),
                (start, column_of(&|from, _| time(from))),
                (end, column_of(&|_, to| time(to))),
            ],
        });
        columns.push((
            style.language.headings[TOTAL_HEADING],
            meetings
                .iter()
                .map(|&[.., cents]| style.money(cents))
                .collect(),
        ));
        let name = |minute: i64| {
            format!(
                "{} {:02}:{:02}",
                iso_date(minute / MINUTES_PER_DAY),
                minute / 60 % 24,
                minute % 60
            )
        };
        let expected = |&[from, length, cents]: &[i64; 3]| {
            json!([cents as f64 / 100.0, 1, name(from), name(from + length)])
        };
        (
            table_file(&style, columns, random),
            meetings.iter().map(expected).collect(),
        )
    };
    assert_round_trips(
        &ReadOptions::default().capacity(3),
        write,
        summarise_requests,
    );
}

/// The goal, the values, and each limit's items, weights, min and max.
fn summarise_matrix(problem: &Value) -> Value {
    let limit = |limit: &Value| {
        let range =
            || (limit["from"].as_u64().unwrap_or(1)..=limit["to"].as_u64().unwrap_or(0)).collect();
        json!([
            limit.get("items").cloned().unwrap_or_else(range),
            limit["weights"],
            limit["min"].as_u64().unwrap_or(0),
            limit["max"]
        ])
    };
    let values = problem["items"]
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_f64().or(item["value"].as_f64()));
    json!([
        problem["goal"],
        values.collect::<Value>(),
        problem["limits"]
            .as_array()
            .unwrap()
            .iter()
            .map(limit)
            .collect::<Value>()
    ])
}

#[test]
fn matrices_are_read_back() {
    let write = |random: &mut Random| {
        let style = Style::new(random);
        let items = 2 + random.below(5);
        let is_min = random.below(2) == 0;
        let values: Vec<i64> = (0..items).map(|_| random_cents(random)).collect();
        let selection: Vec<i64> = (0..items).map(|_| random.int(0, 1)).collect();
        // A sheet made for a spreadsheet's solver also has a row for the selection and a column of
        // sums.
        let has_sums = random.below(2) == 0;
        let numbered = random.below(3) == 0;
        let zero_text = random.pick(&["0", "", "-"]);
        let one_text = random.pick(&["1", "x"]);
        let row = |label: &str, cells: Vec<String>, sum: String, sign_and_side: [String; 2]| {
            [label.to_owned()]
                .into_iter()
                .chain(cells)
                .chain(has_sums.then_some(sum))
                .chain(sign_and_side)
                .collect::<Vec<_>>()
        };
        let sum = |cells: &[i64]| {
            cells
                .iter()
                .zip(&selection)
                .map(|(cell, x)| cell * x)
                .sum::<i64>()
        };
        let heading = random.pick(&["Used", "On duty", "Summe", "Ist"]).to_owned();
        let label = random.pick(if is_min {
            &["cost", "Kosten", "Minimise", "затраты"]
        } else {
            &["profit", "Gewinn", "max", "valeur"]
        });
        let mut table = vec![
            row(
                "",
                (1..=items).map(|j| format!("item {j}")).collect(),
                heading,
                Default::default(),
            ),
            row(
                label,
                values.iter().map(|&value| style.money(value)).collect(),
                random.pick(&["", &style.money(sum(&values))]).to_owned(),
                Default::default(),
            ),
        ];
        if has_sums {
            let label = random.pick(&["Decision", "Auswahl", "How many"]);
            table.insert(
                1 + random.below(2),
                row(
                    label,
                    selection.iter().map(i64::to_string).collect(),
                    String::new(),
                    Default::default(),
                ),
            );
        }
        let mut limits = Vec::new();
        for i in 1..=random.int(1, 4) {
            let members = if i == 1 {
                (0..items).collect()
            } else {
                random.run(items)
            };
            // Two rows of the same items are joined into one limit.
            if limits.iter().any(|limit: &Value| {
                limit[0] == json!(members.iter().map(|j| j + 1).collect::<Vec<_>>())
            }) {
                continue;
            }
            let weighted = members.len() > 1 && random.below(4) == 0;
            let weights: Vec<i64> = (0..items)
                .map(|j| {
                    if !members.contains(&j) {
                        0
                    } else if weighted {
                        2 + j as i64
                    } else {
                        1
                    }
                })
                .collect();
            let right_side = random.int(1, members.len() as i64);
            let is_at_least = if i == 1 { is_min } else { random.below(2) == 0 };
            let weight_text = |&weight: &i64| {
                [zero_text, one_text]
                    .get(weight as usize)
                    .map_or(weight.to_string(), |&text| text.to_owned())
            };
            let sign = random
                .pick(if is_at_least {
                    &[">=", "≥"]
                } else {
                    &["<=", "≤"]
                })
                .to_owned();
            let label = if numbered {
                i.to_string()
            } else {
                format!("limit {i}")
            };
            table.push(row(
                &label,
                weights.iter().map(weight_text).collect(),
                sum(&weights).to_string(),
                [sign, right_side.to_string()],
            ));
            let listed_weights =
                weighted.then(|| members.iter().map(|&j| weights[j]).collect::<Vec<_>>());
            limits.push(json!([
                members.iter().map(|j| j + 1).collect::<Vec<_>>(),
                listed_weights,
                if is_at_least { right_side } else { 0 },
                (!is_at_least).then_some(right_side)
            ]));
        }
        let values: Vec<f64> = values.iter().map(|&cents| cents as f64 / 100.0).collect();
        (
            style.save(&table, random),
            json!([if is_min { "min" } else { "max" }, values, limits]),
        )
    };
    assert_round_trips(&ReadOptions::default(), write, summarise_matrix);
}

#[test]
fn tableaux_are_read_back() {
    let write = |random: &mut Random| {
        let style = Style::new(random);
        let suppliers = 2 + random.below(3);
        let consumers = 2 + random.below(3);
        let numbered = random.below(3) == 0;
        let [supply, demand] = random.pick(&[
            ["supply", "demand"],
            ["Запасы", "Потребности"],
            ["Angebot", "Bedarf"],
            ["Offre", "Demande"],
            ["", ""],
        ]);
        // The supplies, and then the demands. The limits have the same order.
        let amounts: Vec<i64> = (0..suppliers + consumers)
            .map(|_| random.int(1, 1500))
            .collect();
        let name = |letter: char, k: usize| {
            if numbered && !supply.is_empty() {
                (k + 1).to_string()
            } else {
                format!("{letter} {}", k + 1)
            }
        };
        let mut table = vec![
            [String::new()]
                .into_iter()
                .chain((0..consumers).map(|k| name('T', k)))
                .chain([supply.to_owned()])
                .collect::<Vec<_>>(),
        ];
        let mut values = Vec::new();
        // The items of each limit, numbered from 1. An item is a route that is not forbidden.
        let mut routes = vec![Vec::new(); suppliers + consumers];
        let forbidden = random.pick(&["", "-", "M"]);
        for (i, &amount) in amounts[..suppliers].iter().enumerate() {
            let mut row = vec![name('F', i)];
            for k in 0..consumers {
                let cost = random_cents(random);
                let is_allowed = i == 0 || k == 0 || random.below(4) > 0;
                if is_allowed {
                    row.push(style.money(cost));
                    values.push(cost as f64 / 100.0);
                    routes[i].push(values.len());
                    routes[suppliers + k].push(values.len());
                } else {
                    row.push(forbidden.to_owned());
                }
            }
            table.push(
                row.into_iter()
                    .chain([style.number(100 * amount)])
                    .collect(),
            );
        }
        table.push(
            [demand.to_owned()]
                .into_iter()
                .chain(
                    amounts[suppliers..]
                        .iter()
                        .map(|&amount| style.number(100 * amount)),
                )
                .chain([String::new()])
                .collect(),
        );
        let excess_supply =
            amounts[..suppliers].iter().sum::<i64>() - amounts[suppliers..].iter().sum::<i64>();
        let limit = |i: usize| {
            // The side with the greater total need not use all of its amounts.
            let has_excess = if i < suppliers {
                excess_supply > 0
            } else {
                excess_supply < 0
            };
            let min = if has_excess { 0 } else { amounts[i] };
            json!([routes[i], null, min, amounts[i]])
        };
        (
            style.save(&table, random),
            json!([
                "min",
                values,
                (0..suppliers + consumers).map(limit).collect::<Value>()
            ]),
        )
    };
    assert_round_trips(&ReadOptions::default(), write, summarise_matrix);
}
