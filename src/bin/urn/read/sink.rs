//! What a reader gives its caller: entries, skips, remarks, and perhaps a reason to stop.

use anyhow::anyhow;

use super::entry::Entry;
use super::row_kind::RowCounts;
use super::skip::Skip;
use crate::fatal::FatalError;

/// Takes what a reader gives.
pub trait Sink {
    fn entry(&mut self, entry: Entry) -> Result<(), FatalError>;
    /// Only a search gives these.
    fn skip(&mut self, skip: Skip) -> Result<(), FatalError>;
    /// A note, a hint or a fault that concerns the whole source.
    fn remark(&mut self, topic: Topic, message: String) -> Result<(), FatalError>;
    /// A table's cells have all been taken. `layout` has the note's clauses on what was guessed.
    fn end_of_table(&mut self, layout: Vec<String>, rows: RowCounts) -> Result<(), FatalError>;
    /// The reader is about to read, and may have to wait.
    fn before_read(&mut self) -> Result<(), FatalError>;
}

/// What a remark is about. For a directory, only the first remark on each topic is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    /// Some of the input is invalid, and the rest was still read.
    Fault,

    // Notes, which tell what was guessed.
    Encoding,
    Layout,
    ReadAsText,

    // Hints, which say what may have gone wrong, or name an option that may suit better.
    NoUrn,
    LooksLikeRows,
    LooksLikeDocument,
    SeveralUrns,
    ErrorValue,
    Header,
}

/// Why a search takes a source for binary. A log may have a stray NUL, so this names it.
pub const HAS_NUL: &str = "it has a NUL byte near its start, as a binary file does";

/// Why a source was not read to its end.
#[derive(Debug)]
pub enum Stop {
    Unreadable(anyhow::Error),
    /// A table cannot be split into cells with certainty.
    Unsplittable {
        cause: String,
        advice: &'static str,
    },
    NotText(&'static str),
    Fatal(FatalError),
}

impl From<anyhow::Error> for Stop {
    fn from(error: anyhow::Error) -> Self {
        Self::Unreadable(error)
    }
}

impl From<FatalError> for Stop {
    fn from(error: FatalError) -> Self {
        Self::Fatal(error)
    }
}

impl From<Stop> for anyhow::Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Unreadable(error) => error,
            Stop::Unsplittable { cause, advice } => anyhow!("{cause}; {advice}"),
            Stop::NotText(cause) => anyhow!(cause),
            Stop::Fatal(error) => anyhow!("{error}"),
        }
    }
}
