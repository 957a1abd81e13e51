//! Negotiated congestion, for one period and one set of gaps.
//!
//! Nobody is ever overbooked. A meeting that waits too long is ripped up around that wait and
//! rerouted, evicting others where it must; they then wait too long in turn. Days that are fought
//! over gather history and grow dearer, until the fight moves to where there is room.

use std::collections::VecDeque;
use std::ops::Range;

use fastrand::Rng;
use poly_core::{Layout, Stop};

use super::base_costs::BaseCosts;
use super::board::Board;
use super::intake::Intake;
use super::pace::Pace;
use super::parameters::{
    BASE_COST_INTERVAL, HISTORY_HALF_LIFE, HISTORY_INCREMENT, PINNED, RIP_UP_REACH,
};
use super::route::{Router, Scratch};
use super::timetable::Timetable;

/// The work between two looks at the stop rule.
const QUANTUM: u64 = 100_000;

pub(super) struct Negotiation {
    board: Board,
    gaps: Vec<u32>,
    fewest: Vec<u32>,
    base_costs: BaseCosts,
    /// The meetings that may be overdue, each at most once.
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    intake: Intake,
    headway: Headway,
    /// The fewest occurrences in all. Prices are revised at intervals that follow it.
    size: u64,
    evictions: u64,
    work_since_adapting: u64,
    rng: Rng,
}

/// How the length of the queue has gone since the gaps were set.
#[derive(Default)]
struct Headway {
    shortest: usize,
    /// The length when it had last fallen by a fifth, and the repairs since.
    milestone: usize,
    repairs: u64,
}

/// When a run ends, short of success.
#[derive(Clone, Copy)]
pub(super) struct Until<'a> {
    /// Once the count of work reaches this.
    pub(super) work: u64,
    /// After this many repairs for each overdue meeting without headway.
    pub(super) patience: Option<u64>,
    pub(super) stop: &'a dyn Stop,
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// No meeting is overdue.
    Solved,
    /// The patience is spent.
    Stalled,
    /// The work is spent, or the stop rule fired.
    Paused,
}

impl Negotiation {
    /// Starts from a timetable that may have empty or overdue meetings.
    pub(super) fn new(layout: &Layout, table: Timetable, gaps: Vec<u32>, seed: u64) -> Self {
        let size: usize = gaps.iter().map(|&gap| table.period.div_ceil(gap) as usize).sum();
        let mut rng = Rng::with_seed(seed);
        let increment = HISTORY_INCREMENT * (3.0 * rng.f32()).exp2();
        let mut negotiation = Self {
            board: Board::new(layout, table, size, increment),
            gaps: Vec::new(),
            fewest: Vec::new(),
            base_costs: BaseCosts::new(layout.member_count()),
            queue: VecDeque::new(),
            intake: Intake::default(),
            is_queued: vec![false; gaps.len()],
            headway: Headway::default(),
            size: size as u64 + 10,
            evictions: 0,
            work_since_adapting: 0,
            rng,
        };
        negotiation.set_gaps(layout, gaps);
        negotiation
    }

    pub(super) fn table(&self) -> &Timetable {
        &self.board.table
    }

    pub(super) fn into_table(self) -> Timetable {
        self.board.table
    }

    pub(super) fn bytes(&self) -> usize {
        self.board.bytes()
    }

    /// The fewest overdue meetings so far for these gaps.
    pub(super) fn fewest_overdue(&self) -> usize {
        self.headway.shortest
    }

    /// Makes these meetings dear to evict. It must come before the first run.
    pub(super) fn pin(&mut self, meetings: &[usize]) {
        for &meeting in meetings {
            self.board.eviction_costs[meeting] = PINNED;
        }
    }

    /// Takes other gaps, keeping the timetable and all that was learnt.
    pub(super) fn set_gaps(&mut self, layout: &Layout, gaps: Vec<u32>) {
        let period = self.board.table.period;
        self.fewest.clear();
        for (meeting, &gap) in gaps.iter().enumerate() {
            self.fewest.push(Pace::of(layout, meeting, gap).fewest(period));
            // A meeting gives way more easily the more slack it has, and the fewer days to shift.
            let count = period.div_ceil(gap);
            let slack = ((count * gap - period) as f32 + gap as f32 / count as f32) / count as f32;
            self.board.eviction_costs[meeting] = 1.0 / (1.0 + slack).sqrt().sqrt();
            self.is_queued[meeting] =
                self.board.table.longest_wait(meeting).is_none_or(|wait| wait > gap);
        }
        self.base_costs.reset(layout, &self.fewest, period);

        let mut overdue: Vec<u32> =
            (0..gaps.len() as u32).filter(|&one| self.is_queued[one as usize]).collect();
        self.rng.shuffle(&mut overdue);
        overdue.sort_by_key(|&meeting| gaps[meeting as usize]);
        self.headway = Headway::new(overdue.len());
        self.queue = overdue.into();
        self.gaps = gaps;
        if self.is_starting() {
            self.start_carefully(layout);
        }
    }

