//! Every layout of JSON.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    poly_fuzz::check(&poly_io::Reader::new().format(poly_io::InputFormat::Json), bytes);
});
