//! Seeded rotas fitted to absences: every format against the checker, and calendars and their
//! updates against the `ical` parser and a naive expansion.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, Days, NaiveDate};
use fastrand::Rng;
use poly_core::{Exceptions, Gap, Instance, Problem, Recurrence, Schedule, Solution, Team};
use poly_io::poly_check::Verdict;
use poly_io::{Date, Dates, OutputFormat, Reader, Report, Slot};

const SLOTS: [Slot; 3] = [Slot::Day, Slot::WorkingDay, Slot::Week];

fn date(days: u64) -> Date {
    "2027-01-01".parse::<Date>().unwrap().of_slot(Slot::Day, days).unwrap()
}

/// A crowded team and its rota. Its meetings are drawn from few, so that two teams share some.
fn planted(rng: &mut Rng) -> (Instance, Solution) {
    let mut builder = Team::builder();
    let people = ["A", "B", "C", "D", "E"].map(|name| builder.person(name));
    builder.per_day(people[0], &[2]).unwrap();
    if rng.bool() {
        builder.week(3).unwrap();
        builder.per_day(people[1], &[1, 0, 2]).unwrap();
    }
    if rng.bool() {
        builder.max_daily(&[2]).unwrap();
    }
    let mut days: Vec<Recurrence> = Vec::new();
    for _ in 0..25 {
        let group: Vec<_> = people.iter().copied().filter(|_| rng.u8(..5) < 2).collect();
        let cycle = [2, 3, 5, 6, 10, 15][rng.usize(..6)];
        let offsets: BTreeSet<u64> = (0..rng.usize(1..3)).map(|_| rng.u64(..cycle)).collect();
        let own = Recurrence::new(cycle, offsets.into_iter().map(poly_core::Day::new)).unwrap();
        let gap = Gap::new(own.recurrence_time().get() + rng.u64(..2)).unwrap();
        let (mut larger, title) = (builder.clone(), rng.bool().then_some("Plans"));
        let schedule = Schedule::new([&days[..], std::slice::from_ref(&own)].concat()).unwrap();
        if larger.meeting(&group, gap, title, None).is_ok()
            && larger.clone().build().check_gaps(&schedule).is_ok()
        {
            builder = larger;
            days.push(own);
        }
    }
    let team = builder.build();
    let solution = Solution::checked(&team, Schedule::new(days).unwrap()).unwrap();
    (team.into(), solution)
}

struct Plan {
    instance: Instance,
    solution: Solution,
    dates: Dates,
    exceptions: Exceptions,
}

impl Plan {
    fn new(rng: &mut Rng, slot: Slot, start: Date, until: Date) -> Self {
        let (instance, solution) = planted(rng);
        let run = |_| {
            let first = rng.u64(..120);
            date(first)..=date(first + [0, 0, 1, 4, 15][rng.usize(..5)])
        };
        let dates = Dates::new(slot, Some(start)).until(until).holidays((0..5).map(run).collect());
        let absences = dates.absences(&instance).unwrap();
        let exceptions =
            poly_solve::fit_dates(&instance, solution.schedule().unwrap(), &absences, dates.end());
        Self { instance, solution, dates, exceptions }
    }

    fn report(&self) -> Report<'_> {
        Report::new(&self.instance, &self.solution).dates(&self.dates).exceptions(&self.exceptions)
    }
}

fn text(report: Report<'_>, format: OutputFormat) -> String {
    let mut bytes = Vec::new();
    report.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn fitted_days_pass_the_checker_with_leave_and_last_meetings() {
    let (mut late, mut changed) = (0, 0);
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let (instance, solution) = planted(rng);
        let Problem::Gaps(team) = instance.problem() else { unreachable!() };
        let mut listing = poly_io::poly_check::Listing::default();
        for person in team.people() {
            let first = rng.u64(..60);
            listing.absences.add_away(person, first..first + rng.u64(..6));
        }
        for one in team.meetings().filter(|one| one.id().index() % 2 == 0) {
            listing.absences.set_last_met(one.id(), rng.i64(-12..3));
        }
        listing.end = Some(rng.u64(1..80));
        let schedule = solution.schedule().unwrap();
        listing.exceptions =
            poly_solve::fit_dates(team, schedule, &listing.absences, listing.end.unwrap());
        late += listing.exceptions.iter().filter(|one| !one.1.late.is_empty()).count();
        changed += listing.exceptions.iter().count();
        let mut answer = poly_io::poly_check::Answer::from(&solution);
        answer.listing = Some(listing);
        let found = poly_io::poly_check::verify(team, &answer);
        assert_eq!(found.verdict(), Verdict::Valid, "seed {seed}: {:?}", found.findings());
    }
    assert!(0 < late && late < changed, "{late} of {changed}");
}

