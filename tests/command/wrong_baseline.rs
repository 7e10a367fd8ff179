//! `--update-baseline` harms no file that was named by mistake, and loses no line to a wrong run.

use std::fs;
use std::io::{Read, Write};
use std::process::Stdio;

use fastrand::Rng;
use tempfile::TempDir;

use crate::common::assert_all;
use crate::common::inputs::random_text;
use crate::{Outcome, command, content, folder_with, urn_in, utf16, wait_for};

const NEW_FAULT: &str = "urn:my_lib:new\n";

fn update(folder: &TempDir, more: &str) -> Outcome {
    urn_in(folder, &format!("find -q --baseline known --update-baseline {more}"))
}

/// Whether an update refuses the file and leaves it as it was, or keeps all its lines.
fn is_unharmed(file: &[u8], options: &str) -> bool {
    let folder = folder_with([("known", file), ("d/f", NEW_FAULT.as_bytes())]);
    let (code, _, reports) = update(&folder, &format!("{options} d"));
    let left = fs::read(folder.path().join("known")).unwrap();
    let is_refused = code == 2 && left == file && reports.lines().count() == 1;
    is_refused || code == 0 && left.starts_with(file)
}

#[test]
fn no_file_of_a_typical_project_is_harmed() {
    let files: [&[u8]; 15] = [
        b"# A title\n\nSee urn:ex:a.\n",
        b"# Only a heading\n",
        b"#!/bin/sh\nurn find -q .\n",
        b"[package]\nname = \"urn\"\n",
        b"{\"input\": \"urn:e_x:a\"}\n",
        b"<?xml version=\"1.0\"?>\n<urn:getUser/>\n",
        b"<urn:ex:a> <urn:ex:b> <urn:ex:c>\n",
        b"//! A module.\nuse urn::Urn;\n",
        b"title,id\r\nEmma,urn:ex:a\r\n",
        b"urn:ex:a\nurn:ex:north wing\nurn:e_x:b",
        b"urn:a_b:1\nurn:a_b:2\n",
        b"urn:a_b:1 # ticket 12\n",
        b"urn:ex:a,caf\xE9\n",
        b"PK\x03\x04urn:ex:a",
        b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR",
    ];
    assert_all(files, |file| (is_unharmed(file, ""), true));
}

#[test]
fn no_seeded_file_is_harmed() {
    let mut rng = Rng::with_seed(41);
    let rows =
        ["_", "\"_\"", "_\tA title", "_,A title", "\"_\",\"A title\"", "_ = 1", "<_> a <_> ."];
    let foreign = ["{", "urn,title", "urn find -q .", "urn-peg", "id: urn:a:b", "\0"];
    let mut files: Vec<Vec<u8>> = Vec::new();
    for _ in 0..25 {
        // A list or a table of names, in which fewer than half have a typo.
        let (row, count) = (rng.choice(rows).unwrap(), rng.usize(1..20));
        let names = (0..count).map(|number| format!("urn:ex:{number}"));
        let typos = (0..rng.usize(..count)).map(|number| format!("urn:e_x:{number}"));
        let mut lines: Vec<String> = names.chain(typos).map(|it| row.replace('_', &it)).collect();
        rng.shuffle(&mut lines);
        files.push(lines.join(rng.choice(["\n", "\r\n"]).unwrap()).into());

        // Faults, and one line that no baseline has.
        let mut lines = vec!["urn:f_f:fixed".to_owned(); rng.usize(1..5)];
        let line = rng.choice(foreign).unwrap().to_owned() + &random_text(&mut rng);
        lines.insert(rng.usize(..=lines.len()), line);
        files.extend([lines.join("\n").into(), utf16(&lines.join("\n"), u16::to_le_bytes)]);

        let start = rng.choice([&b""[..], b"#\0", b"\0#", b"\xFF\xFE"]).unwrap();
        files.push([start, &(0..500).map(|_| rng.u8(..)).collect::<Vec<_>>()].concat());
    }
    for options in ["", "--strict"] {
        assert_all(&files, |file| (is_unharmed(file, options), true));
    }
}

