//! From escapes back to bytes or text.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::text::escape;

/// The bytes that a component stands for. `+` is never a space.
///
/// Split a URN into its components before you decode. Never decode URNs in order to compare them
/// (draft §6.1).
///
/// # Errors
///
/// If a `%` does not start an escape, which cannot happen in a component of a valid URN.
pub fn decode_bytes(component: &str) -> Result<Cow<'_, [u8]>, DecodeError> {
    let text = component.as_bytes();
    if !text.contains(&b'%') {
        return Ok(Cow::Borrowed(text));
    }
    let (mut bytes, mut offset) = (Vec::with_capacity(text.len()), 0);
    while let Some(&next) = text.get(offset) {
        let byte = if next == b'%' { escape::read(&text[offset..]) } else { Some(next) };
        bytes.push(byte.ok_or(DecodeError::MalformedEscape { offset })?);
        offset = next_offset(text, offset);
    }
    Ok(Cow::Owned(bytes))
}

/// The text that a component stands for. `+` is never a space.
///
/// ```
/// let urn = urn_peg::Urn::parse("urn:example:caf%C3%A9+%3A:2")?;
/// let segments: Result<Vec<_>, _> = urn.segments().map(urn_peg::decode).collect();
/// assert_eq!(segments?, ["café+:", "2"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the bytes are not UTF-8, or a `%` does not start an escape.
pub fn decode(component: &str) -> Result<Cow<'_, str>, DecodeError> {
    match decode_bytes(component)? {
        Cow::Borrowed(_) => Ok(Cow::Borrowed(component)),
        Cow::Owned(bytes) => String::from_utf8(bytes).map(Cow::Owned).map_err(|error| {
            let good_bytes = 0..error.utf8_error().valid_up_to();
            let offset = good_bytes.fold(0, |offset, _| next_offset(component.as_bytes(), offset));
            DecodeError::NotUtf8 { offset }
        }),
    }
}

/// Where the text for the next decoded byte starts.
fn next_offset(text: &[u8], offset: usize) -> usize {
    offset + if text[offset] == b'%' { escape::LENGTH } else { 1 }
}

/// Why a component could not be decoded.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// A `%` is not followed by two hex digits.
    MalformedEscape {
        /// The `%`, in bytes from the start of the component.
        offset: usize,
    },
    /// The escapes stand for bytes that are not UTF-8.
    NotUtf8 {
        /// The first such escape, in bytes from the start of the component.
        offset: usize,
    },
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MalformedEscape { offset } => {
                write!(f, "the '%' at byte {offset} is not followed by two hex digits")
            }
            Self::NotUtf8 { offset } => {
                write!(f, "the escape at byte {offset} is not UTF-8; decode it as bytes")
            }
        }
    }
}

impl core::error::Error for DecodeError {}
