//! The `urn` command.

mod arguments;
mod baseline;
mod commands;
mod input;
mod namespaces;
mod open;
mod read;
mod shell;
mod sources;
mod warnings;
mod write;

use std::process::ExitCode;

use write::Output;

fn main() -> ExitCode {
    let arguments = arguments::parse();
    let mut output = Output::new();
    let outcome = commands::run(arguments, &mut output);
    output.finish(outcome)
}
