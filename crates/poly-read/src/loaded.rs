//! What reading an instance gives.

use poly_calendar::Diary;
use poly_core::Instance;
use poly_text::words::count;
use poly_text::{Message, Warnings};

use crate::Holidays;

/// An instance, and how it was read.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub(crate) instance: Instance,
    pub(crate) diary: Diary,
    pub(crate) summary: String,
    pub(crate) warnings: Warnings,
    pub(crate) people_columns: Vec<usize>,
    pub(crate) holidays: Vec<Holidays>,
}

impl Loaded {
    pub(crate) fn new(
        instance: Instance,
        diary: Diary,
        summary: String,
        warnings: Vec<Message>,
    ) -> Self {
        Self {
            instance,
            diary,
            summary,
            warnings: warnings.into(),
            people_columns: Vec::new(),
            holidays: Vec::new(),
        }
    }

    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The instance alone.
    pub fn into_instance(self) -> Instance {
        self.instance
    }

    /// The dates and addresses from the roster and from the column of last meetings.
    pub fn diary(&self) -> &Diary {
        &self.diary
    }

    /// The holidays on other sheets of the instance's workbook.
    pub fn holidays(&self) -> &[Holidays] {
        &self.holidays
    }

    /// One line on how the file was read: format, columns, problem type, counts and the columns
    /// that were ignored.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// One line for each kind of thing that was merged, dropped or assumed.
    pub fn messages(&self) -> &[Message] {
        &self.warnings.messages
    }

    /// The [`messages`](Self::messages) in the words of the command.
    pub fn warnings(&self) -> &[String] {
        self.warnings.with_flags()
    }

    /// The columns of a list that held the people, counted from 0.
    #[doc(hidden)]
    pub fn people_columns(&self) -> &[usize] {
        &self.people_columns
    }
}

/// `8 people, 10 relationships`.
pub(crate) fn counts(instance: &Instance) -> String {
    let layout = instance.problem().layout();
    let noun = if instance.is_polycule() { "relationship" } else { "meeting" };
    format!("{}, {}", count(layout.person_count(), "person"), count(layout.meeting_count(), noun))
}
