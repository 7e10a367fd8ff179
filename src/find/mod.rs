//! URNs in running text (RFC 3986 Appendix C, RFC 2141 §2.4).
//!
//! This module decides what was meant as a URN. Only the grammar decides whether it is valid.
//!
//! The search makes one pass. `candidates` gives each `urn:` that does not continue a word, and
//! these modules decide on it:
//!
//! 1. `context` tracks what comes before it, such as a quote or a link.
//! 2. `enclosure` decides whether it starts a whole value, such as a quoted string.
//! 3. `value` finds where the URN in such a value ends, and `bare` where any other URN ends.
//! 4. `placeholder` recognizes templates and code, which are skipped.
//!
//! All of them read the text through `escapes`, which decodes `\/`, `&amp;` and the like.

mod bare;
mod candidates;
mod context;
mod cursor;
pub(crate) mod enclosure;
mod entities;
pub(crate) mod escapes;
mod placeholder;
pub(crate) mod scan;
mod value;

use alloc::borrow::Cow;
use core::ops::Range;

use candidates::candidates;
use context::Context;

/// Finds everything in `text` that is meant as a URN, valid or not, in order and in linear time.
///
/// Pass each result to a [`Spec`](crate::Spec) to check it. An invalid URN is returned whole, and
/// is not cut down to a valid start.
///
/// - A URN starts at `urn:`, in upper or lower case, but not inside a word.
/// - These are skipped: a prefix (`"urn:uuid:"`), a template (`urn:ex:{id}`), a regular expression
///   (`^urn:ex:.*`), a shortened URN (`urn:ex:lo...`) and a path in code (`Urn::parse`).
/// - Text with no NID or no name is skipped, unless it fills its quotes, its element or its line.
/// - A URN in quotes, angle brackets or an element ends where they close. It also ends at a space
///   inside them, and [`Found::is_cut`] tells whether that looks like a fault.
/// - A control character inside such a value stays in the URN, and makes it invalid. White space, a
///   NUL, a terminal's escape, and any control character right before another URN end it instead.
/// - Any other URN ends at white space, at a bracket that it did not open, or at a delimiter of the
///   URL that holds it. Punctuation at its end is left to the sentence.
/// - In a path such as `/api/urn:ex:a/urn:ex:b`, a URN ends before `/urn:`.
/// - In a record such as `77^^^^urn:ex:a^x`, a URN ends at the next `^` or `|`.
/// - In a FHIR token such as `urn:oid:2.999.1|42`, a URN ends at the `|` if a whole `oid` or `uuid`
///   URN comes before it. In a link's query, the same goes for `%7C`.
/// - A URN ends before square brackets that hold a space, such as a SCIM filter.
/// - A list is split at `,urn:`, `;urn:` and `|urn:`, except inside parentheses.
/// - A result never holds a line break. It holds a double quote only if that was escaped inside plain
///   quotes, as in `"urn:ex:a\"b"`, or if a stray one comes right before an element's closing tag.
/// - The escapes of JSON, XML and string literals, such as `\/`, `&amp;` and `\x22`, are decoded. So
///   are HTML's named entities for Latin-1, white space, invisible characters, quotation marks and
///   dashes. A numeric entity from 128 to 159 is a character of Windows-1252, as in HTML.
/// - A URL-encoded URN, such as `urn%3Aex%3Aa`, is decoded once.
///
/// These are guesses about text, and a later release may guess better.
///
/// ```
/// let text = r#"See urn:example:a, or {"id": "urn:example:b\/c"}."#;
/// let found: Vec<_> = urn_peg::find(text).collect();
/// assert_eq!((found[0].text(), found[0].span()), ("urn:example:a", 4..17));
/// assert_eq!(found[1].text(), "urn:example:b/c");
/// ```
pub fn find(text: &str) -> impl Iterator<Item = Found<'_>> {
    decisions(text).filter_map(|(_, found)| found)
}

/// The offset of each of the text's `candidates`, and the URN that starts there, if one does.
pub fn decisions(text: &str) -> impl Iterator<Item = (usize, Option<Found<'_>>)> {
    let mut finder = Finder { text, context: Context::default(), read: 0 };
    candidates(text).map(move |start| (start, finder.urn_at(start)))
}

struct Finder<'a> {
    text: &'a str,
    context: Context,
    /// How much of the text has been read, as context, as a URN or as a template.
    read: usize,
}

