//! Takes back most lengthened gaps at once, by placing their meetings again greedily.

use fastrand::Rng;
use poly_core::{Schedule, Stop};

use super::wishes::Wishes;
use crate::local::fill::fill;
use crate::local::timetable::{Timetable, footprint};

/// `known` with the gaps asked for wherever a quick placement finds room, away from full members.
/// `None` if some meeting then finds none at all.
pub(super) fn refilled(
    wishes: &Wishes<'_>,
    known: &Schedule,
    period: u32,
    seed: u64,
    stop: &dyn Stop,
) -> Option<Schedule> {
    let (layout, is_full) = (wishes.layout, wishes.full_members(&wishes.asked));
    let mut table = Timetable::empty(period, wishes.asked.len());
    for (meeting, days) in known.recurrences().iter().enumerate() {
        let is_tight = layout.members(meeting).iter().any(|&member| is_full[member as usize]);
        if is_tight || wishes.asked[meeting] < wishes.shortest_gap(meeting) {
            table.days[meeting] = footprint(days, period);
        }
    }
    let mut rng = Rng::with_seed(seed);
    for gaps in [&wishes.asked, &wishes.allowed] {
        let gaps: Vec<u32> = gaps.iter().map(|&gap| gap.min(period.into()) as u32).collect();
        fill(layout, &mut table, &gaps, &mut rng, &mut 0, stop);
    }
    table.into_schedule()
}
