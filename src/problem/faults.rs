//! The message for each fault that the builder finds in a problem. One that begins with a small
//! letter is printed after a prefix such as "Item 3: ". A limit's *sides* are its min and max.

use super::{MAX_ENTRIES, MAX_ITEMS, Text, text};

#[cold]
pub(super) fn range_and_list() -> Text {
    text!(
        "it has both a range and a list of items. Keep one.",
        "заданы и диапазон, и список предметов. Оставьте что-то одно."
    )
}

#[cold]
pub(super) fn rows_and_columns() -> Text {
    text!(
        "the items already have ranges of limits. Give the matrix by rows or by \
         columns, not both.",
        "у предметов уже есть диапазоны ограничений. Задайте матрицу либо по строкам, \
         либо по столбцам."
    )
}

#[cold]
pub(super) fn listed_twice(item: u32) -> Text {
    text!(
        "item {item} is listed twice. List it once.",
        "предмет {item} указан дважды. Оставьте его один раз."
    )
}

#[cold]
pub(super) fn too_many_copies() -> Text {
    text!(
        "The items' copies must add up to less than 2^53. Use fewer copies, or smaller \
         limits for unlimited items.",
        "Общее число копий должно быть меньше 2^53. Уменьшите число копий или границы \
         ограничений."
    )
}

#[cold]
pub(super) fn too_much_weight() -> Text {
    text!(
        "Sizes or weights times copies must add up to less than 2^53. Use a larger unit, \
         or fewer copies.",
        "Сумма размеров или весов, умноженных на число копий, должна быть меньше 2^53. \
         Укрупните единицу или уменьшите число копий."
    )
}

#[cold]
pub(super) fn no_such_limit(number: u32, limits: usize) -> Text {
    text!(
        "there is no limit {number}: the problem has {limits}.",
        "ограничения {number} нет: их всего {limits}."
    )
}

#[cold]
pub(super) fn no_sides() -> Text {
    text!(
        "give it a min, a max or both.",
        "задайте минимум, максимум или оба."
    )
}

#[cold]
pub(super) fn crossed_sides(min: i64, max: i64) -> Text {
    text!(
        "its min, {min}, is above its max, {max}. Lower the one or raise the other.",
        "минимум {min} больше максимума {max}. Уменьшите первый или увеличьте второй."
    )
}

#[cold]
pub(super) fn backward_range(from: u32, to: u32) -> Text {
    text!(
        "the range runs backwards, from {from} to {to}. If it wraps round the end, set \
         “cyclic” to true; if not, swap its ends.",
        "диапазон от {from} до {to} идёт назад. Если он переходит через конец в начало, \
         задайте «cyclic»: true; если нет, поменяйте его концы местами."
    )
}

#[cold]
pub(super) fn weights_without_items() -> Text {
    text!(
        "“weights” needs a list of “items” of the same length: one weight for each item.",
        "для «weights» нужен список «items» той же длины: по одному весу на предмет."
    )
}

#[cold]
pub(super) fn bad_weight(field: &str, number: f64) -> Text {
    text!(
        "“{field}” must be a whole number, 1 or more, not {number}. If it has decimals, count in a \
         smaller unit.",
        "«{field}» должно быть целым числом не меньше 1, а не {number}. Если оно дробное, возьмите \
         единицу помельче."
    )
}

#[cold]
pub(super) fn count_too_large(field: &str) -> Text {
    text!(
        "“{field}” must be below 2^53.",
        "«{field}» должно быть меньше 2^53."
    )
}

#[cold]
pub(super) fn bad_count(field: &str, number: f64) -> Text {
    text!(
        "“{field}” must be a whole number, 0 or more, not {number}.",
        "«{field}» должно быть целым числом не меньше 0, а не {number}."
    )
}

#[cold]
pub(super) fn value_not_finite() -> Text {
    text!(
        "the value must be a finite number.",
        "ценность должна быть конечным числом."
    )
}

#[cold]
pub(super) fn too_many_entries(max_count: usize, list: &str) -> Text {
    text!(
        "A problem may have at most {max_count} {list}. Split it into parts.",
        "В списке «{list}» может быть не больше {max_count} записей. Разбейте задачу на части."
    )
}

#[cold]
pub(super) fn lists_too_long() -> Text {
    text!(
        "Listed limits may hold at most {MAX_ENTRIES} entries in all, and beside a list or a \
         range that wraps round, ranges count in full. Order the items so that every limit is a \
         range.",
        "В ограничениях-списках может быть не больше {MAX_ENTRIES} элементов, и рядом со списком \
         или с диапазоном, переходящим через конец, диапазоны считаются целиком. Упорядочьте \
         предметы так, чтобы все ограничения стали диапазонами."
    )
}

#[cold]
pub(super) fn bad_end(number: Option<f64>, field: &str) -> Text {
    match number {
        None => {
            text!(
                "a range needs both ends. Add “{field}”.",
                "у диапазона должно быть два конца. Добавьте «{field}»."
            )
        }
        Some(number) if number > MAX_ITEMS as f64 => text!(
            "“{field}” is past the end of the problem. Use a smaller number.",
            "«{field}» выходит за пределы задачи. Укажите номер поменьше."
        ),
        Some(number) => text!(
            "“{field}” must be a whole number, counted from 1, not {number}.",
            "«{field}» должно быть целым номером, начиная с 1, а не {number}."
        ),
    }
}

#[cold]
pub(super) fn no_such_item(number: f64, items: usize) -> Text {
    text!(
        "there is no item {number}: the problem has {items}, numbered from 1.",
        "предмета {number} нет: их всего {items}, нумерация с 1."
    )
}
