//! Checks items and limits one at a time, and makes a [`Problem`] of them. Every problem that a
//! user gives goes through here.
//!
//! A limit's *sides* are its min and max. Numbers arrive as floats and count from 1, as in the
//! problem format; they are stored as integers, and indices count from 0.

use super::entry::Place;
use super::weights::Weights;
use super::{
    Error, Goal, Incidence, Item, Limit, Lists, MAX_ENTRIES, MAX_ITEMS, MAX_LIMITS, MAX_TOTAL,
    Period, Problem, Result, Span, UNLIMITED, faults, values,
};
use crate::sort::sort_by;

/// A problem under construction. Add all the items, then all the limits, and call `finish`.
#[derive(Default)]
pub(crate) struct Builder {
    values: Vec<f64>,
    copies: Vec<i64>,
    item_names: Vec<Option<Box<str>>>,
    /// Each item's range of limits. It is empty until an item has a range.
    columns: Vec<Span>,
    min: Vec<i64>,
    max: Vec<i64>,
    limit_names: Vec<Option<Box<str>>>,
    periods: Vec<Option<Box<Period>>>,
    /// Each limit's range of items. A list with no gap is stored as a range too. The span is empty
    /// for any other limit.
    rows: Vec<Span>,
    /// The limits whose lists have gaps, and those lists.
    gapped_limits: Vec<u32>,
    lists: Lists,
    /// The total length of the limits' lists so far, with or without gaps.
    listed_entries: usize,
    weights: Weights,
    cyclic: bool,
}

impl Builder {
    /// Refuses counts past the stated limits, before any work is done on the entries.
    pub fn sized(items: usize, limits: usize) -> Result<Self> {
        check_count(items, MAX_ITEMS, "items")?;
        check_count(limits, MAX_LIMITS, "limits")?;
        Ok(Self {
            values: Vec::with_capacity(items),
            copies: Vec::with_capacity(items),
            min: Vec::with_capacity(limits),
            max: Vec::with_capacity(limits),
            rows: Vec::with_capacity(limits),
            ..Self::default()
        })
    }

    /// Lets ranges wrap round the end.
    pub fn cyclic(self, cyclic: bool) -> Self {
        Self { cyclic, ..self }
    }

