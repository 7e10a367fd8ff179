//! Three readers of what people save: lines, a table, any text. Each gives entries with their
//! place, in bounded memory, and the size of the reads never changes what it gives.

mod entry;
mod lines;
mod looks;
mod place;
mod table;
mod text;
mod window;

use std::io::{self, Read};

pub use entry::Entry;
pub use table::TableOptions;
use window::Window;

/// The most bytes that one URN may have, and so one line of a list.
const LONGEST_URN: usize = 1 << 20;

pub enum Reader<'a> {
    Lines,
    Table(TableOptions<'a>),
    Text,
}

impl Reader<'_> {
    pub fn read(&self, source: &mut dyn Read, sink: &mut impl Sink) -> Result<(), Stop> {
        let mut window = Window::open(source)?;
        let outcome = match self {
            Self::Lines => lines::read(&mut window, sink),
            Self::Table(options) => table::read(&mut window, options, sink),
            Self::Text => text::read(&mut window, sink),
        };
        if window.is_cut_short() && !matches!(outcome, Err(Stop::NotText(_))) {
            let cause =
                "it is truncated UTF-16, which ends within a character; save or copy it again";
            sink.remark(Remark::Fault(cause.into()))?;
        }
        outcome
    }
}

/// Takes what a reader gives.
pub trait Sink {
    fn entry(&mut self, entry: Entry) -> Result<(), Unwritable>;
    fn remark(&mut self, remark: Remark) -> Result<(), Unwritable>;
    /// The reader is about to read, and may have to wait.
    fn pause(&mut self) -> Result<(), Unwritable>;
}

/// What there is to say of a source as a whole.
#[derive(Debug, PartialEq)]
pub enum Remark {
    Note(String),
    Hint(String),
    /// Some of its input is invalid, and the rest was still read.
    Fault(String),
}

/// The results cannot be written, which ends the command.
#[derive(Debug)]
pub struct Unwritable(pub io::Error);

/// Why a source was not read to its end.
#[derive(Debug)]
pub enum Stop {
    Unreadable(anyhow::Error),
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
