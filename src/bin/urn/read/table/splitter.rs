//! Splits a table into rows and cells, and keeps where each cell starts.
//!
//! Quotes work as in the `csv` crate, and a test holds us to that. The two differences are
//! `padding` and `has_runaway_quote`. That crate does not tell where a cell starts. Its engine,
//! `csv-core`, can, but then takes a third of the time of a whole run.

use std::ops::Range;

use memchr::{memchr, memchr2};
use urn_peg::for_command::{mentions_urn, starts_with_scheme};

use super::scan::find_any;
use crate::read::entry::{content, content_with_quotes};
use crate::read::values::is_error_value;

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
    /// Where its text is, without quotes or padding: in the row's `spelt` bytes, or in `joined`.
    text: Range<usize>,
    is_joined: bool,
    /// Where the cell starts in the input, at its quote if it has one.
    pub start: usize,
    /// Where its text starts in the input.
    pub text_start: usize,
    /// Where the cell ends in the input.
    pub end: usize,
    pub is_quoted: bool,
    pub follows_space: bool,
    pub has_urn: bool,
}

impl Cell {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }
}

#[derive(Clone, Default)]
pub struct Row {
    /// The row as the input spells it. One copy of a row is faster than one of each cell.
    spelt: Vec<u8>,
    /// The text of each cell that is spelt in pieces, as `"a""b"` and `"a"b` are.
    joined: Vec<u8>,
    pub cells: Vec<Cell>,
    /// Some quoted cell holds a line break.
    pub spans_lines: bool,
    /// The line on which it starts. Whoever splits the row sets this.
    pub line: u64,
}

impl Row {
    /// Empty for a column that the row lacks.
    pub fn text(&self, column: usize) -> &[u8] {
        let Some(cell) = self.cells.get(column) else { return &[] };
        &(if cell.is_joined { &self.joined } else { &self.spelt })[cell.text.clone()]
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
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(Cell::is_empty)
    }

    /// Whether the row is just `""`.
    pub fn is_empty_quotes(&self) -> bool {
        matches!(&self.cells[..], [only] if only.is_quoted && only.is_empty())
    }

    /// Whether the row is a comment, such as `# made today`, in a table of this width.
    #[inline]
    pub fn is_comment(&self, width: usize) -> bool {
        let Some(comment) = self.text(0).strip_prefix(b"#") else { return false };
        let is_unlike_data = if self.cells[0].is_quoted {
            // A spreadsheet writes a comment as `"# maps, old",`. But `"# of copies",x` is data,
            // and so is `"#7"` in a table of one column, where every cell is alone in its row.
            self.filled_width() == 1 && (width > 1 || comment.contains(&b' '))
        } else {
            // `#2,x` is data, since it has the table's width and no space after the `#`.
            comment.starts_with(b" ") || self.cells.len() < width || width == 1
        };
        is_unlike_data && !self.has_urn() && !is_error_value(self.text(0))
    }
}

/// What was found at the start of the input.
pub enum Split {
    /// A row of this many bytes. A blank line is a row with no cells.
    Row(usize),
    /// The input ends within a row.
    Incomplete,
    /// The quote at this offset opens a cell and does not close it.
    OpenQuote(usize),
    /// The row has more than [`Purpose::most_cells`].
    TooWide,
}

impl Dialect {
    /// Fills `row` from the start of `input`. If `is_whole_input`, nothing follows, and `input`
    /// ends with a line break.
    #[inline(always)]
    pub fn split(self, input: &[u8], is_whole_input: bool, row: &mut Row) -> Split {
        row.cells.clear();
        row.joined.clear();
        row.spelt.clear();
        row.spans_lines = false;
        let split = self.find_cells(input, is_whole_input, row);
        row.spelt.extend_from_slice(&input[..row.cells.last().map_or(0, |last| last.end)]);
        split
    }