impl<'a> Finder<'a> {
    fn urn_at(&mut self, start: usize) -> Option<Found<'a>> {
        let is_inside_earlier_urn_or_template = start < self.read;
        if is_inside_earlier_urn_or_template {
            return None;
        }
        let (before, rest) = self.text.split_at(start);
        self.context.advance(&before[self.read..], escapes::is_encoded(rest.as_bytes()));
        match extent(&self.context, before, rest) {
            Extent::Urn { length, is_cut } => {
                self.read = start + length;
                let spelt = &rest[..length];
                let is_cut = is_cut && !enclosure::opens_go_tag(before);
                let follows_opener = enclosure::opened(&self.context).is_some();
                Some(Found { text: unescaped(spelt), spelt, start, is_cut, follows_opener })
            }
            Extent::Skip { length } => {
                self.read = start + length;
                None
            }
        }
    }
}

/// A piece of text that [`find`] thinks is meant as a URN. It may be invalid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found<'a> {
    text: Cow<'a, str>,
    /// The URN as it is written in the searched text, with its escapes. It begins at `start`.
    spelt: &'a str,
    start: usize,
    is_cut: bool,
    /// An opening quote, an opening angle bracket or a tag comes right before the URN.
    pub(crate) follows_opener: bool,
}

impl<'a> Found<'a> {
    /// The text to check. It differs from the text in the span if an escape was decoded.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Gives up this value for its [`text`](Self::text), which borrows only from the searched text.
    pub fn into_text(self) -> Cow<'a, str> {
        self.text
    }

    /// Where the URN is in the searched text, in bytes from 0.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.spelt.len()
    }

    /// Converts an offset in [`text`](Self::text) to an offset in the searched text.
    ///
    /// For a character that was escaped, the result is where its escape starts. For an offset at or
    /// past the end of the text, it is the end of the span.
    ///
    /// ```
    /// let text = r#"{"id": "urn:example:a\/b|c"}"#;
    /// let found = urn_peg::find(text).next().unwrap();
    /// let error = urn_peg::Spec::Rfc8141.parse(found.text()).unwrap_err();
    /// assert!(text[found.position(error.offset())..].starts_with("|c"));
    /// ```
    pub fn position(&self, offset: usize) -> usize {
        let Cow::Owned(_) = self.text else { return self.start + offset.min(self.spelt.len()) };
        let (mut read, mut at) = (0, 0);
        for decoded in escapes::chars(self.spelt, escapes::is_encoded(self.spelt.as_bytes())) {
            if offset < read + decoded.character.len_utf8() {
                let is_plain = self.spelt[at..].starts_with(decoded.character);
                return self.start + at + if is_plain { offset - read } else { 0 };
            }
            (read, at) = (read + decoded.character.len_utf8(), at + decoded.length);
        }
        self.start + at
    }

    /// Whether a space ended the URN, inside quotes or an element that seem to hold one value. The
    /// text may then be valid, and yet be only the start of what its author meant.
    ///
    /// ```
    /// let text = r#"["urn:example:north wing", "urn:example:a is not allowed"]"#;
    /// let found = urn_peg::find(text).map(|found| (found.is_cut(), found.into_text()));
    /// assert!(found.eq([(true, "urn:example:north".into()), (false, "urn:example:a".into())]));
    /// ```
    pub fn is_cut(&self) -> bool {
        self.is_cut
    }
}

/// What the search has decided about one `urn:` in the text.
enum Extent {
    Urn {
        length: usize,
        is_cut: bool,
    },
    /// Not a URN. No other URN starts within these bytes either, as in `urn:ex:{urn:ex:a}`.
    Skip {
        length: usize,
    },
}

/// Decides on the `urn:` that starts `text`.
fn extent(context: &Context, before: &str, text: &str) -> Extent {
    if context.is_in_pattern() {
        return Extent::Skip { length: 0 };
    }
    enclosure::value(context, before, text)
        .and_then(|value| value::extent(value, text))
        .unwrap_or_else(|| bare::extent(context, text))
}

/// The text with its escapes decoded.
fn unescaped(spelt: &str) -> Cow<'_, str> {
    let is_encoded = escapes::is_encoded(spelt.as_bytes());
    if is_encoded || scan::has_any(spelt, b"\\&") {
        Cow::Owned(escapes::decode(spelt, is_encoded))
    } else {
        Cow::Borrowed(spelt)
    }
}
