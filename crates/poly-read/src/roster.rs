//! The table of people: their places a day, weekdays, dates away and addresses.

use std::ops::RangeInclusive;

use poly_calendar::Date;
use poly_text::words::{list, quoted};
use poly_text::{Message, Setting, message};

use super::grid::Row;
use super::headings::{self, key};
use super::number::Style;
use super::suspects::{error_in, is_blank};
use super::table::{self, Search, Sheet, TOP, is_total};
use super::text::is_comment;
use super::time::dates;
use super::time::weekdays::{self, Named};
use crate::{Data, ReadError};

/// One row of the roster.
#[derive(Default)]
pub(crate) struct Person {
    pub(crate) line: usize,
    pub(crate) name: String,
    /// One number, or one for each weekday from Monday.
    pub(crate) per_day: Option<Vec<u32>>,
    pub(crate) days: Option<Named>,
    pub(crate) away: Vec<RangeInclusive<Date>>,
    pub(crate) email: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Name,
    PerDay,
    Days,
    /// Weekdays, or else dates.
    DaysOff,
    Away,
    Email,
}

fn role(heading: &str) -> Option<Role> {
    Some(match key(heading.split(['(', '[']).next().unwrap_or(heading)).as_str() {
        "name" | "names" | "fullname" | "person" | "people" | "who" | "employee" | "member" => {
            Role::Name
        }
        "days" | "weekdays" | "workdays" | "workingdays" | "available" | "availability"
        | "availabledays" => Role::Days,
        "daysoff" | "dayoff" | "off" => Role::DaysOff,
        "away" | "awaydates" | "datesaway" | "leave" | "holiday" | "holidays" | "vacation"
        | "absent" => Role::Away,
        "email" | "emailaddress" | "mail" => Role::Email,
        _ if headings::is_places(heading) => Role::PerDay,
        _ => return None,
    })
}

pub(crate) fn read(
    data: Data<'_>,
    sheet: Option<&str>,
    warnings: &mut Vec<Message>,
) -> Result<Vec<Person>, ReadError> {
    let fits = &|sheet: &Sheet| header(sheet).is_some();
    let search = Search { setting: Setting::RosterSheet, wanted: sheet, taken: None, fits };
    let sheet = table::sheet(data, &search)?;
    let (people, said) = rows(&sheet)?;
    // A workbook's warnings are about its other sheets, where the meetings may well be.
    warnings.extend(sheet.warnings.into_iter().filter(|_| sheet.delimiter.is_some()).chain(said));
    Ok(people)
}

fn header(sheet: &Sheet) -> Option<usize> {
    sheet.grid.rows(0).take(TOP).position(|row| {
        let roles: Vec<_> = row.cells().filter_map(role).collect();
        roles.contains(&Role::Name) && roles.len() > 1
    })
}

/// The people, and warnings.
fn rows(sheet: &Sheet) -> Result<(Vec<Person>, Vec<Message>), ReadError> {
    let top = header(sheet).ok_or_else(|| {
        ReadError::new(
            "a roster needs a header with `name` and any of `per day`, `days`, `away` and `email`",
        )
    })?;
    let head = sheet.grid.row(top);
    let roles: Vec<_> = head.cells().map(role).collect();
    for (column, role) in roles.iter().enumerate() {
        if role.is_some_and(|role| role != Role::Away) && roles[..column].contains(role) {
            let cause = format!("{} means the same as an earlier column", quoted(head.get(column)));
            return Err(ReadError::at(head.line, cause));
        }
    }
    let mut people = Vec::new();
    for row in sheet.grid.rows(top + 1) {
        if row.len > head.len && sheet.delimiter.is_some() {
            let extra = quoted(row.get(row.len - 1));
            let cause = format!(
                "{extra} is beyond the header; put quotes around a cell that holds the separator"
            );
            return Err(ReadError::at(row.line, cause));
        } else if !row.cells().eq(head.cells()) && !is_total(row.get(0)) && !is_comment(row.get(0))
        {
            people.push(person(row, head, &roles)?);
        }
    }
    let ignored: Vec<_> =
        head.filled().filter(|heading| role(heading).is_none()).map(quoted).collect();
    let mut warnings: Vec<_> = sheet.hint.iter().cloned().collect();
    if !ignored.is_empty() {
        let ignored = list(ignored.into_iter(), 12);
        warnings.push(message!(
            "ignored {ignored} in the roster, which has `name`, `per day`, \
             `days`, `away` and `email`"
        ));
    }
    Ok((people, warnings))
}

fn person(row: Row<'_>, head: Row<'_>, roles: &[Option<Role>]) -> Result<Person, ReadError> {
    let mut person = Person { line: row.line, ..Person::default() };
    for (column, role) in roles.iter().enumerate() {
        let (Some(role), cell) = (*role, row.get(column)) else { continue };
        let read = match error_in(cell) {
            Some(cause) => Err(cause),
            None if role == Role::Name && cell.is_empty() => Err("the name is missing".into()),
            None if role != Role::Name && is_blank(cell) => Ok(()),
            None => person.set(role, cell),
        };
        let place = || format!("column {}", quoted(head.get(column)));
        read.map_err(|cause| ReadError::at(row.line, cause).in_column(place()))?;
    }
    Ok(person)
}

impl Person {
    fn set(&mut self, role: Role, cell: &str) -> Result<(), String> {
        match role {
            Role::Name => self.name = cell.to_owned(),
            Role::PerDay => self.per_day = Some(places(cell)?),
            Role::Days => self.keep(weekdays::parse(cell)?),
            Role::DaysOff if !cell.contains(char::is_numeric) => {
                self.keep(weekdays::parse(cell)?.map(|off| !off))
            }
            Role::DaysOff | Role::Away => self.away.extend(dates::ranges(cell)?),
            Role::Email => self.email = Some(email(cell)?),
        }
        Ok(())
    }

    fn keep(&mut self, days: Named) {
        let before = self.days.unwrap_or([true; 7]);
        self.days = Some(std::array::from_fn(|day| before[day] && days[day]));
    }
}

fn places(cell: &str) -> Result<Vec<u32>, String> {
    let whole = |word: &str| u32::try_from(Style::PLAIN.parse(word).ok()?.to_u64()?).ok();
    let words =
        cell.trim_matches(['[', ']']).split([' ', ',', ';']).filter(|word| !word.is_empty());
    (words.map(whole).collect::<Option<_>>())
        .ok_or_else(|| format!("{}: expected a whole number of meetings, 0 or more", quoted(cell)))
}

/// The address in `ana@example.org` or `Ana <ana@example.org>`.
fn email(cell: &str) -> Result<String, String> {
    let bracketed = cell.split_once('<').and_then(|(_, rest)| rest.strip_suffix('>'));
    let address = bracketed.unwrap_or(cell).trim_start_matches("mailto:");
    let is_part = |part: &str| {
        !part.is_empty()
            && !part.contains(|c: char| {
                c.is_whitespace() || poly_text::names::acts(c) || "@<>,;:\"\\".contains(c)
            })
    };
    match address.split_once('@') {
        Some((user, host)) if is_part(user) && is_part(host) => Ok(address.to_owned()),
        _ => Err(format!("{} is not one e-mail address", quoted(cell))),
    }
}
