//! Reads the problem format from a tree of values: JSON text, or JavaScript objects.
//!
//! A *fault* is the text of what is wrong, before the place of the error is put in front of it.

use super::builder::check_entries;
use super::entry::Place;
use super::{Builder, Error, Goal, Item, Limit, Period, Problem, Result, Text, excerpt, text};
use std::ops::Range;

/// A value of the tree.
pub(crate) trait Node: Sized {
    type List: List<Node = Self>;

    fn view(&self) -> View<Self>;
}

/// What kind of value a node is, with its contents.
pub(crate) enum View<N: Node> {
    /// `null` or `undefined`.
    Absent,
    Flag(bool),
    Number(f64),
    Text(String),
    List(N::List),
    Object(Vec<(String, N)>),
    /// Any value of another kind, or one that could not be parsed.
    Other,
}

/// A list in the tree. `numbers` and `table` are optional shortcuts that read many entries at once.
/// If they return `None`, each entry is read by `get`.
pub(crate) trait List {
    type Node;

    fn len(&self) -> usize;

    fn get(&self, index: usize) -> Self::Node;

    /// The whole list, if it holds only numbers.
    fn numbers(&self) -> Option<Vec<f64>> {
        None
    }

    /// A row of four numbers for each of `entries`: those under its `fields`, with NaN for an
    /// absent one. If `allows_bare_numbers` is set, an entry may be a plain number, which stands
    /// first in its row. The row of any other entry begins with −∞, which means that it must be
    /// read by `get`.
    fn table(
        &self,
        _entries: Range<usize>,
        _fields: [&str; 4],
        _allows_bare_numbers: bool,
    ) -> Option<Vec<f64>> {
        None
    }
}

/// How many of an object's fields are read: more than enough to find one that is unknown.
pub(crate) const MAX_FIELDS: usize = 64;
/// The names of a problem's fields. The next two lists are those of an item and of a limit.
const PROBLEM_FIELDS: [&str; 6] = ["version", "title", "goal", "cyclic", "items", "limits"];
const ITEM_FIELDS: [&str; 6] = ["value", "copies", "from", "to", "size", "name"];
const LIMIT_FIELDS: [&str; 8] = [
    "min", "max", "from", "to", "name", "items", "weights", "period",
];

/// How many entries are copied at once, and read between two calls of `should_continue`: a few
/// milliseconds' worth.
const BATCH_ENTRIES: usize = 1 << 16;

/// The problem, and whether its items or limits came as columns of arrays.
pub(crate) fn read<N: Node>(root: &N) -> Result<(Problem, bool)> {
    read_while(root, &mut || true)
}

/// As [`read`], but it gives up with an error once `should_continue` has said no. A small problem
/// is read without asking.
pub(crate) fn read_while<N: Node>(
    root: &N,
    should_continue: &mut dyn FnMut() -> bool,
) -> Result<(Problem, bool)> {
    let View::Object(members) = root.view() else {
        return Err(Error::invalid(not_a_problem()));
    };
    // A later version may have fields that this one lacks, so the version is checked first.
    if let Some((_, version)) = members.iter().find(|(name, _)| name == "version") {
        check_version(version.view())?;
    }
    let [_, title, goal, cyclic, items, limits] = fields(members, PROBLEM_FIELDS)
        .map_err(|(field, fault)| Error::invalid(sentence(fault)).at(field))?;
    let title =
        string(title).map_err(|fault| Error::invalid(sentence(fault("title"))).at("title"))?;
    let goal = match goal {
        View::Absent => Goal::Max,
        View::Text(goal) if goal == "max" => Goal::Max,
        View::Text(goal) if goal == "min" => Goal::Min,
        _ => {
            return Err(Error::invalid(wrong_goal()).at("goal"));
        }
    };
    let cyclic = match cyclic {
        View::Absent => false,
        View::Flag(cyclic) => cyclic,
        _ => {
            return Err(Error::invalid(wrong_cyclic()).at("cyclic"));
        }
    };
    let items = Entries::new(items, "items", ITEM_FIELDS)?;
    let limits = Entries::new(limits, "limits", LIMIT_FIELDS)?;
    let mut builder = Builder::sized(items.len(), limits.len())?.cyclic(cyclic);
    let mut left_in_batch = BATCH_ENTRIES;
    // Counts entries as they are read, and asks `should_continue` after each batch.
    let mut count_work = |work: usize| {
        left_in_batch = match left_in_batch.checked_sub(work) {
            Some(left_in_batch) => left_in_batch,
            None if should_continue() => BATCH_ENTRIES,
            None => return Err(Error::internal("a reading that was stopped")),
        };
        Ok(())
    };
    items.visit(Place::Item, |entry, place| {
        count_work(1)?;
        builder.item(item(entry, place)?)
    })?;
    limits.visit(Place::Limit, |entry, place| {
        let limit = limit(entry, place)?;
        count_work(1 + limit.items.as_ref().map_or(0, Vec::len))?;
        builder.limit(limit)
    })?;
    let problem = Problem {
        title,
        ..builder.finish(goal)?
    };
    Ok((problem, items.are_columns() || limits.are_columns()))
}

