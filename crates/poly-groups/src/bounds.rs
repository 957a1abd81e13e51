//! Lower bounds on the heat. Floats look for an obstacle, and the checker confirms it exactly.

use poly_core::groups::{Gathering, Obstacle};
use poly_core::{Bottleneck, Certificate, MeetingId, PersonId, Rational, Stop};

use crate::levels::Levels;
use crate::venue::{BARRED, Index, Venue};

/// Bisection ends when the interval is this small a part of the bound. That bites only where rates
/// are so far apart that the possible heats lie closer still.
const PRECISION: u64 = 1 << 20;

/// The steps that the search for one person's separate partners may take.
const MAX_BRANCHES: usize = 2_000;

/// A heat that no schedule beats, with the reason.
#[derive(Clone)]
pub(crate) struct Bound {
    pub(crate) heat: Rational,
    pub(crate) obstacle: Option<Obstacle>,
}

impl Bound {
    /// The bound that one day's growth gives.
    pub(crate) fn of_one_day(gathering: &Gathering, levels: &Levels) -> Self {
        let heat = levels.fastest();
        let pair = gathering.rates().meetings().find(|pair| *pair.weight().value() == heat);
        Self { obstacle: pair.map(|pair| ordinary(Bottleneck::Meeting(pair.id()))), heat }
    }

    /// Raises the bound by bisection, for as long as `refute` finds an obstacle to the gaps that it
    /// is given. `ceiling` is a heat that a schedule is known to reach.
    pub(crate) fn raise(
        &mut self,
        levels: &Levels,
        mut ceiling: Option<Rational>,
        stop: &dyn Stop,
        refute: impl Fn(&[u64]) -> Option<Obstacle>,
    ) {
        let two = Rational::from(2u64);
        let is_open =
            |low: &Rational, high: &Rational| (high - low) * Rational::from(PRECISION) > *low;
        while ceiling.as_ref().is_none_or(|high| is_open(&self.heat, high)) && !stop.should_stop() {
            let middle =
                ceiling.as_ref().map_or(&self.heat * &two, |high| (high + &self.heat) / &two);
            let next = levels.above(&middle);
            match refute(&levels.gaps(&middle)) {
                Some(obstacle) => *self = Self { heat: next, obstacle: Some(obstacle) },
                None => ceiling = Some(levels.below(&next)),
            }
        }
    }
}

fn ordinary(bottleneck: Bottleneck) -> Obstacle {
    Obstacle::Ordinary(Certificate::Overload(bottleneck))
}

/// A pair whose people are never both present, which no rota can serve.
pub(crate) fn closed_pair(gathering: &Gathering) -> Option<Obstacle> {
    let pair = gathering.rates().meetings().find(|pair| pair.open().is_empty())?;
    Some(ordinary(Bottleneck::Meeting(pair.id())))
}

/// An obstacle to these gaps that counting finds.
pub(crate) fn refute(gathering: &Gathering, venue: &Venue, gaps: &[u64]) -> Option<Obstacle> {
    // A gap too long to store asks for next to nothing, and is counted as nothing.
    let share = |&gap: &u64| if gap == u64::MAX { 0.0 } else { 1.0 / gap as f64 };
    let shares: Vec<f64> = gaps.iter().map(share).collect();
    // Rounding errs by far less than this margin. The checker has the last word all the same.
    let tightest = tightest(venue, &shares).filter(|tightest| tightest.load > 1.0 + 1e-9);
    let week = gathering.week();
    let is_closed = |pair: &poly_core::Meeting<'_, _>| {
        pair.open()
            .shortest_gap(gathering.rates().week())
            .is_none_or(|least| gaps[pair.id().index()] < least as u64)
    };
    let closed = || gathering.rates().meetings().filter(|_| week > 1).find(is_closed);
    (tightest.map(|tightest| tightest.obstacle))
        .or_else(|| closed().map(|pair| ordinary(Bottleneck::Meeting(pair.id()))))
        .or_else(|| clique(venue, gaps))
}

