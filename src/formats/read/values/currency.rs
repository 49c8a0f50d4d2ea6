//! Currencies, by their codes, signs and short names.

use super::words::same_text;

/// The number of letters in a currency's code.
const CODE_LETTERS: usize = 3;

/// The currency codes of ISO 4217, and a few that were retired lately, separated by spaces.
const CODES: &str = "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB \
    BRL BSD BTN BWP BYN BZD CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB \
    EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD \
    JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT \
    MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR \
    RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND \
    TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG";

/// Pairs of lists, each separated by spaces: some signs and names, and the codes of the currencies
/// that they may stand for.
const NAMES: &[(&str, &str)] = &[
    ("€ eur euro euros евро", "EUR"),
    (
        "$ dollar dollars",
        "USD AUD CAD NZD SGD HKD MXN ARS CLP COP UYU DOP TWD BRL JMD XCD FJD BBD BSD BZD TTD \
         NAD",
    ),
    ("£ gbp", "GBP"),
    ("₽ р руб рубль рубля рублей rub rur", "RUB"),
    ("us$ $us usd", "USD"),
    ("ca$ c$ $ca cad", "CAD"),
    ("a$ au$ aud", "AUD"),
    ("nz$", "NZD"),
    ("s$", "SGD"),
    ("hk$", "HKD"),
    ("mx$", "MXN"),
    ("nt$", "TWD"),
    ("r$ brl", "BRL"),
    ("¥ ￥ 円 元 jpy cny", "JPY CNY"),
    ("₹ inr", "INR"),
    ("rs ₨", "INR PKR LKR NPR MUR"),
    ("₴ грн uah", "UAH"),
    ("₸ тг kzt", "KZT"),
    ("₺ tl", "TRY"),
    ("₩", "KRW"),
    ("₪", "ILS"),
    ("฿", "THB"),
    ("₱", "PHP"),
    ("₫", "VND"),
    ("₦", "NGN"),
    ("₾", "GEL"),
    ("kr sek nok dkk", "SEK NOK DKK ISK"),
    ("zł pln", "PLN"),
    ("kč czk", "CZK"),
    ("fr sfr chf", "CHF"),
    ("r", "ZAR"),
    ("rp", "IDR"),
    ("ft", "HUF"),
    ("lei", "RON"),
    ("rm", "MYR"),
    ("ksh", "KES"),
    ("tsh", "TZS"),
    ("ush", "UGX"),
    ("s/", "PEN"),
    ("bs", "BOB VES"),
    ("gs ₲", "PYG"),
    ("tk ৳", "BDT"),
    ("kz", "AOA"),
    ("dh dhs", "AED MAD"),
    ("лв", "BGN"),
    ("din дин", "RSD"),
    ("rd$", "DOP"),
    ("n$", "NAD"),
    ("e£", "EGP"),
    ("₡", "CRC"),
    ("₵ gh₵", "GHS"),
    ("֏", "AMD"),
    ("₼", "AZN"),
    ("₮", "MNT"),
    ("₭", "LAK"),
    ("៛", "KHR"),
];

/// The two-letter currency names that may be written right before a number, as in `Rp3,000`. Any
/// other one or two letters there make the text a label, such as `R1` or `FR2`.
pub(super) const SHORT_PREFIXES: [&str; 9] = ["Rp", "Rs", "RM", "kr", "Kr", "Bs", "Gs", "Tk", "Kz"];

/// A currency, as far as its sign or name tells: the codes that it may have, separated by spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Currency(&'static str);

impl Currency {
    /// Combines two mentions of one currency into the more specific: `$` and `USD` give `USD`.
    /// `None` if neither list of codes contains the other.
    pub fn narrowed_by(self, other: Self) -> Option<Self> {
        [(self, other), (other, self)]
            .into_iter()
            .find(|(wide, narrow)| wide.0.contains(narrow.0))
            .map(|(_, narrow)| narrow)
    }
}

/// The currency with this code, sign or short name.
pub fn currency_named(word: &str) -> Option<Currency> {
    let looks_like_code =
        word.len() == CODE_LETTERS && word.bytes().all(|byte| byte.is_ascii_uppercase());
    let code = looks_like_code
        .then(|| CODES.find(word))
        .flatten()
        .map(|start| &CODES[start..start + CODE_LETTERS]);
    let by_name = || {
        NAMES
            .iter()
            .find(|(names, _)| names.split(' ').any(|name| same_text(name, word)))
    };
    code.or_else(|| by_name().map(|&(_, codes)| codes))
        .map(Currency)
}
