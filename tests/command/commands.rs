//! Each command's results, reports and exit codes.

use urn_peg::{Spec, grammar};

use crate::common::assert_all;
use crate::{command, finish, requoted, success, urn, urn_beside};

#[test]
fn valid_input_gives_results_alone() {
    let isbns = "urn:isbn:951-0-18435-7 urn:isbn:9789510184356";
    let runs = [
        ("check urn:ex:a urn:ex:b", "2 valid, 0 invalid\n"),
        ("check --spec RFC8141 urn:ex:a/b", "1 valid, 0 invalid\n"),
        ("check --spec rfc2141 urn:e:a", "1 valid, 0 invalid\n"),
        ("check --strict urn:example:a", "1 valid, 0 invalid, 0 with warnings\n"),
        ("key URN:Ex:A%2c?q urn:ietf:RFC:1", "urn:ex:A%2C\nurn:ietf:RFC:1\n"),
        ("key --namespaces urn:ietf:RFC:1", "urn:ietf:rfc:1\n"),
        ("key urn:ex:a#f --spec rfc2141", "urn:ex:a#f\n"),
        (
            "dedupe URN:ex:b#f urn:ex:a urn:EX:b urn:ex:B urn:ex:bb",
            "URN:ex:b#f\nurn:ex:a\nurn:ex:B\nurn:ex:bb\n",
        ),
        (&format!("dedupe --namespaces {isbns}"), "urn:isbn:951-0-18435-7\n"),
        ("display --spec rfc8141 urn:ex:caf%C3%A9/%20", "urn:ex:café/%20\n"),
        ("eq urn:ex:%2c URN:EX:%2C#f", "equivalent\n"),
        (&format!("eq --namespaces {isbns}"), "equivalent\n"),
        ("encode ex é/@- --reserve -@/", "urn:ex:%C3%A9%2F%40%2D\n"),
        ("encode --spec rfc8141 -- ex -a/b", "urn:ex:-a/b\n"),
    ];
    assert_all(runs, |(arguments, results)| (urn(arguments), success(results)));
}

#[test]
fn parse_shows_what_a_urn_has() {
    let shown = "\
URN:ISSN:12341232?+r?=q#
  spec          rfc8141
  nid           ISSN
  nss           12341232
  field         check_digit = 2
  query         +r?=q
  r-component   r
  q-component   q
  fragment      <empty>
  key           urn:issn:12341232
  namespace key urn:issn:1234-1232
  registry      formal; https://www.iana.org/assignments/urn-formal/issn
  warning       the check digit is 2, but the other digits call for 1; look for a typo [check_digit]
";
    assert_eq!(urn("parse --namespaces --spec rfc8141 URN:ISSN:12341232?+r?=q#"), success(shown));
}

#[test]
fn an_invalid_urn_is_reported_and_the_rest_is_done() {
    let report = "\
<args>:2:9: error: rfc8141 takes this URN as it is, but draft06 allows no '/' here; writing it as %2F makes a different name
    urn:ex:a/b
            ^
  see: draft-ietf-urnbis-rfc2141bis-urn-06 §4.2
  note: valid under rfc8141 and rfc2141; choose with --spec rfc8141
  try: urn:ex:a%2Fb
";
    for name in ["parse", "check", "key", "dedupe", "display"] {
        let (code, results, reports) = urn(&format!("{name} urn:ex:first urn:ex:a/b urn:ex:last"));
        assert_eq!((code, reports.as_str()), (1, report), "{name}");
        assert!(
            results.contains("urn:ex:last\n") || results == "2 valid, 1 invalid\n",
            "{results}"
        );
    }
}

