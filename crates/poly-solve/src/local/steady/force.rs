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
const BEFORE_LENGTHENING: u64 = 50;
const BEFORE_GIVING_UP: u64 = 30_000;
/// The share of the gaps fought over that the first stall lengthens, and its factor for each next.
const LENGTHENED_AT_A_STALL: (f64, f64) = (0.1, 1.3);
/// The attempts in a row that may fail to lengthen fewer gaps.
const FRUITLESS: usize = 20;

/// The work that forcing may do.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// For fitting everybody in.
    pub(super) fitting: u64,
    /// For one attempt to take gaps back. Twice as much may pass without a fiftieth of them.
    pub(super) stage: u64,
    /// In all, with the rota's work so far.
    pub(super) total: u64,
}

/// How many gaps one attempt takes back. Failures make it more modest.
struct Ambition {
    /// A member takes back several at once within this share of their spare places.
    share: f64,
    most: usize,
}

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

/// Everybody's recurrence, with few gaps lengthened, if all can be fitted in.
///
/// It starts from the eased gaps, and may go from those that `wishes` asks to those it allows.
pub(super) fn fit_in(
    wishes: &Wishes<'_>,
    rota: &mut Rota<'_>,
    allowance: Allowance,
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
    let allowed = keepable(&wishes.allowed);
    let mut gaps = keepable(wishes.eased.unwrap_or(&wishes.asked));
    for (meeting, gap) in gaps.iter_mut().enumerate() {
        if rota.table().longest_wait(meeting) > Some(*gap) {
            *gap = allowed[meeting];
        }
    }
    let mut forcing = Forcing {
        layout,
        negotiation: Negotiation::new(layout, rota.table().clone(), gaps.clone(), seed),
        asked: keepable(&wishes.asked),
        allowed,
        gaps,
        scratch: Scratch::new(),
        work: rota.work,
        refused: vec![0; layout.member_count()],
    };
    let best = forcing.search(allowance, &mut Rng::with_seed(seed), stop);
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
    fn search(
        &mut self,
        allowance: Allowance,
        rng: &mut Rng,
        stop: &dyn Stop,
    ) -> Option<Timetable> {
        let Allowance { fitting, stage, total } = allowance;
        let all: Vec<usize> = (0..self.gaps.len()).collect();
        let patience = (BEFORE_LENGTHENING, BEFORE_GIVING_UP);
        if !self.solve(&all, patience, total.min(self.work + fitting), stop) {
            return None;
        }
        let mut best = self.negotiation.table().clone();
        let mut lengthened = self.lengthened(&best);
        let (mut fruitless, mut ambition) = (0, Ambition { share: 0.4, most: usize::MAX });
        let (mut milestone, mut until) = (lengthened.len(), self.work + 2 * stage);
        while !lengthened.is_empty()
            && fruitless < FRUITLESS
            && self.work < total.min(until)
            && !stop.should_stop()
        {
            let tried = self.take_back(lengthened.clone(), &ambition, rng);
            fruitless += 1;
            if tried.is_empty() {
                continue;
            }
            let patience = BEFORE_LENGTHENING << (fruitless / 4);
            if self.solve(&tried, (patience, 8 * patience), total.min(self.work + stage), stop) {
                best.clone_from(self.negotiation.table());
                ambition.most = ambition.most.saturating_mul(2);
            } else {
                self.negotiation =
                    Negotiation::new(self.layout, best.clone(), self.gaps.clone(), rng.u64(..));
                ambition.most = tried.len().div_ceil(4).max(4);
            }
            let after = self.lengthened(&best);
            self.note_refusals(&tried, &after);
            if after.len() < lengthened.len() {
                fruitless = 0;
            } else {
                ambition.share /= 3.0;
            }
            if 50 * after.len() < 49 * milestone {
                (milestone, until) = (after.len(), self.work + 2 * stage);
            }
            lengthened = after;
        }
        Some(best)
    }

    fn note_refusals(&mut self, tried: &[usize], still_lengthened: &[usize]) {
        for &meeting in tried {
            let (saving, has_failed) =
                (self.saving(meeting), still_lengthened.binary_search(&meeting).is_ok());
            for &member in self.layout.members(meeting) {
                let refused = &mut self.refused[member as usize];
                *refused = if has_failed { *refused + saving } else { 0 };
            }
        }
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
        (mut patience, last_patience): (u64, u64),
        budget: u64,
        stop: &dyn Stop,
    ) -> bool {
        let mut share = LENGTHENED_AT_A_STALL.0;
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
            for &meeting in &open[..(share * open.len() as f64).ceil() as usize] {
                self.gaps[meeting] = self.allowed[meeting];
            }
            share = (share * LENGTHENED_AT_A_STALL.1).min(1.0);
            self.set_gaps();
        }
    }

    /// Returns to the gaps asked for those that keep them anyway, and for some that save little.
    /// Returns the latter.
    fn take_back(
        &mut self,
        mut lengthened: Vec<usize>,
        ambition: &Ambition,
        rng: &mut Rng,
    ) -> Vec<usize> {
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
        let kept: Vec<f64> = spare.iter().map(|spare| (1.0 - ambition.share) * spare).collect();
        lengthened.sort_by_cached_key(|&one| (self.saving(one) + 1) * rng.u32(20..32));
        let mut tried = Vec::new();
        for meeting in lengthened {
            let (members, saving) = (self.layout.members(meeting), f64::from(self.saving(meeting)));
            // One hopeless member would spoil the attempt for all, so those are asked less often.
            let refused = members.iter().map(|&one| self.refused[one as usize]).max().unwrap_or(0);
            if tried.len() < ambition.most
                && members.iter().all(|&member| spare[member as usize] >= saving)
            {
                if rng.u32(..=refused / 8) > 0 {
                    for &member in members {
                        spare[member as usize] = -1.0;
                    }
                    continue;
                }
                self.gaps[meeting] = self.asked[meeting];
                tried.push(meeting);
                for member in members.iter().map(|&member| member as usize) {
                    let left = spare[member] - saving;
                    spare[member] = if left >= kept[member] { left } else { -1.0 };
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
