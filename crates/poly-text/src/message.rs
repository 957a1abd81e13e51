//! Errors and warnings as values.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::{Setting, Spelling, terminal_safe};

/// A sentence for the user. It prints safely on a terminal, with options as a Rust program has them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    parts: Vec<Part>,
    input: Option<PathBuf>,
}

/// A piece of a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// Words, which may quote the user's own text.
    Text(String),
    /// An option, and perhaps a value for it.
    Setting(Setting, Option<String>),
    /// A line or a row of the message's [input](Message::input), counted from 1.
    Line(usize),
}

impl Message {
    /// Its pieces, in order.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The name of the input that its lines belong to. A message without one is about the instance.
    pub fn input(&self) -> Option<&Path> {
        self.input.as_deref()
    }

    /// Says which input it is about, unless that is known already.
    #[must_use]
    pub fn about(self, input: &Path) -> Self {
        Self { input: self.input.or_else(|| Some(input.to_owned())), ..self }
    }

    /// The sentence, safe for a terminal, with its options in this spelling.
    pub fn spelled(&self, spelling: Spelling) -> String {
        let words = self.parts.iter().map(|part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting(setting, value) => spelling(*setting, value.as_deref()),
            Part::Line(line) => format!("line {line}"),
        });
        terminal_safe(&words.collect::<String>()).into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelled(Setting::field))
    }
}

impl FromIterator<Self> for Message {
    fn from_iter<I: IntoIterator<Item = Self>>(pieces: I) -> Self {
        let mut joined = Self::default();
        for piece in pieces {
            joined.parts.extend(piece.parts);
            joined.input = joined.input.or(piece.input);
        }
        joined
    }
}

impl<T: Into<Part>> From<T> for Message {
    fn from(part: T) -> Self {
        Self { parts: vec![part.into()], input: None }
    }
}

impl<T: Into<String>> From<T> for Part {
    fn from(text: T) -> Self {
        Self::Text(text.into())
    }
}

impl From<Setting> for Part {
    fn from(setting: Setting) -> Self {
        Self::Setting(setting, None)
    }
}

/// What was merged, dropped or assumed while a file was read.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Warnings {
    pub messages: Vec<Message>,
    with_flags: OnceLock<Vec<String>>,
}

impl Warnings {
    /// The messages in the words of the command. None may be added after this is called.
    pub fn with_flags(&self) -> &[String] {
        let spell = || self.messages.iter().map(|one| one.spelled(Setting::flag)).collect();
        self.with_flags.get_or_init(spell)
    }
}

impl From<Vec<Message>> for Warnings {
    fn from(messages: Vec<Message>) -> Self {
        Self { messages, ..Self::default() }
    }
}

/// Why a text is not a format, a slot, a date or a person. It prints in the words of the command.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.spelled(Setting::flag))]
pub struct OptionError(#[doc(hidden)] pub Message);

impl OptionError {
    #[doc(hidden)]
    pub fn expected(names: &[&str]) -> Self {
        Self(format!("expected one of {}", names.join(", ")).into())
    }
}

impl From<OptionError> for Message {
    fn from(error: OptionError) -> Self {
        error.0
    }
}
