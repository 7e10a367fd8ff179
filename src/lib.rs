//! Uniform Resource Names, parsed from a grammar that reads like the specification.

#![no_std]

extern crate alloc;

// If any crate in the build turns on pest_derive's `std` feature, our parser is generated with
// paths into `::std` too. Answering to that name keeps this crate `no_std` either way.
extern crate self as std;
#[allow(unused_imports)]
use {alloc::boxed, core::option, core::result};

pub mod grammar;
pub mod namespace;
#[cfg(feature = "serde")]
pub mod serde;

mod advise;
mod ast;
mod builder;
mod bulk;
mod decode;
mod diagnose;
mod display;
mod edit;
mod encode;
mod error;
mod escape;
mod key;
mod parts;
mod recognizer;
mod spec;
mod urn;
mod visible;

pub use builder::Builder;
pub use decode::{DecodeError, decode, decode_bytes};
pub use error::{Error, ErrorKind, Report};
pub use parts::{Component, Parts};
pub use spec::{ParseSpecError, Spec};
pub use urn::Urn;
