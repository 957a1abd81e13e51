//! The dates and addresses of people and meetings.

use std::ops::RangeInclusive;

use foldhash::HashMap;
use poly_core::{MeetingId, PersonId};

use crate::Date;

/// The dates and addresses that came with an instance. A repeating schedule does not depend on them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diary {
    #[doc(hidden)]
    pub away: HashMap<PersonId, Vec<RangeInclusive<Date>>>,
    #[doc(hidden)]
    pub emails: HashMap<PersonId, String>,
    #[doc(hidden)]
    pub last_met: HashMap<MeetingId, Date>,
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
