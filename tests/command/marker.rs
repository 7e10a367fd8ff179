//! Which lines `--update-baseline` removes, above and below the marker.

use std::fs;

use fastrand::Rng;

use crate::common::assert_all;
use crate::{MARKER, content, folder_with, urn_in};

/// Updates the baseline `old` for a project that holds `text`. Gives the new file and the reports.
fn updated(old: &str, text: &str, options: &str) -> (String, String) {
    let folder = folder_with([("known", old), ("d/f", text)]);
    let (code, _, reports) =
        urn_in(&folder, &format!("find -q --baseline known --update-baseline {options} d"));
    assert_eq!(code, 0, "{reports}");
    (content(&folder, "known"), reports)
}

#[test]
fn a_list_keeps_every_line_through_any_series_of_updates() {
    // Each of these is valid under some spec, and several fail under another or under `--strict`.
    let names =
        ["urn:example:", "urn:doi:10.1000/", "urn:nbn:de:1-", "urn:a:", "URN:ex:a~", "urn:uuid:"];
    let typos = ["urn:e_x:", "urn:example:é", "urn:example:%g", "urn::"];
    let rows =
        ["_", "_,*", "_;*", "_|*", "_#*", "_=*", "_\t*", "_ *", "\"_\"", "\"_\",\"*\"", "<_> <*>"];
    let cells = ["https://h.example/a", "Émile", "Emma", "A title", "", "urn:e_x:0"];
    let specs = ["draft06", "rfc8141", "rfc2141"];
    let (mut rng, mut shrunk) = (Rng::with_seed(46), 0);
    for row in rows.repeat(6) {
        let (share_of_typos, count) = (rng.f32(), rng.usize(1..12));
        let mut listed: Vec<String> = (0..count)
            .map(|number| {
                let starts =
                    if number > 0 && rng.f32() < share_of_typos { &typos[..] } else { &names };
                format!("{}{number}", rng.choice(starts).unwrap())
            })
            .collect();
        let line = |name: &String| row.replace('_', name).replace('*', rng.choice(cells).unwrap());
        let mut lines: Vec<String> = listed.iter().map(line).collect();
        // The project may hold any name or whole row, except for the first.
        listed.extend_from_slice(&lines[1..]);
        let shared = &listed[1..];
        rng.shuffle(&mut lines);
        let list = lines.join("\n") + "\n";

        let folder = folder_with([("known", &*list), ("d/f", "")]);
        for _ in 0..4 {
            let own = (0..rng.usize(..30)).map(|number| format!("urn:my_lib:{number}"));
            let share = rng.choice([0.0, 0.5, 1.0]).unwrap();
            let texts = own.chain(shared.iter().filter(|_| rng.f32() < share).cloned());
            let project: String = texts.map(|text| format!("<id>{text}</id>\n")).collect();
            fs::write(folder.path().join("d/f"), project).unwrap();

            let before = content(&folder, "known");
            let (spec, strict) =
                (rng.choice(specs).unwrap(), rng.choice(["", "--strict"]).unwrap());
            let update =
                format!("find --baseline known --update-baseline --spec {spec} {strict} d");
            let (code, after) = (urn_in(&folder, &update).0, content(&folder, "known"));
            assert!(code == 0 && after.starts_with(&list), "{update}\n{before}\n{after}");
            shrunk += usize::from(after.len() < before.len());
        }
    }
    assert!(shrunk > 30, "only {shrunk} updates removed lines of their own");
}

#[test]
fn the_marker_is_written_once_and_only_before_added_lines() {
    let runs = [
        ("", "urn:a_b:1", format!("{MARKER}urn:a_b:1\n")),
        (
            "# ours\nurn:a_b:1",
            "urn:a_b:1 urn:a_b:2",
            format!("# ours\nurn:a_b:1\n{MARKER}urn:a_b:2\n"),
        ),
        ("urn:a_b:1\nurn:a_b:2\n", "urn:a_b:1", "urn:a_b:1\n".into()),
        ("# urn baseline, ours\n", "urn:a_b:1", "# urn baseline, ours\nurn:a_b:1\n".into()),
        ("\u{FEFF}# urn baseline\r\nurn:ex:a\r\n", "", "# urn baseline\r\n".into()),
        ("# An urn baseline\n", "urn:a_b:1", format!("# An urn baseline\n{MARKER}urn:a_b:1\n")),
    ];
    assert_all(runs, |(old, text, new)| (updated(old, text, "").0, new.clone()));
}

