//! Decimal values as whole numbers over one power of ten.

use super::{Error, MAX_TOTAL, Result, Text, text};

/// The most decimals of a value that are kept.
const MAX_DECIMALS: u32 = 9;
/// The powers of ten from 10^0 to 10^`MAX_DECIMALS`.
const POWERS_OF_TEN: [i64; 10] = [
    1,
    10,
    100,
    1_000,
    10_000,
    100_000,
    1_000_000,
    10_000_000,
    100_000_000,
    1_000_000_000,
];

/// The magnitude below which a value may take the fast path `in_cents`. Below it, a float holds
/// cents with digits to spare.
const MAX_MONEY: f64 = 1e12;

/// Values as whole numbers, with their common scale.
pub(super) struct Scaled {
    pub values: Vec<i64>,
    /// A power of ten: the user's value is the scaled one over this.
    pub scale: i64,
    /// The message for the user, if values had to be rounded.
    pub warning: Option<Text>,
}

/// Scales finite values by the least power of ten that makes them whole, up to 10^9. If Σ |value| ×
/// copies would then reach 2^53, it takes the greatest power that keeps the sum below that. Any
/// further decimals are rounded away.
pub(super) fn scale(values: Vec<f64>, copies: &[i64]) -> Result<Scaled> {
    if are_plainly_whole(&values, copies) {
        let values = values
            .into_iter()
            .map(|value| nearest_whole(value).0)
            .collect();
        return Ok(Scaled {
            values,
            scale: 1,
            warning: None,
        });
    }
    let values = &values[..];
    if let Some(scaled) = in_cents(values, copies) {
        return Ok(scaled);
    }
    if let Some(j) = values
        .iter()
        .position(|value| value.abs() >= MAX_TOTAL as f64)
    {
        return Err(total_too_large().at(format!("items[{j}].value")));
    }
    let needed_decimals = values
        .iter()
        .map(|&value| {
            let (_, decimals) = digits(value);
            decimals
        })
        .max()
        .unwrap_or(0);
    let fitting = (0..=needed_decimals)
        .rev()
        .find_map(|decimals| Some((rounded(values, copies, decimals)?, decimals)));
    let (mut scaled, decimals) = fitting.ok_or_else(|| total_too_large().at("items"))?;
    let warning = if needed_decimals == 0 {
        None
    } else {
        warning(values, &scaled, decimals)
    };

    // Rounding float noise away leaves zeros that no value needs.
    let spare_zeros = (1..=decimals)
        .take_while(|&d| {
            scaled
                .iter()
                .all(|value| value % POWERS_OF_TEN[d as usize] == 0)
        })
        .count();
    if spare_zeros > 0 {
        for value in &mut scaled {
            *value /= POWERS_OF_TEN[spare_zeros];
        }
    }
    Ok(Scaled {
        values: scaled,
        scale: POWERS_OF_TEN[decimals as usize - spare_zeros],
        warning,
    })
}

/// Returns the nearest whole number, and whether it equals `number`. The flag is always false from
/// a magnitude of 2^51. This is far quicker than a cast and a cast back.
#[inline(always)]
pub(super) fn nearest_whole(number: f64) -> (i64, bool) {
    // Floats of this size are 1 apart, so the sum's last bits are the whole number.
    const SHIFT: f64 = (3i64 << 51) as f64;
    let sum = number + SHIFT;
    (
        sum.to_bits().wrapping_sub(SHIFT.to_bits()) as i64,
        (sum - SHIFT == number) & (number.abs() < SHIFT / 3.0),
    )
}

/// Whether all values are whole and their total is below half of `MAX_TOTAL`, a margin that makes a
/// sum in floats safe. This is the usual case.
fn are_plainly_whole(values: &[f64], copies: &[i64]) -> bool {
    let mut whole = true;
    let mut total = 0.0;
    for (&value, &copies) in values.iter().zip(copies) {
        whole &= nearest_whole(value).1;
        total += value.abs() * copies.max(1) as f64;
    }
    whole && total < (MAX_TOTAL / 2) as f64
}

