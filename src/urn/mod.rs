//! The owned URN. The files beside this one borrow it, fix its spec, edit it and build it.

mod borrowed;
mod builder;
pub(crate) mod join;
mod layout;
#[cfg(feature = "serde")]
pub mod serde;
mod typed;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use crate::ast::{self, NoPairs};
use crate::error::Error;
use crate::error::advise::refusal;
use crate::key;
use crate::parts::Parts;
use crate::recognizer::is_own_key;
use crate::spec::Spec;
use crate::text::display;
pub use borrowed::UrnRef;
pub use builder::Builder;
use layout::Layout;
pub use typed::{Rfc2141Urn, Rfc8141Urn};

/// A valid URN, which keeps its spelling.
///
/// `Display` and the accessors give the text as it was written. `Eq`, `Hash` and `Ord` follow
/// the [key](Self::key), whichever spec parsed each side. `FromStr`, `TryFrom` and serde read
/// under the draft; [`Rfc8141Urn`] and [`Rfc2141Urn`] have them for the other specs.
///
/// ```
/// use urn_peg::Urn;
///
/// let urn = Urn::parse("URN:Example:a%2c?q#f")?;
/// assert_eq!((urn.nid(), urn.nss(), urn.query()), ("Example", "a%2c", Some("q")));
/// assert_eq!(urn, Urn::parse("urn:example:a%2C")?);
/// # Ok::<(), urn_peg::Error>(())
/// ```
#[derive(Clone)]
pub struct Urn {
    /// The text, then the key if the assigned name is not its own.
    text_and_key: Box<str>,
    layout: Layout,
}

impl Urn {
    /// Reads `text` with pest, as each of our functions named `parse` does.
    pub(crate) fn parse_under(spec: Spec, text: &str) -> Result<Self, Error> {
        match ast::build(spec, text) {
            Ok(ast) => Ok(Self::new(text.into(), Layout::new(spec, &ast), text.contains('%'))),
            Err(NoPairs::Refused) => Err(refusal(spec, text)),
            // A valid URN must always parse, and the recognizer has no limits.
            Err(NoPairs::Limit) => Self::recognize(spec, text),
        }
    }

    /// Reads `text` with the recognizer, to the same result.
    #[inline]
    fn recognize(spec: Spec, text: &str) -> Result<Self, Error> {
        UrnRef::recognize(spec, text).map(UrnRef::to_urn).ok_or_else(|| refusal(spec, text))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(text: Cow<str>, mut layout: Layout, may_have_escapes: bool) -> Self {
        let name = layout.assigned_name(&text);
        if is_own_key(name, layout.nid_end(), may_have_escapes) {
            return Self { text_and_key: text.into(), layout };
        }
        let mut both = String::with_capacity(text.len() + layout.nss_end);
        both.push_str(&text);
        key::push(&mut both, name, layout.nid_end());
        layout.key_follows = true;
        Self { text_and_key: both.into(), layout }
    }

    /// Parses `text` under the draft (§4), with pest. `FromStr` and `TryFrom` give the same result
    /// faster. For another spec, use [`Spec::parse`].
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under the draft. Nothing is trimmed first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Spec::Draft06.parse(text)
    }

    /// The text as written, which is the canonical format to store and send (draft §5).
    pub fn as_str(&self) -> &str {
        let key_length = if self.layout.key_follows { self.layout.nss_end } else { 0 };
        &self.text_and_key[..self.text_and_key.len() - key_length]
    }

    /// The spec that it was parsed or built under.
    pub fn spec(&self) -> Spec {
        self.layout.spec
    }