#[test]
fn below_the_first_marker_any_line_that_matched_nothing_is_removed() {
    let above = "urn:ex:a\nurn:a_b:1\n";
    let old = format!("{above}{MARKER}urn:ex:a\nurn:ex:b,A title\n{MARKER}urn:a_b:1\n");
    let (new, reports) = updated(&old, "", "");
    assert_eq!(new, format!("{above}{MARKER}{MARKER}"));
    assert!(reports.contains("removed 3; kept 2 lines"), "{reports}");
}

#[test]
fn without_a_marker_lines_are_removed_only_if_every_name_accepted_a_fault() {
    // The baseline's first line, the project's text, the options, and whether the file shrinks.
    let runs = [
        ("urn:example:a\"", "", "", true),
        ("urn:a:b", "urn:a:b", "", true),
        ("urn:a:b", "urn:a:b", "--spec rfc2141", false),
        ("urn:doi:10.1000/182", "", "", false),
        ("urn:uuid:1", "urn:uuid:1", "--strict", true),
        ("urn:uuid:1", "urn:uuid:1", "--strict --allow namespace_syntax", false),
        ("urn:uuid:1", "urn:uuid:1", "", false),
        ("urn:ex:a|b", "'urn:ex:a|b'", "", true),
        ("urn:ex:a|b", "urn:ex:a", "", false),
    ];
    assert_all(runs, |&(first, text, options, shrinks)| {
        let old = format!("{first}\nurn:a_b:fixed\nurn:a_b:left\n");
        (updated(&old, &format!("{text}\nurn:a_b:left"), options).0 != old, shrinks)
    });
}

#[test]
fn above_the_marker_lines_are_removed_only_if_one_of_them_accepted_a_fault() {
    let above = "urn:a_b:1\nurn:a_b:2\n";
    let old = format!("{above}{MARKER}urn:a_b:3\n");
    assert_eq!(updated(&old, "urn:a_b:3", "").0, old);
    assert_eq!(updated(&old, "urn:a_b:1", "").0, format!("urn:a_b:1\n{MARKER}"));

    // A baseline with no marker keeps its last line, until the user follows the note.
    let (kept, note) = updated("urn:a_b:1\n", "urn:ex:a", "");
    assert!(
        kept == "urn:a_b:1\n" && note.contains("put the marker \"# urn baseline\" on its first")
    );
    assert_eq!(updated(&format!("# urn baseline\n{kept}"), "urn:ex:a", "").0, "# urn baseline\n");
}

#[test]
fn wording_of_the_hint_follows_what_the_update_would_do() {
    let kept = "1 line that matched nothing, since the file may be a list of names; \
                if this is the baseline, put the marker \"# urn baseline\" on its first line";
    let one = "1 line of the baseline matched nothing: \"urn:ex:a\"";
    let two = "2 lines of the baseline matched nothing, and the first is \"urn:ex:a\"; \
               if they are fixed, remove them";
    let runs = [
        (
            "# urn baseline\nurn:ex:a",
            "",
            format!("{one}; if it is fixed, remove the line with --update-baseline"),
        ),
        (
            "# urn baseline\nurn:ex:a",
            "urn:a_b:new",
            format!("{one}; if it is fixed, remove the line by hand"),
        ),
        ("urn:ex:a", "", format!("{one}; an update would keep {kept}")),
        (
            "urn:ex:a\n# urn baseline\nurn:ex:b",
            "",
            format!("{two} with --update-baseline; an update would keep {kept}"),
        ),
        ("urn:ex:a\nrefused", "", format!("{two} by hand")),
    ];
    assert_all(runs, |(known, text, hint)| {
        let folder = folder_with([("known", known), ("d/f", text)]);
        let reports = urn_in(&folder, "find --baseline known d").2;
        (reports.split_once(": hint: ").unwrap().1.trim_end().to_owned(), hint.clone())
    });
    assert!(updated("urn:ex:a", "", "").1.ends_with(&format!("removed 0; kept {kept}\n")));
}
