//! Matches the names in a saved answer with the people and meetings of the instance.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use foldhash::{HashMap, HashSet};
use poly_calendar::identity::{Named, fingerprint};
use poly_check::Rota;
use poly_core::{Meeting, MeetingId, PersonId, Recurrence, Schedule, Team, Weight};
use poly_text::names::{folded, from_cell};
use poly_text::words::{list, quoted};

pub(crate) struct Roster<'a, W> {
    pub(crate) team: &'a Team<W>,
    exact: HashMap<&'a str, PersonId>,
    /// `None` where two people fold to one name.
    loose: HashMap<String, Option<PersonId>>,
    /// Each meeting under the key of its people, ascending.
    meetings: Vec<(u64, MeetingId)>,
    /// Files mostly keep the instance's order, so the meeting after the last is tried first.
    next: usize,
    /// Whether titles must agree, where otherwise the people alone may decide.
    is_strict: bool,
    /// The meetings that the instance lacks. Their numbers follow the instance's.
    pub(crate) strangers: Vec<Named>,
    /// Those numbers, by fingerprint.
    numbers: HashMap<u128, usize>,
    /// How the file names those meetings that it spells in another way.
    pub(crate) spellings: HashMap<MeetingId, Named>,
    pub(crate) faults: Vec<String>,
    said: HashSet<String>,
}

/// The same for the same people in any order.
fn key(people: impl Iterator<Item = PersonId>) -> u64 {
    people.map(|person| FixedState::default().hash_one(person) >> 16).sum()
}

impl<'a, W: Weight> Roster<'a, W> {
    pub(crate) fn new(team: &'a Team<W>) -> Self {
        let mut loose: HashMap<String, Option<PersonId>> = HashMap::default();
        for person in team.people() {
            loose
                .entry(folded(team.name(person)))
                .and_modify(|twin| *twin = None)
                .or_insert(Some(person));
        }
        let mut meetings: Vec<_> =
            team.meetings().map(|one| (key(one.people()), one.id())).collect();
        meetings.sort_unstable();
        Self {
            team,
            exact: team.people().map(|person| (team.name(person), person)).collect(),
            loose,
            meetings,
            next: 0,
            is_strict: false,
            strangers: Vec::new(),
            numbers: HashMap::default(),
            spellings: HashMap::default(),
            faults: Vec::new(),
            said: HashSet::default(),
        }
    }

    /// For an answer to an earlier instance, whose meetings may differ just in their titles.
    pub(crate) fn strict(team: &'a Team<W>) -> Self {
        Self { is_strict: true, ..Self::new(team) }
    }

    /// Records a fault, once.
    pub(crate) fn fault(&mut self, sentence: String) {
        if self.said.insert(sentence.clone()) {
            self.faults.push(sentence);
        }
    }

    pub(crate) fn find(&self, name: &str) -> Option<PersonId> {
        self.exact.get(name).copied().or_else(|| *self.loose.get(&folded(name))?)
    }

