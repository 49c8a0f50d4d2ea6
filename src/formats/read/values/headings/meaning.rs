//! Works out from a heading what its column holds, in a table of *requests*: bookings, jobs or
//! other items, one in each row. Every known word of the heading must fit the meaning, so that a
//! stray word decides nothing.
//!
//! The sets of words, such as `ARRIVAL`, are in `lexicon.rs`. A request's *value* is its whole
//! worth, and a *rate* is its worth for one unit of time.

use super::lexicon::*;
use crate::formats::read::options::Role;
use crate::roster::clock;

/// How many cells of a row are searched for headings.
const SEARCHED_CELLS: usize = 300;

/// The unit of time that a length is counted in, or that a rate is paid for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Minute,
    Hour,
    Day,
    Week,
    /// Seconds, months or years.
    Other,
}

/// What a heading says that its column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    /// The column has this role in a request, such as its start or its value.
    Plays(Role),
    /// A time of day that is not said to be a start or an end.
    Time,
    /// A count of people or seats, which may be the request's size.
    Count,
    /// The currency of the request's sums of money.
    Currency,
    /// Whether, or when, the request was cancelled.
    Cancelled,
    /// A type or a category, where the heading does not say of what.
    Kind,
    /// The capacity that the requests share.
    Capacity,
}

/// A heading's sense, and how sure that is.
#[derive(Clone, Copy, Default)]
pub struct Meaning {
    /// What the column holds; `None` if the heading is not understood.
    pub sense: Option<Sense>,
    /// The heading's priority among those that compete for one purpose. The lowest rank wins.
    pub rank: u8,
    /// Whether the heading has unknown words too, so that the sense is only a hint.
    pub has_unknown_words: bool,
    /// Whether the heading names a sum of money that may be either the value or the rate.
    pub may_be_value_or_rate: bool,
    pub keywords: Keywords,
}

/// The rank of an end such as “to”. Only convention says that the period it names is occupied.
const INCLUSIVE_BY_CONVENTION: u8 = 2;
/// The rank of an end such as “until”. Only convention says that the period it names is free.
const EXCLUSIVE_BY_CONVENTION: u8 = 3;

/// The ranks of headings that name money. The lowest is the likeliest to be a request's worth.
mod money_rank {
    pub const VALUE: u8 = 1;
    pub const TOTAL: u8 = 10;
    /// A total with a qualifying word, such as “grand total”.
    pub const QUALIFIED_TOTAL: u8 = 15;
    pub const PRICE: u8 = 20;
    pub const RATE: u8 = 30;
    /// Any other qualified sum, such as “net amount” or “earnings”.
    pub const QUALIFIED: u8 = 35;
    pub const COST: u8 = 40;
    /// What is added to the rank of a plural, since “fees” beside a price are a part of that price.
    pub const PLURAL_PENALTY: u8 = 50;
}

/// A unit of time in the singular, as a rate names it.
const SINGULAR_UNITS: Concepts = NIGHT | DAY | HOUR | MINUTE | WEEK | MONTH | YEAR;
/// A unit of time in the plural, as a length names it.
const PLURAL_UNITS: Concepts = NIGHTS | DAYS | HOURS | MINUTES | WEEKS;
/// The words for a sum of money.
pub const MONEY: Concepts = VALUE | TOTAL | REVENUE | AMOUNT | PRICE | EARNINGS | RATE | COST;
/// The words that may stand beside something that is counted.
const COUNT_CONTEXT: Concepts = COUNT | NUMBER | TOTAL | AMOUNT;
/// The words that may stand beside a start or an end.
const TIME_CONTEXT: Concepts = DATE
    | TIME
    | SINGULAR_UNITS
    | NUMBER
    | COUNT
    | STAY
    | BOOKING
    | EVENT
    | PER
    | GUEST
    | QUALIFIER;
/// The words that may stand beside a length.
const LENGTH_CONTEXT: Concepts = LENGTH
    | STAY
    | PLURAL_UNITS
    | SINGULAR_UNITS
    | SECONDS
    | COUNT_CONTEXT
    | TIME
    | EVENT
    | BOOKING
    | PER;
/// The words that may stand beside a name.
const NAME_CONTEXT: Concepts = NAME | GUEST | ID | BOOKING | EVENT | NUMBER;

