//! Tables as people save them.

use serde_json::json;

use crate::common::{assert_all, cases, text};
use crate::{Outcome, success, urn_beside, utf16};

fn keys(table: &str) -> Outcome {
    urn_beside("t.csv", table.as_bytes(), "key -f t.csv")
}

#[test]
fn the_cases_hold_however_the_file_is_saved() {
    for case in cases("command/cases/table-layouts") {
        let (name, clean) = (text(&case["name"]), text(&case["text"]).replace("\r\n", "\n"));
        let options: Vec<&str> = case["options"].as_array().unwrap().iter().map(text).collect();
        let saved = [
            text(&case["text"]).as_bytes().to_vec(),
            format!("\u{FEFF}{}", clean.replace('\n', "\r\n").trim_end()).into_bytes(),
            utf16(&clean.replace('\n', "\r"), u16::to_le_bytes),
        ];
        assert_all(saved, |bytes| {
            let (code, results, _) =
                urn_beside(name, bytes, &format!("key -f {name} {}", options.join(" ")));
            (
                json!([case["topic"], code, Vec::from_iter(results.lines())]),
                json!([case["topic"], case["exit"], case["urns"]]),
            )
        });
    }
}

#[test]
fn one_note_names_the_columns_and_the_header() {
    let notes = [
        (
            "Report, 2024\nref,n\nurn:ex:a,1\n",
            r#"column 1 ("ref"); the header is line 2; left out 1 row above the header"#,
        ),
        (
            "Report\n\nref\nurn:ex:a\n",
            r#"column 1 ("ref"); the header is line 3; left out 1 row above the header"#,
        ),
        (
            "Report\nURN\nurn:ex:a\n",
            r#"column 1 ("URN"); the header is line 2; left out 1 row above the header"#,
        ),
        (
            "# a,b,c\nref,n\n#x\nurn:ex:a,1\n",
            r#"column 1 ("ref"); the header is line 2; left out 1 row above the header; left out 1 comment"#,
        ),
        (
            ",ref,n\n0,,x\n1,urn:ex:a,y\n",
            r#"column 2 ("ref"); the header is line 1; left out 1 empty cell"#,
        ),
        ("#,dc:identifier\n#1,urn:ex:a\n", r#"column 2 ("dc:identifier"); the header is line 1"#),
        (
            "Report,2024,1\nref,n,m\nurn:ex:a,1,2\n",
            r#"column 1 ("ref"); the header is line 2; left out 1 row above the header"#,
        ),
        (
            "Report, spring\nref,n\nurn:ex:a,1\n",
            r#"column 1 ("ref"); the header is line 2; left out 1 row above the header"#,
        ),
        (
            "# made,today\nref,n\nurn:ex:a,1\n",
            r#"column 1 ("ref"); the header is line 2; left out 1 row above the header"#,
        ),
        ("# ref,n\nurn:ex:a,1\n", r##"column 1 ("# ref"); the header is line 1"##),
        ("id2024,n\nurn:ex:a,1\n", r#"column 1 ("id2024"); the header is line 1"#),
        (
            "ISO 26324: name,n\nurn:ex:a,1\n",
            r#"column 1 ("ISO 26324: name"); the header is line 1"#,
        ),
        ("1;urn:ex:a\n", "column 2; there is no header"),
        ("\x1b\t\u{202E}\n1\turn:ex:a\n", r#"column 2 ("\u{202e}"); the header is line 1"#),
    ];
    assert_all(notes, |(table, note)| {
        (keys(table), (0, "urn:ex:a\n".into(), format!("t.csv: note: read {note}\n")))
    });
}

#[test]
fn a_report_gives_the_cells_place_in_the_file() {
    let table = "note,id\r\n\"é\r\n\"\"é\"\"\", \"urn:ex:a|\"\r\n";
    assert!(keys(table).2.starts_with("t.csv:3:18: error: '|'"), "{:?}", keys(table));
}

#[test]
fn no_urn_is_passed_over_however_late() {
    let table = format!(
        "id,note,later\n{}urn:ex:a,urn:ex:b,urn:ex:c\n,x,y\n",
        "urn:ex:a,text,\n".repeat(80_000)
    );
    let (code, results, reports) = urn_beside("t.csv", table.as_bytes(), "dedupe -f t.csv");
    assert_eq!((code, results.as_str()), (1, "urn:ex:a\nurn:ex:b\nurn:ex:c\n"));
    assert!(reports.starts_with("t.csv:80003:4: error: "), "{reports}");
    let note =
        r#"read column 1 ("id"), column 3 ("later"), and just the URNs in column 2 ("note");"#;
    assert!(reports.contains(note), "{reports}");

    let late = format!("n,id\n{}2,urn:ex:a\n", "1,none\n".repeat(1000));
    assert!(keys(&late).2.starts_with(r#"t.csv: note: read just the URNs in column 2 ("id")"#));

    let wider = format!("{}1,none,urn:ex:b\n", "1,urn:ex:a\n".repeat(1000));
    assert!(keys(&wider).1.ends_with("urn:ex:a\nurn:ex:b\n"));

    // A column that starts late is read until most of its values are something else.
    for (name, count) in [("doi", "1002 valid, 2 invalid\n"), ("urn", "1002 valid, 5 invalid\n")] {
        let rows = "urn:ex:a,\n".repeat(1000) + &",urn:ex:b\n".repeat(2) + &",10.1/2\n".repeat(5);
        let table = format!("id,{name}\n{rows}");
        assert_eq!(urn_beside("t", table.as_bytes(), "check --from table").1, count);
    }

    // A failed formula counts neither before a late column's first URN nor after it.
    let late = [",#NV", ",urn:ex:b", ",Err:502", ",#REF!", ",#NV", ",ex:c"].join("\n");
    let table = format!("id,link\n{}{late}", "urn:ex:a,\n".repeat(1000));
    assert_eq!(
        urn_beside("t", table.as_bytes(), "check --from table").1,
        "1001 valid, 4 invalid\n"
    );

    let stray = keys("id,note\nurn:ex:a,urn:ex:b\nurn:ex:c,x\nurn:ex:d,y\n");
    assert_eq!((stray.0, stray.1.lines().count()), (0, 4));
}

#[test]
fn a_cell_with_several_urns_gets_a_hint_in_any_row() {
    assert_all([",", ";", "|", " ", "\t", "\n", "\r"], |separator| {
        let table =
            format!("id,n\n{}\"urn:ex:a{separator}urn:ex:b\",1", "urn:ex:a,1\n".repeat(1500));
        (keys(&table).2.contains("line 1502, column 2 seems to hold several URNs"), true)
    });
}

#[test]
fn a_column_holds_urns_by_its_share_or_by_its_name() {
    let tables = [
        ("a,b\nurn:ex:a,urn:ex:b\nurn:ex:a,x\nurn:ex:a,\n", "4 valid, 1 invalid"),
        ("a,b\nurn:ex:a,urn:ex:b\nurn:ex:a,x\nurn:ex:a,y\n", "4 valid, 0 invalid"),
        ("a,old URN\nurn:ex:a,urn:ex:b\nurn:ex:a,x\nurn:ex:a,y\n", "4 valid, 2 invalid"),
        ("a,b\n1,urn:ex:b\n2,x\n3,y\n", "1 valid, 0 invalid"),
    ];
    assert_all(tables, |(table, count)| {
        (urn_beside("t", table.as_bytes(), "check --from table").1, format!("{count}\n"))
    });
}

#[test]
fn a_very_wide_row_gets_a_short_note() {
    let (code, results, reports) = keys(&"urn:ex:(a,".repeat(50_000));
    assert_eq!((code, results.lines().count()), (0, 50_000));
    assert!(reports.ends_with("column 20, and 49980 more; there is no header\n"), "{reports}");
}

#[test]
fn a_faulty_first_row_is_no_header() {
    for table in [
        "isbn:0451450523,1\nurn:ex:a,2\n",
        "id\nunknown\nurn:ex:a\n",
        "uri:ex:a\nurn:ex:a\n",
        "isbn:1\nurn:ex:a\n",
        "0451450523\nurn:ex:a\n",
        "a,b\n#2,x\nurn:ex:a,y\n",
    ] {
        assert_eq!(keys(table).0, 1, "{table}");
    }
}

#[test]
fn what_cannot_be_read_for_sure_stops_with_its_cause() {
    let long = format!("urn:ex:a,1\n\"{}", "x".repeat(9 << 20));
    let tables = [
        ("id,n\nurn:ex:a,\"5 inch\nurn:ex:b,2\n", "the quote at line 2, column 10 is never closed"),
        (
            "id,n\nurn:ex:a,1\nurn:ex:b,\"5 inch\nurn:ex:c,\"x\"\n",
            "the quote at line 3, column 10 is never closed",
        ),
        (&long, "the row at line 2 is over 8 MiB long"),
        ("urn:ex:a\nurn:ex:b,name\n", "in doubt at line 2: the table has one column"),
        ("urn:ex:a\nurn:ex:b;name\n", "in doubt at line 2: the table has one column"),
        ("URN\nurn:ex:a,b\n", "in doubt: the header has one column"),
        ("id,n\nurn:ex:a,b,1\n", "in doubt at line 2: the row has more cells than the header"),
        (
            "id,n\nurn:ex:a,1\nurn:ex:(b,c),2\n",
            "at line 3: it would cut a URN inside its parentheses",
        ),
        ("n,id\n1,urn:ex:a\n\"x,urn:ex:b,\"y\n", "the quote at line 3, column 1 is never closed"),
        ("urn:ex:a;1,50\n", "both ',' and ';' fit"),
        ("", "there is no URN in it"),
    ];
    for (table, cause) in tables {
        let (code, _, reports) = keys(table);
        assert!(code == 2 && reports.contains(cause), "{table:.60}: {reports}");
    }
    assert!(
        urn_beside("t", b"urn:ex:a,1", "key --column 3").2.contains("no column \"3\": it has 2")
    );
    let missing = urn_beside("t", b"id,n\nurn:ex:a,1", "key --column urn").2;
    assert!(
        missing.ends_with("it has no column \"urn\"; its header has \"id\", \"n\"\n"),
        "{missing}"
    );
}

#[test]
fn the_delimiter_is_told_from_the_text() {
    let tables = [
        ("id;price\nurn:ex:a;1,50\n", "urn:ex:a\n"),
        ("urn:ex:a,b\tOne, two\n", "urn:ex:a,b\n"),
        ("urn:ex:(a,b);1\n", "urn:ex:(a,b)\n"),
        ("urn:ex:a;High St;1,50\n", "urn:ex:a\n"),
        ("My list\nurn:ex:a,One\n", "urn:ex:a\n"),
        ("id,n\nurn:ex:a,Ann Lee,x\n", "urn:ex:a\n"),
        ("id,n\nurn:ex:a,,x\n", "urn:ex:a\n"),
        ("id,n\nurn:ex:a,urn:ex:b,\"x\"\n", "urn:ex:a\nurn:ex:b\n"),
        ("id,n\n\"urn:ex:(a\",b),x\n", "urn:ex:(a\n"),
        ("id,n\nurn:ex:(a),(b)\n", "urn:ex:(a)\n"),
        ("#a,b\nurn:ex:a\n#urn:ex:b,\"c\nurn:ex:d\n", "urn:ex:a\nurn:ex:d\n"),
        ("x|urn:ex:a;b\n", "urn:ex:a;b\n"),
        ("\"sep=;\"\nurn:ex:a,b;1\n", "urn:ex:a,b\n"),
        ("id,name\nurn:ex:a,Lee, Ann\nurn:ex:b\n", "urn:ex:a\nurn:ex:b\n"),
    ];
    assert_all(tables, |(table, urns)| (keys(table).1, urns.to_string()));
    for option in ["tab", r"\t"] {
        let arguments = format!("key --delimiter {option} --column ID --column 1");
        assert_eq!(
            urn_beside("t", b"a\tid\nurn:ex:a\turn:ex:b", &arguments),
            success("urn:ex:a\nurn:ex:b\n")
        );
    }
}

#[test]
fn bytes_that_are_not_utf8_matter_only_where_they_are_read() {
    let (code, results, reports) =
        urn_beside("t.csv", b"n\xE9,id\ncaf\xE9,urn:ex:a\n\xE9,urn:ex:\xE9", "key -f t.csv");
    assert_eq!((code, results.as_str()), (1, "urn:ex:a\n"));
    assert!(
        reports.starts_with("t.csv:3:10: error: the byte 0xE9") && reports.lines().count() == 2
    );
}

#[test]
fn an_error_value_is_a_cell_in_any_language_and_any_layout() {
    let errors = "#REF!|#VALUE!|#NAME?|#DIV/0!|#ERROR!|#BEZUG!|#¡REF!|#¿NOMBRE?|#NOM ?|#NOM\u{A0}?|\
                  #ССЫЛКА!|#ДЕЛ/0!|#DĚLENÍ_NULOU!|#N/D|#Н/Д";
    let layouts = [
        "id\nU\n_\n",
        "id\nU\n\"_\"\n",
        "id,n\nU,1\n_\n",
        "id;n\nU;1\n\"_\";\"\"\n",
        "id\tn\nU\t1\n_\t\n",
    ];
    for layout in layouts {
        let check = |cell: &str| {
            let table = layout.replace('U', "urn:ex:a").replace('_', cell);
            urn_beside("t.csv", table.as_bytes(), "check -f t.csv")
        };
        assert_all(errors.split('|'), |cell| (check(cell).1, "1 valid, 1 invalid\n".into()));
        let (code, _, note) = check("#N/A");
        assert!(code == 0 && note.ends_with("counts as empty\n"), "{layout:?}: {note}");
    }
    assert_all(["#TODO", "#why?", "#???", "#!", "#1/2", "# REF!", "#DO NOT EDIT!"], |line| {
        let (code, _, note) = keys(&format!("id\nurn:ex:a\n{line}\n"));
        ((code, note.ends_with("left out 1 comment\n")), (0, true))
    });
    // Windows-1251, as Excel saves `#ИМЯ?` and `#Н/Д`.
    let table = b"id\nurn:ex:a\n#\xC8\xCC\xDF?\n#\xCD/\xC4\n";
    assert_eq!(urn_beside("t.csv", table, "check -f t.csv").1, "1 valid, 2 invalid\n");
}
