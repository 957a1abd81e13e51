//! From an assignment to a schedule, and back.

use poly_core::check::Invalid;
use poly_core::{Recurrence, RelationshipId, Schedule};

use crate::layers::CLAUSES_PER_TENSION;
use crate::wiring::{Link, Wiring};
use crate::{Assignment, Colour, Gadget, Reduction};

/// The lcm of the gaps 3, 6, 9 and 12.
const PERIOD: usize = 36;
/// A decoded assignment lists unused variables too, unless the header declares more than this.
const MAX_LISTED: u32 = 1 << 20;
/// The first link of every wiring.
const CLOCK_RED: RelationshipId = RelationshipId::new(0);

/// Why an assignment gives no schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WitnessError {
    /// This clause, counted from 1, has no true literal.
    #[error("the assignment does not satisfy clause {0}")]
    Unsatisfied(u32),
    /// The construction failed its check. This is a bug in the reduction.
    #[error("the schedule built from a satisfying assignment is not valid")]
    Miswired,
}

impl Reduction {
    /// The schedule of a satisfying assignment: period 36, with the clock red on day 0. It has
    /// passed the checker.
    ///
    /// There is no search. The OR gadgets follow Lemma 5.11, and every other relationship takes
    /// the first free day of its colour. O(m log n) time and O(m) space.
    pub fn schedule(&self, assignment: &Assignment) -> Result<Schedule, WitnessError> {
        let assignment = self.extended(assignment)?;
        let mut calendar = Calendar::new(&self.wiring);
        for (index, (piece, or)) in self.pieces.iter().zip(&self.ors).enumerate() {
            // The output takes its own blue day at the tension node. A true input fills the rest of
            // that class modulo 6, and the other two inputs fill the green days.
            let blue = 1 + 3 * (index % CLAUSES_PER_TENSION) as u8;
            let true_input = piece
                .literals
                .iter()
                .position(|literal| literal.is_some_and(|literal| assignment.holds(literal)))
                .ok_or(WitnessError::Unsatisfied(piece.clause))?;
            calendar.book(or.output.index(), blue);
            for (step, offset) in [(blue + 6) % 12, 2, 8].into_iter().enumerate() {
                calendar.book(or.inverted[(true_input + step) % 3].index(), offset);
            }
        }
        let recurrences: Option<Vec<Recurrence>> =
            (0..self.wiring.links.len()).map(|link| calendar.place(link, &assignment)).collect();
        recurrences
            .and_then(|recurrences| Schedule::new(recurrences).ok())
            .filter(|schedule| self.dps.check_gaps(schedule).is_ok())
            .ok_or(WitnessError::Miswired)
    }

    /// The assignment of any valid schedule, however rotated or mirrored: a variable is true when
    /// its relationship meets together with the clock's red one. Takes the checker's time.
    ///
    /// It lists the formula's own variables. Those that got no gadget are false, and are left out
    /// if the formula declares over 2^20 variables.
    pub fn decode(&self, schedule: &Schedule) -> Result<Assignment, Invalid> {
        self.dps.check_gaps(schedule)?;
        let red = schedule.recurrence(CLOCK_RED).days()[0];
        let links = self.wiring.links.iter().zip(schedule.recurrences());
        let wired = links.filter_map(|(link, recurrence)| {
            let Colour::Literal(literal) = link.colour else { return None };
            let owner = self.wiring.nodes[link.owner.index()].gadget;
            let is_own = matches!(owner, Gadget::Variable(v) if v <= self.variable_count);
            (is_own && recurrence.meets_on(red)).then_some(literal)
        });
        let listed = if self.variable_count <= MAX_LISTED { self.variable_count } else { 0 };
        Ok(Assignment::from_literals(wired.chain((1..=listed as i32).map(|variable| -variable))))
    }

    /// Adds the variables that join split clauses: each is true until its clause is satisfied.
    fn extended(&self, assignment: &Assignment) -> Result<Assignment, WitnessError> {
        let is_own = |literal: &i32| literal.unsigned_abs() <= self.variable_count;
        let mut literals: Vec<i32> = assignment.literals().iter().copied().filter(is_own).collect();
        for clause in self.pieces.chunk_by(|a, b| a.clause == b.clause) {
            let satisfied = clause
                .iter()
                .position(|piece| {
                    piece.literals.into_iter().flatten().filter(is_own).any(|l| assignment.holds(l))
                })
                .ok_or(WitnessError::Unsatisfied(clause[0].clause))?;
            literals.extend(clause[..satisfied].iter().filter_map(|piece| piece.literals[2]));
        }
        Ok(Assignment::from_literals(literals))
    }
}

/// The offsets chosen so far, and each person's busy days as a bit for each day of the period.
struct Calendar<'a> {
    links: &'a [Link],
    offsets: Vec<Option<u8>>,
    busy: Vec<u64>,
}

impl<'a> Calendar<'a> {
    fn new(wiring: &'a Wiring) -> Self {
        let links = &wiring.links;
        Self { links, offsets: vec![None; links.len()], busy: vec![0; wiring.nodes.len()] }
    }

    fn book(&mut self, index: usize, offset: u8) {
        let link = &self.links[index];
        self.offsets[index] = Some(offset);
        for person in link.ends() {
            self.busy[person.index()] |= days(link.gap, offset);
        }
    }

    /// Keeps a booked link where it is, and books any other. The owner's inputs come first.
    fn place(&mut self, index: usize, assignment: &Assignment) -> Option<Recurrence> {
        let Link { owner, gap, colour, .. } = self.links[index];
        let (first, step) = match colour {
            Colour::Red => (0, 3),
            Colour::Blue => (1, 3),
            Colour::Green => (2, 6),
            Colour::Purple => (5, 6),
            Colour::Literal(literal) => (u8::from(!assignment.holds(literal)), 3),
            Colour::Free => (0, 1),
        };
        let is_free = |&offset: &u8| self.busy[owner.index()] & days(gap, offset) == 0;
        let offset = self.offsets[index].or_else(|| (first..gap).step_by(step).find(is_free))?;
        self.book(index, offset);
        Recurrence::every(gap.into(), offset.into()).ok()
    }
}

fn days(gap: u8, offset: u8) -> u64 {
    (offset.into()..PERIOD).step_by(gap.into()).map(|day| 1 << day).sum()
}
