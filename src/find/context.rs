//! What precedes a URN, as far as it bears on whether one is meant and on where it ends.

use pest::unicode;

use super::escapes::{self, Unit};
use crate::text::escape;

#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// The character right before the URN.
    pub opener: Option<Unit>,
    /// That character is a letter that a backslash precedes, as in `\\nurn:ex:a`.
    is_opener_escaped: bool,
    /// A `^` stands earlier in the word, as in `^(urn:ex:a|https)`.
    is_pattern: bool,
    link: Link,
}

/// How far into a URL the word has got.
#[derive(Clone, Copy, Default, PartialEq)]
enum Link {
    #[default]
    None,
    /// After `//`.
    Path,
    /// After `?` or `&`.
    Name,
    /// After `?name=` or `&name=`.
    Value,
}

impl Context {
    /// Reads on over `text`, up to the start of a URN.
    pub fn advance(&mut self, text: &str, with_percent: bool) {
        // Each of these ends a word, so nothing before the last of them matters.
        let last_reset = text.bytes().rposition(|byte| matches!(byte, b'"' | b'<' | b'>' | b' '));
        let start = text[..last_reset.unwrap_or(0)].trim_end_matches('\\').len();
        escapes::units(&text[start..], with_percent).for_each(|unit| self.take(unit));
        // A link may escape what precedes a URN that is itself not encoded: `%20urn:ex:a`.
        let last_escape = text.get(text.len().saturating_sub(escape::LENGTH)..);
        if let Some(unit) = last_escape.and_then(|last| escapes::first(last, true))
            && unit.is_percent_encoded
        {
            self.opener = Some(unit);
        }
    }

    fn take(&mut self, unit: Unit) {
        let (last, next) = (self.last(), unit.character);
        if next.is_whitespace() || next.is_control() || "\"'`<>".contains(next) {
            *self = Self { opener: Some(unit), ..Self::default() };
            return;
        }
        self.opener = Some(unit);
        self.is_opener_escaped = last == Some('\\') && matches!(next, 'n' | 'r' | 't');
        // In a row of data, the `^` of `x^2,urn:ex:a` belongs to another cell.
        self.is_pattern = next == '^' || self.is_pattern && !matches!(next, ',' | ';');
        self.link = match (self.link, next) {
            (_, '?' | '&') => Link::Name,
            (Link::Name, '=') => Link::Value,
            (Link::None, '/') if last == Some('/') => Link::Path,
            (_, '#') => Link::None,
            (same, _) => same,
        };
    }

    pub fn last(&self) -> Option<char> {
        self.opener.map(|unit| unit.character)
    }

    /// It may not within a word, as in `return:a:b`, or within a regular expression.
    pub fn may_start_urn(&self) -> bool {
        let is_in_word = |last: char| last.is_alphanumeric() && !is_unspaced(last);
        !self.is_pattern && (self.is_opener_escaped || !self.last().is_some_and(is_in_word))
    }

    /// `https://resolver.example/urn:ex:a`, or `/things/urn:ex:a`
    pub fn is_in_path(&self) -> bool {
        self.link == Link::Path || self.last() == Some('/')
    }

    /// `?id=urn:ex:a`
    pub fn is_in_parameter(&self) -> bool {
        self.link == Link::Value
    }
}

/// A letter of a script that puts no spaces between words, as in `编号urn:ex:a`.
pub(super) fn is_unspaced(letter: char) -> bool {
    use unicode::{HAN, HIRAGANA, KATAKANA, KHMER, LAO, MYANMAR, THAI};
    let scripts = [HAN, HIRAGANA, KATAKANA, KHMER, LAO, MYANMAR, THAI];
    // Japanese has its mark for a long vowel in common with other scripts.
    !letter.is_ascii() && (letter == 'ー' || scripts.iter().any(|has| has(letter)))
}
