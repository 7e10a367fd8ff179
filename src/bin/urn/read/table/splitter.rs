//! Splits a table into rows and cells with `csv-core`, and keeps where each cell starts.

use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder};
use memchr::memchr2;
use urn_peg::for_command::{mentions_urn, starts_with_scheme};

use crate::read::entry::{content, content_with_quotes};

/// How a table is split.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// With none, the table is one column. Tabs still split it, since no URN holds one.
    pub delimiter: Option<u8>,
    pub has_quoting: bool,
    pub purpose: Purpose,
}

/// What will be done with the cells.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Take,
    Search,
}

impl Purpose {
    /// The most cells that are held at once. A search can read on as text, so it spends less memory.
    pub fn most_cells(self) -> usize {
        match self {
            Self::Take => usize::MAX,
            Self::Search => 30_000,
        }
    }

    /// The longest row, which is shorter in a search for the same reason.
    pub fn most_mebibytes(self) -> usize {
        match self {
            Self::Take => 8,
            Self::Search => 2,
        }
    }

    /// Whether a cell has a URN, as far as the guesses about its table go.
    pub fn counts_as_urn(self, cell: &[u8]) -> bool {
        match self {
            Self::Take => starts_with_scheme(cell),
            Self::Search => mentions_urn(cell),
        }
    }
}

#[derive(Clone, Default)]
pub struct Cell {
    /// In the row's text, without quotes or padding.
    text: Range<usize>,
    /// Where the cell starts in the input, at its quote if it has one.
    pub start: usize,
    /// Where its text starts there.
    pub offset: usize,
    /// Where it ends there.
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

    /// `# made today` is one. A row of data may start with `#` too, as `#2,x` does, but then it
    /// has the table's width and no space there.
    pub fn is_comment(&self, width: usize) -> bool {
        let first = self.text(0);
        (first.starts_with(b"# ")
            || first.starts_with(b"#") && (self.cells.len() < width || width == 1))
            && !self.has_urn()
    }
}

/// What starts the input.
pub enum Split {
    /// A row, or lines that leave it with no cells, in this many bytes.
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

    /// Fills `row` from the start of `input`. If `is_all`, that ends with a line break.
    pub fn split(&mut self, input: &[u8], is_all: bool, row: &mut Row) -> Split {
        row.cells.clear();
        row.text.clear();
        let Dialect { delimiter, has_quoting, purpose } = self.dialect;
        let mut at = self.padding(input);
        match input.get(at) {
            Some(b'\n' | b'\r') => return Split::Row(at + 1),
            // A table of one column is a list, and has a list's comments.
            Some(b'#') if delimiter.is_none() && purpose == Purpose::Take => {
                return memchr2(b'\n', b'\r', input)
                    .map_or(Split::Incomplete, |end| Split::Row(end + 1));
            }
            _ => {}
        }
        self.csv.reset();
        self.unquoted.resize(self.unquoted.len().max(input.len()), 0);
        let mut follows_space = false;
        // csv-core would take no input for the end of the table.
        while at < input.len() {
            if row.cells.len() == purpose.most_cells() {
                return Split::TooWide;
            }
            let (outcome, read, written) = self.csv.read_field(&input[at..], &mut self.unquoted);
            let ReadFieldResult::Field { record_end } = outcome else {
                return if is_all { Split::OpenQuote(at) } else { Split::Incomplete };
            };
            let (spelt, text) = (&input[at..at + read - 1], &self.unquoted[..written]);
            let is_quoted = has_quoting && spelt.starts_with(b"\"");
            if is_quoted && swallows_more(spelt) {
                return Split::OpenQuote(at);
            }
            let inner = if has_quoting { content(text) } else { content_with_quotes(text) };
            row.cells.push(Cell {
                text: row.text.len()..row.text.len() + inner.len(),
                start: at,
                offset: at + usize::from(is_quoted) + inner.start,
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

/// Whether a stray quote has run on, over a URN or a line break, to one that opens another cell,
/// as in `"5 inch,urn:ex:b,"x"`. Text then follows what seemed to be the closing quote.
fn swallows_more(spelt: &[u8]) -> bool {
    let mut closing = 1;
    while closing < spelt.len() && (spelt[closing] != b'"' || spelt[closing..].starts_with(b"\"\""))
    {
        closing += if spelt[closing] == b'"' { 2 } else { 1 };
    }
    let (inside, after) = (&spelt[1..closing], spelt.get(closing + 1..).unwrap_or_default());
    !content(after).is_empty()
        && (memchr2(b'\n', b'\r', inside).is_some() || inside.get(1..).is_some_and(mentions_urn))
}
