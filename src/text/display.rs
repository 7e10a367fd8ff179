//! The readable form of a URN, which is for showing to people (draft §5).

use alloc::string::String;

use pest::unicode;

use crate::text::escape;
use crate::text::visible::is_visible;

/// A valid URN with the escapes of visible non-ASCII characters decoded.
pub(crate) fn for_people(urn: &str) -> String {
    let (mut shown, mut rest) = (String::with_capacity(urn.len()), urn);
    // A combining mark is decoded only after a letter. Elsewhere it would be drawn over a delimiter
    // or an escape. Signs that merely look like a delimiter, such as `：`, are decoded.
    let mut after_letter = false;
    while let Some(next) = rest.chars().next() {
        let decoded = escape::read_character(rest.as_bytes()).filter(|&found| {
            !found.is_ascii() && is_visible(found) && (after_letter || !unicode::MARK(found))
        });
        let taken = match decoded {
            Some(character) => {
                shown.push(character);
                after_letter = unicode::LETTER(character) || unicode::MARK(character);
                character.len_utf8() * escape::LENGTH
            }
            None => {
                let length = if next == '%' { escape::LENGTH } else { 1 };
                shown += &rest[..length];
                after_letter = next.is_ascii_alphabetic();
                length
            }
        };
        rest = &rest[taken..];
    }
    shown
}
