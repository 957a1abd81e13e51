//! Greedy placement of meetings on days that still have room: each occurrence as late as it may be.

use fastrand::Rng;
use foldhash::HashMap;
use poly_core::{Layout, Stop};

use super::pace::{Pace, places_in};
use super::parameters::GREEDY_TRIES;
use super::timetable::Timetable;

/// The days that are full for each member, in space proportional to their occurrences.
pub(crate) struct FullDays<'a> {
    layout: &'a Layout,
    period: u32,
    stores: Vec<Store>,
    words: Vec<u64>,
    lists: Vec<Vec<u32>>,
    /// The places taken on a member's day, where it has several.
    taken: HashMap<(u32, u32), u32>,
}

#[derive(Clone, Copy)]
enum Store {
    /// One bit a day, from this word on.
    Bits(u32),
    /// The sorted list with this number.
    List(u32),
}

/// What a meeting needs of a day.
#[derive(Clone, Copy)]
pub(crate) struct Needs<'a> {
    members: &'a [u32],
    /// Its closed days, as bits for week after week.
    closed: u128,
}

impl<'a> FullDays<'a> {
    pub(crate) fn new(layout: &'a Layout, occurrences: &[f64], period: u32) -> Self {
        let width = period.div_ceil(64) as usize;
        let (mut words, mut lists) = (0, 0);
        let mut stores = Vec::with_capacity(occurrences.len());
        for &count in occurrences {
            if width as f64 <= 2.0 * count {
                stores.push(Store::Bits(words as u32));
                words += width;
            } else {
                stores.push(Store::List(lists as u32));
                lists += 1;
            }
        }
        let (words, lists) = (vec![0; words], vec![Vec::new(); lists]);
        Self { layout, period, stores, words, lists, taken: HashMap::default() }
    }

    pub(crate) fn needs(&self, meeting: usize) -> Needs<'a> {
        let (open, week) = (self.layout.open(meeting), self.layout.week());
        let mut closed: u128 = (0..week).map(|day| u128::from(!open.contains(day)) << day).sum();
        let mut length = week;
        while closed != 0 && length < 128 {
            closed |= closed << length;
            length *= 2;
        }
        Needs { members: self.layout.members(meeting), closed }
    }

    /// The days that will not do, among the 64 from day `64 * word`.
    fn blocked(&self, needs: Needs<'_>, word: u32) -> u64 {
        let mut bits = match needs.closed {
            0 => 0,
            closed => (closed >> (64 * word as usize % self.layout.week())) as u64,
        };
        for &member in needs.members {
            match self.stores[member as usize] {
                Store::Bits(first) => bits |= self.words[(first + word) as usize],
                Store::List(list) => {
                    let days = &self.lists[list as usize];
                    let later = &days[days.partition_point(|day| day / 64 < word)..];
                    for day in later.iter().take_while(|&day| day / 64 == word) {
                        bits |= 1 << (day % 64);
                    }
                }
            }
        }
        bits
    }

    pub(crate) fn take(&mut self, meeting: usize, days: &[u32]) {
        for &member in self.layout.members(meeting) {
            let places = self.layout.places(member as usize);
            let is_single = places.iter().all(|&count| count <= 1);
            for &day in days {
                if !is_single {
                    let taken = self.taken.entry((member, day)).or_default();
                    *taken += 1;
                    if *taken < places[day as usize % places.len()] {
                        continue;
                    }
                }
                match self.stores[member as usize] {
                    Store::Bits(first) => {
                        self.words[(first + day / 64) as usize] |= 1 << (day % 64)
                    }
                    Store::List(list) => {
                        let days = &mut self.lists[list as usize];
                        days.insert(days.partition_point(|&other| other < day), day);
                    }
                }
            }
        }
    }

    /// Gives back days that [`take`](Self::take) has taken.
    pub(crate) fn release(&mut self, meeting: usize, days: &[u32]) {
        for &member in self.layout.members(meeting) {
            let is_single = self.layout.places(member as usize).iter().all(|&count| count <= 1);
            for &day in days {
                if !is_single {
                    self.taken.entry((member, day)).and_modify(|taken| *taken -= 1);
                }
                match self.stores[member as usize] {
                    Store::Bits(first) => {
                        self.words[(first + day / 64) as usize] &= !(1 << (day % 64))
                    }
                    Store::List(list) => {
                        let days = &mut self.lists[list as usize];
                        if let Ok(place) = days.binary_search(&day) {
                            days.remove(place);
                        }
                    }
                }
            }
        }
    }

    pub(crate) fn has_room(&self, needs: Needs<'_>, day: u32) -> bool {
        self.blocked(needs, day / 64) >> (day % 64) & 1 == 0
    }

    /// The latest first day at or before `near`, going round `step`, from which every `step`th day
    /// has room. The step must divide the period.
    pub(crate) fn free_offset(&self, needs: Needs<'_>, step: u32, near: u32) -> Option<u32> {
        let (mut end, mut left) = (near + 1, step);
        while left > 0 {
            // Up to 64 first days are tried at once, as the bits of a word.
            let count = end.min(left).min(64);
            let mut free = u64::MAX >> (64 - count);
            for day in (end - count..self.period).step_by(step as usize) {
                let (word, bit) = (day / 64, day % 64);
                free &= !(self.blocked(needs, word) >> bit);
                if bit + count > 64 {
                    free &= !(self.blocked(needs, word + 1) << (64 - bit));
                }
                if free == 0 {
                    break;
                }
            }
            if let Some(latest) = free.checked_ilog2() {
                return Some(end - count + latest);
            }
            (end, left) = (if end == count { step } else { end - count }, left - count);
        }
        None
    }

    /// How far before `day`, going round the period, there is room; below `limit`.
    fn back_to_room(&self, needs: Needs<'_>, mut day: u32, limit: u32) -> Option<u32> {
        let mut back = 0;
        while back < limit {
            let free = !self.blocked(needs, day / 64) << (63 - day % 64);
            if free != 0 {
                return Some(back + free.leading_zeros()).filter(|&back| back < limit);
            }
            back += day % 64 + 1;
            day = (day - day % 64).checked_sub(1).unwrap_or(self.period - 1);
        }
        None
    }

    /// Walks round the period from a day with room at or before `near`, and returns the count of
    /// the days, which go to `days`.
    pub(crate) fn walk(
        &self,
        needs: Needs<'_>,
        gap: u32,
        near: u32,
        days: &mut Vec<u32>,
    ) -> Option<usize> {
        let period = self.period;
        let wrap = |day: u32| if day >= period { day - period } else { day };
        let first = wrap(near + period - self.back_to_room(needs, near, gap)?);
        days.clear();
        let mut at = first;
        loop {
            days.push(wrap(at));
            if at + gap >= first + period {
                let late = days.partition_point(|&day| day >= first);
                days.rotate_left(late);
                return Some(days.len());
            }
            at += gap - self.back_to_room(needs, wrap(at + gap), gap)?;
        }
    }
}

