//! The one search: simulated annealing over each day's groups.
//!
//! It visits the days in turn. While the other days stand still, a [`Tally`] says what each two
//! people gain by sitting together today, so a move takes a few look-ups. [`Waits`] is the tally of
//! an endless rota, and [`Counts`] that of an event or of a design with a symmetry.

mod counts;
mod tables;
mod waits;

use fastrand::Rng;
use poly_core::Stop;

pub(crate) use counts::Counts;
pub(crate) use tables::{Tables, Worth};
pub(crate) use waits::{Waits, longest_waits};

use crate::venue::{Index, Plan, Seating, Venue};

/// The work of one proposed move, in units of about a nanosecond.
const PROPOSAL_WORK: u64 = 50;
/// The work of valuing one pair at the start of a visit.
const PAIR_WORK: u64 = 8;

/// What a plan still lacks, kept up to date as its days change.
pub(crate) trait Tally: Worth {
    /// Starts the visit of a day, and lists the pairs that are apart on it but short of meetings.
    fn open_day(&mut self, plan: &[Seating], day: usize, tables: &Tables, wanted: &mut Vec<u32>);
    /// Ends the visit, with these tables as the day's.
    fn close_day(&mut self, _tables: &Tables) {}
    /// Zero when nothing is lacking.
    fn shortfall(&self) -> u64;
}

/// What it costs that two people sit together who may not: more than any move can gain.
fn clash_cost(venue: &Venue) -> f32 {
    32.0 * venue.max as f32
}

/// A temperature that falls geometrically while some work is done. A missing meeting costs about 1.
#[derive(Clone, Copy)]
pub(crate) struct Cooling {
    hot: f32,
    cold: f32,
    work: u64,
    pub(crate) done: u64,
}

impl Cooling {
    pub(crate) fn new(hot: f32, cold: f32, work: u64) -> Self {
        Self { hot, cold, work, done: 0 }
    }

    fn temperature(self) -> f32 {
        self.hot * (self.cold / self.hot).powf(self.done as f32 / self.work as f32)
    }
}

/// Many short visits do better than few long ones, as long as valuing the pairs is the smaller part.
fn proposals_a_visit(venue: &Venue) -> usize {
    (venue.pairs.len() * 3 / 10).clamp(venue.people, 20 * venue.people)
}

/// The work of visiting one day.
pub(crate) fn visit_work(venue: &Venue) -> u64 {
    (proposals_a_visit(venue) + venue.people) as u64 * PROPOSAL_WORK
        + venue.pairs.len() as u64 * PAIR_WORK
}

/// A plan without clashes, and its shortfall.
pub(crate) struct Annealed {
    pub(crate) plan: Plan,
    pub(crate) shortfall: u64,
}

/// Anneals `plan`, which `tally` must describe, until the shortfall is at most `goal` or the
/// cooling is over. Returns the last of the best plans, or `None` if each had a clash.
pub(crate) fn anneal(
    venue: &Venue,
    mut plan: Plan,
    tally: &mut impl Tally,
    goal: Option<u64>,
    cooling: &mut Cooling,
    rng: &mut Rng,
    stop: &dyn Stop,
) -> Option<Annealed> {
    let mut tables = Tables::new(venue.people, venue.min, venue.max);
    let mut clashes: Vec<usize> = plan.iter().map(|seating| venue.clashes(seating)).collect();
    let mut total_clashes: usize = clashes.iter().sum();
    let (proposals, work) = (proposals_a_visit(venue), visit_work(venue));
    let (mut best, mut wanted) = (None::<Annealed>, Vec::new());
    let mut unasked = u64::MAX;
    for day in (0..plan.len()).cycle() {
        let shortfall = tally.shortfall();
        let mut is_over =
            cooling.done >= cooling.work || venue.pairs.is_empty() && total_clashes == 0;
        is_over |= total_clashes == 0 && goal.is_some_and(|goal| shortfall <= goal);
        // Reading the clock would take as long as the visit of a small day.
        if unasked > 100_000 {
            (unasked, is_over) = (0, is_over || stop.should_stop());
        }
        let is_best =
            total_clashes == 0 && best.as_ref().is_none_or(|one| shortfall <= one.shortfall);
        if is_best && (is_over || day == 0) {
            best = Some(Annealed { plan: plan.clone(), shortfall });
        }
        if is_over {
            break;
        }
        tables.load(&plan[day], venue.day(day).tables);
        wanted.clear();
        tally.open_day(&plan, day, &tables, &mut wanted);
        let temperature = cooling.temperature();
        let mut visit = Visit { venue, tables: &mut tables, tally, wanted: &wanted, rng };
        if venue.min > 1 && venue.has_barred {
            total_clashes -= clashes[day];
            clashes[day] =
                visit.among_clashes(day, &plan[day], clashes[day], proposals, temperature);
            total_clashes += clashes[day];
        } else {
            visit.walk(proposals, temperature);
        }
        plan[day].copy_from_slice(tables.table_of());
        tally.close_day(&tables);
        (cooling.done, unasked) = (cooling.done + work, unasked + work);
    }
    best
}

