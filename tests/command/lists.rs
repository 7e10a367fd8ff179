//! Lists as people save them.

use crate::common::assert_all;
use crate::{success, urn_beside, utf16};

#[test]
fn every_way_to_save_a_list_gives_the_same_result() {
    let clean = "urn:ex:a\n\n# é\nurn:ex:é\nurn:ex:b,c\n";
    let expected = urn_beside("list", clean.as_bytes(), "dedupe -f list");
    assert_eq!((expected.0, expected.1.as_str()), (1, "urn:ex:a\nurn:ex:b,c\n"));
    assert!(expected.2.starts_with("list:4:8: error: 'é'"), "{}", expected.2);

    for text in [clean, &clean.replace('\n', "\r\n"), &clean.replace('\n', "\r"), clean.trim_end()]
    {
        for text in [text, &format!("\u{FEFF}{text}")] {
            let saved = [
                text.as_bytes().to_vec(),
                utf16(text, u16::to_le_bytes),
                utf16(text, u16::to_be_bytes),
            ];
            assert_all(saved, |bytes| {
                (urn_beside("list", bytes, "dedupe -f list"), expected.clone())
            });
        }
    }
}

#[test]
fn what_surrounds_a_urn_is_dropped() {
    let lines = [
        " \turn:ex:a \u{A0}",
        "\u{A0}\u{3000}urn:ex:a",
        "\"urn:ex:a\"",
        " < urn:ex:a > ",
        "  # comment\n\"\"\n\u{FEFF}urn:ex:a\n \n",
    ];
    assert_all(lines, |line| (urn_beside("list", line.as_bytes(), "key"), success("urn:ex:a\n")));
    let kept = ["\"<urn:ex:a>\"", "\"urn:ex:a", "<urn:ex:a\"", "\"", "<>", "'urn:ex:a'"];
    assert_all(kept, |line| {
        (urn_beside("list", line.as_bytes(), "check").1, "0 valid, 1 invalid\n".into())
    });
}

#[test]
fn places_are_the_files_own() {
    let reports = urn_beside("list", "# list\r\n\r\n\u{A0} \"urn:ex:a|\"\n".as_bytes(), "check").2;
    assert!(reports.starts_with("<stdin>:3:12: error: '|'"), "{reports}");
}

#[test]
fn a_line_that_is_not_utf8_is_reported_and_the_rest_is_read() {
    let report =
        "list:3:11: error: the byte 0xE9 is not UTF-8; save the text as UTF-8, or remove it\n";
    let outcome =
        urn_beside("list", b"# caf\xE9\n urn:ex:a\nurn:ex:caf\xE9\n\nurn:ex:b", "key -f list");
    assert_eq!(outcome, (1, "urn:ex:a\nurn:ex:b\n".into(), report.into()));
}

#[test]
fn other_formats_are_named() {
    let files: [(&[u8], i32, &str); 5] = [
        (b"\xFF\xFE\0\0u\0\0\0", 2, "UTF-32"),
        (b"\0\0\0u\0\0\0r", 2, "UTF-32"),
        (b"PK\x03\x04", 2, "spreadsheet"),
        (b"\x1F\x8B\x08", 2, "compressed"),
        (&utf16("日本\nurn:ex:a", u16::to_le_bytes), 1, "UTF-16"),
    ];
    for (content, code, cause) in files {
        let outcome = urn_beside("list", content, "check -f list");
        assert!(outcome.0 == code && outcome.2.contains(cause), "{outcome:?}");
    }
}

#[test]
fn what_is_no_list_gets_one_hint_and_the_same_verdicts() {
    let sources = [
        ("id,title\nurn:ex:a,One\n", "1 valid, 1 invalid", "--from table"),
        ("urn:ex:a;1\nurn:ex:b;2\n", "2 valid, 0 invalid", "--from table"),
        ("1\turn:ex:a\n2\t\"urn:ex:b\"\n", "0 valid, 2 invalid", "--from table"),
        ("{\n\"a\": \"urn:ex:a\",\n\"b\": \"urn:ex:b\",\n", "0 valid, 3 invalid", "a document"),
        ("id=urn:ex:a, x\nid=urn:ex:b, y\nurn:ex:c,d\n", "1 valid, 2 invalid", "a document"),
        ("urn:ex:a,b\nurn:ex:c\nurn:ex:d,e\n", "3 valid, 0 invalid", ""),
        ("", "0 valid, 0 invalid", "there is no URN in it"),
        ("404\n", "0 valid, 1 invalid", "there is no URN in it"),
        ("urn:ex:a,b\nurn:ex:c\nurn:ex:d,e\n'urn:ex:f'", "3 valid, 1 invalid", ""),
        ("urn:ex:(a),1\nurn:ex:(b),2\n", "2 valid, 0 invalid", "--from table"),
        ("urn:ex:(a,b)\nurn:ex:(c,d)\n", "2 valid, 0 invalid", ""),
    ];
    assert_all(sources, |&(list, count, hint)| {
        let (_, results, reports) = urn_beside("list", list.as_bytes(), "check");
        let hints: Vec<bool> = reports
            .lines()
            .filter(|line| line.contains("hint:"))
            .map(|line| line.contains(hint))
            .collect();
        ((results, hints), (format!("{count}\n"), vec![true; usize::from(!hint.is_empty())]))
    });
}

