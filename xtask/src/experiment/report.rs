//! A suite's folder: tables, plots, and a summary in Markdown.

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use super::findings::{Findings, Row};
use super::plot::Plot;

pub(super) struct Report {
    folder: PathBuf,
    /// The table that the suite `rounds` compares with.
    pub(super) best_known: Option<PathBuf>,
    findings: Findings,
    paragraphs: Vec<String>,
    tables: Vec<String>,
}

impl Report {
    pub(super) fn new(folder: PathBuf, findings: Findings) -> Self {
        Self { folder, best_known: None, findings, paragraphs: Vec::new(), tables: Vec::new() }
    }

    /// Writes all jobs' rows of one kind as CSV, and returns them.
    pub(super) fn rows<R: Row>(&mut self) -> Result<Vec<R>> {
        let rows = self.findings.rows()?;
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in &rows {
            writer.serialize(row)?;
        }
        self.file(R::FILE, &writer.into_inner()?)?;
        self.tables.push(format!("[{0}]({0})", R::FILE));
        Ok(rows)
    }

    /// All jobs' rows of one kind, for a suite that writes them in its own way.
    pub(super) fn unlisted_rows<R: Row>(&self) -> Result<Vec<R>> {
        self.findings.rows()
    }

    pub(super) fn file(&self, name: &str, bytes: &[u8]) -> Result<()> {
        super::write(&self.folder.join(name), bytes)
    }

    /// Writes a plot and shows it in the summary.
    pub(super) fn plot(&mut self, name: &str, plot: &Plot) -> Result<()> {
        self.say(format!("![{}]({name})", plot.title()));
        self.file(name, plot.to_svg()?.as_bytes())
    }

    /// Adds a paragraph to the summary.
    pub(super) fn say(&mut self, paragraph: impl Into<String>) {
        self.paragraphs.push(paragraph.into());
    }

    /// Adds a table to the summary. Cells are separated by ` | `.
    pub(super) fn table(&mut self, heading: &str, lines: impl IntoIterator<Item = String>) {
        let rule = vec!["---"; heading.split(" | ").count()].join(" | ");
        let all = [heading.to_owned(), rule].into_iter().chain(lines);
        self.say(all.map(|line| format!("| {line} |")).collect::<Vec<_>>().join("\n"));
    }

    /// Checks a claim about the suite as a whole.
    pub(super) fn claim(&mut self, text: &str, holds: bool, case: impl Display) {
        self.findings.claim(text, holds, case);
    }

    /// Writes and prints the summary, and returns the broken claims.
    pub(super) fn finish(mut self) -> Result<Vec<String>> {
        let claims = self.findings.claims().iter();
        let lines: Vec<String> = claims
            .map(|claim| format!("{} | {} | {}", claim.text, claim.checks, claim.failures.len()))
            .collect();
        self.table("Claim | Checks | Failures", lines);
        self.say(format!("Data: {}.", self.tables.join(", ")));
        self.file("README.md", (self.paragraphs.join("\n\n") + "\n").as_bytes())?;
        self.paragraphs.retain(|paragraph| !paragraph.starts_with("!["));
        let text = self.paragraphs.join("\n\n");
        // The files are the result, so a closed pipe is no failure.
        let _ = writeln!(std::io::stdout(), "{text}\n\nSaved in {}\n", self.folder.display());
        Ok(self.findings.broken_claims().collect())
    }
}

/// Rows with equal keys, in the order in which the keys first appear.
pub(super) fn grouped<'a, R, K: PartialEq>(
    rows: impl IntoIterator<Item = &'a R>,
    key: impl Fn(&'a R) -> K,
) -> Vec<(K, Vec<&'a R>)> {
    let mut groups: Vec<(K, Vec<&R>)> = Vec::new();
    for row in rows {
        let key = key(row);
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, members)) => members.push(row),
            None => groups.push((key, vec![row])),
        }
    }
    groups
}

pub(super) fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

pub(super) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().reduce(f64::max).unwrap_or(f64::NAN)
}

/// The number of items that pass a test.
pub(super) fn count<T>(items: &[T], test: impl Fn(&T) -> bool) -> usize {
    items.iter().filter(|item| test(item)).count()
}
