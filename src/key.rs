//! The equivalence key (draft §6.1). People store keys, so what this gives must never change.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::text::escape;

/// The key of a valid assigned name whose NID ends at `nid_end`.
///
/// `may_have_escapes` lets a caller that saw none spare us the search.
#[inline(always)]
pub(crate) fn of(assigned_name: &str, nid_end: usize, may_have_escapes: bool) -> Cow<'_, str> {
    let upper_case_prefix = assigned_name.as_bytes()[..nid_end].iter().any(u8::is_ascii_uppercase);
    if upper_case_prefix || may_have_escapes && has_lower_case_escape(assigned_name) {
        let mut key = String::from(assigned_name);
        key[..nid_end].make_ascii_lowercase();
        if may_have_escapes {
            upper_case_escapes(&mut key);
        }
        Cow::Owned(key)
    } else {
        Cow::Borrowed(assigned_name)
    }
}

fn has_lower_case_escape(text: &str) -> bool {
    text.as_bytes()
        .windows(escape::LENGTH)
        .any(|three| three[0] == b'%' && three[1..].iter().any(u8::is_ascii_lowercase))
}

/// Puts the two digits after each `%` in upper case.
pub(crate) fn upper_case_escapes(text: &mut str) {
    for at in 0..text.len() {
        if text.as_bytes()[at] == b'%'
            && let Some(escape) = text.get_mut(at..at + escape::LENGTH)
        {
            escape.make_ascii_uppercase();
        }
    }
}
