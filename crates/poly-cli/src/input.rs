//! Where instances and formulas come from.

use std::fs::File;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{anyhow, bail};
use poly_core::{Dps, Gap, Growth, Instance, Ops};
use poly_hardness::{DimacsError, Formula};
use poly_io::{Date, DecimalMark, InputFormat, Loaded, Reader, Slot};

use crate::host::{Count, Host, Stage};
use crate::values::{Open, one_of, places};

/// How to read a file.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// The column or attribute of growth rates, by name or by number from 1
    #[arg(long, value_name = "COLUMN", conflicts_with = "max_gap")]
    weight: Option<String>,
    /// The column or attribute of maximum gaps, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    max_gap: Option<String>,
    /// The columns of people; beyond two, empty cells are skipped
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    people: Vec<String>,
    /// The column whose cells each list the people of a meeting
    #[arg(long, value_name = "COLUMN")]
    members: Option<String>,
    /// The file has one name a row, and NAME meets each
    #[arg(long, value_name = "NAME")]
    owner: Option<String>,
    /// The file is a list of names, and everyone meets everyone at rate 1
    #[arg(long, conflicts_with_all = ["owner", "members", "weight", "max_gap", "title", "weekdays", "last_met"])]
    everyone: bool,
    /// The node attribute that names people in a graph file
    #[arg(long, value_name = "ATTRIBUTE")]
    names: Option<String>,
    /// The column of the meetings' names
    #[arg(long, value_name = "COLUMN")]
    title: Option<String>,
    /// The column of each meeting's allowed weekdays, such as "Tue, Fri"
    #[arg(long = "days", alias = "weekdays", value_name = "COLUMN")]
    weekdays: Option<String>,
    /// The column of the date of each meeting's last occurrence
    #[arg(long, value_name = "COLUMN")]
    last_met: Option<String>,
    /// The most meetings that each person has on a day [default: 1]
    #[arg(long, value_name = "N", value_parser = places, allow_negative_numbers = true)]
    per_day: Option<u32>,
    /// The most meetings on a day in all, as for rooms or radio channels
    #[arg(long, value_name = "N", value_parser = places, allow_negative_numbers = true)]
    max_daily: Option<u32>,
    /// A table of people: `name` and any of `per day`, `days`, `away` and `email`
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The roster's sheet; without --roster, in the instance's workbook
    #[arg(long, value_name = "NAME")]
    roster_sheet: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    // Not a closed list, since each format has aliases.
    #[arg(long, value_name = "FORMAT", help = format!("The file's format: {} [default: detected]", InputFormat::NAMES.join(", ")))]
    input_format: Option<InputFormat>,
    // For the Python package, which knows that a frame has one.
    #[arg(long, hide = true)]
    has_header: bool,
    /// The decimal mark, where the numbers leave it open
    #[arg(long, value_name = "MARK", ignore_case = true, value_parser = one_of::<DecimalMark>(DecimalMark::NAMES.iter().copied()))]
    decimal: Option<DecimalMark>,
    /// What one day of the schedule stands for: day, working-day, week, or a length such as 100ms,
    /// 15min or 2h; typed durations are converted to it
    #[arg(long, default_value = "day", hide_possible_values = true, value_parser = Open::<Slot>::new(Slot::NAMES))]
    pub(crate) slot: Slot,
}

/// Applies an option of the reader if it is given.
fn with<T: Clone>(reader: Reader, value: &Option<T>, set: fn(Reader, T) -> Reader) -> Reader {
    match value {
        Some(value) => set(reader, value.clone()),
        None => reader,
    }
}

