//! What the requests other than `Solve` return.

use poly_core::{Rational, Status};
use poly_text::{Message, terminal_safe};
use poly_write::json::Serialize;

/// How a request ended, other than by an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There is a schedule, a value, or a confirmation.
    Done,
    /// A proven no: the instance is infeasible, or the answer is wrong.
    No,
    /// The limits were reached first.
    Undecided,
}

impl Outcome {
    pub(crate) fn of(status: Status) -> Self {
        match status {
            Status::Optimal | Status::Feasible => Self::Done,
            Status::Infeasible => Self::No,
            _ => Self::Undecided,
        }
    }
}

/// What was found, as a value, in words and as JSON.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings<T> {
    /// How the request ended.
    pub outcome: Outcome,
    /// What was found.
    pub value: T,
    /// The same in sentences that are safe for a terminal, one on each line.
    pub text: String,
    /// The same as a JSON document.
    pub json: String,
    /// What was merged, dropped or assumed in reading the inputs.
    pub warnings: Vec<Message>,
}

impl<T> Findings<T> {
    pub(crate) fn new(
        outcome: Outcome,
        value: T,
        lines: &[String],
        document: &impl Serialize,
        warnings: &[Message],
    ) -> Self {
        let text = lines.iter().map(|line| terminal_safe(line).into_owned() + "\n").collect();
        let json = serde_json::to_string(document).expect("every document is valid JSON") + "\n";
        Self { outcome, value, text, json, warnings: warnings.into() }
    }
}

/// An exact number for a person: with a rounded value beside a fraction, or in place of a long one.
pub(crate) fn readable(value: &Rational) -> String {
    let exact = value.to_string();
    match exact.len() {
        40.. => format!("about {:.6e}", value.to_f64()),
        _ if exact.contains('/') => format!("{exact} (about {:.4})", value.to_f64()),
        _ => exact,
    }
}
