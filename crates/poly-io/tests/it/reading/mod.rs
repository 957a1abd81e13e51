//! Each kind of file that must be read right, or else refused or warned about.

mod attendees;
mod columns;
mod dates;
mod general;
mod people;
mod rosters;
#[cfg(feature = "workbook")]
mod sheets;
mod tools;
mod units;

use poly_io::Reader;

/// The warnings, or the error.
fn said(reader: &Reader, text: impl AsRef<[u8]>) -> String {
    match reader.read(text.as_ref()) {
        Ok(loaded) => loaded.warnings().join("\n"),
        Err(error) => format!("error: {error}"),
    }
}

/// Each text is read with a warning that has the given part, or with none for an empty part.
#[track_caller]
fn expect_warnings(reader: &Reader, cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (text, part) in cases {
        let got = said(reader, text);
        if got.starts_with("error: ") || !got.contains(part) || part.is_empty() != got.is_empty() {
            wrong.push(format!("{text:?}\n  expected {part:?}\n  got      {got:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