/// One way for a heading to have a sense.
struct Rule {
    sense: Sense,
    rank: u8,
    /// The heading must have a word from each of these two sets. In most rules they are the same.
    required: [Concepts; 2],
    /// The concepts that the heading's other words may have.
    allowed: Concepts,
}

impl Rule {
    const fn new(sense: Sense, rank: u8, required: Concepts, allowed: Concepts) -> Self {
        Self {
            sense,
            rank,
            required: [required; 2],
            allowed,
        }
    }

    /// The same rule, for a heading that also has a word of this set.
    const fn also_requiring(mut self, required: Concepts) -> Self {
        self.required[1] = required;
        self
    }

    fn fits(&self, keywords: &Keywords) -> bool {
        let [first, second] = self.required;
        // A small word such as “de” means a start or an end only if no unknown word stands beside
        // it, as one does in “fecha de nacimiento”.
        let is_stray = first & (OF | AT) != 0 && keywords.has_unknown;
        keywords.has(first)
            && keywords.has(second)
            && !is_stray
            && keywords.is_within(first | second | self.allowed)
    }
}

/// The rules for all headings but sums of money. The first that fits a heading is used. Each gives
/// the sense, its rank, the required words and the allowed words.
const RULES: &[Rule] = {
    use {Role::*, Sense::Plays};
    &[
        Rule::new(Plays(Start), 0, ARRIVAL, TIME_CONTEXT | START | FROM),
        Rule::new(Plays(End), 0, DEPARTURE, TIME_CONTEXT | END),
        Rule::new(Plays(Start), 1, START, TIME_CONTEXT | FROM),
        Rule::new(Plays(Start), 2, FROM, TIME_CONTEXT),
        Rule::new(Plays(Last), 1, LAST, TIME_CONTEXT),
        Rule::new(Plays(Last), INCLUSIVE_BY_CONVENTION, TO, TIME_CONTEXT),
        Rule::new(Plays(End), EXCLUSIVE_BY_CONVENTION, END, TIME_CONTEXT),
        Rule::new(Plays(Start), 3, OF, DATE | TIME),
        Rule::new(Plays(End), EXCLUSIVE_BY_CONVENTION, AT, DATE | TIME),
        Rule::new(Plays(Date), 0, DATE, TIME | DAY | EVENT | STAY | PER),
        Rule::new(Plays(Date), 1, DAY | MONTH | YEAR, WEEK | EVENT),
        Rule::new(Plays(Length), 0, NIGHTS | NIGHT, LENGTH_CONTEXT | WEEKEND),
        Rule::new(Plays(Length), 2, NIGHTS, LENGTH_CONTEXT).also_requiring(ROOM),
        Rule::new(
            Plays(Length),
            1,
            LENGTH | PLURAL_UNITS | STAY,
            LENGTH_CONTEXT,
        ),
        Rule::new(Plays(Length), 1, TIME, 0).also_requiring(TOTAL),
        Rule::new(Plays(Date), 2, WEEK, 0),
        Rule::new(Sense::Time, 0, TIME | HOUR, EVENT),
        Rule::new(
            Plays(Size),
            0,
            ROOMS,
            COUNT_CONTEXT | QUANTITY | BOOKING | PER,
        ),
        Rule::new(Plays(Size), 0, ROOM, PER).also_requiring(COUNT | QUANTITY),
        Rule::new(Plays(Size), 1, SIZE, BOOKING | EVENT | NAME),
        Rule::new(Plays(Size), 1, WEIGHT, NAME | TOTAL),
        Rule::new(Plays(Name), 0, NAME | GUEST, BOOKING | EVENT | ALL),
        Rule::new(Plays(Name), 1, NAME, NAME_CONTEXT | FROM | LAST | PEOPLE),
        Rule::new(Plays(Name), 2, ID | BOOKING | EVENT | GUEST, NAME_CONTEXT),
        Rule::new(Plays(Copies), 0, COPIES, COUNT_CONTEXT),
        Rule::new(
            Sense::Count,
            0,
            PEOPLE | QUANTITY | COUNT,
            COUNT_CONTEXT | SIZE | PERSON | GUEST,
        ),
        Rule::new(Sense::Currency, 0, CURRENCY, MONEY | ID | BOOKING),
        Rule::new(Sense::Cancelled, 0, CANCELLED, DATE | TIME | BOOKING),
        Rule::new(Plays(By), 0, ROOM | PLACE, ID | NAME | OTHER).also_requiring(KIND),
        Rule::new(Plays(By), 1, ROOM | PLACE, ID | NAME | NUMBER),
        Rule::new(Sense::Kind, 0, KIND, 0),
        Rule::new(Sense::Capacity, 0, CAPACITY, WEIGHT | SIZE | TOTAL),
    ]
};

