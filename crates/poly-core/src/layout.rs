//! The flat, indexed view of an instance that every solver reads.

use std::sync::OnceLock;

use foldhash::HashMap;
use petgraph::unionfind::UnionFind;

use crate::Weekdays;
use crate::lists::Lists;

/// Who is in which meeting, and how many places each has, without names or weights.
///
/// There is one rule: a meeting takes a place from each of its *members*, and a member has so
/// many places on each day of the week. A day off is no places. The members are the people, by
/// their index, and then the daily limit, if there is one: it is a member of every meeting.
/// A meeting is held at most once a day, and only on its [`open`](Self::open) days.
#[derive(Clone, Debug)]
pub struct Layout {
    people: usize,
    has_limit: bool,
    members: Lists,
    meetings: OnceLock<Lists>,
    week: usize,
    /// A week for each member. Empty where everyone has one place every day.
    places: Vec<u32>,
    /// Empty where every meeting is open on every day.
    open: Vec<Weekdays>,
    /// Whether no two meetings have the same people.
    is_simple: bool,
}

impl Layout {
    /// Distinct pairs, and one place a day.
    pub(crate) fn plain(people: usize, pairs: Vec<[u32; 2]>) -> Self {
        Self::new(people, false, Lists::pairs(pairs), 1, Vec::new(), Vec::new(), true)
    }

    /// Drops the tables that say nothing, and the week if its days are alike.
    pub(crate) fn new(
        people: usize,
        has_limit: bool,
        members: Lists,
        mut week: usize,
        mut places: Vec<u32>,
        mut open: Vec<Weekdays>,
        is_simple: bool,
    ) -> Self {
        let every_day = Weekdays::all(week);
        if places.chunks(week).all(|own| own.iter().all(|&count| count == own[0]))
            && open.iter().all(|&days| days == every_day || days.is_empty())
        {
            places = places.into_iter().step_by(week).collect();
            week = 1;
            for days in &mut open {
                *days = *days & Weekdays::all(1);
            }
        }
        if places.iter().all(|&count| count == 1) {
            places = Vec::new();
        }
        if open.iter().all(|&days| days == Weekdays::all(week)) {
            open = Vec::new();
        }
        let meetings = OnceLock::new();
        Self { people, has_limit, members, meetings, week, places, open, is_simple }
    }

    /// The number of people. They are the first members.
    pub fn person_count(&self) -> usize {
        self.people
    }

    /// The number of people, and one more for a daily limit.
    pub fn member_count(&self) -> usize {
        self.people + usize::from(self.has_limit)
    }

    /// The number of meetings.
    pub fn meeting_count(&self) -> usize {
        self.members.len()
    }

    /// The member that stands for the daily limit.
    pub fn daily_limit(&self) -> Option<usize> {
        self.has_limit.then_some(self.people)
    }

    /// A meeting's people as they were given, and then the daily limit.
    #[inline]
    pub fn members(&self, meeting: usize) -> &[u32] {
        self.members.get(meeting)
    }

    /// A member's meetings, ascending. The first call indexes all members, in linear time.
    #[inline]
    pub fn meetings_of(&self, member: usize) -> &[u32] {
        self.by_member().get(member)
    }

    /// The members of every meeting, if each has two.
    pub fn pairs(&self) -> Option<&[[u32; 2]]> {
        self.members.as_pairs()
    }

    /// The number of days after which places and open days repeat: 1 if all days are alike, and
    /// otherwise the instance's week.
    pub fn week(&self) -> usize {
        self.week
    }

    /// A member's places on each day of the [`week`](Self::week).
    #[inline]
    pub fn places(&self, member: usize) -> &[u32] {
        const ONES: &[u32] = &[1; crate::MAX_WEEK];
        if self.places.is_empty() {
            &ONES[..self.week]
        } else {
            &self.places[member * self.week..][..self.week]
        }
    }

    /// The days of the [`week`](Self::week) that are allowed for a meeting, and on which each of
    /// its members has a place.
    #[inline]
    pub fn open(&self, meeting: usize) -> Weekdays {
        self.open.get(meeting).copied().unwrap_or(Weekdays::all(self.week))
    }

    /// Whether this is a polycule: distinct pairs, one place each, and nothing else.
    /// The paper's theorems hold only then.
    pub fn is_plain(&self) -> bool {
        self.is_simple
            && !self.has_limit
            && self.pairs().is_some()
            && self.places.is_empty()
            && self.open.is_empty()
    }

    /// For each member, the sum of one value for each of their meetings.
    pub fn sums(&self, values: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut sums = vec![0.0; self.member_count()];
        for (meeting, value) in values.into_iter().enumerate() {
            for &member in self.members(meeting) {
                sums[member as usize] += value;
            }
        }
        sums
    }

    /// The meetings of each connected component, ascending. A daily limit joins them all.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut sets = UnionFind::<u32>::new(self.member_count());
        for meeting in 0..self.meeting_count() {
            for link in self.members(meeting).windows(2) {
                sets.union(link[0], link[1]);
            }
        }
        let roots = sets.into_labeling();
        let root = |meeting: usize| roots[self.members(meeting)[0] as usize];
        let mut meetings: Vec<usize> = (0..self.meeting_count()).collect();
        meetings.sort_by_key(|&meeting| root(meeting));
        meetings.chunk_by(|&a, &b| root(a) == root(b)).map(<[usize]>::to_vec).collect()
    }

    /// Only these distinct meetings and their members, who keep their places. Both are numbered
    /// afresh in the order given. The list has each member's old index.
    ///
    /// Takes time in proportion to the part, not the whole.
    pub fn part(&self, meetings: impl IntoIterator<Item = usize>) -> (Self, Vec<usize>) {
        let meetings: Vec<usize> = meetings.into_iter().collect();
        let mut numbers: HashMap<u32, u32> = HashMap::default();
        let mut old: Vec<usize> = Vec::new();
        let mut number = |member: u32| {
            *numbers.entry(member).or_insert_with(|| {
                old.push(member as usize);
                old.len() as u32 - 1
            })
        };
        if let Some(limit) = self.daily_limit().map(|limit| limit as u32) {
            // The people must come before the limit.
            let all = meetings.iter().flat_map(|&meeting| self.members(meeting));
            for &member in all.filter(|&&member| member != limit).chain([&limit]) {
                number(member);
            }
        }
        let mut members = Lists::default();
        for &meeting in &meetings {
            members.push(self.members(meeting).iter().map(|&member| number(member)));
        }
        let (mut places, mut open) = (Vec::new(), Vec::new());
        if !self.places.is_empty() {
            places.extend(old.iter().flat_map(|&member| self.places(member)));
        }
        if !self.open.is_empty() {
            open.extend(meetings.iter().map(|&meeting| self.open[meeting]));
        }
        let people = old.len() - usize::from(self.has_limit);
        (Self::new(people, self.has_limit, members, self.week, places, open, self.is_simple), old)
    }

    #[inline]
    pub(crate) fn by_member(&self) -> &Lists {
        self.meetings.get_or_init(|| self.members.inverse(self.member_count()))
    }
}

impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        (self.people, self.has_limit, self.week) == (other.people, other.has_limit, other.week)
            && self.members == other.members
            && self.places == other.places
            && self.open == other.open
    }
}

impl Eq for Layout {}
