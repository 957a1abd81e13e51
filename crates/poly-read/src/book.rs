//! An input with the sheets that belong to it: meetings, people and holidays.

use poly_calendar::Date;
use poly_text::names::{folded, key, unaccented};
use poly_text::words::quoted;
use poly_text::{Setting, message};

use crate::roster::{self, Roster};
use crate::time::dates::EVER;
use crate::time::holidays;
use crate::time::unit::is_among;
use crate::{Data, Holidays, Loaded, ReadError, Reading, places, source, table};

const PEOPLE: &str = "people roster staff personen personnes personas";
const HOLIDAYS: &str =
    "holidays publicholidays bankholidays closures feiertage joursferies festivos";

pub(crate) fn load(data: Data<'_>, given: &Reading) -> Result<Loaded, ReadError> {
    let (mut options, sheets) = (given.clone(), table::sheet_names(data)?);
    let is_chosen = |name: &String| given.sheet.iter().any(|own| folded(own) == folded(name));
    // A workbook's only sheet holds its meetings, whatever it is called.
    let spare = sheets.iter().filter(|name| sheets.len() > 1 && !is_chosen(name));
    let named = |words| spare.clone().filter(move |name| is_among(words, &unaccented(&key(name))));
    let has_people = given.roster.is_some() || given.roster_sheet.is_some();
    let is_list = given.everyone || given.owner.is_some();
    let people = named(PEOPLE).find(|name| !has_people && !is_list && roster::is_on(data, name));
    let closures = named(HOLIDAYS).filter(|_| given.holidays_sheet.is_empty());
    let mut unread = Vec::new();
    if given.sheet.is_some() {
        unread.extend(people.map(|name| (name, Setting::RosterSheet)));
        unread.extend(closures.map(|name| (name, Setting::HolidaysSheet)));
    } else {
        options.roster_sheet = people.cloned().or(options.roster_sheet);
        options.holidays_sheet.extend(closures.cloned());
    }
    let roster = Roster::of(data, &options)?;
    options.on_roster = roster.people.iter().map(|row| row.name.clone()).collect();
    let mut loaded = places::apply(source::load(data, &options)?, &options, roster)?;
    for sheet in &options.holidays_sheet {
        loaded.holidays.push(holidays::read(data, Some(sheet), EVER, given)?);
    }
    loaded.warnings.messages.extend(unread.into_iter().map(|(name, setting)| {
        message!("ignored the sheet ", quoted(name), "; ", setting.with(quoted(name)), " reads it")
    }));
    Ok(loaded)
}

/// Of several files of holidays, each has only some of the sheets that are asked for.
pub(crate) fn holidays(
    data: Data<'_>,
    until: Date,
    options: &Reading,
) -> Result<Vec<Holidays>, ReadError> {
    let own = table::sheet_names(data)?;
    let is_here = |wanted: &&String| own.iter().any(|name| folded(name) == folded(wanted));
    let mut sheets: Vec<_> = options.holidays_sheet.iter().filter(is_here).map(Some).collect();
    if sheets.is_empty() {
        sheets.push(options.holidays_sheet.first().filter(|_| !own.is_empty()));
    }
    let read =
        |sheet: Option<&String>| holidays::read(data, sheet.map(|name| &**name), until, options);
    sheets.into_iter().map(read).collect()
}
