use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::tempdir;

const XTASK: &str = env!("CARGO_BIN_EXE_xtask");

fn quick(suite: &str, out: &Path, more: &[&str]) -> Output {
    let mut command = Command::new(XTASK);
    command.args(["experiment", suite, "--quick", "--out"]).arg(out).args(more).output().unwrap()
}

/// The progress lines of a run that must succeed.
fn passes(output: Output) -> String {
    let progress = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{progress}");
    progress
}

/// Every file but the saved jobs and the measured times.
fn results(folder: &Path) -> BTreeMap<PathBuf, String> {
    let mut files = BTreeMap::new();
    for suite in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        for file in fs::read_dir(suite).unwrap().map(|entry| entry.unwrap().path()) {
            if file.is_file() {
                let name = file.strip_prefix(folder).unwrap().to_owned();
                files.insert(name, fs::read_to_string(file).unwrap());
            }
        }
    }
    assert!(files.len() >= 3);
    files
}

#[test]
fn an_interrupted_run_resumes() {
    let out = tempdir().unwrap();
    let jobs = passes(quick("disjoint", out.path(), &[])).lines().count();
    let whole = results(out.path());
    let parts = out.path().join("parts/quick/disjoint");
    fs::remove_dir_all(out.path().join("disjoint")).unwrap();
    fs::remove_file(parts.join("stars-4.json")).unwrap();
    fs::write(parts.join("stars-8.json"), "{\"build\":").unwrap();
    let progress = passes(quick("disjoint", out.path(), &[]));
    assert_eq!(progress.matches("saved earlier").count(), jobs - 2);
    assert_eq!(results(out.path()), whole);
}

#[test]
fn merging_needs_every_shard_and_matches_a_single_run() {
    let (single, split) = (tempdir().unwrap(), tempdir().unwrap());
    passes(quick("disjoint", single.path(), &[]));
    for shard in ["3/3", "1/3", "2/3"] {
        let early = quick("disjoint", split.path(), &["--merge"]);
        assert!(!early.status.success());
        assert!(String::from_utf8_lossy(&early.stderr).contains("run its shard"));
        passes(quick("disjoint", split.path(), &["--shard", shard]));
    }
    passes(quick("disjoint", split.path(), &["--merge"]));
    assert_eq!(results(split.path()), results(single.path()));
}

#[test]
fn a_broken_claim_fails_the_run() {
    let out = tempdir().unwrap();
    passes(quick("disjoint", out.path(), &[]));
    let part = out.path().join("parts/quick/disjoint/stars-4.json");
    let saved = fs::read_to_string(&part).unwrap();
    fs::write(&part, saved.replacen(r#""failures":[]"#, r#""failures":["4 stars"]"#, 1)).unwrap();
    for more in [&[][..], &["--merge"], &["--shard", "1/1"]] {
        let output = quick("disjoint", out.path(), more);
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("fails on 4 stars"));
    }
}

#[test]
fn bad_shards_are_refused() {
    let out = tempdir().unwrap();
    for shard in ["0/2", "3/2", "1/0", "2", "a/b"] {
        let output = quick("disjoint", out.path(), &["--shard", shard]);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("I from 1 to N"));
    }
}

#[test]
#[ignore = "needs GNU parallel, and runs every quick suite twice"]
fn gnu_parallel_gives_the_results_of_a_single_run() {
    let (single, split) = (tempdir().unwrap(), tempdir().unwrap());
    passes(quick("all", single.path(), &[]));
    let mut parallel = Command::new("parallel");
    parallel.args(["--quote", XTASK, "experiment", "all", "--quick", "--shard", "{}/3", "--out"]);
    passes(parallel.arg(split.path()).args([":::", "1", "2", "3"]).output().expect("GNU parallel"));
    passes(quick("all", split.path(), &["--merge"]));
    assert_eq!(results(split.path()), results(single.path()));
}
