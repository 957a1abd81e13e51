//! Reads `polysched-solution/1`.

use poly_core::{
    Bottleneck, Certificate, Day, Growth, PersonId, Polycule, Rational, Recurrence, RelationshipId,
    Status, Weight,
};
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::Stated;
use super::roster::{Plan, Roster};
use crate::ReadError;
use crate::read::json::{fault, scalar};
use crate::words::{number, quoted};

/// A number in a string, or a bare one read from its digits.
struct Exact(Rational);

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = scalar(<&RawValue>::deserialize(deserializer)?);
        text.parse()
            .map(Self)
            .map_err(|error| D::Error::custom(format!("{}: {error}", quoted(&text))))
    }
}

#[derive(Deserialize)]
struct File<'a> {
    format: Option<String>,
    problem: Option<String>,
    status: Option<Status>,
    heat: Option<Exact>,
    lower_bound: Option<Exact>,
    g_star: Option<Exact>,
    optimality_gap: Option<Exact>,
    guarantee: Option<Promise>,
    period: Option<u64>,
    #[serde(borrow)]
    relationships: Option<Vec<Row<'a>>>,
    certificate: Option<Proof<'a>>,
    conflict: Option<Vec<Row<'a>>>,
    stretch: Option<Offer<'a>>,
}

#[derive(Deserialize)]
struct Row<'a> {
    #[serde(borrow)]
    a: &'a RawValue,
    b: &'a RawValue,
    growth: Option<Exact>,
    max_gap: Option<Exact>,
    cycle: Option<u64>,
    days: Option<Vec<Day>>,
}

#[derive(Deserialize)]
struct Promise {
    factor: Exact,
    baseline: String,
}

#[derive(Deserialize)]
struct Proof<'a> {
    kind: String,
    person: Option<String>,
    people: Option<Vec<String>>,
    #[serde(borrow)]
    relationships: Option<Vec<Row<'a>>>,
}

#[derive(Deserialize)]
struct Offer<'a> {
    factor: Exact,
    period: Option<u64>,
    #[serde(borrow)]
    relationships: Vec<Row<'a>>,
}

pub(super) fn read<W: Weight>(polycule: &Polycule<W>, text: &str) -> Result<Stated, ReadError> {
    let file: File<'_> = serde_json::from_str(text).map_err(|error| fault(&error, 1))?;
    if let Some(format) = file.format.filter(|format| format != "polysched-solution/1") {
        return Err(ReadError::new(format!(
            "the format is {}, not \"polysched-solution/1\"",
            quoted(&format)
        )));
    } else if file.status.is_none()
        && !file.relationships.iter().flatten().any(|row| row.days.is_some())
    {
        return Err(ReadError::new("this is not a solution: it has no \"status\" and no \"days\""));
    }
    let mut roster: Roster<'_, W> = Roster::new(polycule);
    let problem: &str = if W::NAME == Growth::NAME { "ops" } else { "dps" };
    if let Some(other) = file.problem.filter(|stated| stated != problem) {
        roster.fault(format!(
            "the problem is given as {}, but the instance is \"{problem}\"",
            quoted(&other)
        ));
    }
    let has_schedule: bool = !matches!(file.status, Some(Status::Infeasible | Status::Unknown));
    let rows: Option<Vec<Row<'_>>> =
        file.relationships.filter(|rows| has_schedule || rows.iter().any(|row| row.days.is_some()));
    let value = |exact: Option<Exact>| exact.map(|exact| exact.0);
    Ok(Stated {
        status: file.status,
        heat: value(file.heat),
        lower_bound: value(file.lower_bound),
        g_star: value(file.g_star),
        optimality_gap: value(file.optimality_gap),
        guarantee: file.guarantee.map(|promise| (promise.factor.0, promise.baseline == "g_star")),
        plan: rows.and_then(|rows| plan(&mut roster, rows, file.period)),
        certificate: file.certificate.and_then(|proof| certificate(&mut roster, proof)),
        conflict: file.conflict.and_then(|rows| pairs(&mut roster, &rows)),
        stretch: file.stretch.and_then(|offer| {
            Some((offer.factor.0, plan(&mut roster, offer.relationships, offer.period)?))
        }),
        faults: roster.faults,
        warnings: Vec::new(),
    })
}

/// The pair of a row, whose weight must be the instance's.
fn pair<W: Weight>(roster: &mut Roster<'_, W>, row: &Row<'_>) -> Option<RelationshipId> {
    let id = roster.pair(&scalar(row.a), &scalar(row.b))?;
    let actual: Rational = roster.polycule.relationship(id).weight().clone().into();
    for (name, stated) in [("growth", &row.growth), ("max_gap", &row.max_gap)] {
        if let Some(Exact(stated)) =
            stated.as_ref().filter(|stated| name != W::NAME || stated.0 != actual)
        {
            let (who, stated, actual) = (roster.named(id), number(stated), number(&actual));
            roster.fault(format!(
                "{who} are given {name} {stated}, but the instance has {} {actual}",
                W::NAME
            ));
        }
    }
    Some(id)
}

fn pairs<W: Weight>(roster: &mut Roster<'_, W>, rows: &[Row<'_>]) -> Option<Vec<RelationshipId>> {
    let found: Vec<Option<RelationshipId>> = rows.iter().map(|row| pair(roster, row)).collect();
    found.into_iter().collect()
}

fn plan<W: Weight>(
    roster: &mut Roster<'_, W>,
    rows: Vec<Row<'_>>,
    period: Option<u64>,
) -> Option<Plan> {
    let mut recurrences: Vec<Option<Recurrence>> = vec![None; roster.polycule.relationship_count()];
    for row in rows {
        let Some(id) = pair(roster, &row) else { continue };
        let cause = match row
            .cycle
            .or(period)
            .map(|cycle| Recurrence::new(cycle, row.days.unwrap_or_default()))
        {
            _ if recurrences[id.index()].is_some() => "the pair is listed twice".into(),
            None => "the pair has no cycle".into(),
            Some(Err(error)) => error.to_string(),
            Some(Ok(recurrence)) => {
                recurrences[id.index()] = Some(recurrence);
                continue;
            }
        };
        roster.fault(format!("{}: {cause}", roster.named(id)));
    }
    roster.plan(recurrences, period)
}

fn certificate<W: Weight>(roster: &mut Roster<'_, W>, proof: Proof<'_>) -> Option<Certificate> {
    match (proof.kind.as_str(), proof.person, proof.people, proof.relationships) {
        ("person", Some(name), ..) => {
            Some(Certificate::Overload(Bottleneck::Person(roster.person(&name)?)))
        }
        ("odd-set", _, Some(names), _) => {
            let people: Option<Vec<PersonId>> =
                names.iter().map(|name| roster.person(name)).collect();
            Some(Certificate::Overload(Bottleneck::OddSet(people?)))
        }
        ("search", .., Some(rows)) => pairs(roster, &rows).map(Certificate::Search),
        (kind, ..) => {
            roster.fault(format!(
                "the certificate of kind {} is unknown or incomplete",
                quoted(kind)
            ));
            None
        }
    }
}
