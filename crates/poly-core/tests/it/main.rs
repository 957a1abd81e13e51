//! The tests of poly-core.

mod families;
