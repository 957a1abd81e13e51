//! From rows of text to an instance, with an account of how they were read.

use poly_calendar::Slot;
use poly_core::Rational;
use poly_text::words::quoted;
use poly_text::{Message, Setting, message};

use super::edges::{Edges, Entries};
use super::grid::Formats;
use super::loaded::{Loaded, counts};
use super::meetings::{self, Extras};
use super::number::{Style, is_number};
use super::scale::{Gaps, Rates, gaps_in};
use super::time::length::{Basis, Length};
use super::time::unit::{self, Unit};
use super::weight::{self, Choice};
use super::{attendees, headings, leftovers};
use crate::{ReadError, Reading};

pub(crate) fn build(mut edges: Edges, options: &Reading) -> Result<Loaded, ReadError> {
    attendees::resolve(&mut edges, options)?;
    let (warnings, options) =
        (std::mem::take(&mut edges.warnings), edges.implied.as_ref().unwrap_or(options));

    load(&edges, options, warnings).map_err(|error| error.with_hint(edges.hint.clone()))
}

fn load(edges: &Edges, options: &Reading, mut warnings: Vec<Message>) -> Result<Loaded, ReadError> {
    let extras = Extras::find(edges, options)?;
    let choice = weight::choose(edges, options, &extras.columns())?;
    let source = |column: usize| match edges.headings[column].as_str() {
        "" if edges.entries != Entries::Pairs || !edges.is_table => String::new(),
        "" => format!(" from column {}", column + 1),
        heading => format!(" from {}", quoted(heading)),
    };
    let ((instance, diary), weights) = match choice {
        Choice::Count => (
            meetings::read(edges, None, Rates::new(Style::PLAIN), &extras, options, &mut warnings)?,
            "growth rates by count: each row is 1".into(),
        ),
        Choice::Growth(column) => {
            let rates = Rates::new(style(edges, column, options));
            let about = format!("growth rates{}", source(column));
            (meetings::read(edges, Some(column), rates, &extras, options, &mut warnings)?, about)
        }
        Choice::Gap(column) => {
            let gaps = gaps(edges, column, options, &mut warnings)?;
            let about = format!("{}{}", gaps_in(options.slot), source(column));
            (meetings::read(edges, Some(column), gaps, &extras, options, &mut warnings)?, about)
        }
    };
    let used: Vec<_> = extras.columns().into_iter().chain(choice.column()).collect();
    let unused = leftovers::columns(edges, &used);
    let named: Vec<_> =
        unused.iter().copied().filter(|&one| !edges.headings[one].is_empty()).collect();
    if choice == Choice::Count && !options.unweighted && !named.is_empty() {
        let named = headings::labels(&edges.headings, &named);
        warnings.push(message!(
            "no weight was found in {named}, so each row counts 1; see ",
            Setting::Weight
        ));
    }
    warnings.extend(leftovers::warnings(edges, &unused, matches!(choice, Choice::Gap(_))));
    let implied =
        [("titles", &options.title), ("days", &options.days), ("last dates", &options.last_met)];
    let implied = implied.into_iter().filter(|_| edges.implied.is_some());
    let implied: String = implied
        .filter_map(|(what, heading)| Some(format!(", {what} from {}", quoted(heading.as_ref()?))))
        .collect();
    let ignored = headings::ignored(
        if edges.is_table { "column" } else { "attribute" },
        &edges.headings,
        &unused,
    );
    let summary = format!(
        "{}: {}{weights}{implied}; {}{ignored}",
        edges.format,
        who(edges),
        counts(&instance)
    );
    let mut loaded = Loaded::new(instance, diary, summary, warnings);
    if edges.is_table && edges.entries == Entries::Pairs {
        loaded.people_columns = edges.people_columns();
    }
    loaded.people_columns.extend(edges.paired_from);
    Ok(loaded)
}

fn style(edges: &Edges, column: usize, options: &Reading) -> Style {
    match options.decimal {
        _ if !edges.typed_numbers => Style::PLAIN,
        // The numeric cells of a workbook have points, whatever its text cells have.
        Some(mark) if edges.delimiter.is_none() => Style::given(mark).lenient(),
        Some(mark) => Style::given(mark),
        None => Style::infer(edges.rows().map(|row| row.get(column)), edges.delimiter),
    }
}

fn gaps(
    edges: &Edges,
    column: usize,
    options: &Reading,
    warnings: &mut Vec<Message>,
) -> Result<Gaps, ReadError> {
    let mut heading = edges.headings[column].as_str();
    if is_only_a_name(edges, column, options) {
        let (name, noun) = (quoted(heading), options.slot.noun());
        warnings.push(message!(
            "as {name}, every gap would be shorter than one {noun}, so the \
             numbers were read as {noun}s; see ",
            Setting::Slot
        ));
        heading = "";
    }
    if let Some(format) =
        edges.formats.unplaced.as_ref().filter(|_| unit::of_heading(heading) == Unit::Slots)
        && let Some(row) = edges.rows().find(|row| is_number(row.get(column)))
    {
        let shown = quoted(&Formats::apply(format, row.get(column)));
        let cause = format!(
            "a number format may show this as {shown}, and xls does not say where it applies; \
             save the workbook as xlsx, or put the unit in the heading"
        );
        return Err(edges.fault(row, column, cause));
    }
    let gaps = Gaps::new(style(edges, column, options), options, heading);
    let gaps = gaps.in_matrix(edges.entries != Entries::Pairs);
    Ok(if edges.format == "JSON" { gaps.in_json() } else { gaps })
}

/// Whether a column that was picked by its number is headed just `hours` or the like, and has no
/// number that would be a slot long in that unit.
fn is_only_a_name(edges: &Edges, column: usize, options: &Reading) -> bool {
    let unit = Length::of_unit(&edges.headings[column].to_lowercase());
    let is_short = |unit: Length| {
        let falls_short =
            |cell: &str| cell.parse().is_ok_and(|number| unit.times(&number).days < Rational::ONE);
        unit.basis == Basis::Clock && edges.rows().all(|row| falls_short(row.get(column)))
    };
    options.max_gap.as_deref().is_some_and(is_number)
        && !matches!(options.slot, Slot::Span(_))
        && unit.is_some_and(is_short)
}

/// Where the people came from, if that was a choice.
fn who(edges: &Edges) -> String {
    if !edges.is_table {
        return String::new();
    }
    let columns = edges.people_columns();
    let owner = edges.group.as_ref().and_then(|group| group.owner.as_ref());
    format!(
        "{}people from column{} {}, ",
        owner.map_or(String::new(), |owner| format!("{} with ", quoted(owner))),
        if columns.len() > 1 { "s" } else { "" },
        headings::labels(&edges.headings, &columns)
    )
}