    #[inline(always)]
    fn find_cells(self, input: &[u8], is_whole_input: bool, row: &mut Row) -> Split {
        let Self { has_quoting, purpose, .. } = self;
        let (mut at, mut follows_space) = (self.padding(input), false);
        if let Some(b'\n' | b'\r') = input.get(at) {
            return Split::Row(at + 1);
        }
        while at < input.len() {
            if row.cells.len() == purpose.most_cells() {
                return Split::TooWide;
            }
            let Some((quoted, unquoted, pieces)) =
                self.read_cell(&input[at..], &mut row.spans_lines)
            else {
                return if is_whole_input { Split::OpenQuote(at) } else { Split::Incomplete };
            };
            let (is_quoted, is_joined) = (!quoted.is_empty(), pieces > 1);
            let (start, text) = match quoted {
                [] => (at, unquoted),
                [_, inside @ .., _] if !is_joined => (at + 1, inside),
                _ if has_runaway_quote(quoted, unquoted) => return Split::OpenQuote(at),
                _ => (row.joined.len(), join(quoted, unquoted, &mut row.joined)),
            };
            let inner = if has_quoting { content(text) } else { content_with_quotes(text) };
            let end = at + quoted.len() + unquoted.len();
            let quotes =
                if is_joined { quotes_before(inner.start, text, unquoted) } else { start - at };
            row.cells.push(Cell {
                text: start + inner.start..start + inner.end,
                is_joined,
                start: at,
                text_start: at + quotes + inner.start,
                end,
                is_quoted,
                follows_space,
                has_urn: purpose.counts_as_urn(&text[inner]),
            });
            if matches!(input[end], b'\n' | b'\r') {
                return Split::Row(end + 1);
            }
            let padding = self.padding(&input[end + 1..]);
            (at, follows_space) = (end + 1 + padding, padding > 0);
        }
        Split::Incomplete
    }

    /// Reads the cell that starts `input`. Returns its quoted start with the quotes, its unquoted
    /// rest, and how many pieces those have. Returns `None` if the input ends first.
    #[inline(always)]
    fn read_cell<'a>(
        self,
        input: &'a [u8],
        spans_lines: &mut bool,
    ) -> Option<(&'a [u8], &'a [u8], usize)> {
        let (mut at, mut pieces) = (0, 0);
        // `"a""b"` is two quoted pieces, and stands for `a"b`.
        while self.has_quoting && *input.get(at)? == b'"' {
            let mut closing = at + 1 + find_any(&input[at + 1..], *b"\"\n\r")?;
            if input[closing] != b'"' {
                *spans_lines = true;
                closing += memchr(b'"', &input[closing..])?;
            }
            (at, pieces) = (closing + 1, pieces + 1);
        }
        let (quoted, rest) = input.split_at(at);
        let delimiter = self.delimiter.unwrap_or(b'\t');
        // Usually nothing follows a closing quote.
        if *rest.first()? == delimiter || matches!(rest[0], b'\n' | b'\r') {
            return Some((quoted, &[], pieces));
        }
        Some((quoted, &rest[..find_any(rest, [delimiter, b'\n', b'\r'])?], pieces + 1))
    }

    /// How many spaces, tabs and BOMs precede a cell. After them, a quote still opens the cell, as
    /// in `1, "a, b"`.
    #[inline]
    fn padding(self, input: &[u8]) -> usize {
        let mut rest = input;
        while let [b' ' | b'\t', after @ ..]
        | [0xC2, 0xA0, after @ ..]
        | [0xEF, 0xBB, 0xBF, after @ ..] = rest
            && Some(rest[0]) != self.delimiter
        {
            rest = after;
        }
        input.len() - rest.len()
    }
}

/// Appends the text of a cell in pieces to `joined`, and returns that text.
fn join<'a>(quoted: &[u8], unquoted: &[u8], joined: &'a mut Vec<u8>) -> &'a [u8] {
    let start = joined.len();
    // Each piece but the last keeps its closing quote, which stands for the two between them.
    let pieces = quoted[1..quoted.len() - 1].split_inclusive(|&byte| byte == b'"').step_by(2);
    pieces.chain([unquoted]).for_each(|piece| joined.extend_from_slice(piece));
    &joined[start..]
}

/// How many quotes a quoted cell spells before this offset in its `text`, that the text lacks. The
/// text ends with `unquoted`, which follows the closing quote.
#[inline]
fn quotes_before(offset: usize, text: &[u8], unquoted: &[u8]) -> usize {
    let inside = &text[..text.len() - unquoted.len()];
    let doubled = inside.iter().take(offset).filter(|&&byte| byte == b'"').count();
    let (opening, closing) = (1, usize::from(offset >= inside.len()));
    opening + doubled + closing
}

/// Whether a stray quote was closed by the opening quote of a later cell, as in
/// `"5 inch,urn:ex:b,"x"`. The signs are a URN or a line break inside the quotes, and more text
/// after them.
fn has_runaway_quote(quoted: &[u8], after: &[u8]) -> bool {
    // A URN right after the opening quote is the cell's own.
    !content(after).is_empty()
        && (memchr2(b'\n', b'\r', quoted).is_some() || mentions_urn(&quoted[2..]))
}

#[cfg(test)]
mod tests;
