//! Guesses a table's delimiter from its first rows. If the guess is in doubt, reading stops.

use std::cmp::Reverse;

use urn_peg::for_command::{mentions_urn, starts_with_scheme};

use super::checks::{DELIMITER_ADVICE, cuts_parentheses, may_continue_in_next_cell};
use super::sample::Sample;
use super::splitter::{Dialect, Row};
use crate::read::separators::DELIMITERS;
use crate::read::sink::Stop;

/// The delimiter that a first line such as `sep=;` states, and the length of that line.
pub fn sep_line(bytes: &[u8]) -> Option<(u8, usize)> {
    let line = bytes.split(|byte| b"\r\n".contains(byte)).next()?;
    let (&delimiter, start) = line
        .strip_prefix(b"\"")
        .and_then(|line| line.strip_suffix(b"\""))
        .unwrap_or(line)
        .split_last()?;
    (start.eq_ignore_ascii_case(b"sep=") && delimiter != b'"').then_some((delimiter, line.len()))
}

/// How well a delimiter fits. Two fits are compared field by field, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// No URN is split inside its parentheses. In `urn:ex:(a,b);1`, that is true only of `;`.
    keeps_parentheses: bool,
    /// How many rows have the table's width. For the rows `id;price` and `urn:ex:a;1,50`, that is
    /// two with `;` and one with `,`.
    rows_of_one_width: usize,
    /// How many URN cells have no space or quote. In `urn:ex:a;High St;1,50`, splitting at `,`
    /// would leave a space in the URN.
    urns_that_fill_a_cell: usize,
}

struct Candidate {
    delimiter: u8,
    fit: Fit,
    /// The header is one word, as in `URN` above `urn:ex:a,b`. The table may then have a single
    /// column, in which the delimiter is part of each URN.
    has_lone_header: bool,
}

/// Returns `None` for a table of one column.
pub fn guess(bytes: &[u8], dialect: Dialect, is_tsv: bool) -> Result<Option<u8>, Stop> {
    let sample = |delimiter| Sample::of(bytes, Dialect { delimiter: Some(delimiter), ..dialect });
    // Each sample is dropped before the next is made, so that only one is in memory.
    let has_urn = |&delimiter: &u8| sample(delimiter).first_urn_row().is_some();
    let only_urn_rows = mentions_urn(bytes) && DELIMITERS.iter().any(has_urn);
    let mut candidates: Vec<Candidate> = DELIMITERS
        .iter()
        .filter(|delimiter| bytes.contains(delimiter))
        .filter_map(|&delimiter| Candidate::new(delimiter, &sample(delimiter), only_urn_rows))
        .collect();
    if is_tsv {
        if candidates.iter().any(|candidate| candidate.delimiter == b'\t') {
            return Ok(Some(b'\t'));
        }
        // In a `.tsv` file, `urn:ex:a,b` may be one cell. Another delimiter is accepted only if
        // several rows agree on it.
        candidates.retain(|it| {
            it.fit.keeps_parentheses && it.fit.rows_of_one_width > 1 && !it.has_lone_header
        });
    }
    candidates.sort_by_key(|candidate| Reverse(candidate.fit));
    match &candidates[..] {
        [] => Ok(None),
        [Candidate { delimiter: b'\t', .. }, ..] => Ok(Some(b'\t')),
        [best, next, ..] if best.fit == next.fit && only_urn_rows => {
            let [first, second] = [best.delimiter, next.delimiter].map(char::from);
            Err(Stop::Unsplittable {
                cause: format!(
                    "the delimiter is in doubt, since both {first:?} and {second:?} fit"
                ),
                advice: "name it with --delimiter",
            })
        }
        [best, ..] if best.has_lone_header => Err(Stop::Unsplittable {
            cause: format!(
                "the delimiter is in doubt: the header has one column, but {:?} follows each URN",
                char::from(best.delimiter)
            ),
            advice: DELIMITER_ADVICE,
        }),
        [best, ..] => Ok(Some(best.delimiter)),
    }
}

impl Candidate {
    /// Returns `None` if the delimiter does not fit at all.
    fn new(delimiter: u8, sample: &Sample, only_urn_rows: bool) -> Option<Self> {
        let rows: Vec<&Row> =
            sample.rows.iter().filter(|row| !only_urn_rows || row.has_urn()).collect();
        // A title or a short row must not hide a row that shows the table's width.
        let spanning = sample.above_urns().find(|row| {
            sample.is_spanned_by(row) && sample.width > 1 && !row.is_comment(sample.width)
        });
        let above = spanning.or(sample.above_first_urn());
        let has_header = above.is_some_and(|row| row.cells.len() > 1);
        // With no header, the delimiter must split every row that starts with a URN, and at least
        // half of all the rows. A title that mentions a URN may stay unsplit.
        let unsplit = || rows.iter().filter(|row| row.cells.len() == 1);
        let splits_too_few = 2 * unsplit().count() > rows.len()
            || unsplit().any(|row| starts_with_scheme(row.text(0)));
        if rows.is_empty() || !has_header && splits_too_few {
            return None;
        }
        let width = sample.width;
        let has_width = |row: &&Row| width > 1 && row.cells.len() == width;
        let urns = rows.iter().flat_map(|row| row.urn_columns().map(|column| row.text(column)));
        let fit = Fit {
            keeps_parentheses: !rows.iter().any(|row| cuts_parentheses(row)),
            rows_of_one_width: sample.rows.iter().filter(has_width).count(),
            urns_that_fill_a_cell: urns
                .filter(|it| !it.contains(&b' ') && !it.contains(&b'"'))
                .count(),
        };
        let has_lone_header = above
            .is_some_and(|row| row.cells.len() == 1 && !row.text(0).contains(&b' '))
            && rows.iter().all(|row| may_continue_in_next_cell(row, 0));
        Some(Self { delimiter, fit, has_lone_header })
    }
}
