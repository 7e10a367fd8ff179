//! The `urn` command.

mod arguments;
mod commands;
mod input;
mod key_set;
mod read;
mod sources;
mod write;

use std::process::ExitCode;

use write::{Output, Status};

fn main() -> ExitCode {
    let arguments = arguments::parse();
    let mut output = Output::new();
    let outcome = commands::run(arguments, &mut output).and_then(|()| Ok(output.flush()?));
    match outcome {
        Err(error) if !write::is_closed_pipe(&error) => {
            // If even this cannot be written, the exit code still tells.
            let _ = output.failure(&error).and_then(|()| output.flush());
            Status::Failed.into()
        }
        _ => output.status().into(),
    }
}
