//! The bytes of a file, unpacked if they are gzip, within the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::{ReadError, Reader, limits};

/// Applies `parse` to a file, or to standard input for `-`, and names the file in any error.
pub(super) fn with_file<T>(
    path: &Path,
    options: &Reader,
    parse: impl FnOnce(&[u8]) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    if path == "-" {
        return parse(&read_all(io::stdin().lock(), 0)?);
    }
    let bytes = match options.held.get(path) {
        Some(held) => read_all(&held[..], held.len() as u64),
        None => (File::open(path).map_err(unreadable))
            .and_then(|file| read_all(&file, file.metadata().map_or(0, |about| about.len()))),
    };
    bytes.and_then(|bytes| parse(&bytes)).map_err(|error| error.in_file(path))
}

pub(super) fn read_all(source: impl Read, expected: u64) -> Result<Vec<u8>, ReadError> {
    let bytes = within_limit(source, expected).map_err(unreadable)?;
    let bytes =
        bytes.ok_or_else(|| ReadError::new("the file is larger than the limit of 1 GiB"))?;
    if !bytes.starts_with(b"\x1f\x8b") {
        return Ok(bytes);
    }
    within_limit(flate2::bufread::MultiGzDecoder::new(&bytes[..]), 0)
        .map_err(|cause| ReadError::new(format!("the compressed file is damaged: {cause}")))?
        .ok_or_else(|| ReadError::new("the file unpacks to more than the limit of 1 GiB"))
}

fn within_limit(source: impl Read, expected: u64) -> io::Result<Option<Vec<u8>>> {
    if expected > limits::FILE_BYTES {
        return Ok(None);
    }
    let mut bytes = Vec::with_capacity(expected as usize);
    let mut source = source.take(limits::FILE_BYTES);
    source.read_to_end(&mut bytes)?;
    let has_more = source.limit() == 0 && source.into_inner().read(&mut [0])? > 0;
    Ok((!has_more).then_some(bytes))
}

fn unreadable(cause: io::Error) -> ReadError {
    ReadError::new(format!("cannot read the file: {cause}"))
}
