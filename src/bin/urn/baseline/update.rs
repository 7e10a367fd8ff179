//! `--update-baseline`

use std::collections::{BTreeSet, HashSet};
use std::{fs, iter};

use anyhow::{Context, Result};

use super::{Baseline, cause, each_text, name, replace};
use crate::input::Source;
use crate::read::{self, Unwritable};
use crate::write::{Level, Output, Status, count};

impl Baseline {
    /// Appends the `new` lines, and removes those that matched nothing if `prunes`. A run that has
    /// failed may have missed some texts, and so changes nothing.
    pub fn update(
        self,
        new: &BTreeSet<String>,
        prunes: bool,
        output: &mut Output,
    ) -> Result<(), Unwritable> {
        // Results that cannot be written fail the run too.
        output.flush()?;
        let path = self.path.clone();
        let note = if output.status() == Status::Failed {
            "the baseline was not updated, because of the errors above".into()
        } else {
            match self.rewrite(new, prunes).with_context(|| name(&path) + " was not updated") {
                Ok(removed) => {
                    let added = count(new.len() as u64, "line", "lines");
                    format!("added {added} to the baseline, and removed {removed}")
                }
                Err(error) => return output.failure(&error),
            }
        };
        output.report(Source::File(&path), Level::Note, note)
    }

    /// Gives the number of lines that it removed.
    fn rewrite(mut self, new: &BTreeSet<String>, prunes: bool) -> Result<usize> {
        // This closes the file, since Windows may refuse to replace one that is open.
        let exists = self.file.take().is_some();
        let saved = if exists { fs::read(&self.path)? } else { Vec::new() };
        let mut removed = HashSet::new();
        each_text(&mut &saved[..], |line, text| {
            if prunes && self.texts.get(&text).is_some_and(|listed| !listed.was_matched) {
                removed.insert(line);
            }
        })?;
        if !exists || !new.is_empty() || !removed.is_empty() {
            let old = read::decoded(&saved).map_err(cause)?;
            replace::file(&self.path, &edited(&old, &removed, new))?;
        }
        Ok(removed.len())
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
