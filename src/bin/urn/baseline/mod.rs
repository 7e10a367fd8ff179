//! The faults that a project has accepted, from `--baseline`.

pub mod line;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::input::Source;
use crate::open::{self, Opened};
use crate::read::{Entry, LONGEST_URN, Reader, Sink, Stop, Topic, Unwritable};
use crate::visible;
use crate::write::{Level, Output};

/// Room for the longest text that a search gives, with every byte of it escaped.
const LONGEST_LINE: usize = r"\xHH".len() * LONGEST_URN;

pub struct Baseline {
    path: PathBuf,
    /// Kept open, so that it is recognized under any name and never searched.
    pub file: Opened,
    texts: HashMap<Vec<u8>, Listed>,
}

struct Listed {
    line: u64,
    was_matched: bool,
}

impl Baseline {
    pub fn read(path: &Path) -> Result<Self> {
        Self::read_whole(path).with_context(|| format!("the baseline {}", path.display()))
    }

    fn read_whole(path: &Path) -> Result<Self> {
        let (mut file, mut lines) = (open::file(path)?, Lines::default());
        let reader = Reader::Lines { longest: LONGEST_LINE };
        match reader.read(&mut file, &mut Vec::new(), &mut lines) {
            Ok(()) => {}
            Err(Stop::Unreadable(error)) => return Err(error),
            Err(Stop::NotText(cause)) => bail!(cause),
            Err(Stop::Unsplittable { cause, .. }) => bail!(cause),
            Err(Stop::Unwritable(Unwritable(error))) => bail!(error),
        }
        if let Some(fault) = lines.fault {
            bail!(fault);
        }
        Ok(Self { path: path.into(), file, texts: lines.texts })
    }

    /// Whether the text is listed. If it is, its line has now matched.
    pub fn accepts(&mut self, text: &[u8]) -> bool {
        self.texts.get_mut(text).map(|listed| listed.was_matched = true).is_some()
    }

    /// Gives one hint for all the lines that have matched nothing.
    pub fn report_unmatched(&self, output: &mut Output) -> Result<(), Unwritable> {
        let unmatched = || self.texts.iter().filter(|(_, listed)| !listed.was_matched);
        let Some((text, first)) = unmatched().min_by_key(|(_, listed)| listed.line) else {
            return Ok(());
        };
        let text = visible::quote(&line::encode(text));
        let hint = match unmatched().count() {
            1 => format!(
                "1 line of the baseline matched nothing: {text}; if it is fixed, remove the line"
            ),
            count => format!(
                "{count} lines of the baseline matched nothing, and the first is {text}; \
                 if they are fixed, make the file again with --failing"
            ),
        };
        output.report(format!("{}:{}:1", Source::File(&self.path), first.line), Level::Hint, hint)
    }
}

/// What the reader of lines gives.
#[derive(Default)]
struct Lines {
    texts: HashMap<Vec<u8>, Listed>,
    fault: Option<String>,
}

impl Sink for Lines {
    fn entry(&mut self, entry: Entry) -> Result<(), Unwritable> {
        let listed = Listed { line: entry.line, was_matched: false };
        self.texts.entry(line::decode(entry.bytes())).or_insert(listed);
        Ok(())
    }

    /// The reader's hints are for lists of valid URNs, so only a fault counts here.
    fn remark(&mut self, topic: Topic, message: String) -> Result<(), Unwritable> {
        if topic == Topic::Fault {
            self.fault = Some(message);
        }
        Ok(())
    }

    fn pause(&mut self) -> Result<(), Unwritable> {
        Ok(())
    }
}
