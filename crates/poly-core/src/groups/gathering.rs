//! An instance of pairs and the rules for its groups, checked to go together.

use super::{GroupSize, MAX_PEOPLE, MAX_ROUNDS, Round, Rules};
use crate::{Gap, Growth, MeetingId, PersonId, Problem, Team, Weight};

/// In the table of all twos: they are no pair but may share a group, or they may not.
const STRANGERS: u32 = u32::MAX - 1;
const APART: u32 = u32::MAX;

/// Why an instance and its rules make no [`Gathering`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says it all")]
pub enum GroupError {
    #[error("{0:?} is no group size: write a number such as 4, a range such as 5-6, or any")]
    NoSize(String),
    #[error("a group needs at least 2 people, not {0}")]
    TooSmall(usize),
    #[error("the smallest group, {min}, is larger than the largest, {max}")]
    Backwards { min: usize, max: usize },
    #[error("groups can be chosen for at most {MAX_PEOPLE} people, and there are {0}")]
    TooManyPeople(usize),
    #[error("an event has from 1 to {MAX_ROUNDS} rounds, not {0}")]
    Rounds(usize),
    #[error(
        "groups are chosen for pairs that each appear once, but the meeting of {people} {cause}"
    )]
    NoPair { people: String, cause: &'static str },
    #[error("with chosen groups everyone sits in one group a day, but {0:?} has more places")]
    SeveralPlaces(String),
    #[error(
        "the rules name a person who is not in the instance, or keep one apart from themselves"
    )]
    BadPerson,
    #[error("{name:?} has more than one seat in the earlier round {round}")]
    SeatedTwice { name: String, round: usize },
    #[error("earlier rounds, holidays and leave apply only to a fixed number of rounds")]
    NeedsRounds,
    #[error("on no day are two people present, with a table for them")]
    NobodyPresent,
    #[error("{people} people{when} cannot all sit in groups of {min} to {max}")]
    CannotSeat { people: usize, when: String, min: usize, max: usize },
    #[error("{people} people{when} are more than {tables} tables of {max} hold")]
    TooFewTables { people: usize, when: String, tables: usize, max: usize },
    #[error(
        "{name:?} may sit with only {others} of the others{when}, too few for a group of {min}"
    )]
    NoCompany { name: String, when: String, others: usize, min: usize },
}

/// An instance of pairs, with the rules for its groups. Takes O(n²) space for n people.
///
/// A *round* is a day of an endless rota, counted from 0, or one of the days of an event.
#[derive(Clone, Debug)]
pub struct Gathering {
    rates: Team<Growth>,
    gaps: Option<Team<Gap>>,
    rules: Rules,
    /// For every two people their pair, `STRANGERS` or `APART`.
    relations: Vec<u32>,
    /// The day of each round of an event.
    days: Vec<u64>,
}

