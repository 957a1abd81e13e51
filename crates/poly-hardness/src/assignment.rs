//! Truth values.

/// A truth value for each variable. One that is not listed is false.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assignment {
    literals: Vec<i32>,
}

impl Assignment {
    /// Makes these DIMACS literals true. The first mention of a variable counts, and 0 is skipped.
    pub fn from_literals(literals: impl IntoIterator<Item = i32>) -> Self {
        let mut literals: Vec<i32> = literals.into_iter().filter(|&literal| literal != 0).collect();
        literals.sort_by_key(|literal| literal.unsigned_abs());
        literals.dedup_by_key(|literal| literal.unsigned_abs());
        Self { literals }
    }

    /// The true literal of each listed variable, by ascending variable.
    pub fn literals(&self) -> &[i32] {
        &self.literals
    }

    /// Whether a DIMACS literal is true. Takes logarithmic time.
    pub fn holds(&self, literal: i32) -> bool {
        self.literals
            .binary_search_by_key(&literal.unsigned_abs(), |listed| listed.unsigned_abs())
            .map_or(literal < 0, |place| self.literals[place] == literal)
    }
}
