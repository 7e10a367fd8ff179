//! A shortcut past `key.rs`: most names are written as their own key, and so need no copy.

/// Whether a valid assigned name equals its key. If the caller knows that the name has no escape,
/// it passes `false` for `may_have_escapes`, which saves a scan.
#[inline]
pub(crate) fn is_own_key(assigned_name: &str, nid_end: usize, may_have_escapes: bool) -> bool {
    let name = assigned_name.as_bytes();
    !(has_upper_case_before(name, nid_end) || may_have_escapes && has_lower_case_escape(name))
}

/// Upper-case letters are the only characters of a scheme or a NID that lack the bit 0x20. This
/// tests sixteen bytes as one number, after shifting out those from `end` on. A plain loop would
/// make `FromStr` a fifth slower.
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
