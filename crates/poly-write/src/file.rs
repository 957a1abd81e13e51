//! Output files that appear whole or not at all.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::WriteError;

/// Fails if [`write_file`] would refuse `path`. Call it before a long run.
pub fn check_output(path: &Path, inputs: &[&Path]) -> Result<(), WriteError> {
    refuse_input(path, inputs)?;
    let probe = || -> io::Result<()> {
        match replaceable(path)? {
            Some(target) => temporary(&target).map(drop),
            None => Ok(()),
        }
    };
    probe().map_err(|cause| WriteError::File { path: path.to_owned(), cause })
}

/// Writes `path` with `fill`, through a temporary file that takes its place once complete.
///
/// A path that is one of `inputs`, also through a link, is refused; the input `-` is standard
/// input. A symbolic link is followed and an old file's permissions are kept. Devices, pipes and
/// the likes of `/dev/stdout` are written directly, and `-` is standard output.
pub fn write_file(
    path: &Path,
    inputs: &[&Path],
    fill: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
) -> Result<(), WriteError> {
    let fill_and_flush = |sink: &mut dyn Write| -> Result<(), WriteError> {
        let mut out: BufWriter<&mut dyn Write> = BufWriter::with_capacity(1 << 16, sink);
        fill(&mut out)?;
        Ok(out.flush()?)
    };
    refuse_input(path, inputs)?;
    if path == "-" || path == "/dev/stdout" {
        return fill_and_flush(&mut io::stdout().lock());
    }
    let write = || -> Result<(), WriteError> {
        let Some(target) = replaceable(path)? else {
            return fill_and_flush(&mut OpenOptions::new().append(true).open(path)?);
        };
        let mut draft = temporary(&target)?;
        fill_and_flush(draft.as_file_mut())?;
        draft.as_file().sync_all()?;
        draft.persist(&target).map_err(|failure| failure.error)?;
        Ok(())
    };
    write().map_err(|error| match error {
        WriteError::Io(cause) => WriteError::File { path: path.to_owned(), cause },
        other => other,
    })
}

fn refuse_input(path: &Path, inputs: &[&Path]) -> Result<(), WriteError> {
    // Only regular files are opened for the comparison: opening a named pipe would block.
    let is_input = |input: &&Path| {
        if *input == "-" {
            let output = same_file::Handle::from_path(path).ok();
            return output.is_some() && output == same_file::Handle::stdin().ok();
        }
        input.is_file() && same_file::is_same_file(input, path).unwrap_or(false)
    };
    if path != "-" && path.is_file() && inputs.iter().any(is_input) {
        return Err(WriteError::ReplacesInput(path.to_owned()));
    }
    Ok(())
}

/// The regular file, old or new, that `path` leads to. `None` for a stream.
fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    let found = fs::metadata(path).ok();
    if path == "-" {
        return Ok(None);
    } else if found.as_ref().is_some_and(Metadata::is_dir) {
        return Err(io::ErrorKind::IsADirectory.into());
    } else if found.is_some_and(|found| !found.is_file()) {
        return Ok(None);
    }
    let mut target = std::path::absolute(path)?;
    for _ in 0..40 {
        // An open descriptor may lead to a file that the shell is still writing.
        if target.starts_with("/dev/fd") || target.starts_with("/proc/self/fd") {
            return Ok(None);
        }
        let Ok(next) = fs::read_link(&target) else { return Ok(Some(target)) };
        target.pop();
        target.push(next);
    }
    Err(io::Error::other("too many symbolic links"))
}

fn temporary(target: &Path) -> io::Result<NamedTempFile> {
    let old = fs::metadata(target).ok().map(|old| old.permissions());
    if old.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // Made like any new file, so the umask decides; tempfile's own files are private.
    let draft = tempfile::Builder::new()
        .prefix(".polysched-")
        .make_in(target.parent().unwrap_or(target), |path| File::create_new(path))?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old)?;
    }
    Ok(draft)
}
