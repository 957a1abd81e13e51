//! What each member charges for an occurrence, whichever the day.
//!
//! A meeting can dodge a fight by being held once more than it must. That uses up a spare place of
//! all its members, so the cost is high where places are scarce, and follows how many are used up.

use poly_core::Layout;

use super::pace::places_in;
use super::parameters::{
    BASE_COST, BASE_COST_STEP, FAR_FROM_SLACK, LEAST_BASE_COST, LONG_PERIOD, SCARCE, SCARCITY_COST,
    WANTED_USE,
};
use super::timetable::Timetable;

pub(crate) struct BaseCosts {
    /// The places that each member has left when every meeting is held as seldom as it may be.
    spare: Vec<u64>,
    /// The members with few of them.
    busy: Vec<usize>,
    initial: Vec<f32>,
    factor: Vec<f32>,
}

/// How much more sparing to be with extra occurrences than in a short period.
fn thrift(period: u32) -> f32 {
    (period as f32 / LONG_PERIOD).clamp(1.0, 10.0)
}

impl BaseCosts {
    pub(crate) fn new(members: usize) -> Self {
        Self {
            spare: Vec::new(),
            busy: Vec::new(),
            initial: Vec::new(),
            factor: vec![1.0; members],
        }
    }

    /// Takes on the fewest occurrences that new gaps need.
    pub(crate) fn reset(&mut self, layout: &Layout, fewest: &[u32], period: u32) {
        let places = |member: usize| places_in(layout, member, period);
        self.spare = (0..layout.member_count()).map(places).collect();
        for (meeting, &count) in fewest.iter().enumerate() {
            for &member in layout.members(meeting) {
                let spare = &mut self.spare[member as usize];
                *spare = spare.saturating_sub(count.into());
            }
        }
        self.busy =
            (0..self.spare.len()).filter(|&one| self.spare[one] <= places(one) / 5).collect();
        let idle = BASE_COST * thrift(period).sqrt();
        let cost =
            |&spare: &u64| idle + SCARCITY_COST * SCARCE / (SCARCE + spare as f32 / period as f32);
        self.initial = self.spare.iter().map(cost).collect();
    }

    pub(crate) fn is_busy(&self, member: usize) -> bool {
        self.busy.binary_search(&member).is_ok()
    }

    /// Sets the busy members' costs for a careful start.
    pub(crate) fn start_carefully(&mut self, period: u32) {
        for &member in &self.busy {
            self.factor[member] = (FAR_FROM_SLACK / period as f32).clamp(LEAST_BASE_COST, 1.3);
        }
    }

    pub(crate) fn of(&self, members: &[u32]) -> f32 {
        members.iter().map(|&one| self.initial[one as usize] * self.factor[one as usize]).sum()
    }

    /// Raises the cost of busy members whose spare places are mostly gone, and lowers the others'.
    pub(crate) fn adapt(
        &mut self,
        layout: &Layout,
        table: &Timetable,
        fewest: &[u32],
        work: &mut u64,
    ) {
        let extra = |&one: &u32| {
            table.days[one as usize].len().saturating_sub(fewest[one as usize] as usize)
        };
        let wanted = WANTED_USE / thrift(table.period).sqrt().sqrt();
        for &member in &self.busy {
            *work += 1 + 8 * layout.meetings_of(member).len() as u64;
            let used: usize = layout.meetings_of(member).iter().map(extra).sum();
            let is_short = used as f32 > wanted * self.spare[member] as f32;
            let change = if is_short { BASE_COST_STEP } else { 1.0 / BASE_COST_STEP };
            self.factor[member] = (self.factor[member] * change).clamp(0.2, thrift(table.period));
        }
    }
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Gap};

    use super::*;

    #[test]
    fn scarce_places_are_dear_and_get_cheaper_while_they_go_unused() {
        let dps = Dps::pinwheel([Gap::DAILY; 2]);
        let (layout, fewest) = (dps.team().layout(), [50, 45]);
        let mut costs = BaseCosts::new(3);
        costs.reset(layout, &fewest, 100);
        let (hub, leaf) = (costs.of(&[0]), costs.of(&[1]));
        assert!(hub > 2.0 * leaf);

        let mut table = Timetable { period: 100, days: vec![vec![0; 50], vec![0; 45]] };
        costs.adapt(layout, &table, &fewest, &mut 0);
        let cheaper = costs.of(&[0]);
        table.days[1].resize(50, 0);
        costs.adapt(layout, &table, &fewest, &mut 0);
        assert!(cheaper < hub && cheaper < costs.of(&[0]) && costs.of(&[1]) == leaf);
    }
}
