//! `urn check --unique`

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use urn_peg::Spec;
use urn_peg::namespace::Rules;

use super::key_set::KeySet;
use crate::input::{Input, Source};
use crate::read::Unwritable;
use crate::visible;
use crate::write::{Level, Output, Status};

pub struct Unique {
    spec: Spec,
    rules: Option<Rules>,
    /// Beside each key, where it first stood: the index of its source, its line and its column.
    seen: KeySet<3>,
    /// The name of each file that gave a URN, or `None` for the arguments.
    sources: Vec<Option<PathBuf>>,
    /// The line and column up to which the last of them has been seen. A file may be reached twice,
    /// as by `-f d -f d/a`, and does not repeat itself.
    reached: (u64, usize),
    /// The same for the earlier ones, by their real paths.
    reached_earlier: HashMap<Option<PathBuf>, (u64, usize)>,
    pub repeats: u64,
}

impl Unique {
    pub fn new(spec: Spec, rules: Option<Rules>) -> Self {
        Self {
            spec,
            rules,
            seen: KeySet::new(),
            sources: Vec::new(),
            reached: (0, 0),
            reached_earlier: HashMap::new(),
            repeats: 0,
        }
    }

    pub fn see(&mut self, output: &mut Output, input: &Input, urn: &str) -> Result<(), Unwritable> {
        self.turn_to(input.source);
        let (line, column) = (input.entry.line, input.entry.column);
        if (line, column) <= self.reached {
            return Ok(());
        }
        self.reached = (line, column);

        let key = super::key(self.spec, self.rules.as_ref(), urn).expect("it was judged valid");
        let place = [self.sources.len() as u64 - 1, line, column as u64];
        let hash = self.seen.hash(key.as_bytes());
        let first = self.seen.insert(hash, key.as_bytes(), place).map_err(Unwritable)?;
        let Some([source, line, column]) = first else { return Ok(()) };

        self.repeats += 1;
        output.raise(Status::Invalid);
        let source =
            self.sources[source as usize].as_deref().map_or(Source::Arguments, Source::File);
        let message =
            format!("{} repeats the URN at {source}:{line}:{column}", visible::quote(urn));
        output.report(input.place(0), Level::Error, message)
    }

    fn turn_to(&mut self, source: &Source) {
        let name = if let Source::File(name) = *source { Some(name) } else { None };
        let real = |name: Option<&Path>| name.map(|it| it.canonicalize().unwrap_or(it.into()));
        match self.sources.last().map(Option::as_deref) {
            Some(last) if last.map(Path::as_os_str) == name.map(Path::as_os_str) => return,
            Some(last) => drop(self.reached_earlier.insert(real(last), self.reached)),
            None => {}
        }
        self.sources.push(name.map(PathBuf::from));
        self.reached = self.reached_earlier.get(&real(name)).copied().unwrap_or_default();
    }
}
