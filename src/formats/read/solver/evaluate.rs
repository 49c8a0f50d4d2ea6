//! Evaluates one formula of a Solver model, once the cells that it refers to have their values. A
//! value is a constant or a linear form in the model's variables: see `value.rs`.

use super::arithmetic::{Computed, Fault, apply, sum};
use super::formula::{Expression, Operator};
use super::functions::{if_else, matrix_entry, product, sum_ifs, sum_product};
use super::reference::{Address, Range};
use super::value::{Array, Scalar};

/// The most uses of cells by a model's formulas, all together. A cell counts when it is looked up,
/// again in each operation on it, and once more for each variable in it. This bounds both time and
/// memory.
pub const MAX_REFERENCED_CELLS: u64 = 10_000_000;

/// How many of the [`MAX_REFERENCED_CELLS`] uses of cells are left.
pub struct CellBudget(u64);

impl CellBudget {
    pub fn new() -> Self {
        Self(MAX_REFERENCED_CELLS)
    }

    /// Takes this many uses of cells from the budget, and fails if too few are left.
    pub fn spend(&mut self, cells: u64) -> Computed<()> {
        self.0 = self.0.checked_sub(cells).ok_or(Fault::TooManyCells)?;
        Ok(())
    }
}

/// The workbook, as a formula sees it.
pub trait Cells {
    fn value(&self, address: Address) -> Scalar;

    /// The range, cut down to the sheets' filled part if it is whole columns or whole rows.
    fn clip(&self, range: Range) -> Range;
}

/// How a range is read where a formula expects a single value.
#[derive(Clone, Copy)]
pub enum Mode {
    /// The operation applies to each cell of the range, as in an array formula and inside
    /// `SUMPRODUCT`.
    Array,
    /// The operation takes only the cell of the range that lies in the row or the column of the
    /// formula. The address is the formula's own. The name is Excel's.
    ImplicitIntersection(Address),
}

/// Evaluates expressions over `cells`, and charges the work to `budget`.
pub struct Evaluator<'a> {
    pub cells: &'a dyn Cells,
    pub budget: &'a mut CellBudget,
}

