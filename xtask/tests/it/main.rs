//! Tests of the xtask program.

mod experiment;
