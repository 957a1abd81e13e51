//! Fits in the meetings that found no whole recurrence, by negotiating day by day.
//!
//! That is stronger where places are scarce, but makes the meetings that it touches uneven.

use fastrand::Rng;
use poly_core::{Layout, Recurrence, Stop};

use super::rota::Rota;
use super::wishes::Wishes;
use crate::local::negotiation::{Ending, Negotiation, Until};
use crate::local::pace::{Pace, places_in};
use crate::local::route::Scratch;
use crate::local::timetable::{Timetable, recurrence};

/// The repairs for each overdue meeting, without headway, after which some gaps are lengthened,
/// and those after which the period is given up.
const BEFORE_LENGTHENING: u64 = 300;
const BEFORE_GIVING_UP: u64 = 30_000;
/// The attempts in a row that may fail to lengthen fewer gaps.
const FRUITLESS: usize = 20;

struct Forcing<'a> {
    layout: &'a Layout,
    negotiation: Negotiation,
    /// Each meeting's present gap is one of these two.
    asked: Vec<u32>,
    allowed: Vec<u32>,
    gaps: Vec<u32>,
    scratch: Scratch,
    work: u64,
    /// For each member, the occurrences that could not be given back since the last success.
    refused: Vec<u32>,
}

/// Everybody's recurrence, with few gaps lengthened, if the rota's work stays within `budget`.
///
/// It starts from the gaps of `first`, and may go from those that `wishes` asks to those it allows.
pub(super) fn fit_in(
    wishes: &Wishes<'_>,
    first: &[u64],
    rota: &mut Rota<'_>,
    budget: u64,
    seed: u64,
    stop: &dyn Stop,
) -> Option<Vec<Recurrence>> {
    let (layout, period) = (wishes.layout, rota.table().period);
    let keepable = |gaps: &[u64]| -> Vec<u32> {
        let gap = |one: usize| {
            if gaps[one] < wishes.shortest_gap(one) { wishes.allowed[one] } else { gaps[one] }
        };
        (0..gaps.len()).map(|one| gap(one).min(period.into()) as u32).collect()
    };
    let gaps = keepable(first);
    let mut forcing = Forcing {
        layout,
        negotiation: Negotiation::new(layout, rota.table().clone(), gaps.clone(), seed),
        asked: keepable(&wishes.asked),
        allowed: keepable(&wishes.allowed),
        gaps,
        scratch: Scratch::new(),
        work: rota.work,
        refused: vec![0; layout.member_count()],
    };
    let best = forcing.search(budget, &mut Rng::with_seed(seed), stop);
    rota.work = forcing.work;
    let outcome = best?.days.into_iter().zip(&rota.table().days).enumerate();
    let recurrences = outcome.map(|(meeting, (now, before))| match rota.recurrence(meeting) {
        Some(unchanged) if now == *before => Some(unchanged.clone()),
        _ => recurrence(&now, period),
    });
    recurrences.collect()
}

