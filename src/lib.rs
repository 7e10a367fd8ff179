//! Uniform Resource Names, parsed from a grammar that reads like the specification.

#![no_std]

extern crate alloc;

// If any crate in the build turns on pest_derive's `std` feature, our parser is generated with
// paths into `::std` too. Answering to that name keeps this crate `no_std` either way.
extern crate self as std;
#[allow(unused_imports)]
use {alloc::boxed, core::option, core::result};

pub mod grammar;
