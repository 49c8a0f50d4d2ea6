//! The options of `read` and `preview`, from JavaScript's values.

use crate::formats::{Capacity, Column, ReadOptions};
use crate::problem::tree::{Node, View};
use crate::problem::{Error, Goal, Result};
use crate::wasm::input;
use std::str::FromStr;
use wasm_bindgen::JsValue;

/// The names of the options, in the order in which they are set. Any other name is refused.
const OPTION_NAMES: [&str; 28] = [
    "name",
    "capacity",
    "capacityColumn",
    "size",
    "by",
    "columns",
    "skip",
    "only",
    "badRows",
    "layout",
    "parts",
    "goal",
    "sheet",
    "cells",
    "header",
    "hidden",
    "encoding",
    "dates",
    "year",
    "until",
    "decimal",
    "unit",
    "periods",
    "needed",
    "whole",
    "keepRows",
    "keepProblem",
    "keepCells",
];
/// The names within `columns`.
const ROLES: [&str; 11] = [
    "name", "date", "start", "end", "last", "length", "value", "rate", "copies", "size", "by",
];
/// The names within `parts`.
const PARTS: [&str; 6] = [
    "costs", "supplies", "demands", "values", "weights", "limits",
];
/// The most conditions in `skip` or `only`. Each is tested on every row.
const MAX_CONDITIONS: usize = 1000;

/// The options `keepRows`, `keepProblem` and `keepCells`, which ask for more than the usual result.
#[derive(Clone, Copy, Default)]
pub struct Keep {
    /// Whether to return the user's own rows, as `source`.
    pub rows: bool,
    /// Whether a preview returns the problem too.
    pub problem: bool,
    /// How many of the sheet's first rows a preview returns, as `cells`.
    pub cells: Option<usize>,
}

/// Reads an object of options: those for the library's reader, and those that say what to return.
pub fn read_options(value: &JsValue) -> Result<(ReadOptions, Keep)> {
    let mut options = ReadOptions::default();
    let mut keep = Keep::default();
    for (name, value) in given_fields(value, OPTION_NAMES)? {
        match name {
            "keepRows" => keep.rows = read_flag(&value, name)?,
            "keepProblem" => keep.problem = read_flag(&value, name)?,
            "keepCells" => keep.cells = Some(input::count(&value, name)?),
            _ => options = with_option(options, name, &value)?,
        }
    }
    Ok((options, keep))
}

/// The fields of an object that are not `undefined`, each with its name.
fn given_fields<const K: usize>(
    object: &JsValue,
    names: [&'static str; K],
) -> Result<impl Iterator<Item = (&'static str, JsValue)>> {
    let fields = names.into_iter().zip(input::options(object, names)?);
    Ok(fields.filter(|(_, value)| !value.is_undefined()))
}

/// Sets the option `name` to a value from JavaScript.
fn with_option(mut options: ReadOptions, name: &str, value: &JsValue) -> Result<ReadOptions> {
    const GOALS: [(&str, Goal); 2] = [("max", Goal::Max), ("min", Goal::Min)];
    Ok(match name {
        "name" => options.name(read_text(value, name)?),
        "sheet" => options.sheet(read_text(value, name)?),
        "cells" => options.cells(read_text(value, name)?),
        "encoding" => options.encoding(read_text(value, name)?),
        "until" => options.until(read_text(value, name)?),
        "layout" => options.layout(parse_text(value, name)?),
        "hidden" => options.hidden(parse_text(value, name)?),
        "badRows" => options.bad_rows(parse_text(value, name)?),
        "dates" => options.dates(parse_text(value, name)?),
        "decimal" => options.decimal(parse_text(value, name)?),
        "unit" => options.unit(parse_text(value, name)?),
        "periods" => options.periods(parse_text(value, name)?),
        "goal" => options.goal(input::choice(value, name, &GOALS)?),
        "whole" => options.whole(read_flag(value, name)?),
        "year" => options.year(input::count(value, name)?.try_into().unwrap_or(u16::MAX)),
        // The library takes line 0 for no header.
        "header" if value.as_bool() == Some(false) => options.header(0),
        "header" => options.header(input::count(value, name)?),
        "capacity" => options.capacity(read_capacity(value)?),
        "capacityColumn" => options.capacity_column(read_column(value, name)?),
        "size" | "by" => options.column(name.parse()?, read_column(value, name)?),
        "needed" => options.needed(read_column(value, name)?),
        "skip" => read_conditions(value, name)?
            .iter()
            .fold(options, ReadOptions::skip),
        "only" => read_conditions(value, name)?
            .iter()
            .fold(options, ReadOptions::only),
        "columns" => {
            for (role, choice) in given_fields(value, ROLES)? {
                let choice = read_column(&choice, &format!("columns.{role}"))?;
                options = options.column(role.parse()?, choice);
            }
            options
        }
        "parts" => {
            for (part, cells) in given_fields(value, PARTS)? {
                options = options.part(part.parse()?, read_text(&cells, &format!("parts.{part}"))?);
            }
            options
        }
        _ => return Err(Error::internal("an option has no setter")),
    })
}

fn read_capacity(value: &JsValue) -> Result<Capacity> {
    match value.view() {
        View::Text(text) => text.parse(),
        View::List(_) => input::counts(value, "capacity").map(Capacity::Each),
        _ => input::wide_count(value.as_f64(), "capacity").map(Capacity::Same),
    }
}

fn read_column(value: &JsValue, path: &str) -> Result<Column> {
    match value.view() {
        View::Text(heading) => Ok(Column::Heading(heading)),
        View::Number(_) => input::count(value, path).map(Column::Number),
        _ if value.as_bool() == Some(false) => Ok(Column::None),
        _ => Err(input::invalid_argument(
            path,
            "a heading, a column's number or false",
            "заголовок, номер столбца или false",
        )),
    }
}

/// Reads one condition such as `Status=Cancelled`, or a list of them.
fn read_conditions(value: &JsValue, name: &str) -> Result<Vec<String>> {
    if let Some(condition) = value.as_string() {
        return Ok(vec![condition]);
    }
    input::list(value, name, MAX_CONDITIONS)?
        .iter()
        .filter(|condition| !condition.is_undefined())
        .map(|condition| read_text(condition, name))
        .collect()
}

fn read_flag(value: &JsValue, name: &str) -> Result<bool> {
    value
        .as_bool()
        .ok_or_else(|| input::invalid_argument(name, "true or false", "true или false"))
}

fn read_text(value: &JsValue, name: &str) -> Result<String> {
    value
        .as_string()
        .ok_or_else(|| input::invalid_argument(name, "text", "текст"))
}

fn parse_text<T: FromStr<Err = Error>>(value: &JsValue, name: &str) -> Result<T> {
    read_text(value, name)?.parse()
}
