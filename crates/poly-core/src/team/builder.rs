//! The way to make a team.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::{Frame, Meeting, Team};
use crate::lists::Lists;
use crate::{Added, Gap, Layout, MAX_WEEK, MeetingId, PersonId, Rational, Weekdays, Weight};

/// The most people in one meeting.
pub(crate) const MAX_MEETING_SIZE: usize = 10_000;

/// Collects people, their places and meetings, merging the meetings that are given twice.
#[derive(Clone, Debug)]
pub struct TeamBuilder<W> {
    week: usize,
    names: Vec<Arc<str>>,
    ids: HashMap<Arc<str>, PersonId>,
    /// One number for all days, or one for each day of the week.
    per_day: HashMap<PersonId, Vec<u32>>,
    max_daily: Option<Vec<u32>>,
    people: Lists,
    weights: Vec<W>,
    titles: Vec<Option<Arc<str>>>,
    allowed: Vec<Option<Weekdays>>,
    per_week: HashMap<MeetingId, u32>,
    known: HashMap<Identity, MeetingId>,
}

/// A meeting's people, sorted, and its title.
type Identity = (Box<[u32]>, Option<Arc<str>>);

/// Why some input is not a team.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TeamError {
    /// The week is too short or too long.
    #[error("a week has 1 to {MAX_WEEK} days, not {0}")]
    Week(usize),
    /// The week's length would change under days that have been given.
    #[error("days have been given for a week of {0}, so its length cannot change")]
    WeekInUse(usize),
    /// A list of places has the wrong length.
    #[error("expected one number, or one for each of the week's {week} days, but found {found}")]
    #[non_exhaustive]
    WrongLength {
        /// The week's length.
        week: usize,
        /// The list's length.
        found: usize,
    },
    /// An allowed day is not in the week.
    #[error("day {day} is outside a week of {week} (days count from 0)")]
    #[non_exhaustive]
    OutsideWeek {
        /// The day.
        day: usize,
        /// The week's length.
        week: usize,
    },
    /// A meeting has nobody in it, or too many.
    #[error("a meeting has 1 to {MAX_MEETING_SIZE} people, not {0}")]
    MeetingSize(usize),
    /// A count per week is zero, or more than the week has days.
    #[error("a meeting cannot be held {times} times in a week of {week} days")]
    #[non_exhaustive]
    Count {
        /// The count.
        times: u32,
        /// The week's length.
        week: usize,
    },
    /// Someone is in a meeting twice.
    #[error("{0:?} is in the meeting twice")]
    RepeatedPerson(String),
}

impl<W: Weight> Default for TeamBuilder<W> {
    fn default() -> Self {
        Self {
            week: 1,
            names: Vec::new(),
            ids: HashMap::default(),
            per_day: HashMap::default(),
            max_daily: None,
            people: Lists::default(),
            weights: Vec::new(),
            titles: Vec::new(),
            allowed: Vec::new(),
            per_week: HashMap::default(),
            known: HashMap::default(),
        }
    }
}

impl<W: Weight> TeamBuilder<W> {
    /// Sets the week's length. It can change for as long as all days are alike.
    pub fn week(&mut self, days: usize) -> Result<(), TeamError> {
        if !(1..=MAX_WEEK).contains(&days) {
            return Err(TeamError::Week(days));
        }
        let is_in_use = self.per_day.values().chain(&self.max_daily).any(|own| own.len() > 1)
            || !self.per_week.is_empty()
            || self.allowed.iter().flatten().any(|days| !days.is_empty());
        if days != self.week && is_in_use {
            return Err(TeamError::WeekInUse(self.week));
        }
        self.week = days;
        Ok(())
    }

    /// The person with exactly this name, who is added if new, with one place a day.
    pub fn person(&mut self, name: &str) -> PersonId {
        if let Some(&person) = self.ids.get(name) {
            return person;
        }
        let (person, name) = (PersonId::new(self.names.len()), Arc::<str>::from(name));
        self.names.push(name.clone());
        self.ids.insert(name, person);
        person
    }

    /// Sets a person's most meetings a day: one number, or one for each day of the week.
    pub fn per_day(&mut self, person: PersonId, places: &[u32]) -> Result<(), TeamError> {
        self.per_day.insert(person, self.pattern(places)?);
        Ok(())
    }

    /// Sets the most meetings a day in all, in the same two forms.
    pub fn max_daily(&mut self, places: &[u32]) -> Result<(), TeamError> {
        self.max_daily = Some(self.pattern(places)?);
        Ok(())
    }

    fn pattern(&self, places: &[u32]) -> Result<Vec<u32>, TeamError> {
        if places.len() != 1 && places.len() != self.week {
            return Err(TeamError::WrongLength { week: self.week, found: places.len() });
        }
        let is_even = places.iter().all(|&count| count == places[0]);
        Ok(if is_even { &places[..1] } else { places }.to_vec())
    }

