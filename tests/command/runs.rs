//! The cases that are whole runs of the command: files, arguments, and what it prints and says.

use std::fs;

use serde_json::{Value, json};

use crate::common::{assert_all, cases, text};
use crate::{command, finish, folder_with, requoted, with_slashes};

fn cases_of_every_feature() -> Vec<Value> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/cases/runs"));
    let features = files.unwrap().map(|file| file.unwrap().path().file_stem().unwrap().to_owned());
    features.flat_map(|name| cases(&format!("command/cases/runs/{}", name.display()))).collect()
}

#[test]
fn each_case_holds() {
    assert_all(cases_of_every_feature(), |case| {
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
            Some(wanted)
                if ["--column '", "--delimiter '", "--file '"]
                    .iter()
                    .any(|it| wanted.contains(it)) =>
            {
                reports.contains(&requoted(wanted))
            }
            Some(wanted) => reports.contains(wanted),
            None => reports.lines().all(|line| line.contains(": note: ")),
        };
        let says = if is_said { case["says"].clone() } else { reports.into() };
        (json!([code, prints, says]), json!([case["exit"], case["prints"], case["says"]]))
    });
}
