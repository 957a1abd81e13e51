//! Gives an instance the places a day, the daily limit and the roster that the options ask for.

use foldhash::HashMap;
use poly_calendar::Diary;
use poly_core::{Instance, PersonId, Polycule, Team, Weight};
use poly_text::names::{folded, from_cell};
use poly_text::words::{list, quoted};
use poly_text::{Message, Setting, either, message};

use super::agenda::simplest;
use super::loaded::Loaded;
use super::roster::{Person, Roster, is_close};
use super::time::dates;
use super::time::weekdays::Week;
use crate::{ReadError, Reading};

pub(crate) fn apply(
    mut loaded: Loaded,
    options: &Reading,
    roster: Roster,
) -> Result<Loaded, ReadError> {
    loaded.warnings.messages.extend(roster.warnings);
    loaded.summary += &roster.summary;
    if !roster.people.is_empty() || options.per_day.is_some() || options.max_daily.is_some() {
        let named =
            |error| roster.file.iter().fold(error, |error: ReadError, file| error.in_file(file));
        change(&mut loaded, options, &roster.people).map_err(named)?;
    }
    Ok(loaded)
}

fn change(loaded: &mut Loaded, options: &Reading, roster: &[Person]) -> Result<(), ReadError> {
    fn instance<W: Weight>(team: Team<W>, was_polycule: bool) -> Instance
    where
        Instance: From<Polycule<W>> + From<Team<W>>,
    {
        if was_polycule { simplest(team) } else { team.into() }
    }
    if let Some(working) = options.slot.working_days() {
        // Somebody who names all seven days means no more than "any day".
        let is_lost = |days: &[bool; 7]| {
            days.contains(&false) && (0..7).any(|day| days[day] && !working.contains(day as u64))
        };
        if let Some(row) = roster.iter().find(|row| row.days.as_ref().is_some_and(is_lost)) {
            let (line, other) = (row.line, Setting::WorkingDays.with("Sun-Thu"));
            loaded.warnings.messages.push(message!("line {line} of the roster names a day that is not among the working days, {working}; set others as in ", other));
        }
    }
    let (diary, warnings) = (&mut loaded.diary, &mut loaded.warnings.messages);
    loaded.instance = either!(loaded.instance, team => {
        let listed = matched(team, roster, diary, warnings)?;
        instance(changed(team, options, &listed)?, loaded.instance.is_polycule())
    });
    Ok(())
}

fn changed<W: Weight>(
    team: &Team<W>,
    options: &Reading,
    listed: &HashMap<PersonId, &Person>,
) -> Result<Team<W>, ReadError> {
    let mut builder = team.to_builder();
    for person in team.people() {
        let row = listed.get(&person);
        let places = places(team.per_day(person), row.copied(), options)
            .map_err(|cause| ReadError::at(row.map_or(1, |row| row.line), cause))?;
        if places.len() > 1 {
            builder.week(places.len()).map_err(ReadError::of)?;
        }
        builder.per_day(person, &places).map_err(ReadError::of)?;
    }
    if let Some(limit) = options.max_daily {
        let before = team.max_daily().unwrap_or(vec![1]);
        builder.max_daily(&replaced(before, limit)).map_err(ReadError::of)?;
    }
    Ok(builder.build())
}

/// With `count` on every day but the days off.
fn replaced(places: Vec<u32>, count: u32) -> Vec<u32> {
    places.into_iter().map(|before| if before == 0 { 0 } else { count }).collect()
}

