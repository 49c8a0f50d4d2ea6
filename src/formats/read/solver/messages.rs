//! The errors and notes about the cells of a model of Excel's Solver, and about its size. A message
//! that starts in lower case is shown after the name of its cell.

use super::arithmetic::Fault;
use super::evaluate::MAX_REFERENCED_CELLS;
use super::formula::{MAX_DEPTH, ParseError};
use super::reference::Address;
use crate::formats::read::linear::unsupported;
use crate::formats::read::values::shown_digits;
use crate::problem::{Code, Error, Text, excerpt, text};

/// A cell, as a message names it.
#[derive(Clone, Copy)]
pub struct CellLocation<'a> {
    pub address: Address,
    /// The name of its sheet, if that is not the model's own.
    pub sheet: Option<&'a str>,
}

impl CellLocation<'_> {
    /// Puts “on the sheet …” before a message, if the cell is not on the model's own sheet.
    fn with_sheet_prefix(self, fault: Text) -> Text {
        let Some(sheet) = self.sheet.map(excerpt) else {
            return fault;
        };
        let Text { en, ru } = fault;
        text!("on the sheet “{sheet}”, {en}", "на листе «{sheet}» {ru}")
    }

    fn error(self, fault: Text) -> Error {
        self.address.origin().error(self.with_sheet_prefix(fault))
    }
}

pub fn parse_error(location: CellLocation, formula: &str, cause: ParseError) -> Error {
    let formula = excerpt(formula);
    match cause {
        ParseError::TooDeep => {
            let fault = text!(
                "the formula is nested more than {MAX_DEPTH} deep, is too long, or has a name that \
                 is defined by itself. Split it over several cells.",
                "в формуле больше {MAX_DEPTH} уровней вложенности, она слишком длинна или содержит \
                 имя, определённое через само себя. Разбейте её на несколько ячеек."
            );
            location
                .address
                .origin()
                .error_of(Code::TooLarge, location.with_sheet_prefix(fault))
        }
        ParseError::BrokenReference => location.error(text!(
            "the formula “{formula}” refers to cells or to a name that no longer exist. Mend it.",
            "формула «{formula}» ссылается на ячейки или имя, которых больше нет. Исправьте её."
        )),
        ParseError::Unsupported => location.error(text!(
            "the formula “{formula}” cannot be read here. Write it with plain ranges, and not with \
             a table's columns, arrays in braces or other workbooks.",
            "формулу «{formula}» прочитать не удалось. Запишите её через обычные диапазоны, без \
             столбцов таблиц, массивов в фигурных скобках и других книг."
        )),
    }
}

/// The error for a formula that was parsed, but cannot be evaluated as a linear form.
pub fn evaluation_error(location: CellLocation, fault: &Fault) -> Error {
    let origin = location.address.origin();
    match fault {
        Fault::TooManyCells => too_many_cells(),
        Fault::NotLinear => {
            let cause = text!(
                "the formula is not linear: it multiplies or compares variables, or divides by \
                 one.",
                "формула нелинейна: переменные в ней перемножаются, сравниваются или стоят в \
                 знаменателе."
            );
            unsupported(origin, location.with_sheet_prefix(cause))
        }
        Fault::Function(name) => {
            let name = excerpt(name);
            location.error(text!(
                "the formula passes variables to {name}, so it is not known to be linear. Write it \
                 with SUM, SUMPRODUCT, SUMIF and arithmetic, or use a general solver.",
                "формула передаёт переменные функции {name} и может быть нелинейной. Запишите её \
                 через СУММ, СУММПРОИЗВ, СУММЕСЛИ и арифметику или возьмите решатель общего \
                 назначения."
            ))
        }
        Fault::Uncomputed => location.error(text!(
            "the formula combines variables with a function or a pattern that is not computed \
             here. Move that part to a cell of its own.",
            "в формуле переменные соединены с функцией или шаблоном, которые здесь не вычисляются. \
             Вынесите эту часть в отдельную ячейку."
        )),
        Fault::HiddenReference(name) => location.error(text!(
            "the formula finds its cells through {name}, so it is not known whether variables are \
             among them. Refer to the cells directly.",
            "формула находит ячейки через {name}, и неизвестно, есть ли среди них переменные. \
             Сошлитесь на ячейки напрямую."
        )),
    }
}

pub fn circular_reference(location: CellLocation) -> Error {
    location.error(text!(
        "the formula refers to itself, directly or through other cells. Break the circle.",
        "формула ссылается сама на себя, напрямую или через другие ячейки. Уберите циклическую \
         ссылку."
    ))
}

