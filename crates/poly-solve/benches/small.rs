//! The slowest proofs on small instances: `cargo bench -p poly-solve --bench small [-- FILE]`.
//!
//! `FILE` has a header, and rows of pinwheel gaps with a verdict: `2 3 7,infeasible`.

use std::error::Error;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use poly_core::families::{Family, Rates, pinwheel};
use poly_core::stop::Deadline;
use poly_core::{Dps, Gap, Instance, Status};
use poly_solve::{Effort, Options, solve};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Gives each instance a second. `None` stands for a verdict that is not known.
fn report(title: &str, cases: Vec<(Instance, Option<Status>)>) -> Outcome<()> {
    let options = Options::default().effort(Effort::Unlimited);
    let (mut settled, mut wrong, mut slowest): (usize, usize, Duration) = (0, 0, Duration::ZERO);
    for (instance, expected) in &cases {
        let start = Instant::now();
        let solution = solve(instance, &options, &Deadline::after(Duration::from_secs(1)), |_| {
            ControlFlow::Continue(())
        })?;
        if solution.status() == Status::Optimal
            || solution.status() != Status::Unknown && solution.heat().is_none()
        {
            settled += 1;
            wrong += usize::from(expected.is_some_and(|status| status != solution.status()));
            slowest = slowest.max(start.elapsed());
        }
    }
    println!(
        "{title}: {settled} of {} settled, {wrong} wrongly, the slowest in {slowest:.2?}",
        cases.len()
    );
    Ok(())
}

fn tiny(seed: u64) -> Outcome<Instance> {
    let (people, relationships) = (5 + seed as usize % 5, 5 + seed as usize / 5 % 4);
    let family = if seed.is_multiple_of(7) {
        Family::Star { leaves: relationships }
    } else {
        Family::Random { people, relationships }
    };
    Ok(family.generate(Rates::Uniform { low: 1, high: 6 }, seed)?.into())
}

fn listed(row: &str) -> Outcome<(Instance, Option<Status>)> {
    let (gaps, verdict): (&str, &str) =
        row.split_once(',').ok_or("a row needs gaps and a verdict")?;
    let gaps: Vec<Gap> = gaps.split(' ').map(str::parse).collect::<Result<_, _>>()?;
    let expected = [Status::Feasible, Status::Infeasible]
        .into_iter()
        .find(|status| status.to_string() == verdict);
    Ok((Dps::pinwheel(gaps).into(), expected))
}

fn main() -> Outcome<()> {
    report(
        "up to 8 relationships",
        (0..2_000).map(|seed| Ok((tiny(seed)?, None))).collect::<Outcome<_>>()?,
    )?;
    let star = |seed: u64| {
        Ok((
            pinwheel(1 + seed as usize % 50, &"5/6".parse()?, seed)?.into(),
            Some(Status::Feasible),
        ))
    };
    report("stars of density 5/6", (0..1_000).map(star).collect::<Outcome<_>>()?)?;
    match std::env::args().skip(1).find(|argument| !argument.starts_with('-')) {
        Some(path) => report(
            &path,
            std::fs::read_to_string(&path)?.lines().skip(1).map(listed).collect::<Outcome<_>>()?,
        ),
        None => Ok(()),
    }
}
