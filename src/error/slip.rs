//! Mistakes in copying a URN. Naming one helps the user more than naming the leftmost fault.
//!
//! Undoing a slip removes only what its message names.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use pest::unicode;

use super::Cause;
use super::diagnose::leftmost_fault;
use crate::find::enclosure::closing_quote;
use crate::find::escapes::is_encoded;
use crate::find::{Found, find};
use crate::parts::{SCHEME, starts_with_scheme};
use crate::recognizer::{Production, accepts, shapes};
use crate::spec::Spec;
use crate::text::decode::decode;
use crate::text::visible::is_visible;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slip {
    /// `https://resolver.example/urn:ex:a`
    Link,
    /// `urn%3Aex%3Aa`
    UrlEncoded,
    /// `"urn:ex:a"`
    Quotes,
    /// `<urn:ex:a>`
    Brackets,
    /// `URN: EX: a`
    Space,
    /// `urn:uuid3b241101-e2bb-…`
    LostColon,
    /// `urn:https://example.org/a`
    Url,
    /// White space or invisible characters at the end.
    Padding,
}

/// How a UUID's URN starts, up to its second colon.
const UUID_START: &str = "urn:uuid";

impl Slip {
    /// The outermost slip in `text`.
    pub fn of(spec: Spec, text: &str) -> Option<Self> {
        if text.ends_with(is_blank) {
            Some(Self::Padding)
        } else if !starts_with_scheme(text.as_bytes()) {
            Self::around_urn(text)
        } else if lacks_colon_before_uuid(text) {
            Some(Self::LostColon)
        } else if is_url_after_scheme(spec, text) {
            Some(Self::Url)
        } else {
            starts_with_stray_space(spec, text).then_some(Self::Space)
        }
    }

    /// The slip in a text that does not start with `urn:`, but has one URN inside it.
    fn around_urn(text: &str) -> Option<Self> {
        let slip = match text.chars().next()? {
            _ if is_encoded(text.as_bytes()) => return decode(text).ok().map(|_| Self::UrlEncoded),
            first if first == '`' || closing_quote(first).is_some() => Self::Quotes,
            first if closing_bracket(first).is_some() => Self::Brackets,
            _ if text.split_once("://").is_some_and(|(scheme, _)| !scheme.contains([':', ' '])) => {
                Self::Link
            }
            _ => return None,
        };
        (only_urn(text).is_some() || only_urn(&decode(text).ok()?).is_some()).then_some(slip)
    }

    /// The text without this slip, or `None` if it is not clear which text that is.
    pub fn undo(self, text: &str) -> Option<String> {
        match self {
            Self::Link if only_urn(text).is_some() => urn_of_link(text),
            Self::Link => urn_of_link(&decode(text).ok()?),
            Self::UrlEncoded => Some(decode(text).ok()?.into()),
            // In `"urn:ex:a\/b"`, the backslash may belong to the string or to the name.
            Self::Quotes | Self::Brackets if text.contains('\\') => None,
            Self::Quotes | Self::Brackets => enclosed_text(text).map(String::from),
            Self::Space => without_spaces_at_colons(text),
            Self::LostColon => {
                let (start, uuid) = text.split_at(UUID_START.len());
                Some(format!("{start}:{uuid}"))
            }
            Self::Url => None,
            Self::Padding => Some(text.trim_end_matches(is_blank).into()),
        }
    }

    pub fn message(self) -> &'static str {
        match self {
            Self::Link => "this is a link that holds a URN; give the URN alone",
            Self::UrlEncoded => "this URN is URL-encoded; decode it once",
            Self::Quotes => "quotes surround the URN; remove them",
            Self::Brackets => "brackets surround the URN; remove them",
            Self::Space => {
                "a space beside ':' looks like a slip, and not part of the name; \
                 remove the spaces beside the colons"
            }
            Self::LostColon => "the colon after \"uuid\" is missing; add it",
            Self::Url => {
                "this is a URL with \"urn:\" before it; \
                 use the URL alone, or choose a name that does not start with '/'"
            }
            Self::Padding => "remove the white space or invisible characters at the end",
        }
    }
}

