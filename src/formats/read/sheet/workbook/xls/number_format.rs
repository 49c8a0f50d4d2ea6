//! Tells whether a number format of an xls workbook shows a date or a duration. A workbook stores
//! both as plain numbers, so only the format tells them apart from other numbers.

use calamine::ExcelDateTimeType;

/// Whether the built-in format with this id shows a date or a duration; `None` if it shows a plain
/// number.
pub fn time_kind_of_builtin(id: u16) -> Option<ExcelDateTimeType> {
    match id {
        // Western dates and times, East Asian ones, and minutes with seconds.
        14..=22 | 27..=36 | 50..=58 | 45 | 47 => Some(ExcelDateTimeType::DateTime),
        // Elapsed time, as in `[h]:mm:ss`.
        46 => Some(ExcelDateTimeType::TimeDelta),
        _ => None,
    }
}

/// Whether a pattern such as `dd.mm.yyyy` shows a date or a duration; `None` if it shows a plain
/// number. The first placeholder for a digit, a date or a time decides. Quoted and escaped text is
/// skipped, as are brackets other than those of elapsed time, such as `[h]`.
pub fn time_kind_of_custom(pattern: &str) -> Option<ExcelDateTimeType> {
    let mut letters = pattern.chars().map(|c| c.to_ascii_lowercase());
    while let Some(letter) = letters.next() {
        match letter {
            '"' => {
                let _closing_quote = letters.find(|&c| c == '"');
            }
            '\\' | '_' | '*' => {
                let _escaped = letters.next();
            }
            '[' => {
                let inside: String = letters.by_ref().take_while(|&c| c != ']').collect();
                if matches!(inside.as_str(), "h" | "hh" | "m" | "mm" | "s" | "ss") {
                    return Some(ExcelDateTimeType::TimeDelta);
                }
            }
            '0' | '#' | ';' => return None,
            'd' | 'm' | 'y' | 'h' | 's' => return Some(ExcelDateTimeType::DateTime),
            _ => {}
        }
    }
    None
}
