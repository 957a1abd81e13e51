//! Where instances and formulas come from.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{anyhow, bail};
use poly_core::{Dps, Gap, Growth, Instance, Ops};
use poly_hardness::{DimacsError, Formula};
use poly_io::{DecimalMark, InputFormat, Reader, Slot};

use crate::output::{tell, warn};
use crate::values::{one_of, two_columns};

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
    /// The two columns of people
    #[arg(long, value_name = "A,B", value_parser = two_columns)]
    people: Option<(String, String)>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    // Not a closed list, since each format has aliases.
    #[arg(long, value_name = "FORMAT", help = format!("The file's format: {} [default: detected]", InputFormat::NAMES.join(", ")))]
    input_format: Option<InputFormat>,
    /// The decimal mark, where the numbers leave it open
    #[arg(long, value_name = "MARK", ignore_case = true, value_parser = one_of::<DecimalMark>(DecimalMark::NAMES.iter().copied()))]
    decimal: Option<DecimalMark>,
    /// What one day of the schedule stands for; typed durations are converted to it
    #[arg(long, default_value = "day", ignore_case = true, value_parser = one_of::<Slot>(Slot::NAMES.iter().copied()))]
    pub(crate) slot: Slot,
}

impl Reading {
    pub(crate) fn reader(&self) -> Reader {
        let mut reader = Reader::new().slot(self.slot);
        reader = self.weight.iter().fold(reader, Reader::weight);
        reader = self.max_gap.iter().fold(reader, Reader::max_gap);
        reader = self.people.iter().fold(reader, |reader, (a, b)| reader.people(a, b));
        reader = self.sheet.iter().fold(reader, Reader::sheet);
        reader = self.input_format.into_iter().fold(reader, Reader::format);
        self.decimal.into_iter().fold(reader, Reader::decimal)
    }

    /// Reads an instance, and says how.
    pub(crate) fn load(&self, path: &Path) -> anyhow::Result<Instance> {
        let loaded = self.reader().read_path(path)?;
        tell(loaded.summary());
        warn(loaded.warnings());
        Ok(loaded.into_instance())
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

    pub(crate) fn load(&self, reading: &Reading) -> anyhow::Result<Instance> {
        match (&self.file, &self.pinwheel, &self.bamboo) {
            (Some(path), ..) => reading.load(path),
            (_, Some(gaps), _) => Ok(Dps::pinwheel(gaps.iter().copied()).into()),
            (.., Some(rates)) => Ok(Ops::bamboo(rates.iter().cloned()).into()),
            _ => bail!("give a file, --pinwheel or --bamboo"),
        }
    }
}

/// The instance as growth rates: a maximum gap f becomes the rate 1 / f.
pub(crate) fn as_rates(instance: Instance) -> anyhow::Result<Ops> {
    match instance {
        Instance::Ops(ops) => Ok(ops),
        Instance::Dps(dps) => Ok(dps.to_ops()),
        _ => bail!("this kind of instance has no growth rates"),
    }
}

pub(crate) fn formula(path: &Path) -> anyhow::Result<Formula> {
    let read = if path.as_os_str() == "-" {
        Formula::read_dimacs(std::io::stdin().lock())
    } else {
        File::open(path).map_err(DimacsError::from).and_then(Formula::read_dimacs)
    };
    read.map_err(|error| anyhow!("{}: {error}", path.display()))
}
