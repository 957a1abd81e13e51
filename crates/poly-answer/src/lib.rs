//! Saved answers read back: what a file claims, and the rota from which to plan again.
//!
//! ```
//! use poly_answer::Saved;
//! use poly_read::{Input, Reading};
//!
//! let reading = Reading::default();
//! let loaded = reading.load(&Input::bytes("pairs", "a,b,max_gap\nAda,Bo,2\n"))?;
//! let saved = Saved::open(&Input::bytes("rota", "day,a,b,period\n0,Ada,Bo,3\n"), &reading)?;
//! let claims = saved.claims(loaded.instance(), &Default::default())?;
//! assert_eq!(claims.check().verdict(), poly_check::Verdict::Invalid);
//! # Ok::<(), poly_read::ReadError>(())
//! ```

mod claims;
mod groups;
mod json;
mod roster;
mod saved;
mod table;

pub use claims::{Claims, Verification};
pub use groups::SavedGroups;
#[doc(hidden)]
pub use groups::{apart, remaining};
pub use saved::Saved;
