//! The equivalence key (draft §6.1). People store keys, so what this gives must never change.

use alloc::string::String;

const ESCAPE: usize = "%2C".len();

/// Appends the key of a valid assigned name whose NID ends at `nid_end`.
pub(crate) fn push(out: &mut String, assigned_name: &str, nid_end: usize) {
    let start = out.len();
    out.push_str(assigned_name);
    let (scheme_and_nid, nss) = out[start..].split_at_mut(nid_end);
    scheme_and_nid.make_ascii_lowercase();
    upper_case_escapes(nss);
}

/// Whether that name is its own key. `may_have_escapes` lets a caller that saw none spare us
/// the search.
#[inline]
pub(crate) fn is_normal(assigned_name: &str, nid_end: usize, may_have_escapes: bool) -> bool {
    !(has_upper_case_before(assigned_name.as_bytes(), nid_end)
        || may_have_escapes && has_lower_case_escape(assigned_name.as_bytes()))
}

/// Of all that a scheme and a NID may hold, only a letter in upper case lacks the bit 0x20.
#[inline]
fn has_upper_case_before(text: &[u8], end: usize) -> bool {
    match text.first_chunk() {
        Some(&start) if (1..=16).contains(&end) => {
            (!u128::from_le_bytes(start) & u128::from_le_bytes([0x20; 16])) << (128 - 8 * end) != 0
        }
        _ => text.iter().take(end).any(u8::is_ascii_uppercase),
    }
}

fn has_lower_case_escape(text: &[u8]) -> bool {
    text.windows(ESCAPE)
        .any(|three| three[0] == b'%' && three[1..].iter().any(u8::is_ascii_lowercase))
}

/// Puts the two digits after each `%` in upper case.
pub(crate) fn upper_case_escapes(text: &mut str) {
    let Some(first) = text.find('%') else { return };
    for at in first..text.len() {
        if text.as_bytes()[at] == b'%'
            && let Some(escape) = text.get_mut(at..at + ESCAPE)
        {
            escape.make_ascii_uppercase();
        }
    }
}
