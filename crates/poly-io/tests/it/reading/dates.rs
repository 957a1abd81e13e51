//! Holidays from lists, tables and calendars.

use poly_io::Reader;

#[track_caller]
fn holidays(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        match Reader::new().read_holidays(text.as_bytes(), "2028-12-31".parse().unwrap()) {
            Ok(ranges) => {
                let shown = ranges.iter().map(|range| match range.start() == range.end() {
                    true => range.start().to_string(),
                    false => format!("{}..{}", range.start(), range.end()),
                });
                assert_eq!(shown.collect::<Vec<_>>().join(" "), *expected, "{text}");
            }
            Err(error) => {
                let is_expected = expected
                    .strip_prefix("error: ")
                    .is_some_and(|part| error.to_string().contains(part));
                assert!(is_expected, "{text}: {error}");
            }
        }
    }
}

#[test]
fn lists_and_tables() {
    let forms = [
        "2027-12-24..2027-12-26\n2027-05-01",
        "# closed\n2027/05/01, 2027/12/24, 2027/12/25, 2027/12/26",
        "Holidays 2027\nName;Date\nMay Day;1.5.2027\nChristmas;24.12.2027 – 26.12.2027",
        "From,To,Why\n2027-05-01,,May Day\n2027-12-24,2027-12-26,Christmas",
        "Sat, May 1st, 2027\nFri 24 Dec 2027 to Sun 26 Dec 2027",
        "| Date |\n|---|\n| 2027-05-01 00:00:00 |\n| 24/12/2027-26/12/2027 |",
    ];
    holidays(&forms.map(|form| (form, "2027-05-01 2027-12-24..2027-12-26")));
    holidays(&[
        ("", ""),
        ("2027-01-01\n05/06/2027", "error: line 2: \"05/06/2027\": it could be"),
        ("2027-02-30", "error: there is no date"),
        ("2027-01-01\n24 Dec", "error: line 2"),
        ("2027-01-01\nEaster", "error: line 2"),
        ("Easter", "error: found no date"),
        ("2027-01-05 to 2027-01-01", "error: ends earlier"),
        ("2027-12-24,2027-12-31", "error: the ends of a range"),
    ]);
}

#[test]
fn a_table_is_read_by_column() {
    let forms = [
        "id,date,name,created\n20270101,2027-05-01,1 May,2026-03-03\n7,2027-12-24 to 2027-12-26,Eve,2026-03-03",
        "Year,Month,Day,Name\n2027,5,1,a\n2027,12,24,b\n2027,12,25,c\n2027,12,26,d",
        "Holiday,2027\nMay Day,1 May\nEve,24 Dec\nFirst,25 Dec\nSecond,26 Dec",
        "Date,Days\n2027-05-01,1\n2027-12-24,3",
        "date,is_holiday\n2027-05-01,1\n2027-05-02,0\n2027-12-24,1\n2027-12-25,1\n2027-12-26,1",
        "Name;von;bis\nMai;01.05.27;01.05.27\nFerien;24.12.27;26.12.27",
        "Date,Nom\nsamedi 1er mai 2027,a\ndu 24 décembre 2027 au 26 décembre 2027,b",
        "Fecha,Nombre\n1 de mayo de 2027,a\n24 dic 2027 - 26 dic 2027,b",
        "Start,End\n01/05/2027,\n24/12/2027,26/12/2027",
        "Start,End\n05/01/2027,\n12/24/2027,12/26/2027",
    ];
    holidays(&forms.map(|form| (form, "2027-05-01 2027-12-24..2027-12-26")));
}

#[test]
fn a_cell_is_parsed_whole_or_refused() {
    holidays(&[
        ("Date,Name\n27 and 28 December 2027,a\n2027-01-01,b", "error: line 2, column \"Date\""),
        ("Date,Name\n2027-01-01,a\n2027-02-01 or so,b", "error: line 3"),
        ("Date,Name\n2027-01-01,a\n,b", "error: the date is missing"),
        ("2027-12-24 - 26", "error: line 1"),
        ("2027-12-24 every year", "error: cannot recur"),
        ("until 2027-01-12", "error: needs its first date"),
        ("from 2027-01-12", "error: its first and last date"),
        ("Date,Name\n13/01/2027,a\n01/13/2027,b\n01/02/2027,c", "error: it could be"),
    ]);
}

