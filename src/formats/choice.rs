//! Options whose value is one of a few words.

use crate::problem::{Error, excerpt, text};

/// Declares an enum for an option whose value is one of a few words, with `Display`, `FromStr` and
/// `Serialize`. The words are the same in JavaScript and on the command line. `$path` is the
/// option's name, which an error reports. For example, `Format at "format" { Lp = "lp", }`.
macro_rules! words {
    (
        $(#[$doc:meta])*
        $name:ident at $path:literal {
            $($(#[$variant_doc:meta])* $variant:ident = $word:literal,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* #[serde(rename = $word)] $variant,)*
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(match self { $(Self::$variant => $word,)* })
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(word: &str) -> $crate::problem::Result<Self> {
                match word {
                    $($word => Ok(Self::$variant),)*
                    _ => Err($crate::formats::choice::unknown_word($path, word, &[$($word),*])),
                }
            }
        }
    };
}
pub(super) use words;

/// The error for a `word` that is not among the `known` values of the option named `path`.
pub(super) fn unknown_word(path: &str, word: &str, known: &[&str]) -> Error {
    let word = excerpt(word);
    let known = known.join(", ");
    Error::invalid(text!(
        "“{path}” cannot be “{word}”. Use one of: {known}.",
        "«{path}» не может быть «{word}». Возможные значения: {known}."
    ))
    .at(path)
}
