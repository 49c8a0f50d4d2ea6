//! The errors that several readers of linear models share.

use super::origin::Origin;
use crate::problem::{Code, Error, Text, excerpt, text};

/// The error for a model that is valid, but cannot be stated as a problem of items and limits.
/// `cause` is a full sentence that says why.
pub fn unsupported(origin: Origin, cause: Text) -> Error {
    let Text { en, ru } = cause;
    origin.error(text!(
        "{en} That is outside the problems solved here: use a general solver.",
        "{ru} Такие задачи здесь не решаются: нужен решатель общего назначения."
    ))
}

/// The error for a continuous variable whose best value may be a fraction. It points to the option
/// `whole`, which makes every variable an integer.
pub fn may_be_fractional(code: Code, origin: Origin, cause: Text) -> Error {
    let Text { en, ru } = cause;
    let fault = text!(
        "{en} So it need not come out whole, and only whole numbers are found here. Declare it an \
         integer if it is one, or use a general solver.",
        "{ru} Поэтому она может оказаться дробной, а здесь ищутся только целые числа. Объявите её \
         целой, если это так, или возьмите решатель общего назначения."
    );
    origin.error_of(code, fault).at("whole")
}

/// The error for a variable that stands in a quadratic term.
pub fn quadratic(line: usize, name: &str) -> Error {
    let name = excerpt(name);
    let cause = text!(
        "“{name}” stands in a quadratic term.",
        "«{name}» входит в квадратичный член."
    );
    unsupported(Origin::line(line), cause)
}

pub fn semi_continuous(line: usize, name: &str) -> Error {
    let name = excerpt(name);
    let cause = text!(
        "the variable “{name}” is semi-continuous.",
        "переменная «{name}» полунепрерывна."
    );
    unsupported(Origin::line(line), cause)
}

/// The error for an entry of a section that is not supported, such as `SOS`.
pub fn unsupported_section(line: usize, section: &str, entry: &str) -> Error {
    let section = excerpt(section);
    let entry = excerpt(entry);
    let cause = text!(
        "“{entry}” stands in the section “{section}”.",
        "«{entry}» стоит в разделе «{section}»."
    );
    unsupported(Origin::line(line), cause)
}

/// The error for a file that ends without the keyword that closes it.
pub fn truncated(line: usize, last_word: &str) -> Error {
    Origin::line(line).error(text!(
        "the file stops here without “{last_word}”, so it may be cut off. If it is whole, add that \
         line.",
        "файл обрывается здесь без «{last_word}» и, возможно, неполон. Если он цел, допишите эту \
         строку."
    ))
}

/// The opening words of the note that counts the variables which a file declares and never uses.
pub fn unused_variables() -> Text {
    text!(
        "Variables that are declared but stand in no row and not in the objective",
        "Переменных, которые объявлены, но не входят ни в одну строку и в целевую функцию"
    )
}