/// A person's places on each day of the week, or on all alike, from those that they had.
fn places(
    mut places: Vec<u32>,
    row: Option<&Person>,
    options: &Reading,
) -> Result<Vec<u32>, Message> {
    let own = row.and_then(|row| row.per_day.as_deref());
    let count = match own {
        Some(&[count]) => Some(count),
        _ => options.per_day,
    };
    if let Some(count) = count {
        places = replaced(places, count);
    }
    let (list, days) = (own.filter(|own| own.len() != 1), row.and_then(|row| row.days));
    if list.is_none() && days.is_none() {
        return Ok(places);
    }
    let week = Week::new(options.slot, options.start)?;
    let length = week.length();
    if ![1, length].contains(&places.len()) {
        return Err(message!(
            "weekdays make a week of {length} with ",
            Setting::Slot.with(options.slot.to_string()),
            ", but the instance has a week of ",
            places.len().to_string()
        ));
    } else if let Some(list) = list.filter(|list| ![length, 7].contains(&list.len())) {
        return Err(message!(
            "expected one number of meetings a day, or one for each of the week's {length} days, \
             but found ",
            list.len().to_string()
        ));
    }
    let on_day = |day: usize| {
        let (before, weekday) = (places[day % places.len()], week.weekday(day));
        let is_open = before > 0 && days.is_none_or(|days| days[weekday]);
        if is_open { list.map_or(before, |list| list[week.place(day)]) } else { 0 }
    };
    let mut pattern: Vec<_> = (0..length).map(on_day).collect();
    if pattern.iter().all(|&count| count == pattern[0]) {
        pattern.truncate(1);
    }
    Ok(pattern)
}

/// The row that gives each person's places. Dates and addresses go into the diary.
fn matched<'a, W: Weight>(
    team: &Team<W>,
    roster: &'a [Person],
    diary: &mut Diary,
    warnings: &mut Vec<Message>,
) -> Result<HashMap<PersonId, &'a Person>, ReadError> {
    let mut listed: HashMap<PersonId, &Person> = HashMap::default();
    let mut spellings: HashMap<String, Vec<PersonId>> = HashMap::default();
    for person in team.people().filter(|_| !roster.is_empty()) {
        spellings.entry(folded(team.name(person))).or_default().push(person);
    }
    // The roster's addresses replace those that came with the meetings.
    let (pasted, mut strangers) = (std::mem::take(&mut diary.emails), Vec::new());
    let by_address: HashMap<_, _> =
        pasted.iter().map(|(&person, address)| (address.to_lowercase(), person)).collect();
    for row in roster {
        let fault = |cause: &str| ReadError::at(row.line, format!("{} {cause}", quoted(&row.name)));
        let name = from_cell(&row.name).0;
        let spelling = folded(name);
        let person = match spellings.get(&spelling).map(Vec::as_slice) {
            None if let Some(&person) =
                row.email.as_ref().and_then(|own| by_address.get(&own.to_lowercase())) =>
            {
                person
            }
            None if let Some(near) = spellings
                .iter()
                .filter(|one| is_close(one.0, &spelling))
                .map(|one| one.1[0])
                .min() =>
            {
                let near = quoted(team.name(near));
                return Err(fault(&format!(
                    "is on the roster but not in the instance, which has {near}; mend the name, or remove the row"
                )));
            }
            None => {
                strangers.push(quoted(name));
                continue;
            }
            Some(&[only]) => only,
            Some(several) => (several.iter().copied().find(|&one| team.name(one) == name))
                .ok_or_else(|| {
                    fault("could be several people; spell the name as the instance does")
                })?,
        };
        // Further rows may add dates.
        if row.per_day.is_some() || row.days.is_some() {
            let first = *listed.entry(person).or_insert(row);
            if (&first.per_day, first.days) != (&row.per_day, row.days) {
                return Err(fault(&format!("has other places or days on line {}", first.line)));
            }
        }
        if let Some(email) = &row.email
            && diary.emails.insert(person, email.clone()).is_some_and(|before| before != *email)
        {
            return Err(fault("has another address on an earlier line"));
        }
        if !row.away.is_empty() {
            diary.away.entry(person).or_default().extend_from_slice(&row.away);
        }
    }
    diary.emails = pasted.into_iter().chain(std::mem::take(&mut diary.emails)).collect();
    strangers.dedup();
    if !strangers.is_empty() {
        warnings.push(message!(
            "on the roster, but without meetings: ",
            list(strangers.into_iter(), 12)
        ));
    }
    for ranges in diary.away.values_mut() {
        *ranges = dates::joined(std::mem::take(ranges));
    }
    Ok(listed)
}
