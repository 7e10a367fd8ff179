//! Replaces a file in one step, so that no failure can leave a part of it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::process;

/// Writes a new file beside the old one, and then renames it. The old one need not exist.
pub fn file(path: &Path, content: &[u8]) -> io::Result<()> {
    // If the path is a link, the link stays and the file that it names is replaced.
    let path = if path.is_symlink() { path.canonicalize()? } else { path.into() };
    let temporary = path.with_file_name(format!(".urn-baseline-{}.tmp", process::id()));
    let outcome = fill(File::create_new(&temporary)?, content, &path)
        .and_then(|()| fs::rename(&temporary, &path));
    if outcome.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    outcome
}

fn fill(mut new: File, content: &[u8], old: &Path) -> io::Result<()> {
    // On Windows this would copy the read-only flag, and the new file could not be removed.
    if cfg!(unix)
        && let Ok(metadata) = old.metadata()
    {
        new.set_permissions(metadata.permissions())?;
    }
    new.write_all(content)?;
    // Some file systems tell of a full disk only now.
    new.sync_all()
}
