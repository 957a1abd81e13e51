//! The tokens of Graphviz DOT.

use std::borrow::Cow;

use poly_text::words::quoted;

use crate::ReadError;
use crate::text::Lines;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A bare name, which may be a keyword, or a number.
    Word(&'a str),
    /// A quoted or HTML string.
    Text(Cow<'a, str>),
    /// One of `{}[];,=:`, or `-` for either edge operator.
    Mark(char),
    End,
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    lines: Lines<'a>,
    /// The token that comes next, and its line.
    pub(super) next: Token<'a>,
    pub(super) line: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, ReadError> {
        let mut tokens = Self { rest: text, lines: Lines::new(text), next: Token::End, line: 1 };
        tokens.advance()?;
        Ok(tokens)
    }

    pub(super) fn eat(&mut self, mark: char) -> Result<bool, ReadError> {
        Ok(self.next == Token::Mark(mark) && self.advance().map(|_| true)?)
    }

    pub(super) fn keyword(&mut self, keyword: &str) -> Result<bool, ReadError> {
        Ok(matches!(self.next, Token::Word(word) if word.eq_ignore_ascii_case(keyword))
            && self.advance().map(|_| true)?)
    }

    pub(super) fn name(&mut self) -> Result<Cow<'a, str>, ReadError> {
        let name = match &self.next {
            Token::Word(word) => (*word).into(),
            Token::Text(text) => text.clone(),
            _ => return Err(self.expected("a name")),
        };
        self.advance().map(|_| name)
    }

    pub(super) fn expected(&self, what: &str) -> ReadError {
        let found = match &self.next {
            Token::Word(word) => quoted(word),
            Token::Text(text) => quoted(text),
            Token::Mark(mark) => format!("`{mark}`"),
            Token::End => "the end of the file".into(),
        };
        ReadError::at(self.line, format!("expected {what}, found {found}"))
    }

    fn skip_blanks(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r');
            } else if let Some((_, after)) =
                self.rest.strip_prefix("/*").and_then(|inner| inner.split_once("*/"))
            {
                self.rest = after;
            } else {
                return;
            }
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken: &str;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn advance(&mut self) -> Result<(), ReadError> {
        self.skip_blanks();
        self.line = self.lines.of(self.rest);
        let in_word = |c: char| {
            c.is_ascii_alphanumeric() || "_.".contains(c) || !(c.is_ascii() || c.is_whitespace())
        };
        self.next = match self.rest.chars().next() {
            None => Token::End,
            Some('"') => Token::Text(self.string()?.into()),
            Some('<') => Token::Text(self.html()?.into()),
            Some('-') if self.rest[1..].starts_with(['-', '>']) => {
                self.take(2);
                Token::Mark('-')
            }
            Some(mark @ ('{' | '}' | '[' | ']' | ';' | ',' | '=' | ':')) => {
                self.take(1);
                Token::Mark(mark)
            }
            Some(first) if first == '-' || in_word(first) => {
                let end = |from: usize| {
                    self.rest[from..]
                        .find(|c| !in_word(c))
                        .map_or(self.rest.len(), |length| from + length)
                };
                let mut length = end(first.len_utf8());
                // Graphviz has no exponents, but programs write 1e-05 all the same.
                if self.rest[length..].starts_with(['-', '+'])
                    && self.rest[..end(length + 1)].parse::<f64>().is_ok()
                {
                    length = end(length + 1);
                }
                Token::Word(self.take(length))
            }
            Some(other) => return Err(ReadError::at(self.line, format!("unexpected {other:?}"))),
        };
        Ok(())
    }

    /// Quoted strings, joined where `+` stands between them.
    fn string(&mut self) -> Result<String, ReadError> {
        let mut text = String::new();
        loop {
            let mut chars = self.rest[1..].chars();
            loop {
                match chars.next().ok_or_else(|| {
                    ReadError::at(self.line, "a quote opens here and is not closed")
                })? {
                    '"' => break,
                    '\\' if chars.as_str().starts_with("\r\n") => drop(chars.nth(1)),
                    '\\' if chars.as_str().starts_with(['"', '\\', '\n']) => {
                        text.extend(chars.next().filter(|&c| c != '\n'))
                    }
                    c => text.push(c),
                }
            }
            self.rest = chars.as_str();
            self.skip_blanks();
            match self
                .rest
                .strip_prefix('+')
                .map(str::trim_start)
                .filter(|more| more.starts_with('"'))
            {
                Some(more) => self.rest = more,
                None => return Ok(poly_text::names::unescaped(&text, "")),
            }
        }
    }

    fn html(&mut self) -> Result<&'a str, ReadError> {
        let mut depth = 0;
        let close = self.rest.bytes().position(|byte| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        });
        let close =
            close.ok_or_else(|| ReadError::at(self.line, "a `<` opens here and is not closed"))?;
        Ok(&self.take(close + 1)[1..close])
    }
}
