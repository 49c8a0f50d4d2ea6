//! The labels that users see for the parts of a roster's model, and the search for a shift by its
//! label. `model.rs` defines *placed shifts*, *stretches* and *quotas*.

use super::clock::{end_name, range_name, time_name};
use super::demand::Axis;
use super::model::{Model, Quota};
use super::placed::Placed;
use std::collections::HashMap;

impl Model {
    /// The name of the period with this number (see `timeline.rs`). If a day has several periods,
    /// the name leaves out the day.
    fn period_name(&self, period: i64) -> String {
        let demand = &self.timeline.demand;
        let index = self.timeline.index(period);
        match demand.axis {
            Axis::Days => demand.name(index),
            Axis::Times | Axis::Rows => demand.periods[index].label.clone(),
        }
    }

    /// The names of a shift's start and end: two times of day, or its first and last period.
    pub fn end_names(&self, placed: &Placed) -> [String; 2] {
        match self.timeline.demand.axis {
            Axis::Times => [time_name(placed.start), end_name(placed.end)],
            Axis::Days | Axis::Rows => placed.periods.map(|period| self.period_name(period)),
        }
    }

    /// The name of the day on which a shift starts. It is `None` if the demand has no days, or if
    /// its periods are whole days.
    pub fn day_name(&self, placed: &Placed) -> Option<String> {
        let demand = &self.timeline.demand;
        let day = placed.day.filter(|_| demand.has_parts_of_days())?;
        Some(demand.days[day].name())
    }

    /// Puts the shift's [`day_name`](Self::day_name), if it has one, before `label`.
    fn prefix_with_start_day(&self, placed: &Placed, label: String) -> String {
        match self.day_name(placed) {
            Some(day) => format!("{day} {label}"),
            None => label,
        }
    }

    /// When a shift is worked within its day: `07:00–15:00`, `Mon–Fri` or `morning`.
    pub fn hours(&self, placed: &Placed) -> String {
        let [start, end] = self.end_names(placed);
        if start == end && self.timeline.demand.axis != Axis::Times {
            start
        } else {
            format!("{start}–{end}")
        }
    }

    /// A shift's day and hours: `Mon 07:00–15:00`.
    pub fn when(&self, placed: &Placed) -> String {
        self.prefix_with_start_day(placed, self.hours(placed))
    }

    /// A shift's kind, day and hours: `Early: Mon 07:00–15:00`.
    pub fn full_label(&self, placed: &Placed) -> String {
        format!(
            "{}: {}",
            self.shifts[placed.shift].label(),
            self.when(placed)
        )
    }

    /// The name of a shift's item in the problem: `Early: Mon 07:00`. It has the end as well only
    /// if that kind of shift has a range of lengths.
    pub fn item_name(&self, placed: &Placed) -> String {
        if self.patterns[placed.shift].longest.is_some() {
            return self.full_label(placed);
        }
        let [start, _] = self.end_names(placed);
        let kind = self.shifts[placed.shift].label();
        format!("{kind}: {}", self.prefix_with_start_day(placed, start))
    }

    /// The label of a break between two instants: its times, or its first and last period.
    pub fn pause_name(&self, [from, to]: [i64; 2]) -> String {
        if self.timeline.demand.axis == Axis::Times {
            return range_name(from, to);
        }
        let last = self.timeline.period_until(to);
        match self.timeline.period_from(from) {
            Some(first) if first < last => {
                format!("{}–{}", self.period_name(first), self.period_name(last))
            }
            _ => self.period_name(last),
        }
    }

    pub fn stretch_name(&self, stretch: usize) -> String {
        let demand = &self.timeline.demand;
        let stretch = &self.stretches[stretch];
        match demand.axis {
            Axis::Times => {
                demand.prefix_with_day(stretch.period, &range_name(stretch.start, stretch.end))
            }
            Axis::Days | Axis::Rows => demand.name(stretch.period),
        }
    }

    /// The name of a quota's limit in the problem, such as `≤ 3: Early`.
    pub fn quota_name(&self, quota: &Quota) -> String {
        let kind = self.shifts[quota.shift].label();
        match (quota.min, quota.max) {
            (0, Some(max)) => format!("≤ {max}: {kind}"),
            (min, Some(max)) => format!("{min}–{max}: {kind}"),
            (min, None) => format!("≥ {min}: {kind}"),
        }
    }
}

/// Finds placed shifts by when they are worked, whatever the case, the spaces and the dashes.
pub struct ShiftsByTime(HashMap<String, Vec<usize>>);

impl ShiftsByTime {
    pub fn new(model: &Model) -> Self {
        let mut by_time: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, placed) in model.placed.iter().enumerate() {
            by_time
                .entry(label_key(&model.when(placed)))
                .or_default()
                .push(index);
        }
        Self(by_time)
    }

    /// The indices of the placed shifts, of any kind, that are worked `when`.
    pub fn worked_at(&self, when: &str) -> &[usize] {
        self.0.get(&label_key(when)).map_or(&[], Vec::as_slice)
    }
}

/// The form in which labels are compared: in lower case, with no spaces and one kind of dash.
pub fn label_key(label: &str) -> String {
    let lower = label.to_lowercase().replace(['–', '—'], "-");
    lower.split_whitespace().collect()
}
