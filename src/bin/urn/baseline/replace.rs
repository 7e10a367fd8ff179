//! Replaces a file in one step, so that no failure can leave a part of it.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf, is_separator};

use anyhow::{Context, Result, bail, ensure};
use tempfile::NamedTempFile;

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
        created => created.context("cannot create a file in its directory")?,
    };
    Ok(temporary.close()?)
}

/// Writes a new file beside the old one, and then renames it. The old one need not exist.
pub fn file(path: &Path, content: &[u8]) -> io::Result<()> {
    let path = without_link(path)?;
    let (new, temporary) = create_beside(&path)?.into_parts();
    fill(new, content, &path)?;
    Ok(temporary.persist(&path)?)
}

/// If the path is a link, the link stays and the file that it names is replaced.
fn without_link(path: &Path) -> io::Result<PathBuf> {
    if path.is_symlink() { path.canonicalize() } else { Ok(path.into()) }
}

/// Creates a file that is removed when it is dropped. tempfile's own would be private to its owner,
/// but a new baseline gets the same permissions as any new file.
fn create_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".urn-baseline-").suffix(".tmp");
    builder.make_in(path.with_file_name(""), |temporary| File::create_new(temporary))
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
