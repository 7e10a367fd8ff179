//! What one cell's text says of it: whether it is a label, and for what, or a piece of data.

use crate::read::values::{is_missing_value, may_be_failed_formula};

/// `customfield_10010` is a label, but `isbn_0451450523` is not.
const LONGEST_LABEL_NUMBER: usize = 6;

/// False of an empty cell, `NA` and `#REF!`, which do not show what their column is for.
pub fn has_value(text: &[u8]) -> bool {
    !(text.is_empty() || is_missing_value(text) || may_be_failed_formula(text))
}

/// True of `7`, `1,50`, `2024-12-25` and `2024-12-25T10:00:00Z`.
pub fn is_number(text: &[u8]) -> bool {
    let is_in_time = |byte| text.contains(&b':') && b"TZ ".contains(byte);
    text.iter().any(u8::is_ascii_digit)
        && text.iter().all(|it| it.is_ascii_digit() || it.is_ascii_punctuation() || is_in_time(it))
}

/// A year may be a value, but it often names a column.
pub fn is_year(text: &[u8]) -> bool {
    matches!(text, [b'1', b'9', _, _] | [b'2', b'0', _, _]) && text.iter().all(u8::is_ascii_digit)
}

/// Whether a cell is a faulty URN rather than a label: `uri:ex:a`, `isbn:1` and `0451450523` are,
/// and `dc:identifier`, `id2024` and `2024-12-25` are not.
pub fn is_identifier(text: &[u8]) -> bool {
    // Text with a space is prose, unless that stands for the first colon: `URN isbn:1`.
    let after_scheme = text.strip_prefix(b"urn ").or(text.strip_prefix(b"URN "));
    let text = after_scheme.filter(|it| it.contains(&b':')).unwrap_or(text);
    // A label may be a path, in which each step has a prefix and an index: `a:Item<1>/a:link<1>`.
    let colons_in = |step: &[u8]| step.iter().filter(|&&it| it == b':').count();
    let colons = text.split(|&it| it == b'/').map(colons_in).max().unwrap_or(0);
    let pieces = text.chunk_by(|a, b| !(b">]".contains(a) || b"<[".contains(b)));
    let unindexed = pieces.filter(|it| !matches!(it, [b'<', .., b'>'] | [b'[', .., b']']));
    let digits = unindexed.flatten().filter(|it| it.is_ascii_digit()).count();
    let is_day = is_number(text) && digits <= 8 && text.len() == digits + 2;
    (colons > 1 || colons == 1 && digits > 0 || digits > 4)
        && !(text.contains(&b' ') || is_day || colons < 2 && is_label_with_digits(text))
}

/// True of `customfield_10010`, `dc:identifier_1` and `ns1:id`, but not of `example:map_1`.
fn is_label_with_digits(text: &[u8]) -> bool {
    let digits = text.iter().rev().take_while(|it| it.is_ascii_digit()).count();
    let stem = &text[..text.len() - digits];
    let is_numbered = digits <= LONGEST_LABEL_NUMBER
        && stem.ends_with(b"_")
        && !stem.iter().any(u8::is_ascii_digit);
    if text.contains(&b':') {
        ends_in_name(text) && (is_numbered || text.last().is_some_and(u8::is_ascii_alphabetic))
    } else {
        is_numbered
    }
}

/// Whether a cell above the URNs could be their label, however unlikely that is.
pub fn may_be_label(text: &[u8]) -> bool {
    has_value(text) && !is_number(text) && !is_identifier(text)
}

/// True of `URN`, `PIDs` and `item_id`, but not of the fault `no id` or of the title `Our URNs`.
pub fn is_name_for_identifiers(text: &[u8]) -> bool {
    let singular = text.strip_suffix(b"s").or(text.strip_suffix(b"S")).unwrap_or(text);
    ends_in_name(singular)
        && !text.iter().any(|it| *it == b' ' || it.is_ascii_digit())
        && !is_identifier(text)
}

/// True of the label `Item ID`, but also of the fault `no id` and of the title `Holdings by ID`.
pub fn ends_in_name(text: &[u8]) -> bool {
    words(text).last().is_some_and(|word| is_any(word, &["urn", "id", "pid", "identifier", "uri"]))
}

/// Whether a header's cell says that its column is for URNs, as `old URN` and `urn_id` do.
pub fn names_urns(label: &[u8]) -> bool {
    words(label).any(|word| is_any(word, &["urn", "urns"]))
}

/// The runs of letters. Camel case divides them too, so `ItemUrn` has two and `Journal` has one.
fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let runs = text.split(|byte| !byte.is_ascii_alphabetic());
    runs.flat_map(|run| run.chunk_by(|a, b| !(a.is_ascii_lowercase() && b.is_ascii_uppercase())))
}

fn is_any(word: &[u8], wanted: &[&str]) -> bool {
    wanted.iter().any(|it| word.eq_ignore_ascii_case(it.as_bytes()))
}
