//! The readers, which get URNs out of lists, tables and text. A reader splits a source into pieces,
//! and then either takes each piece whole as one URN, or searches it.
//!
//! Each reader passes entries, with their places, to a sink, and uses bounded memory. The size of
//! the reads never changes the result, except that [`Reader::LiveText`] may see a NUL too late to
//! leave a source out.
//!
//! Read the modules in the order of these groups: none imports from a later one.

// What a reader gives.
mod entry;
mod place;
pub mod row_kind;
mod separators;
mod sink;
mod skip;

// What the readers are made of.
mod encoding;
mod search;
mod utf16;
mod values;
mod window;

// The readers. If a table cannot be split, a search reads the rest of it as text.
mod lines;
mod table;
mod text;

#[cfg(test)]
mod tests;

use std::io::Read;

pub use entry::{Entry, LONGEST_URN};
pub use row_kind::RowCounts;
pub use sink::{HAS_NUL, Sink, Stop, Topic};
pub use skip::Skip;
pub use table::TableOptions;
use window::Window;

#[derive(Clone, Copy)]
pub enum Reader<'a> {
    /// Split into lines of at most this many bytes, each taken whole.
    Lines { longest: usize },
    /// Split into cells, each taken whole.
    Table(TableOptions<'a>),
    /// Not split, and searched.
    Text,
    /// The same for a pipe or a terminal, whose results should not wait for later input.
    LiveText,
    /// Split into cells, each searched.
    Cells(TableOptions<'a>),
}

impl Reader<'_> {
    /// `buffer` is scratch space. The caller reuses it for each source, to avoid allocating.
    pub fn read(
        &self,
        source: &mut dyn Read,
        buffer: &mut Vec<u8>,
        sink: &mut impl Sink,
    ) -> Result<(), Stop> {
        let mut window = Window::open(source, buffer)?;
        let outcome = match self {
            Self::Lines { longest } => lines::read(&mut window, *longest, sink),
            Self::Table(options) => table::take_cells(&mut window, options, sink),
            Self::Text => text::read(&mut window, sink),
            Self::LiveText => text::read_live(&mut window, sink),
            Self::Cells(options) => table::search_cells(&mut window, options, sink),
        };
        // A search meets files of any kind, and a few NULs can make a binary one look like UTF-16.
        // With no BOM and no URN in it, such a file is worth no remark on its encoding.
        if let Some(utf16) = window.unconfirmed_utf16().filter(|_| self.searches()) {
            let is_binary = utf16.is_garbled && window.has_ended();
            return if is_binary { Err(Stop::NotText(HAS_NUL)) } else { outcome };
        }
        if !matches!(outcome, Err(Stop::NotText(_))) {
            window.remark_on_encoding(sink)?;
        }
        outcome
    }

    pub fn searches(&self) -> bool {
        matches!(self, Self::Text | Self::LiveText | Self::Cells(_))
    }
}

/// The text that a reader sees in these bytes: UTF-16 becomes UTF-8, and a BOM is dropped.
pub fn decoded(mut bytes: &[u8]) -> Result<Vec<u8>, Stop> {
    let mut buffer = Vec::new();
    let mut window = Window::open(&mut bytes, &mut buffer)?;
    while !window.has_ended() {
        window.read_once()?;
    }
    // The window adds a line feed at the end.
    Ok(window.bytes()[..window.bytes().len() - 1].into())
}
