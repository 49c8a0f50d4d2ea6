//! The spreadsheet functions that keep a Solver model linear. They work on values that may depend
//! on the model's variables, which are defined in `value.rs`.

use super::arithmetic::{
    Computed, Fault, apply, compare, comparison_holds, error_or_uncomputed, sum, to_text,
};
use super::formula::Operator;
use super::value::{Array, Scalar};

/// `SUMPRODUCT`: multiplies the arrays cell by cell, and adds up the products. Text and Booleans
/// count as 0.
pub fn sum_product(arrays: &[Array]) -> Computed<Scalar> {
    let Some(first) = arrays.first().filter(|_| have_same_shape(arrays)) else {
        return Ok(Scalar::Error);
    };
    let mut products = Vec::with_capacity(first.values.len());
    for index in 0..first.values.len() {
        let mut product = Scalar::Number(1.0);
        for array in arrays {
            let factor = match &array.values[index] {
                Scalar::Text(_) | Scalar::Boolean(_) => &Scalar::Blank,
                value => value,
            };
            product = apply(Operator::Multiply, &product, factor)?;
        }
        products.push(product);
    }
    sum(&products)
}

/// `PRODUCT`: the product of the numbers among `values`, or 0 if there are none.
pub fn product(values: &[Scalar]) -> Computed<Scalar> {
    let mut product = None;
    for value in values {
        if !matches!(value, Scalar::Blank | Scalar::Text(_) | Scalar::Boolean(_)) {
            let so_far = product.unwrap_or(Scalar::Number(1.0));
            product = Some(apply(Operator::Multiply, &so_far, value)?);
        }
    }
    Ok(product.unwrap_or(Scalar::Number(0.0)))
}

/// `SUMIFS`: the sum of the `addends` that pass all `tests`. A test is an array of the same shape
/// and a criterion. An addend passes if the array's value at its position meets the criterion.
pub fn sum_ifs(addends: &Array, tests: &[(&Array, &Scalar)]) -> Computed<Scalar> {
    let mut is_chosen = vec![true; addends.values.len()];
    for &(tested, criterion) in tests {
        if criterion.has_variables() || tested.values.iter().any(Scalar::has_variables) {
            return Err(Fault::NotLinear);
        }
        if tested.shape() != addends.shape() || matches!(criterion, Scalar::Error) {
            return Ok(Scalar::Error);
        }
        let criterion = Criterion::parse(criterion);
        let is_computed = |value: &Scalar| !matches!(value, Scalar::Uncomputed);
        let Some(criterion) = criterion.filter(|_| tested.values.iter().all(is_computed)) else {
            // It is not known which addends are chosen, so the sum is at best uncomputed.
            let values = addends.values.iter().chain([&Scalar::Uncomputed]);
            return Ok(error_or_uncomputed(values)?.unwrap_or(Scalar::Uncomputed));
        };
        for (is_chosen, value) in is_chosen.iter_mut().zip(&tested.values) {
            *is_chosen &= criterion.is_met_by(value);
        }
    }
    let chosen = addends
        .values
        .iter()
        .zip(is_chosen)
        .filter(|&(_, is_chosen)| is_chosen);
    sum(&chosen.map(|(value, _)| value.clone()).collect::<Vec<_>>())
}

/// One value of `MMULT`: a row of `left` times a column of `right`.
pub fn matrix_entry(left: &Array, right: &Array, row: u32, column: u32) -> Computed<Scalar> {
    if left.columns != right.rows {
        return Ok(Scalar::Error);
    }
    let mut products = Vec::new();
    for k in 0..left.columns {
        products.push(apply(
            Operator::Multiply,
            left.get(row, k),
            right.get(k, column),
        )?);
    }
    sum(&products)
}

/// `IF`, whose condition must not depend on the variables.
pub fn if_else(condition: &Scalar, when_true: &Scalar, when_false: &Scalar) -> Computed<Scalar> {
    Ok(match (condition, condition.to_number()) {
        (Scalar::Linear(_), _) => return Err(Fault::Function("IF".to_owned())),
        (_, Some(0.0)) => when_false.clone(),
        (_, Some(_)) => when_true.clone(),
        (_, None) => error_or_uncomputed([condition, when_true, when_false].into_iter())?
            .unwrap_or(Scalar::Error),
    })
}

fn have_same_shape(arrays: &[Array]) -> bool {
    arrays
        .windows(2)
        .all(|pair| pair[0].shape() == pair[1].shape())
}

/// A test of `SUMIF`, such as `"North"`, `3` or `">=10"`.
struct Criterion {
    comparison: Operator,
    operand: Scalar,
}

impl Criterion {
    /// Reads a criterion from its argument. `None` means that we cannot evaluate it: the argument
    /// is uncomputed, or has wildcards.
    fn parse(value: &Scalar) -> Option<Self> {
        let (comparison, operand) = match value {
            Scalar::Uncomputed => return None,
            Scalar::Blank => (Operator::Equal, Scalar::Number(0.0)),
            Scalar::Text(text) if text.contains(['*', '?', '~']) => return None,
            Scalar::Text(text) => {
                let (comparison, rest) =
                    Operator::strip_comparison(text).unwrap_or((Operator::Equal, text));
                let operand = Scalar::Text(rest.into());
                (
                    comparison,
                    operand.to_number().map_or(operand, Scalar::Number),
                )
            }
            other => (Operator::Equal, other.clone()),
        };
        Some(Self {
            comparison,
            operand,
        })
    }

    /// Whether a cell's value passes the test. A value of another kind than the operand passes only
    /// `<>`, with two exceptions: `=` matches a number that is stored as text, and a blank counts
    /// as equal to an empty text.
    fn is_met_by(&self, value: &Scalar) -> bool {
        let order = match (value, &self.operand) {
            (Scalar::Number(_), Scalar::Number(_))
            | (Scalar::Text(_), Scalar::Text(_))
            | (Scalar::Boolean(_), Scalar::Boolean(_)) => compare(value, &self.operand),
            (Scalar::Text(_), &Scalar::Number(number)) if self.comparison == Operator::Equal => {
                return value.to_number() == Some(number);
            }
            (Scalar::Blank, Scalar::Text(_)) if to_text(&self.operand).is_empty() => {
                std::cmp::Ordering::Equal
            }
            _ => return self.comparison == Operator::Unequal,
        };
        comparison_holds(self.comparison, order)
    }
}
