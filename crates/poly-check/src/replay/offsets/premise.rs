//! What the variables of a proof mean, and the clauses that follow from that and the instance.

use num_integer::Integer;

use super::system::System;
use crate::replay::error::ProofError;
use crate::replay::part::Part;
use crate::replay::text::Text;

/// "The offset of this pair has this residue."
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Class {
    pair: usize,
    /// A divisor of the pair's gap.
    modulus: u64,
    residue: u64,
}

enum Meaning {
    Class(Class),
    /// "One of these earlier variables holds."
    Any(Vec<usize>),
}

/// The meanings of variables 1, 2 and so on.
#[derive(Default)]
pub(super) struct Variables(Vec<Meaning>);

/// The most classes that the literals of one premise may stand for.
const MAX_CLASSES: usize = 1 << 24;

impl Variables {
    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn class(&mut self, part: &Part, text: &mut Text<'_>) -> Result<(), ProofError> {
        let (pair, modulus, residue) = (text.index(part.len())?, text.number()?, text.number()?);
        let is_class = residue < modulus && part.gaps[pair].is_multiple_of(modulus);
        text.require(is_class, "expected a divisor of the gap, and a residue below it")?;
        self.0.push(Meaning::Class(Class { pair, modulus, residue }));
        Ok(())
    }

    pub(super) fn any(&mut self, text: &mut Text<'_>) -> Result<(), ProofError> {
        let parts = text.indices(self.count() + 1)?;
        text.require(!parts.contains(&0), "variables count from 1")?;
        self.0.push(Meaning::Any(parts));
        Ok(())
    }

    /// The classes of which one holds exactly when one of the variables does, sorted.
    fn classes(&self, mut open: Vec<usize>, text: &mut Text<'_>) -> Result<Vec<Class>, ProofError> {
        let mut classes = Vec::new();
        while let Some(variable) = open.pop() {
            match &self.0[variable - 1] {
                Meaning::Class(class) => classes.push(*class),
                Meaning::Any(parts) => open.extend(parts),
            }
            text.spend(16)?;
            text.require(classes.len() + open.len() <= MAX_CLASSES, "it has too many classes")?;
        }
        classes.sort_unstable();
        Ok(classes)
    }

    /// Checks that `clause` holds for all offsets that satisfy `system`.
    pub(super) fn derive(
        &self,
        clause: &[i32],
        system: &System<'_>,
        text: &mut Text<'_>,
    ) -> Result<(), ProofError> {
        let with_sign = |sign: i32| -> Vec<usize> {
            let literals = clause.iter().filter(|literal| literal.signum() == sign);
            literals.map(|literal| literal.unsigned_abs() as usize).collect()
        };
        let (negative, positive) = (with_sign(-1), with_sign(1));
        if let ([part], [whole]) = (&negative[..], &positive[..])
            && let Meaning::Any(parts) = &self.0[whole - 1]
        {
            text.spend(parts.len())?;
            return text.require(parts.contains(part), "one variable is no part of the other");
        }
        // If the clause is false, a class of each negative literal holds, and none of the positive.
        text.require(negative.len() <= 2, "it has over two negative literals")?;
        let denied = self.classes(positive, text)?;
        let mut choices = [vec![None], vec![None]];
        for (choice, &variable) in choices.iter_mut().zip(&negative) {
            *choice = self.classes(vec![variable], text)?.into_iter().map(Some).collect();
        }
        for &first in &choices[0] {
            for &second in &choices[1] {
                let held: Vec<Class> = first.into_iter().chain(second).collect();
                let is_impossible = leaves_a_day_empty(system, &held, &denied, text)?
                    || has_no_offsets(system, &held, &denied, text)?;
                text.require(is_impossible, "the premise does not follow from the instance")?;
            }
        }
        Ok(())
    }
}

