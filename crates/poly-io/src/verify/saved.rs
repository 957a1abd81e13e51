//! A file that holds an answer, before it is matched with an instance.

use std::path::{Path, PathBuf};

use poly_core::{Instance, Team, Weight};

use super::previous::Earlier;
use super::roster::Roster;
use super::{Claims, Previous, json, table};
use crate::read::table::{self as tables, Sheet};
use crate::read::{json::is_json, text};
use crate::{Date, Dates, ReadError, Reader};

/// A saved answer: solution JSON, or a table by meeting or by day.
///
/// Read the instance with the answer's [`start`](Self::start), since that says on which weekday
/// day 0 falls. Then take its [`claims`](Self::claims), or plan again from it.
#[derive(Debug)]
pub struct Saved {
    content: Content,
    options: Reader,
    path: Option<PathBuf>,
    warnings: Vec<String>,
}

#[derive(Debug)]
enum Content {
    Json(String),
    Table(Box<Sheet>),
    Workbook(Vec<u8>),
}

impl Saved {
    pub(crate) fn new(
        bytes: &[u8],
        path: Option<&Path>,
        options: &Reader,
    ) -> Result<Self, ReadError> {
        let mut warnings = Vec::new();
        let content = if tables::is_workbook(bytes) {
            Content::Workbook(bytes.to_vec())
        } else {
            let text = text::decode(bytes, &mut warnings)?;
            match is_json(&text) {
                true => Content::Json(text.into()),
                false => Content::Table(Box::new(table::sheet(&text)?)),
            }
        };
        let path = path.filter(|path| *path != "-").map(Path::to_owned);
        Ok(Self { content, options: options.clone(), path, warnings })
    }

    /// The date of day 0, if the file states or implies one.
    pub fn start(&self) -> Option<Date> {
        let of_table = |sheet: &Sheet| table::start(&sheet.grid, &self.options);
        self.read(|text| Ok(json::start(text)), of_table).ok()?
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
        claims.warnings.splice(0..0, self.warnings.iter().cloned());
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
        Ok(Previous::new(earlier, &roster, dates))
    }

    fn read<T>(
        &self,
        of_json: impl Fn(&str) -> Result<T, ReadError>,
        of_table: impl Fn(&Sheet) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let found = match &self.content {
            Content::Json(text) => of_json(text),
            Content::Table(sheet) => of_table(sheet),
            Content::Workbook(bytes) => tables::in_workbook(bytes, None, |sheet| of_table(&sheet)),
        };
        found.map_err(|error| match &self.path {
            Some(path) => error.in_file(path),
            None => error,
        })
    }
}
