//! Rosters, and lists of attendees.

#![no_main]

use poly_io::Reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let roster = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&roster, bytes).unwrap();
    let reader = Reader::new().roster(roster.path());
    poly_fuzz::check(&reader, b"Who,Every\nAna & Ben,7\nEveryone,14");
    poly_fuzz::check(&Reader::new(), &[b"Attendees\tEvery\tTitle\n", bytes].concat());
});
