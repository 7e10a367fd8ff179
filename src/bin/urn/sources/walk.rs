//! The files in a directory, as ripgrep would choose them, in sorted order.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use ignore::gitignore::GitignoreBuilder;
use ignore::{DirEntry, Walk, WalkBuilder};
use same_file::Handle;

pub struct Walker {
    walk: Walk,
    /// Reading the file that results or reports go to might never end.
    own_output: Vec<Handle>,
}

impl Walker {
    /// Each of `excluded` is like a line of a `.gitignore` in `root`, or in the working directory.
    pub fn new(root: &Path, excluded: &[String]) -> Result<Self> {
        let mut lines = GitignoreBuilder::new(".");
        for glob in excluded {
            lines.add_line(None, glob)?;
        }
        let (lines, base) = (lines.build()?, root.to_owned());
        let is_kept = move |entry: &DirEntry| {
            let is_directory = entry.file_type().is_some_and(|kind| kind.is_dir());
            let within = entry.path().strip_prefix(&base).unwrap_or(entry.path());
            let matched = |path| lines.matched(path, is_directory);
            !matched(within).or(matched(entry.path())).is_ignore()
        };
        // In a repository, a `.gitignore` above it does not count. In an unpacked archive, the one
        // that came with it does.
        let is_in_repository = root
            .canonicalize()
            .is_ok_and(|root| root.ancestors().any(|folder| folder.join(".git").exists()));
        let walk = WalkBuilder::new(root)
            .require_git(is_in_repository)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(is_kept)
            .build();
        Ok(Self {
            walk,
            own_output: [Handle::stdout(), Handle::stderr()].into_iter().flatten().collect(),
        })
    }

    /// Each regular file, opened. An error is for a directory that cannot be listed.
    pub fn files(self) -> impl Iterator<Item = Result<(PathBuf, io::Result<File>)>> {
        self.walk.filter_map(move |entry| match entry {
            // Opening a pipe or a device could wait for ever.
            Ok(entry) if entry.file_type()?.is_file() => {
                let handle = Handle::from_path(entry.path());
                let is_output = handle.as_ref().is_ok_and(|it| self.own_output.contains(it));
                let file = handle.and_then(|handle| handle.as_file().try_clone());
                (!is_output).then(|| Ok((entry.into_path(), file)))
            }
            Ok(_) => None,
            // Any other error is a line of an ignore file that is no pattern. git passes over it too.
            Err(error) => error.is_io().then(|| Err(anyhow!("{error}"))),
        })
    }
}
