//! Holidays and rosters.

#![no_main]

use poly_io::Reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(ranges) = Reader::new().read_holidays(bytes, "2030-12-31".parse().unwrap()) {
        assert!(ranges.iter().all(|range| range.start() <= range.end()));
        assert!(ranges.windows(2).all(|pair| pair[0].end() < pair[1].start()));
    }
    let roster = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&roster, bytes).unwrap();
    poly_fuzz::check(&Reader::new().roster(roster.path()), b"a,b,every\nAna,Ben,7");
});
