//! Which row is the header, and which column plays which role.

use crate::formats::read::options::{Column, ReadOptions, Role, Unit};
use crate::formats::read::preview::{Heading, Preview, SHOWN_COLUMNS};
use crate::formats::read::sheet::{Cell, Grid, Moment, Row, is_among, is_number, mentions, words};
use crate::formats::read::spot::{Spot, unreadable};
use crate::problem::{Error, Result, excerpt, text};

/// A title and remarks may stand above the header, in this many rows.
const SEARCHED_ROWS: usize = 50;
/// A wider row is not searched for headings.
const SEARCHED_COLUMNS: usize = 1000;

/// Headings with their words joined. Of those that compete for one purpose, the earlier wins.
const HEADINGS: [(Role, &str); 16] = [
    (
        Role::Start,
        "arrival arrive arrives checkin заезд заезда прибытие прибытия приезд приезда заселение заселения въезд",
    ),
    (Role::Start, "start starts begin begins beginning pickup начало начала старт первый"),
    (Role::Start, "from first since с от"),
    (Role::End, "departure depart departs checkout выезд выезда отъезд отъезда убытие убытия выселение выселения"),
    (Role::Last, "last to through thru по последний последняя"),
    (Role::Length, "nights night roomnights ночей ночи ночь ночевок суток сутки"),
    (
        Role::Length,
        "duration length los stay days periods hours minutes mins длительность продолжительность срок дней дни периодов часов часы минут минуты",
    ),
    (Role::End, VAGUE_ENDS),
    (Role::Value, "value ценность"),
    (Role::Value, "total totalprice totalvalue totalrevenue totalamount totalcost revenue выручка итого сумма доход"),
    (Role::Value, "price amount profit income worth fee bid цена стоимость прибыль оплата"),
    (Role::Rate, "adr rate roomrate averagedailyrate тариф ставка"),
    (Role::Value, "cost weight score вес"),
    (
        Role::Name,
        "name fullname guest customer client title имя фио название наименование гость гостя клиент клиента заказчик фамилия",
    ),
    (
        Role::Name,
        "id booking reservation request order job task event label ref reference заявка заявки бронь брони бронирование заказ заказа код",
    ),
    (Role::Copies, "copies копий копии"),
];
/// These do not say whether their own period is held.
const VAGUE_ENDS: &str = "end ends finish until till return dropoff конец конца окончание окончания завершение до";
const DATES: &str = "date day дата день";
/// Words that may stand beside a heading's own.
const FILLERS: &str = "date time datetime dt at on of the no num number count period slot usd eur gbp rub \
                       дата время номер кол во количество число период в руб р";
const PERIOD_WORDS: [(Unit, &str); 3] = [
    (Unit::Minute, "min mins minute minutes мин минут*"),
    (Unit::Hour, "h hr hrs hour hours hourly ч час часа часов часы почасов*"),
    (Unit::Day, "adr day days daily night nights nightly день дня дней дни ноч* сут*"),
];
/// A length or a rate in one of these would be misread.
const OTHER_UNITS: &str =
    "sec secs second* week* month* year* annual* сек* недел* еженедел* мес месяц* ежемесяч* год года лет";
const FOR_EACH: &str = "per each daily nightly hourly за в";

/// The purposes, each served by at most one column: an end, a last period and a length all say when a request is over.
const PURPOSES: [&[Role]; 6] = [
    &[Role::Start],
    &[Role::End, Role::Last, Role::Length],
    &[Role::Value, Role::Rate],
    &[Role::Name],
    &[Role::Date],
    &[Role::Copies],
];

pub struct Mapping<'a> {
    /// Places among the grid's rows.
    pub header: Option<usize>,
    pub first_row: usize,
    pub width: usize,
    headings: Option<Row<'a>>,
    columns: Vec<(Role, usize)>,
    /// The end was found by a heading that does not say whether its own period is held.
    pub vague_end: bool,
}

