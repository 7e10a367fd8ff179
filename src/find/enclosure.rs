//! Decides whether a URN is a whole value: all the text in quotes, in angle brackets, in an element
//! or on a line.

use super::context::Context;
use super::cursor::{Cursor, ends_every_urn, is_in_identifier, start_of_name};
use super::escapes::{DecodedChar, ESCAPE, is_encoded};
use super::scan::has_any;
use super::unescaped;

/// No more of a line than this is read for each `urn:` in it, which keeps the search linear.
const LONGEST_LINE: usize = 256;

const BLANKS: [char; 2] = [' ', '\t'];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Enclosure {
    /// `"urn:ex:a"`, in quotes of any kind.
    Quotes,
    /// `<urn:ex:a>`, which may also be a tag.
    Angles,
    /// `<urn:ex:a>` in Turtle or SPARQL, where it cannot be a tag.
    Iri,
    /// `<id>urn:ex:a</id>`
    Element,
    /// `` `urn:ex:a` `` or `<code>urn:ex:a</code>`. Prose also writes incomplete URNs this way.
    Code,
    /// `id: urn:ex:a`, up to the end of a line.
    Line,
}

/// The text between the opening quote, bracket or tag and the closing one.
pub(super) struct Value<'a> {
    pub enclosure: Enclosure,
    /// The text up to the first space.
    pub head: &'a str,
    /// The text from the first space on, which is empty if there is no space.
    pub tail: &'a str,
}

/// The value that starts with `text`, if `before` opens one and something closes it.
pub(super) fn value<'a>(context: &Context, before: &str, text: &'a str) -> Option<Value<'a>> {
    // Encoded quotes are part of a link: `%22urn:ex:a%22`.
    if context.opener.is_some_and(|it| it.is_percent_encoded) {
        return None;
    }
    // An encoded URN has its own delimiters encoded, so `"urn%3Aex%3Aa&n=1"` holds more than a URN.
    let has_plain_delimiter = |head| is_encoded(text.as_bytes()) && has_any(head, b"?#&+,;|");
    enclosed(context, before, text).filter(|value| !has_plain_delimiter(value.head))
}

fn enclosed<'a>(context: &Context, before: &str, text: &'a str) -> Option<Value<'a>> {
    let Some((closer, enclosure)) = opened(context) else { return rest_of_line(before, text) };
    let (head, tail, after) = split_value(closer, context.opener?, text)?;
    let enclosure = match enclosure {
        Enclosure::Element if closes_code(after) => Enclosure::Code,
        Enclosure::Angles if declares_prefix(before) || ends_triple(after) => Enclosure::Iri,
        same => same,
    };
    Some(Value { enclosure, head, tail })
}

/// The enclosure that the character before the URN opens, and the character that would close it.
pub(super) fn opened(context: &Context) -> Option<(char, Enclosure)> {
    Some(match context.last()? {
        '`' => ('`', Enclosure::Code),
        '<' => ('>', Enclosure::Angles),
        '>' => ('<', Enclosure::Element),
        other => (closing_quote(other)?, Enclosure::Quotes),
    })
}

pub(crate) fn closing_quote(opener: char) -> Option<char> {
    match opener {
        '"' | '\'' => Some(opener),
        '“' => Some('”'),
        '„' => Some('“'),
        '‘' => Some('’'),
        '«' => Some('»'),
        _ => None,
    }
}

/// Gives a value's head, its tail, and the text after its closer. If the value is a list, the head
/// is its first item.
fn split_value(closer: char, opener: DecodedChar, text: &str) -> Option<(&str, &str, &str)> {
    // Stopping at the next opener keeps the search linear, since no later URN reads this text
    // again.
    let (mut cursor, mut space) = (Cursor::new(text), None);
    let end = loop {
        cursor.step_over_plain();
        let before = cursor.at;
        let Some(decoded) = cursor.step() else { break (closer == '\n').then_some(before)? };
        match decoded.character {
            '\'' | '’' if cursor.is_after_apostrophe() => {}
            '<' if closer == '<' && !cursor.is_in_markup() => return None,
            // An escaped quote does not close a value that a plain one opened: `"urn:ex:a\"b"`.
            '"' | '\''
                if decoded.character == closer && opener.length == 1 && decoded.length > 1 =>
            {
                // The backslashes of `"urn:ex:a\\"` escape each other, and not the quote.
                let backslashes = text[before..].bytes().take_while(|&it| it == b'\\').count();
                if backslashes % 2 == 0 && decoded.length == backslashes + 1 {
                    break before + backslashes;
                }
            }
            // The quote of `<id>urn:ex:a"</id>` closes no string, so it is a fault in the URN.
            // A syntax highlighter writes the quote that does close one as `&quot;`.
            '"' if closer == '<' && space.is_none() && text[before..].starts_with("\"</") => {}
            next if next == closer => break before,
            // A control character separates the URNs of `"urn:ex:a\u001furn:ex:b"`.
            next if space.is_none() && is_stray_control(next) && cursor.is_at_urn() => {
                break before;
            }
            next if space.is_none() && is_stray_control(next) => {}
            next if next == opener.character || ends_every_urn(next) => return None,
            ',' | ';' | '|' if cursor.is_at_next_in_list() => {
                break space.is_none().then_some(before)?;
            }
            '|' if cursor.is_after_token_system(decoded) => break before,
            '[' if space.is_none() && cursor.is_in_expression(decoded) => break before,
            '(' => cursor.depth += 1,
            ')' => cursor.depth = cursor.depth.saturating_sub(1),
            // A space inside the URN's parentheses belongs to the URN: `"urn:ex:(a,My Table)"`.
            next if next.is_whitespace() && cursor.depth == 0 => space = space.or(Some(before)),
            _ => {}
        }
    };
    let (head, tail) = text[..end].split_at(space.unwrap_or(end));
    Some((head, tail, cursor.rest()))
}