/// Pairs of which only so many can meet on an average day.
pub(crate) struct Tightest {
    pub(crate) obstacle: Obstacle,
    pub(crate) pairs: Vec<usize>,
    /// How many of them can meet in a week.
    pub(crate) room: usize,
    /// The sum of their shares, over the room of an average day.
    pub(crate) load: f64,
}

/// Each person's partners with their pairs, those of the largest share first.
fn partners(venue: &Venue, shares: &[f64]) -> Vec<Vec<(Index, usize)>> {
    let mut partners = vec![Vec::new(); venue.people];
    for (pair, &[a, b]) in venue.pairs.iter().enumerate() {
        partners[a as usize].push((b, pair));
        partners[b as usize].push((a, pair));
    }
    partners.iter_mut().for_each(|own| own.sort_by(|a, b| shares[b.1].total_cmp(&shares[a.1])));
    partners
}

/// The person, separate partners or crowd with the highest load, when each pair needs a share of
/// all days. Takes O(n² + m log m) time, and a limited search for each person's partners.
pub(crate) fn tightest(venue: &Venue, shares: &[f64]) -> Option<Tightest> {
    let mut best: Option<Tightest> = None;
    let week = venue.days.len();
    let offer = |best: &mut Option<Tightest>,
                 obstacle: Obstacle,
                 pairs: Vec<usize>,
                 room: usize| {
        let load = pairs.iter().map(|&pair| shares[pair]).sum::<f64>() * week as f64 / room as f64;
        if !pairs.is_empty() && best.as_ref().is_none_or(|best| load > best.load * (1.0 + 1e-12)) {
            *best = Some(Tightest { obstacle, pairs, room, load });
        }
    };
    for (one, own) in partners(venue, shares).iter().enumerate() {
        let days = venue
            .days
            .iter()
            .filter(|day| day.present.binary_search(&(one as Index)).is_ok())
            .count();
        let pairs = own.iter().map(|&(_, pair)| pair).collect();
        offer(&mut best, Obstacle::Person(PersonId::new(one)), pairs, days * (venue.max - 1));
        let to_beat = best.as_ref().map_or(0.0, |best| best.load) * days as f64 / week as f64;
        let mut search = Separate { venue, shares, best: (to_beat, Vec::new()), branches: 0 };
        search.extend(&mut Vec::new(), 0.0, own);
        let ids = search.best.1.iter().map(|&pair| MeetingId::new(pair)).collect();
        offer(&mut best, ordinary(Bottleneck::Overlap(ids)), search.best.1, days);
    }
    let (crowd, room) = densest_crowd(venue, shares);
    let twos = (0..crowd.len()).flat_map(|next| crowd[..next].iter().map(move |&a| (a, next)));
    let pairs = twos.filter_map(|(a, next)| venue.pair(a, crowd[next])).collect();
    offer(&mut best, Obstacle::Crowd(people(crowd)), pairs, room);
    best
}

fn people(mut indices: Vec<Index>) -> Vec<PersonId> {
    indices.sort_unstable();
    indices.into_iter().map(|one| PersonId::new(one.into())).collect()
}

/// A branch and bound for the heaviest partners of one person, of whom no two may share a group.
struct Separate<'a> {
    venue: &'a Venue,
    shares: &'a [f64],
    best: (f64, Vec<usize>),
    branches: usize,
}

impl Separate<'_> {
    fn extend(&mut self, chosen: &mut Vec<usize>, sum: f64, open: &[(Index, usize)]) {
        if sum > self.best.0 {
            self.best = (sum, chosen.clone());
        }
        let mut rest: f64 = open.iter().map(|&(_, pair)| self.shares[pair]).sum();
        for (at, &(partner, pair)) in open.iter().enumerate() {
            // The first descent is always finished, since it is the greedy choice.
            let is_spent = at > 0 && self.branches > MAX_BRANCHES;
            if sum + rest <= self.best.0 || is_spent || !self.venue.has_barred {
                return;
            }
            let is_barred =
                |other: &&(Index, usize)| self.venue.relation(partner, other.0) == BARRED;
            let left: Vec<(Index, usize)> =
                open[at + 1..].iter().filter(is_barred).copied().collect();
            self.branches += 1 + open.len() / 16;
            chosen.push(pair);
            self.extend(chosen, sum + self.shares[pair], &left);
            chosen.pop();
            rest -= self.shares[pair];
        }
    }
}