impl Evaluator<'_> {
    pub fn evaluate(&mut self, expression: &Expression, mode: Mode) -> Computed<Array> {
        match (expression, mode) {
            (Expression::Constant(value), _) => Ok(Array::single(value.clone())),
            (&Expression::Range(range), Mode::Array) => self.read_range(self.cells.clip(range)),
            (&Expression::Range(range), Mode::ImplicitIntersection(formula_cell)) => {
                match intersection(range, formula_cell) {
                    Some(cell) => self.read_range(cell),
                    None => Ok(Array::single(Scalar::Error)),
                }
            }
            (Expression::Union(parts), _) => {
                let values = self.flatten(parts, mode)?;
                Ok(Array {
                    rows: values.len() as u32,
                    columns: 1,
                    values,
                })
            }
            (Expression::Chain(first, steps), _) => self.evaluate_chain(first, steps, mode),
            (Expression::Call(name, arguments), _) => self.evaluate_call(name, arguments, mode),
        }
    }

    /// Starts with `first`, and applies each operator with its right operand, from left to right.
    fn evaluate_chain(
        &mut self,
        first: &Expression,
        steps: &[(Operator, Expression)],
        mode: Mode,
    ) -> Computed<Array> {
        let mut left = self.evaluate(first, mode)?;
        for (operator, operand) in steps {
            let right = self.evaluate(operand, mode)?;
            left = self.build_array(common_shape(&[&left, &right]), &|row, column| {
                apply(*operator, left.get(row, column), right.get(row, column))
            })?;
        }
        Ok(left)
    }

    /// Evaluates a function, whose name is in upper case. An unknown function of constants gives
    /// [`Scalar::Uncomputed`], and one of variables is a fault. A function that hides which cells
    /// it uses, such as `OFFSET`, is always a fault.
    fn evaluate_call(
        &mut self,
        name: &str,
        arguments: &[Expression],
        mode: Mode,
    ) -> Computed<Array> {
        let value = match (name, arguments) {
            ("SUM", _) => sum(&self.flatten(arguments, mode)?)?,
            ("PRODUCT", _) => product(&self.flatten(arguments, mode)?)?,
            ("SUMPRODUCT", _) => sum_product(&self.evaluate_each(arguments, Mode::Array)?)?,
            ("SUMIF", [tested, criterion]) => {
                return self.sum_ifs(tested, &[[tested, criterion]], mode);
            }
            ("SUMIF", [tested, criterion, addends]) => {
                return self.sum_ifs(addends, &[[tested, criterion]], mode);
            }
            ("SUMIFS", [addends, tests @ ..]) if tests.len().is_multiple_of(2) => {
                let pairs: Vec<_> = tests.chunks(2).map(|pair| [&pair[0], &pair[1]]).collect();
                return self.sum_ifs(addends, &pairs, mode);
            }
            ("IF", [_, _] | [_, _, _]) => {
                let mut parts = self.evaluate_each(arguments, mode)?;
                parts.resize(3, Array::single(Scalar::Boolean(false)));
                let shape = common_shape(&[&parts[0], &parts[1], &parts[2]]);
                return self.build_array(shape, &|row, column| {
                    let part = |index: usize| parts[index].get(row, column);
                    if_else(part(0), part(1), part(2))
                });
            }
            ("TRANSPOSE", [array]) => {
                let array = self.evaluate(array, Mode::Array)?;
                let entry = |row, column| Ok(array.get(column, row).clone());
                return self.build_array((array.columns, array.rows), &entry);
            }
            ("MMULT", [left, right]) => {
                let left = self.evaluate(left, Mode::Array)?;
                let right = self.evaluate(right, Mode::Array)?;
                self.budget
                    .spend(left.values.len() as u64 * u64::from(right.columns))?;
                let entry = |row, column| matrix_entry(&left, &right, row, column);
                return self.build_array((left.rows, right.columns), &entry);
            }
            ("OFFSET" | "INDIRECT" | "_XLFN.ANCHORARRAY", _) => {
                return Err(Fault::HiddenReference(name.to_owned()));
            }
            _ if self.any_has_variables(arguments)? => {
                return Err(Fault::Function(name.to_owned()));
            }
            _ => Scalar::Uncomputed,
        };
        Ok(Array::single(value))
    }

    /// `SUMIF` and `SUMIFS`. Each of `tests` is a range and its criterion. An array of criteria
    /// gives an array of sums.
    fn sum_ifs(
        &mut self,
        addends: &Expression,
        tests: &[[&Expression; 2]],
        mode: Mode,
    ) -> Computed<Array> {
        let addends = self.evaluate(addends, Mode::Array)?;
        let mut tested = Vec::new();
        let mut criteria = Vec::new();
        for [range, criterion] in tests {
            tested.push(self.evaluate(range, Mode::Array)?);
            criteria.push(self.evaluate(criterion, mode)?);
        }
        let (rows, columns) = common_shape(&criteria.iter().collect::<Vec<_>>());
        let sum_count = u64::from(rows) * u64::from(columns);
        self.budget
            .spend((sum_count - 1).saturating_mul(addends.values.len() as u64))?;
        self.build_array((rows, columns), &|row, column| {
            let entries = criteria.iter().map(|criterion| criterion.get(row, column));
            sum_ifs(&addends, &tested.iter().zip(entries).collect::<Vec<_>>())
        })
    }

    /// Whether the value of some argument depends on the variables.
    fn any_has_variables(&mut self, arguments: &[Expression]) -> Computed<bool> {
        let values = self.flatten(arguments, Mode::Array)?;
        Ok(values.iter().any(Scalar::has_variables))
    }

    /// The value of each argument, as an array of its own.
    fn evaluate_each(&mut self, arguments: &[Expression], mode: Mode) -> Computed<Vec<Array>> {
        arguments
            .iter()
            .map(|argument| self.evaluate(argument, mode))
            .collect()
    }

    /// The values of all arguments in one list. An argument that is a plain range gives all its
    /// cells, whatever the mode.
    fn flatten(&mut self, arguments: &[Expression], mode: Mode) -> Computed<Vec<Scalar>> {
        let mut values = Vec::new();
        for argument in arguments {
            let is_range = matches!(argument, Expression::Range(_));
            let argument_mode = if is_range { Mode::Array } else { mode };
            values.append(&mut self.evaluate(argument, argument_mode)?.values);
        }
        Ok(values)
    }

    fn read_range(&mut self, range: Range) -> Computed<Array> {
        let cells = self.cells;
        let entry = |row, column| Ok(cells.value(range.corner.offset(row, column)));
        self.build_array((range.rows, range.columns), &entry)
    }

    /// The array of this shape whose values `entry` gives by row and column.
    fn build_array(
        &mut self,
        (rows, columns): (u32, u32),
        entry: &dyn Fn(u32, u32) -> Computed<Scalar>,
    ) -> Computed<Array> {
        self.budget.spend(u64::from(rows) * u64::from(columns))?;
        let mut values = Vec::new();
        for row in 0..rows {
            for column in 0..columns {
                let value = entry(row, column)?;
                self.budget.spend(value.term_count())?;
                values.push(value);
            }
        }
        Ok(Array {
            rows,
            columns,
            values,
        })
    }
}

/// The numbers of rows and of columns in the result of a cell-by-cell operation on these arrays.
fn common_shape(arrays: &[&Array]) -> (u32, u32) {
    let rows = arrays.iter().map(|array| array.rows).max();
    let columns = arrays.iter().map(|array| array.columns).max();
    (rows.unwrap_or(1), columns.unwrap_or(1))
}

/// The cell of a range that lies in the row or the column of `formula_cell`, if there is one.
fn intersection(range: Range, formula_cell: Address) -> Option<Range> {
    let index = |position: u32, first: u32, count: u32| match count {
        1 => Some(0),
        _ => position.checked_sub(first).filter(|&index| index < count),
    };
    let row = index(formula_cell.row, range.corner.row, range.rows)?;
    let column = index(formula_cell.column, range.corner.column, range.columns)?;
    Some(Range {
        corner: range.corner.offset(row, column),
        rows: 1,
        columns: 1,
    })
}
