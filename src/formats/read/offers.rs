//! Finds *offers* for a table that was refused. An offer is a labelled set of options under which
//! the table can be read.
//!
//! Each answer to the reader's question, and each candidate reading, is tried on the table. If that
//! raises another question, its answers are tried in turn. An offer that passes may still need a
//! capacity or shifts, which only the user can give. A large table is tried on its first rows only,
//! so it may yet fail further down. If no trial passes, the plain answers to the question are
//! offered all the same.
//!
//! A *seed* is an offer that has not been tried yet. Its *completions* are the offers that
//! come from it once every further question is answered.

use super::decision::{Answer, Offer, Setting, Topic};
use super::findings::Refusal;
use super::infer::candidates::{Candidate, Fit};
use super::options::{BadRows, ReadOptions, TableLayout};
use super::preview::{Preview, joined};
use crate::problem::{Code, Text, text};
use crate::sort::CompactSort;

/// The most trial readings for one refusal.
const MAX_TRIALS: usize = 32;
/// The most further questions that one offer may answer.
const MAX_DEPTH: usize = 3;
/// How many answers to a further question are tried.
const TRIED_ANSWERS: usize = 3;
/// Unreadable rows count as typing slips if they are at most one in this many. More of them suggest
/// that the table was read in the wrong way.
const ROWS_PER_SLIP: usize = 4;

/// A trial reading of the table under other options. Its preview holds any error.
pub type Trial<'a> = &'a dyn Fn(&ReadOptions) -> Preview;

/// The offers for a table, the likeliest first. `preview` is the reading that ended in `refusal`.
pub fn for_table(
    refusal: &Refusal,
    preview: &Preview,
    options: &ReadOptions,
    candidates: impl FnOnce() -> Vec<Candidate>,
    trial: Trial,
) -> Vec<Offer> {
    let mut search = Search {
        options,
        trial,
        trials: 0,
        fingerprints: Vec::new(),
    };
    // The option that would answer the refusal, if there is one.
    let path = refusal.error.path().unwrap_or_default();
    if path == "shifts" {
        return vec![as_demand(roster_label(), Vec::new(), preview)];
    }
    if path == "capacity" && options.capacity.is_none() {
        let mut offers =
            search.best_completions(preview.capacity_column.iter().map(Offer::of).collect());
        offers.push(Offer {
            label: text!(
                "With the capacity that you give",
                "С вместимостью, которую вы укажете"
            ),
            settings: Vec::new(),
            needs: Some("capacity".into()),
        });
        return offers;
    }

    // With no layout found, the answers merely list all layouts. The candidates do that better.
    let has_layout = preview.layout.is_some();
    let answers = if has_layout {
        &refusal.answers[..]
    } else {
        &[]
    };
    let mut seeds: Vec<Offer> = likeliest(answers, Offer::MAX).map(Offer::of).collect();
    let has_slips = has_slips(preview);
    if has_slips {
        seeds.push(Offer::of(&skip_bad_rows(preview)));
    }
    let doubts_layout = ["layout", "columns.start", "columns.end"].contains(&path)
        || (seeds.is_empty() && options.layout.is_some());
    // A matrix is recognised by signs such as `<=`, which leave no doubt of its layout. So it is
    // never offered another, whatever is wrong with it.
    let is_dead_end = seeds.is_empty() && preview.layout != Some(TableLayout::Matrix);
    let may_change_layout = refusal.error.code() == Code::Unreadable
        && !options.chooses_columns()
        && options.parts.is_empty();
    let mut last_resorts = Vec::new();
    if may_change_layout && (doubts_layout || is_dead_end) {
        for Candidate {
            settings,
            fit,
            label,
            ..
        } in candidates()
        {
            let offer = Offer {
                label,
                settings,
                needs: None,
            };
            match fit {
                Fit::Strong | Fit::Good => seeds.push(offer),
                // Where one cell is at fault, a far-fetched reading would only mislead.
                _ if !doubts_layout => {}
                Fit::Possible => seeds.push(offer),
                Fit::Weak => last_resorts.push(offer),
            }
        }
    }
    if !has_slips && preview.bad_rows.is_some() {
        seeds.push(Offer::of(&skip_bad_rows(preview)));
    }
    let mut offers = search.best_completions(seeds);
    if offers.is_empty() {
        offers = search.best_completions(last_resorts);
    }
    // If no trial got through, the plain answers are offered. One may still be a step forward,
    // with a second fault behind it.
    if offers.is_empty() {
        Offer::from_answers(answers)
    } else {
        offers
    }
}

/// The trials for one refusal.
struct Search<'a> {
    options: &'a ReadOptions,
    trial: Trial<'a>,
    /// How many trial readings have been made.
    trials: usize,
    /// The readings found so far, so that none is offered twice.
    fingerprints: Vec<Fingerprint>,
}

/// What tells one reading of a table from another.
struct Fingerprint {
    /// Its summary and its decisions, in words.
    account: Text,
    /// Its settings, without those that leave the problem as it is.
    settings: Vec<Setting>,
}

