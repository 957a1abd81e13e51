//! Reading the instance that a benchmark is pointed at.

use std::error::Error;
use std::path::{Path, PathBuf};

use poly_core::{Growth, Ops};

/// The first argument that is not one of cargo's flags.
pub(crate) fn argument() -> Option<PathBuf> {
    std::env::args().skip(1).find(|argument| !argument.starts_with("--")).map(PathBuf::from)
}

/// A plain `a,b,growth` file.
pub(crate) fn read(path: &Path) -> Result<Ops, Box<dyn Error>> {
    let rows = csv::Reader::from_path(path)?.into_deserialize::<(String, String, String)>();
    let mut pairs: Vec<(String, String, Growth)> = Vec::new();
    for row in rows {
        let (a, b, growth) = row?;
        pairs.push((a, b, growth.parse()?));
    }
    Ok(Ops::from_pairs(pairs)?)
}
