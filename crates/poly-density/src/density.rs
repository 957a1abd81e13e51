//! The exact poly density in polynomial time, and what it says about maximum gaps.

use poly_core::{Bottleneck, Dps, PersonId, Polycule, Rational, Stop, Weight};

use crate::cuts::{Want, denser_than};
use crate::effort::{Effort, Halted};
use crate::graph::{Graph, odd_set};
use crate::numbers;

/// The bounds of Theorem 1.1: G\* ≤ poly density ≤ 3/2 G\*.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    g_star: Rational,
    busiest: Option<PersonId>,
}

impl Bounds {
    /// The bounds of a polycule. Takes linear time.
    pub fn of<W: Weight>(polycule: &Polycule<W>) -> Self {
        let busiest = polycule.busiest();
        let g_star =
            busiest.map_or(Rational::ZERO, |person| polycule.personal_growth(person).into());
        Self { g_star, busiest }
    }

    /// G\*: the largest personal growth. With maximum gaps, the largest local density.
    pub fn g_star(&self) -> &Rational {
        &self.g_star
    }

    /// The first person who attains G\*. `None` without relationships.
    pub fn busiest(&self) -> Option<PersonId> {
        self.busiest
    }

    /// The Shannon bound, 3/2 G\*.
    pub fn shannon_bound(&self) -> Rational {
        &self.g_star * Rational::from(3) / Rational::from(2)
    }
}

/// The poly density with its witness or, after an early stop, an interval that holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Density {
    bounds: Bounds,
    lower: Rational,
    upper: Rational,
    witness: Option<Bottleneck>,
}

impl Density {
    /// G\* and the Shannon bound.
    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// The poly density, unless the search was stopped before it was proven.
    pub fn exact(&self) -> Option<&Rational> {
        (self.lower == self.upper).then_some(&self.lower)
    }

    /// The density of the witness.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// The poly density if it is proven, else the Shannon bound.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The densest person or odd set found; a person if they tie. `None` without relationships.
    pub fn witness(&self) -> Option<&Bottleneck> {
        self.witness.as_ref()
    }
}

/// The poly density: the larger of G\* and the highest 2 g(E(S)) / (|S| - 1) over odd sets S.
///
/// Starts at G\* and moves to the density of the most overloaded odd set until there is none.
/// Each round prunes in O(m) time and then takes one maximum flow per person left. There are at
/// most O(n) rounds, and as a rule one or two. Takes O(m) numbers of space.
pub fn density<W: Weight>(polycule: &Polycule<W>, stop: &dyn Stop) -> Density {
    let bounds = Bounds::of(polycule);
    let mut found = Density {
        lower: bounds.g_star.clone(),
        upper: bounds.shannon_bound(),
        witness: bounds.busiest.map(Bottleneck::Person),
        bounds,
    };
    let (graph, rates) = (Graph::of(polycule), numbers::rates(polycule.team()));
    let mut effort = Effort::unlimited(stop);
    while found.exact().is_none() {
        match denser_than(graph, &rates, &found.lower, Want::Worst, &mut effort)
            .map(|mut sets| sets.pop())
        {
            Ok(Some(set)) => {
                let total: Rational = graph.inside(&set).iter().map(|&edge| &rates[edge]).sum();
                found.lower = total / Rational::from(set.len() / 2);
                found.witness = Some(odd_set(&set));
            }
            Ok(None) => found.upper = found.lower.clone(),
            Err(Halted) => break,
        }
    }
    found
}

/// What density settles about a decision instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Settled {
    /// The density is above 1, so no schedule exists.
    Infeasible,
    /// No local density is above 1/4, so PolyGreedy finds a schedule (Theorem 1.2).
    Schedulable,
    /// Neither holds: there are feasible and infeasible instances in between.
    Nothing,
}

impl Settled {
    /// What follows for `dps` from `lower`, its poly density or a proven lower bound on it.
    pub fn by(dps: &Dps, lower: &Rational) -> Self {
        if *lower > Rational::ONE {
            Self::Infeasible
        } else if dps.max_local_density() * Rational::from(4) <= Rational::ONE {
            Self::Schedulable
        } else {
            Self::Nothing
        }
    }
}
