//! Reading and writing URNs with serde. **Needs the feature `serde`.**
//!
//! A URN is written as a plain string, as it was spelt. The string does not record its spec, so
//! the type that reads it chooses the spec: [`Urn`] for the draft, and [`Rfc8141Urn`] and
//! [`Rfc2141Urn`] for the others. These types work in any container.
//!
//! If a field must be a plain `Urn`, choose its spec with one of the modules here. The modules do
//! not check what they write, so a `Urn` of another spec may fail to read back. Prefer the types.
//!
//! `use urn_peg::*` imports this module too. That makes the name `serde` ambiguous, so
//! `use serde::Serialize` no longer compiles. Import the items that you need by name, or write
//! `::serde` for the crate.
//!
//! ```
//! use urn_peg::Urn;
//!
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Record {
//!     #[serde(with = "urn_peg::serde::rfc8141")]
//!     id: Urn,
//!     #[serde(with = "urn_peg::serde::rfc8141::option", default)]
//!     parent: Option<Urn>,
//! }
//!
//! let record: Record = serde_json::from_str(r#"{"id": "urn:example:a/b"}"#)?;
//! assert_eq!((record.id.nss(), record.parent), ("a/b", None));
//! # Ok::<(), serde_json::Error>(())
//! ```
//!
//! # Maps and sets can lose entries
//!
//! `==` ignores a URN's query and fragment. If two keys of a map differ only in those, or in the case
//! of the NID, serde merges them with no error, and keeps the first key with the last value. A set
//! keeps only one of them. To keep both, read the keys of a map as strings and parse them
//! afterwards, and read a set as a `Vec`.
//!
//! ```
//! use std::collections::HashMap;
//! use urn_peg::Rfc8141Urn;
//!
//! let json = r#"{"urn:example:g#one": 1, "urn:example:g#two": 2}"#;
//! let merged: HashMap<Rfc8141Urn, u8> = serde_json::from_str(json)?;
//! assert!(merged.iter().map(|(urn, &value)| (urn.fragment(), value)).eq([(Some("one"), 2)]));
//!
//! let by_text: HashMap<String, u8> = serde_json::from_str(json)?;
//! let mut entries: Vec<(Rfc8141Urn, u8)> = Vec::new();
//! for (text, value) in by_text {
//!     entries.push((text.parse()?, value));
//! }
//! assert_eq!(entries.len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use alloc::format;
use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use ::serde::de::{self, Deserialize, Deserializer, Unexpected, Visitor};
use ::serde::{Serialize, Serializer};

use super::{Rfc2141Urn, Rfc8141Urn, Urn, UrnRef};
use crate::error::type_for;
use crate::spec::Spec;

const A_URN: &str = "a URN as a string";

/// Needs the feature `serde`. Writes the text as it was spelt, and not its spec.
impl Serialize for Urn {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Needs the feature `serde`.
///
/// Reads under the draft, whichever spec the URN was written under. So `urn:example:a/b` is
/// refused, `urn:example:a?+r?=q` comes back with a query but no r- or q-component, and RFC 2141's
/// `urn:example:a#b` comes back with another key. [`Rfc8141Urn`] and
/// [`Rfc2141Urn`] lose nothing.
impl<'de> Deserialize<'de> for Urn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(deserializer, Spec::Draft06, by_type)
    }
}

/// Needs the feature `serde`.
impl Serialize for UrnRef<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Needs the feature `serde`.
impl Serialize for Rfc8141Urn {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// Needs the feature `serde`.
impl<'de> Deserialize<'de> for Rfc8141Urn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_string(TextVisitor { expected: A_URN, parse: Self::from_str })
    }
}

/// Needs the feature `serde`.
impl Serialize for Rfc2141Urn {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// Needs the feature `serde`.
impl<'de> Deserialize<'de> for Rfc2141Urn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_string(TextVisitor { expected: A_URN, parse: Self::from_str })
    }
}

