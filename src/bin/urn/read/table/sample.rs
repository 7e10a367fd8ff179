//! A table's first rows, from which its layout is guessed.

use std::collections::BTreeSet;

use super::splitter::{Cell, Dialect, Purpose, Row, Split};
use crate::read::place::Place;
use crate::read::values::is_error_value;

pub const SAMPLE_BYTES: usize = 1 << 20;
const SAMPLE_ROWS: usize = 1000;

/// How many rows, besides comments, may stand above the header.
const LONGEST_PREAMBLE: usize = 50;

pub struct Sample {
    /// The rows that are not blank.
    pub rows: Vec<Row>,
    /// The lines of those rows that a blank row follows.
    pub above_blank_rows: BTreeSet<u64>,
    /// The median width of the rows that have a URN, or of all rows if none has one.
    pub width: usize,
    pub purpose: Purpose,
}

impl Sample {
    /// A row that is cut short or broken ends the sample, with the cells that it has so far.
    /// Reading the table reports it later.
    pub fn of(bytes: &[u8], dialect: Dialect) -> Self {
        let (mut row, mut rows, mut above_blank_rows) =
            (Row::default(), Vec::<Row>::new(), BTreeSet::new());
        let (mut rest, mut place, mut cells) = (bytes, Place::START, 0);
        while rows.len() < SAMPLE_ROWS && cells < dialect.purpose.most_cells() && !rest.is_empty() {
            let length = match dialect.split(rest, false, &mut row) {
                Split::Row(length) => length,
                Split::Incomplete | Split::OpenQuote(_) | Split::TooWide => {
                    row.cells.push(Cell::default());
                    rest.len()
                }
            };
            row.line = place.line;
            place.advance(&rest[..length]);
            rest = &rest[length..];
            if !row.is_blank() {
                cells += row.cells.len();
                rows.push(row.clone());
            } else if place.line > row.line {
                // The LF of a CRLF starts no new line, and so is not a blank row.
                above_blank_rows.extend(rows.last().map(|above| above.line));
            }
        }
        forget_prefix_as_label(&mut rows);
        Self { width: median_width(&rows), rows, above_blank_rows, purpose: dialect.purpose }
    }

    pub fn first_urn_row(&self) -> Option<&Row> {
        self.rows.iter().find(|row| row.has_urn())
    }

    /// The rows among which a header is looked for.
    pub fn preamble(&self) -> impl Iterator<Item = &Row> {
        let mut others = 0;
        self.rows.iter().take_while(move |row| {
            others += usize::from(!row.is_comment(self.width));
            others <= LONGEST_PREAMBLE + 1
        })
    }

    /// The rows of the preamble that stand above the first URN.
    pub fn above_urns(&self) -> impl Iterator<Item = &Row> {
        self.preamble().take_while(|row| !row.has_urn())
    }

    /// Whether the row has a cell for each of the table's columns.
    pub fn is_spanned_by(&self, row: &Row) -> bool {
        // A table of one column is not split, but `Report ID,A7` still has two cells.
        let is_split = |pair: &[u8]| b",;".contains(&pair[0]) && pair[1] != b' ';
        row.cells.len() >= self.width && !(self.width == 1 && row.text(0).windows(2).any(is_split))
    }

    /// The last row before any URN that shows how the table is laid out. A comment does not, and nor
    /// does a lone `#REF!`.
    pub fn above_first_urn(&self) -> Option<&Row> {
        let is_lone_error = |row: &Row| row.filled_width() == 1 && is_error_value(row.text(0));
        let above = &self.rows[..self.rows.iter().position(Row::has_urn)?];
        above.iter().rfind(|row| !(row.is_comment(self.width) || is_lone_error(row)))
    }

    pub fn widest(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
    }
}

/// A first `URN:NBN` above `urn:nbn:de:1` is more likely a label than a URN, so it may be in a header.
fn forget_prefix_as_label(rows: &mut [Row]) {
    let mut with_urns = rows.iter_mut().filter(|row| row.has_urn());
    let (Some(first), Some(next)) = (with_urns.next(), with_urns.next()) else { return };
    for column in next.urn_columns() {
        let pieces = Vec::from_iter(next.text(column).splitn(3, |&byte| byte == b':'));
        if pieces.len() == 3 && pieces[..2].join(&b':').to_ascii_uppercase() == first.text(column) {
            first.cells[column].has_urn = false;
        }
    }
}

fn median_width(rows: &[Row]) -> usize {
    let only_urn_rows = rows.iter().any(Row::has_urn);
    let rows = rows.iter().filter(|row| !only_urn_rows || row.has_urn());
    let mut widths: Vec<usize> = rows.map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    widths.get(widths.len() / 2).copied().unwrap_or(1)
}
