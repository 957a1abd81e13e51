//! A layout with rough growth rates.
//!
//! The local search works in floats, with heats in units of the first lower bound. They only guide
//! it: each timetable that leaves the search is measured again exactly.

use std::borrow::Cow;

use poly_core::{Growth, Layout, Rational, Team, Weekdays};

use super::pace::{Pace, places_a_day};
use super::timetable::Timetable;

/// Heats closer than this, relatively, count as equal.
pub(super) const TOLERANCE: f64 = 1e-12;

/// Whether one heat is lower than another by more than rounding.
pub(super) fn is_below(heat: f64, other: f64) -> bool {
    heat < other * (1.0 - TOLERANCE / 2.0)
}

pub(super) struct Net<'a> {
    pub(super) layout: Cow<'a, Layout>,
    pub(super) rates: Vec<f64>,
}

impl<'a> Net<'a> {
    /// The team with its rates divided by `unit`.
    pub(super) fn new(team: &'a Team<Growth>, unit: &Rational) -> Self {
        let rough = unit.to_f64();
        let scale = |rate: &Growth| match (1e-100..1e100).contains(&rough) {
            true => rate.value().to_f64() / rough,
            false => (rate.value() / unit).to_f64(),
        };
        Self {
            layout: Cow::Borrowed(team.layout()),
            rates: team.weights().iter().map(scale).collect(),
        }
    }

    /// Only these meetings and their members, numbered afresh.
    pub(super) fn part(&self, meetings: &[usize]) -> Self {
        Self {
            layout: Cow::Owned(self.layout.part(meetings.iter().copied()).0),
            rates: meetings.iter().map(|&meeting| self.rates[meeting]).collect(),
        }
    }

    pub(super) fn meeting_count(&self) -> usize {
        self.rates.len()
    }

    /// Each meeting's longest wait at `heat`.
    pub(super) fn gaps(&self, heat: f64, period: u32) -> Vec<u32> {
        (0..self.meeting_count()).map(|meeting| self.gap(meeting, heat, period)).collect()
    }

    fn gap(&self, meeting: usize, heat: f64, period: u32) -> u32 {
        gap(self.rates[meeting], self.layout.open(meeting), self.layout.week(), heat, period)
    }

    fn shares(&self, heat: f64) -> impl Iterator<Item = f64> + '_ {
        (0..self.meeting_count())
            .map(move |one| Pace::of(&self.layout, one, self.gap(one, heat, u32::MAX)).share())
    }

    /// The occurrences on an average day at `heat`, whatever the period.
    pub(super) fn occurrences_a_day(&self, heat: f64) -> f64 {
        self.shares(heat).sum()
    }

    /// The share of their places that each member needs at `heat`, whatever the period.
    pub(super) fn loads(&self, heat: f64) -> Vec<f64> {
        let mut loads = self.layout.sums(self.shares(heat));
        for (member, load) in loads.iter_mut().enumerate().filter(|(_, load)| **load > 0.0) {
            *load /= places_a_day(&self.layout, member);
        }
        loads
    }

    pub(super) fn heat(&self, table: &Timetable) -> f64 {
        let heat = |(meeting, rate): (usize, &f64)| {
            table.longest_wait(meeting).map_or(f64::INFINITY, |wait| rate * f64::from(wait))
        };
        self.rates.iter().enumerate().map(heat).fold(0.0, f64::max)
    }
}

/// The longest wait that keeps `rate` within `heat`, but no longer than the period, and no
/// shorter than the open days allow.
#[inline]
pub(super) fn gap(rate: f64, open: Weekdays, week: usize, heat: f64, period: u32) -> u32 {
    let gap = ((heat * (1.0 + TOLERANCE / 4.0) / rate) as u32).clamp(1, period);
    if gap >= week as u32 { gap } else { gap.max(open.shortest_gap(week).unwrap_or(1) as u32) }
}
