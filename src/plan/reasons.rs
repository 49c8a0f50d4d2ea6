//! Writes the sentence that says why a request is in the plan or out of it, in a planner's words.
//! The page, the exports and the command share these sentences.
//!
//! A request's *figures* are its [`ItemSensitivity`]: what reversing the decision on it would do. A
//! *pin* is the user's decision to promise a request, or to strike it out.

use super::ItemSensitivity;
use crate::problem::{Goal, Hold, Incidence, ItemId, Problem, Text, excerpt, text};
use std::collections::HashMap;

/// The most requests that one list in a sentence names. A longer list names the first few and
/// counts the rest.
const MAX_NAMED: usize = 4;
/// The bytes reserved for an English sentence, which is enough for most. A Russian one takes twice
/// as many.
const SENTENCE_BYTES: usize = 160;
/// The `scale` (gains per unit of value) of a problem whose values have two decimals.
const CENTS_SCALE: i64 = 100;

/// A sentence that is being written in both languages. A large plan has a great many, so each is
/// appended to one buffer, and not joined from parts.
struct Sentence(Text);

impl Sentence {
    fn new() -> Self {
        Self(Text {
            en: String::with_capacity(SENTENCE_BYTES),
            ru: String::with_capacity(2 * SENTENCE_BYTES),
        })
    }

    fn add(&mut self, en: &str, ru: &str) {
        self.0.en.push_str(en);
        self.0.ru.push_str(ru);
    }

    fn add_number(&mut self, number: usize) {
        let digits = number.to_string();
        self.add(&digits, &digits);
    }

    /// Appends an amount, with each language's decimal mark. Where the problem's values have cents,
    /// 35.6 is written as 35.60.
    fn add_amount(&mut self, problem: &Problem, amount: f64) {
        // Adding zero turns −0 into 0.
        let digits = (amount + 0.0).to_string();
        let Some((whole, decimals)) = digits.split_once('.') else {
            return self.add(&digits, &digits);
        };
        self.add(whole, whole);
        self.add(".", ",");
        self.add(decimals, decimals);
        if problem.scale == CENTS_SCALE && decimals.len() == 1 {
            self.add("0", "0");
        }
    }
}

/// The labels by which sentences refer to requests. A label is the request's name, with its number
/// if the name is missing or shared.
pub(crate) struct Labels<'a> {
    problem: &'a Problem,
    /// For each item, whether its name alone tells it from all others.
    has_unique_name: Vec<bool>,
}

impl<'a> Labels<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut has_unique_name = vec![false; problem.item_count()];
        let mut first_with_name = HashMap::new();
        for item in 0..problem.item_count() {
            if let Some(name) = problem.item_name(item) {
                let first = *first_with_name.entry(name).or_insert(item);
                // The first item with a name is marked, and any later namesake clears the mark.
                has_unique_name[first] = first == item;
            }
        }
        Self {
            problem,
            has_unique_name,
        }
    }

    /// Whether any label includes the request's number.
    pub fn uses_numbers(&self) -> bool {
        self.has_unique_name.contains(&false)
    }

    /// The items' labels as a list in words.
    pub fn list(&self, items: &[ItemId]) -> Text {
        let mut sentence = Sentence::new();
        self.write_list(&mut sentence, items);
        sentence.0
    }

    /// Appends one label: `Ann`, `Ann (no. 3)` or `no. 3`.
    fn write_label(&self, sentence: &mut Sentence, item: ItemId) {
        let Some(name) = self.problem.item_name(item.index()).map(excerpt) else {
            sentence.add("no. ", "№ ");
            return sentence.add_number(item.number());
        };
        sentence.add(&name, &name);
        if !self.has_unique_name[item.index()] {
            sentence.add(" (no. ", " (№ ");
            sentence.add_number(item.number());
            sentence.add(")", ")");
        }
    }

    /// Appends a list of labels: `A`, `A, B and C`, or `A, B, C and 7 more`.
    fn write_list(&self, sentence: &mut Sentence, items: &[ItemId]) {
        let named_count = if items.len() > MAX_NAMED {
            MAX_NAMED - 1
        } else {
            items.len()
        };
        for (place, &item) in items[..named_count].iter().enumerate() {
            match place {
                0 => {}
                _ if place + 1 == items.len() => sentence.add(" and ", " и "),
                _ => sentence.add(", ", ", "),
            }
            self.write_label(sentence, item);
        }
        if named_count < items.len() {
            sentence.add(" and ", " и ещё ");
            sentence.add_number(items.len() - named_count);
            sentence.add(" more", "");
        }
    }

    /// The sentence on what accepting a refused request would do, or refusing an accepted one.
    /// `figures` must have a loss, and `is_exact` says whether they are proved.
    pub fn reversal(&self, figures: &ItemSensitivity, is_accepted: bool, is_exact: bool) -> Text {
        let mut sentence = Sentence::new();
        match (is_accepted, is_exact) {
            (false, true) => sentence.add("Accepting it would ", "Приём этой заявки "),
            (true, true) => sentence.add("Refusing it would ", "Отказ от этой заявки "),
            (false, false) => sentence.add(
                "As far as the search got, accepting it would ",
                "По итогам неполного поиска, приём этой заявки ",
            ),
            (true, false) => sentence.add(
                "As far as the search got, refusing it would ",
                "По итогам неполного поиска, отказ от этой заявки ",
            ),
        }

        let displaced = ("displace ", "вытеснит ", &figures.displaced);
        let admitted = ("let in ", "освободит место для ", &figures.admitted);
        let [first, second] = if is_accepted {
            [admitted, displaced]
        } else {
            [displaced, admitted]
        };
        let moves: Vec<_> = [first, second]
            .into_iter()
            .filter(|(.., items)| !items.is_empty())
            .collect();
        for (place, (en, ru, items)) in moves.iter().enumerate() {
            sentence.add(en, ru);
            self.write_list(&mut sentence, items);
            if place + 1 < moves.len() {
                sentence.add(", ", ", ");
            } else {
                sentence.add(", and ", " и ");
            }
        }

        let loss = figures.loss.unwrap_or_default();
        self.write_loss(&mut sentence, loss);
        if let Some(threshold) = figures.threshold.filter(|_| is_exact && loss > 0.0) {
            if is_accepted {
                sentence.add(
                    "; it would stay in at ",
                    "; она осталась бы в плане и при цене ",
                );
            } else {
                sentence.add("; it would get in at ", "; она прошла бы при цене ");
            }
            sentence.add_amount(self.problem, threshold);
        }
        sentence.add(".", ".");
        sentence.0
    }

    /// Appends the effect on the total, such as `lose 40`.
    fn write_loss(&self, sentence: &mut Sentence, loss: f64) {
        match self.problem.goal() {
            _ if loss == 0.0 => sentence.add("leave the total as it is", "не изменит итог"),
            Goal::Max => {
                sentence.add("lose ", "снизит итог на ");
                sentence.add_amount(self.problem, loss);
            }
            Goal::Min => {
                sentence.add("add ", "повысит затраты на ");
                sentence.add_amount(self.problem, loss);
                sentence.add(" to the cost", "");
            }
        }
    }
}

