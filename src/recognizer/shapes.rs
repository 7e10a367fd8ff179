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
}