fn check_version<N: Node>(version: View<N>) -> Result<()> {
    if matches!(version, View::Absent | View::Number(1.0)) {
        return Ok(());
    }
    let text = text!(
        "This release reads version 1 of the problem format. Set “version” to 1, or use a newer \
         release.",
        "Этот выпуск читает версию 1 формата задачи. Укажите в «version» 1 или обновите программу."
    );
    Err(Error::invalid(text).at("version"))
}

/// The items or the limits, in either form. Each entry has `K` fields, of which the first four are
/// numbers.
struct Entries<N: Node, const K: usize> {
    /// The name of the list in errors: `items` or `limits`.
    list: &'static str,
    /// The names of an entry's fields.
    names: [&'static str; K],
    form: Form<N, K>,
}

enum Form<N: Node, const K: usize> {
    /// A list with an object for each entry.
    Objects(N::List),
    /// An object with a list for each field.
    Columns([Option<N::List>; K]),
}

/// One item or limit, as it was read.
enum Entry<N: Node, const K: usize> {
    /// Its first four fields, where it has no others. These come from a bulk reading, which is
    /// quicker.
    Numbers([Option<f64>; 4]),
    /// All its fields, in the order of their names.
    Fields([View<N>; K]),
}

impl<N: Node, const K: usize> Entries<N, K> {
    fn new(view: View<N>, list: &'static str, names: [&'static str; K]) -> Result<Self> {
        let form = match view {
            View::List(entries) => Form::Objects(entries),
            View::Object(members) => Form::Columns(Self::columns(members, list, names)?),
            _ => {
                return Err(Error::invalid(not_a_list(list)).at(list));
            }
        };
        Ok(Self { list, names, form })
    }

    fn columns(
        members: Vec<(String, N)>,
        list: &str,
        names: [&str; K],
    ) -> Result<[Option<N::List>; K]> {
        let error =
            |field: &str, fault| Error::invalid(sentence(fault)).at(format!("{list}.{field}"));
        let views = fields(members, names).map_err(|(field, fault)| error(&field, fault))?;
        let mut columns = [const { None }; K];
        let mut length = None;
        for (k, view) in views.into_iter().enumerate() {
            columns[k] = match view {
                View::Absent => None,
                View::List(column) if length.is_none_or(|length| length == column.len()) => {
                    length = Some(column.len());
                    Some(column)
                }
                _ => {
                    return Err(error(names[k], uneven_column(list, names[k])));
                }
            };
        }
        Ok(columns)
    }

    fn are_columns(&self) -> bool {
        matches!(self.form, Form::Columns(_))
    }

    fn len(&self) -> usize {
        match &self.form {
            Form::Objects(entries) => entries.len(),
            Form::Columns(columns) => columns.iter().flatten().next().map_or(0, List::len),
        }
    }

