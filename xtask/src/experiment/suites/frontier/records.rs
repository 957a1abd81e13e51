//! Saves the least dense infeasible instances, and checks the saved files afresh.

use anyhow::{Context, Result};
use poly_core::petgraph::algo::is_bipartite_undirected;
use poly_core::petgraph::graph::NodeIndex;
use poly_core::stop::Never;
use poly_core::{Checked, Dps, Instance, Solution};
use poly_exact::team::decide;
use poly_exact::{Decision, Limits, Verdict, confirm};
use poly_io::{InstanceFormat, OutputFormat, Reader, write_instance};

use super::super::fraction;
use super::candidate::{Candidate, Class};
use super::{PROOF_WORK, Search, naive};
use crate::experiment::report::Report;

pub(super) fn report(report: &mut Report, searches: &[Search]) -> Result<()> {
    let mut lines: Vec<String> = Vec::new();
    for class in Class::ALL {
        let found = searches.iter().filter(|search| search.class == class);
        let lowest = found
            .filter_map(|search| Candidate::parse(search.instance.as_ref()?))
            .min_by_key(|candidate| (candidate.density(), candidate.pairs.len()))
            .with_context(|| format!("no {class} instance is infeasible"))?;
        let density = lowest.density();
        if class == Class::General {
            let claim = "Question 6.1: an instance of density below 5/6 is infeasible";
            report.claim(claim, density < fraction(5, 6), &lowest);
        } else {
            let dps = lowest.to_dps();
            let holds = dps
                .people()
                .all(|p| is_bipartite_undirected(dps.graph(), NodeIndex::new(p.index())));
            report.claim("The bipartite instance is bipartite", holds, &lowest);
        }
        let name = format!("lowest-{class}");
        save(report, &name, &lowest)?;
        lines.push(format!(
            "{class} | {density} | `{lowest}` | [instance]({name}.csv), [certificate]({name}.json)"
        ));
    }
    report.say("The least dense infeasible instances found. `AB:2` is a pair with a gap of 2.");
    report.table("Graphs | Poly density | Instance | Files", lines);
    Ok(())
}

fn save(report: &mut Report, name: &str, candidate: &Candidate) -> Result<()> {
    let limits = Limits::default().work(PROOF_WORK);
    let dps = candidate.to_dps();
    let solution = match decide(&dps, &limits, &Never) {
        Decision::Infeasible(certificate) => Solution::refuted(&dps, certificate)?,
        _ => Solution::unknown(),
    };
    let instance: Instance = dps.into();
    let (mut csv, mut json) = (Vec::new(), Vec::new());
    write_instance(&instance, InstanceFormat::Csv, &mut csv)?;
    poly_io::Report::new(&instance, &solution).write(OutputFormat::Json, &mut json)?;
    report.file(&format!("{name}.csv"), &csv)?;
    report.file(&format!("{name}.json"), &json)?;

    let loaded = Reader::new().read(&csv[..])?;
    let verified = Reader::new().read_claims(loaded.instance(), &json[..])?.verify();
    let refuted = |part: &Dps| {
        confirm(&Checked::IfInfeasible(part.clone()), &limits, &Never) == Verdict::Infeasible
    };
    report.claim(
        "The saved certificate is confirmed from the saved files",
        solution.certificate().is_some()
            && verified.faults().is_empty()
            && verified.pending().iter().all(refuted),
        candidate,
    );
    let agrees = naive::is_infeasible(candidate);
    report.claim("A naive search of all states also finds no schedule", agrees, candidate);
    Ok(())
}
