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
    let start = &window.bytes()[..window.bytes().len().min(SAMPLE_BYTES)];
    let (stated, sep_line) = delimiter::stated(start).unzip();
    let sep_line = sep_line.unwrap_or(0);
    let start = &start[sep_line..];
    let delimiter = match options.delimiter.or(stated) {
        None => delimiter::guess(start, options.is_tsv)?,
        known => known,
    };
    let mut selection = Selection::new(&Sample::of(start, delimiter), options)?;
    window.consume(sep_line);

    let (mut splitter, mut row, mut place) =
        (Splitter::new(delimiter), Row::default(), Place::START);
    while !(window.has_ended() && window.bytes().is_empty()) {
        let bytes = &window.bytes()[..window.bytes().len().min(LONGEST_ROW)];
        let length = match splitter.split(
            bytes,
            window.has_ended() && bytes.len() < LONGEST_ROW,
            &mut row,
        ) {
            Split::Row(length) => length,
            Split::Incomplete if bytes.len() < LONGEST_ROW => {
                // Doubling keeps a long row from being split again after every read.
                window.fill_past(2 * bytes.len(), sink)?;
                continue;
            }
            Split::Incomplete => {
                let advice = "look there for a quote that is never closed";
                return Err(
                    anyhow!("the row at line {} is over 8 MiB long; {advice}", place.line).into()
                );
            }
            Split::OpenQuote(at) => {
                place.advance(&bytes[..at]);
                let Place { line, column, .. } = place;
                let advice = "close it, or write it twice inside a quoted cell";
                return Err(anyhow!(
                    "the quote at line {line}, column {column} is never closed; {advice}"
                )
                .into());
            }
        };
        let mut placed = 0;
        if selection.is_data(&row, place.line) {
            if options.delimiter.is_none()
                && let Some(why) =
                    delimiter::doubt(&row, delimiter, selection.header(), options.is_tsv)
            {
                return Err(anyhow!(
                    "the delimiter is in doubt at line {}: {why}; {}",
                    place.line,
                    delimiter::SETTLE
                )
                .into());
            }
            for (column, cell) in row.cells.iter().enumerate() {
                if selection.takes(column, row.text(column)) {
                    place.advance(&bytes[placed..cell.offset]);
                    placed = cell.offset;
                    sink.entry(Entry::new(row.text(column), place.line, place.column))?;
                }
            }
        }
        place.advance(&bytes[placed..length]);
        window.consume(length);
    }
    if !selection.saw_urn {
        let (what, advice) = match options.columns {
            [] => ("no cell", "for URNs within links or prose, pass --from text"),
            _ => ("no cell of the chosen columns", "leave out --column to look in all"),
        };
        return Err(
            anyhow!("there is no URN in it, since {what} starts with \"urn:\"; {advice}").into()
        );
    }
    Ok(selection.note().map_or(Ok(()), |note| sink.remark(Remark::Note(note)))?)
}
