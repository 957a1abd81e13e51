//! Shares time between searches of the whole instance and of its most crowded parts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;
use poly_core::{Certificate, Dps, Gap, MeetingId, Recurrence, Schedule, Stop, Team};

use crate::argument::Refutation;
use crate::easing::easings;
use crate::sat_steps::{self, SatStep};
use crate::search::Search;
use crate::verdict::{Outcome, checked};
use crate::waste::{self, Standing, Waste};
use crate::{Decision, Limits, Proved, QUANTUM, crowding, leftover, overload, parts};

/// A part grows to the meetings of at most this many people.
const MAX_CENTRES: usize = 6;
/// A part's search keeps this many of its smallest gaps.
const MAX_SEARCHED: usize = 32;
/// Up to this product of a person's gaps, the search is likelier to refute them than waste is.
const SEARCHABLE_STATES: f64 = 1e15;
/// Among up to this many meetings of a person, a long gap may be starved outright, and a search may succeed.
const FEW: usize = 16;

/// Decides whether the gaps of `team` can be kept, by every method of this crate.
///
/// Exponential at worst, and held to `limits`.
pub fn decide(team: &Team<Gap>, limits: &Limits, stop: &dyn Stop) -> Decision {
    Prover::for_team(team.clone(), limits).advance(limits.work, stop)
}

/// As [`decide`], with a proof that `poly-check` replays, trimmed to what its conclusion needs.
///
/// The record is kept besides the memory of `limits`, and can take a few times as much.
pub fn prove(team: &Team<Gap>, limits: &Limits, stop: &dyn Stop) -> Proved {
    let mut prover = Prover::with_purpose(team.clone(), limits, Purpose::Proof);
    let refutation = match prover.advance(limits.work, stop) {
        Decision::Feasible(schedule) => return Proved::Feasible(schedule),
        Decision::Infeasible(Certificate::Overload(bottleneck)) => {
            Some(overload::refutation(team, &bottleneck))
        }
        Decision::Infeasible(_) => prover.refutation,
        Decision::Unknown => return Proved::Unknown,
    };
    let proof = refutation.and_then(|refutation| refutation.into_proof(team));
    Proved::Infeasible(proof.expect("every method records its refutation"))
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Decision,
    /// Refutations are recorded.
    Proof,
    /// One heat of a ladder, which counts waste for all heats at once.
    Rung,
}

enum Task {
    /// Forms the part around the `rank`th busiest person, with this many centres.
    Open { rank: usize, centres: usize },
    /// Searches the states of these meetings.
    Search { meetings: Vec<usize>, part: Part, search: Option<Box<Search>> },
    /// Follows `count` meetings of a part, and asks what they leave for the rest.
    Leftover { meetings: Vec<usize>, count: usize },
    /// Counts the days that one member's meetings waste.
    Waste { meetings: Vec<usize>, gaps: Vec<u64>, waste: Box<Waste> },
    /// Hands the whole instance to the SAT solver.
    Sat(SatStep),
}

/// What a search runs on, which decides what its schedule is good for.
enum Part {
    /// A whole component.
    Whole,
    /// Some of one.
    Crowded,
    /// The last of these easier versions of one person's gaps, then the one before it.
    Eased(Vec<Vec<Gap>>),
}

impl Task {
    /// What its work counts for, in sixty-fourths. Following one more meeting costs several times as
    /// much as the last did. Counting waste soon ends by itself if it is hopeless.
    fn weight(&self) -> u64 {
        match self {
            Self::Leftover { .. } => 384,
            Self::Search { part: Part::Eased(_), .. } => 32,
            Self::Waste { .. } => 16,
            Self::Sat(step) if step.is_the_best_hope() => 1,
            _ => 64,
        }
    }

    /// The memory that it holds between its steps.
    fn bytes(&self) -> usize {
        match self {
            Self::Search { search: Some(search), .. } => search.bytes(),
            Self::Waste { waste, .. } => waste.bytes(),
            _ => 0,
        }
    }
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
    purpose: Purpose,
    decision: Decision,
    refutation: Option<Refutation>,
}

impl Prover {
    /// The same as `Prover::for_team`.
    #[deprecated = "use `Prover::for_team`, which takes a polycule too"]
    pub fn new(dps: Dps, limits: &Limits) -> Self {
        Self::for_team(dps.into(), limits)
    }

    /// Prepares the attempt in O(m log m) time. Only the memory of `limits` applies.
    pub fn for_team(team: Team<Gap>, limits: &Limits) -> Self {
        Self::with_purpose(team, limits, Purpose::Decision)
    }

    pub(crate) fn with_purpose(team: Team<Gap>, limits: &Limits, purpose: Purpose) -> Self {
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
            purpose,
            refutation: None,
        };
        prover.add(Task::Open { rank: 0, centres: 1 }, 1, 0);
        for meetings in components {
            if !Search::fits(meetings.len(), week, limits.memory) {
                continue;
            }
            let handicap = 1 + (meetings.len() as u64 / 20).pow(2).min(1_000);
            prover.add(
                Task::Search { meetings, part: Part::Whole, search: None },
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
            let Some(Job { mut task, handicap }) = self.jobs[index].take() else { continue };
            let before = self.spent;
            self.used_memory -= task.bytes();
            match self.run(&mut task, handicap, clock, end - before, stop) {
                Outcome::Running if self.used_memory + task.bytes() <= self.memory => {
                    self.used_memory += task.bytes();
                    let charge =
                        (self.spent - before).saturating_mul(handicap * task.weight()) / 64;
                    self.jobs[index] = Some(Job { task, handicap });
                    self.queue.push(Reverse((clock.saturating_add(charge), index)));
                }
                Outcome::Feasible(schedule) => match &task {
                    Task::Search { meetings, part: Part::Whole, .. } => {
                        self.record(meetings, &schedule)
                    }
                    Task::Sat(_) => self.decision = Decision::Feasible(schedule),
                    _ => {}
                },
                Outcome::Infeasible(refutation) => self.refute(refutation),
                Outcome::Running | Outcome::GaveUp => {}
            }
        }
        self.decision.clone()
    }

