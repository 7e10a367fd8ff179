//! The grammar compiled to plain functions: the same verdicts as pest, with no allocation.

mod class;
mod cursor;
#[rustfmt::skip]
pub(crate) mod rules;

use crate::spec::Spec;
pub(crate) use cursor::Cursor;
use cursor::Step;

/// One of the functions in [`rules`].
pub(crate) type Matcher = fn(Cursor) -> Step;

/// Matches the whole of `text` as a URN.
#[inline(always)]
pub(crate) fn recognize(spec: Spec, text: &str) -> Step<'_> {
    let cursor = Cursor::new(text.as_bytes());
    match spec {
        Spec::Draft06 => rules::draft06(cursor),
        Spec::Rfc8141 => rules::rfc8141(cursor),
        Spec::Rfc2141 => rules::rfc2141(cursor),
    }
}

/// How many bytes `rule` matches at the start of `text`.
#[inline]
pub(crate) fn prefix(rule: Matcher, text: impl AsRef<[u8]>) -> Option<usize> {
    rule(Cursor::new(text.as_ref())).map(|cursor| cursor.at)
}

/// Whether `rule` matches the whole of `text`.
#[inline]
pub(crate) fn matches(rule: Matcher, text: &str) -> bool {
    prefix(rule, text) == Some(text.len())
}

/// The rules that each spec has its own version of.
pub(crate) struct Productions {
    /// A URN that more text may follow.
    pub namestring: Matcher,
    pub nid: Matcher,
    pub nss: Matcher,
}

impl Productions {
    pub fn of(spec: Spec) -> Self {
        let (namestring, nid, nss): (Matcher, Matcher, Matcher) = match spec {
            Spec::Draft06 => (rules::namestring, rules::NID, rules::NSS),
            Spec::Rfc8141 => (rules::rfc8141_namestring, rules::NID, rules::rfc8141_NSS),
            Spec::Rfc2141 => (rules::rfc2141_URN, rules::rfc2141_NID, rules::rfc2141_NSS),
        };
        Self { namestring, nid, nss }
    }
}
