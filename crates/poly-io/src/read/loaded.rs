//! What reading an instance gives.

use std::ops::RangeInclusive;

use foldhash::HashMap;
use poly_core::{Instance, MeetingId, PersonId};

use crate::Date;
use crate::words::count;

/// An instance, and how it was read.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub(super) instance: Instance,
    pub(super) diary: Diary,
    pub(super) summary: String,
    pub(super) warnings: Vec<String>,
    pub(super) people_columns: Vec<usize>,
}

/// The dates and addresses that came with an instance. A repeating schedule does not depend on them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diary {
    pub(super) away: HashMap<PersonId, Vec<RangeInclusive<Date>>>,
    pub(super) emails: HashMap<PersonId, String>,
    pub(super) last_met: HashMap<MeetingId, Date>,
}

impl Loaded {
    pub(super) fn new(
        instance: Instance,
        diary: Diary,
        summary: String,
        warnings: Vec<String>,
    ) -> Self {
        Self { instance, diary, summary, warnings, people_columns: Vec::new() }
    }

    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The instance alone.
    pub fn into_instance(self) -> Instance {
        self.instance
    }

    /// The dates and addresses from the roster and from `--last-met`.
    pub fn diary(&self) -> &Diary {
        &self.diary
    }

    /// One line on how the file was read: format, columns, problem type, counts and the columns
    /// that were ignored.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// One line for each kind of thing that was merged, dropped or assumed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The columns of a list that held the people, counted from 0.
    #[doc(hidden)]
    pub fn people_columns(&self) -> &[usize] {
        &self.people_columns
    }
}

impl Diary {
    /// The dates on which a person is away, in order and without overlaps.
    pub fn away(&self, person: PersonId) -> &[RangeInclusive<Date>] {
        self.away.get(&person).map_or(&[], Vec::as_slice)
    }

    /// A person's e-mail address: one `@`, and no spaces, controls, quotes or separators.
    pub fn email(&self, person: PersonId) -> Option<&str> {
        self.emails.get(&person).map(String::as_str)
    }

    /// When a meeting was last held. Of rows that were merged, the latest date counts.
    pub fn last_met(&self, meeting: MeetingId) -> Option<Date> {
        self.last_met.get(&meeting).copied()
    }

    /// Whether anyone is away, or any meeting has the date of its last occurrence.
    pub fn has_dates(&self) -> bool {
        !self.away.is_empty() || !self.last_met.is_empty()
    }
}

/// `8 people, 10 relationships`.
pub(super) fn counts(instance: &Instance) -> String {
    let layout = instance.problem().layout();
    let noun = if instance.is_polycule() { "relationship" } else { "meeting" };
    format!("{}, {}", count(layout.person_count(), "person"), count(layout.meeting_count(), noun))
}
