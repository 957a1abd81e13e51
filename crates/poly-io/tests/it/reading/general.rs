//! General instances, from JSON and from tables.

use poly_core::{Instance, MeetingId, PersonId, Problem, Team, Weight};
use poly_io::{InstanceFormat, Loaded, Reader, Slot, write_instance};

use super::expect_warnings;
use crate::common::{AWKWARD, expect, instance};

/// The week, the daily limit, the people with other than one place a day, and the meetings.
pub(super) fn described(instance: &Instance) -> String {
    fn parts<W: Weight>(team: &Team<W>) -> Vec<String> {
        let digits = |places: Vec<u32>| places.iter().map(u32::to_string).collect::<String>();
        let mut parts = vec![format!("week {}", team.week())];
        parts.extend(team.max_daily().map(|limit| format!("limit {}", digits(limit))));
        for person in team.people().filter(|&one| team.per_day(one).iter().any(|&n| n != 1)) {
            parts.push(format!("{} {}", team.name(person), digits(team.per_day(person))));
        }
        for one in team.meetings() {
            let on = one.allowed().map(|days| format!(" on {:?}", days.iter().collect::<Vec<_>>()));
            let title = one.title().map(|title| format!(" as {title}"));
            let names = one.names().collect::<Vec<_>>().join("+");
            parts.push(format!(
                "{names} {}{}{}",
                one.weight(),
                on.unwrap_or_default(),
                title.unwrap_or_default()
            ));
        }
        parts
    }
    let parts = match instance.problem() {
        Problem::Rates(team) => parts(team),
        Problem::Gaps(team) => parts(team),
    };
    if instance.is_polycule() {
        format!("polycule; {}", parts[1..].join("; "))
    } else {
        parts.join("; ")
    }
}

pub(super) fn load(reader: &Reader, text: &str, roster: &str) -> Result<Loaded, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("roster.csv");
    std::fs::write(&path, roster).unwrap();
    let reader = if roster.is_empty() { reader.clone() } else { reader.clone().roster(path) };
    reader.read(text.as_bytes()).map_err(|error| format!("error: {error}"))
}

/// An error need only hold the expected text.
#[track_caller]
pub(super) fn reads(reader: &Reader, text: &str, roster: &str, expected: &str) {
    match (load(reader, text, roster), expected.strip_prefix("error: ")) {
        (Err(error), Some(part)) => assert!(error.contains(part), "{error}"),
        (got, _) => {
            assert_eq!(got.map(|loaded| described(loaded.instance())).as_deref(), Ok(expected))
        }
    }
}

fn working() -> Reader {
    Reader::new().slot(Slot::WorkingDay)
}

const COMPANY: &str = r#"{ "format": "polysched-instance/2", "week": 5, "max_daily": 4,
  "people": [ { "name": "Maya", "per_day": 2 }, { "name": "Wen", "per_day": [1, 1, 0, 1, 1] } ],
  "meetings": [ { "people": ["Maya", "Wen"], "max_gap": "5", "on": [1, 3] },
                { "people": ["Maya", "Jo", "Pia"], "max_gap": 10, "name": "Review" } ] }"#;

