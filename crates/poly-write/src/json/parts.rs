//! Numbers, names, meetings and certificates, as every format writes them.

use std::borrow::Cow;

use poly_core::{
    Baseline, Bottleneck, Certificate, Day, Guarantee, Meeting, MeetingId, PersonId, Rational,
    Recurrence, Team, Weight,
};
use poly_text::names::scalar;
use poly_text::words::quoted;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

/// Written as a string. Read from one, or from the digits of a bare number.
#[derive(Clone, Debug, Serialize)]
pub struct Exact(pub Rational);

impl Default for Exact {
    fn default() -> Self {
        Self(Rational::ZERO)
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = scalar(<&RawValue>::deserialize(deserializer)?);
        text.parse()
            .map(Self)
            .map_err(|error| D::Error::custom(format!("{}: {error}", quoted(&text))))
    }
}

/// Written as a string. Read from one, or from a bare value such as a number.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Text<'a>(pub Cow<'a, str>);

impl<'de: 'a, 'a> Deserialize<'de> for Text<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(scalar(<&RawValue>::deserialize(deserializer)?)))
    }
}

impl<'a> Text<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>) -> Self {
        Self(text.into())
    }
}

/// Version 1 has `relationships` of `a` and `b`; version 2 has `meetings` of `people`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Pairs,
    Meetings,
}

impl Version {
    /// The list as `relationships` and as `meetings`: one of them.
    pub fn sort<T>(self, list: T) -> (Option<T>, Option<T>) {
        if self == Self::Pairs { (Some(list), None) } else { (None, Some(list)) }
    }
}

schema! {
    /// A meeting, and whatever is said about it.
    pub struct Row<'a> {} optional {
        #[serde(borrow)]
        pub a: Text<'a>,
        pub b: Text<'a>,
        pub people: Vec<Text<'a>>,
        pub name: Text<'a>,
        pub growth: Exact,
        pub max_gap: Exact,
        pub cycle: u64,
        pub days: Cow<'a, [Day]>,
    }
}

impl<'a> Row<'a> {
    pub fn named(
        version: Version,
        mut names: impl ExactSizeIterator<Item = &'a str>,
        title: Option<&'a str>,
    ) -> Self {
        let mut row = Self { name: title.map(Text::new), ..Self::default() };
        if version == Version::Pairs && names.len() == 2 {
            (row.a, row.b) = (names.next().map(Text::new), names.next().map(Text::new));
        } else {
            row.people = Some(names.map(Text::new).collect());
        }
        row
    }

    /// With its weight.
    pub fn of<W: Weight>(version: Version, meeting: Meeting<'a, W>) -> Self {
        let mut row = Self::named(version, meeting.names(), meeting.title());
        let weight = Some(Exact(meeting.weight().clone().into()));
        *if meeting.weight().max_gap().is_some() { &mut row.max_gap } else { &mut row.growth } =
            weight;
        row
    }

    pub fn on(self, days: &'a Recurrence) -> Self {
        Self { cycle: Some(days.cycle()), days: Some(days.days().into()), ..self }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        let pair = self.a.iter().chain(&self.b).filter(|_| self.people.is_none());
        pair.chain(self.people.iter().flatten()).map(|name| &*name.0)
    }

    pub fn is_named(&self) -> bool {
        self.people.is_some() || (self.a.is_some() && self.b.is_some())
    }

    pub fn title(&self) -> Option<&str> {
        self.name.as_ref().map(|name| &*name.0)
    }
}

schema! {
    /// A certificate or a bottleneck, with names in place of ids.
    pub struct Reason<'a> {
        #[serde(borrow)]
        #[doc(hidden)] pub kind: Text<'a>,
    } optional {
        #[doc(hidden)] pub person: Text<'a>,
        #[doc(hidden)] pub people: Vec<Text<'a>>,
        #[doc(hidden)] pub on: Vec<usize>,
        #[doc(hidden)] pub relationships: Vec<Row<'a>>,
        #[doc(hidden)] pub meetings: Vec<Row<'a>>,
    }
}

impl<'a> Reason<'a> {
    /// A bottleneck of this team.
    pub fn bottleneck<W: Weight>(team: &'a Team<W>, bottleneck: &Bottleneck) -> Self {
        let name = |&person: &PersonId| Text::new(team.name(person));
        let (kind, on, meetings) = match bottleneck {
            Bottleneck::Person(_) => ("person", None, None),
            Bottleneck::OddSet(_) => ("odd-set", None, None),
            Bottleneck::PersonOn(_, days) => ("person-on", Some(days), None),
            Bottleneck::DailyLimit(days) => ("daily-limit", Some(days), None),
            Bottleneck::Overlap(ids) => ("overlap", None, Some(&ids[..])),
            Bottleneck::Meeting(id) => ("meeting", None, Some(std::slice::from_ref(id))),
            _ => unreachable!("poly-core and poly-write are released together"),
        };
        let mut reason = Self {
            kind: Text::new(kind),
            on: on.map(|days| days.iter().collect()),
            meetings: meetings.map(|ids| rows(Version::Meetings, team, ids)),
            ..Self::default()
        };
        match bottleneck {
            Bottleneck::OddSet(people) => reason.people = Some(people.iter().map(name).collect()),
            _ => reason.person = bottleneck.people().first().map(name),
        }
        reason
    }

    pub(crate) fn new<W: Weight>(version: Version, team: &'a Team<W>, proof: &Certificate) -> Self {
        match proof {
            Certificate::Overload(bottleneck) => Self::bottleneck(team, bottleneck),
            Certificate::Search(ids) => {
                let (relationships, meetings) = version.sort(rows(version, team, ids));
                Self { kind: Text::new("search"), relationships, meetings, ..Self::default() }
            }
            _ => unreachable!("poly-core and poly-write are released together"),
        }
    }
}

pub(crate) fn rows<'a, W: Weight>(
    version: Version,
    team: &'a Team<W>,
    ids: &[MeetingId],
) -> Vec<Row<'a>> {
    ids.iter().map(|&id| Row::of(version, team.meeting(id))).collect()
}

schema! {
    /// A guarantee: the heat is at most a factor times a baseline.
    pub struct Promise {
        pub(crate) factor: Exact,
        pub(crate) baseline: String,
    } optional {
        source: String,
    }
}

const BASELINES: [(&str, Baseline); 2] =
    [("g_star", Baseline::GStar), ("optimum", Baseline::Optimum)];

impl From<&Guarantee> for Promise {
    fn from(promise: &Guarantee) -> Self {
        let known = BASELINES.iter().find(|known| known.1 == promise.baseline());
        Self {
            factor: Exact(promise.factor().clone()),
            baseline: known.map_or("", |known| known.0).into(),
            source: Some(promise.source().into()),
        }
    }
}

impl From<Promise> for poly_check::Promise {
    fn from(promise: Promise) -> Self {
        let known = BASELINES.iter().find(|known| known.0 == promise.baseline);
        Self::new(promise.factor.0, known.map(|known| known.1))
    }
}
