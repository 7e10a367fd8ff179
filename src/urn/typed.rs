//! URNs with their spec in the type, for traits that cannot be given a [`Spec`].

use alloc::string::String;
use core::fmt;
use core::ops::Deref;
use core::str::FromStr;

use super::Urn;
use crate::error::Error;
use crate::spec::Spec;

/// A [`Urn`] that is always read under RFC 8141: by `FromStr`, `TryFrom` and serde, and so in any
/// container and in clap.
///
/// It derefs to `Urn`, and compares as one does. `TryFrom<Urn>` reads the text of another spec's
/// URN anew, which may move its components, and its key with them. Its errors advise no other
/// spec, so a program can pass them on to its own users.
///
/// ```
/// use urn_peg::Rfc8141Urn;
///
/// let urn = Rfc8141Urn::parse("urn:example:a/b?=q")?;
/// assert_eq!((urn.nss(), urn.q_component()), ("a/b", Some("q")));
/// let child: Rfc8141Urn = urn.child("c")?.try_into()?;
/// assert_eq!(String::from(child), "urn:example:a/b:c");
/// # Ok::<(), urn_peg::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rfc8141Urn(pub(super) Urn);

impl Rfc8141Urn {
    /// Parses `text` under RFC 8141, with pest. `FromStr` gives the same result faster.
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under RFC 8141. Nothing is trimmed first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Spec::Rfc8141.parse(text).map(Self).map_err(Error::with_spec_fixed)
    }
}

/// A [`Urn`] that is always read under RFC 2141. In all else it is like [`Rfc8141Urn`].
///
/// ```
/// let urn = urn_peg::Rfc2141Urn::parse("urn:a:b#c")?;
/// assert_eq!((urn.nss(), urn.fragment()), ("b#c", None));
/// # Ok::<(), urn_peg::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rfc2141Urn(pub(super) Urn);

impl Rfc2141Urn {
    /// Parses `text` under RFC 2141, with pest. `FromStr` gives the same result faster.
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under RFC 2141. Nothing is trimmed first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Spec::Rfc2141.parse(text).map(Self).map_err(Error::with_spec_fixed)
    }
}

/// The standard traits, which differ between the two types only in the spec.
macro_rules! standard_traits {
    ($typed:ident, $spec:expr) => {
        impl Deref for $typed {
            type Target = Urn;

            fn deref(&self) -> &Urn {
                &self.0
            }
        }

        impl FromStr for $typed {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                text.try_into()
            }
        }

        impl TryFrom<&str> for $typed {
            type Error = Error;

            fn try_from(text: &str) -> Result<Self, Error> {
                Urn::recognize($spec, text).map(Self).map_err(Error::with_spec_fixed)
            }
        }

        impl TryFrom<String> for $typed {
            type Error = Error;

            fn try_from(text: String) -> Result<Self, Error> {
                text.as_str().try_into()
            }
        }

        impl TryFrom<Urn> for $typed {
            type Error = Error;

            fn try_from(urn: Urn) -> Result<Self, Error> {
                if urn.spec() == $spec { Ok(Self(urn)) } else { urn.as_str().try_into() }
            }
        }

        impl From<$typed> for Urn {
            fn from(urn: $typed) -> Self {
                urn.0
            }
        }

        impl From<$typed> for String {
            fn from(urn: $typed) -> Self {
                urn.0.into()
            }
        }

        impl AsRef<str> for $typed {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl fmt::Display for $typed {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl fmt::Debug for $typed {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

standard_traits!(Rfc8141Urn, Spec::Rfc8141);
standard_traits!(Rfc2141Urn, Spec::Rfc2141);
