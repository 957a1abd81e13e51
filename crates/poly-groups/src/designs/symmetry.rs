//! The search under a cyclic symmetry.
//!
//! A shift turns the people in cycles of one length, and leaves a few fixed. Only some *base* rounds
//! are searched, and the rest are their shifts. Pairs that are shifts of each other then meet
//! together, so the problem shrinks by the length of the cycles.

use fastrand::Rng;
use poly_core::Stop;

use crate::search::{Annealed, Cooling, Counts, Tally, anneal, visit_work};
use crate::venue::{Attendance, FIRST_PAIR, Index, Plan, STRANGERS, Seating, Venue};

/// Beyond this many people, a base round is too large a puzzle to be worth the time.
const MAX_PEOPLE: usize = 128;
/// The sweeps over the base rounds in the first try of a shift. Each later one has so many more.
const SWEEPS: u64 = 30;
/// The temperatures at which a try begins and ends.
const HOT: f32 = 0.35;
const COLD: f32 = 0.2;

/// So many `points`, of which the last `fixed` stay and the others turn in cycles of `order`.
/// Points beyond the people are dropped at the end.
#[derive(Clone, Copy)]
struct Shift {
    points: usize,
    fixed: usize,
    order: usize,
}

/// The shifts that could give so many rounds, with how near each has come.
pub(crate) struct Symmetries {
    size: usize,
    pub(crate) rounds: usize,
    shifts: Vec<Record>,
}

struct Record {
    shift: Shift,
    tries: u64,
    /// The fewest pairs that it has left unmet, up to the shift.
    unmet: u64,
}

impl Symmetries {
    /// With `spare`, points are also added up to a whole number of full groups.
    pub(crate) fn new(people: usize, size: usize, rounds: usize, spare: bool) -> Self {
        let most = if spare { people.next_multiple_of(size) } else { people };
        let mut shifts = Vec::new();
        for (order, points) in
            (2..=rounds).rev().flat_map(|order| (people..=most).map(move |n| (order, n)))
        {
            // Two fixed points meet in every shift of a round, so there is room for few.
            for fixed in (points % order..=size.min(points.saturating_sub(order))).step_by(order) {
                let shift = Shift { points, fixed, order };
                shifts.extend((people <= MAX_PEOPLE).then_some(Record {
                    shift,
                    tries: 0,
                    unmet: 0,
                }));
            }
        }
        Self { size, rounds, shifts }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.shifts.is_empty()
    }

    /// Shares `work` among the shifts, most to those that have come nearest. Returns the rounds in
    /// which the most pairs meet. With `must_cover`, shifts that lack the seats for all are dropped.
    pub(crate) fn search(
        &mut self,
        work: u64,
        must_cover: bool,
        rng: &mut Rng,
        stop: &dyn Stop,
    ) -> Option<Plan> {
        let (mut done, mut best, mut is_reached) = (0, None::<(u64, Plan)>, false);
        while done < work && !stop.should_stop() && !is_reached {
            // Long cycles leave little to search, so they get more tries too.
            let claim =
                |one: &Record| one.tries * (one.unmet + 1).pow(2) * 100 / one.shift.order as u64;
            let Some(next) = (0..self.shifts.len()).min_by_key(|&at| claim(&self.shifts[at]))
            else {
                break;
            };
            let Record { shift, tries, .. } = self.shifts[next];
            let venue = shift.venue(self.size);
            let (bases, steady) = (self.rounds / shift.order, self.rounds % shift.order);
            let steady = shift.steady_rounds(&venue, steady, rng);
            let plan = venue.seat_all(&vec![Vec::new(); bases], rng);
            let seats =
                shift.points / self.size * pairs_in(self.size) + pairs_in(shift.points % self.size);
            let needed = Counts::new(&venue, &steady, &[]).shortfall();
            done += visit_work(&venue) * (1 + 4 * steady.len() as u64);
            if must_cover && needed > (bases * seats) as u64 {
                self.shifts.remove(next);
                continue;
            }
            let sweeps = SWEEPS * (tries + 1);
            let mut cooling = Cooling::new(HOT, COLD, sweeps * bases as u64 * visit_work(&venue));
            let mut counts = Counts::new(&venue, &steady, &plan);
            let goal = needed.saturating_sub((bases * seats) as u64);
            let Annealed { plan, shortfall } =
                anneal(&venue, plan, &mut counts, Some(goal), &mut cooling, rng, stop)?;
            // A move that updates counts takes about twice as long as one that reads a table.
            done += 2 * cooling.done;
            let record = &mut self.shifts[next];
            record.unmet = shortfall.saturating_sub(goal).min(if tries == 0 {
                u64::MAX
            } else {
                record.unmet
            });
            record.tries += 1;
            is_reached = shortfall <= goal;
            let unmet = shortfall * shift.order as u64;
            if best.as_ref().is_none_or(|best| unmet < best.0) {
                best = Some((
                    unmet,
                    plan.iter().flat_map(|base| shift.turns(base)).chain(steady).collect(),
                ));
            }
        }
        best.map(|(_, plan)| plan)
    }
}

