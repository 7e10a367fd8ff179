//! Tells a table's delimiter from its first rows. Where there is doubt, we stop.

use std::cmp::Reverse;

use urn_peg::for_command::{mentions_urn, starts_with_scheme};

use super::doubts::{SETTLE, cuts_parentheses, may_go_on};
use super::sample::Sample;
use super::splitter::{Dialect, Row};
use crate::read::separators::DELIMITERS;
use crate::read::sink::Stop;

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

/// How well a delimiter fits. The first field in which two differ decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// In `urn:ex:(a,b);1`, only `;` does.
    keeps_parentheses: bool,
    /// For `urn:ex:a;1,50` below `id;price`, that is two with `;` and one with `,`.
    rows_of_one_width: usize,
    /// In `urn:ex:a;High St;1,50`, `,` would leave a space in the URN.
    urns_that_fill_a_cell: usize,
}

struct Candidate {
    delimiter: u8,
    fit: Fit,
    /// One word stands above rows that start with a URN, as `URN` above `urn:ex:a,b`. That is the
    /// header of a single column.
    has_lone_header: bool,
}

/// `None` for a table of one column.
pub fn guess(bytes: &[u8], dialect: Dialect, is_tsv: bool) -> Result<Option<u8>, Stop> {
    let sample = |delimiter| Sample::of(bytes, Dialect { delimiter: Some(delimiter), ..dialect });
    // Each sample is dropped before the next is made, so that only one is in memory.
    let has_urn = |&delimiter: &u8| sample(delimiter).first_urn_row().is_some();
    let by_urns = mentions_urn(bytes) && DELIMITERS.iter().any(has_urn);
    let mut candidates: Vec<Candidate> = DELIMITERS
        .iter()
        .filter(|delimiter| bytes.contains(delimiter))
        .filter_map(|&delimiter| Candidate::new(delimiter, &sample(delimiter), by_urns))
        .collect();
    if is_tsv {
        if candidates.iter().any(|candidate| candidate.delimiter == b'\t') {
            return Ok(Some(b'\t'));
        }
        // `urn:ex:a,b` may well be a whole cell here, so it takes rows that agree to show otherwise.
        candidates.retain(|it| {
            it.fit.keeps_parentheses && it.fit.rows_of_one_width > 1 && !it.has_lone_header
        });
    }
    candidates.sort_by_key(|candidate| Reverse(candidate.fit));
    match &candidates[..] {
        [] => Ok(None),
        [Candidate { delimiter: b'\t', .. }, ..] => Ok(Some(b'\t')),
        [best, next, ..] if best.fit == next.fit && by_urns => {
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
            advice: SETTLE,
        }),
        [best, ..] => Ok(Some(best.delimiter)),
    }
}

impl Candidate {
    /// `None` if it does not fit at all. With `by_urns`, only the rows with a URN count.
    fn new(delimiter: u8, sample: &Sample, by_urns: bool) -> Option<Self> {
        let rows: Vec<&Row> = sample.rows.iter().filter(|row| !by_urns || row.has_urn()).collect();
        let above = sample.above_first_urn();
        let has_header = above.is_some_and(|row| row.cells.len() > 1);
        // With no header, it must split each row that starts with a URN. Half will do for rows that
        // merely mention one, as a title may, or that have none.
        let unsplit = || rows.iter().filter(|row| row.cells.len() == 1);
        let splits_too_few = 2 * unsplit().count() > rows.len()
            || unsplit().any(|row| starts_with_scheme(row.text(0)));
        if rows.is_empty() || !has_header && splits_too_few {
            return None;
        }
        let width = sample.width();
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
            && rows.iter().all(|row| may_go_on(row, 0));
        Some(Self { delimiter, fit, has_lone_header })
    }
}
