//! What jobs find: rows of tables, and checks of claims.

use std::collections::BTreeMap;
use std::fmt::Display;

use anyhow::Result;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A row of one CSV file.
pub(super) trait Row: Serialize + DeserializeOwned {
    /// The path within the suite's folder. Measured times go under `times/`, and nowhere else.
    const FILE: &'static str;
}

/// A statement, and how it fared.
#[derive(Serialize, Deserialize)]
pub(super) struct Claim {
    pub(super) text: String,
    pub(super) checks: usize,
    pub(super) failures: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Findings {
    tables: BTreeMap<String, Vec<Value>>,
    claims: Vec<Claim>,
}

impl Findings {
    pub(super) fn add<R: Row>(&mut self, row: R) -> Result<()> {
        self.tables.entry(R::FILE.to_owned()).or_default().push(serde_json::to_value(row)?);
        Ok(())
    }

    pub(super) fn rows<R: Row>(&self) -> Result<Vec<R>> {
        self.tables.get(R::FILE).into_iter().flatten().map(|row| Ok(R::deserialize(row)?)).collect()
    }

    /// Records whether a claim holds in one case.
    pub(super) fn claim(&mut self, text: &str, holds: bool, case: impl Display) {
        let failures = if holds { Vec::new() } else { vec![case.to_string()] };
        self.tally(Claim { text: text.to_owned(), checks: 1, failures });
    }

    pub(super) fn claims(&self) -> &[Claim] {
        &self.claims
    }

    /// One line for each failed check.
    pub(super) fn broken_claims(&self) -> impl Iterator<Item = String> {
        self.claims.iter().flat_map(|claim| {
            claim.failures.iter().map(|case| format!("{}: fails on {case}", claim.text))
        })
    }

    /// Appends the findings of a later job.
    pub(super) fn absorb(&mut self, later: Self) {
        for (file, rows) in later.tables {
            self.tables.entry(file).or_default().extend(rows);
        }
        for claim in later.claims {
            self.tally(claim);
        }
    }

    fn tally(&mut self, new: Claim) {
        match self.claims.iter_mut().find(|claim| claim.text == new.text) {
            Some(claim) => {
                claim.checks += new.checks;
                claim.failures.extend(new.failures);
            }
            None => self.claims.push(new),
        }
    }
}