/// Needs the feature `serde`. Writes the spec's [name](Spec::as_str).
impl Serialize for Spec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Needs the feature `serde`. Reads a spec's name, in any case.
impl<'de> Deserialize<'de> for Spec {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let parse = |name: &str| name.parse();
        deserializer.deserialize_string(TextVisitor { expected: "the name of a spec", parse })
    }
}

/// If the text is valid under another spec, the error uses `how_to_choose` to say how to select
/// that spec.
fn read<'de, D: Deserializer<'de>>(
    deserializer: D,
    spec: Spec,
    how_to_choose: fn(Spec) -> String,
) -> Result<Urn, D::Error> {
    let parse =
        |text: &str| Urn::recognize(spec, text).map_err(|error| error.one_line(how_to_choose));
    deserializer.deserialize_string(TextVisitor { expected: A_URN, parse })
}

fn by_type(spec: Spec) -> String {
    format!("the type {}", type_for(spec))
}

fn by_module(spec: Spec) -> String {
    format!("#[serde(with = \"urn_peg::serde::{spec}\")]")
}

fn by_option_module(spec: Spec) -> String {
    format!("#[serde(with = \"urn_peg::serde::{spec}::option\")]")
}

struct TextVisitor<F> {
    expected: &'static str,
    parse: F,
}

impl<T, Why: fmt::Display, F: FnOnce(&str) -> Result<T, Why>> Visitor<'_> for TextVisitor<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        (self.parse)(text).map_err(E::custom)
    }

    /// Some formats give text as bytes, as the `csv` crate does a map's keys.
    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        match str::from_utf8(bytes) {
            Ok(text) => self.visit_str(text),
            Err(_) => Err(E::invalid_value(Unexpected::Other("bytes that are not UTF-8"), &self)),
        }
    }
}

macro_rules! with_module {
    ($name:ident, $spec:ident) => {
        #[doc = concat!("For a `Urn` that is read under [`Spec::", stringify!($spec), "`].")]
        ///
        /// It does not check what it writes: a `Urn` of another spec may not read back, or may
        /// come back with other components. [`Rfc8141Urn`] and [`Rfc2141Urn`] cannot hold one.
        pub mod $name {
            use super::{Deserializer, Serialize, Serializer, Spec, Urn, by_module, read};

            /// Writes the URN as it was spelt.
            pub fn serialize<S: Serializer>(urn: &Urn, serializer: S) -> Result<S::Ok, S::Error> {
                urn.serialize(serializer)
            }

            /// Reads a string and parses it under this spec.
            pub fn deserialize<'de, D: Deserializer<'de>>(
                deserializer: D,
            ) -> Result<Urn, D::Error> {
                read(deserializer, Spec::$spec, by_module)
            }

            /// Reads and writes an `Option<Urn>` under this spec, without checking what it writes.
            /// Add `default` if the field may be left out.
            pub mod option {
                use super::super::{Deserialize, by_option_module};
                use super::{Deserializer, Serialize, Serializer, Spec, Urn, read};

                /// Writes the URN, if there is one, as it was spelt.
                pub fn serialize<S: Serializer>(
                    urn: &Option<Urn>,
                    serializer: S,
                ) -> Result<S::Ok, S::Error> {
                    urn.serialize(serializer)
                }

                /// Reads an optional string and parses it under this spec.
                pub fn deserialize<'de, D: Deserializer<'de>>(
                    deserializer: D,
                ) -> Result<Option<Urn>, D::Error> {
                    Ok(Option::<Present>::deserialize(deserializer)?.map(|present| present.0))
                }

                struct Present(Urn);

                impl<'de> Deserialize<'de> for Present {
                    fn deserialize<D: Deserializer<'de>>(
                        deserializer: D,
                    ) -> Result<Self, D::Error> {
                        read(deserializer, Spec::$spec, by_option_module).map(Self)
                    }
                }
            }
        }
    };
}

with_module!(draft06, Draft06);
with_module!(rfc8141, Rfc8141);
with_module!(rfc2141, Rfc2141);
