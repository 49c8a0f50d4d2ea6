//! A model as the dialog of Excel's Solver states it. It is kept in the sheet's hidden defined
//! names:
//!
//! | name | holds |
//! | --- | --- |
//! | `solver_adj` | the variables' cells |
//! | `solver_opt`, `solver_typ` | the objective's cell, and the goal |
//! | `solver_num` | the number of constraints; names past it are left over from deleted ones |
//! | `solver_lhsN`, `solver_relN`, `solver_rhsN` | the cells, relation and right side of each |
//! | `solver_neg` | whether variables with no lower bound are non-negative |
//! | `solver_rlx` | whether the integer constraints are ignored |

use super::formula::{Context, Expression, Names, parse};
use super::reference::{Address, Range};
use crate::formats::read::linear::Sense;
use crate::problem::Goal;

/// The number that Solver stores for a ticked check box. For an unticked one it stores 2.
const TICKED: usize = 1;

/// What Solver's dialog holds for one sheet.
pub struct Settings {
    /// The ranges of cells that Solver may change. They may overlap.
    pub variables: Vec<Range>,
    /// `None` if the dialog's field is empty.
    pub objective: Option<Address>,
    /// `None` if the objective is to reach a given value.
    pub goal: Option<Goal>,
    pub constraints: Vec<Constraint>,
    /// Whether variables with no lower bound of their own are at least 0.
    pub is_non_negative: bool,
    /// Whether “Ignore Integer Constraints” is ticked.
    pub ignores_integers: bool,
}

/// One line of the dialog's list of constraints. `cells` are its left side.
pub struct Constraint {
    pub cells: Range,
    pub condition: Condition,
}

/// What a constraint asks of its cells.
pub enum Condition {
    /// The cells are compared with this right side: one value for all, or one for each.
    Compare(Sense, Expression),
    Integer,
    Binary,
    AllDifferent,
}

/// The defined name that is missing, or no longer refers to cells.
pub struct BrokenName(pub String);

impl Settings {
    /// Whether a sheet has a Solver model, even one whose other names are broken.
    pub fn are_defined_on(names: &Names, sheet: usize) -> bool {
        names.is_local(sheet, "solver_adj")
            || NameReader { names, sheet }.areas("solver_adj").is_ok()
    }

    pub fn read(names: &Names, sheet: usize) -> Result<Self, BrokenName> {
        let reader = NameReader { names, sheet };
        let variables = reader.areas("solver_adj")?;
        let objective = match names.definition(sheet, "solver_opt") {
            Some(_) => Some(reader.area("solver_opt")?.corner),
            None => None,
        };
        let goal = match reader.code("solver_typ")? {
            1 => Some(Goal::Max),
            2 => Some(Goal::Min),
            _ => None,
        };
        let constraints = (1..=reader.code("solver_num")?).map(|number| reader.constraint(number));
        Ok(Self {
            variables,
            objective,
            goal,
            constraints: constraints.collect::<Result<_, _>>()?,
            is_non_negative: reader.code("solver_neg").unwrap_or(TICKED) == TICKED,
            ignores_integers: reader.code("solver_rlx").is_ok_and(|code| code == TICKED),
        })
    }
}

/// Reads the defined names in which Solver keeps the model of one sheet.
struct NameReader<'a> {
    names: &'a Names<'a>,
    sheet: usize,
}

impl NameReader<'_> {
    /// The constraint with this number, from 1.
    fn constraint(&self, number: usize) -> Result<Constraint, BrokenName> {
        let relation = format!("solver_rel{number}");
        let compare = |sense| {
            let right_side = self.expression(&format!("solver_rhs{number}"))?;
            Ok(Condition::Compare(sense, right_side))
        };
        Ok(Constraint {
            cells: self.area(&format!("solver_lhs{number}"))?,
            condition: match self.code(&relation)? {
                1 => compare(Sense::AtMost)?,
                2 => compare(Sense::Equal)?,
                3 => compare(Sense::AtLeast)?,
                4 => Condition::Integer,
                5 => Condition::Binary,
                6 => Condition::AllDifferent,
                _ => return Err(BrokenName(relation)),
            },
        })
    }

    fn expression(&self, name: &str) -> Result<Expression, BrokenName> {
        let parsed = parse(name, self.names, Context::for_sheet(self.sheet));
        parsed
            .map(|(expression, _)| expression)
            .map_err(|_| BrokenName(name.to_owned()))
    }

    /// The areas that a name refers to. Solver takes only those on the model's own sheet.
    fn areas(&self, name: &str) -> Result<Vec<Range>, BrokenName> {
        let are_on_this_sheet =
            |areas: &Vec<Range>| areas.iter().all(|area| area.corner.sheet == self.sheet);
        let areas = self.expression(name)?.areas().filter(are_on_this_sheet);
        areas.ok_or_else(|| BrokenName(name.to_owned()))
    }

    /// The area of a name that must refer to exactly one.
    fn area(&self, name: &str) -> Result<Range, BrokenName> {
        match self.areas(name)?[..] {
            [area] => Ok(area),
            _ => Err(BrokenName(name.to_owned())),
        }
    }

    /// The whole number that a name is defined as, such as the 2 of `=2`.
    fn code(&self, name: &str) -> Result<usize, BrokenName> {
        let definition = self.names.definition(self.sheet, name);
        let code = definition.and_then(|text| text.trim().trim_start_matches('=').parse().ok());
        code.ok_or_else(|| BrokenName(name.to_owned()))
    }
}