    /// Passes each entry to `visitor`, with its place for errors.
    fn visit(
        &self,
        place: fn(usize) -> Place,
        mut visitor: impl FnMut(Entry<N, K>, Place) -> Result<()>,
    ) -> Result<()> {
        match &self.form {
            Form::Objects(entries) => {
                let allows_bare_numbers = matches!(place(0), Place::Item(_));
                let mut table = Vec::new();
                for index in 0..entries.len() {
                    if index % BATCH_ENTRIES == 0 {
                        let batch = index..entries.len().min(index + BATCH_ENTRIES);
                        table = entries
                            .table(
                                batch,
                                std::array::from_fn(|k| self.names[k]),
                                allows_bare_numbers,
                            )
                            .unwrap_or_default();
                    }
                    let (rows, _) = table.as_chunks::<4>();
                    let is_read_in_bulk = |row: &&[f64; 4]| row[0] != f64::NEG_INFINITY;
                    let entry = match rows.get(index % BATCH_ENTRIES).filter(is_read_in_bulk) {
                        Some(row) => Entry::Numbers(
                            row.map(|number| Some(number).filter(|number| !number.is_nan())),
                        ),
                        None => self.object(entries.get(index).view(), place(index))?,
                    };
                    visitor(entry, place(index))?;
                }
                Ok(())
            }
            Form::Columns(columns) => {
                let numbers: [_; K] =
                    std::array::from_fn(|k| columns[k].as_ref().and_then(List::numbers));
                let are_all_numbers =
                    (0..K).all(|k| columns[k].is_none() || k < 4 && numbers[k].is_some());
                let cell = |k: usize, index: usize| match (&numbers[k], &columns[k]) {
                    (Some(numbers), _) => View::Number(numbers[index]),
                    (_, Some(column)) => column.get(index).view(),
                    (_, None) => View::Absent,
                };
                for index in 0..self.len() {
                    let entry = if are_all_numbers {
                        Entry::Numbers(std::array::from_fn(|k| {
                            numbers[k].as_ref().map(|numbers| numbers[index])
                        }))
                    } else {
                        Entry::Fields(std::array::from_fn(|k| cell(k, index)))
                    };
                    visitor(entry, place(index))?;
                }
                Ok(())
            }
        }
    }

    /// Reads one entry of a list: an object or, for an item, a plain number that is its value.
    fn object(&self, view: View<N>, place: Place) -> Result<Entry<N, K>> {
        match (view, place) {
            (View::Number(value), Place::Item(_)) => {
                Ok(Entry::Numbers([Some(value), None, None, None]))
            }
            (View::Object(members), _) => fields(members, self.names)
                .map(Entry::Fields)
                .map_err(|(field, fault)| place.error(&field, fault)),
            (_, Place::Item(_)) => Err(place.error("", not_an_item())),
            (_, Place::Limit(_)) => Err(place.error("", not_a_limit(self.list))),
        }
    }
}

#[inline]
fn item<N: Node>(entry: Entry<N, 6>, place: Place) -> Result<Item> {
    let (value, copies, from, to, size, name) = match entry {
        Entry::Numbers([value, copies, from, to]) => {
            (value, copies.or(Some(1.0)), from, to, None, None)
        }
        Entry::Fields([value, copies, from, to, size, name]) => {
            let copies = match copies {
                View::Absent => Some(1.0),
                View::Number(copies) => Some(copies),
                View::Text(word) if word == "unlimited" => None,
                _ => {
                    return Err(place.error("copies", wrong_copies()));
                }
            };
            let from = number(from, place, "from")?;
            let to = number(to, place, "to")?;
            (
                number(value, place, "value")?,
                copies,
                from,
                to,
                number(size, place, "size")?,
                name_of(name, place)?,
            )
        }
    };
    let value = value.ok_or_else(|| {
        place.error(
            "value",
            text!("give it a value.", "задайте ценность («value»)."),
        )
    })?;
    Ok(Item {
        value,
        name,
        copies,
        size,
        from,
        to,
    })
}

#[inline]
fn limit<N: Node>(entry: Entry<N, 8>, place: Place) -> Result<Limit> {
    match entry {
        Entry::Numbers([min, max, from, to]) => Ok(Limit {
            min,
            max,
            from,
            to,
            ..Limit::BLANK
        }),
        Entry::Fields([min, max, from, to, name, items, weights, period]) => Ok(Limit {
            name: name_of(name, place)?,
            min: number(min, place, "min")?,
            max: number(max, place, "max")?,
            from: number(from, place, "from")?,
            to: number(to, place, "to")?,
            items: number_list(items, place, "items")?,
            weights: number_list(weights, place, "weights")?,
            period: Period::read(period, place)?,
        }),
    }
}

fn number_list<N: Node>(view: View<N>, place: Place, field: &str) -> Result<Option<Vec<f64>>> {
    let fault = || {
        text!(
            "“{field}” must be a list of numbers.",
            "«{field}» должно быть списком чисел."
        )
    };
    let list = match view {
        View::Absent => return Ok(None),
        View::List(list) => list,
        _ => return Err(place.error(field, fault())),
    };
    check_entries(list.len() as u64)?;
    let entry = |k: usize| match list.get(k).view() {
        View::Number(number) => Ok(number),
        _ => Err(place.error(&format!("{field}[{k}]"), fault())),
    };
    list.numbers()
        .map_or_else(|| (0..list.len()).map(entry).collect(), Ok)
        .map(Some)
}

