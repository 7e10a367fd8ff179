//! Which row of a table is its header.
//!
//! A header that is guessed too low hides a faulty row, but one that is guessed too high only gets a
//! label reported. So a row beats an earlier one only by evidence that a row of data cannot fake.

use std::cmp::Reverse;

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

/// True of `7`, `1,50` and `2024-12-25`.
fn is_number(text: &[u8]) -> bool {
    text.iter().any(u8::is_ascii_digit)
        && text.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_punctuation())
}

/// Whether a cell is a faulty URN rather than a label: `uri:ex:a`, `isbn:1` and `0451450523` are,
/// and `dc:identifier`, `id2024` and `2024-12-25` are not.
fn is_identifier(text: &[u8]) -> bool {
    let colons = text.iter().filter(|&&byte| byte == b':').count();
    let digits = text.iter().filter(|byte| byte.is_ascii_digit()).count();
    let is_date = is_number(text) && digits <= 8 && text.len() == digits + 2;
    !text.contains(&b' ') && !is_date && (colons > 1 || colons == 1 && digits > 0 || digits > 4)
}

/// True of `old URN` and of `IDs`, but not of the fault `URN isbn:1` or of the title `Our URNs`.
fn is_name_for_identifiers(label: &[u8]) -> bool {
    words(label).last().is_some_and(|word| is_any(word, &["urn", "id", "identifier", "uri"]))
        || is_any(label, &["urns", "ids", "identifiers", "uris"])
}

/// Whether a header's cell says that its column is for URNs, as `old URN` and `urn_id` do.
pub fn names_urns(label: &[u8]) -> bool {
    words(label).any(|word| is_any(word, &["urn", "urns"]))
}

/// The runs of letters. Camel case divides them too, so `ItemUrn` has two and `Journal` has one.
fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let runs = text.split(|byte| !byte.is_ascii_alphabetic());
    runs.flat_map(|run| run.chunk_by(|a, b| !(a.is_ascii_lowercase() && b.is_ascii_uppercase())))
}

fn is_any(word: &[u8], wanted: &[&str]) -> bool {
    wanted.iter().any(|it| word.eq_ignore_ascii_case(it.as_bytes()))
}
