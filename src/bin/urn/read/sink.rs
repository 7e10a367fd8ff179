//! What a reader gives its caller: entries, remarks, and perhaps a reason to stop.

use std::io;

use super::entry::Entry;

/// Takes what a reader gives.
pub trait Sink {
    fn entry(&mut self, entry: Entry) -> Result<(), Unwritable>;
    /// Something to say of the source as a whole.
    fn remark(&mut self, topic: Topic, message: String) -> Result<(), Unwritable>;
    /// The reader is about to read, and may have to wait.
    fn pause(&mut self) -> Result<(), Unwritable>;
}

/// What a remark is about. In a directory, those on one topic are summed up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    /// Some of the input is invalid, and the rest was still read.
    Fault,

    // Notes, which tell what was guessed.
    Encoding,
    Layout,
    ReadAsText,

    // Hints, which name an option that may suit better.
    NoUrn,
    LooksLikeRows,
    LooksLikeDocument,
    SeveralUrns,
}

/// The results cannot be written, which ends the command.
#[derive(Debug)]
pub struct Unwritable(pub io::Error);

/// Why a source was not read to its end.
#[derive(Debug)]
pub enum Stop {
    Unreadable(anyhow::Error),
    /// A table cannot be split into cells for sure.
    Unsplittable {
        cause: String,
        advice: &'static str,
    },
    NotText(&'static str),
    Unwritable(Unwritable),
}

impl From<anyhow::Error> for Stop {
    fn from(error: anyhow::Error) -> Self {
        Self::Unreadable(error)
    }
}

impl From<Unwritable> for Stop {
    fn from(error: Unwritable) -> Self {
        Self::Unwritable(error)
    }
}
