//! A fixed number of rounds, in which as many different pairs meet as possible.

use fastrand::Rng;
use poly_check::groups::Answer;
use poly_core::groups::Gathering;
use poly_core::{Status, Stop};

use crate::bounds::seated_pairs;
use crate::designs::{self, symmetry::Symmetries};
use crate::options::Budget;
use crate::search::{Annealed, Cooling, Counts, anneal, visit_work};
use crate::venue::{self, Plan, Venue};

/// The sweeps over all rounds in the first attempt. Each later one has so many more.
const SWEEPS: u64 = 20;
/// The temperatures at which a fresh attempt begins, one that refines the best, and at which both end.
const HOT: f32 = 0.3;
const WARM: f32 = 0.17;
const COLD: f32 = 0.1;

struct Event<'a> {
    venue: &'a Venue,
    earlier: Plan,
    budget: &'a Budget<'a>,
}

impl Event<'_> {
    fn anneal(
        &self,
        wishes: &Plan,
        goal: Option<u64>,
        mut cooling: Cooling,
        rng: &mut Rng,
    ) -> Option<Annealed> {
        let plan = self.venue.seat_all(wishes, rng);
        let mut counts = Counts::new(self.venue, &self.earlier, &plan);
        anneal(self.venue, plan, &mut counts, goal, &mut cooling, rng, self.budget)
    }
}

pub(crate) fn solve(
    gathering: &Gathering,
    venue: &Venue,
    budget: &Budget<'_>,
    mut rng: Rng,
) -> Answer {
    let earlier: Plan =
        gathering.earlier().iter().map(|round| venue::seating(venue.people, round)).collect();
    let goal = fewest_unmet(venue, &Counts::new(venue, &earlier, &[]));
    let event = Event { venue, earlier, budget };
    let rounds = venue.days.len();
    let sweep = rounds as u64 * visit_work(venue);
    let quench = || Cooling::new(0.003, 0.0003, (SWEEPS * sweep).min(budget.work / 8).max(sweep));
    let blank: Plan = vec![Vec::new(); rounds];
    let mut design = blank.clone();
    let is_alike = venue.is_nearly_complete() && event.earlier.is_empty();
    if is_alike {
        design = designs::cover(venue.people, venue.max, &mut rng, budget)
            .into_iter()
            .cycle()
            .take(rounds)
            .collect();
    }
    let mut symmetries =
        Symmetries::new(venue.people, venue.max, if is_alike { rounds } else { 0 }, false);
    // Where there is room to spare, a quench finds the best at once, and leaves a design whole.
    let mut best = event.anneal(&design, Some(goal), quench(), &mut rng);
    let (mut done, mut attempt) = (0, 0);
    while best.as_ref().is_none_or(|best| best.shortfall > goal)
        && done < budget.work
        && !budget.should_stop()
    {
        attempt += 1;
        let work =
            (attempt * SWEEPS * sweep).min(budget.work_left(budget.work, done) / 4).max(sweep);
        let run = |wishes: &Plan, hot: f32, work: u64, rng: &mut Rng| {
            event.anneal(wishes, Some(goal), Cooling::new(hot, COLD, work), rng)
        };
        let (mut first, mut second) = (rng.fork(), rng.fork());
        let refine =
            || run(best.as_ref().map_or(&design, |best| &best.plan), WARM, work, &mut first);
        let explore = || match attempt % 2 == 0 && !symmetries.is_empty() {
            true => run(
                &symmetries.search(2 * work, false, &mut second, budget)?,
                COLD,
                sweep,
                &mut second,
            ),
            false => run(&blank, HOT, work, &mut second),
        };
        let found = budget.both(refine, explore);
        best = [found.0, found.1, best].into_iter().flatten().min_by_key(|one| one.shortfall);
        // A move that updates counts takes about twice as long as one that reads a table.
        done += 4 * work;
    }
    let mut answer = Answer::default();
    answer.status = Some(Status::Unknown);
    answer.upper_bound = Some(venue.pairs.len() - goal as usize);
    if let Some(mut best) = best {
        if Counts::new(venue, &event.earlier, &best.plan).counts().iter().any(|&count| count > 1) {
            // Only in the cold do the small gains count that spread the repeats.
            best = event.anneal(&best.plan, None, quench(), &mut rng).unwrap_or(best);
        }
        answer.status =
            Some(if best.shortfall <= goal { Status::Optimal } else { Status::Feasible });
        answer.met = Some(venue.pairs.len() - best.shortfall as usize);
        answer.rounds = Some(best.plan.iter().map(venue::round).collect());
    }
    answer
}

/// No round holds more pairs than its seats allow, and nobody meets more than K - 1 in a round.
fn fewest_unmet(venue: &Venue, before: &Counts<'_>) -> u64 {
    let (mut unmet, mut seats) = (vec![0; venue.people], vec![0; venue.people]);
    for (two, _) in venue.pairs.iter().zip(before.counts()).filter(|(_, count)| **count == 0) {
        two.iter().for_each(|&one| unmet[one as usize] += 1);
    }
    venue
        .days
        .iter()
        .flat_map(|day| &day.present)
        .for_each(|&one| seats[one as usize] += venue.max - 1);
    let by_people =
        unmet.iter().zip(&seats).map(|(unmet, seats)| unmet.min(seats)).sum::<usize>() / 2;
    let by_rounds = venue
        .days
        .iter()
        .map(|day| seated_pairs(day.present.len(), venue.min, venue.max, day.tables));
    (unmet.iter().sum::<usize>() / 2 - by_people.min(by_rounds.sum())) as u64
}
