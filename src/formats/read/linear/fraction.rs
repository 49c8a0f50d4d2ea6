//! Converts a file's decimals to exact fractions, and scales a row of fractions to whole numbers.

/// The significant digits that a float keeps. What follows is noise, as in 0.30000000000000004.
const FLOAT_DIGITS: usize = 15;
/// The minimum number of significant digits, and also of decimal places, at which a number may be a
/// repeating fraction that was truncated, as 0.333333333 is 1/3.
const MIN_TRUNCATED_DIGITS: i32 = 9;
/// The largest denominator that is tried for such a number. Fewer than one long number in a
/// thousand is then taken for a fraction by chance, and it moves by less than 10^-9.
const MAX_DENOMINATOR: u32 = 1000;
/// The largest whole coefficient that scaling may give. Whole numbers up to this add up exactly,
/// with a margin for items that are taken several times.
const MAX_WEIGHT: u128 = 10u128.pow(14);

/// A positive number, in its lowest terms.
#[derive(Clone, Copy)]
pub struct Fraction {
    numerator: u128,
    denominator: u128,
    /// Whether this is a repeating fraction that was recovered from a truncated decimal, and so
    /// differs from the number in the file.
    pub is_restored: bool,
}

impl Fraction {
    /// Converts a number to a fraction. The result is `None` unless the number is positive, and its
    /// numerator and denominator fit in 128 bits.
    pub fn from_decimal(number: f64) -> Option<Self> {
        if !(number > 0.0 && number.is_finite()) {
            return None;
        }
        if number.fract() == 0.0 && number < u64::MAX as f64 {
            return Some(Self::new(number as u128, 1));
        }
        // Write the number as `significand / 10^decimals`: 1.25 is 125 / 10^2.
        let scientific = format!("{number:.*e}", FLOAT_DIGITS - 1);
        let (mantissa, exponent) = scientific.split_once('e')?;
        let digits = mantissa.trim_end_matches('0').replace('.', "");
        let decimals = digits.len() as i32 - 1 - exponent.parse::<i32>().ok()?;
        let significand = digits.parse::<u128>().ok()?;
        let power_of_ten = 10u128.checked_pow(decimals.unsigned_abs())?;
        if decimals <= 0 {
            return Some(Self::new(significand.checked_mul(power_of_ten)?, 1));
        }
        let written = Self::new(significand, power_of_ten);
        if decimals.min(digits.len() as i32) < MIN_TRUNCATED_DIGITS {
            return Some(written);
        }
        let Some(simple) = Self::simplest_within(number, 1.0 / power_of_ten as f64) else {
            return Some(written);
        };
        let is_same =
            simple.numerator == written.numerator && simple.denominator == written.denominator;
        Some(Self {
            is_restored: !is_same,
            ..simple
        })
    }

    /// The fraction with the smallest denominator that lies within `tolerance` of `number`; `None`
    /// if that would pass [`MAX_DENOMINATOR`].
    fn simplest_within(number: f64, tolerance: f64) -> Option<Self> {
        (1..=MAX_DENOMINATOR).find_map(|denominator| {
            let multiple = number * f64::from(denominator);
            let is_close =
                (multiple - multiple.round()).abs() <= f64::from(denominator) * tolerance;
            is_close.then(|| Self::new(multiple.round() as u128, denominator.into()))
        })
    }

    fn new(numerator: u128, denominator: u128) -> Self {
        let divisor = gcd(numerator, denominator);
        Self {
            numerator: numerator / divisor,
            denominator: denominator / divisor,
            is_restored: false,
        }
    }

    pub fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }
}

/// Scales `fractions` by one factor to whole numbers, and returns those and the factor; `None` if
/// one would pass [`MAX_WEIGHT`].
///
/// The factor is the least common multiple of the denominators, so numbers that are whole already
/// stay as the user wrote them. A common divisor of the results is divided out only if
/// `must_be_coprime` is set, or if they would be too large otherwise.
pub fn whole_multiples(fractions: &[Fraction], must_be_coprime: bool) -> Option<(Vec<u64>, f64)> {
    let mut factor = 1;
    for fraction in fractions {
        factor = (factor / gcd(factor, fraction.denominator)).checked_mul(fraction.denominator)?;
    }
    let mut multiples = Vec::with_capacity(fractions.len());
    for fraction in fractions {
        multiples.push(
            fraction
                .numerator
                .checked_mul(factor / fraction.denominator)?,
        );
    }
    let divisor = if must_be_coprime || multiples.iter().any(|&multiple| multiple > MAX_WEIGHT) {
        multiples.iter().copied().reduce(gcd)?
    } else {
        1
    };
    let weights = multiples
        .into_iter()
        .map(|multiple| multiple / divisor)
        .map(|weight| (weight <= MAX_WEIGHT).then_some(weight as u64))
        .collect::<Option<_>>()?;
    Some((weights, factor as f64 / divisor as f64))
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}
