//! `urn check --unique`

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use urn_peg::Spec;
use urn_peg::for_command::visible;
use urn_peg::namespace::Rules;

use super::key_set::KeySet;
use crate::input::{Input, Source};
use crate::read::Unwritable;
use crate::write::{Level, Output, Status};

pub struct Unique {
    spec: Spec,
    rules: Option<Rules>,
    /// Beside each key, where it first stood: the index of its source, its line and its column.
    seen: KeySet<3>,
    sources: Vec<Visit>,
    /// The index of the latest visit to each real path. A file may be reached twice, as by
    /// `-f d -f d/a`, and does not repeat itself.
    latest: HashMap<Option<PathBuf>, usize>,
    pub repeats: u64,
}

/// A source that gave a URN.
struct Visit {
    /// `None` for the arguments.
    name: Option<PathBuf>,
    /// The line and column up to which it has been seen, on this visit or an earlier one.
    reached: (u64, usize),
}

impl Unique {
    pub fn new(spec: Spec, rules: Option<Rules>) -> Self {
        let (seen, sources, latest) = (KeySet::new(), Vec::new(), HashMap::new());
        Self { spec, rules, seen, sources, latest, repeats: 0 }
    }

    pub fn see(&mut self, output: &mut Output, input: &Input, urn: &str) -> Result<(), Unwritable> {
        let index = self.visit_to(input.source);
        let (line, column) = (input.entry.line, input.entry.column);
        if (line, column) <= self.sources[index].reached {
            return Ok(());
        }
        self.sources[index].reached = (line, column);

        let key = super::key(self.spec, self.rules.as_ref(), urn).expect("it was judged valid");
        let place = [index as u64, line, column as u64];
        let hash = self.seen.hash(key.as_bytes());
        let first = self.seen.insert(hash, key.as_bytes(), place).map_err(Unwritable)?;
        let Some([source, line, column]) = first else { return Ok(()) };

        self.repeats += 1;
        output.raise(Status::Invalid);
        let source =
            self.sources[source as usize].name.as_deref().map_or(Source::Arguments, Source::File);
        let message =
            format!("{} repeats the URN at {source}:{line}:{column}", visible::quote(urn));
        output.report(input.place(0), Level::Error, message)
    }

    /// The index of the visit that is under way, which starts here if the source has changed.
    fn visit_to(&mut self, source: &Source) -> usize {
        let name = if let Source::File(name) = *source { Some(name) } else { None };
        let is_current =
            |last: &Visit| last.name.as_deref().map(Path::as_os_str) == name.map(Path::as_os_str);
        if !self.sources.last().is_some_and(is_current) {
            let real = name.map(|name| name.canonicalize().unwrap_or(name.into()));
            let earlier = self.latest.insert(real, self.sources.len());
            let reached = earlier.map_or((0, 0), |index| self.sources[index].reached);
            self.sources.push(Visit { name: name.map(PathBuf::from), reached });
        }
        self.sources.len() - 1
    }
}
