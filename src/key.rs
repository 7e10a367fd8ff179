//! The equivalence key: two URNs are equivalent if their keys are equal, octet by octet (draft §6.1).
//!
//! People store keys, so what this gives must never change.

use alloc::string::String;

/// Appends the key of a valid URN whose NID ends at `nid_end`.
pub(crate) fn push(out: &mut String, assigned_name: &str, nid_end: usize) {
    // The query and the fragment are ignored, so the key starts as the assigned name.
    // No escape in it is decoded.
    let start = out.len();
    out.push_str(assigned_name);
    let (scheme_and_nid, nss) = out[start..].split_at_mut(nid_end);

    // Case is normalized in three places: 1. the scheme, and 2. the NID, to lower case;
    scheme_and_nid.make_ascii_lowercase();

    // 3. the percent-encoded characters, to upper case (RFC 3986 §6.2.2.1).
    upper_case_escapes(nss);
}

/// Turns `%2c` into `%2C`, and leaves all else as it is.
pub(crate) fn upper_case_escapes(text: &mut str) {
    let Some(first) = text.find('%') else { return };
    for at in first..text.len() {
        if text.as_bytes()[at] == b'%'
            && let Some(escape) = text.get_mut(at..at + "%2c".len())
        {
            escape.make_ascii_uppercase();
        }
    }
}
