//! The lines that matched nothing in a run: which of them an update may remove, and the hint.
//!
//! The file may be someone's list of names that was given by mistake. Such a list has the format of
//! a baseline, so only its content and the run can tell the two apart.

use std::collections::HashSet;

use urn_peg::Spec;
use urn_peg::for_command::visible;

use super::{Baseline, Listed, line};
use crate::input::Source;
use crate::read::WriteError;
use crate::write::{Level, Output, Status};

/// The texts that matched nothing.
#[derive(Default)]
pub struct Unmatched {
    pub(super) removable: HashSet<Vec<u8>>,
    /// These may belong to a list of names, so only a person may remove them.
    pub(super) kept: HashSet<Vec<u8>>,
}

impl Baseline {
    /// Call this after a run that should have matched every line.
    pub fn unmatched(&self, spec: Spec, is_strict: bool) -> Unmatched {
        // Usually every line has matched, and the lines then need not be searched for names.
        if self.unmatched_texts().next().is_none() {
            return Unmatched::default();
        }
        // Only `--strict` writes a valid URN to a baseline.
        let may_remove_names = is_strict && self.has_accepted_fault;
        // A real list has a few typos, as in `docs/examples/list.txt`, and must not lose those.
        let is_list = self.has_mostly_names(spec);
        let is_name =
            |text: &[u8]| is_list || str::from_utf8(text).is_ok_and(|it| spec.is_valid(it));
        let may_remove = |text: &Vec<u8>| may_remove_names || !is_name(text);
        let (removable, kept) =
            self.unmatched_texts().map(|(text, _)| text.clone()).partition(may_remove);
        Unmatched { removable, kept }
    }

    /// Gives one hint for all the lines that matched nothing.
    pub fn hint_at(&self, unmatched: &Unmatched, output: &mut Output) -> Result<(), WriteError> {
        let Some((text, first)) = self.unmatched_texts().min_by_key(|(_, it)| it.line) else {
            return Ok(());
        };
        // An update accepts every new fault too, so it is advised only if there is none.
        let how = match (unmatched.removable.is_empty(), unmatched.kept.is_empty()) {
            _ if output.status() != Status::Valid => "by hand",
            (true, _) => "by hand",
            (false, true) => "with --update-baseline",
            (false, false) => "with --update-baseline, and by hand if they are valid URNs",
        };
        let text = visible::quote(&line::encode(text));
        let hint = match self.unmatched_texts().count() {
            1 => format!(
                "1 line of the baseline matched nothing: {text}; \
                 if it is fixed, remove the line {how}"
            ),
            count => format!(
                "{count} lines of the baseline matched nothing, and the first is {text}; \
                 if they are fixed, remove them {how}"
            ),
        };
        output.report(format!("{}:{}:1", Source::File(&self.path), first.line), Level::Hint, hint)
    }

    fn unmatched_texts(&self) -> impl Iterator<Item = (&Vec<u8>, &Listed)> {
        self.texts.iter().filter(|(_, listed)| !listed.was_matched)
    }

    /// Whether most lines start with a valid URN, as `urn:ex:a` and the row `urn:ex:a,A title` do.
    fn has_mostly_names(&self, spec: Spec) -> bool {
        let starts_with_name = |text: &&Vec<u8>| {
            // In quotes, the search takes a fault such as `urn:ex:(a,My Table)` whole.
            let quoted = format!("\"{}\"", String::from_utf8_lossy(text));
            urn_peg::find(&quoted).next().is_some_and(|found| spec.is_valid(found.text()))
        };
        2 * self.texts.keys().filter(starts_with_name).count() > self.texts.len()
    }
}
