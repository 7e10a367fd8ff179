//! The `urn` command.

// `visible.rs` is shared with the `no_std` library, and so imports from here.
extern crate alloc;

mod arguments;
mod baseline;
mod commands;
mod findings;
mod input;
mod namespaces;
mod open;
mod read;
mod shell;
mod sources;
mod write;

/// The library's one way to show people's text, without making it a public name.
#[allow(dead_code)]
#[path = "../../text/visible.rs"]
mod visible;

use std::process::ExitCode;

use write::Output;

fn main() -> ExitCode {
    let arguments = arguments::parse();
    let mut output = Output::new();
    let outcome = commands::run(arguments, &mut output);
    output.finish(outcome)
}
