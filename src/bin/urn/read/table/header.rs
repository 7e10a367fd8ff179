//! Which row of a table is its header.

use super::sample::Sample;
use super::splitter::Row;

/// How many rows may stand above the header.
pub const LONGEST_PREAMBLE: usize = 50;

pub struct Header {
    /// How many rows that are not blank precede it.
    pub index: usize,
    pub row: Row,
}

/// How much a row looks like the header. The first field in which two rows differ decides.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    /// Cells with a word in them: `ref,n,m` has more than the title `Report,2024,1`.
    labels: usize,
    /// `URN` does, and the title `Report` does not.
    names_identifiers: bool,
    /// `ref,n` is not, and `# made,today` is.
    is_no_comment: bool,
    /// The title `Report, spring` has a space after its comma, and the data has none.
    is_spaced_like_data: bool,
    /// A blank row follows a title more often than a header.
    is_not_set_off: bool,
}

impl Header {
    pub fn at(sample: &Sample, index: usize) -> Self {
        Self { index, row: sample.rows[index].clone() }
    }

    /// The row above the data that looks most like one. `columns` are those of the URNs. A tie goes
    /// to the first, so that a faulty row of data is reported and not skipped.
    pub fn guess(sample: &Sample, columns: &[usize]) -> Option<Self> {
        let width = sample.width();
        let texts = |row| columns.iter().map(move |&column| Row::text(row, column));
        let is_data = |row| Row::has_urn(row) || texts(row).any(is_identifier);
        let above =
            sample.rows.iter().take(LONGEST_PREAMBLE).take_while(|row| !is_data(row)).count();
        let is_spaced = |row: &Row| row.cells.iter().any(|cell| cell.follows_space);
        let data_is_spaced = sample.rows.get(above).map(is_spaced);
        let likeness = |&index: &usize| {
            let row = &sample.rows[index];
            Likeness {
                labels: row.texts().filter(|text| is_label(text)).count().min(width),
                names_identifiers: texts(row)
                    .any(|text| has_word(text, &["urn", "urns", "id", "identifier", "uri"])),
                is_no_comment: !row.is_comment(width),
                is_spaced_like_data: data_is_spaced == Some(is_spaced(row)),
                is_not_set_off: !sample.is_set_off[index],
            }
        };
        // A header may be written as a comment, `# id,title`, if it has the table's width.
        let may_be_header = |&index: &usize| {
            let row = &sample.rows[index];
            row.cells.len() >= width || !row.is_comment(width)
        };
        (0..above).rev().filter(may_be_header).max_by_key(likeness).map(|it| Self::at(sample, it))
    }

    /// Whether it says that the column is for URNs, as `URN`, `old URN` and `urn_id` do.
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
