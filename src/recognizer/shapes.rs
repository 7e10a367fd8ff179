// @generated from grammar/*.pest. Renew it with: RENEW=1 cargo test -p urn-peg-tools

use super::expression::*;
use super::rules::*;

rules! {
    experimental_nid = (any_case("x-"), ldh.zero_or_more());
    short_nid = ldh.times(1, 2);
    country_nid = (ASCII_ALPHA.times(2, 2), "-", ldh.zero_or_more());
    false_informal_nid = (
        any_case("urn-"),
        not((ASCII_NONZERO_DIGIT, ASCII_DIGIT.zero_or_more(), not(ldh))),
        ldh.zero_or_more(),
    );
    uuid = (
        ASCII_HEX_DIGIT.times(8, 8),
        ("-", ASCII_HEX_DIGIT.times(4, 4)).times(3, 3),
        "-",
        ASCII_HEX_DIGIT.times(12, 12),
    );
    isbn = isbn13.or(isbn10);
    isbn13 = (ASCII_DIGIT, ("-".optional(), ASCII_DIGIT).times(12, 12));
    isbn10 = ((ASCII_DIGIT, "-".optional()).times(9, 9), check_character);
    issn = (ASCII_DIGIT.times(4, 4), "-".optional(), ASCII_DIGIT.times(3, 3), check_character);
    isni = (ASCII_DIGIT.times(15, 15), check_character);
    check_character = ASCII_DIGIT.or(any_case("x"));
    #[allow(dead_code, reason = "it stays for users of the grammar")]
    oid = (oid_number, (".", oid_number).zero_or_more());
    oid_number = "0".or((ASCII_NONZERO_DIGIT, ASCII_DIGIT.zero_or_more()));
    nbn = (
        ASCII_ALPHA.times(2, 2),
        (":", alphanum.one_or_more()).zero_or_more(),
        "-",
        pchar.or(reserved).one_or_more(),
    );
    prefixed_name = (
        alphanum.one_or_more(),
        (":".or("+"), alphanum.one_or_more()).zero_or_more(),
        "-",
        pchar.or(reserved).one_or_more(),
    );
    rootless = (not("/"), ASCII.one_or_more());
    nan = (ASCII_ALPHA.times(2, 2), (":", alphanum.one_or_more()).zero_or_more(), "-", rootless);
    meta = (
        alphanum.one_or_more(),
        (
            ":",
            alphanum.one_or_more(),
            (".", alphanum.one_or_more()).zero_or_more(),
        ).zero_or_more(),
        "-",
        rootless,
    );
    uci = (
        alphanum.one_or_more(),
        (":", alphanum.one_or_more()).optional(),
        ("+", alphanum.one_or_more()).optional(),
        "-",
        ASCII.one_or_more(),
    );
    imei = (
        any_case("imei:"),
        ASCII_DIGIT.times(8, 8),
        "-",
        ASCII_DIGIT.times(6, 6),
        "-",
        ASCII_DIGIT,
        (any_case(";svn="), ASCII_DIGIT.times(2, 2)).optional(),
        (any_case(";vers="), ASCII_DIGIT).optional(),
    );
    newsml_before_update = (
        newsml_string,
        ":",
        ASCII_DIGIT.times(8, 8),
        ":",
        newsml_string,
        ":",
        ASCII_NONZERO_DIGIT,
        ASCII_DIGIT.zero_or_more(),
        ahead((any_case("a").or(any_case("u")), EOI)),
    );
    newsml_string = (not(":".or(reserved)), URN_chars).one_or_more();
    urn_6_before_name = (
        "x-".optional(),
        ASCII_ALPHA.times(2, 3),
        ":",
        "place".or("user").or("subject").or("topic"),
        ":",
        ahead(ASCII),
    );
    gs1_literals = (
        (any_case("gdd:"), any_case("bie:").or(any_case("bdt:")).or(any_case("cl:")))
            .or(any_case("std:")),
        ahead(ASCII),
    );
    doi = ((not(doi_slash), doi_character).one_or_more(), doi_slash, doi_character.one_or_more());
    doi_slash = "/".or(any_case("%2F"));
    doi_character = (not("%00"), ASCII);
    in_every_spec = (not(reserved), trans);
}