impl<'a> Mapping<'a> {
    pub fn find(grid: &'a Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Self> {
        let (top, is_header) = top_row(grid, options).ok_or_else(no_table)?;
        let width = if is_header { grid.row(top).width() } else { grid.rows().map(Row::width).max().unwrap_or(0) };
        let mut mapping = Self {
            header: is_header.then_some(top),
            first_row: top + usize::from(is_header),
            width,
            headings: is_header.then(|| grid.row(top)),
            columns: Vec::new(),
            vague_end: false,
        };
        let assigned = mapping.assign(grid, options);
        preview.rows = grid.shown_from(mapping.first_row);
        let heading = |column| Heading { heading: excerpt(mapping.heading(column)), role: mapping.role(column) };
        preview.columns = (0..width.min(SHOWN_COLUMNS)).map(heading).collect();
        assigned?;
        mapping.check_complete(grid.row(top).line)?;
        preview.note(mapping.describe());
        Ok(mapping)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns.iter().find(|&&(known, _)| known == role).map(|&(_, column)| column)
    }

    pub fn cell<'r>(&self, row: Row<'r>, role: Role) -> Option<Cell<'r>> {
        self.column(role).map(|column| row.get(column))
    }

    /// The unit that the heading of a length or a rate names.
    pub fn unit(&self, role: Role) -> Option<Unit> {
        unit_in(self.heading(self.column(role)?))
    }

    /// Refuses a length or a rate whose unit does not fit the periods. Numbered periods fit any one unit.
    pub fn check_units(&self, numbered: bool) -> Result<()> {
        let heading = |role| self.cell(self.headings?, role);
        let (length, rate) = (heading(Role::Length), heading(Role::Rate));
        let is_other = |cell: &Cell| mentions(cell.text, OTHER_UNITS);
        let named = |cell: Option<Cell>| {
            cell.filter(|cell| is_other(cell) || unit_in(cell.text).is_some()).map(|cell| unit_in(cell.text))
        };
        let wrong = if numbered {
            rate.filter(|_| named(length).zip(named(rate)).is_some_and(|(one, other)| one != other))
        } else {
            length.into_iter().chain(rate).find(is_other)
        };
        wrong.map_or(Ok(()), |cell| Err(cell.error(text!(
            "names a unit that does not fit the periods. Give lengths and rates in days, hours or minutes, or with numbered periods in one unit.",
            "называет единицу, которая не подходит к периодам. Задайте длительность и тариф в сутках, часах или минутах, а при нумерованных периодах — в одной единице."
        ))))
    }

    pub fn heading(&self, column: usize) -> &'a str {
        self.headings.map_or("", |row| row.get(column).text)
    }

    fn role(&self, column: usize) -> Option<Role> {
        self.columns.iter().find(|&&(_, known)| known == column).map(|&(role, _)| role)
    }

    fn assign(&mut self, grid: &Grid, options: &ReadOptions) -> Result<()> {
        for (role, column) in &options.columns {
            let Some(column) = self.resolve(*role, column)? else { continue };
            let rivals = PURPOSES.iter().filter(|roles| roles.contains(role)).flat_map(|roles| roles.iter());
            if let Some(&rival) = rivals.into_iter().find(|&&rival| self.column(rival).is_some()) {
                let (role, rival) = (word(*role), word(rival));
                let text = text!(
                    "Give a column for “{role}” or for “{rival}”, not both.",
                    "Задайте столбец либо для «{role}», либо для «{rival}»."
                );
                return Err(Error::invalid(text).at(format!("columns.{role}")));
            }
            self.columns.push((*role, column));
        }
        let cells = self.headings.into_iter().flat_map(|row| row.cells().take(SEARCHED_COLUMNS));
        let mut found: Vec<_> = cells.filter_map(|cell| Some((meaning(cell.text)?, cell))).collect();
        found.retain(|&((_, role), _)| options.columns.iter().all(|&(given, _)| given != role));
        found.sort_by_key(|&((rank, _), _)| rank);
        for roles in PURPOSES {
            let mut able =
                found.iter().filter(|((_, role), cell)| roles.contains(role) && self.role(cell.column).is_none());
            let (Some(&((rank, role), cell)), next) = (able.next(), able.next()) else { continue };
            if roles.iter().any(|&role| self.column(role).is_some()) {
                continue;
            }
            if let Some((_, twin)) = next.filter(|((other, _), _)| *other == rank && role != Role::Name) {
                let fault = text!(
                    "and “{other}” could both be the {name}. Choose one of the two columns.",
                    "и «{other}» подходят на одну и ту же роль ({name}). Выберите один из этих столбцов.",
                    other = excerpt(twin.text),
                    name = word(role)
                );
                return Err(cell.error(fault).at(format!("columns.{}", word(role))));
            }
            self.vague_end |= HEADINGS.get(rank).is_some_and(|&(_, names)| names == VAGUE_ENDS);
            self.columns.push((role, cell.column));
        }
        self.settle_date(grid, options);
        Ok(())
    }

    /// A column headed “date” is the start if there is no other. Beside a start, it is of use only with times of day.
    fn settle_date(&mut self, grid: &Grid, options: &ReadOptions) {
        let Some(place) = self.columns.iter().position(|&(role, _)| role == Role::Date) else { return };
        let given = |role| options.columns.iter().any(|&(given, _)| given == role);
        let Some(start) = self.column(Role::Start) else {
            if !given(Role::Date) && !given(Role::Start) {
                self.columns[place].0 = Role::Start;
            }
            return;
        };
        let first = grid.rows().skip(self.first_row).find_map(|row| Moment::parse(row.get(start).text));
        // Whole numbers beside a date are hours or slots of that day, and must not be taken for one long day.
        if matches!(first, Some(Moment::Calendar { date: Some(_), .. })) && !given(Role::Date) {
            self.columns.remove(place);
        }
    }

    fn resolve(&self, role: Role, column: &Column) -> Result<Option<usize>> {
        let (found, asked) = match column {
            Column::None => return Ok(None),
            Column::Number(number) => (number.checked_sub(1).filter(|&column| column < self.width), number.to_string()),
            Column::Heading(heading) => (self.headings.and_then(|row| headed(row, heading)), excerpt(heading)),
        };
        found.map(Some).ok_or_else(|| {
            let text = text!(
                "There is no column “{asked}”. Give a heading of the table, or a number from 1 to {width}.",
                "Столбца «{asked}» нет. Укажите заголовок из таблицы или номер от 1 до {width}.",
                width = self.width
            );
            Error::invalid(text).at(format!("columns.{}", word(role)))
        })
    }

    fn check_complete(&self, line: usize) -> Result<()> {
        if self.column(Role::Start).is_none() {
            let fault = text!(
                "no column says when a request starts. Choose one, or head it “start” or “arrival”.",
                "не найден столбец с началом заявки. Выберите его или озаглавьте «начало» или «заезд»."
            );
            return Err(Spot::line(line).error(fault).at("columns.start"));
        }
        if PURPOSES[1].iter().all(|&role| self.column(role).is_none()) {
            let fault = text!(
                "no column says when a request ends or how long it is. Choose one, or head it “departure”, “last” or “nights”.",
                "не найден столбец с концом или длительностью заявки. Выберите его или озаглавьте «выезд», «по» или «ночей»."
            );
            return Err(Spot::line(line).error(fault).at("columns.end"));
        }
        Ok(())
    }

    /// Names the columns that play no part, since one of them may be what the user meant.
    fn describe(&self) -> Option<crate::Text> {
        const NAMED: usize = 12;
        let mut unused = self.headings?.cells().filter(|cell| self.role(cell.column).is_none());
        let names: Vec<String> = unused.by_ref().take(NAMED).map(|cell| excerpt(cell.text)).collect();
        let list = names.join(", ") + if unused.next().is_some() { "…" } else { "." };
        (!names.is_empty()).then(|| text!("Columns not used: {list}", "Не использованы столбцы: {list}"))
    }
}

