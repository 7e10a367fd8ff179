//! Decoding, and the form for people (draft §5).

use std::borrow::Cow;

use urn_peg::{Builder, DecodeError, decode, decode_bytes};

use crate::common::assert_all;

#[test]
fn escapes_decode_once_and_plus_is_plus() {
    assert_eq!(decode("a+%2520%c3%A9é").unwrap(), "a+%20éé");
    assert_eq!(decode_bytes("%FF%00a").unwrap(), &b"\xFF\0a"[..]);
    assert!(matches!(decode("plain"), Ok(Cow::Borrowed("plain"))));
}

#[test]
fn what_cannot_be_decoded_is_located() {
    for malformed in ["%41b%", "%41b%4", "%41b%g1", "%41b%+1", "%41b%é"] {
        assert_eq!(
            decode(malformed),
            Err(DecodeError::MalformedEscape { offset: 4 }),
            "{malformed}"
        );
    }
    assert_eq!(decode("a%C3%A9b%E9"), Err(DecodeError::NotUtf8 { offset: 8 }));
}

#[test]
fn display_leaves_escaped_all_that_cannot_be_seen() {
    // A C1 control, a soft hyphen, spaces, separators, an isolate, a BOM, fillers, a variation
    // selector, a tag, private use, a noncharacter and blank symbols.
    let hidden = "\u{9B}\u{AD}\u{2003}\u{3000}\u{2028}\u{2066}\u{FEFF}\u{3164}\u{115F}\u{FE0F}\u{E0041}\u{E000}\u{FFFF}\u{2800}\u{1D159}";
    assert_all(hidden.chars(), |character| {
        let urn = Builder::new("ex", format!("a{character}b")).build().unwrap();
        (urn.display().to_string(), urn.to_string())
    });
}

#[test]
fn display_puts_a_combining_mark_only_on_a_letter() {
    let names = [
        ("हिंदी", "हिंदी"),
        ("e\u{301}", "e\u{301}"),
        ("\u{301}", "%CC%81"),
        ("a=\u{338}", "a=%CC%B8"),
        ("€\u{338}", "€%CC%B8"),
        ("/\u{301}", "%2F%CC%81"),
    ];
    assert_all(names, |(name, shown)| {
        (
            Builder::new("ex", *name).build().unwrap().display().to_string(),
            format!("urn:ex:{shown}"),
        )
    });
}
