//! How a text is written as one line of a baseline.
//!
//! Users commit these files, so the format must never change: `\xHH` stands for one byte, and
//! everything else stands for itself.

use urn_peg::for_command::visible::is_visible;

/// The line for a text. It is safe to show, and reading it back trims nothing from it.
pub fn encode(text: &[u8]) -> String {
    let mut line = String::new();
    let escape =
        |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02X}")).collect::<String>();
    // White space at the end of a line would be trimmed.
    let (inner, last_spaces) = text.split_at(text.trim_ascii_end().len());
    for chunk in inner.utf8_chunks() {
        for (at, character) in chunk.valid().char_indices() {
            let rest = &chunk.valid()[at..];
            if (is_visible(character) || character == ' ') && !rest.starts_with("\\x") {
                line.push(character);
            } else {
                line += &escape(&rest.as_bytes()[..character.len_utf8()]);
            }
        }
        line += &escape(chunk.invalid());
    }
    line + &escape(last_spaces)
}

pub fn decode(mut line: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(line.len());
    while let Some(&first) = line.first() {
        let (byte, length) = escaped_byte(line).map_or((first, 1), |byte| (byte, r"\xHH".len()));
        text.push(byte);
        line = &line[length..];
    }
    text
}

fn escaped_byte(line: &[u8]) -> Option<u8> {
    let [b'\\', b'x', high, low, ..] = *line else { return None };
    let digit = |byte| char::from(byte).to_digit(16);
    u8::try_from(digit(high)? * 16 + digit(low)?).ok()
}
