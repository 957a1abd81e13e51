//! The dearest day of groups: weighted set packing, by branch and bound.
//!
//! The bound splits each price evenly among the meeting's scarce members, and lets each member
//! take as many of the highest parts as they have places.

use std::cmp::Reverse;

use super::offer::{Dearest, Offer};
use crate::effort::{Effort, Halted};

/// After this much work the search settles for the best day so far.
const WORK: usize = 3_000_000;

struct Packing<'a> {
    /// Each with its part, highest first.
    offers: Vec<(&'a Offer, i64)>,
    places: Vec<u32>,
    /// The member who is in every offer.
    limit: Option<usize>,
    /// The places that the bound has handed out. All zero between its calls.
    taken: Vec<u32>,
}

pub(super) fn dearest(
    offers: &[Offer],
    places: &[u32],
    limit: Option<usize>,
    effort: &mut Effort<'_>,
) -> Result<Dearest, Halted> {
    let part = |offer: &Offer| {
        let people = offer.scarce.iter().filter(|&&one| Some(one) != limit).count();
        offer.price.unsigned_abs().div_ceil(people.max(1) as u64) as i64
    };
    let mut offers: Vec<_> = offers.iter().map(|offer| (offer, part(offer))).collect();
    offers.sort_by_key(|&(_, part)| Reverse(part));
    let all: Vec<usize> = (0..offers.len()).collect();
    let mut packing =
        Packing { offers, places: places.to_vec(), limit, taken: vec![0; places.len()] };
    let root = packing.bound(&all);
    // Each level holds the offers that still fit, how many were tried, and the value of the way there.
    let mut levels = vec![(all, 0, 0)];
    let (mut way, mut best, mut most) = (Vec::new(), Vec::new(), 0);
    let mut work = 0;
    while let Some((open, tried, value)) = levels.last_mut() {
        let (rest, value) = (&open[*tried..], *value);
        *tried += 1;
        work += rest.len();
        effort.spend(rest.len())?;
        if value > most {
            (most, best) = (value, way.clone());
        }
        if work > WORK {
            break;
        }
        if rest.is_empty() || value + packing.bound(rest) <= most {
            levels.pop();
            if let Some(last) = way.pop() {
                packing.hold(last, false);
            }
            continue;
        }
        packing.hold(rest[0], true);
        way.push(rest[0]);
        let fitting = rest[1..].iter().copied().filter(|&one| packing.fits(one)).collect();
        let value = value + i128::from(packing.offers[rest[0]].0.price);
        levels.push((fitting, 0, value));
    }
    let is_optimal = levels.is_empty();
    let meetings = best.iter().map(|&one| packing.offers[one].0.meeting).collect();
    Ok(Dearest { meetings, bound: Some(if is_optimal { most } else { root }), is_optimal })
}

impl Packing<'_> {
    fn fits(&self, offer: usize) -> bool {
        self.offers[offer].0.scarce.iter().all(|&member| self.places[member] > 0)
    }

    fn hold(&mut self, offer: usize, is_held: bool) {
        for &member in &self.offers[offer].0.scarce {
            self.places[member] =
                if is_held { self.places[member] - 1 } else { self.places[member] + 1 };
        }
    }

    /// No set of the `open` offers that fits is worth more.
    fn bound(&mut self, open: &[usize]) -> i128 {
        let mut by_people = 0;
        for &(offer, part) in open.iter().map(|&one| &self.offers[one]) {
            let mut people = offer.scarce.iter().filter(|&&one| Some(one) != self.limit).peekable();
            if people.peek().is_none() {
                by_people += i128::from(part);
            }
            for &person in people {
                self.taken[person] += 1;
                if self.taken[person] <= self.places[person] {
                    by_people += i128::from(part);
                }
            }
        }
        for &member in open.iter().flat_map(|&one| &self.offers[one].0.scarce) {
            self.taken[member] = 0;
        }
        let room = self.limit.map_or(usize::MAX, |limit| self.places[limit] as usize);
        if room >= open.len() {
            return by_people;
        }
        let mut prices: Vec<i64> = open.iter().map(|&one| self.offers[one].0.price).collect();
        prices.select_nth_unstable_by_key(room, |&price| Reverse(price));
        by_people.min(prices[..room].iter().copied().map(i128::from).sum())
    }
}
