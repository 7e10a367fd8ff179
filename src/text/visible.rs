//! Makes users' text safe to show, so that no character is hidden or can control a terminal.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use pest::unicode;

/// Blank on screen, although Unicode counts them as letters, marks or symbols.
const BLANKS: [char; 6] =
    ['\u{2800}', '\u{FFFC}', '\u{13441}', '\u{13442}', '\u{16FE4}', '\u{1D159}'];

/// How many characters of a long text are shown: in a quote, and on each side of a fault.
const LIMIT: usize = 60;

/// Whether a character leaves a mark of its own: it is no control, space, direction override,
/// filler, variation selector, private-use or unassigned code point.
pub fn is_visible(character: char) -> bool {
    // Every character of a report is tested, and nearly all are ASCII.
    if character.is_ascii() {
        return character.is_ascii_graphic();
    }
    !(unicode::OTHER(character)
        || unicode::SEPARATOR(character)
        || unicode::DEFAULT_IGNORABLE_CODE_POINT(character)
        || BLANKS.contains(&character))
}

/// Whether a reader sees neither the character nor a gap for it, as with a zero-width space.
pub(crate) fn is_hidden(character: char) -> bool {
    !is_visible(character) && !character.is_whitespace()
}

/// The text with each invisible character, except the plain space, written as a Rust escape.
pub fn escape(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_visible(character) {
            shown.push(character);
        } else {
            shown.extend(character.escape_default());
        }
    }
    shown
}

/// The start of the text, escaped, with `...` if there is more.
fn head(text: &str) -> String {
    match text.char_indices().nth(LIMIT) {
        Some((cut, _)) => escape(&text[..cut]) + "...",
        None => escape(text),
    }
}

/// The end of the text, escaped, with `...` if there is more.
fn tail(text: &str) -> String {
    match text.char_indices().rev().nth(LIMIT) {
        Some((cut, last)) => format!("...{}", escape(&text[cut + last.len_utf8()..])),
        None => escape(text),
    }
}

/// The text in quotes, escaped and cut short.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", head(text))
}

/// Two indented lines: as much of the text as fits around `span`, and carets under that.
pub fn pointing_at(text: &str, span: Range<usize>) -> String {
    let (before, after) = (tail(&text[..span.start]), head(&text[span.end..]));
    let found = head(&text[span]);
    // All that precedes a URN's leftmost fault is ASCII, so its length is its width.
    let (indent, carets) = (before.len(), "^".repeat(found.chars().count().max(1)));
    format!("    {before}{found}{after}\n    {:indent$}{carets}", "")
}

/// How a message names the character, such as `a tab` or `'é' (U+00E9)`.
pub(crate) fn name(character: char) -> String {
    let code = u32::from(character);
    match character {
        ' ' => "a space".into(),
        '\t' => "a tab".into(),
        '\n' | '\r' => "a line break".into(),
        _ if !is_visible(character) => format!("the invisible character U+{code:04X}"),
        _ if character.is_ascii() => format!("'{character}'"),
        _ => format!("'{character}' (U+{code:04X})"),
    }
}
