//! A first fractional schedule, by first fit.

use std::cmp::Reverse;

use foldhash::HashMap;
use poly_core::{Layout, Rational};

use crate::fractional::{FractionalSchedule, WeightedMatching};

/// Colours the meetings from fastest to slowest, and runs each colour as long as its first needs.
/// Colour c falls on day c mod week. Takes O(m Δ) time at worst, and far less on sparse graphs.
pub(super) fn colouring(layout: &Layout, rates: &[Rational]) -> FractionalSchedule {
    let week = layout.week();
    let mut order: Vec<usize> = (0..rates.len()).collect();
    order.sort_by_key(|&meeting| Reverse(&rates[meeting]));
    let mut classes: Vec<Vec<usize>> = Vec::new();
    let mut held: HashMap<(u32, usize), u32> = HashMap::default();
    // For each member and day of the week, the number of leading weeks in which it is full.
    let mut full = vec![0; layout.member_count() * week];
    for meeting in order {
        let members = layout.members(meeting);
        let is_full = |held: &HashMap<_, u32>, member: u32, colour: usize| {
            held.get(&(member, colour)) == Some(&layout.places(member as usize)[colour % week])
        };
        let first_free = |day: usize| {
            let weeks = members.iter().map(|&member| full[member as usize * week + day]).max();
            let mut colours = (weeks.unwrap_or(0) * week + day..).step_by(week);
            colours.find(|&colour| !members.iter().any(|&one| is_full(&held, one, colour)))
        };
        let Some(colour) = layout.open(meeting).iter().filter_map(first_free).min() else {
            continue;
        };
        classes.resize_with(classes.len().max(colour + 1), Vec::new);
        classes[colour].push(meeting);
        for &member in members {
            *held.entry((member, colour)).or_default() += 1;
            let weeks = &mut full[member as usize * week + colour % week];
            while is_full(&held, member, *weeks * week + colour % week) {
                *weeks += 1;
            }
        }
    }
    let weigh = |(colour, class): (usize, Vec<usize>)| {
        Some(WeightedMatching::on(colour % week, rates[*class.first()?].clone(), class))
    };
    FractionalSchedule::weekly(week, classes.into_iter().enumerate().filter_map(weigh).collect())
}
