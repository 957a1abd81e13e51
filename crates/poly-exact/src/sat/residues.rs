//! The variables of the offset encoding: one for each class that an offset can be in.

use super::{Cnf, Model};

/// One relationship's offset, modulo its gap and modulo each divisor that a neighbour shares.
///
/// The coarser moduli let one binary clause separate two relationships, and let the solver learn
/// facts about a whole class of days.
pub(super) struct Residues {
    /// Each modulus, ascending, with the variable of its residue 0. The last is the gap.
    levels: Vec<(u64, i32)>,
}

impl Residues {
    /// Variables that hold exactly one offset. `moduli` ascend, and divide the last of them.
    pub(super) fn new(moduli: &[u64], cnf: &mut Cnf) -> Self {
        let levels: Vec<(u64, i32)> =
            moduli.iter().map(|&modulus| (modulus, cnf.fresh(modulus as usize))).collect();
        let residues = Self { levels };
        for (index, &fine) in moduli.iter().enumerate() {
            cnf.add((0..fine).map(|day| residues.is(fine, day)));
            let mut parents: Vec<u64> = Vec::new();
            for &coarse in moduli[..index].iter().rev().filter(|&&coarse| fine % coarse == 0) {
                if parents.iter().all(|parent| parent % coarse != 0) {
                    parents.push(coarse);
                    residues.link(coarse, fine, cnf);
                }
            }
            // Residues in different classes of a parent already exclude each other through it.
            let step = parents.first().copied().unwrap_or(1);
            for class in 0..step {
                cnf.at_most_one(&residues.within(fine, step, class));
            }
        }
        residues
    }

    /// The variable for "the offset is congruent to `day`", for one of the moduli given.
    pub(super) fn is(&self, modulus: u64, day: u64) -> i32 {
        let level = self.levels.partition_point(|level| level.0 < modulus);
        debug_assert_eq!(self.levels[level].0, modulus);
        self.levels[level].1 + (day % modulus) as i32
    }

    /// The variable for "the pair meets on `day`".
    pub(super) fn meets(&self, day: u64) -> i32 {
        self.is(self.gap(), day)
    }

    pub(super) fn gap(&self) -> u64 {
        self.levels[self.levels.len() - 1].0
    }

    pub(super) fn moduli(&self) -> impl Iterator<Item = u64> {
        self.levels.iter().map(|level| level.0)
    }

    pub(super) fn offset(&self, model: &Model) -> Option<u64> {
        (0..self.gap()).find(|&day| model.holds(self.meets(day)))
    }

    /// A coarse class holds exactly when one of the fine classes within it does.
    fn link(&self, coarse: u64, fine: u64, cnf: &mut Cnf) {
        for class in 0..coarse {
            let parent = self.is(coarse, class);
            let children = self.within(fine, coarse, class);
            for &child in &children {
                cnf.add([-child, parent]);
            }
            cnf.add(children.into_iter().chain([-parent]));
        }
    }

    fn within(&self, fine: u64, coarse: u64, class: u64) -> Vec<i32> {
        (class..fine).step_by(coarse as usize).map(|day| self.is(fine, day)).collect()
    }
}
