//! The SAT encodings as steps of a [`Prover`](crate::Prover). varisat cannot be paused, so each
//! step is a whole run with a limit, and the next one gets more.

use poly_core::{Dps, Stop};

use crate::argument::Refutation;
use crate::sat::{OffsetEncoding, SatError, SatOptions, schedule_with_period};
use crate::verdict::Outcome;
use crate::{QUANTUM, Verdict};

/// varisat's work is counted in bytes of proof; one takes about this many of our units.
const PER_BYTE: u64 = 100;
/// A large offset encoding writes bytes faster, and takes so long to build that few runs are better.
/// These are its units for a byte, and the factor from one run's limit to the next.
const LARGE: (u64, u64) = (40, 8);
/// Beyond this many relationships the state-space search stands little chance against offsets.
const SEARCHABLE: usize = 64;
/// The fixed-period model is tried up to this many relationships times days.
const MAX_CELLS: u64 = 100_000;

pub(crate) enum SatStep {
    Offsets { work: u64, is_large: bool },
    Period { from: u64, work: u64 },
}

/// The steps that apply, each with its handicap and the handicapped work to do before it.
pub(crate) fn first(dps: &Dps) -> Vec<(SatStep, u64, u64)> {
    let size = dps.relationship_count() as u64;
    let from = dps.max_degree() as u64;
    // On a small instance the state-space search is the better way to find a schedule.
    let handicap = match dps.relationship_count() {
        0..=16 => 32,
        17..=SEARCHABLE => 8,
        _ => 1,
    };
    let mut steps = vec![(
        SatStep::Period { from, work: 4 * QUANTUM },
        handicap,
        8 * handicap * QUANTUM + 2_000 * size * from,
    )];
    if OffsetEncoding::new(dps).is_ok() {
        let (work, is_large) = (4 * QUANTUM + 20_000 * size, dps.relationship_count() > SEARCHABLE);
        steps.push((SatStep::Offsets { work, is_large }, 1, 4 * QUANTUM));
    }
    steps
}

impl SatStep {
    /// Whether this is the only method that is likely to decide the whole instance.
    pub(crate) fn is_the_best_hope(&self) -> bool {
        matches!(self, Self::Offsets { is_large: true, .. })
    }

    /// Runs the step, and turns it into the next. `available` is the work that the caller would
    /// spend in one go.
    pub(crate) fn run(
        &mut self,
        dps: &Dps,
        available: u64,
        is_recording: bool,
        stop: &dyn Stop,
        spent: &mut u64,
    ) -> Outcome {
        let size = dps.relationship_count();
        match self {
            Self::Offsets { work, is_large } => {
                if *is_large {
                    *work = (available / 2).max(*work);
                }
                let (per_byte, growth) = if *is_large { LARGE } else { (PER_BYTE, 4) };
                let options = SatOptions::default().work_limit(*work / per_byte);
                let Ok(encoding) = OffsetEncoding::new(dps) else { return Outcome::GaveUp };
                match encoding.run(options, is_recording, stop) {
                    Ok((Verdict::Feasible(schedule), _)) => Outcome::Feasible(schedule),
                    Ok((Verdict::Infeasible, argument)) => {
                        Outcome::Infeasible(Refutation { meetings: (0..size).collect(), argument })
                    }
                    Ok((Verdict::Unknown, _)) => {
                        *spent = spent.saturating_add(*work);
                        *work = work.saturating_mul(growth);
                        Outcome::Running
                    }
                    Err(error @ SatError::Rejected) => panic!("internal error: {error}"),
                    Err(_) => Outcome::GaveUp,
                }
            }
            Self::Period { from, work } => {
                let mut periods = (*from).max(1)..=MAX_CELLS / size.max(1) as u64;
                let Some(period) = periods.find(|&period| has_room(dps, period, spent)) else {
                    return Outcome::GaveUp;
                };
                *spent += *work + 2_000 * size as u64 * period;
                let found = schedule_with_period(dps, period, Some(*work / PER_BYTE), stop);
                (*from, *work) = (period + 1 + period / 16, *work + *work / 4);
                found.map_or(Outcome::Running, Outcome::Feasible)
            }
        }
    }
}

/// Whether everybody's fewest meetings fit in `period` days.
fn has_room(dps: &Dps, period: u64, spent: &mut u64) -> bool {
    *spent += 20 * dps.relationship_count() as u64;
    let meetings = |person| {
        dps.relationships_of(person).map(|one| period.div_ceil(one.weight().get())).sum::<u64>()
    };
    dps.people().all(|person| meetings(person) <= period)
}
