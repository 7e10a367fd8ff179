//! Whether a source looks like something else than it was read as. This only gives hints, and
//! never changes a verdict.

use memchr::memchr3;

use super::Topic;
use super::entry::starts_as_urn;
use super::table::DELIMITERS;

/// How many lines that start with a URN are enough to tell a list by.
const SAMPLE: u64 = 50;

/// What has been seen of a source that is read as lines.
#[derive(Default)]
pub struct Looks {
    starting_with_urn: u64,
    holding_urn: u64,
    delimiters: [Delimited; DELIMITERS.len()],
    /// As in `"id": "urn:ex:a",`. In a row of plain cells, each URN starts one.
    saw_urn_within_cell: bool,
    line_with_several: Option<u64>,
}

/// How one delimiter is spread over the lines.
#[derive(Clone, Copy, Default)]
struct Delimited {
    lines: u64,
    /// A line with a URN has none.
    is_lacking: bool,
    /// A search would take it for part of a URN.
    is_run_over: bool,
}

impl Looks {
    #[inline]
    pub fn see(&mut self, number: u64, line: &[u8], entry: &[u8]) {
        let starts_with_urn = starts_as_urn(entry);
        self.starting_with_urn += u64::from(starts_with_urn);
        if !starts_with_urn || self.starting_with_urn <= SAMPLE {
            self.look_closely(line, starts_with_urn);
            if starts_with_urn && has_several_urns(entry) {
                self.line_with_several.get_or_insert(number);
            }
        }
    }

    #[cold]
    fn look_closely(&mut self, line: &[u8], starts_with_urn: bool) {
        let text = String::from_utf8_lossy(line);
        let first = if starts_with_urn { None } else { urn_peg::find(&text).next() };
        if let Some(found) = &first {
            self.holding_urn += 1;
            let before = text[..found.span().start].trim_end_matches([' ', '"']).as_bytes();
            self.saw_urn_within_cell |=
                before.last().is_some_and(|last| !DELIMITERS.contains(last));
        }
        for (delimiter, seen) in DELIMITERS.into_iter().zip(&mut self.delimiters) {
            let has_it = separators(line.trim_ascii(), delimiter) > 0;
            seen.lines += u64::from(has_it);
            seen.is_lacking |= !has_it && (starts_with_urn || first.is_some());
            seen.is_run_over |= has_it && first.is_some() && runs_over(&text, delimiter);
        }
    }

    pub fn hint(&self) -> Option<(Topic, String)> {
        let mut delimiters = DELIMITERS.map(char::from).into_iter().zip(self.delimiters);
        let table = delimiters.find(|(_, seen)| seen.lines > 1 && !seen.is_lacking);
        let rows = "its lines look like a table's rows, and each was taken whole";
        Some(match table {
            _ if self.starting_with_urn + self.holding_urn == 0 => (
                Topic::NoUrn,
                "there is no URN in it; if it is an export or a download, that may have failed"
                    .into(),
            ),
            // `urn:ex:a,1965`
            Some(_) if !self.saw_urn_within_cell => {
                (Topic::LooksLikeRows, format!("{rows}; to read its cells, pass --from table"))
            }
            // `https://resolver.example/urn:ex:a;1965`
            Some((delimiter, seen)) if seen.is_run_over => (
                Topic::LooksLikeRows,
                format!("{rows}; to search its cells, pass --from text --delimiter '{delimiter}'"),
            ),
            // `<id>urn:ex:a</id>`
            _ if self.holding_urn >= self.starting_with_urn => (
                Topic::LooksLikeDocument,
                "it looks like a document; to find the URNs within its lines, pass --from text"
                    .into(),
            ),
            _ => (Topic::SeveralUrns, several_urns(format!("line {}", self.line_with_several?))),
        })
    }
}

/// Whether it has a delimiter that a search does not stop at.
pub fn has_joiner(bytes: &[u8]) -> bool {
    memchr3(b',', b';', b'|', bytes).is_some()
}

/// `urn:ex:a;urn:ex:b` has, and `urn:ex:(urn:ex:a,urn:ex:b)` has not.
pub fn has_several_urns(bytes: &[u8]) -> bool {
    (has_joiner(bytes) || bytes.iter().any(u8::is_ascii_whitespace))
        && urn_peg::find(&String::from_utf8_lossy(bytes)).nth(1).is_some()
}

pub fn several_urns(piece: String) -> String {
    format!(
        "{piece} seems to hold several URNs, and was taken whole; to find each, pass --from text"
    )
}

/// The delimiter of text such as `urn:ex:a,1965,9.99`: a URN runs over it, and most lines have as
/// many of it as that URN's line has.
pub fn delimiter_of_rows(head: &[u8]) -> Option<u8> {
    let head = String::from_utf8_lossy(head);
    let lines: Vec<&str> = head.split(['\n', '\r']).filter(|line| !line.is_empty()).collect();
    let steady_count = |delimiter| {
        let count = |line: &str| separators(line.as_bytes(), delimiter);
        let row = lines.iter().find(|line| count(line) > 0 && runs_over(line, delimiter));
        let width = count(row?);
        let alike = lines.iter().filter(|line| count(line) == width).count();
        (alike > 1 && 2 * alike > lines.len()).then_some((width, delimiter))
    };
    // In `urn:ex:a;1965;9,99`, the one that makes more cells.
    DELIMITERS.into_iter().filter_map(steady_count).max().map(|(_, delimiter)| delimiter)
}

/// Whether a URN that nothing encloses holds the delimiter.
fn runs_over(line: &str, delimiter: u8) -> bool {
    urn_peg::find(line).any(|found| {
        !line[..found.span().start].ends_with(['"', '\'', '`', '<', '>'])
            && separators(found.text().as_bytes(), delimiter) > 0
    })
}

/// How often the line has the delimiter outside double quotes and parentheses.
fn separators(line: &[u8], delimiter: u8) -> usize {
    let mut depth = 0;
    let unquoted = line.split(|&byte| byte == b'"').step_by(2).flatten();
    unquoted
        .filter(|&&byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            byte == delimiter && depth <= 0
        })
        .count()
}
