//! The careful start: meetings enter a timetable one by one, and mind those still to come.
//!
//! A meeting with gap f steps as far as it may, and then back to a free day. Each day lost costs it
//! 1 / f of an occurrence, at each of its T / f steps. So the shortest gaps go first, and pay for
//! leaving their busy members' free days uneven, in proportion to the sum of 1 / f² that is left.

use poly_core::Layout;

use super::base_costs::BaseCosts;
use super::board::Board;
use super::parameters::SPACING;

#[derive(Default)]
pub(super) struct Intake {
    /// The shortest gap is last.
    waiting: Vec<u32>,
    /// Each member's sum of 1 / f² over them.
    to_come: Vec<f64>,
    /// The repairs left before the next meeting enters, whether or not the others have settled.
    repairs: u32,
}

/// A meeting that is held once takes any free day.
fn sensitivity(gap: u32, period: u32) -> f64 {
    if gap < period { f64::from(gap).powi(-2) } else { 0.0 }
}

impl Intake {
    /// For these meetings, by ascending gap.
    pub(super) fn new(layout: &Layout, mut waiting: Vec<u32>, gaps: &[u32], period: u32) -> Self {
        waiting.reverse();
        let mut to_come = vec![0.0; layout.member_count()];
        for meeting in waiting.iter().map(|&meeting| meeting as usize) {
            for &member in layout.members(meeting) {
                to_come[member as usize] += sensitivity(gaps[meeting], period);
            }
        }
        Self { waiting, to_come, repairs: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    /// The meeting that enters in place of the next repair, if it is time for one. Sets the
    /// board's price of unevenness for it.
    pub(super) fn admit(
        &mut self,
        layout: &Layout,
        is_settled: bool,
        gaps: &[u32],
        base_costs: &BaseCosts,
        board: &mut Board,
    ) -> Option<u32> {
        if !is_settled && self.repairs > 0 {
            self.repairs -= 1;
            return None;
        }
        let Some(meeting) = self.waiting.pop() else {
            board.spacing.weights.clear();
            return None;
        };
        let (gap, period) = (gaps[meeting as usize], board.table.period);
        self.repairs = period / gap;
        board.spacing.weights.resize(layout.member_count(), 0.0);
        for &member in layout.members(meeting as usize) {
            let one = member as usize;
            self.to_come[one] -= sensitivity(gap, period);
            if base_costs.is_busy(one) && layout.places(one).iter().all(|&places| places == 1) {
                board.spacing.weights[one] =
                    SPACING * self.to_come[one] as f32 * base_costs.of(&[member]);
            }
        }
        Some(meeting)
    }
}
