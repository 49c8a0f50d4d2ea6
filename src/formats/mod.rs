//! Reads and writes files: tables, models and workbooks. The `write` module may import from `read`,
//! but never the other way round.

mod backup_sheet;
mod bookings;
mod cap;
mod choice;
mod read;
mod roster_backup;
mod write;

pub use bookings::{Bookings, RequestColumns};
#[cfg(feature = "wasm")]
pub(crate) use bookings::{details, reference_columns};
pub use cap::MOST_FILE_BYTES;
#[cfg(feature = "wasm")]
pub(crate) use read::demand_in_cells;
pub use read::read_staff;
pub use read::rooms::read_rooms;
pub use read::{
    Answer, BadRows, Basis, Capacity, Column, DateOrder, Decimal, Decision, Hidden, Offer, Part,
    PeriodKind, Preview, ReadOptions, Reading, Role, Setting, TableLayout, Topic, Unit, preview,
    read,
};
pub use read::{read_demand, read_shifts};
pub use roster_backup::read_roster;
pub use write::{
    Format, Language, Sheet, SheetCell, SheetFormat, write, write_selection, write_sheets,
};
#[cfg(feature = "wasm")]
pub(crate) use {
    backup_sheet::read_backup, cap::too_large, read::block::read_block, write::PlanFile,
    write::SourceRows, write::check_plan_fits, write::write_sheets_with_backup,
};
#[cfg(feature = "wasm")]
pub(crate) use {read::typed_roster, write::roster_sheets};
