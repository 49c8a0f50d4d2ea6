//! Writes a roster's demand back as a summary and as a table of cells, for the preview.

use super::preview::counted;
use super::spec::demand::MAX_ENTRIES;
use super::values::headings::roster_words::DAY_PARTS;
use super::values::{DAY, mentions};
use crate::problem::{Text, text};
use crate::roster::{Axis, DayKind, Demand, Need};
use std::collections::BTreeMap;

impl Demand {
    /// The demand in one line.
    pub(super) fn summary(&self) -> Text {
        let Text { en, ru } = counted(self.periods.len(), "period", "периодов");
        let first = self.name(0);
        let last = self.name(self.periods.len() - 1);
        let peak = self
            .periods
            .iter()
            .map(|period| period.needed)
            .max()
            .unwrap_or(0);
        text!(
            "Demand for {en}; from {first} to {last}; up to {peak} needed at once",
            "Потребность в людях, {ru}; с {first} по {last}; одновременно нужно до {peak}"
        )
    }

    /// The demand as rows of cells that can be read back with nothing assumed. It is a grid where
    /// that suits the demand, and otherwise a list.
    pub(crate) fn cells(&self) -> Vec<Vec<String>> {
        self.grid().unwrap_or_else(|| self.list())
    }

    /// The demand as a header and a row for each period: its day, its label, and the people needed.
    fn list(&self) -> Vec<Vec<String>> {
        let day_heading = (!self.days.is_empty()).then_some("day");
        let label_heading = match self.axis {
            Axis::Rows => Some("period"),
            Axis::Days => None,
            Axis::Times => Some("time"),
        };
        let headings = [day_heading, label_heading, Some("needed")];
        let mut rows = vec![headings.into_iter().flatten().map(str::to_owned).collect()];
        for period in &self.periods {
            let day = period.day.map(|day| self.days[day].spelled.clone());
            let label = label_heading.map(|_| period.label.clone());
            let needed = Some(period.needed.to_string());
            rows.push([day, label, needed].into_iter().flatten().collect());
        }
        rows
    }

    /// The demand with an empty corner, a day over each column, and a time or a part of the day
    /// (such as “morning”) before each row. `None` if it does not have that shape.
    fn grid(&self) -> Option<Vec<Vec<String>>> {
        // Over a single column, a day would be read back as a title.
        if self.days.len() < 2 || self.day_kind() == Some(DayKind::Label) || self.axis == Axis::Days
        {
            return None;
        }
        // The cells of each row, by the row's start within its day and by its label.
        let mut rows: BTreeMap<(i64, &str), Vec<String>> = BTreeMap::new();
        for periods in self.periods.chunk_by(|one, other| one.day == other.day) {
            let day = periods[0].day?;
            let day_start = if self.axis == Axis::Times {
                self.days[day].number * DAY
            } else {
                periods[0].start
            };
            for Need {
                label,
                start,
                needed,
                ..
            } in periods
            {
                let row = rows
                    .entry((start - day_start, label))
                    .or_insert_with(|| vec![String::new(); self.days.len()]);
                row[day] = needed.to_string();
                if rows.len() * self.days.len() > MAX_ENTRIES {
                    return None;
                }
            }
        }
        let is_full = rows.len() * self.days.len() == self.periods.len();
        let has_day_parts = is_full && rows.keys().all(|(_, label)| mentions(label, DAY_PARTS));
        if self.axis != Axis::Times && !has_day_parts {
            return None;
        }
        let header = [String::new()]
            .into_iter()
            .chain(self.days.iter().map(|day| day.spelled.clone()))
            .collect();
        let rows = rows
            .into_iter()
            .map(|((_, label), cells)| [label.to_owned()].into_iter().chain(cells).collect());
        Some([header].into_iter().chain(rows).collect())
    }
}
