//! Walks a directory in sorted order, and gives the reason for each entry that it leaves out.

use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Result;
use ignore::Match;

use super::exclude::Excluded;
use super::ignore_files::{GIT, IgnoreFiles};
use crate::arguments::LeavingOut;

pub enum Step {
    File(PathBuf),
    LeftOut(Reason),
    /// A directory that cannot be listed.
    ListingFailed(PathBuf, io::Error),
}

/// Why an entry was left out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Hidden,
    Ignored,
    /// A link might lead out of the tree, and opening a pipe or a device might wait for ever.
    Special,
    Excluded,
}

pub struct Walk<'a> {
    root: &'a Path,
    /// The root as an absolute path with no link in it.
    real_root: PathBuf,
    options: &'a LeavingOut,
    excluded: Excluded,
    /// A stack of the entries that are still to be visited.
    pending: Vec<Entry>,
}

struct Entry {
    /// The path from the root.
    path: PathBuf,
    kind: FileType,
    ignore_files: Rc<IgnoreFiles>,
}

impl<'a> Walk<'a> {
    pub fn new(root: &'a Path, options: &'a LeavingOut) -> Result<Self> {
        let real_root = root.canonicalize()?;
        let above = IgnoreFiles::above(&real_root);
        let mut walk = Self {
            excluded: Excluded::new(&options.exclude, root, &real_root)?,
            root,
            real_root,
            options,
            pending: Vec::new(),
        };
        walk.enter(Path::new(""), &above)?;
        Ok(walk)
    }

    fn enter(&mut self, directory: &Path, above: &IgnoreFiles) -> io::Result<()> {
        let real = self.real_root.join(directory);
        let mut listed = Vec::new();
        for entry in fs::read_dir(&real)? {
            listed.push(entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?)))?);
        }
        listed.retain(|(name, _)| name != GIT);
        listed.sort_unstable_by(|one, other| other.0.cmp(&one.0));
        // With `--no-ignore` alone, the ignore files are still read, since a `!` line includes a
        // hidden file.
        let reads_all = self.options.no_ignore && self.options.hidden;
        let ignore_files =
            Rc::new(if reads_all { IgnoreFiles::default() } else { above.and_those_in(&real) });
        self.pending.extend(listed.into_iter().map(|(name, kind)| Entry {
            path: directory.join(name),
            kind,
            ignore_files: ignore_files.clone(),
        }));
        Ok(())
    }

    /// Returns `None` for a directory, after adding its entries to the stack.
    fn visit(&mut self, entry: Entry) -> Option<Step> {
        if let Some(reason) = self.reason_to_leave_out(&entry) {
            return Some(Step::LeftOut(reason));
        }
        let path = self.root.join(&entry.path);
        if entry.kind.is_dir() {
            let error = self.enter(&entry.path, &entry.ignore_files).err()?;
            return Some(Step::ListingFailed(path, error));
        }
        Some(Step::File(path))
    }

    fn reason_to_leave_out(&self, Entry { path, kind, ignore_files }: &Entry) -> Option<Reason> {
        if self.excluded.matches(path, kind.is_dir()) {
            return Some(Reason::Excluded);
        }
        let is_hidden = path.file_name()?.as_encoded_bytes().starts_with(b".");
        match ignore_files.matched(&self.real_root.join(path), kind.is_dir()) {
            Match::Ignore(_) if !self.options.no_ignore => Some(Reason::Ignored),
            // A line such as `!.env.example` includes a hidden file.
            line if is_hidden && !self.options.hidden && !line.is_whitelist() => {
                Some(Reason::Hidden)
            }
            _ => (!kind.is_file() && !kind.is_dir()).then_some(Reason::Special),
        }
    }
}

impl Iterator for Walk<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        loop {
            let entry = self.pending.pop()?;
            if let Some(step) = self.visit(entry) {
                return Some(step);
            }
        }
    }
}