pub fn unit_in(label: &str) -> Option<Unit> {
    PERIOD_WORDS.iter().find(|(_, list)| mentions(label, list)).map(|&(unit, _)| unit)
}

fn word(role: Role) -> String {
    format!("{role:?}").to_lowercase()
}

fn headed(row: Row, heading: &str) -> Option<usize> {
    let heading = heading.trim().to_lowercase();
    row.cells().find(|cell| cell.text.to_lowercase() == heading).map(|cell| cell.column)
}

/// A heading's rank among [`HEADINGS`], and its role.
fn meaning(heading: &str) -> Option<(usize, Role)> {
    heading.find(char::is_alphabetic)?;
    let look_up = |words: &[String]| {
        let joined = words.concat();
        HEADINGS.iter().position(|(_, names)| is_among(&joined, names)).map(|rank| (rank, HEADINGS[rank].0))
    };
    let without = |words: &[String], list: &str| -> Vec<String> {
        words.iter().filter(|word| !is_among(word, list)).cloned().collect()
    };
    // What follows a bracket or a comma is a unit or a remark.
    let all = words(heading.split(['(', '[', ',']).next()?);
    let own = without(&all, FILLERS);
    if own.is_empty() || matches!(&own[..], [word] if is_among(word, DATES)) {
        let date = matches!(&all[..], [word] if is_among(word, DATES));
        let time = matches!(&all[..], [word] if is_among(word, "time время"));
        return date.then_some((HEADINGS.len(), Role::Date)).or(time.then_some((HEADINGS.len(), Role::Start)));
    }
    let bare = PERIOD_WORDS.iter().fold(without(&own, FOR_EACH), |words, (_, list)| without(&words, list));
    let named =
        || bare.iter().all(|word| look_up(std::slice::from_ref(word)).is_some_and(|(_, role)| role == Role::Name));
    let name = || (bare.len() == 2 && named()).then(|| look_up(&bare[1..])).flatten();
    let length = || (own.concat() == "lengthstay").then(|| look_up(&own[..1])).flatten();
    let (rank, role) = look_up(&own).or_else(|| look_up(&bare)).or_else(name).or_else(length)?;
    // A price per night is a rate, and total nights are a length.
    let for_each = mentions(heading, FOR_EACH) || heading.contains('/');
    match (role, unit_in(heading)) {
        (Role::Value, Some(_)) if !for_each && mentions(heading, TOTAL_OF) => look_up(&["length".into()]),
        (Role::Value, Some(_)) => look_up(&["rate".into()]),
        _ => Some((rank, role)),
    }
}