/// Removes the least busy person again and again. Returns the people who were left when their load
/// was highest, and their room in a week.
fn densest_crowd(venue: &Venue, shares: &[f64]) -> (Vec<Index>, usize) {
    let share = |a: Index, b: Index| venue.pair(a, b).map_or(0.0, |pair| shares[pair]);
    let mut left: Vec<Index> = (0..venue.people as Index).collect();
    let mut loads: Vec<f64> =
        left.iter().map(|&a| left.iter().map(|&b| share(a, b)).sum()).collect();
    let mut present: Vec<usize> = venue.days.iter().map(|day| day.present.len()).collect();
    let mut best = (0.0, Vec::new(), 0);
    while let Some(at) = (0..left.len()).min_by(|&a, &b| loads[a].total_cmp(&loads[b])) {
        let rooms = present
            .iter()
            .zip(&venue.days)
            .map(|(&count, day)| seated_pairs(count, 1, venue.max, day.tables));
        let room: usize = rooms.sum();
        let load = loads.iter().sum::<f64>() / room as f64;
        if room > 0 && load > best.0 {
            best = (load, left.clone(), room);
        }
        let (one, _) = (left.swap_remove(at), loads.swap_remove(at));
        left.iter().zip(&mut loads).for_each(|(&other, load)| *load -= share(one, other));
        for (count, day) in present.iter_mut().zip(&venue.days) {
            *count -= usize::from(day.present.binary_search(&one).is_ok());
        }
    }
    (best.1, best.2)
}

/// The most pairs that so many people form at `tables` of `min` to `max`.
pub(crate) fn seated_pairs(people: usize, min: usize, max: usize, tables: usize) -> usize {
    let pairs = |size: usize| size * size.saturating_sub(1) / 2;
    let tables = tables.min(people.div_ceil(max));
    let empty_seats = (tables * max).saturating_sub(people);
    // The empty seats are at as few tables as possible.
    let (smallest, rest) = match max - min.min(max) {
        0 => (0, 0),
        slack => (empty_seats / slack, empty_seats % slack),
    };
    (tables - smallest) * pairs(max) + smallest * pairs(min) - (pairs(max) - pairs(max - rest))
}

/// Grows a set from each of the most urgent pairs, by the person whose gaps to it are shortest,
/// until it is too large for its longest gap.
fn clique(venue: &Venue, gaps: &[u64]) -> Option<Obstacle> {
    const STARTS: usize = 8;
    let gap = |a: Index, b: Index| venue.pair(a, b).map_or(u64::MAX, |pair| gaps[pair]);
    let mut urgent: Vec<usize> = (0..gaps.len()).collect();
    urgent.sort_by_key(|&pair| gaps[pair]);
    urgent.into_iter().take(STARTS).find_map(|pair| {
        let (mut members, mut longest) = (Vec::new(), 0);
        let mut left: Vec<(u64, Index)> = (0..venue.people as Index).map(|one| (0, one)).collect();
        let mut at = venue.pairs[pair][0] as usize;
        loop {
            let (own, one) = left.swap_remove(at);
            members.push(one);
            longest = own.max(longest);
            if members.len() > venue.max && longest <= members.len().div_ceil(venue.max) as u64 {
                return Some(Obstacle::Clique(people(members)));
            }
            left.iter_mut().for_each(|(own, other)| *own = gap(one, *other).max(*own));
            left.retain(|&(own, _)| own < u64::MAX);
            at = (0..left.len()).min_by_key(|&at| left[at])?;
        }
    })
}
