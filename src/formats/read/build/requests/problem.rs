//! Makes the problem of the requests that have been read: an item for each request, and a limit for
//! each period of each group. A *group* is the requests that share a capacity, such as those for
//! one type of room.

use super::axis::Axis;
use super::capacity::{self, Group};
use super::row::{Request, Units};
use crate::formats::read::findings::{Built, Findings};
use crate::formats::read::location::Tally;
use crate::formats::read::preview::Periods;
use crate::formats::read::sheet::Grid;
use crate::formats::read::spec::requests::RequestsSpec;
use crate::problem::{
    Builder, Item, Limit, MAX_LIMITS, MAX_TOTAL, Period, Problem, Result, Text, excerpt, text,
};
use foldhash::HashMap;

/// The requests of a table, laid out on their periods. They lack only a capacity.
pub struct Requests<'a> {
    grid: &'a Grid,
    spec: &'a RequestsSpec,
    requests: Vec<Request>,
    units: Units,
    /// The periods of all the requests together.
    full_axis: Axis,
    groups: Vec<Group>,
    /// For each request, the index of its group. It is empty if all share one capacity.
    group_of: Vec<usize>,
    /// The peak demand: the most units that the requests of one group ask for in one period.
    peak: u64,
}

impl<'a> Requests<'a> {
    pub(super) fn new(
        grid: &'a Grid,
        spec: &'a RequestsSpec,
        requests: Vec<Request>,
        units: Units,
        findings: &mut Findings,
    ) -> Result<Self> {
        let factor = units.size_factor;
        if factor > 1.0 {
            findings.note(text!(
                "The sizes and the capacity are multiplied by {factor}, which makes them whole.",
                "Размеры и вместимость умножены на {factor}, чтобы стать целыми."
            ));
        }
        findings.note(units.rounded_sizes.note(sizes_rounded_up()));
        let full_axis = Axis::new(units.clock.scale, &requests.iter().collect::<Vec<_>>())?;
        let mut table = Self {
            grid,
            spec,
            requests,
            units,
            full_axis,
            groups: Vec::new(),
            group_of: Vec::new(),
            peak: 0,
        };
        table.form_groups()?;
        Ok(table)
    }

    /// Sorts the requests by the capacity that they share, and gives each group its periods.
    fn form_groups(&mut self) -> Result<()> {
        let Some(columns) = &self.spec.group else {
            self.peak = self.peak_demand(&self.full_axis, self.requests.iter());
            self.groups.push(Group {
                name: None,
                axis: self.full_axis.clone(),
            });
            return Ok(());
        };
        // Each group's name as it is first spelled, and its members.
        let mut groups: Vec<(String, Vec<&Request>)> = Vec::new();
        let mut indices: HashMap<String, usize> = HashMap::default();
        let mut buffer = String::new();
        let mut key = String::new();
        for request in &self.requests {
            let name = columns.text(self.grid.row(request.row()), &mut buffer);
            key.clear();
            key.extend(name.chars().flat_map(char::to_lowercase));
            let index = indices.get(&key).copied().unwrap_or(groups.len());
            if index == groups.len() {
                indices.insert(key.clone(), index);
                groups.push((name.to_owned(), Vec::new()));
            }
            let (_, members) = &mut groups[index];
            members.push(request);
            self.group_of.push(index);
        }
        let mut limit_count = 0;
        for (name, members) in groups {
            let axis = Axis::new(self.units.clock.scale, &members)?;
            limit_count += axis.len();
            if limit_count > MAX_LIMITS {
                // The builder refuses so many limits, with the usual message.
                Builder::sized(0, limit_count)?;
            }
            self.peak = self.peak.max(self.peak_demand(&axis, members.into_iter()));
            self.groups.push(Group {
                name: Some(name),
                axis,
            });
        }
        Ok(())
    }

