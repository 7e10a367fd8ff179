//! `urn find --failing`, `--baseline` and `--update-baseline`.

use std::fs;
use std::process::Stdio;

use fastrand::Rng;
use tempfile::TempDir;

use crate::common::inputs::random_text;
use crate::common::{assert_all, cases, text};
use crate::{MARKER, command, content, finish, folder_with, native, urn_in, utf16};

/// A file of texts that are meant as URNs, with all that a baseline has to escape.
fn faulty_file(rng: &mut Rng) -> Vec<u8> {
    let starts = ["urn:example:", "urn:my_lib:", "URN: ex:", "urn:uuid:", "urn:", "urn%3Aex%3A"];
    let odd = r" |\|\x41|\\|é|&#32;|&#1;|\u0085|&nbsp;|%20|%1B|#|>|'".split('|').map(str::as_bytes);
    let odd: Vec<&[u8]> =
        odd.chain([&b"\xE9"[..], b"\xFF\xFE", "\u{202E}\u{FEFF}".as_bytes()]).collect();
    let around = [("\"", "\""), ("<id>", "</id>"), ("id: ", ""), ("see ", ", or"), ("?id=", "&n")];
    let mut file = b"urn:example:valid\n".to_vec();
    for _ in 0..300 {
        let (opener, closer) = rng.choice(around).unwrap();
        let start = [opener, rng.choice(starts).unwrap(), &random_text(rng).replace('\0', "")];
        file.extend(start.concat().bytes());
        (0..rng.u8(..3)).for_each(|_| file.extend(*rng.choice(&odd).unwrap()));
        file.extend([closer, "\n"].concat().bytes());
    }
    file
}

fn count_of_valid(reports: &str) -> &str {
    let (_, note) = reports.split_once("urn: note: read ").unwrap();
    note.split_once(": ").unwrap().1.split_once(" valid").unwrap().0
}

fn save(folder: &TempDir, name: &str, content: impl AsRef<[u8]>) {
    fs::write(folder.path().join(name), content).unwrap();
}

#[test]
fn what_failing_prints_passes_as_a_baseline_and_a_new_fault_fails() {
    let mut rng = Rng::with_seed(2141);
    for options in ["", "--strict", "--spec rfc2141", "--strict --spec rfc8141"].repeat(2) {
        let folder = folder_with(["a", "b/c"].map(|name| (name, faulty_file(&mut rng))));
        let find = |more: &str| urn_in(&folder, &format!("find {options} {more} ."));
        let (_, valid, reports) = find("");
        let (code, failing, same_reports) = find("--failing");
        assert_eq!((code, &same_reports), (1, &reports));
        assert!(failing.lines().is_sorted_by(|one, next| one < next));
        assert!(!failing.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202E}'));

        let on_windows = format!("\u{FEFF}{}", failing.replace('\n', "\r\n"));
        for saved in [failing.into_bytes(), utf16(&on_windows, u16::to_le_bytes)] {
            save(&folder, "known", saved);
            let (code, still_valid, notes) = find("--baseline known");
            assert_eq!((code, &still_valid), (0, &valid), "{notes}");
            assert_eq!(count_of_valid(&notes), count_of_valid(&reports));
            assert!(!notes.contains("matched nothing"), "{notes}");
        }

        save(&folder, "new", "urn:my_lib:new\n");
        let (code, failing, reports) = find("--baseline known --failing");
        assert_eq!((code, &*failing), (1, "urn:my_lib:new\n"));
        let errors: Vec<&str> = reports.lines().filter(|it| it.contains(": error: ")).collect();
        assert!(errors.len() == 1 && errors[0].starts_with(&native("./new:1:")), "{reports}");
    }
}

#[test]
fn an_updated_baseline_lists_just_the_faults_that_are_left() {
    let mut rng = Rng::with_seed(8141);
    for options in ["", "--strict", "--spec rfc2141"] {
        let folder = folder_with(["a", "b/c"].map(|name| (name, faulty_file(&mut rng))));
        let find = |more: &str| urn_in(&folder, &format!("find -q {options} {more} ."));
        let mut listed: Vec<String> = Vec::new();
        for _ in 0..4 {
            let failing = find("--failing --exclude known").1;
            let (code, _, reports) = find("--baseline known --update-baseline");
            let before = listed.len();
            listed.retain(|line| failing.lines().any(|it| it == line));
            let new = failing.lines().filter(|&line| !listed.iter().any(|it| it == line));
            let new: Vec<String> = new.map(String::from).collect();
            let (added, removed) = (new.len(), before - listed.len());
            listed.extend(new);
            let expected = format!("{MARKER}{}\n", listed.join("\n"));
            assert_eq!((code, content(&folder, "known")), (0, expected));
            let note = format!("added {added} lines to the baseline, and removed {removed}\n");
            assert!(reports.ends_with(&note) && reports.contains(": error: "), "{reports}");

            let (code, _, notes) = find("--baseline known");
            assert!(code == 0 && !notes.contains("matched nothing"), "{notes}");
            // This fixes the faults of one file, and adds others.
            save(&folder, rng.choice(["a", "b/c"]).unwrap(), faulty_file(&mut rng));
            assert_eq!(find("--baseline known").0, 1);
        }
    }
}

