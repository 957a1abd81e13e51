//! Lemma 5.1: from a formula to a bipartite polycule.

use std::io::{self, Write};

use poly_core::stop::Never;
use poly_core::{Dps, Ops, PersonId, RelationshipId, Stop};

use crate::gadgets::OrLinks;
use crate::split::{Piece, split};
use crate::wiring::{Link, Node, Wiring};
use crate::{Formula, Label, dot, layers};

/// The polycule of a formula, and what each of its parts is for.
///
/// It is simple, connected and bipartite, its gaps are 3, 6, 9 and 12, and it can be scheduled
/// exactly when the formula can be satisfied.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub(crate) dps: Dps,
    pub(crate) wiring: Wiring,
    pub(crate) variable_count: u32,
    pub(crate) pieces: Vec<Piece>,
    /// The OR gadget of each piece.
    pub(crate) ors: Vec<OrLinks>,
}

impl Reduction {
    /// Reduces a formula, in time and space linear in its clauses' total length.
    ///
    /// Tautologies and variables that occur nowhere else get no gadget. A clause of more than three
    /// literals is split through new variables, numbered after the formula's own.
    pub fn new(formula: &Formula) -> Self {
        Self::until(formula, &Never).expect("nothing stops the reduction")
    }

    /// As [`new`](Self::new), but `None` if `stop` fires first.
    pub fn until(formula: &Formula, stop: &dyn Stop) -> Option<Self> {
        let pieces = split(formula);
        let (wiring, ors) = layers::wire(&pieces, stop)?;
        let dps = wiring.to_dps(stop)?;
        Some(Self { dps, wiring, variable_count: formula.variable_count(), pieces, ors })
    }

    /// The decision instance.
    pub fn dps(&self) -> &Dps {
        &self.dps
    }

    /// The decision instance alone, without a copy.
    pub fn into_dps(self) -> Dps {
        self.dps
    }

    /// Theorem 1.3: the optimisation instance, under the same ids. Its optimal heat is 1 if the
    /// formula can be satisfied, and at least 13/12 if not.
    pub fn to_ops(&self) -> Ops {
        self.dps.to_ops()
    }

    /// What a person of [`dps`](Self::dps) is for.
    pub fn person(&self, id: PersonId) -> Label {
        let Node { gadget, side, colour, .. } = self.wiring.nodes[id.index()];
        Label { name: self.dps.name(id).to_owned(), gadget, side, colour }
    }

    /// What a relationship of [`dps`](Self::dps) is for.
    pub fn relationship(&self, id: RelationshipId) -> Label {
        let Link { owner, gap, colour, .. } = self.wiring.links[id.index()];
        let Node { gadget, side, .. } = self.wiring.nodes[owner.index()];
        let [from, to] = self.dps.names(id);
        Label { name: format!("{gap} {colour}: {from} to {to}"), gadget, side, colour }
    }

    /// Writes Graphviz DOT, with a cluster for each gadget and each relationship in its slot's
    /// colour. Each edge carries its gap as the attribute `max_gap`.
    pub fn write_dot(&self, out: impl Write) -> io::Result<()> {
        dot::write(&self.wiring, &self.dps, out)
    }
}
