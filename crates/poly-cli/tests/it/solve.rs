use crate::common::{Desk, STARVED, TRIANGLE};

#[test]
fn exit_codes_follow_the_verdict() {
    let desk = Desk::with(TRIANGLE);
    let solution = desk.json("solve in.csv", 0);
    assert_eq!(
        [&solution["status"], &solution["heat"], &solution["lower_bound"]],
        ["optimal", "3", "3"]
    );
    assert_eq!(desk.json("solve --pinwheel 2,4,8,8", 0)["status"], "feasible");
    assert_eq!(desk.json("solve --pinwheel 2,3,99", 1)["conflict"].as_array().unwrap().len(), 3);
    assert_eq!(
        desk.json("solve --pinwheel 3,4,5,8 --algorithm poly-greedy", 3)["status"],
        "unknown"
    );
    assert_eq!(desk.json("solve --bamboo 1,1,2", 0)["heat"], "4");
    assert!(desk.pipe("solve -", TRIANGLE).out.lines().next().unwrap().contains('3'));
}

#[test]
fn bad_input_gets_code_2_and_its_line() {
    for row in [
        "growth\nA,B,1\nB,C,-1",
        "growth\nA,B,1\nB,C,much",
        "growth\nA,B,1\nB,C,",
        "max_gap\nA,B,1\nB,C,0",
    ] {
        let ran = Desk::with(&format!("a,b,{row}\n")).run("solve in.csv");
        assert!(
            ran.code == 2 && ran.err.contains("line 3") && ran.out.is_empty(),
            "{row}: {}",
            ran.err
        );
    }
}

#[test]
fn bad_usage_names_its_cause_and_writes_nothing() {
    let desk = Desk::with(TRIANGLE);
    for (line, cause) in [
        ("solve absent.csv", "absent.csv"),
        ("solve in.csv -o out.ics", "--start"),
        ("solve in.csv -o out.xlsx", "workbook"),
        ("solve in.csv -o in.csv", "input"),
        ("solve in.csv --person Z", "Z"),
        ("solve in.csv --time-limit -1", "seconds"),
        ("solve in.csv --threads 0", "--threads"),
        ("solve in.csv --pinwheel 2", "--pinwheel"),
        ("solve --pinwheel 2,0", "zero"),
        ("solve --bamboo -1,2", "negative"),
    ] {
        let ran = desk.run(line);
        assert!(ran.code == 2 && ran.err.contains(cause), "{line}: {}", ran.err);
    }
    assert_eq!((desk.read("in.csv").as_deref(), desk.read("out.ics")), (Some(TRIANGLE), None));
}

#[test]
fn the_extension_picks_the_format() {
    let desk = Desk::with(TRIANGLE);
    for (name, start) in
        [("o.json", "{"), ("o.csv", "day,"), ("o.ics", "BEGIN:VCALENDAR"), ("o.html", "<!")]
    {
        let ran = desk.run(&format!("solve in.csv --start 2027-01-04 -o {name}"));
        assert!(ran.code == 0 && ran.out.is_empty(), "{}", ran.err);
        assert!(
            desk.read(name).unwrap().trim_start_matches('\u{feff}').starts_with(start),
            "{name}"
        );
    }
}

#[test]
fn without_a_schedule_there_is_no_calendar_but_a_reason() {
    let desk = Desk::with(STARVED);
    let ran = desk.run("solve in.csv --start 2027-01-04 -o o.ics");
    assert!(
        ran.code == 1 && ran.err.contains("no schedule") && desk.read("o.ics").is_none(),
        "{}",
        ran.err
    );
}

#[test]
fn no_relationships_get_an_empty_schedule() {
    let solution = Desk::with("a,b,growth\n").json("solve in.csv", 0);
    assert_eq!(solution["relationships"], serde_json::json!([]));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::with(TRIANGLE);
    for line in ["solve in.csv", "density in.csv", "generate complete", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status =
            desk.command(line).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(0), "{line}");
    }
}

/// Linux shows when the handler is in place, so no sleep has to guess it.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_writes_the_best_schedule_so_far() {
    let desk = Desk::with("");
    desk.run("generate complete --people 30 -o big.csv");
    let mut child = desk.command("solve big.csv --time-limit 100000 -o o.json").spawn().unwrap();
    let catches_sigint = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    assert!((0..10_000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(5));
        catches_sigint()
    }));
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert_eq!(desk.run("verify big.csv o.json").code, 0);
}
