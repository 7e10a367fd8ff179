//! The library, through its public API.

#[path = "../common/mod.rs"]
mod common;

mod building;
mod cases;
mod decoding;
mod deriving;
mod draft;
mod errors;
mod finding;
mod moving;
mod namespaces;
mod properties;
mod rfc8141;
mod second_edition;
#[cfg(feature = "serde")]
mod serde;
mod stored;
mod suggestions;
mod traits;
mod warnings;
mod wording;