#[test]
fn an_update_keeps_comments_order_and_line_ends_and_writes_utf8() {
    let old = "# théirs\nurn:z:z\n\nurn:f_f:fixed\n \"urn:a:a\"\nurn:f_f:fixed\n# end";
    let new = format!("# théirs\nurn:z:z\n\n \"urn:a:a\"\n# end\n{MARKER}urn:b:é\nurn:c:c\n");
    for end in ["\n", "\r\n", "\r"] {
        let (old, marked) = (old.replace('\n', end), format!("\u{FEFF}{old}\n").replace('\n', end));
        let saved = [utf16(&marked, u16::to_le_bytes), marked.into_bytes(), old.into_bytes()];
        assert_all(saved, |saved| {
            let text = "urn:c:c urn:a:a urn:b:é urn:z:z urn:c:c".as_bytes();
            let folder = folder_with([("known", &saved[..]), ("f", text)]);
            let (code, _, reports) = urn_in(&folder, "find --baseline known --update-baseline .");
            let is_counted = reports.ends_with("added 2 lines to the baseline, and removed 2\n");
            ((code, is_counted, content(&folder, "known")), (0, true, new.replace('\n', end)))
        });
    }
}

#[test]
fn what_an_update_changes_depends_on_the_run() {
    let (old, truncated) =
        ("# urn baseline\nurn:f:fixed\n", [&utf16("\u{FEFF}a", u16::to_le_bytes)[..], b"b"]);
    let runs = [
        ("d", 0, "# urn baseline\nurn:a:b\n"),
        ("d/f", 0, "# urn baseline\nurn:f:fixed\nurn:a:b\n"),
        ("", 0, old),
        ("d truncated", 1, "# urn baseline\nurn:a:b\n"),
        ("d missing", 2, old),
        ("d --grammar missing", 2, old),
    ];
    assert_all(runs, |&(paths, code, left)| {
        let folder = folder_with([("known", old), ("d/f", "urn:a:b\n")]);
        save(&folder, "truncated", truncated.concat());
        let ours = urn_in(&folder, &format!("find --baseline known --update-baseline {paths}")).0;
        let entries = fs::read_dir(&folder).unwrap().count();
        ((ours, content(&folder, "known"), entries), (code, left.into(), 3))
    });
}

#[test]
fn an_update_makes_a_missing_baseline_and_leaves_an_unchanged_one_alone() {
    let saved = utf16("\u{FEFF}urn:a:b", u16::to_le_bytes);
    let folder = folder_with([("known", &saved[..]), ("d/f", b"urn:a:b"), ("e/f", b"urn:ex:a")]);
    let update = |more: &str| urn_in(&folder, &format!("find --update-baseline {more}")).0;
    assert_eq!(update("--baseline known d"), 0);
    assert_eq!(fs::read(folder.path().join("known")).unwrap(), saved);
    assert_eq!((update("--baseline empty e"), content(&folder, "empty")), (0, String::new()));
    assert_eq!([update("d"), update("--baseline no/folder d"), update("--baseline e d")], [2; 3]);
}

#[test]
fn an_update_that_a_closed_pipe_cuts_short_is_a_failure() {
    let folder = folder_with([("known", "urn:f_f:fixed\n"), ("f", &"urn:ex:a\n".repeat(20_000))]);
    let closed = Stdio::from(std::io::pipe().unwrap().1);
    let mut update = command(&["find", "--baseline", "known", "--update-baseline", "."]);
    let (code, _, reports) = finish(update.current_dir(&folder).stdout(closed));
    assert!(code == 2 && reports.ends_with("the baseline was not updated\n"), "{reports}");
    assert_eq!(content(&folder, "known"), "urn:f_f:fixed\n");
}

/// Users have committed such lines: never change a case in this file.
#[test]
fn stored_lines_are_still_written_and_read() {
    assert_all(cases("command/cases/stored-3"), |case| {
        let (hex, line) = (text(&case["file"]), format!("{}\n", text(&case["line"])));
        let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
        let file: Vec<u8> = (0..hex.len()).step_by(2).map(byte).collect();
        // The search decodes `\x41`, so only `\x5Cx41` makes it write that text.
        let kept =
            str::from_utf8(&file).map_or(file.clone(), |it| it.replace(r"\x", r"\x5Cx").into());
        let folder = folder_with([("f", file), ("kept", kept), ("known", line.clone().into())]);
        let written = urn_in(&folder, "find --failing kept").1;
        let (code, _, note) = urn_in(&folder, "find --baseline known f kept");
        ((written, code, note.contains(" 2 known")), (line, 0, true))
    });
}