#[test]
fn strict_shows_warnings_and_fails_on_them() {
    let long = format!("urn:example:{0}/{0}", "a".repeat(70));
    assert_eq!(urn(&format!("check --spec rfc2141 {long}")), success("1 valid, 0 invalid\n"));
    let report = format!(
        "<args>:1:83: warning: RFC 2141 reserves '/' for future use; write it as %2F [reserved_character]\n    \
         ...{}/{}...\n{:67}^\n",
        "a".repeat(60),
        "a".repeat(59),
        ""
    );
    let counted = "1 valid, 0 invalid, 1 with warnings\n".to_owned();
    assert_eq!(urn(&format!("check --strict --spec rfc2141 {long}")), (1, counted, report));
}

#[test]
fn eq_says_which() {
    assert_eq!(urn("eq urn:ex:a urn:ex:A"), (1, "not equivalent\n".into(), String::new()));
    let (code, results, reports) = urn("eq urn:ietf:RFC:1 urn:ietf:rfc:1");
    assert_eq!((code, results.as_str()), (1, "not equivalent\n"));
    assert!(reports.ends_with("apply those with --namespaces\n"), "{reports}");
    let (code, results, reports) = urn("eq urn:ex:a urn:ex");
    assert_eq!((code, results.as_str()), (2, ""));
    assert!(reports.starts_with("<args>:2:7: error: "), "{reports}");
}

#[test]
fn encode_refuses_a_bad_nid() {
    let (code, results, reports) = urn("encode a.b name");
    assert_eq!((code, results.as_str()), (1, ""));
    assert!(
        reports.starts_with("urn: error: '.' is not allowed in the namespace identifier"),
        "{reports}"
    );
}

#[test]
fn grammar_prints_what_the_library_exports() {
    for &spec in Spec::ALL {
        assert_eq!(urn(&format!("grammar --spec {spec}")), success(grammar::source(spec)));
        assert_eq!(
            urn(&format!("grammar --format ABNF --spec {spec}")),
            success(grammar::abnf(spec))
        );
        assert_eq!(
            urn(&format!("grammar --format regex --spec {spec}")).1,
            format!("{}\n", grammar::regex(spec))
        );
        assert_eq!(
            urn(&format!("grammar --format regex-groups --spec {spec}")).1,
            format!("{}\n", grammar::regex_groups(spec))
        );
    }
}

/// Real validators and browsers run these in `tests/python`.
#[test]
fn the_schema_and_the_attribute_hold_the_same_pattern() {
    for &spec in urn_peg::Spec::ALL {
        let pattern = |format: &str, before: &str| {
            let printed = urn(&format!("grammar --format {format} --spec {spec}")).1;
            let spelt = printed.split(before).nth(1).unwrap().split('"').next().unwrap();
            assert!(spelt.contains(r"[\-") && !spelt.replace("&amp;", "").contains('&'), "{spelt}");
            spelt.replace("&amp;", "&").replace('\\', "")
        };
        assert_eq!(pattern("html", "pattern=\""), grammar::regex(spec));
        assert_eq!(format!("^{}$", pattern("xsd", "value=\"")), grammar::regex(spec));
    }
}

#[test]
fn help_has_quoted_examples_and_shells_get_completions() {
    assert!(urn("--help").1.contains(&requoted("urn parse 'urn:isbn:0451450523'")));
    for shell in ["bash", "zsh", "fish"] {
        assert!(urn(&format!("completions {shell}")).1.contains("dedupe"));
    }
}

#[test]
fn help_groups_the_options() {
    let help = urn("check --help").1;
    let headings = help.lines().filter(|line| line.ends_with(':') && !line.starts_with(' '));
    let groups = ["Input:", "Tables:", "Leaving out:", "Judging:", "Comparing:"];
    assert_eq!(Vec::from_iter(headings.skip(2)), groups);
}

#[test]
fn a_control_character_as_the_delimiter_is_not_blamed() {
    assert_eq!(urn("check --delimiter \x1f --help"), urn("check --help"));
    assert!(
        urn("check --delimiter \x1f --odd").2.starts_with("error: unexpected argument '--odd'")
    );
}

