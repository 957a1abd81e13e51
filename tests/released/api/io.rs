//! `poly-io` as released.

use std::borrow::Cow;
use std::io::{self, Empty, Sink, Write};
use std::path::{Path, PathBuf};

use poly_io::poly_core::*;
use poly_io::*;

pub(crate) fn program() {
    let _: fn(&ReadError) -> Option<usize> = ReadError::line;
    let _: fn(io::Error) -> WriteError = WriteError::Io;
    fields!(WriteError::File { path: PathBuf, cause: io::Error });
    let _: fn(PathBuf) -> WriteError = WriteError::ReplacesInput;
    let _ = WriteError::NoSchedule;
    let _: fn(String) -> WriteError = WriteError::Refused;
    let _: fn(&WriteError) -> bool = WriteError::is_broken_pipe;
    let _: fn(&Path, &[&Path]) -> Result<(), WriteError> = check_output;
    let _: fn(
        &Path,
        &[&Path],
        fn(&mut dyn Write) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> = write_file;
    let _: fn(&Path) -> Option<InstanceFormat> = InstanceFormat::from_path;
    let _: fn(&Path) -> Option<OutputFormat> = OutputFormat::from_path;
    let _: fn(Slot) -> &'static str = Slot::noun;
    let _: fn(&'static str) -> Cow<'static, str> = terminal_safe;
    let _: fn() -> Reader = Reader::new;
    let _: fn(Reader, InputFormat) -> Reader = Reader::format;
    let _: fn(Reader, String) -> Reader = Reader::weight;
    let _: fn(Reader, String) -> Reader = Reader::max_gap;
    let _: fn(Reader, String, String) -> Reader = Reader::people;
    let _: fn(Reader, String) -> Reader = Reader::sheet;
    let _: fn(Reader, DecimalMark) -> Reader = Reader::decimal;
    let _: fn(Reader, Slot) -> Reader = Reader::slot;
    let _: fn(Reader, u64) -> Reader = Reader::period;
    let _: fn(&Reader, Empty) -> Result<Loaded, ReadError> = Reader::read;
    let _: fn(&Reader, PathBuf) -> Result<Loaded, ReadError> = Reader::read_path;
    let _: fn(&Reader, &'static Instance, Empty) -> Result<Claims<'static>, ReadError> =
        Reader::read_claims;
    let _: fn(&Reader, &'static Instance, PathBuf) -> Result<Claims<'static>, ReadError> =
        Reader::read_claims_path;
    let _: fn(&'static Loaded) -> &'static Instance = Loaded::instance;
    let _: fn(Loaded) -> Instance = Loaded::into_instance;
    let _: fn(&'static Loaded) -> &'static str = Loaded::summary;
    let _: fn(&'static Loaded) -> &'static [String] = Loaded::warnings;
    let _: fn(Date, Slot, u64) -> Option<Date> = Date::of_slot;
    let _: fn(&Claims<'static>) -> Verification = Claims::verify;
    let _: fn(&Claims<'static>) -> Option<Status> = Claims::status;
    let _: fn(&'static Claims<'static>) -> Option<&'static Schedule> = Claims::schedule;
    let _: fn(&Claims<'static>) -> Option<u64> = Claims::period;
    let _: fn(&'static Claims<'static>) -> Option<&'static Rational> = Claims::heat;
    let _: fn(&'static Claims<'static>) -> Option<&'static Rational> = Claims::lower_bound;
    let _: fn(&'static Claims<'static>) -> Option<&'static Rational> = Claims::g_star;
    let _: fn(&'static Claims<'static>) -> Option<&'static Certificate> = Claims::certificate;
    let _: fn(&'static Claims<'static>) -> Option<&'static [RelationshipId]> = Claims::conflict;
    let _: fn(&'static Claims<'static>) -> Option<&'static Rational> = Claims::stretch_factor;
    let _: fn(&'static Claims<'static>) -> &'static [String] = Claims::warnings;
    let _: fn(&'static Verification) -> &'static [String] = Verification::faults;
    let _: fn(&'static Verification) -> &'static [Dps] = Verification::pending;
    let _: fn(&'static Verification) -> Option<&'static Heat> = Verification::heat;
    let _: fn(&Instance, InstanceFormat, Sink) -> Result<Vec<String>, WriteError> = write_instance;
    let _: fn(&'static Instance, &'static Solution) -> Report<'static> = Report::new;
    let _: fn(Report<'static>, Slot) -> Report<'static> = Report::slot;
    let _: fn(Report<'static>, Date) -> Report<'static> = Report::start;
    let _: fn(Report<'static>, PersonId) -> Report<'static> = Report::person;
    let _: fn(&Report<'static>) -> Vec<String> = Report::verdict;
    let _: fn(&Report<'static>, OutputFormat, Sink) -> Result<(), WriteError> = Report::write;
    let _: fn(&Instance, &str) -> Result<PersonId, OptionError> = find_person;
    let _ = [
        InputFormat::Csv,
        InputFormat::Edges,
        InputFormat::Matrix,
        InputFormat::Workbook,
        InputFormat::Json,
        InputFormat::GraphMl,
        InputFormat::Gexf,
        InputFormat::Gml,
        InputFormat::Dot,
        InputFormat::MatrixMarket,
        InputFormat::Dimacs,
    ];
    let _: &[&str] = InputFormat::NAMES;
    let _ = [
        InstanceFormat::Csv,
        InstanceFormat::Tsv,
        InstanceFormat::Json,
        InstanceFormat::GraphMl,
        InstanceFormat::Gexf,
        InstanceFormat::Gml,
        InstanceFormat::Dot,
    ];
    let _: &[&str] = InstanceFormat::NAMES;
    let _ = [
        OutputFormat::Table,
        OutputFormat::Json,
        OutputFormat::Csv,
        OutputFormat::Grid,
        OutputFormat::Ics,
        OutputFormat::Html,
    ];
    let _: &[&str] = OutputFormat::NAMES;
    let _ = [Slot::Day, Slot::WorkingDay, Slot::Week];
    let _: &[&str] = Slot::NAMES;
    let _ = [DecimalMark::Point, DecimalMark::Comma];
    let _: &[&str] = DecimalMark::NAMES;

    has!(ReadError: Clone, Eq, Error, Send, Sync);
    has!(WriteError: Error, Send, Sync);
    has!(OptionError: Clone, Eq, Error, Send, Sync);
    has!(Reader: Clone, Debug, Default, Send, Sync);
    has!(Loaded: Clone, Debug, Send, Sync);
    has!(Date: Copy, Debug, Ord, Hash, FromStr, Display, Send, Sync);
    has!(Claims<'static>: Clone, Debug, Send, Sync);
    has!(Verification: Clone, Debug, Default, Send, Sync);
    has!(Report<'static>: Copy, Debug, Send, Sync);
    has!(InputFormat: Copy, Debug, Eq, Display, FromStr, Send, Sync);
    has!(InstanceFormat: Copy, Debug, Eq, Display, FromStr, Send, Sync);
    has!(OutputFormat: Copy, Debug, Eq, Display, FromStr, Send, Sync);
    has!(Slot: Copy, Debug, Eq, Display, FromStr, Send, Sync);
    has!(DecimalMark: Copy, Debug, Eq, Display, FromStr, Send, Sync);
}
