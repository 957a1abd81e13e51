//! `polysched-instance/2`: meetings of any size, places a day and days of the week.

use foldhash::{HashMap, HashSet};
use poly_calendar::Diary;
use poly_core::{
    Gap, Growth, Instance, MAX_WEEK, PersonId, Team, TeamBuilder, TeamError, Weekdays, Weight,
};
use poly_text::names::folded;
use poly_text::words::{clipped, list, quoted};
use poly_text::{Message, Setting, message};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::values::{self, Object, is_list, is_object, scalar};
use crate::agenda::{Agenda, Details, Entry};
use crate::loaded::{Loaded, counts};
use crate::number::Style;
use crate::scale::{Gaps, Rates, Scale, gaps_in};
use crate::tally::{Tally, on_line};
use crate::text::Lines;
use crate::time::dates;
use crate::{ReadError, Reading};

const FORMAT: &str = "polysched-instance/2";

pub(crate) fn is_general(top: &Object<'_>) -> bool {
    let is_later = |format: &str| format.starts_with("polysched-") && !format.ends_with("/1");
    top.get(&["format"]).is_some_and(|format| is_later(&scalar(format)))
        || top.get(&["meetings"]).is_some_and(is_list)
            && top.get(&["relationships", "links", "edges"]).is_none()
}

pub(crate) fn read<'a>(
    text: &'a str,
    top: &Object<'a>,
    options: &'a Reading,
) -> Result<Loaded, ReadError> {
    let mut document =
        Document { options, lines: Lines::new(text), ignored: Vec::new(), warnings: Vec::new() };
    match top.get(&["format"]).map(scalar).as_deref() {
        None | Some(FORMAT) => {}
        Some(other) if other.starts_with("polysched-solution") => {
            return Err(ReadError::new(
                "this is a result, which lacks the places of its instance; give the instance",
            ));
        }
        Some(other) => {
            return Err(ReadError::new(format!(
                "\"meetings\" are read from \"{FORMAT}\", and this is {}",
                quoted(other)
            )));
        }
    }
    document.check_members(
        top,
        1,
        &["format", "problem", "week", "max_daily", "people", "meetings"],
    )?;
    let meetings =
        top.get(&["meetings"]).ok_or_else(|| ReadError::new("\"meetings\" is missing"))?;
    let meetings: Vec<&RawValue> = document.parse(meetings, "meetings", "a list")?;
    let has_gaps = match meetings.first() {
        Some(first) => document
            .parse::<Object<'_>>(first, "meetings", "an object")?
            .get(&[Gap::NAME])
            .is_some(),
        None => top.get(&["problem"]).is_some_and(|problem| scalar(problem) == "dps"),
    };
    let (instance, diary, weights): (Instance, _, _) = if has_gaps {
        let (team, diary) = document.team(top, &meetings, Gaps::new(Style::PLAIN, options, ""))?;
        (team.into(), diary, gaps_in(options.slot))
    } else {
        let (team, diary) = document.team(top, &meetings, Rates::new(Style::PLAIN))?;
        (team.into(), diary, "growth rates".into())
    };
    let Document { ignored, mut warnings, .. } = document;
    if !ignored.is_empty() {
        let ignored = list(ignored.iter().map(|name| quoted(name)), 12);
        warnings.push(message!("ignored {ignored}, which \"{FORMAT}\" does not have there"));
    }
    let summary = format!("JSON: {weights}; {}", counts(&instance));
    Ok(Loaded::new(instance, diary, summary, warnings))
}

struct Document<'a> {
    options: &'a Reading,
    lines: Lines<'a>,
    /// The members that mean nothing.
    ignored: Vec<String>,
    warnings: Vec<Message>,
}

impl<'a> Document<'a> {
    fn fault(&mut self, value: &RawValue, member: &str, cause: impl Into<Message>) -> ReadError {
        ReadError::at(self.lines.of(value.get()), cause).in_column(quoted(member))
    }

