//! Quick placement of edges on days that are still free: each meeting as late as it may be.

use fastrand::Rng;
use poly_core::Stop;

use super::net::{Net, Timetable};

/// How many first days an edge tries before it is left to the local search.
const TRIES: usize = 4;

/// The days that each person has taken, in space proportional to their meetings.
struct Diaries {
    places: Vec<Place>,
    words: Vec<u64>,
    lists: Vec<Vec<u32>>,
}

#[derive(Clone, Copy)]
enum Place {
    /// One bit a day, from this word on.
    Bits(u32),
    /// The sorted list with this number.
    List(u32),
}

impl Diaries {
    fn new(meetings: &[u32], period: u32) -> Self {
        let width = period.div_ceil(64) as usize;
        let (mut words, mut lists) = (0, 0);
        let mut place = |&count: &u32| {
            if width <= 2 * count as usize {
                words += width;
                Place::Bits((words - width) as u32)
            } else {
                lists += 1;
                Place::List(lists - 1)
            }
        };
        let places: Vec<Place> = meetings.iter().map(&mut place).collect();
        Self { places, words: vec![0; words], lists: vec![Vec::new(); lists as usize] }
    }

    /// The taken days among the 64 from day `64 * word`.
    fn word(&self, person: u32, word: u32) -> u64 {
        match self.places[person as usize] {
            Place::Bits(first) => self.words[(first + word) as usize],
            Place::List(list) => {
                let days = &self.lists[list as usize];
                let inside = days[days.partition_point(|day| day / 64 < word)..]
                    .iter()
                    .take_while(|&day| day / 64 == word);
                inside.fold(0, |bits, day| bits | 1 << (day % 64))
            }
        }
    }

    fn take(&mut self, pair: [u32; 2], day: u32) {
        for person in pair {
            match self.places[person as usize] {
                Place::Bits(first) => self.words[(first + day / 64) as usize] |= 1 << (day % 64),
                Place::List(list) => {
                    let days = &mut self.lists[list as usize];
                    days.insert(days.partition_point(|&other| other < day), day);
                }
            }
        }
    }

    /// How far before `day`, going round the period, both people are free; below `limit`.
    fn back_to_free(&self, pair: [u32; 2], mut day: u32, limit: u32, period: u32) -> Option<u32> {
        let mut back = 0;
        while back < limit {
            let free =
                !(self.word(pair[0], day / 64) | self.word(pair[1], day / 64)) << (63 - day % 64);
            if free != 0 {
                return Some(back + free.leading_zeros()).filter(|&back| back < limit);
            }
            back += day % 64 + 1;
            day = (day - day % 64).checked_sub(1).unwrap_or(period - 1);
        }
        None
    }

    /// Walks round the period from a free day at or before `near`. `days` gets the meetings.
    fn walk(
        &self,
        pair: [u32; 2],
        gap: u32,
        near: u32,
        period: u32,
        days: &mut Vec<u32>,
    ) -> Option<()> {
        let wrap = |day: u32| if day >= period { day - period } else { day };
        let first = wrap(near + period - self.back_to_free(pair, near, gap, period)?);
        days.clear();
        let mut at = first;
        loop {
            days.push(wrap(at));
            if at + gap >= first + period {
                let late = days.partition_point(|&day| day >= first);
                days.rotate_left(late);
                return Some(());
            }
            at += gap - self.back_to_free(pair, wrap(at + gap), gap, period)?;
        }
    }
}

/// Places the edges that have no days yet, in order of gap, where they fit without crowding
/// anyone. The others stay empty. Time and space are about linear in the meetings.
pub(super) fn fill(
    net: &Net,
    table: &mut Timetable,
    heat: f64,
    rng: &mut Rng,
    work: &mut u64,
    stop: &dyn Stop,
) {
    let period = table.period;
    let gaps = net.gaps(heat, period);
    let mut needed: Vec<u32> = vec![0; net.people()];
    for ((pair, &gap), days) in net.ends.iter().zip(&gaps).zip(&table.days) {
        let count = period.div_ceil(gap).max(days.len() as u32);
        pair.iter().for_each(|&person| {
            needed[person as usize] = needed[person as usize].saturating_add(count)
        });
    }
    let mut diaries = Diaries::new(&needed, period);
    for (&pair, days) in net.ends.iter().zip(&table.days) {
        days.iter().for_each(|&day| diaries.take(pair, day));
    }
    let mut order: Vec<(u32, u32)> = (0..net.edges())
        .filter(|&edge| table.days[edge].is_empty())
        .map(|edge| (gaps[edge], edge as u32))
        .collect();
    order.sort_unstable();
    *work += 150 * net.edges() as u64;
    let mut days: Vec<u32> = Vec::new();
    for (index, (gap, edge)) in order.into_iter().enumerate() {
        if index.is_multiple_of(256) && stop.should_stop() {
            return;
        }
        let pair = net.ends[edge as usize];
        // An edge may exceed its fewest meetings by the share of days that its people can spare.
        let fewest: u64 = period.div_ceil(gap).into();
        let busier: u64 = needed[pair[0] as usize].max(needed[pair[1] as usize]).min(period).into();
        let most = (fewest * u64::from(period) + busier / 2) / busier;
        for _ in 0..TRIES {
            *work += 30 * fewest;
            if diaries.walk(pair, gap, rng.u32(..period), period, &mut days).is_some()
                && days.len() as u64 <= most
            {
                days.iter().for_each(|&day| diaries.take(pair, day));
                table.days[edge as usize] = days.clone();
                break;
            }
        }
    }
}
