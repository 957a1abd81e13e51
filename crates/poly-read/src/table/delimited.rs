//! Splits text at commas, semicolons, tabs, bars or spaces.

use std::borrow::Cow;

use foldhash::HashMap;
use poly_text::names::{trimmed, unescaped};
use poly_text::{Message, Part, message};

use super::sheet::Sheet;
use crate::grid::{Grid, Row};
use crate::number::is_number;
use crate::text::{Lines, is_comment, lines, words};
use crate::time::duration::is_duration;
use crate::{ReadError, headings};

pub(crate) fn read(text: &str) -> Result<Sheet, ReadError> {
    read_at(text, None)
}

/// As `read`, with a delimiter that counts unless the text states one.
pub fn read_at(text: &str, delimiter: Option<u8>) -> Result<Sheet, ReadError> {
    let Some((first_line, first)) = lines(text).next() else {
        return Err(ReadError::new("the file is empty"));
    };
    let stated = match first.trim_matches('"').to_ascii_lowercase().as_bytes() {
        b"sep=" => Some(b'\t'),
        [b's', b'e', b'p', b'=', mark, ..] if mark.is_ascii() => Some(*mark),
        _ => None,
    };
    let delimiter = stated.or(delimiter).unwrap_or_else(|| sniff(text));
    let skip = if stated.is_some() { first_line } else { 0 };
    let mut warnings = Vec::new();
    let (grid, kind) = match delimiter {
        b' ' => (at_spaces(text, skip, &mut warnings)?, "space-separated text"),
        b'\t' => (at_mark(text, delimiter, skip)?, "tab-separated text"),
        b';' => (at_mark(text, delimiter, skip)?, "CSV with semicolons"),
        _ => (at_mark(text, delimiter, skip)?, "CSV"),
    };
    let konect = (first.strip_prefix('%').and_then(|rest| rest.split_whitespace().next()))
        .filter(|word| ["sym", "asym", "bip"].contains(word))
        .map(str::to_owned);
    Ok(Sheet { delimiter: Some(delimiter), konect, warnings, ..Sheet::new(grid, kind.into()) })
}

fn sniff(text: &str) -> u8 {
    const MARKS: [u8; 4] = *b"\t;|,";
    let sample: Vec<&str> = (lines(text).map(|(_, line)| line).filter(|line| !is_comment(line)))
        .take(60)
        .map(|line| &line[..line.floor_char_boundary(4000)])
        .collect();
    // Every second piece between quotes is outside them.
    let holds = |line: &str, mark: u8| {
        line.split('"').step_by(2).any(|part| part.contains(char::from(mark)))
    };
    let heads = |line: &str, mark: u8| {
        holds(line, mark) && headings::people(line.split(char::from(mark))).is_some()
    };
    let common =
        |mark: &u8| sample.iter().filter(|line| holds(line, *mark)).count() * 2 > sample.len();
    // Spreadsheets leave `Ana; Ben` unquoted in a file with commas, so a header knows best.
    let in_header = |mark: &u8| {
        let Some(first) = sample.first() else { return false };
        let is_heading = |cell: &str| headings::is_familiar(cell) || headings::is_weight(cell);
        MARKS.iter().all(|other| holds(first, *other) == (other == mark))
            && first.split(char::from(*mark)).any(is_heading)
            && sample.iter().all(|line| holds(line, *mark))
    };
    let by_heading = MARKS.into_iter().find(in_header).or_else(|| {
        sample.iter().take(10).find_map(|line| MARKS.into_iter().find(|&mark| heads(line, mark)))
    });
    let Some(mark) = by_heading.or_else(|| MARKS.into_iter().find(common)) else { return b' ' };
    // Spaces still win for `Ann Bo 1,5`, and for numbers with both tabs and spaces between them.
    let spaced = |line: &&str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        match (mark, words.as_slice()) {
            (b',', [a, b, rest @ ..])
                if !rest.is_empty() && !a.contains(',') && !b.contains(',') =>
            {
                line.matches(',').count() < 2
                    && rest.iter().all(|word| !word.contains(',') || is_number(word))
            }
            (b'\t', _) => {
                line.split('\t').count() == 2
                    && words.len() > 2
                    && words.iter().all(|word| is_number(word))
            }
            _ => false,
        }
    };
    if by_heading.is_none() && sample.iter().all(spaced) { b' ' } else { mark }
}

