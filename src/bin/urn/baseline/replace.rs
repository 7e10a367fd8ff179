//! Replaces a file in one step, so that no failure can leave a part of it.
//!
//! No path is made absolute, as tempfile would make it. After `sudo -u`, the user may be unable to
//! enter a directory above the working one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf, is_separator};
use std::process;

use anyhow::{Context, Result, bail, ensure};

/// Fails if [`file`] could not replace this file, or should not. The file need not exist.
pub fn check(path: &Path) -> Result<()> {
    ensure!(!path.to_string_lossy().ends_with(is_separator), "it names a directory, not a file");
    let path = without_link(path).context("it is a link to a file that does not exist")?;
    if let Ok(metadata) = path.metadata() {
        // Renaming ignores the old file's permissions, and root may open any file for writing.
        ensure!(!metadata.permissions().readonly(), "it is read-only");
        File::options().write(true).open(&path).context("it is read-only for you")?;
    }
    let temporary = match create_beside(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => bail!("its directory does not exist"),
        created => created.context("cannot create a file in its directory")?.0,
    };
    Ok(fs::remove_file(temporary)?)
}

/// Writes a new file beside the old one, and then renames it. The old one need not exist.
pub fn file(path: &Path, content: &[u8]) -> io::Result<()> {
    let path = without_link(path)?;
    let (temporary, new) = create_beside(&path)?;
    let outcome = fill(new, content, &path).and_then(|()| fs::rename(&temporary, &path));
    if outcome.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    outcome
}

/// If the path is a link, the link stays and the file that it names is replaced.
fn without_link(path: &Path) -> io::Result<PathBuf> {
    if !path.is_symlink() {
        return Ok(path.into());
    }
    path.metadata()?; // This fails if the links end nowhere, or form a loop.
    without_link(&path.with_file_name(path.read_link()?))
}

/// Creates a temporary file under the first name that is free. A run that was killed may have left
/// one behind, and in a container every run has the same process ID.
fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut number = u64::from(process::id());
    loop {
        let temporary = path.with_file_name(format!(".urn-baseline-{number}.tmp"));
        match File::create_new(&temporary) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            created => return Ok((temporary, created?)),
        }
    }
}

fn fill(mut new: File, content: &[u8], old: &Path) -> io::Result<()> {
    if let Ok(old) = old.metadata() {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, but anyone may choose one of their own groups.
            let _ = fchown(&new, Some(old.uid()), None);
            let _ = fchown(&new, None, Some(old.gid()));
        }
        new.set_permissions(old.permissions())?;
    }
    new.write_all(content)?;
    // Some file systems report a full disk only now.
    new.sync_all()
}
