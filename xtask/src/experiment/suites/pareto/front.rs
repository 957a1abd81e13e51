//! The border between feasible and infeasible pinwheels, found from both sides at once.
//!
//! Longer gaps are never harder. So the instances that no known schedule serves lie below a few
//! maximal *corners*. A corner is either refuted, which settles all below it, or gives a new
//! schedule, which replaces it by lower corners. When all are refuted, the schedules are complete.
//! A corner may have endless gaps, so no cap on gaps is assumed.

use anyhow::{Result, bail};
use poly_core::stop::Never;
use poly_core::{Dps, Gap, Schedule};
use poly_exact::team::search;
use poly_exact::{Limits, Proved, Verdict};

/// A gap of any finite length: a proof holds however long it is.
pub(super) const ENDLESS: u64 = u64::MAX;
/// What an endless gap is tried as first, and the work for that try.
const LONG: u64 = 120;
const GLANCE: u64 = 3_000_000;
/// The work for one corner.
const PATIENCE: u64 = 60_000_000_000;

/// Ascending gaps, and a checked schedule that keeps them.
pub(super) struct Witness {
    pub(super) gaps: Vec<u64>,
    pub(super) schedule: Schedule,
}

/// What is known of the ascending instances between two.
#[derive(Default)]
pub(super) struct Front {
    /// Every feasible instance is at least one of these, unless some corner is undecided.
    pub(super) feasible: Vec<Witness>,
    /// Each has a proof that `poly-check` has replayed.
    pub(super) refuted: Vec<Vec<u64>>,
    pub(super) undecided: Vec<Vec<u64>>,
    pub(super) proof_bytes: usize,
    /// The instances that a glance found no schedule for.
    unpromising: Vec<Vec<u64>>,
}

pub(super) fn is_at_most(low: &[u64], high: &[u64]) -> bool {
    low.iter().zip(high).all(|(low, high)| low <= high)
}

pub(super) fn pinwheel(gaps: &[u64]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap_or(Gap::DAILY)))
}

/// The greatest ascending instance below `corner` whose gap at `place` is at most `gap`.
fn lowered(corner: &[u64], place: usize, gap: u64) -> Vec<u64> {
    corner
        .iter()
        .enumerate()
        .map(|(index, &own)| if index <= place { own.min(gap) } else { own })
        .collect()
}

impl Witness {
    /// With the waits that the schedule really has, which may be shorter than were asked for.
    fn new(schedule: &Schedule) -> Result<Self> {
        let mut recurrences = schedule.recurrences().to_vec();
        recurrences.sort_by_key(|one| one.recurrence_time());
        let gaps = recurrences.iter().map(|one| one.recurrence_time().get()).collect();
        Ok(Self { gaps, schedule: Schedule::new(recurrences)? })
    }
}

impl Front {
    /// Settles the instances that are at least `floor` and at most `ceiling`.
    pub(super) fn explore(floor: &[u64], ceiling: Vec<u64>) -> Result<Self> {
        let (mut front, mut corners) = (Self::default(), vec![ceiling]);
        while let Some(corner) = corners.pop() {
            let Some(schedule) = front.settle(&corner)? else { continue };
            let witness = front.tightened(Witness::new(&schedule)?)?;
            let mut served = vec![corner];
            served.extend(corners.extract_if(.., |other| is_at_most(&witness.gaps, other)));
            let mut lower: Vec<Vec<u64>> = Vec::new();
            for (place, gap) in witness.gaps.iter().enumerate() {
                lower.extend(served.iter().map(|corner| lowered(corner, place, gap - 1)));
            }
            // From the greatest down, so that a corner follows every one that is above it.
            lower.sort_unstable();
            for new in lower.into_iter().rev().filter(|new| is_at_most(floor, new)) {
                let mut known = corners.iter().chain(&front.refuted).chain(&front.undecided);
                if !known.any(|old| is_at_most(&new, old)) {
                    corners.push(new);
                }
            }
            front.feasible.retain(|old| !is_at_most(&witness.gaps, &old.gaps));
            front.feasible.push(witness);
        }
        Ok(front)
    }

    /// A schedule for a corner. If there is none, files it as refuted or undecided.
    fn settle(&mut self, corner: &[u64]) -> Result<Option<Schedule>> {
        let shortened: Vec<u64> = corner.iter().map(|&gap| gap.min(LONG)).collect();
        if let Some(schedule) = self.glance(&shortened) {
            return Ok(Some(schedule));
        }
        let dps = pinwheel(corner);
        match poly_exact::team::prove(dps.team(), &Limits::default().work(PATIENCE), &Never) {
            Proved::Feasible(schedule) => return Ok(Some(schedule)),
            Proved::Infeasible(proof) => {
                if let Err(error) = poly_check::replay(dps.team(), proof.as_bytes(), &Never) {
                    bail!("the refutation of {corner:?} does not replay: {error}");
                }
                self.proof_bytes += proof.len();
                self.refuted.push(corner.to_vec());
            }
            _ => self.undecided.push(corner.to_vec()),
        }
        Ok(None)
    }

    /// Shortens each gap for as long as a schedule is easy to find. That only saves corners.
    fn tightened(&mut self, mut witness: Witness) -> Result<Witness> {
        for place in (0..witness.gaps.len()).rev() {
            while witness.gaps[place] > 1 {
                let mut gaps = witness.gaps.clone();
                gaps[place] -= 1;
                gaps.sort_unstable();
                let Some(schedule) = self.glance(&gaps) else { break };
                witness = Witness::new(&schedule)?;
            }
        }
        Ok(witness)
    }

    fn glance(&mut self, gaps: &[u64]) -> Option<Schedule> {
        let density: f64 = gaps.iter().map(|&gap| 1.0 / gap as f64).sum();
        let mut known = self.refuted.iter().chain(&self.unpromising);
        if density > 1.000_001 || known.any(|other| is_at_most(gaps, other)) {
            return None;
        }
        if let Verdict::Feasible(schedule) =
            search(&pinwheel(gaps), &Limits::default().work(GLANCE), &Never)
        {
            return Some(schedule);
        }
        self.unpromising.retain(|other| !is_at_most(other, gaps));
        self.unpromising.push(gaps.to_vec());
        None
    }
}

/// Floors and ceilings that together hold every ascending instance of this many tasks: one for each
/// two shortest gaps, where the last of either is open above.
pub(super) fn regions(tasks: usize) -> Vec<(Vec<u64>, Vec<u64>)> {
    if tasks <= 5 {
        return vec![(vec![1; tasks], vec![ENDLESS; tasks])];
    }
    let (last_first, last_second) = (tasks as u64, 2 * tasks as u64 - 2);
    let mut regions = Vec::new();
    for first in 1..=last_first {
        for second in first..=last_second {
            let (mut floor, mut ceiling) = (vec![second; tasks], vec![ENDLESS; tasks]);
            floor[0] = first;
            if second < last_second {
                ceiling[1] = second;
            }
            ceiling[0] = if first < last_first { first } else { ceiling[1] };
            regions.push((floor, ceiling));
        }
    }
    regions
}