/// The fast path for money, which scales by 100. It is `None` unless the values need exactly two
/// decimals and their total is below half of `MAX_TOTAL`.
fn in_cents(values: &[f64], copies: &[i64]) -> Option<Scaled> {
    let mut cents = Vec::with_capacity(values.len());
    let mut total = 0.0;
    let mut are_tenths = true;
    for (&value, &copies) in values.iter().zip(copies) {
        let whole = nearest_whole(100.0 * value).0;
        if value.abs() >= MAX_MONEY || whole as f64 / 100.0 != value {
            return None;
        }
        total += whole.abs() as f64 * copies.max(1) as f64;
        are_tenths &= whole % 10 == 0;
        cents.push(whole);
    }
    (!are_tenths && total < (MAX_TOTAL / 2) as f64).then_some(Scaled {
        values: cents,
        scale: 100,
        warning: None,
    })
}

/// The value as `digits / 10^decimals`, with the fewest decimals that give it back, and at most
/// nine.
fn digits(value: f64) -> (i128, u32) {
    if value as i64 as f64 == value {
        return ((value as i64).into(), 0);
    }
    // The whole part is set aside, so that the product cannot lose a digit.
    let whole = value.trunc() as i128;
    let part = value.fract();
    let digits_with = |decimals: u32| {
        let power = POWERS_OF_TEN[decimals as usize];
        whole * i128::from(power) + i128::from((part * power as f64).round() as i64)
    };
    let round_trips = |&decimals: &u32| {
        digits_with(decimals) as f64 / POWERS_OF_TEN[decimals as usize] as f64 == value
    };
    let decimals = (1..MAX_DECIMALS).find(round_trips).unwrap_or(MAX_DECIMALS);
    (digits_with(decimals), decimals)
}

/// The values times `10^decimals`, or `None` if their total would not be exact.
fn rounded(values: &[f64], copies: &[i64], decimals: u32) -> Option<Vec<i64>> {
    let mut total: i64 = 0;
    let mut scaled = Vec::with_capacity(values.len());
    for (&value, &copies) in values.iter().zip(copies) {
        let (digits, own_decimals) = digits(value);
        let whole = if own_decimals == decimals {
            digits
        } else if own_decimals < decimals {
            digits * i128::from(POWERS_OF_TEN[(decimals - own_decimals) as usize])
        } else {
            let power = i128::from(POWERS_OF_TEN[(own_decimals - decimals) as usize]);
            (digits + digits.signum() * power / 2) / power
        };
        // An item with no copies adds nothing to any total, but the solvers still add and subtract
        // its value.
        let whole = i64::try_from(whole).ok()?;
        total = total
            .checked_add(whole.abs().checked_mul(copies.max(1))?)
            .filter(|&total| total < MAX_TOTAL)?;
        scaled.push(whole);
    }
    Some(scaled)
}

/// Tells of the values that rounding changed by more than float noise, if any.
fn warning(values: &[f64], scaled: &[i64], decimals: u32) -> Option<Text> {
    let rounded_value = |j: usize| scaled[j] as f64 / POWERS_OF_TEN[decimals as usize] as f64;
    // Float noise is a few units in the value's last place, with a floor for values near 0.
    let noise = |j: usize| (4.0 * f64::EPSILON * values[j].abs()).max(1e-12);
    let mut changed =
        (0..values.len()).filter(|&j| (rounded_value(j) - values[j]).abs() > noise(j));
    let first = changed.next()?;
    Some(text!(
        "Values were rounded to {decimals} decimals to keep totals exact ({count} in all): item \
         {item} went from {was} to {now}.",
        "Чтобы суммы остались точными, ценности округлены до {decimals} зн. после запятой (всего: \
         {count}): у предмета {item} было {was}, стало {now}.",
        count = 1 + changed.clone().count(),
        item = first + 1,
        was = values[first],
        now = rounded_value(first),
    ))
}

fn total_too_large() -> Error {
    Error::too_large(text!(
        "The sum of |value| × copies must stay below 2^53 (about 9 × 10^15). Use a larger unit of \
         value, or fewer copies.",
        "Сумма |ценность| × число копий должна быть меньше 2^53 (около 9 × 10^15). Укрупните \
         единицу ценности или уменьшите число копий."
    ))
}

/// The greatest common divisor of two numbers that are not negative.
pub(crate) fn gcd(mut a: i64, mut b: i64) -> i64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