/// Chooses the sentence for each request of one plan.
pub(crate) struct Reasons<'a> {
    labels: Labels<'a>,
    /// The accepted copies of each item.
    x: &'a [i64],
    /// How much of each limit the plan uses.
    used: Vec<i64>,
    /// Whether the plan is proved to be the best.
    is_proved: bool,
    has_promises: bool,
}

impl<'a> Reasons<'a> {
    pub fn new(problem: &'a Problem, x: &'a [i64], pins: &[Hold], is_proved: bool) -> Self {
        Self {
            labels: Labels::new(problem),
            x,
            used: problem.used(x),
            is_proved,
            has_promises: pins.iter().any(|pin| pin.low > 0),
        }
    }

    /// The reason for a request that is pinned.
    pub fn of_pin(pin: Hold) -> Text {
        if pin.low == 0 {
            text!("Struck out.", "Вычеркнута.")
        } else {
            text!("Promised.", "Обещана.")
        }
    }

    /// The reason for a request that is not pinned.
    pub fn of_item(&self, item: usize, figures: Option<&ItemSensitivity>) -> Text {
        let problem = self.labels.problem;
        let copies = self.x[item];
        let is_accepted = copies > 0;
        let is_exact = self.is_proved && figures.is_some_and(|figures| figures.proved);
        if problem.copies[item] == 0 {
            return text!("It asks for nothing.", "В заявке ничего не запрошено.");
        }
        if !is_accepted && problem.gains[item] == 0 {
            return text!("It is worth nothing.", "Она ничего не приносит.");
        }
        if is_exact && is_accepted && copies < problem.copies[item] {
            return accepted_in_part();
        }
        let has_loss =
            |figures: &&ItemSensitivity| figures.loss.is_some_and(|loss| is_exact || loss > 0.0);
        match (figures.filter(has_loss), is_exact, is_accepted) {
            (Some(figures), ..) => self.labels.reversal(figures, is_accepted, is_exact),
            (None, true, true) => text!(
                "No plan can do without it.",
                "Без неё план составить нельзя."
            ),
            (None, true, false) => cannot_fit(self.has_promises),
            (None, false, true) => text!(
                "It is in the best plan found.",
                "Входит в лучший найденный план."
            ),
            (None, false, false) => self.shortage(item),
        }
    }

    /// The reason for a refused request that has no figures, or only unproved ones that show no
    /// loss. If the items have ranges of limits, it names the first period in which the request
    /// does not fit, if there is one.
    fn shortage(&self, item: usize) -> Text {
        let problem = self.labels.problem;
        let is_full =
            |&limit: &usize| self.used[limit] + problem.weight(limit, item) > problem.max[limit];
        let full_limit = match &problem.incidence {
            Incidence::Columns(spans) => spans[item].range().find(is_full),
            _ => None,
        };
        match full_limit {
            Some(limit) => no_room_left(problem, limit),
            None => text!(
                "It is not in the best plan found.",
                "Не входит в лучший найденный план."
            ),
        }
    }
}

fn accepted_in_part() -> Text {
    text!(
        "Accepted in part: one more would not improve the total.",
        "Принята частично: ещё одна не улучшила бы итог."
    )
}

fn cannot_fit(has_promises: bool) -> Text {
    if has_promises {
        text!(
            "It cannot fit, even if every request that is not promised gives way.",
            "Не поместится, даже если отказать всем, кому ничего не обещано."
        )
    } else {
        text!(
            "It cannot fit, even if every other request gives way.",
            "Не поместится, даже если отказать всем остальным."
        )
    }
}

fn no_room_left(problem: &Problem, limit: usize) -> Text {
    match problem.limit_name(limit).map(excerpt) {
        Some(name) => text!(
            "The best plan found has no room left for it ({name}).",
            "В лучшем найденном плане для неё нет места ({name})."
        ),
        None => text!(
            "The best plan found has no room left for it (period {number}).",
            "В лучшем найденном плане для неё нет места (период {number}).",
            number = limit + 1
        ),
    }
}
