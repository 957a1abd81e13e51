//! The rows that are fitted.
//!
//! There is one for each meeting, and one for the total weight. In a polycule, each person who is
//! nearly full also has one for the time in which they rest. Those follow from the others, so they
//! change no solution, but they keep early columns from using up a sliver of rest.

use poly_core::{Layout, Rational};

use crate::lp::column::Column;
use crate::numbers::{Rough, largest};

/// A person is nearly full from this share of the highest load.
const NEARLY_FULL: f64 = 0.9;
/// Higher rows save a few more columns, but make each dearer to price.
const REST_HEIGHT: f64 = 2.0;

pub(super) struct Rows<'a> {
    layout: &'a Layout,
    /// The people with a row, in the order of those rows.
    busy: Vec<usize>,
    /// A column's entry in each row that it has.
    pub(super) heights: Vec<f64>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(layout: &'a Layout, rates: &[Rational]) -> Self {
        let loads = layout.sums(Rough::new(rates.iter()).rates);
        let floor = largest(loads.iter().copied()) * NEARLY_FULL;
        let busy: Vec<usize> =
            (0..loads.len()).filter(|&one| layout.is_plain() && loads[one] >= floor).collect();
        // About the length of a column.
        let tall = ((layout.member_count() * layout.week() / 2).isqrt() + 1) as f64;
        let mut heights = vec![1.0; rates.len()];
        heights.resize(rates.len() + busy.len(), REST_HEIGHT);
        heights.push(tall);
        Self { layout, busy, heights }
    }

    /// The rows from this one on grow with the total weight.
    pub(super) fn first_timed(&self) -> usize {
        self.layout.meeting_count()
    }

    /// What each row must add up to, in units of its height, at a total weight of zero.
    pub(super) fn targets(&self, rates: &[Rational]) -> Vec<Rational> {
        let rest = |&person: &usize| {
            let own = self.layout.meetings_of(person).iter().map(|&one| &rates[one as usize]);
            Rational::ZERO - own.sum::<Rational>()
        };
        rates.iter().cloned().chain(self.busy.iter().map(rest)).chain([Rational::ZERO]).collect()
    }

    /// A column's rows, each meeting's as often as it is held.
    pub(super) fn of(&self, column: &Column) -> Vec<u32> {
        let mut is_resting = vec![true; self.layout.member_count()];
        for &member in column.meetings().flat_map(|meeting| self.layout.members(meeting)) {
            is_resting[member as usize] = false;
        }
        let resting = (self.first_timed()..).zip(&self.busy).filter(|(_, one)| is_resting[**one]);
        let rows = column.meetings().chain(resting.map(|(row, _)| row));
        rows.chain([self.heights.len() - 1]).map(|row| row as u32).collect()
    }

    /// What each meeting adds to a column's sum of `values`.
    pub(super) fn prices(&self, values: &[f64]) -> Vec<f64> {
        let (own, timed) = values.split_at(self.first_timed());
        let mut prices = own.to_vec();
        for (&person, value) in self.busy.iter().zip(timed) {
            for &meeting in self.layout.meetings_of(person) {
                prices[meeting as usize] -= value;
            }
        }
        prices
    }
}