#[test]
fn another_meeting_gives_way_where_that_keeps_both_gaps() {
    let tasks = poly_core::Dps::pinwheel([2, 8].map(|gap| Gap::new(gap).unwrap()));
    let days = [(2, 0), (2, 1)].map(|(cycle, day)| Recurrence::every(cycle, day).unwrap());
    let mut absences = poly_core::Absences::default();
    absences.add_holiday(4..5);
    let found = poly_solve::fit_dates(&tasks, &Schedule::new(days.into()).unwrap(), &absences, 20);
    let found: Vec<_> =
        found.iter().map(|(_, own)| (&own.skipped[..], &own.added[..], own.late.len())).collect();
    assert_eq!(found, [(&[4][..], &[3, 5][..], 0), (&[3, 5], &[], 0)]);
}

#[test]
fn dated_results_verify_in_every_format() {
    for seed in 0..150 {
        let (rng, slot) = (&mut Rng::with_seed(seed), SLOTS[seed as usize % 3]);
        let plan = Plan::new(rng, slot, date(seed % 7), date(100));
        for format in [OutputFormat::Json, OutputFormat::Csv, OutputFormat::Grid] {
            let answer = text(plan.report(), format);
            let saved = Reader::new().slot(slot).open(answer.as_bytes()).unwrap();
            assert_eq!(saved.start(), date(seed % 7).of_slot(slot, 0));
            let found = saved.claims(&plan.instance, &plan.dates).unwrap().check();
            assert_eq!(
                found.verdict(),
                Verdict::Valid,
                "seed {seed}: {:?}\n{answer}",
                found.findings()
            );
            let late: usize = plan.exceptions.iter().map(|one| one.1.late.len()).sum();
            assert_eq!(found.excused().len(), late, "seed {seed}");
        }
    }
}

type Event = BTreeMap<String, Vec<String>>;

/// Takes an event if its UID is new or its SEQUENCE higher, as RFC 5546 asks.
fn import(events: &mut BTreeMap<String, Event>, calendar: &str) {
    let sequence =
        |event: &Event| event.get("SEQUENCE").map_or(0, |one| one[0].parse::<u32>().unwrap());
    for parsed in ical::IcalParser::new(calendar.as_bytes()).next().unwrap().unwrap().events {
        let mut event = Event::new();
        for property in parsed.properties {
            event.entry(property.name).or_default().push(property.value.unwrap());
        }
        if events.get(&event["UID"][0]).is_none_or(|old| sequence(old) < sequence(&event)) {
            events.insert(event["UID"][0].clone(), event);
        }
    }
}

fn expanded(events: &BTreeMap<String, Event>) -> Vec<(String, BTreeSet<char>, bool)> {
    let day = |text: &str| NaiveDate::parse_from_str(text, "%Y%m%d").unwrap();
    let mut all = Vec::new();
    for event in events.values().filter(|event| !event.contains_key("STATUS")) {
        let first = day(&event["DTSTART"][0]);
        let rule = event.get("RRULE").map_or("COUNT=1", |rule| &rule[0]);
        let rule: BTreeMap<&str, &str> =
            rule.split(';').map(|part| part.split_once('=').unwrap()).collect();
        let unit = if rule.get("FREQ") == Some(&"WEEKLY") { 7 } else { 1 };
        let step = unit * rule.get("INTERVAL").map_or(1, |text| text.parse::<u64>().unwrap());
        let last = if rule.contains_key("COUNT") { first } else { day(rule["UNTIL"]) };
        let lost: Vec<NaiveDate> =
            event.get("EXDATE").into_iter().flatten().map(|text| day(text)).collect();
        let has_title = event["SUMMARY"][0] == "Plans";
        let people = initials(&event[if has_title { "DESCRIPTION" } else { "SUMMARY" }][0]);
        for date in (0..).map(|n| first + Days::new(n * step)).take_while(|date| *date <= last) {
            assert!(date.year() < 2030);
            all.extend(
                (!lost.contains(&date)).then(|| (date.to_string(), people.clone(), has_title)),
            );
        }
    }
    all.sort();
    all
}

