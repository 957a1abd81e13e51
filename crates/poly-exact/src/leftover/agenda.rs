//! The sets of followed meetings that fit on a day, and the room that each leaves.

use poly_core::Layout;

/// The most agendas of one day of the week.
const MAX_AGENDAS: usize = 2_000;

/// Followed meetings that fit together on one day of the week.
pub(super) struct Agenda {
    pub(super) weekday: usize,
    /// The meetings, as bits for their positions among the followed.
    pub(super) held: u32,
    /// A member for each place that they take.
    taken: Vec<u32>,
}

impl Agenda {
    /// Every agenda of `followed` on `weekday`, the empty one included. `None` if they are many.
    pub(super) fn all(layout: &Layout, followed: &[usize], weekday: usize) -> Option<Vec<Self>> {
        let mut all = vec![Self { weekday, held: 0, taken: Vec::new() }];
        for (bit, &meeting) in followed.iter().enumerate() {
            let longer: Vec<Self> = (all.iter().filter(|agenda| agenda.admits(layout, meeting)))
                .map(|old| Self {
                    weekday,
                    held: old.held | 1 << bit,
                    taken: [&old.taken, layout.members(meeting)].concat(),
                })
                .collect();
            all.extend(longer);
            if all.len() > MAX_AGENDAS {
                return None;
            }
        }
        Some(all)
    }

    fn free(&self, layout: &Layout, member: u32) -> usize {
        let places = layout.places(member as usize)[self.weekday] as usize;
        places - self.taken.iter().filter(|&&taker| taker == member).count()
    }

    /// Whether one more meeting fits.
    pub(super) fn admits(&self, layout: &Layout, meeting: usize) -> bool {
        layout.open(meeting).contains(self.weekday)
            && layout.members(meeting).iter().all(|&member| self.free(layout, member) > 0)
    }

    /// No more meetings of `group` than this fit as well. Each has all the `shared` members.
    pub(super) fn room_for(&self, layout: &Layout, group: &[usize], shared: &[u32]) -> usize {
        let places = shared.iter().map(|&member| self.free(layout, member)).min();
        let admitted = group.iter().filter(|&&meeting| self.admits(layout, meeting));
        admitted.take(places.unwrap_or(usize::MAX)).count()
    }
}

/// Those `among` the members who are in every meeting of a group, which is not empty.
pub(super) fn shared_members(layout: &Layout, group: &[usize], among: &[bool]) -> Vec<u32> {
    let mut shared = layout.members(group[0]).to_vec();
    shared.retain(|&member| among[member as usize]);
    shared.retain(|member| group.iter().all(|&meeting| layout.members(meeting).contains(member)));
    shared
}
