//! Reads a rota from a table: one period or a dated list, by meeting or by day.

mod cadence;
mod cells;
mod columns;
mod days;

use poly_calendar::identity::Events;
use poly_calendar::previous::Earlier;
use poly_calendar::timeline::Timeline;
use poly_calendar::{Date, Dates};
use poly_check::Answer;
use poly_core::{Day, Exception, Instance, MeetingId, Recurrence, Team, Weight};
use poly_read::grid::Grid;
use poly_read::table::{Sheet, delimited, of_text};
use poly_read::{ReadError, Reading};
use poly_text::limits;
use poly_text::names::from_cell;
use poly_text::words::count;
use poly_text::{Setting, message};

use self::columns::{Frame, Who};
use self::days::Period;
use super::claims::{Claims, listing};
use super::roster::Roster;

/// Cells that list people are full of marks, so a delimiter that leaves no header is not the one.
pub(super) fn sheet(text: &str) -> Result<Sheet, ReadError> {
    let is_rota = |sheet: &Sheet| Frame::find(&sheet.grid, false).is_ok();
    let guess = of_text(text);
    // Idle days end in tabs, which can make a grid look as if spaces parted it.
    let has_tabs = text.lines().next().is_some_and(|header| header.contains('\t'));
    if guess
        .as_ref()
        .is_ok_and(|sheet| is_rota(sheet) && !(has_tabs && sheet.delimiter == Some(b' ')))
    {
        return guess;
    }
    let mut others = b",;\t".iter().filter_map(|&mark| delimited::read_at(text, Some(mark)).ok());
    others.find(is_rota).map_or(guess, Ok)
}

pub(super) fn start(grid: &Grid, options: &Reading) -> Result<Option<Date>, ReadError> {
    Ok(days::stated_start(Frame::find(grid, true)?, options.slot))
}

/// The days of each meeting, under the roster's numbers.
#[derive(Default)]
struct Held(Vec<Vec<u64>>);

impl Held {
    fn add(&mut self, number: usize, day: u64) {
        if self.0.len() <= number {
            self.0.resize(number + 1, Vec::new());
        }
        self.0[number].push(day);
    }
}

/// Whether the table has dates, and says nothing of repeating.
fn may_be_dated(frame: Frame<'_>, options: &Reading) -> Result<bool, ReadError> {
    let has_dates = days::date_column(frame).is_some() || frame.column("until").is_some();
    Ok(has_dates && options.period.or(days::stated_period(frame)?).is_none())
}

pub(super) fn claims<'a, W: Weight>(
    instance: &'a Instance,
    team: &Team<W>,
    grid: &Grid,
    options: &Reading,
    dates: &Dates,
) -> Result<Claims<'a>, ReadError> {
    let mut roster = Roster::new(team);
    let frame = Frame::find(grid, team.person_count() == 0)?;
    let who = Who::find(frame, &roster)?;
    frame.check_dates()?;
    let (mut answer, mut warnings, mut dates) = (Answer::default(), Vec::new(), dates.clone());
    dates.start = days::stated_start(frame, options.slot).or(dates.start);
    let mut dated = None;
    if may_be_dated(frame, options)? {
        let until = frame.value("until").and_then(columns::date);
        let mut own = dates.clone();
        own.start = own.start.or(days::first_date(frame, team.layout().week()));
        own.until = own.until.max(until);
        dated = listing(instance, &own, until.is_some())?;
    }
    if let Some((mut listing, line)) = dated {
        let mut held = Held(vec![Vec::new(); team.meeting_count()]);
        let days = days::dated(frame, line)?;
        for (date, _) in days.iter().filter(|(_, day)| day.is_none()) {
            roster.fault(format!("{date} is not a {} of the rota", options.slot.noun()));
        }
        let days = days.iter().map(|day| day.1);
        cells::read(frame, &who, &mut roster, days, |number, _, day| held.add(number, day))?;
        held.0.truncate(team.meeting_count());
        listing.days = Some(held.0);
        answer.listing = Some(listing);
    } else {
        let (recurrences, period) = periodic(frame, &who, &mut roster, options)?;
        answer.rota = roster.rota(recurrences, Some(period.length));
        dates.start = period.start.or(dates.start);
        answer.listing = listing(instance, &dates, false)?.map(|found| found.0);
        warnings = period.warnings;
    }
    answer.mismatches = roster.faults;
    Ok(Claims { instance, answer, dropped: Vec::new(), warnings: warnings.into() })
}

fn periodic<W: Weight>(
    frame: Frame<'_>,
    who: &Who<'_>,
    roster: &mut Roster<'_, W>,
    options: &Reading,
) -> Result<(Vec<Option<Recurrence>>, Period), ReadError> {
    let is_list = matches!(who, Who::List { .. });
    let period = days::period(frame, options, is_list, roster.team.layout().week())?;
    let Period { length, from_one, .. } = period;
    let is_inside = |&day: &u64| day < length || (from_one && day == length);
    for day in period.days.iter().filter(|day| !is_inside(day)) {
        roster.fault(format!("day {day} is outside the period of {}", count(length, "day")));
    }
    let mut held = Held::default();
    let days = period.days.iter().map(|&day| Some(day).filter(is_inside));
    cells::read(frame, who, roster, days, |number, _, day| held.add(number, day % length))?;
    let mut recurrences = Vec::with_capacity(held.0.len());
    for (number, mut days) in held.0.into_iter().enumerate() {
        days.sort_unstable();
        for twice in days.windows(2).filter(|pair| pair[0] == pair[1]) {
            if number < roster.team.meeting_count() {
                let (who, day) = (roster.named(MeetingId::new(number)), twice[0]);
                roster.fault(format!(
                    "{who} are double-booked on day {day}: their meeting is listed twice"
                ));
            }
        }
        days.dedup();
        // Not shortened, so that a clash is named on each day on which the file shows it.
        recurrences.push(Recurrence::new(length, days.into_iter().map(Day::new)).ok());
    }
    Ok((recurrences, period))
}

