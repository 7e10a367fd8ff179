//! What one cell's text says of it: whether it is a label, and for what, or a piece of data.

/// True of `7`, `1,50` and `2024-12-25`.
pub fn is_number(text: &[u8]) -> bool {
    text.iter().any(u8::is_ascii_digit)
        && text.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_punctuation())
}

/// Whether a cell is a faulty URN rather than a label: `uri:ex:a`, `isbn:1` and `0451450523` are,
/// and `dc:identifier`, `id2024` and `2024-12-25` are not.
pub fn is_identifier(text: &[u8]) -> bool {
    let colons = text.iter().filter(|&&byte| byte == b':').count();
    let digits = text.iter().filter(|byte| byte.is_ascii_digit()).count();
    let is_date = is_number(text) && digits <= 8 && text.len() == digits + 2;
    !text.contains(&b' ') && !is_date && (colons > 1 || colons == 1 && digits > 0 || digits > 4)
}

/// True of `old URN` and of `IDs`, but not of the fault `URN isbn:1` or of the title `Our URNs`.
pub fn is_name_for_identifiers(label: &[u8]) -> bool {
    words(label).last().is_some_and(|word| is_any(word, &["urn", "id", "identifier", "uri"]))
        || is_any(label, &["urns", "ids", "identifiers", "uris"])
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
