//! The instances of a benchmark.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use poly_core::families::{Family, Rates};
use poly_core::{Instance, Ops};
use poly_io::Reader;

/// Every file of the folder, by name.
pub(super) fn read(folder: &Path) -> Result<Vec<(String, Ops)>> {
    let entries = std::fs::read_dir(folder).with_context(|| folder.display().to_string())?;
    let mut paths: Vec<PathBuf> = entries.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    paths.retain(|path| path.is_file());
    paths.sort();
    ensure!(!paths.is_empty(), "{} has no files", folder.display());
    let load = |path: PathBuf| match Reader::new().read_path(&path)?.into_instance() {
        Instance::Ops(ops) if ops.relationship_count() > 0 => {
            Ok((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), ops))
        }
        _ => bail!("{}: the benchmark needs relationships with growth rates", path.display()),
    };
    paths.into_iter().map(load).collect()
}

pub(super) fn generated() -> Result<Vec<(String, Ops)>> {
    const UNIFORM: Rates = Rates::Uniform { low: 1, high: 20 };
    const HEAVY: Rates = Rates::HeavyTailed { max: 1_000 };
    let recipes = [
        ("bipartite-20", Family::Bipartite { left: 20, right: 20, relationships: 400 }, UNIFORM),
        ("complete-16", Family::Complete { people: 16 }, UNIFORM),
        ("geometric-1000", Family::Geometric { people: 1_000, degree: 9 }, UNIFORM),
        ("grid-30", Family::Grid { rows: 30, columns: 30 }, UNIFORM),
        ("hubs-20000", Family::Hubs { people: 20_000, links: 3 }, UNIFORM),
        ("hubs-heavy-2000", Family::Hubs { people: 2_000, links: 3 }, HEAVY),
        ("random-100", Family::Random { people: 100, relationships: 500 }, UNIFORM),
        ("regular-500", Family::Regular { people: 500, degree: 8 }, UNIFORM),
        ("regular-equal-1000", Family::Regular { people: 1_000, degree: 7 }, Rates::Equal),
        ("star-heavy-500", Family::Star { leaves: 500 }, HEAVY),
    ];
    recipes
        .into_iter()
        .map(|(name, family, rates)| Ok((name.to_owned(), family.generate(rates, 1)?)))
        .collect()
}
