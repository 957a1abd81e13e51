//! Growth rates in the forms that keep exact arithmetic out of inner loops.

use foldhash::HashMap;
use poly_core::{Growth, Rational, RelationshipId, Team};

/// Relationships grouped by rate, so that exact work is done once for each distinct rate.
pub(crate) struct RateClasses<'a> {
    /// The distinct rates, fastest first.
    pub(crate) rates: Vec<&'a Growth>,
    /// Each relationship's position in `rates`.
    pub(crate) class_of: Vec<usize>,
}

impl<'a> RateClasses<'a> {
    pub(crate) fn new(team: &'a Team<Growth>) -> Self {
        let mut seen: HashMap<&Growth, usize> = HashMap::default();
        let number = |rate: &'a Growth| {
            let next = seen.len();
            *seen.entry(rate).or_insert(next)
        };
        let mut class_of: Vec<usize> = team.weights().iter().map(number).collect();
        let mut sorted: Vec<(&Growth, usize)> = seen.into_iter().collect();
        sorted.sort_unstable_by(|a, b| b.0.cmp(a.0));
        let mut position: Vec<usize> = vec![0; sorted.len()];
        for (place, one) in sorted.iter().enumerate() {
            position[one.1] = place;
        }
        for class in class_of.iter_mut() {
            *class = position[*class];
        }
        Self { rates: sorted.into_iter().map(|one| one.0).collect(), class_of }
    }

    /// All relationships, fastest first, then by id.
    pub(crate) fn fastest_first(&self) -> Vec<RelationshipId> {
        let mut ids: Vec<RelationshipId> =
            (0..self.class_of.len()).map(RelationshipId::new).collect();
        ids.sort_by_key(|id| self.class_of[id.index()]);
        ids
    }
}

/// Each rate over `unit`, as floats: 0 where the quotient is too small for one.
pub(crate) fn shares(team: &Team<Growth>, unit: &Rational) -> Vec<f64> {
    let rough_unit = unit.to_f64();
    let share = |rate: &Rational| match rate.to_f64() {
        rough if rough.is_normal() && rough_unit.is_normal() => rough / rough_unit,
        _ => (rate / unit).to_f64(),
    };
    team.weights().iter().map(|rate| share(rate.value())).collect()
}
