//! A file that holds an answer, before it is matched with an instance.

use std::path::PathBuf;

use poly_calendar::previous::Earlier;
use poly_calendar::{Date, Dates, Previous, Slot};
use poly_core::{Instance, OnHoliday, Team, Weight};
use poly_read::table::{self as tables, Sheet};
use poly_read::{Data, Input, ReadError, Reading};
use poly_read::{json::is_json, text};
use poly_text::{Message, either};

use super::roster::Roster;
use crate::{Claims, json, table};

/// A saved answer: solution JSON, or a table by meeting or by day.
///
/// Read the instance with the answer's [`start`](Self::start), since that says on which weekday
/// day 0 falls. Then take its [`claims`](Self::claims), or plan again from it.
#[derive(Debug)]
pub struct Saved {
    content: Content,
    options: Reading,
    name: PathBuf,
    warnings: Vec<Message>,
}

#[derive(Debug)]
enum Content {
    Json(String),
    Table(Box<Sheet>),
}

impl Saved {
    /// Opens an answer, to check it or to plan again from it.
    pub fn open(input: &Input, options: &Reading) -> Result<Self, ReadError> {
        let mut warnings = Vec::new();
        let content = input.open(|data| match data {
            Data::Bytes(bytes) if !tables::is_workbook(bytes) => {
                let text = text::decode(bytes, &mut warnings)?;
                match is_json(&text) {
                    true => Ok(Content::Json(text.into())),
                    false => Ok(Content::Table(Box::new(table::sheet(&text)?))),
                }
            }
            _ => Ok(Content::Table(Box::new(tables::sheet(data, &tables::WITH_PEOPLE)?))),
        })?;
        Ok(Self { content, options: options.clone(), name: input.name().into(), warnings })
    }

    /// The date of day 0, if the file states or implies one.
    pub fn start(&self) -> Option<Date> {
        let of_table = |sheet: &Sheet| table::start(&sheet.grid, &self.options);
        self.read(|text| Ok(json::head(text).0), of_table).ok()?
    }

    /// The slot, if the file states one.
    pub fn slot(&self) -> Option<Slot> {
        self.read(|text| Ok(json::head(text).1), |_| Ok(None)).ok()?
    }

    /// The rule for holidays, if the file states one.
    pub fn on_holiday(&self) -> Option<OnHoliday> {
        self.read(|text| Ok(json::head(text).2), |_| Ok(None)).ok()?
    }

    /// Whether it answers the instance in which each count per week is rounded to a gap.
    pub fn rounds_counts(&self) -> bool {
        matches!(&self.content, Content::Json(text) if json::rounds_counts(text))
    }

    /// What it says about `instance`. Where it has dates, they are held to `dates`.
    ///
    /// An error means that the file is unreadable. A wrong answer reads well, and
    /// [`Claims::check`] names its faults.
    pub fn claims<'a>(
        &self,
        instance: &'a Instance,
        dates: &Dates,
    ) -> Result<Claims<'a>, ReadError> {
        let mut claims = either!(instance, team => self.read(
            |text| json::claims(instance, team, text, dates),
            |sheet| table::claims(instance, team, &sheet.grid, &self.options, dates),
        ))?;
        claims.warnings.messages.splice(0..0, self.warnings.iter().cloned());
        Ok(claims)
    }

    /// Its rota, or else its stretched one, as the starting point for `instance`, which may have
    /// other people and meetings. If both have a start they line up by date, and else by day 0.
    pub fn previous(&self, instance: &Instance, dates: &Dates) -> Result<Previous, ReadError> {
        either!(instance, team => self.previous_of(team, dates))
    }

    fn previous_of<W: Weight>(&self, team: &Team<W>, dates: &Dates) -> Result<Previous, ReadError> {
        let of_json = |text: &str| {
            let mut roster = Roster::strict(team);
            Ok((json::earlier(&mut roster, text, dates.slot)?, roster))
        };
        let of_table = |sheet: &Sheet| {
            let mut roster = Roster::strict(team);
            Ok((table::earlier(&mut roster, &sheet.grid, &self.options)?, roster))
        };
        let (mut earlier, roster): (Earlier, _) = self.read(of_json, of_table)?;
        earlier.warnings.splice(0..0, self.warnings.iter().cloned());
        (earlier.strangers, earlier.spellings) = (roster.strangers, roster.spellings);
        Ok(Previous::new(earlier, team, dates))
    }

    pub(crate) fn read<T>(
        &self,
        of_json: impl Fn(&str) -> Result<T, ReadError>,
        of_table: impl Fn(&Sheet) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let found = match &self.content {
            Content::Json(text) => of_json(text),
            Content::Table(sheet) => of_table(sheet),
        };
        found.map_err(|error| error.in_file(&self.name))
    }
}
