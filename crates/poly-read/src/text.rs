//! Encodings and line numbers.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use poly_text::Message;
use poly_text::names::is_error_value;

use crate::ReadError;

/// Decodes a file by its byte-order mark, its XML declaration or its content.
pub fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<Message>) -> Result<Cow<'a, str>, ReadError> {
    let packed: [&[u8]; 5] =
        [b"\x1f\x8b", b"BZh91", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"PK\x03\x04"];
    if packed.iter().any(|magic| bytes.starts_with(magic)) {
        return Err(ReadError::new("the file is compressed; unpack it first"));
    }
    let (known, skip) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), length),
        None => (unmarked_utf16(bytes).or_else(|| declared(bytes)), 0),
    };
    let (encoding, bytes) = (known.unwrap_or(UTF_8), &bytes[skip..]);
    let text = match encoding.decode_without_bom_handling(bytes) {
        (text, false) => text,
        // One sound multi-byte character in two says that the file is damaged UTF-8.
        (text, true) if known.is_some() || mostly_sound(&text) => {
            let line = Lines::new(&text).at(text.find('\u{fffd}').unwrap_or(0));
            let cause = format!("not valid {}; save the file as UTF-8", encoding.name());
            return Err(ReadError::at(line, cause));
        }
        _ => {
            warnings.push(
                "the file is not UTF-8, so it was read as Windows-1252; if names look \
                 wrong, save it as UTF-8"
                    .into(),
            );
            WINDOWS_1252.decode_without_bom_handling(bytes).0
        }
    };
    match memchr::memchr(0, text.as_bytes()) {
        Some(place) => Err(ReadError::at(
            Lines::new(&text).at(place),
            "a zero byte: this is neither a workbook nor text in UTF-8, UTF-16 or Windows-1252",
        )),
        None => Ok(text),
    }
}

fn mostly_sound(lossy: &str) -> bool {
    let broken = lossy.matches('\u{fffd}').count();
    lossy.chars().filter(|c| !c.is_ascii()).count() >= 2 * broken
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(400)];
    let zeros = |first: usize| head.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    [(UTF_16LE, zeros(1), zeros(0)), (UTF_16BE, zeros(0), zeros(1))]
        .into_iter()
        .find(|&(_, high, low)| high * 8 > head.len() && low * 8 < high)
        .map(|(encoding, ..)| encoding)
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = std::str::from_utf8(head).ok()?.split_once("encoding")?.1;
    Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())
}

/// Turns byte offsets into line numbers. Rising offsets take linear time in all.
pub(crate) struct Lines<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub(crate) fn at(&mut self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let breaks = |range: std::ops::Range<usize>| {
            let ends_line = |&place: &usize| match self.text[place] {
                b'\r' => self.text.get(place + 1) != Some(&b'\n'),
                byte => byte == b'\n',
            };
            range.filter(ends_line).count()
        };
        self.line = self.line + breaks(self.offset..offset) - breaks(offset..self.offset);
        self.offset = offset;
        self.line
    }

    /// The line on which a slice of the text starts.
    pub(crate) fn of(&mut self, part: &str) -> usize {
        self.at(part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()))
    }
}

/// The trimmed lines that are not blank, with their numbers, for any line ending.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mut start, mut number) = (0, 1);
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    ends.filter_map(move |end| {
        let line = (number, poly_text::names::trimmed(&text[start..end]));
        number += usize::from(!text[end..].starts_with("\r\n"));
        start = end + 1;
        (!line.1.is_empty()).then_some(line)
    })
}

pub(crate) fn is_comment(line: &str) -> bool {
    line.starts_with('#')
        && !is_error_value(line.split([',', ';', '\t', ' ']).next().unwrap_or(line))
        || line.starts_with('%')
        || line.starts_with("//")
        || line.starts_with("```")
}

/// The words of a line up to a lone `#`. Double quotes keep several together.
pub(crate) fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_ascii_start();
        let word;
        (word, rest) = match rest.strip_prefix('"').and_then(|inner| inner.split_once('"')) {
            Some(quoted) => quoted,
            None if rest.is_empty() => return None,
            None => rest
                .split_at(rest.bytes().position(|b| b.is_ascii_whitespace()).unwrap_or(rest.len())),
        };
        (word != "#").then_some(word)
    })
}
