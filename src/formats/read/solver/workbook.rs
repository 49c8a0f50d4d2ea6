//! The cells of a workbook, as linear forms in a model's variables.
//!
//! A cell is evaluated on request, after the cells that it refers to. Those are found by a
//! depth-first search with a stack of its own, so a chain of references may be of any length.

use super::evaluate::{CellBudget, Cells, Evaluator, Mode};
use super::formula::{Context, Expression, Names, parse};
use super::messages::{self, CellLocation};
use super::reference::{Address, Range, SHEET_COLUMNS, SHEET_ROWS};
use super::value::{Array, LinearForm, Scalar};
use crate::formats::read::sheet::workbook::formulas::{
    Formula, FormulaBook, FormulaCell, FormulaKind, Saved,
};
use crate::problem::{Result, Text};
use std::collections::{HashMap, HashSet};

/// The relative difference above which a result disagrees with the one that the workbook saved.
const SAVED_TOLERANCE: f64 = 1e-6;

/// A workbook whose sheets are read, and whose formulas are evaluated, as a Solver model needs
/// them.
pub struct Workbook<'a> {
    /// The file, from which a sheet's cells are read on request.
    book: FormulaBook<'a>,
    names: &'a Names<'a>,
    /// The index of the sheet that holds the model.
    model_sheet: usize,
    store: CellStore,
    /// The value that the workbook saved for each variable, by the variable's index.
    pub saved_answer: Vec<f64>,
    /// How many more uses of cells the model is allowed.
    budget: CellBudget,
    /// A note on the first formula whose result differs from the saved one.
    pub stale_result_note: Option<Text>,
}

/// The sheets that have been read, and the values that have been worked out.
#[derive(Default)]
struct CellStore {
    /// The filled cells of each sheet, row by row; `None` until it is needed.
    sheets: Vec<Option<Vec<FormulaCell>>>,
    /// The variables, and the formulas that have been evaluated.
    values: HashMap<Address, Scalar>,
    /// The number of rows up to the last filled cell or variable, over all sheets that were read.
    used_rows: u32,
    /// The number of columns up to the last filled cell or variable, over the same sheets.
    used_columns: u32,
}

/// A step of the depth-first search in [`Workbook::evaluate`].
enum Task {
    /// Parse this cell's formula, and queue the cells that it refers to.
    Visit(Address),
    /// Evaluate this cell's formula. The cells that it refers to have their values by then.
    Evaluate(Address, Expression, FormulaKind),
}

impl CellStore {
    fn cell(&self, address: Address) -> Option<&FormulaCell> {
        let cells = self.sheets.get(address.sheet)?.as_ref()?;
        let index = cells.binary_search_by_key(&address.position(), |cell| cell.position);
        Some(&cells[index.ok()?])
    }

    /// The formula of a cell that has not been evaluated.
    fn pending_formula(&self, address: Address) -> Option<&Formula> {
        let formula = self.cell(address)?.formula.as_ref()?;
        (!self.values.contains_key(&address)).then_some(formula)
    }

    /// Grows the used rows and columns so that they cover this position.
    fn extend_to(&mut self, (row, column): (u32, u32)) {
        let rows = row.saturating_add(1).min(SHEET_ROWS);
        let columns = column.saturating_add(1).min(SHEET_COLUMNS);
        self.used_rows = self.used_rows.max(rows);
        self.used_columns = self.used_columns.max(columns);
    }
}

impl Cells for CellStore {
    fn value(&self, address: Address) -> Scalar {
        match self.values.get(&address) {
            Some(value) => value.clone(),
            None => self
                .cell(address)
                .map_or(Scalar::Blank, |cell| Scalar::from_saved(&cell.saved)),
        }
    }

    fn clip(&self, mut range: Range) -> Range {
        if range.rows == SHEET_ROWS {
            range.rows = self.used_rows.max(1);
        }
        if range.columns == SHEET_COLUMNS {
            range.columns = self.used_columns.max(1);
        }
        range
    }
}

impl<'a> Workbook<'a> {
    pub fn new(book: FormulaBook<'a>, names: &'a Names<'a>, model_sheet: usize) -> Result<Self> {
        let mut workbook = Self {
            book,
            names,
            model_sheet,
            store: CellStore::default(),
            saved_answer: Vec::new(),
            budget: CellBudget::new(),
            stale_result_note: None,
        };
        workbook
            .store
            .sheets
            .resize_with(names.sheets.len(), || None);
        workbook.load_sheet(model_sheet)?;
        Ok(workbook)
    }

    /// Makes a cell the next variable. Returns false, and changes nothing, if it is one already.
    pub fn add_variable(&mut self, address: Address) -> bool {
        if self.store.values.contains_key(&address) {
            return false;
        }
        let saved = self.store.value(address).to_number();
        let form = LinearForm::variable(self.saved_answer.len());
        self.saved_answer.push(saved.unwrap_or(0.0));
        self.store.values.insert(address, Scalar::from_form(form));
        self.store.extend_to(address.position());
        true
    }

    /// Takes this many uses of cells from the model's budget, and fails if too few are left.
    pub fn charge_cells(&mut self, cells: u64) -> Result<()> {
        self.budget
            .spend(cells)
            .map_err(|_| messages::too_many_cells())
    }

    /// The text that a cell shows, if it is text.
    pub fn text(&self, address: Address) -> Option<&str> {
        match &self.store.cell(address)?.saved {
            Saved::Text(text) => Some(text.trim()),
            _ => None,
        }
    }