impl Gathering {
    /// Pairs that the rules keep apart are left out, so the ids of pairs are those of
    /// [`rates`](Self::rates). People keep their ids.
    pub fn new<'a>(
        instance: impl Into<Problem<'a>>,
        rules: impl Into<Rules>,
    ) -> Result<Self, GroupError> {
        let (problem, rules): (Problem<'_>, Rules) = (instance.into(), rules.into());
        let count = problem.layout().person_count();
        if count > MAX_PEOPLE {
            return Err(GroupError::TooManyPeople(count));
        }
        let mut named =
            rules.apart.iter().flatten().chain(rules.earlier.iter().flatten().flatten());
        if named.any(|one| one.index() >= count) || rules.apart.iter().any(|[a, b]| a == b) {
            return Err(GroupError::BadPerson);
        }
        let mut relations = vec![if rules.strangers { STRANGERS } else { APART }; count * count];
        (0..count).for_each(|one| relations[one * count + one] = APART);
        let mut apart = vec![false; count * count];
        for [a, b] in rules.apart.iter().map(|two| two.map(PersonId::index)) {
            for cell in [a * count + b, b * count + a] {
                (apart[cell], relations[cell]) = (true, APART);
            }
        }
        let (rates, gaps) = match problem {
            Problem::Rates(team) => (pairs_of(team, &apart)?, None),
            Problem::Gaps(team) => pairs_of(team, &apart).map(|own| (own.to_rates(), Some(own)))?,
        };
        let mut gathering = Self { rates, gaps, rules, relations, days: Vec::new() };
        for id in (0..gathering.rates.meeting_count()).map(MeetingId::new) {
            let [a, b] = gathering.people_of(id).map(PersonId::index);
            if gathering.relations[a * count + b] < STRANGERS {
                return Err(no_pair(&gathering.rates, id, "appears twice"));
            }
            gathering.relations[a * count + b] = id.index() as u32;
            gathering.relations[b * count + a] = id.index() as u32;
        }
        for (round, groups) in (1..).zip(gathering.earlier()) {
            let mut seated = groups.concat();
            seated.sort_unstable();
            if let Some(twice) = seated.windows(2).find(|two| two[0] == two[1]) {
                let name = gathering.rates.name(twice[0]).to_owned();
                return Err(GroupError::SeatedTwice { name, round });
            }
        }
        gathering.days = gathering.choose_days()?;
        let rounds = gathering.rules.rounds.unwrap_or(gathering.week());
        (0..rounds).try_for_each(|round| gathering.check_seats(round))?;
        Ok(gathering)
    }

    /// The instance as growth rates: 1 / f for a gap f.
    pub fn rates(&self) -> &Team<Growth> {
        &self.rates
    }

    /// The instance, if it has maximum gaps.
    pub fn gaps(&self) -> Option<&Team<Gap>> {
        self.gaps.as_ref()
    }

    /// The size of the groups, as it was asked for.
    pub fn size(&self) -> GroupSize {
        self.rules.size
    }

    /// K: the largest group that the size and the number of people allow, and at least 2.
    pub fn largest_group(&self) -> usize {
        self.rates.person_count().min(self.rules.size.max().unwrap_or(usize::MAX)).max(2)
    }

    /// Whether people who are no pair may share a group.
    pub fn has_strangers(&self) -> bool {
        self.rules.strangers
    }

    /// The day of each round, if this is an event.
    pub fn event(&self) -> Option<&[u64]> {
        self.rules.rounds.map(|_| self.days.as_slice())
    }

    /// The rounds before the event.
    pub fn earlier(&self) -> &[Round] {
        &self.rules.earlier
    }

    /// The number of days after which days off and tables repeat. A period is a multiple of it.
    pub fn week(&self) -> usize {
        self.rates.layout().week()
    }

    /// The two people of a pair.
    pub fn people_of(&self, pair: MeetingId) -> [PersonId; 2] {
        let members = self.rates.layout().members(pair.index());
        [members[0], members[1]].map(|one| PersonId::new(one as usize))
    }

    /// The pair of two people, if they are one.
    #[inline]
    pub fn pair(&self, a: PersonId, b: PersonId) -> Option<MeetingId> {
        let relation = self.relation(a, b);
        (relation < STRANGERS).then(|| MeetingId::new(relation as usize))
    }

    /// Whether two different people may share a group.
    #[inline]
    pub fn may_share(&self, a: PersonId, b: PersonId) -> bool {
        self.relation(a, b) != APART
    }

    /// Whether a person takes part in a round. Nobody does where there is no table.
    pub fn is_present(&self, person: PersonId, round: usize) -> bool {
        self.is_present_on(person, self.day(round))
    }

    /// The most groups in a round, if there is a limit.
    pub fn tables(&self, round: usize) -> Option<usize> {
        Some(self.places(self.rates.layout().daily_limit()?, self.day(round)))
    }

    #[inline]
    fn relation(&self, a: PersonId, b: PersonId) -> u32 {
        let count = self.rates.person_count();
        self.relations[a.index() * count..][..count][b.index()]
    }

    fn day(&self, round: usize) -> u64 {
        self.days.get(round).copied().unwrap_or(round as u64)
    }

    fn places(&self, member: usize, day: u64) -> usize {
        self.rates.layout().places(member)[(day % self.week() as u64) as usize] as usize
    }

    fn is_present_on(&self, person: PersonId, day: u64) -> bool {
        let mut members = self.rates.layout().daily_limit().into_iter().chain([person.index()]);
        members.all(|member| self.places(member, day) > 0)
            && !self.rules.absences.is_away(person, day)
    }

    fn choose_days(&self) -> Result<Vec<u64>, GroupError> {
        let Rules { rounds, earlier, absences, .. } = &self.rules;
        let rounds = match *rounds {
            None if earlier.is_empty() && absences.is_empty() => return Ok(Vec::new()),
            None => return Err(GroupError::NeedsRounds),
            Some(rounds @ 1..=MAX_ROUNDS) => rounds,
            Some(rounds) => return Err(GroupError::Rounds(rounds)),
        };
        let has_two = |&day: &u64| {
            self.rates.people().filter(|&one| self.is_present_on(one, day)).nth(1).is_some()
        };
        // After the last absence, each week has an open day or none has.
        let end = absences.end().saturating_add((rounds * self.week()) as u64);
        let days: Vec<u64> = (0..end).filter(has_two).take(rounds).collect();
        if days.len() < rounds { Err(GroupError::NobodyPresent) } else { Ok(days) }
    }

    /// Where everyone must have a seat, refuses a round in which counting rules that out.
    fn check_seats(&self, round: usize) -> Result<(), GroupError> {
        let (Some(min), Some(max)) = (self.size().min(), self.size().max()) else { return Ok(()) };
        let present: Vec<PersonId> =
            self.rates.people().filter(|&one| self.is_present(one, round)).collect();
        let people = present.len();
        let when = match self.event() {
            _ if people == self.rates.person_count() && self.week() == 1 => String::new(),
            Some(_) => format!(" in round {}", self.earlier().len() + round + 1),
            None => format!(" on day {round} of the week"),
        };
        if people.div_ceil(max) > people / min {
            return Err(GroupError::CannotSeat { people, when, min, max });
        }
        if let Some(tables) = self.tables(round).filter(|&tables| tables < people.div_ceil(max)) {
            return Err(GroupError::TooFewTables { people, when, tables, max });
        }
        for &one in &present {
            let others = present.iter().filter(|&&other| self.may_share(one, other));
            let others = others.take(min - 1).count();
            if others < min - 1 {
                let name = self.rates.name(one).to_owned();
                return Err(GroupError::NoCompany { name, when, others, min });
            }
        }
        Ok(())
    }
}

