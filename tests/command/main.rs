//! The built command, as people run it.

// For the parser that pest_derive generates.
extern crate alloc;

#[path = "../common/mod.rs"]
mod common;

mod baseline;
mod commands;
mod directories;
mod docs;
mod embedding;
mod generated;
mod headers;
mod json;
mod lists;
mod marker;
mod namespaces;
mod own_grammars;
#[cfg(unix)]
mod own_output;
mod released;
mod repeats;
mod runs;
mod skips;
mod streams;
mod tables;
mod text;
#[cfg(windows)]
mod windows;
mod wrong_baseline;

use std::ffi::OsStr;
use std::fs;
use std::path::MAIN_SEPARATOR_STR;
use std::process::{Child, Command, Output, Stdio};

use tempfile::TempDir;

/// The line that an update writes before its first lines. Users commit it: never change it.
const MARKER: &str = "# urn baseline: --update-baseline adds and removes the lines below\n";

/// The exit code, standard output and standard error.
type Outcome = (i32, String, String);

fn command(arguments: &[impl AsRef<OsStr>]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_urn"));
    command
        .args(arguments)
        .stdin(Stdio::null())
        .env_remove("URN_SPEC")
        .env_remove("CLICOLOR_FORCE");
    command
}

fn finish(command: &mut Command) -> Outcome {
    outcome(command.output().unwrap())
}

/// Closes the input of a command that was spawned, and waits for its end.
fn wait_for(child: Child) -> Outcome {
    outcome(child.wait_with_output().unwrap())
}

/// Every run of the command ends here, so that no test can take a panic or a signal for a result.
fn outcome(Output { status, stdout, stderr }: Output) -> Outcome {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    match status.code() {
        Some(code @ 0..=2) => (code, text(stdout), text(stderr)),
        _ => panic!("the command ended with {status}: {}", String::from_utf8_lossy(&stderr)),
    }
}

/// Runs the command with arguments that are split at spaces.
fn urn(arguments: &str) -> Outcome {
    urn_beside("unused", b"", arguments)
}

/// The same, in a folder that holds one file, which is also standard input.
fn urn_beside(file: &str, content: &[u8], arguments: &str) -> Outcome {
    let folder = folder_with([(file, content)]);
    let path = folder.path().join(file);
    let arguments: Vec<&str> = arguments.split_whitespace().collect();
    finish(command(&arguments).current_dir(&folder).stdin(fs::File::open(path).unwrap()))
}

/// A folder with these files, each given by its path and its content.
fn folder_with<'a>(files: impl IntoIterator<Item = (&'a str, impl AsRef<[u8]>)>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn content(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

fn urn_in(folder: &TempDir, arguments: &str) -> Outcome {
    finish(command(&Vec::from_iter(arguments.split_whitespace())).current_dir(folder))
}

fn success(results: &str) -> Outcome {
    (0, results.to_owned(), String::new())
}

/// The text with the paths in it as this platform prints them.
fn native(text: &str) -> String {
    text.replace('/', MAIN_SEPARATOR_STR)
}

/// The output with `/` in the path that starts each line, as the docs and the cases write it.
fn with_slashes(output: &str) -> String {
    let lines = output.split_inclusive('\n').map(|line| line.split_at(line.find(':').unwrap_or(0)));
    lines.map(|(path, rest)| path.replace(MAIN_SEPARATOR_STR, "/") + rest).collect()
}

/// The advice with the quotes that this platform's shells need.
fn requoted(advice: &str) -> String {
    if cfg!(windows) { advice.replace('\'', "\"") } else { advice.into() }
}
