//! The table of people: their places a day, weekdays, dates away and addresses.

use std::path::PathBuf;

use poly_text::words::{count, list, quoted};
use poly_text::{Message, Setting, message};

use crate::grid::Row;
use crate::headings::{self, has_word, key};
use crate::number::Style;
use crate::suspects::{error_in, is_blank, truth};
use crate::table::{self, Search, Sheet, TOP, is_total};
use crate::text::is_comment;
use crate::time::dates::{self, Ranges, is_dates};
use crate::time::weekdays::{self, Named};
use crate::{Data, ReadError, Reading};

#[derive(Default)]
pub(crate) struct Roster {
    /// The name of its input, unless that is the instance's.
    pub(crate) file: Option<PathBuf>,
    pub(crate) people: Vec<Person>,
    /// What is added to the instance's summary. Without a roster it is empty.
    pub(crate) summary: String,
    pub(crate) warnings: Vec<Message>,
}

/// One row of the roster.
#[derive(Default)]
pub(crate) struct Person {
    pub(crate) line: usize,
    pub(crate) name: String,
    /// One number, or one for each weekday from Monday.
    pub(crate) per_day: Option<Vec<u32>>,
    pub(crate) days: Option<Named>,
    /// The places under each weekday's own column.
    week: Option<[u32; 7]>,
    pub(crate) away: Ranges,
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
    /// The two ends of a leave, each with the column of the other.
    AwayFrom(usize),
    AwayUntil(usize),
    /// Whether they are there on a weekday, counted from Monday, or how many places they have then.
    On(usize),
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
        "tage" | "jours" | "dias" => Role::Days,
        "nom" | "nombre" | "employeename" | "mitarbeiter" => Role::Name,
        word if let Some(day) = weekdays::weekday(word) => Role::On(day),
        _ if headings::is_places(heading) => Role::PerDay,
        _ => return None,
    })
}

/// The role of each column. Some headings count only with the right cells below them, since
/// `Holiday allowance` holds no leave, and `Start date` may be that of a contract.
fn roles(head: Row<'_>, rows: &[Row<'_>]) -> Vec<Option<Role>> {
    let mut roles: Vec<_> = head.cells().map(role).collect();
    let has_dates = |at: usize| rows.iter().any(|row| is_dates(row.get(at)));
    let is_leave = |at: usize| {
        has_word(
            head.get(at),
            "away leave holiday holidays vacation absence absent off pto ooo urlaub abwesend conges vacaciones",
        )
    };
    let find = |is: fn(&str) -> bool| (0..head.len).find(|&at| is(head.get(at)) && has_dates(at));
    let has_week = roles.contains(&Some(Role::Days)) || roles.contains(&Some(Role::PerDay));
    if let (Some(first), Some(last)) = (find(headings::is_start), find(headings::is_end))
        && first != last
        && (is_leave(first)
            || !has_week
                && rows.iter().all(|row| is_blank(row.get(first)) || !is_blank(row.get(last))))
    {
        (roles[first], roles[last]) = (Some(Role::AwayFrom(last)), Some(Role::AwayUntil(first)));
    }
    for (at, role) in roles.iter_mut().enumerate().filter(|(_, role)| role.is_none()) {
        *role = (is_leave(at) && has_dates(at)).then_some(Role::Away);
    }
    roles
}

fn search(sheet: Option<&str>) -> Search<'_> {
    Search {
        setting: Setting::RosterSheet,
        wanted: sheet,
        taken: &[],
        fits: &|sheet| header(sheet).is_some(),
    }
}

/// Whether this sheet of a workbook is a roster.
pub(crate) fn is_on(data: Data<'_>, sheet: &str) -> bool {
    table::sheet(data, &search(Some(sheet))).is_ok_and(|sheet| header(&sheet).is_some())
}

/// The row that heads the names and something about the people.
fn header(sheet: &Sheet) -> Option<usize> {
    let top: Vec<_> = sheet.grid.rows(0).take(TOP).collect();
    (0..top.len()).find(|&index| {
        let roles: Vec<_> = roles(top[index], &top[index + 1..]).into_iter().flatten().collect();
        roles.contains(&Role::Name) && roles.len() > 1
    })
}