#[test]
#[cfg(feature = "calendar")]
fn calendars() {
    let cases = [
        ("DTSTART;VALUE=DATE:20271224 DTEND;VALUE=DATE:20271227", "2027-12-24..2027-12-26"),
        ("DTSTART;TZID=\"a:b\":20270104T090000 DTEND:20270105T100000", "2027-01-04..2027-01-05"),
        (
            "DTSTART:20270104 DURATION:P1W BEGIN:VALARM DURATION:P9W END:VALARM",
            "2027-01-04..2027-01-10",
        ),
        ("DTSTART:20261225 RRULE:FREQ=YEARLY EXDATE:20271225", "2026-12-25 2028-12-25"),
        ("DTSTART:20271125 RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "2027-11-25 2028-11-23"),
        ("DTSTART:20270531 RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=-1MO", "2027-05-31 2028-05-29"),
        (
            "DTSTART:20270108 RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=2 RDATE:20270301",
            "2027-01-08 2027-01-22 2027-03-01",
        ),
        (
            "DTSTART:20270131 RRULE:FREQ=MONTHLY;BYMONTHDAY=-1;UNTIL=20270301",
            "2027-01-31 2027-02-28",
        ),
        (
            "UID:x DTSTART:20271225 RRULE:FREQ=YEARLY END:VEVENT BEGIN:VEVENT UID:x RECURRENCE-ID:20271225 DTSTART:20271227",
            "2027-12-27 2028-12-25",
        ),
        ("DTSTART:20270104 STATUS:CANCELLED", ""),
        (
            "DTSTART:20270104 RRULE:FREQ=YEARLY;BYWEEKNO=1",
            "error: line 2: in this event, the rule's part \"BYWEEKNO=1\"",
        ),
        (
            "DTSTART:20270129 RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=3",
            "2027-01-29 2027-02-26 2027-03-31",
        ),
        ("DTSTART:20270104 RRULE: EXDATE:", "2027-01-04"),
        ("DTSTART:20270104T220000 DURATION:+PT3H", "2027-01-04..2027-01-05"),
        (
            "DTSTART:20270104T090000 RDATE;VALUE=PERIOD:20270201T090000/P2D,20270301T090000/20270301T100000",
            "2027-01-04 2027-02-01..2027-02-03 2027-03-01",
        ),
        ("DTSTART:20270104 RDATE:20280104,20990104", "2027-01-04 2028-01-04"),
        // At 08:00 in Auckland it is still the day before in UTC.
        (
            "DTSTART;TZID=Pacific/Auckland:20270104T080000 RRULE:FREQ=WEEKLY;UNTIL=20270117T190000Z EXDATE:20270110T190000Z",
            "2027-01-04 2027-01-18",
        ),
        (
            "DTSTART;TZID=Nowhere:20270104T080000 EXDATE:20270110T190000Z",
            "error: the time zone \"NOWHERE\" is unknown",
        ),
        (
            "UID:x DTSTART:20270104 RRULE:FREQ=WEEKLY;COUNT=3 END:VEVENT BEGIN:VEVENT UID:x RECURRENCE-ID;RANGE=THISANDFUTURE:20270111 DTSTART:20270112",
            "2027-01-04 2027-01-12 2027-01-19",
        ),
        ("SUMMARY:x", "error: DTSTART is missing"),
    ];
    for (event, expected) in cases {
        // Every name is folded after its second letter.
        let lines: String =
            event.split(' ').map(|line| format!("{}\r\n {}\r\n", &line[..2], &line[2..])).collect();
        holidays(&[(
            &format!("BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\n{lines}END:VEVENT\r\nEND:VCALENDAR\r\n"),
            expected,
        )]);
    }
    holidays(&[("BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20270104", "error: cut short")]);
}
