//! Which row of a table is its header.

use super::sample::Sample;
use super::splitter::Row;
use super::values::is_error_value;

/// How many rows may stand above the header.
pub const LONGEST_PREAMBLE: usize = 50;

pub struct Header {
    /// How many rows that are not blank precede it.
    pub index: usize,
    pub row: Row,
}

/// How much a row looks like the header. Two scores are compared field by field, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct HeaderScore {
    /// How many cells have a word. `ref,n,m` has more than the title `Report,2024,1`.
    labels: usize,
    /// The cell above the URNs has a word such as `URN` or `id`, unlike the title `Report`.
    names_identifiers: bool,
    /// The row is not a comment such as `# made,today`.
    is_no_comment: bool,
    /// The row has spaces after its delimiters only if the data does. The title `Report, spring`
    /// has one.
    is_spaced_like_data: bool,
    /// A blank row follows a title more often than a header.
    precedes_no_blank_row: bool,
}

impl Header {
    pub fn at(sample: &Sample, index: usize) -> Self {
        Self { index, row: sample.rows[index].clone() }
    }

    /// Of the rows above the data, chooses the one that looks most like a header. `columns` are the
    /// columns of URNs. In a tie the first row wins, so that a faulty row of data is reported and
    /// not left out.
    pub fn guess(sample: &Sample, columns: &[usize]) -> Option<Self> {
        let width = sample.width();
        let texts = |row| columns.iter().map(move |&column| Row::text(row, column));
        let is_data =
            |row| Row::has_urn(row) || texts(row).any(|it| is_identifier(it) || is_error_value(it));
        let above =
            sample.rows.iter().take(LONGEST_PREAMBLE).take_while(|row| !is_data(row)).count();
        let is_spaced = |row: &Row| row.cells.iter().any(|cell| cell.follows_space);
        let data_is_spaced = sample.rows.get(above).map(is_spaced);
        let score = |&index: &usize| {
            let row = &sample.rows[index];
            HeaderScore {
                labels: row.texts().filter(|text| is_label(text)).count().min(width),
                names_identifiers: texts(row)
                    .any(|text| has_word(text, &["urn", "urns", "id", "identifier", "uri"])),
                is_no_comment: !row.is_comment(width),
                is_spaced_like_data: data_is_spaced == Some(is_spaced(row)),
                precedes_no_blank_row: !sample.precedes_blank_row[index],
            }
        };
        // A header may be written as a comment, `# id,title`, if it has the table's width.
        let may_be_header = |&index: &usize| {
            let row = &sample.rows[index];
            row.cells.len() >= width || !row.is_comment(width)
        };
        (0..above).rev().filter(may_be_header).max_by_key(score).map(|it| Self::at(sample, it))
    }

    /// Whether the header says that the column is for URNs, as `URN`, `old URN` and `urn_id` do.
    pub fn names_urns(&self, column: usize) -> bool {
        has_word(self.row.text(column), &["urn", "urns"])
    }
}

fn is_label(text: &[u8]) -> bool {
    text.iter().any(|byte| !byte.is_ascii_digit() && !byte.is_ascii_punctuation())
}

fn has_word(text: &[u8], words: &[&str]) -> bool {
    text.split(|byte| !byte.is_ascii_alphabetic())
        .any(|word| words.iter().any(|wanted| word.eq_ignore_ascii_case(wanted.as_bytes())))
}

/// Whether a cell is a faulty URN rather than a label: `uri:ex:a`, `isbn:1` and `0451450523` are,
/// and `dc:identifier` and `id2024` are not.
fn is_identifier(text: &[u8]) -> bool {
    let colons = text.iter().filter(|&&byte| byte == b':').count();
    let digits = text.iter().filter(|byte| byte.is_ascii_digit()).count();
    !text.contains(&b' ') && (colons > 1 || colons == 1 && digits > 0 || digits > 4)
}
