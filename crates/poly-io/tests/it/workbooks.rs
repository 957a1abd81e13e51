//! Workbooks, put together here from their parts.

use std::io::{Cursor, Write};

use poly_io::Reader;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::common::{instance, read_with};

/// Rows are separated by `/` and cells by `|`. A cell that starts with `@` is a date, and a row
/// that starts with `~` is hidden.
pub(crate) fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, content: &str| {
        zip.start_file(
            name,
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    };
    const KIND: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut list, mut links) = (String::new(), String::new());
    for (n, (name, rows)) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{n}" Type="{KIND}/worksheet" Target="worksheets/s{n}.xml"/>"#
        );
        let cell = |cell: &str| match (cell.strip_prefix('@'), cell.parse::<f64>()) {
            (Some(serial), _) => format!("<c s=\"1\"><v>{serial}</v></c>"),
            (_, Ok(_)) => format!("<c><v>{cell}</v></c>"),
            _ => format!("<c t=\"inlineStr\"><is><t>{cell}</t></is></c>"),
        };
        let rows: String = rows
            .split('/')
            .map(|row| row.strip_prefix('~').map_or((row, 0), |row| (row, 1)))
            .map(|(row, hidden)| {
                format!(
                    "<row hidden=\"{hidden}\">{}</row>",
                    row.split('|').map(cell).collect::<String>()
                )
            })
            .collect();
        add(
            &format!("xl/worksheets/s{n}.xml"),
            &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
    }
    add(
        "_rels/.rels",
        &format!(
            r#"<Relationships><Relationship Id="w" Type="{KIND}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
        ),
    );
    add(
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#,
    );
    add(
        "xl/workbook.xml",
        &format!(r#"<workbook xmlns:r="{KIND}"><sheets>{list}</sheets></workbook>"#),
    );
    add("xl/_rels/workbook.xml.rels", &format!("<Relationships>{links}</Relationships>"));
    zip.finish().unwrap().into_inner()
}

#[test]
fn cells_are_read_as_the_spreadsheet_shows_them() {
    let book = xlsx(&[
        ("Notes", "Read me"),
        ("Staff", "Name|Room/Ann|4"),
        ("Team", "Our team//A|B|Weight/Ann|7|0.30000000000000004/ann |Bo|1.234/Bo|Cy|2,5"),
    ]);
    assert_eq!(read_with(&Reader::new(), book), "ops: Ann-7 0.3, Ann-Bo 1.234, Bo-Cy 2.5");
    assert_eq!(read_with(&Reader::new(), xlsx(&[("M", "|A|B/A|0|2/B|2|0")])), "ops: A-B 2");
}

#[test]
fn a_fraction_turned_date_is_no_weight() {
    let error = read_with(&Reader::new(), xlsx(&[("S", "a|b|growth/A|B|@45660")]));
    assert!(error.contains("line 2, column \"growth\": \"2025-01-03"), "{error}");
}

#[test]
fn several_tables_need_a_choice() {
    let book = xlsx(&[("Old", "a|b|growth/A|B|1"), ("New", "a|b|max_gap/A|B|weekly")]);
    assert!(
        read_with(&Reader::new(), &book)
            .contains("\"Old\" and \"New\" each hold a table; choose one with --sheet")
    );
    assert_eq!(read_with(&Reader::new().sheet("new"), &book), "dps: A-B 7");
}

#[test]
fn one_workbook_is_a_whole_input() {
    let book = xlsx(&[
        ("People", "name|per day/A|2"),
        ("Meetings", "Who|Every/A, B, C|7/Everyone|14"),
        ("Holidays", "Date|Name/@46391|Closure"),
    ]);
    let whole = Reader::new().read(&book[..]).unwrap();
    assert!(whole.summary().contains("1 row on the roster"), "{}", whole.summary());
    assert_eq!(whole.holidays()[0].dates[0].start().to_string(), "2027-01-04");
    let chosen = Reader::new().sheet("Meetings").read(&book[..]).unwrap();
    assert!(chosen.holidays().is_empty() && !chosen.summary().contains("roster"));
    assert!(chosen.warnings().concat().contains("--holidays-sheet \"Holidays\""));
}

#[test]
fn hidden_rows_are_mentioned() {
    let book = xlsx(&[("Pairs", "a|b|every/A|B|7/~A|C|7")]);
    assert!(Reader::new().read(&book[..]).unwrap().warnings().concat().contains("hidden rows"));
}

#[test]
fn a_schedule_saved_as_a_workbook_verifies() {
    let instance = instance("a,b,max_gap\nAnn,Bo,2");
    let claims = Reader::new()
        .read_claims(&instance, &xlsx(&[("S", "day|a|b|period/0|Ann|Bo|2")])[..])
        .unwrap();
    assert_eq!((claims.period(), claims.verify().faults().len()), (Some(2), 0));
}

#[test]
fn an_archive_that_unpacks_beyond_the_limit_is_refused() {
    let mut book = xlsx(&[("S", "a|b/A|B")]);
    let entry = book.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    book[entry + 24..entry + 28].copy_from_slice(&(2u32 << 30).to_le_bytes());
    assert!(read_with(&Reader::new(), book).contains("1 GiB"));
}
