//! Results of general instances, written and read back.

use poly_check::Verdict;
use poly_core::{
    Bottleneck, Certificate, Gap, Instance, MeetingId, PersonId, Solution, Team, Weekdays,
};
use poly_io::{Dates, OutputFormat, Reader, Report, Slot, poly_check};
use serde_json::{Value, json};

use crate::common::{AWKWARD, every, instance, text, written};

const OFFICE: &str = r#"{"format": "polysched-instance/2", "week": 5, "max_daily": 3,
  "people": [{"name": "Maya", "per_day": 2}, {"name": "Wen", "per_day": [1, 1, 0, 1, 1]}],
  "meetings": [{"people": ["Maya", "Wen"], "max_gap": "5", "on": [1, 3]},
    {"people": ["Maya", "Jo", "Priya"], "max_gap": "10", "name": "Review"},
    {"people": ["Maya", "Jo", "Priya"], "max_gap": "10", "name": "Plans"},
    {"people": ["Jo"], "max_gap": "6"}]}"#;

pub(crate) fn office() -> (Instance, Solution) {
    let instance = instance(OFFICE);
    let Instance::TeamDps(team) = &instance else { panic!("not a team with gaps") };
    let solution = Solution::checked(team, every(&[(5, 1), (10, 1), (10, 6), (5, 2)])).unwrap();
    (instance, solution)
}

fn faults(instance: &Instance, answer: &str) -> String {
    let reader = Reader::new().slot(Slot::WorkingDay);
    let found = reader.read_claims(instance, answer.as_bytes()).unwrap().check();
    let faults: Vec<&str> = found.faults().collect();
    assert_eq!(found.verdict() == Verdict::Valid, faults.is_empty(), "{answer}");
    faults.join("\n")
}

#[test]
fn json_is_version_2() {
    let answer: Value = serde_json::from_str(&written(&office(), OutputFormat::Json)).unwrap();
    assert_eq!(
        (&answer["format"], &answer["on_cadence"]),
        (&json!("polysched-solution/2"), &json!(3))
    );
    assert_eq!(
        answer["meetings"][1],
        json!({"people": ["Maya", "Jo", "Priya"], "name": "Review", "max_gap": "10", "cycle": 10, "days": [1]})
    );
}

/// Groups, titles and lone people whose names have every mark that a cell may use.
fn awkward_team() -> (Instance, Solution) {
    let names: Vec<&str> =
        AWKWARD.into_iter().chain([";a;", "b: c", "d | e|", "f and g"]).collect();
    let mut builder = Team::builder();
    let people: Vec<PersonId> = names.iter().map(|name| builder.person(name)).collect();
    for &person in &people {
        builder.per_day(person, &[6]).unwrap();
    }
    for (index, group) in people.windows(3).enumerate() {
        for (size, title) in [(3, Some(names[index + 2])), (1 + index % 3, None)] {
            builder.meeting(&group[..size], Gap::new(2).unwrap(), title, None).unwrap();
        }
    }
    let team = builder.build();
    let solution = Solution::checked(&team, every(&vec![(2, 0); team.meeting_count()])).unwrap();
    (team.into(), solution)
}

#[test]
fn every_written_rota_reads_back() {
    for case in [office(), awkward_team()] {
        for format in [OutputFormat::Json, OutputFormat::Csv, OutputFormat::Grid] {
            let answer = written(&case, format);
            assert_eq!(faults(&case.0, &answer), "", "{answer}");
            let claims = Reader::new().read_claims(&case.0, answer.as_bytes()).unwrap();
            let days =
                claims.schedule().unwrap().recurrences().iter().map(|one| one.clone().reduced());
            assert!(days.eq(case.1.schedule().unwrap().recurrences().iter().cloned()), "{answer}");
        }
        assert_eq!(written(&case, OutputFormat::Html).matches("<script>").count(), 1);
    }
}

#[test]
fn resaved_grids_and_dates_keep_their_meaning() {
    let case = office();
    assert_eq!(faults(&case.0, &written(&case, OutputFormat::Grid).replace(',', "\t")), "");
    let dates = Dates::new(Slot::WorkingDay, "2027-01-04".parse().ok())
        .until("2027-01-06".parse().unwrap());
    let list = text(Report::new(&case.0, &case.1).dates(&dates), OutputFormat::Csv);
    let respelled = |month: &str| {
        (4..7).fold(list.clone(), |list, day| {
            list.replace(&format!("2027-01-0{day}"), &format!("{day}{month}2027"))
        })
    };
    assert_eq!(faults(&case.0, &respelled(" Jan ")), "");
    assert!(Reader::new().read_claims(&case.0, respelled("/1/").as_bytes()).is_err());
}

