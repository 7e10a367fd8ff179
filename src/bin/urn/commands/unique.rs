//! `urn check --unique`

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
    sources: Vec<Option<String>>,
    pub repeats: u64,
}

impl Unique {
    pub fn new(spec: Spec, rules: Option<Rules>) -> Self {
        Self { spec, rules, seen: KeySet::new(), sources: Vec::new(), repeats: 0 }
    }

    pub fn see(&mut self, output: &mut Output, input: &Input, urn: &str) -> Result<(), Unwritable> {
        let key = super::key(self.spec, self.rules.as_ref(), urn).expect("it was judged valid");
        let name = if let Source::File(name) = *input.source { Some(name) } else { None };
        if self.sources.last().is_none_or(|last| last.as_deref() != name) {
            self.sources.push(name.map(String::from));
        }
        let place = [self.sources.len() as u64 - 1, input.entry.line, input.entry.column as u64];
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
}
