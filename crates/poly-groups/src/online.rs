//! Reduce-Fastest (Definition 3.1) on cliques.

use std::cmp::Reverse;

use poly_core::groups::{Gathering, Round};
use poly_core::{Heat, Rational};

use crate::levels::Levels;
use crate::venue::{self, BARRED, Index, Venue};
use crate::{Error, Setting};

/// The days that an online rule played.
#[derive(Clone, Debug)]
pub struct Simulation {
    rounds: Vec<Round>,
    heat: Heat,
}

impl Simulation {
    /// The groups of each day.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }

    /// The highest heat that any pair reached. All start from zero on the eve of the first day.
    pub fn heat(&self) -> &Heat {
        &self.heat
    }
}

/// Plays Reduce-Fastest for so many days. Each day it takes the pairs whose heat has reached
/// `threshold`, fastest first, and joins the groups of the two if the rules allow the whole.
/// In groups of two that is the paper's rule, whose threshold is x G\*.
///
/// No guarantee is known. A day takes O(m K²) time.
///
/// # Errors
///
/// [`Error::Unsupported`] for an event, or if everyone must have a seat.
pub fn reduce_fastest(
    gathering: &Gathering,
    threshold: &Heat,
    days: usize,
) -> Result<Simulation, Error> {
    let refusals = [
        (gathering.event().is_some(), Setting::Rounds),
        (gathering.size().min().is_some(), Setting::SmallestGroup),
    ];
    if let Some(&(_, setting)) = refusals.iter().find(|refusal| refusal.0) {
        return Err(Error::Unsupported { method: "Reduce-Fastest", setting });
    }
    let (venue, rates) = (Venue::new(gathering), gathering.rates().weights());
    let wait = |rate: &Rational| (threshold.value() / rate).ceil().to_u64().unwrap_or(u64::MAX);
    let due: Vec<u64> = rates.iter().map(|rate| wait(rate.value())).collect();
    let mut order: Vec<usize> = (0..rates.len()).collect();
    order.sort_by_key(|&pair| Reverse(&rates[pair]));
    let (mut waits, mut longest) = (vec![0; rates.len()], vec![0; rates.len()]);
    let mut rounds = Vec::new();
    for day in 0..days {
        for (wait, longest) in waits.iter_mut().zip(&mut longest) {
            *wait += 1;
            *longest = (*wait).max(*longest);
        }
        let mut groups: Vec<Vec<Index>> =
            venue.day(day).present.iter().map(|&one| vec![one]).collect();
        let mut seating = venue::seating_of(venue.people, &groups);
        let mut in_use = 0;
        for &pair in order.iter().filter(|&&pair| waits[pair] as u64 >= due[pair]) {
            let [a, b] = venue.pairs[pair].map(|one| seating[one as usize] as usize);
            let (Some(first), Some(second)) = (groups.get(a), groups.get(b)) else { continue };
            let tables = in_use + 1 - usize::from(first.len() > 1) - usize::from(second.len() > 1);
            let is_barred =
                |&one: &Index| second.iter().any(|&other| venue.relation(one, other) == BARRED);
            let fits = first.len() + second.len() <= venue.max && tables <= venue.day(day).tables;
            if a != b && fits && !first.iter().any(is_barred) {
                let moved = std::mem::take(&mut groups[b]);
                moved.iter().for_each(|&one| seating[one as usize] = a as Index);
                groups[a].extend(moved);
                in_use = tables;
            }
        }
        venue.for_each_pair(&seating, |pair| waits[pair] = 0);
        rounds.push(venue::round(&seating));
    }
    let heat = Heat::new(Levels::new(gathering.rates()).heat(&longest)).unwrap_or_default();
    Ok(Simulation { rounds, heat })
}
