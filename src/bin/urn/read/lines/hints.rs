//! Whether a list looks like a table or a document, or has a failed formula. This only gives hints,
//! and never changes a verdict.

use urn_peg::for_command::starts_with_scheme;

use crate::read::entry::content;
use crate::read::separators::{
    DELIMITERS, count_delimiters, delimiter_after_bare_urn, has_several_urns, several_urns_hint,
};
use crate::read::sink::Topic;
use crate::read::values::is_error_value;
use crate::shell::quoted;

/// After this many lines that start with a URN, further such lines are only counted.
const SAMPLE: u64 = 50;

/// These have the shape of an error value, but people write them.
const REMINDERS: [&[u8]; 5] = [b"#TODO", b"#FIXME", b"#NOTE", b"#IMPORTANT", b"#WARNING"];

/// What the lines so far suggest about the source.
#[derive(Default)]
pub struct Hints {
    starting_with_urn: u64,
    holding_urn: u64,
    delimiters: [DelimiterCounts; DELIMITERS.len()],
    /// Some URN does not start a cell, as in `"id": "urn:ex:a",`. In a plain table, each URN does.
    saw_urn_within_cell: bool,
    line_with_several: Option<u64>,
    /// The first comment that is an error value, and its line.
    error_value: Option<(u64, String)>,
}

/// How the lines use one delimiter.
#[derive(Clone, Copy, Default)]
struct DelimiterCounts {
    lines: u64,
    /// Some line has a URN and no such delimiter.
    is_missing_from_a_urn_line: bool,
    /// The delimiter follows a URN, and a search would take it for part of that URN.
    follows_a_urn: bool,
}

impl Hints {
    #[inline]
    pub fn see(&mut self, number: u64, line: &[u8], entry: &[u8]) {
        let starts_with_urn = starts_with_scheme(entry);
        self.starting_with_urn += u64::from(starts_with_urn);
        if !starts_with_urn || self.starting_with_urn <= SAMPLE {
            self.examine(line, starts_with_urn);
            if starts_with_urn && has_several_urns(entry) {
                self.line_with_several.get_or_insert(number);
            }
        }
    }

    #[cold]
    fn examine(&mut self, line: &[u8], starts_with_urn: bool) {
        let text = String::from_utf8_lossy(line);
        let first = if starts_with_urn { None } else { urn_peg::find(&text).next() };
        if let Some(found) = &first {
            self.holding_urn += 1;
            let before = text[..found.span().start].trim_end_matches([' ', '"']).as_bytes();
            self.saw_urn_within_cell |=
                before.last().is_some_and(|last| !DELIMITERS.contains(last));
        }
        for (delimiter, seen) in DELIMITERS.into_iter().zip(&mut self.delimiters) {
            let has_it = count_delimiters(line.trim_ascii(), delimiter) > 0;
            seen.lines += u64::from(has_it);
            seen.is_missing_from_a_urn_line |= !has_it && (starts_with_urn || first.is_some());
            seen.follows_a_urn |=
                has_it && first.is_some() && delimiter_after_bare_urn(&text) == Some(delimiter);
        }
    }

    /// The line is a comment, or is blank.
    pub fn see_comment(&mut self, number: u64, line: &[u8]) {
        let text = &line[content(line)];
        if is_error_value(text) && !REMINDERS.iter().any(|it| text.starts_with(it)) {
            self.error_value.get_or_insert_with(|| (number, String::from_utf8_lossy(text).into()));
        }
    }

    pub fn all(&self) -> impl Iterator<Item = (Topic, String)> {
        let on_error_value = self.error_value.as_ref().map(|(line, text)| {
            let cause = "but it may be a spreadsheet's error value in place of a URN";
            (
                Topic::ErrorValue,
                format!("line {line}, \"{text:.60}\", was left out as a comment, {cause}"),
            )
        });
        self.on_form().into_iter().chain(on_error_value)
    }

    fn on_form(&self) -> Option<(Topic, String)> {
        let delimiters = DELIMITERS.map(char::from).into_iter().zip(self.delimiters);
        let table = delimiters
            .filter(|(_, seen)| seen.lines > 1 && !seen.is_missing_from_a_urn_line)
            .min_by_key(|(_, seen)| !seen.follows_a_urn);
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
            Some((delimiter, seen)) if seen.follows_a_urn => (
                Topic::LooksLikeRows,
                format!(
                    "{rows}; to search its cells, pass --from text --delimiter {}",
                    quoted(delimiter)
                ),
            ),
            // `<id>urn:ex:a</id>`
            _ if self.holding_urn >= self.starting_with_urn => (
                Topic::LooksLikeDocument,
                "it looks like a document; to find the URNs within its lines, pass --from text"
                    .into(),
            ),
            _ => {
                (Topic::SeveralUrns, several_urns_hint(format!("line {}", self.line_with_several?)))
            }
        })
    }
}