/// An object's values in the order of `names`; or the field that is unknown or repeated, and its
/// fault.
pub(crate) fn fields<N: Node, const K: usize>(
    members: Vec<(String, N)>,
    names: [&str; K],
) -> std::result::Result<[View<N>; K], (String, Text)> {
    let mut views = [const { View::Absent }; K];
    for (name, node) in members {
        let fault = match names.iter().position(|&known| known == name) {
            Some(k) if matches!(views[k], View::Absent) => {
                views[k] = node.view();
                continue;
            }
            Some(_) => {
                text!(
                    "the field “{name}” stands twice. Keep one.",
                    "поле «{name}» указано дважды. Оставьте одно."
                )
            }
            None => text!(
                "there is no field “{name}”. The fields are: {known}.",
                "поля «{name}» не бывает. Возможные поля: {known}.",
                name = excerpt(&name),
                known = names.join(", ")
            ),
        };
        return Err((name, fault));
    }
    Ok(views)
}

fn number<N: Node>(view: View<N>, place: Place, field: &str) -> Result<Option<f64>> {
    let fault = match view {
        View::Absent => return Ok(None),
        View::Number(number) => return Ok(Some(number)),
        View::Text(words) => text!(
            "“{field}” must be a number, not the text \"{words}\".",
            "«{field}» должно быть числом, а не текстом \"{words}\".",
            words = excerpt(&words)
        ),
        _ => text!(
            "“{field}” must be a number.",
            "«{field}» должно быть числом."
        ),
    };
    Err(place.error(field, fault))
}

/// Reads an optional text. The error is a function that makes the message from the field's name.
pub(super) fn string<N: Node>(
    view: View<N>,
) -> std::result::Result<Option<String>, fn(&str) -> Text> {
    match view {
        View::Absent => Ok(None),
        View::Text(words) => Ok(Some(words)),
        _ => Err(|field| {
            text!(
                "“{field}” must be text, in quotes.",
                "«{field}» должно быть текстом в кавычках."
            )
        }),
    }
}

fn name_of<N: Node>(view: View<N>, place: Place) -> Result<Option<String>> {
    string(view).map_err(|fault| place.error("name", fault("name")))
}

/// A fault as a sentence of its own, with a capital letter.
pub(crate) fn sentence(fault: Text) -> Text {
    let capital = |words: String| {
        let mut letters = words.chars();
        letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(letters)
            .collect()
    };
    Text {
        en: capital(fault.en),
        ru: capital(fault.ru),
    }
}

fn not_a_problem() -> Text {
    text!(
        "A problem must be an object with “items” and “limits”.",
        "Задача должна быть объектом с полями «items» и «limits»."
    )
}

fn wrong_goal() -> Text {
    text!(
        "The goal must be \"max\" or \"min\".",
        "Цель («goal») должна быть \"max\" или \"min\"."
    )
}

fn wrong_cyclic() -> Text {
    text!(
        "“cyclic” must be true or false.",
        "«cyclic» должно быть true или false."
    )
}

fn not_a_list(list: &str) -> Text {
    text!(
        "“{list}” must be a list (it may be empty), or an object of equally long \
         lists.",
        "«{list}» должно быть списком (можно пустым) или объектом из списков одной \
         длины."
    )
}

fn uneven_column(list: &str, field: &str) -> Text {
    text!(
        "“{list}.{field}” must be a list, as long as the other columns.",
        "«{list}.{field}» должно быть списком той же длины, что и остальные \
         столбцы."
    )
}

fn not_an_item() -> Text {
    text!(
        "it must be a number, or an object with a “value”.",
        "нужно число или объект с полем «value»."
    )
}

fn not_a_limit(list: &str) -> Text {
    text!(
        "each of “{list}” must be an object with a “min” or a “max”.",
        "каждый элемент «{list}» должен быть объектом с полем «min» или «max»."
    )
}

fn wrong_copies() -> Text {
    text!(
        "“copies” must be a whole number or \"unlimited\".",
        "«copies» должно быть целым числом или \"unlimited\"."
    )
}
