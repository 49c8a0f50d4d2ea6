//! Explains why a demand cannot be met: either no shift covers some period, or the shifts that
//! cover it allow too few people. `model.rs` defines *placed shifts* and *stretches*.

use super::model::Model;
use super::plan::RosterPlan;
use crate::problem::{Text, excerpt, text};

/// The most names that a sentence lists before it counts the rest.
const MAX_LISTED: usize = 4;

impl Model {
    /// The explanation for the user. `nearest` is the plan that leaves the least time short.
    pub fn why_unmet(&self, nearest: &RosterPlan) -> Text {
        let demand = &self.timeline.demand;
        let covering = self.covering();
        let mut uncovered: Vec<usize> = (0..self.stretches.len())
            .filter(|&stretch| covering[stretch].is_empty() && self.needed(stretch) > 0)
            .map(|stretch| self.stretches[stretch].period)
            .collect();
        uncovered.dedup();
        if let Some(&first) = uncovered.first() {
            let message = no_shift_covers(list_names(
                uncovered.iter().map(|&period| demand.name(period)),
            ));
            let closing = self.timeline.first_start() + demand.span();
            let could_wrap = self.timeline.cycle.is_none()
                && self.placed.iter().any(|placed| placed.end > closing);
            return if first == 0 && could_wrap {
                join_sentences([message, try_repeating()])
            } else {
                message
            };
        }

        let short_periods =
            (0..demand.periods.len()).filter(|&period| nearest.periods[period].short > 0.0);
        let mut would_help = vec![false; self.shifts.len()];
        for stretch in short_periods
            .clone()
            .flat_map(|period| self.stretches_of(period))
        {
            for &placed in &covering[stretch] {
                would_help[self.placed[placed].shift] = true;
            }
        }
        let helping = (self.shifts.iter().zip(would_help)).filter(|&(_, helps)| helps);
        let caps = helping
            .filter_map(|(shift, _)| Some(format!("{} ≤ {}", excerpt(shift.label()), shift.max?)));
        too_few_allowed(
            list_names(caps),
            list_names(short_periods.map(|period| demand.name(period))),
        )
    }
}

/// The first few names, and how many more there are.
pub fn list_names(names: impl Iterator<Item = String>) -> Text {
    let names: Vec<String> = names.collect();
    let shown = names[..names.len().min(MAX_LISTED)].join(", ");
    match names.len().saturating_sub(MAX_LISTED) {
        0 => text!("{shown}", "{shown}"),
        more => text!("{shown} and {more} more", "{shown} и ещё {more}"),
    }
}

/// Two sentences, one after the other.
pub fn join_sentences([first, second]: [Text; 2]) -> Text {
    Text {
        en: format!("{} {}", first.en, second.en),
        ru: format!("{} {}", first.ru, second.ru),
    }
}

fn no_shift_covers(Text { en, ru }: Text) -> Text {
    text!(
        "No shift covers the whole of {en}. Add a shift, or let one start or take its break at \
         another time.",
        "Ни одна смена не покрывает целиком: {ru}. Добавьте смену или разрешите другое время \
         начала или перерыва."
    )
}

fn try_repeating() -> Text {
    text!(
        "If the last shifts run on into the first periods, let the pattern repeat.",
        "Если последние смены переходят в первые периоды, включите повторение графика."
    )
}

/// The message for shifts whose maximums, listed in `caps`, leave these `periods` short.
fn too_few_allowed(caps: Text, periods: Text) -> Text {
    Text {
        en: format!(
            "Too few people are allowed ({}). The nearest roster is still short in {}. Allow more, \
             or add a shift.",
            caps.en, periods.en
        ),
        ru: format!(
            "Разрешено слишком мало людей ({}). Даже в самом полном графике их не хватает: {}. \
             Разрешите больше или добавьте смену.",
            caps.ru, periods.ru
        ),
    }
}
