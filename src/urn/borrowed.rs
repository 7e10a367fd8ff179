//! The borrowed URN, which the recognizer gives.

use alloc::borrow::Cow;
use alloc::string::String;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::{fmt, mem};

use super::Urn;
use super::layout::Layout;
use crate::error::Error;
use crate::error::advise::error_for;
use crate::key;
use crate::parts::Parts;
use crate::recognizer::{Components, accepts, is_own_key};
use crate::spec::Spec;

/// A valid URN that borrows its text. Making one, and reading its parts, does not allocate.
///
/// `TryFrom<&str>` parses under the draft, [`Spec::try_recognize`] parses under any spec, and
/// `From<&Urn>` borrows an owned URN. Each part lives as long as the text does. As with [`Urn`],
/// `Eq`, `Hash` and `Ord` use the [key](Self::key).
///
/// For [`is_within`](Urn::is_within), [`fields`](Urn::fields) and the other methods that only
/// [`Urn`] has, call [`to_urn`](Self::to_urn) first. That allocates.
///
/// ```
/// use urn_peg::UrnRef;
///
/// fn page(text: &str) -> Result<Option<&str>, urn_peg::Error> {
///     Ok(UrnRef::try_from(text)?.fragment())
/// }
/// assert_eq!(page("urn:isbn:0451450523#page=7")?, Some("page=7"));
/// assert_eq!(page("urn:isbn:04 51").unwrap_err().offset(), 11);
/// # Ok::<(), urn_peg::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct UrnRef<'a> {
    text: &'a str,
    pub(super) layout: Layout,
    pub(super) may_have_escapes: bool,
}

impl<'a> UrnRef<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn recognize(spec: Spec, text: &'a str) -> Option<Self> {
        let mut components = Components::default();
        if !accepts(spec, text, &mut components) {
            return None;
        }
        Some(Self {
            text,
            layout: Layout::new(spec, &components.ast),
            may_have_escapes: components.saw_escape,
        })
    }

    /// The same as `recognize`, but with an error that says why the text is invalid.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read(spec: Spec, text: &'a str) -> Result<Self, Error> {
        Self::recognize(spec, text).ok_or_else(|| error_for(spec, text))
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

    /// All the components at once.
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

    /// The NSS split at each `:`, with empty segments kept.
    ///
    /// Colons give a name a structure only if its namespace says so (RFC 8141 §5).
    #[inline]
    pub fn segments(self) -> impl DoubleEndedIterator<Item = &'a str> + Clone {
        self.nss().split(':')
    }

    /// The URN up to the end of its NSS (draft §4).
    #[inline]
    pub fn assigned_name(self) -> &'a str {
        self.layout.assigned_name(self.text)
    }

    /// The URI query (draft §4.3). Under RFC 8141 it holds both components, as in `+r?=q`.
    #[inline]
    pub fn query(self) -> Option<&'a str> {
        self.parts().query
    }

    /// What follows `?+` under RFC 8141 (§2.3.1). `None` under the other specs.
    #[inline]
    pub fn r_component(self) -> Option<&'a str> {
        self.parts().r_component
    }

    /// What follows `?=` under RFC 8141 (§2.3.2). `None` under the other specs.
    #[inline]
    pub fn q_component(self) -> Option<&'a str> {
        self.parts().q_component
    }

    /// The URI fragment (draft §4.3).
    #[inline]
    pub fn fragment(self) -> Option<&'a str> {
        self.parts().fragment
    }

    /// Whether the NID is `nid`, in any case (draft §4.1).
    #[inline]
    pub fn has_nid(self, nid: &str) -> bool {
        self.nid().eq_ignore_ascii_case(nid)
    }

    /// The [equivalence key](Urn::key), borrowed unless its case has to change.
    #[inline]
    pub fn key(self) -> Cow<'a, str> {
        let name = self.assigned_name();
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

/// Parses under the draft. For another spec, use [`Spec::recognize`].
impl<'a> TryFrom<&'a str> for UrnRef<'a> {
    type Error = Error;

    #[inline]
    fn try_from(text: &'a str) -> Result<Self, Error> {
        Self::read(Spec::Draft06, text)
    }
}

/// Keeps the URN's spec, and does not parse again.
impl<'a> From<&'a Urn> for UrnRef<'a> {
    #[inline]
    fn from(urn: &'a Urn) -> Self {
        let mut layout = urn.layout;
        // A URN that stores no key has no escape whose case must change.
        let may_have_escapes = mem::take(&mut layout.key_follows);
        Self { text: urn.as_str(), layout, may_have_escapes }
    }
}

impl From<UrnRef<'_>> for Urn {
    fn from(urn: UrnRef<'_>) -> Self {
        urn.to_urn()
    }
}