/// The moves of one visit to a day.
struct Visit<'a, T> {
    venue: &'a Venue,
    tables: &'a mut Tables,
    tally: &'a mut T,
    wanted: &'a [u32],
    rng: &'a mut Rng,
}

impl<T: Tally> Visit<'_, T> {
    /// Most of the proposals are for a wanted pair. Returns the gain.
    fn walk(&mut self, proposals: usize, temperature: f32) -> f32 {
        let Venue { pairs, people, .. } = self.venue;
        let mut gain = 0.0;
        for _ in 0..proposals {
            let draw = self.rng.u64(..);
            let below = |count: usize| (((draw >> 32) * count as u64) >> 32) as usize;
            let [a, b] = if draw & 3 != 0 && !self.wanted.is_empty() {
                pairs[self.wanted[below(self.wanted.len())] as usize]
            } else if self.venue.min == 1 {
                pairs[below(pairs.len())]
            } else {
                // Someone who must have a seat may have to take it among strangers.
                [below(*people), (usize::from((draw >> 16) as u16) * people) >> 16]
                    .map(|one| one as Index)
            };
            let two = if draw & 4 == 0 { [a, b] } else { [b, a] };
            gain += self.tables.propose(two, self.tally, temperature, self.rng).unwrap_or(0.0);
        }
        gain
    }

    /// Where nobody can step aside, single moves may not lead from one valid seating to another.
    /// So some visits begin with a jump, and are taken back if the walk does not make up for it.
    /// Returns the clashes that are left.
    fn among_clashes(
        &mut self,
        day: usize,
        before: &Seating,
        clashes: usize,
        proposals: usize,
        temperature: f32,
    ) -> usize {
        let jumps = self.rng.u8(..8);
        let mut gain = match jumps {
            0 => {
                // Only a fresh seating can have another number of tables.
                let tables = self.rng.usize(1..=self.venue.people / self.venue.min) as Index;
                let wish: Seating =
                    (0..self.venue.people).map(|_| self.rng.u16(..tables)).collect();
                let fresh = self.venue.seat(day, &wish, self.rng);
                self.reseat(day, &fresh)
            }
            1 | 2 => self.walk(1, f32::INFINITY),
            _ => 0.0,
        };
        gain += self.walk(proposals, temperature);
        let left = self.venue.clashes(self.tables.table_of());
        if jumps <= 2 && (left > clashes || gain < temperature * self.rng.f32().ln()) {
            self.reseat(day, before);
            return clashes;
        }
        left
    }

    fn reseat(&mut self, day: usize, seating: &Seating) -> f32 {
        let mut gain = 0.0;
        self.tables.for_each_pair(|a, b| gain -= self.tally.leave(a, &[b]));
        self.tables.load(seating, self.venue.day(day).tables);
        self.tables.for_each_pair(|a, b| gain += self.tally.join(a, &[b]));
        self.tally.settle(true);
        gain
    }
}