#[test]
fn typed_rotas_are_held_to_places_and_weekdays() {
    let (instance, _) = office();
    let typed = "Day,Attendees,Title\nTue,Wen & Maya,\nTue,\"maya, Jo and Priya\",review\n\
                 Thu,Jo; Priya; Maya,Plans\nFri,Jo,";
    assert_eq!(faults(&instance, typed), "");
    let numbered = typed.replace("Tue", "2").replace("Thu", "4").replace("Fri", "5");
    assert_eq!(faults(&instance, &numbered), "");
    for (old, new, part) in [
        ("Tue,Wen", "Wed,Wen", "\"Wen\" has off"),
        ("Tue,Wen", "Mon,Wen", "not allowed"),
        ("Fri,Jo", "Thu,Jo", "\"Jo\" is double-booked"),
        ("Plans", "", "other names"),
        ("Jo; Priya; Maya", "Jo; Priya; Wen", "have no meeting"),
    ] {
        let found = faults(&instance, &typed.replace(old, new));
        assert!(found.contains(part), "{part} in {found}");
    }
}

fn conflict(extra: &str, meetings: &str) -> Instance {
    instance(format!(
        r#"{{"format": "polysched-instance/2", "week": 5, {extra} "meetings": [{meetings}]}}"#
    ))
}

#[test]
fn every_kind_of_bottleneck_is_written_explained_and_checked() {
    let (first, monday) = (PersonId::new(0), Weekdays::new([0]).unwrap());
    let ids: Vec<MeetingId> = (0..3).map(MeetingId::new).collect();
    let mondays = r#"{"people": ["A", "B"], "max_gap": 5, "on": [0]}, {"people": ["A", "C"], "max_gap": 5, "on": [0]}"#;
    let ring = r#"{"people": ["A", "B", "X"], "max_gap": 2}, {"people": ["B", "C", "Y"], "max_gap": 2},
                  {"people": ["A", "C", "Z"], "max_gap": 2}"#;
    let lone = r#"{"people": ["A", "B"], "max_gap": 3, "on": [0]}"#;
    let off = r#""people": [{"name": "A", "per_day": [0, 1, 1, 1, 1]}],"#;
    let trio = Bottleneck::OddSet([0, 1, 3].map(PersonId::new).into());
    for (instance, bottleneck, kind, words) in [
        (
            conflict("", mondays),
            Bottleneck::Person(first),
            "person",
            "Another place a working day for A would",
        ),
        (
            conflict("", mondays),
            Bottleneck::PersonOn(first, monday),
            "person-on",
            "that must fall on Mon",
        ),
        (
            conflict(r#""max_daily": 1,"#, mondays),
            Bottleneck::DailyLimit(monday),
            "daily-limit",
            "higher by 1",
        ),
        (conflict("", ring), Bottleneck::Overlap(ids.clone()), "overlap", "any two share a person"),
        (conflict("", ring), trio, "odd-set", "ask for 150% of that"),
        (
            conflict("", lone),
            Bottleneck::Meeting(ids[0]),
            "meeting",
            "Lengthen its gap to 5 working days",
        ),
        (
            conflict(off, &lone.replace("max_gap", "growth")),
            Bottleneck::Meeting(ids[0]),
            "meeting",
            "A & B has no open day: it is allowed on Mon and A has no place on Mon",
        ),
    ] {
        let certificate = Certificate::Overload(bottleneck);
        let solution = match &instance {
            Instance::TeamDps(team) => Solution::refuted(team, certificate.clone()),
            Instance::TeamOps(team) => Solution::refuted(team, certificate.clone()),
            _ => panic!("not a team"),
        };
        let solution = solution.unwrap();
        let report = Report::new(&instance, &solution).slot(Slot::WorkingDay);
        let (answer, said) = (text(report, OutputFormat::Json), report.verdict().join(" "));
        assert!(answer.contains(&format!("\"kind\": \"{kind}\"")), "{answer}");
        assert!(said.contains(words), "{words} in {said}");
        assert_eq!(faults(&instance, &answer), "");
        let claims = Reader::new().read_claims(&instance, answer.as_bytes()).unwrap();
        assert_eq!(claims.certificate(), Some(&certificate));
        assert!(text(report, OutputFormat::Html).contains("The conflict"));
    }
}

#[test]
fn every_overloaded_person_is_named_and_a_hub_only_once() {
    let rows: String = (0..9).map(|n| format!("Ada,a{n},7\nBo,b{n},8\nCy,c{n},9\n")).collect();
    let instance = instance(format!("a,b,max_gap\n{rows}"));
    let Instance::Dps(dps) = &instance else { panic!("not gaps") };
    let certificate = Certificate::Overload(Bottleneck::Person(PersonId::new(0)));
    let solution = Solution::refuted(dps, certificate).unwrap();
    let report = Report::new(&instance, &solution);
    let said = report.verdict().join(" ");
    assert!(said.contains("2 people: Ada (128.6%) and Bo (112.5%)."), "{said}");
    assert!(
        said.contains("9 pairs: Ada's pairs with a0 (7 days), a1") && !said.contains("Ada &"),
        "{said}"
    );
    let answer = text(report, OutputFormat::Json);
    assert_eq!(faults(&instance, &answer), "");
    let wrong = faults(&instance, &answer.replace(r#"["Ada", "Bo"]"#, r#"["Ada", "Cy"]"#));
    assert!(wrong.contains("\"Bo\" is overloaded") && wrong.contains("\"Cy\" is named"), "{wrong}");
}
