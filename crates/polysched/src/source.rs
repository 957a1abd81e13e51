//! Where an instance comes from.

use std::io::IsTerminal;
use std::path::Path;

use poly_core::Instance;
use poly_read::{Input, Loaded, Reading};

use crate::error::refuse;
use crate::monitor::warn;
use crate::{Monitor, Result, Stage};

/// The instance of a request. A path or an [`Input`] converts into one.
#[derive(Clone, Debug)]
pub enum Source {
    /// A file or a table, which is read.
    Input(Input),
    /// An instance in memory. It still gets the places and the roster of the request.
    Instance(Instance),
}

impl<I: Into<Input>> From<I> for Source {
    fn from(input: I) -> Self {
        Self::Input(input.into())
    }
}

impl Source {
    /// Reads the instance, and tells the monitor how it was read.
    pub fn load(&self, reading: &Reading, monitor: &dyn Monitor) -> Result<Loaded> {
        let loaded = match self {
            Self::Instance(instance) => reading.apply(instance.clone())?,
            // Somebody may be typing it, and a status line would get in their way.
            Self::Input(input) if input.name() == "-" && std::io::stdin().is_terminal() => {
                reading.load(input)?
            }
            Self::Input(input) => {
                Stage::Reading(reading.percent.clone()).run(monitor, || reading.load(input))?
            }
        };
        if matches!(self, Self::Input(_)) {
            monitor.tell(loaded.summary());
        }
        warn(monitor, loaded.messages());
        Ok(loaded)
    }

    /// The files that [`load`](Self::load) reads, which no output may replace.
    pub fn paths<'a>(&'a self, reading: &'a Reading) -> Vec<&'a Path> {
        let own = if let Self::Input(input) = self { Some(input) } else { None };
        own.into_iter().chain(&reading.roster).filter_map(Input::path).collect()
    }
}

/// Standard input can be read only once.
pub(crate) fn one_stdin(paths: &[&Path]) -> Result<()> {
    if paths.iter().filter(|path| **path == "-").count() > 1 {
        refuse!("only one file can be standard input");
    }
    Ok(())
}
