//! Checks whether a row may have been split wrongly. `,` and `;` are legal in a URN, so a wrong
//! split could silently cut a URN short or hide it.

use memchr::{memchr, memchr_iter, memchr2};
use urn_peg::for_command::{mentions_urn, starts_with_scheme};

use super::splitter::{Cell, Dialect, Row};

pub const DELIMITER_ADVICE: &str = "put such a URN in double quotes, \
                                    name the delimiter with --delimiter, \
                                    or pass --from lines if each line is one URN";

/// Why the delimiter may have cut a URN of this row short, or have failed to end one.
#[inline]
pub fn delimiter_doubt(
    row: &Row,
    dialect: Dialect,
    header: Option<&Row>,
    is_tsv: bool,
) -> Option<&'static str> {
    match dialect.delimiter {
        // `urn:ex:(a,b),1`
        Some(b',' | b';') if cuts_parentheses(row) => {
            Some("it would cut a URN inside its parentheses")
        }
        // `urn:ex:a,b,1` below `id,n`
        Some(b',' | b';')
            if header.is_some_and(|it| row.cells.len() > it.cells.len() && is_wider(row, it))
                && row.urn_columns().any(|column| may_continue_in_next_cell(row, column)) =>
        {
            Some("the row has more cells than the header, so it may cut a URN")
        }
        // `urn:ex:b,name` below `urn:ex:a`
        None if !is_tsv && may_have_columns(row) => {
            Some("the table has one column, but a ',' or ';' is outside quotes")
        }
        _ => None,
    }
}

fn may_have_columns(row: &Row) -> bool {
    row.cells.first().is_some_and(|cell| !cell.is_quoted)
        && memchr2(b',', b';', row.text(0)).is_some()
        && mentions_urn(row.text(0))
}

/// Whether the row has more cells than the header. A cell that starts with a space does not count,
/// since it comes from prose such as `Lee, Ann`.
fn is_wider(row: &Row, header: &Row) -> bool {
    let unspaced = |cells: &[Cell]| cells.iter().filter(|cell| !cell.follows_space).count();
    let filled = &row.cells[..row.filled_width()];
    // A header of one cell is more likely a title, so it shows nothing about the width.
    (2..filled.len()).contains(&header.cells.len()) && unspaced(filled) > unspaced(&header.cells)
}

#[inline(always)]
pub fn cuts_parentheses(row: &Row) -> bool {
    let is_open = |text: &[u8]| {
        let count = |wanted| memchr_iter(wanted, text).count();
        memchr(b'(', text).is_some() && count(b'(') > count(b')')
    };
    // No cell follows the last one, so that cannot have been cut.
    let Some((_, others)) = row.cells.split_last() else { return false };
    (others.iter().zip(0..))
        .position(|(cell, column)| cell.has_urn && !cell.is_quoted && is_open(row.text(column)))
        .is_some_and(|column| row.texts().skip(column + 1).any(|later| later.contains(&b')')))
}

/// Whether the next cell could be the rest of the URN in this one. `b` could be, but `Ann Lee`
/// could not.
pub fn may_continue_in_next_cell(row: &Row, column: usize) -> bool {
    let rest = row.text(column + 1);
    !row.cells[column].is_quoted
        && row.cells.get(column + 1).is_some_and(|next| !next.is_quoted && !next.follows_space)
        && !(rest.is_empty() || rest.contains(&b' ') || starts_with_scheme(rest))
}

/// The offset of a quote that opens a cell with other rows in it, as the first one does here:
///
/// ```text
/// urn:ex:a,"Open
/// urn:ex:b,size 12"
/// ```
pub fn stray_quote(row: &Row, bytes: &[u8], dialect: Dialect, width: usize) -> Option<usize> {
    let delimiter = dialect.delimiter?;
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let holds_cells = |text: &[u8]| {
        let mut later = text.split(|byte| is_break(byte) || *byte == delimiter).skip(1);
        memchr2(b'\n', b'\r', text).is_some()
            && text.contains(&delimiter)
            // An escaped quote inside the cell shows that the quoting is deliberate.
            && !text.contains(&b'"')
            && later.any(|piece| dialect.purpose.counts_as_urn(piece))
    };
    let mut cells = row.cells.iter().zip(row.texts());
    let (cell, _) = cells.find(|(cell, text)| cell.is_quoted && holds_cells(text))?;
    // A tab is rare inside a cell, but a comma is common. For a comma, the lines must also have the
    // table's width.
    let is_row = |line: &&[u8]| {
        let pieces = line.split(|&byte| byte == delimiter);
        pieces.filter(|piece| !piece.starts_with(b" ")).count() == width
    };
    (delimiter == b'\t' || bytes.split(is_break).filter(is_row).count() > 1).then_some(cell.start)
}
