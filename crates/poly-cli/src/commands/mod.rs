//! One module for each command: its options, and a `run` that carries it out.

pub(crate) mod convert;
pub(crate) mod crosscheck;
pub(crate) mod density;
pub(crate) mod generate;
pub(crate) mod reduce;
pub(crate) mod simulate;
pub(crate) mod solve;
pub(crate) mod verify;
