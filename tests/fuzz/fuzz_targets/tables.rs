//! Any file, with its format detected.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| poly_fuzz::check(&poly_fuzz::reader(bytes), bytes));
