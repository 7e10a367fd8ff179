//! Tracks the text before a `urn:`, which affects whether a URN is meant and where it ends.

use pest::unicode;

use super::escapes::{self, DecodedChar};
use crate::text::escape;
use crate::text::visible::is_visible;

#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// The character right before the URN, such as an opening quote.
    pub opener: Option<DecodedChar>,
    /// That character is a letter after a backslash, like the `n` in `\\nurn:ex:a`.
    is_opener_escaped: bool,
    /// What a `^` in the word stands for.
    caret: Option<Caret>,
    /// The word has the `(?` of a regular expression's flags, as in `(?i)^urn:ex:a`.
    has_flags: bool,
    link: Link,
}

#[derive(Clone, Copy, PartialEq)]
enum Caret {
    /// It starts a regular expression, as in `^(urn:ex:a|https)`.
    Anchor,
    /// It separates the fields of a record, as in HL7's `77^^^^urn:ex:a`.
    Separator,
}

/// Which part of a URL the current word has reached.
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
    /// Updates the context with `text`, which runs up to the next `urn:`. `decodes_percent` says
    /// whether to decode percent-escapes.
    pub fn advance(&mut self, text: &str, decodes_percent: bool) {
        // Each of these ends a word, so nothing before the last of them matters.
        let last_reset = text.bytes().rposition(|byte| matches!(byte, b'"' | b'<' | b'>' | b' '));
        let start = text[..last_reset.unwrap_or(0)].trim_end_matches('\\').len();
        let mut rest = &text[start..];
        while let Some(decoded) = escapes::first_char(rest, decodes_percent) {
            self.push(decoded);
            // In a name such as `parent_node_`, only the first and the last character can matter.
            let name = rest.bytes().take_while(|&it| it.is_ascii_alphanumeric() || it == b'_');
            rest = &rest[decoded.length.max(name.count().saturating_sub(1))..];
        }
        // A link may escape what precedes a URN that is itself not encoded: `%20urn:ex:a`.
        let last_escape = text.get(text.len().saturating_sub(escape::LENGTH)..);
        if let Some(decoded) = last_escape.and_then(|last| escapes::first_char(last, true))
            && decoded.is_percent_encoded
        {
            self.opener = Some(decoded);
        }
    }

    fn push(&mut self, decoded: DecodedChar) {
        let (last, next) = (self.last(), decoded.character);
        if next.is_whitespace() || next.is_control() || matches!(next, '"' | '\'' | '`' | '<' | '>')
        {
            *self = Self { opener: Some(decoded), ..Self::default() };
            return;
        }
        self.caret = match next {
            '^' if self.is_in_record() || self.is_after_field() => Some(Caret::Separator),
            '^' => Some(Caret::Anchor),
            // An HL7 message starts by naming its separators: `MSH|^~\&|`.
            '~' if last == Some('^') => Some(Caret::Separator),
            // In a row of data, the `^` of `x^2,urn:ex:a` belongs to another cell.
            ',' | ';' => None,
            _ => self.caret,
        };
        self.has_flags |= last == Some('(') && next == '?';
        self.opener = Some(decoded);
        self.is_opener_escaped = last == Some('\\') && matches!(next, 'n' | 'r' | 't');
        self.link = match (self.link, next) {
            (_, '?' | '&') => Link::Name,
            (Link::Name, '=') => Link::Value,
            (Link::None, '/') if last == Some('/') => Link::Path,
            (_, '#') => Link::None,
            (same, _) => same,
        };
    }

    /// Whether the text ends as a record's field may, and as nothing before an anchor does:
    /// `77^`, `^^` or `Sugar (fasting)^`.
    fn is_after_field(&self) -> bool {
        self.last().is_some_and(|last| match last {
            ')' => !self.has_flags,
            '^' | ']' | '.' => true,
            _ => last.is_alphanumeric() && !self.is_opener_escaped,
        })
    }

    pub fn last(&self) -> Option<char> {
        self.opener.map(|decoded| decoded.character)
    }

    /// Whether the `urn:` continues a word, as in `return:a:b`.
    pub fn is_in_word(&self) -> bool {
        // Unicode counts some invisible characters as letters, such as the Hangul filler U+3164.
        let is_in_word =
            |last: char| last.is_alphanumeric() && is_visible(last) && !is_unspaced(last);
        !self.is_opener_escaped && self.last().is_some_and(is_in_word)
    }

    /// Whether the `urn:` is in a regular expression that starts with `^`.
    pub fn is_in_pattern(&self) -> bool {
        self.caret == Some(Caret::Anchor)
    }

    /// Whether the URN is in a record whose fields are separated by `^`.
    pub fn is_in_record(&self) -> bool {
        self.caret == Some(Caret::Separator)
    }

    /// Whether the URN is in a path, as in `https://resolver.example/urn:ex:a` or `/ids/urn:ex:a`.
    pub fn is_in_path(&self) -> bool {
        self.link == Link::Path || self.last() == Some('/')
    }

    /// Whether the URN is the value of a link's parameter, as in `?id=urn:ex:a`.
    pub fn is_in_parameter(&self) -> bool {
        self.link == Link::Value
    }
}

/// A letter of a script that puts no spaces between words, as in `编号urn:ex:a`.
pub(super) fn is_unspaced(letter: char) -> bool {
    use unicode::{HAN, HIRAGANA, KATAKANA, KHMER, LAO, MYANMAR, THAI};
    let scripts = [HAN, HIRAGANA, KATAKANA, KHMER, LAO, MYANMAR, THAI];
    // Unicode assigns the Japanese long-vowel mark to no single script, so it is listed here.
    !letter.is_ascii() && (letter == 'ー' || scripts.iter().any(|has| has(letter)))
}
