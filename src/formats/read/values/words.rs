//! Splits headings and labels into words, and looks those up in lists. A list is one string of
//! words in lower case and without accents, separated by spaces.

/// The words that label a row or a column of sums.
pub const TOTALS: &str = "total totals subtotal sum итог итого всего сумма summe gesamt \
    gesamtsumme zwischensumme insgesamt totale totales totaux totais totali suma soma somma somme";

/// The words of a label, in lower case and without accents: `checkIn_Date` is `check`, `in`,
/// `date`. `#`, `/` and `%` become `no`, `per` and `percent`.
pub fn words(label: &str) -> Vec<String> {
    /// How many characters are looked at. A longer text is no heading.
    const MAX_CHARACTERS: usize = 80;
    let mut spaced = String::new();
    let mut follows_lower_case = false;
    for c in label.chars().take(MAX_CHARACTERS) {
        if follows_lower_case && c.is_uppercase() {
            spaced.push(' ');
        }
        match c {
            '#' | '№' => spaced.push_str(" no "),
            '/' => spaced.push_str(" per "),
            '%' => spaced.push_str(" percent "),
            'ß' => spaced.push_str("ss"),
            _ if is_accent(c) => {}
            _ if fold_letter(c).is_alphanumeric() => spaced.push(fold_letter(c)),
            _ => spaced.push(' '),
        }
        follows_lower_case = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// Whether a character is a combining accent, which belongs to the letter before it.
pub fn is_accent(c: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&c)
}

/// A letter in lower case and without its accent.
pub fn fold_letter(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    match c.to_lowercase().next().unwrap_or(c) {
        'à'..='å' | 'ª' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' | 'º' | '°' => 'o',
        'ù'..='ü' => 'u',
        'ё' => 'е',
        other => other,
    }
}

/// Whether some word of the label is in `list`.
pub fn mentions(label: &str, list: &str) -> bool {
    words(label).iter().any(|word| is_among(word, list))
}

/// Whether a word is in `list`. An entry that ends in `*` matches any word that starts so.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|entry| {
        entry
            .strip_suffix('*')
            .map_or(word == entry, |stem| word.starts_with(stem))
    })
}

/// Whether two texts are equal, ignoring case.
pub fn same_text(one: &str, other: &str) -> bool {
    one == other
        || one
            .chars()
            .flat_map(char::to_lowercase)
            .eq(other.chars().flat_map(char::to_lowercase))
}

/// Whether a text is a lone dash. A spreadsheet's accounting format shows zero as a dash, and
/// people write one to mean “nothing”.
pub fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "–" | "—")
}
