//! Which row of a table is its header. The table's shape decides, and words only break a tie.
//!
//! A header that is guessed too low hides a faulty row, but one that is guessed too high only gets a
//! label reported. In doubt, the earlier row is therefore taken.

use std::cmp::Reverse;

use super::label::{
    ends_in_name, has_value, is_identifier, is_name_for_identifiers, is_number, is_year,
};
use super::likeness::likeness;
use super::sample::Sample;
use super::splitter::Row;
use crate::read::values::is_error_value;

/// What speaks for a row as the header. A field counts only if those before it are equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    /// It has a cell for each column, which `Report ID,A7` above three columns has not.
    spans_table: bool,
    /// Its cell above the URNs is just a name such as `URN` or `item_id`.
    names_identifiers: bool,
    /// No blank row stands between it and the first URN.
    is_next_to_data: bool,
    /// It fills half of its cells, which the title `Holdings,,` does not.
    is_filled: bool,
    is_unlike_title: bool,
    line: Reverse<u64>,
}

/// Chooses among the rows above the first URN. `columns` are the columns of URNs.
pub fn guess<'a>(sample: &'a Sample, columns: &[usize]) -> Option<&'a Row> {
    let first_urn = sample.first_urn_row();
    let end = first_urn.map_or(u64::MAX, |row| row.line);
    let candidates = rows_unlike_data(sample, columns);
    let &(_, last_likeness) = candidates.last()?;
    let best = candidates.into_iter().max_by_key(|&(row, likeness)| {
        // `Item ID` may end a title or a fault, but it outweighs a blank row or a title's look.
        let ends_in_id = has(row, columns, ends_in_name);
        // A blank row may also follow a header, so `link,count` still beats a later `TBD,`.
        let has_more_labels = row.texts().all(has_value) && likeness < last_likeness;
        let is_above_blank_row = sample.above_blank_rows.range(row.line..end).next().is_some();
        Evidence {
            spans_table: sample.is_spanned_by(row),
            names_identifiers: has(row, columns, is_name_for_identifiers),
            is_next_to_data: ends_in_id || has_more_labels || !is_above_blank_row,
            is_filled: is_filled(row),
            is_unlike_title: ends_in_id || !is_like_title(row, first_urn, sample),
            line: Reverse(row.line),
        }
    });
    best.map(|(row, _)| row)
}

/// The rows that may be the header, each with its likeness to the data.
fn rows_unlike_data<'a>(sample: &'a Sample, columns: &[usize]) -> Vec<(&'a Row, i64)> {
    let (mut candidates, mut is_below_data, mut is_below_identifier) = (Vec::new(), false, false);
    for row in sample.above_urns() {
        let likeness = likeness(row, sample);
        let has_identifier = has(row, columns, is_identifier);
        // `TBD,8` is data above `urn:ex:a,7`, and so is `TBD,` below that row. `ref,n` is neither.
        let is_like_data = likeness > 0 || likeness == 0 && is_below_data;
        let is_data = has(row, columns, is_error_value)
            || (is_like_data || has_identifier || is_below_identifier)
                && !has(row, columns, is_name_for_identifiers);
        // A key and its value, such as `Account,123456`, show nothing about the rows below them.
        if sample.is_spanned_by(row) && is_filled(row) && likeness >= 0 {
            is_below_data |= is_data && is_like_data;
            is_below_identifier |= has_identifier;
        }
        // `# id,title` may be a header, since it has the table's columns.
        let is_mere_comment = row.is_comment(sample.width) && row.cells.len() < sample.width.max(2);
        candidates.extend((!is_data && !is_mere_comment).then_some((row, likeness)));
    }
    candidates
}

fn is_filled(row: &Row) -> bool {
    2 * row.texts().filter(|it| !it.is_empty()).count() >= row.cells.len()
}

fn has(row: &Row, columns: &[usize], test: fn(&[u8]) -> bool) -> bool {
    columns.iter().any(|&column| test(row.text(column)))
}

fn is_like_title(row: &Row, data: Option<&Row>, sample: &Sample) -> bool {
    let is_spaced = |row: &Row| row.cells.iter().any(|cell| cell.follows_space);
    row.is_comment(sample.width)
        // `Our URNs,`
        || sample.width > 1 && row.filled_width() == 1 && row.text(0).contains(&b' ')
        // `Report, spring` above `urn:ex:a,7`
        || data.is_some_and(|data| is_spaced(data) != is_spaced(row))
        // `Exported,2024-12-25` or `Total,#N/A`
        || row.texts().any(|it| is_number(it) && !is_year(it) || is_error_value(it))
}
