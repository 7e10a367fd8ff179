//! The `urn` command.

mod arguments;
mod commands;
mod describe;
mod input;
mod json;
mod key_set;
mod list;
mod output;
mod sources;

use std::process::ExitCode;

use output::{Output, Status};

fn main() -> ExitCode {
    let arguments = arguments::parse();
    let mut output = Output::new();
    let outcome = commands::run(arguments, &mut output).and_then(|()| Ok(output.flush()?));
    match outcome {
        Err(error) if !output::is_closed_pipe(&error) => {
            // If even this cannot be written, the exit code still tells.
            let _ = output.failure(&error).and_then(|()| output.flush());
            Status::Failed.into()
        }
        _ => output.status().into(),
    }
}
