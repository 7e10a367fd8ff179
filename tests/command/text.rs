//! `urn find` and `--from text`.

use std::fs;

use crate::common::assert_all;
use crate::{command, finish, folder_with, native, success, urn_beside, urn_in, utf16};

#[test]
fn valid_urns_are_printed_and_invalid_ones_reported_in_place() {
    let text = "é <urn:Ex:a>\r\n{\"id\": \"urn:ex:a#x\\/&amp;\\u0026|\"} urn:Ex:a.";
    for saved in [text.as_bytes(), &utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes)] {
        let (code, results, reports) = urn_beside("f", saved, "find f");
        assert_eq!((code, results.as_str()), (1, "urn:Ex:a\nurn:Ex:a\n"));
        assert!(reports.starts_with("f:2:32: error: '|'"), "{reports}");
    }
    assert_eq!(
        urn_beside("f", b"urn:ex:a and URN:EX:a", "dedupe --from text"),
        success("urn:ex:a\n")
    );
    assert!(
        urn_beside("f", b"urn:ex:a&b;\\/|x", "find f --spec rfc8141").2.starts_with("f:1:14: ")
    );
    assert_eq!(urn_beside("f", b"nothing", "find"), success(""));
}

#[test]
fn a_binary_or_legacy_file_neither_drowns_nor_stops_the_rest() {
    let folder = tempfile::tempdir().unwrap();
    let files: [(&str, &[u8]); 4] = [
        ("a.class", b"\xCA\xFE\xBA\xBE\0urn:ex:a^^ urn:ex:b^^"),
        ("b.zip", b"PK\x03\x04urn:ex:^"),
        ("c.txt", b"caf\xE9 \x93urn:ex:c\x94 urn:ex:caf\xE9s"),
        ("d.txt", b"urn:ex:d"),
    ];
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    let reports = "c.txt:1:27: error: the byte 0xE9 is not UTF-8; save the text as UTF-8, or remove it\n\
                   urn: note: read 2 files: 2 valid, 1 invalid, 0 ignored; \
                   left out 2 files that are not text, such as a.class, which has a NUL byte near \
                   its start\n";
    assert_eq!(
        finish(command(&["find"]).args(files.map(|(name, _)| name)).current_dir(&folder)),
        (1, "urn:ex:c\nurn:ex:d\n".into(), reports.into())
    );
}

#[test]
fn a_file_with_a_nul_is_left_out_whole() {
    // A control character among the first bytes makes the reader look further for the encoding.
    for start in ["", "\x01"] {
        let file =
            |nul_at: usize| format!("{:nul_at$}\0\n", format!("{start} urn:ex:a\nurn:a:b\n"));
        for (name, arguments) in [("x.js", "find ."), ("x.js", "find"), ("x.csv", "find x.csv")] {
            for nul_at in [20, 2000, 7999] {
                let (code, results, reports) = urn_beside(name, file(nul_at).as_bytes(), arguments);
                assert_eq!((code, &*results), (0, ""));
                assert!(reports.contains("left out") && !reports.contains("error"), "{reports}");
            }
            let (code, results, reports) = urn_beside(name, file(8000).as_bytes(), arguments);
            assert_eq!((code, &*results, reports.contains("left out")), (1, "urn:ex:a\n", false));
        }
    }
}

#[test]
fn a_table_that_is_read_on_as_text_is_not_then_left_out() {
    let table = format!("id,n\n{}\"never closed\n\0 urn:ex:b\n", "urn:ex:a,1\n".repeat(2000));
    let (_, results, reports) = urn_beside("t.csv", table.as_bytes(), "find t.csv");
    assert!(results.ends_with("urn:ex:b\n") && !reports.contains("left out"), "{reports}");
}

#[test]
fn a_legacy_file_is_searched_by_the_same_rules() {
    let text = b"caf\xE9 urn:ex:a\xA0b 'urn:ex:c&amp;d'";
    assert_eq!(urn_beside("f", text, "find f"), success("urn:ex:a\nurn:ex:c&d\n"));
    assert!(urn_beside("f", b"see urn:exa\xADmple:a", "find f").2.starts_with("f:1:12: error: "));
}

#[test]
fn a_binary_file_is_not_taken_for_utf16() {
    // Twelve NULs are at odd offsets, and three at even ones.
    let binary = [&b"\x01\x02\x03\x04"[..], &b"a\0".repeat(12), &b"\0a".repeat(3)].concat();
    assert!(urn_beside("f", &binary, "find f").2.starts_with("urn: note: left out f"));
}

#[test]
fn random_bytes_with_a_nul_are_left_out_in_silence() {
    let mut rng = fastrand::Rng::with_seed(509);
    let mut files = vec![("smallest".to_owned(), b"\x80\0\x81\0\x82\0\x83\0\x84".to_vec())];
    // A table of 16-bit numbers is valid UTF-16, and only its control characters give it away.
    files.push(("numbers".to_owned(), (1..3000).flat_map(u16::to_le_bytes).collect()));
    for number in 0..600 {
        let mut bytes: Vec<u8> = (0..rng.usize(1000..10_000)).map(|_| rng.u8(..)).collect();
        // More NULs on one side make most of the files look like UTF-16.
        let side = rng.usize(..2);
        (0..rng.usize(1..40)).for_each(|_| bytes[2 * rng.usize(..500) + side] = 0);
        files.push((format!("{number}.{}", ["der", "csv"][number % 2]), bytes));
    }
    let folder = folder_with(files.iter().map(|(name, bytes)| (&**name, bytes)));
    let reports = ".: hint: no file was read in this directory\n\
                   urn: note: read 0 files: 0 valid, 0 invalid, 0 ignored; \
                   left out 602 files that are not text, such as ./0.der, which has a NUL byte near \
                   its start\n";
    assert_eq!(urn_in(&folder, "find ."), (0, String::new(), native(reports)));
}

