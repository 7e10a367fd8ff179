//! Reading and writing URNs with serde, under the feature `serde`.
//!
//! A [`Urn`] is written as a plain string, as it was spelt, and read under the draft. The string
//! does not record its spec, so a field that holds another spec's URNs names that spec:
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

use alloc::format;
use core::fmt;

use ::serde::de::{self, Deserialize, Deserializer, Visitor};
use ::serde::{Serialize, Serializer};

use crate::spec::Spec;
use crate::urn::Urn;

impl Serialize for Urn {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Urn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        draft06::deserialize(deserializer)
    }
}

struct UrnVisitor {
    spec: Spec,
    /// Completes the path of the module that a refusal advises.
    submodule: &'static str,
}

impl Visitor<'_> for UrnVisitor {
    type Value = Urn;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a URN as a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Urn, E> {
        let attribute =
            |spec| format!("#[serde(with = \"urn_peg::serde::{spec}{}\")]", self.submodule);
        self.spec.parse(text).map_err(|error| E::custom(error.line(attribute)))
    }
}

macro_rules! with_module {
    ($name:ident, $spec:ident) => {
        #[doc = concat!("For a `Urn` that is read under [`Spec::", stringify!($spec), "`].")]
        pub mod $name {
            use super::{Deserializer, Serialize, Serializer, Spec, Urn, UrnVisitor};

            /// Writes the URN as it was spelt.
            pub fn serialize<S: Serializer>(urn: &Urn, serializer: S) -> Result<S::Ok, S::Error> {
                urn.serialize(serializer)
            }

            /// Reads a string and parses it under this spec.
            pub fn deserialize<'de, D: Deserializer<'de>>(
                deserializer: D,
            ) -> Result<Urn, D::Error> {
                deserializer.deserialize_string(UrnVisitor { spec: Spec::$spec, submodule: "" })
            }

            /// The same for an `Option<Urn>`. Add `default` if the field may be left out.
            pub mod option {
                use super::super::Deserialize;
                use super::{Deserializer, Serialize, Serializer, Spec, Urn, UrnVisitor};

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
                        let visitor = UrnVisitor { spec: Spec::$spec, submodule: "::option" };
                        deserializer.deserialize_string(visitor).map(Self)
                    }
                }
            }
        }
    };
}

with_module!(draft06, Draft06);
with_module!(rfc8141, Rfc8141);
with_module!(rfc2141, Rfc2141);