pub fn no_saved_result(location: CellLocation) -> Error {
    location.error(text!(
        "this formula has no saved result. Open the workbook and save it, so that it is \
         calculated.",
        "у этой формулы нет сохранённого результата. Откройте книгу и сохраните её, чтобы формула \
         вычислилась."
    ))
}

pub fn not_a_number(location: CellLocation) -> Error {
    location.error(text!(
        "the model needs a number here, but this gives text or an error. Look for text among the \
         numbers that it uses, and for ranges of unequal size.",
        "модели здесь нужно число, а получается текст или ошибка. Проверьте, нет ли текста среди \
         исходных чисел и одинаковы ли размеры диапазонов."
    ))
}

/// The note that a formula's result, as `computed` here, differs from the one `saved` in the file.
pub fn stale_result(location: CellLocation, computed: f64, saved: f64) -> Text {
    let cell = match location.sheet {
        Some(sheet) => format!("{}!{}", excerpt(sheet), location.address.name()),
        None => location.address.name(),
    };
    let computed = shown_digits(computed);
    let saved = shown_digits(saved);
    text!(
        "The formula in {cell} gives {computed} here, but the workbook has saved {saved}. The \
         formulas were followed. Recalculate and save the workbook, and see that the two agree.",
        "Формула в {cell} даёт здесь {computed}, а в книге сохранено {saved}. Расчёт идёт по \
         формулам. Пересчитайте и сохраните книгу, а затем проверьте, что числа совпали."
    )
}

pub fn empty_objective(cell: Address) -> Error {
    cell.origin().error(text!(
        "Solver's objective is this cell, which is empty. Set the objective to the cell that holds \
         the total.",
        "целевой в «Поиске решения» указана эта ячейка, а она пуста. Укажите ячейку, в которой \
         считается итог."
    ))
}

pub fn constant_objective(cell: Address) -> Error {
    cell.origin().error(text!(
        "Solver's objective is this cell, which does not depend on the variables. Give it a \
         formula that does.",
        "целевой в «Поиске решения» указана эта ячейка, а она не зависит от переменных. Запишите в \
         неё формулу, которая от них зависит."
    ))
}

/// The error for Solver's goal “Value Of”, which is neither a maximum nor a minimum.
pub fn target_value(cell: Address) -> Error {
    cell.origin().error(text!(
        "Solver is set to bring this cell to a given value. Only the greatest or the least total \
         is found here: say which is wanted.",
        "«Поиск решения» настроен на заданное значение этой ячейки. Здесь ищется только наибольшая \
         или наименьшая сумма: укажите, какая нужна."
    ))
}

/// The error for Solver's constraint “dif”, which is not supported.
pub fn all_different(cell: Address) -> Error {
    let cause = text!(
        "the cells from here on must all be different.",
        "ячейки, начиная с этой, должны быть попарно различны."
    );
    unsupported(cell.origin(), cause)
}

pub fn not_a_variable(cell: Address) -> Error {
    cell.origin().error(text!(
        "this cell must be an integer, but is not one of Solver's variables. Add it to them, or \
         remove the constraint.",
        "эта ячейка должна быть целой, но не входит в переменные «Поиска решения». Добавьте её к \
         ним или удалите ограничение."
    ))
}

pub fn unequal_sides(cell: Address) -> Error {
    cell.origin().error(text!(
        "the two sides of the constraint that starts here have different numbers of cells. Mend it \
         in Solver.",
        "в ограничении, которое начинается здесь, слева и справа разное число ячеек. Исправьте его \
         в «Поиске решения»."
    ))
}

pub fn bad_right_side(cell: Address) -> Error {
    cell.origin().error(text!(
        "the constraint on this cell compares it with something that is no number. Mend its right \
         side.",
        "в ограничении эта ячейка сравнивается не с числом. Исправьте его правую часть."
    ))
}

pub fn too_many_cells() -> Error {
    Error::too_large(text!(
        "The formulas of a Solver model may use cells at most {MAX_REFERENCED_CELLS} times in all. \
         Narrow their ranges, or export the model as an LP file.",
        "Формулы модели «Поиска решения» могут обращаться к ячейкам не больше \
         {MAX_REFERENCED_CELLS} раз. Сузьте диапазоны или выгрузите модель в файл LP."
    ))
}

pub fn too_many_variables(max: u64) -> Error {
    Error::too_large(text!(
        "A Solver model may have at most {max} variables. Export it as an LP file.",
        "В модели «Поиска решения» может быть не больше {max} переменных. Выгрузите её в файл LP."
    ))
}

pub fn too_many_constraints(max: u64) -> Error {
    Error::too_large(text!(
        "The constraints of a Solver model may cover at most {max} cells. Narrow their ranges.",
        "Ограничения модели «Поиска решения» могут охватывать не больше {max} ячеек. Сузьте их \
         диапазоны."
    ))
}
