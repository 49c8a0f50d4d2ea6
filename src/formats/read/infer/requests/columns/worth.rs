//! Finds the columns that say what a request is worth, how much of the capacity it takes, how often
//! it may be chosen, and what it is called.
//!
//! `Role::Value` is the worth of a whole request, and `Role::Rate` that of each of its periods. A
//! heading is *strict* if all its words fit one sense, and *loose* if it has unknown words too.

use super::contents::Kind;
use super::field::{Columns, Evidence, Field, Mapping, no_column};
use crate::formats::read::decision::Answer;
use crate::formats::read::findings::{ReadResult, Refusal};
use crate::formats::read::location::Location;
use crate::formats::read::options::Role;
use crate::formats::read::sheet::not_a_number;
use crate::formats::read::spec::columns::{ColumnSet, Joining};
use crate::formats::read::values::headings::lexicon::{
    COST, GUEST, ID, NUMBER, PEOPLE, PER, PERSON, QUANTITY, ROOM, ROOMS, STAY, TOTAL, WEIGHT,
};
use crate::formats::read::values::headings::{MONEY, Sense};
use crate::problem::{Text, text};
use std::collections::HashSet;

/// The smallest number under “rooms” that is taken as a room's own number, such as 101, and not as
/// a count of rooms.
const MIN_ROOM_NUMBER: f64 = 100.0;
/// The most columns that are offered as the value, beside any that is taken. The question that
/// `assign_value_by_contents` asks offers one more.
const OFFERED_VALUES: usize = 3;

/// Assigns the value, the size, the copies and the name by their headings.
pub fn assign_by_headings(columns: &mut Columns) -> ReadResult<()> {
    if columns.mapping_or_alternative(Role::Value).is_none() {
        let mapping = value_by_heading(columns)?;
        columns.mappings.extend(mapping);
    }
    for role in [Role::Size, Role::Copies, Role::Name] {
        if !columns.needs(role) {
            continue;
        }
        let fits = |field: &Field| match role {
            Role::Name => field.contents.filled_count > 0,
            _ => is_numeric(field),
        };
        let mut found = columns.candidates(&[role], fits);
        found.retain(|field| {
            !field.meaning.has_unknown_words && (role != Role::Size || is_size(field))
        });
        // Any column of names will do, so the user is not asked to choose between two.
        let best = match role {
            Role::Name => found.first().copied(),
            _ => columns.best_or_ask(&found, role)?,
        };
        let mapping = best.map(|field| mapping_of(field, role, Evidence::Heading));
        columns.mappings.extend(mapping);
    }
    multiply_unit_price(columns)
}

fn mapping_of(field: &Field, role: Role, evidence: Evidence) -> Mapping {
    Mapping::new(role, ColumnSet::single(field.column), evidence)
}

fn is_numeric(field: &Field) -> bool {
    field.contents.kind == Kind::Number
}

fn is_size(field: &Field) -> bool {
    let are_room_numbers = field.mentions(ROOMS) && field.contents.min >= MIN_ROOM_NUMBER;
    is_numeric(field) && !field.contents.is_money && !are_room_numbers
}

/// The column that is headed as a value or a rate.
fn value_by_heading(columns: &Columns) -> ReadResult<Option<Mapping>> {
    let mut found = columns.candidates(&[Role::Value, Role::Rate], is_numeric);
    if found.is_empty() && columns.needs(Role::Value) {
        return Ok(weight_as_value(columns));
    }
    found.retain(|field| !field.meaning.has_unknown_words || !columns.is_declined(Role::Value));
    // A column of words alone is never the value, whatever its heading. A column with a few numbers
    // among its words can be, and its other cells are refused when the problem is built.
    let is_words =
        |field: &Field| field.contents.kind == Kind::Text && !field.contents.has_numbers();
    let word_column = found.iter().copied().find(|field| is_words(field));
    found.retain(|field| !is_words(field));
    let Some(field) = columns.best_or_ask(&found, Role::Value)? else {
        return word_column.map_or(Ok(None), |word_column| {
            Err(ask_instead_of(word_column, columns))
        });
    };
    let name = field.name();
    let role = if field.meaning.is(Role::Rate) {
        Role::Rate
    } else {
        Role::Value
    };
    if field.meaning.may_be_value_or_rate && columns.mapping(Role::Start).is_some() {
        let answers = [Role::Value, Role::Rate].map(|role| columns.role_answer(field, role));
        return Err(Refusal::question(
            columns.location(field).error(whole_or_each(&name)),
            answers,
        ));
    }
    // Another column headed as a rate casts no doubt on the choice. One headed as a value does, so
    // it is offered as an alternative, unless its heading speaks of a cost.
    let rivals: Vec<Answer> = found[1..]
        .iter()
        .filter(|rival| rival.meaning.is(Role::Value) && !rival.mentions(COST))
        .take(OFFERED_VALUES)
        .map(|rival| columns.role_answer(rival, Role::Value))
        .collect();
    let is_cost = field.mentions(COST) && !field.mentions(TOTAL) && role == Role::Value;
    let evidence = if !rivals.is_empty() {
        Evidence::Convention(likeliest_value(&name), rivals)
    } else if field.meaning.has_unknown_words || is_cost {
        let answers = vec![columns.role_answer(field, Role::Rate), no_value_answer()];
        Evidence::Convention(taken_as_whole(&name), answers)
    } else {
        Evidence::Heading
    };
    Ok(Some(mapping_of(field, role, evidence)))
}

