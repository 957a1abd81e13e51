//! The programs that were written against each release. `cargo xtask compat` builds them.

#![allow(dead_code, deprecated, reason = "they only have to compile")]

#[macro_use]
#[path = "api/main.rs"]
mod release_582113f;
#[path = "api-9cce6f6.rs"]
mod release_9cce6f6;

fn main() {}