#[test]
fn the_json_form_reads_and_writes_back() {
    let expected = "week 5; limit 44444; Maya 22222; Wen 11011; Maya+Wen 5 on [1, 3]; Maya+Jo+Pia 10 as Review";
    reads(&Reader::new(), COMPANY, "", expected);
    let mut builder = Team::builder();
    let people = AWKWARD.map(|name| builder.person(name));
    builder
        .meeting(&people, "1/3".parse::<poly_core::Growth>().unwrap(), Some("a \"b\""), None)
        .unwrap();
    let empty = instance(r#"{"problem": "dps", "meetings": []}"#);
    for case in [instance(COMPANY), builder.build().into(), empty] {
        let mut bytes = Vec::new();
        assert!(write_instance(&case, InstanceFormat::Json, &mut bytes).unwrap().is_empty());
        assert_eq!(instance(bytes), case);
    }
}

#[test]
fn other_formats_refuse_what_they_cannot_hold() {
    for name in InstanceFormat::NAMES.iter().filter(|&&name| name != "json") {
        let mut bytes = Vec::new();
        let error =
            write_instance(&instance(COMPANY), name.parse().unwrap(), &mut bytes).unwrap_err();
        assert!(error.to_string().contains("--format json") && bytes.is_empty());
    }
    let pairs = instance(r#"{"meetings": [{"people": ["A", "B"], "growth": 2}]}"#);
    let mut bytes = Vec::new();
    write_instance(&pairs, InstanceFormat::Csv, &mut bytes).unwrap();
    assert_eq!(bytes, b"a,b,growth\nA,B,2\n");
}

#[test]
fn bad_json_is_named_with_its_place() {
    let cases = [
        (
            "\"per_day\": 2",
            "\"per_day\": -2",
            "line 2, \"per_day\": expected whole numbers of places, 0 or more, found -2",
        ),
        (
            "[1, 1, 0, 1, 1]",
            "[1, 1, 0]",
            "line 2, \"per_day\": expected one number, or one for each",
        ),
        ("[1, 3]", "[1, 5]", "line 3, \"on\": day 5 is outside"),
        ("[1, 3]", "[\"Tue\"]", "line 3, \"on\": expected a list of the week's days"),
        ("\"Jo\"", "\"Pia\"", "line 4, \"people\": \"Pia\" is in the meeting twice"),
        ("[\"Maya\", \"Wen\"]", "[]", "line 3, \"people\": a meeting has 1 to"),
        (
            "\"max_gap\": 10",
            "\"growth\": 10",
            "line 4: an instance has \"growth\" or \"max_gap\" throughout",
        ),
        ("\"max_gap\": 10", "\"max_gap\": 0", "line 4, \"max_gap\""),
        ("\"name\": \"Wen\"", "\"name\": \"Maya\"", "line 2, \"people\": \"Maya\" is listed twice"),
        ("\"week\": 5", "\"week\": 65", "a week has 1 to 64 days"),
        ("\"week\": 5", "\"week\": 5, \"week\": 7", "given twice"),
        ("instance/2", "instance/3", "polysched-instance/3"),
        ("instance/2", "solution/2", "this is a result"),
    ];
    for (old, new, part) in cases {
        expect(&[(&COMPANY.replace(old, new), &format!("error: {part}"))]);
    }
    expect_warnings(
        &Reader::new(),
        &[
            (COMPANY, ""),
            (&COMPANY.replace("\"on\"", "\"days\""), "ignored \"days\""),
            (&COMPANY.replace("\"Jo\"", "\"wen\""), "\"wen\" on line 4 is not \"Wen\""),
        ],
    );
}

#[test]
fn groups_come_from_several_columns_or_from_lists() {
    let three = Reader::new().people_columns(["x", "y", "z"]);
    reads(&three, "x,y,z,every\nA,B,C,2\nc,,D,3\n,,E,4", "", "week 1; A+B+C 2; C+D 3; E 4");
    reads(&three, "x,y,z,every\nA,B,-,2", "", "polycule; A+B 2");
    reads(&three, "x,y,z,every\nA,B,a,2", "", "error: line 2: \"A\" is in the meeting twice");
    reads(&three, "x,y,z,every\n,,,2", "", "error: line 2, column \"x\": the meeting has nobody");
    let members = Reader::new().members("Who");
    reads(
        &members,
        "Who,Every\n\"A, B and C\",7\nA & D,7\n1 2,7",
        "",
        "week 1; A+B+C 7; A+D 7; 1+2 7",
    );
    reads(&members, "Who\tEvery\nReed, Ana; Moss, Ben\t7", "", "polycule; Reed, Ana+Moss, Ben 7");
    reads(&members, "Who,Every\nA; B; C,7\nA; B,7\nC,7", "", "week 1; A+B+C 7; A+B 7; C 7");
    reads(&members, "Who\nA; B\nC; D", "", "error: line 2, column 2: \"B\" is beyond the column");
    reads(&members.clone().people_columns(["Lead"]), "Lead,Who\nA,\"B,C\"", "", "week 1; A+B+C 1");
    reads(&members.owner("Me"), "Who,Every\n\"B,C\",7\n\"D,me\",7", "", "week 1; Me+B+C 7; D+Me 7");
    reads(&Reader::new().people_columns(["a"]), "a,b\nA,B", "", "error: two columns or more");
}

#[test]
fn titles_and_days_count_only_through_their_flags() {
    let text =
        "a,b,every,Topic,Days\nA,B,weekly,Plans,Tue Thu\nB,A,2 weeks,Career,not Mon\nA,C,weekly,,";
    reads(&working(), text, "", "polycule; A+B 5; A+C 5");
    reads(&working().title("Topic"), text, "", "week 1; A+B 5 as Plans; B+A 10 as Career; A+C 5");
    let days = working().days("Days");
    reads(&days, text, "", "week 5; A+B 5 on [1, 3]; A+C 5");
    expect_warnings(&days, &[(text, "only the days that both allow")]);
    reads(&Reader::new().days("Days"), text, "", "week 7; A+B 7 on [1, 3]; A+C 7");
    let from = |date: &str| days.clone().start(date.parse().unwrap());
    reads(&from("2027-01-06"), text, "", "week 5; A+B 5 on [1, 4]; A+C 5");
    reads(&from("2027-01-03"), text, "", "week 5; A+B 5 on [1, 3]; A+C 5");
    reads(&days.clone().slot(Slot::Week), text, "", "error: weekdays need --slot day");
    for (cell, outcome) in [
        ("Mon-Wed", "week 5; A+B 5 on [0, 1, 2]"),
        ("Thurs to Monday", "week 5; A+B 5 on [0, 3, 4]"),
        ("Tuesdays/Fridays", "week 5; A+B 5 on [1, 4]"),
        ("weekdays except We", "week 5; A+B 5 on [0, 1, 3, 4]"),
        ("Mon-Fri", "polycule; A+B 5"),
        ("Sat", "error: line 2, column \"Days\": \"Sat\" leaves the meeting no working day"),
        ("Tue Funday", "error: \"funday\" is not a weekday"),
        ("T", "error: not a weekday"),
        ("Mon-", "error: not a weekday"),
    ] {
        reads(&days, &format!("a,b,every,Days\nA,B,5,{cell}"), "", outcome);
    }
}

#[test]
fn places_come_from_the_flags_and_the_roster() {
    let text = "a,b,every\nAna,Ben,5";
    reads(&working().per_day(1), text, "", "polycule; Ana+Ben 5");
    reads(&working().per_day(2).max_daily(3), text, "", "week 1; limit 3; Ana 2; Ben 2; Ana+Ben 5");
    let reader = working().per_day(2);
    for (roster, outcome) in [
        ("Name,Per day,Days\nana,3,Mon-Thu\nBen,,", "week 5; Ana 33330; Ben 22222; Ana+Ben 5"),
        ("Staff\nname;days off\nBen;Wed", "week 5; Ana 22222; Ben 22022; Ana+Ben 5"),
        ("name,per_day\nBen,1 2 3 0 1", "week 5; Ana 22222; Ben 12301; Ana+Ben 5"),
        ("name,per day\nBen,1 2", "error: roster.csv: line 2: expected one number"),
        ("name,per day\nBen,-1", "error: line 2, column \"per day\": \"-1\""),
        (
            "name,per day\nBenn,2",
            "error: line 2: \"Benn\" is on the roster but not in the instance",
        ),
        ("name,per day\nBen,2\nben,3", "error: line 3: \"ben\" has other places or days on line 2"),
        ("name,days\nBen,Tue, Fri", "error: line 2: \"Fri\" is beyond the header"),
        ("name,email\nBen,none", "error: not one e-mail address"),
        ("Ben,2", "error: a roster needs a header"),
    ] {
        reads(&reader, text, roster, outcome);
    }
    let expected = "week 5; limit 44444; Maya 33333; Wen 33030; Jo 33333; Pia 33333; Maya+Wen 5 on [1, 3]; Maya+Jo+Pia 10 as Review";
    reads(&working().per_day(3), COMPANY, "name,days\nWen,Mon-Thu", expected);
    reads(&Reader::new(), COMPANY, "name,days\nWen,Mon-Thu", "error: the instance has a week of 5");
}

#[test]
fn dates_and_addresses_leave_a_polycule_as_it_is() {
    let text = "a,b,every,Last\nA,B,7,2027-01-03\nB,C,7,never\nB,A,7,5 Jan 2027";
    let roster = "name,away,email\nA,\"2027-02-01 to 2027-02-05 (ski), 2027-03-01\",Ana <a@x.org>\nA,6.2.2027,";
    let loaded = load(&Reader::new().last_met("Last"), text, roster).unwrap();
    let (diary, date) = (loaded.diary(), |text: &str| text.parse().unwrap());
    assert_eq!(described(loaded.instance()), "polycule; A+B 7; B+C 7");
    assert_eq!(
        [0, 1].map(|id| diary.last_met(MeetingId::new(id))),
        [Some(date("2027-01-05")), None]
    );
    assert_eq!([0, 1].map(|id| diary.email(PersonId::new(id))), [Some("a@x.org"), None]);
    assert_eq!(
        diary.away(PersonId::new(0)),
        [date("2027-02-01")..=date("2027-02-06"), date("2027-03-01")..=date("2027-03-01")]
    );
    let dated = Reader::new().last_met("Last");
    reads(&dated, "a,b,Last\nA,B,01/02/2027", "", "error: could be 2027-02-01 or 2027-01-02");
    reads(&dated, text, "name,away\nA,next week", "error: line 2, column \"away\"");
    reads(&dated, text, "name,away\nA,1-5 Feb 2027", "error: day, month and year");
}
