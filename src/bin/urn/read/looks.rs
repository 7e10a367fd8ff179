//! Whether what was read as a list looks like something else. This never changes a verdict.

use super::entry::starts_as_urn;
use super::table::DELIMITERS;

/// How many lines with a URN are enough to tell a table by.
const SAMPLE: u64 = 50;

#[derive(Default)]
pub struct Looks {
    starting_with_urn: u64,
    holding_urn: u64,
    /// For each delimiter: how many lines have it, and whether a line with a URN lacks it.
    delimited: [(u64, bool); DELIMITERS.len()],
    /// In a row, each URN starts a cell.
    saw_urn_within_cell: bool,
}

impl Looks {
    #[inline]
    pub fn see(&mut self, line: &[u8], entry: &[u8]) {
        let starts_with_urn = starts_as_urn(entry);
        self.starting_with_urn += u64::from(starts_with_urn);
        if !starts_with_urn || self.starting_with_urn <= SAMPLE {
            self.look_closely(line, starts_with_urn);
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
        for (delimiter, (count, lacking)) in DELIMITERS.into_iter().zip(&mut self.delimited) {
            let has_it = separates(line.trim_ascii(), delimiter);
            *count += u64::from(has_it);
            *lacking |= !has_it && (starts_with_urn || first.is_some());
        }
    }

    pub fn hint(&self) -> Option<&'static str> {
        let is_delimited = self.delimited.iter().any(|&(count, lacking)| count > 1 && !lacking);
        if self.starting_with_urn + self.holding_urn == 0 {
            Some("there is no URN in it; if it is an export or a download, that may have failed")
        } else if is_delimited && !self.saw_urn_within_cell {
            Some(
                "its lines look like a table's rows, and each was taken whole; to read its cells, pass --from table",
            )
        } else if self.holding_urn >= self.starting_with_urn {
            Some("it looks like a document; to find the URNs within its lines, pass --from text")
        } else {
            None
        }
    }
}

/// Whether the line has the delimiter outside double quotes and parentheses.
fn separates(line: &[u8], delimiter: u8) -> bool {
    let mut depth = 0;
    line.split(|&byte| byte == b'"').step_by(2).flatten().any(|&byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        byte == delimiter && depth <= 0
    })
}
