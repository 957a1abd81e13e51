//! DIMACS CNF, as SATLIB publishes it and as editors save it.

use std::borrow::Cow;
use std::io::{self, BufWriter, Read, Write};
use std::num::IntErrorKind;
use std::str::FromStr;

use crate::{Formula, FormulaError};

/// Why a file is not a formula.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DimacsError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text is not DIMACS CNF.
    #[error("line {line}: {fault}")]
    Malformed {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        fault: DimacsFault,
    },
}

/// What is wrong with a line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DimacsFault {
    /// The file holds nothing but comments.
    #[error("the file ends without a header `p cnf VARIABLES CLAUSES`")]
    NoHeader,
    /// The first line after the comments is not a header.
    #[error("expected the header `p cnf VARIABLES CLAUSES`, found {0:?}")]
    BadHeader(String),
    /// A number in the header overflows.
    #[error("the header's count {0:?} is too large")]
    HugeCount(String),
    /// There is a second header.
    #[error("a second header; a file holds one formula")]
    SecondHeader,
    /// A word is not a literal.
    #[error("expected a literal such as 3 or -3, or 0 to end the clause, found {0:?}")]
    BadLiteral(String),
    /// The clause that starts here has no end.
    #[error("the clause that starts here does not end with 0; is the file cut short?")]
    OpenClause,
    /// The header, on this line, promises more clauses than follow.
    #[error("the header declares {declared} clauses, but the file has {found}")]
    MissingClauses {
        /// The header's count.
        declared: u64,
        /// The file's count.
        found: usize,
    },
    /// A clause starts here although the header's count is reached.
    #[error("more clauses than the {0} that the header declares")]
    ExtraClause(u64),
    /// Something other than SATLIB's `0` follows the `%` line.
    #[error("found {0:?} after the `%` that ends the formula")]
    AfterTrailer(String),
    /// The numbers are well formed but not allowed.
    #[error(transparent)]
    Formula(#[from] FormulaError),
}

impl Formula {
    /// Reads DIMACS CNF, in time and space linear in the file whatever its header claims.
    ///
    /// Clauses may share or span lines, and a line `%` ends them. Lines may end in LF, CRLF or CR,
    /// and the text may be UTF-16. The header's counts are enforced, so that a file that was cut
    /// short is not mistaken for another formula.
    pub fn read_dimacs(mut input: impl Read) -> Result<Self, DimacsError> {
        let mut bytes: Vec<u8> = Vec::new();
        input.read_to_end(&mut bytes)?;
        decode(&bytes).parse()
    }

    /// Writes DIMACS CNF.
    pub fn write_dimacs(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        writeln!(out, "p cnf {} {}", self.variable_count(), self.clause_count())?;
        for clause in self.clauses() {
            for literal in clause {
                write!(out, "{literal} ")?;
            }
            writeln!(out, "0")?;
        }
        out.flush()
    }
}

impl FromStr for Formula {
    type Err = DimacsError;

    fn from_str(text: &str) -> Result<Self, DimacsError> {
        let at = |line: usize, fault: DimacsFault| DimacsError::Malformed { line, fault };
        // DOS editors end a file with Ctrl-Z.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        let all_lines = || text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r'));
        let mut lines = (1..)
            .zip(all_lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with(['c', 'C']));

        let (header_line, header) =
            lines.next().ok_or_else(|| at(all_lines().count().max(1), DimacsFault::NoHeader))?;
        let mut body = Body::new(header).map_err(|fault| at(header_line, fault))?;
        for (number, line) in lines.by_ref().take_while(|(_, line)| !line.starts_with('%')) {
            for word in line.split_whitespace() {
                body.take(word, number).map_err(|fault| at(number, fault))?;
            }
        }
        if let Some(line) = body.open_since {
            return Err(at(line, DimacsFault::OpenClause));
        }
        if let Some((number, line)) = lines.find(|&(_, line)| line != "0") {
            return Err(at(number, DimacsFault::AfterTrailer(excerpt(line))));
        }
        let (declared, found) = (body.declared, body.formula.clause_count());
        if declared > found as u64 {
            return Err(at(header_line, DimacsFault::MissingClauses { declared, found }));
        }
        Ok(body.formula)
    }
}

/// The clauses read so far.
struct Body {
    formula: Formula,
    declared: u64,
    /// The line on which the unfinished clause began.
    open_since: Option<usize>,
}

impl Body {
    fn new(header: &str) -> Result<Self, DimacsFault> {
        let bad = || DimacsFault::BadHeader(excerpt(header));
        let count = |word: &str| {
            word.parse::<u64>().map_err(|error| match error.kind() {
                IntErrorKind::PosOverflow => DimacsFault::HugeCount(excerpt(word)),
                _ => bad(),
            })
        };
        let words: Vec<&str> = header.split_whitespace().take(5).collect();
        let ["p" | "P", "cnf" | "CNF", variables, clauses] = words[..] else { return Err(bad()) };
        let variables = count(variables)?.try_into().unwrap_or(u32::MAX);
        Ok(Self {
            formula: Formula::empty(variables)?,
            declared: count(clauses)?,
            open_since: None,
        })
    }

    fn take(&mut self, word: &str, line: usize) -> Result<(), DimacsFault> {
        let literal = match word.parse() {
            Ok(0) if word.starts_with('-') => return Err(DimacsFault::BadLiteral(excerpt(word))),
            Ok(literal) => literal,
            Err(_) if word == "p" => return Err(DimacsFault::SecondHeader),
            Err(_) => return Err(DimacsFault::BadLiteral(excerpt(word))),
        };
        if self.formula.clause_count() as u64 == self.declared {
            return Err(DimacsFault::ExtraClause(self.declared));
        }
        if literal == 0 {
            self.open_since = None;
            return Ok(self.formula.end_clause()?);
        }
        self.open_since.get_or_insert(line);
        Ok(self.formula.push_literal(literal)?)
    }
}

/// Only comments can hold anything but ASCII, so a legacy code page needs no more than this.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes),
    };
    let units: Vec<u16> = bytes.as_chunks::<2>().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16_lossy(&units).into()
}

fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}
