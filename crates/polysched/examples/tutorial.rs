//! The tutorial's calendar and its update. It takes the folder of the examples, and writes to the
//! current one.

use std::path::{Path, PathBuf};

use polysched::{Input, Quiet, Slot, Solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let examples = std::env::args_os().nth(1).map_or("docs/examples".into(), PathBuf::from);
    plan(&examples, Path::new("."))
}

pub(crate) fn plan(examples: &Path, folder: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let mut request = Solve::new(examples.join("meetings.csv"));
    request.reading.slot = Slot::WorkingDay;

    request.reading.roster = Some(examples.join("people.csv").into());
    request.calendar.holidays.push(examples.join("holidays.txt").into());
    request.calendar.start = Some("2027-01-04".parse()?);
    let january = request.run(&Quiet)?;
    january.save(folder.join("team.ics"), &Quiet)?;
    january.save(folder.join("january.json"), &Quiet)?;

    let march =
        std::fs::read_to_string(examples.join("meetings.csv"))? + "\"Maya, Ivo\",weekly,,\n";
    request.source = Input::bytes("march", march).into();
    request.calendar.previous = Some(folder.join("january.json").into());
    request.calendar.start = Some("2027-03-01".parse()?);
    request.run(&Quiet)?.save(folder.join("update.ics"), &Quiet)?;
    Ok(())
}
