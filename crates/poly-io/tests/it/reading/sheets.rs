//! Formulas, errors, number formats and merged cells in workbooks.

use std::io::{Cursor, Write};

use poly_io::Reader;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::said;
use crate::common::read_with;

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        let stored =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file(*name, stored).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Rows are separated by `;` and cells by `|`. `=` starts a formula's saved value, `#` an error,
/// and `~` a number in the `format`.
fn xlsx(rows: &str, format: &str, merged: &[&str]) -> Vec<u8> {
    const KIND: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |cell: &str| match cell.split_at_checked(1) {
        None => "<c/>".to_owned(),
        Some(("=", value)) => format!("<c><f>1+1</f><v>{value}</v></c>"),
        Some(("#", _)) => format!("<c t=\"e\"><v>{cell}</v></c>"),
        Some(("~", value)) => format!("<c s=\"1\"><v>{value}</v></c>"),
        _ if cell.parse::<f64>().is_ok() => format!("<c><v>{cell}</v></c>"),
        _ => format!("<c t=\"inlineStr\"><is><t>{cell}</t></is></c>"),
    };
    let row = |row: &str| format!("<row>{}</row>", row.split('|').map(cell).collect::<String>());
    let rows: String = rows.split(';').map(row).collect();
    let merged: String =
        merged.iter().map(|range| format!("<mergeCell ref=\"{range}\"/>")).collect();
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r" Type="{KIND}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/s.xml")),
        (
            "xl/workbook.xml",
            &format!(
                r#"<workbook xmlns:r="{KIND}"><sheets><sheet name="S" sheetId="1" r:id="r"/></sheets></workbook>"#
            ),
        ),
        (
            "xl/worksheets/s.xml",
            &format!(
                "<worksheet><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>"
            ),
        ),
        (
            "xl/styles.xml",
            &format!(
                r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode='{format}'/></numFmts>
                   <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>"#
            ),
        ),
    ])
}

#[track_caller]
fn reads(book: Vec<u8>, part: &str) {
    let got = read_with(&Reader::new(), book);
    assert!(got == part || got.starts_with("error") && got.contains(part), "{got}");
}

#[test]
fn a_formula_without_a_value_is_refused_where_it_counts() {
    let plain = |rows: &str| xlsx(rows, "0", &[]);
    reads(plain("a|b|growth;A|B|=4;B|C|="), "line 3, column \"growth\": the formula has no saved");
    reads(plain("a|b|Score;A|B|="), "formula");
    reads(plain("a|b;A|B;=|="), "line 3, column \"a\": the formula");
    reads(plain("|A|B;A|0|=;B|=|0"), "formula");
    reads(plain("a|b|max_gap;A|B|=0"), "every formula is 0");
    reads(plain("a|b|growth|Check;A|B|=4|=;||="), "ops: A-B 4");
    assert!(said(&Reader::new(), plain("a|b|growth;A|B|3;B|C|=0")).contains("formula"));
    assert!(!said(&Reader::new(), plain("a|b|growth;A|B|=3;B|C|=0")).contains("formula"));
}

#[test]
fn an_error_cell_is_refused_where_it_counts() {
    let plain = |rows: &str| xlsx(rows, "0", &[]);
    reads(plain("a|b|growth;A|#N/A|1"), "\"#N/A\" is a spreadsheet's error");
    reads(plain("|X|Y|Z|W;A|1|2|3|#REF!;B|1|2|3|#REF!"), "#REF!");
    reads(plain("a|b|growth|Note;A|B|1|#N/A"), "ops: A-B 1");
}

#[test]
fn a_number_format_gives_its_unit() {
    let list =
        |heading: &str, format: &str| xlsx(&format!("a|b|{heading};A|B|~2;B|C|3"), format, &[]);
    reads(list("max_gap", r#"0 "weeks""#), "dps: A-B 14, B-C 3");
    reads(list("Cadence", r#"[Blue]"every "General\ \w\k;0"#), "dps: A-B 14, B-C 3");
    reads(list("max_gap", r#"0"x a month""#), "dps: A-B 14, B-C 3");
    reads(list("max_gap", "[h]:mm"), "dps: A-B 2, B-C 3");
    reads(list("max_gap", r#"0 "sprints""#), "\"2 sprints\": not a maximum gap");
    reads(list("max_gap", "#,##0.00"), "dps: A-B 2, B-C 3");
    reads(list("weight", r#"0 "kg""#), "ops: A-B 2, B-C 3");
    reads(xlsx("|A|B;A|0|~2;B|~2|0", r#"0 "weeks""#, &[]), "dps: A-B 14");
    assert!(said(&Reader::new(), list("weight", r#"0 "weeks""#)).contains("--max-gap"));
}

#[test]
fn a_merged_cell_counts_wherever_it_shows() {
    reads(xlsx("Team;a|b|growth;A|B|1;|C|2", "0", &["A1:C1", "A3:A4"]), "ops: A-B 1, A-C 2");
    reads(xlsx("a|b|gap;A|B|~2;A|C|", r#"0 "weeks""#, &["C2:C3"]), "dps: A-B 14, A-C 14");
    reads(xlsx("|X|Y;A|7|;B|1|2", "0", &["B2:C2"]), "ops: A-X 7, A-Y 7, B-X 1, B-Y 2");
    reads(xlsx("a|b|Cadence;;A|B|weekly", "0", &["A1:A2", "B1:B2", "C3:D3"]), "dps: A-B 7");
    reads(xlsx("a|b;A|B", "0", &["A2:A1048576", "B2:XFD2"]), "ops: A-B 1");
}

#[test]
fn ods_has_the_same() {
    let text = |text: &str| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let ods = |last: &str| {
        let [a, b, gap, ben, cy] = ["a", "b", "gap", "Ben", "Cy"].map(text);
        let content = format!(
            r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="S">
            <table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>
            <table:table-row>{a}{b}{gap}</table:table-row>
            <table:table-row><table:table-cell table:number-rows-spanned="2" office:value-type="string"><text:p>Ana</text:p></table:table-cell>{ben}<table:table-cell office:value-type="float" office:value="2"><text:p>2 weeks</text:p></table:table-cell></table:table-row>
            <table:table-row><table:covered-table-cell/>{cy}{last}</table:table-row>
            </table:table></office:spreadsheet></office:body></office:document-content>"#
        );
        zipped(&[
            ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", "<manifest:manifest/>"),
            ("content.xml", &content),
        ])
    };
    reads(ods(&text("3")), "dps: Ana-Ben 14, Ana-Cy 3");
    reads(
        ods(r#"<table:table-cell table:formula="of:=1+2"/>"#),
        "line 5, column \"gap\": the formula",
    );
}

#[test]
fn the_roster_may_be_a_sheet_of_the_same_workbook() {
    let book =
        crate::workbooks::xlsx(&[("People", "Name|Per day/A|2"), ("Pairs", "x|y|every/A|B|7")]);
    let loaded = Reader::new().roster_sheet("people").read(&book[..]).unwrap();
    assert_eq!(super::general::described(loaded.instance()), "week 1; A 2; A+B 7");
}
