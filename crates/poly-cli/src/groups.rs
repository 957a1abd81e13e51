//! The options that let the solver choose the groups.

use std::path::PathBuf;

use poly_core::groups::GroupSize;
use polysched::Input;

pub(crate) const HEADING: &str = "Chosen groups";

#[derive(clap::Args)]
#[command(next_help_heading = HEADING)]
pub(crate) struct Grouping {
    /// Pairs meet in groups that the solver chooses: at most K people, or any; MIN-MAX seats everyone
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true)]
    group_size: Option<GroupSize>,
    /// People who are no pair may share a group
    #[arg(long)]
    strangers: bool,
    /// A table of people who never share a group
    #[arg(long, value_name = "FILE")]
    apart: Option<PathBuf>,
}

/// The same, for the commands that know events too.
#[derive(clap::Args)]
pub(crate) struct Rounds {
    #[command(flatten)]
    grouping: Grouping,
    /// An event of N rounds in which as many pairs meet as possible, after those of --from
    #[arg(long, value_name = "N", help_heading = HEADING, allow_negative_numbers = true)]
    rounds: Option<usize>,
}

impl Grouping {
    pub(crate) fn options(&self) -> polysched::Grouping {
        let mut grouping = polysched::Grouping::default();
        (grouping.group_size, grouping.strangers) = (self.group_size, self.strangers);
        grouping.apart = self.apart.as_ref().map(Input::from);
        grouping
    }
}

impl Rounds {
    pub(crate) fn options(&self) -> polysched::Grouping {
        let mut grouping = self.grouping.options();
        grouping.rounds = self.rounds;
        grouping
    }
}
