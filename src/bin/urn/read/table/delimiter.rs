//! Tells a table's delimiter from its first rows. `,` and `;` are legal in a URN, so a wrong
//! guess would cut one short in silence: where there is doubt, we stop.

use std::cmp::Reverse;

use anyhow::{Result, bail};
use memchr::{memchr_iter, memchr2};

use super::super::entry::starts_as_urn;
use super::DELIMITERS;
use super::rows::{Cell, Row};
use super::sample::Sample;

const SETTLE: &str = "put such a URN in double quotes, name the delimiter with --delimiter, \
                          or pass --from lines if each line is one URN";

/// The delimiter that a first line such as `sep=;` states, and the length of that line.
pub fn stated(bytes: &[u8]) -> Option<(u8, usize)> {
    let line = bytes.split(|byte| b"\r\n".contains(byte)).next()?;
    let (&delimiter, start) = line
        .strip_prefix(b"\"")
        .and_then(|line| line.strip_suffix(b"\""))
        .unwrap_or(line)
        .split_last()?;
    (start.eq_ignore_ascii_case(b"sep=") && delimiter != b'"').then_some((delimiter, line.len()))
}

/// `None` for a table of one column.
pub fn guess(bytes: &[u8], prefers_tab: bool) -> Result<Option<u8>> {
    let samples = DELIMITERS.map(|delimiter| (delimiter, Sample::of(bytes, Some(delimiter))));
    let has_urn = |sample: &Sample| sample.rows.iter().any(Row::has_urn);
    if prefers_tab && has_urn(&samples[0].1) {
        return Ok(fit(&samples[0].1, true).map(|_| b'\t'));
    }
    let any_urn = samples.iter().any(|(_, sample)| has_urn(sample));
    let mut fits: Vec<_> = samples
        .iter()
        .filter_map(|(delimiter, sample)| Some((fit(sample, any_urn)?, *delimiter, sample)))
        .collect();
    fits.sort_by_key(|&(fit, ..)| Reverse(fit));
    match fits[..] {
        [] => Ok(None),
        [(_, b'\t', _), ..] => Ok(Some(b'\t')),
        [(best, first, _), (next, second, _), ..] if best == next && any_urn => {
            let [first, second] = [first, second].map(char::from);
            bail!(
                "the delimiter is in doubt, since both {first:?} and {second:?} fit; name it with --delimiter"
            )
        }
        [(_, delimiter, sample), ..] => {
            // One word above rows that start with a URN is the header of a single column.
            if let Some(above) = sample.above_first_urn()
                && above.cells.len() == 1
                && !above.text(0).contains(&b' ')
                && sample.rows.iter().filter(|row| row.has_urn()).all(|row| cuts_anywhere(row, 0))
            {
                bail!(
                    "the delimiter is in doubt: the header has one column, but {:?} follows each URN; {SETTLE}",
                    char::from(delimiter)
                );
            }
            Ok(Some(delimiter))
        }
    }
}

/// How well a delimiter fits, if at all: whether it leaves every URN's parentheses whole, how
/// many rows agree on their width, and how many URNs fill a cell.
fn fit(sample: &Sample, by_urns: bool) -> Option<(bool, usize, usize)> {
    let rows: Vec<&Row> = sample.rows.iter().filter(|row| !by_urns || row.has_urn()).collect();
    let header = sample.above_first_urn().filter(|header| header.cells.len() > 1);
    let split = rows.iter().filter(|row| row.cells.len() > 1).count();
    let enough = if by_urns { rows.len() } else { rows.len().div_ceil(2) };
    if rows.is_empty() || header.is_none() && split < enough {
        return None;
    }
    let width = sample.width();
    let agreeing =
        rows.iter().copied().chain(header).filter(|row| width > 1 && row.cells.len() == width);
    let cells = rows.iter().flat_map(|row| row.urn_columns().map(|column| row.text(column)));
    let urns = cells.filter(|text| !text.contains(&b' ') && !text.contains(&b'"')).count();
    let is_whole = !rows.iter().any(|row| cuts_parentheses(row));
    Some((is_whole, agreeing.count(), urns))
}

/// Fails if a delimiter that the user did not name may have cut a URN of this row short.
pub fn check(
    row: &Row,
    line: u64,
    delimiter: Option<u8>,
    header: Option<&Row>,
    is_tsv: bool,
) -> Result<()> {
    let why = match delimiter {
        Some(b',' | b';') if cuts_parentheses(row) => "it would cut a URN inside its parentheses",
        Some(b',' | b';')
            if header.is_some_and(|header| is_wider(row, header))
                && row.urn_columns().any(|column| cuts_anywhere(row, column)) =>
        {
            "the row has more cells than the header, so it may cut a URN"
        }
        None if !is_tsv && may_have_columns(row) => {
            "the table has one column, but a ',' or ';' is outside quotes"
        }
        _ => return Ok(()),
    };
    bail!("the delimiter is in doubt at line {line}: {why}; {SETTLE}")
}

fn may_have_columns(row: &Row) -> bool {
    let text = row.text(0);
    !row.cells[0].is_quoted
        && memchr2(b',', b';', text).is_some()
        && text.windows(4).any(starts_as_urn)
}

/// A cell that follows a space does not count, since "Lee, Ann" explains it.
fn is_wider(row: &Row, header: &Row) -> bool {
    let unspaced = |cells: &[Cell]| cells.iter().filter(|cell| !cell.follows_space).count();
    let filled = &row.cells[..row.filled_width()];
    // One cell above a wider table is its title.
    (2..filled.len()).contains(&header.cells.len()) && unspaced(filled) > unspaced(&header.cells)
}

fn cuts_parentheses(row: &Row) -> bool {
    let count = |column, wanted| memchr_iter(wanted, row.text(column)).count();
    let is_open =
        |&column: &usize| !row.cells[column].is_quoted && count(column, b'(') > count(column, b')');
    let first_open = row.urn_columns().find(is_open);
    first_open.is_some_and(|column| row.texts().skip(column + 1).any(|later| later.contains(&b')')))
}

/// Whether the next cell could be the rest of the URN in this one.
fn cuts_anywhere(row: &Row, column: usize) -> bool {
    let rest = row.text(column + 1);
    !row.cells[column].is_quoted
        && row.cells.get(column + 1).is_some_and(|next| !next.is_quoted && !next.follows_space)
        && !(rest.is_empty() || rest.contains(&b' ') || starts_as_urn(rest))
}
