//! What `--exclude` leaves out of one directory.

use std::env;
use std::path::{Component, Path, PathBuf};

use anyhow::Result;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

pub struct Excluded {
    lines: Gitignore,
    /// The ways to the root from where a pattern may start: the root, or the working directory.
    ways: Vec<PathBuf>,
}

impl Excluded {
    pub fn new(patterns: &[String], root: &Path, real_root: &Path) -> Result<Self> {
        let mut lines = GitignoreBuilder::new(".");
        for pattern in patterns {
            lines.add_line(None, pattern)?;
            // A shell completes `./tests/` and `/srv/project/tests/`, which git would not take.
            let (sign, path) = pattern.split_at(usize::from(pattern.starts_with('!')));
            if let Some(rest) = path.strip_prefix("./").or_else(|| below(real_root, path)) {
                lines.add_line(None, &format!("{sign}/{rest}"))?;
            }
        }
        let mut ways = vec![PathBuf::new()];
        ways.extend(
            env::current_dir().and_then(|it| it.canonicalize()).map(|it| way(&it, real_root)),
        );
        // That is not the same if it goes through a link.
        if root.is_relative() {
            ways.push(root.components().filter(|&part| part != Component::CurDir).collect());
        }
        ways.dedup();
        Ok(Self { lines: lines.build()?, ways })
    }

    /// `path` starts at the root.
    pub fn matches(&self, path: &Path, is_directory: bool) -> bool {
        let mut lines =
            self.ways.iter().map(|way| self.lines.matched(way.join(path), is_directory));
        !self.lines.is_empty()
            && lines.find(|line| !line.is_none()).is_some_and(|it| it.is_ignore())
    }
}

/// What follows the root in an absolute `path`. The file system compares them, since one directory
/// has many names: through a link, or on Windows as `c:/a`, `C:/A` and `\\?\C:\a`.
fn below<'a>(real_root: &Path, path: &'a str) -> Option<&'a str> {
    let is_root = |it: &&Path| it.has_root() && it.canonicalize().is_ok_and(|it| it == real_root);
    let root = Path::new(path).ancestors().skip(1).find(is_root)?;
    Some(path[root.as_os_str().len()..].trim_start_matches('/'))
}

/// The relative path from one absolute path to another.
fn way(from: &Path, to: &Path) -> PathBuf {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared)).collect()
}
