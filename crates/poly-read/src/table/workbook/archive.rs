//! One pass over a zipped workbook, before it is parsed.

use std::io::{Cursor, Read};

use memchr::memmem;
use poly_text::limits;

use super::page::damaged;
use crate::ReadError;

/// What the XML of a workbook mentions anywhere.
#[derive(Clone, Copy, Default)]
pub(super) struct Survey {
    pub(super) has_merges: bool,
    pub(super) has_hidden_rows: bool,
}

/// The bytes that a tag is taken to span at most.
const TAG: usize = 400;

/// Whether the tag of a row of xlsx or ods hides it, by hand or by a filter.
fn hides_row(xml: &[u8]) -> bool {
    let marks = [" hidden=\"1", " hidden=\"true", "visibility=\"collapse", "visibility=\"filter"];
    marks.iter().flat_map(|mark| memmem::find_iter(xml, mark)).any(|at| {
        let tag = xml[at.saturating_sub(TAG)..=at].rsplit(|&byte| byte == b'<').next();
        tag.is_some_and(|tag| tag.starts_with(b"row ") || tag.starts_with(b"table:table-row "))
    })
}

/// Refuses a workbook that unpacks beyond the limit.
/// It goes by the declared sizes, having made sure that no member is larger than it says.
pub(super) fn survey(bytes: &[u8]) -> Result<Survey, ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > limits::FILE_BYTES {
        return Err(ReadError::new("the workbook unpacks to more than the limit of 1 GiB"));
    }
    let (mut survey, mut window) = (Survey::default(), Vec::new());
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(damaged)?;
        let allowed = member.size() + 1;
        let mut member = member.take(allowed);
        while member.by_ref().take(1 << 16).read_to_end(&mut window).map_err(damaged)? > 0 {
            survey.has_merges |= memmem::find(&window, b"mergeCell").is_some();
            survey.has_hidden_rows |= hides_row(&window);
            window.drain(..window.len().saturating_sub(TAG));
        }
        if member.limit() == 0 {
            return Err(damaged("a part is larger than it declares"));
        }
    }
    Ok(survey)
}
