//! The general instance: meetings of any size, several a day, and days off.

mod builder;
mod growth;

use std::sync::Arc;

use foldhash::HashSet;

pub(crate) use builder::MAX_MEETING_SIZE;
pub use builder::{TeamBuilder, TeamError};

use crate::{Gap, Heat, Layout, MeetingId, PersonId, Rational, Recurrence, Weekdays, Weight};

/// Uniquely named people, and meetings that each have a weight `W`.
///
/// A meeting takes a place from each of its people, who have so many places on each day of a
/// repeating week. Day `t` of a schedule is day `t mod week` of it, and waits count days off too.
/// A [`Polycule`](crate::Polycule) is the case of pairs, one place a day and a week of one day.
///
/// Cloning takes constant time.
///
/// ```
/// use poly_core::{Gap, Recurrence, Schedule, Team, Weekdays};
///
/// let mut builder = Team::builder();
/// builder.week(5)?;
/// let [maya, wen, jo] = ["Maya", "Wen", "Jo"].map(|name| builder.person(name));
/// builder.per_day(maya, &[2])?;
/// builder.per_day(wen, &[1, 1, 0, 1, 1])?;
/// builder.meeting(&[maya, wen], Gap::new(5)?, None, Weekdays::new([1, 3]))?;
/// builder.meeting(&[maya, jo], Gap::new(10)?, Some("Design review"), None)?;
/// let team = builder.build();
///
/// let tuesdays = Schedule::new(vec![Recurrence::every(5, 1)?, Recurrence::every(10, 1)?])?;
/// assert!(team.check_gaps(&tuesdays).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Team<W> {
    frame: Arc<Frame>,
    weights: Arc<Vec<W>>,
}

/// All but the weights, so that instances which differ only in those can share it.
#[derive(Debug, PartialEq, Eq)]
struct Frame {
    names: Vec<Arc<str>>,
    week: usize,
    /// Both are empty where no meeting has one.
    titles: Vec<Option<Arc<str>>>,
    allowed: Vec<Option<Weekdays>>,
    /// The counts per week. Empty where no meeting has one.
    per_week: Vec<Option<u32>>,
    layout: Layout,
}

/// One meeting of a team.
#[derive(Debug)]
pub struct Meeting<'a, W> {
    team: &'a Team<W>,
    index: usize,
}

impl<W> Clone for Meeting<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Meeting<'_, W> {}

impl<'a, W> Meeting<'a, W> {
    /// Its id.
    pub fn id(self) -> MeetingId {
        MeetingId::new(self.index)
    }

    /// Its people, in the order in which they were first given.
    pub fn people(self) -> impl ExactSizeIterator<Item = PersonId> + Clone + use<'a, W> {
        let layout = &self.team.frame.layout;
        let members = layout.members(self.index);
        let count = members.len() - usize::from(layout.daily_limit().is_some());
        members[..count].iter().map(|&person| PersonId::new(person as usize))
    }

    /// The names of its people.
    pub fn names(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.people().map(move |person| &*self.team.frame.names[person.index()])
    }

    /// Its growth rate or maximum gap.
    pub fn weight(self) -> &'a W {
        &self.team.weights[self.index]
    }

    /// Its title.
    pub fn title(self) -> Option<&'a str> {
        self.team.frame.titles.get(self.index)?.as_deref()
    }

    /// The days of the week on which it may fall, if that is not all of them.
    pub fn allowed(self) -> Option<Weekdays> {
        *self.team.frame.allowed.get(self.index)?
    }

    /// How often it must be held in any week's worth of days in a row, if that is asked for. Its
    /// maximum gap is then the one that this implies.
    pub fn per_week(self) -> Option<u32> {
        *self.team.frame.per_week.get(self.index)?
    }

    /// The allowed days on which all its people have a place, and the daily limit too.
    pub fn open(self) -> Weekdays {
        let Frame { layout, week, .. } = &*self.team.frame;
        match layout.open(self.index) {
            days if layout.week() == *week || days.is_empty() => days,
            _ => Weekdays::all(*week),
        }
    }
}

impl<W: Weight> Meeting<'_, W> {
    /// Its rate times its longest wait on these days. For a maximum gap that is the wait over the
    /// gap; for a count per week, the most days that so many waits take over the days of a week, if
    /// that is more.
    pub fn heat(self, days: &Recurrence) -> Heat {
        let heat = self.weight().rate().heat_after(days.recurrence_time());
        let Some(times) = self.per_week().filter(|_| W::NAME == Gap::NAME) else { return heat };
        let weeks = Rational::from(days.longest_run(times)) / Rational::from(self.team.week());
        heat.max(Heat::new(weeks).unwrap_or_default())
    }
}

impl<W: Weight> Team<W> {
    /// Whether some meeting has a [count per week](Meeting::per_week).
    pub fn has_counts(&self) -> bool {
        !self.frame.per_week.is_empty()
    }

    /// An empty builder, with a week of one day.
    pub fn builder() -> TeamBuilder<W> {
        TeamBuilder::default()
    }

