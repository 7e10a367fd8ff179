//! Finds the end of a URN that has no quotes or tags around it, as in prose, a list or a link.

use pest::unicode;

use super::Extent;
use super::context::{Context, is_unspaced};
use super::cursor::{Cursor, ends_every_urn, start_of_name};
use super::escapes::DecodedChar;
use super::placeholder::{is_path, is_placeholder};

/// What a sentence or a list may put right after a URN.
const TRAILING_PUNCTUATION: [char; 8] = ['.', ',', ';', ':', '!', '?', '|', '…'];

/// Punctuation that is written with no space after it, and so ends a URN by itself.
const UNSPACED_PUNCTUATION: [char; 8] = ['—', '。', '、', '，', '；', '：', '！', '？'];

pub(super) fn extent(context: &Context, text: &str) -> Extent {
    // The `urn:e` in `{urn:e,name:t}` has no NID and second colon.
    let Some(name) = start_of_name(text) else { return Extent::Skip { length: 0 } };
    let is_trailing = |character| match character {
        // Markdown's emphasis, as in `**urn:ex:a**`, closes with the sign that opened it.
        '*' | '_' | '~' => context.last() == Some(character),
        // The last slash of `https://resolver.example/urn:ex:a/` is the link's.
        '/' => context.is_in_path(),
        _ => TRAILING_PUNCTUATION.contains(&character),
    };
    let mut cursor = Cursor::new(text);
    // `end` is where the scan stops. `length` is the same without any punctuation at the end.
    let mut length = 0;
    let (end, stopped_by) = loop {
        let start = cursor.at;
        let kept = cursor.step_over_plain().trim_end_matches(is_trailing);
        if !kept.is_empty() {
            length = start + kept.len();
        }
        let before = cursor.at;
        let Some(decoded) = cursor.step() else { break (before, None) };
        if ends_at(decoded, &mut cursor, context) {
            break (before, Some(decoded.character));
        }
        if decoded.is_percent_encoded || !is_trailing(decoded.character) {
            length = cursor.at;
        }
    };
    // In `urn:ex:<id>` the `<` opens a placeholder, but in `urn:ex:a_</p>` it opens a tag.
    let is_unfinished = stopped_by == Some('<')
        && !cursor.is_in_markup()
        && text[..end].ends_with([':', '-', '_', '/']);
    // In prose, `urn:uuid:` with no name after it refers to a namespace.
    let is_prefix = length <= name;
    let whole = &text[..end];
    if is_prefix || is_unfinished || is_placeholder(whole) || is_path(whole, false) {
        Extent::Skip { length: end }
    } else {
        Extent::Urn { length, is_cut: false }
    }
}

/// Whether the URN ends before `decoded`, which the cursor has just read.
fn ends_at(decoded: DecodedChar, cursor: &mut Cursor, context: &Context) -> bool {
    match decoded.character {
        '[' if cursor.is_in_expression(decoded) => true,
        '(' | '[' | '{' => {
            cursor.depth += 1;
            false
        }
        ')' | ']' | '}' if cursor.depth > 0 => {
            cursor.depth -= 1;
            false
        }
        ')' | ']' | '}' | '<' | '>' | '`' => true,
        '\'' | '’' => !cursor.is_after_apostrophe(),
        // HL7 ends a field's last part with `|`: `77^^^^urn:ex:a|78`.
        '^' | '|' if context.is_in_record() => true,
        // A cell of a Markdown table: `|urn:ex:a|x|`.
        '|' if context.last() == Some('|') => true,
        '|' if cursor.is_after_token_system(decoded) => true,
        // A separator ends the URN in a list, as in `urn:ex:a,urn:ex:b`. It also ends a URL-encoded
        // URN, which would have encoded its own: `urn%3Aex%3Aa;n=1`.
        ',' | ';' | '|' => {
            let is_unencoded = cursor.is_encoded && !decoded.is_percent_encoded;
            cursor.is_at_next_in_list() || cursor.depth == 0 && is_unencoded
        }
        '%' => !cursor.is_encoded && is_escape_of_link(decoded, cursor, context),
        '?' | '#' | '&' | '+' | '/' => belongs_to_link(decoded, cursor, context),
        // A backslash continues a line, or starts the `\\n` of a string within a string.
        '\\' => decoded.length > 1 || cursor.rest().chars().next().is_none_or(char::is_whitespace),
        // In a script without spaces, the sentence resumes right after the URN: `编号urn:ex:a无效`.
        next if is_unspaced(next) => context.last().is_some_and(is_unspaced),
        next => ends_every_urn(next) || next.is_whitespace() || is_non_ascii_delimiter(next),
    }
}

/// Whether a delimiter such as `?` belongs to the link around the URN, and not to the URN.
fn belongs_to_link(decoded: DecodedChar, cursor: &Cursor, context: &Context) -> bool {
    // An encoded URN has its own delimiters encoded: `?id=urn%3Aex%3AR%26D&n=1`.
    if cursor.is_encoded && !decoded.is_percent_encoded {
        return decoded.character != '/' || context.is_in_path();
    }
    // An encoded delimiter belongs to the URN, unless the whole link is encoded too, as in
    // `%3Fid%3Durn%3Aex%3Aa%26n%3D1`.
    if decoded.is_percent_encoded && !context.opener.is_some_and(|it| it.is_percent_encoded) {
        return false;
    }
    match decoded.character {
        '?' => context.is_in_path(),
        '#' => context.is_in_path() || context.is_in_parameter(),
        '&' => context.is_in_parameter(),
        // `/api/urn:ex:a/urn:ex:b`
        '/' => context.is_in_path() && cursor.is_at_urn(),
        // A form writes a space as `+`: `?scope=urn:ex:a+urn:ex:b`.
        '+' => context.is_in_parameter() && cursor.is_at_urn(),
        _ => false,
    }
}

/// Whether the `%` just read starts an escape that belongs to the link, and not to the URN.
fn is_escape_of_link(percent: DecodedChar, cursor: &mut Cursor, context: &Context) -> bool {
    let mut past = *cursor;
    (past.at, past.is_encoded) = (cursor.at - 1, true);
    let Some(escaped) = past.step().map(|decoded| decoded.character) else { return false };
    let opener = context.opener.filter(|it| it.is_percent_encoded).map(|it| it.character);
    match (opener, escaped) {
        // `%3Curn:ex:a%3E`
        (Some('('), ')') | (Some('['), ']') | (Some('<'), '>') | (Some('='), '&') => true,
        // `%22urn:ex:a%22`, `%20urn:ex:a%20b`
        (Some(opener), _) if opener == escaped => true,
        // `?identifier=urn:oid:2.999.1%7C42`
        (_, '|') => context.is_in_parameter() && cursor.is_after_token_system(percent),
        // `?scope=urn:ex:a%20urn:ex:b`
        _ => escaped == ' ' && context.is_in_parameter() && past.is_at_next_in_list(),
    }
}

/// Whether this is a quote, a bracket or unspaced punctuation outside ASCII, which ends a URN.
/// Other characters, such as an en dash or a look-alike letter, stay in the URN and make it
/// invalid.
fn is_non_ascii_delimiter(character: char) -> bool {
    !character.is_ascii()
        && (UNSPACED_PUNCTUATION.contains(&character)
            || unicode::INITIAL_PUNCTUATION(character)
            || unicode::FINAL_PUNCTUATION(character)
            || unicode::OPEN_PUNCTUATION(character)
            || unicode::CLOSE_PUNCTUATION(character))
}
