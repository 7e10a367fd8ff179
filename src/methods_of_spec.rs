//! The methods of [`Spec`] that take text. `parse` runs pest, and the others run the recognizer.
//!
//! They are not in `spec.rs` because they call nearly every other module, and those import `Spec`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::error::Error;
use crate::namespace::{Warning, warnings};
use crate::parts::{Component, Parts};
use crate::recognizer::accepts;
use crate::spec::Spec;
use crate::urn::{Urn, UrnRef, join};

impl Spec {
    /// Parses `text` under this spec, with pest.
    ///
    /// [`try_recognize`](Self::try_recognize) and the other methods are much faster: see
    /// [which call to use](crate#which-call-to-use).
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec. Nothing is trimmed first.
    pub fn parse(self, text: &str) -> Result<Urn, Error> {
        Urn::parse_under(self, text)
    }

    /// Whether `text` is a URN under this spec. It never allocates.
    pub fn is_valid(self, text: &str) -> bool {
        accepts(self, text, &mut ())
    }

    /// `text` as a borrowed URN, or `None` if it is invalid. It never allocates, and builds no
    /// error.
    ///
    /// ```
    /// let urn = urn_peg::Spec::Rfc8141.recognize("URN:Example:a/b").unwrap();
    /// assert_eq!((urn.parts().nss, &*urn.key()), ("a/b", "urn:example:a/b"));
    /// let owned = urn.to_urn(); // one copy, and no second parse
    /// ```
    pub fn recognize(self, text: &str) -> Option<UrnRef<'_>> {
        UrnRef::recognize(self, text)
    }

    /// `text` as a borrowed URN, or the error that [`parse`](Self::parse) gives. It is as fast as
    /// [`recognize`](Self::recognize) on a valid URN, and allocates only for an error.
    ///
    /// ```
    /// let spec: urn_peg::Spec = "rfc8141".parse()?; // chosen at run time
    /// assert_eq!(spec.try_recognize("urn:example:a/b")?.nss(), "a/b");
    /// assert_eq!(spec.try_recognize("urn:example:a?b").unwrap_err().offset(), 13);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec.
    #[inline]
    pub fn try_recognize(self, text: &str) -> Result<UrnRef<'_>, Error> {
        UrnRef::read(self, text)
    }

    /// The components of `text`. It allocates only for an error.
    ///
    /// ```
    /// let parts = urn_peg::Spec::Rfc8141.split("urn:example:a/b?+r?=q")?;
    /// assert_eq!((parts.nss, parts.query, parts.q_component), ("a/b", Some("+r?=q"), Some("q")));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec.
    pub fn split(self, text: &str) -> Result<Parts<'_>, Error> {
        UrnRef::read(self, text).map(UrnRef::parts)
    }

    /// The URN that has these parts, which are already encoded: the inverse of
    /// [`split`](Self::split). It sets, replaces or drops a component without touching the others.
    ///
    /// To replace or drop the query, call [`Parts::set_query`]. To change any other component, the
    /// r- and q-component included, set its field.
    ///
    /// Under RFC 8141, a split gives the query twice: whole in `query`, and in pieces in
    /// `r_component` and `q_component`. Assigning to `query` alone therefore does not work:
    ///
    /// - If either component is `Some`, the components make the query. Setting `query` to `None`
    ///   has no effect, and setting it to new text that disagrees with them is an error.
    /// - If you set both components to `None` and leave `query` alone, the query is dropped. If you
    ///   also point `query` at another string, that string becomes the query.
    ///
    /// ```
    /// use urn_peg::Spec;
    ///
    /// let mut parts = Spec::Rfc8141.split("urn:example:caf%C3%A9?+r?=old#f")?;
    /// (parts.r_component, parts.q_component) = (None, Some("k=a%26b"));
    /// assert_eq!(Spec::Rfc8141.join(parts)?.as_str(), "urn:example:caf%C3%A9?=k=a%26b#f");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a part is invalid, would be read as two parts (as the NSS `a?b` would), or does not
    /// exist under this spec.
    #[inline]
    pub fn join(self, mut parts: Parts<'_>) -> Result<Urn, Error> {
        if self == Self::Rfc8141 && parts.is_query_unedited() {
            parts.query = None;
        }
        join::join(self, parts.original.scheme, &parts)
    }

    /// Raw text, encoded for `component` (draft §4.2): the inverse of [`decode`](crate::decode).
    ///
    /// It escapes `%`, what the spec disallows there, and the characters in `reserved`.
    ///
    /// ```
    /// use urn_peg::{Component, Spec};
    ///
    /// assert_eq!(Spec::Rfc8141.encode(Component::QComponent, "a&b/é", "&=")?, "a%26b/%C3%A9");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the spec lacks the component, or for U+0000 under RFC 2141. A scheme or a NID has no
    /// escapes, so it must be valid as it is. The error's offset counts in a sample URN, which
    /// [`Error::input`] gives.
    pub fn encode(self, component: Component, raw: &str, reserved: &str) -> Result<String, Error> {
        join::encode_checked(self, component, raw, reserved)
    }

    /// The [equivalence key](crate::Urn::key) of `text`, borrowed unless its case has to change.
    ///
    /// ```
    /// assert_eq!(urn_peg::Spec::Draft06.key("URN:Example:A%2c?q")?, "urn:example:A%2C");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec.
    pub fn key(self, text: &str) -> Result<Cow<'_, str>, Error> {
        UrnRef::read(self, text).map(UrnRef::key)
    }

    /// Whether `a` and `b` are the same URN (draft §6.1).
    ///
    /// # Errors
    ///
    /// If either is not a URN under this spec; `a` is checked first.
    pub fn equivalent(self, a: &str, b: &str) -> Result<bool, Error> {
        Ok(self.key(a)? == self.key(b)?)
    }

    /// The [warnings](Urn::warnings) for `text`. This is faster than parsing it into a [`Urn`]
    /// first.
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec.
    pub fn warnings(self, text: &str) -> Result<Vec<Warning>, Error> {
        Ok(warnings(self, self.split(text)?))
    }
}
