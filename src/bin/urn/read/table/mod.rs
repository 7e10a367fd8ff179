//! Reads CSV and TSV. The cells are either taken whole as URNs, or searched.
//!
//! `splitter` splits one row into cells, and `sample` holds the first rows. From that sample,
//! `delimiter`, `header` and `columns` guess the layout. `rows` then steps through the table, and
//! stops if `checks` finds a row that may be split wrongly. `selection` decides each row's
//! kind, and which of its cells to take. `label`, `likeness` and `scan` hold small helpers.

mod checks;
mod columns;
mod delimiter;
mod header;
mod label;
mod likeness;
mod options;
mod rows;
mod sample;
mod scan;
mod selection;
mod splitter;

use urn_peg::for_command::mentions_urn;

use super::entry::{Entry, content};
use super::place::{Place, width};
use super::row_kind::RowCounts;
use super::search::{Passage, Search};
use super::separators::{has_several_urns, several_urns_hint};
use super::sink::{Sink, Stop, Topic};
use super::text;
use super::window::Window;
use columns::Columns;
pub use options::TableOptions;
use rows::Rows;
use sample::SAMPLE_BYTES;
use scan::find_any;
use selection::Selection;
use splitter::{Cell, Purpose};

/// Passes on each cell of the columns that hold URNs.
pub fn take_cells(
    window: &mut Window,
    options: &TableOptions,
    sink: &mut impl Sink,
) -> Result<(), Stop> {
    let (mut rows, sample) = Rows::open(window, options, Purpose::TakeWhole, sink)?;
    let mut selection = Selection::new(&sample, options)?;
    let of_right_width = selection.columns.row_of_right_width(&sample);
    let hint_on_header =
        selection.columns.hint_on_header(&sample).filter(|_| options.columns.is_empty());
    drop(sample);
    let (mut counts, mut has_hinted) = (RowCounts::default(), false);
    while rows.split(window, sink)? {
        let (row, mut place, mut counted) = (&rows.row, rows.place, 0);
        let kind = selection.kind_of(row);
        counts.count(kind);
        if kind.is_data() {
            rows.check_delimiter(of_right_width.as_ref())?;
        }
        for &column in &selection.taken {
            let (text, text_start) = (row.text(column), row.cells[column].text_start);
            let before = &window.bytes()[counted..text_start];
            if row.spans_lines {
                place.advance(before)
            } else {
                place.column += width(before)
            }
            counted = text_start;
            let Place { line, column: start, .. } = place;
            sink.entry(Entry::new(text, line, start))?;
            // Few cells have a separator, and looking for one is much faster than a search.
            let has_separator = || row.spans_lines || find_any(text, *b",;| \t").is_some();
            if !has_hinted && has_separator() && has_several_urns(text) {
                has_hinted = true;
                let hint = several_urns_hint(format!("the cell at line {line}, column {start}"));
                sink.remark(Topic::SeveralUrns, hint + &rows.delimiter_option())?;
            }
        }
        rows.consume(window);
    }
    selection.require_urn(&rows.delimiter_option())?;
    if let Some(hint) = hint_on_header {
        sink.remark(Topic::Header, hint)?;
    }
    let layout = rows.note_on_delimiter().into_iter().chain(selection.note_on_layout());
    Ok(sink.end_of_table(layout.collect(), counts)?)
}

/// Searches each cell. If a row cannot be split, the rest of the source is searched as text.
pub fn search_cells(
    window: &mut Window,
    options: &TableOptions,
    sink: &mut impl Sink,
) -> Result<(), Stop> {
    text::stop_if_binary(window, sink)?;
    window.fill_past(SAMPLE_BYTES, sink)?;
    // Most tables in a repository are small and have no URN, and so need no splitting.
    let is_small = window.bytes().len() <= SAMPLE_BYTES;
    if is_small && options.columns.is_empty() && !mentions_urn(window.bytes()) {
        return Ok(());
    }
    let mut place = Place::START;
    match search_rows(window, options, &mut place, sink) {
        Err(Stop::Unsplittable { cause, .. }) => {
            sink.remark(Topic::ReadAsText, note_on_fallback(&cause, place.line, options))?;
            text::read_rest(window, place, options.delimiter, sink)
        }
        outcome => outcome,
    }
}

fn note_on_fallback(cause: &str, line: u64, options: &TableOptions) -> String {
    let advice = match (options.delimiter, options.no_quoting) {
        (None, false) => ", which --delimiter or --no-quoting may avoid",
        (None, true) => ", which --delimiter may avoid",
        (Some(_), false) => ", which --no-quoting may avoid",
        (Some(_), true) => "",
    };
    let columns =
        if options.columns.is_empty() { "" } else { "; --column no longer applies there" };
    format!("{cause}; so it was searched as text from line {line} on{advice}{columns}")
}

/// `row_start` is kept at the start of the current row, so that the caller can resume there.
fn search_rows(
    window: &mut Window,
    options: &TableOptions,
    row_start: &mut Place,
    sink: &mut impl Sink,
) -> Result<(), Stop> {
    let (mut rows, sample) = Rows::open(window, options, Purpose::Search, sink)?;
    let columns = Columns::of(&sample, options.columns)?;
    let of_right_width = columns.row_of_right_width(&sample);
    drop(sample);
    let is_wanted = |column| options.columns.is_empty() || columns.read.contains(&column);
    let mut element = Vec::new();
    while rows.split(window, sink)? {
        rows.check_delimiter(of_right_width.as_ref())?;
        let (bytes, mut search, mut counted) = (window.bytes(), Search::new(rows.place), 0);
        for column in rows.row.urn_columns().filter(|&column| is_wanted(column)) {
            // The cell is searched as the file spells it, so that the places are the file's.
            let Cell { start, end, .. } = rows.row.cells[column];
            let inner = content(&bytes[start..end]);
            search.place.advance(&bytes[counted..start + inner.start]);
            counted = start + inner.end;
            let cell = &bytes[start..][inner];
            // A cell is read just as an element's text is: as one value that is not a line, and in
            // which a final `"` or `\` is a fault. Writing it as an element applies all such rules.
            element.clear();
            element.push(b'>');
            element.extend_from_slice(cell);
            element.extend_from_slice(b"</");
            let wanted = 1..1 + cell.len();
            search.run(Passage { bytes: &element, shown: &element[..wanted.end], wanted }, sink)?;
        }
        rows.consume(window);
        *row_start = rows.place;
    }
    Ok(())
}
