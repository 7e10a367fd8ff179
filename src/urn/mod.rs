//! The owned URN. The other files here have its accessors, its borrowed and typed forms, and the
//! ways to edit and build one.

mod accessors;
mod borrowed;
mod builder;
mod edit;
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
use crate::error::advise::error_for;
use crate::key;
use crate::recognizer::is_own_key;
use crate::spec::Spec;
pub use borrowed::UrnRef;
pub use builder::Builder;
use layout::Layout;
pub use typed::{Rfc2141Urn, Rfc8141Urn};

/// A valid URN, which keeps its spelling.
///
/// `Display` and the accessors give the text as it was written. `Eq`, `Hash` and `Ord` use
/// the [key](Self::key), even if the two URNs were parsed under different specs.
///
/// **A parent does not sort next to its children:** `urn:ex:t1-b` and `urn:ex:t10` come between
/// `urn:ex:t1` and `urn:ex:t1:x`. To list what lies under a URN, use
/// [`descendant_keys`](Self::descendant_keys).
///
/// `FromStr`, `TryFrom` and serde parse under the draft. For the other specs, use the types
/// [`Rfc8141Urn`] and [`Rfc2141Urn`].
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
    /// The text as written. The key follows it, unless the key equals the assigned name.
    text_and_key: Box<str>,
    layout: Layout,
}

impl Urn {
    /// Reads `text` with pest, as every `parse` method of this crate does.
    pub(crate) fn parse_under(spec: Spec, text: &str) -> Result<Self, Error> {
        match ast::build(spec, text) {
            Ok(ast) => Ok(Self::new(text.into(), Layout::new(spec, &ast), text.contains('%'))),
            Err(NoPairs::Invalid) => Err(error_for(spec, text)),
            // A valid URN must always parse, and the recognizer has no limits.
            Err(NoPairs::Limit) => Self::recognize(spec, text),
        }
    }

    /// Reads `text` with the recognizer, which gives the same result as pest.
    #[inline]
    fn recognize(spec: Spec, text: &str) -> Result<Self, Error> {
        UrnRef::read(spec, text).map(UrnRef::to_urn)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(text: Cow<str>, mut layout: Layout, may_have_escapes: bool) -> Self {
        let name = layout.assigned_name(&text);
        if is_own_key(name, layout.nid_end(), may_have_escapes) {
            return Self { text_and_key: text.into_owned().into_boxed_str(), layout };
        }
        let mut both = String::with_capacity(text.len() + layout.nss_end);
        both.push_str(&text);
        key::push(&mut both, name, layout.nid_end());
        layout.key_follows = true;
        Self { text_and_key: both.into(), layout }
    }
}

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
