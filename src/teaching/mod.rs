//! The mathematics of the page's quiz and lesson. It is no part of the public interface.
//!
//! A *split* divides each item's value into shares, one for each of its limits. These problems are
//! small enough to work by eye, so a split is stored as a full table of limits by items. Items and
//! limits are indexed from 0, here and in what the page receives.

mod marking;
mod prices;
mod questions;
mod split;

pub(crate) use marking::{mark_choice, mark_dispute, mark_split};
pub(crate) use prices::price_bound;
pub(crate) use questions::make_quiz;
pub(crate) use split::Split;
