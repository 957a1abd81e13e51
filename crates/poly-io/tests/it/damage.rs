//! No damaged file makes a reader panic, or puts a control character in a message.

use fastrand::Rng;
use poly_io::{InputFormat, OutputFormat, Reader, Slot};

use crate::common::{TEAM, team, triangle, written};
use crate::graphs::{NUMBERED, SAMPLES};

const PIECES: [&str; 30] = [
    "\"",
    "'",
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\r",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    "&",
    "\\",
    "-",
    "/",
    "#",
    "%",
    "0",
    ".",
    "é",
    "\u{1b}",
    "18446744073709551615",
    "1e999",
    "\u{feff}",
    "\u{a0}",
    ",,",
    "--",
];

fn damaged(sample: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..rng.usize(1..5) {
        let from = rng.usize(..=bytes.len());
        let to = (from + rng.usize(..12)).min(bytes.len());
        let (range, new) = match rng.u8(..12) {
            0 => (from..bytes.len(), Vec::new()),
            1 => (0..from, Vec::new()),
            2 | 3 => (from..to, Vec::new()),
            4 => (from..to, (from..to).map(|_| rng.u8(..)).collect()),
            5 => (from..from, bytes[rng.usize(..=from)..to].to_vec()),
            6 | 7 => (from..to, rng.choice(PIECES).unwrap().into()),
            _ => (from..from, rng.choice(PIECES).unwrap().into()),
        };
        bytes.splice(range, new);
    }
    bytes
}

/// `POLY_IO_ROUNDS` makes the run longer.
fn rounds() -> usize {
    std::env::var("POLY_IO_ROUNDS").map_or(1000, |rounds| rounds.parse().unwrap())
}

fn reader(rng: &mut Rng) -> Reader {
    let reader = Reader::new().slot(rng.choice([Slot::Day, Slot::WorkingDay, Slot::Week]).unwrap());
    match rng.u8(..10) {
        0 | 1 => reader.format(rng.choice(InputFormat::NAMES).unwrap().parse().unwrap()),
        2 => reader.weight("3"),
        3 => reader.max_gap("weight").people("1", "2"),
        _ => reader,
    }
}

fn survives(bytes: &[u8], attempt: impl FnOnce() -> String + std::panic::UnwindSafe) {
    let said = std::panic::catch_unwind(attempt)
        .unwrap_or_else(|_| panic!("on {:?}", String::from_utf8_lossy(bytes)));
    assert!(!said.contains(char::is_control), "{said:?}");
}

#[test]
fn damaged_instances_never_panic() {
    let tables = [
        TEAM,
        "sep=;\nTitle\na;b;max gap\n\"A\";B;2 weeks\nB;C;1.000,0\nTotal;;3",
        ",A,B,C\nA,0,2,0\nB,2,0,3\nC,0,3,0",
        ",0,1,2\n0,A,B,1",
        "0 2 0 0\n2 0 3 0\n0 3 0 0\n0 0 0 0",
        "% bip\n# a b weight\n1 2 3\n2 3 4",
        "a b {'weight': 1, 'x': [1, 'y']}\nb c {'weight': 2}",
    ];
    let samples =
        tables.iter().chain(&SAMPLES).chain(&NUMBERED).map(|sample| sample.as_bytes().to_vec());
    #[cfg(feature = "workbook")]
    let samples = samples.chain([crate::workbooks::xlsx(&[("S", "a|b|growth/A|B|1.5")])]);
    let mut rng = Rng::with_seed(1);
    for sample in samples {
        for _ in 0..rounds() {
            let (bytes, reader) = (damaged(&sample, &mut rng), reader(&mut rng));
            survives(&bytes, || match reader.read(&bytes[..]) {
                Ok(loaded) => loaded.warnings().concat() + loaded.summary(),
                Err(error) => error.to_string(),
            });
        }
    }
}

#[test]
fn damaged_answers_never_panic() {
    let (team, triangle) = (team(), triangle(true));
    let mut answers = [OutputFormat::Json, OutputFormat::Csv, OutputFormat::Grid]
        .map(|format| (&team.0, written(&team, format)))
        .to_vec();
    answers.push((&triangle.0, written(&triangle, OutputFormat::Json)));
    answers.push((&triangle.0, "Period 9\ndate,a,b\n2027-01-02,Ada,Bo\n2027-01-04,Bo,Cy".into()));
    let mut rng = Rng::with_seed(2);
    for (instance, answer) in answers {
        for _ in 0..rounds() {
            let (bytes, reader) = (damaged(answer.as_bytes(), &mut rng), reader(&mut rng));
            survives(&bytes, || match reader.read_claims(instance, &bytes[..]) {
                Ok(claims) => claims.verify().faults().concat(),
                Err(error) => error.to_string(),
            });
        }
    }
}
