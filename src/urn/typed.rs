//! URNs with their spec in the type, for traits that cannot be given a [`Spec`].

use alloc::string::String;
use core::fmt;
use core::ops::Deref;
use core::str::FromStr;

use super::Urn;
use crate::error::Error;
use crate::spec::Spec;

/// A [`Urn`] that is always parsed under RFC 8141. Use it where you cannot pass a [`Spec`], as with
/// `FromStr`, `TryFrom`, serde and clap.
///
/// It derefs to `Urn`, so it has all of that type's methods. An edit, such as
/// [`child`](Urn::child), therefore gives a plain `Urn` under the same spec. Convert that back with
/// `try_into`. To compare a typed URN with a plain one, write `*typed == plain`, or compare their
/// keys.
///
/// If a `Urn` of another spec is converted, its text is parsed again under RFC 8141. Its components
/// and its key may then change.
///
/// **A conversion keeps the escapes that the other spec needed.** Under the draft, which is
/// [`Builder`](crate::Builder)'s default, the text `a/b` becomes `a%2Fb`. That converts with no error,
/// but it is not the name `a/b` that this type's `child` makes. Give the builder
/// [`spec(Spec::Rfc8141)`](crate::Builder::spec), and use this type for a parent as well as for
/// what lies within it.
///
/// An error from parsing or converting does not advise another spec, so a program can show it to
/// its own users. An error from an edit is a plain `Urn`'s, and may advise one.
///
/// ```
/// use urn_peg::{Rfc8141Urn, Urn};
///
/// let urn = Rfc8141Urn::parse("urn:example:a/b?=q")?;
/// assert_eq!((urn.nss(), urn.q_component()), ("a/b", Some("q")));
///
/// let plain: Urn = urn.child("c")?;
/// let child: Rfc8141Urn = plain.clone().try_into()?;
/// assert!(*child == plain);
/// assert_eq!(String::from(child), "urn:example:a/b:c");
/// # Ok::<(), urn_peg::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rfc8141Urn(pub(super) Urn);

impl Rfc8141Urn {
    /// Parses `text` under RFC 8141, with pest.
    ///
    /// `text.parse::<Rfc8141Urn>()` gives the same result much faster: see
    /// [which call to use](crate#which-call-to-use).
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under RFC 8141. Nothing is trimmed first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Urn::parse_under(Spec::Rfc8141, text).map(Self).map_err(Error::with_spec_fixed)
    }
}

/// A [`Urn`] that is always parsed under RFC 2141. It otherwise works like [`Rfc8141Urn`].
///
/// ```
/// let urn = urn_peg::Rfc2141Urn::parse("urn:a:b#c")?;
/// assert_eq!((urn.nss(), urn.fragment()), ("b#c", None));
/// # Ok::<(), urn_peg::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rfc2141Urn(pub(super) Urn);

impl Rfc2141Urn {
    /// Parses `text` under RFC 2141, with pest.
    ///
    /// `text.parse::<Rfc2141Urn>()` gives the same result much faster: see
    /// [which call to use](crate#which-call-to-use).
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under RFC 2141. Nothing is trimmed first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Urn::parse_under(Spec::Rfc2141, text).map(Self).map_err(Error::with_spec_fixed)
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

        /// Parses the text of a `Urn` of another spec again, and keeps its escapes. The result may
        /// then differ from what the same raw text builds under this spec: see [`Rfc8141Urn`].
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
