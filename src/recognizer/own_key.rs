//! A shortcut past `key.rs`: most names are written as their own key, and so need no copy.

/// Whether a valid assigned name is its own key. `may_have_escapes` lets a caller that saw none
/// spare us the search.
#[inline]
pub(crate) fn is_own_key(assigned_name: &str, nid_end: usize, may_have_escapes: bool) -> bool {
    let name = assigned_name.as_bytes();
    !(has_upper_case_before(name, nid_end) || may_have_escapes && has_lower_case_escape(name))
}

/// Of all that a scheme and a NID may hold, only a letter in upper case lacks the bit 0x20. So
/// sixteen bytes are tested as one number, and those from `end` on are shifted out of it. A
/// plain loop would make `FromStr` a fifth slower.
#[inline]
fn has_upper_case_before(text: &[u8], end: usize) -> bool {
    match text.first_chunk() {
        Some(&start) if (1..=16).contains(&end) => {
            let lacking_bit = !u128::from_le_bytes(start) & u128::from_le_bytes([0x20; 16]);
            lacking_bit << (128 - 8 * end) != 0
        }
        _ => text.iter().take(end).any(u8::is_ascii_uppercase),
    }
}

fn has_lower_case_escape(text: &[u8]) -> bool {
    text.windows("%2c".len())
        .any(|three| three[0] == b'%' && three[1..].iter().any(u8::is_ascii_lowercase))
}
