//! `polysched generate`.

use poly_core::families::{self, Family, Rates, Widening};
use poly_core::{Instance, Rational};
use polysched::Outcome;

use crate::output::InstanceOutput;

#[derive(clap::Args)]
#[command(
    subcommand_value_name = "FAMILY",
    subcommand_help_heading = "Families",
    after_help = "\
Examples:
  polysched generate random --people 100 --relationships 500 --seed 7 -o random.csv
  polysched generate hubs --people 2000 --rates heavy:1000
  polysched generate pinwheel --tasks 20 --density 5/6
  polysched generate geometric --people 50 --group-size 3 --per-day 2 --days-off 1 -o team.json
  polysched generate harmonic --channels 4 --tasks 27 -o windows.json"
)]
pub(crate) struct Args {
    #[command(subcommand)]
    kind: Kind,
    /// How growth rates are drawn: equal, LOW..HIGH, or heavy:MAX for a heavy tail
    #[arg(long, global = true, default_value = "1..20", value_parser = rates)]
    rates: Rates,
    /// The seed
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    output: InstanceOutput,
    #[command(flatten)]
    team: TeamArgs,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Teams")]
struct TeamArgs {
    /// Everyone's places a day
    #[arg(long, global = true, value_name = "N")]
    per_day: Option<u32>,
    /// Others join each pair until it has this many people
    #[arg(long, global = true, value_name = "K")]
    group_size: Option<usize>,
    /// Everyone takes this many random days off a week, but never its day 0
    #[arg(long, global = true, value_name = "N")]
    days_off: Option<usize>,
    /// The days in a week [default: 5 with --days-off, else 1]
    #[arg(long, global = true, value_name = "DAYS")]
    week: Option<usize>,
    /// The most meetings a day in all
    #[arg(long, global = true, value_name = "N")]
    max_daily: Option<u32>,
}

impl TeamArgs {
    fn widening(&self) -> Widening {
        let week = self.week.unwrap_or(if self.days_off.is_some() { 5 } else { 1 });
        let widening = Widening::default()
            .per_day(self.per_day.unwrap_or(1))
            .group_size(self.group_size.unwrap_or(2))
            .days_off(self.days_off.unwrap_or(0), week);
        self.max_daily.map_or(widening, |most| widening.max_daily(most))
    }
}

#[derive(clap::Args)]
struct People {
    /// The number of people
    #[arg(long, value_name = "N", default_value_t = 21)]
    people: usize,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// Pairs drawn uniformly
    Random {
        #[command(flatten)]
        size: People,
        /// The number of pairs [default: twice the people]
        #[arg(long, value_name = "M")]
        relationships: Option<usize>,
    },
    /// Everyone has the same number of partners
    Regular {
        #[command(flatten)]
        size: People,
        /// Partners for each person
        #[arg(long, default_value_t = 4)]
        degree: usize,
    },
    /// Everyone meets everyone
    Complete(People),
    /// Two sides, with pairs drawn between them
    Bipartite {
        /// People on one side
        #[arg(long, default_value_t = 10)]
        left: usize,
        /// People on the other
        #[arg(long, default_value_t = 10)]
        right: usize,
        /// The number of pairs [default: all]
        #[arg(long, value_name = "M")]
        relationships: Option<usize>,
    },
    /// A rectangular grid
    Grid {
        /// The number of rows
        #[arg(long, default_value_t = 10)]
        rows: usize,
        /// The number of columns
        #[arg(long, default_value_t = 10)]
        columns: usize,
    },
    /// Points in a square, related when close
    Geometric {
        #[command(flatten)]
        size: People,
        /// Partners for each person, on average
        #[arg(long, default_value_t = 6)]
        degree: usize,
    },
    /// Preferential attachment: a few people have most partners
    Hubs {
        #[command(flatten)]
        size: People,
        /// The pairs that each newcomer brings
        #[arg(long, default_value_t = 3)]
        links: usize,
    },
    /// One person meets all others: Bamboo Garden Trimming
    Star {
        /// The number of others
        #[arg(long, default_value_t = 10)]
        leaves: usize,
    },
    /// A ring
    Cycle(People),
    /// A star of maximum gaps, at or just below a density
    Pinwheel {
        /// The number of tasks
        #[arg(long, default_value_t = 10)]
        tasks: usize,
        /// The sum of 1 / gap
        #[arg(long, default_value = "5/6")]
        density: Rational,
    },
    /// Harmonic windows: the gaps 1, 2, ... N, on several channels
    Harmonic {
        /// The number of tasks
        #[arg(long, value_name = "N", default_value_t = 9)]
        tasks: usize,
        /// How many tasks can run at once
        #[arg(long, default_value_t = 3)]
        channels: u32,
    },
    /// Theorem 3.2's stars, on which disjoint matchings do badly; ignores --rates
    DisjointStars {
        /// The number of stars
        #[arg(long, default_value_t = 8)]
        stars: usize,
    },
    /// Theorem 3.4's complete graph in its worst tie order; ignores --rates
    AdversarialComplete(People),
}

fn rates(text: &str) -> Result<Rates, &'static str> {
    let uniform = || {
        let (low, high) = text.split_once("..")?;
        Some(Rates::Uniform { low: low.parse().ok()?, high: high.parse().ok()? })
    };
    let heavy = || Some(Rates::HeavyTailed { max: text.strip_prefix("heavy:")?.parse().ok()? });
    (text == "equal")
        .then_some(Rates::Equal)
        .or_else(uniform)
        .or_else(heavy)
        .ok_or("expected equal, a range such as 1..20, or heavy:1000")
}

fn instance(args: &Args) -> Result<Instance, families::FamilyError> {
    let family = match args.kind {
        Kind::Random { size: People { people }, relationships } => Family::Random {
            people,
            relationships: relationships.unwrap_or(people.saturating_mul(2)),
        },
        Kind::Regular { size: People { people }, degree } => Family::Regular { people, degree },
        Kind::Complete(People { people }) => Family::Complete { people },
        Kind::Bipartite { left, right, relationships } => Family::Bipartite {
            left,
            right,
            relationships: relationships.unwrap_or(left.saturating_mul(right)),
        },
        Kind::Grid { rows, columns } => Family::Grid { rows, columns },
        Kind::Geometric { size: People { people }, degree } => Family::Geometric { people, degree },
        Kind::Hubs { size: People { people }, links } => Family::Hubs { people, links },
        Kind::Star { leaves } => Family::Star { leaves },
        Kind::Cycle(People { people }) => Family::Cycle { people },
        Kind::Pinwheel { tasks, ref density } => {
            return Ok(families::pinwheel(tasks, density, args.seed)?.into());
        }
        Kind::Harmonic { tasks, channels } => {
            return Ok(families::harmonic_windows(tasks, channels)?.into());
        }
        Kind::DisjointStars { stars } => return Ok(families::disjoint_stars(stars)?.into()),
        Kind::AdversarialComplete(People { people }) => {
            return Ok(families::adversarial_complete(people)?.into());
        }
    };
    Ok(family.generate(args.rates, args.seed)?.into())
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let to = args.output.destination(&[])?;
    let instance = match instance(args)? {
        instance if args.team == TeamArgs::default() => instance,
        Instance::Ops(ops) => args.team.widening().apply(&ops, args.seed)?.into(),
        Instance::Dps(dps) => args.team.widening().apply(&dps, args.seed)?.into(),
        _ => anyhow::bail!("harmonic takes --channels, and none of the options for teams"),
    };
    args.output.write(&to, &instance)
}
