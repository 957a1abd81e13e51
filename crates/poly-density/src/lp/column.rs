//! The columns of the linear program.

use poly_core::{Layout, Rational};

use crate::fractional::WeightedMatching;

/// For each day of the week, meetings that fit on it. In a polycule that is one matching.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Column(Vec<Vec<usize>>);

impl Column {
    pub(super) fn new(mut days: Vec<Vec<usize>>) -> Self {
        for day in &mut days {
            day.sort_unstable();
        }
        Self(days)
    }

    /// Its meetings, each as often as it is held.
    pub(super) fn meetings(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flatten().copied()
    }

    /// Its meetings, ascending, each with the number of times that it is held.
    pub(super) fn counts(&self) -> Vec<(usize, f64)> {
        let mut meetings: Vec<usize> = self.meetings().collect();
        meetings.sort_unstable();
        meetings.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as f64)).collect()
    }

    /// Its days, each with this weight.
    pub(super) fn weighted(&self, weight: Rational) -> impl Iterator<Item = WeightedMatching> {
        let days = self.0.iter().enumerate();
        days.map(move |(day, held)| WeightedMatching::on(day, weight.clone(), held.iter().copied()))
    }

    /// Extends each day until nothing more fits, trying the meetings in a circle from `start`.
    pub(super) fn maximal(mut self, layout: &Layout, start: usize) -> Self {
        let count = layout.meeting_count();
        for (day, held) in self.0.iter_mut().enumerate() {
            let mut places: Vec<u32> =
                (0..layout.member_count()).map(|member| layout.places(member)[day]).collect();
            let first = std::mem::take(held);
            let others = (0..count).map(|step| (start + step) % count);
            let others = others.filter(|one| first.binary_search(one).is_err());
            for meeting in first.iter().copied().chain(others) {
                let members = layout.members(meeting).iter().map(|&member| member as usize);
                if layout.open(meeting).contains(day) && members.clone().all(|one| places[one] > 0)
                {
                    for member in members {
                        places[member] -= 1;
                    }
                    held.push(meeting);
                }
            }
        }
        Self::new(self.0)
    }
}