/// Places the meetings that have no days yet, in order of gap, where they fit without crowding
/// anyone. The others stay empty. Time and space are about linear in the occurrences.
pub(super) fn fill(
    layout: &Layout,
    table: &mut Timetable,
    gaps: &[u32],
    rng: &mut Rng,
    work: &mut u64,
    stop: &dyn Stop,
) {
    let period = table.period;
    let fewest = |meeting: usize| Pace::of(layout, meeting, gaps[meeting]).fewest(period);
    let counts =
        table.days.iter().enumerate().map(|(one, days)| fewest(one).max(days.len() as u32));
    let mut loads = layout.sums(counts.map(f64::from));
    let mut full = FullDays::new(layout, &loads, period);
    for (member, load) in loads.iter_mut().enumerate() {
        *load = (*load / places_in(layout, member, period) as f64).min(1.0);
    }
    let mut order = Vec::new();
    for (meeting, days) in table.days.iter().enumerate() {
        if days.is_empty() {
            order.push((gaps[meeting], meeting as u32));
        } else {
            full.take(meeting, days);
        }
    }
    order.sort_unstable();
    *work += 150 * gaps.len() as u64;
    let mut days = Vec::new();
    for (index, (gap, meeting)) in order.into_iter().enumerate() {
        if index.is_multiple_of(256) && stop.should_stop() {
            return;
        }
        let meeting = meeting as usize;
        let (needs, fewest) = (full.needs(meeting), fewest(meeting));
        // A meeting may exceed its fewest days by the share of places that its members can spare.
        let load = needs.members.iter().map(|&one| loads[one as usize]).fold(0.0, f64::max);
        let mut most = (f64::from(fewest) / load).round() as usize;
        for _ in 0..GREEDY_TRIES {
            *work += 15 * (needs.members.len() as u64) * u64::from(fewest);
            if let Some(count) =
                full.walk(needs, gap, rng.u32(..period), &mut days).filter(|&count| count <= most)
            {
                table.days[meeting].clone_from(&days);
                most = count - 1;
            }
            if most < fewest as usize {
                break;
            }
        }
        full.take(meeting, &table.days[meeting]);
    }
}

#[cfg(test)]
mod tests {
    use poly_core::Gap;
    use poly_core::families::mixed_team;
    use poly_core::stop::Never;

    use super::*;

    #[test]
    fn what_is_placed_keeps_its_gap_and_overbooks_nobody() {
        let (mut placed, mut left) = (0, 0);
        for seed in 0..400 {
            let team =
                mixed_team(12, Gap::new([12, 300][seed as usize % 2]).unwrap(), seed).unwrap();
            if team.meetings().any(|one| team.demand(&[one.id()]).is_none()) {
                continue;
            }
            let mut table = Timetable::empty(420, team.meeting_count());
            let gaps: Vec<u32> = team.weights().iter().map(|gap| gap.get() as u32).collect();
            fill(team.layout(), &mut table, &gaps, &mut Rng::with_seed(seed), &mut 0, &Never);
            let ids: Vec<_> = team
                .meetings()
                .map(|one| one.id())
                .filter(|id| !table.days[id.index()].is_empty())
                .collect();
            table.days.retain(|days| !days.is_empty());
            assert_eq!(
                team.part(&ids).check_gaps(&table.into_schedule().unwrap()),
                Ok(()),
                "seed {seed}"
            );
            placed += ids.len();
            left += team.meeting_count() - ids.len();
        }
        assert!(placed > 3 * left && left > 0, "{placed} placed, {left} left");
    }
}
