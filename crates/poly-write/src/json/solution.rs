//! `polysched-solution/1` and `/2`.
//!
//! `Rows` is a list of meetings: a vector when read, and a `Listing` when written.

use std::borrow::Cow;

use poly_core::{Day, Status};
use serde_json::value::RawValue;

use super::parts::{Exact, Promise, Reason, Row, Text};

pub const FORMATS: [&str; 2] = ["polysched-solution/1", "polysched-solution/2"];

schema! {
    pub struct File<'a, Rows> {} optional {
        #[serde(borrow)]
        pub format: Text<'a>,
        pub problem: Text<'a>,
        pub status: Status,
        pub heat: Exact,
        pub lower_bound: Exact,
        pub g_star: Exact,
        pub optimality_gap: Exact,
        pub algorithm: Text<'a>,
        pub slot: Text<'a>,
        pub start: Text<'a>,
        pub guarantee: Promise,
        pub notes: Box<RawValue>,
        pub certificate: Reason<'a>,
        pub conflict: Vec<Row<'a>>,
        pub overloaded: Vec<Text<'a>>,
        pub left_out: Vec<Row<'a>>,
        pub per_week: Vec<Entry<'a>>,
        pub on_cadence: usize,
        pub period: u64,
        pub relationships: Rows,
        pub meetings: Rows,
        pub stretch: Offer<Rows>,
        pub changes: Changes<'a>,
        pub dates: Dates<'a>,
        pub last_met: Vec<Entry<'a>>,
        pub calendar: Calendar<'a>,
    }
}

/// As much as is needed to read the instance.
#[derive(serde::Deserialize)]
pub struct Head<'a> {
    #[serde(borrow)]
    pub start: Option<Text<'a>>,
    pub slot: Option<Text<'a>>,
    pub dates: Option<Rule<'a>>,
    pub algorithm: Option<serde::de::IgnoredAny>,
    pub per_week: Option<serde::de::IgnoredAny>,
}

#[derive(serde::Deserialize)]
pub struct Rule<'a> {
    #[serde(borrow)]
    pub on_holiday: Option<Text<'a>>,
}

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Offer<Rows> {
    pub factor: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on_cadence: Option<usize>,
    pub period: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relationships: Option<Rows>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meetings: Option<Rows>,
}

schema! {
    /// How the rota differs from an earlier one.
    pub struct Changes<'a> {
        #[serde(borrow)]
        pub added: Vec<Entry<'a>>,
        pub dropped: Vec<Entry<'a>>,
        pub moved: Vec<Entry<'a>>,
    } optional {
        /// The published dates that are `skipped` and the new ones that are `added`, for meetings
        /// that have not moved.
        pub dates: Vec<Entry<'a>>,
    }
}

schema! {
    /// How single meetings differ from the rota.
    pub struct Dates<'a> {
        #[serde(borrow)]
        pub exceptions: Vec<Entry<'a>>,
        pub late: Vec<Entry<'a>>,
    } optional {
        pub until: Text<'a>,
        pub on_holiday: Text<'a>,
        /// The dates that a paused rota does not count.
        pub paused: Vec<Text<'a>>,
    }
}

schema! {
    /// What the next update of a calendar must know.
    pub struct Calendar<'a> {
        pub sequence: u32,
                /// The meetings that have had other events than they have now.
        #[serde(borrow)]
        pub issued: Vec<Entry<'a>>,
    } optional {
        pub name: Text<'a>,
    }
}

schema! {
    /// An event that began before the rota, up to the rota's start.
    pub struct Past<'a> {
        pub number: usize,
        #[serde(borrow)]
        pub first: Text<'a>,
    } optional {
        pub single: bool,
        pub interval: u64,
        pub until: Text<'a>,
        pub skipped: Vec<Text<'a>>,
    }
}

schema! {
    /// A meeting in one of these lists. It is apart from [`Row`], of which there are millions.
    pub struct Entry<'a> {} optional {
        #[serde(borrow)]
        a: Text<'a>,
        b: Text<'a>,
        people: Vec<Text<'a>>,
        name: Text<'a>,
        pub cycle: u64,
        pub days: Cow<'a, [Day]>,
        pub was: Cow<'a, poly_core::Recurrence>,
        pub skipped: Vec<Text<'a>>,
        pub added: Vec<Text<'a>>,
        pub from: Text<'a>,
        pub to: Text<'a>,
        pub wait: u64,
        pub times: u32,
        pub series: usize,
        pub singles: usize,
        pub calendar: Text<'a>,
        pub past: Vec<Past<'a>>,
    }
}

impl<'a> From<Row<'a>> for Entry<'a> {
    fn from(Row { a, b, people, name, cycle, days, .. }: Row<'a>) -> Self {
        Self { a, b, people, name, cycle, days, ..Self::default() }
    }
}

impl<'a> Entry<'a> {
    /// Its people, title and days.
    pub fn row(&self) -> Row<'a> {
        let Self { a, b, people, name, cycle, days, .. } = self.clone();
        Row { a, b, people, name, cycle, days, ..Row::default() }
    }
}
