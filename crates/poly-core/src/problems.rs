//! The optimisation problem, the decision problem, and the maps between them.

use crate::{Gap, Growth, Heat, PersonId, Polycule, Rational};

/// Optimisation Polyamorous Scheduling (Definition 2.1): find the schedule of least heat.
pub type Ops = Polycule<Growth>;

/// Decision Polyamorous Scheduling (Definition 2.2): keep every maximum gap, if that is possible.
pub type Dps = Polycule<Gap>;

impl Ops {
    /// Bamboo Garden Trimming: `gardener` meets `bamboo 1`, `bamboo 2` and so on.
    pub fn bamboo(rates: impl IntoIterator<Item = Growth>) -> Self {
        Self::star("gardener", "bamboo", rates)
    }

    /// The same polycule with every rate divided by G\*.
    pub fn normalised(&self) -> Self {
        let g_star = self.g_star();
        self.map_weights(|relationship| {
            Growth::new(relationship.weight().value() / g_star.value())
                .expect("G* is positive when there is a relationship")
        })
    }

    /// Lemma 2.3: the gaps floor(h / g), which a schedule keeps exactly when its heat is at most
    /// `heat`. `None` if some rate alone exceeds `heat`.
    pub fn to_dps(&self, heat: &Heat) -> Option<Dps> {
        self.team().to_gaps(heat).map(Dps::new)
    }

    /// The gaps that a schedule keeps exactly when its heat is strictly below `heat`.
    /// `None` if some rate alone reaches `heat`.
    pub fn to_dps_below(&self, heat: &Heat) -> Option<Dps> {
        self.team().to_gaps_below(heat).map(Dps::new)
    }
}

impl Dps {
    /// Pinwheel Scheduling: `machine` meets `task 1`, `task 2` and so on.
    pub fn pinwheel(gaps: impl IntoIterator<Item = Gap>) -> Self {
        Self::star("machine", "task", gaps)
    }

    /// Lemma 2.4: the rates 1 / f. The optimal heat is at most 1 if the gaps can be kept, and
    /// otherwise at least (F + 1) / F for the largest gap F.
    pub fn to_ops(&self) -> Ops {
        Ops::new(self.team().to_rates())
    }

    /// The share of all days that a person needs: the sum of 1 / f over their relationships.
    pub fn local_density(&self, person: PersonId) -> Rational {
        self.personal_growth(person).into()
    }

    /// The largest local density.
    pub fn max_local_density(&self) -> Rational {
        self.g_star().into()
    }
}
