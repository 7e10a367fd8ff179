//! What differs on Windows. `.ci/windows` runs these under Wine.

use crate::common::assert_all;
use crate::{command, finish, folder_with, urn, urn_in};

#[test]
fn exclude_takes_a_path_as_a_shell_completes_it() {
    let folder = folder_with([("a", "urn:ex:a"), ("src/build/b", "urn:ex:b")]);
    let absolute = folder.path().join("src").display().to_string();
    let verbatim = folder.path().join("src").canonicalize().unwrap().display().to_string();
    let lower_drive = absolute[..1].to_lowercase() + &absolute[1..] + r"\build\";
    let paths = [r".\src", r".\src\", r"src\build", r"src\*\b", &absolute, &verbatim, &lower_drive];
    for root in [".", r".\", r"src\..", folder.path().to_str().unwrap()] {
        assert_all(paths, |path| {
            let results = finish(command(&["find", root, "--exclude", path]).current_dir(&folder));
            (results.1, "urn:ex:a\n".into())
        });
    }
}

#[test]
fn a_wildcard_is_explained() {
    let folder = folder_with([("d/a.xml", "urn:ex:a")]);
    let advice = "Windows shells do not expand wildcards; name the directory instead";
    assert_all(["find *.xml", r"find d\?.xml", r"check -f *\a.xml"], |arguments| {
        let (code, _, reports) = urn_in(&folder, arguments);
        ((code, reports.contains(advice)), (2, true))
    });
    assert!(!urn_in(&folder, r"find \\?\C:\missing").2.contains(advice));
}

#[test]
fn no_example_has_quotes_that_cmd_would_keep() {
    let names = "parse check find key dedupe display eq encode grammar completions".split(' ');
    assert_all(names.chain([""]), |name| {
        (urn(&format!("{name} --help")).1.split_once("\nExample").unwrap().1.contains('\''), false)
    });
}
