//! Calendars, parsed by the `ical` crate and expanded here, against a day-by-day count.

use std::collections::BTreeSet;

use chrono::{Datelike, Days, NaiveDate};
use poly_core::{Day, Instance, Recurrence, Schedule};
use poly_io::{OutputFormat, Report, Slot, find_person};

use crate::common::{awkward, coloured, every, ops, solved, team, text};

fn events(calendar: &str) -> Vec<impl Fn(&str) -> Option<String> + use<>> {
    let parsed = ical::IcalParser::new(calendar.as_bytes()).next().unwrap().unwrap();
    let events = parsed.events.into_iter();
    events
        .map(|event| {
            move |name: &str| event.properties.iter().find(|one| one.name == name)?.value.clone()
        })
        .collect()
}

fn expanded(calendar: &str, end: NaiveDate) -> Vec<(NaiveDate, String)> {
    let mut all = Vec::new();
    for event in events(calendar) {
        let rule = event("RRULE").unwrap();
        let step = match rule.split_once(";INTERVAL=").unwrap() {
            ("FREQ=DAILY", interval) => interval.parse::<u64>().unwrap(),
            ("FREQ=WEEKLY", interval) => 7 * interval.parse::<u64>().unwrap(),
            other => panic!("{other:?}"),
        };
        let first = NaiveDate::parse_from_str(&event("DTSTART").unwrap(), "%Y%m%d").unwrap();
        let dates = (0..).map(|n| first + Days::new(n * step)).take_while(|date| *date < end);
        all.extend(dates.map(|date| (date, event("SUMMARY").unwrap())));
    }
    all.sort();
    all
}

#[test]
fn expanded_events_equal_the_schedule() {
    let uneven = vec![
        Recurrence::new(15, [0, 4, 9].map(Day::new)).unwrap(),
        Recurrence::new(30, [1, 29].map(Day::new)).unwrap(),
    ];
    for (instance, solution) in
        [team(), solved(ops("a,b,growth\nAlex,B,1\nB,C,1"), Schedule::new(uneven).unwrap())]
    {
        let Instance::Ops(ops) = &instance else { panic!() };
        for (slot, first) in [Slot::Day, Slot::WorkingDay, Slot::Week]
            .into_iter()
            .flat_map(|slot| (20..27).map(move |day| (slot, day)))
        {
            let start = NaiveDate::from_ymd_opt(2028, 2, first).unwrap();
            let end = start + Days::new(500);
            let slots =
                start.iter_days().take_while(|date| *date < end).filter(|date| match slot {
                    Slot::WorkingDay => date.weekday().number_from_monday() <= 5,
                    Slot::Week => date.weekday() == start.weekday(),
                    _ => true,
                });
            let mut expected = Vec::new();
            for (day, date) in slots.enumerate() {
                let meetings = solution.schedule().unwrap().meetings_on(Day::new(day as u64));
                expected.extend(meetings.map(|id| (date, ops.names(id).join(" & "))));
            }
            expected.sort();
            let report = Report::new(&instance, &solution)
                .slot(slot)
                .start(start.to_string().parse().unwrap());
            assert_eq!(expanded(&text(report, OutputFormat::Ics), end), expected);
            expected.retain(|(_, summary)| summary.contains("Alex"));
            let own = report.person(find_person(&instance, "Alex").unwrap());
            assert_eq!(expanded(&text(own, OutputFormat::Ics), end), expected);
        }
    }
}

#[test]
fn uids_are_distinct_and_outlive_a_new_schedule() {
    let uids = |rows: &str, idle| {
        let (instance, solution) = coloured(ops(rows), idle);
        let calendar = text(
            Report::new(&instance, &solution).start("2027-01-04".parse().unwrap()),
            OutputFormat::Ics,
        );
        events(&calendar).iter().map(|event| event("UID").unwrap()).collect::<BTreeSet<_>>()
    };
    assert_eq!(uids("A,B,1\nB,C,1", 0).len(), 2);
    assert_eq!(uids("A,B,1\nB,C,1", 0), uids("C,B,5\nB,A,1", 3));
}

#[test]
fn names_stay_inside_their_folded_lines() {
    let long: String = (60..170)
        .map(|length| format!("{},é{length} {},1\n", "x".repeat(length), "老 ".repeat(length % 9)))
        .collect();
    for polycule in [awkward(), ops(&long)] {
        let pairs = polycule.relationship_count();
        let (instance, solution) = coloured(polycule, 0);
        let calendar = text(
            Report::new(&instance, &solution).start("2027-01-04".parse().unwrap()),
            OutputFormat::Ics,
        );
        assert!(
            calendar.split("\r\n").all(|line| line.len() <= 75 && !line.contains(char::is_control))
        );
        assert_eq!(events(&calendar).len(), pairs);
    }
}

#[test]
fn a_calendar_needs_a_start_and_dates_that_exist() {
    let (instance, solution) = solved(ops("A,B,1"), every(&[(1 << 40, 1 << 39)]));
    let refusal =
        |report: Report<'_>| report.write(OutputFormat::Ics, Vec::new()).unwrap_err().to_string();
    assert!(refusal(Report::new(&instance, &solution)).contains("--start"));
    assert!(
        refusal(Report::new(&instance, &solution).start("2027-01-04".parse().unwrap()))
            .contains("9999")
    );
    assert!(
        ["2027-02-30", "04-01-27", "tomorrow"]
            .iter()
            .all(|date| date.parse::<poly_io::Date>().is_err())
    );
}
