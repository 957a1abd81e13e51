//! Output files.

use std::fs;
use std::path::Path;

use poly_io::{Reader, WriteError, check_output, write_file};

fn put(path: &Path, inputs: &[&Path]) -> Result<(), WriteError> {
    write_file(path, inputs, |out| Ok(out.write_all(b"new")?))
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.csv");
    fs::write(&path, "old").unwrap();
    let failing = write_file(&path, &[], |out| {
        out.write_all(&[0; 200_000])?;
        Err(WriteError::NoSchedule)
    });
    assert!(failing.is_err() && check_output(&path, &[]).is_ok());
    assert_eq!(
        (fs::read_to_string(&path).unwrap().as_str(), fs::read_dir(&folder).unwrap().count()),
        ("old", 1)
    );
    put(&path, &[]).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    assert!(
        check_output(&folder.path().join("missing/out.csv"), &[]).is_err()
            && check_output(folder.path(), &[]).is_err()
    );
}

#[test]
#[cfg(unix)]
fn links_never_lead_over_the_input_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [input, soft, hard, fresh] =
        ["in", "soft", "hard", "fresh"].map(|name| folder.path().join(name));
    let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    fs::write(&input, "old").unwrap();
    symlink("in", &soft).unwrap();
    fs::hard_link(&input, &hard).unwrap();
    for path in [&input, &soft, &hard] {
        assert!(matches!(put(path, &[&input]), Err(WriteError::ReplacesInput(_))));
    }
    put(&fresh, &[&input]).unwrap();
    assert_eq!(mode(&fresh), mode(&input));
    fs::set_permissions(&input, fs::Permissions::from_mode(0o640)).unwrap();
    put(&soft, &[]).unwrap();
    assert!(soft.is_symlink() && mode(&input) == 0o640 && fs::read(&input).unwrap() == b"new");
}

#[test]
#[cfg(unix)]
fn a_pipe_is_written_directly() {
    use std::os::fd::AsRawFd;
    let (reader, writer) = std::io::pipe().unwrap();
    put(Path::new(&format!("/dev/fd/{}", writer.as_raw_fd())), &[]).unwrap();
    drop(writer);
    assert_eq!(std::io::read_to_string(reader).unwrap(), "new");
}

#[test]
fn missing_and_oversized_inputs_are_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(2 << 30).unwrap();
    assert!(Reader::new().read_path(file.path()).unwrap_err().to_string().contains("1 GiB"));
    assert!(
        Reader::new()
            .read_path("absent.csv")
            .unwrap_err()
            .to_string()
            .starts_with("absent.csv: cannot read")
    );
}
