//! A URN that quotes, angle brackets or an element's tags enclose. They say where it ends, unless
//! they hold a list or a sentence.

use super::cursor::{Cursor, ends_any, start_of_name};
use super::escapes::Unit;
use super::placeholder::is_placeholder;
use super::{Extent, undone};
use crate::parts::SCHEME;

/// One value has no more bytes than this after a space in it.
const LONGEST_TAIL: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Enclosure {
    /// `"urn:ex:a"`, in quotes of any kind.
    Quotes,
    /// `<urn:ex:a>`
    Angles,
    /// `<id>urn:ex:a</id>`
    Element,
    /// `` `urn:ex:a` `` or `<code>urn:ex:a</code>`, with which prose also names the parts of URNs.
    Code,
}

/// All that stands between the opener and its closer.
struct Value<'a> {
    enclosure: Enclosure,
    /// Up to the first space.
    head: &'a str,
    /// From that space on. Empty if there is none.
    tail: &'a str,
}

/// `None` if nothing encloses this URN alone.
pub(super) fn extent(opener: Unit, text: &str) -> Option<Extent> {
    let Value { enclosure, head, mut tail } = read(opener, text)?;
    if enclosure == Enclosure::Element && undone(tail).trim().is_empty() {
        tail = ""; // layout, as in `<id>urn:ex:a </id>`
    }
    if !tail.is_empty() && !is_one_value(head, tail) {
        return None;
    }
    let whole = &text[..head.len() + tail.len()];
    let has_name = start_of_name(head).is_some_and(|name| name < head.len());
    Some(if is_placeholder(whole) {
        Extent::NotMeant { skip: whole.len() }
    } else if has_name {
        Extent::Urn { length: head.len(), is_cut: !tail.is_empty() }
    } else if is_faulty_urn(enclosure, head, whole) {
        Extent::Urn { length: whole.len(), is_cut: false }
    } else {
        return None;
    })
}

fn read(opener: Unit, text: &str) -> Option<Value<'_>> {
    let (closer, mut enclosure) = match opener.character {
        same @ ('"' | '\'') => (same, Enclosure::Quotes),
        '“' => ('”', Enclosure::Quotes),
        '„' => ('“', Enclosure::Quotes),
        '‘' => ('’', Enclosure::Quotes),
        '«' => ('»', Enclosure::Quotes),
        '`' => ('`', Enclosure::Code),
        '<' => ('>', Enclosure::Angles),
        '>' => ('<', Enclosure::Element),
        _ => return None,
    };
    // Giving up at the next opener keeps the search linear: no later URN reads this text again.
    let (mut cursor, mut space) = (Cursor::new(text), None);
    let end = loop {
        cursor.skip_plain();
        let (before, unit) = (cursor.at, cursor.step()?);
        match unit.character {
            '\'' | '’' if cursor.is_after_apostrophe() => {}
            '<' if enclosure == Enclosure::Element && !cursor.is_in_markup() => return None,
            // The backslash of `"urn:ex:a\\"` is the URN's, since the opener was not escaped.
            '"' if closer == '"' && opener.length == 1 && text[before..].starts_with(r#"\\""#) => {
                break before + 2;
            }
            next if next == closer => break before,
            next if next == opener.character || ends_any(next) => return None,
            '(' => cursor.depth += 1,
            ')' => cursor.depth = cursor.depth.saturating_sub(1),
            // No list or sentence leaves a URN's parenthesis open: `"urn:ex:(a,My Table)"`.
            next if next.is_whitespace() && cursor.depth == 0 => space = space.or(Some(before)),
            _ => {}
        }
    };
    if enclosure == Enclosure::Element && closes_code(cursor.rest()) {
        enclosure = Enclosure::Code;
    }
    let (head, tail) = text[..end].split_at(space.unwrap_or(end));
    Some(Value { enclosure, head, tail })
}

fn closes_code(tag: &str) -> bool {
    ["/code>", "/tt>", "/c>", "/literal>"].iter().any(|name| tag.starts_with(name))
}

/// Whether the space is within one value, as in `urn:ex:north wing`, and not in a list or a
/// sentence.
fn is_one_value(head: &str, tail: &str) -> bool {
    // `urn:ex:a, b`
    if tail.len() > LONGEST_TAIL || head.ends_with([',', ';']) || is_placeholder(tail) {
        return false;
    }
    let tail = undone(tail);
    let words = || tail.split_whitespace();
    // `urn:ex:a urn:ex:b`, and XML's `schemaLocation="urn:ex:a a.xsd"`
    let is_reference = |word: &str| {
        let word = word.to_ascii_lowercase();
        word.contains(SCHEME) || word.contains("://") || word.ends_with(".xsd")
    };
    // `urn:ex:a not found`
    let is_plain = |word: &str| {
        let word = word.trim_matches(|c: char| c.is_ascii_punctuation());
        !word.is_empty() && word.chars().all(char::is_lowercase)
    };
    let has_run = words().zip(words().skip(1)).any(|(one, next)| is_plain(one) && is_plain(next));
    // `urn:ex:a - The first`
    let is_sign = |word: &str| !word.contains(char::is_alphanumeric);
    !has_run && !words().any(|word| is_reference(word) || is_sign(word))
}

/// Whether a value with no name right after its NID was still meant as a URN, as `urn:thing` and
/// `URN:ISBN: 978-0` were.
fn is_faulty_urn(enclosure: Enclosure, head: &str, whole: &str) -> bool {
    // `"urn:uuid:"` and `"urn:..."` are what a program or a sentence starts a URN with.
    let is_prefix = start_of_name(whole) == Some(whole.trim_end().len())
        || !head[SCHEME.len()..].contains(char::is_alphanumeric);
    // `<urn:getUser/>` is an element of the prefix `urn`.
    let is_in_tag = |c: char| c.is_alphanumeric() || "-._".contains(c);
    let is_tag = head[SCHEME.len()..].trim_end_matches('/').chars().all(is_in_tag);
    match enclosure {
        Enclosure::Quotes => !is_prefix,
        Enclosure::Angles => !is_prefix && !is_tag,
        // An element is data, in which a name that is missing is a fault. But `<b>URN:</b>` is a label.
        Enclosure::Element => head.len() > SCHEME.len(),
        Enclosure::Code => false,
    }
}