    /// The most that these requests ask for in one period, in the units of the table: that is,
    /// before sizes are scaled to whole numbers.
    fn peak_demand<'r>(&self, axis: &Axis, members: impl Iterator<Item = &'r Request>) -> u64 {
        let mut changes = vec![0_i128; axis.len() + 1];
        for request in members {
            let held_periods = axis.periods_in(&request.span);
            let load = request.copies * self.scaled_size(request) as f64;
            let load = i128::from(load.min(MAX_TOTAL as f64) as i64);
            changes[held_periods.start] += load;
            changes[held_periods.end] -= load;
        }
        let mut demand = 0;
        let mut peak = 0;
        for change in changes {
            demand += change;
            peak = peak.max(demand);
        }
        let scaled_peak = peak.min(MAX_TOTAL as i128 - 1) as u64;
        scaled_peak.div_ceil(self.units.size_factor as u64)
    }

    /// A request's size in the problem, where all sizes are whole.
    fn scaled_size(&self, request: &Request) -> u64 {
        match self.spec.size {
            Some(_) => (request.size * self.units.size_factor).round() as u64,
            None => 1,
        }
    }

    /// For each item, the index of its row in the grid.
    pub fn rows(&self) -> Vec<usize> {
        self.requests.iter().map(Request::row).collect()
    }

    pub fn len(&self) -> usize {
        self.requests.len()
    }

    /// A summary of the periods, for the preview; `None` if there are none, as in a plain knapsack.
    pub fn periods(&self) -> Option<Periods> {
        self.spec.timing.as_ref()?;
        let last = self.full_axis.len().checked_sub(1)?;
        Some(Periods {
            count: self.full_axis.len(),
            first: self.full_axis.name(0),
            last: self.full_axis.name(last),
            peak: self.peak,
        })
    }

    /// The problem, under the specification's capacity.
    pub fn problem(&mut self) -> Result<Built<Problem>> {
        let mut findings = Findings::default();
        let mut capacities = capacity::by_period(
            self.spec.capacity.as_ref(),
            &mut self.groups,
            &self.full_axis,
            self.units.clock,
            &mut findings,
        )?;
        for capacity in capacities.iter_mut().flatten() {
            *capacity = capacity.saturating_mul(self.units.size_factor as u64);
        }
        let limit_count = capacities.iter().map(Vec::len).sum();
        let mut builder = Builder::sized(self.requests.len(), limit_count)?;
        let too_large = self.add_items(&mut builder, &capacities)?;
        findings.note(too_large.note(oversized_rows()));
        for (group, capacities) in self.groups.iter().zip(capacities) {
            self.add_limits(&mut builder, group, capacities)?;
        }
        let value = builder.finish(self.spec.goal)?;
        Ok(Built { value, findings })
    }

    /// Adds an item for each request. Returns a tally of those whose scaled size is above 1 and
    /// exceeds the capacity of their first period.
    fn add_items(&self, builder: &mut Builder, capacities: &[Vec<u64>]) -> Result<Tally> {
        // For each group, how many limits come before its own.
        let mut offsets = vec![0];
        for group_capacities in capacities {
            offsets.push(offsets[offsets.len() - 1] + group_capacities.len());
        }
        let mut buffer = String::new();
        let mut too_large = Tally::default();
        for (index, request) in self.requests.iter().enumerate() {
            let group = self.group_of.get(index).copied().unwrap_or(0);
            let held_periods = self.groups[group].axis.periods_in(&request.span);
            let size = self.scaled_size(request);
            let mut item = if request.copies.is_finite() {
                Item::new(request.value).copies(request.copies as u64)
            } else {
                Item::new(request.value).unlimited()
            };
            if let Some(columns) = &self.spec.name {
                let name = columns.text(self.grid.row(request.row()), &mut buffer);
                item.name = (!name.is_empty()).then(|| name.to_owned());
            }
            if size > 1 {
                item = item.size(size);
                if !held_periods.is_empty() && capacities[group][held_periods.start] < size {
                    too_large.add(request.line());
                }
            }
            if !held_periods.is_empty() && size > 0 {
                // The builder numbers limits from 1.
                item = item.limits(
                    offsets[group] + held_periods.start + 1..=offsets[group] + held_periods.end,
                );
            }
            builder.item(item)?;
        }
        Ok(too_large)
    }

    fn add_limits(&self, builder: &mut Builder, group: &Group, capacities: Vec<u64>) -> Result<()> {
        let has_periods = self.spec.timing.is_some();
        for ((period, period_name), capacity) in group.axis.periods(0).zip(capacities) {
            let name = match group.name.as_deref().map(excerpt) {
                Some(group_name) if has_periods => Some(format!("{group_name}: {period_name}")),
                Some(group_name) => Some(group_name),
                None => group.axis.needs_names().then_some(period_name),
            };
            let period = has_periods.then(|| {
                Box::new(Period {
                    group: group.name.clone(),
                    ..period
                })
            });
            builder.limit(Limit {
                name,
                period,
                ..Limit::at_most(capacity)
            })?;
        }
        Ok(())
    }
}

fn sizes_rounded_up() -> Text {
    text!(
        "Sizes with more than six decimals, rounded up at the sixth",
        "Размеров более чем с шестью знаками после запятой (округлены вверх)"
    )
}

fn oversized_rows() -> Text {
    text!(
        "Rows larger than the capacity, which cannot be chosen",
        "Строк с размером больше вместимости (выбрать их нельзя)"
    )
}