    /// Adds a meeting of people whom [`person`](Self::person) has returned, on any day or only
    /// `on` some.
    ///
    /// It merges with an earlier one of the same people and title: growth rates add up, the
    /// smaller gap is kept, and so are the days that both allow.
    pub fn meeting(
        &mut self,
        people: &[PersonId],
        weight: W,
        title: Option<&str>,
        on: Option<Weekdays>,
    ) -> Result<Added, TeamError> {
        if !(1..=MAX_MEETING_SIZE).contains(&people.len()) {
            return Err(TeamError::MeetingSize(people.len()));
        }
        if let Some(day) = on.and_then(|days| days.iter().find(|&day| day >= self.week)) {
            return Err(TeamError::OutsideWeek { day, week: self.week });
        }
        let indices = people.iter().map(|person| person.index() as u32);
        let mut sorted: Box<[u32]> = indices.clone().collect();
        sorted.sort_unstable();
        if let Some(twice) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(TeamError::RepeatedPerson(self.names[twice[0] as usize].to_string()));
        }
        let (title, on) = (title.map(Arc::from), on.filter(|&days| days.len() < self.week));
        match self.known.entry((sorted, title.clone())) {
            Entry::Occupied(known) => {
                let index = known.get().index();
                self.weights[index].merge(weight);
                self.allowed[index] =
                    self.allowed[index].into_iter().chain(on).reduce(|a, b| a & b);
                Ok(Added::Merged(*known.get()))
            }
            Entry::Vacant(slot) => {
                let id = *slot.insert(MeetingId::new(self.weights.len()));
                self.people.push(indices);
                self.weights.push(weight);
                self.titles.push(title);
                self.allowed.push(on);
                Ok(Added::New(id))
            }
        }
    }

    /// Asks for a meeting with a maximum gap to be held `times` times in any week's worth of days in
    /// a row. Its gap becomes the one that this implies. Growth rates are left as they are.
    pub fn per_week(&mut self, meeting: MeetingId, times: u32) -> Result<(), TeamError> {
        let idle = self.week.checked_sub(times as usize).filter(|_| times > 0);
        let idle = idle.ok_or(TeamError::Count { times, week: self.week })?;
        if W::NAME == Gap::NAME
            && let Ok(weight) = W::try_from(Rational::from(idle + 1))
        {
            self.weights[meeting.index()] = weight;
            self.per_week.insert(meeting, times);
        }
        Ok(())
    }

    /// The finished team.
    pub fn build(self) -> Team<W> {
        let Self { week, names, titles, allowed, .. } = self;
        let mut places = Vec::new();
        let own = (0..names.len()).map(|person| self.per_day.get(&PersonId::new(person)));
        for pattern in own.chain(self.max_daily.iter().map(Some)) {
            places.extend(pattern.map_or(&[1][..], Vec::as_slice).iter().cycle().take(week));
        }
        let limit = self.max_daily.is_some().then_some(names.len() as u32);
        let (mut members, mut open) = (Lists::default(), Vec::new());
        for (meeting, days) in allowed.iter().enumerate() {
            members.push(self.people.get(meeting).iter().copied().chain(limit));
            let has_places = |day: usize| {
                members.get(meeting).iter().all(|&one| places[one as usize * week + day] > 0u32)
            };
            open.push(days.unwrap_or(Weekdays::all(week)).filter(has_places));
        }
        let per_week = (0..allowed.len())
            .map(|one| self.per_week.get(&MeetingId::new(one)).copied())
            .collect();
        let mut groups = HashSet::default();
        let is_simple = titles.iter().all(Option::is_none)
            || self.known.keys().all(|(people, _)| groups.insert(people));
        let layout =
            Layout::new(names.len(), limit.is_some(), members, week, places, open, is_simple);
        Team::new(Frame { names, week, titles, allowed, per_week, layout }, self.weights)
    }
}

impl<W: Weight> Team<W> {
    /// A builder that holds this team under the same ids, to change or to add to.
    pub fn to_builder(&self) -> TeamBuilder<W> {
        self.builder_of(self.meetings())
    }

    /// The meetings without an open day, which no schedule holds, and the same people with all
    /// other meetings. `None` if there are none.
    pub fn without_impossible(&self) -> Option<(Vec<MeetingId>, Self)> {
        let impossible = self.meetings().filter(|one| one.open().is_empty());
        let ids: Vec<MeetingId> = impossible.map(Meeting::id).collect();
        let others = self.meetings().filter(|one| !one.open().is_empty());
        (!ids.is_empty()).then(|| (ids, self.builder_of(others).build()))
    }

    /// The same team, with each count per week relaxed to the gap that it implies.
    pub fn without_counts(&self) -> Self {
        if !self.has_counts() {
            return self.clone();
        }
        TeamBuilder { per_week: HashMap::default(), ..self.to_builder() }.build()
    }

    fn builder_of<'a>(
        &'a self,
        mut meetings: impl Iterator<Item = Meeting<'a, W>>,
    ) -> TeamBuilder<W> {
        let mut builder = TeamBuilder { week: self.week(), ..TeamBuilder::default() };
        let mut copy = || {
            for person in self.people() {
                builder.person(self.name(person));
                builder.per_day(person, &self.per_day(person))?;
            }
            if let Some(places) = self.max_daily() {
                builder.max_daily(&places)?;
            }
            for one in &mut meetings {
                let people: Vec<PersonId> = one.people().collect();
                builder.meeting(&people, one.weight().clone(), one.title(), one.allowed())?;
                let id = MeetingId::new(builder.weights.len() - 1);
                builder.per_week.extend(one.per_week().map(|times| (id, times)));
            }
            Ok::<(), TeamError>(())
        };
        copy().expect("a team has passed these checks before");
        builder
    }
}