/// Whether one or two pairs have no offsets that are in all `held` classes and in no `denied` one.
fn has_no_offsets(
    system: &System<'_>,
    held: &[Class],
    denied: &[Class],
    text: &mut Text<'_>,
) -> Result<bool, ProofError> {
    let mut pairs: Vec<usize> = held.iter().chain(denied).map(|class| class.pair).collect();
    text.spend(16 * pairs.len())?;
    pairs.sort_unstable();
    pairs.dedup();
    let mut offsets = |pair: usize| -> Result<Vec<u64>, ProofError> {
        let own = |class: &&Class| class.pair == pair;
        let mut required = system.pins[pair].clone();
        required.extend(held.iter().filter(own).map(|class| (class.modulus, class.residue)));
        let mut moduli: Vec<u64> = denied.iter().filter(own).map(|class| class.modulus).collect();
        moduli.dedup();
        let (step, first) = required.iter().copied().max().unwrap_or((1, 0));
        let gap = system.part.gaps[pair];
        text.spend((gap / step) as usize * (1 + required.len() + moduli.len()))?;
        let is_denied = |modulus: u64, offset: u64| {
            denied.binary_search(&Class { pair, modulus, residue: offset % modulus }).is_ok()
        };
        // A twin that is assumed to be lower or higher needs an offset too.
        let (low, high) = (system.has_lower_twin[pair], system.next_twin[pair].is_some());
        let candidates = (first..gap - u64::from(high)).step_by(step as usize);
        Ok(candidates
            .filter(|&offset| offset >= u64::from(low))
            .filter(|offset| required.iter().all(|&(modulus, residue)| offset % modulus == residue))
            .filter(|&offset| !moduli.iter().any(|&modulus| is_denied(modulus, offset)))
            .collect())
    };
    let (a, b) = match pairs[..] {
        [only] => return Ok(offsets(only)?.is_empty()),
        [a, b] => (a, b),
        _ => return Ok(false),
    };
    let (ours, theirs) = (offsets(a)?, offsets(b)?);
    if ours.is_empty() || theirs.is_empty() {
        return Ok(true);
    }
    let always_clash = |modulus: u64| {
        ours.iter().chain(&theirs).all(|offset| offset % modulus == ours[0] % modulus)
    };
    Ok(system.modulus(a, b).is_some_and(always_clash)
        || system.next_twin[a] == Some(b) && ours.first() >= theirs.last()
        || system.next_twin[b] == Some(a) && theirs.first() >= ours.last())
}

/// Whether a tight person would have a day without a meeting.
fn leaves_a_day_empty(
    system: &System<'_>,
    held: &[Class],
    denied: &[Class],
    text: &mut Text<'_>,
) -> Result<bool, ProofError> {
    let (layout, gaps) = (system.part.layout(), &system.part.gaps);
    let Some(first) = held.first().or(denied.first()) else { return Ok(false) };
    for &end in layout.members(first.pair).iter().filter(|&&end| system.is_tight[end as usize]) {
        let own = || layout.meetings_of(end as usize).iter().map(|&pair| pair as usize);
        let count = layout.meetings_of(end as usize).len();
        let is_empty = match *held {
            // Residues that agree two by two are those of one day: the Chinese remainder theorem.
            [] if denied.len() == count && own().eq(denied.iter().map(|class| class.pair)) => {
                text.spend(count.saturating_pow(2))?;
                let agree = |a: &Class, b: &Class| {
                    a.residue.abs_diff(b.residue).is_multiple_of(a.modulus.gcd(&b.modulus))
                };
                denied.iter().all(|a| denied.iter().all(|b| agree(a, b)))
            }
            // The pair keeps all other gaps out of its whole class modulo `step`. So the day that
            // is `step` after its own needs a pair of the same gap, in the same class.
            [class] => {
                text.spend(count)?;
                let gap = gaps[class.pair];
                let mut step = 1;
                for other in own().filter(|&other| gaps[other] != gap) {
                    step = gaps[other].gcd(&gap).lcm(&step);
                }
                let mut equals = own().filter(|&other| gaps[other] == gap && other != class.pair);
                step < gap
                    && step.is_multiple_of(class.modulus)
                    && equals.all(|pair| denied.binary_search(&Class { pair, ..class }).is_ok())
            }
            _ => false,
        };
        if is_empty {
            return Ok(true);
        }
    }
    Ok(false)
}