    fn parse<T: Deserialize<'a>>(
        &mut self,
        value: &'a RawValue,
        member: &str,
        expected: &str,
    ) -> Result<T, ReadError> {
        values::parse(value, &mut self.lines).map_err(|_| {
            let found = clipped(&value.get().split_whitespace().collect::<Vec<_>>().join(" "), 60);
            self.fault(value, member, format!("expected {expected}, found {found}"))
        })
    }

    fn check_members(
        &mut self,
        object: &Object<'a>,
        line: usize,
        known: &[&str],
    ) -> Result<(), ReadError> {
        for name in
            object.names().filter(|name| !known.iter().any(|one| name.eq_ignore_ascii_case(one)))
        {
            if self.ignored.len() < 100 && !self.ignored.iter().any(|one| one == name) {
                self.ignored.push(name.to_owned());
            }
        }
        object.check_distinct(line)
    }

    /// Hands one number of places, or a list of them, to `set`.
    fn places(
        &mut self,
        object: &Object<'a>,
        member: &str,
        set: impl FnOnce(&[u32]) -> Result<(), TeamError>,
    ) -> Result<(), ReadError> {
        let Some(value) = given(object, member) else { return Ok(()) };
        let expected = "whole numbers of places, 0 or more";
        let places = match is_list(value) {
            true => self.parse(value, member, expected)?,
            false => vec![self.parse(value, member, expected)?],
        };
        set(&places).map_err(|cause| self.fault(value, member, cause.to_string()))
    }

    fn name(
        &mut self,
        value: &'a RawValue,
        member: &str,
    ) -> Result<std::borrow::Cow<'a, str>, ReadError> {
        match scalar(value) {
            name if name.is_empty() || is_list(value) || is_object(value) => {
                Err(self.fault(value, member, "expected a name"))
            }
            name => Ok(name),
        }
    }

    fn team<S: Scale>(
        &mut self,
        top: &Object<'a>,
        meetings: &[&'a RawValue],
        mut scale: S,
    ) -> Result<(Team<S::Weight>, Diary), ReadError> {
        let (mut builder, mut agenda) = (Team::builder(), Agenda::new("repeated meeting"));
        let mut week = 1;
        if let Some(value) = given(top, "week") {
            week = self.parse(value, "week", "a whole number of days")?;
            builder.week(week).map_err(|cause| self.fault(value, "week", cause.to_string()))?;
        }
        self.places(top, "max_daily", |places| builder.max_daily(places))?;
        let mut names = Names::default();
        for value in given(top, "people")
            .map_or(Ok(Vec::new()), |all| self.parse(all, "people", "a list"))?
        {
            let line = self.lines.of(RawValue::get(value));
            let object = if is_object(value) {
                self.parse(value, "people", "an object")?
            } else {
                Object::default()
            };
            self.check_members(&object, line, &["name", "per_day"])?;
            let name = self.name(object.get(&["name"]).unwrap_or(value), "people")?;
            let person = builder.person(&name);
            if !names.list(person, &name) {
                return Err(self.fault(
                    value,
                    "people",
                    format!("{} is listed twice", quoted(&name)),
                ));
            }
            self.places(&object, "per_day", |places| builder.per_day(person, places))?;
        }
        for &value in meetings {
            agenda.add(self.meeting(value, week, &mut builder, &mut scale, &mut names)?);
        }
        let rest = " that only case or spacing tells from one in \"people\"";
        self.warnings.extend(names.lookalikes.warning("added", "name", rest));
        let (team, diary) = (agenda.into_team(builder, &mut self.warnings))
            .map_err(|error| error.in_column(quoted("people")))?;
        if let Some(member) = self.options.last_met.as_ref().filter(|_| !diary.has_dates()) {
            return Err(ReadError::new(message!(
                Setting::LastMet.with(quoted(member)),
                ": no meeting has a date in this member"
            )));
        }
        scale.report(&mut self.warnings);
        Ok((team, diary))
    }

    fn meeting<S: Scale>(
        &mut self,
        value: &'a RawValue,
        week: usize,
        builder: &mut TeamBuilder<S::Weight>,
        scale: &mut S,
        names: &mut Names,
    ) -> Result<Entry<S::Weight>, ReadError> {
        let (line, kind) = (self.lines.of(value.get()), S::Weight::NAME);
        let object: Object<'a> = self.parse(value, "meetings", "an object")?;
        let dated = self.options.last_met.as_deref();
        self.check_members(&object, line, &["people", kind, "on", "name", dated.unwrap_or(kind)])?;
        let listed = given(&object, "people")
            .ok_or_else(|| ReadError::at(line, "a meeting needs \"people\""))?;
        let mut people = Vec::new();
        for name in self.parse::<Vec<_>>(listed, "people", "a list of names")? {
            let name = self.name(name, "people")?;
            people.push(builder.person(&name));
            names.meet(people[people.len() - 1], &name, line);
        }
        let other = if kind == Gap::NAME { Growth::NAME } else { Gap::NAME };
        let weight = match (given(&object, kind), given(&object, other)) {
            (Some(weight), None) => scale
                .read(&scalar(weight), None, line)
                .map_err(|cause| self.fault(weight, kind, cause))?,
            (None, None) => {
                return Err(ReadError::at(line, "a meeting needs \"growth\" or \"max_gap\""));
            }
            _ => {
                return Err(ReadError::at(
                    line,
                    "an instance has \"growth\" or \"max_gap\" throughout, never both",
                ));
            }
        };
        let on = given(&object, "on").map(|on| self.days(on, week)).transpose()?;
        let title = given(&object, "name").map(scalar).filter(|title| !title.is_empty());
        let mut last_met = None;
        if let Some((member, date)) =
            dated.and_then(|member| Some((member, given(&object, member)?)))
        {
            last_met = dates::Style::infer([""].iter(), self.options.date_order)
                .last_met(&scalar(date))
                .map_err(|cause| self.fault(date, member, cause))?;
        }
        let on = on.filter(|days| days.len() < week);
        Ok(Entry::new(
            line,
            weight,
            Details {
                people,
                title: title.map(Into::into),
                on,
                last_met,
                per_week: scale.per_week(),
            },
        ))
    }

    fn days(&mut self, value: &'a RawValue, week: usize) -> Result<Weekdays, ReadError> {
        let days: Vec<usize> =
            self.parse(value, "on", "a list of the week's days, counted from 0")?;
        let outside = days.iter().copied().find(|&day| day >= week.min(MAX_WEEK));
        Weekdays::new(days).filter(|_| outside.is_none()).ok_or_else(|| {
            let day = outside.unwrap_or(week);
            self.fault(
                value,
                "on",
                format!("day {day} is outside a \"week\" of {week} (days count from 0)"),
            )
        })
    }
}

/// A member, unless it is absent or `null`.
fn given<'a>(object: &Object<'a>, member: &str) -> Option<&'a RawValue> {
    object.get(&[member]).filter(|value| value.get() != "null")
}

/// Finds the names in meetings that look like a mistyped one from the list of people.
#[derive(Default)]
struct Names {
    seen: HashSet<PersonId>,
    listed: HashMap<String, String>,
    lookalikes: Tally,
}

impl Names {
    /// Whether the person is new.
    fn list(&mut self, person: PersonId, name: &str) -> bool {
        self.listed.insert(folded(name), name.to_owned());
        self.seen.insert(person)
    }

    fn meet(&mut self, person: PersonId, name: &str, line: usize) {
        if self.seen.insert(person)
            && let Some(listed) = self.listed.get(&folded(name))
        {
            self.lookalikes.add(|| message!(on_line(name, line), " is not ", quoted(listed)));
        }
    }
}
