//! Reads a proof line by line and word by word, and counts the work that it causes.

use std::str::{FromStr, Lines, SplitAsciiWhitespace};

use poly_core::Stop;

use super::error::ProofError;

/// A proof may cause this many elementary steps, and [`WORK_PER_BYTE`] more for each byte.
const WORK: u64 = 1 << 31;
const WORK_PER_BYTE: u64 = 1 << 10;
/// The steps between two looks at the stop rule.
const POLL: u64 = 1 << 18;

pub(super) struct Text<'a> {
    lines: Lines<'a>,
    /// The number of the current line, and its unread words.
    number: usize,
    words: SplitAsciiWhitespace<'a>,
    spent: u64,
    next_poll: u64,
    allowed: u64,
    stop: &'a dyn Stop,
}

impl<'a> Text<'a> {
    /// Checks the first line and the last.
    pub(super) fn open(proof: &'a [u8], stop: &'a dyn Stop) -> Result<Self, ProofError> {
        let proof = proof.strip_prefix("\u{feff}".as_bytes()).unwrap_or(proof).trim_ascii_end();
        let first = proof.trim_ascii_start().split(u8::is_ascii_whitespace).next();
        match first.and_then(|word| word.strip_prefix(b"polysched-proof/")) {
            Some(b"1") => {}
            Some(_) => return Err(ProofError::Version),
            None => return Err(ProofError::NotAProof),
        }
        if proof.rsplit(u8::is_ascii_whitespace).next() != Some(b"end") {
            return Err(ProofError::Cut);
        }
        let all = str::from_utf8(proof).map_err(|error| {
            let line = proof[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
            ProofError::Damaged { line, cause: "it is not text" }
        })?;
        let mut text = Self {
            lines: all.lines(),
            number: 0,
            words: "".split_ascii_whitespace(),
            spent: 0,
            next_poll: 0,
            allowed: WORK + WORK_PER_BYTE * proof.len() as u64,
            stop,
        };
        text.line()?;
        Ok(text)
    }

    /// Checks that nothing follows the line `end`, which is the current one.
    pub(super) fn close(mut self) -> Result<(), ProofError> {
        match (self.words.next(), self.lines.next()) {
            (None, None) => Ok(()),
            _ => Err(self.damaged("the proof goes on after its end")),
        }
    }

    /// Moves on to the next line that is not blank, and returns its first word.
    pub(super) fn line(&mut self) -> Result<&'a str, ProofError> {
        if self.words.next().is_some() {
            return Err(self.damaged("it is too long"));
        }
        loop {
            let line = self.lines.next().ok_or(ProofError::Cut)?;
            self.number += 1;
            self.words = line.split_ascii_whitespace();
            self.spend(line.len() + 1)?;
            if let Some(word) = self.words.next() {
                return Ok(word);
            }
        }
    }

    /// Moves on to a line that must start with `keyword`.
    pub(super) fn expect_line(&mut self, keyword: &str) -> Result<(), ProofError> {
        if self.line()? == keyword { Ok(()) } else { Err(self.unexpected()) }
    }

    pub(super) fn has_word(&self) -> bool {
        self.words.clone().next().is_some()
    }

    pub(super) fn word(&mut self) -> Result<&'a str, ProofError> {
        self.words.next().ok_or_else(|| self.damaged("it is too short"))
    }

    pub(super) fn parse<T: FromStr>(&self, word: &str) -> Result<T, ProofError> {
        word.parse().map_err(|_| self.damaged("a word is not a number in the allowed range"))
    }

    pub(super) fn number<T: FromStr>(&mut self) -> Result<T, ProofError> {
        let word = self.word()?;
        self.parse(word)
    }

    /// The rest of the line.
    pub(super) fn numbers<T: FromStr>(&mut self) -> Result<Vec<T>, ProofError> {
        let mut numbers = Vec::new();
        while let Some(word) = self.words.next() {
            numbers.push(self.parse(word)?);
        }
        Ok(numbers)
    }

    /// The number of one of `count` things.
    pub(super) fn index(&mut self, count: usize) -> Result<usize, ProofError> {
        let index = self.number()?;
        self.require(index < count, "it refers to something that does not exist")?;
        Ok(index)
    }

    /// The rest of the line, as numbers of `count` things.
    pub(super) fn indices(&mut self, count: usize) -> Result<Vec<usize>, ProofError> {
        let indices: Vec<usize> = self.numbers()?;
        let exist = indices.iter().all(|&index| index < count);
        self.require(exist, "it refers to something that does not exist")?;
        Ok(indices)
    }

    /// Counts elementary steps against the allowance and the stop rule.
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), ProofError> {
        self.spent = self.spent.saturating_add(steps as u64);
        if self.spent < self.next_poll {
            return Ok(());
        }
        self.next_poll = self.spent.saturating_add(POLL);
        if self.spent > self.allowed {
            return Err(ProofError::TooHard { line: self.number });
        }
        if self.stop.should_stop() { Err(ProofError::Stopped) } else { Ok(()) }
    }

    pub(super) fn line_number(&self) -> usize {
        self.number
    }

    pub(super) fn require(&self, holds: bool, cause: &'static str) -> Result<(), ProofError> {
        if holds { Ok(()) } else { Err(self.wrong(cause)) }
    }

    pub(super) fn wrong(&self, cause: &'static str) -> ProofError {
        ProofError::Wrong { line: self.number, cause }
    }

    pub(super) fn damaged(&self, cause: &'static str) -> ProofError {
        ProofError::Damaged { line: self.number, cause }
    }

    pub(super) fn unexpected(&self) -> ProofError {
        self.damaged("its first word does not belong here")
    }
}
