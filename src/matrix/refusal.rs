//! The words of the error `not-convex`, with limits and items by number and name.

use super::witness::{Submatrix, Uneven, Witness};
use crate::problem::{Code, Error, ItemId, LimitId, Problem, Text, excerpt, text};

/// The most limits, or items, that one list in a message names. The rest become "and 3 more".
const MAX_NAMED: usize = 8;

impl Uneven {
    pub(super) fn error(&self, problem: &Problem) -> Error {
        let limit = limit_label(problem, self.limit);
        let [one, other] = self.items.map(|item| item_label(problem, item));
        let [a, b] = self.weights;
        not_convex(Text {
            en: format!(
                "Limit {} counts item {} for {a} and item {} for {b}",
                limit.en, one.en, other.en
            ),
            ru: format!(
                "В ограничении {} предмет {} весит {a}, а предмет {} — {b}",
                limit.ru, one.ru, other.ru
            ),
        })
    }
}

impl Witness {
    pub(super) fn error(&self, problem: &Problem) -> Error {
        let [limits, items] = limit_and_item_lists(problem, &self.rows);
        let columns = self.columns_clause(problem);
        not_convex(Text {
            en: format!(
                "No order of items {} closes the gaps in limits {}, and {}",
                items.en, limits.en, columns.en
            ),
            ru: format!(
                "Никакой порядок предметов {} не убирает пропуски в ограничениях {}, и {}",
                items.ru, limits.ru, columns.ru
            ),
        })
    }

    /// The second half of the message, which says why the columns cannot be made consecutive
    /// either.
    fn columns_clause(&self, problem: &Problem) -> Text {
        if self.rows == self.columns {
            return text!(
                "no order of those limits helps",
                "никакой порядок этих ограничений не помогает"
            );
        }
        let [limits, items] = limit_and_item_lists(problem, &self.columns);
        Text {
            en: format!(
                "no order of limits {} closes the gaps in items {}",
                limits.en, items.en
            ),
            ru: format!(
                "никакой порядок ограничений {} не убирает пропуски у предметов {}",
                limits.ru, items.ru
            ),
        }
    }
}

fn not_convex(cause: Text) -> Error {
    let text = Text {
        en: format!(
            "The matrix is not convex. {}. To search for the optimum, solve with the method \
             \"auto\".",
            cause.en
        ),
        ru: format!(
            "Матрица не выпукла. {}. Чтобы найти оптимум перебором, решайте методом \"auto\".",
            cause.ru
        ),
    };
    Error::new(Code::NotConvex, text)
}

/// A submatrix's limits, and its items.
fn limit_and_item_lists(problem: &Problem, Submatrix { limits, items }: &Submatrix) -> [Text; 2] {
    [
        list(limits.len(), &|k| limit_label(problem, limits[k])),
        list(items.len(), &|k| item_label(problem, items[k])),
    ]
}

fn limit_label(problem: &Problem, limit: LimitId) -> Text {
    label(limit.number(), problem.limit_name(limit.index()))
}

fn item_label(problem: &Problem, item: ItemId) -> Text {
    label(item.number(), problem.item_name(item.index()))
}

fn label(number: usize, name: Option<&str>) -> Text {
    match name.filter(|name| !name.trim().is_empty()).map(excerpt) {
        Some(name) => text!("{number} “{name}”", "{number} «{name}»"),
        None => text!("{number}", "{number}"),
    }
}

/// Joins the labels of `count` entries (at least one), as in `1, 2 and 3`.
fn list(count: usize, label: &dyn Fn(usize) -> Text) -> Text {
    let mut list = label(0);
    for k in 1..count.min(MAX_NAMED + 1) {
        let next = if k < MAX_NAMED {
            label(k)
        } else {
            text!("{n} more", "ещё {n}", n = count - k)
        };
        let is_last = k + 1 == count || k == MAX_NAMED;
        list.en += if is_last { " and " } else { ", " };
        list.ru += if is_last { " и " } else { ", " };
        list.en += &next.en;
        list.ru += &next.ru;
    }
    list
}
