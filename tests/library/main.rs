//! The library, through its public API.

#[path = "../common/mod.rs"]
mod common;

mod building;
mod cases;
mod decoding;
mod errors;
mod namespaces;
mod properties;
#[cfg(feature = "serde")]
mod serde;
mod traits;
mod warnings;
