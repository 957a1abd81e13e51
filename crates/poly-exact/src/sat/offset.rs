//! The offset encoding: complete where every relationship has a fully booked end.

use num_integer::Integer;
use poly_core::{Dps, Rational, Recurrence, RelationshipId, Schedule, Stop};

use super::diary::{Group, groups};
use super::residues::Residues;
use super::symmetry::{self, Assumption};
use super::trace::Trace;
use super::{Answer, Cnf, SatError, SatOptions, proof};
use crate::Verdict;
use crate::argument::Argument;

/// The most literals, by a rough count, that an encoding may have. It keeps varisat near 1 GiB.
const MAX_SIZE: u64 = 60_000_000;
/// The most literals that one person may spend on each kind of redundant clause.
const MAX_REDUNDANT: u64 = 4096;
/// Few variables carry the real choices. A long memory keeps varisat on those.
const ACTIVITY_DECAY: f32 = 0.99;

/// Why the offset encoding cannot decide a polycule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unqualified {
    /// Neither end of this relationship has local density exactly 1, so it need not recur evenly.
    #[error("a relationship has no end of local density exactly 1")]
    Slack(RelationshipId),
    /// The formula would need too much memory, whether or not the precondition holds.
    #[error("the offset encoding would be too large")]
    TooLarge,
}

/// A complete SAT encoding for polycules in which each relationship has a *tight* end: a person
/// of local density exactly 1.
///
/// In a periodic schedule a tight person has no day to spare, so each of their relationships
/// recurs exactly every f days. The polycule is then feasible exactly when there are offsets with
/// o(e) ≠ o(e') modulo gcd(f(e), f(e')) for adjacent relationships, and "unsatisfiable" covers
/// every period.
///
/// The formula also holds clauses that follow from tightness, and clauses that choose one of
/// several symmetric schedules. All come from the gaps and the graph; names play no part.
#[derive(Clone, Debug)]
pub struct OffsetEncoding<'a> {
    dps: &'a Dps,
    tight: Vec<bool>,
}

impl<'a> OffsetEncoding<'a> {
    /// Verifies the precondition, in exact arithmetic, and the size. Builds no clause:
    /// O(m log Δ) time and O(n) space.
    pub fn new(dps: &'a Dps) -> Result<Self, Unqualified> {
        let mut size = 0u64;
        let mut tight = Vec::with_capacity(dps.person_count());
        for person in dps.people() {
            let groups = groups(dps, person);
            size = size.saturating_add(rough_size(&groups));
            if size > MAX_SIZE {
                return Err(Unqualified::TooLarge);
            }
            // Floats rule out the clear cases, which are nearly all of an ordinary polycule.
            let rough: f64 =
                groups.iter().map(|group| group.members.len() as f64 / group.gap as f64).sum();
            tight.push((rough - 1.0).abs() < 1e-6 && dps.local_density(person) == Rational::ONE);
        }
        let slack = dps.relationships().find(|one| one.people().iter().all(|p| !tight[p.index()]));
        slack.map_or(Ok(Self { dps, tight }), |one| Err(Unqualified::Slack(one.id())))
    }

    /// Encodes the polycule and decides it. With gaps and degrees bounded, the formula takes
    /// O(m) time and space; solving it takes exponential time at worst.
    pub fn decide(&self, options: SatOptions<'_>, stop: &dyn Stop) -> Result<Verdict, SatError> {
        Ok(self.run(options, false, stop)?.0)
    }

    /// As [`decide`](Self::decide), with the argument of a refutation if that is to be recorded.
    pub(crate) fn run(
        &self,
        options: SatOptions<'_>,
        is_recording: bool,
        stop: &dyn Stop,
    ) -> Result<(Verdict, Option<Argument>), SatError> {
        let Some((cnf, offsets, assumptions)) = self.encode(stop) else {
            return Ok((Verdict::Unknown, None));
        };
        let (variables, trace) = (cnf.variable_count(), is_recording.then(Trace::default));
        let (answer, trace) = cnf.run(options.activity_decay(ACTIVITY_DECAY), trace, stop)?;
        if let (Answer::Unsatisfiable, Some(trace)) = (&answer, trace) {
            let argument = proof::write(trace, variables, &offsets, &assumptions);
            return Ok((Verdict::Infeasible, Some(argument.ok_or(SatError::Rejected)?)));
        }
        let verdict = match answer {
            Answer::Satisfiable(model) => offsets
                .iter()
                .map(|one| Recurrence::every(one.gap(), one.offset(&model)?).ok())
                .collect::<Option<Vec<Recurrence>>>()
                .ok_or(SatError::Rejected)
                .and_then(|recurrences| self.checked(recurrences))?,
            Answer::Unsatisfiable => Verdict::Infeasible,
            Answer::Unknown => Verdict::Unknown,
        };
        Ok((verdict, None))
    }

    fn checked(&self, recurrences: Vec<Recurrence>) -> Result<Verdict, SatError> {
        // Gaps that are each small can still have no common period below 2^64.
        let Ok(schedule) = Schedule::new(recurrences) else { return Ok(Verdict::Unknown) };
        self.dps.check_gaps(&schedule).or(Err(SatError::Rejected))?;
        Ok(Verdict::Feasible(schedule))
    }