    /// All the components at once.
    pub fn parts(&self) -> Parts<'_> {
        self.layout.parts(self.as_str())
    }

    /// The namespace identifier (draft §4.1).
    pub fn nid(&self) -> &str {
        self.layout.nid(&self.text_and_key)
    }

    /// The namespace-specific string (draft §4.2), not decoded.
    pub fn nss(&self) -> &str {
        self.layout.nss(&self.text_and_key)
    }

    /// The NSS split at each `:`, with empty segments kept.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.nss().split(':')
    }

    /// The URN up to the end of its NSS (draft §4).
    pub fn assigned_name(&self) -> &str {
        self.layout.assigned_name(&self.text_and_key)
    }

    /// The URI query (draft §4.3). Under RFC 8141 it holds both components, as in `+r?=q`.
    pub fn query(&self) -> Option<&str> {
        self.parts().query
    }

    /// What follows `?+` under RFC 8141 (§2.3.1). `None` under the other specs.
    pub fn r_component(&self) -> Option<&str> {
        self.parts().r_component
    }

    /// What follows `?=` under RFC 8141 (§2.3.2). `None` under the other specs.
    pub fn q_component(&self) -> Option<&str> {
        self.parts().q_component
    }

    /// The URI fragment (draft §4.3).
    pub fn fragment(&self) -> Option<&str> {
        self.parts().fragment
    }

    /// The equivalence key (draft §6.1): two URNs are the same exactly when their keys are.
    ///
    /// It is `urn:`, the NID in lower case, `:` and the NSS with the hex digits of its escapes
    /// in upper case. Nothing is decoded. It is safe to store: no release will change it.
    pub fn key(&self) -> &str {
        if self.layout.key_follows {
            &self.text_and_key[self.as_str().len()..]
        } else {
            self.assigned_name()
        }
    }

    /// This URN with its scheme and NID in lower case, and every escape in upper case.
    ///
    /// Unlike the [key](Self::key), it keeps the query and the fragment. Nothing is decoded, and
    /// the spec stays the same.
    ///
    /// ```
    /// let urn = urn_peg::Urn::parse("URN:Example:A%2c?Q%2f#F")?;
    /// assert_eq!(urn.normalized().as_str(), "urn:example:A%2C?Q%2F#F");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    #[must_use]
    pub fn normalized(&self) -> Self {
        let mut text = [self.key(), &self.as_str()[self.layout.nss_end..]].concat();
        key::upper_case_escapes(&mut text[self.layout.nss_end..]);
        // Only the case has changed, so every component is where it was.
        let mut layout = self.layout;
        layout.key_follows = false;
        Self { text_and_key: text.into(), layout }
    }

    /// Whether the NID is `nid`, in any case (draft §4.1).
    pub fn has_nid(&self, nid: &str) -> bool {
        self.nid().eq_ignore_ascii_case(nid)
    }

    /// Whether this URN is `ancestor` or lies under it, by key and in whole segments. An empty
    /// segment is one like any other.
    ///
    /// ```
    /// use urn_peg::Urn;
    ///
    /// let users = Urn::parse("urn:example:users")?;
    /// let inbox = Urn::parse("URN:EXAMPLE:users:ann:inbox")?;
    /// assert!(inbox.is_within(&users.child("ann")?));
    /// assert!(!inbox.is_within(&users.child("an")?));
    /// assert!(!inbox.is_within(&users.child("")?));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// As a test for access, it has these limits:
    ///
    /// - Nothing is decoded, so `%61dmin` is not `admin`. It suits a list of what is allowed, and
    ///   not a list of what is denied.
    /// - `..` and `/` mean nothing to it: `users:ann:../bob` is within `users:ann`.
    /// - The query and the fragment are ignored, on both sides.
    pub fn is_within(&self, ancestor: &Self) -> bool {
        let rest = self.key().strip_prefix(ancestor.key());
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
    }

    /// Like [`is_within`](Self::is_within), but a prefix that ends in `:` takes all that has a
    /// further segment.
    ///
    /// **Do not use it to test access.** With an empty name, `users.child(name)` is such a prefix,
    /// and every user's URN starts with it.
    ///
    /// ```
    /// use urn_peg::Urn;
    ///
    /// let ann = Urn::parse("urn:example:users:ann")?;
    /// let nobody = Urn::parse("urn:example:users:")?;
    /// assert!(ann.starts_with(&nobody) && !ann.is_within(&nobody));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn starts_with(&self, prefix: &Self) -> bool {
        self.is_within(prefix)
            || prefix.key().ends_with(':') && self.key().starts_with(prefix.key())
    }

    /// The form for people (draft §5), which is not itself a URN.
    ///
    /// Escapes that spell visible non-ASCII characters are decoded. ASCII, broken UTF-8, controls,
    /// spaces, invisible and direction-changing characters, and combining marks that follow no
    /// letter stay escaped. Letters that merely look alike are not told apart.
    ///
    /// ```
    /// let urn = urn_peg::Urn::parse("urn:example:caf%C3%A9%20%E2%80%AE")?;
    /// assert_eq!(urn.display().to_string(), "urn:example:café%20%E2%80%AE");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn display(&self) -> impl fmt::Display {
        display::for_people(self.as_str())
    }
}

// Declared here so that rustdoc lists the edits after the methods above.
mod edit;

impl fmt::Display for Urn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Urn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Urn").field(&self.as_str()).field(&self.spec()).finish()
    }
}

impl PartialEq for Urn {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Urn {}

impl Hash for Urn {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl Ord for Urn {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(other.key())
    }
}

impl PartialOrd for Urn {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Urn {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::recognize(Spec::Draft06, text)
    }
}

impl TryFrom<&str> for Urn {
    type Error = Error;

    fn try_from(text: &str) -> Result<Self, Error> {
        Self::recognize(Spec::Draft06, text)
    }
}

impl TryFrom<String> for Urn {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        Self::recognize(Spec::Draft06, &text)
    }
}

impl AsRef<str> for Urn {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl From<Urn> for String {
    fn from(urn: Urn) -> Self {
        let length = urn.as_str().len();
        let mut text = Self::from(urn.text_and_key);
        text.truncate(length);
        text
    }
}
