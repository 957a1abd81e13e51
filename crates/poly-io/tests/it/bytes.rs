//! The layout of JSON results, which people compare line by line.

use poly_io::OutputFormat;

use crate::common::{triangle, written};

#[test]
fn a_result_has_a_line_for_each_member_and_meeting() {
    let (instance, solution) = triangle(true);
    let case = (instance, solution.with_note("One.").with_note("Two."));
    let conflict = r#"[
    {"a": "Ada", "b": "Bo", "max_gap": "2"},
    {"a": "Bo", "b": "Cy", "max_gap": "2"},
    {"a": "Ada", "b": "Cy", "max_gap": "2"}
  ]"#;
    let expected = r#"{
  "format": "polysched-solution/1",
  "problem": "dps",
  "status": "infeasible",
  "g_star": "10/9",
  "slot": "day",
  "notes": ["One.","Two."],
  "certificate": {"kind": "search", "relationships": CONFLICT},
  "conflict": CONFLICT,
  "overloaded": ["Cy"],
  "stretch": {"factor": "1.5", "on_cadence": 0, "period": 3, "relationships": [
    {"a": "Ada", "b": "Bo", "max_gap": "2", "cycle": 3, "days": [0]},
    {"a": "Bo", "b": "Cy", "max_gap": "2", "cycle": 3, "days": [1]},
    {"a": "Ada", "b": "Cy", "max_gap": "2", "cycle": 3, "days": [2]},
    {"a": "Cy", "b": "Dev", "max_gap": "9", "cycle": 3, "days": [0]}
  ]}
}
"#;
    assert_eq!(written(&case, OutputFormat::Json), expected.replace("CONFLICT", conflict));
}