    /// The pairs must be distinct and without loops, and the names unique.
    pub(crate) fn plain(names: Vec<Arc<str>>, pairs: Vec<[u32; 2]>, weights: Vec<W>) -> Self {
        let layout = Layout::plain(names.len(), pairs);
        Self::new(
            Frame { names, week: 1, titles: vec![], allowed: vec![], per_week: vec![], layout },
            weights,
        )
    }

    fn new(mut frame: Frame, weights: Vec<W>) -> Self {
        if frame.titles.iter().all(Option::is_none) {
            frame.titles = Vec::new();
        }
        if frame.allowed.iter().all(Option::is_none) {
            frame.allowed = Vec::new();
        }
        if frame.per_week.iter().all(Option::is_none) {
            frame.per_week = Vec::new();
        }
        Self { frame: Arc::new(frame), weights: Arc::new(weights) }
    }

    /// The same team without titles and with a week of one day, if nothing else tells it from a
    /// polycule.
    pub(crate) fn to_plain(&self) -> Option<Self> {
        let Frame { names, week, titles, layout, .. } = &*self.frame;
        let pairs = layout.pairs().filter(|_| layout.is_plain() && !self.has_counts())?;
        if *week == 1 && titles.is_empty() {
            return Some(self.clone());
        }
        let bare = Self::plain(names.clone(), pairs.to_vec(), Vec::new());
        Some(Self { frame: bare.frame, weights: self.weights.clone() })
    }

    /// The flat, indexed view for solvers.
    pub fn layout(&self) -> &Layout {
        &self.frame.layout
    }

    /// Each meeting's weight, in id order.
    pub fn weights(&self) -> &[W] {
        &self.weights
    }

    /// The number of days in the week.
    pub fn week(&self) -> usize {
        self.frame.week
    }

    /// The number of people, with or without meetings.
    pub fn person_count(&self) -> usize {
        self.frame.names.len()
    }

    /// The number of meetings.
    pub fn meeting_count(&self) -> usize {
        self.weights.len()
    }

    /// Everyone, in id order.
    pub fn people(&self) -> impl ExactSizeIterator<Item = PersonId> + Clone + use<W> {
        (0..self.person_count()).map(PersonId::new)
    }

    /// A person's name.
    pub fn name(&self, person: PersonId) -> &str {
        &self.frame.names[person.index()]
    }

    pub(crate) fn shared_names(&self) -> &[Arc<str>] {
        &self.frame.names
    }

    /// The person with exactly this name. Takes linear time.
    pub fn find_person(&self, name: &str) -> Option<PersonId> {
        self.people().find(|&person| self.name(person) == name)
    }

    /// The most meetings of a person on each day of the week.
    pub fn per_day(&self, person: PersonId) -> Vec<u32> {
        self.week_of(person.index())
    }

    /// The most meetings in all on each day of the week, if there is a limit.
    pub fn max_daily(&self) -> Option<Vec<u32>> {
        Some(self.week_of(self.layout().daily_limit()?))
    }

    pub(crate) fn week_of(&self, member: usize) -> Vec<u32> {
        self.layout().places(member).iter().copied().cycle().take(self.week()).collect()
    }

    /// One meeting.
    pub fn meeting(&self, id: MeetingId) -> Meeting<'_, W> {
        Meeting { team: self, index: id.index() }
    }

    /// All meetings, in id order.
    pub fn meetings(&self) -> impl ExactSizeIterator<Item = Meeting<'_, W>> + Clone {
        (0..self.meeting_count()).map(|index| Meeting { team: self, index })
    }

    /// A person's meetings, in id order.
    pub fn meetings_of(
        &self,
        person: PersonId,
    ) -> impl ExactSizeIterator<Item = Meeting<'_, W>> + Clone {
        let own = self.layout().meetings_of(person.index());
        own.iter().map(|&index| Meeting { team: self, index: index as usize })
    }

    /// The same people and meetings, under the same ids, with other weights.
    pub fn map_weights<V: Weight>(&self, weigh: impl FnMut(Meeting<'_, W>) -> V) -> Team<V> {
        self.with_weights(self.meetings().map(weigh).collect())
    }

    pub(crate) fn with_weights<V: Weight>(&self, weights: Vec<V>) -> Team<V> {
        Team { frame: self.frame.clone(), weights: Arc::new(weights) }
    }

    /// Only these meetings and their people, numbered afresh in the order given. People keep
    /// their places, and the daily limit stays. A repeated id is skipped. Of a count per week, only
    /// the gap that it implies is kept.
    pub fn part(&self, meetings: &[MeetingId]) -> Self {
        let mut seen = HashSet::default();
        let kept: Vec<usize> =
            meetings.iter().map(|id| id.index()).filter(|&index| seen.insert(index)).collect();
        let whole = &*self.frame;
        let (layout, old) = whole.layout.part(kept.iter().copied());
        let people = &old[..layout.person_count()];
        let frame = Frame {
            names: people.iter().map(|&person| whole.names[person].clone()).collect(),
            week: whole.week,
            titles: kept.iter().filter_map(|&index| whole.titles.get(index).cloned()).collect(),
            allowed: kept.iter().filter_map(|&index| whole.allowed.get(index).copied()).collect(),
            per_week: Vec::new(),
            layout,
        };
        Self::new(frame, kept.iter().map(|&index| self.weights[index].clone()).collect())
    }
}
