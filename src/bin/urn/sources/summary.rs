//! Notes and hints that many files would earn, each said once: a repository may have thousands.

use std::collections::BTreeMap;

use crate::input::Source;
use crate::read::{Topic, Unwritable};
use crate::visible;
use crate::write::{Level, Output};

#[derive(Default)]
pub struct Summary {
    remarks: BTreeMap<Topic, Remark>,
    first_skipped: Option<String>,
    skipped: u64,
}

/// The first remark on a topic, which stands for all.
struct Remark {
    file: String,
    message: String,
    files: u64,
}

impl Summary {
    pub fn add(&mut self, topic: Topic, source: Source, message: String) {
        let first = || Remark { file: source.to_string(), message, files: 0 };
        self.remarks.entry(topic).or_insert_with(first).files += 1;
    }

    /// Counts a file that is not text.
    pub fn skip(&mut self, name: &str) {
        self.first_skipped.get_or_insert_with(|| visible::escape(name));
        self.skipped += 1;
    }

    pub fn report(self, output: &mut Output) -> Result<(), Unwritable> {
        for (topic, Remark { file, message, files }) in self.remarks {
            let others = match files - 1 {
                0 => String::new(),
                1 => " (and the like for 1 more file)".into(),
                more => format!(" (and the like for {more} more files)"),
            };
            output.report(file, level(topic), message + &others)?;
        }
        let note = match (self.first_skipped, self.skipped) {
            (None, _) => return Ok(()),
            (Some(only), 1) => format!("skipped {only}, which is not UTF-8 or UTF-16 text"),
            (Some(first), count) => {
                format!("skipped {count} files that are not text, such as {first}")
            }
        };
        output.report("urn", Level::Note, note)
    }
}

pub fn level(topic: Topic) -> Level {
    use Topic::*;
    match topic {
        Fault => Level::Error,
        Encoding | Layout | ReadAsText => Level::Note,
        NoUrn | LooksLikeRows | LooksLikeDocument | SeveralUrns => Level::Hint,
    }
}
