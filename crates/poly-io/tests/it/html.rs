//! The HTML report.

use std::process::Command;

use poly_core::Ops;
use poly_core::families::{Family, Rates};
use poly_io::OutputFormat;

use crate::common::{awkward, coloured, every, ops, solved, team, triangle, written};

#[test]
fn the_page_is_self_contained_and_marks_the_trouble() {
    let page = written(&team(), OutputFormat::Html);
    assert!(["http:", "https:", "src=", "href=", "url("].iter().all(|link| !page.contains(link)));
    assert_eq!(
        (page.matches("<line class=\"marked\"").count(), page.matches("<circle").count()),
        (3, 8)
    );
    let page = written(&triangle(true), OutputFormat::Html);
    assert!(page.contains("The conflict") && page.contains("The rota with stretched gaps"));
    assert_eq!(page.matches("<circle class=\"marked\"").count(), 3);
    let page = written(&coloured(awkward(), 0), OutputFormat::Html);
    assert_eq!(page.matches("<script>").count(), 1);
}

#[test]
fn large_and_odd_instances_stay_under_five_megabytes() {
    let large = Family::Regular { people: 2000, degree: 30 }
        .generate(Rates::HeavyTailed { max: 1000 }, 1)
        .unwrap();
    let name = |name: &str| format!("{name}{}", "\"".repeat(100));
    let pairs = large.relationships().map(|one| {
        (name(large.names(one.id())[0]), name(large.names(one.id())[1]), one.weight().clone())
    });
    let long = solved(ops("A,B,1e-400\nB,C,1e400"), every(&[(2, 0), (1 << 40, 1)]));
    for case in [coloured(Ops::from_pairs(pairs).unwrap(), 0), long, coloured(ops("a,b,growth"), 0)]
    {
        let page = written(&case, OutputFormat::Html);
        assert!(page.len() < 5_000_000 && page.ends_with("</html>\n") && !page.contains("NaN"));
    }
}

/// Runs in the page, and leaves what a reader would see in the title.
const PROBE: &str = r##"<script>
const seen = (selector) => [...document.querySelectorAll(selector)].filter((one) => one.getClientRects().length);
const before = seen("#rota td[class]").length;
const select = document.querySelector("#person");
select.value = [...select.options].find((option) => option.text === WHO).value;
select.dispatchEvent(new Event("change"));
const box = document.querySelector("#polycule svg").getBoundingClientRect();
const inside = (one) => one.left >= box.left && one.right <= box.right && one.top >= box.top && one.bottom <= box.bottom;
document.title = [
  "scripts " + document.scripts.length,
  "drawn " + seen("#polycule circle").filter((one) => inside(one.getBoundingClientRect())).length,
  "cells " + before,
  seen("#rota tbody tr").map((row) => row.innerText.replace(/\s+/g, " ").trim()).join(", "),
].join("; ");
</script></body>"##;

fn in_chromium(page: &str, who: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("report.html");
    std::fs::write(&path, page.replace("</body>", &PROBE.replace("WHO", &format!("{who:?}"))))
        .unwrap();
    #[cfg(unix)]
    let is_root = std::os::unix::fs::MetadataExt::uid(&path.metadata().unwrap()) == 0;
    #[cfg(not(unix))]
    let is_root = false;
    let run = |program: &str| {
        Command::new(program)
            .args([
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync",
            ])
            .args(["--disable-background-networking", "--disable-component-update", "--dump-dom"])
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .arg(&path)
            .output()
            .ok()
    };
    let output = ["chromium", "chromium-browser", "google-chrome"]
        .into_iter()
        .find_map(run)
        .expect("Chromium is on PATH");
    let dom = String::from_utf8(output.stdout).unwrap();
    let title = dom
        .split_once("<title>")
        .unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)))
        .1;
    title.split_once("</title>").unwrap().0.to_owned()
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_draws_the_page_and_filters_the_rota() {
    assert_eq!(
        in_chromium(&written(&team(), OutputFormat::Html), "Grace"),
        "scripts 2; drawn 8; cells 46; 0 Frankie, 4 Frankie, 5 Daisy"
    );
    assert_eq!(
        in_chromium(&written(&triangle(true), OutputFormat::Html), "Dev"),
        "scripts 2; drawn 4; cells 8; 0 Cy"
    );
    assert_eq!(
        in_chromium(&written(&coloured(awkward(), 0), OutputFormat::Html), "007"),
        "scripts 2; drawn 24; cells 46; 0 &amp;amp; &amp;#65;, 1 1/2"
    );
}
