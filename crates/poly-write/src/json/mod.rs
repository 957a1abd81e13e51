//! The JSON of results. Each format has one schema, for writing and for reading.
//!
//! Start a document from its default, fill it in, and [`write`](fn@write) it. A member that is
//! `None` is left out. Solutions are written by [`Report`](crate::Report).

/// Declares a struct whose members after `optional:` are left out when they are `None`.
macro_rules! schema {
    ($(#[$about:meta])* $vis:vis struct $name:ident $(<$($life:lifetime)? $(, $rows:ident)?>)? {
        $($(#[$first:meta])* $own:vis $field:ident: $type:ty,)*
    } optional {
        $($(#[$later:meta])* $shown:vis $option:ident: $inner:ty,)*
    }) => {
        #[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
        $(#[$about])*
        #[non_exhaustive]
        $vis struct $name $(<$($life)? $(, $rows)?>)? {
            $($(#[$first])* $own $field: $type,)*
            $($(#[$later])* #[serde(skip_serializing_if = "Option::is_none")]
            $shown $option: Option<$inner>,)*
        }
    };
}

mod crosscheck;
mod density;
#[doc(hidden)]
pub mod groups;
pub(crate) mod listing;
#[doc(hidden)]
pub mod parts;
mod simulation;
#[doc(hidden)]
pub mod solution;
pub(crate) mod style;
mod verification;

use std::io::{self, Write};

pub use crosscheck::Crosscheck;
pub use density::{Density, DualWeight, Matching};

#[doc(inline)]
pub use parts::{Promise, Reason};
/// What every document implements.
#[doc(no_inline)]
pub use serde::Serialize;
pub use simulation::Simulation;
pub use verification::Verification;

/// Writes a document of this module on one line.
pub fn write(document: &impl Serialize, mut out: impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut out, document)?;
    writeln!(out)?;
    out.flush()
}
