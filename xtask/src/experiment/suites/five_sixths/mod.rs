//! The computation behind Kawamura's proof of the 5/6 threshold for pinwheels (STOC 2024).

mod family;
mod folding;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::report::Report;
use crate::experiment::timed;
use family::Family;
use folding::Folder;

pub(super) const SUITE: Suite =
    Suite { name: "five-sixths", title: "The 5/6 threshold", jobs, report };

/// The longest gap in Kawamura's family, and its size.
const LONGEST: u8 = 21;
const INSTANCES: u64 = 25_592_971;
/// Parts share no schedules, so more of them cost more in all.
const PARTS: usize = 4;

#[derive(Serialize, Deserialize)]
struct Part {
    longest_gap: u8,
    part: usize,
    instances: u64,
    hardest: u64,
    schedules_checked: u64,
    searches: usize,
    solver_runs: u64,
}

impl Row for Part {
    const FILE: &'static str = "parts.csv";
}

#[derive(Serialize, Deserialize)]
struct Time {
    part: usize,
    seconds: f64,
}

impl Row for Time {
    const FILE: &'static str = "times/parts.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let longest = size.pick(13, LONGEST);
    let job = |part: usize| {
        Job::new(format!("part-{}", part + 1), move |found| cover(longest, part, found))
    };
    (0..PARTS).map(job).collect()
}

fn cover(longest_gap: u8, part: usize, findings: &mut Findings) -> Result<()> {
    let (mut family, mut folder) = (Family::new(longest_gap, part, PARTS), Folder::default());
    let (mut hardest, mut unserved) = (0, Vec::new());
    let (result, seconds) = timed(|| {
        family.visit(&mut |gaps| {
            hardest += 1;
            if !folder.serve(gaps)? {
                unserved.push(gaps.to_vec());
            }
            anyhow::Ok(())
        })
    });
    result?;
    findings.claim(
        "Every instance of a part is served by a checked schedule",
        unserved.is_empty(),
        format!("{unserved:?}"),
    );
    findings.add(Time { part: part + 1, seconds })?;
    findings.add(Part {
        longest_gap,
        part: part + 1,
        instances: family.count,
        hardest,
        schedules_checked: folder.checked,
        searches: folder.searches(),
        solver_runs: folder.solved,
    })
}

fn report(report: &mut Report) -> Result<()> {
    let parts: Vec<Part> = report.rows()?;
    report.rows::<Time>()?;
    let total = |count: fn(&Part) -> u64| parts.iter().map(count).sum::<u64>();
    let (longest, instances) = (parts[0].longest_gap, total(|part| part.instances));
    report.say(format!(
        "The instances are the multisets of gaps from 2 to {longest} whose sum of 1 / a is below 5/6 + 1/22, \
         where a gap from 11 up counts as one longer. The hardest are those that would leave the family with one \
         more task or one gap shorter. Any other is served by the schedule of a harder one."
    ));
    let (hardest, checked) = (total(|part| part.hardest), total(|part| part.schedules_checked));
    let (searches, solved) = (total(|part| part.searches as u64), total(|part| part.solver_runs));
    report.table(
        "Instances | Hardest | Schedules checked | Searches of folds | Runs of the solver",
        [format!("{instances} | {hardest} | {checked} | {searches} | {solved}")],
    );
    if longest == LONGEST {
        report.claim(
            "The family has the 25,592,971 instances of Kawamura's proof",
            instances == INSTANCES,
            instances,
        );
    }
    Ok(())
}