    /// A cell, as messages name it.
    pub fn location(&self, address: Address) -> CellLocation<'a> {
        let is_elsewhere = address.sheet != self.model_sheet;
        CellLocation {
            address,
            sheet: is_elsewhere.then(|| self.names.sheets[address.sheet]),
        }
    }

    /// The values of an expression that belongs to no cell, such as a constraint's right side. A
    /// fault in the expression itself is reported at `error_cell`.
    pub fn evaluate(&mut self, expression: &Expression, error_cell: Address) -> Result<Array> {
        let mut tasks = Vec::new();
        self.push_references(expression, &mut tasks)?;
        // The cells on the path from the expression to the current one.
        let mut path = HashSet::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(address) => {
                    let Some(formula) = self.store.pending_formula(address).cloned() else {
                        continue;
                    };
                    if !path.insert(address) {
                        return Err(messages::circular_reference(self.location(address)));
                    }
                    let expression = self.parse_formula(address, &formula)?;
                    let mut references = Vec::new();
                    self.push_references(&expression, &mut references)?;
                    tasks.push(Task::Evaluate(address, expression, formula.kind));
                    tasks.append(&mut references);
                }
                Task::Evaluate(address, expression, kind) => {
                    let value = self.evaluate_cell(address, &expression, kind)?;
                    self.store.values.insert(address, value);
                    path.remove(&address);
                }
            }
        }
        self.run_evaluator(expression, Mode::Array, error_cell)
    }

    /// Parses the formula of the cell at `address`, with its relative references moved to that
    /// cell.
    fn parse_formula(&mut self, address: Address, formula: &Formula) -> Result<Expression> {
        let row = i64::from(address.row);
        let column = i64::from(address.column);
        let shift = match formula.kind {
            FormulaKind::Plain {
                anchor: (anchor_row, anchor_column),
            } => (
                row - i64::from(anchor_row),
                column - i64::from(anchor_column),
            ),
            FormulaKind::Array { .. } => (0, 0),
        };
        let context = Context {
            sheet: address.sheet,
            shift,
            name_shift: (row, column),
        };
        let (expression, operand_count) = parse(&formula.text, self.names, context)
            .map_err(|cause| messages::parse_error(self.location(address), &formula.text, cause))?;
        self.charge_cells(operand_count as u64)?;
        Ok(expression)
    }

    /// Adds a visit to each cell that an expression refers to, and whose formula has not been
    /// evaluated.
    fn push_references(&mut self, expression: &Expression, tasks: &mut Vec<Task>) -> Result<()> {
        let mut ranges = Vec::new();
        expression.collect_ranges(&mut ranges);
        for range in &ranges {
            self.load_sheet(range.corner.sheet)?;
        }
        for range in ranges {
            let range = self.store.clip(range);
            self.charge_cells(range.len())?;
            let pending = range
                .cells()
                .filter(|&cell| self.store.pending_formula(cell).is_some());
            tasks.extend(pending.map(Task::Visit));
        }
        Ok(())
    }

    fn load_sheet(&mut self, sheet: usize) -> Result<()> {
        if self.store.sheets[sheet].is_none() {
            let cells = self.book.sheet(self.names.sheets[sheet])?;
            for cell in &cells {
                self.store.extend_to(cell.position);
            }
            self.store.sheets[sheet] = Some(cells);
        }
        Ok(())
    }

    /// The value of a formula whose references have been evaluated. Where we cannot compute a
    /// constant, the workbook's saved result is used.
    fn evaluate_cell(
        &mut self,
        address: Address,
        expression: &Expression,
        kind: FormulaKind,
    ) -> Result<Scalar> {
        let value = match kind {
            FormulaKind::Plain { .. } => self
                .run_evaluator(expression, Mode::ImplicitIntersection(address), address)?
                .get(0, 0)
                .clone(),
            FormulaKind::Array {
                anchor: (top, left),
            } => {
                let values = self.run_evaluator(expression, Mode::Array, address)?;
                values.get(address.row - top, address.column - left).clone()
            }
        };
        let saved = self.store.value(address);
        match (&value, &saved) {
            (Scalar::Uncomputed, Scalar::Blank) => {
                Err(messages::no_saved_result(self.location(address)))
            }
            (Scalar::Uncomputed, _) => Ok(saved),
            // We computed an error where the workbook saved a number. That number may depend on the
            // variables, so it cannot be used as a constant.
            (Scalar::Error, Scalar::Number(_)) => {
                Err(messages::not_a_number(self.location(address)))
            }
            // A formula that only refers to a blank cell gives 0.
            (Scalar::Blank, _) => Ok(Scalar::Number(0.0)),
            (Scalar::Number(_) | Scalar::Linear(_), &Scalar::Number(saved)) => {
                self.compare_with_saved(address, &value, saved);
                Ok(value)
            }
            _ => Ok(value),
        }
    }

    /// Checks our reading of a formula against the spreadsheet's: at the saved values of the
    /// variables, it should give the saved result. The first formula that does not gets a note.
    fn compare_with_saved(&mut self, address: Address, value: &Scalar, saved: f64) {
        let computed = value
            .to_form()
            .map_or(saved, |form| form.value_at(&self.saved_answer));
        let differs = (computed - saved).abs() > SAVED_TOLERANCE * saved.abs().max(1.0);
        if differs && self.stale_result_note.is_none() {
            self.stale_result_note = Some(messages::stale_result(
                self.location(address),
                computed,
                saved,
            ));
        }
    }

    /// Evaluates an expression whose references have their values, and reports a fault at
    /// `error_cell`.
    fn run_evaluator(
        &mut self,
        expression: &Expression,
        mode: Mode,
        error_cell: Address,
    ) -> Result<Array> {
        let mut evaluator = Evaluator {
            cells: &self.store,
            budget: &mut self.budget,
        };
        let values = evaluator.evaluate(expression, mode);
        values.map_err(|fault| messages::evaluation_error(self.location(error_cell), &fault))
    }
}
