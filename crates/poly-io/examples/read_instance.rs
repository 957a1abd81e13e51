//! Reads an instance in any format and prints it as plain CSV, or checks a saved answer to it.
//!
//! `cargo run -p poly-io --example read_instance -- FILE [--weight COLUMN] [--max-gap COLUMN]
//! [--to FORMAT] [--verify SCHEDULE]`

use std::error::Error;
use std::process::ExitCode;

use poly_io::{InstanceFormat, Reader, write_instance};

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("give a file, such as docs/examples/team.csv")?;
    let (mut reader, mut format) = (Reader::new(), InstanceFormat::Csv);
    let mut answer: Option<String> = None;
    while let Some(flag) = arguments.next() {
        let value = arguments.next().ok_or("an option needs a value")?;
        match flag.as_str() {
            "--weight" => reader = reader.weight(value),
            "--max-gap" => reader = reader.max_gap(value),
            "--to" => format = value.parse()?,
            "--verify" => answer = Some(value),
            _ => return Err(format!("unknown option {flag:?}").into()),
        }
    }
    let loaded = reader.read_path(path)?;
    eprintln!("{}", loaded.summary());
    loaded.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    let Some(answer) = answer else {
        write_instance(loaded.instance(), format, std::io::stdout().lock())?;
        return Ok(ExitCode::SUCCESS);
    };
    let claims = reader.read_claims_path(loaded.instance(), answer)?;
    claims.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    let found = claims.verify();
    found.faults().iter().for_each(|fault| println!("invalid: {fault}"));
    found.heat().inspect(|heat| println!("heat {heat}"));
    println!("{} parts are left for a complete search", found.pending().len());
    Ok(ExitCode::from(u8::from(!found.faults().is_empty())))
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}