    fn encode(&self, stop: &dyn Stop) -> Option<(Cnf, Vec<Residues>, Vec<Assumption>)> {
        let dps = self.dps;
        let is_stopped = |index: usize| index.is_multiple_of(64) && stop.should_stop();
        let mut diaries = Vec::with_capacity(dps.person_count());
        for person in dps.people() {
            if is_stopped(person.index()) {
                return None;
            }
            diaries.push(groups(dps, person));
        }
        let mut cnf = Cnf::default();
        let mut offsets: Vec<Residues> = Vec::with_capacity(dps.relationship_count());
        for relationship in dps.relationships() {
            if is_stopped(relationship.id().index()) {
                return None;
            }
            let gap = relationship.weight().get();
            let neighbours = relationship.people().into_iter().flat_map(|p| &diaries[p.index()]);
            let mut moduli: Vec<u64> = neighbours.map(|group| group.gap.gcd(&gap)).collect();
            moduli.sort_unstable();
            moduli.dedup();
            offsets.push(Residues::new(&moduli, &mut cnf));
        }
        for (person, groups) in diaries.iter().enumerate() {
            if is_stopped(person) {
                return None;
            }
            keep_apart(groups, &offsets, &mut cnf);
            if self.tight[person] {
                fill_days(groups, &offsets, &mut cnf);
                fill_classes(groups, &offsets, &mut cnf);
            }
        }
        let assumptions = symmetry::break_all(dps, &diaries, &offsets, &mut cnf);
        Some((cnf, offsets, assumptions))
    }
}

/// Each day of each gap costs a few literals for each distinct gap beside it.
fn rough_size(groups: &[Group]) -> u64 {
    let mut days = 0u64;
    for group in groups {
        days = days.saturating_add(group.gap.saturating_mul(group.members.len() as u64));
    }
    days.saturating_mul(8 + 4 * groups.len() as u64)
}

fn in_class(group: &Group, offsets: &[Residues], modulus: u64, class: u64) -> Vec<i32> {
    group.members.iter().map(|id| offsets[id.index()].is(modulus, class)).collect()
}

/// No two of a person's relationships agree modulo the gcd of their gaps.
fn keep_apart(groups: &[Group], offsets: &[Residues], cnf: &mut Cnf) {
    for (index, group) in groups.iter().enumerate() {
        if group.members.len() > 1 {
            for day in 0..group.gap {
                cnf.at_most_one(&in_class(group, offsets, group.gap, day));
            }
        }
        for other in &groups[..index] {
            let modulus = group.gap.gcd(&other.gap);
            for class in 0..modulus {
                let [ours, theirs] =
                    [group, other].map(|side| in_class(side, offsets, modulus, class));
                if ours.len() * theirs.len() <= 2 * (ours.len() + theirs.len()) {
                    for a in &ours {
                        for b in &theirs {
                            cnf.add([-a, -b]);
                        }
                    }
                } else {
                    let is_ours = cnf.fresh(1);
                    for a in &ours {
                        cnf.add([-a, is_ours]);
                    }
                    for b in &theirs {
                        cnf.add([-b, -is_ours]);
                    }
                }
            }
        }
    }
}

/// Redundant: a tight person meets someone every day.
fn fill_days(groups: &[Group], offsets: &[Residues], cnf: &mut Cnf) {
    let members = || groups.iter().flat_map(|group| &group.members);
    let longest = MAX_REDUNDANT / members().count() as u64;
    let mut period = 1;
    for group in groups {
        period = group.gap.lcm(&period);
        if period > longest {
            return;
        }
    }
    for day in 0..period {
        cnf.add(members().map(|id| offsets[id.index()].meets(day)));
    }
}

/// Redundant: some classes of a tight person's days can only be filled by one gap.
///
/// Let d be the lcm of gcd(f, g) over the person's gaps g other than f. A relationship of gap f
/// keeps every other gap out of its whole class modulo d. If d < f it cannot fill that class
/// alone, so a second relationship of gap f agrees with it modulo d and each divisor of d.
fn fill_classes(groups: &[Group], offsets: &[Residues], cnf: &mut Cnf) {
    for group in groups {
        let mut shared = 1;
        for other in groups.iter().filter(|other| other.gap != group.gap) {
            shared = other.gap.gcd(&group.gap).lcm(&shared);
        }
        let size = (group.members.len() as u64).pow(2).saturating_mul(shared);
        if shared == group.gap || size > MAX_REDUNDANT {
            continue;
        }
        let known = |modulus: u64| {
            group.members.iter().all(|id| offsets[id.index()].moduli().any(|one| one == modulus))
        };
        let candidates = offsets[group.members[0].index()].moduli();
        for modulus in candidates.filter(|&one| shared.is_multiple_of(one) && known(one)) {
            for class in 0..modulus {
                let literals = in_class(group, offsets, modulus, class);
                for &lone in &literals {
                    cnf.add(literals.iter().map(|&one| if one == lone { -one } else { one }));
                }
            }
        }
    }
}
