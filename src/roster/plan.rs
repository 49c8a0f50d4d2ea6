//! A solved roster, in the manager's terms.

use super::demand::DayKind;
use crate::answer::Solution;
use crate::problem::Text;
use serde::Serialize;

/// Who starts when, and how that covers the demand. It serialises as its Solution with more fields.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RosterPlan {
    /// The solution of [`Roster::problem`](crate::Roster::problem). Its objective is the cost. With
    /// staff, it counts only rotas that leave no shift *open*, that is, with nobody to work it.
    #[serde(flatten)]
    pub solution: Solution,
    /// The unit of the plan's times, and of `spare` and `short`.
    pub unit: RosterUnit,
    /// The shifts that are worked, in the order of their starts.
    pub starts: Vec<Start>,
    /// The number of shifts worked, by all people together.
    pub people: u64,
    /// Each period of the demand.
    pub periods: Vec<PeriodCover>,
    /// The time worked beyond the demand, by all people together.
    pub spare: f64,
    /// The time by which the people at work fall short of the demand, in all.
    pub short: f64,
    /// Why the demand cannot be met, or why shifts are left open. The plan is then the one that
    /// comes nearest, whatever it costs.
    pub why: Option<Text>,
    /// What should be known about how the shifts and the staff were understood.
    pub notes: Vec<Text>,
    /// Whether the demand is whole weeks or 24 hours, and so may well be meant to repeat.
    pub whole_cycle: bool,
    /// Each person's shifts, if the roster has staff.
    pub rota: Option<Rota>,
}

/// What a roster counts time in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RosterUnit {
    /// The periods have times of day.
    Hour,
    /// The periods are whole days.
    Day,
    /// The periods have only names or numbers.
    Period,
}

/// Some people who start one shift together.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Start {
    /// The shift's place among those described, from 1.
    pub shift: usize,
    /// The shift's name or, if it has none, its length.
    pub name: String,
    /// The day on which it starts. `None` if the demand has no days, or its periods are whole days.
    pub day: Option<String>,
    /// Its time of day, or its first period.
    pub start: String,
    /// The time at which it is over, or its last period.
    pub end: String,
    /// Its day and its two ends together, such as `Mon 07:00–15:00`.
    pub when: String,
    /// When its breaks are.
    pub breaks: Vec<String>,
    /// How many people work it.
    pub people: u64,
    /// The names of those who work it, if the roster has staff. Any others are open shifts.
    pub staff: Vec<String>,
    /// What they cost together.
    pub cost: f64,
    /// The start and the end of each time at work between breaks, measured as in a [`Cover`]. Work
    /// that runs on from the end of a repeating pattern into its beginning gives two spans.
    pub spans: Vec<[f64; 2]>,
    #[serde(skip)]
    pub(crate) timing: Timing,
}

/// Where a [`Start`] lies in the calendar.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Timing {
    /// The start and the end of each time at work between breaks, in seconds. Day number `d` begins
    /// at `d * DAY` (see `clock.rs`).
    pub pieces: Vec<[i64; 2]>,
    /// The number of the demand's first day, or 0 if it has no days.
    pub first_day: i64,
    /// How the demand names its days.
    pub days: Option<DayKind>,
}

/// A period of the demand, and who is there.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PeriodCover {
    /// Its day, if the demand has days.
    pub day: Option<String>,
    /// Its times or its name. Empty for a whole day.
    pub label: String,
    /// The people needed.
    pub needed: u64,
    /// The fewest people at work at any time in it.
    pub present: u64,
    /// Its parts, with more than one where the number at work changes.
    pub cover: Vec<Cover>,
    /// The time worked beyond the demand in this period, in the plan's [unit](RosterUnit).
    pub spare: f64,
    /// The time by which the people at work fall short of the demand in this period, in that unit.
    pub short: f64,
    /// What one more person needed here would cost. It is `None` until
    /// [`Roster::one_more`](crate::Roster::one_more) sets it.
    pub one_more: Option<OneMore>,
}

/// A time with the same number of people at work.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cover {
    /// Its start, in the plan's [unit](RosterUnit) since the first period began. Time that is in no
    /// period does not count.
    pub from: f64,
    /// Its end, measured in the same way.
    pub to: f64,
    /// How many are at work.
    pub people: u64,
}

/// What one more person needed throughout a period would add to the cost.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OneMore {
    /// The added cost, or `None` if the demand could then not be met.
    pub cost: Option<f64>,
    /// Whether the cost is proved. It is false if the time ran out. The cost is then only the least
    /// found, and `None` means that no roster was found.
    pub proved: bool,
}

/// A grid of people by days.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Rota {
    /// The headings of its columns: the days or, where there are none, the periods. A single day of
    /// hours has one empty heading.
    pub days: Vec<String>,
    /// The number of weeks that the days lie in.
    pub weeks: usize,
    /// A row for each person, in the order of the list.
    pub people: Vec<RotaRow>,
    /// The shifts that are needed but that nobody can work. Its name is empty.
    pub open: RotaRow,
}

/// One person's shifts.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RotaRow {
    /// The person's name.
    pub name: String,
    /// Their time at work in all, without breaks, in the plan's [unit](RosterUnit).
    pub worked: f64,
    /// The most hours that they may work in a week.
    pub weekly_hours: Option<f64>,
    /// The columns of their days off, from 0.
    pub days_off: Vec<usize>,
    /// Their shifts, in order.
    pub duties: Vec<Duty>,
}

impl RotaRow {
    /// What the cell in this column says: the texts of its shifts, parted by commas.
    pub fn on_day(&self, column: usize) -> String {
        let duties = self
            .duties
            .iter()
            .filter(|duty| duty.days.contains(&column));
        let texts: Vec<&str> = duties.map(|duty| duty.text.as_str()).collect();
        texts.join(", ")
    }
}

/// One shift of one person.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Duty {
    /// Its index among the plan's `starts`, from 0.
    pub start: usize,
    /// The columns that it stands in, from 0.
    pub days: Vec<usize>,
    /// What those cells say: its hours or, where the columns are whole periods, the shift's name.
    pub text: String,
    /// The text that would pin this shift, that is, fix it for a person, in
    /// [`Person::pins`](crate::roster::Person::pins). If it is pinned already, this is the text as
    /// it was typed.
    pub pin: String,
    /// Whether the user pinned it to this person.
    pub pinned: bool,
}
