//! Where a URN ends that nothing encloses: in prose, in a list or in a link.

use pest::unicode;

use super::Extent;
use super::context::{Context, is_unspaced};
use super::cursor::{Cursor, ends_any, start_of_name};
use super::escapes::Unit;
use super::placeholder::{is_path, is_placeholder};

/// What a sentence or a list may put right after a URN.
const LAST_PUNCTUATION: [char; 8] = ['.', ',', ';', ':', '!', '?', '|', '…'];

/// Marks that no space sets off from what follows.
const UNSPACED_PUNCTUATION: [char; 8] = ['—', '。', '、', '，', '；', '：', '！', '？'];

/// `None` if it lacks a NID and its colon, as the `urn:e` of `{urn:e,name:t}` does.
pub(super) fn extent(context: &Context, text: &str) -> Option<Extent> {
    let name = start_of_name(text)?;
    let is_last = |character| match character {
        // Markdown's `**urn:ex:a**` ends as it starts.
        '*' | '_' | '~' => context.last() == Some(character),
        // The last slash of `https://resolver.example/urn:ex:a/` is the link's.
        '/' => context.is_in_path(),
        _ => LAST_PUNCTUATION.contains(&character),
    };
    let mut cursor = Cursor::new(text);
    // `length` is `end` less any last punctuation.
    let mut length = 0;
    let (end, ender) = loop {
        let start = cursor.at;
        let kept = cursor.skip_plain().trim_end_matches(is_last);
        if !kept.is_empty() {
            length = start + kept.len();
        }
        let before = cursor.at;
        let Some(unit) = cursor.step() else { break (before, None) };
        if ends_at(unit, &mut cursor, context) {
            break (before, Some(unit.character));
        }
        if unit.is_percent_encoded || !is_last(unit.character) {
            length = cursor.at;
        }
    };
    // `urn:ex:<id>` goes on with a placeholder, and `urn:ex:a_</p>` does not.
    let is_unfinished =
        ender == Some('<') && !cursor.is_in_markup() && text[..end].ends_with([':', '-', '_', '/']);
    // In prose, `urn:uuid:` speaks of a namespace.
    let is_prefix = length <= name;
    let whole = &text[..end];
    Some(if is_prefix || is_unfinished || is_placeholder(whole) || is_path(whole, false) {
        Extent::NotMeant { skip: end }
    } else {
        Extent::Urn { length, is_cut: false }
    })
}

/// Whether the URN ends before `unit`, which the cursor has just read.
fn ends_at(unit: Unit, cursor: &mut Cursor, context: &Context) -> bool {
    match unit.character {
        '[' if cursor.is_in_expression(unit) => true,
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
        // A cell of a Markdown table: `|urn:ex:a|x|`.
        '|' if context.last() == Some('|') => true,
        // A list, `urn:ex:a,urn:ex:b`, or what an encoded URN did not encode: `urn%3Aex%3Aa;n=1`.
        ',' | ';' | '|' => {
            let is_unencoded = cursor.is_encoded && !unit.is_percent_encoded;
            cursor.is_at_next_in_list() || cursor.depth == 0 && is_unencoded
        }
        '%' => !cursor.is_encoded && is_escape_of_link(cursor, context),
        '?' | '#' | '&' | '+' | '/' => belongs_to_link(unit, cursor, context),
        // A line that is continued, or the `\\n` of a string within a string.
        '\\' => unit.length > 1 || cursor.rest().chars().next().is_none_or(char::is_whitespace),
        // The sentence goes on: `编号urn:ex:a无效`.
        next if is_unspaced(next) => context.last().is_some_and(is_unspaced),
        next => ends_any(next) || next.is_whitespace() || is_separating(next),
    }
}

/// Whether a URL's delimiter is the URL's, and not part of the URN within it.
fn belongs_to_link(unit: Unit, cursor: &Cursor, context: &Context) -> bool {
    // An encoded URN has its own delimiters encoded: `?id=urn%3Aex%3AR%26D&n=1`.
    if cursor.is_encoded && !unit.is_percent_encoded {
        return unit.character != '/' || context.is_in_path();
    }
    // Those are the link's too, if it is encoded as well: `%3Fid%3Durn%3Aex%3Aa%26n%3D1`.
    if unit.is_percent_encoded && !context.opener.is_some_and(|it| it.is_percent_encoded) {
        return false;
    }
    match unit.character {
        '?' => context.is_in_path(),
        '#' => context.is_in_path() || context.is_in_parameter(),
        '&' => context.is_in_parameter(),
        // A form's space: `?scope=urn:ex:a+urn:ex:b`.
        '+' => context.is_in_parameter() && cursor.is_at_urn(),
        _ => false,
    }
}

/// Whether the `%` just read starts an escape of the link's, and not of the URN's own.
fn is_escape_of_link(cursor: &Cursor, context: &Context) -> bool {
    let mut past = *cursor;
    (past.at, past.is_encoded) = (cursor.at - 1, true);
    let Some(escaped) = past.step().map(|unit| unit.character) else { return false };
    let opener = context.opener.filter(|it| it.is_percent_encoded).map(|it| it.character);
    match (opener, escaped) {
        // `%3Curn:ex:a%3E`
        (Some('('), ')') | (Some('['), ']') | (Some('<'), '>') | (Some('='), '&') => true,
        // `%22urn:ex:a%22`, `%20urn:ex:a%20b`
        (Some(opener), _) if opener == escaped => true,
        // `?scope=urn:ex:a%20urn:ex:b`
        _ => escaped == ' ' && context.is_in_parameter() && past.is_at_next_in_list(),
    }
}

/// A quote or a bracket beyond ASCII. A dash or a look-alike is a fault within the URN.
fn is_separating(character: char) -> bool {
    !character.is_ascii()
        && (UNSPACED_PUNCTUATION.contains(&character)
            || unicode::INITIAL_PUNCTUATION(character)
            || unicode::FINAL_PUNCTUATION(character)
            || unicode::OPEN_PUNCTUATION(character)
            || unicode::CLOSE_PUNCTUATION(character))
}
