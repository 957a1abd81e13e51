//! The saved findings of finished jobs, one file each.

use std::hash::{DefaultHasher, Hasher};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::findings::Findings;
use super::suites::Job;

#[derive(Serialize, Deserialize)]
struct Part {
    build: u64,
    findings: Findings,
}

/// A hash of the running program, so that results of other code are never taken for its own.
pub(super) fn this_build() -> Result<u64> {
    let program =
        std::env::current_exe().and_then(std::fs::read).context("cannot read this program")?;
    let mut hasher = DefaultHasher::new();
    hasher.write(&program);
    Ok(hasher.finish())
}

/// The parts of one suite at one size.
pub(super) struct Parts {
    folder: PathBuf,
    build: u64,
}

impl Parts {
    pub(super) fn new(folder: PathBuf, build: u64) -> Self {
        Self { folder, build }
    }

    /// What this build found earlier. A missing or damaged part just means running the job.
    pub(super) fn reusable(&self, job: &Job) -> Option<Findings> {
        self.load(job).ok().filter(|part| part.build == self.build).map(|part| part.findings)
    }

    /// Saves the findings and hands them back.
    pub(super) fn save(&self, job: &Job, findings: Findings) -> Result<Findings> {
        let part = Part { build: self.build, findings };
        super::write(&self.path(job), &serde_json::to_vec(&part)?)?;
        Ok(part.findings)
    }

    /// The findings of all jobs, in the order of the list. They must come from one build.
    pub(super) fn merge(&self, jobs: &[Job]) -> Result<Findings> {
        let mut all = Findings::default();
        let mut first_build: Option<u64> = None;
        for job in jobs {
            let path = self.path(job);
            let part = self.load(job).with_context(|| {
                format!("cannot merge {}: run its shard, or leave out --merge", path.display())
            })?;
            ensure!(
                *first_build.get_or_insert(part.build) == part.build,
                "cannot merge {}: it comes from another build than the parts before it",
                path.display()
            );
            all.absorb(part.findings);
        }
        Ok(all)
    }

    fn load(&self, job: &Job) -> Result<Part> {
        Ok(serde_json::from_slice(&std::fs::read(self.path(job))?)?)
    }

    fn path(&self, job: &Job) -> PathBuf {
        self.folder.join(format!("{}.json", job.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn builds_are_not_mixed() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new] = [1, 2].map(|build| Parts::new(folder.path().to_owned(), build));
        let jobs = ["a", "b"].map(|name| Job::new(name.to_owned(), |_| Ok(())));
        old.save(&jobs[0], Findings::default()).unwrap();
        new.save(&jobs[1], Findings::default()).unwrap();
        assert!(old.reusable(&jobs[0]).is_some() && new.reusable(&jobs[0]).is_none());
        assert!(new.merge(&jobs).err().unwrap().to_string().contains("another build"));
    }
}