impl Forcing<'_> {
    /// Lengthens gaps until all fit, and then takes back as many as it can.
    fn search(&mut self, budget: u64, rng: &mut Rng, stop: &dyn Stop) -> Option<Timetable> {
        let all: Vec<usize> = (0..self.gaps.len()).collect();
        if !self.solve(&all, BEFORE_GIVING_UP, budget, stop) {
            return None;
        }
        let (mut best, mut fruitless) = (self.negotiation.table().clone(), 0);
        while fruitless < FRUITLESS && self.work < budget && !stop.should_stop() {
            let lengthened = self.lengthened(&best);
            let (before, tried) = (lengthened.len(), self.take_back(lengthened, rng));
            fruitless += 1;
            if tried.is_empty() {
                continue;
            }
            if self.solve(&tried, 4 * BEFORE_LENGTHENING, budget, stop) {
                best.clone_from(self.negotiation.table());
            } else {
                self.negotiation =
                    Negotiation::new(self.layout, best.clone(), self.gaps.clone(), rng.u64(..));
            }
            let after = self.lengthened(&best);
            for meeting in tried {
                let (saving, has_failed) =
                    (self.saving(meeting), after.binary_search(&meeting).is_ok());
                for &member in self.layout.members(meeting) {
                    let refused = &mut self.refused[member as usize];
                    *refused = if has_failed { *refused + saving } else { 0 };
                }
            }
            if after.len() < before {
                fruitless = 0;
            }
        }
        Some(best)
    }

    fn lengthened(&self, table: &Timetable) -> Vec<usize> {
        (0..self.gaps.len())
            .filter(|&one| table.longest_wait(one) > Some(self.asked[one]))
            .collect()
    }

    /// Negotiates, and at each stall lengthens those of `candidates` that were fought over most.
    /// With none left, it gives up after `last_patience`.
    fn solve(
        &mut self,
        candidates: &[usize],
        last_patience: u64,
        budget: u64,
        stop: &dyn Stop,
    ) -> bool {
        let mut patience = BEFORE_LENGTHENING;
        loop {
            let until = Until { work: budget, patience: Some(patience), stop };
            match self.negotiation.run(self.layout, until, &mut self.scratch, &mut self.work) {
                Ending::Solved => return true,
                Ending::Stalled if patience < last_patience => self.negotiation.focus(),
                Ending::Stalled | Ending::Paused => return false,
            }
            let evicted = self.negotiation.times_evicted();
            let is_open = |&one: &usize| self.gaps[one] < self.allowed[one] && evicted[one] > 0;
            let mut open: Vec<usize> = candidates.iter().copied().filter(is_open).collect();
            if open.is_empty() {
                patience = last_patience;
                continue;
            }
            let merit = |one: usize| {
                f64::from(evicted[one]) * (0.1 + f64::from(self.saving(one)))
                    / f64::from(self.fewest(one, self.gaps[one]))
            };
            open.sort_by(|&a, &b| merit(b).total_cmp(&merit(a)));
            for &meeting in &open[..open.len().div_ceil(20)] {
                self.gaps[meeting] = self.allowed[meeting];
            }
            self.set_gaps();
        }
    }

    /// Returns to the gaps asked for those that keep them anyway, and for a few that save little
    /// and share no busy member. Returns those few.
    fn take_back(&mut self, mut lengthened: Vec<usize>, rng: &mut Rng) -> Vec<usize> {
        self.gaps.clone_from(&self.asked);
        for &meeting in &lengthened {
            self.gaps[meeting] = self.allowed[meeting];
        }
        let period = self.negotiation.table().period;
        let needed = self
            .layout
            .sums((0..self.gaps.len()).map(|one| self.fewest(one, self.gaps[one]).into()));
        let mut spare: Vec<f64> = needed
            .iter()
            .enumerate()
            .map(|(one, count)| places_in(self.layout, one, period) as f64 - count)
            .collect();
        lengthened.sort_by_cached_key(|&one| (self.saving(one) + 1) * rng.u32(8..32));
        let mut tried = Vec::new();
        for meeting in lengthened {
            let (members, saving) = (self.layout.members(meeting), f64::from(self.saving(meeting)));
            // One hopeless member would spoil the attempt for all, so those are asked less often.
            let refused = members.iter().map(|&one| self.refused[one as usize]).max().unwrap_or(0);
            if members.iter().all(|&member| spare[member as usize] >= saving) {
                if rng.u32(..=refused / 8) > 0 {
                    for &member in members {
                        spare[member as usize] = -1.0;
                    }
                    continue;
                }
                self.gaps[meeting] = self.asked[meeting];
                tried.push(meeting);
                for &member in members {
                    spare[member as usize] = -1.0;
                }
            }
        }
        self.set_gaps();
        tried
    }

    fn set_gaps(&mut self) {
        self.negotiation.set_gaps(self.layout, self.gaps.clone());
        self.work +=
            200 * self.gaps.len() as u64 + 2 * self.negotiation.table().occurrences() as u64;
    }

    fn fewest(&self, meeting: usize, gap: u32) -> u32 {
        Pace::of(self.layout, meeting, gap).fewest(self.negotiation.table().period)
    }

    /// The occurrences that lengthening a meeting's gap saves.
    fn saving(&self, meeting: usize) -> u32 {
        self.fewest(meeting, self.asked[meeting]) - self.fewest(meeting, self.allowed[meeting])
    }
}
