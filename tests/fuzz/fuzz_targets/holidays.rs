//! Holidays as a list, a table or a calendar.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match poly_io::Reader::new().read_holidays(bytes, "2030-12-31".parse().unwrap()) {
        Ok(ranges) => {
            assert!(ranges.iter().all(|range| range.start() <= range.end()));
            assert!(ranges.windows(2).all(|pair| pair[0].end() < pair[1].start()));
        }
        Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
    }
});
