//! The borrowed URN, which the recognizer gives.

use alloc::borrow::Cow;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::Urn;
use super::layout::Layout;
use crate::key;
use crate::parts::Parts;
use crate::recognizer::{Components, accepts, is_own_key};
use crate::spec::Spec;

/// A valid URN that borrows its text. [`Spec::recognize`] gives one.
///
/// As with [`Urn`], `Eq`, `Hash` and `Ord` use the [key](Self::key).
#[derive(Clone, Copy)]
pub struct UrnRef<'a> {
    text: &'a str,
    pub(super) layout: Layout,
    pub(super) may_have_escapes: bool,
}

impl<'a> UrnRef<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn recognize(spec: Spec, text: &'a str) -> Option<Self> {
        let mut seen = Components::default();
        if !accepts(spec, text, &mut seen) {
            return None;
        }
        Some(Self { text, layout: Layout::new(spec, &seen.ast), may_have_escapes: seen.saw_escape })
    }

    /// The text as written.
    #[inline]
    pub fn as_str(self) -> &'a str {
        self.text
    }

    /// The spec that it was recognized under.
    #[inline]
    pub fn spec(self) -> Spec {
        self.layout.spec
    }

    /// Its components.
    #[inline]
    pub fn parts(self) -> Parts<'a> {
        self.layout.parts(self.text)
    }

    /// The namespace identifier (draft §4.1).
    #[inline]
    pub fn nid(self) -> &'a str {
        self.layout.nid(self.text)
    }

    /// The namespace-specific string (draft §4.2), not decoded.
    #[inline]
    pub fn nss(self) -> &'a str {
        self.layout.nss(self.text)
    }

    /// The [equivalence key](Urn::key), borrowed unless its case has to change.
    #[inline]
    pub fn key(self) -> Cow<'a, str> {
        let name = self.layout.assigned_name(self.text);
        if is_own_key(name, self.layout.nid_end(), self.may_have_escapes) {
            return Cow::Borrowed(name);
        }
        let mut key = String::with_capacity(name.len());
        key::push(&mut key, name, self.layout.nid_end());
        Cow::Owned(key)
    }

    /// The owned URN. It allocates once, and does not parse again.
    #[inline]
    pub fn to_urn(self) -> Urn {
        Urn::new(self.text.into(), self.layout, self.may_have_escapes)
    }
}

impl fmt::Display for UrnRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text)
    }
}

impl fmt::Debug for UrnRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("UrnRef").field(&self.text).field(&self.spec()).finish()
    }
}

impl PartialEq for UrnRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for UrnRef<'_> {}

impl Hash for UrnRef<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl Ord for UrnRef<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for UrnRef<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl AsRef<str> for UrnRef<'_> {
    fn as_ref(&self) -> &str {
        self.text
    }
}

impl From<UrnRef<'_>> for Urn {
    fn from(urn: UrnRef<'_>) -> Self {
        urn.to_urn()
    }
}
