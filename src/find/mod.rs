//! URNs in running text (RFC 3986 Appendix C, RFC 2141 §2.4).
//!
//! This decides what was meant as a URN, and nothing about what is valid: that is the grammar's.

mod extent;
mod units;

use alloc::borrow::Cow;
use core::iter;
use core::ops::Range;

use crate::parts::starts_with_scheme;

/// All that is meant as a URN in `text`, valid or not, in order and in linear time.
///
/// Give each to a [`Spec`](crate::Spec) to judge. An invalid one comes whole, and is not cut down
/// to a valid start.
///
/// - It starts at `urn:`, in any case, that no letter or digit precedes. It needs a NID and its
///   colon, unless it fills a pair of double quotes. A template, such as `urn:ex:{id}`, is skipped.
/// - Quotes, angle brackets or backticks around it say where it ends. Otherwise it ends at white
///   space, at a bracket that it did not open, before `,urn:` outside parentheses, or at the `&`
///   of a URL whose parameter it is; and it loses a sentence's last punctuation.
/// - It never holds a line break or a double quote.
/// - JSON's and XML's escapes, such as `\/` and `&amp;`, are undone.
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
    let mut from = 0;
    iter::from_fn(move || {
        loop {
            let start = next_scheme(text.as_bytes(), from)?;
            match extent::of(&text[..start], &text[start..]) {
                Ok(length) => {
                    from = start + length;
                    return Some(Found {
                        text: units::undone(&text[start..from]),
                        span: start..from,
                    });
                }
                Err(extent::NotMeant { skip }) => from = start + skip,
            }
        }
    })
}

/// What [`find`] takes to be meant as a URN.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found<'a> {
    text: Cow<'a, str>,
    span: Range<usize>,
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
        self.span.clone()
    }
}

fn next_scheme(text: &[u8], mut at: usize) -> Option<usize> {
    const BLOCK: usize = 32;
    loop {
        // No early exit within a block, so that the compiler can test all its places at once.
        while let Some(block) = text.get(at..)?.first_chunk::<{ BLOCK + 3 }>()
            && !(0..BLOCK)
                .fold(false, |any, i| any | (block[i] | 0x20 == b'u') & (block[i + 3] == b':'))
        {
            at += BLOCK;
        }
        match (at..text.len().min(at + BLOCK)).find(|&at| starts_with_scheme(&text[at..])) {
            None => at += BLOCK,
            found => return found,
        }
    }
}
