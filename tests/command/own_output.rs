//! Files that are written while they are read. Each run has a cap on what it may write.

use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::common::assert_all;
use crate::{MARKER, Outcome, content, finish, folder_with, success};

const LIST: &str = "urn:ex:a\nurn:ex:b\n";

/// Runs a line of shell, in which no file can grow past 4 MiB, or 8 MiB in some shells.
fn shell(folder: &TempDir, line: &str) -> Outcome {
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("ulimit -f 8192; urn() {{ \"$URN\" \"$@\"; }}; {line}"));
    shell.env("URN", env!("CARGO_BIN_EXE_urn")).env_remove("URN_SPEC").env_remove("CLICOLOR_FORCE");
    finish(shell.current_dir(folder).stdin(Stdio::null()))
}

fn refusal(input: &str, output: &str) -> String {
    format!(
        "urn: error: {input}: this input file is also standard {output}, so it was not read; \
         send the output to another file\n"
    )
}

#[test]
fn an_input_that_the_results_go_to_is_refused() {
    let runs = [
        ("urn key -f l >> l", "l", LIST),
        ("urn find l >> l", "l", LIST),
        ("urn parse --json --from table -f l >> l", "l", LIST),
        ("urn display < l >> l", "<stdin>", LIST),
        ("urn find - < l >> l", "<stdin>", LIST),
        ("urn key -f /dev/stdin < l >> l", "/dev/stdin", LIST),
        ("ln -s l soft; urn key -f soft >> l", "soft", LIST),
        ("ln l hard; urn key -f l >> hard", "l", LIST),
        // The shell has emptied the file before the command starts.
        ("urn dedupe -f l > l", "l", ""),
    ];
    assert_all(runs, |&(line, input, left)| {
        let folder = folder_with([("l", LIST)]);
        let found = (shell(&folder, line), content(&folder, "l"));
        (found, ((2, String::new(), refusal(input, "output")), left.into()))
    });
}

#[test]
fn an_input_that_the_reports_go_to_is_refused_and_later_files_are_read() {
    let folder = folder_with([("l", "urn:a\n"), ("m", LIST)]);
    assert_eq!(shell(&folder, "urn key -f l -f m 2>> l"), (2, LIST.into(), String::new()));
    assert_eq!(content(&folder, "l"), format!("urn:a\n{}", refusal("l", "error")));
}

#[test]
fn a_glob_may_name_the_results_of_an_earlier_run() {
    let folder = folder_with([("a", LIST), ("z", "urn:ex:z\n")]);
    assert_eq!(shell(&folder, "urn find * > urns"), success(""));
    assert_eq!(shell(&folder, "urn find * > urns"), (2, String::new(), refusal("urns", "output")));
    assert_eq!(content(&folder, "urns"), format!("{LIST}urn:ex:z\n"));
}

#[test]
fn a_grammar_that_is_also_the_output_is_refused() {
    let folder = folder_with([("g", "nss_ex = { ANY }\n")]);
    let (code, _, reports) = shell(&folder, "urn check --grammar g urn:ex:a >> g");
    assert!(code == 2 && reports.contains("is also standard output"), "{reports}");
}

#[test]
fn a_baseline_can_be_made_in_the_tree_but_not_while_it_is_in_use() {
    let folder = folder_with([("a", "urn:a:b\n"), ("known", "urn:a:fixed\n")]);
    assert_eq!(shell(&folder, "urn find --failing . > known").0, 1);
    assert_eq!(content(&folder, "known"), "urn:a:b\n");
    let (code, _, reports) = shell(&folder, "urn find --failing --baseline known . >> known");
    assert!(code == 2 && reports.contains("is also standard output"), "{reports}");
}

#[test]
fn a_baseline_that_cannot_be_written_whole_stays_as_it_was() {
    let faults: String = (0..1000).map(|number| format!("urn:a:{number}\n")).collect();
    let folder = folder_with([("a", &*faults), ("known", "urn:a:fixed\n")]);
    // With the signal ignored, a write past the limit fails as it does on a full disk.
    let line = "trap '' XFSZ; ulimit -f 1; urn find --baseline known --update-baseline .";
    let (code, _, reports) = shell(&folder, line);
    assert!(code == 2 && reports.contains("error: the baseline known was not updated: "));
    assert_eq!(shell(&folder, "ls -A; cat known"), success("a\nknown\nurn:a:fixed\n"));
}

#[test]
fn an_update_keeps_a_link_and_a_mode_and_refuses_a_pipe() {
    let folder = folder_with([("a", "urn:a:b\n"), ("real", "")]);
    let line = "chmod 640 real; ln -s real link; urn find --baseline link --update-baseline a; \
                find link -type l; find real -perm 640; cat real";
    assert_eq!(shell(&folder, line).1, format!("link\nreal\n{MARKER}urn:a:b\n"));
    let (code, _, reports) =
        shell(&folder, ": | urn find --baseline /dev/fd/0 --update-baseline a");
    assert!(code == 2 && reports.contains("not a regular file"), "{reports}");
}

