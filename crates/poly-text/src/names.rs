//! Keeps names text, wherever they are written, and says when two spellings are one name.

use std::borrow::Cow;

use foldhash::HashMap;
use poly_core::{Team, Weight};
use serde_json::value::RawValue;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The text with control characters and direction overrides spelled out, as in `\u{1b}`, so that
/// it cannot move the cursor or reorder a line.
pub fn terminal_safe(text: &str) -> Cow<'_, str> {
    if !text.contains(acts) {
        return text.into();
    }
    let mut safe = String::new();
    for c in text.chars() {
        if acts(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe.into()
}

/// Whether a terminal would act on the character, where it should show it.
pub fn acts(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A name with characters that a terminal would act on, as `$'a\u{1b}b'`. `None` for any other name.
/// Tabs and line feeds are only layout, and stay as they are.
pub fn escaped(name: &str) -> Option<String> {
    let is_code = |c: char| acts(c) && !matches!(c, '\t' | '\n');
    let spell = |c: char| match is_code(c) || matches!(c, '\'' | '\\' | '$') {
        true => c.escape_unicode().to_string(),
        false => c.into(),
    };
    (name.contains(is_code) || name.contains("$'"))
        .then(|| format!("$'{}'", name.chars().map(spell).collect::<String>()))
}

/// The text with each [`escaped`] name restored, and put between `quote`s.
pub fn unescaped(text: &str, quote: &str) -> String {
    let restore = |piece: &str| {
        let (name, rest) = piece.split_once('\'')?;
        let (first, codes) = name.split_once("\\u{")?;
        let decode = |part: &str| {
            let (code, plain) = part.split_once('}')?;
            Some(format!("{}{plain}", char::from_u32(u32::from_str_radix(code, 16).ok()?)?))
        };
        let decoded: String = codes.split("\\u{").map(decode).collect::<Option<_>>()?;
        Some(format!("{quote}{first}{decoded}{quote}{rest}"))
    };
    let mut pieces = text.split("$'");
    let start = pieces.next().map(str::to_owned);
    start
        .into_iter()
        .chain(pieces.map(|piece| restore(piece).unwrap_or(format!("$'{piece}"))))
        .collect()
}

/// The text as HTML or XML content, or as an attribute value in double quotes.
pub fn markup_safe(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\t' | '\n' | '\r' => safe.push_str(&format!("&#{};", c as u32)),
            _ => safe.push(c),
        }
    }
    safe
}

/// The text as a JSON string, with nothing left in it that a terminal would act on.
pub fn json_string(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    for c in serde_json::Value::from(text).to_string().chars() {
        if acts(c) { literal += &format!("\\u{:04x}", c as u32) } else { literal.push(c) }
    }
    literal
}

/// A JSON string's content, nothing for `null`, and any other value as written.
pub fn scalar(value: &RawValue) -> Cow<'_, str> {
    match value.get() {
        "null" => "".into(),
        raw if raw.starts_with('"') && !raw.contains('\\') => raw[1..raw.len() - 1].into(),
        raw if raw.starts_with('"') => serde_json::from_str(raw).unwrap_or(raw.into()),
        raw => raw.into(),
    }
}

/// Without the spaces and invisible marks that typing and pasting leave at the ends.
pub fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
        }),
    }
}

/// Equal for names that differ only in case, Unicode normal form or the spaces between words.
pub fn folded(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_graphic()) {
        // pandas writes 7.0 for the id 7 in a column with gaps.
        let id = name.strip_suffix(".0").filter(|id| id.parse::<u64>().is_ok());
        return id.unwrap_or(name).to_ascii_lowercase();
    }
    let words: Vec<&str> = name.split_whitespace().collect();
    words.join(" ").nfd().flat_map(char::to_uppercase).flat_map(char::to_lowercase).nfc().collect()
}

/// The word without its accents, which people often leave out.
pub fn unaccented(word: &str) -> String {
    word.nfd().filter(|&letter| !is_combining_mark(letter)).collect()
}

/// The lower-case letters and digits of a heading, so that `Max. gap` matches `max_gap`.
pub fn key(heading: &str) -> String {
    let letters = heading.chars().take(200).filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// Stands for a workbook's formula whose result was not saved with it.
pub const UNSAVED_FORMULA: &str = "#FORMULA WITHOUT A SAVED VALUE!";

/// Whether a cell is what a spreadsheet shows where it has no value, in any of its languages.
pub fn is_error_value(cell: &str) -> bool {
    let Some(rest) = cell.strip_prefix('#') else {
        return cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    };
    let missing = ["N/A", "NV", "N/D", "N/B", "Н/Д", "GETTING_DATA"];
    missing.contains(&rest)
        || rest.len() > 2 && rest.ends_with(['!', '?']) && !rest.contains(char::is_lowercase)
}

const FORMULA: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// The name in a cell, and whether single quotes ask for exactly this spelling.
pub fn from_cell(cell: &str) -> (&str, bool) {
    let Some(rest) = cell.strip_prefix('\'') else { return (cell, false) };
    match rest.strip_suffix('\'') {
        Some(exact) => (exact, true),
        None if rest.starts_with(FORMULA) => (rest, false),
        None => (cell, false),
    }
}

/// Each person's name as a CSV cell that no spreadsheet runs and [`from_cell`] undoes.
/// Names for which `also` holds are put in single quotes too.
pub fn cells<W: Weight>(team: &Team<W>, also: impl Fn(&str) -> bool) -> Vec<Cow<'_, str>> {
    let keys: Vec<String> = team.people().map(|one| folded(team.name(one))).collect();
    let mut uses: HashMap<&str, usize> = HashMap::default();
    for key in &keys {
        *uses.entry(key).or_default() += 1;
    }
    let cells = team.people().map(|person| {
        let name = team.name(person);
        let formula = name.starts_with(FORMULA);
        if let Some(escaped) = escaped(name) {
            escaped.into()
        } else if name.is_empty()
            || trimmed(name) != name
            || from_cell(name).0 != name
            || is_error_value(name)
            || uses[keys[person.index()].as_str()] > 1
            || (formula && name.ends_with('\''))
            || (!formula && also(name))
        {
            format!("'{name}'").into()
        } else if formula {
            format!("'{name}").into()
        } else {
            name.into()
        }
    });
    cells.collect()
}
