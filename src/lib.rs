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
//! [`Urn`] is an owned URN and [`UrnRef`] a borrowed one. [`Builder`] makes a URN from raw text, and
//! [`find()`] picks URNs out of a document. The default syntax is that of
//! [draft-ietf-urnbis-rfc2141bis-urn-06][draft], "the draft" in these pages, which takes its
//! characters from [RFC 3986]. [`Spec`] chooses [RFC 8141] or [RFC 2141].
//!
//! # Which call to use
//!
//! **For speed, write `text.parse::<Urn>()`. `Urn::parse(text)` is about 30 times slower.**
//!
//! The four methods in the table's last row run the grammar through pest. Every other call runs the
//! *recognizer*, which is the same grammar compiled to plain Rust. pest and the recognizer give the
//! same URNs and the same errors.
//!
//! | to | call | allocates |
//! |---|---|---|
//! | test text | [`Spec::is_valid`] | never |
//! | borrow a URN, or get `None` | [`Spec::recognize`] | never |
//! | borrow a URN, or get an error | [`Spec::try_recognize`], [`UrnRef::try_from`](UrnRef#method.try_from) under the draft, or [`Spec::split`] for its parts | for an error |
//! | compare, index or dedupe | [`Spec::key`], [`Spec::equivalent`] | for an error, or a key whose case changes |
//! | keep a URN | [`text.parse::<Urn>()`](Urn#impl-FromStr-for-Urn), the same for [`Rfc8141Urn`] and [`Rfc2141Urn`], or [`UrnRef::to_urn`] | always |
//! | build, edit or deserialize one | [`Builder`], [`Spec::join`], edits such as [`Urn::child`], serde | always |
//! | run the grammar through pest | [`Urn::parse`], [`Spec::parse`], [`Rfc8141Urn::parse`], [`Rfc2141Urn::parse`] | always |
//!
//! Building an error takes much longer than a plain yes or no. If most input is invalid and the
//! reason does not matter, use [`Spec::recognize`].
//!
//! # From the grammar to the key
//!
//! [`Urn::parse`] takes four steps, and the module [`grammar`] makes the first two public.
//!
//! ```
//! use pest::Parser;
//! use urn_peg::grammar::{self, Rule, UrnParser};
//! use urn_peg::{Spec, Urn};
//!
//! // 1. The grammar transcribes the draft's ABNF.
//! assert!(grammar::source(Spec::Draft06).contains("NSS = @{ pchar+ }"));
//!
//! // 2. pest matches the text, and gives a pair for each production.
//! let text = "URN:Example:a%2c?q";
//! let mut pairs = UrnParser::parse(Rule::draft06, text)?.flatten();
//! assert_eq!(pairs.find(|pair| pair.as_rule() == Rule::NSS).unwrap().as_str(), "a%2c");
//!
//! // 3. The pairs become the components, which keep their spelling.
//! let urn = Urn::parse(text)?;
//! assert_eq!((urn.nid(), urn.nss(), urn.query()), ("Example", "a%2c", Some("q")));
//!
//! // 4. The key normalizes case and drops the query. `==`, `Hash` and `Ord` compare it.
//! assert_eq!(urn.key(), "urn:example:a%2C");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! The library is `no_std`, and needs `alloc`.
//!
//! | feature | adds |
//! |---|---|
//! | `serde` | `Serialize` and `Deserialize`, and the module `serde` |
//! | `simd` | a faster recognizer, with the `wide` crate |
//! | `cli`, the default | the `urn` command, and `simd`. A program that only imports the library can turn it off. |
//!
//! [draft]: https://datatracker.ietf.org/doc/html/draft-ietf-urnbis-rfc2141bis-urn-06
//! [RFC 2141]: https://www.rfc-editor.org/rfc/rfc2141
//! [RFC 3986]: https://www.rfc-editor.org/rfc/rfc3986
//! [RFC 8141]: https://www.rfc-editor.org/rfc/rfc8141

#![no_std]

extern crate alloc;

// If any crate in the build turns on pest_derive's feature `std`, our parser is generated with
// paths such as `::std::boxed::Box`. These lines make such paths resolve within this crate, which
// stays `no_std`.
extern crate self as std;
#[allow(unused_imports)]
use {alloc::boxed, core::option, core::result};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod for_command;
pub mod grammar;

mod ast;
mod error;
mod find;
mod key;
mod methods_of_spec;
mod nss;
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
pub use namespace::fields::Field;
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