impl Meaning {
    pub fn of(heading: &str) -> Self {
        if !heading.contains(char::is_alphabetic) {
            return Self::default();
        }
        // What follows a bracket or a comma is a remark, such as a unit. It is used only if the
        // heading is fully understood with it, and if it does not turn a sum of money into
        // something else.
        let (head, remark) = heading.split_once(['(', '[', ',']).unwrap_or((heading, ""));
        let head = Keywords::of(head);
        let remark = Keywords::of(remark);
        let head_meaning = Self::from_keywords(head);
        let full_meaning = Self::from_keywords(head.merged_with(remark));
        let is_money = head_meaning.is(Role::Value) || head_meaning.is(Role::Rate);
        let stays_money = full_meaning.is(Role::Value) || full_meaning.is(Role::Rate);
        if full_meaning.is_strict() && (!is_money || stays_money) {
            let remark_keeps_sense =
                full_meaning.sense == head_meaning.sense && head_meaning.is_strict();
            return Self {
                rank: if remark_keeps_sense {
                    head_meaning.rank
                } else {
                    full_meaning.rank
                },
                ..full_meaning
            };
        }
        let remark_hints_at_rate = remark.has(PER | SINGULAR_UNITS)
            || (remark.has(PLURAL_UNITS) && head_meaning.is(Role::Rate));
        let unclear = head_meaning.may_be_value_or_rate || (is_money && remark_hints_at_rate);
        Self {
            may_be_value_or_rate: unclear,
            keywords: if head_meaning.is(Role::Length) {
                full_meaning.keywords
            } else {
                head
            },
            ..head_meaning
        }
    }

    fn from_keywords(keywords: Keywords) -> Self {
        // “Total” and “amount” mean money only if nothing else is counted, so “total nights” is not
        // money.
        let counts_something =
            keywords.has(PLURAL_UNITS | LENGTH | ROOMS | PEOPLE | TIME) && !keywords.has(PER | ALL);
        let names_money =
            keywords.has(MONEY & !(TOTAL | AMOUNT)) || (keywords.has(MONEY) && !counts_something);
        if names_money && !keywords.has(CURRENCY | CAPACITY) {
            Self::from_money_words(keywords)
        } else {
            Self::from_rules(keywords)
        }
    }

    /// The meaning by the first of [`RULES`] that fits. It has no sense if none does.
    fn from_rules(keywords: Keywords) -> Self {
        let rule = RULES.iter().find(|rule| rule.fits(&keywords));
        let sense = rule.map(|rule| rule.sense);
        let rank = rule.map_or(0, |rule| rule.rank);
        Self {
            sense,
            rank,
            has_unknown_words: keywords.has_unknown,
            may_be_value_or_rate: false,
            keywords,
        }
    }

