//! Walking a directory.

use std::fs::File;

use crate::common::assert_all;
use crate::{command, folder_with, success, urn_in};

/// Each file holds a URN that is named for its path.
fn tree(paths: &[&str], others: &[(&str, &str)]) -> tempfile::TempDir {
    let named = paths.iter().map(|&path| (path, format!("urn:ex:{}\n", path.replace('/', ":"))));
    folder_with(named.chain(others.iter().map(|&(path, content)| (path, content.into()))))
}

fn paths_read(folder: &tempfile::TempDir, arguments: &str) -> String {
    let (code, results, reports) = urn_in(folder, arguments);
    assert_eq!((code, reports.as_str()), (0, ""));
    results.replace("urn:ex:", "").replace(':', "/").replace('\n', " ").trim().into()
}

#[test]
fn the_walk_is_sorted_and_passes_over_what_is_hidden_or_ignored() {
    let paths = ["d/z", "d/b/x", "d/a", "d/.hidden", "d/.git/x", "d/x.log", "d/b/y.tmp", "d/c"];
    let folder = tree(&paths, &[("d/.gitignore", "*.log\n"), ("d/b/.ignore", "*.tmp\n[z-a]\n")]);
    assert_eq!(paths_read(&folder, "find d"), "d/a d/b/x d/c d/z");
    assert_eq!(paths_read(&folder, "find d/x.log d/.hidden --exclude *"), "d/x.log d/.hidden");
}

#[test]
fn a_gitignore_counts_in_an_archive_but_not_from_above_a_repository() {
    let folder = tree(&["d/a", "d/b", "r/a", "r/b"], &[(".gitignore", "a\n"), ("r/.git/HEAD", "")]);
    assert_eq!(paths_read(&folder, "find d r"), "d/b r/a r/b");
}

#[test]
fn exclude_is_a_line_of_a_gitignore() {
    let folder = tree(&["d/a.py", "d/t/a.py", "d/t/t", "d/u/t/b"], &[]);
    let runs = [
        ("--exclude t", "d/a.py"),
        ("--exclude /t", "d/a.py d/u/t/b"),
        ("--exclude d/t", "d/a.py d/u/t/b"),
        ("--exclude t/t/", "d/a.py d/t/a.py d/t/t d/u/t/b"),
        ("--exclude *.py --exclude u/**", "d/t/t"),
        ("--exclude *.py --exclude !/a.py", "d/a.py d/t/t d/u/t/b"),
    ];
    for root in ["d", "./d/"] {
        assert_all(runs, |&(options, read)| {
            (paths_read(&folder, &format!("dedupe -f {root} {options}")), read.into())
        });
    }
}

#[cfg(unix)]
#[test]
fn links_and_pipes_are_passed_over() {
    let folder = tree(&["d/a", "e/b"], &[]);
    for (target, link) in [("../e", "d/folder"), ("../e/b", "d/file"), (".", "d/loop")] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    let made = std::process::Command::new("mkfifo").arg(folder.path().join("d/pipe")).status();
    assert!(made.unwrap().success());
    assert_eq!(paths_read(&folder, "find d"), "d/a");
    assert_eq!(paths_read(&folder, "find d/folder d/file"), "e/b e/b");
}

#[test]
fn its_own_output_is_not_read() {
    let folder = tree(&["a"], &[("b", "urn:e:b\n")]);
    let [results, reports] = ["y", "z"].map(|name| folder.path().join(name));
    let mut find = command(&["find", "."]);
    find.stdout(File::create(&results).unwrap()).stderr(File::create(&reports).unwrap());
    find.current_dir(&folder).status().unwrap();
    assert_eq!(std::fs::read_to_string(results).unwrap(), "urn:ex:a\n");
    assert_eq!(std::fs::read_to_string(reports).unwrap().matches("error:").count(), 1);
}

#[test]
fn a_file_that_cannot_be_read_is_reported_and_the_walk_goes_on() {
    let folder = tree(&["d/a", "d/c"], &[("d/b", "\"never closed\n")]);
    let (code, results, reports) = urn_in(&folder, "key --from table -f d");
    assert_eq!((code, results.as_str()), (2, "urn:ex:d:a\nurn:ex:d:c\n"));
    assert!(reports.starts_with("urn: error: d/b: the quote at line 1"), "{reports}");
}

#[test]
fn a_directory_in_which_nothing_was_read_gets_a_hint() {
    let folder = tree(&["d/.a"], &[("d/b.zip", "PK\x03\x04"), ("e/empty", "")]);
    let (code, _, reports) = urn_in(&folder, "find d");
    assert!(code == 0 && reports.starts_with("d: hint: no file was read"), "{reports}");
    assert_eq!(urn_in(&folder, "find e"), success(""));
}

#[test]
fn what_each_file_would_earn_is_said_once() {
    let table = "id,n\nurn:ex:a,1\n";
    let folder = folder_with(["d/a", "d/b", "e/c"].map(|name| (name, table)));
    let note = "d/a: note: read column 1 (\"id\"); the header is line 1";
    let reports = |options| urn_in(&folder, &format!("check --from table {options}")).2;
    assert_eq!(reports("-f d -f e"), format!("{note} (and the like for 2 more files)\n"));
    assert_eq!(reports("-f d"), format!("{note} (and the like for 1 more file)\n"));
    assert_eq!(reports("-f d --exclude b"), format!("{note}\n"));
    assert_eq!(reports("-f d/a -f d/b").lines().count(), 2);
}
