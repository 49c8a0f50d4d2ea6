//! Recognises the layouts of knapsack and assignment files that hold only numbers. Such a file
//! opens with counts, and a layout fits only if the counts account for every number in the file.
//!
//! The *width* of a line is how many numbers it has.

use super::instance::{Data, Instance};
use super::numbers::{Cursor, NumberLines, as_count};

/// The numbers in a row of a temporal knapsack: value, weight, start and end.
const TEMPORAL_WIDTH: usize = 4;

/// A function that takes one instance of some layout from the cursor; `None` if the numbers do not
/// fit the layout.
type InstanceReader = fn(&mut Cursor) -> Option<Instance>;

/// The instances in a file, if some layout fits it.
pub fn recognize(file: &NumberLines) -> Option<Vec<Instance>> {
    if let Some(data) = item_list(file).or_else(|| two_rows(file)) {
        return Some(vec![Instance::new(data)]);
    }
    // The other layouts break their lines anywhere, but the counts that open an instance have a
    // line to themselves. Each reader is listed with the width of that line.
    let readers: [(usize, InstanceReader); 4] = [
        (1, assignment),
        (3, multidimensional),
        (2, multidimensional_with_capacities_first),
        (2, generalized_assignment),
    ];
    readers.into_iter().find_map(|(header_width, read)| {
        if file.widths[0] == header_width
            && let Some(single) = read_instances(&file.numbers, 1, read)
        {
            return Some(single);
        }
        // A file of several instances opens with a line that gives their number.
        let count = as_count(file.numbers[0])?;
        if !file.widths.starts_with(&[1, header_width]) {
            return None;
        }
        read_instances(&file.numbers[1..], count, read)
    })
}

/// Reads exactly `count` instances; `None` if that fails, or leaves a number over.
fn read_instances(numbers: &[f64], count: usize, read: InstanceReader) -> Option<Vec<Instance>> {
    let mut cursor = Cursor { remaining: numbers };
    let instances: Option<Vec<_>> = (0..count).map(|_| read(&mut cursor)).collect();
    instances.filter(|_| cursor.remaining.is_empty())
}

/// A file with one capacity, split into its header (the count of items and the capacity) and the
/// lines that remain.
struct Body<'a> {
    /// The count and the capacity, in the file's order.
    header: [f64; 2],
    /// The numbers outside the header.
    numbers: &'a [f64],
    /// The width of each line outside the header.
    widths: &'a [usize],
}

impl<'a> Body<'a> {
    /// Splits off the count and the capacity, which stand on the first line, on the first two, or
    /// on the first and the last. The result is `None` if the file has none of these shapes.
    fn from_file(NumberLines { numbers, widths }: &'a NumberLines) -> Option<Self> {
        let (header, numbers, widths) = match (&numbers[..], &widths[..]) {
            (&[first, second, ref rest @ ..], [2, widths @ ..] | [1, 1, widths @ ..]) => {
                ([first, second], rest, widths)
            }
            (&[first, ref rest @ .., last], [1, widths @ .., 1]) => ([first, last], rest, widths),
            _ => return None,
        };
        Some(Self {
            header,
            numbers,
            widths,
        })
    }

    /// The capacity, if the header's other number is this count.
    fn capacity(&self, count: usize) -> Option<f64> {
        match self.header {
            [first, capacity] if first == count as f64 => Some(capacity),
            [capacity, second] if second == count as f64 => Some(capacity),
            _ => None,
        }
    }

    /// The body without its last line, if that line gives a solution as a 0 or a 1 for each item.
    fn without_solution(&self) -> Option<Self> {
        let (&last_width, widths) = self.widths.split_last()?;
        let (numbers, solution) = self.numbers.split_at(self.numbers.len() - last_width);
        let is_solution = last_width == widths.len()
            && solution
                .iter()
                .all(|&number| number == 0.0 || number == 1.0);
        is_solution.then_some(Self {
            numbers,
            widths,
            ..*self
        })
    }
}

/// Reads a file with a line for each item, and perhaps a last line with a solution.
fn item_list(file: &NumberLines) -> Option<Data> {
    let body = Body::from_file(file)?;
    item_lines(&body).or_else(|| item_lines(&body.without_solution()?))
}

