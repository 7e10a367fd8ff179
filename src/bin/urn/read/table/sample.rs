//! A table's first rows, from which its layout is guessed.

use super::splitter::{Cell, Dialect, Purpose, Row, Split};
use crate::read::place::Place;

pub const SAMPLE_BYTES: usize = 1 << 20;
const SAMPLE_ROWS: usize = 1000;

pub struct Sample {
    /// The rows that are not blank.
    pub rows: Vec<Row>,
    /// For each of those rows, whether a blank row follows it.
    pub precedes_blank_row: Vec<bool>,
    pub purpose: Purpose,
}

impl Sample {
    /// A row that is cut short or broken ends the sample, with the cells that it has so far.
    /// Reading the table reports it later.
    pub fn of(bytes: &[u8], dialect: Dialect) -> Self {
        let mut row = Row::default();
        let mut sample =
            Self { rows: Vec::new(), precedes_blank_row: Vec::new(), purpose: dialect.purpose };
        let (mut rest, mut place) = (bytes, Place::START);
        let mut cells = 0;
        while sample.rows.len() < SAMPLE_ROWS
            && cells < dialect.purpose.most_cells()
            && !rest.is_empty()
        {
            let length = match dialect.split(rest, false, &mut row) {
                Split::Row(length) => length,
                Split::Incomplete | Split::OpenQuote(_) | Split::TooWide => {
                    row.cells.push(Cell::default());
                    rest.len()
                }
            };
            let line = place.line;
            place.advance(&rest[..length]);
            rest = &rest[length..];
            if row.filled_width() > 0 {
                cells += row.cells.len();
                sample.rows.push(row.clone());
                sample.precedes_blank_row.push(false);
            } else if let Some(last) = sample.precedes_blank_row.last_mut() {
                // The LF of a CRLF is not a blank line.
                *last |= place.line > line;
            }
        }
        sample
    }

    pub fn first_urn_row(&self) -> Option<usize> {
        self.rows.iter().position(Row::has_urn)
    }

    /// The last row before any URN that is not a comment.
    pub fn above_first_urn(&self) -> Option<&Row> {
        let width = self.width();
        self.rows[..self.first_urn_row()?].iter().rfind(|row| !row.is_shaped_like_comment(width))
    }

    pub fn widest(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
    }

    /// The median width of the rows that have a URN, or of all rows if none has one.
    pub fn width(&self) -> usize {
        let only_urn_rows = self.first_urn_row().is_some();
        let rows = self.rows.iter().filter(|row| !only_urn_rows || row.has_urn());
        let mut widths: Vec<usize> = rows.map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        widths.get(widths.len() / 2).copied().unwrap_or(1)
    }
}