    fn add(&mut self, task: Task, handicap: u64, clock: u64) {
        self.queue.push(Reverse((clock, self.jobs.len())));
        self.jobs.push(Some(Job { task, handicap }));
    }

    /// Runs one step of a task. A refutation has the numbers of the whole instance.
    fn run(
        &mut self,
        task: &mut Task,
        handicap: u64,
        clock: u64,
        available: u64,
        stop: &dyn Stop,
    ) -> Outcome {
        let is_recording = self.purpose == Purpose::Proof;
        let within = |outcome: Outcome, meetings: &[usize]| match outcome {
            Outcome::Infeasible(refutation) => Outcome::Infeasible(refutation.within(meetings)),
            other => other,
        };
        match task {
            Task::Open { rank, centres } => {
                self.open(*rank, *centres, handicap, clock);
                Outcome::GaveUp
            }
            Task::Sat(step) => match &self.plain {
                Some(dps) => step.run(dps, available, is_recording, stop, &mut self.spent),
                None => Outcome::GaveUp,
            },
            Task::Search { meetings, part, search } => {
                let eased = match part {
                    Part::Eased(versions) if versions.is_empty() => return Outcome::GaveUp,
                    Part::Eased(versions) => versions.last(),
                    Part::Whole | Part::Crowded => None,
                };
                let running = search.get_or_insert_with(|| {
                    self.spent += 1_000 * meetings.len() as u64;
                    let mut team = parts::part(&self.team, meetings);
                    if let Some(gaps) = eased {
                        team = team.map_weights(|one| gaps[one.id().index()]);
                    }
                    Box::new(Search::new(team, is_recording))
                });
                match (running.advance(QUANTUM, &mut self.spent), part) {
                    (Outcome::Infeasible(refutation), Part::Eased(versions)) => {
                        let gaps = &versions[versions.len() - 1];
                        Outcome::Infeasible(refutation.eased(gaps).within(meetings))
                    }
                    (Outcome::Feasible(_), Part::Eased(versions)) => {
                        versions.pop();
                        *search = None;
                        Outcome::Running
                    }
                    (outcome, _) => within(outcome, meetings),
                }
            }
            Task::Leftover { meetings, count } => {
                let part = parts::part(&self.team, meetings);
                self.spent += 300 * meetings.len() as u64;
                let max_arcs = (self.memory / 128).min(4 << 20);
                match leftover::examine(
                    &part,
                    *count,
                    max_arcs,
                    is_recording,
                    stop,
                    &mut self.spent,
                ) {
                    // An interrupted step says nothing, so it stays to be run again.
                    Outcome::GaveUp if stop.should_stop() => Outcome::Running,
                    Outcome::Running => {
                        *count += 1;
                        if *count < meetings.len() { Outcome::Running } else { Outcome::GaveUp }
                    }
                    other => within(other, meetings),
                }
            }
            Task::Waste { meetings, gaps, waste } => {
                self.spent += 10 * gaps.len() as u64;
                match waste.standing(gaps) {
                    Standing::Wants(group) => {
                        waste.advance(group, QUANTUM, &mut self.spent);
                        Outcome::Running
                    }
                    Standing::Refuted(sizes) => Outcome::Infeasible(waste.refutation(
                        meetings,
                        gaps,
                        &sizes,
                        self.team.layout().week(),
                    )),
                    Standing::Hopeless => Outcome::GaveUp,
                }
            }
        }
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
        let is_wasteful =
            centres == 1 && waste::is_promising(self.team.layout(), seed, self.density[seed]);
        if is_wasteful && self.purpose != Purpose::Rung {
            let (meetings, gaps) = waste::diary(&self.team, seed);
            let states: f64 = gaps.iter().map(|&gap| gap as f64).product();
            let waste = Box::new(Waste::new(self.memory, self.purpose == Purpose::Proof));
            let share = if states < SEARCHABLE_STATES { 128 } else { 1 };
            self.add(Task::Waste { meetings, gaps, waste }, share * handicap, clock);
        }
        if is_wasteful && meetings.len() <= FEW {
            let gaps: Vec<Gap> = meetings.iter().map(|&one| self.team.weights()[one]).collect();
            let (meetings, part) = (meetings.clone(), Part::Eased(easings(&gaps)));
            // Most searches of so few meetings are over before that.
            self.add(Task::Search { meetings, part, search: None }, handicap, clock + 8 * QUANTUM);
        }
        // On a star, waste shows at far less cost nearly all that leftover days can. The exception is
        // a few short gaps that leave no day at all for a long one.
        let is_long = |&meeting: &usize| self.team.weights()[meeting].get() > 255;
        let may_starve = meetings.len() <= FEW && meetings.iter().any(is_long);
        let share = if is_wasteful && self.plain.is_some() && !may_starve { 48 } else { 1 };
        self.add(Task::Leftover { meetings: meetings.clone(), count: 1 }, share * handicap, clock);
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
                Task::Search { meetings, part: Part::Crowded, search: None },
                handicap,
                clock + QUANTUM / 4,
            );
        }
    }

    fn refute(&mut self, refutation: Refutation) {
        let mut ids: Vec<MeetingId> =
            refutation.meetings.iter().copied().map(MeetingId::new).collect();
        ids.sort_unstable();
        self.decision = Decision::Infeasible(Certificate::Search(ids));
        self.refutation = Some(refutation);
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
