//! `polysched density`.

use poly_core::{Bottleneck, Dps, Instance, Polycule, Rational, Stop, Weight};
use poly_density::{FractionalSchedule, LpDensity, Round, Settled};
use poly_io::json::{self, DualWeight, Matching, Reason};

use crate::Exit;
use crate::input::{Reading, Source};
use crate::output::{Destination, Findings, readable, tell};
use crate::stopping::TimeLimit;

/// The table names at most this many people of an odd set.
const NAMED: usize = 25;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Method {
    /// People and odd sets, in polynomial time
    OddSets,
    /// Column generation, which also gives a fractional schedule and dual weights
    Lp,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  polysched density team.csv
  polysched density team.csv --method lp --format json")]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// How to compute it
    #[arg(long, default_value = "odd-sets")]
    method: Method,
    /// Also build the fractional schedule of the Shannon bound (Lemma 4.2)
    #[arg(long)]
    shannon: bool,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Exit> {
    let to = args.findings.destination(&args.reading.inputs(&args.source.paths()))?;
    match args.source.load(&args.reading)? {
        Instance::Ops(ops) => report(&ops, None, args, &to),
        Instance::Dps(dps) => report(&dps, Some(&dps), args, &to),
        _ => anyhow::bail!("this kind of instance has no density"),
    }
}

fn report<W: Weight>(
    polycule: &Polycule<W>,
    gaps: Option<&Dps>,
    args: &Args,
    to: &Destination<'_>,
) -> anyhow::Result<Exit> {
    let stop: &dyn Stop = &args.limit.start();
    let density = poly_density::density(polycule, stop);
    let lp = (args.method == Method::Lp)
        .then(|| poly_density::column_generation(polycule, stop, tell_round));
    let shannon =
        args.shannon.then(|| poly_density::shannon_schedule(polycule, stop)).transpose()?;
    let (lower, upper, exact) = match &lp {
        Some(lp) => (lp.lower(), lp.upper(), lp.exact()),
        None => (density.lower(), density.upper(), density.exact()),
    };
    let (g_star, busiest) =
        (density.bounds().g_star(), density.bounds().busiest().map(|person| polycule.name(person)));
    let settled = gaps.map(|dps| match Settled::by(dps, lower.max(density.lower())) {
        Settled::Infeasible => {
            ("infeasible", "The density is above 1, so the gaps cannot all be kept.")
        }
        Settled::Schedulable => {
            ("schedulable", "No local density is above 1/4, so the gaps can be kept (Theorem 1.2).")
        }
        _ => (
            "nothing",
            "Density alone does not settle whether the gaps can be kept; try polysched solve.",
        ),
    });

    let mut lines = vec![match exact {
        Some(exact) => format!("The poly density is {}.", readable(exact)),
        None => format!(
            "Stopped early: the poly density is between {} and {}.",
            readable(lower),
            readable(upper)
        ),
    }];
    lines.extend(density.witness().map(|witness| explain(polycule, witness, density.lower())));
    lines.extend(busiest.map(|name| format!("G* is {}, at {name}.", readable(g_star))));
    lines.push(format!(
        "The Shannon bound, 3/2 G*, is {}.",
        readable(&density.bounds().shannon_bound())
    ));
    for (name, schedule) in [
        ("linear program", lp.as_ref().map(LpDensity::schedule)),
        ("Shannon colouring", shannon.as_ref()),
    ] {
        lines.extend(schedule.map(|schedule| {
            format!(
                "The {name} has {} matchings, whose weights add up to {}.",
                schedule.matchings().len(),
                readable(schedule.heat())
            )
        }));
    }
    lines.extend(settled.map(|settled| settled.1.to_owned()));

    let mut json = json::Density::default();
    json.problem = Some(if gaps.is_some() { "dps" } else { "ops" }.into());
    json.g_star = Some(g_star.clone());
    json.busiest = busiest.map(str::to_owned);
    json.shannon_bound = Some(density.bounds().shannon_bound());
    json.density = exact.cloned();
    json.lower = Some(lower.clone());
    json.upper = Some(upper.clone());
    json.witness = density.witness().map(|witness| Reason::bottleneck(polycule.team(), witness));
    json.settles = settled.map(|settled| settled.0.into());
    json.matchings = lp.as_ref().map(|lp| matchings(polycule, lp.schedule()));
    json.dual_weights = lp.as_ref().map(|lp| dual_weights(polycule, lp));
    json.shannon_matchings = shannon.map(|schedule| matchings(polycule, &schedule));
    args.findings.write(to, &lines, &json)?;
    Ok(if exact.is_some() { Exit::Done } else { Exit::Undecided })
}

fn tell_round(round: &Round) {
    tell(&format!(
        "{} matchings: density from {:.6} to {:.6}",
        round.columns(),
        round.lower().to_f64(),
        round.upper().to_f64()
    ));
}

fn names<'a, W: Weight>(polycule: &'a Polycule<W>, witness: &Bottleneck) -> Vec<&'a str> {
    witness.people().iter().map(|&person| polycule.name(person)).collect()
}

fn explain<W: Weight>(polycule: &Polycule<W>, witness: &Bottleneck, density: &Rational) -> String {
    let (names, capacity) = (names(polycule, witness), witness.capacity());
    let total = readable(&(density * Rational::from(capacity)));
    if let [name] = names[..] {
        return format!("Witness: {name} has one meeting a day, and rates that add up to {total}.");
    }
    let more = if names.len() > NAMED { ", ..." } else { "" };
    let listed = names[..names.len().min(NAMED)].join(", ");
    format!(
        "Witness: {} people ({listed}{more}) have {capacity} meetings a day among them, and rates that add up to {total}.",
        names.len()
    )
}

fn matchings<W: Weight>(polycule: &Polycule<W>, schedule: &FractionalSchedule) -> Vec<Matching> {
    let rows = schedule.matchings().iter().map(|matching| {
        let pairs = matching.relationships().iter().map(|&id| polycule.names(id));
        Matching::new(matching.weight().clone(), pairs)
    });
    rows.collect()
}

/// The weights z of (8) that are not zero.
fn dual_weights<W: Weight>(polycule: &Polycule<W>, lp: &LpDensity) -> Vec<DualWeight> {
    let weighted = polycule.relationships().zip(lp.dual_weights()).filter(|(_, z)| !z.is_zero());
    weighted.map(|(one, z)| DualWeight::new(polycule.names(one.id()), z.clone())).collect()
}
