//! Parsers for the values of options.

use std::error::Error;
use std::ffi::OsStr;
use std::marker::PhantomData;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command};

/// One of `names`, which help and completions then list.
pub(crate) fn one_of<T>(
    names: impl IntoIterator<Item = &'static str>,
) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Error + Send + Sync + 'static> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name: String| name.parse::<T>())
}

/// The time limit of any command.
#[derive(clap::Args)]
pub(crate) struct TimeLimit {
    /// Stop after this long, reading and writing aside, with the best answer so far
    #[arg(long, value_name = "SECONDS", value_parser = polysched::parse::seconds, allow_negative_numbers = true)]
    pub(crate) time_limit: Option<Duration>,
}

/// Any text that parses as a `T`, with some names for completions to offer.
#[derive(Clone)]
pub(crate) struct Open<T> {
    names: &'static [&'static str],
    kind: PhantomData<T>,
}

impl<T> Open<T> {
    pub(crate) fn new(names: &'static [&'static str]) -> Self {
        Self { names, kind: PhantomData }
    }
}

impl<T> TypedValueParser for Open<T>
where
    T: FromStr<Err: Error + Send + Sync + 'static> + Clone + Send + Sync + 'static,
{
    type Value = T;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> Result<T, clap::Error> {
        T::from_str.parse_ref(command, arg, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names.iter().map(PossibleValue::new)))
    }
}