#[test]
fn a_refusal_names_the_line_and_a_plain_run_still_reads_the_file() {
    let folder = folder_with([("known", "# ours\nURN:a:b\n\n{\n}\n"), ("d/f", "URN:a:b\n")]);
    let report = "urn: error: the baseline known was not updated: it does not look like a baseline, \
                  since line 4 does not start with \"urn:\": \"{\"; \
                  check the path, or start that line with '#' if it is a comment\n";
    assert_eq!(update(&folder, "d"), (2, String::new(), report.into()));
    assert_eq!(urn_in(&folder, "find --baseline known d").0, 0);
}

#[test]
fn a_file_that_cannot_be_replaced_is_refused_before_the_search() {
    let folder = folder_with([("known", "urn:f_f:fixed\n"), ("d/f", NEW_FAULT)]);
    let path = folder.path().join("known");
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
    let causes = [
        ("known", "it is read-only"),
        ("no/k", "its directory does not exist"),
        ("no/", "it names a directory, not a file"),
    ];
    for (name, cause) in causes {
        let report = format!("urn: error: the baseline {name} was not updated: {cause}\n");
        let outcome = urn_in(&folder, &format!("find --update-baseline --baseline {name} d"));
        assert_eq!(outcome, (2, String::new(), report));
    }
    assert_eq!(content(&folder, "known"), "urn:f_f:fixed\n");
}

#[test]
fn a_run_that_read_no_file_removes_no_line_and_advises_none() {
    let folder = folder_with([("known", NEW_FAULT), ("d/f", NEW_FAULT)]);
    for paths in ["--exclude f d", "--exclude d ."] {
        assert_eq!((update(&folder, paths).0, content(&folder, "known")), (0, NEW_FAULT.into()));
        let reports = urn_in(&folder, &format!("find --baseline known {paths}")).2;
        assert!(!reports.contains("matched nothing"), "{reports}");
    }
}

#[test]
fn a_list_keeps_its_typos_although_one_of_them_is_in_the_project() {
    let list = "urn:ex:1\nurn:e_x:2\nurn:ex:3\nurn:e_x:4\nurn:ex:5\n";
    let folder = folder_with([("known", list), ("d/f", "urn:ex:1 urn:e_x:2")]);
    assert_eq!((update(&folder, "d").0, content(&folder, "known")), (0, list.into()));
}

#[cfg(unix)]
#[test]
fn a_named_pipe_is_refused_without_waiting_for_a_writer() {
    let folder = folder_with([("d/f", NEW_FAULT)]);
    let made = std::process::Command::new("mkfifo").arg(folder.path().join("known")).status();
    assert!(made.unwrap().success());
    let (code, _, reports) = update(&folder, "d");
    assert!(code == 2 && reports.contains("not a regular file"), "{reports}");
}

#[test]
fn a_file_that_was_saved_during_the_search_is_left_as_it_is() {
    let folder = folder_with([("known", "urn:a_b:c\n")]);
    let mut update = command(&["find", "--baseline", "known", "--update-baseline"]);
    update.current_dir(&folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut update = update.spawn().unwrap();
    let mut input = update.stdin.take().unwrap();
    input.write_all(b"urn:ex:a\nurn:my_lib:new\n").unwrap();
    // The first result shows that the baseline has been read.
    update.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    fs::write(folder.path().join("known"), "urn:a_b:d\n").unwrap();
    drop(input);
    assert_eq!(wait_for(update).0, 2);
    assert_eq!(content(&folder, "known"), "urn:a_b:d\n");
}

/// If the update went on, it could leave a file that the next update refuses.
#[test]
fn a_file_with_a_nul_is_refused_however_many_lines_come_before_it() {
    for lines in [0, 1, 1000] {
        let old = format!("# urn baseline\n{}# \0\n", "urn:f_f:fixed\n".repeat(lines));
        let folder = folder_with([("known", old.as_str()), ("d/f", "urn:ex:a\n")]);
        let (code, _, reports) = urn_in(&folder, "find --baseline known --update-baseline d");
        assert_eq!((code, content(&folder, "known")), (2, old));
        assert!(reports.ends_with("was not updated: it is binary\n"), "{reports}");
    }
}
