//! `polysched-solution/1`, with one relationship on each line.

use std::io::{self, Write};

use poly_core::{
    Baseline, Bottleneck, Certificate, Polycule, RelationshipId, Schedule, Status, Weight,
};
use serde_json::Value;

use super::View;

pub(super) fn write<W: Weight>(view: &View<'_, W>, out: &mut impl Write) -> io::Result<()> {
    let (polycule, solution) = (view.polycule, view.solution());
    let names = literals(polycule);
    write!(out, "{{\n  \"format\": \"polysched-solution/1\"")?;
    // A sum over many unlike gaps can have more digits than a reader takes, and nothing rests on it.
    let texts = [
        ("problem", Some(if view.has_gaps() { "dps" } else { "ops" }.into())),
        ("status", Some(solution.status().to_string())),
        ("heat", solution.heat().map(ToString::to_string)),
        ("lower_bound", solution.lower_bound().map(ToString::to_string)),
        (
            "g_star",
            Some(polycule.g_star().to_string())
                .filter(|text| !view.has_gaps() || text.len() < 1000),
        ),
        ("optimality_gap", solution.optimality_gap().map(|gap| gap.to_string())),
        ("algorithm", solution.algorithm().map(str::to_owned)),
        ("slot", Some(view.report.slot.to_string())),
    ];
    for (key, text) in
        texts.into_iter().chain([("start", view.date(0).map(|date| date.to_string()))])
    {
        if let Some(text) = text {
            write!(out, ",\n  \"{key}\": {}", Value::from(text))?;
        }
    }
    if let Some(promise) = solution.guarantee() {
        let baseline = if promise.baseline() == Baseline::GStar { "g_star" } else { "optimum" };
        let (factor, source) = (promise.factor(), Value::from(promise.source()));
        write!(
            out,
            ",\n  \"guarantee\": {{\"factor\": \"{factor}\", \"baseline\": \"{baseline}\", \"source\": {source}}}"
        )?;
    }
    if !solution.notes().is_empty() {
        write!(out, ",\n  \"notes\": {}", Value::from(solution.notes()))?;
    }
    if let Some(certificate) = solution.certificate() {
        let ids = certificate.relationships(polycule).map_err(io::Error::other)?;
        write!(out, ",\n  \"certificate\": {{\"kind\": ")?;
        match certificate {
            Certificate::Overload(Bottleneck::Person(person)) => {
                write!(out, "\"person\", \"person\": {}}}", names[person.index()])?;
            }
            Certificate::Overload(group) => {
                let people: Vec<&str> =
                    group.people().iter().map(|one| names[one.index()].as_str()).collect();
                write!(out, "\"odd-set\", \"people\": [{}]}}", people.join(", "))?;
            }
            _ => {
                write!(out, "\"search\", \"relationships\": ")?;
                rows(out, polycule, &names, ids.iter().copied(), None)?;
                write!(out, "}}")?;
            }
        }
        if solution.status() == Status::Infeasible {
            write!(out, ",\n  \"conflict\": ")?;
            rows(out, polycule, &names, ids.into_iter(), None)?;
        }
    }
    let all = || polycule.relationships().map(|one| one.id());
    if let Some(schedule) = solution.schedule() {
        write!(out, ",\n  \"period\": {},\n  \"relationships\": ", schedule.period())?;
        rows(out, polycule, &names, all(), Some(schedule))?;
    }
    if let Some(offer) = solution.stretch() {
        let (factor, period) = (offer.factor(), offer.schedule().period());
        write!(
            out,
            ",\n  \"stretch\": {{\"factor\": \"{factor}\", \"period\": {period}, \"relationships\": "
        )?;
        rows(out, polycule, &names, all(), Some(offer.schedule()))?;
        write!(out, "}}")?;
    }
    writeln!(out, "\n}}")
}

/// Each name as a JSON string, with nothing left in it that a terminal would act on.
pub(super) fn literals<W: Weight>(polycule: &Polycule<W>) -> Vec<String> {
    let literal = |name: &str| {
        let mut text = String::with_capacity(name.len() + 2);
        for c in Value::from(name).to_string().chars() {
            if crate::names::acts(c) {
                text += &format!("\\u{:04x}", c as u32)
            } else {
                text.push(c)
            }
        }
        text
    };
    polycule.people().map(|person| literal(polycule.name(person))).collect()
}

/// A list of relationships, with their days if there is a schedule.
pub(super) fn rows<W: Weight>(
    out: &mut impl Write,
    polycule: &Polycule<W>,
    names: &[String],
    ids: impl Iterator<Item = RelationshipId>,
    schedule: Option<&Schedule>,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    let mut before = "[";
    for one in ids.map(|id| polycule.relationship(id)) {
        let [a, b] = one.people().map(|person| names[person.index()].as_str());
        for piece in [before, "\n    {\"a\": ", a, ", \"b\": ", b, ", \"", W::NAME] {
            out.write_all(piece.as_bytes())?;
        }
        write!(out, "\": \"{}\"", one.weight())?;
        if let Some(recurrence) = schedule.map(|schedule| schedule.recurrence(one.id())) {
            write!(out, ", \"cycle\": {}, \"days\": ", recurrence.cycle())?;
            for (index, day) in recurrence.days().iter().enumerate() {
                out.write_all(if index == 0 { b"[" } else { b", " })?;
                out.write_all(digits.format(day.get()).as_bytes())?;
            }
            out.write_all(b"]")?;
        }
        out.write_all(b"}")?;
        before = ",";
    }
    out.write_all(if before == "[" { b"[]" } else { b"\n  ]" })
}
