//! Which row of a table is its header.
//!
//! A header that is guessed too low hides a faulty row, but one that is guessed too high only gets a
//! label reported. So a row beats an earlier one only by evidence that a row of data cannot fake.

use std::cmp::Reverse;

use super::label::{is_identifier, is_name_for_identifiers, is_number};
use super::sample::Sample;
use super::splitter::Row;
use crate::read::values::{is_error_value, is_missing_value};

/// How many rows, besides comments, may stand above the header.
const LONGEST_PREAMBLE: usize = 50;

/// What speaks for a row as the header. A field counts only if those before it are equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    /// A cell above the URNs ends in a word such as `ID`, as `Item ID` and `ItemUrn` do.
    names_identifiers: bool,
    /// Its text reaches past the middle of the table, which that of the title `Holdings,,` does not.
    is_wide: bool,
    /// How many of its words stand above a number or a URN. Above `urn:ex:a,7`, the row `ref,n` has
    /// two, and `Report,2024` and `TBD,8` have one.
    labels: usize,
    is_unlike_title: bool,
    /// In doubt, the earlier row wins.
    line: Reverse<u64>,
}

/// The rows among which a header is looked for.
pub fn preamble(sample: &Sample) -> impl Iterator<Item = &Row> {
    let mut others = 0;
    sample.rows.iter().take_while(move |row| {
        others += usize::from(!row.is_comment(sample.width));
        others <= LONGEST_PREAMBLE + 1
    })
}

/// Chooses among the rows above the first URN. `columns` are the columns of URNs.
pub fn guess<'a>(sample: &'a Sample, columns: &[usize]) -> Option<&'a Row> {
    let has = |row: &Row, test: fn(&[u8]) -> bool| columns.iter().any(|&it| test(row.text(it)));
    let data = sample.first_urn_row();
    let (mut best, mut is_below_identifier) = (None, false);
    for row in preamble(sample).take_while(|row| !row.has_urn()) {
        let names_identifiers = has(row, is_name_for_identifiers) && !has(row, is_identifier);
        // Below `isbn:1`, the row `TBD` is data too. But `export_20241225` may be a title above `id`.
        is_below_identifier |= has(row, is_identifier);
        let is_data = has(row, is_error_value) || is_below_identifier && !names_identifiers;
        // `# id,title` may be a header, since it has the table's columns.
        let is_mere_comment = row.is_comment(sample.width) && row.cells.len() < sample.width.max(2);
        if !(is_data || is_mere_comment) {
            best = best.max(Some(Evidence {
                names_identifiers,
                is_wide: 2 * row.filled_width() > sample.width,
                labels: data.map_or(0, |data| labels(row, data)),
                is_unlike_title: !is_like_title(row, data, sample),
                line: Reverse(row.line),
            }));
        }
    }
    let Reverse(line) = best?.line;
    sample.rows.iter().find(|row| row.line == line)
}

fn labels(row: &Row, data: &Row) -> usize {
    let columns = row.texts().zip(data.texts()).zip(&data.cells);
    let is_word = |text: &[u8]| !(text.is_empty() || is_number(text) || is_missing_value(text));
    columns
        .filter(|&((text, below), cell)| is_word(text) && (cell.has_urn || is_number(below)))
        .count()
}

fn is_like_title(row: &Row, data: Option<&Row>, sample: &Sample) -> bool {
    let is_spaced = |row: &Row| row.cells.iter().any(|cell| cell.follows_space);
    row.is_comment(sample.width)
        || sample.above_blank_rows.contains(&row.line)
        // `Report, spring` above `urn:ex:a,7`
        || data.is_some_and(|data| is_spaced(data) != is_spaced(row))
        // `Exported,2024-12-25` or `Total,#N/A`. But a year often names a column.
        || row.texts().any(|it| is_number(it) && it.len() != "2024".len() || is_error_value(it))
}
