//! The SAT encodings as steps of a [`Prover`](crate::Prover). varisat cannot be paused, so each
//! step is a whole run with a limit, and the next one gets more.

use poly_core::{Dps, Stop};

use crate::sat::{OffsetEncoding, SatError, SatOptions, schedule_with_period};
use crate::{QUANTUM, Verdict};

/// varisat's work is counted in bytes of proof; one takes about this many of our units.
const PER_BYTE: u64 = 100;
/// Beyond this many relationships the state-space search stands little chance against offsets.
const SEARCHABLE: usize = 64;
/// The fixed-period model is tried up to this many relationships times days.
const MAX_CELLS: u64 = 100_000;

pub(crate) enum SatStep {
    Offsets { work: u64 },
    Period { from: u64, work: u64 },
}

/// The steps that apply, each with its handicap and the handicapped work to do before it.
pub(crate) fn first(dps: &Dps) -> Vec<(SatStep, u64, u64)> {
    let size = dps.relationship_count() as u64;
    let from = dps.max_degree() as u64;
    // On a small instance the state-space search is the better way to find a schedule.
    let handicap = if size > SEARCHABLE as u64 { 1 } else { 8 };
    let mut steps = vec![(
        SatStep::Period { from, work: 4 * QUANTUM },
        handicap,
        8 * handicap * QUANTUM + 2_000 * size * from,
    )];
    if OffsetEncoding::new(dps).is_ok() {
        steps.push((SatStep::Offsets { work: 4 * QUANTUM + 20_000 * size }, 1, 4 * QUANTUM));
    }
    steps
}

impl SatStep {
    /// Returns what the step found, and the step to follow it. `available` is the work that the
    /// caller would spend in one go.
    pub(crate) fn run(
        self,
        dps: &Dps,
        available: u64,
        stop: &dyn Stop,
        spent: &mut u64,
    ) -> (Verdict, Option<Self>) {
        let size = dps.relationship_count() as u64;
        match self {
            Self::Offsets { work } => {
                let work = if dps.relationship_count() > SEARCHABLE {
                    work.max(available / 2)
                } else {
                    work
                };
                let options = SatOptions::default().work_limit(work / PER_BYTE);
                let Ok(encoding) = OffsetEncoding::new(dps) else {
                    return (Verdict::Unknown, None);
                };
                match encoding.decide(options, stop) {
                    Ok(Verdict::Unknown) => {
                        *spent = spent.saturating_add(work);
                        (Verdict::Unknown, Some(Self::Offsets { work: work.saturating_mul(4) }))
                    }
                    Ok(verdict) => (verdict, None),
                    Err(error @ SatError::Rejected) => panic!("internal error: {error}"),
                    Err(_) => (Verdict::Unknown, None),
                }
            }
            Self::Period { from, work } => {
                let mut periods = from.max(1)..=MAX_CELLS / size.max(1);
                let Some(period) = periods.find(|&period| has_room(dps, period, spent)) else {
                    return (Verdict::Unknown, None);
                };
                *spent += work + 2_000 * size * period;
                let verdict = schedule_with_period(dps, period, Some(work / PER_BYTE), stop)
                    .map_or(Verdict::Unknown, Verdict::Feasible);
                (
                    verdict,
                    Some(Self::Period { from: period + 1 + period / 16, work: work + work / 4 }),
                )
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
