//! Readers of what people save. A source is split, and each piece is taken whole or searched.
//!
//! Each reader gives entries with their place, in bounded memory, and the size of the reads never
//! changes what it gives.

mod encoding;
mod entry;
mod lines;
mod looks;
mod place;
mod search;
mod table;
mod text;
mod window;

/// The library's one reading of escapes, from which the columns within a URN are counted.
#[allow(dead_code)]
#[path = "../../../find/escapes.rs"]
mod escapes;

use std::io::{self, Read};

pub use entry::Entry;
use place::Place;
pub use table::TableOptions;
use window::Window;

/// The most bytes that one URN may have, and so one line of a list.
const LONGEST_URN: usize = 1 << 20;

#[derive(Clone, Copy)]
pub enum Reader<'a> {
    /// Split into lines, each taken whole.
    Lines,
    /// Split into cells, each taken whole.
    Table(TableOptions<'a>),
    /// Not split, and searched.
    Text,
    /// Split into cells, each searched.
    Cells(TableOptions<'a>),
}

impl Reader<'_> {
    pub fn read(&self, source: &mut dyn Read, sink: &mut impl Sink) -> Result<(), Stop> {
        let mut window = Window::open(source)?;
        let outcome = match self {
            Self::Lines => lines::read(&mut window, sink),
            Self::Table(options) => table::take_cells(&mut window, options, sink),
            Self::Text => text::read(&mut window, Place::START, sink),
            Self::Cells(options) => table::search_cells(&mut window, options, sink),
        };
        if !matches!(outcome, Err(Stop::NotText(_))) {
            window.remark_on_encoding(sink)?;
        }
        outcome
    }
}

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
