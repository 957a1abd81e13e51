//! JSON: the instances of polysched, node-link graphs, and the tables that pandas writes.
//!
//! Values stay raw text until they are needed, so that no number passes through a float.

mod frames;
pub(super) mod general;
pub(super) mod hypergraph;
pub(super) mod pairs;
pub(super) mod values;

pub use values::{fault, is_json};
