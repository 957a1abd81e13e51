//! What all online rules share: who has a place left today, and when each meeting was last held.

use poly_core::{Layout, MeetingId};

/// Times count the days gone by, so day `d` has time `d + 1`.
pub(super) struct State<'a> {
    pub(super) now: u64,
    /// By meeting id.
    pub(super) history: Vec<History>,
    /// The number of times that a meeting was considered.
    pub(super) work: u64,
    pub(super) today: Vec<MeetingId>,
    /// The last time at which each member had no place left.
    full_at: Vec<u64>,
    /// `None` for a polycule, where one meeting fills both its people.
    places: Option<Places<'a>>,
}

struct Places<'a> {
    layout: &'a Layout,
    weekday: usize,
    /// Each member's meetings today.
    held: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct History {
    /// The time of the last meeting; 0 before the first.
    pub(super) last_met: u64,
    /// The longest wait that a meeting has ended.
    pub(super) longest: u64,
}

/// A meeting, with its first and last members at hand.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) id: MeetingId,
    ends: [u32; 2],
}

impl Entry {
    pub(super) fn new(layout: &Layout, id: MeetingId) -> Self {
        let members = layout.members(id.index());
        Self { id, ends: [members[0], members[members.len() - 1]] }
    }
}

impl<'a> State<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        let places = || Places { layout, weekday: 0, held: vec![0; layout.member_count()] };
        Self {
            now: 0,
            history: vec![History::default(); layout.meeting_count()],
            work: 0,
            today: Vec::new(),
            full_at: vec![0; layout.member_count()],
            places: (!layout.is_plain()).then(places),
        }
    }

    /// Moves on to a later time, with all places free.
    pub(super) fn begin(&mut self, time: u64) {
        if let Some(Places { layout, weekday, held }) = &mut self.places {
            *weekday = ((time - 1) % layout.week() as u64) as usize;
            for &member in self.today.iter().flat_map(|id| layout.members(id.index())) {
                held[member as usize] = 0;
            }
        }
        self.now = time;
        self.today.clear();
    }

    /// The days since a meeting was last held.
    pub(super) fn wait(&self, id: MeetingId) -> u64 {
        self.now - self.history[id.index()].last_met
    }

    /// Whether the meeting is open today, and all its members have a place left.
    #[inline]
    pub(super) fn is_free(&self, entry: Entry) -> bool {
        let has_place = |&member: &u32| self.full_at[member as usize] != self.now;
        entry.ends.iter().all(has_place)
            && self.places.as_ref().is_none_or(|Places { layout, weekday, .. }| {
                layout.open(entry.id.index()).contains(*weekday)
                    && layout.members(entry.id.index()).iter().all(has_place)
            })
    }

    /// Holds the meeting today, unless it is blocked.
    #[inline]
    pub(super) fn try_meet(&mut self, entry: Entry) -> bool {
        if !self.is_free(entry) {
            return false;
        }
        self.today.push(entry.id);
        let Some(Places { layout, weekday, held }) = &mut self.places else {
            for person in entry.ends {
                self.full_at[person as usize] = self.now;
            }
            return true;
        };
        for member in layout.members(entry.id.index()).iter().map(|&member| member as usize) {
            held[member] += 1;
            if held[member] == layout.places(member)[*weekday] {
                self.full_at[member] = self.now;
            }
        }
        true
    }
}
