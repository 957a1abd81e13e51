//! What must hold for any input. From the repository's root:
//!
//! ```sh
//! cargo fuzz run --fuzz-dir tests/fuzz --sanitizer none tables -- -dict=tests/fuzz/words.dict
//! ```

use poly_io::{InstanceFormat, Reader, write_instance};

/// No panic, no control character in a message, and what was read can be saved and read again.
pub fn check(reader: &Reader, bytes: &[u8]) {
    let said = match reader.read(bytes) {
        Err(error) => error.to_string(),
        Ok(loaded) => {
            let mut json = Vec::new();
            write_instance(loaded.instance(), InstanceFormat::Json, &mut json).unwrap();
            assert_eq!(Reader::new().read(&json[..]).unwrap().instance(), loaded.instance());
            loaded.warnings().concat() + loaded.summary()
        }
    };
    assert!(!said.contains(char::is_control), "{said:?}");
}

/// A reader whose slot and flags depend on the input's length, so that any file is a seed.
pub fn reader(bytes: &[u8]) -> Reader {
    let slot = ["day", "working-day", "week", "100ms"][bytes.len() / 16 % 4];
    let reader = Reader::new().slot(slot.parse().unwrap());
    match bytes.len() % 16 {
        0 => reader.owner("Me"),
        1 => reader.everyone(),
        2 => reader.members("1").per_day(2),
        3 => reader.people_columns(["1", "2", "3"]).title("4"),
        4 => reader.days("4").max_daily(1),
        5 => reader.last_met("4"),
        6 => reader.max_gap("3"),
        7 => reader.names("name"),
        8 => reader.people("a", "b"),
        _ => reader,
    }
}
