//! What `--exclude` leaves out of one directory.

use std::env;
use std::path::{Component, Path, PathBuf};

use anyhow::Result;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

pub struct Excluded(Vec<Pattern>);

enum Pattern {
    /// One place, as a path from the root.
    Path { path: PathBuf, is_excluded: bool },
    Line {
        line: Gitignore,
        /// The paths to the root from each place at which the pattern may start. The empty path
        /// stands for the root itself.
        paths_to_root: Vec<PathBuf>,
    },
}

impl Excluded {
    /// `real_root` is `root` as an absolute path with no link in it.
    pub fn new(patterns: &[String], root: &Path, real_root: &Path) -> Result<Self> {
        let mut paths_to_root = vec![PathBuf::new()];
        let working_directory = env::current_dir().and_then(|it| it.canonicalize());
        paths_to_root.extend(working_directory.map(|it| relative_path(&it, real_root)));
        // The path that the user typed differs from that one if it goes through a link.
        if root.is_relative() {
            paths_to_root.push(root.components().filter(|&it| it != Component::CurDir).collect());
        }
        paths_to_root.dedup();

        let read = |pattern: &String| {
            let (sign, path) = pattern.split_at(usize::from(pattern.starts_with('!')));
            if let Some(place) = literal_path(path, real_root) {
                let path = relative_path(real_root, &place);
                return Ok(Pattern::Path { path, is_excluded: sign.is_empty() });
            }
            // A shell completes `/srv/project/tests/` and `./tests/`, which git would not take.
            let (line, paths) = match (below(real_root, path), path.strip_prefix("./")) {
                (Some(rest), _) => (format!("{sign}/{rest}"), &paths_to_root[..1]),
                (None, Some(rest)) => (format!("{sign}/{rest}"), &paths_to_root[..]),
                (None, None) => (pattern.clone(), &paths_to_root[..]),
            };
            let mut builder = GitignoreBuilder::new(".");
            // The command line has no bad pattern, except as a path in another of its directories.
            let _ = builder.add_line(None, &line);
            let line = builder.build()?;
            Ok(Pattern::Line { line, paths_to_root: paths.into() })
        };
        patterns.iter().map(read).collect::<Result<_>>().map(Self)
    }

    /// `path` starts at the root. The last pattern that matches it decides.
    pub fn matches(&self, path: &Path, is_directory: bool) -> bool {
        let verdict = self.0.iter().rev().find_map(|pattern| match pattern {
            Pattern::Path { path: place, is_excluded } => (place == path).then_some(*is_excluded),
            Pattern::Line { line, paths_to_root } => paths_to_root.iter().find_map(|start| {
                let verdict = line.matched(start.join(path), is_directory);
                (!verdict.is_none()).then(|| verdict.is_ignore())
            }),
        });
        verdict.unwrap_or(false)
    }
}

/// The absolute path that `text` names, if it exists and a pattern would misread it, as with
/// `app/[slug]/`. A plain name such as `tests` stays a pattern, and so matches at any depth.
fn literal_path(text: &str, real_root: &Path) -> Option<PathBuf> {
    let has_special_sign = text.contains(['*', '?', '[', '{', '}', '\\']);
    if !(has_special_sign || text.starts_with('#') || text.ends_with(' ')) {
        return None;
    }
    let mut places = [Path::new("."), real_root].into_iter().map(|start| start.join(text));
    let place = places.find(|place| place.exists())?;
    // The walk does not follow a link, so a link must not be taken for its target.
    Some(place.parent()?.canonicalize().ok()?.join(place.file_name()?))
}

/// If `path` is an absolute path below the root, returns the part after the root. The paths are
/// canonicalized, since a directory has many names: through a link, or on Windows as `c:/a`, `C:/A`
/// and `\\?\C:\a`.
fn below<'a>(real_root: &Path, path: &'a str) -> Option<&'a str> {
    let is_root = |it: &&Path| it.has_root() && it.canonicalize().is_ok_and(|it| it == real_root);
    let root = Path::new(path).ancestors().skip(1).find(is_root)?;
    Some(path[root.as_os_str().len()..].trim_start_matches('/'))
}

/// The relative path from one absolute path to another.
fn relative_path(from: &Path, to: &Path) -> PathBuf {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared)).collect()
}
