//! The meetings that a proof is about, and the rule for what fits on a day.

use foldhash::HashMap;
use poly_core::{Gap, Layout, MAX_WEEK, Team};

pub(super) struct Part {
    pub(super) team: Team<Gap>,
    pub(super) gaps: Vec<u64>,
    /// The proof's week: places and open days repeat after it.
    pub(super) week: usize,
    /// Each meeting's members who have a day with some places, but fewer than they have meetings.
    /// Nobody else ever keeps a meeting from an open day.
    pub(super) contested: Vec<Vec<usize>>,
    /// Equal for twins: meetings with the same gap, open days and contested members. Exchanging
    /// twins turns a schedule into a schedule.
    pub(super) kinds: Vec<usize>,
}

/// The places that some meetings leave on one day of the week.
#[derive(Clone)]
pub(super) struct Day {
    weekday: usize,
    pub(super) free: Vec<u32>,
}

impl Part {
    /// `None` unless the places repeat after `week` days.
    pub(super) fn new(team: Team<Gap>, week: usize) -> Option<Self> {
        let layout = team.layout();
        if !(1..=MAX_WEEK).contains(&week) || !week.is_multiple_of(layout.week()) {
            return None;
        }
        let gaps: Vec<u64> = team.weights().iter().map(|gap| gap.get()).collect();
        let mut contested = vec![Vec::new(); gaps.len()];
        for member in 0..layout.member_count() {
            let own = layout.meetings_of(member);
            if layout
                .places(member)
                .iter()
                .any(|&places| (1..own.len()).contains(&(places as usize)))
            {
                for &meeting in own {
                    contested[meeting as usize].push(member);
                }
            }
        }
        let mut first_of_kind = HashMap::default();
        let kinds = (0..gaps.len())
            .map(|one| {
                *first_of_kind.entry((gaps[one], layout.open(one), &contested[one])).or_insert(one)
            })
            .collect();
        Some(Self { team, gaps, week, contested, kinds })
    }

    pub(super) fn layout(&self) -> &Layout {
        self.team.layout()
    }

    /// The number of meetings.
    pub(super) fn len(&self) -> usize {
        self.gaps.len()
    }

    /// A member's places on any day, counted from day 0 of the week.
    pub(super) fn places(&self, member: usize, day: usize) -> u32 {
        self.layout().places(member)[day % self.layout().week()]
    }

    /// A day without meetings.
    pub(super) fn empty_day(&self, day: usize) -> Day {
        let free = (0..self.layout().member_count()).map(|member| self.places(member, day));
        Day { weekday: day % self.layout().week(), free: free.collect() }
    }

    /// Whether a meeting that is not yet held on `day` can be added to it.
    pub(super) fn admits(&self, day: &Day, meeting: usize) -> bool {
        self.layout().open(meeting).contains(day.weekday)
            && self.contested[meeting].iter().all(|&member| day.free[member] > 0)
    }

    /// Adds a meeting that the day admits.
    pub(super) fn hold(&self, day: &mut Day, meeting: usize) {
        for &member in &self.contested[meeting] {
            day.free[member] -= 1;
        }
    }

    /// Undoes [`hold`](Self::hold).
    pub(super) fn release(&self, day: &mut Day, meeting: usize) {
        for &member in &self.contested[meeting] {
            day.free[member] += 1;
        }
    }
}
