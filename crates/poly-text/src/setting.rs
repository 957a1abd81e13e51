//! The options that messages name.

use crate::{Message, Part};

/// How a program writes an option, with its value if a message suggests one.
pub type Spelling = fn(Setting, Option<&str>) -> String;

/// An option of a request. Each has the name of the request's field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each option is described where it is a field")]
pub enum Setting {
    AcceptStretch,
    Algorithm,
    Apart,
    DateOrder,
    Days,
    Decimal,
    Everyone,
    Format,
    GroupSize,
    Holidays,
    HolidaysSheet,
    InputFormat,
    LastMet,
    MaxDaily,
    MaxGap,
    MaxPeriod,
    Members,
    Method,
    Names,
    Observances,
    Output,
    OnHoliday,
    Owner,
    People,
    PerDay,
    Period,
    Person,
    Previous,
    Proof,
    Roster,
    RosterSheet,
    Round,
    Rounds,
    Shannon,
    Sheet,
    Slot,
    Stability,
    Start,
    Strangers,
    Threshold,
    Title,
    Until,
    Weight,
    WorkingDays,
}

impl Setting {
    /// Its name as a field or a keyword, such as `max_gap`.
    pub fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            name.extend((letter.is_uppercase() && !name.is_empty()).then_some('_'));
            name.push(letter.to_ascii_lowercase());
        }
        name
    }

    /// The option with a value, or with a placeholder such as `COLUMN`.
    pub fn with(self, value: impl Into<String>) -> Message {
        Part::Setting(self, Some(value.into())).into()
    }

    /// The [`Spelling`] of the `polysched` command. Reports use it unless they are given another,
    /// and so do the strings that `poly-io` returns.
    pub fn flag(self, value: Option<&str>) -> String {
        let flag = match self {
            Self::Output => "-o".into(),
            Self::Previous => "--from".into(),
            _ => format!("--{}", self.name().replace('_', "-")),
        };
        value.map_or(flag.clone(), |value| format!("{flag} {value}"))
    }

    /// The [`Spelling`] for a Rust program, in which a [`Message`] prints.
    pub fn field(self, value: Option<&str>) -> String {
        let field = format!("`{}`", self.name());
        value.map_or(field.clone(), |value| format!("{field} = {value}"))
    }
}
