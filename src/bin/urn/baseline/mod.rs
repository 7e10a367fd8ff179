//! The faults that a project has accepted, from `--baseline`.

pub mod line;
mod replace;
mod unmatched;
mod update;

use std::collections::HashMap;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};

use crate::open::{self, OpenError, Opened};
use crate::read::{Entry, LONGEST_URN, Reader, Sink, Stop, Topic, WriteError};
pub use unmatched::Unmatched;

/// Room for the longest text that a search gives, with every byte of it escaped.
const LONGEST_LINE: usize = r"\xHH".len() * LONGEST_URN;

pub struct Baseline {
    path: PathBuf,
    /// The file stays open, so that the search can recognize it under any name and skip it. It is
    /// `None` if `--update-baseline` has yet to create it.
    file: Option<Opened>,
    texts: HashMap<Vec<u8>, Listed>,
    /// Some line has accepted a text that would have failed the run.
    pub has_accepted_fault: bool,
}

struct Listed {
    line: u64,
    was_matched: bool,
}

impl Baseline {
    /// A baseline that `is_updated` after the run need not exist yet, but must be safe to replace.
    pub fn read(path: &Path, is_updated: bool) -> Result<Self> {
        let baseline = Self::read_whole(path, is_updated).with_context(|| name(path))?;
        if is_updated {
            baseline.check_update().with_context(|| name(path) + " was not updated")?;
        }
        Ok(baseline)
    }

    fn read_whole(path: &Path, is_updated: bool) -> Result<Self> {
        let mut baseline = Self {
            path: path.into(),
            file: None,
            texts: HashMap::new(),
            has_accepted_fault: false,
        };
        let file = match open::file(path) {
            Err(OpenError::Failed(error)) if is_updated && error.kind() == ErrorKind::NotFound => {
                return Ok(baseline);
            }
            Ok(Opened::Stream(_)) if is_updated => {
                bail!("it is not a regular file, so --update-baseline cannot replace it")
            }
            opened => baseline.file.insert(opened?),
        };
        each_text(file, |line, text| {
            baseline.texts.entry(text).or_insert(Listed { line, was_matched: false });
        })?;
        Ok(baseline)
    }

    pub fn is(&self, file: &Opened) -> bool {
        self.file.as_ref().is_some_and(|own| own.is_same_file(file))
    }

    /// Whether the entry is listed. If it is, its line has now matched.
    pub fn accepts(&mut self, entry: &Entry) -> bool {
        let mut matches =
            |text: &[u8]| self.texts.get_mut(text).map(|it| it.was_matched = true).is_some();
        // A release that did not decode an escape, such as `\U000000e9`, listed it as it is spelt.
        matches(entry.bytes()) || entry.escaped().is_some_and(|spelt| matches(spelt.as_bytes()))
    }
}

fn name(path: &Path) -> String {
    format!("the baseline {}", path.display())
}

/// Calls `visit` with the number and the text of each line that lists one.
fn each_text(source: &mut dyn Read, visit: impl FnMut(u64, Vec<u8>)) -> Result<()> {
    let mut lines = Lines { visit, fault: None };
    let reader = Reader::Lines { longest: LONGEST_LINE };
    reader.read(source, &mut Vec::new(), &mut lines).map_err(cause)?;
    if let Some(fault) = lines.fault {
        bail!(fault);
    }
    Ok(())
}

fn cause(stop: Stop) -> anyhow::Error {
    match stop {
        Stop::Unreadable(error) => error,
        Stop::NotText(cause) => anyhow!(cause),
        Stop::Unsplittable { cause, .. } => anyhow!(cause),
        Stop::WriteError(WriteError(error)) => anyhow!(error),
    }
}

/// Passes each line of a baseline to `visit`.
struct Lines<F> {
    visit: F,
    fault: Option<String>,
}

impl<F: FnMut(u64, Vec<u8>)> Sink for Lines<F> {
    fn entry(&mut self, entry: Entry) -> Result<(), WriteError> {
        (self.visit)(entry.line, line::decode(entry.bytes()));
        Ok(())
    }

    /// The reader's hints are meant for lists of valid URNs, so only a fault is kept.
    fn remark(&mut self, topic: Topic, message: String) -> Result<(), WriteError> {
        if topic == Topic::Fault {
            self.fault = Some(message);
        }
        Ok(())
    }

    fn before_read(&mut self) -> Result<(), WriteError> {
        Ok(())
    }
}
