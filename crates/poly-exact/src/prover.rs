//! Shares time between searches of the whole instance and of its most crowded parts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;
use poly_core::{
    Bottleneck, Certificate, Dps, Rational, Recurrence, RelationshipId, Schedule, Stop,
};

use crate::graph::Graph;
use crate::leftover::{self, Finding};
use crate::parts;
use crate::sat_steps::{self, SatStep};
use crate::search::{Search, Step};
use crate::{Decision, Limits, QUANTUM, Verdict};

/// A part grows to the relationships of at most this many people.
const MAX_CENTRES: usize = 6;
/// A part's search keeps this many of its smallest gaps.
const MAX_SEARCHED: usize = 32;

/// Decides whether the gaps of `dps` can be kept, by every method of this crate.
///
/// Exponential at worst, and held to `limits`.
pub fn decide(dps: &Dps, limits: &Limits, stop: &dyn Stop) -> Decision {
    Prover::new(dps.clone(), limits).advance(limits.work, stop)
}

enum Task {
    /// Forms the part around the `rank`th busiest person, with this many centres.
    Open { rank: usize, centres: usize },
    /// Searches these edges, which may be a whole component.
    Search { edges: Vec<usize>, whole: bool, search: Option<Box<Search>> },
    /// Follows `count` edges of a part, and asks what they leave for the rest.
    Leftover { edges: Vec<usize>, count: usize },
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
/// It runs the state-space [`search`](crate::search()) on each component and the SAT
/// encodings on the whole, and tries to refute small parts: a busy person's relationships, then
/// those of their closest partners too. Its results depend only on the instance and on the work given.
pub struct Prover {
    dps: Dps,
    graph: Graph,
    /// People from the highest local density down.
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
        let graph = Graph::new(&dps);
        let density: Vec<f64> =
            (0..dps.person_count()).map(|person| graph.density(person)).collect();
        let mut ranked: Vec<usize> =
            (0..density.len()).filter(|&person| graph.edges_at[person].len() > 1).collect();
        ranked.sort_by(|&a, &b| density[b].total_cmp(&density[a]));
        let overloaded = dps.busiest().filter(|&person| dps.local_density(person) > Rational::ONE);
        let components = graph.components();
        let mut prover = Self {
            found: vec![None; dps.relationship_count()],
            unsolved: components.len(),
            spent: 300 * dps.relationship_count() as u64,
            decision: overloaded.map_or(Decision::Unknown, |person| {
                Decision::Infeasible(Certificate::Overload(Bottleneck::Person(person)))
            }),
            dps,
            graph,
            ranked,
            density,
            jobs: Vec::new(),
            queue: BinaryHeap::new(),
            opened: HashSet::default(),
            memory: limits.memory,
            used_memory: 0,
        };
        prover.add(Task::Open { rank: 0, centres: 1 }, 1, 0);
        for edges in components.into_iter().filter(|edges| Search::fits(edges.len(), limits.memory))
        {
            let handicap = 1 + (edges.len() as u64 / 20).pow(2).min(1_000);
            prover.add(
                Task::Search { edges, whole: true, search: None },
                handicap,
                handicap * QUANTUM,
            );
        }
        for (step, handicap, clock) in sat_steps::first(&prover.dps) {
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
                // Following one more edge costs several times as much as the last did.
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
            Task::Sat(step) => match step.run(&self.dps, available, stop, &mut self.spent) {
                (Verdict::Feasible(schedule), _) => self.decision = Decision::Feasible(schedule),
                (Verdict::Infeasible, _) => self.refute((0..self.found.len()).collect()),
                (Verdict::Unknown, next) => return next.map(Task::Sat),
            },
            Task::Search { edges, whole, search } => {
                self.used_memory -= search.as_ref().map_or(0, |search| search.bytes());
                let mut search = search.unwrap_or_else(|| {
                    self.spent += 1_000 * edges.len() as u64;
                    Box::new(Search::new(self.part(&edges)))
                });
                match search.advance(QUANTUM, &mut self.spent) {
                    Step::Running if self.used_memory + search.bytes() <= self.memory => {
                        self.used_memory += search.bytes();
                        return Some(Task::Search { edges, whole, search: Some(search) });
                    }
                    Step::Infeasible => self.refute(edges),
                    Step::Feasible(schedule) if whole => self.record(&edges, &schedule),
                    Step::Running | Step::Feasible(_) | Step::GaveUp => {}
                }
            }
            Task::Leftover { edges, count } => {
                let graph = Graph::new(&self.part(&edges));
                self.spent += 300 * edges.len() as u64;
                let max_arcs: usize = (self.memory / 128).min(4 << 20);
                match leftover::examine(&graph, count, max_arcs, stop, &mut self.spent) {
                    Finding::Conflict(inner) => {
                        self.refute(inner.into_iter().map(|edge| edges[edge]).collect())
                    }
                    // An interrupted step says nothing, so it stays to be run again.
                    _ if stop.should_stop() => return Some(Task::Leftover { edges, count }),
                    Finding::Enough if count + 1 < edges.len() => {
                        return Some(Task::Leftover { edges, count: count + 1 });
                    }
                    Finding::Enough | Finding::TooLarge => {}
                }
            }
        }
        None
    }

