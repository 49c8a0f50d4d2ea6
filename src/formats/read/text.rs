//! Settles the encoding of a text file, and decodes its bytes into text with `\n` line ends.

use super::decision::{Decision, Topic};
use super::findings::Findings;
use super::location::{Location, unreadable};

use crate::problem::{Error, Result, Text, excerpt, text};
use encoding_rs::{
    Encoding, IBM866, KOI8_R, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252,
};
use std::borrow::Cow;

/// How many bytes are looked at to tell an encoding.
const SAMPLE_BYTES: usize = 4096;
/// A text is taken for UTF-16 only if more than one in this many of its bytes is zero. Digits and
/// separators supply that many zeros even where most of the text is not Latin.
const BYTES_PER_ZERO: usize = 16;
/// A text is taken for UTF-16 only if its zero bytes stand this many times more often at even
/// offsets than at odd ones, or the other way round.
const ZERO_IMBALANCE: usize = 8;
/// The ten commonest letters of Russian text.
const COMMON_RUSSIAN_LETTERS: &str = "оеаинтсрвл";
/// How many times more common letters a rare Russian code page must give than Windows-1251, to be
/// chosen instead. The lead must be clear, since one page's capitals are another's small letters.
const RARE_CODE_PAGE_LEAD: usize = 2;
/// The no-break space of Windows-1251 and Windows-1252. Their usual letters lie above it.
const NO_BREAK_SPACE: u8 = 0xa0;
/// The first accented letter of Windows-1252, `À`.
const FIRST_ACCENTED_LETTER: u8 = 0xc0;
/// What may follow the text. Old editors end a file with Ctrl+Z, and some exports are padded with
/// zeros.
const PADDING: [char; 2] = ['\u{1a}', '\0'];

/// How the encoding of a text was settled.
#[derive(Clone, Copy, PartialEq)]
enum EncodingBasis {
    /// The bytes show it: they have a byte-order mark, or are plainly UTF-8 or UTF-16.
    Evident,
    /// The user named it.
    Given,
    /// It is the likeliest of the one-byte code pages.
    Guessed,
}

/// The bytes of a text, with the encoding to read them in.
pub struct EncodedText<'a> {
    /// The bytes after any byte-order mark.
    body: &'a [u8],
    encoding: &'static Encoding,
    basis: EncodingBasis,
}

impl<'a> EncodedText<'a> {
    /// Settles the encoding: by the file's byte-order mark, or else by the label that the user
    /// gave, or else by the bytes.
    pub fn detect(bytes: &'a [u8], given_label: Option<&str>) -> Result<Self> {
        let given = given_label.map(by_label).transpose()?;
        if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
            return Ok(Self {
                body: &bytes[mark_length..],
                encoding,
                basis: EncodingBasis::Evident,
            });
        }
        let (encoding, basis) = if let Some(encoding) = given {
            (encoding, EncodingBasis::Given)
        } else if let Some(encoding) = unmarked_unicode(bytes) {
            (encoding, EncodingBasis::Evident)
        } else {
            (guess_code_page(bytes), EncodingBasis::Guessed)
        };
        Ok(Self {
            body: bytes,
            encoding,
            basis,
        })
    }

    /// The encoding's name, if it was given or guessed, so that the user may want another.
    pub fn changeable_encoding(&self) -> Option<&'static str> {
        (self.basis != EncodingBasis::Evident).then(|| self.encoding.name())
    }

    /// What the user should hear: that the encoding is a guess, if it is one.
    pub fn findings(&self) -> Findings {
        let mut findings = Findings::default();
        if self.basis == EncodingBasis::Guessed {
            let note = encoding_guessed(self.encoding);
            findings
                .decide(Decision::by_convention(Topic::Encoding, note).overridden_by("encoding"));
        }
        findings
    }

    /// The text, with `\n` for every line end. A binary, damaged or empty file is refused.
    pub fn decode(&self) -> Result<Cow<'a, str>> {
        let (text, is_damaged) = self.encoding.decode_without_bom_handling(self.body);
        let text = normalised(text);
        if text.contains('\0') {
            return Err(unreadable(not_text()));
        }
        if is_damaged && let Some(offset) = text.find(char::REPLACEMENT_CHARACTER) {
            let line = 1 + text[..offset].matches('\n').count();
            let fault = invalid_in(self.encoding);
            return Err(Location::line(line).error(fault).at("encoding"));
        }
        if text.trim().is_empty() {
            return Err(unreadable(text!("The file is empty.", "Файл пуст.")));
        }
        Ok(text)
    }
}

/// The text without a byte-order mark or padding, and with `\n` for every line end.
fn normalised(text: Cow<str>) -> Cow<str> {
    let trimmed = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(PADDING);
    if trimmed.len() == text.len() && !text.contains('\r') {
        return text;
    }
    // A CSV writer that runs in Windows' text mode ends each line with two carriage returns.
    trimmed
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .into()
}