fn at_mark(text: &str, delimiter: u8, skip: usize) -> Result<Grid, ReadError> {
    let text = checked_quotes(text, delimiter)?;
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut lines, has_escapes) = (Lines::new(&text), text.contains("$'"));
    let (mut grid, mut record): (Grid, csv::StringRecord) = Default::default();
    while reader.read_record(&mut record).map_err(ReadError::of)? {
        let start = record.position().map_or(0, |place| place.byte() as usize);
        let blank = text.as_bytes()[start..]
            .iter()
            .take_while(|byte| matches!(byte, b'\r' | b'\n'))
            .count();
        let line = lines.at(start + blank);
        let is_remark = record.len() == 1 && is_comment(&record[0]) && grid.len() > 0;
        match line > skip && !is_remark {
            true if has_escapes => {
                grid.push(line, record.iter().map(|cell| unescaped(trimmed(cell), "'")))?
            }
            true => grid.push(line, record.iter().map(trimmed))?,
            false => {}
        }
    }
    Ok(grid)
}

/// Removes spaces before an opening quote, and refuses a quote that would swallow later rows.
/// The csv crate accepts both without a word.
fn checked_quotes(text: &str, delimiter: u8) -> Result<Cow<'_, str>, ReadError> {
    let bytes = text.as_bytes();
    let parts =
        |byte: Option<&u8>| byte.is_none_or(|byte| [delimiter, b'\n', b'\r'].contains(byte));
    let next_quote = |from: usize| memchr::memchr(b'"', &bytes[from..]).map(|place| from + place);
    let (mut mended, mut copied, mut from): (String, usize, usize) = Default::default();
    while let Some(open) = next_quote(from) {
        from = open + 1;
        let start = text[..open].trim_end_matches(' ').len();
        if !parts(bytes[..start].last()) {
            continue;
        }
        let mut close = next_quote(from);
        while let Some(doubled) = close.filter(|&place| bytes.get(place + 1) == Some(&b'"')) {
            close = next_quote(doubled + 2);
        }
        let is_sound = |&close: &usize| {
            parts(bytes[close + 1..].iter().find(|&&byte| byte != b' '))
                || !text[open..close].contains(['\n', '\r'])
        };
        let Some(close) = close.filter(is_sound) else {
            return Err(ReadError::at(
                Lines::new(text).at(open),
                "a quote opens here and is not closed",
            ));
        };
        if start < open {
            mended.push_str(&text[copied..start]);
            copied = open;
        }
        from = close + 1;
    }
    Ok(if copied == 0 { text.into() } else { (mended + &text[copied..]).into() })
}

fn at_spaces(text: &str, skip: usize, warnings: &mut Vec<Message>) -> Result<Grid, ReadError> {
    let mut grid = Grid::default();
    let mut endings = HashMap::default();
    let mut remark: Option<(usize, &str)> = None;
    for (number, line) in lines(text).filter(|&(number, _)| number > skip) {
        if is_comment(line) {
            let cells: Vec<&str> = words(line).take(4).collect();
            if warnings.is_empty()
                && matches!(cells[..], [a, _, weight] if a.len() > 2 && is_number(weight))
            {
                warnings.push(message!(
                    Part::Line(number),
                    " was skipped as a comment; put quotes around \
                     a name that starts like one"
                ));
            }
            remark = Some((number, line.trim_start_matches(['#', '%', '/'])));
            continue;
        }
        // A last comment such as `# from to max_gap` is the header.
        if let Some((number, remark)) = remark.take().filter(|_| grid.len() == 0) {
            let mut trial = Grid::default();
            trial.push(number, words(remark))?;
            let fits = |row: Row<'_>| {
                row.len == words(line).count()
                    && !row.cells().any(is_number)
                    && (headings::people(row.cells()).is_some() || headings::is_weight(row.get(2)))
            };
            if trial.rows(0).any(fits) {
                grid = trial;
            }
        }
        match ending_in_duration(line, &mut endings) {
            Some((rest, duration)) => grid.push(number, words(rest).chain([duration]))?,
            None => grid.push(number, words(line))?,
        }
    }
    Ok(grid)
}

/// Splits `Ann Bo 2 weeks` or `Ann Bo twice a week` before the duration, whose words are one cell.
/// `endings` remembers which last words can end one.
fn ending_in_duration<'a>(
    line: &'a str,
    endings: &mut HashMap<&'a str, bool>,
) -> Option<(&'a str, &'a str)> {
    if !line.ends_with(char::is_alphabetic) {
        return None;
    }
    let (before, last) = line.rsplit_once(' ')?;
    words(before).nth(2)?;
    if !*endings.entry(last).or_insert_with(|| is_duration(&format!("1 {last}")))
        || line.contains(" # ")
    {
        return None;
    }
    let spaces = line.rmatch_indices(' ').skip(1).take(5);
    let splits = spaces.map(|(place, _)| (&line[..place], &line[place + 1..]));
    // A number and a word in capitals are rather an id and its class, as in a contact log.
    let is_typed = |duration: &str| !duration.ends_with(char::is_uppercase) || duration.len() > 5;
    splits
        .filter(|&(rest, duration)| {
            words(rest).nth(1).is_some() && is_typed(duration) && is_duration(duration)
        })
        .last()
}
