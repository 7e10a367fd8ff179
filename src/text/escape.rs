//! Percent escapes (RFC 3986 §2.1), written and read.

use alloc::string::String;

/// Appends an escape for each UTF-8 byte of `character`.
pub(crate) fn push(out: &mut String, character: char) {
    character.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| push_byte(out, byte));
}

pub(crate) fn push_byte(out: &mut String, byte: u8) {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
    out.extend(['%', digit(byte >> 4), digit(byte & 0xF)]);
}

/// The escapes for `character`.
pub(crate) fn of(character: char) -> String {
    let mut escaped = String::new();
    push(&mut escaped, character);
    escaped
}

/// How many bytes of text one escape takes.
pub(crate) const LENGTH: usize = 3;

/// The byte that the escape at the start of `text` stands for.
pub(crate) fn read(text: &[u8]) -> Option<u8> {
    let &[b'%', high, low] = text.first_chunk::<LENGTH>()? else {
        return None;
    };
    let value = |digit| char::from(digit).to_digit(16);
    u8::try_from(value(high)? * 16 + value(low)?).ok()
}

/// The character whose UTF-8 the escapes at the start of `text` spell.
pub(crate) fn read_character(text: &[u8]) -> Option<char> {
    let mut bytes = [0; 4];
    for (index, escape) in text.chunks(LENGTH).take(bytes.len()).enumerate() {
        bytes[index] = read(escape)?;
        if let Ok(decoded) = str::from_utf8(&bytes[..=index]) {
            return decoded.chars().next();
        }
    }
    None
}
