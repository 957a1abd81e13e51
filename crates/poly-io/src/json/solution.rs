//! `polysched-solution/1` and `/2`.
//!
//! `Rows` is a list of meetings: a vector when read, and a [`Listing`](super::listing::Listing) when written.

use std::borrow::Cow;

use poly_core::{Day, Status};
use serde_json::value::RawValue;

use super::parts::{Exact, Promise, Reason, Row, Text};

pub(crate) const FORMATS: [&str; 2] = ["polysched-solution/1", "polysched-solution/2"];

schema! {
    pub(crate) struct File<'a, Rows> {} optional {
        #[serde(borrow)]
        pub(crate) format: Text<'a>,
        pub(crate) problem: Text<'a>,
        pub(crate) status: Status,
        pub(crate) heat: Exact,
        pub(crate) lower_bound: Exact,
        pub(crate) g_star: Exact,
        pub(crate) optimality_gap: Exact,
        pub(crate) algorithm: Text<'a>,
        pub(crate) slot: Text<'a>,
        pub(crate) start: Text<'a>,
        pub(crate) guarantee: Promise,
        pub(crate) notes: Box<RawValue>,
        pub(crate) certificate: Reason<'a>,
        pub(crate) conflict: Vec<Row<'a>>,
        pub(crate) overloaded: Vec<Text<'a>>,
        pub(crate) on_cadence: usize,
        pub(crate) period: u64,
        pub(crate) relationships: Rows,
        pub(crate) meetings: Rows,
        pub(crate) stretch: Offer<Rows>,
        pub(crate) changes: Changes<'a>,
        pub(crate) dates: Dates<'a>,
        pub(crate) calendar: Calendar<'a>,
    }
}

/// As much as is needed to read the instance.
#[derive(serde::Deserialize)]
pub(crate) struct Head<'a> {
    #[serde(borrow)]
    pub(crate) start: Option<Text<'a>>,
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Offer<Rows> {
    pub(crate) factor: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) on_cadence: Option<usize>,
    pub(crate) period: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) relationships: Option<Rows>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) meetings: Option<Rows>,
}

schema! {
    /// How the rota differs from an earlier one.
    pub(crate) struct Changes<'a> {
        #[serde(borrow)]
        pub(crate) added: Vec<Entry<'a>>,
        pub(crate) dropped: Vec<Entry<'a>>,
        pub(crate) moved: Vec<Entry<'a>>,
    } optional {}
}

schema! {
    /// How single meetings differ from the rota.
    pub(crate) struct Dates<'a> {
        #[serde(borrow)]
        pub(crate) exceptions: Vec<Entry<'a>>,
        pub(crate) late: Vec<Entry<'a>>,
    } optional {
        pub(crate) until: Text<'a>,
    }
}

schema! {
    /// What the next update of a calendar must know.
    pub(crate) struct Calendar<'a> {
        pub(crate) sequence: u32,
        /// The meetings that have had more events than they have now.
        #[serde(borrow)]
        pub(crate) issued: Vec<Entry<'a>>,
    } optional {}
}

schema! {
    /// A meeting in one of these lists. It is apart from [`Row`], of which there are millions.
    pub(crate) struct Entry<'a> {} optional {
        #[serde(borrow)]
        a: Text<'a>,
        b: Text<'a>,
        people: Vec<Text<'a>>,
        name: Text<'a>,
        pub(crate) cycle: u64,
        pub(crate) days: Cow<'a, [Day]>,
        pub(crate) was: Cow<'a, poly_core::Recurrence>,
        pub(crate) skipped: Vec<Text<'a>>,
        pub(crate) added: Vec<Text<'a>>,
        pub(crate) from: Text<'a>,
        pub(crate) to: Text<'a>,
        pub(crate) wait: u64,
        pub(crate) series: usize,
        pub(crate) singles: usize,
    }
}

impl<'a> From<Row<'a>> for Entry<'a> {
    fn from(Row { a, b, people, name, cycle, days, .. }: Row<'a>) -> Self {
        Self { a, b, people, name, cycle, days, ..Self::default() }
    }
}

impl<'a> Entry<'a> {
    /// Its people, title and days.
    pub(crate) fn row(&self) -> Row<'a> {
        let Self { a, b, people, name, cycle, days, .. } = self.clone();
        Row { a, b, people, name, cycle, days, ..Row::default() }
    }
}
