//! The tests of poly-check, in one binary.

mod claims;
