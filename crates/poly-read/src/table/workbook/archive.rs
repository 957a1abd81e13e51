//! One pass over a zipped workbook, before it is parsed.

use std::io::{Cursor, Read};

use poly_text::limits;

use super::page::damaged;
use crate::ReadError;

/// Refuses a workbook that unpacks beyond the limit, and says whether it mentions merged cells.
/// It goes by the declared sizes, having made sure that no member is larger than it says.
pub(super) fn survey(bytes: &[u8]) -> Result<bool, ReadError> {
    const MARK: &[u8] = b"mergeCell";
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > limits::FILE_BYTES {
        return Err(ReadError::new("the workbook unpacks to more than the limit of 1 GiB"));
    }
    let (mut has_merges, mut window) = (false, Vec::new());
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(damaged)?;
        let allowed = member.size() + 1;
        let mut member = member.take(allowed);
        while member.by_ref().take(1 << 16).read_to_end(&mut window).map_err(damaged)? > 0 {
            has_merges |= memchr::memmem::find(&window, MARK).is_some();
            window.drain(..window.len().saturating_sub(MARK.len()));
        }
        if member.limit() == 0 {
            return Err(damaged("a part is larger than it declares"));
        }
    }
    Ok(has_merges)
}