#[test]
fn a_wrong_command_line_exits_with_2() {
    let wrong = [
        "",
        "frobnicate",
        "check --spec rfc1",
        "eq urn:ex:a",
        "check urn:ex:a -f list.txt",
        "check --from text urn:ex:a",
        "check --from lines --column 1",
        "check --delimiter é",
        "check --delimiter \"",
        "check --from lines --no-quoting",
    ];
    assert_all(wrong, |arguments| {
        let (code, _, reports) = urn(arguments);
        ((code, reports.contains("--help")), (2, true))
    });
}

#[test]
fn arguments_are_taken_exactly() {
    for padded in [" urn:ex:a", "<urn:ex:a>", "# comment", ""] {
        assert_eq!(finish(&mut command(&["check", padded])).1, "0 valid, 1 invalid\n", "{padded}");
    }
}

#[test]
fn an_argument_that_names_a_file_gets_a_hint() {
    let (code, _, reports) = urn_beside("list.txt", b"urn:ex:a\n", "check list.txt");
    assert_eq!(code, 1);
    assert!(
        reports.ends_with(&requoted(
            "hint: this names a file; to read the URNs in it, pass --file 'list.txt'\n"
        )),
        "{reports}"
    );
}

#[test]
fn no_report_passes_a_control_character_on() {
    let text = "a\x1b[2J\u{9B}\u{202E}";
    for arguments in [
        &["check", text][..],
        &["check", "-f", text],
        &["check", "--spec", text],
        &["encode", text, "a"],
        &[text],
        &["check", &format!("--{text}")],
        &["find", "--exclude", &format!("{text}[z-a]")],
    ] {
        let reports = finish(&mut command(arguments)).2;
        assert!(reports.contains(r"a\u{1b}[2J\u{9b}\u{202e}"), "{reports}");
        assert!(!reports.contains(['\x1b', '\u{9B}', '\u{202E}']), "{reports}");
    }
}

#[cfg(unix)]
#[test]
fn an_argument_that_is_not_utf8_is_invalid_input() {
    use std::os::unix::ffi::OsStrExt;
    let arguments = [&b"key"[..], b"urn:ex:\xE9", b"urn:ex:a"].map(std::ffi::OsStr::from_bytes);
    let (code, results, reports) = finish(&mut command(&arguments));
    assert_eq!((code, results.as_str()), (1, "urn:ex:a\n"));
    assert!(reports.starts_with("<args>:1:8: error: the byte 0xE9 is not UTF-8"), "{reports}");
}

#[test]
fn urn_spec_is_the_default_for_the_option() {
    let check = |spec, options: &[&str]| {
        finish(command(&["check", "urn:ex:a/b"]).args(options).env("URN_SPEC", spec))
    };
    assert_eq!([check("RFC8141", &[]).0, check("", &[]).0], [0, 1]);
    assert_eq!(
        [check("rfc8141", &["--spec", "draft06"]).0, check("?", &["--spec", "rfc8141"]).0],
        [1, 0]
    );
    let report =
        "urn: error: URN_SPEC is \"8141\": unknown spec; choose draft06, rfc8141 or rfc2141\n";
    assert_eq!(check("8141", &[]), (2, String::new(), report.into()));
}

#[test]
fn a_likely_misunderstanding_gets_one_hint() {
    let hints = [
        ("encode cdx ID/1", 0, "makes a different name; to keep it, pass --spec rfc8141"),
        ("parse --json urn:ex:a?=q urn:ex:a?+r", 0, "a q-component, pass --spec rfc8141"),
        ("check -", 1, "to read standard input, pass no argument, or --file -"),
    ];
    assert_all(hints, |&(arguments, code, hint)| {
        let (ours, _, reports) = urn(arguments);
        (
            (ours, reports.trim_end().ends_with(hint), reports.matches("hint:").count()),
            (code, true, 1),
        )
    });
}