pub(super) fn earlier<W: Weight>(
    roster: &mut Roster<'_, W>,
    grid: &Grid,
    options: &Reading,
) -> Result<Earlier, ReadError> {
    let frame = Frame::find(grid, false)?;
    let who = Who::find(frame, roster)?;
    frame.check_dates()?;
    let sequence = frame.value("sequence").and_then(|cell| days::whole(cell)?.try_into().ok());
    let mut earlier = Earlier { sequence: sequence.unwrap_or(0), ..Earlier::default() };
    earlier.calendar = frame
        .value("calendar")
        .filter(|_| roster.find("calendar").is_none())
        .map(|cell| from_cell(cell).0.into());
    if let Some(column) = frame.column("events") {
        let rows = (0..frame.rows().len() as u64).map(Some);
        cells::read(frame, &who, roster, rows, |number, row, _| {
            earlier.of(number).issued = event_numbers(row.get(column))
        })?;
    }
    // A grid with a number for each day and no last date is one whole period.
    let is_dated = frame.column("until").is_some() || days::date_column(frame) == Some(frame.day);
    let start = days::stated_start(frame, options.slot).or(days::first_date(frame, 1));
    let line = start.and_then(|start| Timeline::new(options.slot, start));
    if let Some(line) = line {
        same_slot(frame, line)?;
    }
    if let Some(line) = line.filter(|_| is_dated)
        && may_be_dated(frame, options)?
    {
        earlier.start = start;
        return from_dates(frame, &who, roster, line, earlier);
    }
    let (recurrences, period) = periodic(frame, &who, roster, options)?;
    for (number, days) in recurrences.into_iter().enumerate() {
        earlier.of(number).days = days.map(Recurrence::reduced);
    }
    Ok(Earlier { start: period.start, warnings: period.warnings, ..earlier })
}

/// `3 series 1 singles`.
fn event_numbers(cell: &str) -> Option<Events> {
    let (series, singles) = cell.strip_suffix(" singles")?.split_once(" series ")?;
    let events = Events { series: series.parse().ok()?, singles: singles.parse().ok()? };
    (events.series.max(events.singles) <= limits::ROWS).then_some(events)
}

/// Where rows have both a number and a date, most must agree: the rest were moved by hand.
fn same_slot(frame: Frame<'_>, line: Timeline) -> Result<(), ReadError> {
    let both = frame.rows().zip(days::dated(frame, line).unwrap_or_default());
    let numbered = both.filter_map(|(row, (_, day))| Some((days::whole(row.get(frame.day))?, day)));
    let misses = numbered.filter(|&(number, day)| Some(number) != day).count();
    if misses * 2 <= frame.rows().len() {
        return Ok(());
    }
    let slot = Setting::Slot.with(line.slot.to_string());
    Err(ReadError::new(message!("its days and dates do not fit ", slot)))
}

/// A list that was written here says which meetings are regular, and on what cycle.
fn from_dates<W: Weight>(
    frame: Frame<'_>,
    who: &Who<'_>,
    roster: &mut Roster<'_, W>,
    line: Timeline,
    mut earlier: Earlier,
) -> Result<Earlier, ReadError> {
    let days = days::dated(frame, line)?;
    let end = days.iter().filter_map(|day| day.1).max().map_or(1, |last| last + 1);
    let (repeats, change) = (frame.column("repeats"), frame.column("change"));
    let until = frame.value("until").and_then(columns::date);
    earlier.end = Some(until.map_or(end, |until| line.end(Some(until)).max(end)));
    let (mut held, mut cycles, mut listed) = (Held::default(), Held::default(), Held::default());
    cells::read(frame, who, roster, days.iter().map(|day| day.1), |number, row, day| {
        if let Some(cycle) = repeats.and_then(|column| days::whole(row.get(column))) {
            cycles.add(number, cycle);
        }
        listed.add(number, day);
        let note = change.map_or("", |column| row.get(column));
        let was = note.strip_prefix("moved from ").and_then(|date| line.day_of(date.parse().ok()?));
        earlier.of(number).added += usize::from(was.is_some() || note == "added");
        if note != "added" {
            held.add(number, was.map_or(day, |was| was.max(0) as u64));
        }
    })?;
    for (number, mut days) in held.0.into_iter().enumerate() {
        days.sort_unstable();
        days.dedup();
        let cycle = cycles.0.get(number).and_then(|all| all.first().copied());
        let gap = roster.team.weights().get(number).and_then(Weight::max_gap);
        let Some(days) = cadence::recurrence(&days, cycle, gap.map(|gap| gap.get()), end) else {
            continue;
        };
        listed.0[number].sort_unstable();
        listed.0[number].dedup();
        earlier.of(number).exception =
            Exception::between(&days, &listed.0[number], 0..earlier.end.unwrap_or(end));
        earlier.of(number).days = Some(days);
    }
    Ok(earlier)
}