/// The team without the pairs that are kept apart, if it has only what groups can honour.
fn pairs_of<W: Weight>(team: &Team<W>, apart: &[bool]) -> Result<Team<W>, GroupError> {
    let (layout, count) = (team.layout(), team.person_count());
    if let Some(busy) = team.people().find(|one| layout.places(one.index()).iter().any(|&n| n > 1))
    {
        return Err(GroupError::SeveralPlaces(team.name(busy).to_owned()));
    }
    for one in team.meetings() {
        if one.people().len() != 2 {
            return Err(no_pair(team, one.id(), "is no pair"));
        } else if one.allowed().is_some() {
            return Err(no_pair(team, one.id(), "has days of its own"));
        }
    }
    let is_kept = |pair: usize| {
        let members = layout.members(pair);
        !apart[members[0] as usize * count + members[1] as usize]
    };
    if (0..team.meeting_count()).all(is_kept) {
        return Ok(team.clone());
    }
    // `Team::part` would number the people afresh, and drop those who are left without a pair.
    let rebuild = || {
        let mut builder = Team::builder();
        builder.week(team.week())?;
        for person in team.people() {
            builder.person(team.name(person));
            builder.per_day(person, &team.per_day(person))?;
        }
        team.max_daily().map_or(Ok(()), |tables| builder.max_daily(&tables))?;
        for one in team.meetings().filter(|one| is_kept(one.id().index())) {
            let people: Vec<PersonId> = one.people().collect();
            builder.meeting(&people, one.weight().clone(), one.title(), None)?;
        }
        Ok::<_, crate::TeamError>(builder.build())
    };
    Ok(rebuild().expect("a part of a valid team is valid"))
}

fn no_pair<W: Weight>(team: &Team<W>, id: MeetingId, cause: &'static str) -> GroupError {
    let names: Vec<String> = team.meeting(id).names().map(|name| format!("{name:?}")).collect();
    GroupError::NoPair { people: names.join(", "), cause }
}
