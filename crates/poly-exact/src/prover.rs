//! Shares time between searches of the whole instance and of its most crowded parts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;
use poly_core::{Certificate, Dps, Gap, MeetingId, Recurrence, Schedule, Stop, Team};

use crate::leftover::{self, Finding};
use crate::sat_steps::{self, SatStep};
use crate::search::{Search, Step};
use crate::verdict::checked;
use crate::{Decision, Limits, QUANTUM, Verdict, crowding, overload, parts};

/// A part grows to the meetings of at most this many people.
const MAX_CENTRES: usize = 6;
/// A part's search keeps this many of its smallest gaps.
const MAX_SEARCHED: usize = 32;

/// Decides whether the gaps of `team` can be kept, by every method of this crate.
///
/// Exponential at worst, and held to `limits`.
pub fn decide(team: &Team<Gap>, limits: &Limits, stop: &dyn Stop) -> Decision {
    Prover::for_team(team.clone(), limits).advance(limits.work, stop)
}

enum Task {
    /// Forms the part around the `rank`th busiest person, with this many centres.
    Open { rank: usize, centres: usize },
    /// Searches these meetings, which may be a whole component.
    Search { meetings: Vec<usize>, whole: bool, search: Option<Box<Search>> },
    /// Follows `count` meetings of a part, and asks what they leave for the rest.
    Leftover { meetings: Vec<usize>, count: usize },
    /// Hands the whole instance to the SAT solver.
    Sat(SatStep),
}

struct Job {
    task: Task,
    /// Its work counts this many times, so unpromising jobs get less.
    handicap: u64,
}

/// A proof attempt that can be paused, for callers who interleave it with other work.
///
/// It runs the state-space [`search`](crate::search()) on each component and the SAT encodings on
/// the whole of a polycule, and tries to refute small parts: a busy person's meetings, then those
/// of their closest partners too. Its results depend only on the instance and on the work given.
///
/// A refutation holds however long the gaps of [`Gap::MAX`] are, so they can stand for gaps that
/// are too long to store.
pub struct Prover {
    team: Team<Gap>,
    /// The same instance, if it is a polycule. The SAT encodings assume that.
    plain: Option<Dps>,
    /// The members who can run out of places, from the highest density down.
    ranked: Vec<usize>,
    density: Vec<f64>,
    jobs: Vec<Option<Job>>,
    /// Jobs by handicapped work spent.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    opened: HashSet<Vec<usize>>,
    found: Vec<Option<Recurrence>>,
    unsolved: usize,
    memory: usize,
    used_memory: usize,
    spent: u64,
    decision: Decision,
}

impl Prover {
    /// Prepares the attempt in O(m log m) time. Only the memory of `limits` applies.
    pub fn new(dps: Dps, limits: &Limits) -> Self {
        Self::for_team(dps.into(), limits)
    }

    /// As [`new`](Self::new), for the general instance.
    pub fn for_team(team: Team<Gap>, limits: &Limits) -> Self {
        let layout = team.layout();
        let density = crowding::densities(&team);
        let mut ranked: Vec<usize> =
            (0..density.len()).filter(|&member| crowding::is_contested(layout, member)).collect();
        ranked.sort_by(|&a, &b| density[b].total_cmp(&density[a]));
        let (components, week) = (layout.components(), layout.week());
        let mut prover = Self {
            found: vec![None; team.meeting_count()],
            unsolved: components.len(),
            spent: 300 * team.meeting_count() as u64,
            decision: overload::find(&team).map_or(Decision::Unknown, |bottleneck| {
                Decision::Infeasible(Certificate::Overload(bottleneck))
            }),
            plain: Dps::from_team(&team),
            team,
            ranked,
            density,
            jobs: Vec::new(),
            queue: BinaryHeap::new(),
            opened: HashSet::default(),
            memory: limits.memory,
            used_memory: 0,
        };
        prover.add(Task::Open { rank: 0, centres: 1 }, 1, 0);
        for meetings in components {
            if !Search::fits(meetings.len(), week, limits.memory) {
                continue;
            }
            let handicap = 1 + (meetings.len() as u64 / 20).pow(2).min(1_000);
            prover.add(
                Task::Search { meetings, whole: true, search: None },
                handicap,
                handicap * QUANTUM,
            );
        }
        for (step, handicap, clock) in
            prover.plain.as_ref().map(sat_steps::first).unwrap_or_default()
        {
            prover.add(Task::Sat(step), handicap, clock);
        }
        prover.conclude();
        prover
    }

    /// The work done so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether more work is pointless: the instance is decided, or every method has given up.
    pub fn is_finished(&self) -> bool {
        self.queue.is_empty() || self.decision != Decision::Unknown
    }

    /// Works on for about `work` units. The last step may overrun.
    pub fn advance(&mut self, work: u64, stop: &dyn Stop) -> Decision {
        let end = self.spent.saturating_add(work);
        while self.spent < end && !self.is_finished() && !stop.should_stop() {
            let Some(Reverse((clock, index))) = self.queue.pop() else { break };
            let Some(Job { task, handicap }) = self.jobs[index].take() else { continue };
            let before = self.spent;
            if let Some(task) = self.run(task, handicap, clock, end - before, stop) {
                // Following one more meeting costs several times as much as the last did.
                let ahead = if matches!(task, Task::Leftover { .. }) { 6 } else { 1 };
                let charge = (self.spent - before).saturating_mul(handicap * ahead);
                self.jobs[index] = Some(Job { task, handicap });
                self.queue.push(Reverse((clock.saturating_add(charge), index)));
            }
        }
        self.decision.clone()
    }

