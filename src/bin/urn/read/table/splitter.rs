//! Splits a table into rows and cells with `csv-core`, and keeps where each cell starts.

use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder};
use memchr::memchr2;
use urn_peg::for_command::{mentions_urn, starts_with_scheme};

use crate::read::entry::{content, content_with_quotes};

/// How a table is split.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// `None` means that the table has one column. A tab still splits it, since no URN holds a tab.
    pub delimiter: Option<u8>,
    pub has_quoting: bool,
    pub purpose: Purpose,
}

/// What will be done with the cells.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    TakeWhole,
    Search,
}

impl Purpose {
    /// The most cells that are held in memory. The limit is lower for a search, which can fall back
    /// on reading the table as text.
    pub fn most_cells(self) -> usize {
        match self {
            Self::TakeWhole => usize::MAX,
            Self::Search => 30_000,
        }
    }

    /// The longest row. This limit is also lower for a search.
    pub fn most_mebibytes(self) -> usize {
        match self {
            Self::TakeWhole => 8,
            Self::Search => 2,
        }
    }

    /// Whether a cell has a URN, as far as the guesses about its table go.
    pub fn counts_as_urn(self, cell: &[u8]) -> bool {
        match self {
            Self::TakeWhole => starts_with_scheme(cell),
            Self::Search => mentions_urn(cell),
        }
    }
}

#[derive(Clone, Default)]
pub struct Cell {
    /// The cell's range in the row's text, without quotes or padding.
    text: Range<usize>,
    /// Where the cell starts in the input, at its quote if it has one.
    pub start: usize,
    /// Where its text starts in the input.
    pub text_start: usize,
    /// Where the cell ends in the input.
    pub end: usize,
    pub is_quoted: bool,
    pub follows_space: bool,
    has_urn: bool,
}

#[derive(Clone, Default)]
pub struct Row {
    text: Vec<u8>,
    pub cells: Vec<Cell>,
}

impl Row {
    /// Empty for a column that the row lacks.
    pub fn text(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(&[], |cell| &self.text[cell.text.clone()])
    }

    pub fn texts(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.cells.len()).map(|column| self.text(column))
    }

    pub fn urn_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| self.cells[column].has_urn)
    }

    pub fn has_urn(&self) -> bool {
        self.urn_columns().next().is_some()
    }

    /// How many cells there are, up to the last that is not empty.
    pub fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether the row is a comment, such as `# made today`. A row of data may start with `#` too,
    /// as `#2,x` does, but it has the table's width and no space after the `#`.
    pub fn is_comment(&self, width: usize) -> bool {
        let first = self.text(0);
        (first.starts_with(b"# ")
            || first.starts_with(b"#") && (self.cells.len() < width || width == 1))
            && !self.has_urn()
    }
}

/// What was found at the start of the input.
pub enum Split {
    /// A row of this many bytes. A blank line or a comment is a row with no cells.
    Row(usize),
    /// The input ends within a row.
    Incomplete,
    /// The quote at this offset opens a cell and does not close it.
    OpenQuote(usize),
    /// The row has more than [`Purpose::most_cells`].
    TooWide,
}

pub struct Splitter {
    csv: csv_core::Reader,
    dialect: Dialect,
    unquoted: Vec<u8>,
}

impl Splitter {
    pub fn new(dialect: Dialect) -> Self {
        let delimiter = dialect.delimiter.unwrap_or(b'\t');
        let csv = ReaderBuilder::new().delimiter(delimiter).quoting(dialect.has_quoting).build();
        Self { csv, dialect, unquoted: Vec::new() }
    }

    /// Fills `row` from the start of `input`. If `is_whole_input`, nothing follows, and `input`
    /// ends with a line break.
    pub fn split(&mut self, input: &[u8], is_whole_input: bool, row: &mut Row) -> Split {
        row.cells.clear();
        row.text.clear();
        let Dialect { delimiter, has_quoting, purpose } = self.dialect;
        let mut at = self.padding(input);
        match input.get(at) {
            Some(b'\n' | b'\r') => return Split::Row(at + 1),
            // A table of one column is a list, and has a list's comments.
            Some(b'#') if delimiter.is_none() && purpose == Purpose::TakeWhole => {
                return memchr2(b'\n', b'\r', input)
                    .map_or(Split::Incomplete, |end| Split::Row(end + 1));
            }
            _ => {}
        }
        self.csv.reset();
        self.unquoted.resize(self.unquoted.len().max(input.len()), 0);
        let mut follows_space = false;
        // csv-core would take an empty input for the end of the table.
        while at < input.len() {
            if row.cells.len() == purpose.most_cells() {
                return Split::TooWide;
            }
            let (outcome, read, written) = self.csv.read_field(&input[at..], &mut self.unquoted);
            let ReadFieldResult::Field { record_end } = outcome else {
                return if is_whole_input { Split::OpenQuote(at) } else { Split::Incomplete };
            };
            let (spelt, text) = (&input[at..at + read - 1], &self.unquoted[..written]);
            let is_quoted = has_quoting && spelt.starts_with(b"\"");
            if is_quoted && has_runaway_quote(spelt) {
                return Split::OpenQuote(at);
            }
            let inner = if has_quoting { content(text) } else { content_with_quotes(text) };
            row.cells.push(Cell {
                text: row.text.len()..row.text.len() + inner.len(),
                start: at,
                text_start: at + usize::from(is_quoted) + inner.start,
                end: at + spelt.len(),
                is_quoted,
                follows_space,
                has_urn: purpose.counts_as_urn(&text[inner.clone()]),
            });
            row.text.extend_from_slice(&text[inner]);
            at += read;
            if record_end {
                return Split::Row(at);
            }
            let padding = self.padding(&input[at..]);
            (at, follows_space) = (at + padding, padding > 0);
        }
        Split::Incomplete
    }

    /// How many spaces, tabs and BOMs precede a cell. csv-core must not see them, or it would take
    /// the quote in `1, "a, b"` for text.
    fn padding(&self, input: &[u8]) -> usize {
        let mut rest = input;
        while let [b' ' | b'\t', after @ ..]
        | [0xC2, 0xA0, after @ ..]
        | [0xEF, 0xBB, 0xBF, after @ ..] = rest
            && Some(rest[0]) != self.dialect.delimiter
        {
            rest = after;
        }
        input.len() - rest.len()
    }
}

/// Whether a stray quote was closed by the opening quote of a later cell, as in
/// `"5 inch,urn:ex:b,"x"`. The signs are a URN or a line break inside the quotes, and more text
/// after them.
fn has_runaway_quote(spelt: &[u8]) -> bool {
    let mut closing = 1;
    while closing < spelt.len() && (spelt[closing] != b'"' || spelt[closing..].starts_with(b"\"\""))
    {
        closing += if spelt[closing] == b'"' { 2 } else { 1 };
    }
    let (inside, after) = (&spelt[1..closing], spelt.get(closing + 1..).unwrap_or_default());
    !content(after).is_empty()
        && (memchr2(b'\n', b'\r', inside).is_some() || inside.get(1..).is_some_and(mentions_urn))
}