    #[inline(always)]
    pub fn item(&mut self, item: Item) -> Result<()> {
        let Item {
            value,
            name,
            copies,
            size,
            from,
            to,
        } = item;
        let index = self.values.len();
        let place = Place::Item(index);
        check_count(index + 1, MAX_ITEMS, "items")?;
        if !value.is_finite() {
            return Err(not_finite(place));
        }
        self.values.push(value);
        self.copies.push(match copies {
            Some(copies) => count(copies, place, "copies")?,
            None => UNLIMITED,
        });
        if let Some(size) = size {
            self.weights.sizes.resize(index, 1);
            self.weights.sizes.push(weight(size, place, "size")?);
        }
        if let Some(span) = span(from, to, self.cyclic, place)? {
            // If this is the first range, or follows items that have none, room is reserved for all
            // the items, and those before this one get empty spans.
            if self.columns.len() < index.max(1) {
                self.columns
                    .reserve_exact(self.values.capacity() - self.columns.len());
                self.columns.resize(index, Span::default());
            }
            self.columns.push(span);
        }
        if let Some(name) = name {
            set_name(&mut self.item_names, index, name);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn limit(&mut self, limit: Limit) -> Result<()> {
        let index = self.min.len();
        let place = Place::Limit(index);
        check_count(index + 1, MAX_LIMITS, "limits")?;
        let (min, max) = checked_sides(&limit, place)?;
        let row = match (
            span(limit.from, limit.to, self.cyclic, place)?,
            &limit.items,
        ) {
            (None, None) => Span::default(),
            (Some(_), Some(_)) => {
                let fault = faults::range_and_list();
                return Err(place.error("items", fault));
            }
            (range, _) if !self.columns.is_empty() => {
                let fault = faults::rows_and_columns();
                return Err(place.error(if range.is_some() { "from" } else { "items" }, fault));
            }
            (Some(span), None) => match past_the_end(span, self.values.len()) {
                Some((field, number)) => {
                    return Err(place.error(
                        field,
                        faults::no_such_item(number.into(), self.values.len()),
                    ));
                }
                None => span,
            },
            (None, Some(list)) => self.list(list, index)?,
        };
        if let Some(weights) = &limit.weights {
            self.weights
                .own
                .push((index, own_weights(limit.items.as_deref(), weights, place)?));
        }
        if let Some(period) = limit.period {
            period.check(place)?;
            self.periods.resize_with(index, || None);
            self.periods.push(Some(period));
        }
        self.min.push(min);
        self.max.push(max);
        self.rows.push(row);
        if let Some(name) = limit.name {
            set_name(&mut self.limit_names, index, name);
        }
        Ok(())
    }

    /// Checks the item numbers of the limit at `index`. A list with no gap is returned as a span.
    /// Any other is stored in `lists`, and an empty span is returned.
    fn list(&mut self, numbers: &[f64], index: usize) -> Result<Span> {
        let place = Place::Limit(index);
        let items = self.values.len();
        self.listed_entries += numbers.len();
        check_entries(self.listed_entries as u64)?;
        let mut list = Vec::with_capacity(numbers.len());
        for (k, &number) in numbers.iter().enumerate() {
            match small_count(number).filter(|&j| (1..=items as i64).contains(&j)) {
                Some(j) => list.push(j as u32 - 1),
                None => {
                    return Err(
                        place.error(&format!("items[{k}]"), faults::no_such_item(number, items))
                    );
                }
            }
        }
        if !list.is_sorted() {
            // With equal keys, the sort goes by the indices themselves.
            sort_by(&mut list, &|_| (0, 0));
        }
        if let Some(duplicate) = list.windows(2).find(|pair| pair[0] == pair[1]) {
            let item = duplicate[0] + 1;
            let fault = faults::listed_twice(item);
            return Err(place.error("items", fault));
        }
        let (Some(&start), Some(&last)) = (list.first(), list.last()) else {
            return Ok(Span::default());
        };
        let span = Span {
            start,
            end: last + 1,
        };
        if span.len() == list.len() {
            return Ok(span);
        }
        self.gapped_limits.push(index as u32);
        self.lists.push(list);
        Ok(Span::default())
    }

    pub fn finish(mut self, goal: Goal) -> Result<Problem> {
        let (incidence, wrapping) = self.incidence()?;
        let Self {
            values,
            mut copies,
            min,
            max,
            item_names,
            limit_names,
            periods,
            mut weights,
            cyclic,
            ..
        } = self;
        if !weights.sizes.is_empty() {
            weights.sizes.resize(values.len(), 1);
        }
        let (unlimited, without_max) = cap_unlimited(&incidence, &weights, &mut copies, &min, &max);
        let total_copies = copies.iter().try_fold(0, |total, &copies| {
            Some(total + copies).filter(|&sum| sum < MAX_TOTAL)
        });
        if total_copies.is_none() {
            let text = faults::too_many_copies();
            return Err(Error::too_large(text).at("items"));
        }
        if !weights.fit(&incidence, &copies) {
            let text = faults::too_much_weight();
            return Err(Error::too_large(text).at("items"));
        }
        let values::Scaled {
            values: mut gains,
            scale,
            warning,
        } = values::scale(values, &copies)?;
        if goal == Goal::Min {
            for gain in &mut gains {
                *gain = -*gain;
            }
        }
        let unbounded_item = without_max.into_iter().find(|&j| gains[j] > 0);
        let warnings = warning.into_iter().collect();
        Ok(Problem {
            title: None,
            goal,
            gains,
            scale,
            copies,
            unlimited,
            unbounded_item,
            min,
            max,
            incidence,
            weights,
            cyclic,
            prefers_auto: false,
            wrapping,
            item_names,
            limit_names,
            periods,
            warnings,
        })
    }

    /// The matrix, and the ranges as given if one of them wraps round.
    fn incidence(&mut self) -> Result<(Incidence, Option<Incidence>)> {
        let mut columns = std::mem::take(&mut self.columns);
        let rows = std::mem::take(&mut self.rows);
        let items = self.values.len();
        let limits = rows.len();
        let wraps = self.cyclic && columns.iter().chain(&rows).any(|span| span.wraps());
        if !columns.is_empty() {
            let out_of_range = columns
                .iter()
                .enumerate()
                .find_map(|(j, &span)| Some((j, past_the_end(span, limits)?)));
            if let Some((j, (field, number))) = out_of_range {
                let fault = faults::no_such_limit(number, limits);
                return Err(Place::Item(j).error(field, fault));
            }
            columns.resize(items, Span::default());
            if !wraps {
                return Ok((Incidence::Columns(columns), None));
            }
            let rows = self.listed(&columns, limits)?.transposed(limits);
            return Ok((Incidence::Listed(rows), Some(Incidence::Columns(columns))));
        }
        if self.gapped_limits.is_empty() && !wraps {
            return Ok((Incidence::Rows(rows), None));
        }
        Ok((
            Incidence::Listed(self.listed(&rows, items)?),
            wraps.then_some(Incidence::Rows(rows)),
        ))
    }

    /// Expands each span over `count` positions into a list. A limit whose list has gaps gets that
    /// list instead.
    fn listed(&self, spans: &[Span], count: usize) -> Result<Lists> {
        let ones: u64 = spans
            .iter()
            .flat_map(|span| span.ranges_among(count))
            .map(|part| part.len() as u64)
            .sum();
        check_entries(ones + self.lists.entries().len() as u64)?;
        let mut all = Lists::default();
        let mut gapped_limits = self.gapped_limits.iter().zip(self.lists.iter()).peekable();
        for (span, i) in spans.iter().zip(0..) {
            match gapped_limits.next_if(|&(&limit, _)| limit == i) {
                Some((_, list)) => all.push(list.iter().copied()),
                None => all.push(span.ranges_among(count).into_iter().flatten()),
            }
        }
        Ok(all)
    }
}

/// Gives each unlimited item one copy more than its tightest `max` allows, and than any `min` of
/// its limits asks.
///
/// No optimum needs that many, so the cap never binds in a certificate; and cutting a selection
/// down to the cap breaks no limit, so a conflict under the caps is a true one. Returns which items
/// are unlimited (empty if none is), and those of them that no `max` holds back.
fn cap_unlimited(
    incidence: &Incidence,
    weights: &Weights,
    copies: &mut [i64],
    min: &[i64],
    max: &[i64],
) -> (Vec<bool>, Vec<usize>) {
    if !copies.contains(&UNLIMITED) {
        return (Vec::new(), Vec::new());
    }
    let unlimited: Vec<bool> = copies.iter().map(|&copies| copies == UNLIMITED).collect();
    let reach = weights.reach(incidence, min, max, copies.len());
    let mut without_max = Vec::new();
    for j in (0..copies.len()).filter(|&j| unlimited[j]) {
        let (required, allowed) = reach[j];
        copies[j] = if allowed == UNLIMITED {
            required
        } else {
            required.max(allowed)
        } + 1;
        if allowed == UNLIMITED {
            without_max.push(j);
        }
    }
    (unlimited, without_max)
}

fn set_name(names: &mut Vec<Option<Box<str>>>, index: usize, name: String) {
    names.resize(index, None);
    names.push(Some(name.into()));
}

#[inline(always)]
fn checked_sides(limit: &Limit, place: Place) -> Result<(i64, i64)> {
    if limit.min.is_none() && limit.max.is_none() {
        return Err(place.error("max", faults::no_sides()));
    }
    let min = count(limit.min.unwrap_or(0.0), place, "min")?;
    let max = if let Some(max) = limit.max {
        count(max, place, "max")?
    } else {
        UNLIMITED
    };
    if min > max {
        let fault = faults::crossed_sides(min, max);
        return Err(place.error("min", fault));
    }
    Ok((min, max))
}

/// Checks `from` and `to`, and makes a span of them. It is `None` if neither is given.
#[inline(always)]
fn span(from: Option<f64>, to: Option<f64>, cyclic: bool, place: Place) -> Result<Option<Span>> {
    if from.is_none() && to.is_none() {
        return Ok(None);
    }
    let from = end(from, place, "from")?;
    let to = end(to, place, "to")?;
    if from > to && !cyclic {
        let fault = faults::backward_range(from, to);
        return Err(place.error("to", fault));
    }
    Ok(Some(Span {
        start: from - 1,
        end: to,
    }))
}

/// The field and the number of an end that lies past `count`.
#[inline(always)]
fn past_the_end(span: Span, count: usize) -> Option<(&'static str, u32)> {
    if span.end as usize > count {
        return Some(("to", span.end));
    }
    (span.wraps() && span.start as usize >= count).then_some(("from", span.start + 1))
}

/// A limit's weights, in the rising order of its items.
fn own_weights(items: Option<&[f64]>, weights: &[f64], place: Place) -> Result<Vec<i64>> {
    let Some(items) = items.filter(|items| items.len() == weights.len()) else {
        let fault = faults::weights_without_items();
        return Err(place.error("weights", fault));
    };
    let mut order: Vec<u32> = (0..items.len() as u32).collect();
    sort_by(&mut order, &|k| (items[k] as u32, 0));
    let checked = |k: u32| match small_count(weights[k as usize]) {
        Some(weight @ 1..) => Ok(weight),
        _ => weight(weights[k as usize], place, &format!("weights[{k}]")),
    };
    order.into_iter().map(checked).collect()
}

/// Checks a size or a weight, which must be a whole number, 1 or more.
fn weight(number: f64, place: Place, field: &str) -> Result<i64> {
    if number >= 1.0 && number.fract() == 0.0 {
        return count(number, place, field);
    }
    let fault = faults::bad_weight(field, number);
    Err(place.error(field, fault))
}

/// Checks one end of a range, and returns its number from 1.
#[inline(always)]
fn end(number: Option<f64>, place: Place, field: &str) -> Result<u32> {
    match number.and_then(small_count) {
        Some(end) if (1..=MAX_ITEMS.max(MAX_LIMITS) as i64).contains(&end) => Ok(end as u32),
        _ => Err(place.error(field, faults::bad_end(number, field))),
    }
}

/// Checks a count, which must be a whole number from 0 to below 2^53.
#[inline(always)]
fn count(number: f64, place: Place, field: &str) -> Result<i64> {
    small_count(number).map_or_else(|| unusual_count(number, place, field), Ok)
}

/// The slow path of `count`, for a number that is 2^51 or more, or is no count at all.
#[cold]
fn unusual_count(number: f64, place: Place, field: &str) -> Result<i64> {
    if (0.0..MAX_TOTAL as f64).contains(&number) && number as i64 as f64 == number {
        return Ok(number as i64);
    }
    if number.is_finite() && number >= MAX_TOTAL as f64 {
        let fault = faults::count_too_large(field);
        let error = place.error(field, fault);
        return Err(Error::too_large(error.text().clone()).at(error.path().unwrap_or_default()));
    }
    let fault = faults::bad_count(field, number);
    Err(place.error(field, fault))
}

/// The number as an integer, if it is whole, not negative and below 2^51.
#[inline(always)]
fn small_count(number: f64) -> Option<i64> {
    let (whole, is_exact) = values::nearest_whole(number);
    (is_exact && whole >= 0).then_some(whole)
}

#[cold]
fn not_finite(place: Place) -> Error {
    place.error("value", faults::value_not_finite())
}

#[inline]
fn check_count(count: usize, max_count: usize, list: &str) -> Result<()> {
    if count <= max_count {
        Ok(())
    } else {
        Err(too_many(max_count, list))
    }
}

#[cold]
fn too_many(max_count: usize, list: &str) -> Error {
    let text = faults::too_many_entries(max_count, list);
    Error::too_large(text).at(list)
}

/// Refuses a total of listed entries above `MAX_ENTRIES`.
pub(super) fn check_entries(entries: u64) -> Result<()> {
    if entries <= MAX_ENTRIES as u64 {
        return Ok(());
    }
    let text = faults::lists_too_long();
    Err(Error::too_large(text).at("limits"))
}