    fn add(&mut self, task: Task, handicap: u64, clock: u64) {
        self.queue.push(Reverse((clock, self.jobs.len())));
        self.jobs.push(Some(Job { task, handicap }));
    }

    /// Runs one step of a task, and returns what is left of it.
    fn run(
        &mut self,
        task: Task,
        handicap: u64,
        clock: u64,
        available: u64,
        stop: &dyn Stop,
    ) -> Option<Task> {
        match task {
            Task::Open { rank, centres } => self.open(rank, centres, handicap, clock),
            Task::Sat(step) => {
                match step.run(self.plain.as_ref()?, available, stop, &mut self.spent) {
                    (Verdict::Feasible(schedule), _) => {
                        self.decision = Decision::Feasible(schedule)
                    }
                    (Verdict::Infeasible, _) => self.refute((0..self.found.len()).collect()),
                    (Verdict::Unknown, next) => return next.map(Task::Sat),
                }
            }
            Task::Search { meetings, whole, search } => {
                self.used_memory -= search.as_ref().map_or(0, |search| search.bytes());
                let mut search = search.unwrap_or_else(|| {
                    self.spent += 1_000 * meetings.len() as u64;
                    Box::new(Search::new(parts::part(&self.team, &meetings)))
                });
                match search.advance(QUANTUM, &mut self.spent) {
                    Step::Running if self.used_memory + search.bytes() <= self.memory => {
                        self.used_memory += search.bytes();
                        return Some(Task::Search { meetings, whole, search: Some(search) });
                    }
                    Step::Infeasible => self.refute(meetings),
                    Step::Feasible(schedule) if whole => self.record(&meetings, &schedule),
                    Step::Running | Step::Feasible(_) | Step::GaveUp => {}
                }
            }
            Task::Leftover { meetings, count } => {
                let part = parts::part(&self.team, &meetings);
                self.spent += 300 * meetings.len() as u64;
                let max_arcs = (self.memory / 128).min(4 << 20);
                match leftover::examine(&part, count, max_arcs, stop, &mut self.spent) {
                    Finding::Conflict(inner) => {
                        self.refute(inner.into_iter().map(|meeting| meetings[meeting]).collect())
                    }
                    // An interrupted step says nothing, so it stays to be run again.
                    _ if stop.should_stop() => return Some(Task::Leftover { meetings, count }),
                    Finding::Enough if count + 1 < meetings.len() => {
                        return Some(Task::Leftover { meetings, count: count + 1 });
                    }
                    Finding::Enough | Finding::TooLarge => {}
                }
            }
        }
        None
    }

    fn open(&mut self, rank: usize, centres: usize, handicap: u64, clock: u64) {
        // Below a density of 1/4 everywhere a polycule has a schedule (Theorem 1.2).
        let harmless = if self.plain.is_some() { 0.25 } else { 0.0 };
        let Some(&seed) = self.ranked.get(rank).filter(|&&seed| self.density[seed] > harmless)
        else {
            return;
        };
        if centres == 1 {
            let next = rank as u64 + 2;
            self.add(Task::Open { rank: rank + 1, centres }, next, clock + QUANTUM / 4);
        }
        let Some(mut meetings) = parts::around(&self.team, &self.density, seed, centres) else {
            return;
        };
        self.spent += 200 * meetings.len() as u64;
        if centres < MAX_CENTRES {
            self.add(
                Task::Open { rank, centres: centres + 1 },
                2 * handicap,
                clock + handicap * QUANTUM / 4,
            );
        }
        if !self.opened.insert(meetings.clone()) {
            return;
        }
        self.add(Task::Leftover { meetings: meetings.clone(), count: 1 }, handicap, clock);
        let layout = self.team.layout();
        let is_inside = |&member: &u32| {
            let own = layout.meetings_of(member as usize);
            own.iter().all(|&meeting| meetings.binary_search(&(meeting as usize)).is_ok())
        };
        // A small component has a search of its own already.
        if meetings.len() > MAX_SEARCHED
            || !meetings.iter().flat_map(|&meeting| layout.members(meeting)).all(is_inside)
        {
            meetings.sort_by_key(|&meeting| self.team.weights()[meeting]);
            meetings.truncate(MAX_SEARCHED);
            self.add(
                Task::Search { meetings, whole: false, search: None },
                handicap,
                clock + QUANTUM / 4,
            );
        }
    }

    fn refute(&mut self, mut meetings: Vec<usize>) {
        meetings.sort_unstable();
        self.decision = Decision::Infeasible(Certificate::Search(
            meetings.into_iter().map(MeetingId::new).collect(),
        ));
    }

    fn record(&mut self, meetings: &[usize], schedule: &Schedule) {
        for (&meeting, recurrence) in meetings.iter().zip(schedule.recurrences()) {
            self.found[meeting] = Some(recurrence.clone());
        }
        self.unsolved -= 1;
        self.conclude();
    }

    /// Joins the components' schedules, once all have one.
    fn conclude(&mut self) {
        if self.unsolved == 0 {
            self.queue.clear();
            // Periods that are each short can still have no common multiple below 2^64.
            if let Ok(joined) = Schedule::new(self.found.drain(..).flatten().collect()) {
                self.decision = Decision::Feasible(checked(&self.team, joined, "the components"));
            }
        }
    }
}
