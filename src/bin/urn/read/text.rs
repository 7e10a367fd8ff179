//! Searches any text, a chunk at a time.

use memchr::{memchr, memchr3_iter};

use super::entry::LONGEST_URN;
use super::place::Place;
use super::search::Search;
use super::separators::{DELIMITERS, count_delimiters, delimiter_after_bare_urn};
use super::sink::{Sink, Stop, Topic};
use super::window::Window;
use crate::shell::quoted;

/// A NUL among this many first bytes marks a binary file, much as it does for git.
const BINARY_TEST: usize = 8000;

pub const BINARY: Stop = Stop::NotText("it is binary");

/// The most bytes that are searched at once. A URN that starts in the first half always fits.
const CHUNK: usize = 2 * LONGEST_URN + 2 * CONTEXT;

/// How many bytes are kept as context after a forced cut.
const CONTEXT: usize = 256;

/// How many bytes at the start of the text are examined to see whether it is a table.
const HEAD: usize = 1 << 16;

/// Where the window is cut, so that what precedes can be searched and dropped.
enum Cut {
    /// After a line break or a double quote, which ends any URN. Only that byte is kept.
    Safe(usize),
    /// A whole chunk has no safe cut. Its first half is searched, and [`CONTEXT`] bytes are kept.
    Forced,
}

/// Searches a whole source, unless it is binary.
pub fn read(window: &mut Window, sink: &mut impl Sink) -> Result<(), Stop> {
    stop_if_binary(window, sink)?;
    read_rest(window, Place::START, sink)
}

/// Waits for enough of the source to tell whether it is binary, before any of it is searched.
pub fn stop_if_binary(window: &mut Window, sink: &mut impl Sink) -> Result<(), Stop> {
    window.fill_past(BINARY_TEST, sink)?;
    if has_nul(window.bytes(), BINARY_TEST) { Err(BINARY) } else { Ok(()) }
}

/// Searches a source as it arrives. It is binary only if the NUL comes before any URN has been
/// passed on, since a source that is skipped must add nothing.
pub fn read_live(window: &mut Window, sink: &mut impl Sink) -> Result<(), Stop> {
    window.fill(sink)?;
    search(window, Place::START, BINARY_TEST, sink)
}

/// Searches the rest of a source that is known to be text. The window starts at `place`.
pub fn read_rest(window: &mut Window, place: Place, sink: &mut impl Sink) -> Result<(), Stop> {
    search(window, place, 0, sink)
}

/// The first `untested` bytes have yet to be tested for a NUL.
fn search(
    window: &mut Window,
    place: Place,
    mut untested: usize,
    sink: &mut impl Sink,
) -> Result<(), Stop> {
    let (mut search, mut head) = (Search::new(place), Vec::new());
    // The first `searched` bytes of the window are only context, and the first `uncut` have no safe
    // cut.
    let (mut searched, mut uncut) = (0, 0);
    loop {
        let bytes = &window.bytes()[..window.bytes().len().min(CHUNK)];
        if !search.has_found && has_nul(bytes, untested) {
            return Err(BINARY);
        }
        let cut = match safe_cut(bytes, uncut) {
            Some(end) => Cut::Safe(end),
            None if bytes.len() == CHUNK => Cut::Forced,
            None if window.has_ended() => break,
            None => {
                uncut = bytes.len();
                window.fill(sink)?;
                continue;
            }
        };
        let (done, end) = match cut {
            Cut::Safe(end) => {
                search.run(&bytes[..end], searched..end, sink)?;
                (end - 1, end)
            }
            Cut::Forced => {
                let half = start_of_character(bytes, LONGEST_URN);
                let last_end = search.run(bytes, searched..half, sink)?;
                (last_end.max(start_of_character(bytes, half - CONTEXT)), last_end.max(half))
            }
        };
        head.extend_from_slice(&bytes[..done.min(HEAD - head.len())]);
        window.consume(done);
        untested = untested.saturating_sub(done);
        (searched, uncut) = (end - done, end - done);
    }
    if search.saw_delimiter_in_urn
        && let Some(delimiter) = delimiter_of_rows(&head)
    {
        let hint = format!(
            "its lines look like a table's rows, and a URN ran on into the next cell; \
             to search the cells, pass --delimiter {}",
            quoted(char::from(delimiter))
        );
        sink.remark(Topic::LooksLikeRows, hint)?;
    }
    Ok(())
}

/// If the text looks like a table, as `urn:ex:a,1965,9.99` does, returns its delimiter. That
/// delimiter follows some URN, and most lines have it as often as that line does.
fn delimiter_of_rows(head: &[u8]) -> Option<u8> {
    let head = String::from_utf8_lossy(head);
    let lines: Vec<&str> = head.split(['\n', '\r']).filter(|line| !line.is_empty()).collect();
    let common_count = |delimiter| {
        let count = |line: &str| count_delimiters(line.as_bytes(), delimiter);
        let follows_urn = |line: &str| delimiter_after_bare_urn(line) == Some(delimiter);
        let row = lines.iter().find(|line| count(line) > 0 && follows_urn(line));
        let width = count(row?);
        let alike = lines.iter().filter(|line| count(line) == width).count();
        (alike > 1 && 2 * alike > lines.len()).then_some((alike, delimiter))
    };
    // If two fit, choose the one that more lines agree on.
    DELIMITERS.into_iter().filter_map(common_count).max().map(|(_, delimiter)| delimiter)
}

fn has_nul(bytes: &[u8], within: usize) -> bool {
    memchr(0, &bytes[..bytes.len().min(within)]).is_some()
}

/// The last safe cut after `from`.
fn safe_cut(bytes: &[u8], from: usize) -> Option<usize> {
    // The search reads a quote together with a backslash before it, or a closing tag after it.
    let is_safe = |&end: &usize| {
        !matches!(
            bytes.split_at(end),
            ([.., b'\\', b'"'], _) | ([.., b'"'], [] | [b'<'] | [b'<', b'/', ..])
        )
    };
    let marks = memchr3_iter(b'\n', b'\r', b'"', bytes.get(from..)?);
    marks.rev().map(|at| from + at + 1).find(is_safe)
}

/// `at`, or up to three bytes before it if it lies within a character.
fn start_of_character(bytes: &[u8], at: usize) -> usize {
    (at - 3..=at).rfind(|&at| !matches!(bytes[at], 0x80..=0xBF)).unwrap_or(at)
}
