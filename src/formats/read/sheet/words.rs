//! The words of headings and labels.

/// The words of a heading or a label in lower case: `checkIn_Date` is `check`, `in`, `date`.
pub fn words(label: &str) -> Vec<String> {
    /// A longer text is no heading.
    const MOST_CHARACTERS: usize = 80;
    let mut spaced = String::new();
    let mut after_small = false;
    for c in label.chars().take(MOST_CHARACTERS) {
        if !c.is_alphanumeric() || (after_small && c.is_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().filter(|c| c.is_alphanumeric()).map(|c| if c == 'ё' { 'е' } else { c }));
        after_small = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// Whether some word of the label is in `list`, which is separated by spaces. An entry that ends in `*` is a stem.
pub fn mentions(label: &str, list: &str) -> bool {
    words(label).iter().any(|word| is_among(word, list))
}

pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|entry| entry.strip_suffix('*').map_or(word == entry, |stem| word.starts_with(stem)))
}

/// The labels of sums.
pub const TOTALS: &str = "total totals subtotal sum итог итого всего сумма";
