//! Which format a text is in.

use super::linear;
use super::preview::Source;

/// The content decides where it can, since a name may be missing or wrong.
pub fn recognise(text: &str, extension: Option<&str>) -> Source {
    match extension {
        _ if text.trim_start().starts_with('{') => Source::Json,
        _ if linear::looks_like_mps(text) => Source::Mps,
        _ if linear::looks_like_lp(text) => Source::Lp,
        Some("json") => Source::Json,
        Some("lp") => Source::Lp,
        Some("mps") => Source::Mps,
        _ => Source::Csv,
    }
}
