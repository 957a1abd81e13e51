//! Sets of meetings of which only so many fit on a day, and the arithmetic that overloads them.

use foldhash::{HashMap, HashSet};
use serde::Serialize;

use crate::{
    Heat, MeetingId, PersonId, Polycule, Rational, RelationshipId, Team, Weekdays, Weight,
};

/// A reason why only so many of some meetings fit on a day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Bottleneck {
    /// A person, each of whose meetings takes one of their places.
    Person(PersonId),
    /// Distinct people. A meeting with two or more of them takes two of their places, so an odd
    /// place is left over. In a polycule they are 2k + 1, k ≥ 1, and have k meetings a day.
    OddSet(Vec<PersonId>),
    /// A person, and those of their meetings that are open only within these days.
    PersonOn(PersonId, Weekdays),
    /// The daily limit, and the meetings that are open only within these days.
    DailyLimit(Weekdays),
    /// Distinct meetings, any two of which share a member who has one place: one fits on a day.
    Overlap(Vec<MeetingId>),
    /// One meeting, which is held at most once on each of its open days.
    Meeting(MeetingId),
}

/// Why a certificate does not support its claim.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertificateError {
    /// An id is out of range or repeated.
    #[error("the certificate names a person or a pair twice, or one that is not in the instance")]
    BadMember,
    /// The set's size is even or 1.
    #[error("an odd set needs an odd number of people, at least 3, but this one has {0}")]
    NotOdd(usize),
    /// The meetings fit.
    #[error("the people in the certificate are not overloaded")]
    NotOverloaded,
    /// The certificate rests on a daily limit.
    #[error("the instance has no daily limit")]
    NoDailyLimit,
}

impl Bottleneck {
    /// The people whose places it counts.
    pub fn people(&self) -> &[PersonId] {
        match self {
            Self::Person(person) | Self::PersonOn(person, _) => std::slice::from_ref(person),
            Self::OddSet(people) => people,
            Self::DailyLimit(_) | Self::Overlap(_) | Self::Meeting(_) => &[],
        }
    }

    /// The most meetings that its relationships can have on one day, in a polycule.
    /// For a team, see [`room`](Self::room).
    pub fn capacity(&self) -> usize {
        (self.people().len() / 2).max(1)
    }

    /// The same as `Bottleneck::meetings`.
    #[deprecated = "use `Bottleneck::meetings`, which takes a polycule too"]
    pub fn relationships<W: Weight>(
        &self,
        polycule: &Polycule<W>,
    ) -> Result<Vec<RelationshipId>, CertificateError> {
        self.meetings(polycule.team())
    }

    /// The sum of its rates over its capacity: a lower bound on the poly density.
    pub fn density<W: Weight>(&self, polycule: &Polycule<W>) -> Result<Rational, CertificateError> {
        let ids = self.meetings(polycule)?;
        let total = Heat::total(ids.iter().map(|&id| polycule.relationship(id).weight()));
        Ok(total.value() / self.room_for(polycule.team(), &ids).max(self.capacity().into()))
    }

    /// The meetings that compete for its places, in id order.
    pub fn meetings<W: Weight>(&self, team: &Team<W>) -> Result<Vec<MeetingId>, CertificateError> {
        let people = distinct(self.people(), |one| one.index() < team.person_count())?;
        let own = |person: &PersonId| team.meetings_of(*person).map(|one| one.id());
        let within =
            |days: Weekdays| move |&id: &MeetingId| team.meeting(id).open().is_within(days);
        let is_known = |id: MeetingId| id.index() < team.meeting_count();
        let mut ids: Vec<MeetingId> = match self {
            Self::Person(person) => own(person).collect(),
            Self::PersonOn(person, days) => own(person).filter(within(*days)).collect(),
            Self::OddSet(_)
                if team.layout().is_plain() && (people.len() < 3 || people.len() % 2 == 0) =>
            {
                return Err(CertificateError::NotOdd(people.len()));
            }
            Self::OddSet(_) => {
                let inside = |&id: &MeetingId| {
                    team.meeting(id).people().filter(|one| people.contains(one)).nth(1).is_some()
                };
                people.iter().flat_map(own).filter(inside).collect()
            }
            Self::DailyLimit(days) => {
                team.layout().daily_limit().ok_or(CertificateError::NoDailyLimit)?;
                team.meetings().map(|one| one.id()).filter(within(*days)).collect()
            }
            Self::Overlap(ids) => distinct(ids, is_known)?.into_iter().collect(),
            Self::Meeting(id) => distinct(&[*id], is_known)?.into_iter().collect(),
        };
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }

    /// The most of its [`meetings`](Self::meetings) that fit on an average day.
    pub fn room<W: Weight>(&self, team: &Team<W>) -> Result<Rational, CertificateError> {
        Ok(self.room_for(team, &self.meetings(team)?))
    }

    fn room_for<W: Weight>(&self, team: &Team<W>, ids: &[MeetingId]) -> Rational {
        let layout = team.layout();
        let on = |day: usize| {
            let open: Vec<usize> = ids
                .iter()
                .map(|id| id.index())
                .filter(|&one| layout.open(one).contains(day))
                .collect();
            let places = |member: usize| u64::from(layout.places(member)[day]);
            let of_people = || self.people().iter().map(|one| places(one.index())).sum::<u64>();
            let most = match self {
                Self::Person(_) | Self::PersonOn(..) => of_people(),
                Self::OddSet(_) => of_people() / 2,
                Self::DailyLimit(_) => layout.daily_limit().map_or(u64::MAX, places),
                Self::Overlap(_) if overlap(team, &open, day) => 1,
                Self::Overlap(_) | Self::Meeting(_) => u64::MAX,
            };
            most.min(open.len() as u64)
        };
        Rational::from((0..layout.week()).map(on).sum::<u64>()) / Rational::from(layout.week())
    }

    /// Checks that its meetings need more than its room, when each has the whole gap that `gap`
    /// gives for its weight.
    pub(crate) fn check_overload<W: Weight>(
        &self,
        team: &Team<W>,
        gap: impl Fn(&W) -> Rational,
    ) -> Result<(), CertificateError> {
        let ids = self.meetings(team)?;
        match demand(team, &ids, gap) {
            Some(demand) if demand <= self.room_for(team, &ids) => {
                Err(CertificateError::NotOverloaded)
            }
            _ => Ok(()),
        }
    }
}

/// The fewest meetings a day that keep these gaps. `None` if one's open days cannot keep it.
pub(crate) fn demand<W: Weight>(
    team: &Team<W>,
    ids: &[MeetingId],
    gap: impl Fn(&W) -> Rational,
) -> Option<Rational> {
    let layout = team.layout();
    let share = |id: &MeetingId| {
        let share =
            layout.open(id.index()).share(layout.week(), &gap(&team.weights()[id.index()]))?;
        let times = team
            .meeting(*id)
            .per_week()
            .map(|times| Rational::from(times) / Rational::from(team.week()));
        Some(times.into_iter().fold(share, Rational::max))
    };
    ids.iter().map(share).sum()
}

/// The ids as a set, if none is repeated and all are valid.
pub(crate) fn distinct<T: Copy + Eq + std::hash::Hash>(
    ids: &[T],
    is_valid: impl Fn(T) -> bool,
) -> Result<HashSet<T>, CertificateError> {
    let set: HashSet<T> = ids.iter().copied().filter(|&id| is_valid(id)).collect();
    if set.len() < ids.len() { Err(CertificateError::BadMember) } else { Ok(set) }
}

/// Whether any two of `meetings` share a member who has one place on `day`.
fn overlap<W: Weight>(team: &Team<W>, meetings: &[usize], day: usize) -> bool {
    let layout = team.layout();
    let singles = |meeting: usize| {
        layout.members(meeting).iter().filter(|&&one| layout.places(one as usize)[day] == 1)
    };
    // Sixty-four meetings at a time, as bits of a word for each member.
    meetings.chunks(64).all(|chunk| {
        let mut held: HashMap<u32, u64> = HashMap::default();
        for (bit, &meeting) in chunk.iter().enumerate() {
            for &member in singles(meeting) {
                *held.entry(member).or_default() |= 1 << bit;
            }
        }
        meetings.iter().all(|&meeting| {
            let own = chunk.iter().position(|&one| one == meeting).map_or(0, |bit| 1 << bit);
            let met =
                singles(meeting).filter_map(|one| held.get(one)).fold(own, |all, bits| all | bits);
            met.count_ones() as usize == chunk.len()
        })
    })
}
