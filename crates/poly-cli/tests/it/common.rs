use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// A scratch folder to run commands in.
pub(crate) struct Desk(TempDir);

pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

pub(crate) const TRIANGLE: &str = "a,b,growth\nA,B,1\nB,C,1\nA,C,1\n";
pub(crate) const STARVED: &str = "a,b,max_gap\nH,A,2\nH,B,3\nH,C,1000\n";

impl Desk {
    /// With `in.csv` holding `instance`.
    pub(crate) fn with(instance: &str) -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.write("in.csv", instance);
        desk
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Option<String> {
        std::fs::read_to_string(self.0.path().join(name)).ok()
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_polysched"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Ran {
        self.pipe(line, "")
    }

    pub(crate) fn pipe(&self, line: &str, input: &str) -> Ran {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { code: output.status.code().unwrap(), out, err }
    }

    pub(crate) fn json(&self, line: &str, code: i32) -> Value {
        let ran = self.run(&format!("{line} --format json"));
        assert_eq!(ran.code, code, "{line}: {}", ran.err);
        serde_json::from_str(&ran.out).unwrap()
    }
}