/// White space, or any other character that cannot be seen.
pub(super) fn is_blank(character: char) -> bool {
    !is_visible(character)
}

/// One of Unicode's hyphens and dashes, or its minus sign. A word processor may put one for `-`.
pub(super) fn is_dash(character: char) -> bool {
    // Unicode's property `Hyphen` has the soft hyphen, but also the middle dot `・`.
    character != '-' && unicode::DASH(character) || character == '\u{AD}'
}

fn only_urn(text: &str) -> Option<Found<'_>> {
    let mut all = find(text);
    all.next().filter(|_| all.next().is_none())
}

/// The URN in a link, if it runs to the link's end or to one of its delimiters. In
/// `https://r.example/urn:ex:north wing`, the search stops in the middle of the name.
fn urn_of_link(link: &str) -> Option<String> {
    let found = only_urn(link)?;
    let rest = &link[found.span().end..];
    let is_whole = rest.is_empty() || rest.starts_with(['/', '?', '&', '#']);
    is_whole.then(|| found.into_text().into())
}

fn closing_bracket(opener: char) -> Option<char> {
    match opener {
        '<' => Some('>'),
        '(' => Some(')'),
        '[' => Some(']'),
        _ => None,
    }
}

/// The text between the opening quote or bracket and its closer. Only punctuation may follow.
fn enclosed_text(text: &str) -> Option<&str> {
    let opener = text.chars().next()?;
    let closer = closing_quote(opener).or(closing_bracket(opener)).unwrap_or(opener);
    let (rest, mut depth) = (&text[opener.len_utf8()..], 0);
    for (at, character) in rest.char_indices() {
        let after = &rest[at + character.len_utf8()..];
        if character != closer {
            depth += usize::from(character == opener);
        } else if depth > 0 {
            depth -= 1;
        } else if !(matches!(closer, '\'' | '’') && after.starts_with(char::is_alphanumeric)) {
            return after.chars().all(|next| ".,;".contains(next)).then_some(&rest[..at]);
        }
    }
    // The opener is never closed. The last character of `"urn:ex:a'` or `"urn:ex:a,` may then not
    // belong to the name.
    let runs_to_the_end = only_urn(rest).is_some_and(|found| found.span().end == rest.len());
    (runs_to_the_end && rest.ends_with(char::is_alphanumeric)).then_some(rest)
}

fn lacks_colon_before_uuid(text: &str) -> bool {
    text.split_at_checked(UUID_START.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(UUID_START) && shapes::uuid.matches(rest)
    })
}

/// Whether `//` follows the NID, under a spec that does not let a name start so.
fn is_url_after_scheme(spec: Spec, text: &str) -> bool {
    text[SCHEME.len()..].split_once(':').is_some_and(|(_, name)| name.starts_with("//"))
        && !accepts(spec, "urn:https://", &mut ())
}

/// Whether the leftmost fault is a run of spaces beside a colon.
fn starts_with_stray_space(spec: Spec, text: &str) -> bool {
    text.split_once(' ').is_some_and(|(before, after)| {
        (before.ends_with(':') || after.trim_start_matches(' ').starts_with(':'))
            && leftmost_fault(spec, text).is_some_and(|fault| {
                matches!(fault.cause, Cause::Character(' ') | Cause::NidCharacter(' '))
            })
    })
}

fn without_spaces_at_colons(text: &str) -> Option<String> {
    // A word with a space on each side may be prose and no NID, as in `urn: see :below`.
    let is_word = text.split(':').nth(1).is_some_and(|it| it.starts_with(' ') && it.ends_with(' '));
    let segments: Vec<&str> = text.split(':').map(|segment| segment.trim_matches(' ')).collect();
    (!is_word).then(|| segments.join(":"))
}
