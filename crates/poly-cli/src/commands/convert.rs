//! `polysched convert`.

use anyhow::{anyhow, bail};
use poly_core::{Gap, Growth, Heat, Instance, Polycule, Problem, Team, Weight};
use polysched::{Date, Monitor, Outcome};

use crate::input::{Reading, Source};
use crate::output::InstanceOutput;
use crate::terminal::Terminal;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Weights {
    /// Growth rates: a maximum gap f becomes 1/f
    #[value(alias = "ops")]
    Growth,
    /// Maximum gaps: a growth rate g becomes floor(H/g), for --heat H
    #[value(alias = "dps", alias = "max_gap")]
    MaxGap,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  polysched convert network.graphml -o plain.csv
  polysched convert team.csv --to max-gap --heat 160 -o gaps.csv
  polysched convert gaps.csv --to growth --format json
  polysched convert team.xlsx --slot working-day --per-day 2 --days Days -o team.json")]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// The kind of weight to write [default: as read]
    #[arg(long, value_name = "WEIGHT")]
    to: Option<Weights>,
    /// The heat that the maximum gaps stand for; implies --to max-gap
    #[arg(long, value_name = "H", allow_negative_numbers = true)]
    heat: Option<Heat>,
    /// The date of day 0, from which weekdays are counted [default: a Monday]
    #[arg(long, value_name = "YYYY-MM-DD")]
    start: Option<Date>,
    #[command(flatten)]
    output: InstanceOutput,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let (source, mut reading) = (args.source.source(), args.reading.options()?);
    reading.start = args.start;
    let to = args.output.destination(&source.paths(&reading))?;
    let loaded = source.load(&reading, &Terminal)?;
    if *loaded.diary() != Default::default() {
        Terminal
            .warn(&"an instance has no place for dates and addresses; give them to `solve`".into());
    }
    let instance = loaded.into_instance();
    let converted = match (args.to, &args.heat, instance.problem()) {
        (Some(Weights::Growth), Some(_), _) => bail!("--heat applies only to --to max-gap"),
        (Some(Weights::Growth), None, Problem::Gaps(team)) => like(&instance, team.to_rates()),
        (_, Some(heat), Problem::Rates(team)) => like(&instance, gaps(team, heat)?),
        (_, Some(heat), Problem::Gaps(team)) => like(&instance, gaps(&team.to_rates(), heat)?),
        (Some(Weights::MaxGap), None, Problem::Rates(team)) => {
            bail!(
                "maximum gaps stand for a heat: add --heat H (no schedule beats {})",
                team.g_star()
            )
        }
        _ => instance,
    };
    args.output.write(&to, &converted)
}

fn gaps(team: &Team<Growth>, heat: &Heat) -> anyhow::Result<Team<Gap>> {
    team.to_gaps(heat).ok_or_else(|| {
        anyhow!("--heat {heat} is below a growth rate, so that meeting would have a gap of 0 days")
    })
}

/// The team as a polycule, if the `original` was one.
fn like<W: Weight>(original: &Instance, team: Team<W>) -> Instance
where
    Instance: From<Polycule<W>> + From<Team<W>>,
{
    match Polycule::from_team(&team).filter(|_| original.is_polycule()) {
        Some(polycule) => polycule.into(),
        None => team.into(),
    }
}