/// Takes a column headed “weight” as the value, as weighted interval scheduling uses the word. This
/// is for a table with no other value.
fn weight_as_value(columns: &Columns) -> Option<Mapping> {
    let mut unused = columns.unused();
    let weight = unused
        .find(|field| field.surely_means(Sense::Plays(Role::Size)) && field.mentions(WEIGHT))?;
    let statement = weight_is_value(weight);
    let evidence = Evidence::Convention(statement, vec![columns.role_answer(weight, Role::Size)]);
    Some(mapping_of(weight, Role::Value, evidence))
}

/// The question of which column holds the value, when the only column headed as a value holds
/// `words`.
fn ask_instead_of(words: &Field, columns: &Columns) -> Refusal {
    let mut cells = columns
        .sample
        .iter()
        .map(|row| row.get_merged(words.column));
    let cell = cells.find(|cell| !cell.is_blank()).unwrap_or_default();
    let numbers = possible_values(columns).into_iter().take(OFFERED_VALUES);
    let answers = numbers.map(|field| columns.role_answer(field, Role::Value));
    Refusal::question(not_a_number(cell), answers.chain([no_value_answer()]))
}

/// Multiplies a price for each room or each person by their number.
fn multiply_unit_price(columns: &mut Columns) -> ReadResult<()> {
    let Some(mapping) = columns
        .mapping_or_alternative(Role::Value)
        .filter(|mapping| !mapping.is_given())
    else {
        return Ok(());
    };
    let role = mapping.role;
    let price = &columns.fields[mapping.set.first()];
    let is_per_person = price.mentions(PERSON)
        || (price.mentions(PER) && price.mentions(GUEST) && !price.mentions(STAY));
    let is_per_room = !price.mentions(TOTAL)
        && (role == Role::Rate || (price.mentions(PER) && price.mentions(ROOM)));
    let factor = match columns.field(Role::Size) {
        _ if is_per_person => people_column(columns, price, role)?,
        Some(size) if is_per_room && size.mentions(ROOM | ROOMS) => size,
        _ => return Ok(()),
    };
    let statement = price_is_multiplied(price, factor);
    let unmultiplied = Answer {
        label: text!("It is for the whole request", "Это цена за всю заявку"),
        ..columns.role_answer(price, role)
    };
    let product = ColumnSet::new([price.column, factor.column], Joining::Product);
    let evidence = Evidence::Convention(statement, vec![unmultiplied]);
    columns.replace(role, Mapping::new(role, product, evidence));
    Ok(())
}

/// The column that counts the people for whom a price is paid. Unless there is exactly one, the
/// user is asked.
fn people_column<'c>(columns: &'c Columns, price: &Field, role: Role) -> ReadResult<&'c Field> {
    let counts_people = |field: &&Field| {
        field.surely_means(Sense::Count)
            && field.mentions(PEOPLE | QUANTITY)
            && field.contents.is_whole()
    };
    let people: Vec<&Field> = columns.fields.iter().filter(counts_people).collect();
    if let [only] = people[..] {
        return Ok(only);
    }
    let product = |people: &&Field| {
        let label = format!("{} × {}", price.name(), people.name());
        let key = format!(
            "{}*{}",
            columns.option_value(price),
            columns.option_value(people)
        );
        Answer::new(text!("{label}", "{label}"), format!("columns.{role}"), key)
    };
    let answers = people
        .iter()
        .map(product)
        .chain([columns.role_answer(price, role)]);
    Err(Refusal::question(
        columns
            .location(price)
            .error(no_count_of_people(&price.name())),
        answers,
    ))
}

/// The unused columns of numbers whose headings are not understood.
pub fn possible_values<'c>(columns: &'c Columns) -> Vec<&'c Field> {
    let is_unknown = |field: &Field| {
        !field.meaning.is_strict() && !field.meaning.is_irrelevant() && !field.mentions(ID | NUMBER)
    };
    columns
        .unused()
        .filter(|field| is_numeric(field) && is_unknown(field))
        .collect()
}

/// Whether the start or the end was found by its cells alone, under a heading that is not known.
fn has_unknown_headings(columns: &Columns) -> bool {
    let is_unheaded = |mapping: &Mapping| {
        matches!(mapping.evidence, Evidence::Contents(_))
            && !columns.fields[mapping.set.first()].meaning.is_strict()
    };
    [Role::Start, Role::End]
        .into_iter()
        .filter_map(|role| columns.mapping(role))
        .any(is_unheaded)
}