const TOTAL_OF: &str = "total итого";

/// How many different roles these headings name.
pub fn known_headings<'a>(headings: impl Iterator<Item = &'a str>) -> usize {
    let roles = headings.take(SEARCHED_COLUMNS).filter_map(meaning).map(|(_, role)| 1_u32 << role as u32);
    roles.fold(0, |all, role| all | role).count_ones() as usize
}

fn known_in(row: Row) -> usize {
    known_headings(row.cells().map(|cell| cell.text))
}

pub fn has_start_and_end(grid: &Grid) -> bool {
    let has = |row: Row, roles: &[Role]| {
        row.cells().take(SEARCHED_COLUMNS).filter_map(|cell| meaning(cell.text)).any(|(_, role)| roles.contains(&role))
    };
    grid.rows().take(SEARCHED_ROWS).any(|row| has(row, &[Role::Start, Role::Date]) && has(row, PURPOSES[1]))
}

pub fn has_known_header(grid: &Grid) -> bool {
    grid.rows().take(SEARCHED_ROWS).any(|row| known_in(row) > 1)
}

/// The first row of the table proper, and whether it is a header.
fn top_row(grid: &Grid, options: &ReadOptions) -> Option<(usize, bool)> {
    let rows = || grid.rows().take(SEARCHED_ROWS).enumerate();
    let given = |row| {
        let named = |column: &Column| matches!(column, Column::Heading(heading) if headed(row, heading).is_some());
        options.columns.iter().filter(|(_, column)| named(column)).count()
    };
    let is_data = |row: Row| row.cells().any(|cell| is_number(cell.text) || Moment::parse(cell.text).is_some());
    let best = rows().map(|(place, row)| (known_in(row) + 2 * given(row), place)).rev().max_by_key(|&(score, _)| score);
    if let Some((2.., place)) = best {
        return Some((place, true));
    }
    // With no known headings, the header is the row of words above the first full row of data.
    let widest = rows().map(|(_, row)| row.cells().len()).max().filter(|&cells| cells > 1)?;
    let (first, _) = rows().find(|&(_, row)| is_data(row) && 2 * row.cells().len() > widest)?;
    let above = first.checked_sub(1).filter(|&place| grid.row(place).cells().len() > 1 && !is_data(grid.row(place)));
    Some(above.map_or((first, false), |place| (place, true)))
}

fn no_table() -> Error {
    unreadable(text!(
        "No table was found here. A table of requests has a header and a row for each request, with its start and its end or length.",
        "Таблица не найдена. В таблице заявок есть заголовок и по строке на заявку: с началом и с концом или длительностью."
    ))
}
