//! Each graph format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in ["dot", "gml", "pajek", "mtx", "col", "graphml"] {
        poly_fuzz::check(&poly_fuzz::reader(bytes).format(format.parse().unwrap()), bytes);
    }
});
