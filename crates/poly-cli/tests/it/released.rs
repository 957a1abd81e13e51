//! The files that each release saved still open, and still verify.

use std::path::Path;
use std::process::Command;

#[test]
fn every_released_command_succeeds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released/582113f");
    let commands = std::fs::read_to_string(folder.join("commands.txt")).unwrap();
    assert_eq!(commands.lines().count(), 14);
    for line in commands.lines() {
        let mut command = Command::new(env!("CARGO_BIN_EXE_polysched"));
        let ran = command.args(line.split(' ')).current_dir(&folder).output().unwrap();
        assert!(ran.status.success(), "{line}: {ran:?}");
    }
}