/// In a table whose headings are not known, takes the first column of words that all differ as the
/// names.
pub fn assign_name_by_contents(columns: &mut Columns) {
    if !columns.needs(Role::Name) || !has_unknown_headings(columns) {
        return;
    }
    let all_differ = |field: &&Field| {
        let mut seen = HashSet::new();
        let mut texts = columns
            .sample
            .iter()
            .map(|row| row.get_merged(field.column).text);
        field.contents.kind == Kind::Text && texts.all(|text| !text.is_empty() && seen.insert(text))
    };
    let evidence = Evidence::Contents(text!(
        "Its words differ in every row.",
        "Слова в нём не повторяются."
    ));
    let names = columns
        .unused()
        .filter(|field| field.meaning.sense.is_none())
        .find(all_differ);
    let mapping = names.map(|field| mapping_of(field, Role::Name, evidence));
    columns.mappings.extend(mapping);
}

/// Finds the value where no heading names one. A single column of money is taken as the value, and
/// of several the user is asked to choose. If the headings are in an unknown language, any column
/// of numbers is offered.
pub fn assign_value_by_contents(columns: &mut Columns) -> ReadResult<()> {
    if !columns.needs(Role::Value) || !columns.needs(Role::Rate) {
        return Ok(());
    }
    let are_headings_unknown = has_unknown_headings(columns);
    let numbers = possible_values(columns);
    let is_money = |field: &&Field| {
        field.contents.is_money || (are_headings_unknown && field.contents.has_decimals)
    };
    let money: Vec<&Field> = numbers.iter().copied().filter(is_money).collect();
    if let [field] = money[..] {
        let answers = vec![columns.role_answer(field, Role::Rate), no_value_answer()];
        let evidence = Evidence::Convention(seems_to_be_money(&field.name()), answers);
        let mapping = mapping_of(field, Role::Value, evidence);
        columns.mappings.push(mapping);
        return Ok(());
    }
    let may_be_money = |field: &&Field| {
        let hints_at_money = field.mentions(MONEY) && !field.meaning.is_strict();
        is_numeric(field) && (field.contents.is_money || hints_at_money)
    };
    let possible = if !money.is_empty() {
        money
    } else if are_headings_unknown && !numbers.is_empty() {
        numbers
    } else {
        columns.unused().filter(may_be_money).collect()
    };
    let Some(first) = possible.first() else {
        return Ok(());
    };
    let values = possible.iter().take(OFFERED_VALUES + 1);
    let rate = (possible.len() == 1).then(|| columns.role_answer(first, Role::Rate));
    let answers = values
        .map(|field| columns.role_answer(field, Role::Value))
        .chain(rate);
    let error = Location::line(columns.line()).error(may_be_the_value(&first.name()));
    Err(Refusal::question(error, answers.chain([no_value_answer()])))
}

fn no_value_answer() -> Answer {
    let label = text!(
        "Take as many requests as possible",
        "Выбрать как можно больше заявок"
    );
    no_column(Role::Value, label)
}

fn whole_or_each(name: &str) -> Text {
    text!(
        "“{name}” may be the value of the whole request or of each period. Say which.",
        "«{name}» может быть ценностью и всей заявки, и каждого периода. Укажите, что это."
    )
}

fn likeliest_value(name: &str) -> Text {
    text!(
        "Of the columns that could give the value, “{name}” is taken.",
        "Из столбцов, в которых может быть ценность, взят «{name}»."
    )
}

fn taken_as_whole(name: &str) -> Text {
    text!(
        "“{name}” is taken as what a whole request is worth.",
        "«{name}» считается ценностью всей заявки."
    )
}

fn no_count_of_people(name: &str) -> Text {
    text!(
        "“{name}” goes by the person, and no one column counts the people. Name the product, or \
         take it as it stands.",
        "«{name}» дано на человека, а единственного столбца с числом людей нет. Задайте \
         произведение или возьмите как есть."
    )
}

fn seems_to_be_money(name: &str) -> Text {
    text!(
        "“{name}” seems to hold money, and is taken as what a whole request is worth.",
        "В столбце «{name}», по-видимому, деньги, и он считается ценностью всей заявки."
    )
}

fn may_be_the_value(name: &str) -> Text {
    text!(
        "no heading says what a request is worth, but “{name}” may. Choose the column of values, or \
         none.",
        "ни один заголовок не называет ценность заявки, но ею может быть «{name}». Выберите столбец \
         с ценностью или откажитесь от него."
    )
}

fn weight_is_value(weight: &Field) -> Text {
    text!(
        "No other column holds a value, so “{name}” is taken as the value, not as a size.",
        "Другого столбца с ценностью нет, поэтому «{name}» считается ценностью, а не размером.",
        name = weight.name()
    )
}

fn price_is_multiplied(price: &Field, factor: &Field) -> Text {
    text!(
        "“{price}” is taken to be for one, and is multiplied by “{factor}”.",
        "«{price}» считается ценой за единицу и умножается на «{factor}».",
        price = price.name(),
        factor = factor.name()
    )
}
