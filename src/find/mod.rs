//! URNs in running text (RFC 3986 Appendix C, RFC 2141 §2.4).
//!
//! This decides what was meant as a URN, and nothing about what is valid: that is the grammar's.
//! One pass goes from each `urn:` to the next. `context` knows what precedes it, and `enclosure`
//! whether it starts a whole value. `value`, or else `bare`, tells where it ends. All of them read
//! the text through `escapes`.

mod bare;
mod context;
mod cursor;
pub(crate) mod enclosure;
pub(crate) mod escapes;
mod placeholder;
mod scan;
mod value;

use alloc::borrow::Cow;
use alloc::string::String;
use core::iter;
use core::ops::Range;

use crate::parts::SCHEME;
use context::Context;

/// All that is meant as a URN in `text`, valid or not, in order and in linear time.
///
/// Give each to a [`Spec`](crate::Spec) to judge. An invalid one comes whole, and is not cut down
/// to a valid start.
///
/// - It starts at `urn:`, in any case, and not within a word. A prefix (`"urn:uuid:"`), a template
///   (`urn:ex:{id}`), a pattern (`^urn:ex:.*`), a URN that is cut short (`urn:ex:lo...`) and a path
///   in code (`Urn::parse`) are passed over.
/// - It needs a NID and a name, unless it is a whole value: of quotes, an element or a line.
/// - Quotes, angle brackets or an element's tags around it say where it ends. A space within them
///   ends it too, and [`Found::is_cut`] tells if that looks like a fault.
/// - Otherwise it ends at white space, at a bracket that it did not open, or where a URL that holds
///   it goes on; and it loses a sentence's last punctuation.
/// - A list is split at `,urn:` outside parentheses.
/// - It never holds a line break or a double quote.
/// - JSON's and XML's escapes, such as `\/` and `&amp;`, are undone. A URN that is encoded for a
///   URL, as `urn%3Aex%3Aa` is, is decoded once.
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
    // The context has been read up to `read`, and the search goes on at `from`.
    let (mut context, mut read, mut from) = (Context::default(), 0, 0);
    iter::from_fn(move || {
        loop {
            let start = scan::next_scheme(text.as_bytes(), from)?;
            let rest = &text[start..];
            context.advance(&text[read..start], escapes::is_encoded(rest.as_bytes()));
            match extent(&context, &text[..start], rest) {
                Some(Extent::Urn { length, is_cut }) => {
                    (read, from) = (start + length, start + length);
                    let spelt = &rest[..length];
                    return Some(Found { text: undone(spelt), spelt, start, is_cut });
                }
                Some(Extent::NotMeant { skip }) => (read, from) = (start + skip, start + skip),
                None => (read, from) = (start, start + SCHEME.len()),
            }
        }
    })
}

/// What [`find`] takes to be meant as a URN.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found<'a> {
    text: Cow<'a, str>,
    /// As the searched text has it, from `start` on.
    spelt: &'a str,
    start: usize,
    is_cut: bool,
}

impl<'a> Found<'a> {
    /// The text to judge. It differs from what the span holds where an escape was undone.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The same text, which can outlive this value.
    pub fn into_text(self) -> Cow<'a, str> {
        self.text
    }

    /// Where it stands, in bytes from 0.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.spelt.len()
    }

    /// Where the byte at `offset` of [`text`](Self::text) stands in the searched text. For a
    /// character that was escaped, that is where its escape starts; and from the text's end on, it
    /// is the end of the span.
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
        for unit in escapes::units(self.spelt, escapes::is_encoded(self.spelt.as_bytes())) {
            if offset < read + unit.character.len_utf8() {
                let is_plain = self.spelt[at..].starts_with(unit.character);
                return self.start + at + if is_plain { offset - read } else { 0 };
            }
            (read, at) = (read + unit.character.len_utf8(), at + unit.length);
        }
        self.start + at
    }

    /// Whether a space ended it, inside quotes or an element that seem to hold one value. The text
    /// may then be valid, and yet be only the start of what its author meant.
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

/// What a `urn:` in the text starts.
enum Extent {
    Urn {
        length: usize,
        is_cut: bool,
    },
    /// No URN, and nor does any `urn:` in these many bytes.
    NotMeant {
        skip: usize,
    },
}

fn extent(context: &Context, before: &str, text: &str) -> Option<Extent> {
    if !context.may_start_urn() {
        return None;
    }
    let value = enclosure::value(context, before, text);
    value.and_then(|value| value::extent(value, text)).or_else(|| bare::extent(context, text))
}

/// The text with its escapes undone.
fn undone(spelt: &str) -> Cow<'_, str> {
    let is_encoded = escapes::is_encoded(spelt.as_bytes());
    if is_encoded || scan::has_any(spelt, b"\\&") {
        let mut text = String::with_capacity(spelt.len());
        text.extend(escapes::units(spelt, is_encoded).map(|unit| unit.character));
        Cow::Owned(text)
    } else {
        Cow::Borrowed(spelt)
    }
}
