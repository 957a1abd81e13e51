//! The resolution steps of a run, as varisat's own checker reports them.

use varisat::Lit;
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};

/// Clauses in the order of their arrival. A premise has no hints.
#[derive(Default)]
pub(super) struct Trace {
    literals: Vec<i32>,
    hints: Vec<u32>,
    /// Where each clause's literals and hints end.
    ends: Vec<(usize, usize)>,
    /// The position of the clause with each of varisat's ids.
    positions: Vec<u32>,
}

impl Trace {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    fn start(&self, clause: usize) -> (usize, usize) {
        clause.checked_sub(1).map_or((0, 0), |before| self.ends[before])
    }

    pub(super) fn literals(&self, clause: usize) -> &[i32] {
        &self.literals[self.start(clause).0..self.ends[clause].0]
    }

    /// The clauses that become unit, in turn, when this one is assumed false.
    pub(super) fn hints(&self, clause: usize) -> &[u32] {
        &self.hints[self.start(clause).1..self.ends[clause].1]
    }

    fn add(&mut self, id: u64, clause: &[Lit], hints: &[u64], data: CheckerData<'_, '_>) {
        let ours = |literal: &Lit| {
            let variable = data.user_from_proof_var(literal.var()).unwrap_or(literal.var());
            variable.lit(literal.is_positive()).to_dimacs() as i32
        };
        self.literals.extend(clause.iter().map(ours));
        self.hints.extend(hints.iter().map(|&hint| self.positions[hint as usize]));
        self.positions.resize(self.positions.len().max(id as usize + 1), 0);
        self.positions[id as usize] = self.ends.len() as u32;
        self.ends.push((self.literals.len(), self.hints.len()));
    }

    /// The empty clause of a formula that varisat has refuted. Where loading alone does so, it
    /// reports none, and unit propagation is repeated here.
    pub(super) fn conclusion(&mut self, variables: usize) -> Option<usize> {
        if let Some(empty) = (0..self.len()).find(|&clause| self.literals(clause).is_empty()) {
            return Some(empty);
        }
        // The literal that holds for each variable, and the clause that forced it.
        let mut reasons: Vec<Option<(i32, usize)>> = vec![None; variables + 1];
        let mut trail = Vec::new();
        let conflict = 'propagation: loop {
            let before = trail.len();
            for clause in 0..self.len() {
                let known = |literal: i32| reasons[literal.unsigned_abs() as usize];
                let is_open =
                    |&&literal: &&i32| known(literal).is_none_or(|(holds, _)| holds == literal);
                let mut open = self.literals(clause).iter().filter(is_open);
                match (open.next(), open.next()) {
                    (None, _) => break 'propagation clause,
                    (Some(&unit), None) if known(unit).is_none() => {
                        reasons[unit.unsigned_abs() as usize] = Some((unit, clause));
                        trail.push((unit, clause));
                    }
                    _ => {}
                }
            }
            if trail.len() == before {
                return None;
            }
        };
        let mut is_wanted = vec![false; variables + 1];
        let mut hints = Vec::new();
        for (unit, clause) in trail.into_iter().chain([(0, conflict)]).rev() {
            if unit == 0 || is_wanted[unit.unsigned_abs() as usize] {
                hints.push(clause as u32);
                for literal in self.literals(clause) {
                    is_wanted[literal.unsigned_abs() as usize] = true;
                }
            }
        }
        self.hints.extend(hints.into_iter().rev());
        self.ends.push((self.literals.len(), self.hints.len()));
        Some(self.len() - 1)
    }
}

impl ProofProcessor for Trace {
    fn process_step(
        &mut self,
        step: &CheckedProofStep<'_>,
        data: CheckerData<'_, '_>,
    ) -> anyhow::Result<()> {
        match *step {
            CheckedProofStep::AddClause { id, clause } => self.add(id, clause, &[], data),
            CheckedProofStep::AtClause { id, clause, propagations, .. } => {
                self.add(id, clause, propagations, data);
            }
            _ => {}
        }
        Ok(())
    }
}
