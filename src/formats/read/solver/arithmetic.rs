//! A spreadsheet's operators, on values that may depend on the variables of a model of Excel's
//! Solver. The values are defined in `value.rs`.

use super::formula::Operator;
use super::value::{LinearForm, Scalar};
use crate::formats::read::values::shown_digits;
use std::cmp::Ordering;

/// The longest text that a formula may make, in bytes. It is Excel's limit in characters.
const MAX_TEXT_BYTES: usize = 32_767;

/// Why a formula cannot be reduced to a constant plus multiples of the variables.
pub enum Fault {
    /// It multiplies or compares variables, divides by one, or uses one in a power, with `&`, or in
    /// a test of `SUMIF`.
    NotLinear,
    /// It passes variables to this function, which is not linear or is not known here.
    Function(String),
    /// It combines variables with a constant that we cannot compute, such as a `VLOOKUP`.
    Uncomputed,
    /// It finds its cells through this function, such as `OFFSET`, so it is not known which cells
    /// it uses.
    HiddenReference(String),
    /// The model's formulas use more cells than `MAX_REFERENCED_CELLS` in `evaluate.rs` allows.
    TooManyCells,
}

pub type Computed<T> = Result<T, Fault>;

/// Computes `left operator right`. What a spreadsheet shows as an error, such as a division by
/// zero, is `Ok(Scalar::Error)`.
pub fn apply(operator: Operator, left: &Scalar, right: &Scalar) -> Computed<Scalar> {
    if let Some(value) = error_or_uncomputed([left, right].into_iter())? {
        return Ok(value);
    }
    let scaled = |factor: f64, value: &Scalar| weighted_sum(&[(factor, value)]);
    let has_variables = left.has_variables() || right.has_variables();
    let has_text = matches!(left, Scalar::Text(_)) || matches!(right, Scalar::Text(_));
    Ok(match (operator, left.to_number(), right.to_number()) {
        (Operator::Add, ..) => weighted_sum(&[(1.0, left), (1.0, right)]),
        (Operator::Subtract, ..) => weighted_sum(&[(1.0, left), (-1.0, right)]),
        (Operator::Multiply, Some(factor), _) => scaled(factor, right),
        (Operator::Multiply, _, Some(factor)) => scaled(factor, left),
        (Operator::Divide, Some(dividend), Some(divisor)) => number_or_error(dividend / divisor),
        (Operator::Divide, _, Some(divisor)) => scaled(1.0 / divisor, left),
        (Operator::Power, None, Some(1.0)) => scaled(1.0, left),
        (Operator::Multiply | Operator::Divide, ..) if has_text => Scalar::Error,
        _ if has_variables => return Err(Fault::NotLinear),
        (Operator::Power, Some(base), Some(exponent)) => number_or_error(base.powf(exponent)),
        (Operator::Multiply | Operator::Divide | Operator::Power, ..) => Scalar::Error,
        (Operator::Concatenate, ..) => match to_text(left) + &to_text(right) {
            text if text.len() > MAX_TEXT_BYTES => Scalar::Error,
            text => Scalar::Text(text.into()),
        },
        (comparison, ..) => Scalar::Boolean(comparison_holds(comparison, compare(left, right))),
    })
}

/// The sum of the numbers and the linear forms among `values`. Like `SUM`, it passes over text and
/// Booleans.
pub fn sum(values: &[Scalar]) -> Computed<Scalar> {
    if let Some(value) = error_or_uncomputed(values.iter())? {
        return Ok(value);
    }
    let numeric = values.iter().filter(|value| is_numeric(value));
    Ok(weighted_sum(
        &numeric.map(|value| (1.0, value)).collect::<Vec<_>>(),
    ))
}

fn is_numeric(value: &Scalar) -> bool {
    matches!(value, Scalar::Number(_) | Scalar::Linear(_))
}

/// The result of any operation on these values, if one of them is an error or is not computed.
/// `None` means that all are known, and the operation can go ahead. Variables beside an uncomputed
/// value are a fault, since the workbook's saved result cannot stand in for them.
pub fn error_or_uncomputed<'a>(
    values: impl Iterator<Item = &'a Scalar> + Clone,
) -> Computed<Option<Scalar>> {
    let any = |test: fn(&Scalar) -> bool| values.clone().any(test);
    if any(|value| matches!(value, Scalar::Error)) {
        Ok(Some(Scalar::Error))
    } else if !any(|value| matches!(value, Scalar::Uncomputed)) {
        Ok(None)
    } else if any(Scalar::has_variables) {
        Err(Fault::Uncomputed)
    } else {
        Ok(Some(Scalar::Uncomputed))
    }
}

/// The sum of these values, each multiplied by its factor; an error if one is no number.
fn weighted_sum(parts: &[(f64, &Scalar)]) -> Scalar {
    let forms: Option<Vec<_>> = parts.iter().map(|(_, value)| value.to_form()).collect();
    let Some(forms) = forms else {
        return Scalar::Error;
    };
    let factors = parts.iter().map(|&(factor, _)| factor);
    Scalar::from_form(LinearForm::combination(
        factors.zip(forms.iter().map(|form| &**form)),
    ))
}

fn number_or_error(number: f64) -> Scalar {
    if number.is_finite() {
        Scalar::Number(number)
    } else {
        Scalar::Error
    }
}

/// A constant as `&` spells it. A blank, and anything that is not a known constant, is empty.
pub fn to_text(value: &Scalar) -> String {
    match value {
        Scalar::Number(number) => shown_digits(*number).to_string(),
        Scalar::Text(text) => text.to_string(),
        Scalar::Boolean(truth) => truth.to_string().to_uppercase(),
        _ => String::new(),
    }
}

/// The order of two constants in a spreadsheet: numbers come first, then texts (ignoring case),
/// then Booleans. A blank counts as 0, as an empty text or as false, to match the other value.
pub fn compare(left: &Scalar, right: &Scalar) -> Ordering {
    let kind_rank = |value: &Scalar, other: &Scalar| match (value, other) {
        (Scalar::Text(_), _) | (Scalar::Blank, Scalar::Text(_)) => 1,
        (Scalar::Boolean(_), _) | (Scalar::Blank, Scalar::Boolean(_)) => 2,
        _ => 0,
    };
    let within_kind = || {
        if matches!(left, Scalar::Text(_)) || matches!(right, Scalar::Text(_)) {
            return to_text(left)
                .to_lowercase()
                .cmp(&to_text(right).to_lowercase());
        }
        let rounded = |value: &Scalar| value.to_number().map(shown_digits);
        rounded(left)
            .partial_cmp(&rounded(right))
            .unwrap_or(Ordering::Equal)
    };
    kind_rank(left, right)
        .cmp(&kind_rank(right, left))
        .then_with(within_kind)
}

/// Whether `left comparison right` is true, given the `order` of `left` against `right`.
pub fn comparison_holds(comparison: Operator, order: Ordering) -> bool {
    match comparison {
        Operator::Less => order.is_lt(),
        Operator::AtMost => order.is_le(),
        Operator::Greater => order.is_gt(),
        Operator::AtLeast => order.is_ge(),
        Operator::Unequal => order.is_ne(),
        _ => order.is_eq(),
    }
}
