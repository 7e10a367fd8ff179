//! What registered namespaces add to the syntax: their own equivalence rules (draft §6.1), their
//! own syntaxes, and warnings. None of it changes what parses, the generic key, or `==`.

pub(crate) mod fields;
mod rules;
mod v1;
mod v2;
pub(crate) mod warning;

// The registry is in `src/registry.rs`, since errors use it too. Its public names are here.
pub use crate::registry::{Kind, REGISTRY_DATE, Registration, lookup};
pub use rules::Rules;
pub(crate) use warning::warnings;
pub use warning::{Warning, WarningKind};
