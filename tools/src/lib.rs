//! Generates code, patterns, tests and diagrams from `grammar/`, and proves that the grammars
//! agree. This crate does not depend on the library, so it still runs when its output does not
//! compile.

// Reading grammars.
pub mod abnf;
pub mod files;
pub mod model;
pub mod pest;

pub mod proof;

// A module for each output.
pub mod diagrams;
pub mod recognizer;
pub mod regex;
pub mod suite;

mod code;

/// The specs' names, which are also their entry rules.
pub const SPECS: [&str; 3] = ["draft06", "rfc8141", "rfc2141"];
