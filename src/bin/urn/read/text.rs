//! Searches any text, a chunk at a time.

use memchr::{memchr, memchr3_iter};

use super::entry::LONGEST_URN;
use super::place::Place;
use super::search::{Passage, Search, finds_urn};
use super::separators::{DELIMITERS, count_delimiters, delimiter_after_bare_urn};
use super::sink::{HAS_NUL, Sink, Stop, Topic};
use super::skip;
use super::window::Window;
use crate::fatal::FatalError;
use crate::shell::quoted;

/// A NUL among this many first bytes marks a binary file, much as it does for git.
const BINARY_TEST: usize = 8000;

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

/// How far the search of one chunk got, in bytes from the chunk's start.
struct Progress {
    /// Every candidate before this has been passed on.
    searched_to: usize,
    /// The bytes from here on stay in the window, as context for the next chunk.
    kept_from: usize,
}

/// Searches a whole source, unless it is binary.
pub fn read(window: &mut Window, sink: &mut impl Sink) -> Result<(), Stop> {
    stop_if_binary(window, sink)?;
    read_rest(window, Place::START, None, sink)
}

/// Waits for enough of the source to tell whether it is binary, before any of it is searched.
pub fn stop_if_binary(window: &mut Window, sink: &mut impl Sink) -> Result<(), Stop> {
    window.fill_past(BINARY_TEST, sink)?;
    stop_at_early_nul(window.bytes())
}

/// Searches a source as it arrives. The test for a binary source ends early if there is a URN to
/// pass on, since its result should not wait. A NUL that comes later has no effect. Skips wait for
/// the test, because a source that is left out as binary must add nothing to the results.
pub fn read_live(window: &mut Window, sink: &mut impl Sink) -> Result<(), Stop> {
    loop {
        window.fill(sink)?;
        let bytes = window.bytes();
        stop_at_early_nul(bytes)?;
        let is_tested = bytes.len() >= BINARY_TEST || window.has_ended();
        if is_tested || safe_cut(bytes, 0).is_some_and(|end| finds_urn(&bytes[..end])) {
            return read_rest(window, Place::START, None, sink);
        }
    }
}

/// Searches the rest of a source that is known to be text. The window starts at `place`. No hint
/// advises the delimiter that the user has `named`.
pub fn read_rest(
    window: &mut Window,
    place: Place,
    named: Option<u8>,
    sink: &mut impl Sink,
) -> Result<(), Stop> {
    let (mut search, mut head, mut context_length) = (Search::new(place), Vec::new(), 0);
    while let Some(cut) = wait_for_cut(window, context_length, sink)? {
        let bytes = chunk(window);
        let Progress { searched_to, kept_from } =
            search_chunk(&mut search, bytes, context_length, cut, sink)?;
        head.extend_from_slice(&bytes[..kept_from.min(HEAD - head.len())]);
        window.consume(kept_from);
        context_length = searched_to - kept_from;
    }
    if search.saw_delimiter_in_urn
        && let Some(delimiter) = delimiter_of_rows(&head)
        && Some(delimiter) != named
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

fn chunk<'a>(window: &'a Window) -> &'a [u8] {
    &window.bytes()[..window.bytes().len().min(CHUNK)]
}

/// Reads until the window can be cut after its context. Returns `None` if only context is left.
fn wait_for_cut(
    window: &mut Window,
    context_length: usize,
    sink: &mut impl Sink,
) -> Result<Option<Cut>, Stop> {
    let mut earliest_cut = context_length;
    loop {
        let bytes = chunk(window);
        match safe_cut(bytes, earliest_cut) {
            Some(end) => return Ok(Some(Cut::Safe(end))),
            None if bytes.len() == CHUNK => return Ok(Some(Cut::Forced)),
            None if window.has_ended() => return Ok(None),
            // Only a quote near the end can become safe when more bytes follow it.
            None => earliest_cut = earliest_cut.max(bytes.len().saturating_sub(skip::LOOKAHEAD)),
        }
        window.fill(sink)?;
    }
}

fn search_chunk(
    search: &mut Search,
    bytes: &[u8],
    context_length: usize,
    cut: Cut,
    sink: &mut impl Sink,
) -> Result<Progress, FatalError> {
    match cut {
        Cut::Safe(end) => {
            let wanted = context_length..end;
            search.run(Passage { bytes: &bytes[..end], wanted, shown: bytes }, sink)?;
            Ok(Progress { searched_to: end, kept_from: end - 1 })
        }
        Cut::Forced => {
            let half = start_of_character(bytes, LONGEST_URN);
            let wanted = context_length..half;
            // The last URN may run on past the half. It is not kept, or it would be read again.
            let end_of_last_urn = search.run(Passage { bytes, wanted, shown: bytes }, sink)?;
            Ok(Progress {
                searched_to: end_of_last_urn.max(half),
                kept_from: end_of_last_urn.max(start_of_character(bytes, half - CONTEXT)),
            })
        }
    }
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

fn stop_at_early_nul(bytes: &[u8]) -> Result<(), Stop> {
    memchr(0, &bytes[..bytes.len().min(BINARY_TEST)])
        .map_or(Ok(()), |_| Err(Stop::NotText(HAS_NUL)))
}

/// The last safe cut after `from`.
fn safe_cut(bytes: &[u8], from: usize) -> Option<usize> {
    let is_safe = |&end: &usize| match bytes.split_at(end) {
        // The search reads a quote together with a backslash before it, or a closing tag after it.
        ([.., b'\\', b'"'], _) | ([.., b'"'], [b'<', b'/', ..]) => false,
        // It also reads a quote together with the key of Go's struct tag.
        (before, _) if before.ends_with(b"xml:\"") => false,
        // A quote ends a URN, but not the text of a skip.
        ([.., b'"'], after) => skip::ends_within(after),
        _ => true,
    };
    let marks = memchr3_iter(b'\n', b'\r', b'"', bytes.get(from..)?);
    marks.rev().map(|at| from + at + 1).find(is_safe)
}

/// `at`, or up to three bytes before it if it lies within a character.
fn start_of_character(bytes: &[u8], at: usize) -> usize {
    (at - 3..=at).rfind(|&at| !matches!(bytes[at], 0x80..=0xBF)).unwrap_or(at)
}