#[test]
fn truncated_utf16_fails_a_search_only_if_it_has_a_bom_or_a_urn() {
    let late = format!("{}\x07 urn:ex:a\n", "Название\n".repeat(9000));
    let texts =
        [("\u{FEFF}text\n", true), ("urn:ex:a\n", true), (&late, true), ("Это не он.\n", false)];
    for (text, fails) in texts {
        for (name, order) in [("f", u16::to_le_bytes as fn(_) -> _), ("f.csv", u16::to_be_bytes)] {
            let whole = utf16(text, order);
            let (code, results, reports) = urn_beside(name, &whole, "find .");
            assert_eq!((code, results.is_empty()), (0, !text.contains("urn:")));
            assert!(reports.contains("read 1 file"), "{reports}");

            let (code, _, reports) = urn_beside(name, &whole[..whole.len() - 1], "find .");
            let said = [reports.contains("truncated"), reports.contains("left out")];
            assert_eq!((code, said), (i32::from(fails), [fails, !fails]), "{reports}");
        }
    }
}

#[test]
fn a_table_is_searched_however_late_its_first_urn() {
    let table = format!("n,id\n{}2,urn:ex:a\n", format!("{:2000},none\n", 1).repeat(600));
    assert_eq!(urn_beside("t.csv", table.as_bytes(), "find t.csv"), success("urn:ex:a\n"));
}

#[test]
fn a_cut_is_in_the_json() {
    let (code, results, _) = urn_beside("f", b"'urn:example:a b'", "parse --json --from text");
    assert!(code == 0 && results.contains(r#""warnings":[{"kind":"cut_by_space","#), "{results}");
}

#[test]
fn a_part_of_a_value_gets_no_suggestion() {
    let texts = [
        ("\"urn:example:café noir\"", false),
        ("<id>urn:example:café au lait</id>", false),
        ("&quot;urn:example:café noir&quot;", false),
        ("«urn:example:café au lait»", false),
        ("<p>urn:example:café au <b>lait</b></p>", false),
        ("\"urn:example:café\" noir", true),
        ("see urn:example:café too", true),
    ];
    assert_all(texts, |&(text, is_suggested)| {
        let reports = urn_beside("f", text.as_bytes(), "find").2;
        let json = urn_beside("f", text.as_bytes(), "parse --json --from text").1;
        let last_line = if is_suggested { "try: urn:example:caf%C3%A9\n" } else { "-06 §4.2\n" };
        let suggestion = if is_suggested { "\"urn:example:caf%C3%A9\"" } else { "null" };
        let field = format!("\"suggestion\":{suggestion}");
        ((reports.ends_with(last_line), json.contains(&field)), (true, true))
    });
}

#[test]
fn a_row_too_long_to_split_is_searched_as_text() {
    let rows = [
        (format!("\"{} urn:ex:b\",2", "x".repeat(2 << 20)), "is over 2 MiB long"),
        (format!("{}urn:ex:b", ",".repeat(30_000)), "has over 30000 cells"),
    ];
    for (row, cause) in rows {
        let table = format!("id,n\nurn:ex:a,1\n{row}\n");
        let (code, results, reports) = urn_beside("t.csv", table.as_bytes(), "find t.csv");
        assert_eq!((code, results.as_str()), (0, "urn:ex:a\nurn:ex:b\n"));
        assert!(
            reports.starts_with(&format!("t.csv: note: the row at line 3 {cause}")),
            "{reports}"
        );
    }
}

#[test]
fn the_limit_is_on_one_urn_and_not_on_its_line() {
    let urn = |length: usize| format!("urn:ex:{}", "a".repeat(length - 7));
    let text = format!("{} {} {} urn:ex:b", urn(1 << 20), urn((1 << 20) + 1), urn(5 << 20));
    let (code, results, reports) = urn_beside("f", text.as_bytes(), "check --from text");
    assert_eq!((code, results.as_str(), reports.lines().count()), (1, "2 valid, 0 invalid\n", 3));
    assert!(reports.contains("the URN at line 1, column 1048578 is over 1 MiB long"), "{reports}");
    assert!(reports.ends_with("2 valid, 0 invalid, 1 faulty file, 0 ignored\n"), "{reports}");
}

#[test]
fn an_empty_standard_input_gets_a_hint_if_no_path_was_given() {
    let runs = [
        ("", "find -q", 1),
        ("", "key --from text", 1),
        ("", "find -q --hidden", 1),
        ("", "find -q -", 0),
        ("", "find -q f", 0),
        ("no URN", "find -q", 0),
    ];
    assert_all(runs, |&(input, arguments, hints)| {
        let (code, _, reports) = urn_beside("f", input.as_bytes(), arguments);
        let is_hint = |line: &str| line.starts_with("urn: hint: ") && line.contains("no path");
        ((code, Vec::from_iter(reports.lines().map(is_hint))), (0, vec![true; hints]))
    });
}

#[test]
fn a_long_line_is_never_cut_within_a_character() {
    // With each indent, the cut falls on another byte of a character.
    for indent in 0..3 {
        let line = format!("{}{} urn:ex:a", " ".repeat(indent), "日".repeat(750_000));
        let found = format!("f:1:{}:urn:ex:a\n", indent + 750_002);
        assert_eq!(urn_beside("f", line.as_bytes(), "find -n f"), success(&found));
    }
}
