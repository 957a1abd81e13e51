//! Chooses a day's matching so that it escapes every dead end known for that day.

use super::Days;
use crate::graph::Graph;

/// The edges of which one must meet today to escape a dead end, most urgent first.
pub(super) type Clause = Vec<u32>;

/// The search for a matching ran out of work.
pub(super) struct Interrupted;

/// Beyond this wait a pair counts as urgent whatever its gap, which keeps cycles short.
const PATIENCE: Days = 64;

/// Lower is more urgent: the share of its gap that the pair would waste by meeting today.
pub(super) fn slack(gap: Days, left: Days) -> i32 {
    let patience: i32 = gap.min(PATIENCE).into();
    let waited: i32 = i32::from(gap - left) + 1;
    if left == 1 { i32::MIN } else { (patience - waited) * 4096 / patience }
}

pub(super) struct Moves {
    ends: Vec<[usize; 2]>,
    busy: Vec<bool>,
    taken: Vec<bool>,
    banned: Vec<bool>,
    /// The matching found last.
    pub(super) chosen: Vec<u32>,
}

impl Moves {
    pub(super) fn new(graph: &Graph) -> Self {
        let none = vec![false; graph.ends.len()];
        Self {
            ends: graph.ends.clone(),
            busy: vec![false; graph.edges_at.len()],
            taken: none.clone(),
            banned: none,
            chosen: Vec::new(),
        }
    }

    /// Whether a matching meets every clause. If so, it is left in `chosen`.
    pub(super) fn satisfy(
        &mut self,
        clauses: &[&Clause],
        work: &mut u64,
        until: u64,
    ) -> Result<bool, Interrupted> {
        while let Some(edge) = self.chosen.pop() {
            self.mark(edge, false);
        }
        // Each level holds the edges left to try, and those tried and banned.
        let mut levels: Vec<(Vec<u32>, usize)> = Vec::new();
        let outcome = 'search: loop {
            if *work > until {
                break Err(Interrupted);
            }
            let Some(clause) = self.tightest(clauses, work) else { break Ok(true) };
            levels.push((clause.iter().copied().filter(|&edge| self.is_open(edge)).collect(), 0));
            loop {
                let Some((options, tried)) = levels.last_mut() else { break 'search Ok(false) };
                if *tried > 0
                    && let Some(edge) = self.chosen.pop()
                {
                    self.mark(edge, false);
                    self.banned[edge as usize] = true;
                }
                if let Some(&edge) = options.get(*tried) {
                    *tried += 1;
                    self.take(edge);
                    break;
                }
                options.iter().for_each(|&edge| self.banned[edge as usize] = false);
                levels.pop();
            }
        };
        levels
            .iter()
            .flat_map(|level| &level.0)
            .for_each(|&edge| self.banned[edge as usize] = false);
        outcome
    }

    /// Adds edges in this order while they fit. An extra meeting never hurts.
    pub(super) fn extend(&mut self, order: &[u32]) {
        for &edge in order {
            if self.is_open(edge) {
                self.take(edge);
            }
        }
    }

    /// The unmet clause with the fewest open edges.
    fn tightest<'a>(&self, clauses: &[&'a Clause], work: &mut u64) -> Option<&'a Clause> {
        *work += 30 + clauses.iter().map(|clause| 2 * clause.len() as u64).sum::<u64>();
        let unmet = clauses
            .iter()
            .copied()
            .filter(|clause| !clause.iter().any(|&edge| self.taken[edge as usize]));
        unmet.min_by_key(|clause| clause.iter().filter(|&&edge| self.is_open(edge)).count())
    }

    fn is_open(&self, edge: u32) -> bool {
        let [a, b] = self.ends[edge as usize];
        !(self.busy[a] | self.busy[b] | self.banned[edge as usize])
    }

    fn take(&mut self, edge: u32) {
        self.mark(edge, true);
        self.chosen.push(edge);
    }

    fn mark(&mut self, edge: u32, on: bool) {
        self.taken[edge as usize] = on;
        self.ends[edge as usize].iter().for_each(|&person| self.busy[person] = on);
    }
}