    /// The name in a cell, whether or not a spreadsheet has eaten the quote that guarded it.
    pub(crate) fn in_cell<'c>(&self, cell: &'c str) -> &'c str {
        let name = from_cell(cell).0;
        if self.exact.contains_key(name) {
            return name;
        }
        let forms = [name, cell, cell.strip_suffix('\'').unwrap_or(cell)];
        forms.into_iter().find(|form| self.find(form).is_some()).unwrap_or(name)
    }

    pub(crate) fn person(&mut self, name: &str) -> Option<PersonId> {
        let found = self.find(name);
        if found.is_none() {
            self.fault(format!("{} is not in the instance", quoted(name)));
        }
        found
    }

    /// The instance's meeting of these people with this title.
    pub(crate) fn meeting<'n>(
        &mut self,
        names: impl Iterator<Item = &'n str> + Clone,
        title: Option<&str>,
    ) -> Option<MeetingId> {
        let expected = self.team.meetings().len() > self.next;
        let expected = expected.then(|| self.team.meeting(MeetingId::new(self.next)));
        if let Some(one) =
            expected.filter(|one| one.title() == title && one.names().eq(names.clone()))
        {
            self.next += 1;
            return Some(one.id());
        }
        let people: Vec<Option<PersonId>> = names.clone().map(|name| self.person(name)).collect();
        let people: Vec<PersonId> = people.into_iter().collect::<Option<_>>()?;
        let same = self.of_people(&people);
        let Some(one) = self.titled(&same, title) else {
            let who = describe(names, title);
            self.fault(match (same.len(), people.len()) {
                (0, 2) => format!("{who} are not a pair in the instance"),
                (0, _) => format!("{who} have no meeting in the instance"),
                _ => format!("{who}: the instance's meetings of these people have other names"),
            });
            return None;
        };
        let is_respelled =
            people.iter().zip(names.clone()).any(|(&id, name)| self.team.name(id) != name);
        if self.is_strict && (is_respelled || one.title() != title) {
            self.spellings.entry(one.id()).or_insert_with(|| Named::new(names, title));
        }
        self.next = one.id().index() + 1;
        Some(one.id())
    }

    /// The meeting's index, or a number beyond all indices for one that the instance lacks.
    pub(crate) fn number<'n>(
        &mut self,
        names: impl Iterator<Item = &'n str> + Clone,
        title: Option<&str>,
    ) -> usize {
        if let Some(id) = self.meeting(names.clone(), title) {
            return id.index();
        }
        *self.numbers.entry(fingerprint(names.clone(), title)).or_insert_with(|| {
            self.strangers.push(Named::new(names, title));
            self.team.meeting_count() + self.strangers.len() - 1
        })
    }

    /// The meetings of just these people.
    pub(crate) fn of_people(&self, people: &[PersonId]) -> Vec<Meeting<'a, W>> {
        let wanted = key(people.iter().copied());
        let first = self.meetings.partition_point(|entry| entry.0 < wanted);
        let keyed = self.meetings[first..].iter().take_while(|entry| entry.0 == wanted);
        let sorted = |mut all: Vec<PersonId>| {
            all.sort_unstable();
            all
        };
        let is_same = |one: &Meeting<'_, W>| {
            one.people().eq(people.iter().copied())
                || sorted(one.people().collect()) == sorted(people.to_vec())
        };
        keyed.map(|entry| self.team.meeting(entry.1)).filter(is_same).collect()
    }

    fn titled(&self, same: &[Meeting<'a, W>], title: Option<&str>) -> Option<Meeting<'a, W>> {
        let exact = same.iter().find(|one| one.title() == title);
        let loose = || same.iter().find(|one| one.title().map(folded) == title.map(folded));
        let only = || match same {
            [only] if !self.is_strict && (title.is_none() || only.title().is_none()) => Some(only),
            _ => None,
        };
        exact.or_else(loose).or_else(only).copied()
    }

    /// `"Alex" and "Brady"`.
    pub(crate) fn named(&self, id: MeetingId) -> String {
        describe(self.team.meeting(id).names(), self.team.meeting(id).title())
    }

    /// The rota of those of the instance's meetings that have a recurrence.
    pub(crate) fn rota(
        &mut self,
        recurrences: Vec<Option<Recurrence>>,
        period: Option<u64>,
    ) -> Option<Rota> {
        let own = recurrences.into_iter().take(self.team.meeting_count()).enumerate();
        let (meetings, kept) =
            own.filter_map(|(index, days)| Some((MeetingId::new(index), days?))).unzip();
        let schedule = Schedule::new(kept).map_err(|error| self.fault(error.to_string())).ok()?;
        let mut rota = Rota::from(schedule);
        rota.meetings = meetings;
        rota.period = period.unwrap_or(rota.period);
        Some(rota)
    }
}

fn describe<'n>(names: impl Iterator<Item = &'n str>, title: Option<&str>) -> String {
    let people = list(names.map(quoted).collect::<Vec<_>>().into_iter(), 6);
    title.map_or(people.clone(), |title| format!("{people} ({})", quoted(title)))
}
