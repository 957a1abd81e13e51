//! Checks every claim of an answer. It depends on no solver, and knows no file format.
//!
//! An [`Answer`] is what somebody says about an instance. [`verify`] confirms or refutes each claim
//! in it, or reports it as unconfirmed, and the [`Verdict`] is valid only if none is left open.
//!
//! ```
//! use poly_check::{Answer, Verdict, verify};
//! use poly_core::{Dps, Gap, Recurrence, Schedule};
//!
//! let tasks = Dps::pinwheel([Gap::new(2)?, Gap::new(4)?]);
//! let mut answer = Answer::default();
//! answer.rota = Some(Schedule::new(vec![Recurrence::every(2, 0)?, Recurrence::every(4, 1)?])?.into());
//! assert_eq!(verify(&tasks, &answer).verdict(), Verdict::Valid);
//!
//! answer.on_cadence = Some(1);
//! assert_eq!(verify(&tasks, &answer).verdict(), Verdict::Invalid);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Arithmetic decides all claims but one: that a search found no schedule for some part of the
//! instance. For that, [`verify_with`] asks a source for [`Evidence`], and checks that too.
//! The evidence for a search is its proof, which [`replay()`] checks step by step.
//!
//! To review it, read `audit.rs`, which lists the checks, and the modules that it calls. Of
//! `poly-core` they use the model, exact fractions and `check/`, the checker of periodic schedules.

mod answer;
mod arithmetic;
mod audit;
mod bounds;
mod changes;
mod conflicts;
mod dated;
mod evidence;
mod findings;
pub mod groups;
mod replay;
mod rota;
mod words;

pub use answer::{Answer, Changes, DayName, Listing, Promise, Rota};
pub use audit::{verify, verify_with};
pub use conflicts::overloaded;
pub use evidence::Evidence;
pub use findings::{Claim, Outcome, Verdict, Verification};
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
pub use replay::{EMPTY_PROOF, MAX_PROOF_BYTES, ProofError, replay};
pub use rota::on_cadence;
