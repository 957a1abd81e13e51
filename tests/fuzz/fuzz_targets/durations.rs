//! A heading, and on the next line a cell of gaps.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (heading, cell) = text.split_once('\n').unwrap_or(("gap", text));
    let table = format!("a\tb\t{heading}\nA\tB\t{cell}");
    for slot in ["day", "working-day", "100ms"] {
        let reader = poly_io::Reader::new().slot(slot.parse().unwrap());
        poly_fuzz::check(&reader.max_gap("3"), table.as_bytes());
    }
    if let Ok(slot) = cell.parse::<poly_io::Slot>() {
        assert_eq!(slot.to_string().parse(), Ok(slot));
    }
});