/// The encoding with a label such as `windows-1251`.
fn by_label(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| unknown_encoding(label))
}

/// The Unicode encoding of a text with no byte-order mark, if it has one.
///
/// In UTF-16, every digit and separator has a zero byte, always on the same side. Text in any other
/// encoding is hardly ever valid UTF-8.
fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros_from = |offset: usize| {
        let every_second_byte = sample.iter().skip(offset).step_by(2);
        every_second_byte.filter(|&&byte| byte == 0).count()
    };
    let even_zeros = zeros_from(0);
    let odd_zeros = zeros_from(1);
    let suggests_utf16 = |many: usize, few: usize| {
        many * BYTES_PER_ZERO > sample.len() && few * ZERO_IMBALANCE < many
    };
    if suggests_utf16(odd_zeros, even_zeros) {
        Some(UTF_16LE)
    } else if suggests_utf16(even_zeros, odd_zeros) {
        Some(UTF_16BE)
    } else {
        is_mostly_utf8(bytes).then_some(UTF_8)
    }
}

/// Whether there are at least as many valid non-ASCII characters of UTF-8 as invalid bytes. One
/// stray byte must not turn all the accents of a UTF-8 file into pairs of wrong letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid_minus_invalid = |chunk: std::str::Utf8Chunk| {
        let valid = chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        valid as isize - chunk.invalid().len() as isize
    };
    std::str::from_utf8(bytes).is_ok()
        || bytes.utf8_chunks().map(valid_minus_invalid).sum::<isize>() >= 0
}

/// The likeliest one-byte code page. Russian words are runs of non-ASCII bytes, while a Western
/// accented letter stands among ASCII ones.
fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    // Counts the pairs of neighbouring bytes that pass a test in either order.
    let count_pairs = |test: fn(u8, u8) -> bool| {
        let passes = |pair: &&[u8]| test(pair[0], pair[1]) || test(pair[1], pair[0]);
        bytes.windows(2).filter(passes).count()
    };
    let russian_pairs = count_pairs(|one, other| one > NO_BREAK_SPACE && other > NO_BREAK_SPACE);
    let western_pairs =
        count_pairs(|one, other| one >= FIRST_ACCENTED_LETTER && other.is_ascii_alphabetic());
    if russian_pairs > western_pairs {
        guess_russian_code_page(bytes)
    } else {
        WINDOWS_1252
    }
}

/// Windows-1251, unless a rarer Russian code page gives many more common letters.
fn guess_russian_code_page(bytes: &[u8]) -> &'static Encoding {
    let non_ascii = bytes.iter().copied().filter(|byte| !byte.is_ascii());
    let sample: Vec<u8> = non_ascii.take(SAMPLE_BYTES).collect();
    let count_common_letters = |encoding: &'static Encoding| {
        let (text, _) = encoding.decode_without_bom_handling(&sample);
        let is_common = |letter: &char| COMMON_RUSSIAN_LETTERS.contains(*letter);
        text.chars().filter(is_common).count()
    };
    let in_windows = count_common_letters(WINDOWS_1251);
    let in_koi8 = count_common_letters(KOI8_R);
    let in_dos = count_common_letters(IBM866);
    if in_koi8.max(in_dos) <= RARE_CODE_PAGE_LEAD * in_windows {
        WINDOWS_1251
    } else if in_dos >= in_koi8 {
        IBM866
    } else if in_windows > 0 {
        KOI8_R
    } else {
        // Windows-1251 text that is all capitals has no small letters, and looks like KOI8-R.
        WINDOWS_1251
    }
}

fn unknown_encoding(label: &str) -> Error {
    let text = text!(
        "There is no encoding “{label}”. Use a name such as utf-8, windows-1251 or windows-1252.",
        "Кодировки «{label}» нет. Укажите, например, utf-8, windows-1251 или windows-1252.",
        label = excerpt(label)
    );
    Error::invalid(text).at("encoding")
}

fn encoding_guessed(encoding: &'static Encoding) -> Text {
    text!(
        "The file is not in UTF-8, and was read as {name}. If names look wrong, choose another \
         encoding.",
        "Файл не в UTF-8 и прочитан как {name}. Если имена выглядят неверно, выберите другую \
         кодировку.",
        name = encoding.name()
    )
}

fn not_text() -> Text {
    text!(
        "This is not a text file or a workbook. Save it as CSV in UTF-8, xlsx, LP, MPS or JSON.",
        "Это не текстовый файл и не книга. Сохраните данные как CSV в UTF-8, xlsx, LP, MPS или \
         JSON."
    )
}

fn invalid_in(encoding: &'static Encoding) -> Text {
    text!(
        "the text is not valid {name} here. Save the file again as UTF-8.",
        "здесь текст не соответствует кодировке {name}. Сохраните файл заново в UTF-8.",
        name = encoding.name()
    )
}
