//! The decisions that a reader makes about a file, as data: what was settled, on what evidence, and
//! which option changes it. Also the answers and offers by which a user settles a question.

use crate::problem::Text;
use serde::Serialize;
use serde_json::{Value, json};

/// One thing that a reader settled about a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Decision {
    /// What it is about.
    pub topic: Topic,
    /// What was settled, as a sentence.
    pub text: Text,
    /// What settled it.
    pub basis: Basis,
    /// What in the file speaks for it.
    pub evidence: Option<Text>,
    /// The option that overrides it, such as `dates` or `columns.start`.
    pub option: Option<String>,
    /// The likeliest other readings.
    pub answers: Vec<Answer>,
}

/// What a [`Decision`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Topic {
    /// The encoding of a text.
    Encoding,
    /// The sheet of a workbook, or the file in an archive.
    Sheet,
    /// Where the table stands.
    Cells,
    /// What the table holds.
    Layout,
    /// What a column holds.
    Column,
    /// What a length counts, or a rate pays for.
    Unit,
    /// The greatest total or the least.
    Goal,
    /// What kind of periods there are.
    Periods,
    /// The order of the parts of dates.
    Dates,
    /// The decimal mark.
    Decimal,
    /// The currency of the values.
    Currency,
    /// Rows that were left out, or kept though they are doubtful.
    Rows,
}

/// What settled a [`Decision`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Basis {
    /// The user said so.
    Option,
    /// The cells that the decision governs.
    Evidence,
    /// What such files usually mean. The decision's text is then a note too.
    Custom,
}

/// A way to read a file: an option and its value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// A few words that describe it, as for a button.
    pub label: Text,
    /// The option's name, such as `dates` or `columns.start`.
    pub option: String,
    /// Its values, spelled as on the command line. Only `skip` and `only` may have several.
    pub values: Vec<String>,
}

/// A complete way to read a file that was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Offer {
    /// A few words on how it would read the file.
    pub label: Text,
    /// The options to set, beside those that were given.
    pub settings: Vec<Setting>,
    /// The option that the user must still give, such as `capacity`, or `shifts` for a demand.
    pub needs: Option<String>,
}

/// One option with one value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// The option's name, such as `dates`, `columns.start` or `parts.costs`.
    pub option: String,
    /// Its value, spelled as on the command line.
    pub value: String,
}

impl Offer {
    /// The most offers for one file. More would be a list to study, not a choice.
    pub(crate) const MAX: usize = 4;

    /// An offer that gives just this answer. It is not known to lead to a reading.
    pub(crate) fn of(answer: &Answer) -> Self {
        Self {
            label: answer.label.clone(),
            settings: answer.settings(),
            needs: None,
        }
    }

    /// An untried offer for each answer, up to [`Offer::MAX`] of them.
    pub(crate) fn from_answers(answers: &[Answer]) -> Vec<Self> {
        answers.iter().take(Self::MAX).map(Self::of).collect()
    }
}

impl Setting {
    pub(crate) fn new(option: impl Into<String>, value: impl ToString) -> Self {
        Self {
            option: option.into(),
            value: value.to_string(),
        }
    }
}

impl Decision {
    fn new(topic: Topic, basis: Basis, text: Text) -> Self {
        Self {
            topic,
            text,
            basis,
            evidence: None,
            option: None,
            answers: Vec::new(),
        }
    }

    /// A decision that the user made through an option.
    pub(crate) fn by_option(topic: Topic, text: Text) -> Self {
        Self::new(topic, Basis::Option, text)
    }

    /// A decision that the cells bear out.
    pub(crate) fn by_evidence(topic: Topic, text: Text, evidence: Text) -> Self {
        Self::new(topic, Basis::Evidence, text).with_evidence(evidence)
    }

    /// A decision that rests only on convention ("custom"), so the user should check it.
    pub(crate) fn by_convention(topic: Topic, text: Text) -> Self {
        Self::new(topic, Basis::Custom, text)
    }

    /// Adds what in the file speaks for the decision.
    pub(crate) fn with_evidence(self, evidence: Text) -> Self {
        Self {
            evidence: Some(evidence),
            ..self
        }
    }

    /// Names the option that overrides the decision.
    pub(crate) fn overridden_by(self, option: impl Into<String>) -> Self {
        Self {
            option: Some(option.into()),
            ..self
        }
    }

    /// Adds other possible readings. If the decision names no option yet, it takes the first one's.
    pub(crate) fn with_alternatives(mut self, answers: impl IntoIterator<Item = Answer>) -> Self {
        self.answers.extend(answers);
        self.option = self
            .option
            .or_else(|| self.answers.first().map(|answer| answer.option.clone()));
        self
    }
}

impl Answer {
    pub(crate) fn new(label: Text, option: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            label,
            option: option.into(),
            values: vec![value.into()],
        }
    }

    /// A setting of its option for each of its values.
    pub(crate) fn settings(&self) -> Vec<Setting> {
        let setting = |value| Setting::new(&self.option, value);
        self.values.iter().map(setting).collect()
    }
}

/// An answer is serialised as `{label, options}`, with options that JavaScript can pass to `read`.
impl Serialize for Answer {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let options = javascript_options(&self.settings());
        json!({"label": self.label, "options": options}).serialize(serializer)
    }
}

/// An offer is serialised as `{label, options, needs}`, with options as for an [`Answer`].
impl Serialize for Offer {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let options = javascript_options(&self.settings);
        json!({"label": self.label, "options": options, "needs": self.needs}).serialize(serializer)
    }
}

/// Settings as an object of the type `ReadOptions` in `wasm/types/files.d.ts`.
fn javascript_options(settings: &[Setting]) -> Value {
    let mut options = json!({});
    for Setting { option, value } in settings {
        let number_or_text = || match value.parse::<u32>() {
            Ok(number) => json!(number),
            Err(_) if value == "none" => json!(false),
            Err(_) => json!(value),
        };
        match (option.as_str(), option.split_once('.')) {
            (_, Some(("columns", role))) => options["columns"][role] = number_or_text(),
            (_, Some((group, name))) => options[group][name] = json!(value),
            ("skip" | "only", _) => match &mut options[option] {
                Value::Array(conditions) => conditions.push(json!(value)),
                absent => *absent = json!([value]),
            },
            ("header" | "year" | "capacityColumn", _) => options[option] = number_or_text(),
            ("whole", _) => options[option] = json!(true),
            _ => options[option] = json!(value),
        }
    }
    options
}
