//! A fractional schedule of a team by filling a timeline, the busiest members first.
//!
//! Each day of the week is a stretch of time. A meeting takes its rate from the pieces in which
//! its busiest member has most places left, and cuts the last one. That is McNaughton's rule for
//! one member, so it usually meets the lower bound when one member decides the density.

use std::cmp::Reverse;

use poly_core::{Layout, Rational};

use crate::effort::Effort;
use crate::fractional::WeightedMatching;
use crate::numbers::{Rough, modest_denominator};

/// Each meeting cuts at most one piece, and each piece lists every member's places.
const MAX_CELLS: usize = 1 << 24;
const MAX_MEETINGS: usize = 20_000;

#[derive(Clone)]
struct Piece {
    day: usize,
    length: Rational,
    places: Vec<u32>,
    meetings: Vec<u32>,
}

/// Adds `meetings` to the `given` matchings. It tries for the heat `total`, which is at least
/// theirs, and adds time where that fails. `None` if halted or too large.
pub(super) fn fill(
    layout: &Layout,
    rates: &[Rational],
    total: &Rational,
    given: &[WeightedMatching],
    meetings: &[usize],
    effort: &mut Effort<'_>,
) -> Option<Vec<WeightedMatching>> {
    if rates.len() > MAX_MEETINGS || given.len() * layout.member_count() > MAX_CELLS {
        return None;
    }
    let day_length = total / Rational::from(layout.week());
    // Whole numbers add without a greatest common divisor.
    let lengths = given.iter().map(WeightedMatching::weight).chain([&day_length]);
    let scale = modest_denominator(rates.iter().chain(lengths)).unwrap_or(Rational::ONE);
    let empty = |day: usize, length: &Rational| {
        let places = (0..layout.member_count()).map(|member| layout.places(member)[day]).collect();
        Piece { day, length: length.clone(), places, meetings: Vec::new() }
    };
    let day_length = day_length * &scale;
    let mut pieces: Vec<Piece> = (0..layout.week()).map(|day| empty(day, &day_length)).collect();
    for matching in given {
        let mut piece = empty(matching.weekday(), &(matching.weight() * &scale));
        for meeting in matching.edges() {
            piece.hold(layout, meeting);
        }
        pieces[piece.day].length -= &piece.length;
        pieces.push(piece);
    }
    let loads = loads(layout, rates);
    let mut cells = 0;
    for &meeting in meetings {
        let busiest = ranked(layout, &loads, meeting)[0].1;
        if pieces.len() * layout.member_count() + cells > MAX_CELLS {
            return None;
        }
        let (members, open) = (layout.members(meeting), layout.open(meeting));
        let fits = |piece: &Piece| {
            open.contains(piece.day) && members.iter().all(|&one| piece.places[one as usize] > 0)
        };
        let mut free: Vec<usize> = (0..pieces.len()).filter(|&one| fits(&pieces[one])).collect();
        free.sort_by_key(|&one| Reverse(pieces[one].places[busiest]));
        let (mut need, mut chosen) = (&rates[meeting] * &scale, Vec::new());
        effort.spend(pieces.len()).ok()?;
        for index in free {
            effort.spend(64).ok()?;
            if pieces[index].length > need {
                let length = &pieces[index].length - &need;
                pieces.push(Piece { length, ..pieces[index].clone() });
                pieces[index].length = need.clone();
                cells += pieces[index].meetings.len();
            }
            need -= &pieces[index].length;
            chosen.push(index);
            if need.is_zero() {
                break;
            }
        }
        if !need.is_zero() {
            let length = need / Rational::from(open.len());
            let length = if scale == Rational::ONE { length } else { length.ceil() };
            chosen.extend(open.iter().map(|day| pieces.len() + day));
            pieces.extend((0..layout.week()).map(|day| empty(day, &length)));
        }
        cells += chosen.len();
        for index in chosen {
            pieces[index].hold(layout, meeting);
        }
    }
    let weigh = |piece: Piece| {
        let meetings = piece.meetings.iter().map(|&meeting| meeting as usize);
        WeightedMatching::on(piece.day, piece.length / &scale, meetings)
    };
    Some(pieces.into_iter().map(weigh).collect())
}

impl Piece {
    fn hold(&mut self, layout: &Layout, meeting: usize) {
        self.meetings.push(meeting as u32);
        for &member in layout.members(meeting) {
            self.places[member as usize] -= 1;
        }
    }
}

/// All meetings: by their busiest member, then by open days, by the next busiest, and by rate.
pub(super) fn order(layout: &Layout, rates: &[Rational]) -> Vec<usize> {
    let loads = loads(layout, rates);
    let mut meetings: Vec<usize> = (0..rates.len()).collect();
    meetings.sort_by_cached_key(|&meeting| {
        let (ranked, open) = (ranked(layout, &loads, meeting), layout.open(meeting).len());
        let next = ranked.get(1).copied().unwrap_or((Reverse(0), 0));
        (ranked[0], open, next, Reverse(&rates[meeting]))
    });
    meetings
}

/// Each member's growth for each place, roughly.
fn loads(layout: &Layout, rates: &[Rational]) -> Vec<f64> {
    let mut loads = layout.sums(Rough::new(rates.iter()).rates);
    for (member, load) in loads.iter_mut().enumerate() {
        *load /= layout.places(member).iter().copied().map(f64::from).sum::<f64>().max(1.0);
    }
    loads
}

/// A meeting's members, busiest first. Floats that are not negative are ordered as their bits are.
fn ranked(layout: &Layout, loads: &[f64], meeting: usize) -> Vec<(Reverse<u64>, usize)> {
    let members = layout.members(meeting).iter().map(|&member| member as usize);
    let mut ranked: Vec<_> = members.map(|one| (Reverse(loads[one].to_bits()), one)).collect();
    ranked.sort_unstable();
    ranked
}