#[test]
fn utf16_that_grows_in_decoding_loses_nothing() {
    let list = format!("\u{FEFF}{}", format!("#{}\nurn:ex:a\n", "日".repeat(1000)).repeat(200));
    let outcome = urn_beside("list", &utf16(&list, u16::to_le_bytes), "check");
    assert_eq!(outcome, success("200 valid, 0 invalid\n"));
}

#[test]
fn utf16_with_no_bom_is_read_whatever_it_starts_with() {
    for (title, is_guessed) in
        [("Título", false), ("Éd", false), ("Название", true), ("一本", true)]
    {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let saved = utf16(&format!("{title},id\n{:2000},urn:ex:a\n", "x"), order);
            let note = "<stdin>: note: read it as UTF-16, although it has no BOM\n";
            let expected = (0, "urn:ex:a\n".into(), if is_guessed { note } else { "" }.into());
            assert_eq!(urn_beside("t", &saved, "key --column id"), expected, "{title}");
        }
    }
    // These four bytes could be UTF-8.
    let reports = urn_beside("t", &utf16("乁乁\nurn:ex:a", u16::to_le_bytes), "key").2;
    assert!(reports.contains("NUL bytes suggest UTF-16"), "{reports}");
    assert_eq!(urn_beside("t", b"#\xE9\xE9\0\nurn:ex:a", "key"), success("urn:ex:a\n"));
}

#[test]
fn truncated_utf16_is_named() {
    let whole = utf16("urn:ex:a\nurn:ex:bc", u16::to_le_bytes);
    for form in ["lines", "table", "text"] {
        let (code, results, reports) =
            urn_beside("list", &whole[..whole.len() - 1], &format!("key --from {form}"));
        assert_eq!((code, results.as_str()), (1, "urn:ex:a\n"));
        assert!(reports.contains("truncated UTF-16") && !reports.contains("%EF"), "{reports}");
    }
}

#[test]
fn a_single_column_is_a_list() {
    let files = [
        ("t.csv", "# a, b\n\"urn:ex:a,b\"\t", "t.csv: note: left out 1 comment\n"),
        ("t.csv", "# books\n\"urn:ex:a,b\"\n# end\n", "t.csv: note: left out 2 comments\n"),
        ("t.tsv", "urn:ex:a,b", ""),
        ("t.txt", "urn:ex:a,b", ""),
    ];
    assert_all(files, |&(file, text, note)| {
        let outcome = urn_beside(file, text.as_bytes(), &format!("key -f {file}"));
        (outcome, (0, "urn:ex:a,b\n".into(), note.into()))
    });
}

#[test]
fn a_line_may_be_one_mebibyte_and_no_more() {
    let list = |length: usize| format!("urn:ex:a\nurn:ex:{}\nurn:ex:b\n", "a".repeat(length - 7));
    assert_eq!(
        urn_beside("list", list(1 << 20).as_bytes(), "check"),
        success("3 valid, 0 invalid\n")
    );
    let report = "urn: error: <stdin>: line 2 is over 1 MiB long; pass one URN a line, or read a document with --from text\n";
    let count = "1 valid, 0 invalid (not all input was read)\n";
    assert_eq!(
        urn_beside("list", list((1 << 20) + 1).as_bytes(), "check"),
        (2, count.into(), report.into())
    );
}

#[test]
fn a_file_that_cannot_be_read_is_named_and_the_next_is_read() {
    let (code, results, reports) =
        urn_beside("list", b"urn:ex:a", "key -f missing -f list -f list/x -f -");
    assert_eq!((code, results.as_str()), (2, "urn:ex:a\nurn:ex:a\n"));
    assert!(reports.starts_with("urn: error: missing: cannot open it: "), "{reports}");
    assert!(reports.contains("\nurn: error: list/x: cannot "), "{reports}");
}

#[test]
fn dedupe_keeps_every_distinct_key_of_a_long_list() {
    // Enough keys that some share a 32-bit hash.
    let once: String = (0..300_000).map(|number| format!("urn:ex:{number}\n")).collect();
    let twice = once.clone() + &once.to_uppercase();
    assert!(urn_beside("list", twice.as_bytes(), "dedupe") == success(&once));
}

#[test]
fn a_repeat_names_the_first_place_whatever_its_length() {
    let once: String = (1..=20).map(|length| format!("urn:ex:{}\n", "a".repeat(length))).collect();
    let reports = urn_beside("list", once.repeat(2).as_bytes(), "check --unique -f list").2;
    let first_places = reports.lines().map(|line| line.rsplit(' ').next().unwrap());
    assert!(first_places.eq((1..=20).map(|line| format!("list:{line}:1"))), "{reports}");
}