/// Each case has a baseline as its release wrote it, before some of the project's faults were fixed.
#[test]
fn stored_baselines_are_still_read_and_updated() {
    assert_all(cases("command/cases/stored-baselines"), |case| {
        let folder =
            folder_with([("known", text(&case["baseline"])), ("d/f", text(&case["file"]))]);
        let find = |more| {
            urn_in(&folder, &format!("find --baseline known {} {more} d", text(&case["options"]))).0
        };
        let as_written = find("");
        save(&folder, "d/f", text(&case["fixed_file"]));
        let codes = [as_written, find("--update-baseline"), find("")];
        ((codes, content(&folder, "known")), ([0; 3], text(&case["updated"]).into()))
    });
}

/// Many calls of Windows take a path of at most 260 characters. Wine has no such limit, so only
/// Windows itself can show that fault.
#[test]
fn a_baseline_may_have_a_long_path() {
    let path = "a-long-directory/".repeat(20) + "known";
    let folder = folder_with([("f", "urn:a:b\n"), (&path, "")]);
    assert_eq!(urn_in(&folder, &format!("find --baseline {path} --update-baseline f")).0, 0);
    assert_eq!(content(&folder, &path), format!("{MARKER}urn:a:b\n"));
}

#[test]
fn the_longest_text_fits_a_line_though_it_is_escaped() {
    let folder = folder_with([("f", [&b"urn:ex:"[..], &vec![0xE9; (1 << 20) - 7]].concat())]);
    save(&folder, "known", urn_in(&folder, "find --failing f").1);
    assert_eq!(urn_in(&folder, "find --baseline known f").0, 0);
}

#[test]
fn a_baseline_that_cannot_be_read_is_a_failure() {
    let cut_short = [&utf16("\u{FEFF}urn:a:b\n", u16::to_le_bytes)[..], b"u"].concat();
    let files = [("d/f", &b"urn:ex:a\n"[..]), ("zip", b"PK\x03\x04"), ("cut", &cut_short)];
    let folder = folder_with(files);
    let causes =
        [("none", "cannot open"), ("d", "cannot "), ("zip", "compressed"), ("cut", "truncated")];
    for (name, cause) in causes {
        let (code, results, reports) = urn_in(&folder, &format!("find --baseline {name} d"));
        assert_eq!((code, &*results, reports.lines().count()), (2, "", 1));
        let start = format!("urn: error: the baseline {name}: ");
        assert!(reports.starts_with(&start) && reports.contains(cause), "{reports}");
    }
}

#[test]
fn the_baseline_is_not_searched_under_any_name() {
    // If it were searched, the comment would be a fault.
    let folder = folder_with([("d/known", "# not urn:a_b:c\nurn:a:b\n"), ("d/f", "urn:a:b\n")]);
    fs::hard_link(folder.path().join("d/known"), folder.path().join("d/link")).unwrap();
    let note =
        "urn: note: read 1 file: 0 valid, 0 invalid, 0 ignored, 1 known; left out the baseline\n";
    assert_all(["d", "d/f ./d/known d/link"], |files| {
        (urn_in(&folder, &format!("find --baseline d/known {files}")), (0, "".into(), note.into()))
    });
}

#[test]
fn lines_that_match_nothing_get_one_hint_after_a_walk() {
    let folder = folder_with([("k", "urn:a:b\n\nurn:z:z\nurn:c:c\n"), ("d/f", "urn:a:b\n")]);
    let reports = urn_in(&folder, "find --baseline k d").2;
    let hint =
        "\nk:3:1: hint: 2 lines of the baseline matched nothing, and the first is \"urn:z:z\"";
    assert!(reports.contains(hint) && reports.lines().count() == 2, "{reports}");
    assert!(!urn_in(&folder, "find --baseline k d/f").2.contains("hint"));
}

#[test]
fn only_many_failures_and_no_baseline_end_with_a_hint() {
    let [few, many, warned] = [("urn:a:b\n", 19), ("urn:a:b\n", 20), ("urn:uuid:1\n", 20)]
        .map(|(line, count)| line.repeat(count));
    let folder = folder_with([("few", &*few), ("many", &many), ("warned", &warned), ("k", "")]);
    let runs = [
        ("few", false),
        ("many", true),
        ("many --baseline k", false),
        ("warned", false),
        ("warned --strict", true),
    ];
    assert_all(runs, |&(arguments, is_hinted)| {
        (urn_in(&folder, &format!("find {arguments}")).2.ends_with("as --baseline\n"), is_hinted)
    });
}