    fn open(&mut self, rank: usize, centres: usize, handicap: u64, clock: u64) {
        // Below a density of 1/4 everywhere there is always a schedule (Theorem 1.2).
        let Some(&seed) = self.ranked.get(rank).filter(|&&seed| self.density[seed] > 0.25) else {
            return;
        };
        if centres == 1 {
            let next = rank as u64 + 2;
            self.add(Task::Open { rank: rank + 1, centres }, next, clock + QUANTUM / 4);
        }
        let Some(mut edges) = parts::around(&self.graph, &self.density, seed, centres) else {
            return;
        };
        self.spent += 200 * edges.len() as u64;
        if centres < MAX_CENTRES {
            self.add(
                Task::Open { rank, centres: centres + 1 },
                2 * handicap,
                clock + handicap * QUANTUM / 4,
            );
        }
        if !self.opened.insert(edges.clone()) {
            return;
        }
        self.add(Task::Leftover { edges: edges.clone(), count: 1 }, handicap, clock);
        let is_inside = |person: usize| {
            self.graph.edges_at[person].iter().all(|edge| edges.binary_search(edge).is_ok())
        };
        // A small component has a search of its own already.
        if edges.len() > MAX_SEARCHED
            || !edges.iter().flat_map(|&edge| self.graph.ends[edge]).all(is_inside)
        {
            edges.sort_by_key(|&edge| self.graph.gaps[edge]);
            edges.truncate(MAX_SEARCHED);
            self.add(
                Task::Search { edges, whole: false, search: None },
                handicap,
                clock + QUANTUM / 4,
            );
        }
    }

    fn part(&self, edges: &[usize]) -> Dps {
        self.dps.part(&edges.iter().map(|&edge| RelationshipId::new(edge)).collect::<Vec<_>>())
    }

    fn refute(&mut self, mut edges: Vec<usize>) {
        edges.sort_unstable();
        self.decision = Decision::Infeasible(Certificate::Search(
            edges.into_iter().map(RelationshipId::new).collect(),
        ));
    }

    fn record(&mut self, edges: &[usize], schedule: &Schedule) {
        for (&edge, recurrence) in edges.iter().zip(schedule.recurrences()) {
            self.found[edge] = Some(recurrence.clone());
        }
        self.unsolved -= 1;
        self.conclude();
    }

    /// Joins the components' schedules, once all have one.
    fn conclude(&mut self) {
        if self.unsolved == 0 {
            self.queue.clear();
            let joined = Schedule::new(self.found.drain(..).flatten().collect()).ok();
            let checked =
                joined.filter(|schedule| poly_core::check::gaps(&self.dps, schedule).is_ok());
            self.decision = checked.map_or(Decision::Unknown, Decision::Feasible);
        }
    }
}
