//! The benchmarks of the search for rotas: fresh companies, replans, and graphs with maximum gaps.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use poly_core::stop::Never;
use poly_core::{Gap, Heat, MeetingId, Ops, Rational, Recurrence, Team};
use poly_solve::Options;

use super::company::{Change, Company};

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Suite {
    /// Companies of 200 to 20,000 people, each with a planted rota on cadence.
    Companies,
    /// Such companies after one change, planned from that rota.
    Replans,
    /// The corpus, with the gaps of 1.5, 1.1 and 0.9 times its rounded bound.
    Gaps,
}

const HEAD: &str = "| Instance | Meetings | Status | Stretch | Left out | Lengthened | Moved | Off cadence | Seconds |
| --- | ---: | --- | ---: | ---: | ---: | ---: | ---: | ---: |
";

/// A Markdown table that grows by a row for each run.
struct Table {
    limit: Option<Duration>,
    text: String,
    /// The meetings left out, lengthened, moved and off cadence in all.
    sums: [usize; 4],
    seconds: f64,
}

/// Without a `limit`, runs have the standard effort.
pub(super) fn run(
    suite: Suite,
    corpus: impl FnOnce() -> Result<Vec<(String, Ops)>>,
    seeds: u64,
    limit: Option<Duration>,
) -> Result<String> {
    let mut table = Table { limit, text: HEAD.into(), sums: [0; 4], seconds: 0.0 };
    let companies = |sizes: &'static [usize]| {
        sizes.iter().flat_map(move |&size| (1..=seeds).map(move |seed| (size, seed)))
    };
    match suite {
        Suite::Companies => {
            for (size, seed) in companies(&[200, 2_000, 20_000]) {
                table.measure(
                    &format!("{size} people, seed {seed}"),
                    &Company::new(size, seed).team()?,
                    &[],
                )?;
            }
        }
        Suite::Replans => {
            for (size, seed) in companies(&[200, 2_000]) {
                for change in [Change::DayOff, Change::ManagerOff, Change::Project, Change::Oftener]
                {
                    let company = Company::new(size, seed).changed(change, seed);
                    table.measure(
                        &format!("{size} people, seed {seed}, {change:?}"),
                        &company.team()?,
                        &company.planted,
                    )?;
                }
            }
        }
        Suite::Gaps => {
            for (name, ops) in corpus()? {
                let bound = poly_density::team::rounded_bound(ops.team(), &Never);
                for factor in ["1.5", "1.1", "0.9"] {
                    let heat = Heat::new(bound.heat().value() * factor.parse::<Rational>()?)?;
                    let gaps = ops
                        .team()
                        .map_weights(|one| one.weight().gap_within(&heat).unwrap_or(Gap::DAILY));
                    table.measure(&format!("{name} at {factor}"), &gaps, &[])?;
                }
            }
        }
    }
    let Table { text, sums: [left_out, lengthened, moved, off], seconds, .. } = table;
    Ok(format!(
        "{text}| **Sum** | | | | {left_out} | {lengthened} | {moved} | {off} | {seconds:.2} |\n"
    ))
}

impl Table {
    fn measure(
        &mut self,
        name: &str,
        team: &Team<Gap>,
        previous: &[Option<Recurrence>],
    ) -> Result<()> {
        let mut options = self.limit.into_iter().fold(Options::default(), Options::time_limit);
        if !previous.is_empty() {
            options = options.replan(previous.to_vec());
        }
        let start = Instant::now();
        let whole = options.solve(team)?;
        let seconds = start.elapsed().as_secs_f64();

        let rest = whole.rest();
        let solution = rest.map_or(&whole, |rest| &rest.solution);
        let stretch = solution.stretch();
        let schedule = solution.schedule().or(stretch.map(|offer| offer.schedule()));
        let mut counts = [rest.map_or(0, |rest| rest.left_out.len()), 0, 0, 0];
        for (index, days) in schedule
            .with_context(|| format!("{name} has no rota"))?
            .recurrences()
            .iter()
            .enumerate()
        {
            let id =
                rest.map_or(MeetingId::new(index), |rest| rest.whole_id(MeetingId::new(index)));
            let (gap, then) =
                (*team.meeting(id).weight(), previous.get(id.index()).and_then(Option::as_ref));
            counts[1] += usize::from(days.recurrence_time() > gap);
            counts[2] += usize::from(then.is_some_and(|then| then != days));
            counts[3] += usize::from((days.cycle(), days.days().len()) != (gap.get(), 1));
        }
        let status = whole.status();
        let factor = stretch.map_or(1.0, |offer| offer.factor().to_f64());
        let ([left_out, lengthened, moved, off], meetings) = (counts, team.meeting_count());
        let row = format!(
            "| {name} | {meetings} | {status} | {factor:.3} | {left_out} | {lengthened} | {moved} | {off} | {seconds:.2} |\n"
        );
        eprint!("{row}");
        self.text += &row;
        self.sums = std::array::from_fn(|column| self.sums[column] + counts[column]);
        self.seconds += seconds;
        Ok(())
    }
}