    /// Lets the meetings without days enter one at a time, and keep the free days even.
    pub(super) fn start_carefully(&mut self, layout: &Layout) {
        let is_empty = |&meeting: &u32| self.board.table.days[meeting as usize].is_empty();
        let (empty, overdue): (Vec<u32>, Vec<u32>) = self.queue.iter().copied().partition(is_empty);
        self.intake = Intake::new(layout, empty, &self.gaps, self.board.table.period);
        self.queue = overdue.into();
        self.base_costs.start_carefully(self.board.table.period);
    }

    /// Whether some meetings have yet to enter.
    pub(super) fn is_starting(&self) -> bool {
        self.intake.len() > 0
    }

    pub(super) fn run(
        &mut self,
        layout: &Layout,
        until: Until<'_>,
        scratch: &mut Scratch,
        work: &mut u64,
    ) -> Ending {
        let mut next_look = *work;
        loop {
            let is_settled = self.queue.is_empty();
            if let Some(next) =
                self.intake.admit(layout, is_settled, &self.gaps, &self.base_costs, &mut self.board)
            {
                self.queue.push_front(next);
                self.headway = Headway::new(self.queue.len() + self.intake.len());
            }
            let Some(&meeting) = self.queue.front() else { return Ending::Solved };
            let Headway { shortest, repairs, .. } = self.headway;
            if until.patience.is_some_and(|patience| repairs > patience * (shortest as u64 + 3)) {
                return Ending::Stalled;
            }
            if *work >= next_look {
                next_look = until.work.min(*work + QUANTUM);
                if *work >= until.work || until.stop.should_stop() {
                    return Ending::Paused;
                }
            }
            let before = *work;
            self.queue.pop_front();
            self.is_queued[meeting as usize] = false;
            self.repair(layout, meeting as usize, scratch, work);
            if self.is_starting() {
                continue;
            }
            self.headway.note(self.queue.len());

            self.work_since_adapting += *work - before;
            if self.work_since_adapting >= BASE_COST_INTERVAL * self.size {
                self.work_since_adapting = 0;
                self.base_costs.adapt(layout, &self.board.table, &self.fewest, work);
            }
            if self.evictions >= HISTORY_HALF_LIFE * self.size {
                self.evictions = 0;
                self.board.halve_history(work);
            }
        }
    }

    /// Ends every overlong wait of one meeting.
    fn repair(&mut self, layout: &Layout, meeting: usize, scratch: &mut Scratch, work: &mut u64) {
        let (period, gap) = (self.board.table.period, self.gaps[meeting]);
        *work += 40 + self.board.table.days[meeting].len() as u64 / 2;
        self.board.promote(layout, meeting, work);
        let mut from = 0;
        loop {
            let days = &self.board.table.days[meeting];
            let count = days.len();
            if count == 0 {
                return self.reroute(layout, meeting, None, scratch, work);
            }
            let late =
                match days[from.min(count)..].windows(2).position(|two| two[1] - two[0] > gap) {
                    Some(place) => from + place,
                    None if days[0] + period - days[count - 1] > gap => count - 1,
                    None => return,
                };
            let reach = (RIP_UP_REACH / self.rng.f32().max(1e-6)) as usize;
            if 2 * reach + 2 > count {
                return self.reroute(layout, meeting, None, scratch, work);
            }
            let first = (late + count - reach) % count + 1;
            self.reroute(layout, meeting, Some(first..first + 2 * reach), scratch, work);
            // A span that crosses the end of the period shifts the positions before it.
            from = if late < reach || late + reach + 1 >= count { 0 } else { late - reach };
        }
    }

