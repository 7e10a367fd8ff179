//! The grammars as other tools use them. `examples/embed` tests them inside another grammar.

use urn_peg::{Spec, grammar};

use crate::common::assert_all;

#[test]
fn each_regex_needs_no_escaping_and_no_look_around() {
    for pattern in Spec::ALL.iter().copied().map(grammar::regex) {
        assert!(!pattern.contains("(?") && !pattern.contains(['\\', '"', '\n']), "{pattern}");
    }
}

#[test]
fn a_pattern_with_groups_differs_from_the_plain_one_only_in_its_parentheses() {
    let bare = |pattern: &str| pattern.replace("(?:", "").replace(['(', ')'], "");
    assert_all(Spec::ALL, |&&spec| (bare(grammar::regex_groups(spec)), bare(grammar::regex(spec))));
}

#[test]
fn no_class_ends_in_a_hyphen_which_sqlite_would_refuse() {
    assert_all(Spec::ALL, |&&spec| (grammar::regex(spec).contains("-]"), false));
}

#[test]
fn the_exported_parser_keeps_its_rule_names() {
    const RELEASED: &str = "draft06 namestring assigned_name NID ldh NSS query fragment pchar unreserved
        pct_encoded sub_delims alphanum rfc8141 rfc8141_namestring rfc8141_assigned_name rfc8141_NSS
        rq_components r_component q_component f_component rfc2141 rfc2141_URN rfc2141_NID rfc2141_NSS
        URN_chars trans other reserved experimental_nid short_nid country_nid false_informal_nid uuid isbn
        isbn13 isbn10 issn isni check_character oid oid_number nbn prefixed_name";
    let names: Vec<String> =
        grammar::Rule::all_rules().iter().map(|rule| format!("{rule:?}")).collect();
    assert_all(RELEASED.split_whitespace(), |name| (names.iter().any(|known| known == name), true));
}
