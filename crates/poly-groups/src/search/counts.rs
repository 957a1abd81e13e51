//! The tally of pairs that should each meet at least once.

use super::{Tables, Tally, Worth, clash_cost};
use crate::venue::{BARRED, FIRST_PAIR, Index, STRANGERS, Seating, Venue};

/// What a meeting is worth to a pair that has had so many. Later meetings are worth a little, and
/// ever less, which spreads the repeats that cannot be avoided.
fn worth_after(meetings: u32) -> f32 {
    if meetings == 0 { 1.0 } else { 0.02 / meetings as f32 }
}

/// How often each relation has met. The shortfall is the number that never have.
///
/// Moves change the counts at once, since two pairs of one move may be the same relation.
pub(crate) struct Counts<'a> {
    venue: &'a Venue,
    counts: Vec<u32>,
    /// The relations of the move under way that have met once more, and once less.
    joined: Vec<u32>,
    left: Vec<u32>,
    /// The relation of each pair, and a table of [`worth_after`].
    of_pair: Vec<u32>,
    worths: [f32; 64],
    unmet: u64,
}

impl<'a> Counts<'a> {
    /// Counts the meetings of `earlier` days, which stay, and those of `plan`.
    pub(crate) fn new(venue: &'a Venue, earlier: &[Seating], plan: &[Seating]) -> Self {
        let of_pair: Vec<u32> = venue.pairs.iter().map(|&[a, b]| venue.relation(a, b)).collect();
        let counts = vec![0; of_pair.iter().max().map_or(FIRST_PAIR, |last| last + 1) as usize];
        let worths = std::array::from_fn(|meetings| worth_after(meetings as u32));
        let mut tally =
            Self { venue, counts, joined: Vec::new(), left: Vec::new(), of_pair, worths, unmet: 0 };
        tally.add(earlier);
        tally.add(plan);
        tally
    }

    /// Counts the meetings of more days.
    pub(crate) fn add(&mut self, days: &[Seating]) {
        for seating in days {
            self.venue.for_each_pair(seating, |pair| self.counts[pair + FIRST_PAIR as usize] += 1);
        }
        self.unmet = self.counts().iter().filter(|&&count| count == 0).count() as u64;
    }

    /// The number of meetings of each relation that is a pair.
    pub(crate) fn counts(&self) -> &[u32] {
        &self.counts[FIRST_PAIR as usize..]
    }

    /// What the meeting is worth by which a relation has one more, or one less.
    #[inline]
    fn change<const JOINS: bool>(&mut self, person: Index, others: &[Index]) -> f32 {
        let row = &self.venue.relations[person as usize * self.venue.people..];
        let mut sum = 0.0;
        for &other in others {
            let relation = row[other as usize];
            sum += match relation {
                BARRED => -clash_cost(self.venue),
                STRANGERS => 0.0,
                _ => {
                    let count = &mut self.counts[relation as usize];
                    let without = if JOINS { *count } else { *count - 1 };
                    *count = without + u32::from(JOINS);
                    if JOINS { &mut self.joined } else { &mut self.left }.push(relation);
                    self.worths[without.min(63) as usize]
                }
            };
        }
        sum
    }
}

impl Worth for Counts<'_> {
    #[inline]
    fn join(&mut self, person: Index, others: &[Index]) -> f32 {
        self.change::<true>(person, others)
    }

    #[inline]
    fn leave(&mut self, person: Index, others: &[Index]) -> f32 {
        self.change::<false>(person, others)
    }

    #[inline]
    fn settle(&mut self, keep: bool) {
        if !keep {
            self.left.iter().for_each(|&relation| self.counts[relation as usize] += 1);
            self.joined.iter().for_each(|&relation| self.counts[relation as usize] -= 1);
        }
        self.left.clear();
        self.joined.clear();
    }
}

impl Tally for Counts<'_> {
    fn open_day(&mut self, _: &[Seating], _: usize, _: &Tables, wanted: &mut Vec<u32>) {
        let pairs = (0..).zip(&self.of_pair);
        wanted
            .extend(pairs.filter(|(_, of)| self.counts[**of as usize] == 0).map(|(pair, _)| pair));
    }

    fn close_day(&mut self, _: &Tables) {
        self.add(&[]);
    }

    fn shortfall(&self) -> u64 {
        self.unmet
    }
}