    /// Replaces the occurrences at some positions, which may run on past the last, or all of them.
    fn reroute(
        &mut self,
        layout: &Layout,
        meeting: usize,
        positions: Option<Range<usize>>,
        scratch: &mut Scratch,
        work: &mut u64,
    ) {
        let period = self.board.table.period;
        let mut days = std::mem::take(&mut self.board.table.days[meeting]);
        let count = days.len();
        let Range { start, end } = positions.clone().unwrap_or(0..count);
        let (inner, wrapped) = (start..end.min(count), end.saturating_sub(count));
        for &day in days[inner.clone()].iter().chain(&days[..wrapped]) {
            self.board.release(layout, meeting, day);
        }

        let mut router = Router {
            layout,
            board: &mut self.board,
            meeting,
            gap: self.gaps[meeting] as usize,
            base_cost: self.base_costs.of(layout.members(meeting)),
            tolerated: self.rng.bool().into(),
            rng: &mut self.rng,
            scratch,
            work,
        };
        if positions.is_some() {
            let (before, after) = (days[start - 1], days[end % count]);
            router.span(before as usize, ((after + period - before) % period) as usize);
        } else {
            router.cycle();
        }

        let route = &mut scratch.route;
        let split = route.partition_point(|&day| day < period);
        for day in &mut route[split..] {
            *day -= period;
        }
        days.splice(inner, route[..split].iter().copied());
        days.splice(..wrapped, route[split..].iter().copied());
        self.claim(layout, meeting, route, work);
        *work += count as u64 / 8;
        self.board.table.days[meeting] = days;
    }

    /// Books `days` for the meeting, evicting others where a day is full.
    fn claim(&mut self, layout: &Layout, meeting: usize, days: &[u32], work: &mut u64) {
        let members = layout.members(meeting);
        *work += 12 * (members.len() * days.len()) as u64;
        for &day in days {
            for member in members.iter().map(|&member| member as usize) {
                let Some(victim) = self.board.victim(layout, member, day, &mut self.rng) else {
                    continue;
                };
                self.board.evict(layout, victim, day);
                self.board.add_history(member, day);
                if !std::mem::replace(&mut self.is_queued[victim], true) {
                    self.queue.push_back(victim as u32);
                }
                self.evictions += 1;
                *work += 57 + 3 * u64::from(layout.places(member)[0]).min(1_000);
            }
            self.board.book(layout, meeting, day);
        }
    }
}

impl Headway {
    fn new(overdue: usize) -> Self {
        Self { shortest: overdue, milestone: overdue, repairs: 0 }
    }

    fn note(&mut self, overdue: usize) {
        self.repairs += 1;
        if 5 * overdue < 4 * self.milestone {
            (self.milestone, self.repairs) = (overdue, 0);
        }
        self.shortest = self.shortest.min(overdue);
    }
}

#[cfg(test)]
mod tests {
    use poly_core::families::mixed_team;
    use poly_core::stop::Never;
    use poly_core::{Dps, Gap, Team};

    use super::*;

    fn negotiate(team: &Team<Gap>, period: u32) -> (Ending, Timetable) {
        let gaps = team.weights().iter().map(|gap| period.min(gap.get() as u32)).collect();
        let table = Timetable::empty(period, team.meeting_count());
        let mut negotiation = Negotiation::new(team.layout(), table, gaps, 0);
        if team.meeting_count().is_multiple_of(2) {
            negotiation.start_carefully(team.layout());
        }
        let until = Until { work: 50_000_000, patience: Some(100), stop: &Never };
        (
            negotiation.run(team.layout(), until, &mut Scratch::new(), &mut 0),
            negotiation.into_table(),
        )
    }

    #[test]
    fn a_full_period_is_solved_and_an_overfull_one_stalls() {
        let dps = Dps::pinwheel([3, 4, 5, 8].map(|gap| Gap::new(gap).unwrap()));
        assert_eq!(negotiate(dps.team(), 7).0, Ending::Stalled);
        let dps = Dps::pinwheel([2, 4, 8, 16, 16].map(|gap| Gap::new(gap).unwrap()));
        assert_eq!(negotiate(dps.team(), 16).0, Ending::Solved);
    }

    #[test]
    fn every_solved_timetable_passes_the_checker() {
        let mut solved = 0;
        for seed in 0..600 {
            // Long gaps take the banded routes.
            let (longest, weeks) = if seed % 2 == 0 { (9, 12) } else { (400, 500) };
            let team = mixed_team(8, Gap::new(longest).unwrap(), seed).unwrap();
            if team.meetings().any(|one| team.demand(&[one.id()]).is_none()) {
                continue;
            }
            if let (Ending::Solved, table) = negotiate(&team, weeks * team.week() as u32) {
                assert_eq!(team.check_gaps(&table.into_schedule().unwrap()), Ok(()), "seed {seed}");
                solved += 1;
            }
        }
        assert!(solved > 300, "{solved}");
    }
}