/// Whether a control character is a fault in a closed value, as in `"urn:ex:a\u0008b"`. White space, a
/// NUL and a terminal's escape are not, since a string often has those after a URN.
fn is_stray_control(character: char) -> bool {
    character.is_control() && !character.is_whitespace() && !matches!(character, '\0' | ESCAPE)
}

/// The value that fills a line, or fills the rest of it after `key:`, `key=` or `- `.
fn rest_of_line<'a>(before: &str, text: &'a str) -> Option<Value<'a>> {
    if !opens_line(before) || starts_as_ordinary_urn(text) {
        return None;
    }
    let is_end = |byte| matches!(byte, b'\n' | b'\r');
    let end = text.bytes().chain([b'\n']).take(LONGEST_LINE).position(is_end)?;
    let line = text[..end].trim_end();
    // A line with quotes, markup or final punctuation, such as `urn:e,`, is code or prose.
    let is_code_or_markup = |c| ends_every_urn(c) || "'`<>".contains(c);
    if unescaped(line).contains(is_code_or_markup)
        || line.ends_with(['.', ',', ';', '(', '{', '[', '\\'])
    {
        return None;
    }
    let (head, tail, _) = split_value('\n', DecodedChar::new('\n', 1), line)?;
    Some(Value { enclosure: Enclosure::Line, head, tail })
}

/// Whether the text starts like `urn:ex:a`, or is the label in `urn: urn:ex:a`. Nearly every line
/// does. Such a URN ends where it would in prose, so the rest of the line need not be read.
fn starts_as_ordinary_urn(text: &str) -> bool {
    let starts_name = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_alphanumeric);
    text.starts_with("urn: urn:") || start_of_name(text).is_some_and(starts_name)
}

/// Whether `before` ends with the start of a line, or with `key:`, `key=` or `- `.
fn opens_line(before: &str) -> bool {
    let starts_line = |lead: &str| lead.is_empty() || lead.ends_with(['\n', '\r', '\u{FEFF}']);
    let lead = before.trim_end_matches(BLANKS);
    // `== urn:uuid` and `-- urn:uuid` are headings, and are not a key's value or a list item.
    if let Some(key) = lead.strip_suffix([':', '=']) {
        key.trim_end_matches(BLANKS).ends_with(|c: char| c.is_alphanumeric() || "_\"']".contains(c))
    } else if let Some(indent) = lead.strip_suffix('-') {
        lead.len() < before.len() && starts_line(indent.trim_end_matches(BLANKS))
    } else {
        starts_line(lead)
    }
}

/// Whether `before` ends with the start of Go's struct tag `xml:"urn:ex:a Name"`, in which a space
/// divides the namespace from the element's name. In a string, the tag's quote has backslashes.
pub(super) fn opens_go_tag(before: &str) -> bool {
    let lead =
        before.strip_suffix('"').and_then(|it| it.trim_end_matches('\\').strip_suffix("xml:"));
    lead.is_some_and(|lead| !lead.ends_with(is_in_identifier))
}

fn closes_code(tag: &str) -> bool {
    ["/code>", "/tt>", "/c>", "/literal>"].iter().any(|name| tag.starts_with(name))
}

/// Whether `before` ends with a declaration such as `@prefix ex: <`, `PREFIX : <` or `@base <`.
fn declares_prefix(before: &str) -> bool {
    let lead = before.trim_end_matches("&lt;").trim_end_matches("&LT;").trim_end_matches('<');
    let lead = lead.trim_end_matches(BLANKS);
    match lead.strip_suffix(':').map(|lead| lead.trim_end_matches(is_in_identifier)) {
        Some(lead) => {
            ["prefix", "PREFIX"].iter().any(|it| lead.trim_end_matches(BLANKS).ends_with(it))
        }
        None => lead.ends_with("@base") || lead.ends_with("BASE"),
    }
}

/// Whether `after` starts with the ` .`, ` ;` or ` ,` that follows the object of an RDF triple. A
/// sign with no space before it must end the line, since `Send <urn:getUser>, and wait` is prose.
fn ends_triple(after: &str) -> bool {
    let Some(rest) = after.trim_start_matches(BLANKS).strip_prefix(['.', ';', ',']) else {
        return false;
    };
    let ends_line = |next| matches!(next, '\n' | '\r' | '"' | '\\');
    rest.chars()
        .next()
        .is_none_or(|next| ends_line(next) || next == ' ' && after.starts_with(BLANKS))
}
