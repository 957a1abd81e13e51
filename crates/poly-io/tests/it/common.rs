use poly_core::{
    Bottleneck, Certificate, Instance, Ops, Polycule, Recurrence, Schedule, Solution, Stretch,
    Weight,
};
use poly_io::{OutputFormat, Reader, Report};

pub(crate) const TEAM: &str = include_str!("../../../../docs/examples/team.csv");

/// Names that would act, or be changed, somewhere.
pub(crate) const AWKWARD: [&str; 24] = [
    "=SUM(A1)",
    "+1",
    "-x'",
    "@cmd",
    "'=quoted",
    "'both'",
    "'t Hooft",
    " padded ",
    "Ann",
    "ann",
    "é",
    "e\u{301}",
    "<script>alert(1)</script>",
    "a \"b\" \\",
    "x,y;z\tw",
    "two\r\nlines",
    "&amp; &#65;",
    "007",
    "1/2",
    "day",
    "TRUE",
    "# remark",
    "\u{202e}evil\u{9b}",
    "period",
];

pub(crate) fn instance(text: impl AsRef<[u8]>) -> Instance {
    Reader::new().read(text.as_ref()).unwrap().into_instance()
}

/// `ops: A-B 3, B-C 4`, or the error.
pub(crate) fn read_with(reader: &Reader, text: impl AsRef<[u8]>) -> String {
    fn pairs<W: Weight>(polycule: &Polycule<W>) -> String {
        let pairs = polycule
            .relationships()
            .map(|one| format!("{} {}", polycule.names(one.id()).join("-"), one.weight()));
        pairs.collect::<Vec<_>>().join(", ")
    }
    match reader.read(text.as_ref()).map(|loaded| loaded.into_instance()) {
        Ok(Instance::Ops(ops)) => format!("ops: {}", pairs(&ops)),
        Ok(Instance::Dps(dps)) => format!("dps: {}", pairs(&dps)),
        Ok(_) => unreachable!(),
        Err(error) => format!("error: {error}"),
    }
}

/// Each text reads as expected. For an error, the expectation is a part of the message.
#[track_caller]
pub(crate) fn expect_with(reader: &Reader, cases: &[(&str, &str)]) {
    let wrong: Vec<String> = (cases
        .iter()
        .map(|(text, expected)| (text, expected, read_with(reader, text))))
    .filter(|(_, expected, got)| match expected.strip_prefix("error: ") {
        Some(part) => !(got.starts_with("error: ") && got.contains(part)),
        None => got != **expected,
    })
    .map(|(text, expected, got)| format!("{text:?}\n  expected {expected}\n  got      {got}"))
    .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub(crate) fn expect(cases: &[(&str, &str)]) {
    expect_with(&Reader::new(), cases);
}

pub(crate) fn every(cycles: &[(u64, u64)]) -> Schedule {
    Schedule::new(
        cycles.iter().map(|&(cycle, day)| Recurrence::every(cycle, day).unwrap()).collect(),
    )
    .unwrap()
}

pub(crate) fn solved(ops: Ops, schedule: Schedule) -> (Instance, Solution) {
    let solution = Solution::scheduled(&ops, schedule, &ops.g_star_bound()).unwrap();
    (ops.into(), solution)
}

pub(crate) fn ops(text: &str) -> Ops {
    let Instance::Ops(ops) = instance(text) else { panic!("not growth rates") };
    ops
}

/// The eight-person example with an optimal schedule.
pub(crate) fn team() -> (Instance, Solution) {
    solved(
        ops(TEAM),
        every(&[(4, 1), (2, 0), (4, 3), (2, 0), (8, 1), (8, 3), (8, 5), (4, 1), (2, 0), (4, 0)]),
    )
}

/// One meeting for each pair, early in a period that ends with `idle` idle days.
pub(crate) fn coloured(ops: Ops, idle: u64) -> (Instance, Solution) {
    let mut busy = std::collections::HashSet::new();
    let mut colour = |[a, b]: [poly_core::PersonId; 2]| {
        let day =
            (0..).find(|&day| !busy.contains(&(a, day)) && !busy.contains(&(b, day))).unwrap();
        busy.extend([(a, day), (b, day)]);
        day
    };
    let days: Vec<u64> = ops.relationships().map(|one| colour(one.people())).collect();
    let period = days.iter().max().unwrap_or(&0) + 1 + idle;
    solved(ops, every(&days.iter().map(|&day| (period, day)).collect::<Vec<_>>()))
}

pub(crate) fn awkward() -> Ops {
    Ops::from_pairs(
        AWKWARD
            .windows(2)
            .enumerate()
            .map(|(n, pair)| (pair[0], pair[1], format!("{}/6", n + 1).parse().unwrap())),
    )
    .unwrap()
}

/// A triangle of twos with a tail: infeasible by an odd set or by search, with a stretch offer.
pub(crate) fn triangle(by_search: bool) -> (Instance, Solution) {
    let Instance::Dps(dps) = instance("a,b,max_gap\nAda,Bo,2\nBo,Cy,2\nAda,Cy,2\nCy,Dev,9") else {
        panic!()
    };
    let certificate = match by_search {
        true => Certificate::Search(dps.relationships().take(3).map(|one| one.id()).collect()),
        false => Certificate::Overload(Bottleneck::OddSet(dps.people().take(3).collect())),
    };
    let stretch = Stretch::checked(&dps, every(&[(3, 0), (3, 1), (3, 2), (3, 0)])).unwrap();
    let solution = Solution::refuted(&dps, certificate).unwrap().with_stretch(stretch);
    (dps.into(), solution)
}

pub(crate) fn text(report: Report<'_>, format: OutputFormat) -> String {
    let mut bytes = Vec::new();
    report.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub(crate) fn written((instance, solution): &(Instance, Solution), format: OutputFormat) -> String {
    text(Report::new(instance, solution), format)
}
