//! Meetings that overlap pairwise, of which one fits on a day.
//!
//! That is a maximum-weight clique, so this is a heuristic: a tabu search that starts from the
//! meetings of each busy person. A move brings one meeting in and drops those that it misses.

use poly_core::{Bottleneck, Layout, MeetingId, Stop, Weekdays};

use super::climb::Climb;
use super::threshold::MARGIN;
use crate::effort::{Effort, Halted};

/// The work of the whole search, and the most that one start may cost.
const WORK: usize = 16_000_000;
const START_WORK: usize = WORK / 4;
/// A start ends after this many moves without a heavier clique.
const PATIENCE: usize = 12;
/// A dropped meeting stays out for this many moves.
const TENURE: usize = 7;

pub(super) fn search(climb: &mut Climb<'_>, stop: &dyn Stop) {
    let layout = climb.layout();
    // Among pairs on days that are alike, cliques are stars and triangles, which are settled.
    let is_small = |one: usize| layout.members(one).len() <= 2 + layout.daily_limit().iter().len();
    if layout.week() == 1 && (0..layout.meeting_count()).all(is_small) {
        return;
    }
    let mut clique = Clique::new(layout, climb.shares());
    let loads = layout.sums(clique.shares.iter().copied());
    let mut starts: Vec<usize> = (0..loads.len()).filter(|&one| clique.is_single[one]).collect();
    starts.sort_by(|&a, &b| loads[b].total_cmp(&loads[a]));
    let mut effort = Effort::limited(stop, WORK);
    for member in starts {
        if layout.meetings_of(member).len().pow(2) > START_WORK {
            continue;
        }
        loop {
            let Ok(found) = clique.improve(member, &mut effort) else { return };
            let ids = found.iter().map(|&meeting| MeetingId::new(meeting)).collect();
            if found.is_empty() || !climb.offer(Bottleneck::Overlap(ids)) {
                break;
            }
            clique.shares = climb.shares();
            if effort.spend(8 * layout.meeting_count()).is_err() {
                return;
            }
        }
    }
}

/// What the search knows of one meeting.
#[derive(Clone, Copy, Default)]
struct Entry {
    /// The share of the clique's meetings that it overlaps.
    overlapped: f64,
    /// The last visit to it, so that several common members count once.
    visit: usize,
    /// The first move that may bring it in.
    free_from: usize,
    is_near: bool,
}

struct Clique<'a> {
    layout: &'a Layout,
    shares: Vec<f64>,
    /// For each member, whether they never have more than one place.
    is_single: Vec<bool>,
    meetings: Vec<usize>,
    /// The meetings that have overlapped the clique since the start.
    near: Vec<usize>,
    entries: Vec<Entry>,
    visit: usize,
}

impl<'a> Clique<'a> {
    fn new(layout: &'a Layout, shares: Vec<f64>) -> Self {
        let is_single = |member: usize| layout.places(member).iter().all(|&places| places <= 1);
        Self {
            layout,
            is_single: (0..layout.member_count()).map(is_single).collect(),
            meetings: Vec::new(),
            near: Vec::new(),
            entries: vec![Entry::default(); shares.len()],
            shares,
            visit: 0,
        }
    }

    /// The fullest clique found from a member's meetings, ascending. Empty if it clearly has room,
    /// or is no fuller than those.
    fn improve(&mut self, member: usize, effort: &mut Effort<'_>) -> Result<Vec<usize>, Halted> {
        self.meetings.clear();
        for meeting in self.near.drain(..) {
            self.entries[meeting] = Entry::default();
        }
        for &meeting in self.layout.meetings_of(member) {
            self.add(meeting as usize, effort)?;
        }
        let (mut best, mut fullest, mut last_gain) = (Vec::new(), self.fullness(), 0);
        let mut step = 0;
        while step < last_gain + PATIENCE {
            effort.spend(self.near.len())?;
            let value = |&one: &usize| self.shares[one] + self.entries[one].overlapped;
            let allowed =
                self.near.iter().copied().filter(|&one| self.entries[one].free_from <= step);
            let Some(newcomer) = allowed.max_by(|a, b| value(a).total_cmp(&value(b))) else {
                break;
            };
            step += 1;
            self.add(newcomer, effort)?;
            let (kept, missed) =
                self.meetings.iter().partition(|&&one| self.entries[one].visit == self.visit);
            self.meetings = kept;
            for meeting in missed {
                self.spread(meeting, -self.shares[meeting], effort)?;
                self.entries[meeting].free_from = step + TENURE;
            }
            let fullness = self.fullness();
            if fullness > fullest * (1.0 + 1e-12) {
                (fullest, last_gain) = (fullness, step);
                if fullness > 1.0 - MARGIN {
                    best.clone_from(&self.meetings);
                }
            }
        }
        best.sort_unstable();
        Ok(best)
    }

    /// The clique's demand over its room.
    fn fullness(&self) -> f64 {
        let (mut demand, mut days) = (0.0, Weekdays::NONE);
        for &meeting in &self.meetings {
            demand += self.shares[meeting];
            days = days | self.layout.open(meeting);
        }
        demand * self.layout.week() as f64 / days.len().max(1) as f64
    }

    fn add(&mut self, meeting: usize, effort: &mut Effort<'_>) -> Result<(), Halted> {
        self.meetings.push(meeting);
        self.entries[meeting].free_from = usize::MAX;
        self.spread(meeting, self.shares[meeting], effort)
    }

    /// Visits the meetings that overlap this one, and adds `share` to each.
    fn spread(
        &mut self,
        meeting: usize,
        share: f64,
        effort: &mut Effort<'_>,
    ) -> Result<(), Halted> {
        self.visit += 1;
        for &member in self.layout.members(meeting) {
            if !self.is_single[member as usize] {
                continue;
            }
            let others = self.layout.meetings_of(member as usize);
            effort.spend(others.len())?;
            for &other in others {
                let entry = &mut self.entries[other as usize];
                if std::mem::replace(&mut entry.visit, self.visit) != self.visit {
                    entry.overlapped += share;
                    if !std::mem::replace(&mut entry.is_near, true) {
                        self.near.push(other as usize);
                    }
                }
            }
        }
        Ok(())
    }
}