impl Fingerprint {
    /// `preview` is the account of the trial of `offer`.
    fn of(offer: &Offer, preview: &Preview) -> Self {
        let decisions = preview
            .decisions
            .iter()
            .filter(|decision| decision.topic != Topic::Layout);
        let sentences = preview
            .summary
            .iter()
            .chain(decisions.map(|decision| &decision.text));
        let mut settings = offer.settings.clone();
        settings.retain(|setting| {
            setting.option != "columns.name" && *setting != Setting::new("columns.value", "none")
        });
        Self {
            account: joined(sentences.cloned(), " "),
            settings,
        }
    }

    fn is_same_reading(&self, other: &Self) -> bool {
        self.account == other.account
            || (self.settings == other.settings && !self.settings.is_empty())
    }
}

impl Search<'_> {
    /// Completes the seeds, which come likeliest first, and returns the best of their completions.
    /// For variety, one seed's first completion ranks before the previous seed's second.
    fn best_completions(&mut self, seeds: Vec<Offer>) -> Vec<Offer> {
        let mut ranked = Vec::new();

        let mut completed_seeds = 0;
        for seed in seeds {
            let mut completions = Vec::new();
            self.complete(seed, 0, &mut completions);
            let is_completed = !completions.is_empty();
            for (rank, offer) in completions.into_iter().enumerate() {
                ranked.push(((completed_seeds + rank, rank), offer));
            }
            completed_seeds += usize::from(is_completed);
            if completed_seeds == Offer::MAX {
                break;
            }
        }
        ranked.compact_sort_by_key(|&(rank, _)| rank);
        ranked
            .into_iter()
            .take(Offer::MAX)
            .map(|(_, offer)| offer)
            .collect()
    }

    /// Tries an offer, and adds each of its completions that is new. `depth` is how many further
    /// questions the offer has answered already.
    fn complete(&mut self, offer: Offer, depth: usize, completions: &mut Vec<Offer>) {
        if self.trials == MAX_TRIALS {
            return;
        }
        self.trials += 1;
        let Ok(options) = self.options.with_settings(&offer.settings) else {
            return;
        };
        let preview = (self.trial)(&options);
        let completion = match preview.error.as_ref().map(|error| error.path()) {
            _ if preview.demand.is_some() => as_demand(offer.label, offer.settings, &preview),
            None => offer,
            // A capacity for each period may not fit the part of a long table that is tried.
            Some(Some("capacity")) if preview.periods.is_some() && options.capacity.is_some() => {
                offer
            }
            Some(Some("capacity")) => Offer {
                needs: Some("capacity".into()),
                ..offer
            },
            Some(_) if depth == MAX_DEPTH => return,
            Some(_) => {
                let skip = has_slips(&preview).then(|| skip_bad_rows(&preview));
                // An offer's own layout is not open to question.
                let asks_for_layout = preview
                    .answers
                    .iter()
                    .any(|answer| answer.option == "layout");
                let answers = if asks_for_layout {
                    &[]
                } else {
                    &preview.answers[..]
                };
                for answer in likeliest(answers, TRIED_ANSWERS).chain(&skip) {
                    self.complete(followed_by(&offer, answer), depth + 1, completions);
                }
                return;
            }
        };
        let fingerprint = Fingerprint::of(&completion, &preview);
        if !self
            .fingerprints
            .iter()
            .any(|known| known.is_same_reading(&fingerprint))
        {
            self.fingerprints.push(fingerprint);
            completions.push(completion);
        }
    }
}

/// The first `count` answers. If the last answer is “no such column”, it always takes the last
/// place, since it is the only way out for a table that lacks the column.
fn likeliest(answers: &[Answer], count: usize) -> impl Iterator<Item = &Answer> {
    let no_column = answers
        .last()
        .filter(|last| answers.len() > count && last.values == ["none"]);
    let others = count - usize::from(no_column.is_some());
    answers.iter().take(others).chain(no_column)
}

/// An offer, with an answer to the question that it raises.
fn followed_by(offer: &Offer, answer: &Answer) -> Offer {
    Offer {
        label: joined([offer.label.clone(), answer.label.clone()], ". "),
        settings: [offer.settings.clone(), answer.settings()].concat(),
        needs: None,
    }
}

/// The offer of a demand table, which needs shifts unless it marks its own.
fn as_demand(label: Text, mut settings: Vec<Setting>, preview: &Preview) -> Offer {
    settings.retain(|setting| setting.option != "layout");
    settings.insert(0, Setting::new("layout", TableLayout::Demand));
    Offer {
        label,
        settings,
        needs: preview.shifts.is_none().then(|| "shifts".into()),
    }
}

/// Whether a reading failed on so few rows that they look like typing slips.
fn has_slips(preview: &Preview) -> bool {
    let counts = preview.bad_rows.as_ref().zip(preview.items);
    counts.is_some_and(|(bad, rows)| bad.count < rows && bad.count <= rows.div_ceil(ROWS_PER_SLIP))
}

fn skip_bad_rows(preview: &Preview) -> Answer {
    let label = match preview.bad_rows.as_ref().map(|bad| bad.count) {
        Some(1) => text!(
            "Leave out the row that cannot be read",
            "Пропустить нечитаемую строку"
        ),
        _ => text!(
            "Leave out the rows that cannot be read",
            "Пропустить нечитаемые строки"
        ),
    };
    Answer::new(label, "badRows", BadRows::Skip.to_string())
}

fn roster_label() -> Text {
    text!(
        "A roster that covers this demand",
        "График смен под эту потребность"
    )
}
