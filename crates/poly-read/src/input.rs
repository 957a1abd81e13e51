//! Where data comes from: a file, bytes in memory or a table in memory.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use poly_text::limits;

use crate::{ReadError, Table};

/// Something to read. Any path is one, and `-` is standard input. Clones share their content.
#[derive(Clone, Debug)]
pub struct Input {
    name: PathBuf,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    File,
    Bytes(Arc<Vec<u8>>),
    Table(Arc<Table>),
}

/// The content of an input, unpacked if it was gzip.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Data<'a> {
    Bytes(&'a [u8]),
    Table(&'a Table),
}

impl<P: Into<PathBuf>> From<P> for Input {
    fn from(path: P) -> Self {
        Self { name: path.into(), content: Content::File }
    }
}

impl Input {
    /// The content of a file, under a name for messages. An absolute path as the name says where
    /// it was read from, so that no output replaces that file.
    pub fn bytes(name: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), content: Content::Bytes(Arc::new(bytes.into())) }
    }

    /// A table in memory, under a name for messages.
    pub fn table(name: impl Into<PathBuf>, table: Table) -> Self {
        Self { name: name.into(), content: Content::Table(Arc::new(table)) }
    }

    /// All that a stream holds, without a name.
    pub fn stream(source: impl Read) -> Result<Self, ReadError> {
        Ok(Self::bytes("", read_all(source, 0)?))
    }

    /// Its path, or the name that it was given.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The file that it comes from, if there is one.
    pub fn path(&self) -> Option<&Path> {
        (matches!(self.content, Content::File) || self.name.is_absolute()).then_some(&self.name)
    }

    /// Applies `parse` to the content, and names the input in any error.
    #[doc(hidden)]
    pub fn open<T>(
        &self,
        parse: impl FnOnce(Data<'_>) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let bytes = match &self.content {
            Content::Table(table) => {
                return parse(Data::Table(table)).map_err(|error| error.in_file(&self.name));
            }
            Content::Bytes(bytes) => Ok(Cow::Borrowed(&bytes[..])),
            Content::File if self.name == *"-" => read_all(io::stdin().lock(), 0).map(Cow::Owned),
            Content::File => File::open(&self.name).map_err(unreadable).and_then(|file| {
                read_all(&file, file.metadata().map_or(0, |about| about.len())).map(Cow::Owned)
            }),
        };
        let parsed = bytes.and_then(unpacked).and_then(|bytes| parse(Data::Bytes(&bytes)));
        parsed.map_err(|error| error.in_file(&self.name))
    }
}

/// Reads one byte beyond the limit at most, which is enough to refuse the file.
fn read_all(source: impl Read, expected: u64) -> Result<Vec<u8>, ReadError> {
    check_size(expected)?;
    let mut bytes = Vec::with_capacity(expected as usize);
    source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn check_size(bytes: u64) -> Result<(), ReadError> {
    if bytes > limits::FILE_BYTES {
        return Err(ReadError::new("the file is larger than the limit of 1 GiB"));
    }
    Ok(())
}

fn unpacked(bytes: Cow<'_, [u8]>) -> Result<Cow<'_, [u8]>, ReadError> {
    check_size(bytes.len() as u64)?;
    if !bytes.starts_with(b"\x1f\x8b") {
        return Ok(bytes);
    }
    let mut plain = Vec::new();
    (flate2::bufread::MultiGzDecoder::new(&bytes[..]).take(limits::FILE_BYTES + 1))
        .read_to_end(&mut plain)
        .map_err(|cause| ReadError::new(format!("the compressed file is damaged: {cause}")))?;
    check_size(plain.len() as u64)
        .map_err(|_| ReadError::new("the file unpacks to more than the limit of 1 GiB"))?;
    Ok(plain.into())
}

fn unreadable(cause: io::Error) -> ReadError {
    ReadError::new(format!("cannot read the file: {cause}"))
}
