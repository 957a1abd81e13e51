//! What polysched says, as values that each program spells in its own way.
//!
//! A [`Message`] is an error or a warning. It names an option as a [`Setting`], and a place in an
//! input as a line, so that a command can show a flag where a Python function shows a keyword.
//!
//! ```
//! use poly_text::{Setting, message};
//!
//! let advice = message!("give ", Setting::MaxGap.with("COLUMN"));
//! assert_eq!(advice.spelled(Setting::flag), "give --max-gap COLUMN");
//! assert_eq!(advice.to_string(), "give `max_gap` = COLUMN");
//! ```
//!
//! The hidden items serve polysched's other crates, and may change in any release.

#[doc(hidden)]
pub mod limits;
mod macros;
#[doc(hidden)]
pub mod marks;
mod message;
#[doc(hidden)]
pub mod names;
mod setting;
#[doc(hidden)]
pub mod words;

pub use message::{Message, OptionError, Part, Warnings};
pub use names::terminal_safe;
pub use setting::{Setting, Spelling};