fn pairs_in(size: usize) -> usize {
    size * size.saturating_sub(1) / 2
}

impl Shift {
    fn next(self, point: usize) -> usize {
        match point % self.order {
            _ if point >= self.points - self.fixed => point,
            at => point - at + (at + 1) % self.order,
        }
    }

    /// A round and all its shifts.
    fn turns(self, base: &Seating) -> impl Iterator<Item = Seating> {
        let turn = move |day: &Seating| {
            Some((0..self.points).map(|point| day[self.next(point)]).collect())
        };
        std::iter::successors(Some(base.clone()), turn).take(self.order)
    }

    /// Everyone at the fewest tables, where pairs that are shifts of each other have one relation.
    fn venue(self, size: usize) -> Venue {
        let people = self.points;
        let twos = (0..people).flat_map(|a| (0..a).map(move |b| [a, b]));
        let mut relations = vec![STRANGERS; people * people];
        let mut relation = FIRST_PAIR;
        for [mut a, mut b] in twos.clone() {
            let is_new = relations[a * people + b] == STRANGERS;
            while relations[a * people + b] == STRANGERS {
                (relations[a * people + b], relations[b * people + a]) = (relation, relation);
                (a, b) = (self.next(a), self.next(b));
            }
            relation += u32::from(is_new);
        }
        let tables = people.div_ceil(size);
        Venue {
            people,
            min: people / tables,
            max: size,
            pairs: twos.map(|two| two.map(|point| point as Index)).collect(),
            relations,
            has_barred: false,
            days: vec![Attendance { present: (0..people as Index).collect(), tables }],
        }
    }

    /// So many rounds that the shift maps to themselves, each the best of a few random ones.
    fn steady_rounds(self, venue: &Venue, count: usize, rng: &mut Rng) -> Plan {
        let mut rounds = Vec::new();
        for _ in 0..count {
            let tried = (0..16).map(|_| self.steady_round(venue.max, rng));
            let unmet =
                |one: &Seating| Counts::new(venue, &rounds, std::slice::from_ref(one)).shortfall();
            let best = tried.min_by_key(unmet);
            rounds.extend(best);
        }
        rounds
    }

    /// Cycles are bundled at random. A group takes from each cycle of its bundle the points that lie
    /// a `stride` apart, from a random offset on. The fixed points sit together.
    fn steady_round(self, size: usize, rng: &mut Rng) -> Seating {
        let mut cycles: Vec<usize> = (0..(self.points - self.fixed) / self.order).collect();
        rng.shuffle(&mut cycles);
        let shares: Vec<usize> =
            (1..=size).filter(|&share| self.order.is_multiple_of(share)).collect();
        let (mut seating, mut first_table) = (vec![0; self.points], usize::from(self.fixed > 0));
        while !cycles.is_empty() {
            let share = shares[rng.usize(..shares.len())];
            let stride = self.order / share;
            for cycle in cycles.split_off(cycles.len().saturating_sub(size / share)) {
                let offset = rng.usize(..stride);
                for at in 0..self.order {
                    seating[cycle * self.order + at] =
                        (first_table + (at + offset) % stride) as Index;
                }
            }
            first_table += stride;
        }
        seating
    }
}