/// Reads lines that all have one form: `value weight`, `number value weight` or
/// `value weight start end`.
fn item_lines(body: &Body) -> Option<Data> {
    let capacity = body.capacity(body.widths.len())?;
    let &width = body.widths.first()?;
    if body.widths.iter().any(|&line_width| line_width != width) {
        return None;
    }
    let rows = || body.numbers.chunks(width);
    let column = |index: usize| rows().map(|row| row[index]).collect::<Vec<_>>();
    let first = body.numbers[0];
    let is_numbered = (first == 0.0 || first == 1.0)
        && rows()
            .enumerate()
            .all(|(index, row)| row[0] == first + index as f64);
    match width {
        2 => Some(knapsack(column(0), column(1), capacity)),
        3 if is_numbered => Some(knapsack(column(1), column(2), capacity)),
        TEMPORAL_WIDTH if rows().all(|row| row[2] <= row[3]) => Some(Data::Temporal {
            values: column(0),
            weights: column(1),
            spans: rows().map(|row| (row[2], row[3])).collect(),
            capacity,
        }),
        _ => None,
    }
}

/// Reads a file with one line of all the values, and one of all the weights.
fn two_rows(file: &NumberLines) -> Option<Data> {
    let body = Body::from_file(file)?;
    let &[value_count, weight_count] = body.widths else {
        return None;
    };
    let capacity = body
        .capacity(value_count)
        .filter(|_| value_count == weight_count)?;
    let (values, weights) = body.numbers.split_at(value_count);
    Some(knapsack(values.to_vec(), weights.to_vec(), capacity))
}

/// The data of a knapsack with one capacity.
pub fn knapsack(values: Vec<f64>, weights: Vec<f64>, capacity: f64) -> Data {
    Data::Knapsack {
        values,
        weights: vec![weights],
        capacities: vec![capacity],
    }
}

/// Detects a list of items whose length differs from the count that the file states, and returns
/// the stated count and the listed one. The result is `None` if they agree, or unless the file is
/// plainly a count and a capacity on a line each, followed by items.
pub fn count_mismatch(file: &NumberLines) -> Option<(usize, usize)> {
    let [1, 1, rows @ ..] = &file.widths[..] else {
        return None;
    };
    // The last line may be cut off.
    let (_, whole_rows) = rows.split_last()?;
    let &width = whole_rows
        .first()
        .filter(|&&width| width == 2 || width == TEMPORAL_WIDTH)?;
    let listed = rows
        .iter()
        .filter(|&&line_width| line_width == width)
        .count();
    let stated = as_count(file.numbers[0]).filter(|&stated| stated != listed)?;
    whole_rows
        .iter()
        .all(|&line_width| line_width == width)
        .then_some((stated, listed))
}

/// Reads an instance of OR-Library's `assign` files: n, and then n × n costs.
fn assignment(cursor: &mut Cursor) -> Option<Instance> {
    let size = cursor.count().filter(|&size| size > 1)?;
    let costs = cursor.matrix(size, size)?;
    Some(Instance::new(Data::Assignment { costs }))
}

/// Reads an instance of OR-Library's `mknap1` and `mknapcb`: n items, m dimensions and the optimum
/// or 0; n values; m × n weights; and m capacities.
fn multidimensional(cursor: &mut Cursor) -> Option<Instance> {
    let items = cursor.count()?;
    let dimensions = cursor.count()?;
    let optimum = Some(cursor.number()?).filter(|&optimum| optimum != 0.0);
    let values = cursor.take(items)?.to_vec();
    let weights = cursor.matrix(dimensions, items)?;
    let capacities = cursor.take(dimensions)?.to_vec();
    Some(Instance {
        optimum,
        ..Instance::new(Data::Knapsack {
            values,
            weights,
            capacities,
        })
    })
}

/// Reads an instance of OR-Library's `mknap2`: m dimensions and n items; n values; m capacities; m
/// × n weights; and the optimum.
fn multidimensional_with_capacities_first(cursor: &mut Cursor) -> Option<Instance> {
    let dimensions = cursor.count()?;
    // Swapping the two counts gives a file of the same length, so a file is accepted only in the
    // usual case of more items than dimensions.
    let items = cursor.count().filter(|&items| items > dimensions)?;
    let values = cursor.take(items)?.to_vec();
    let capacities = cursor.take(dimensions)?.to_vec();
    let weights = cursor.matrix(dimensions, items)?;
    Some(Instance {
        optimum: Some(cursor.number()?),
        ..Instance::new(Data::Knapsack {
            values,
            weights,
            capacities,
        })
    })
}

/// Reads an instance of OR-Library's `gap` files: m agents and n jobs; m × n costs; m × n weights;
/// and m capacities.
fn generalized_assignment(cursor: &mut Cursor) -> Option<Instance> {
    let agents = cursor.count().filter(|&agents| agents > 1)?;
    let jobs = cursor.count()?;
    Some(Instance::new(Data::GeneralizedAssignment {
        costs: cursor.matrix(agents, jobs)?,
        weights: cursor.matrix(agents, jobs)?,
        capacities: cursor.take(agents)?.to_vec(),
    }))
}
