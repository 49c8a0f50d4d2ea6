//! Pins are the decisions that the user has already made: an item is *promised* if it must be
//! chosen, and *struck out* if it must not.

use super::indices;
use crate::problem::{Error, Hold, Problem, Result, Text, text};
use std::collections::BTreeMap;

/// Items that must be chosen, and items that must not. The default is none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pins {
    promised: Vec<usize>,
    struck: Vec<usize>,
}

impl Pins {
    /// Promises these items, numbered from 1: they are chosen with all their copies.
    pub fn promise(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.promised.extend(items);
        self
    }

    /// Strikes out these items, numbered from 1: they are left out.
    pub fn strike(mut self, items: impl IntoIterator<Item = usize>) -> Self {
        self.struck.extend(items);
        self
    }

    /// Turns the pins into holds, sorted by item. Each hold fixes an item's chosen copies: all of
    /// them if it is promised, and none if it is struck out.
    pub(crate) fn holds(&self, problem: &Problem) -> Result<Vec<Hold>> {
        let struck = indices(&self.struck, problem.item_count(), "struck")?;
        let promised = indices(&self.promised, problem.item_count(), "promised")?;
        let mut is_promised: BTreeMap<usize, bool> = BTreeMap::new();
        for item in struck {
            is_promised.insert(item, false);
        }
        for (place, item) in promised.into_iter().enumerate() {
            let refusal = |text| Error::invalid(text).at(format!("promised[{place}]"));
            if is_promised.get(&item) == Some(&false) {
                return Err(refusal(promised_and_struck(item + 1)));
            }
            if problem.is_unlimited(item) {
                return Err(refusal(promised_but_unlimited(item + 1)));
            }
            is_promised.insert(item, true);
        }
        let hold = |(item, is_promised): (usize, bool)| {
            Hold::exactly(item, if is_promised { problem.copies[item] } else { 0 })
        };
        Ok(is_promised.into_iter().map(hold).collect())
    }
}

fn promised_and_struck(number: usize) -> Text {
    text!(
        "Item {number} is both promised and struck out. Keep one.",
        "Предмет {number} и обещан, и вычеркнут. Оставьте что-то одно."
    )
}

fn promised_but_unlimited(number: usize) -> Text {
    text!(
        "Item {number} has unlimited copies, so they cannot all be promised. Give it a number of \
         copies.",
        "У предмета {number} неограниченное число копий, все их обещать нельзя. Задайте число \
         копий."
    )
}
