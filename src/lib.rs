//! Uniform Resource Names, parsed from a grammar that reads like the specification.
//!
//! ```
//! use urn_peg::{Spec, Urn};
//!
//! let urn = Urn::parse("URN:ISBN:0451450523#page=7")?;
//! assert_eq!((urn.nid(), urn.fragment()), ("ISBN", Some("page=7")));
//! assert_eq!(urn.key(), "urn:isbn:0451450523");
//! assert!(Spec::Rfc8141.is_valid("urn:example:a/b"));
//! # Ok::<(), urn_peg::Error>(())
//! ```
//!
//! [`Urn`] is an owned URN, [`Builder`] makes one from raw text, and [`find`] picks URNs out of a
//! document. The default syntax is that of [draft-ietf-urnbis-rfc2141bis-urn-06][draft], "the
//! draft" in these pages, which takes its characters from [RFC 3986]. [`Spec`] chooses [RFC 8141]
//! or [RFC 2141], and has the fast calls for bulk work.
//!
//! The library is `no_std`, and needs `alloc`. The feature `serde` adds serde's traits, and `simd`
//! makes the bulk calls faster with the `wide` crate. The default feature `cli` builds the `urn`
//! command; a program that only imports the library can turn it off.
//!
//! [draft]: https://datatracker.ietf.org/doc/html/draft-ietf-urnbis-rfc2141bis-urn-06
//! [RFC 2141]: https://www.rfc-editor.org/rfc/rfc2141
//! [RFC 3986]: https://www.rfc-editor.org/rfc/rfc3986
//! [RFC 8141]: https://www.rfc-editor.org/rfc/rfc8141

#![no_std]

extern crate alloc;

// If any crate in the build turns on pest_derive's `std` feature, our parser is generated with
// paths into `::std` too. Answering to that name keeps this crate `no_std` either way.
extern crate self as std;
#[allow(unused_imports)]
use {alloc::boxed, core::option, core::result};

pub mod grammar;

mod ast;
mod calls;
mod error;
mod find;
mod key;
mod parts;
mod recognizer;
mod registry;
mod spec;
mod text;
mod urn;

// Rustdoc lists a type's methods in the order of their modules, and those that this one adds to
// `Urn` belong after parsing and the accessors.
pub mod namespace;

pub use error::{Error, ErrorKind, Report};
pub use find::{Found, find};
pub use namespace::syntax::Field;
pub use parts::{Component, Parts};
pub use spec::{ParseSpecError, Spec};
pub use text::decode::{DecodeError, decode, decode_bytes};
#[cfg(feature = "serde")]
pub use urn::serde;
pub use urn::{Builder, Rfc2141Urn, Rfc8141Urn, Urn, UrnRef};

/// Runs the Markdown pages' examples as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/namespaces.md")]
#[cfg_attr(feature = "serde", doc = include_str!("../docs/comparison.md"))]
#[cfg_attr(feature = "serde", doc = include_str!("../docs/recipes.md"))]
struct Pages;