#[test]
fn a_new_baseline_has_the_permissions_of_any_new_file() {
    let folder = folder_with([("a", "urn:a:b\n")]);
    let line =
        "umask 002; \"$URN\" find --baseline known --update-baseline a 2> /dev/null; ls -l known";
    assert!(shell(&folder, line).1.starts_with("-rw-rw-r--"));
}

#[test]
fn a_leftover_temporary_file_neither_blocks_an_update_nor_is_touched() {
    let folder = folder_with([("a", "urn:a:b\n")]);
    // `exec` gives the command the shell's process ID.
    let line = "echo left > .urn-baseline-$$.tmp; \
                exec \"$URN\" find --baseline known --update-baseline a";
    assert_eq!(shell(&folder, line).0, 0);
    assert_eq!(
        shell(&folder, "cat known .urn-baseline-*"),
        success(&format!("{MARKER}urn:a:b\nleft\n"))
    );
}

#[test]
fn an_update_keeps_the_owner() {
    use std::os::unix::fs::{MetadataExt, chown};
    let folder = folder_with([("a", "urn:a:b\n"), ("known", "")]);
    let path = folder.path().join("known");
    // Only root may do this. For any other user, the file stays that user's own.
    let _ = chown(&path, Some(1234), Some(5678));
    let owner = || path.metadata().map(|it| (it.uid(), it.gid())).unwrap();
    let before = owner();
    shell(&folder, "urn find --baseline known --update-baseline a");
    assert_eq!((owner(), content(&folder, "known")), (before, format!("{MARKER}urn:a:b\n")));
}

#[test]
fn an_update_needs_no_directory_above_the_working_one() {
    use std::os::unix::fs::MetadataExt;
    let folder = folder_with([("closed/open/a", "urn:a:b\n"), ("closed/open/d/linked", "")]);
    // Root may enter any directory, so it starts the command as another user.
    let is_root = folder.path().metadata().unwrap().uid() == 0;
    let urn = if is_root { "setpriv --reuid 65534 /dev/fd/3 3< \"$URN\"" } else { "urn" };
    let line = format!(
        "cd closed/open; ln -s linked d/link; chmod -R a+rwX .; chmod 0 ..; \
         for file in new d/link; do \
             {urn} find --baseline $file --update-baseline a 2> /dev/null; echo $?; \
         done; chmod 700 ..; cat new d/linked"
    );
    let written = format!("{MARKER}urn:a:b\n");
    assert_eq!(shell(&folder, &line), success(&format!("0\n0\n{written}{written}")));
}

#[test]
fn the_hint_on_a_header_can_be_pasted_into_a_shell() {
    let folder = folder_with([("t.csv", "Spring list\nAnn's $HOME `link`\nurn:ex:a\n")]);
    let reports = shell(&folder, "urn check -f t.csv").2;
    let option = reports.lines().find_map(|line| line.split_once("header, pass ")).unwrap().1;
    assert_eq!(shell(&folder, &format!("urn check -f t.csv {option}")).1, "1 valid, 0 invalid\n");
}

#[test]
fn a_device_may_be_both() {
    let folder = folder_with([("l", LIST)]);
    assert_eq!(shell(&folder, "urn find /dev/null - l < /dev/null > /dev/null 2>&1"), success(""));
}

#[test]
fn a_list_that_grows_through_a_pipe_is_read_once() {
    // More than the pipe and the buffers hold, so it has grown before its end is read.
    let list = LIST.repeat(30_000);
    for line in ["urn key -f l | cat >> l", "urn find < l | cat >> l"] {
        let folder = folder_with([("l", &list)]);
        assert_eq!(shell(&folder, line), success(""));
        assert!(content(&folder, "l") == list.repeat(2), "{line}");
    }
}

#[test]
fn a_log_that_tee_writes_in_the_tree_is_counted_once_at_most() {
    let faults = "urn:my_lib:a\n".repeat(3000);
    for (options, most) in [("", 6000), ("--exclude urn.log", 3000)] {
        let folder = folder_with([("faults", &faults)]);
        shell(&folder, &format!("urn find -q {options} . 2>&1 | tee urn.log > /dev/null"));
        let log = content(&folder, "urn.log");
        assert!((3000..=most).contains(&log.matches(": error: ").count()));
        assert!(log.contains("\nurn: note: read "));
    }
}

#[test]
fn standard_input_is_read_from_where_the_shell_left_it() {
    let folder = folder_with([("l", format!("header\n{LIST}"))]);
    assert_eq!(shell(&folder, "(read header; urn key) < l"), success(LIST));
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_claims_no_length_is_read_to_its_end() {
    let folder = tempfile::tempdir().unwrap();
    // The file `comm` holds the name that the program was started by.
    let line = "ln -s \"$URN\" urn:ex:proc; ./urn:ex:proc find /proc/self/comm";
    assert_eq!(shell(&folder, line), success("urn:ex:proc\n"));
}
