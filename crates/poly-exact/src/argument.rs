//! Refutations, and their proofs in the language of `docs/proofs.md`.

use std::fmt::{Display, Write};

use poly_core::{Gap, Team};

/// Some meetings that cannot all be kept.
pub(crate) struct Refutation {
    /// In the order in which the argument numbers them.
    pub(crate) meetings: Vec<usize>,
    /// `None` unless it was asked for.
    pub(crate) argument: Option<Argument>,
}

/// The lines of a proof after its list of meetings.
#[derive(Default)]
pub(crate) struct Argument(String);

impl Argument {
    pub(crate) fn new(week: usize) -> Self {
        let mut argument = Self::default();
        argument.line("week").word(week);
        argument
    }

    pub(crate) fn line(&mut self, keyword: &str) -> &mut Self {
        self.0.push('\n');
        self.0.push_str(keyword);
        self
    }

    pub(crate) fn word(&mut self, word: impl Display) -> &mut Self {
        write!(self.0, " {word}").expect("a string takes any text");
        self
    }

    pub(crate) fn words(&mut self, words: impl IntoIterator<Item: Display>) -> &mut Self {
        for word in words {
            self.word(word);
        }
        self
    }

    pub(crate) fn append(&mut self, lines: &Self) {
        self.0.push_str(&lines.0);
    }
}

impl Refutation {
    /// The same, by the numbers that the meetings have in a larger instance.
    pub(crate) fn within(mut self, outer: &[usize]) -> Self {
        for meeting in &mut self.meetings {
            *meeting = outer[*meeting];
        }
        self
    }

    /// The same, for an instance whose gaps are at most the `gaps` that were refuted.
    pub(crate) fn eased(mut self, gaps: &[Gap]) -> Self {
        if let Some(argument) = &mut self.argument {
            let mut line = Argument::default();
            line.line("eased").words(self.meetings.iter().map(|&meeting| gaps[meeting]));
            argument.0.insert_str(0, &line.0);
        }
        self
    }

    /// The whole proof, if the argument was recorded.
    pub(crate) fn into_proof(self, team: &Team<Gap>) -> Option<String> {
        let mut argument = self.argument?;
        let mut head = Argument("polysched-proof/1".into());
        head.line("gaps").words(team.weights()).line("meetings").words(self.meetings);
        argument.line("end\n").0.insert_str(0, &head.0);
        Some(argument.0)
    }
}

/// The steps that `last` rests on, ascending. A step cites only earlier ones.
pub(crate) fn needed<'a>(last: usize, cited: impl Fn(usize) -> &'a [u32]) -> Vec<usize> {
    let mut is_needed = vec![false; last + 1];
    is_needed[last] = true;
    for step in (0..=last).rev() {
        if is_needed[step] {
            for &earlier in cited(step) {
                is_needed[earlier as usize] = true;
            }
        }
    }
    (0..=last).filter(|&step| is_needed[step]).collect()
}

/// For each step, its position among the `needed`.
pub(crate) fn renumbering(needed: &[usize]) -> Vec<usize> {
    let mut numbers = vec![0; needed.last().map_or(0, |last| last + 1)];
    for (number, &step) in needed.iter().enumerate() {
        numbers[step] = number;
    }
    numbers
}
