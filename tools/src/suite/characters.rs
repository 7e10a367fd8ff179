//! One character at each kind of place. These inputs catch a class that has a character too many or
//! too few, and a parser that lets in some characters beyond ASCII.

use std::fmt::Display;

use super::syntax::{BEFORE_NAME, Syntax};

/// In a template, the place of the character under test.
const HOLE: &str = "□";

const SCHEME: [&str; 4] = ["□rn:example:a", "u□n:example:a", "ur□:example:a", "urn□example:a"];
const NID: [&str; 3] = ["urn:□xample:a", "urn:exa□ple:a", "urn:exampl□:a"];
const FIRST_AND_LATER: [&str; 2] = ["□z", "a□z"];
const IN_ESCAPE: [&str; 2] = ["%□1z", "%2□z"];

/// Characters that may be taken for a hex digit: digits and letters of other scripts and widths, a
/// superscript, a ligature whose upper case is `FF`, and two whose low byte is `1` or `A`.
const LIKE_HEX: &str = "\u{663}\u{FF13}\u{1D7D1}²\u{FF21}\u{FB00}ıŁé";

/// Characters beyond ASCII, grouped by what lets them in.
const BEYOND_ASCII: [&str; 7] = [
    // `\d`, and tests for a number
    "\u{663}\u{FF13}²",
    // `\w`, and tests for a letter: also a combining accent, and a connector like `_`
    "éÉ\u{430}中\u{301}\u{203F}",
    // a change of case, which makes ASCII letters of these; the first is the Kelvin sign
    "\u{212A}ſıİß",
    // normalization, which makes `;`, `a` and a hyphen of these, or drops the last two
    "\u{37E}\u{FF41}\u{2011}\u{AD}\u{200B}",
    // a cast that keeps only the low 7, 8 or 16 bits, which are those of `a`
    "\u{E1}\u{161}\u{10061}",
    // a table that reads the bytes of UTF-8 without their high bit, here as `C0`
    "\u{F0}",
    // a list of what is forbidden, or the rules for IRIs
    "\u{80}\u{A0}\u{E000}\u{FFFD}😀",
];

pub fn inputs(syntax: &Syntax) -> Vec<String> {
    let ascii = String::from_iter('\0'..='\x7F');
    let signs = String::from_iter(('!'..='~').filter(char::is_ascii_punctuation)) + " \t\n\r\0";
    let beyond_ascii = BEYOND_ASCII.concat();
    let (parts, starts) = (syntax.part_starts(), syntax.starts());

    let mut inputs = [
        filled(&[""], &SCHEME, &ascii),
        filled(&[""], &NID, &ascii),
        filled(&parts, &FIRST_AND_LATER, &ascii),
        filled(&parts, &IN_ESCAPE, &ascii),
        // Parsers trim signs, split at them and merge runs of them, so signs get more places.
        filled(&[""], &["□urn:example:a", "urn□:example:a", "urn:example□a"], &signs),
        filled(&starts, &["□", "a□"], &signs),
        filled(&[BEFORE_NAME], &["a□□z", "%20□z"], &signs),
        filled(&[""], &NID, &beyond_ascii),
        filled(&starts, &FIRST_AND_LATER, &beyond_ascii),
        filled(&starts, &IN_ESCAPE, LIKE_HEX),
        disguised(syntax),
    ]
    .concat();
    // Under this RFC, what may follow a `?` depends on the part that it stands in.
    if syntax.spec == "rfc8141" {
        inputs.extend(filled(&[BEFORE_NAME], &["a?□z"], &ascii));
        inputs.extend(filled(&[BEFORE_NAME], &["a?+a?□z", "a?+a?=□z"], &signs));
    }
    inputs.into_iter().map(|input| with_undisputed_escape(syntax, input)).collect()
}

/// Each template after each start, with each of the characters in its holes.
fn filled(starts: &[impl Display], templates: &[&str], characters: &str) -> Vec<String> {
    let mut inputs = Vec::new();
    for start in starts {
        for template in templates {
            let texts = characters.chars().map(|c| template.replace(HOLE, &c.to_string()));
            inputs.extend(texts.map(|text| format!("{start}{text}")));
        }
    }
    inputs
}

/// An input that ends in `%X1z` is about the digit `X`. If that escape is disputed, as `%F1` is, this
/// puts the digit in one that is not, such as `%F1%80%80%80`.
fn with_undisputed_escape(syntax: &Syntax, input: String) -> String {
    let disputed = input.strip_suffix("1z").filter(|_| syntax.open_reading(&input).is_some());
    let Some((start, digit)) = disputed.and_then(|it| it.split_once('%')) else { return input };
    ["%□0", "%□B", "%C2%□1", "%□2%80", "%□1%80%80", "%□1%80%80%80"]
        .map(|escapes| format!("{start}{}z", escapes.replace(HOLE, digit)))
        .into_iter()
        .find(|urn| syntax.is_undisputed_urn(urn))
        .expect("each hex digit starts a byte of some character")
}

/// A URN with the scheme's letters and each delimiter replaced in turn: by its escape, by its
/// full-width form, and by characters that have the same low bits.
fn disguised(syntax: &Syntax) -> Vec<String> {
    let components = String::from_iter(syntax.delimiters.iter().map(|it| format!("{it}a")));
    let urn = format!("{BEFORE_NAME}%20{components}");
    let places = urn.char_indices().filter(|&(at, c)| at < "urn".len() || c.is_ascii_punctuation());
    let mut inputs = Vec::new();
    for (at, character) in places {
        let code = u32::from(character);
        let others = [0xFEE0, 0x80, 0x100, 0x10000].map(|offset| char::from_u32(code + offset));
        for other in others.into_iter().flatten().map(String::from).chain([format!("%{code:X}")]) {
            inputs.push(format!("{}{other}{}", &urn[..at], &urn[at + 1..]));
        }
    }
    inputs
}
