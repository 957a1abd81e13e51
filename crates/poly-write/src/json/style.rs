//! JSON for people to read: a line for each member of the document, and for each meeting.

use std::io::{self, Write};

use poly_text::names::acts;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

/// Writes the document, with nothing left in it that a terminal would act on.
pub(crate) fn write(document: &impl Serialize, mut out: impl Write) -> io::Result<()> {
    document.serialize(&mut serde_json::Serializer::with_formatter(&mut out, Lines::default()))?;
    writeln!(out)
}

pub(super) const BETWEEN_ROWS: &[u8] = b",\n    ";

/// Objects of a list that are JSON already. They travel as bytes, which no document has otherwise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rows<'a>(pub(crate) &'a [u8]);

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}

#[derive(Default)]
struct Lines {
    objects: usize,
    /// For each open list, whether it holds objects.
    lists: Vec<bool>,
    is_first_item: bool,
}

impl Lines {
    fn before_object(&mut self, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
        if std::mem::take(&mut self.is_first_item)
            && let Some(holds_objects) = self.lists.last_mut()
        {
            *holds_objects = true;
            out.write_all(&BETWEEN_ROWS[1..])?;
        }
        Ok(())
    }
}

impl Formatter for Lines {
    fn begin_object<O: Write + ?Sized>(&mut self, out: &mut O) -> io::Result<()> {
        self.objects += 1;
        self.before_object(out)?;
        out.write_all(b"{")
    }

    fn write_byte_array<O: Write + ?Sized>(&mut self, out: &mut O, rows: &[u8]) -> io::Result<()> {
        self.before_object(out)?;
        out.write_all(rows)
    }

    fn end_object<O: Write + ?Sized>(&mut self, out: &mut O) -> io::Result<()> {
        self.objects -= 1;
        if self.objects == 0 { out.write_all(b"\n}") } else { out.write_all(b"}") }
    }

    fn begin_object_key<O: Write + ?Sized>(&mut self, out: &mut O, first: bool) -> io::Result<()> {
        match (self.objects, first) {
            (1, true) => out.write_all(b"\n  "),
            (1, false) => out.write_all(b",\n  "),
            (_, true) => Ok(()),
            (_, false) => out.write_all(b", "),
        }
    }

    fn begin_object_value<O: Write + ?Sized>(&mut self, out: &mut O) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn begin_array<O: Write + ?Sized>(&mut self, out: &mut O) -> io::Result<()> {
        self.lists.push(false);
        out.write_all(b"[")
    }

    fn end_array<O: Write + ?Sized>(&mut self, out: &mut O) -> io::Result<()> {
        if self.lists.pop() == Some(true) { out.write_all(b"\n  ]") } else { out.write_all(b"]") }
    }

    fn begin_array_value<O: Write + ?Sized>(&mut self, out: &mut O, first: bool) -> io::Result<()> {
        self.is_first_item = first;
        match self.lists.last() {
            _ if first => Ok(()),
            Some(true) => out.write_all(BETWEEN_ROWS),
            _ => out.write_all(b", "),
        }
    }

    fn end_array_value<O: Write + ?Sized>(&mut self, _: &mut O) -> io::Result<()> {
        self.is_first_item = false;
        Ok(())
    }

    #[inline]
    fn write_string_fragment<O: Write + ?Sized>(
        &mut self,
        out: &mut O,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().all(|byte| byte < 0x7f) {
            out.write_all(text.as_bytes())
        } else {
            escaped(text, out)
        }
    }
}

fn escaped(text: &str, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let mut done = 0;
    for (at, found) in text.char_indices().filter(|&(_, found)| acts(found)) {
        write!(out, "{}\\u{:04x}", &text[done..at], u32::from(found))?;
        done = at + found.len_utf8();
    }
    out.write_all(&text.as_bytes()[done..])
}