impl Roster {
    /// The roster that the options ask for. `data` is the instance's input, which may hold it too.
    pub(crate) fn of(data: Data<'_>, options: &Reading) -> Result<Self, ReadError> {
        let read = |data: Data<'_>| {
            Self::read(&table::sheet(data, &search(options.roster_sheet.as_deref()))?, options)
        };
        match &options.roster {
            Some(input) => Ok(Self { file: Some(input.name().into()), ..input.open(read)? }),
            None if options.roster_sheet.is_some() => read(data),
            None => Ok(Self::default()),
        }
    }

    fn read(sheet: &Sheet, options: &Reading) -> Result<Self, ReadError> {
        // A roster of names alone still says who `Everyone` is.
        let only_names = || {
            sheet
                .grid
                .rows(0)
                .take(TOP)
                .position(|row| row.cells().any(|cell| role(cell) == Some(Role::Name)))
        };
        let top = header(sheet).or_else(only_names).ok_or_else(|| {
            ReadError::new("a roster needs a header with `name` and any of `per day`, `days`, `away` and `email`")
        })?;
        let head = sheet.grid.row(top);
        let is_person = |row: &Row<'_>| {
            !row.cells().eq(head.cells()) && !is_total(row.get(0)) && !is_comment(row.get(0))
        };
        let rows: Vec<_> = sheet.grid.rows(top + 1).filter(is_person).collect();
        let roles = roles(head, &rows);
        for (column, role) in roles.iter().enumerate() {
            if role.is_some_and(|role| role != Role::Away) && roles[..column].contains(role) {
                let cause =
                    format!("{} means the same as an earlier column", quoted(head.get(column)));
                return Err(ReadError::at(head.line, cause));
            }
        }
        if let Some(row) = rows.iter().find(|row| row.len > head.len && sheet.delimiter.is_some()) {
            let extra = quoted(row.get(row.len - 1));
            let cause = format!(
                "{extra} is beyond the header; put quotes around a cell that holds the separator"
            );
            return Err(ReadError::at(row.line, cause));
        }
        let used =
            || rows.iter().flat_map(|row| row.cells().zip(&roles).filter(|both| both.1.is_some()));
        let style = dates::Style::infer(used().map(|both| both.0), options.date_order);
        let people: Vec<_> =
            rows.iter().map(|&row| person(row, head, &roles, style)).collect::<Result<_, _>>()?;

        let mut warnings = sheet.warnings.clone();
        let ignored = head
            .cells()
            .zip(&roles)
            .filter(|(heading, role)| role.is_none() && !heading.is_empty());
        let ignored = list(ignored.map(|both| quoted(both.0)).collect::<Vec<_>>().into_iter(), 12);
        if !ignored.is_empty() {
            warnings.push(message!("ignored {ignored} in the roster, which has `name`, `per day`, `days`, `away` and `email`"));
        }
        if used().any(|(cell, role)| matches!(role, Some(Role::On(_))) && truth(cell).is_none()) {
            warnings.push("read the numbers under the roster's weekdays as meetings a day".into());
        }
        let leave = people.iter().map(|row| row.away.len()).sum::<usize>();
        let leave =
            if leave > 0 { format!(", with {}", count(leave, "absence")) } else { String::new() };
        Ok(Self {
            file: None,
            summary: format!("; {} on the roster{leave}", count(people.len(), "row")),
            people,
            warnings,
        })
    }
}

/// Whether two folded names are the same but for a slip, or one is a part of the other.
pub(crate) fn is_close(a: &str, b: &str) -> bool {
    let slips = if a.len().min(b.len()) < 6 { 1 } else { 2 };
    let is_within = |part: &str, whole: &str| {
        part.split([' ', ','])
            .filter(|word| !word.is_empty())
            .all(|word| whole.split([' ', ',']).any(|other| other == word))
    };
    is_within(a, b)
        || is_within(b, a)
        || a.len().abs_diff(b.len()) <= slips + 1 && strsim::osa_distance(a, b) <= slips
}

fn person(
    row: Row<'_>,
    head: Row<'_>,
    roles: &[Option<Role>],
    style: dates::Style,
) -> Result<Person, ReadError> {
    let mut person = Person { line: row.line, ..Person::default() };
    for (column, role) in roles.iter().enumerate() {
        let (Some(role), cell) = (*role, row.get(column)) else { continue };
        let read = match error_in(cell) {
            Some(cause) => Err(cause.into()),
            None if role == Role::Name && cell.is_empty() => Err("the name is missing".into()),
            None if role != Role::Name && is_blank(cell) => Ok(()),
            None => person.set(role, row, column, style),
        };
        let place = || format!("column {}", quoted(head.get(column)));
        read.map_err(|cause| ReadError::at(row.line, cause).in_column(place()))?;
    }
    // A tick under a weekday leaves the number of places as it is.
    if let Some(week) = person.week {
        person.keep(week.map(|places| places > 0));
        person.per_day =
            if week.iter().any(|&places| places > 1) { Some(week.into()) } else { person.per_day };
    }
    Ok(person)
}

impl Person {
    fn set(
        &mut self,
        role: Role,
        row: Row<'_>,
        column: usize,
        style: dates::Style,
    ) -> Result<(), Message> {
        let cell = row.get(column);
        match role {
            Role::Name => self.name = cell.to_owned(),
            Role::PerDay => self.per_day = Some(places(cell)?),
            Role::Days => self.keep(weekdays::parse(cell)?),
            Role::DaysOff if !cell.contains(char::is_numeric) => {
                self.keep(weekdays::parse(cell)?.map(|off| !off))
            }
            Role::DaysOff | Role::Away => self.away.extend(style.ranges(cell)?),
            Role::AwayFrom(other) | Role::AwayUntil(other) if is_blank(row.get(other)) => {
                return Err("a leave needs its first and last date".into());
            }
            Role::AwayFrom(last) => {
                self.away.extend(style.ranges(&format!("{cell} to {}", row.get(last)))?)
            }
            Role::AwayUntil(_) => {}
            Role::On(day) => {
                let places = truth(cell).map(u32::from).or(cell.parse().ok());
                let fault =
                    || message!(quoted(cell), ": expected x, yes, no or a number of meetings");
                self.week.get_or_insert_default()[day] = places.ok_or_else(fault)?;
            }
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
pub(crate) fn email(cell: &str) -> Result<String, String> {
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
