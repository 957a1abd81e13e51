//! The flags that say how to read a file.

use std::collections::BTreeSet;
use std::path::Path;

use crate::common::Desk;

/// Each row of `expected.csv` gives a file, its flags and its outcome: `read` as the given pairs,
/// `refuse` with exit code 2, `either` of the two, or `warn`. A message must have the given word.
#[test]
fn typed_files_have_their_outcomes() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/typed");
    let pairs = |text: &str, between: char, within: char| -> BTreeSet<_> {
        let pair = |row: &str| row.split(within).map(str::to_owned).collect::<BTreeSet<_>>();
        text.split_terminator(between).map(pair).collect()
    };
    let desk = Desk::with("");
    let mut rows = csv::Reader::from_path(folder.join("expected.csv")).unwrap();
    for row in rows.deserialize() {
        let [file, flags, outcome, kind, reading, words]: [String; 6] = row.unwrap();
        let mut command = desk.command(format!("convert {file} --format csv {flags}").trim_end());
        let ran = command.current_dir(&folder).output().unwrap();
        let [out, err] = [ran.stdout, ran.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let said = err.replace(&file, "").to_lowercase();
        let said = &said[said.find("warning:").or(said.find("error:")).unwrap_or(said.len())..];
        let is_named = words.to_lowercase().split('|').any(|word| said.contains(word));
        let is_refused = ran.status.code() == Some(2) && is_named;
        let body = out.strip_prefix(&format!("a,b,{kind}\n"));
        let is_read = body.is_some_and(|body| pairs(body, '\n', ',') == pairs(&reading, ';', '/'));
        let holds = match outcome.as_str() {
            "read" => is_read,
            "refuse" => is_refused,
            "either" => is_read || is_refused,
            _ => is_named,
        };
        assert!(holds, "{file} {flags}:\n{err}{out}");
    }
}

#[test]
fn a_table_converts_to_a_general_instance() {
    let desk = Desk::with("x,y,z,Every,Topic,Days\nA,B,C,weekly,Sync,Thu\nA,B,,2 weeks,,\n");
    desk.write("people.csv", "name,days\nB,Tue-Fri\n");
    let flags = "in.csv --people x,y,z --title Topic --days Days --roster people.csv \
                 --slot working-day --per-day 2 --max-daily 9";
    let json = desk.json(&format!("convert {flags} --start 2027-01-05 --to growth"), 0);
    assert_eq!((&json["format"], &json["max_daily"]), (&"polysched-instance/2".into(), &9.into()));
    assert_eq!(json["people"][1]["per_day"], serde_json::json!([2, 2, 2, 2, 0]));
    assert_eq!(
        json["meetings"][0],
        serde_json::json!({"people": ["A", "B", "C"], "growth": "0.2", "on": [2], "name": "Sync"})
    );
    assert!(desk.run(&format!("convert {flags}")).out.contains("polysched-instance/2"));
    for (output, cause) in [("out.csv", "--format json"), ("people.csv", "is the input file")] {
        let ran = desk.run(&format!("convert {flags} -o {output}"));
        assert!(ran.code == 2 && ran.err.contains(cause), "{}", ran.err);
    }
    assert_eq!(desk.read("out.csv"), None);
    assert_eq!(desk.json("convert --pinwheel 1,2 --per-day 2", 0)["people"][0]["per_day"], 2);
    assert_eq!(desk.run("convert in.csv --per-day -1").code, 2);
}

#[test]
fn escape_codes_in_a_name_reach_no_terminal_and_read_back() {
    let desk = Desk::with("a,b,every,title\nA\u{1b}[2J,B,2,x\u{7}\nB,C\u{202e},2,\n");
    for format in ["csv", "grid"] {
        let rota = desk.run(&format!("solve in.csv --title title --format {format}")).out;
        assert!(!rota.contains(['\u{1b}', '\u{7}', '\u{202e}']), "{rota:?}");
        desk.write("rota.csv", &rota);
        let verified = desk.run("verify in.csv rota.csv --title title");
        assert_eq!(verified.code, 0, "{rota}{}{}", verified.out, verified.err);
    }
    for format in ["csv", "dot"] {
        let text = desk.run(&format!("convert in.csv --format {format}")).out;
        assert!(text.contains("[2J") && !text.contains(['\u{1b}', '\u{202e}']), "{text:?}");
        assert_eq!(
            desk.pipe("convert - --format json", &text).out,
            desk.run("convert in.csv --format json").out
        );
    }
}
