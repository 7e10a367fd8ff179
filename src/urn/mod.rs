//! The owned URN.

mod builder;
mod edit;
#[cfg(feature = "serde")]
pub mod serde;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use crate::ast::{self, Ast};
use crate::error::Error;
use crate::error::advise::refusal;
use crate::key;
use crate::parts::Parts;
use crate::recognizer::recognize;
use crate::spec::Spec;
use crate::text::display;
pub use builder::Builder;

/// A valid URN, which keeps its spelling.
///
/// `Display` and the accessors give the text as it was written. `Eq`, `Hash` and `Ord` follow
/// the [key](Self::key), whichever spec parsed each side.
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
    text: Box<str>,
    /// `None` where the assigned name is its own key.
    key: Option<Box<str>>,
    ast: Ast,
    spec: Spec,
}

impl Urn {
    pub(crate) fn parse_under(spec: Spec, text: &str) -> Result<Self, Error> {
        let ast = ast::build(spec, text).ok_or_else(|| refusal(spec, text))?;
        let name = &text[..ast.nss.end];
        let key = match key::of(name, ast.nid.end, name.contains('%')) {
            Cow::Borrowed(_) => None,
            Cow::Owned(key) => Some(key.into()),
        };
        Ok(Urn { text: text.into(), key, ast, spec })
    }

    /// Parses `text` under the draft (§4). For another spec, use [`Spec::parse`].
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under the draft. Nothing is trimmed first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Spec::Draft06.parse(text)
    }

    /// The text as written, which is the canonical format to store and send (draft §5).
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The spec that it was parsed or built under.
    pub fn spec(&self) -> Spec {
        self.spec
    }

    /// All the components at once.
    pub fn parts(&self) -> Parts<'_> {
        self.ast.parts(&self.text)
    }

    /// The namespace identifier (draft §4.1).
    pub fn nid(&self) -> &str {
        self.ast.nid.of(&self.text)
    }

    /// The namespace-specific string (draft §4.2), not decoded.
    pub fn nss(&self) -> &str {
        self.ast.nss.of(&self.text)
    }

    /// The NSS split at each `:`, with empty segments kept.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.nss().split(':')
    }

    /// The URN up to the end of its NSS (draft §4).
    pub fn assigned_name(&self) -> &str {
        &self.text[..self.ast.nss.end]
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
        self.key.as_deref().unwrap_or_else(|| self.assigned_name())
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
        display::for_people(&self.text)
    }

    /// This URN as `text`, which is the same but for a query or fragment left out.
    pub(crate) fn shortened_to(&self, text: String) -> Self {
        // The recognizer, unlike pest, has no limit that could stop it.
        let ast = recognize(self.spec, &text).expect("those components are optional").ast;
        Self { text: text.into(), key: self.key.clone(), ast, spec: self.spec }
    }
}

impl fmt::Display for Urn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Urn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Urn").field(&self.text).field(&self.spec).finish()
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
        Self::parse(text)
    }
}

impl TryFrom<&str> for Urn {
    type Error = Error;

    fn try_from(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl TryFrom<String> for Urn {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        Self::parse(&text)
    }
}

impl AsRef<str> for Urn {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

impl From<Urn> for String {
    fn from(urn: Urn) -> Self {
        urn.text.into()
    }
}
