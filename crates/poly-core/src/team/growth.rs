//! Growth for each place, and the maps between growth rates and maximum gaps.

use std::cmp::Reverse;

use super::Team;
use crate::{Gap, Growth, Heat, PersonId, Rational, Weight};

impl<W: Weight> Team<W> {
    /// The sum of a person's growth rates over their places on an average day. With maximum gaps,
    /// the share of their places that they need. Zero for someone without any place.
    pub fn load(&self, person: PersonId) -> Heat {
        self.load_of(person.index())
    }

    pub(crate) fn load_of(&self, member: usize) -> Heat {
        let layout = self.layout();
        let weights = layout.meetings_of(member).iter().map(|&one| &self.weights[one as usize]);
        let scale = Rational::new(layout.week() as i128, self.weekly_places(member).into());
        scale
            .and_then(|scale| Heat::new(Heat::total(weights).value() * scale).ok())
            .unwrap_or_default()
    }

    fn weekly_places(&self, member: usize) -> u64 {
        self.layout().places(member).iter().copied().map(u64::from).sum()
    }

    /// The first person with the highest [`load`](Self::load). `None` if all loads are zero.
    pub fn busiest(&self) -> Option<PersonId> {
        // Rounding errs by far less than this margin, so floats only rule out clear losers.
        const MARGIN: f64 = 1.0 - 1e-5;
        let sums = self.layout().sums(self.weights.iter().map(|one| one.rate().value().to_f64()));
        let rough = |person: PersonId| match self.weekly_places(person.index()) {
            0 => 0.0,
            places => sums[person.index()] / places as f64,
        };
        let top = self.people().map(rough).fold(0.0, f64::max);
        let floor = if (1e-200..1e200).contains(&top) { top * MARGIN } else { 0.0 };
        let (load, Reverse(person)) = (self.people().filter(|&person| rough(person) >= floor))
            .map(|person| (self.load(person), Reverse(person)))
            .max()?;
        (load > Heat::ZERO).then_some(person)
    }

    /// G\*, a lower bound on any heat: the highest [`load`](Self::load) of a person or of the
    /// daily limit, or the fastest rate if that is higher.
    pub fn g_star(&self) -> Heat {
        self.g_star_with_witness().0
    }

    /// G\* and what reaches it: a member, or else a meeting.
    pub(crate) fn g_star_with_witness(&self) -> (Heat, Option<Result<usize, usize>>) {
        let members = self.busiest().map(PersonId::index).into_iter();
        let mut best = (Heat::ZERO, None);
        for member in members.chain(self.layout().daily_limit()) {
            let load = self.load_of(member);
            if load > best.0 {
                best = (load, Some(Ok(member)));
            }
        }
        if !self.layout().is_plain() {
            for (meeting, weight) in self.weights.iter().enumerate() {
                let heat = weight.rate().heat_after(Gap::DAILY);
                if heat > best.0 {
                    best = (heat, Some(Err(meeting)));
                }
            }
        }
        best
    }

    /// The weights as growth rates: 1 / f for a gap f (Lemma 2.4). A heat is then the factor by
    /// which the gaps stretch.
    pub fn to_rates(&self) -> Team<Growth> {
        self.map_weights(|meeting| meeting.weight().rate())
    }
}

impl Team<Growth> {
    /// The gaps floor(h / g), which a schedule keeps exactly when its heat is at most `heat`
    /// (Lemma 2.3). `None` if some rate alone exceeds `heat`.
    pub fn to_gaps(&self, heat: &Heat) -> Option<Team<Gap>> {
        self.with_gaps(|growth| growth.gap_within(heat))
    }

    /// The gaps that a schedule keeps exactly when its heat is strictly below `heat`.
    /// `None` if some rate alone reaches `heat`.
    pub fn to_gaps_below(&self, heat: &Heat) -> Option<Team<Gap>> {
        self.with_gaps(|growth| growth.gap_below(heat))
    }

    fn with_gaps(&self, gap: impl Fn(&Growth) -> Option<Gap>) -> Option<Team<Gap>> {
        Some(self.with_weights(self.weights.iter().map(gap).collect::<Option<_>>()?))
    }
}
