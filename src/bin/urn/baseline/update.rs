//! `--update-baseline`

use std::collections::{BTreeSet, HashSet};
use std::{fs, iter};

use anyhow::{Context, Result, bail};
use urn_peg::for_command::{starts_urn, visible};

use super::{Baseline, Lines, Unmatched, cause, each_text, line, name, replace};
use crate::input::Source;
use crate::read::{self, Reader, WriteError};
use crate::write::{Level, Output, Status, count};

impl Baseline {
    /// Fails, before the search, if the file is not a baseline or cannot be replaced.
    pub(super) fn check_update(&self) -> Result<()> {
        let foreign = self.texts.iter().filter(|(text, _)| !starts_urn(text));
        if let Some((text, listed)) = foreign.min_by_key(|(_, listed)| listed.line) {
            bail!(
                "it does not look like a baseline, since line {} does not start with \"urn:\": {}; \
                 check the path, or start that line with '#' if it is a comment",
                listed.line,
                visible::quote(&line::encode(text))
            );
        }
        // A binary file that starts with `#` can read as one comment, but a search would skip it.
        if self.texts.is_empty() && self.file.is_some() {
            let mut ignored = Lines { visit: |_, _| (), fault: None };
            let mut file = fs::File::open(&self.path)?;
            Reader::Text.read(&mut file, &mut Vec::new(), &mut ignored).map_err(cause)?;
        }
        replace::check(&self.path)
    }

    /// Appends the `new` lines, and removes the `unmatched` ones that are safe to remove. A run
    /// that could not read all its input may have missed some texts, and so changes nothing.
    pub fn update(
        self,
        new: &BTreeSet<String>,
        unmatched: &Unmatched,
        output: &mut Output,
    ) -> Result<(), WriteError> {
        // Results that cannot be written fail the run too.
        output.flush()?;
        let path = self.path.clone();
        let note = if output.status() == Status::Failed {
            "the baseline was not updated, because of the errors above".into()
        } else {
            match self.rewrite(new, unmatched).with_context(|| name(&path) + " was not updated") {
                Ok(note) => note,
                Err(error) => return output.failure(&error),
            }
        };
        output.report(Source::File(&path), Level::Note, note)
    }

    /// Returns a note of what changed.
    fn rewrite(mut self, new: &BTreeSet<String>, unmatched: &Unmatched) -> Result<String> {
        // This closes the file, since Windows may refuse to replace one that is open.
        let exists = self.file.take().is_some();
        let saved = if exists { fs::read(&self.path)? } else { Vec::new() };
        let (mut removed, mut kept) = (HashSet::new(), 0);
        each_text(&mut &saved[..], |line, text| {
            if unmatched.removable.contains(&text) {
                removed.insert(line);
            }
            kept += u64::from(unmatched.kept.contains(&text));
        })?;
        if !exists || !new.is_empty() || !removed.is_empty() {
            let old = read::decoded(&saved).map_err(cause)?;
            replace::file(&self.path, &edited(&old, &removed, new))?;
        }
        let added = count(new.len() as u64, "line", "lines");
        let mut note = format!("added {added} to the baseline, and removed {}", removed.len());
        if kept > 0 {
            note += &format!(
                "; kept {} that matched nothing, since the file may be a list of valid URNs; \
                 if it is the baseline, remove such lines by hand",
                count(kept, "line", "lines")
            );
        }
        Ok(note)
    }
}

/// Every line of the result ends as the first line of `old` does.
fn edited(old: &[u8], removed: &HashSet<u64>, new: &BTreeSet<String>) -> Vec<u8> {
    let line_end = lines(old).map(|(_, end)| end).find(|end| !end.is_empty()).unwrap_or(b"\n");
    let kept = lines(old).zip(1..).filter(|(_, number)| !removed.contains(number));
    let all = kept.map(|((line, _), _)| line).chain(new.iter().map(String::as_bytes));
    all.flat_map(|line| [line, line_end]).collect::<Vec<_>>().concat()
}

/// Each line and its end, which is LF, CRLF or CR, as for the reader of lines.
fn lines(mut text: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    iter::from_fn(move || {
        let line = text.split_off(..memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len()))?;
        let end =
            text.split_off(..if text.starts_with(b"\r\n") { 2 } else { text.len().min(1) })?;
        (!line.is_empty() || !end.is_empty()).then_some((line, end))
    })
}
