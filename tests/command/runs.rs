//! The cases that are whole runs of the command: files, arguments, and what it prints and says.

use serde_json::{Value, json};

use crate::common::{assert_all, cases, text};
use crate::{command, finish, folder_with, requoted, with_slashes};

fn holds(name: &str) {
    assert_all(cases(name), |case| {
        let files = case["files"].as_object().unwrap();
        let folder = folder_with(files.iter().map(|(name, content)| (&**name, text(content))));
        let arguments: Vec<&str> = case["args"].as_array().unwrap().iter().map(text).collect();
        let (code, results, reports) = finish(command(&arguments).current_dir(&folder));
        let (results, reports) = (with_slashes(&results), with_slashes(&reports));
        let prints = match case["prints"] {
            Value::Null => Value::Null,
            _ => results.lines().collect(),
        };
        let is_said = match case["says"].as_str() {
            Some(wanted) if ["--delimiter '", "--file '"].iter().any(|it| wanted.contains(it)) => {
                reports.contains(&requoted(wanted))
            }
            Some(wanted) => reports.contains(wanted),
            None => reports.lines().all(|line| line.contains(": note: ")),
        };
        let says = if is_said { case["says"].clone() } else { reports.into() };
        (json!([code, prints, says]), json!([case["exit"], case["prints"], case["says"]]))
    });
}

#[test]
fn in_text() {
    holds("text");
}

#[test]
fn in_cells() {
    holds("cells");
}

#[test]
fn in_trees() {
    holds("trees");
}

#[test]
fn in_what_a_pass_covers() {
    holds("checked");
}

#[test]
fn in_values() {
    holds("values");
}

#[test]
fn where_a_guess_could_hide_a_fault() {
    holds("missed");
}

#[test]
fn with_a_baseline() {
    holds("baseline");
}

#[test]
fn with_skips() {
    holds("skipped");
}
