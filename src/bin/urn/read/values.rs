//! What other programs write in a cell that has no value.

/// Whether this is how R, a database, pandas or a spreadsheet writes an empty cell.
pub fn is_missing_value(text: &[u8]) -> bool {
    ["NA", "NULL", r"\N", "NaN", "N/A", "#N/A"]
        .iter()
        .any(|it| text.eq_ignore_ascii_case(it.as_bytes()))
}

/// Whether this is what a spreadsheet writes for a formula that failed. Each language has its own
/// words, so only their shape is known: `#REF!`, `#¿NOMBRE?`, `#ДЕЛ/0!`, or `#N/A` and `#Н/Д`.
pub fn is_error_value(text: &[u8]) -> bool {
    let Some(rest) = text.strip_prefix(b"#") else { return false };
    let rest = String::from_utf8_lossy(rest);
    // French puts a space before the sign: `#NOM ?`.
    let word = rest.strip_suffix(['!', '?']).map(str::trim_end);
    let is_two_initials = |(first, second)| {
        [first, second].iter().all(|it: &&str| it.chars().count() == 1 && it.contains(is_letter))
    };
    word.is_some_and(is_in_capitals) || rest.split_once('/').is_some_and(is_two_initials)
}

/// The same, and also German's `#NV` and LibreOffice's `Err:502`. Such a cell says nothing of its
/// column, but it may be a comment, since `#TODO` has that shape too.
pub fn may_be_failed_formula(text: &[u8]) -> bool {
    let is_number = |digits: &[u8]| !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    is_error_value(text)
        || text.strip_prefix(b"#").is_some_and(|it| is_in_capitals(&String::from_utf8_lossy(it)))
        || text.strip_prefix(b"Err:").is_some_and(is_number)
}

fn is_in_capitals(word: &str) -> bool {
    word.contains(is_letter) && !word.contains(|c: char| c.is_lowercase() || c.is_whitespace())
}

/// In a file that is not UTF-8, a letter beyond ASCII is read as U+FFFD.
fn is_letter(character: char) -> bool {
    character.is_alphabetic() || character == char::REPLACEMENT_CHARACTER
}
