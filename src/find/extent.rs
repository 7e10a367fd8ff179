//! Whether a `urn:` in text starts a URN, and where that ends.

use pest::unicode;

use super::units;
use crate::parts::{SCHEME, starts_with_scheme};

/// What a sentence or a list may put right after a URN.
const LAST_PUNCTUATION: [char; 8] = ['.', ',', ';', ':', '!', '?', '|', '…'];

/// Marks that no space sets off from what follows.
const UNSPACED_PUNCTUATION: [char; 8] = ['—', '。', '、', '，', '；', '：', '！', '？'];

/// It is no URN, and nor is any `urn:` in the next `skip` bytes.
pub(super) struct NotMeant {
    pub skip: usize,
}

/// The length of the URN at the start of `text`, which is `urn:`.
pub(super) fn of(before: &str, text: &str) -> Result<usize, NotMeant> {
    let (opener, not_here) = (units::last(before), NotMeant { skip: SCHEME.len() });
    if opener.is_some_and(char::is_alphanumeric) {
        return Err(not_here);
    }
    let name = start_of_name(text);
    if name.is_none() && opener != Some('"') {
        return Err(not_here);
    }
    let (length, end) = match opener.and_then(|opener| enclosed(text, opener)) {
        Some(length) if length > SCHEME.len() => (length, length),
        _ => {
            let Some(name) = name else { return Err(not_here) };
            let end = bare(text, opener, is_url_parameter(before));
            let is_last =
                |c| LAST_PUNCTUATION.contains(&c) || "*_~".contains(c) && Some(c) == opener;
            let length = text[..end].trim_end_matches(is_last).len();
            // In prose, `urn:uuid:` speaks of a namespace. And `urn:ex:<id>` is a template.
            let is_placeholder = text[..end].ends_with([':', '-', '_', '/'])
                && text[end..].starts_with('<')
                && !is_markup(&text[end..]);
            if length < name || is_placeholder {
                return Err(NotMeant { skip: end });
            }
            (length, end)
        }
    };
    if is_template(&text[..end]) { Err(NotMeant { skip: end }) } else { Ok(length) }
}

/// Where the name starts, if what may be meant as a NID comes first, with its colon.
fn start_of_name(text: &str) -> Option<usize> {
    let rest = &text[SCHEME.len()..];
    let length = rest.find(|c: char| !c.is_alphanumeric() && !"-._+".contains(c))?;
    // `urn:...:User` leaves its NID out.
    (rest[..length].contains(char::is_alphanumeric) && rest[length..].starts_with(':'))
        .then_some(SCHEME.len() + length + 1)
}

/// The length up to the mark that closes `opener`, if nothing else ends the URN first.
fn enclosed(text: &str, opener: char) -> Option<usize> {
    let closer = match opener {
        '"' | '\'' | '`' => opener,
        '<' => '>',
        '>' => '<', // the text of an XML element
        '“' => '”',
        '„' => '“',
        '‘' => '’',
        '«' => '»',
        _ => return None,
    };
    let (mut at, mut depth) = (0, 0usize);
    loop {
        at = after_plain(text, at);
        let (next, length) = units::first(&text[at..])?;
        let rest = &text[at + length..];
        match next {
            '\'' | '’' if is_apostrophe(rest) => {}
            '<' if opener == '>' => return is_markup(&text[at..]).then_some(at),
            _ if next == closer => return Some(at),
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            // Quotes may hold a list or a sentence, but neither leaves a URN's parenthesis open.
            ' ' if opener == '"' && depth > 0 => {}
            _ if next == opener || ends_any(next) => return None,
            _ => {}
        }
        at += length;
    }
}

/// The length up to the first thing that cannot be part of a URN that nothing encloses.
fn bare(text: &str, opener: Option<char>, is_url_parameter: bool) -> usize {
    let (mut at, mut depth) = (0, 0usize);
    loop {
        at = after_plain(text, at);
        let Some((next, length)) = units::first(&text[at..]) else { return at };
        let rest = &text[at + length..];
        let ends = match next {
            '(' | '[' | '{' => {
                depth += 1;
                false
            }
            ')' | ']' | '}' if depth > 0 => {
                depth -= 1;
                false
            }
            ')' | ']' | '}' | '<' | '>' | '`' => true,
            '\'' | '’' => !is_apostrophe(rest),
            '|' if opener == Some('|') => true,
            ',' | ';' | '|' => depth == 0 && starts_with_scheme(rest.as_bytes()),
            '&' => is_url_parameter,
            // A line that is continued, or an escape within an escaped string.
            '\\' => rest.is_empty() || rest.starts_with(ends_any) || length > 1,
            _ => ends_any(next) || !next.is_ascii() && is_separating(next),
        };
        if ends {
            return at;
        }
        at += length;
    }
}

/// Skips what nearly all of a URN is made of, and no guess depends on.
fn after_plain(text: &str, at: usize) -> usize {
    static PLAIN: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'-' | b'.' | b'_');
            byte += 1;
        }
        table
    };
    at + text.as_bytes()[at..].iter().take_while(|&&byte| PLAIN[usize::from(byte)]).count()
}

fn ends_any(character: char) -> bool {
    character == '"' || character.is_whitespace() || character.is_control()
}

/// A quote or a bracket beyond ASCII. A dash or a look-alike is a fault within the URN.
fn is_separating(character: char) -> bool {
    UNSPACED_PUNCTUATION.contains(&character)
        || unicode::INITIAL_PUNCTUATION(character)
        || unicode::FINAL_PUNCTUATION(character)
        || unicode::OPEN_PUNCTUATION(character)
        || unicode::CLOSE_PUNCTUATION(character)
}

/// Whether the `'` before `rest` stands within a word.
fn is_apostrophe(rest: &str) -> bool {
    rest.starts_with(char::is_alphanumeric) && !starts_with_scheme(rest.as_bytes())
}

/// Whether the `<` that starts `text` closes an element or breaks a line.
fn is_markup(text: &str) -> bool {
    text.starts_with("</") || text.starts_with("<br")
}

/// Whether `before` ends in `?name=` or `&name=`.
fn is_url_parameter(before: &str) -> bool {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "-._%".contains(c);
    before.strip_suffix('=').is_some_and(|before| {
        let before = before.trim_end_matches(is_in_name);
        // `\u0026name` has lost all but its backslash.
        matches!(units::last(before), Some('?' | '&' | '\\'))
    })
}

/// Whether it has `{id}`, `<id>` or printf's `%s`, where a program will put the rest.
fn is_template(urn: &str) -> bool {
    let is_suspect = |byte| (byte == b'{') | (byte == b'<') | (byte == b'%') | (byte == b'&');
    if !urn.bytes().fold(false, |any, byte| any | is_suspect(byte)) {
        return false;
    }
    let is_conversion = |(at, _)| match &urn.as_bytes()[at..] {
        // `%d0` is an escape, and `%sure` a fault.
        [_, b's' | b'd' | b'v', after @ ..] => {
            !after.first().is_some_and(u8::is_ascii_alphanumeric)
        }
        other => other.starts_with(b"%("),
    };
    let plain = units::undone(urn);
    plain.contains('{')
        || plain.split_once('<').is_some_and(|(_, after)| after.contains('>'))
        || urn.match_indices('%').any(is_conversion)
}
