//! A meeting as a file names it, and the calendar events that it has been given.

use poly_core::{Meeting, Recurrence};
use poly_text::names::folded;

use crate::Slot;

/// The people and the title of a meeting, which need not be in the instance.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Named {
    pub people: Vec<String>,
    pub title: Option<String>,
}

impl Named {
    pub fn new<'a>(people: impl Iterator<Item = &'a str>, title: Option<&str>) -> Self {
        Self { people: people.map(str::to_owned).collect(), title: title.map(str::to_owned) }
    }

    pub fn of<W>(meeting: Meeting<'_, W>) -> Self {
        Self::new(meeting.names(), meeting.title())
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.people.iter().map(String::as_str)
    }

    pub fn fingerprint(&self) -> u128 {
        fingerprint(self.names(), self.title.as_deref())
    }
}

/// FNV-1a of the names in any order, and the title. Unlike the standard hasher, it never changes.
pub fn fingerprint<'a>(names: impl Iterator<Item = &'a str>, title: Option<&str>) -> u128 {
    let mut names: Vec<&str> = names.collect();
    names.sort_unstable();
    // No text has the bytes 0xfd to 0xff.
    let people = names.iter().flat_map(|name| [0xff].into_iter().chain(name.bytes())).skip(1);
    let title = title.into_iter().flat_map(|title| [0xfe].into_iter().chain(title.bytes()));
    hashed(0x6c62272e07bb014262b821756295c58d, people.chain(title))
}

/// The start of a meeting's UIDs. A calendar's name keeps them apart from those of other rotas.
pub fn in_calendar(fingerprint: u128, name: Option<&str>) -> u128 {
    name.map_or(fingerprint, |name| {
        hashed(fingerprint, [0xfd].into_iter().chain(folded(name).bytes()))
    })
}

fn hashed(start: u128, bytes: impl Iterator<Item = u8>) -> u128 {
    bytes.fold(start, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13b))
}

/// How many events of each kind a meeting has in a calendar. Each kind is numbered from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Events {
    pub series: usize,
    pub singles: usize,
}

impl Events {
    /// One that recurs for each day of the cycle, and one for each meeting that is added.
    pub fn of(recurrence: &Recurrence, slot: Slot, added: usize) -> Self {
        Self { series: recurrence.days().len() * rounds(recurrence, slot) as usize, singles: added }
    }

    pub fn or(self, other: Self) -> Self {
        Self { series: self.series.max(other.series), singles: self.singles.max(other.singles) }
    }
}

/// How many cycles pass before the meetings fall on the same weekdays again.
pub fn rounds(recurrence: &Recurrence, slot: Slot) -> u64 {
    laps(recurrence.cycle(), slot)
}

/// The same, for a cycle of this length.
pub fn laps(cycle: u64, slot: Slot) -> u64 {
    let week = slot.working_days().map_or(1, |days| days.count());
    (1..week).find(|laps| (cycle % week * laps).is_multiple_of(week)).unwrap_or(week)
}
