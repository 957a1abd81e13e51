//! The files that each release saved still open, and still verify.

use std::path::Path;
use std::process::Command;

#[test]
fn every_released_command_succeeds() {
    succeeds("582113f", 14);
    succeeds("9cce6f6", 15);
}

fn succeeds(release: &str, count: usize) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released").join(release);
    let commands = std::fs::read_to_string(folder.join("commands.txt")).unwrap();
    assert_eq!(commands.lines().count(), count);
    for line in commands.lines() {
        let mut command = Command::new(env!("CARGO_BIN_EXE_polysched"));
        let ran = command.args(line.split(' ')).current_dir(&folder).output().unwrap();
        assert!(ran.status.success(), "{line}: {ran:?}");
    }
}