fn initials(names: &str) -> BTreeSet<char> {
    names.chars().filter(char::is_ascii_uppercase).collect()
}

fn listed(csv: &str) -> Vec<(String, BTreeSet<char>, bool)> {
    let rows = csv.lines().skip(1).map(|row| {
        let date = row.split(',').find(|cell| cell.starts_with("2027-")).unwrap();
        (date.to_owned(), initials(&row.replace("Plans", "")), row.contains("Plans"))
    });
    let mut all: Vec<_> = rows.collect();
    all.sort();
    all
}

#[test]
fn importing_each_update_gives_exactly_the_old_past_and_the_new_future() {
    let mut cancelled = 0;
    for seed in 0..90 {
        let slot = SLOTS[seed as usize % 3];
        let format = [OutputFormat::Json, OutputFormat::Csv][seed as usize % 2];
        let (mut events, mut saved) = (BTreeMap::new(), None::<String>);
        let (mut expected, mut kept_from) = (Vec::new(), String::new());
        for round in 0..4 {
            let start = date(round * 9 + seed % 5);
            // Every third seed keeps its rota after the first update, so that series go on.
            let rng =
                &mut Rng::with_seed(seed * 4 + if seed % 9 < 3 { round.min(1) } else { round });
            let plan = Plan::new(rng, slot, start, date(200 + 10 * round));
            let earlier = saved.map(|text| Reader::new().slot(slot).open(text.as_bytes()).unwrap());
            let previous =
                earlier.map(|earlier| earlier.previous(&plan.instance, &plan.dates).unwrap());
            let report = previous.as_ref().map_or(plan.report(), |old| plan.report().replaces(old));
            let calendar = text(report, OutputFormat::Ics);
            cancelled += calendar.matches("STATUS:CANCELLED").count();
            import(&mut events, &calendar);
            let first = start.of_slot(slot, 0).unwrap().to_string();
            expected.retain(|held: &(String, _, _)| held.0 < first);
            expected.extend(listed(&text(report, OutputFormat::Csv)));
            let mut found = expanded(&events);
            found.retain(|held| held.0 >= kept_from);
            expected.retain(|held| held.0 >= kept_from);
            assert_eq!(found, expected, "seed {seed}, round {round}");
            // A table holds no dates before its own.
            if format == OutputFormat::Csv {
                kept_from = first;
            }
            saved = Some(text(report, format));
        }
    }
    assert!(cancelled > 0);
}

#[test]
fn an_earlier_rota_lines_up_by_date_from_every_format() {
    for seed in 0..60 {
        let (rng, slot) = (&mut Rng::with_seed(seed), SLOTS[seed as usize % 3]);
        let plan = Plan::new(rng, slot, date(3), date(400));
        let (schedule, shift) = (plan.solution.schedule().unwrap(), rng.u64(..20));
        let later = Dates::new(slot, date(3).of_slot(slot, shift));
        let plain = Report::new(&plan.instance, &plan.solution).slot(slot).start(date(3));
        let (json, csv, grid) = (OutputFormat::Json, OutputFormat::Csv, OutputFormat::Grid);
        for (report, format) in [
            (plain, json),
            (plain, csv),
            (plain, grid),
            (plan.report(), json),
            (plan.report(), csv),
        ] {
            let saved = Reader::new().slot(slot).open(text(report, format).as_bytes()).unwrap();
            let found = saved.previous(&plan.instance, &later).unwrap().recurrences();
            for (then, now) in schedule.recurrences().iter().zip(found) {
                let (now, day) = (now.unwrap(), poly_core::Day::new);
                assert!(
                    (0..60).all(|t| then.meets_on(day(t + shift)) == now.meets_on(day(t))),
                    "seed {seed}, {format}"
                );
            }
        }
    }
}
