//! Fractional schedules: the upper side of the linear program.

use poly_core::{Layout, Polycule, Rational, RelationshipId, Team, Weight};

use crate::numbers::{modest_denominator, rates};

/// Relationships that share no person, and the time given to them. In a team, meetings that fit
/// on one day of the week.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightedMatching {
    weight: Rational,
    weekday: usize,
    relationships: Vec<RelationshipId>,
}

/// Weighted matchings that give each relationship at least its rate.
///
/// The weights add up to the fractional [heat](Self::heat). Divided by it, they are the shares
/// y of the linear program (4)-(7). Where days differ, each day of the week has its equal part of
/// the heat to give out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FractionalSchedule {
    matchings: Vec<WeightedMatching>,
    week: usize,
    heat: Rational,
}

/// Why a fractional schedule is not one for a polycule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FractionalError {
    /// The matching at this position does not fit on its day, or has an unknown relationship.
    #[error("matching {0} has a person twice, or a pair that is not in the instance")]
    NotMatching(usize),
    /// This relationship gets less than its rate.
    #[error("the weights of relationship {} add up to less than its rate", .0.index())]
    Short(RelationshipId),
}

impl WeightedMatching {
    pub(crate) fn new(weight: Rational, edges: impl IntoIterator<Item = usize>) -> Self {
        Self::on(0, weight, edges)
    }

    pub(crate) fn on(
        weekday: usize,
        weight: Rational,
        edges: impl IntoIterator<Item = usize>,
    ) -> Self {
        let mut relationships: Vec<RelationshipId> =
            edges.into_iter().map(RelationshipId::new).collect();
        relationships.sort_unstable();
        Self { weight, weekday, relationships }
    }

    /// Its weight, which is above zero.
    pub fn weight(&self) -> &Rational {
        &self.weight
    }

    /// Its day of the week: 0 where all days are alike.
    pub fn weekday(&self) -> usize {
        self.weekday
    }

    /// Its relationships, in id order.
    pub fn relationships(&self) -> &[RelationshipId] {
        &self.relationships
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = usize> {
        self.relationships.iter().map(|id| id.index())
    }
}

impl FractionalSchedule {
    pub(crate) fn new(matchings: Vec<WeightedMatching>) -> Self {
        Self::weekly(1, matchings)
    }

    /// Merges equal matchings, drops those without weight, and puts the heaviest first.
    pub(crate) fn weekly(week: usize, mut matchings: Vec<WeightedMatching>) -> Self {
        matchings.retain(|one| one.weight > Rational::ZERO && !one.relationships.is_empty());
        matchings.sort_by(|a, b| (a.weekday, &a.relationships).cmp(&(b.weekday, &b.relationships)));
        matchings.dedup_by(|later, kept| {
            let same = later.weekday == kept.weekday && later.relationships == kept.relationships;
            if same {
                kept.weight += &later.weight;
            }
            same
        });
        matchings.sort_by(|a, b| b.weight.cmp(&a.weight));
        let on = |day: usize| -> Rational {
            matchings.iter().filter(|one| one.weekday == day).map(|one| &one.weight).sum()
        };
        let heat = (0..week).map(on).max().unwrap_or_default() * Rational::from(week);
        Self { matchings, week, heat }
    }

    /// Its distinct matchings, heaviest first.
    pub fn matchings(&self) -> &[WeightedMatching] {
        &self.matchings
    }

    /// The sum of the weights: an upper bound on the poly density. Where days differ, it is the
    /// week's length times the largest sum on one day.
    pub fn heat(&self) -> &Rational {
        &self.heat
    }

    /// The same as `FractionalSchedule::check_team`.
    #[deprecated = "use `FractionalSchedule::check_team`, which takes a polycule too"]
    pub fn check<W: Weight>(&self, polycule: &Polycule<W>) -> Result<(), FractionalError> {
        self.check_team(polycule.team())
    }

    /// Checks it exactly against the places and open days, in time linear in its size and the team's.
    pub fn check_team<W: Weight>(&self, team: &Team<W>) -> Result<(), FractionalError> {
        self.serves(team.layout(), &rates(team))
    }

    pub(crate) fn serves(
        &self,
        layout: &Layout,
        rates: &[Rational],
    ) -> Result<(), FractionalError> {
        // Whole numbers add without a greatest common divisor.
        let scale = modest_denominator(self.matchings.iter().map(|one| &one.weight));
        let scale = scale.unwrap_or(Rational::ONE);
        let mut served = vec![Rational::ZERO; rates.len()];
        // For each member: the last matching that they are in, and their meetings in it.
        let mut latest = vec![(usize::MAX, 0); layout.member_count()];
        for (place, matching) in self.matchings.iter().enumerate() {
            let (weight, day) = (&matching.weight * &scale, matching.weekday % layout.week());
            let misfit = FractionalError::NotMatching(place);
            for meeting in matching.edges() {
                *served.get_mut(meeting).ok_or(misfit)? += &weight;
                if !self.week.is_multiple_of(layout.week()) || !layout.open(meeting).contains(day) {
                    return Err(misfit);
                }
                for member in layout.members(meeting).iter().map(|&member| member as usize) {
                    let held = if latest[member].0 == place { latest[member].1 + 1 } else { 1 };
                    latest[member] = (place, held);
                    if held > layout.places(member)[day] {
                        return Err(misfit);
                    }
                }
            }
        }
        match rates.iter().zip(&served).position(|(rate, got)| *got < rate * &scale) {
            Some(meeting) => Err(FractionalError::Short(RelationshipId::new(meeting))),
            None => Ok(()),
        }
    }
}
