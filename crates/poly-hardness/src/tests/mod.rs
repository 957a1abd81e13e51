//! The tests that reach inside: single gadgets, and reductions that are wired wrongly on purpose.

mod lemmas;
mod pictures;
mod sabotage;
mod specimens;
