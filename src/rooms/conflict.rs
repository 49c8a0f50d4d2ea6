//! Writes, in a planner's words, why a request can have no room, and why promises cannot all be
//! kept. A *promise* is the user's decision that a request must be accepted: a pin whose
//! `low`, the fewest copies to accept, is above 0. `model.rs` defines jobs and obstacles.

use super::model::{Model, Obstacle};
use crate::plan::Labels;
use crate::problem::{ItemId, Text, excerpt, text};
use serde::Serialize;

/// Promises that cannot all be kept.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BrokenPromises {
    /// The promised requests, of which at least one must be released.
    pub items: Vec<ItemId>,
    /// A sentence that names the requests, and says what stands in their way.
    pub reason: Text,
}

impl BrokenPromises {
    /// Blames the first promised request that can have no room, whatever the others do. It is
    /// `None` if there is no such request.
    pub(super) fn of_obstacle(model: &Model) -> Option<Self> {
        let promised = model.pins.iter().filter(|pin| pin.low > 0);
        let (item, obstacle) = promised
            .filter_map(|pin| Some((pin.item, model.obstacles[pin.item]?)))
            .next()?;
        let items = vec![ItemId::at(item)];
        let name = Labels::new(model.problem).list(&items);
        let reason = prefixed_with_names(&name, &obstacle_in_words(model, item, obstacle));
        Some(Self { items, reason })
    }

    /// Blames the promised requests that these jobs belong to, which compete for too few rooms. If
    /// no jobs are given, it blames every promised request.
    pub(super) fn of_jobs(model: &Model, jobs: &[usize]) -> Self {
        let mut items: Vec<usize> = jobs.iter().map(|&job| model.party_of(job).item).collect();
        if items.is_empty() {
            let promised = model.pins.iter().filter(|pin| pin.low > 0);
            items.extend(promised.map(|pin| pin.item));
        }
        items.sort_unstable();
        items.dedup();
        let mut rooms: Vec<usize> = jobs.iter().flat_map(|&job| model.rooms_for(job)).collect();
        rooms.sort_unstable();
        rooms.dedup();
        let cause = match rooms[..] {
            [room] => same_room_needed(&model.rules.rooms[room].name),
            _ => too_few_rooms(),
        };
        let cause = if model.rules.gap > 0 {
            with_gap_note(cause)
        } else {
            cause
        };
        let items: Vec<ItemId> = items.into_iter().map(ItemId::at).collect();
        let reason = prefixed_with_names(&Labels::new(model.problem).list(&items), &cause);
        Self { items, reason }
    }
}

fn prefixed_with_names(names: &Text, cause: &Text) -> Text {
    Text {
        en: format!("{}: {}", names.en, cause.en),
        ru: format!("{}: {}", names.ru, cause.ru),
    }
}

fn same_room_needed(name: &str) -> Text {
    let name = excerpt(name);
    text!(
        "They need room {name} at the same time.",
        "Им одновременно нужен номер {name}."
    )
}

fn too_few_rooms() -> Text {
    text!(
        "The rooms that suit them cannot take them all, each in one room throughout.",
        "В подходящих номерах их всех не разместить так, чтобы никому не пришлось переезжать."
    )
}

fn with_gap_note(cause: Text) -> Text {
    Text {
        en: cause.en + " The gap for cleaning counts too.",
        ru: cause.ru + " Перерыв на уборку тоже учтён.",
    }
}

/// What keeps an item out of every room, as a sentence.
pub(super) fn obstacle_in_words(model: &Model, item: usize, obstacle: Obstacle) -> Text {
    let people = model.people_in_a_room(item);
    let held_name = |index: usize| excerpt(&model.held_names(item)[index]);
    let needs_several = model.problem.size(item) > 1 || model.problem.copies[item] > 1;
    match obstacle {
        Obstacle::Kind if needs_several => text!(
            "The list has too few rooms of its type.",
            "В списке слишком мало номеров нужного типа."
        ),
        Obstacle::Kind => text!(
            "The list has no room of its type.",
            "В списке нет номера нужного типа."
        ),
        Obstacle::Seats if needs_several => text!(
            "Too few of the rooms that it could have seat {people}.",
            "Слишком мало подходящих номеров, вмещающих {people} чел."
        ),
        Obstacle::Seats => text!(
            "No room that it could have seats {people}.",
            "Нет подходящего номера, вмещающего {people} чел."
        ),
        Obstacle::Closed => text!(
            "The rooms that it needs are closed during that time.",
            "Нужные номера в это время закрыты."
        ),
        Obstacle::HeldUnknown(index) => text!(
            "It holds room {room}, which is not in the list.",
            "За ней закреплён номер {room}, которого нет в списке.",
            room = held_name(index)
        ),
        Obstacle::HeldSmall(index) => text!(
            "It holds room {room}, which does not seat {people}.",
            "За ней закреплён номер {room}, а он не вмещает {people} чел.",
            room = held_name(index)
        ),
        Obstacle::HeldClosed(index) => text!(
            "It holds room {room}, which is closed during that time.",
            "За ней закреплён номер {room}, а он в это время закрыт.",
            room = held_name(index)
        ),
    }
}