impl Reading {
    pub(crate) fn reader(&self, host: &dyn Host) -> Reader {
        let mut reader =
            Reader::new().holding(host.files()).slot(self.slot).has_header(self.has_header);
        reader = reader.people_columns(self.people.iter().map(|column| column.trim()));
        reader = with(reader, &self.weight, Reader::weight);
        reader = with(reader, &self.max_gap, Reader::max_gap);
        reader = with(reader, &self.members, Reader::members);
        reader = with(reader, &self.owner, Reader::owner);
        reader = with(reader, &self.names, Reader::names);
        reader = with(reader, &self.title, Reader::title);
        reader = with(reader, &self.weekdays, Reader::days);
        reader = with(reader, &self.last_met, Reader::last_met);
        reader = with(reader, &self.per_day, Reader::per_day);
        reader = with(reader, &self.max_daily, Reader::max_daily);
        reader = with(reader, &self.roster, Reader::roster);
        reader = with(reader, &self.roster_sheet, Reader::roster_sheet);
        reader = with(reader, &self.sheet, Reader::sheet);
        reader = with(reader, &self.input_format, Reader::format);
        reader = with(reader, &self.decimal, Reader::decimal);
        if self.everyone { reader.everyone() } else { reader }
    }

    /// Reads an instance, with its dates and addresses, for a schedule that has a `start`, and says how.
    pub(crate) fn load_from(
        &self,
        path: &Path,
        start: Option<Date>,
        host: &dyn Host,
    ) -> anyhow::Result<Loaded> {
        let percent = Arc::default();
        let reader = with(self.reader(host), &start, Reader::start).counting(Arc::clone(&percent));
        let read = || reader.read_path(path);
        // Somebody may be typing it.
        let loaded = match path == "-" && std::io::stdin().is_terminal() {
            true => read(),
            false => Stage::new("reading").counting(Count::Percent(percent)).run(host, read),
        }?;
        host.tell(loaded.summary());
        host.warn(loaded.warnings());
        Ok(loaded)
    }

    /// The files that an output must not replace: `others`, and the roster.
    pub(crate) fn inputs<'a>(&'a self, others: &[&'a Path]) -> Vec<&'a Path> {
        others.iter().copied().chain(self.roster.as_deref()).collect()
    }
}

/// A file, or a star typed inline.
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct Source {
    /// The instance; - is standard input
    file: Option<PathBuf>,
    /// A star of maximum gaps, in place of a file
    #[arg(long, value_name = "GAPS", value_delimiter = ',', allow_hyphen_values = true)]
    pinwheel: Option<Vec<Gap>>,
    /// A star of growth rates, in place of a file
    #[arg(long, value_name = "RATES", value_delimiter = ',', allow_hyphen_values = true)]
    bamboo: Option<Vec<Growth>>,
}

impl Source {
    /// The files that an output must not replace.
    pub(crate) fn paths(&self) -> Vec<&Path> {
        self.file.as_deref().into_iter().collect()
    }

    pub(crate) fn load(&self, reading: &Reading, host: &dyn Host) -> anyhow::Result<Instance> {
        Ok(self.load_from(reading, None, host)?.into_instance())
    }

    /// As [`load`](Self::load), with the dates and addresses, for a schedule that has a `start`.
    pub(crate) fn load_from(
        &self,
        reading: &Reading,
        start: Option<Date>,
        host: &dyn Host,
    ) -> anyhow::Result<Loaded> {
        let star = match (&self.file, &self.pinwheel, &self.bamboo) {
            (Some(path), ..) => return reading.load_from(path, start, host),
            (_, Some(gaps), _) => Dps::pinwheel(gaps.iter().copied()).into(),
            (.., Some(rates)) => Ops::bamboo(rates.iter().cloned()).into(),
            _ => bail!("give a file, --pinwheel or --bamboo"),
        };
        let loaded = with(reading.reader(host), &start, Reader::start).apply(star)?;
        host.warn(loaded.warnings());
        Ok(loaded)
    }
}

pub(crate) fn formula(path: &Path, host: &dyn Host) -> anyhow::Result<Formula> {
    let read = if path.as_os_str() == "-" {
        Formula::read_dimacs(std::io::stdin().lock())
    } else if let Some((_, held)) = host.files().iter().find(|file| file.0 == path) {
        Formula::read_dimacs(&held[..])
    } else {
        File::open(path).map_err(DimacsError::from).and_then(Formula::read_dimacs)
    };
    read.map_err(|error| anyhow!("{}: {error}", path.display()))
}
