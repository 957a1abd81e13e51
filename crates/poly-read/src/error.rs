//! Why an input cannot be read.

use std::fmt;
use std::path::Path;

use poly_text::{Message, Part, Setting, message};

/// Why a file cannot be read. It prints as `file: line 3, column "growth": cause`, safe for a
/// terminal and in the words of the command. As a [`Message`] it can be spelled in other ways.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", Message::from(self.clone()).spelled(Setting::flag))]
pub struct ReadError {
    line: Option<usize>,
    column: Option<String>,
    cause: Message,
}

impl ReadError {
    /// The line or workbook row at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

#[doc(hidden)]
impl ReadError {
    pub fn new(cause: impl Into<Message>) -> Self {
        Self { line: None, column: None, cause: cause.into() }
    }

    pub fn of(error: impl fmt::Display) -> Self {
        Self::new(error.to_string())
    }

    pub fn at(line: usize, cause: impl Into<Message>) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub fn in_column(self, column: String) -> Self {
        Self { column: Some(column), ..self }
    }

    /// Names the file, unless the fault is in another that was read along with it.
    pub fn in_file(self, file: &Path) -> Self {
        Self { cause: self.cause.about(file), ..self }
    }

    pub fn with_hint(self, hint: Option<Message>) -> Self {
        let Some(hint) = hint else { return self };
        Self { cause: message!(self.cause, "; ", hint), ..self }
    }
}

impl From<ReadError> for Message {
    fn from(ReadError { line, column, cause }: ReadError) -> Self {
        let file = cause.input().filter(|name| *name != "" && *name != "-");
        let file = file.map(|name| format!("{}: ", name.display())).unwrap_or_default();
        let column = column.map(|column| format!(", {column}")).unwrap_or_default();
        let place = line.map(|line| message!(Part::Line(line), "{column}: "));
        message!(file, place.unwrap_or_default(), cause)
    }
}
