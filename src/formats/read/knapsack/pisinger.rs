//! Reads David Pisinger's files of knapsack instances. Each instance has a name, its count of items
//! `n`, its capacity `c`, its optimum `z`, and a line for each item. That line has the item's
//! number, value and weight, and perhaps a 0 or a 1 for the solution. A line of dashes ends the
//! instance.
//!
//! ```text
//! knapPI_1_2_1000_1
//! n 2
//! c 7
//! z 9
//! time 0.00
//! 1,9,4,1
//! 2,7,5,0
//! -----
//! ```

use super::instance::Instance;
use super::layouts::knapsack;
use super::numbers::{as_count, fields, parse_number};
use crate::formats::read::location::Location;
use crate::problem::{Error, Result, text};
use std::iter::Peekable;

/// The lines that are not blank, each with its number from 1.
type Lines<'a> = Peekable<Box<dyn Iterator<Item = (usize, &'a str)> + 'a>>;

fn lines(text: &str) -> Lines<'_> {
    let non_blank = (1_usize..)
        .zip(text.lines())
        .filter(|(_, line)| fields(line).next().is_some());
    (Box::new(non_blank) as Box<dyn Iterator<Item = _>>).peekable()
}

/// Whether the text opens with a name, `n` and `c`.
pub fn is_recognized(text: &str) -> bool {
    let mut lines = lines(text);
    lines.next();
    take_key_value(&mut lines, "n").is_some() && take_key_value(&mut lines, "c").is_some()
}

pub fn parse(text: &str) -> Result<Vec<Instance>> {
    let mut lines = lines(text);
    let mut instances = Vec::new();
    while let Some((line, name)) = lines.next() {
        let count = take_key_value(&mut lines, "n").and_then(as_count);
        let capacity = take_key_value(&mut lines, "c");
        let (count, capacity) = count.zip(capacity).ok_or_else(|| no_header(line))?;
        let optimum = take_key_value(&mut lines, "z");
        take_key_value(&mut lines, "time");

        let mut values = Vec::new();
        let mut weights = Vec::new();
        let mut first_width = None;
        for (line, row) in lines.by_ref().take_while(|(_, row)| !row.contains("---")) {
            let numbers: Option<Vec<f64>> = fields(row).map(parse_number).collect();
            // All rows of an instance must have the same length. Otherwise a row that lost a number
            // would be mistaken for one without the solution column.
            let width = fields(row).count();
            if *first_width.get_or_insert(width) != width {
                return Err(malformed_item(line));
            }
            let Some(&[_, value, weight] | &[_, value, weight, _]) = numbers.as_deref() else {
                return Err(malformed_item(line));
            };
            values.push(value);
            weights.push(weight);
        }
        if values.len() != count {
            return Err(wrong_count(line, count, values.len()));
        }
        instances.push(Instance {
            name: fields(name).next().map(str::to_owned),
            optimum,
            data: knapsack(values, weights, capacity),
        });
    }
    Ok(instances)
}

/// Takes the next line if it is `key` and a number, such as `c 995`, and returns that number.
fn take_key_value(lines: &mut Lines, key: &str) -> Option<f64> {
    let &(_, line) = lines.peek()?;
    let mut fields = fields(line);
    if fields.next()? != key {
        return None;
    }
    let value = parse_number(fields.next()?)?;
    lines.next();
    Some(value)
}

fn no_header(line: usize) -> Error {
    Location::line(line).error(text!(
        "an instance must open with its name, and then lines such as “n 50” and “c 995”.",
        "задача должна начинаться с имени, за которым идут строки вида «n 50» и «c 995»."
    ))
}

fn malformed_item(line: usize) -> Error {
    Location::line(line).error(text!(
        "an item's line must hold its number, its value and its weight, as in 1,94,485, and be as \
         long as the others.",
        "в строке предмета должны стоять его номер, ценность и вес, например 1,94,485, и чисел во \
         всех строках должно быть поровну."
    ))
}

/// The error for a file that states one count of items on `line`, and lists another.
pub fn wrong_count(line: usize, stated: usize, listed: usize) -> Error {
    Location::line(line).error(text!(
        "the file gives the number of items as {stated}, but lists {listed}, so it may be cut off. \
         Mend the count or the list.",
        "в файле указано число предметов {stated}, а перечислено {listed}; возможно, он неполон. \
         Исправьте число или список."
    ))
}