    /// The meaning of a heading that names money: a value or a rate. It has no sense if some known
    /// word does not belong in such a heading.
    fn from_money_words(keywords: Keywords) -> Self {
        let qualifiers =
            QUALIFIER | ROOM | ROOMS | STAY | BOOKING | EVENT | PERSON | GUEST | NAME | AVERAGE;
        // A word such as “tax” is allowed only beside one such as “with”.
        let extras = if keywords.has(WITH) { WITH | OTHER } else { 0 };
        let qualifiers = qualifiers | extras;
        if !keywords
            .is_within(MONEY | SINGULAR_UNITS | PLURAL_UNITS | SECONDS | PER | ALL | qualifiers)
        {
            return Self {
                keywords,
                ..Self::default()
            };
        }
        let is_whole_sum = keywords.has(ALL)
            || (keywords.has(TOTAL | STAY | BOOKING) && !keywords.has(PER | SINGULAR_UNITS));
        let is_per_unit = keywords.has(SINGULAR_UNITS)
            || (keywords.has(PER) && keywords.has(PLURAL_UNITS | SECONDS));
        let is_rate =
            !is_whole_sum && (is_per_unit || (keywords.has(RATE) && !keywords.has(STAY | BOOKING)));
        let is_qualified = keywords.has(qualifiers | EARNINGS | RATE);
        let mut rank = if is_rate {
            money_rank::RATE
        } else if is_qualified && keywords.has(TOTAL) {
            money_rank::QUALIFIED_TOTAL
        } else if is_qualified {
            money_rank::QUALIFIED
        } else if keywords.has(VALUE) && !keywords.has(TOTAL) {
            money_rank::VALUE
        } else if keywords.has(TOTAL | REVENUE) {
            money_rank::TOTAL
        } else if keywords.has(PRICE | AMOUNT) {
            money_rank::PRICE
        } else {
            money_rank::COST
        };
        if keywords.has_plural {
            rank += money_rank::PLURAL_PENALTY;
        }
        let hints_at_rate =
            keywords.has(AVERAGE) || (keywords.has(PLURAL_UNITS) && !keywords.has_unknown);
        let unclear = (keywords.has_unknown && (is_rate || keywords.has(PER)))
            || (hints_at_rate && !is_rate && !is_whole_sum);
        let sense = Some(Sense::Plays(if is_rate { Role::Rate } else { Role::Value }));
        Self {
            sense,
            rank,
            has_unknown_words: keywords.has_unknown,
            may_be_value_or_rate: unclear,
            keywords,
        }
    }

    /// For the heading of an end: whether it leaves open if the period that it names is occupied,
    /// as “to” and “until” do. Only the rank is tested, so the result means nothing for other
    /// headings.
    pub fn is_vague_end(&self) -> bool {
        [INCLUSIVE_BY_CONVENTION, EXCLUSIVE_BY_CONVENTION].contains(&self.rank)
    }

    pub fn is(&self, role: Role) -> bool {
        self.sense == Some(Sense::Plays(role))
    }

    /// Whether the heading has a sense and no unknown words.
    pub fn is_strict(&self) -> bool {
        self.sense.is_some() && !self.has_unknown_words
    }

    /// Whether the heading names something other than a request's own time or value, such as a tax
    /// or the date of booking.
    pub fn is_irrelevant(&self) -> bool {
        (self.sense.is_none() && self.keywords.has_unmistakably(OTHER))
            || self.keywords.has(CANCELLED)
            || (self.sense.is_none() && self.keywords.has(BOOKING))
    }
}

impl Measure {
    /// The unit that some words name.
    pub fn named_in(keywords: &Keywords) -> Option<Self> {
        const MEASURES: [(Measure, Concepts); 5] = [
            (Measure::Day, NIGHT | NIGHTS | DAY | DAYS),
            (Measure::Hour, HOUR | HOURS),
            (Measure::Minute, MINUTE | MINUTES),
            (Measure::Week, WEEK | WEEKS),
            (Measure::Other, MONTH | YEAR | SECONDS),
        ];
        MEASURES
            .iter()
            .find(|&&(_, concepts)| keywords.has(concepts))
            .map(|&(measure, _)| measure)
    }

    /// The number of seconds in the unit, or `None` for [`Measure::Other`].
    pub fn seconds(self) -> Option<i64> {
        match self {
            Self::Minute => Some(clock::MINUTE),
            Self::Hour => Some(clock::HOUR),
            Self::Day => Some(clock::DAY),
            Self::Week => Some(clock::WEEK),
            Self::Other => None,
        }
    }
}

/// How many different roles these headings surely name, as [`count_senses`] counts them.
pub fn known_headings<'a>(headings: impl Iterator<Item = &'a str>) -> usize {
    count_senses(headings.map(Meaning::of))
}

/// How many different roles these meanings surely name. A bare “time” counts as one, but a column
/// to group by does not.
pub fn count_senses(meanings: impl Iterator<Item = Meaning>) -> usize {
    let mut senses = Vec::new();
    for meaning in meanings.take(SEARCHED_CELLS) {
        let is_counted = matches!(meaning.sense, Some(Sense::Plays(_) | Sense::Time))
            && !meaning.is(Role::By)
            && !meaning.has_unknown_words;
        if is_counted && !senses.contains(&meaning.sense) {
            senses.push(meaning.sense);
        }
    }
    senses.len()
}
