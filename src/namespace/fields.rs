//! The parts of a name, by its namespace's syntax.

use alloc::vec::Vec;

use crate::nss;
use crate::urn::Urn;

/// One part of an NSS, as its namespace's grammar names it. [`Urn::fields`] gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field<'a> {
    name: &'static str,
    text: &'a str,
}

impl<'a> Field<'a> {
    /// The name of its rule in the grammar, such as `authority`. A name may occur more than once.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The text as written, not decoded. It may be empty.
    pub fn text(&self) -> &'a str {
        self.text
    }
}

impl Urn {
    /// The parts of the NSS, in order, as its namespace's grammar names them.
    ///
    /// There are none if the namespace's syntax is unknown, or if the NSS does not have its shape.
    /// Having fields does not rule out [warnings](Self::warnings): an OID with an impossible number
    /// has both, and so has an ISBN with a wrong check digit. Later releases may know more
    /// syntaxes.
    ///
    /// ```
    /// let urn = urn_peg::Urn::parse("urn:ogc:def:crs:EPSG::4326")?;
    /// let fields: Vec<_> = urn.fields().iter().map(|field| (field.name(), field.text())).collect();
    /// assert_eq!(fields, [("type", "crs"), ("authority", "EPSG"), ("version", ""), ("code", "4326")]);
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn fields(&self) -> Vec<Field<'_>> {
        let Some(syntax) = nss::syntax_of(self.nid()) else { return Vec::new() };
        syntax.fields(self.nss()).map(|(name, text)| Field { name, text }).collect()
    }
}
