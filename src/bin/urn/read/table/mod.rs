//! Reads the URNs in a table, row by row.

mod columns;
mod delimiter;
mod rows;
mod sample;
mod selection;

use anyhow::anyhow;

use super::entry::Entry;
use super::place::Place;
use super::window::Window;
use super::{Remark, Sink, Stop};
use rows::{Row, Split, Splitter};
use sample::{SAMPLE_BYTES, Sample};
use selection::Selection;

/// Tab comes first, and so wins a tie.
pub const DELIMITERS: [u8; 4] = *b"\t,;|";

const LONGEST_ROW: usize = 8 << 20;

#[derive(Clone, Copy, Default)]
pub struct TableOptions<'a> {
    /// Names or numbers. With none, the columns that hold URNs are read.
    pub columns: &'a [String],
    pub delimiter: Option<u8>,
    pub is_tsv: bool,
}

pub fn read(window: &mut Window, options: &TableOptions, sink: &mut impl Sink) -> Result<(), Stop> {
    window.fill_past(SAMPLE_BYTES, sink)?;
    let stated = delimiter::stated(window.bytes());
    let sep_line = stated.map_or(0, |(_, length)| length);
    let start = &window.bytes()[sep_line..window.bytes().len().min(SAMPLE_BYTES)];
    let delimiter = match options.delimiter.or(stated.map(|(delimiter, _)| delimiter)) {
        None => delimiter::guess(start, options.is_tsv)?,
        known => known,
    };
    let mut selection = Selection::new(&Sample::of(start, delimiter), options)?;
    window.consume(sep_line);

    let (mut splitter, mut row, mut place) =
        (Splitter::new(delimiter), Row::default(), Place::START);
    while let Some(length) = next_row(window, &mut splitter, &mut row, place, sink)? {
        let (bytes, mut placed) = (&window.bytes()[..length], 0);
        if selection.is_data(&row, place.line) {
            if options.delimiter.is_none() {
                delimiter::check(&row, place.line, delimiter, selection.header(), options.is_tsv)?;
            }
            for (column, cell) in row.cells.iter().enumerate() {
                if selection.takes(column, row.text(column)) {
                    place.advance(&bytes[placed..cell.offset]);
                    placed = cell.offset;
                    sink.entry(Entry::new(row.text(column), place.line, place.column))?;
                }
            }
        }
        place.advance(&bytes[placed..]);
        window.consume(length);
    }
    if let Some(note) = selection.conclusion()? {
        sink.remark(Remark::Note(note))?;
    }
    Ok(())
}

/// Fills `row` from the start of the window, which is at `place`, and tells its length in bytes.
fn next_row(
    window: &mut Window,
    splitter: &mut Splitter,
    row: &mut Row,
    mut place: Place,
    sink: &mut impl Sink,
) -> Result<Option<usize>, Stop> {
    let broken = loop {
        let bytes = &window.bytes()[..window.bytes().len().min(LONGEST_ROW)];
        let may_grow = bytes.len() < LONGEST_ROW;
        match splitter.split(bytes, may_grow && window.has_ended(), row) {
            Split::Row(length) => return Ok(Some(length)),
            Split::Incomplete if may_grow && window.has_ended() => return Ok(None),
            // Doubling keeps a long row from being split again after every read.
            Split::Incomplete if may_grow => window.fill_past(2 * bytes.len(), sink)?,
            Split::Incomplete => {
                let advice = "look there for a quote that is never closed";
                break anyhow!("the row at line {} is over 8 MiB long; {advice}", place.line);
            }
            Split::OpenQuote(at) => {
                place.advance(&bytes[..at]);
                let Place { line, column, .. } = place;
                let advice = "close it, or write it twice inside a quoted cell";
                break anyhow!(
                    "the quote at line {line}, column {column} is never closed; {advice}"
                );
            }
        }
    };
    Err(broken.into())
}
