//! `polysched convert`.

use anyhow::{anyhow, bail};
use poly_core::{Heat, Instance};

use crate::Exit;
use crate::input::{Reading, Source, as_rates};
use crate::output::InstanceOutput;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Problem {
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
  polysched convert gaps.csv --to growth --format json")]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// The kind of weight to write [default: as read]
    #[arg(long, value_name = "WEIGHT")]
    to: Option<Problem>,
    /// The heat that the maximum gaps stand for; implies --to max-gap
    #[arg(long, value_name = "H", allow_negative_numbers = true)]
    heat: Option<Heat>,
    #[command(flatten)]
    output: InstanceOutput,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Exit> {
    let to = args.output.destination(&args.source.paths())?;
    let converted = match (args.source.load(&args.reading)?, args.to, &args.heat) {
        (_, Some(Problem::Growth), Some(_)) => bail!("--heat applies only to --to max-gap"),
        (instance, Some(Problem::Growth), None) => as_rates(instance)?.into(),
        (instance, _, Some(heat)) => (as_rates(instance)?.to_dps(heat))
            .ok_or_else(|| {
                anyhow!(
                    "--heat {heat} is below a growth rate, so that pair would have a gap of 0 days"
                )
            })?
            .into(),
        (Instance::Ops(ops), Some(Problem::MaxGap), None) => {
            bail!(
                "maximum gaps stand for a heat: add --heat H (no schedule beats {})",
                ops.g_star()
            )
        }
        (instance, ..) => instance,
    };
    args.output.write(&to, &converted)?;
    Ok(Exit::Done)
}
